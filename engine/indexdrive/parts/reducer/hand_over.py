"""The worm reducer's oil. Sankyo reducer catalog, 1-7-2."""

from __future__ import annotations

from collections.abc import Iterator

from indexdrive.core.glossary.choice_labels import choice_label
from indexdrive.core.glossary.sources import REDUCERS
from indexdrive.core.hand_over import Instruction, Trade
from indexdrive.core.text import Text, quantity
from indexdrive.parts.reducer.keys import ReducerKeys
from indexdrive.parts.reducer.rows import Reducer

_SOURCE = f"{REDUCERS}, 1-7-2"


def oil_instructions(size: Reducer, keys: ReducerKeys) -> Iterator[Instruction]:
    litres = {
        "worm_below": size.oil_worm_below_l,
        "worm_above": size.oil_worm_above_l,
        "worm_vertical": size.oil_worm_vertical_l,
    }
    amounts = [
        Text(
            "{title} ({note})", title=quantity(amount, "L"), note=choice_label("attitude", attitude)
        )
        for attitude, amount in litres.items()
        if amount and keys.attitude in (None, attitude)
    ]
    if amounts:
        text = Text("The reducer takes {amounts}.", amounts=amounts)
        yield Instruction(Trade.FITTER, Text("Amount of oil"), text, size.source)
    text = Text(
        "Use a mineral gear oil with extreme-pressure additives. The maker's table 7-5 gives the "
        "viscosity. Never mix oils."
    )
    yield Instruction(Trade.FITTER, Text("Kind of oil"), text, _SOURCE)
    text = Text(
        "Change the oil after running in, then after 500 hours, and then every 1000 hours. "
        "Change it at least once a year."
    )
    yield Instruction(Trade.MAINTENANCE, Text("Oil changes"), text, _SOURCE)

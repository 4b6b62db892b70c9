"""The limiter and its accessories on the bill, and how it is wired, set and kept up."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator

from indexdrive.core.glossary.sources import LIMITERS, WHOLE_TRAIN
from indexdrive.core.hand_over import AllCases, BillLine, Instruction, Trade
from indexdrive.core.text import Text, quantity, three_digits
from indexdrive.parts.limiter.codes.flanges import clamp_flange_code
from indexdrive.parts.limiter.fastening import BORE, TAPER_RINGS, Fastening
from indexdrive.parts.limiter.setting import TorqueSetting, practical_setting

# In N·m, by the bolt's thread. Limiter catalog, notes on the clamp flanges.
_TIGHTENING = {"M4": 4.0, "M5": 8.3, "M6": 14.0, "M8": 34.0, "M10": 68.0, "M12": 118.0}
_SETTING, _SWITCH = f"{LIMITERS}, 2-12-3", f"{LIMITERS}, 2-13-1"
_RESETS = {
    "automatic": Text(
        "Remove the cause, and turn the load slowly until the limiter engages. "
        "It engages in only one position in a turn."
    ),
    "manual": Text(
        "The limiter does not engage again by itself. Remove the cause, and reset it by hand."
    ),
    "air": Text(
        "Remove the cause, restore the air pressure, and turn the load slowly until the limiter "
        "engages. It engages in only one position in a turn."
    ),
}


def bill_lines(fastening: Fastening, trip: TorqueSetting, cases: AllCases) -> Iterator[BillLine]:
    """The maker machines the bore, so the limiter and its bore are one order."""
    bore, clamp = fastening.bore(), fastening.clamp
    code = f"{trip.model.model} {bore.code}" if bore else trip.model.model
    yield BillLine("limiter", (code,), tuple(_remarks(fastening, trip, cases)))
    if clamp is not None and bore is not None and bore.clamp != "A0":
        rings = Text(
            "With {count} taper rings of {size} mm.",
            count=TAPER_RINGS,
            size=f"{clamp.shaft_mm} × {clamp.ring_outer_mm} × {clamp.ring_width_mm:g}",
        )
        yield BillLine("clamp_flange", (clamp_flange_code(clamp),), (rings,))
    travel = trip.model.detector_travel_mm
    remarks = [Text("It must detect a travel of {travel} mm.", travel=travel)] if travel else []
    yield BillLine("trip_switch", (Text("proximity switch"),), tuple(remarks))


def instructions(
    fastening: Fastening, trip: TorqueSetting, cases: AllCases, holds_weight: bool
) -> Iterator[Instruction]:
    if travel := trip.model.detector_travel_mm:
        text = Text(
            "When the limiter trips, its detector plate moves {travel} mm. "
            "The switch must then stop the drive.",
            travel=travel,
        )
        yield Instruction(Trade.ELECTRICIAN, Text("Trip switch"), text, _SWITCH)
    if holds_weight:
        support = Text(
            "The load falls when the limiter trips or is loosened. Before you set, test or reset "
            "the limiter, support the load so that it cannot turn."
        )
        for trade in (Trade.FITTER, Trade.MAINTENANCE):
            yield Instruction(trade, Text("Support the load"), support, WHOLE_TRAIN)
    for subject, text, source in _fitting(fastening, trip, cases):
        yield Instruction(Trade.FITTER, subject, text, source)
    series = fastening.plan.series
    reset = _RESETS[series.reset]
    yield Instruction(Trade.MAINTENANCE, Text("After a trip"), reset, f"{LIMITERS}, 2-3-3")
    text = Text("Add lithium grease of NLGI grade 2 every 1000 to 2000 hours. Use no other grease.")
    yield Instruction(Trade.MAINTENANCE, Text("Limiter's grease"), text, f"{LIMITERS}, 2-12-4")


def _setting(trip: TorqueSetting, cases: AllCases) -> float:
    highest = cases.least("trip_usable_max") or trip.highest.value
    return practical_setting(trip.setting.value, highest, cases.checks)


def _key(fastening: Fastening, trip: TorqueSetting, cases: AllCases) -> Text | None:
    if fastening.key_size is None:
        return None
    rounding = max(1, _setting(trip, cases) / trip.setting.value)
    return Text(
        "Fit a key of {size} mm that bears over at least {length} mm.",
        size="{} × {}".format(*fastening.key_size),
        length=math.ceil(rounding * fastening.key_length(trip.highest_trip).value),
    )


def _remarks(fastening: Fastening, trip: TorqueSetting, cases: AllCases) -> Iterator[Text]:
    yield Text("Set to {trip}.", trip=quantity(_setting(trip, cases), trip.wanted_symbol.unit))
    if key := _key(fastening, trip, cases):
        yield from (key, Text("The order code does not include the key."))
    for check in fastening.checks:
        if check.kind is BORE and check.status == "not checked":
            yield Text("Before ordering: {note}.", note=check.note)


def _fitting(
    fastening: Fastening, trip: TorqueSetting, cases: AllCases
) -> Iterator[tuple[Text, Text, str]]:
    setting, unit, series = _setting(trip, cases), trip.wanted_symbol.unit, fastening.plan.series
    if key := _key(fastening, trip, cases):
        yield Text("Limiter's key"), key, WHOLE_TRAIN
    clamp = fastening.clamp
    if clamp and (torque := _TIGHTENING.get(re.sub(r".*(M\d+).*", r"\1", clamp.bolts))):
        text = Text(
            "Tighten the bolts ({bolts}) to {torque} N·m.", bolts=clamp.bolts, torque=torque
        )
        yield Text("Clamp flange"), text, clamp.source
    if series.kind == "flange":
        text = Text("The flange's face and radial runout must each be within 0.02 mm T.I.R.")
        yield Text("Limiter's runout"), text, f"{LIMITERS}, 2-12-1"
    elif series.kind == "coupling":
        text = Text("Align the two shafts to within 0.1 mm in height, and 0.2 mm T.I.R. in runout.")
        yield Text("Limiter's alignment"), text, f"{LIMITERS}, 2-12-1"
    how = Text(
        "Set it to {trip} with the adjusting nut, and then lock the nut.",
        trip=quantity(setting, unit),
    )
    if series.reset == "air":
        how = Text("Set it to {trip} by the air pressure.", trip=quantity(setting, unit))
    elif travel := trip.model.nut_travel_mm:
        how = Text(
            "{how} From where the spring is free, never tighten the nut by more than "
            "{travel} mm. The limiter could then no longer trip.",
            how=how,
            travel=travel,
        )
    if setting != trip.setting.value:
        rounded = Text(
            "This is the calculated {trip}, rounded.", trip=quantity(trip.setting.value, unit)
        )
        how = Text("{first} {second}", first=how, second=rounded)
    yield Text("Limiter's setting"), how, _SETTING
    scatter = trip.scatter.value / 100
    text = Text(
        "With the power off and the driving side held, load the limiter slowly until it trips. "
        "It must trip between {low} and {high}. Check that the switch responds.",
        low=three_digits(setting * (1 - scatter), math.ceil),
        high=quantity(three_digits(setting * (1 + scatter), math.floor), unit),
    )
    yield Text("Limiter's test"), text, WHOLE_TRAIN

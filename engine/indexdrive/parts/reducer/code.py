"""A reducer's order code, such as R80-20 RCB 3/1. Sankyo reducer catalog, 1-2."""

from __future__ import annotations

import re
from dataclasses import dataclass

from indexdrive.catalog.store import Catalog
from indexdrive.core.errors import InputError
from indexdrive.core.names import fold
from indexdrive.core.text import Text
from indexdrive.parts.reducer.rows import Reducer, ReducerRatio

_TAIL = re.compile(r"(\d{1,3}(?:\.\d)?)-?([rl])(a|cb|b|c)(?:-?([1-9]\d?)/([1-9]\d?))?", re.ASCII)


@dataclass(frozen=True)
class ReducerCode:
    gear: ReducerRatio
    clutch_brake: str
    mounting: int | None = None
    indexer_mounting: int | None = None

    @property
    def is_complete(self) -> bool:
        return self.mounting is not None and self.indexer_mounting is not None

    @property
    def code(self) -> str:
        code = f"{self.gear.size}-{self.gear.ratio:g} R{self.clutch_brake}"
        return f"{code} {self.mounting}/{self.indexer_mounting}" if self.is_complete else code


def read_reducer_code(catalog: Catalog, text: str) -> ReducerCode | None:
    """None if the text does not begin like a reducer's code."""
    folded = fold(text)
    # The catalog also prints it without the hyphen, so the size is found by name.
    sizes = [row.size for row in catalog[Reducer] if folded.startswith(fold(row.size))]
    if not sizes:
        if named := re.match(r"r\d+", folded):
            catalog[Reducer].named(named[0].upper(), Text("Reducer size"))
        return None
    size = max(sizes, key=len)
    found = _TAIL.fullmatch(folded.removeprefix(fold(size)).removeprefix("-"))
    if found is None:
        raise InputError(
            Text(
                "“{code}” is no reducer code. One reads like R80-20 RCB 3/1: size, ratio, R, then "
                "A, B, C or CB, then the two mounting numbers.",
                code=text,
            )
        )
    if found[2] != "r":
        raise InputError(Text("Only right-hand worms (R) are made."))
    gear = catalog[ReducerRatio].get(size, float(found[1]))
    if gear is None:
        raise InputError(no_such_ratio(catalog, size, float(found[1])))
    mountings = (int(each) if each else None for each in (found[4], found[5]))
    return ReducerCode(gear, found[3].upper(), *mountings)


def no_such_ratio(catalog: Catalog, size: str, ratio: float) -> Text:
    return Text(
        "{size} is made in ratios {ratios}, not {ratio}.",
        size=size,
        ratios=[row.ratio for row in catalog[ReducerRatio].where(size=size)],
        ratio=ratio,
    )

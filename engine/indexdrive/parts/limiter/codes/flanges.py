"""Codes of shaft flanges (06TC-C200) and clamp flanges (SF20-B000)."""

from __future__ import annotations

import re

from indexdrive.catalog.store import Catalog
from indexdrive.core.errors import DoesNotFitError, InputError
from indexdrive.core.text import Text
from indexdrive.parts.limiter.codes.bore import Bore, code_prefix
from indexdrive.parts.limiter.rows import ClampFlange, LimiterUnit, ShaftFlange

# A bore code's clamp suffix, which also begins the clamp flange's own code, and its type.
CLAMP_TYPES = {"A0": "A", "B0": "B", "B1": "B1"}


def shaft_flange(catalog: Catalog, unit: LimiterUnit, shaft_mm: int) -> ShaftFlange:
    row = catalog[ShaftFlange].get(unit.unit, shaft_mm)
    if row is not None:
        return row
    shafts = [each.shaft_mm for each in catalog[ShaftFlange].where(unit=unit.unit)]
    if not shafts:
        raise InputError(
            Text("The catalog has no shaft flange for {unit}.", unit=unit.unit),
            "limiter.flange_shaft_mm",
        )
    raise DoesNotFitError(
        _not_listed(f"{code_prefix(unit)}-C", shafts, shaft_mm), "limiter.flange_shaft_mm"
    )


def shaft_flange_code(unit: LimiterUnit, flange: ShaftFlange) -> str:
    return f"{code_prefix(unit)}-C{flange.shaft_mm}0"


def read_shaft_flange(catalog: Catalog, unit: LimiterUnit, tail: str) -> ShaftFlange | None:
    found = re.fullmatch(r"C([1-9]\d\d?)0", tail, re.ASCII)
    return shaft_flange(catalog, unit, int(found[1])) if found else None


def clamp_flange_for(catalog: Catalog, bore: Bore) -> ClampFlange | None:
    """Returns the flange whose taper rings fit a bore's counterbore, if one is listed.

    A stepped bore without tapped holes takes type A, which is bolted to the end of the shaft.
    """
    flange = catalog[ClampFlange].get(CLAMP_TYPES.get(bore.clamp or "A0"), bore.shaft_mm)
    return flange if flange and flange.ring_outer_mm == bore.counterbore_mm else None


def clamp_flange_code(flange: ClampFlange) -> str:
    return f"SF{flange.shaft_mm}-{flange.type.ljust(4, '0')}"


def read_clamp_flange(catalog: Catalog, code: str) -> ClampFlange | None:
    """`code` is in capitals without spaces. None if it does not begin with SF."""
    if not code.startswith("SF"):
        return None
    found = re.fullmatch(r"SF([1-9]\d\d?)-?(A0|B0|B1)00", code.replace("O", "0"), re.ASCII)
    if found is None:
        raise InputError(
            Text(
                "“{code}” is no listed clamp flange. Their codes read SF20-A000, SF20-B000 or "
                "SF20-B100; for type B2 ask the maker.",
                code=code,
            )
        )
    kind, shaft_mm = CLAMP_TYPES[found[2]], int(found[1])
    row = catalog[ClampFlange].get(kind, shaft_mm)
    if row is None:
        shafts = [each.shaft_mm for each in catalog[ClampFlange].where(type=kind)]
        raise InputError(_not_listed(f"SF-{found[2]}00", shafts, shaft_mm))
    return row


def _not_listed(flange: str, shafts: list[int], shaft_mm: int) -> Text:
    return Text(
        "Flange {flange} is listed for shafts of {shafts} mm, not {shaft}.",
        flange=flange,
        shafts=shafts,
        shaft=shaft_mm,
    )

"""Reading a bore code. The grammar is ambiguous, so the catalog's table is asked first."""

from __future__ import annotations

import re
from dataclasses import replace
from typing import cast

from indexdrive.catalog.store import Catalog
from indexdrive.core.errors import InputError
from indexdrive.core.text import Text
from indexdrive.parts.limiter.codes.bore import Bore, code_prefix, from_listing
from indexdrive.parts.limiter.codes.bore_limits import require_sound
from indexdrive.parts.limiter.rows import BoreForm, LimiterUnit, ListedBore

# After M come the thread size and a one-digit count: M102 is 2 × M10.
_PLAIN = re.compile(r"([1-9]\d\d?)(?:H7|K([1-9]\d?)J)(?:M([1-9]\d?)(\d))?", re.ASCII)
_STEPPED = re.compile(r"([SG])([1-9]\d)(\d{4,6})(A0|B[012])?", re.ASCII)


def read_bore(catalog: Catalog, unit: LimiterUnit, tail: str) -> Bore | None:
    """`tail` follows the hyphen, in capitals, with 0 for O. None if it is no bore code at all."""
    code = f"{code_prefix(unit)}-{tail}"
    row = catalog[ListedBore].get(code)
    if row is not None:
        return from_listing(unit, row)
    row = catalog[ListedBore].get(code.removesuffix("A0"))
    if row is not None and row.form in ("S", "G"):
        return replace(from_listing(unit, row), clamp="A0")
    _refuse_misprint(catalog, unit, code)
    bore = _read_plain(unit, tail) or _read_stepped(unit, tail)
    if bore is not None:
        require_sound(catalog, bore)
        if bore.code != code:
            raise InputError(Text("{code} is written {right}.", code=code, right=bore.code))
    return bore


def _read_plain(unit: LimiterUnit, tail: str) -> Bore | None:
    found = _PLAIN.fullmatch(tail)
    if found is None:
        return None
    key, thread, count = (int(each) if each else None for each in found.groups()[1:])
    form: BoreForm = "straight" if key is None else "keyed_setscrew" if thread else "keyed"
    return Bore(unit, form, int(found[1]), key, thread, count)


def _read_stepped(unit: LimiterUnit, tail: str) -> Bore | None:
    found = _STEPPED.fullmatch(tail)
    if found is None:
        return None
    side, shaft, digits, clamp = found[1], int(found[2]), found[3], found[4]
    # A counterbore is wider than its bore, which leaves one way to split five digits.
    split = 3 if len(digits) == 6 or (len(digits) == 5 and int(digits[:2]) <= shaft) else 2
    depth = digits[split:]
    return Bore(
        unit,
        cast(BoreForm, f"{side}_tapped" if clamp and clamp != "A0" else side),
        shaft,
        counterbore_mm=int(digits[:split]),
        depth_mm=int(depth) / 10 if len(depth) == 3 else int(depth),
        clamp=clamp,
    )


def _refuse_misprint(catalog: Catalog, unit: LimiterUnit, code: str) -> None:
    for row in catalog[ListedBore].where(unit=unit.unit):
        if any(each.status == "corrected" and each.printed == code for each in row.errata):
            raise InputError(
                Text("{code} is a misprint in the catalog for {right}.", code=code, right=row.code)
            )

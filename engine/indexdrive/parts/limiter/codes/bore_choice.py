"""The bore to order for a shaft."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

from indexdrive.catalog.store import Catalog
from indexdrive.core.errors import InputError
from indexdrive.core.key_rules import refuse_unused
from indexdrive.core.keys import Count, Positive
from indexdrive.core.text import Text
from indexdrive.parts.limiter.codes.bore import Bore, from_listing, key_widths
from indexdrive.parts.limiter.codes.bore_limits import counterbore_room, require_sound, require_span
from indexdrive.parts.limiter.rows import BoreForm, ClampFlange, LimiterUnit, ListedBore

STANDARD_SET_SCREWS = 2  # on the key and at 90° to it: 2-2, note b

_STEP = ("counterbore_mm", "depth_mm", "clamp")
_UNUSED = {
    "straight": ("key_mm", "set_screw_mm", *_STEP),
    "keyed": ("set_screw_mm", *_STEP),
    "keyed_setscrew": _STEP,
}


@dataclass(frozen=True)
class BoreRequest:
    shaft_mm: Count
    form: BoreForm
    key_mm: Count | None = None
    counterbore_mm: Count | None = None
    depth_mm: Positive | None = None
    set_screw_mm: Count | None = None
    clamp: Literal["A0", "B0", "B1", "B2"] | None = None

    @property
    def is_tapped(self) -> bool:
        return self.form.endswith("_tapped")


def unused_details(form: str) -> tuple[str, ...]:
    return _UNUSED.get(form, ("key_mm", "set_screw_mm"))


def require_consistent(request: BoreRequest, path: str) -> None:
    context = f'bore = "{request.form}"'
    refuse_unused(request, path, unused_details(request.form), context)
    clamps = ("B0", "B1", "B2") if request.is_tapped else ("A0",)
    if request.clamp not in (None, *clamps):
        raise InputError(
            Text(
                "With {context} the clamp suffix is {clamps}, not {clamp}.",
                context=context,
                clamps=clamps,
                clamp=request.clamp,
            ),
            f"{path}.clamp",
        )


def choose_bore(catalog: Catalog, unit: LimiterUnit, request: BoreRequest) -> Bore:
    """A listed bore where there is one; otherwise one by the grammar, if the unit has room."""
    require_span(catalog, unit, request.shaft_mm)
    if request.form == "straight":
        return Bore(unit, "straight", request.shaft_mm)
    rows = catalog[ListedBore].where(unit=unit.unit)
    choose = _keyed if request.form.startswith("keyed") else _stepped
    bore = choose(catalog, unit, rows, request)
    row = catalog[ListedBore].get(bore.code)
    if row is None or row.depth_mm != bore.depth_mm:
        require_sound(catalog, bore)
    return bore


def _keyed(
    catalog: Catalog, unit: LimiterUnit, rows: Sequence[ListedBore], request: BoreRequest
) -> Bore:
    keyed = [row for row in rows if row.key_mm is not None]
    listed = {row.key_mm: row for row in keyed if row.shaft_mm == request.shaft_mm}
    widths = key_widths(catalog, request.shaft_mm)
    width = request.key_mm or next((w for w in widths if w in listed), None)
    width = width or next(iter(listed), None) or next(iter(widths), None)
    if width is None:
        raise InputError(
            Text("No key width is known for a {shaft} mm shaft.", shaft=request.shaft_mm),
            "limiter.shaft_mm",
        )
    plain = Bore(unit, "keyed", request.shaft_mm, width)
    # Size 5 lists its keyed bores only with set screws.
    bore = from_listing(unit, listed[width]) if width in listed else plain
    if request.form == "keyed":
        return bore
    size, count = unit.bore_set_screw_mm, STANDARD_SET_SCREWS
    for row in keyed:
        if row.set_screw_mm and row.set_screws:
            size, count = row.set_screw_mm, row.set_screws
    if request.set_screw_mm not in (None, size):
        size, count = request.set_screw_mm, STANDARD_SET_SCREWS
    if size is None:
        raise InputError(
            Text(
                "The catalog names no set-screw size for {unit}. Give set_screw_mm.", unit=unit.unit
            ),
            "limiter.set_screw_mm",
        )
    return replace(plain, form="keyed_setscrew", set_screw_mm=size, set_screws=count)


def _stepped(
    catalog: Catalog, unit: LimiterUnit, rows: Sequence[ListedBore], request: BoreRequest
) -> Bore:
    counterbore_room(catalog, unit)
    shaft = request.shaft_mm
    alike = [row for row in rows if row.form == request.form]
    diameter = request.counterbore_mm or _usual_counterbore(catalog, alike, shaft)
    # The listed row if there is one; otherwise its nearest neighbour lends its depth and clamp.
    nearest = min(
        alike,
        key=lambda row: (
            abs(row.shaft_mm - shaft),
            abs((row.counterbore_mm or 0) - diameter),
            row.depth_mm != request.depth_mm,
        ),
        default=None,
    )
    depth = request.depth_mm or (nearest.depth_mm if nearest else None)
    clamp = request.clamp or (nearest.clamp if nearest else None)
    if depth is None or (clamp is None and request.is_tapped):
        needed = ["depth_mm", "clamp"] if request.is_tapped else ["depth_mm"]
        raise InputError(
            Text(
                "{unit} lists no {form} bore to follow. Choose another form, or give {keys}.",
                unit=unit.unit,
                form=request.form,
                keys=needed,
            ),
            *(f"limiter.{name}" for name in needed),
        )
    return Bore(unit, request.form, shaft, counterbore_mm=diameter, depth_mm=depth, clamp=clamp)


def _usual_counterbore(catalog: Catalog, alike: Sequence[ListedBore], shaft_mm: int) -> int:
    """The smallest listed, or else the outside of the taper ring that it is to hold."""
    listed = [r.counterbore_mm for r in alike if r.shaft_mm == shaft_mm and r.counterbore_mm]
    rings = [row.ring_outer_mm for row in catalog[ClampFlange].where(shaft_mm=shaft_mm)]
    if not listed and not rings:
        raise InputError(
            Text(
                "The catalog has no taper ring for a {shaft} mm shaft. Give counterbore_mm.",
                shaft=shaft_mm,
            ),
            "limiter.counterbore_mm",
        )
    return min(listed or rings)

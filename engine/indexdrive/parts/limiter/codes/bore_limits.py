"""Whether a unit can take a bore that the catalog does not list."""

from __future__ import annotations

from indexdrive.catalog.store import Catalog
from indexdrive.core.errors import DoesNotFitError, InputError
from indexdrive.core.text import Text
from indexdrive.parts.limiter.codes.bore import Bore, bore_span, key_widths, no_bore_codes
from indexdrive.parts.limiter.rows import LimiterUnit, ListedBore

SET_SCREW_THREADS = (3, 4, 5, 6, 8, 10, 12, 14, 16, 20)


def require_span(catalog: Catalog, unit: LimiterUnit, shaft_mm: int) -> None:
    span = bore_span(catalog, unit)
    if span is None:
        raise no_bore_codes(unit)
    if not span[0] <= shaft_mm <= span[1]:
        raise DoesNotFitError(
            Text(
                "{unit} takes shafts from {low} to {high} mm, not {shaft}.",
                unit=unit.unit,
                low=span[0],
                high=span[1],
                shaft=shaft_mm,
            ),
            "limiter.shaft_mm",
        )


def counterbore_room(catalog: Catalog, unit: LimiterUnit) -> tuple[int, float]:
    """The widest and the deepest that the unit's listed bores go, in mm."""
    rows = catalog[ListedBore].where(unit=unit.unit)
    depths = [row.depth_mm for row in rows if row.depth_mm is not None]
    if not depths:
        raise DoesNotFitError(Text("{unit} lists no stepped bore.", unit=unit.unit), "limiter.bore")
    return max(row.counterbore_mm or row.shaft_mm for row in rows), max(depths)


def require_sound(catalog: Catalog, bore: Bore) -> None:
    require_span(catalog, bore.unit, bore.shaft_mm)
    widths = key_widths(catalog, bore.shaft_mm)
    if bore.key_mm is not None and bore.key_mm not in widths:
        raise InputError(
            Text(
                "A {shaft} mm shaft takes a key width of {widths} mm, not {key}.",
                shaft=bore.shaft_mm,
                widths=widths,
                key=bore.key_mm,
            ),
            "limiter.key_mm",
        )
    threads = [size for size in SET_SCREW_THREADS if size <= bore.shaft_mm / 2]
    if bore.set_screw_mm is not None and (bore.set_screw_mm not in threads or not bore.set_screws):
        raise InputError(
            Text(
                "Set screws on this shaft are one or more of {threads}, not {count} × M{size}.",
                threads=[f"M{size}" for size in threads],
                count=bore.set_screws,
                size=bore.set_screw_mm,
            ),
            "limiter.set_screw_mm",
        )
    if bore.counterbore_mm is not None and bore.depth_mm is not None:
        _require_sound_step(catalog, bore, bore.counterbore_mm, bore.depth_mm)


def _require_sound_step(catalog: Catalog, bore: Bore, diameter: int, depth: float) -> None:
    if not bore.shaft_mm < diameter < 2 * bore.shaft_mm:
        raise InputError(
            Text(
                "The counterbore of a {shaft} mm bore must lie between {shaft} and {twice} mm, "
                "not {counterbore}.",
                shaft=bore.shaft_mm,
                twice=2 * bore.shaft_mm,
                counterbore=diameter,
            ),
            "limiter.counterbore_mm",
        )
    widest, deepest = counterbore_room(catalog, bore.unit)
    if diameter > widest or not 0 < depth <= deepest:
        raise DoesNotFitError(
            Text(
                "{unit} lists counterbores up to {widest} mm wide and {deepest} mm deep, not "
                "{diameter} by {depth}.",
                unit=bore.unit.unit,
                widest=widest,
                deepest=deepest,
                diameter=diameter,
                depth=depth,
            ),
            "limiter.counterbore_mm" if diameter > widest else "limiter.depth_mm",
        )
    # 8.3 would be written 83, which only a listed code can tell from 83 mm.
    if depth != int(depth) and (depth < 10 or abs(depth * 10 - round(depth * 10)) > 1e-9):
        raise InputError(
            Text(
                "A code cannot state a depth of {depth} mm. Use whole mm, or tenths above 10 mm.",
                depth=depth,
            ),
            "limiter.depth_mm",
        )

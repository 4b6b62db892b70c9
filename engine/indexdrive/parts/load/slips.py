"""Parts of a load that look mistyped, or that may not be as balanced as they are taken to be."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

from indexdrive.core.notices import Notice, NoticeKind
from indexdrive.core.text import Text
from indexdrive.parts.load.shapes import Body

_LARGEST_IN_METRES = 5.0  # No table is larger in m, and hardly any is smaller in mm.
_THINNEST_MM = 0.2
_ACROSS = ("diameter_mm", "circle_mm", "length_mm", "width_mm", "pitch_mm", "travel_mm")
_RADII = ("offset_mm", "gap_mm", "circle_mm")


def slips(bodies: Sequence[Body], stations: float | None, orientation: str) -> Iterator[Notice]:
    for number, body in enumerate(bodies, 1):
        if (name := _key_in_metres(body)) is not None:
            value = getattr(body.keys, name)
            text = Text(
                "{key} is only {value} mm. If you meant metres, type {meant}.",
                key=f"load.parts[{number}].{name}",
                value=value,
                meant=1000.0 * value,
            )
            yield Notice(NoticeKind.SLIP, text)
        full = body.at_one_station * body.filling.stations if body.filling else None
        if full and body.keys.count not in (None, 1, full):
            text = Text(
                "“{part}” is a workpiece at every station, so {full} are counted, not {count}.",
                part=body.name,
                full=full,
                count=body.keys.count,
            )
            yield Notice(NoticeKind.ADVICE, text)
        if stations and _may_be_workpiece(body, round(stations), orientation):
            text = Text(
                "The {count} copies of “{part}” on {stations} stations are taken as evenly spaced, "
                "and so as balanced. If they are workpieces, give workpiece = true. "
                "If they are fixed to the table, give workpiece = false.",
                count=body.keys.count,
                part=body.name,
                stations=round(stations),
            )
            yield Notice(NoticeKind.SLIP, text)


def too_light(inertia: float | None, mass: float | None) -> Iterator[Notice]:
    """A mass that is too low hides the load on the bearings. The units are kg·m² and kg."""
    if inertia and mass and (radius := math.sqrt(inertia / mass)) > _LARGEST_IN_METRES / 2:
        text = Text(
            "To have this inertia, all of the {mass} kg would have to lie {radius} m from the "
            "axis. Check load.mass_kg and load.inertia_kgm2.",
            mass=mass,
            radius=round(radius, 1),
        )
        yield Notice(NoticeKind.SLIP, text)


def _key_in_metres(body: Body) -> str | None:
    """Returns the key of a dimension that is implausibly small in mm."""
    keys = body.keys
    sizes = {name: size for name in (*_ACROSS, *_RADII) if (size := getattr(keys, name))}
    thickness = "height_mm" if keys.shape == "block" else "length_mm"
    if keys.shape in ("disc", "ring", "holes"):
        sizes.pop(thickness, None)
    if sizes and max(sizes.values()) < _LARGEST_IN_METRES:
        return max(sizes, key=sizes.__getitem__)
    for name in _RADII if (keys.count or 1) > 1 else ():
        if sizes.get(name, _LARGEST_IN_METRES) < _LARGEST_IN_METRES / 2:
            return name
    is_foil = body.density is not None and (getattr(keys, thickness) or 1) < _THINNEST_MM
    return thickness if is_foil else None


def _may_be_workpiece(body: Body, stations: int, orientation: str) -> bool:
    """A table fills station by station. On a horizontal axis, that also matters for a full set."""
    count = body.signed_count
    if body.keys.workpiece is not None or count < 2 or not body.offset or body.is_geared:
        return False
    return count < stations or (orientation == "horizontal" and count % stations == 0)

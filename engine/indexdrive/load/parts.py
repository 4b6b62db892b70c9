"""The inertia of a job's [[load.parts]], by the catalog formulas."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from indexdrive.catalog.materials import cautions
from indexdrive.core.errors import InputError
from indexdrive.core.glossary.drive_symbols import INERTIA
from indexdrive.core.glossary.sources import CLUTCHES, WHOLE_TRAIN
from indexdrive.core.key_rules import at_most_one, exactly_one, need, refuse_unused
from indexdrive.core.keys import keys_of
from indexdrive.core.text import Text
from indexdrive.formulas import inertia
from indexdrive.parts.load.keys import Part, Shape
from indexdrive.working import Working

_SOURCE = f"{CLUTCHES}, J"
_DENSITY = {"density_kg_m3", "material"}
_MASS = {"mass_kg", *_DENSITY}
_ROUND = {"diameter_mm", "bore_mm", "length_mm", "offset_mm", "remove", *_MASS}
_CARRIED = {"mass_kg", "travel_mm", "diameter_mm", "pitch_mm"}
_KEYS: dict[Shape, set[str]] = {
    "disc": _ROUND,
    "ring": _ROUND,
    "rod": {*_ROUND, "gap_mm"},
    "block": {"length_mm", "width_mm", "height_mm", "offset_mm", "gap_mm", "remove", *_MASS},
    "point": {"mass_kg", "offset_mm"},
    "holes": {"diameter_mm", "length_mm", "circle_mm", *_DENSITY},
    "linear": _CARRIED,
    "hoist": _CARRIED,
    "known": {"inertia_kgm2", "gd2_kgfm2", "mass_kg", "offset_mm"},
}
_EVERY_SHAPE = {"name", "shape", "count", "speed_ratio"}


@dataclass(frozen=True)
class Body:
    """One piece. `figures` are its formula's own arguments, in kg and m."""

    formula: Callable[..., float]
    figures: dict[str, Any]
    mass: float | None
    offset: float = 0.0
    travel: float | None = None  # of a mass that moves in a line, in one turn of its drum
    density: float | None = None  # where its mass comes from that


def require_fitting_keys(part: Part, path: str) -> None:
    unused = [key for key in keys_of(Part) if key not in _KEYS[part.shape] | _EVERY_SHAPE]
    refuse_unused(part, path, unused, f'shape = "{part.shape}"')


def part_body(part: Part, path: str, default_density: float | None, stations: float | None) -> Body:
    """`stations` are the indexes in one turn of the load, if it has an indexer."""
    if part.shape in ("linear", "hoist"):
        return _carried(part, path, stations)
    density = part.density_kg_m3 or default_density
    body = _BODIES[part.shape](part, path, density)
    return replace(body, density=density) if body.mass and not part.mass_kg else body


def add_part(working: Working, symbol: str, part: Part, body: Body) -> None:
    """The inertia of all the part's pieces at the load's shaft; negative for what is cut away."""
    typical = cautions([body.density])
    working.warnings += typical
    working.derive(
        symbol,
        body.formula,
        _SOURCE,
        term=(INERTIA, Text("Inertia of {part}", part=part.name or part.shape)),
        estimated=bool(typical),
        M=body.mass,
        R=body.offset or None,
        ratio=part.speed_ratio,
        count=-(part.count or 1) if is_cut_away(part) else part.count,
        **body.figures,
    )


def add_pitch(working: Working, symbol: str, part: Part, travel: float, stations: float) -> None:
    """A pitch typed as travel_mm gives a fraction of the inertia, so say what it was taken for."""
    name = part.name or part.shape
    working.derive(
        symbol,
        lambda travel, stations, ratio=1: 1000 * travel * ratio / stations,
        WHOLE_TRAIN,
        term=("mm", Text("Travel of {part} in one index", part=name)),
        travel=travel,
        stations=stations,
        ratio=part.speed_ratio,
    )
    if part.travel_mm is not None:
        working.warnings.append(
            Text(
                "{part} moves {travel} mm in one turn, so its pitch is {pitch} mm an index. "
                "If {travel} mm is the pitch, give it as pitch_mm.",
                part=name,
                travel=part.travel_mm,
                pitch=working[symbol],
            )
        )


def is_cut_away(part: Part) -> bool:
    return part.remove or part.shape == "holes"


def _placed(own: float, mass: float, offset: float, ratio: float, count: float) -> float:
    return count * inertia.geared(inertia.off_axis(own, mass, offset), ratio)


def _disc(part: Part, path: str, density: float | None) -> Body:
    if part.shape == "ring":
        need(part, path, "bore_mm")
    mass, diameter, bore = _cylinder(part, path, density)
    offset = _offset(part, path)
    if part.shape == "holes":
        need(part, path, "count")
        offset = _metres(part, path, "circle_mm") / 2
    return Body(
        lambda M, D, d=0, R=0, ratio=1, count=1: _placed(
            inertia.cylinder(M, D, d), M, R, ratio, count
        ),
        {"D": diameter, "d": bore or None},
        mass,
        offset,
    )


def _rod(part: Part, path: str, density: float | None) -> Body:
    mass, diameter, bore = _cylinder(part, path, density)
    return Body(
        lambda M, D, L, d=0, R=0, ratio=1, count=1: _placed(
            inertia.cylinder_across(M, D, L, d), M, R, ratio, count
        ),
        {"D": diameter, "d": bore or None, "L": _metres(part, path, "length_mm")},
        mass,
        _offset(part, path),
    )


def _block(part: Part, path: str, density: float | None) -> Body:
    length, width = _metres(part, path, "length_mm"), _metres(part, path, "width_mm")
    mass = part.mass_kg or inertia.block_mass(
        length, width, _metres(part, path, "height_mm"), _density(path, density)
    )
    return Body(
        lambda M, b, c, R=0, ratio=1, count=1: _placed(inertia.block(M, b, c), M, R, ratio, count),
        {"b": length, "c": width},
        mass,
        _offset(part, path),
    )


def _point(part: Part, path: str, _: float | None) -> Body:
    mass, offset = need(part, path, "mass_kg"), _metres(part, path, "offset_mm")
    if offset == 0:
        raise InputError(Text("{key} must be above 0 for a point mass.", key=f"{path}.offset_mm"))
    return Body(lambda M, R, ratio=1, count=1: _placed(0, M, R, ratio, count), {}, mass, offset)


def _carried(part: Part, path: str, stations: float | None) -> Body:
    mass = need(part, path, "mass_kg")
    key = exactly_one(part, path, "pitch_mm", "travel_mm", "diameter_mm")
    travel = _metres(part, path, key) * (math.pi if key == "diameter_mm" else 1)
    if key == "pitch_mm":
        refuse_unused(part, path, ["speed_ratio"], "pitch_mm")
        if stations is None:
            raise InputError(Text("{key} needs motion.stops.", key=f"{path}.pitch_mm"))
        travel *= stations
    return Body(
        lambda M, travel, ratio=1, count=1: count
        * inertia.geared(inertia.linear(M, travel), ratio),
        {"travel": travel},
        mass,
        travel=travel,
    )


def _known(part: Part, path: str, _: float | None) -> Body:
    offset = _offset(part, path)
    mass = need(part, path, "mass_kg") if offset else part.mass_kg
    exactly_one(part, path, "inertia_kgm2", "gd2_kgfm2")
    return Body(
        lambda J_own=0, GD2=0, M=1, R=0, ratio=1, count=1: _placed(
            J_own + inertia.from_gd2(GD2), M, R, ratio, count
        ),
        {"J_own": part.inertia_kgm2, "GD2": part.gd2_kgfm2},
        mass,
        offset,
    )


def _cylinder(part: Part, path: str, density: float | None) -> tuple[float, float, float]:
    """Mass, diameter and bore."""
    diameter, bore = _metres(part, path, "diameter_mm"), (part.bore_mm or 0) / 1000
    if bore >= diameter:
        raise InputError(Text("{path}.bore_mm must be less than its diameter_mm.", path=path))
    mass = part.mass_kg or inertia.cylinder_mass(
        diameter, _metres(part, path, "length_mm"), _density(path, density), bore
    )
    return mass, diameter, bore


def _offset(part: Part, path: str) -> float:
    if at_most_one(part, path, "offset_mm", "gap_mm") == "gap_mm":
        return _metres(part, path, "gap_mm") + _metres(part, path, "length_mm") / 2
    return (part.offset_mm or 0) / 1000


def _metres(part: Part, path: str, key: str) -> float:
    return need(part, path, key) / 1000


def _density(path: str, density: float | None) -> float:
    if density is None:
        raise InputError(
            Text("{path} needs mass_kg or density_kg_m3, or else load.density_kg_m3.", path=path)
        )
    return density


_BODIES: dict[Shape, Callable[[Part, str, float | None], Body]] = {
    "disc": _disc,
    "ring": _disc,
    "rod": _rod,
    "block": _block,
    "point": _point,
    "holes": _disc,
    "known": _known,
}

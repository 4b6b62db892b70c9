"""The inertia of a job's [[load.parts]], by the catalog formulas."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

from indexdrive.core.errors import InputError
from indexdrive.core.glossary.choice_labels import choice_label
from indexdrive.core.key_rules import at_most_one, exactly_one, need, refuse_unused
from indexdrive.core.keys import keys_of
from indexdrive.core.quantity import Quantity, apply, constant, same
from indexdrive.core.text import Text
from indexdrive.formulas import inertia
from indexdrive.parts.load.keys import LoadPart, Shape
from indexdrive.parts.load.workpieces import Filling, filling_of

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
_NO_WORKPIECES = ("holes", "linear", "hoist")


@dataclass(frozen=True)
class Body:
    """One piece of a part of the load, in kg and m."""

    keys: LoadPart
    own_inertia: Quantity  # about its own centre
    mass: float | None
    offset: float = 0.0
    travel: float | None = None  # of a mass that moves in a line, in one turn of its drum
    density: float | None = None  # if its mass comes from a density
    filling: Filling | None = None  # of a workpiece

    @property
    def name(self) -> object:
        return self.keys.name or choice_label("shape", self.keys.shape)

    @property
    def is_geared(self) -> bool:
        return self.keys.speed_ratio not in (None, 1)

    @property
    def signed_count(self) -> int:
        """Negative for what is cut away."""
        if self.filling is not None:
            return self.at_one_station * self.filling.counted
        is_cut_away = self.keys.remove or self.keys.shape == "holes"
        return (self.keys.count or 1) * (-1 if is_cut_away else 1)

    @property
    def at_one_station(self) -> int:
        """Of a workpiece: `count` is for the whole table, and every station is filled alike."""
        return math.ceil((self.keys.count or 1) / (self.filling.stations if self.filling else 1))

    @property
    def workpiece_unbalance(self) -> float:
        """In kg·m. It is 0 for a part that is no workpiece."""
        sides = self.filling.one_sidedness if self.filling else 0.0
        return self.at_one_station * (self.mass or 0) * self.offset * sides

    @property
    def hoisted_moment(self) -> float:
        """The mass times the drum's radius, at the load's shaft."""
        travel = (self.keys.speed_ratio or 1) * (self.travel or 0)
        return self.signed_count * (self.mass or 0) * travel / math.tau

    def inertia_at_shaft(self) -> Quantity:
        """Returns the inertia of all the part's pieces at the load's shaft."""
        whole = self.own_inertia
        if self.offset and self.mass:
            figures = constant("M", self.mass), constant("R", self.offset)
            whole = apply(inertia.off_axis, whole, *figures)
        if self.keys.speed_ratio is not None:
            whole = apply(inertia.geared, whole, constant("ratio", self.keys.speed_ratio))
        return whole if self.signed_count == 1 else constant("count", self.signed_count) * whole

    def pitch(self, stations: float) -> Quantity:
        """Returns the travel in one index, in mm."""
        pitch = 1000 * constant("travel", self.travel or 0)
        if self.keys.speed_ratio is not None:
            pitch *= constant("ratio", self.keys.speed_ratio)
        pitch /= constant("stations", stations)
        if self.keys.travel_mm is None:
            return pitch
        # A pitch typed as travel_mm gives a fraction of the inertia.
        warning = Text(
            "{part} moves {travel} mm in one turn, so its pitch is {pitch} mm an index. "
            "If {travel} mm is the pitch, give it as pitch_mm.",
            part=self.name,
            travel=self.keys.travel_mm,
            pitch=pitch.value,
        )
        return pitch.warning(warning)


def require_fitting_keys(part: LoadPart, path: str) -> None:
    unused = [key for key in keys_of(LoadPart) if key not in _KEYS[part.shape] | _EVERY_SHAPE]
    if part.shape not in _NO_WORKPIECES:
        unused.remove("workpiece")
    refuse_unused(part, path, unused, f'shape = "{part.shape}"')
    if part.workpiece:
        refuse_unused(part, path, ["remove", "speed_ratio"], "workpiece = true")


def body_of(
    part: LoadPart,
    path: str,
    default_density: float | None,
    stations: float | None,
    loaded: int | None = None,
) -> Body:
    """`stations` are the indexes in one turn of the load. `loaded` is as in `Filling`."""
    if part.shape in ("linear", "hoist"):
        return _carried(part, path, stations)
    density = part.density_kg_m3 or default_density
    body = _BODIES[part.shape](part, path, density)
    if part.workpiece:
        body = replace(body, filling=filling_of(stations, loaded, body.name))
    return replace(body, density=density) if body.mass and not part.mass_kg else body


def _formula(function: Callable[..., float], **figures: float) -> Quantity:
    """A figure of 0, such as the bore of a solid disc, is left out of the working."""
    return apply(function, *(value and constant(name, value) for name, value in figures.items()))


def _disc(part: LoadPart, path: str, density: float | None) -> Body:
    if part.shape == "ring":
        need(part, path, "bore_mm")
    mass, diameter, bore = _cylinder(part, path, density)
    offset = _offset(part, path)
    if part.shape == "holes":
        need(part, path, "count")
        offset = _metres(part, path, "circle_mm") / 2
    return Body(part, _formula(inertia.cylinder, M=mass, D=diameter, d=bore), mass, offset)


def _rod(part: LoadPart, path: str, density: float | None) -> Body:
    mass, diameter, bore = _cylinder(part, path, density)
    length = _metres(part, path, "length_mm")
    own = _formula(inertia.cylinder_across, M=mass, D=diameter, L=length, d=bore)
    return Body(part, own, mass, _offset(part, path))


def _block(part: LoadPart, path: str, density: float | None) -> Body:
    length, width = _metres(part, path, "length_mm"), _metres(part, path, "width_mm")
    mass = part.mass_kg or inertia.block_mass(
        length, width, _metres(part, path, "height_mm"), _density(path, density)
    )
    own = _formula(inertia.block, M=mass, b=length, c=width)
    return Body(part, own, mass, _offset(part, path))


def _point(part: LoadPart, path: str, _: float | None) -> Body:
    mass, offset = need(part, path, "mass_kg"), _metres(part, path, "offset_mm")
    if offset == 0:
        key = f"{path}.offset_mm"
        raise InputError(Text("{key} must be above 0 for a point mass.", key=key), key)
    return Body(part, Quantity(0.0), mass, offset)


def _carried(part: LoadPart, path: str, stations: float | None) -> Body:
    mass = need(part, path, "mass_kg")
    key = exactly_one(part, path, "pitch_mm", "travel_mm", "diameter_mm")
    travel = _metres(part, path, key) * (math.pi if key == "diameter_mm" else 1)
    if key == "pitch_mm":
        refuse_unused(part, path, ["speed_ratio"], "pitch_mm")
        if stations is None:
            key = f"{path}.pitch_mm"
            raise InputError(Text("{key} needs motion.stops.", key=key), key, "motion.stops")
        travel *= stations
    return Body(part, _formula(inertia.linear, M=mass, travel=travel), mass, travel=travel)


def _known(part: LoadPart, path: str, _: float | None) -> Body:
    offset = _offset(part, path)
    mass = need(part, path, "mass_kg") if offset else part.mass_kg
    if exactly_one(part, path, "inertia_kgm2", "gd2_kgfm2") == "gd2_kgfm2":
        own = _formula(inertia.from_gd2, GD2=need(part, path, "gd2_kgfm2"))
    else:
        own = same(constant("J_own", need(part, path, "inertia_kgm2")))
    return Body(part, own, mass, offset)


def _cylinder(part: LoadPart, path: str, density: float | None) -> tuple[float, float, float]:
    """Mass, diameter and bore."""
    diameter, bore = _metres(part, path, "diameter_mm"), (part.bore_mm or 0) / 1000
    if bore >= diameter:
        text = Text("{path}.bore_mm must be less than its diameter_mm.", path=path)
        raise InputError(text, f"{path}.bore_mm")
    mass = part.mass_kg or inertia.cylinder_mass(
        diameter, _metres(part, path, "length_mm"), _density(path, density), bore
    )
    return mass, diameter, bore


def _offset(part: LoadPart, path: str) -> float:
    if at_most_one(part, path, "offset_mm", "gap_mm") == "gap_mm":
        return _metres(part, path, "gap_mm") + _metres(part, path, "length_mm") / 2
    return (part.offset_mm or 0) / 1000


def _metres(part: LoadPart, path: str, key: str) -> float:
    return need(part, path, key) / 1000


def _density(path: str, density: float | None) -> float:
    if density is None:
        text = Text("{path} needs mass_kg or density_kg_m3, or else load.density_kg_m3.", path=path)
        raise InputError(text, "load.density_kg_m3", f"{path}.density_kg_m3")
    return density


_BODIES: dict[Shape, Callable[[LoadPart, str, float | None], Body]] = {
    "disc": _disc,
    "ring": _disc,
    "rod": _rod,
    "block": _block,
    "point": _point,
    "holes": _disc,
    "known": _known,
}

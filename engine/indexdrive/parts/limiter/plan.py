"""A job's [limiter], with its names looked up and its keys checked against each other."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from enum import Enum, auto
from functools import lru_cache

from indexdrive.catalog.store import Catalog
from indexdrive.core.errors import InputError
from indexdrive.core.key_rules import (
    at_most_one,
    defaults_taken,
    missing_table,
    refuse_unused,
    refuse_without,
)
from indexdrive.core.text import Text
from indexdrive.parts.limiter.codes.bore_choice import BoreRequest, require_consistent
from indexdrive.parts.limiter.codes.model import named_model
from indexdrive.parts.limiter.keys import LimiterKeys, Position
from indexdrive.parts.limiter.rows import Limiter, LimiterSeries, LimiterUnit

_BORE_DETAILS = ("bore", "key_mm", "counterbore_mm", "depth_mm", "set_screw_mm", "clamp")
# The loads that each kind of series is rated for.
_RATED_FOR = {
    "flange": ("radial_n", "thrust_n", "moment_nm", "drive"),
    "coupling": ("angular_error_deg", "axial_error_mm", "parallel_error_mm"),
    "linear": ("moment_nm",),
}
_POWER = ("rpm", "power_kw", "power_ps")
_RAMP = ("rpm", "start_rpm", "time_s")
_POSITION_KEYS: dict[Position, tuple[str, ...]] = {
    "indexer_output": (),
    "indexer_input": (),
    "motor_shaft": _POWER,
    "reducer_shaft": _POWER,
    "start_stop": (*_RAMP, "acceleration_factor", "inertia_kgm2", "load_torque_nm"),
    "ball_screw": (*_RAMP, "screw"),
}
_ALL_POSITION_KEYS = tuple(dict.fromkeys(key for keys in _POSITION_KEYS.values() for key in keys))


class Place(Enum):
    """The shaft of an indexer's drive that a limiter is on."""

    OUTPUT = auto()
    CAMSHAFT = auto()
    MOTOR = auto()


_PLACES: dict[Position, Place] = {
    "indexer_output": Place.OUTPUT,
    "indexer_input": Place.CAMSHAFT,
    "reducer_shaft": Place.CAMSHAFT,
    "motor_shaft": Place.MOTOR,
    "start_stop": Place.MOTOR,
}


@dataclass(frozen=True, eq=False)
class LimiterPlan:
    keys: LimiterKeys
    series: LimiterSeries
    named: Limiter | None  # the model that the job names
    position: Position | None  # None for a linear limiter, or one chosen by its setting alone
    place: Place | None  # None if it is not in an indexer's drive
    bore: BoreRequest | None
    defaults: Mapping[str, object]

    @property
    def is_set_by_job(self) -> bool:
        return self.keys.trip_torque_nm is not None or self.keys.trip_force_n is not None

    @property
    def has_own_speed(self) -> bool:
        """Whether it is in the drive, but set by figures of its own and not by the load."""
        return self.place is not None and self.position not in ("indexer_output", "indexer_input")


# The rows of a batch mostly share their [limiter], and so its plan and its fastenings.
@lru_cache(maxsize=64)
def plan_limiter(
    catalog: Catalog, keys: LimiterKeys, *, has_motion: bool, has_load: bool
) -> LimiterPlan:
    named = named_model(catalog, keys.model, "limiter.model") if keys.model is not None else None
    series = _series(catalog, keys, named)
    _require_rated_loads(keys, series)
    position = _position(keys, series, has_load=has_load)
    needed_by = f'limiter.position = "{position}"'
    if position in ("indexer_output", "indexer_input") and not has_motion:
        raise missing_table("motion", needed_by, "limiter.position")
    if position == "indexer_output" and not has_load:
        raise missing_table("load", needed_by, "limiter.position")
    bore = _bore_request(keys)
    used = {"series": None if named else series.series, "position": position}
    used["bore"] = bore.form if bore else None
    defaults = defaults_taken(keys, "limiter", **{key: v for key, v in used.items() if v})
    place = _PLACES.get(position) if position and has_motion else None
    return LimiterPlan(keys, series, named, position, place, bore, defaults)


def _position(keys: LimiterKeys, series: LimiterSeries, *, has_load: bool) -> Position | None:
    context = f'series = "{series.series}"'
    if series.kind != "coupling":
        refuse_unused(keys, "limiter", ["flange_shaft_mm"], context)
    if series.kind == "linear":
        rotary = ("position", "trip_torque_nm", "shaft_mm", "fastening_torque_nm")
        refuse_unused(keys, "limiter", (*rotary, "carries_load", *_ALL_POSITION_KEYS), context)
        return None
    refuse_unused(keys, "limiter", ["force_n", "trip_force_n"], context)
    if keys.trip_torque_nm is not None and keys.position is None and not has_load:
        unused = [key for key in _ALL_POSITION_KEYS if key != "rpm"]
        refuse_unused(keys, "limiter", [*unused, "service_factor"], Text("a setting alone"))
        return None
    position = keys.position or "indexer_output"
    unused = [key for key in _ALL_POSITION_KEYS if key not in _POSITION_KEYS[position]]
    refuse_unused(keys, "limiter", unused, f'position = "{position}"')
    at_most_one(keys, "limiter", "service_factor", "trip_torque_nm")
    return position


def _series(catalog: Catalog, keys: LimiterKeys, named: Limiter | None) -> LimiterSeries:
    own = catalog[LimiterUnit].named(named.unit, "limiter.model").series if named else None
    name = keys.series if keys.series is not None else own or "TF"
    series = catalog[LimiterSeries].named(name, "limiter.series")
    if named is not None and series.series != own:
        text = Text(
            "limiter.model {model} is not of limiter.series {series}.",
            model=named.model,
            series=series.series,
        )
        raise InputError(text, "limiter.model", "limiter.series")
    return series


def _require_rated_loads(keys: LimiterKeys, series: LimiterSeries) -> None:
    """A coupling carries no force, and a flange absorbs no misalignment."""
    for name in (*_RATED_FOR["flange"], *_RATED_FOR["coupling"]):
        if getattr(keys, name) and name not in _RATED_FOR[series.kind]:
            text = Text(
                "Series {series} is not rated for limiter.{key}. Flange series (TF, TNF, TAF, "
                "TRF, To) carry loads; couplings (TC, TR) absorb misalignment.",
                series=series.series,
                key=name,
            )
            raise InputError(text, f"limiter.{name}")


def _bore_request(keys: LimiterKeys) -> BoreRequest | None:
    if keys.shaft_mm is None:
        refuse_without(keys, "limiter", _BORE_DETAILS, "limiter.shaft_mm")
        return None
    details = keys.key_mm, keys.counterbore_mm, keys.depth_mm, keys.set_screw_mm, keys.clamp
    request = BoreRequest(keys.shaft_mm, keys.bore or "straight", *details)
    require_consistent(request, "limiter")
    return request

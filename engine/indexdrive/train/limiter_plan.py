"""A job's [limiter], with its names looked up and its keys checked against each other."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from indexdrive.catalog.store import Catalog
from indexdrive.core.errors import InputError
from indexdrive.core.key_rules import at_most_one, missing_table, refuse_unused
from indexdrive.core.text import Text
from indexdrive.drive.job import Job
from indexdrive.parts.limiter.codes.model import named_model
from indexdrive.parts.limiter.keys import LimiterKeys, Position
from indexdrive.parts.limiter.rows import Limiter, LimiterSeries, LimiterUnit
from indexdrive.working import Working

Joint = Literal["output", "camshaft", "motor"]

# For each kind of series: check, symbol, job key, and the catalog's field for the limit.
_MOMENT = ("limiter.moment", "Mb", "moment_nm", "moment_nm")
LOAD_CHECKS = {
    "flange": (
        ("limiter.radial", "Fr", "radial_n", "radial_n"),
        ("limiter.thrust", "Fa", "thrust_n", "thrust_n"),
        _MOMENT,
    ),
    "coupling": (
        ("limiter.angular", "angular", "angular_error_deg", "angular_deg"),
        ("limiter.axial", "axial", "axial_error_mm", "axial_mm"),
        ("limiter.parallel", "parallel", "parallel_error_mm", "parallel_mm"),
    ),
    "linear": (_MOMENT,),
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
_JOINTS: dict[Position, Joint] = {
    "indexer_output": "output",
    "indexer_input": "camshaft",
    "reducer_shaft": "camshaft",
    "motor_shaft": "motor",
    "start_stop": "motor",
}


@dataclass(frozen=True)
class LimiterPlan:
    keys: LimiterKeys
    series: LimiterSeries
    pinned: Limiter | None
    position: Position | None  # None for a linear limiter, or one chosen by its setting alone
    joint: Joint | None = None  # where it stands in an indexer's train, if it does


def plan_limiter(working: Working, catalog: Catalog, job: Job, keys: LimiterKeys) -> LimiterPlan:
    pinned = named_model(catalog, keys.model, "limiter.model") if keys.model is not None else None
    series = _series(working, catalog, keys, pinned)
    _require_carried(keys, series)
    context = f'series = "{series.series}"'
    if series.kind != "coupling":
        refuse_unused(keys, "limiter", ["flange_shaft_mm"], context)
    if series.kind == "linear":
        rotary = ("position", "trip_torque_nm", "shaft_mm", "carries_load", *_ALL_POSITION_KEYS)
        refuse_unused(keys, "limiter", rotary, context)
        return LimiterPlan(keys, series, pinned, None)
    refuse_unused(keys, "limiter", ["force_n", "trip_force_n"], context)
    if keys.trip_torque_nm is not None and keys.position is None and job.load is None:
        unused = [key for key in _ALL_POSITION_KEYS if key != "rpm"]
        refuse_unused(keys, "limiter", [*unused, "service_factor"], Text("a setting alone"))
        return LimiterPlan(keys, series, pinned, None)
    position: Position = working.setting("limiter.position", keys.position, "indexer_output")
    unused = [key for key in _ALL_POSITION_KEYS if key not in _POSITION_KEYS[position]]
    refuse_unused(keys, "limiter", unused, f'position = "{position}"')
    at_most_one(keys, "limiter", "service_factor", "trip_torque_nm")
    if position.startswith("indexer") and job.motion is None:
        raise missing_table("motion", f'limiter.position = "{position}"')
    if position == "indexer_output" and job.load is None:
        raise missing_table("load", f'limiter.position = "{position}"')
    return LimiterPlan(
        keys, series, pinned, position, _JOINTS.get(position) if job.motion else None
    )


def _series(
    working: Working, catalog: Catalog, keys: LimiterKeys, pinned: Limiter | None
) -> LimiterSeries:
    if pinned is None:
        name = working.setting("limiter.series", keys.series, "TF")
        return catalog[LimiterSeries].named(name, "limiter.series")
    own = catalog[LimiterUnit].named(pinned.unit, "limiter.model").series
    series = catalog[LimiterSeries].named(keys.series or own, "limiter.series")
    if series.series != own:
        raise InputError(
            Text(
                "limiter.model {model} is not of limiter.series {series}.",
                model=pinned.model,
                series=series.series,
            )
        )
    return series


def _require_carried(keys: LimiterKeys, series: LimiterSeries) -> None:
    """A coupling carries no force, and a flange absorbs no misalignment."""
    rated = {key for _, _, key, _ in LOAD_CHECKS[series.kind]}
    others = [key for checks in LOAD_CHECKS.values() for _, _, key, _ in checks if key not in rated]
    for key in others if series.kind == "flange" else [*others, "drive"]:
        if getattr(keys, key):
            raise InputError(
                Text(
                    "Series {series} is not rated for limiter.{key}. Flange series (TF, TNF, TAF, "
                    "TRF, To) carry loads; couplings (TC, TR) absorb misalignment.",
                    series=series.series,
                    key=key,
                )
            )

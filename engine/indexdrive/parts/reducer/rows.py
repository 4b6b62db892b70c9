"""Rows of the worm reducer tables."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Annotated

from indexdrive.catalog.row import Row
from indexdrive.catalog.table import in_table
from indexdrive.core.keys import (
    NonNegative,
    Number,
    Percent,
    Positive,
    Range,
    optional,
    required,
)


@in_table("reducers", "size")
@dataclass(frozen=True, kw_only=True)
class Reducer(Row):
    size: str
    centre_distance_mm: Positive = required("Sizes are tried in the order of this.")
    max_rpm: Positive = required("Highest worm speed.")
    wheel_inertia_kgm2: Positive | None = optional("C2.")
    worm_inertia_kgm2: Positive | None = optional("C3.")
    fan_inertia_kgm2: Positive | None = optional("C7. Absent where there is no fan.")
    backlash_deg: Positive | None = optional("At the wheel shaft.")
    worm_friction_nm: NonNegative = required("Txw.")
    mass_kg: Positive | None = None
    oil_worm_above_l: Positive | None = None
    oil_worm_vertical_l: Positive | None = None
    oil_worm_below_l: Positive | None = None


@in_table("reducer_ratios", "size", "ratio")
@dataclass(frozen=True, kw_only=True)
class ReducerRatio(Row):
    size: str
    ratio: Positive = required("Nominal.")
    actual_ratio: Positive
    lead_angle_deg: Annotated[float, Range(0, 45, above=True)]


@in_table("reducer_ratings", "size", "ratio", "worm_rpm")
@dataclass(frozen=True, kw_only=True)
class ReducerRating(Row):
    size: str
    ratio: Positive = required("Nominal.")
    worm_rpm: Positive
    output_rpm: Positive | None = optional("As printed; calculations use the actual ratio.")
    input_kw: Positive
    t2n_nm: Positive = required("Allowed continuous output torque.")
    t2max_nm: Positive = required("Allowed peak output torque.")


@in_table("reducer_shaft_loads", "size", "worm_rpm")
@dataclass(frozen=True, kw_only=True)
class ShaftLoad(Row):
    size: str
    worm_rpm: Positive
    radial_n: Positive
    thrust_n: Positive


@in_table("reducer_f1", "hours_per_day")
@dataclass(frozen=True, kw_only=True)
class HoursFactor(Row):
    hours_per_day: Positive = required("Up to this many.")
    factor: Positive


@in_table("reducer_f2", "starts_per_hour")
@dataclass(frozen=True, kw_only=True)
class StartsFactor(Row):
    starts_per_hour: Positive = required("Up to this many.")
    factor: Positive


@in_table("reducer_f3", "duty_percent", "ambient_c")
@dataclass(frozen=True, kw_only=True)
class HeatFactor(Row):
    duty_percent: Percent
    ambient_c: Number
    factor: Positive


@in_table("reducer_f4", "size")
@dataclass(frozen=True, kw_only=True)
class BathFactor(Row):
    size: str
    worm_bath: Positive
    wheel_bath: Positive


@in_table("reducer_f5", "size", "worm_rpm")
@dataclass(frozen=True, kw_only=True)
class NoFanFactor(Row):
    size: str
    worm_rpm: Positive
    factor: Positive

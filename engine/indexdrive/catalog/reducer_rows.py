"""Rows of the worm reducer tables."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Annotated

from indexdrive.catalog.row import Row
from indexdrive.spec.fields import NonNegative, Number, Percent, Positive, Range, optional, required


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


@dataclass(frozen=True, kw_only=True)
class ReducerRatio(Row):
    size: str
    ratio: Positive = required("Nominal.")
    actual_ratio: Positive
    lead_angle_deg: Annotated[float, Range(0, 45, above=True)]


@dataclass(frozen=True, kw_only=True)
class ReducerRating(Row):
    size: str
    ratio: Positive = required("Nominal.")
    worm_rpm: Positive
    output_rpm: Positive | None = optional("As printed; calculations use the actual ratio.")
    input_kw: Positive
    t2n_nm: Positive = required("Allowed continuous output torque.")
    t2max_nm: Positive = required("Allowed peak output torque.")


@dataclass(frozen=True, kw_only=True)
class ShaftLoad(Row):
    size: str
    worm_rpm: Positive
    radial_n: Positive
    thrust_n: Positive


@dataclass(frozen=True, kw_only=True)
class HoursFactor(Row):
    hours_per_day: Positive = required("Up to this many.")
    factor: Positive


@dataclass(frozen=True, kw_only=True)
class StartsFactor(Row):
    starts_per_hour: Positive = required("Up to this many.")
    factor: Positive


@dataclass(frozen=True, kw_only=True)
class HeatFactor(Row):
    duty_percent: Percent
    ambient_c: Number
    factor: Positive


@dataclass(frozen=True, kw_only=True)
class BathFactor(Row):
    size: str
    worm_bath: Positive
    wheel_bath: Positive


@dataclass(frozen=True, kw_only=True)
class NoFanFactor(Row):
    size: str
    worm_rpm: Positive
    factor: Positive


@dataclass(frozen=True, kw_only=True)
class ClutchBrake(Row):
    size: str = required("The reducer that carries it.")
    unit_size: str = required("The clutch/brake's own size number.")
    clutch_static_nm: Positive = required("Tsc.")
    clutch_dynamic_nm: Positive = required("Tdc, at 100 rpm of slip.")
    clutch_stator_rotor_kg: Positive | None = None
    clutch_armature_kg: Positive | None = None
    clutch_rotor_inertia_kgm2: Positive = required("C4.")
    clutch_armature_inertia_kgm2: Positive | None = optional("C5.")
    brake_static_nm: Positive = required("Tsb.")
    brake_dynamic_nm: Positive = required("Tdb, at 100 rpm of slip.")
    brake_stator_kg: Positive | None = None
    brake_armature_kg: Positive | None = None
    brake_armature_inertia_kgm2: Positive = required("C6.")
    voltage_v: Positive
    supply_w: Positive | None = optional("The least power that the supply must give.")
    coil_w: Positive
    coil_ohm: Positive | None = None
    current_a: Positive
    gap_min_mm: Positive
    gap_max_mm: Positive
    gap_limit_mm: Positive = required("The air gap at which to adjust.")
    total_work_j: Positive = required("ET, friction work between gap adjustments.")
    heat_j_per_min: Positive | None = optional("P, heat dissipation.")


@dataclass(frozen=True, kw_only=True)
class Indexer(Row):
    model: str
    series: str | None = None
    reducers: tuple[str, ...] = optional("The reducer sizes that fit it.", ())

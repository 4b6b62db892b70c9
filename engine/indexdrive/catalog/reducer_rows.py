"""Rows of the worm reducer tables."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Annotated, Literal

from indexdrive.catalog.row import Row
from indexdrive.core.keys import (
    Count,
    NonNegative,
    Number,
    Percent,
    Positive,
    Range,
    optional,
    required,
)
from indexdrive.formulas.cam import CurveName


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


@dataclass(frozen=True, kw_only=True)
class IndexerRating(Row):
    """An indexer's figures depend on its cam and speed. A condition left out means any."""

    model: str
    stops: Count | None = None
    index_angle_deg: Positive | None = None
    curve: CurveName | None = None
    cam_rpm: Positive | None = optional("The row holds up to this speed.")
    rated_torque_nm: Positive | None = optional("Ts.")
    dynamic_torque_nm: Positive | None = optional("For indexing at up to cam_rpm.")
    cam_friction_nm: NonNegative | None = optional("Tx.")
    cam_inertia_kgm2: NonNegative | None = optional("C1.")
    output_inertia_kgm2: NonNegative | None = optional("J0.")


@dataclass(frozen=True, kw_only=True)
class ResponseTime(Row):
    size: str = required("The reducer that carries it.")
    part: Literal["clutch", "brake"]
    excitation: Literal["normal", "over"] = required("over is at three times the rated voltage.")
    t11_s: Positive = required("Armature pull-in.")
    t12_s: Positive = required("From then to 80% of the torque.")
    t1_s: Positive = required("The two together.")
    t2_s: Positive = required("Torque decay.")


@dataclass(frozen=True, kw_only=True)
class Circuit(Row):
    size: str = required("The reducer that carries the coil.")
    supply_v: Positive
    resistor_ohm: Positive
    resistor_w: Positive
    capacitor_uf: Positive

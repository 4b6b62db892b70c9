"""The keys of a job's [motion], [gearing], [indexer], [duty] and [reducer]."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Annotated, Literal

from indexdrive.core.keys import (
    Count,
    Efficiency,
    Factor,
    NonNegative,
    Percent,
    Positive,
    Range,
    optional,
    required,
)
from indexdrive.formulas.cam import CurveName

Angle = Annotated[float, Range(0, 360, above=True)]
Hours = Annotated[float, Range(0, 24, above=True)]
Mounting = Annotated[int, Range(1, 99)]
ServiceFactor = Annotated[float, Range(0.5, 100)]
ClutchBrakeType = Literal["A", "B", "C", "CB"]
Mode = Literal["continuous", "stop_on_dwell"]
Excitation = Literal["normal", "resistor", "capacitor", "over"]


@dataclass(frozen=True, kw_only=True)
class Motion:
    stops: Count | None = optional("S, the indexer's stops in one turn of its output.")
    swing_angle_deg: Angle | None = optional("φ, in place of stops for an oscillating drive.")
    index_angle_deg: Angle | None = optional(
        "θ, cam angle spent moving in one cam turn; the quicker stroke's for an oscillating drive."
    )
    index_time_s: Positive | None = optional("One move, in place of cam_rpm.")
    cycle_time_s: Positive | None = optional("From one move's start to the next.")
    dwell_time_s: Positive | None = optional("The rest between two moves, in place of the cycle.")
    cycles_per_minute: Positive | None = optional("Moves a minute, likewise.")
    mode: Mode | None = optional("Whether the cam stops in each dwell. Chosen if left out.")
    index_angles_deg: tuple[Angle, ...] = optional(
        "The angles to choose from. Default 90 to 330 in steps of 30.", ()
    )
    cam_rpm: Positive | None = optional("N, camshaft speed while it runs.")
    curve: CurveName | None = optional("Default MS.")
    vm: Annotated[float, Range(1, 4, above=True)] | None = optional("Vm of a maker's own curve.")
    am: Annotated[float, Range(4, 50)] | None = optional("Its Am.")
    qm: Positive | None = optional("Its Qm, as max(A·V)/Am.")
    dwells: Count | None = optional("m, indexes in one cam turn. Default 1.")
    dwell_angle_deg: Angle | None = optional("θ′, to start and stop in. Default (360 − θ)/m.")
    time_tolerance_percent: Annotated[float, Range(0, 50)] | None = optional(
        "How much longer the cycle, or shorter the dwell, may be than asked. Default 3."
    )


@dataclass(frozen=True, kw_only=True)
class Gearing:
    ratio: Positive = required("Turns of the indexer's output for one of the load.")
    efficiency_percent: Efficiency | None = optional("Without it, torques cannot pass a check.")
    inertia_kgm2: NonNegative | None = optional("Of the pinion, on the indexer. Default 0.")


@dataclass(frozen=True, kw_only=True)
class IndexerKeys:
    model: str | None = optional("Such as 11D. It decides which reducers fit.")
    mounting: Mounting | None = optional("The number from the indexer's own order code.")
    rated_torque_nm: Positive | None = optional("Ts, the output torque allowed in a stop or jam.")
    dynamic_torque_nm: Positive | None = optional("The rating for indexing at this speed.")
    service_factor: Factor | None = optional("On Tt, against the dynamic rating. Default 2.")
    cam_friction_nm: NonNegative | None = optional("Tx.")
    cam_inertia_kgm2: NonNegative | None = optional("C1.")
    output_inertia_kgm2: NonNegative | None = optional("J0, of the output shaft.")
    internal_torque_nm: NonNegative | None = optional("Toi. Default: calculated from J0.")
    cam_torque_nm: Positive | None = optional("Tc, if you know it, in place of a [load].")
    stiffness_nm_rad: Positive | None = optional("Of the whole output side, for vibration.")


@dataclass(frozen=True, kw_only=True)
class Duty:
    hours_per_day: Hours | None = optional("Running hours. Default 24.")
    starts_per_hour: NonNegative | None = optional("Of the worm; 0 if it never stops.")
    duty_percent: Percent | None = optional("Share of each hour spent under load.")
    ambient_c: Annotated[float, Range(-100, 500)] | None = optional("Air temperature. Default 40.")


@dataclass(frozen=True, kw_only=True)
class ReducerKeys:
    size: str | None = optional("Check this size instead of choosing one.")
    ratio: Positive | None = optional("Nominal. Default: the nearest to motor_rpm / cam_rpm.")
    motor_rpm: Positive | None = optional("Speed that the motor gives the worm shaft.")
    motor_kw: Positive | None = optional("Checked against the power needed.")
    clutch_brake: ClutchBrakeType | None = optional("None (A), brake, clutch or both. Default A.")
    mounting: Mounting | None = optional("The number from the maker's figure 2-2.")
    bath: Literal["worm", "wheel"] | None = optional("Which runs in the oil. Default worm.")
    fan: bool | None = optional("Default: true, but for R48, which has none.")
    f1: ServiceFactor | None = optional("In place of the factor for hours and shock.")
    f2: ServiceFactor | None = optional("In place of the factor for starts.")
    f3: ServiceFactor | None = optional("In place of the factor for duty and temperature.")
    f4: ServiceFactor | None = optional("In place of the factor for the oil bath.")
    f5: ServiceFactor | None = optional("In place of the factor for cooling.")
    service_factor: ServiceFactor | None = optional("f, in place of all five.")
    input_radial_n: NonNegative | None = optional("On the worm shaft; 0 if directly coupled.")
    input_thrust_n: NonNegative | None = optional("On the worm shaft.")
    input_radial_limit_n: Positive | None = optional("In place of the catalog's. Needs size.")
    input_thrust_limit_n: Positive | None = optional("In place of the catalog's. Needs size.")
    efficiency_percent: Efficiency | None = optional(
        "η from the maker's chart. Default: estimated."
    )
    start_efficiency_percent: Efficiency | None = optional("ηA, likewise.")
    worm_load_inertia_kgm2: NonNegative | None = optional(
        "What stops with the worm: a flywheel, and for type B the motor and its drive."
    )
    acceleration_factor: Factor | None = optional("a, peak over mean torque. Default 2.")
    excitation: Excitation | None = optional("How the coils are switched on. Default normal.")
    supply_v: Annotated[float, Range(72, 120)] | None = optional("If not normal. Default 72.")
    clutch_torque_nm: Positive | None = optional("Tdc, in place of the catalog's. Needs size.")
    brake_torque_nm: Positive | None = optional("Tdb, in place of the catalog's. Needs size.")
    heat_j_per_min: Positive | None = optional("P, from the maker's figure 6-5. Needs size.")
    run_in: bool = optional("The clutch is run in before it gets its full load.", False)

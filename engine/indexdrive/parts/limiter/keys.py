"""The keys of a job's [limiter]."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Annotated, Literal

from indexdrive.core.keys import (
    Count,
    Efficiency,
    Factor,
    NonNegative,
    Positive,
    Range,
    existing_key,
    optional,
    required,
)
from indexdrive.parts.limiter.rows import BoreForm
from indexdrive.parts.load.keys import Slant

Position = Literal[
    "indexer_output", "indexer_input", "motor_shaft", "reducer_shaft", "start_stop", "ball_screw"
]
DriveKind = Literal[
    "v_belt", "flat_belt_tensioned", "flat_belt", "timing_belt", "chain", "ground_gear", "cut_gear"
]


@dataclass(frozen=True, kw_only=True)
class Screw:
    lead_mm: Positive = required("Travel in one turn.")
    efficiency_percent: Efficiency = required("Of the screw.")
    mass_kg: Positive = required("Of table and work.")
    friction_coefficient: NonNegative = required("Of the slideway.")
    force_n: NonNegative = required("The working load.")
    angle_deg: Slant | None = optional("Of that load to the slideway. Default 0.")
    inertia_kgm2: Positive = required("Of the screw.")
    motor_inertia_kgm2: NonNegative = required("Of the motor.")


@dataclass(frozen=True, kw_only=True)
class FlangeDrive:
    kind: DriveKind = required("What the limiter's flange carries.")
    radius_mm: Positive = required("Pitch radius.")
    factor: Factor | None = optional("fb or fg. Default: the top of the catalog's band.")
    pressure_angle_deg: Annotated[float, Range(0, 45)] | None = optional("Of a gear. Default 20.")
    overhang_mm: NonNegative | None = optional("From the flange to the pull, for the moment.")


@dataclass(frozen=True, kw_only=True)
class LimiterKeys:
    series: str | None = optional("TF, TC, TR, TNF, TAF, TRF, To or LM. Default TF.")
    model: str | None = optional("Check this model instead of choosing one.")
    position: Position | None = optional("Where it sits. Default indexer_output.")
    service_factor: Factor | None = optional("F. Default: the middle of the catalog's band.")
    trip_torque_nm: Positive | None = optional("The setting, in place of a service factor.")
    rpm: Positive | None = optional("Its speed, where it is not on the indexer.")
    power_kw: Positive | None = optional("The motor's, for motor_shaft and reducer_shaft.")
    power_ps: Positive | None = optional("The same in metric horsepower.")
    start_rpm: NonNegative | None = optional("Speed before accelerating. Default 0.")
    time_s: Positive | None = optional("To reach rpm, for start_stop and ball_screw.")
    acceleration_factor: Factor | None = optional("C, for start_stop. Default 2.")
    inertia_kgm2: Positive | None = optional("Driven, for start_stop. Default: that of [load].")
    load_torque_nm: NonNegative | None = optional("Work and friction, for start_stop. Likewise.")
    screw: Screw | None = optional("For ball_screw.")
    force_n: Positive | None = optional("Working force, for LM.")
    trip_force_n: Positive | None = optional("The setting for LM, in place of a service factor.")
    shaft_mm: Count | None = optional("Shaft diameter. Without it there is no bore code.")
    bore: BoreForm | None = optional("Default straight.")
    key_mm: Count | None = optional("Key width. Default: the listed one, JIS if there are two.")
    counterbore_mm: Count | None = optional("Default: the smallest listed.")
    depth_mm: Positive | None = optional("Of the counterbore. Default: the listed one.")
    set_screw_mm: Count | None = optional("Thread size, where the catalog names none.")
    clamp: Literal["A0", "B0", "B1", "B2"] | None = optional("The bore code's clamp suffix.")
    flange_shaft_mm: Count | None = optional("A coupling's other shaft, for its shaft flange.")
    fastening_torque_nm: Positive | None = optional(
        "What your own fastening holds. Needed for a straight bore, and for series To."
    )
    carries_load: bool | None = optional("False if no weight rests on the limiter. Default true.")
    may_trip_on_stop: bool | None = optional(
        "False if no stop or restart in mid-index may trip it. Default true."
    )
    radial_n: NonNegative | None = optional("Besides the load's weight; before the load factor.")
    thrust_n: NonNegative | None = optional("Likewise.")
    moment_nm: NonNegative | None = optional("Bending; likewise.")
    load_factor: Factor | None = optional("fw. Default 1.5, the top of the catalog's bands.")
    drive: FlangeDrive | None = optional("A pulley, sprocket or gear on the flange.")
    angular_error_deg: NonNegative | None = optional("A coupling's misalignment.")
    axial_error_mm: NonNegative | None = optional("A coupling's end-gap error.")
    parallel_error_mm: NonNegative | None = optional("A coupling's offset.")
    existing: bool = existing_key()

"""The keys of a job's [load_cycle] and [gearmotor]."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Annotated, Literal

from indexdrive.core.keys import (
    Count,
    Factor,
    NonNegative,
    Number,
    Positive,
    Range,
    existing_key,
    from_maker,
    optional,
    required,
)
from indexdrive.parts.reducer.keys import ServiceFactor
from indexdrive.standalone.rows import LoadClass


@dataclass(frozen=True, kw_only=True)
class Segment:
    time_s: Positive = required("How long it lasts.")
    input_rpm: Number = required("Mean input speed: half the top speed on a ramp from rest.")
    torque_nm: Number = required("At the output. The sign does not matter.")


@dataclass(frozen=True, kw_only=True)
class RadialLoad:
    radial_n: NonNegative = required("0 if there is none.")
    position_factor: Positive | None = optional("Lf, from the maker's table.")
    coupling_factor: Factor | None = optional("Cf, likewise.")
    shock_factor: Factor | None = optional("FS1, likewise.")


@dataclass(frozen=True, kw_only=True)
class LoadCycle:
    frame: str | None = optional("Check this frame instead of choosing one.")
    segments: tuple[Segment, ...] = required("The running part of the cycle.")
    rest_s: NonNegative = required("The rest of the cycle.")
    max_input_rpm: Positive | None = optional("Default: the fastest segment's.")
    shock: Literal["none", "light", "heavy"] | None = optional("To read FS2 from table A-21.")
    load_factor: Factor | None = optional("FS2, in place of shock.")
    shock_torque_nm: NonNegative | None = optional("Of an impact or emergency stop.")
    shock_count: Count | None = optional("Impacts in its whole life.")
    input_load: RadialLoad | None = optional("On the input shaft.")
    output_load: RadialLoad | None = optional("On the output.")
    existing: bool = existing_key()


@dataclass(frozen=True, kw_only=True)
class GearmotorKeys:
    power_kw: Positive | None = optional("Of the motor, to whose shaft [load] is referred.")
    load_class: LoadClass | None = optional("Uniform, moderate shock or heavy shock.")
    machine: str | None = optional("A name from table B7, in English or Japanese.")
    run_s: Positive | None = optional("Running time in one cycle.")
    rest_s: NonNegative | None = optional("Rest time in one cycle.")
    starts_per_cycle: Count | None = optional("Default 1.")
    inchings_per_cycle: Annotated[int, Range(0, 1_000_000)] | None = optional("Default 0.")
    motor_inertia_kgm2: Positive | None = from_maker("In place of table B9's.")
    brake: str | None = optional("The motor's brake, such as FB-1E, if it has one.")
    motor_rpm: Positive | None = optional("Its rated speed, for its torque and the brake work.")
    start_percent: Annotated[float, Range(100, 1000)] | None = optional(
        "Its mean torque while starting, over its rated. Default 200."
    )
    brake_torque_nm: Positive | None = from_maker("Needed if the load drives the motor.")
    service_factor: ServiceFactor | None = from_maker("In place of tables B6 and B8.")
    rated_service_factor: Positive | None = from_maker("Of the gearmotor that you have in mind.")
    existing: bool = existing_key()

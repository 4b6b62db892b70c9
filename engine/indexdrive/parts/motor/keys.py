"""The keys of a job's [motor]."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Annotated, Literal

from indexdrive.core.keys import (
    NonNegative,
    Percent,
    Positive,
    Range,
    existing_key,
    from_maker,
    optional,
)

MotorDrive = Literal["direct", "belt", "inverter"]
BrakeWiring = Literal["ac_side", "dc_side"]


@dataclass(frozen=True, kw_only=True)
class MotorKeys:
    supply_hz: Annotated[int, Range(50, 60)] | None = optional("50 or 60.")
    voltage_v: Annotated[float, Range(100, 500)] | None = optional("Of the supply. Default 200.")
    drive: MotorDrive | None = optional(
        "How it turns the worm. Chosen if left out. An inverter may have a [belt] too."
    )
    power_kw: Positive | None = optional("Check this motor instead of choosing one.")
    rpm: Positive | None = optional("Its rated speed. Default: a four-pole motor's.")
    inertia_kgm2: Positive | None = from_maker("With its brake. Default: a typical motor's.")
    breakdown_percent: Annotated[float, Range(100, 1000)] | None = optional(
        "Its highest torque, over its rated torque. Default 300."
    )
    brake_torque_nm: Positive | None = optional("Of a brake motor.")
    brake_torque_max_nm: Positive | None = optional(
        "The most that the brake may give. brake_torque_nm is then the least."
    )
    brake_wiring: BrakeWiring | None = optional(
        "Where the brake is switched. The AC side is about ten times slower."
    )
    brake_delay_s: NonNegative | None = optional("Until the brake acts. Default: by its wiring.")
    brake_heat_j_per_min: Positive | None = from_maker("The work that it may do in a minute.")
    allowed_cz: Positive | None = from_maker("Starts an hour allowed, times (JM + J)/JM.")
    stop_time_s: Positive | None = optional("An inverter's ramp, up or down.")
    slow_torque_percent: Percent | None = optional(
        "Of its rated torque, what it gives for long on the inverter. Default: estimated."
    )
    existing: bool = existing_key()

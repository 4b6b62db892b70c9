"""The keys of a job's [clutch], [brake] and [tooth_clutch]."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Annotated, Literal

from indexdrive.core.keys import (
    Efficiency,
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
from indexdrive.standalone.rows import MachineClass


@dataclass(frozen=True, kw_only=True)
class ShaftKeys:
    model: str | None = optional("Check this model instead of choosing one.")
    rpm: Positive = required("Speed of its shaft, to which [load] is referred.")
    torque_nm: Positive | None = optional("T, if you know it.")
    power_kw: Positive | None = optional("Of the prime mover, to calculate T.")
    power_hp: Positive | None = optional("The same in horsepower.")
    power_ps: Positive | None = optional("The same in metric horsepower.")
    force_n: Positive | None = optional("Of a load that moves in a line, to calculate T.")
    speed_m_min: Positive | None = optional("That load's speed.")
    efficiency_percent: Efficiency | None = optional("Of the drive to that load.")
    safety_factor: Factor | None = optional("Kt.")
    machine: MachineClass | None = optional("To read Kt from the catalog's table.")
    prime_mover: Literal["motor", "engine"] | None = optional("Likewise. Default motor.")
    load_torque_nm: Number | None = optional(
        "Negative if it drives. Default: that of [load], whose weights always count."
    )
    static_nm: Positive | None = from_maker("Rating Ts, in place of the catalog's. Needs model.")
    max_rpm: Positive | None = from_maker("Its highest allowed speed. Needs model.")
    existing: bool = existing_key()


@dataclass(frozen=True, kw_only=True)
class FrictionKeys(ShaftKeys):
    braking_percent: Annotated[float, Range(10, 1000, above=True)] | None = optional(
        "Of the motor's torque, in place of Kt."
    )
    slip_rpm: Positive | None = optional("ni, the change of speed. Default: rpm.")
    driver_inertia_kgm2: Positive | None = optional("Of a driver that slows as a clutch engages.")
    driver_torque_nm: NonNegative | None = optional(
        "The most that drives it meanwhile; 0 if it coasts."
    )
    time_s: Positive | None = optional("The longest that engaging or braking may take.")
    operations_per_min: Positive | None = optional("For the heat check.")
    running_percent: Annotated[float, Range(0, 100)] | None = optional(
        "Share of the time that the armature turns."
    )
    life_operations: Positive | None = optional("Life needed. The longest-lived unit is chosen.")
    life_factor: Annotated[float, Range(1, 2)] | None = optional("Kl. Default 1.5.")
    slip_torque_nm: Positive | None = optional("For a unit that is meant to slip.")
    slip_time_s: Positive | None = optional("How long it slips in one operation.")
    dynamic_nm: Positive | None = from_maker("Rating Td at the slip speed. Needs model.")
    inertia_kgm2: NonNegative | None = from_maker("Its own inertia. Needs model.")
    pull_in_s: Positive | None = from_maker("Rating ta. Needs model.")
    rise_s: Positive | None = from_maker("Rating tp. Needs model.")
    heat_stopped_w: Positive | None = from_maker("Rating Cs. Needs model.")
    heat_running_w: Positive | None = from_maker("Rating Cm at rpm. Needs model.")
    heat_per_operation_j: Positive | None = from_maker(
        "The most work in one operation. Needs model."
    )
    total_work_j: Positive | None = from_maker("Rating ET. Needs model.")

    @property
    def is_meant_to_slip(self) -> bool:
        return self.slip_torque_nm is not None or self.slip_time_s is not None


@dataclass(frozen=True, kw_only=True)
class ToothClutchKeys(ShaftKeys):
    breakdown_percent: Annotated[float, Range(100, 1000)] | None = optional(
        "The motor's highest torque over its rated, as it starts the engaged load."
    )
    motor_inertia_kgm2: Positive | None = optional("JM, which takes part of that torque.")
    derating_percent: Efficiency | None = from_maker("KR, the share of its rating left at rpm.")

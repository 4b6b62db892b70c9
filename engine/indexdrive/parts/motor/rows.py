"""Rows of the motor tables."""

from __future__ import annotations

from dataclasses import dataclass

from indexdrive.catalog.row import Row
from indexdrive.catalog.table import in_table
from indexdrive.core.keys import Count, Percent, Positive, optional, required


@in_table("motors", "power_kw", "supply_hz")
@dataclass(frozen=True, kw_only=True)
class StandardMotor(Row):
    power_kw: Positive
    supply_hz: Count
    rpm: Positive = required("At its rated load.")
    model: str | None = optional("Shown in the order.")
    iec_only: bool = optional("A size that Japan's series lacks.", False)
    offered: bool | None = optional("Whether a design may choose it.")
    start_percent: Positive = optional("Starting torque over rated torque. Default 200.", 200)
    inertia_kgm2: Positive | None = None
    braked_inertia_kgm2: Positive | None = optional("As a brake motor.")

    @property
    def poles(self) -> int:
        """An induction motor runs just below the speed of its field, 120 × Hz / poles."""
        return 2 * max(1, int(60 * self.supply_hz / self.rpm))

    @property
    def is_offered(self) -> bool:
        """A motor that a user has named is one that they can get."""
        return (bool(self.model) or not self.iec_only) if self.offered is None else self.offered


@in_table("gearmotor_heat", "power_kw", "ed_percent")
@dataclass(frozen=True, kw_only=True)
class MotorHeat(Row):
    power_kw: Positive
    ed_percent: Percent
    allowed_cz: Positive


@in_table("gearmotor_brakes", "brake")
@dataclass(frozen=True, kw_only=True)
class MotorBrake(Row):
    brake: str
    allowed_j_per_min: Positive


@in_table("motor_brake_delays", "brake_torque_nm")
@dataclass(frozen=True, kw_only=True)
class BrakeDelay(Row):
    brake_torque_nm: Positive = required("Up to this torque.")
    dc_side_s: Positive = required("Until a spring-applied brake acts, if switched on the DC side.")
    ac_side_s: Positive = required("Likewise on the AC side: the longest that is known.")

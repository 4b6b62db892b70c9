"""Rows of the motor and pulley tables."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Literal

from indexdrive.catalog.row import Row
from indexdrive.core.keys import Count, Positive, optional, required

BeltKind = Literal["timing_belt", "v_belt"]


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
    def is_offered(self) -> bool:
        """A motor that a user has named is one that they can get."""
        return (bool(self.model) or not self.iec_only) if self.offered is None else self.offered


@dataclass(frozen=True, kw_only=True)
class TimingPulley(Row):
    pitch_mm: Positive
    teeth: Count

    @property
    def diameter_mm(self) -> float:
        return self.teeth * self.pitch_mm / math.pi


@dataclass(frozen=True, kw_only=True)
class VPulley(Row):
    diameter_mm: Positive = required("Pitch diameter.")

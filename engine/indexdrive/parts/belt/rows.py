"""Rows of the pulley tables."""

from __future__ import annotations

import math
from dataclasses import dataclass

from indexdrive.catalog.row import Row
from indexdrive.catalog.table import in_table
from indexdrive.core.keys import Count, Positive, required


@in_table("timing_pulleys", "pitch_mm", "teeth")
@dataclass(frozen=True, kw_only=True)
class TimingPulley(Row):
    pitch_mm: Positive
    teeth: Count

    @property
    def diameter_mm(self) -> float:
        return self.teeth * self.pitch_mm / math.pi


@in_table("v_pulleys", "diameter_mm")
@dataclass(frozen=True, kw_only=True)
class VPulley(Row):
    diameter_mm: Positive = required("Pitch diameter.")

"""The keys of a job's [belt]."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from indexdrive.core.keys import (
    Count,
    Efficiency,
    NonNegative,
    Positive,
    existing_key,
    optional,
)

BeltKind = Literal["timing_belt", "v_belt"]
PULLEY_KEYS = ("motor_teeth", "worm_teeth", "motor_pulley_mm", "worm_pulley_mm")


@dataclass(frozen=True, kw_only=True)
class Belt:
    kind: BeltKind | None = optional("Default timing_belt.")
    motor_teeth: Count | None = optional("Of a timing pulley. Chosen if left out.")
    worm_teeth: Count | None = optional("Likewise.")
    pitch_mm: Positive | None = optional("Of a timing belt.")
    motor_pulley_mm: Positive | None = optional("Pitch diameter of a V pulley. Chosen if left out.")
    worm_pulley_mm: Positive | None = optional("Likewise.")
    centre_distance_mm: Positive | None = optional("For the belt's length. Default: estimated.")
    efficiency_percent: Efficiency | None = optional("Default: 95, or 92 for a V-belt.")
    inertia_kgm2: NonNegative | None = optional("Of both pulleys, at the worm. Default: estimated.")
    existing: bool = existing_key()

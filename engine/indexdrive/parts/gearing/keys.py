"""The keys of a job's [gearing]."""

from __future__ import annotations

from dataclasses import dataclass

from indexdrive.core.keys import (
    Efficiency,
    NonNegative,
    Positive,
    existing_key,
    optional,
    required,
)


@dataclass(frozen=True, kw_only=True)
class Gearing:
    ratio: Positive = required("Turns of the indexer's output for one of the load.")
    efficiency_percent: Efficiency | None = optional("Without it, torques cannot pass a check.")
    inertia_kgm2: NonNegative | None = optional(
        "Of the pinion, on the indexer. Give 0 if it is negligible."
    )
    existing: bool = existing_key()
    radial_n: NonNegative | None = optional(
        "Its side force on the indexer's output, unless [limiter] gives that."
    )

"""One measured figure, beside its baseline from the same run."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True)
class Figure:
    work: str
    seconds: float
    baseline: str
    baseline_seconds: float
    target_ratio: float
    peak_mb: float | None = None
    note: str = ""

    @property
    def ratio(self) -> float:
        return self.seconds / self.baseline_seconds

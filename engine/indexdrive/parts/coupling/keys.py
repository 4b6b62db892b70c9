"""The keys of a job's [coupling]."""

from __future__ import annotations

from dataclasses import dataclass

from indexdrive.core.keys import NonNegative, Positive, existing_key, from_maker


@dataclass(frozen=True, kw_only=True)
class CouplingKeys:
    rated_torque_nm: Positive | None = from_maker("Starts and stops are checked against it too.")
    inertia_kgm2: NonNegative | None = from_maker("Of both halves.")
    existing: bool = existing_key()

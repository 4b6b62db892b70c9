"""The keys of a job's [indexer]."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Annotated

from indexdrive.core.keys import (
    Factor,
    NonNegative,
    Positive,
    Range,
    existing_key,
    from_maker,
    optional,
)

Mounting = Annotated[int, Range(1, 99)]


@dataclass(frozen=True, kw_only=True)
class IndexerKeys:
    model: str | None = optional("Such as 11D. It decides which reducers fit.")
    mounting: Mounting | None = optional("The number from the indexer's own order code.")
    rated_torque_nm: Positive | None = from_maker("Ts, the output torque allowed in a stop or jam.")
    dynamic_torque_nm: Positive | None = from_maker("The rating for indexing at this speed.")
    service_factor: Factor | None = optional("On Tt, against the dynamic rating. Default 2.")
    cam_friction_nm: NonNegative | None = from_maker("Tx.")
    cam_inertia_kgm2: NonNegative | None = from_maker("C1.")
    output_inertia_kgm2: NonNegative | None = from_maker("J0, of the output shaft.")
    internal_torque_nm: NonNegative | None = optional("Toi. Default: calculated from J0.")
    cam_torque_nm: Positive | None = optional("Tc, if you know it, in place of a [load].")
    stiffness_nm_rad: Positive | None = optional("Of the whole output side, for vibration.")
    existing: bool = existing_key()

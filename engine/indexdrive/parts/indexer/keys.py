"""The keys of a job's [indexer]."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Annotated, Literal

from indexdrive.core.keys import (
    Count,
    Factor,
    NonNegative,
    Positive,
    Range,
    existing_key,
    from_maker,
    optional,
)
from indexdrive.formulas.cam import CurveName
from indexdrive.parts.motion.keys import Angle

OWN_CURVE = "own"  # a curve that the job gives by motion.vm, am and qm
Mounting = Annotated[int, Range(1, 99)]


@dataclass(frozen=True, kw_only=True)
class IndexerKeys:
    model: str | None = from_maker("Such as 11D. It decides which reducers fit.")
    mounting: Mounting | None = from_maker("The number from the indexer's own order code.")
    rated_torque_nm: Positive | None = from_maker("Ts, the output torque allowed in a stop or jam.")
    dynamic_torque_nm: Positive | None = from_maker("The rating for indexing, on one cam.")
    rated_stops: Count | None = from_maker("Of the rated cam. Default: the job's.")
    rated_angle_deg: Angle | None = from_maker("Likewise, but needed if the job's angle is open.")
    rated_curve: Literal[CurveName, "own"] | None = from_maker(
        "Of the rated cam. Default: the job's."
    )
    rated_rpm: Positive | None = from_maker("The rating holds up to this speed. Needed likewise.")
    rated_dwells: Count | None = from_maker("Of the rated cam. Default: the job's.")
    rated_swing_deg: Angle | None = from_maker("Likewise, for an oscillating drive.")
    rated_vm: Positive | None = from_maker("Likewise, for a maker's own curve.")
    rated_am: Positive | None = from_maker("Likewise, for a maker's own curve.")
    rated_model: str | None = from_maker("The maker's figures here count only for this model.")
    rating_needs_cam: bool = optional(
        "True if rated_angle_deg and rated_rpm have no default. Saving a design may set it.",
        False,
    )
    service_factor: Factor | None = optional("On Tt, against the dynamic rating. Default 2.")
    cam_friction_nm: NonNegative | None = from_maker("Tx.")
    cam_inertia_kgm2: NonNegative | None = from_maker("C1.")
    output_inertia_kgm2: NonNegative | None = from_maker("J0, of the output shaft.")
    rated_thrust_n: Positive | None = from_maker("The axial load that the output bearing allows.")
    rated_radial_n: Positive | None = from_maker("The radial load that it allows.")
    rated_moment_nm: Positive | None = from_maker("The tilting moment that it allows.")
    internal_torque_nm: NonNegative | None = optional("Toi. Default: calculated from J0.")
    cam_torque_nm: Positive | None = optional("Tc, if you know it, in place of a [load].")
    stiffness_nm_rad: Positive | None = optional("Of the whole output side, for vibration.")
    existing: bool = existing_key()

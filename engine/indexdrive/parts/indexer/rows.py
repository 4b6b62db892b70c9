"""Rows of the indexer tables."""

from __future__ import annotations

from dataclasses import dataclass
from typing import ClassVar

from indexdrive.catalog.row import Row
from indexdrive.catalog.table import in_table
from indexdrive.core.keys import (
    Count,
    NonNegative,
    Positive,
    optional,
)
from indexdrive.formulas.cam import CurveName


@in_table("indexers", "model")
@dataclass(frozen=True, kw_only=True)
class Indexer(Row):
    model: str
    series: str | None = None
    reducers: tuple[str, ...] = optional("The reducer sizes that fit it.", ())


@in_table("indexer_ratings", "model", "stops", "index_angle_deg", "curve", "cam_rpm")
@dataclass(frozen=True, kw_only=True)
class IndexerRating(Row):
    """An indexer's figures depend on its cam and speed. A condition left out means any."""

    # Whoever amends the figures of a row that is not offered means to use them.
    not_inherited: ClassVar = {"offered": True}

    model: str
    stops: Count | None = None
    index_angle_deg: Positive | None = None
    curve: CurveName | None = None
    cam_rpm: Positive | None = optional("The row holds up to this speed.")
    rated_torque_nm: Positive | None = optional("Ts.")
    dynamic_torque_nm: Positive | None = optional("For indexing at up to cam_rpm.")
    cam_friction_nm: NonNegative | None = optional("Tx.")
    cam_inertia_kgm2: NonNegative | None = optional("C1.")
    output_inertia_kgm2: NonNegative | None = optional("J0.")
    rated_thrust_n: Positive | None = optional("Of the output bearing.")
    rated_radial_n: Positive | None = optional("Of the output bearing.")
    rated_moment_nm: Positive | None = optional("Of the output bearing.")
    offered: bool = optional("Whether a design may choose this indexer. Default true.", True)

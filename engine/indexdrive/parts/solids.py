"""The vocabulary of an outline."""

from __future__ import annotations

from dataclasses import dataclass

from indexdrive.core.measurement import Point

STEEL_KG_M3 = 7850.0
KG_MM3_PER_KG_M3 = 1e-9

X: Point = (1.0, 0.0, 0.0)
Z: Point = (0.0, 0.0, 1.0)


@dataclass(frozen=True)
class Cylinder:
    diameter: float
    length: float
    start: Point
    direction: Point = Z


@dataclass(frozen=True)
class Block:
    size: Point
    corner: Point


Solid = Cylinder | Block


@dataclass(frozen=True)
class Outline:
    """The union of `solids`. A `step_file` from the user's catalog is to be shown in its place."""

    solids: tuple[Solid, ...]
    is_estimate: bool
    step_file: str | None = None

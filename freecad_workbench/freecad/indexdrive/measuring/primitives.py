"""The catalog's simple bodies, set in space. Lengths are in mm, and the density is 1."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from freecad.indexdrive.measuring.kinds import Array
from indexdrive.formulas import inertia


@dataclass(frozen=True, eq=False)
class Primitive:
    """`inertias` are about the rows of `axes`, through the centre. A hole's `sign` is −1."""

    volume: float
    centre: Array
    axes: Array
    inertias: tuple[float, float, float]
    sign: int = 1

    def about(self, point: Array, direction: Array) -> float:
        arm = self.centre - point
        offset = math.hypot(*(arm - (arm @ direction) * direction))
        own = inertia.inclined(self.inertias, (self.axes @ direction).tolist())
        return self.sign * inertia.off_axis(own, self.volume, offset)


def block(centre: Array, axes: Array, sides: Array, sign: int = 1) -> Primitive:
    a, b, c = map(float, sides)
    volume = inertia.block_mass(a, b, c, 1)
    inertias = inertia.block(volume, b, c), inertia.block(volume, a, c), inertia.block(volume, a, b)
    return Primitive(volume, centre, axes, inertias, sign)


def round_body(
    base: Array, direction: Array, length: float, radius: float, end_radius: float, sign: int = 1
) -> Primitive:
    """A cylinder or truncated cone that starts at `base` with `radius`."""
    diameter, end_diameter = 2 * radius, 2 * end_radius
    if diameter == end_diameter:
        volume, height = inertia.cylinder_mass(diameter, length, 1), length / 2
        along = inertia.cylinder(volume, diameter)
        across = inertia.cylinder_across(volume, diameter, length)
    else:
        volume = inertia.cone_mass(diameter, end_diameter, length, 1)
        height = inertia.cone_centre(diameter, end_diameter, length)
        along = inertia.cone(volume, diameter, end_diameter)
        across = inertia.cone_across(volume, diameter, end_diameter, length)
    axes = np.linalg.svd(direction[None, :])[2]  # The direction, and two at right angles to it.
    return Primitive(volume, base + height * direction, axes, (along, across, across), sign)

"""Simple bodies that enclose a solid, from points on its outline. Lengths are in mm."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import Part

from freecad.indexdrive.measuring.kinds import Array, Shape
from freecad.indexdrive.measuring.primitives import Primitive, block, round_body

# These reach farthest on their edges, so their insides need no sampling.
_RULED = (Part.Plane, Part.Cylinder, Part.Cone, Part.SurfaceOfExtrusion)


@dataclass(frozen=True, eq=False)
class Envelope:
    """No point of the solid lies more than `margin` outside the hull of `points`."""

    points: Array
    margin: float
    bodies: tuple[Primitive, ...]


def outline(solid: Shape) -> tuple[Array, float]:
    """Points on the solid, and how far it may bulge between them."""
    deflection = solid.BoundBox.DiagonalLength / 2000
    points = [vertex.Point for vertex in solid.Vertexes]
    for edge in solid.Edges:
        if not edge.Degenerated:
            points += edge.discretize(Deflection=deflection)
    for face in solid.Faces:
        if not _is_ruled(face):
            points += face.copy().tessellate(deflection)[0]
    return np.array([tuple(each) for each in points]), 2 * deflection


def envelope_of(points: Array, margin: float) -> Envelope:
    """The enclosing block, and the enclosing cylinder along each of its sides."""
    low, high = points.min(axis=0) - margin, points.max(axis=0) + margin
    middle, sides, axes = (low + high) / 2, high - low, np.identity(3)
    bodies = [block(middle, axes, sides)]
    for index, direction in enumerate(axes):
        across = np.delete(points - middle, index, axis=1)
        radius = float(np.linalg.norm(across, axis=1).max()) + margin
        base = middle - direction * sides[index] / 2
        bodies.append(round_body(base, direction, float(sides[index]), radius, radius))
    return Envelope(points, margin, tuple(bodies))


def _is_ruled(face: Shape) -> bool:
    try:
        return isinstance(face.Surface, _RULED)
    except TypeError:  # A surface without a Python type.
        return False

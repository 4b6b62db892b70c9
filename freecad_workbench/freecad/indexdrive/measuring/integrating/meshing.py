"""A solid as triangles, given as n × 3 corners that run anticlockwise from outside."""

from __future__ import annotations

import math
from itertools import compress

import numpy as np
import Part

from freecad.indexdrive.measuring.integrating import moments
from freecad.indexdrive.measuring.integrating.kernel import curve_of, edges_of, surface_of
from freecad.indexdrive.measuring.integrating.surfaces import analytic_grid
from freecad.indexdrive.measuring.kinds import Array, Shape

_DEFLECTION = 1e-3  # of the solid's size
_MANY_CONES, _SIDES_OF_CIRCLE = 4, 26
# The sides of a box, by its corners counted in binary.
_SIDES = ((0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3))
_BOX = np.array([side for a, b, c, d in _SIDES for side in ((a, b, c), (a, c, d))])


def coarse_triangles(solid: Shape, *, is_close: bool = False) -> Array:
    """About 25 to a circle. Empty where the kernel fails. `is_close` hugs large curves closer."""
    size, faces = solid.BoundBox.DiagonalLength, solid.Faces
    deflection = _DEFLECTION * size / (6 if is_close else 1)
    # The kernel takes 40 ms for each countersink or tapered hole, and may leave it out unsaid.
    is_cone = [_is_small_whole_cone(each, deflection) for each in faces]
    cones = list(compress(faces, is_cone))
    others = [each for each, taken in zip(faces, is_cone, strict=True) if not taken]
    if len(cones) < _MANY_CONES or not others:
        cones = []
    # A copy, because the kernel keeps a tessellation on the shape and reuses it.
    shape = (Part.makeCompound(others) if cones else solid).copy()
    try:
        # This meshes in wider angles than `tessellate` can be asked for.
        shape.writeInventor(2, deflection)
    except Part.OCCError:
        return np.empty((0, 3, 3))
    found = _triangles(shape, size)
    return outward(np.concatenate([found, *map(_cone_triangles, cones)])) if len(found) else found


def fine_triangles(solid: Shape) -> Array:
    """At least 60 to a circle, and ten to twenty times as many in all."""
    return outward(_triangles(solid.copy(), _DEFLECTION / 2 * solid.BoundBox.DiagonalLength))


def box_triangles(box: Array) -> Array:
    """Of the upright block between a lowest and a highest corner."""
    (x, y, z), ends = box.T, (0, 1)
    return np.array([(x[i], y[j], z[k]) for i in ends for j in ends for k in ends])[_BOX]


def outward(triangles: Array) -> Array:
    is_inside_out = len(triangles) and moments.amount(moments.from_triangles(triangles)) < 0
    return triangles[:, ::-1] if is_inside_out else triangles


def _triangles(shape: Shape, deflection: float) -> Array:
    try:
        points, corners = shape.tessellate(deflection)
    except Part.OCCError:
        corners = []
    if not corners:
        return np.empty((0, 3, 3))
    return np.array([(p.x, p.y, p.z) for p in points])[np.array(corners)]


def _is_small_whole_cone(face: Shape, deflection: float) -> bool:
    """Whether it runs right round between two circles, which the kernel would cut as we do."""
    if not isinstance(surface_of(face), Part.Cone) or len(edges := edges_of(face)) != 3:
        return False
    first, last, _, _ = face.ParameterRange
    try:
        radii = [c.Radius for c in map(curve_of, edges) if isinstance(c, Part.Circle)]
    except TypeError:  # A curve without a Python type.
        return False
    is_whole = abs(last - first - math.tau) < 1e-6 and len(radii) == 2
    return is_whole and max(radii) * (1 - math.cos(math.pi / _SIDES_OF_CIRCLE)) < deflection


def _cone_triangles(face: Shape) -> Array:
    first, last, low, high = face.ParameterRange
    angles = np.linspace(first, last, _SIDES_OF_CIRCLE, endpoint=False)
    points, _ = analytic_grid(surface_of(face), angles, np.array((low, high)))
    a, d = points.reshape(-1, 2, 3).swapaxes(0, 1)
    b, c = np.roll(a, -1, axis=0), np.roll(d, -1, axis=0)
    found = np.concatenate([np.stack(each, axis=1) for each in ((a, b, c), (a, c, d))])
    return found[:, ::-1] if face.Orientation == "Reversed" else found

"""Reads a solid as cylinders, cones and blocks, added or taken away, from dimensions alone.

Every round face that goes all the way round bounds one cylinder or cone: material if it faces
outward, a hole if it faces inward. With those gone, the flat faces' circles are gone too, and what
remains must be square-cornered. Nothing here asks the kernel for a volume, area or inertia.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
import Part

from freecad.indexdrive.measuring.cross_checking.flat_faces import (
    LENGTH_TOLERANCE_MM,
    Circle,
    OtherShape,
    Polygon,
    circle_of,
    is_near,
    is_straight,
    read_outlines,
)
from freecad.indexdrive.measuring.cross_checking.primitives import (
    Primitive,
    block,
    combined,
    round_body,
)
from freecad.indexdrive.measuring.integrating.kernel import (
    curve_of,
    edges_of,
    is_degenerate,
    surface_of,
)
from freecad.indexdrive.measuring.kinds import Shape
from indexdrive.surface.messages import Text

_ANGLE_TOLERANCE = 1e-5


class Composite(NamedTuple):
    name: Text
    shapes: list[Primitive]


class _Band(NamedTuple):
    """A cylindrical or conical face between two circles."""

    start: Circle
    end: Circle
    sign: int
    angle: float

    def has_rim(self, circle: Circle) -> bool:
        return is_near(circle, self.start) or is_near(circle, self.end)

    def matches(self, other: _Band) -> bool:
        return self.sign == other.sign and self.has_rim(other.start) and self.has_rim(other.end)

    def primitive(self) -> Primitive:
        base, length = np.array(self.start[:3]), math.dist(self.start[:3], self.end[:3])
        direction = (self.end[:3] - base) / length
        return round_body(base, direction, length, self.start[3], self.end[3], self.sign)


def recognise(solid: Shape) -> Composite | None:
    try:
        faces = [(face, surface_of(face)) for face in solid.Faces]
        if not all(isinstance(s, Part.Plane | Part.Cylinder | Part.Cone) for _, s in faces):
            return None
        bands = _whole_bands([_band(f, s) for f, s in faces if not isinstance(s, Part.Plane)])
        flats = (face for face, surface in faces if isinstance(surface, Part.Plane))
        polygons = [polygon for face in flats for polygon in read_outlines(face)]
        blocks = _blocks(polygons) if polygons else []
    except (OtherShape, TypeError):  # TypeError: a curve without a Python type.
        return None
    primitives = [*blocks, *(band.primitive() for band in bands)]
    if not primitives or combined(primitives) is None:
        return None
    return Composite(_name(bands, blocks), primitives)


def _band(face: Shape, surface: Part.Cylinder | Part.Cone) -> _Band:
    u0, u1, v0, v1 = face.ParameterRange
    at = surface.value
    radius = surface.Radius if isinstance(surface, Part.Cylinder) else None
    ends = []
    for v in (v0, v1):
        near, far = at(u0, v), at(u0 + math.pi, v)
        ends.append((*((near + far) / 2), radius or math.dist(near, far) / 2))
    if is_near(ends[0][:3], ends[1][:3]):
        raise OtherShape
    middle = (v0 + v1) / 2
    outward = face.normalAt(u0, middle) * (at(u0, middle) - at(u0 + math.pi, middle))
    band = _Band(ends[0], ends[1], 1 if outward > 0 else -1, u1 - u0)
    for curve in (curve_of(edge) for edge in edges_of(face) if not is_degenerate(edge)):
        if not (
            band.has_rim(circle_of(curve)) if isinstance(curve, Part.Circle) else is_straight(curve)
        ):
            raise OtherShape
    return band


def _whole_bands(bands: list[_Band]) -> list[_Band]:
    """Joins the halves that STEP files cut round faces into."""
    whole: list[_Band] = []
    unfinished: list[_Band] = []
    for band in bands:
        if other := next((each for each in unfinished if each.matches(band)), None):
            unfinished.remove(other)
            band = band._replace(angle=band.angle + other.angle)
        is_whole = abs(band.angle - math.tau) < _ANGLE_TOLERANCE
        (whole if is_whole else unfinished).append(band)
    if unfinished:
        raise OtherShape
    return whole


def _blocks(polygons: list[Polygon]) -> list[Primitive]:
    first = polygons[0]
    side = first.corners[1] - first.corners[0]
    side /= math.hypot(*side)
    axes = np.array([side, np.cross(first.normal, side), first.normal])
    low = np.concatenate([each.corners for each in polygons]).dot(axes.T).min(axis=0)
    blocks = []
    for polygon in polygons:
        corners = polygon.corners @ axes.T - low
        steps = np.concatenate([corners[1:], corners[:1]]) - corners
        if ((np.abs(steps) > LENGTH_TOLERANCE_MM).sum(axis=1) > 1).any():
            raise OtherShape
        facing = round(float(polygon.normal @ axes[2]))
        if not facing:
            continue
        # Each side along x of a level face has a block between it and the low corner's planes.
        winding = np.sign(steps[:, 0] @ corners[:, 1]) * (-1 if polygon.is_hole else 1)
        for (x, y, z), (run, _, _) in zip(corners.tolist(), steps.tolist(), strict=True):
            if min(abs(run), y, z) > LENGTH_TOLERANCE_MM:
                centre = (low + np.array((x + run / 2, y / 2, z / 2))) @ axes
                sign = int(facing * winding * np.sign(run))
                blocks.append(block(centre, axes, (abs(run), y, z), sign))
    return blocks


def _name(bands: list[_Band], blocks: list[Primitive]) -> Text:
    if blocks and not bands:
        return Text("block") if len(blocks) == 1 else Text("sum of blocks")
    if len(blocks) == 1 and blocks[0].sign > 0 and all(band.sign < 0 for band in bands):
        return Text("plate with holes")
    if blocks:
        return Text("sum of blocks and cylinders")
    centres = np.array([circle[:3] for band in bands for circle in (band.start, band.end)])
    if np.linalg.matrix_rank(centres - centres[0], tol=10 * LENGTH_TOLERANCE_MM) > 1:
        return Text("round part with holes or pins")
    if all(band.start[3] == band.end[3] for band in bands):
        if len(bands) == 1:
            return Text("disc or cylinder")
        if len(bands) == 2 and is_near(*centres.reshape(2, 2, 3).mean(axis=1)):
            return Text("ring")
    return Text("turned part")

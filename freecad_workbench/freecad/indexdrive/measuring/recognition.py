"""Reads a solid as cylinders, cones and blocks, added or taken away, from dimensions alone.

Every round face that goes all the way round bounds one cylinder or cone: material if it faces
outward, a hole if it faces inward. With those gone, the flat faces' circles are gone too, and what
remains must be square-cornered. Nothing here asks the kernel for a volume, area or inertia.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, field

import numpy as np
import Part

from freecad.indexdrive.measuring.kinds import Array, Shape
from freecad.indexdrive.measuring.moments import vector
from freecad.indexdrive.measuring.primitives import Primitive, block, round_body
from indexdrive.text import Text

_LENGTH_TOLERANCE_MM = 1e-4
_ANGLE_TOLERANCE = 1e-5


@dataclass(frozen=True, eq=False)
class Composite:
    name: Text
    primitives: tuple[Primitive, ...]
    volume: float
    centre: Array
    _by_direction: dict[tuple[float, ...], float] = field(default_factory=dict)

    def about_centre(self, direction: Array) -> float:
        """Remembered, since the copies of a part mostly stand the same way up."""
        key = tuple(direction.round(9).tolist())
        if key not in self._by_direction:
            self._by_direction[key] = sum(p.about(self.centre, direction) for p in self.primitives)
        return self._by_direction[key]


@dataclass(frozen=True, eq=False)
class _Band:
    """A cylindrical or conical face between two circles."""

    ends: Array  # Two rows of x, y, z and radius.
    sign: int
    angle: float

    def matches(self, other: _Band) -> bool:
        either_way = (other.ends, other.ends[::-1])
        return self.sign == other.sign and any(_near(self.ends, each) for each in either_way)

    def primitive(self) -> Primitive:
        span = self.ends[1, :3] - self.ends[0, :3]
        length = math.hypot(*span)
        radius, end_radius = self.ends[:, 3].tolist()
        return round_body(self.ends[0, :3], span / length, length, radius, end_radius, self.sign)


@dataclass(frozen=True, eq=False)
class _Polygon:
    corners: Array
    normal: Array
    is_hole: bool


class _OtherShape(Exception):
    """The formulas do not cover this solid."""


def recognise(solid: Shape) -> Composite | None:
    bands: list[_Band] = []
    polygons: list[_Polygon] = []
    try:
        for face in solid.Faces:
            surface = face.Surface
            if isinstance(surface, Part.Plane):
                polygons += _polygons(face)
            elif isinstance(surface, Part.Cylinder | Part.Cone):
                bands.append(_band(face))
            else:
                return None
        bands = _whole_bands(bands)
        blocks = _blocks(polygons) if polygons else []
    except (_OtherShape, TypeError):  # TypeError: a curve or surface without a Python type.
        return None
    primitives = (*blocks, *(band.primitive() for band in bands))
    volume = sum(each.sign * each.volume for each in primitives)
    if volume <= 0:
        return None
    centre = sum(each.sign * each.volume * each.centre for each in primitives) / volume
    return Composite(_name(bands, blocks), primitives, volume, centre)


def _near(a: Array, b: Array) -> bool:
    return bool(np.abs(a - b).max() < _LENGTH_TOLERANCE_MM)


def _band(face: Shape) -> _Band:
    surface = face.Surface
    origin, direction = vector(surface.Center), vector(surface.Axis)
    u0, u1, v0, v1 = face.ParameterRange
    ends = []
    for v in (v0, v1):
        rim = vector(surface.value(u0, v))
        centre = origin + ((rim - origin) @ direction) * direction
        is_cylinder = isinstance(surface, Part.Cylinder)
        ends.append((*centre, surface.Radius if is_cylinder else math.dist(rim, centre)))
    middle = (u0 + u1) / 2, (v0 + v1) / 2
    arm = vector(surface.value(*middle)) - origin
    outward = vector(face.normalAt(*middle)) @ (arm - (arm @ direction) * direction)
    band = _Band(np.array(ends), 1 if outward > 0 else -1, u1 - u0)
    if _near(band.ends[0, :3], band.ends[1, :3]):
        raise _OtherShape
    for edge in face.Edges:
        if not edge.Degenerated and not _bounds_band(edge, band):
            raise _OtherShape
    return band


def _bounds_band(edge: Shape, band: _Band) -> bool:
    curve = edge.Curve
    if isinstance(curve, Part.Circle):
        return any(_near(np.array((*curve.Center, curve.Radius)), end) for end in band.ends)
    return _is_straight(edge)


def _is_straight(edge: Shape) -> bool:
    return isinstance(edge.Curve, Part.Line | Part.LineSegment)


def _whole_bands(bands: list[_Band]) -> list[_Band]:
    """Joins the halves that STEP files cut round faces into."""
    whole: list[_Band] = []
    unfinished: list[_Band] = []
    for band in bands:
        if other := next((each for each in unfinished if each.matches(band)), None):
            unfinished.remove(other)
            band = _Band(band.ends, band.sign, band.angle + other.angle)
        is_whole = abs(band.angle - math.tau) < _ANGLE_TOLERANCE
        (whole if is_whole else unfinished).append(band)
    if unfinished:
        raise _OtherShape
    return whole


def _polygons(face: Shape) -> list[_Polygon]:
    polygons = []
    outer = face.OuterWire
    for wire in face.Wires:
        edges = wire.Edges
        if all(map(_is_straight, edges)):
            corners = np.array([tuple(each.Point) for each in wire.OrderedVertexes])
            polygons.append(_Polygon(corners, vector(face.normalAt(0, 0)), not wire.isSame(outer)))
        elif not all(isinstance(each.Curve, Part.Circle) for each in edges):
            raise _OtherShape
    return polygons


def _blocks(polygons: list[_Polygon]) -> list[Primitive]:
    first = polygons[0]
    side = first.corners[1] - first.corners[0]
    side /= math.hypot(*side)
    axes = np.array([side, np.cross(first.normal, side), first.normal])
    low = np.concatenate([each.corners for each in polygons]).dot(axes.T).min(axis=0)
    blocks = []
    for polygon in polygons:
        corners = polygon.corners @ axes.T - low
        steps = np.roll(corners, -1, axis=0) - corners
        if ((np.abs(steps) > _LENGTH_TOLERANCE_MM).sum(axis=1) > 1).any():
            raise _OtherShape
        facing = round(float(polygon.normal @ axes[2]))
        # Each side along x of a level face has a block between it and the low corner's planes.
        winding = np.sign(steps[:, 0] @ corners[:, 1]) * (-1 if polygon.is_hole else 1)
        for (x, y, z), (run, _, _) in zip(corners, steps, strict=True):
            if facing and min(abs(run), y, z) > _LENGTH_TOLERANCE_MM:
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
    centres = np.concatenate([band.ends[:, :3] for band in bands])
    if np.linalg.matrix_rank(centres - centres[0], tol=10 * _LENGTH_TOLERANCE_MM) > 1:
        return Text("round part with holes or pins")
    if all(band.ends[0, 3] == band.ends[1, 3] for band in bands):
        if len(bands) == 1:
            return Text("disc or cylinder")
        if len(bands) == 2 and _near(*(band.ends[:, :3].mean(axis=0) for band in bands)):
            return Text("ring")
    return Text("turned part")

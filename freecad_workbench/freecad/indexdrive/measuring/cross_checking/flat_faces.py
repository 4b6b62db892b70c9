"""The outlines of a flat face, where they are whole circles or polygons."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
import Part

from freecad.indexdrive.measuring.integrating.kernel import curve_of, edges_of
from freecad.indexdrive.measuring.kinds import Array, Shape

LENGTH_TOLERANCE_MM = 1e-4

Circle = tuple[float, ...]  # The centre's x, y and z, and the radius.


class OtherShape(Exception):
    """The formulas do not cover this solid."""


class Polygon(NamedTuple):
    corners: Array
    normal: Array
    is_hole: bool


def read_outlines(face: Shape) -> list[Polygon]:
    """Returns the polygons. The circles are those of the round faces, which are read apart."""
    outer, polygons = face.OuterWire, []
    for wire in face.Wires:
        curves = [curve_of(edge) for edge in edges_of(wire)]
        if all(map(is_straight, curves)):
            corners = np.array([tuple(each.Point) for each in wire.OrderedVertexes])
            normal = np.array(tuple(face.normalAt(0, 0)))
            polygons.append(Polygon(corners, normal, not outer.isSame(wire)))
        elif not _is_one_circle(curves):
            raise OtherShape
    return polygons


def is_straight(curve: object) -> bool:
    return isinstance(curve, Part.Line | Part.LineSegment)


def circle_of(curve: Part.Circle) -> Circle:
    return (*curve.Center, curve.Radius)


def is_near(a: Circle, b: Circle) -> bool:
    return math.dist(a, b) < LENGTH_TOLERANCE_MM


def _is_one_circle(curves: list[object]) -> bool:
    if not all(isinstance(each, Part.Circle) for each in curves):
        return False
    first, *others = map(circle_of, curves)
    return all(is_near(first, each) for each in others)

"""Where a load's solids are, so that a part can be put next to them and not into them."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import FreeCAD
import Part

from freecad.indexdrive.measuring.kinds import DocumentObject, Shape
from freecad.indexdrive.measuring.turning.bodies import Body
from freecad.indexdrive.objects.load import cache_of, read_request
from freecad.indexdrive.objects.rotors import rotor_of

# What lies nearer to the shaft than this is the shaft's own: its key, or a circlip.
_KEY_MM, _KEY_SHARE = 2.0, 0.3


def counted(load: DocumentObject) -> list[Shape]:
    """In their global places. FreeCAD's own shape of a Part would lack what is hidden just now,
    and would hold the inserted parts themselves."""
    rotor = rotor_of(load.Document, read_request(load), cache_of(load), lambda done, total: None)
    return [placed_solid(m.body) for m in rotor.counted if m.body.piece.solid is not None]


def centre(shapes: Sequence[Shape]) -> Any:
    """Roughly: by their boxes, of which the table's is much the largest."""
    weighed = [(box.Center, box.DiagonalLength**3) for box in (each.BoundBox for each in shapes)]
    moment = sum((point * weight for point, weight in weighed), FreeCAD.Vector())
    return moment / sum(weight for _, weight in weighed)


def lowest(shapes: Sequence[Shape], frame: Any, radius: float) -> float:
    """Returns the underside of the solids that reach beyond this radius, which a shaft does not."""
    inverse = frame.inverse()

    def reach(shape: Shape) -> float:
        points = (inverse.multVec(vertex.Point) for vertex in shape.Vertexes)
        return max((math.hypot(point.x, point.y) for point in points), default=0.0)

    wide = [shape for shape in shapes if reach(shape) > radius] or shapes
    return min((_span(shape, frame)[0] for shape in wide), default=0.0)


def gaps(
    shapes: Sequence[Shape], frame: Any, shaft_radius: float, radius: float, length: float
) -> list[tuple[float, float]]:
    """The stretches of a shaft, up the frame's Z, around which a part of this radius is clear."""
    inner, walls = shaft_radius + max(_KEY_MM, _KEY_SHARE * shaft_radius), []
    if length > _KEY_MM and radius > inner:
        tube = Part.makeCylinder(radius, length).cut(Part.makeCylinder(inner, length))
        tube.Placement = frame
        near = [each for each in shapes if each.BoundBox.intersect(tube.BoundBox)]
        walls = [_span(solid, frame) for each in near for solid in each.common(tube).Solids]
    found, start = [], 0.0
    for bottom, top in [*sorted(walls), (length, length)]:
        if bottom > start + _KEY_MM:
            found.append((start, bottom))
        start = max(start, top)
    return found


def placed_solid(body: Body) -> Shape:
    shape, matrix = body.piece.solid, FreeCAD.Matrix(*map(float, body.matrix.flat))
    assert shape is not None
    unplaced = matrix.multiply(shape.Placement.inverse().toMatrix())
    return shape.transformed(unplaced, checkScale=True)


def _span(shape: Shape, frame: Any) -> tuple[float, float]:
    inverse = frame.inverse()
    heights = [inverse.multVec(each.Point).z for each in shape.Vertexes]
    return min(heights), max(heights)

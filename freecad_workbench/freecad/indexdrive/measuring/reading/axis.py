"""The axis of rotation, from any of the ways that the user may give it."""

from __future__ import annotations

import math
import unicodedata
from collections.abc import Sequence

import FreeCAD
import numpy as np
import Part

from freecad.indexdrive.measuring.integrating import moments
from freecad.indexdrive.measuring.integrating.kernel import surface_of
from freecad.indexdrive.measuring.integrating.moments import vector
from freecad.indexdrive.measuring.integrating.pieces import PlacedPiece
from freecad.indexdrive.measuring.kinds import Array, Document, DocumentObject, Shape
from freecad.indexdrive.measuring.reading import naming, structure
from freecad.indexdrive.measuring.reading.instances import Instance
from indexdrive.surface.measuring import Axis
from indexdrive.surface.messages import InputError, Text

GLOBAL_AXES = {"x": (1.0, 0.0, 0.0), "y": (0.0, 1.0, 0.0), "z": (0.0, 0.0, 1.0)}

_FARTHEST_MM = 1e9
_SHAPE_ERRORS = (Part.OCCError, FreeCAD.Base.FreeCADError, IndexError, ValueError, TypeError)
# The direction of each kind of datum, in its own coordinates.
_DATUMS = {"App::Line": "x", "PartDesign::Line": "z", "PartDesign::CoordinateSystem": "z"}


def resolve_axis(document: Document, text: str, instances: Sequence[Instance]) -> Axis:
    plain = unicodedata.normalize("NFKC", text).strip().lower()  # Typed with a Japanese keyboard.
    if plain in GLOBAL_AXES:
        return Axis(direction=GLOBAL_AXES[plain])
    if not naming.labelled(document, text) and (not plain or "," in plain or ":" in plain):
        return _from_numbers(plain)
    named = naming.find(document, text, Text("axis (x, y, z, X,Y,Z:DX,DY,DZ or a label)"))
    pieces = [
        piece
        for index, depth in naming.occurrences(document, named, instances).items()
        if instances[index].reason_left_out(False, depth) in (None, "excluded")
        for piece in instances[index].pieces()
        if piece.piece.solid is not None
    ]
    if pieces and not named.element and not _is_drawing_aid(named.obj):
        axis = axis_of_parts(pieces)
    else:
        axis = _axis_of_reference(document, named)
    if axis is None:
        raise InputError(
            Text(
                "“{name}” has no single axis. Name a datum line, a round part, or one round face "
                "or edge (such as Table.Face1), or give the axis as X,Y,Z:DX,DY,DZ.",
                name=text,
            )
        )
    return axis


def axis_text(axis: Axis) -> str:
    """As `resolve_axis` takes it."""
    for name, direction in GLOBAL_AXES.items():
        if axis == Axis(direction=direction):
            return name
    halves = axis.point_mm, axis.direction
    return ":".join(",".join(f"{each:.10g}" for each in half) for half in halves)


def _from_numbers(text: str) -> Axis:
    try:
        point, direction = ([float(n) for n in half.split(",")] for half in text.split(":"))
    except ValueError:
        point = direction = []
    in_range = all(abs(each) < _FARTHEST_MM for each in point + direction)
    if len(point) == len(direction) == 3 and in_range and math.hypot(*direction) > 0:
        return _axis(np.array(point), np.array(direction))
    raise InputError(
        Text(
            "The axis “{axis}” cannot be used. Give x, y, z, a label, or a point in mm and a "
            "direction that is not zero, such as 100,0,0:0,0,1.",
            axis=text,
        )
    )


def _axis(point: Array, direction: Array, matrix: Array = moments.IDENTITY) -> Axis:
    x, y, z = (moments.placed_points(matrix, point) + 0.0).tolist()
    direction = matrix[:3, :3] @ direction
    dx, dy, dz = (direction / math.hypot(*direction) + 0.0).tolist()
    return Axis((x, y, z), (dx, dy, dz))


def _is_drawing_aid(obj: DocumentObject) -> bool:
    """A path to one of these within a Body also leads to the Body's solid, which is not meant."""
    source = obj.getLinkedObject()
    return source.TypeId in _DATUMS or bool(source.isDerivedFrom("Part::Part2DObject"))


def element_points(document: Document, name: str) -> Array | None:
    """Returns points of the face or edge that `name` ends in, or None if it names no such thing."""
    try:
        named = naming.find(document, name, Text("object"))
        if not named.element or not (rooted := _rooted(document, named)):
            return None
        element = Part.getShape(*rooted).getElement(named.element)
        return np.array([tuple(each.Point) for each in element.Vertexes])
    except (*_SHAPE_ERRORS, InputError):
        return None


def _rooted(document: Document, named: naming.Named) -> tuple[DocumentObject, str] | None:
    """The object at the top of the tree, and the path from there."""
    path = list(named.path or [named.obj.Name])
    if not named.path and named.obj.Document is not document:
        return None  # Where it stands depends on which link leads to it.
    root = document.getObject(path[0])
    while parent := _holder(root):
        root = parent
        path.insert(0, root.Name)
    return root, "".join(each + "." for each in path[1:])


def _axis_of_reference(document: Document, named: naming.Named) -> Axis | None:
    """The axis of a datum, of a sketch or line of one edge, or of one face or edge."""
    if (rooted := _rooted(document, named)) is None:
        return None
    root, sub = rooted
    if named.obj.TypeId in _DATUMS:
        direction = np.array(GLOBAL_AXES[_DATUMS[named.obj.TypeId]])
        matrix = root.getSubObject(sub, structure.GET_MATRIX)
        return None if matrix is None else _axis(np.zeros(3), direction, moments.as_array(matrix))
    try:
        shape = Part.getShape(root, sub)
        if named.element:
            shape = shape.getElement(named.element)
        elements = [] if shape.isNull() else shape.Faces or shape.Edges
        return _axis_of_element(elements[0]) if len(elements) == 1 else None
    except _SHAPE_ERRORS:
        return None


def _holder(obj: DocumentObject) -> DocumentObject | None:
    """The object whose coordinates this one is placed in."""
    for each in obj.InList:
        if structure.is_link(each) and obj in structure.elements(each):
            return each
        if each.TypeId == "App::Origin" or (
            obj.TypeId == "App::Origin" and getattr(each, "Origin", None) is obj
        ):
            return each
    return obj.getParentGeoFeatureGroup()


def _axis_of_element(element: Shape) -> Axis | None:
    geometry = element.Surface if element.ShapeType == "Face" else element.Curve
    if isinstance(geometry, Part.Cylinder | Part.Cone | Part.Toroid | Part.Circle):
        return _axis(vector(geometry.Center), vector(geometry.Axis))
    if isinstance(geometry, Part.Line | Part.LineSegment):
        start, end = (vector(each.Point) for each in element.Vertexes)
        return _axis(start, end - start)
    if isinstance(geometry, Part.Plane) and len(rim := element.OuterWire.Edges) == 1:
        return _axis_of_element(rim[0])
    return None


def axis_of_parts(pieces: list[PlacedPiece]) -> Axis | None:
    """The axis of the widest cylinder or cone, if the parts are centred on it."""
    rounds = []
    for placed in pieces:
        for face in placed.piece.solid.Faces:
            surface = surface_of(face)
            if isinstance(surface, Part.Cylinder | Part.Cone):
                axis = _axis(vector(surface.Center), vector(surface.Axis), placed.matrix)
                rim = np.array([tuple(each.Point) for each in face.Vertexes])
                radius = moments.distances(moments.placed_points(placed.matrix, rim), axis).max()
                rounds.append((float(radius), axis))
    if not rounds:
        return None
    radius, widest = max(rounds, key=lambda each: each[0])
    if not all(_same_line(widest, axis) for r, axis in rounds if r > radius - 1e-4):
        return None
    total = sum(moments.transformed(each.piece.moments, each.matrix) for each in pieces)
    gyration = math.sqrt(moments.about(total, widest) / moments.amount(total))
    return widest if moments.distances(moments.centre(total), widest) < gyration / 4 else None


def _same_line(a: Axis, b: Axis) -> bool:
    points = np.array(b.point_mm) + np.outer((0, 100), b.direction)
    return bool(moments.distances(points, a).max() < 1e-3)

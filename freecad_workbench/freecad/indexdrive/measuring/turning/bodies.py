"""The solids of a model one by one, since the solids of one object may be on different sides."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
import Part

from freecad.indexdrive.measuring.integrating import moments
from freecad.indexdrive.measuring.integrating.kernel import surface_of
from freecad.indexdrive.measuring.integrating.meshing import box_triangles
from freecad.indexdrive.measuring.integrating.pieces import Piece, PlacedPiece, box_of
from freecad.indexdrive.measuring.kinds import Array, Document
from freecad.indexdrive.measuring.reading import naming
from freecad.indexdrive.measuring.reading.instances import Instance
from indexdrive.surface.measuring import Axis
from indexdrive.surface.messages import Text

KERNEL_ERRORS = (Part.OCCError, RuntimeError, IndexError, ValueError, TypeError)

_ON_LINE_MM = 0.05
_TRIFLE_MM, _TRIFLE_SHARE, _MANY_FACES = 150, 0.25, 60  # The share is of the largest solid's size.
_ONE_SOLID = re.compile(r".+\.Solid\d+")


class Cylinder(NamedTuple):
    """A cylindrical face. `ends` are two points of its axis, and `arc` is in radians."""

    radius: float
    ends: Array
    is_outer: bool
    arc: float

    @property
    def length(self) -> float:
        return float(np.linalg.norm(self.ends[1] - self.ends[0]))

    @property
    def axis(self) -> Axis:
        return line(self.ends[0], self.ends[1] - self.ends[0])

    def is_on(self, axis: Axis) -> bool:
        is_parallel = abs(np.dot(self.axis.direction, axis.direction)) > 1 - 1e-6
        return bool(is_parallel and moments.distances(self.ends, axis).max() < _ON_LINE_MM)


@dataclass(frozen=True, eq=False)
class Body:
    """One solid of an instance, placed in global coordinates.

    `name` is the instance's path, followed by `Solid3` or the like where the path holds several.
    `index` is the solid's place in its instance; or None, where a box stands for a faulty shape.
    With `is_trifle`, it is small and slow to mesh, so its box serves for its facets.
    """

    instance: Instance
    index: int | None
    piece: Piece
    matrix: Array
    name: str
    is_trifle: bool = False

    @property
    def label(self) -> str:
        return self.instance.label

    @property
    def facets(self) -> Array:
        """In the solid's own coordinates."""
        triangles = () if self.is_trifle else self.piece.triangles()
        return triangles if len(triangles) else box_triangles(self.piece.box)

    @cached_property
    def moments(self) -> Array:
        """Of its facets, at a density of 1."""
        key = "box_moments" if self.is_trifle else "facet_moments"
        if key not in self.piece.notes:
            own = moments.from_triangles(self.facets)
            is_sound = moments.could_be_a_body(own)
            boxed = moments.of_boxes(self.piece.box[None] + [[-0.01], [0.01]])[0]
            self.piece.notes[key] = own if is_sound else boxed
        return moments.transformed(self.piece.notes[key], self.matrix)

    @cached_property
    def cylinders(self) -> list[Cylinder]:
        if "cylinders" not in self.piece.notes:
            self.piece.notes["cylinders"] = list(_cylinders(self.piece))
        scale = moments.volume_scale(self.matrix) ** (1 / 3)
        return [
            each._replace(
                radius=each.radius * scale, ends=moments.placed_points(self.matrix, each.ends)
            )
            for each in self.piece.notes["cylinders"]
        ]

    @property
    def size(self) -> float:
        """The diagonal of its box, in mm."""
        return float(np.linalg.norm(self.matrix[:3, :3] @ np.ptp(self.piece.box, axis=0)))


def bodies_of(instances: Sequence[Instance]) -> list[Body]:
    """Returns none for an instance that has no shape at all, such as a broken link."""
    placed = [
        (instance, instance.path, index, each)
        for instance in instances
        if moments.volume_scale(instance.matrix) > 0
        for index, each in list(enumerate(instance.pieces())) or _boxed(instance)
    ]
    totals, seen = Counter(path for _, path, _, _ in placed), Counter[str]()
    bodies = []
    for instance, path, index, each in placed:
        seen[path] += 1
        name = f"{path}Solid{seen[path]}" if totals[path] > 1 else path
        bodies.append(Body(instance, index, each.piece, each.matrix, name))
    limit = min(_TRIFLE_MM, _TRIFLE_SHARE * max((each.size for each in bodies), default=0))
    return [
        replace(each, is_trifle=True) if each.size < limit and _is_intricate(each.piece) else each
        for each in bodies
    ]


def _is_intricate(piece: Piece) -> bool:
    """A round solid keeps its facets, since it may be a shaft, a bearing or a gear."""
    sides = np.sort(np.ptp(piece.box, axis=0))
    if np.isclose(sides[1], sides[::2], rtol=0.01).any() and piece.is_analytic:
        return False
    return piece.face_count > (_MANY_FACES if piece.is_analytic else _MANY_FACES // 5)


def bodies_named(
    document: Document, name: str, bodies: Sequence[Body], *, with_copies: bool
) -> list[Body]:
    """Returns the solids that a label or a path means. `with_copies` takes a row's label too."""
    if found := [each for each in bodies if each.name == name]:
        return found
    if with_copies and (found := [each for each in bodies if each.label == name]):
        return found
    if _ONE_SOLID.fullmatch(name) and not naming.labelled(document, name):
        naming.find(document, name.rpartition("Solid")[0], Text("object"))
        return []
    named = naming.find(document, name, Text("object"))
    within = naming.occurrences(document, named, [each.instance for each in bodies])
    return [bodies[index] for index in within]


def line(point: Array, direction: Array) -> Axis:
    return Axis(tuple(point.tolist()), tuple((direction / np.linalg.norm(direction)).tolist()))


def _boxed(instance: Instance) -> list[tuple[int | None, PlacedPiece]]:
    """The box round its last shape, or round its open mesh."""
    source = instance.source
    shape = getattr(source, "Mesh" if source.isDerivedFrom("Mesh::Feature") else "Shape", None)
    if shape is None or not shape.BoundBox.isValid():
        return []
    piece = Piece(None, box_triangles(box_of(shape) + np.array([[-0.01], [0.01]])))
    unplace = moments.as_array(shape.Placement.inverse().toMatrix())
    return [(None, PlacedPiece(piece, instance.matrix @ unplace))]


def _cylinders(piece: Piece) -> Iterator[Cylinder]:
    for face in piece.solid.Faces if piece.solid is not None else ():
        if not isinstance(surface := surface_of(face), Part.Cylinder):
            continue
        try:
            first, last, low, high = face.ParameterRange
            middle = ((first + last) / 2, (low + high) / 2)
            arm = face.valueAt(*middle) - surface.Center
            is_outer = face.normalAt(*middle).dot(arm) > 0
        except KERNEL_ERRORS:
            continue
        ends = np.array([tuple(surface.Center + surface.Axis * each) for each in (low, high)])
        if 1e-6 < high - low < 1e9:
            yield Cylinder(surface.Radius, ends, is_outer, last - first)

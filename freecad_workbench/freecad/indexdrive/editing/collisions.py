"""Names the parts of the model that an inserted part runs into."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import FreeCAD
import numpy as np
import Part

from freecad.indexdrive.editing import clearance, seats
from freecad.indexdrive.identity import kind_of
from freecad.indexdrive.measuring import PieceCache
from freecad.indexdrive.measuring.kinds import DocumentObject, Shape
from freecad.indexdrive.measuring.turning.bodies import Body
from freecad.indexdrive.measuring.wording import some_of
from freecad.indexdrive.objects import inserted, properties, references, rotors
from freecad.indexdrive.objects.load import Request, cache_of
from freecad.indexdrive.objects.parts import COLLISIONS
from freecad.indexdrive.objects.revision import layout_revision
from indexdrive.surface.messages import InputError, Text

_NEGLIGIBLE_MM3 = 1.0  # Faces that only touch may share a sliver.


def review(parts: Sequence[DocumentObject]) -> None:
    """Stores on each part what it runs into. It works only after something has moved or changed."""
    places = [(part.Placement.toMatrix().A, part.Shape.hashCode()) for part in parts]
    for part in parts:
        stamp = (layout_revision(part.Document), places)
        if getattr(part.Proxy, "collisions", None) != stamp:
            properties.add_properties(part, COLLISIONS)
            properties.store(part, {"RunsInto": list(dict.fromkeys(_obstacles(part, parts)))})
            part.Proxy.collisions = stamp


def warnings(parts: Sequence[DocumentObject]) -> list[Text]:
    return [
        Text(
            "“{part}” runs into {others}. Its outline is an estimate, so check the clearance with "
            "the maker's drawing.",
            part=part.Label,
            others=some_of([Text("“{name}”", name=label) for label in part.RunsInto]),
        )
        for part in parts
        if getattr(part, "RunsInto", [])
    ]


def _obstacles(part: DocumentObject, parts: Sequence[DocumentObject]) -> Iterator[str]:
    document, sizing, shape = part.Document, inserted.sizing_of(part), _global_shape(part)
    if sizing is None or shape.isNull():
        return
    for other in parts:
        if other is not part and not inserted.is_surplus(other):
            yield from [other.Label] * _overlap(shape, _global_shape(other))
    load, shaft = sizing.Load, seats.shaft_path(part, sizing)
    cache = cache_of(load) if load and kind_of(load) == "load" else PieceCache()
    try:
        own = (
            references.objects_on(document, references.part_path(document, shaft)) if shaft else []
        )
        scene, _ = rotors.scene_of(document, Request(()), cache, lambda done, total: None)
    except InputError:  # The sizing says what cannot be read.
        return
    for body in scene.bodies:
        is_near = body.piece.solid is not None and _box(body).intersect(shape.BoundBox)
        if is_near and body not in scene.hidden and not _is_part(body, own):
            yield from [body.label] * _overlap(shape, clearance.placed_solid(body))


def _is_part(body: Body, on_path: Sequence[DocumentObject]) -> bool:
    return bool(on_path) and body.instance.path.split(".")[-2] == on_path[-1].Name


def _global_shape(part: DocumentObject) -> Shape:
    shape = Part.Shape(part.Shape)
    if not shape.isNull():
        shape.Placement = part.getGlobalPlacement()
    return shape


def _box(body: Body) -> FreeCAD.BoundBox:
    """Returns a box around the placed solid, without placing the solid itself."""
    low, high = body.piece.box
    centre = body.matrix[:3, :3] @ (low + high) / 2 + body.matrix[:3, 3]
    reach = np.abs(body.matrix[:3, :3]) @ (high - low) / 2
    return FreeCAD.BoundBox(*(centre - reach).tolist(), *(centre + reach).tolist())


def _overlap(shape: Shape, other: Shape) -> bool:
    if other.isNull() or not shape.BoundBox.intersect(other.BoundBox):
        return False
    try:
        return bool(shape.common(other).Volume > _NEGLIGIBLE_MM3)
    except Part.OCCError:  # Their boxes overlap, so it is safer to name the part.
        return True

"""The solids that one document object holds, and what is wrong with them."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import FreeCAD
import numpy as np
import Part

from freecad.indexdrive.measuring.integrating import moments
from freecad.indexdrive.measuring.integrating.kernel import (
    is_closed,
    shells_of,
)
from freecad.indexdrive.measuring.integrating.meshing import coarse_triangles, outward
from freecad.indexdrive.measuring.integrating.pieces import Piece, PieceCache, PlacedPiece, box_of
from freecad.indexdrive.measuring.kinds import Array, DocumentObject
from freecad.indexdrive.measuring.reading.sewing import box_round, is_flat, sewn, split
from freecad.indexdrive.measuring.reading.staleness import Staleness
from indexdrive.surface.messages import Text

# Words one warning for all the parts that it holds for.
Doubt = Callable[[Sequence[str | Text]], Text]


@dataclass(frozen=True, eq=False)
class Geometry:
    """In the object's own coordinates. A `fault` is a refusal, if the object is to count.

    `loose` is the moments of a box round its faces that enclose nothing, if it has any.
    """

    pieces: tuple[PlacedPiece, ...] = ()
    fault: Text | None = None
    doubts: tuple[Doubt, ...] = ()
    loose: Array = None


def read_geometry(obj: DocumentObject, cache: PieceCache, staleness: Staleness) -> Geometry:
    if fault := staleness.fault(obj):
        return Geometry(fault=fault)
    is_mesh = obj.isDerivedFrom("Mesh::Feature")
    geometry = _from_mesh(obj) if is_mesh else _from_shape(obj, cache)
    if staleness.is_changed(obj):
        return replace(geometry, doubts=(*geometry.doubts, _not_recomputed))
    return geometry


def open_surface(label: str) -> Text:
    return Text(
        "“{part}” has an open shell or loose faces, which enclose no volume. "
        "Make it a closed solid, or hide or exclude it.",
        part=label,
    )


def _from_shape(obj: DocumentObject, cache: PieceCache) -> Geometry:
    shape = obj.Shape
    if shape.isNull():
        if obj.TypeId.endswith("Python") or getattr(obj, "Tip", True) is None:
            return Geometry()
        return Geometry(
            fault=Text(
                "“{part}” has no shape: it was never computed, or the file is damaged. "
                "Recompute the model in FreeCAD and save it, or hide or exclude the part.",
                part=obj.Label,
            )
        )
    listed, surfaces = split(shape)
    solids = []
    for solid in listed:
        if all(map(is_closed, shells := shells_of(solid))):
            solids.append(solid)
        else:
            surfaces += shells
    shells, loose = sewn(surfaces) if surfaces and not is_flat(surfaces) else ([], [])
    unplace = moments.as_array(shape.Placement.inverse().toMatrix())
    placed = map(
        cache.placed, solids + [each if each.Solids else Part.Solid(each) for each in shells]
    )
    pieces = tuple(PlacedPiece(each.piece, unplace @ each.matrix) for each in placed)
    around = None
    if loose and not is_flat(loose):
        whole = Part.makeCompound(loose)
        around = moments.transformed(box_round(coarse_triangles(whole), box_of(whole)), unplace)
    return Geometry(pieces, doubts=(_filled,) * bool(shells), loose=around)


def _from_mesh(obj: DocumentObject) -> Geometry:
    mesh = obj.Mesh.copy()
    mesh.Placement = FreeCAD.Placement()
    if not mesh.CountFacets:
        return Geometry()
    if not mesh.isSolid():
        return Geometry(loose=box_round(_triangles(mesh), box_of(mesh)))
    if mesh.hasNonUniformOrientedFacets():
        mesh.harmonizeNormals()
    shells = [_triangles(each) for each in mesh.getSeparateComponents()]
    if len({moments.amount(moments.from_triangles(each)) > 0 for each in shells}) > 1:
        return Geometry(
            fault=Text(
                "Part of the mesh “{part}” faces inward, and could be a cavity or a body. "
                "Flip its normals or make it a solid, or hide or exclude it.",
                part=obj.Label,
            )
        )
    # Each shell is a solid of its own, so that the overlap test compares them.
    pieces = (PlacedPiece(Piece(None, outward(each)), moments.IDENTITY) for each in shells)
    return Geometry(tuple(pieces), doubts=(_meshed,))


def _triangles(mesh: Any) -> Array:
    points, facets = mesh.Topology
    return np.array([tuple(each) for each in points])[np.array(facets)]


def _filled(parts: Sequence[str | Text]) -> Text:
    return Text("A closed shell was measured as if filled solid: {parts}.", parts=parts)


def _meshed(parts: Sequence[str | Text]) -> Text:
    return Text("A mesh was measured as its facets stand: {parts}.", parts=parts)


def _not_recomputed(parts: Sequence[str | Text]) -> Text:
    return Text(
        "Changes to {parts} were not recomputed, so the last computed shape was measured. "
        "Recompute the model in FreeCAD and save it.",
        parts=parts,
    )

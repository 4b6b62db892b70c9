"""Reads a STEP file into a document. FreeCAD's own importer would keep names, but crashes 0.20."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from pathlib import Path

import FreeCAD
import Part

from freecad.indexdrive.measuring.integrating.pieces import copy_key, unplaced
from freecad.indexdrive.measuring.kinds import Document, DocumentObject, Shape
from freecad.indexdrive.measuring.reading.density import OFFERED_PROPERTY
from freecad.indexdrive.measuring.reading.limits import require_few_parts
from freecad.indexdrive.measuring.reading.sewing import is_flat, sewn, split
from freecad.indexdrive.measuring.reading.step_text import (
    StepSolid,
    step_materials,
    step_solids,
    verify_step,
)
from indexdrive.surface.messages import InputError, Text

_UNITS_MM = (1.0, 25.4, 1000.0, 10.0)


def open_step(path: Path, *, with_densities: bool = False) -> Document:
    """Each solid becomes an object named Solid1, Solid2, …; a further copy, a link to the first.

    The file's densities are used only if asked for, since many programs write steel's by default.
    """
    entities = verify_step(path)
    listed, materials = step_solids(entities), step_materials(entities)
    if with_densities and not materials:
        raise InputError(Text("The model {path} carries no density.", path=path))
    shape = Part.read(str(path))
    solids, surfaces = ([], []) if shape.isNull() else split(shape)
    shells, loose = sewn(surfaces)
    require_few_parts(len(solids) + len(surfaces))
    document = FreeCAD.newDocument()
    parts = _add_bodies(document, solids + shells)
    _add_surfaces(document, loose, [each for each in listed if each.is_surface])
    if len(parts) + len(loose) < (count := sum(not each.is_surface for each in listed)):
        raise InputError(
            Text(
                "The model {path} holds {listed} different solids, but FreeCAD read only {read}. "
                "Export it again.",
                path=path,
                listed=count,
                read=len(parts),
            )
        )
    products = product_names([local for local, _ in parts], listed)
    for (_, copies), name, label in zip(parts, products, _labels(products), strict=True):
        if name in materials and (name or len(parts) == 1):
            holder = "Material" if with_densities else OFFERED_PROPERTY
            card = {"Name": materials[name].name, "Density": f"{materials[name][1]} kg/m^3"}
            copies[0].addProperty("App::PropertyMap", holder, "Indexdrive")
            setattr(copies[0], holder, card)
        for number, obj in enumerate(copies if label else (), start=1):
            obj.Label = label if number == 1 else f"{label} ({number})"
    for obj in document.Objects:
        obj.purgeTouched()
    return document


def _add_bodies(
    document: Document, bodies: list[Shape]
) -> list[tuple[Shape, list[DocumentObject]]]:
    """Each different body in its own coordinates, with the objects that place it."""
    parts = []
    known: dict[object, list[tuple[Shape, list[DocumentObject]]]] = {}
    for number, body in enumerate(bodies, start=1):
        local = unplaced(body)[0] if body.ShapeType == "Solid" else body.copy()
        alike = known.setdefault(copy_key(local), [])
        if copies := next((objects for each, objects in alike if each.isPartner(local)), None):
            link = document.addObject("App::Link", f"Solid{number}")
            link.LinkedObject, link.Placement = copies[0], body.Placement
            copies.append(link)
        else:
            obj = document.addObject("Part::Feature", f"Solid{number}")
            obj.Shape = body
            alike.append((local, [obj]))
            parts.append(alike[-1])
    return parts


def _add_surfaces(document: Document, surfaces: list[Shape], listed: list[StepSolid]) -> None:
    """Each under its product's name. Flat ones go together, or the faces of a part that cannot be
    sewn would each pass for a drawing aid."""
    locals_ = [_at_origin(each) for each in surfaces]
    kinds = {copy_key(each): each for each in locals_}
    labels = dict(zip(kinds, _labels(product_names(list(kinds.values()), listed)), strict=True))
    unnamed, first = [], dict[str, DocumentObject]()
    for surface, local in zip(surfaces, locals_, strict=True):
        if not (label := labels[copy_key(local)]) or is_flat([surface]):
            unnamed.append(surface)
        elif label in first:
            link = document.addObject("App::Link", "Surface")
            link.LinkedObject, link.Placement = first[label], surface.Placement
        else:
            first[label] = document.addObject("Part::Feature", "Surface")
            first[label].Shape, first[label].Label = surface, label
    if unnamed:
        document.addObject("Part::Feature", "Surfaces").Shape = Part.makeCompound(unnamed)


def _at_origin(surface: Shape) -> Shape:
    local = (surface.Shells or surface.Faces)[0]  # A second handle on the same geometry.
    local.Placement = FreeCAD.Placement()
    return local


def product_names(bodies: list[Shape], listed: list[StepSolid]) -> list[str]:
    """A body takes a name only if its vertices and faces fit that solid alone, and no other body's
    do. Under a wrong name it would be given another part's mass."""
    at_vertex: dict[object, set[int]] = {}
    for index, body in enumerate(bodies):
        faces = body.countElement("Face")
        for vertex in body.Vertexes:
            at_vertex.setdefault((faces, *_rounded(vertex.Point, 1)), set()).add(index)
    claims: list[set[str]] = [set() for _ in bodies]
    for solid in listed:
        fitting = _fitting(solid, at_vertex)
        for index in fitting:
            claims[index].add(solid.product if len(fitting) == 1 else "")
    return [each.pop() if len(each) == 1 else "" for each in claims]


def _labels(names: list[str]) -> list[str]:
    counts, used = Counter(names), Counter[str]()
    labels = []
    for name in names:
        used[name] += 1
        labels.append(f"{name}-{used[name]}" if name and counts[name] > 1 else name)
    return labels


def _fitting(solid: StepSolid, at_vertex: dict[object, set[int]]) -> set[int]:
    """The kernel may add vertices, and has changed the unit."""
    found: set[int] = set()
    for unit in _UNITS_MM if solid.vertices else ():
        keys = [(solid.face_count, *_rounded(each, unit)) for each in solid.vertices]
        found |= set.intersection(*sorted((at_vertex.get(each, set()) for each in keys), key=len))
    return found


def _rounded(point: Iterable[float], unit_mm: float) -> list[int]:
    """To 1 µm, with the cut away from the halves on which sizes in inches fall."""
    return [round(each * unit_mm * 1000 + 0.0371) for each in point]

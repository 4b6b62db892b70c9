"""Which of a document's parts a load covers, and which objects hold a measured row's settings."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from freecad.indexdrive.identity import kind_of
from freecad.indexdrive.measuring import PieceCache
from freecad.indexdrive.measuring.kinds import Document, DocumentObject
from freecad.indexdrive.measuring.reading import naming, structure
from freecad.indexdrive.measuring.reading.density import (
    DENSITY_PROPERTY,
    EXCLUDE_PROPERTY,
    MASS_PROPERTY,
    MATERIAL_PROPERTY,
    WORKPIECE_PROPERTY,
)
from freecad.indexdrive.measuring.reading.instances import Instance
from freecad.indexdrive.measuring.reading.sight import Sight
from freecad.indexdrive.measuring.reading.staleness import Staleness
from freecad.indexdrive.measuring.reading.walk import Walk
from freecad.indexdrive.objects.properties import Property, add_properties, store
from indexdrive.surface.materials import shipped_name
from indexdrive.surface.measuring import PartOverride
from indexdrive.surface.messages import InputError, Text

Overrides = Mapping[DocumentObject, PartOverride]

_SETTINGS = {
    MASS_PROPERTY: Property("Float", Text("The known mass in kg. 0 means none."), "Indexdrive"),
    DENSITY_PROPERTY: Property("Float", Text("The density in kg/m³. 0 means none."), "Indexdrive"),
    MATERIAL_PROPERTY: Property(
        "String", Text("A material's name, such as SUS304, in place of a density."), "Indexdrive"
    ),
    EXCLUDE_PROPERTY: Property("Bool", Text("Leave it out."), "Indexdrive"),
    WORKPIECE_PROPERTY: Property(
        "Bool", Text("One at every station, and any station may be empty."), "Indexdrive"
    ),
}


def instances(
    document: Document,
    overrides: Overrides,
    cache: PieceCache,
    *,
    include_hidden: bool = False,
    sight: Sight | None = None,
) -> list[Instance]:
    walk = Walk(overrides, include_hidden, cache, Staleness(naming.documents_of(document)), sight)
    return walk.instances(document)


def covered(document: Document, parts: Sequence[str], found: Sequence[Instance]) -> dict[int, int]:
    """The indexes of the instances within `parts`, each with the step at which it is named."""
    named = [naming.find(document, path, Text("object")) for path in parts]
    return {k: v for each in named for k, v in naming.occurrences(document, each, found).items()}


def unselected(
    document: Document, parts: Sequence[str], found: Sequence[Instance]
) -> dict[str, str]:
    """The labels of the visible solids that `parts` leave out, by their internal names."""
    within = covered(document, parts, found)
    # An Assembly leaves the originals of its parts lying in the document. They are no more parts.
    assembled = {
        found[index].source
        for index in within
        if any(structure.is_assembly(step.obj) for step in found[index].trail)
    }
    placing = (
        standing(each, document)
        for index, each in enumerate(found)
        if index not in within and not each.reason_left_out(False) and has_solid(each.source)
    )
    return {obj.Name: obj.Label for obj in placing if obj not in assembled}


def top_paths(document: Document, cache: PieceCache) -> tuple[str, ...]:
    """Of the objects at the top of the tree that hold a visible solid, excluded or not."""
    return tuple(
        dict.fromkeys(
            f"{each.trail[0].obj.Name}."
            for each in instances(document, {}, cache)
            if each.reason_left_out(False) in (None, "excluded")
            and has_solid(each.source)
            and not kind_of(each.source)
        )
    )


def weight_holders(document: Document, row: Sequence[Instance]) -> list[DocumentObject]:
    """Where a row's mass or density goes: on its original, or else on the links that bring it."""
    holders = []
    for each in row:
        obj = next((step.obj for step in each.trail if step.obj.Label == each.label), each.source)
        if obj.Document is not document:
            obj = standing(each, document)
            if obj.getLinkedObject() is not each.source:
                raise elsewhere(each.label, each.source)
        holders.append(structure.body_of(obj) or obj)
    return list(dict.fromkeys(holders))


def exclusion_holders(document: Document, row: Sequence[Instance]) -> list[DocumentObject]:
    """The objects that exclude a row, or that would."""
    holders = []
    for each in row:
        if kind_of(each.source):
            raise InputError(Text("The sizing counts “{part}” by its catalog.", part=each.label))
        excluded = [step.obj for step in each.trail if step.is_excluded]
        holders += excluded or [step.obj for step in each.trail if not step.is_original][-1:]
        if any(obj.Document is not document for obj in holders):
            raise elsewhere(each.label, each.source)
    return list(dict.fromkeys(holders))


def write_settings(overrides: Overrides) -> None:
    for obj, override in overrides.items():
        material = shipped_name(override.density_kg_m3)
        values = {
            MASS_PROPERTY: override.mass_kg or 0.0,
            DENSITY_PROPERTY: 0.0 if material else override.density_kg_m3 or 0.0,
            MATERIAL_PROPERTY: material or "",
            EXCLUDE_PROPERTY: override.exclude,
        }
        wanted = [name for name, value in values.items() if value]
        add_properties(obj, {k: _SETTINGS[k] for k in wanted if k not in obj.PropertiesList})
        store(obj, {k: v for k, v in values.items() if k in obj.PropertiesList})
        if override.workpiece is not None:
            write_workpiece(obj, override.workpiece)
        # A Body that has no settings would fall back on those of its features.
        for feature in obj.Group if obj.isDerivedFrom("Part::BodyBase") else ():
            write_settings({feature: PartOverride(feature.Label)})


def write_workpiece(obj: DocumentObject, answer: bool) -> None:
    add_properties(obj, {WORKPIECE_PROPERTY: _SETTINGS[WORKPIECE_PROPERTY]})
    store(obj, {WORKPIECE_PROPERTY: answer})


def workpiece_holders(document: Document, row: Sequence[Instance]) -> list[DocumentObject]:
    """The object that has the answer already, or else the original, or the link that brings it."""
    holders = []
    for each in row:
        own = [step.obj for step in each.trail if step.obj.Document is document]
        answered = (obj for obj in own if WORKPIECE_PROPERTY in obj.PropertiesList)
        holder = next(answered, own[-1])
        holders.append(structure.body_of(holder) or holder)
    return list(dict.fromkeys(holders))


def exclude(obj: DocumentObject) -> None:
    """Leaves its mass and density as they are."""
    add_properties(obj, {EXCLUDE_PROPERTY: _SETTINGS[EXCLUDE_PROPERTY]})
    store(obj, {EXCLUDE_PROPERTY: True})


def standing(instance: Instance, document: Document) -> DocumentObject:
    """The innermost object of this document that places it."""
    own = [s.obj for s in instance.trail if not s.is_original and s.obj.Document is document]
    return own[-1]


def has_solid(obj: DocumentObject) -> bool:
    """Without integrating it. A mesh or a broken link may be one too."""
    if not obj.isDerivedFrom("Part::Feature"):
        return True
    return not obj.Shape.isNull() and obj.Shape.countElement("Shell") > 0


def elsewhere(label: str, obj: DocumentObject) -> InputError:
    return InputError(
        Text(
            "“{part}” lies within the linked file {file}. Open that file to change it.",
            part=label,
            file=obj.Document.Label,
        )
    )

"""What kind of thing a document object is, and what it holds or repeats."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from contextlib import suppress

import FreeCAD

from freecad.indexdrive.measuring.kinds import Document, DocumentObject
from indexdrive.surface.messages import InputError, Text

# What `getSubObject` is to return.
GET_OBJECT, GET_MATRIX = 1, 4

# Unbound, because looking a method up on a FreeCAD object takes ten times as long as the call.
is_a: Callable[[DocumentObject, str], bool] = FreeCAD.DocumentObject.isDerivedFrom
has_extension: Callable[[DocumentObject, str], bool] = FreeCAD.DocumentObject.hasExtension

# The usual names of the properties through which an object takes in another's material.
MATERIAL_INPUTS = ("Base", "Shapes", "Objects", "Source", "Additions", "Components")
MORE_MATERIAL_INPUTS = {"Part::Fuse": ("Tool",), "Part::Thickness": ("Faces",)}
BOOLEANS = ("Part::Cut", "Part::Common", "Part::MultiCommon")
_DRAFT_ARRAYS = ("Array", "PathArray", "PathTwistedArray", "PointArray")


def cycle_error(obj: DocumentObject) -> InputError:
    return InputError(Text("“{part}” contains a link to itself.", part=obj.Label))


def is_link(obj: DocumentObject) -> bool:
    return has_extension(obj, "App::LinkBaseExtension")


def is_fused(obj: DocumentObject) -> bool:
    """A fused Draft array of links is a shape of its own. A link to one would echo `Fuse`."""
    return bool(is_a(obj, "Part::Feature") and getattr(obj, "Fuse", False))


def elements(link: DocumentObject) -> list[DocumentObject]:
    """The objects that a link group or an expanded link array holds."""
    try:
        return list(link.getLinkExtProperty("ElementList"))
    except AttributeError:
        return []


def is_unmanaged(obj: DocumentObject) -> bool:
    """A link whose add-on, such as Assembly3, is not here to tell FreeCAD what it holds."""
    if not obj.TypeId.endswith("Python") or not is_link(obj):
        return False
    for name in ("ElementList", "LinkedObject", "PlacementList"):
        with suppress(AttributeError):
            obj.getLinkExtProperty(name)
            return False
    return True


def has_own_solid(group: DocumentObject) -> bool:
    """Assembly3 can fuse or cut an assembly's parts, and then shows that in their place."""
    return getattr(group, "BuildShape", "") in ("Fuse", "Cut", "Common") and has_solid(group)


def unmanaged_members(obj: DocumentObject) -> list[DocumentObject]:
    return linked(obj, ["Group"]) if is_unmanaged(obj) else []


def element_count(link: DocumentObject) -> int:
    try:
        return int(link.getLinkExtProperty("ElementCount"))
    except AttributeError:
        return 0


def is_array(obj: DocumentObject) -> bool:
    is_link_array = is_a(obj, "App::Link") and obj.ElementCount > 1
    return is_link_array or draft_type(obj) in _DRAFT_ARRAYS


def is_compound(obj: DocumentObject) -> bool:
    return is_a(obj, "Part::Compound")


def is_folder(obj: DocumentObject) -> bool:
    """A group that only tidies the tree: it neither moves nor hides its members."""
    return bool(
        has_extension(obj, "App::GroupExtension")
        and not has_extension(obj, "App::GeoFeatureGroupExtension")
        and not is_a(obj, "Part::Feature")
    )


def is_container(obj: DocumentObject) -> bool:
    """A Part or an Assembly. A Body is not one: each of its features is the whole solid so far."""
    return bool(
        has_extension(obj, "App::GeoFeatureGroupExtension") and not is_a(obj, "Part::Feature")
    )


def is_assembly(obj: DocumentObject) -> bool:
    return bool(obj.TypeId == "Assembly::AssemblyObject")


def has_assembly(document: Document) -> bool:
    return any(map(is_assembly, document.findObjects("App::Part")))


def is_shape(obj: DocumentObject) -> bool:
    """Whether the object could hold a solid of its own, as sketches and datums cannot."""
    if is_a(obj, "Part::Feature"):
        return not (is_a(obj, "Part::Part2DObject") or is_a(obj, "Part::Datum"))
    return is_a(obj, "Mesh::Feature")


def is_body(obj: DocumentObject) -> bool:
    return is_a(obj, "Part::BodyBase")


def is_binder(obj: DocumentObject) -> bool:
    return is_a(obj, "Part::Feature") and "ShapeBinder" in obj.TypeId


def body_of(obj: DocumentObject) -> DocumentObject | None:
    """The Body whose solid a PartDesign feature helps to build."""
    return obj.getParentGeoFeatureGroup() if is_a(obj, "PartDesign::Feature") else None


def copied_by(obj: DocumentObject) -> list[DocumentObject]:
    """The objects that a mirror, a clone or a Draft array repeats."""
    if is_a(obj, "Part::Mirroring"):
        return linked(obj, ["Source"])
    if draft_type(obj) == "Clone":
        return linked(obj, ["Objects"])
    return linked(obj, ["Base"]) if draft_type(obj) in _DRAFT_ARRAYS else []


def material_inputs(obj: DocumentObject) -> list[DocumentObject]:
    """The objects whose material ends up in this one: a cut's base, but not its tool."""
    if is_body(obj):
        bases = [each for each in obj.Group if each.TypeId == "PartDesign::FeatureBase"]
        return [base for each in (obj, *bases) for base in linked(each, ["BaseFeature"])][:1]
    if is_a(obj, "PartDesign::Feature"):
        return []
    inputs = linked(obj, MATERIAL_INPUTS + MORE_MATERIAL_INPUTS.get(obj.TypeId, ()))
    return inputs[:1] if obj.TypeId in BOOLEANS else inputs


def fused_into(obj: DocumentObject) -> list[DocumentObject]:
    """The Bodies that PartDesign Booleans add to this Body, up to its tip."""
    found, feature = [], obj.Tip if is_body(obj) else None
    seen = set()
    while feature is not None and feature not in seen:
        seen.add(feature)
        is_fusion = feature.TypeId == "PartDesign::Boolean" and feature.Type == "Fuse"
        if is_fusion and not getattr(feature, "Suppressed", False):
            found += feature.Group
        feature = feature.BaseFeature if is_a(feature, "PartDesign::Feature") else None
    return found


def has_solid(obj: DocumentObject) -> bool:
    if not is_a(obj, "Part::Feature"):
        return True
    return not obj.Shape.isNull() and obj.Shape.countElement("Solid") > 0


def draft_type(obj: DocumentObject) -> str | None:
    proxy = getattr(obj, "Proxy", None) if is_a(obj, "Part::Feature") else None
    return getattr(proxy, "Type", None)


def linked(obj: DocumentObject, names: Iterable[str]) -> list[DocumentObject]:
    own = obj.PropertiesList
    return _objects_in([getattr(obj, name) for name in names if name in own])


def _objects_in(value: object) -> list[DocumentObject]:
    if isinstance(value, list | tuple):
        return [obj for each in value for obj in _objects_in(each)]
    return [value] if isinstance(value, FreeCAD.DocumentObject) else []

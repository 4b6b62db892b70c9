"""Coordinate systems on the inserted parts, for the user's own parts to be attached to.

They lie only where the catalog leaves no doubt, and stay the same objects when a size changes.
"""

from __future__ import annotations

import FreeCAD

from freecad.indexdrive.identity import DATUM, datums_of, kind_of
from freecad.indexdrive.measuring.kinds import DocumentObject
from freecad.indexdrive.messages import shown
from freecad.indexdrive.objects import properties
from indexdrive.surface.messages import Text

_TYPES = ("Part::LocalCoordinateSystem", "PartDesign::CoordinateSystem")  # The first is new in 1.1.
_DATUMS = {
    "limiter": {"MountingFace": Text("Limiter's mounting face")},
    "reducer": {"WheelAxis": Text("Reducer's wheel axis"), "WormAxis": Text("Reducer's worm axis")},
}


def add_datums(part: DocumentObject) -> None:
    """Adds those that the part lacks. The Z of each datum is the axis that it is named for."""
    document, present = part.Document, {getattr(datum, DATUM) for datum in datums_of(part)}
    type_id = _TYPES[_TYPES[0] not in document.supportedTypes()]
    for name, label in _DATUMS[kind_of(part) or ""].items():
        if name in present:
            continue
        datum = document.addObject(type_id, name)
        datum.Label, datum.Visibility = shown(label), False
        properties.add_properties(datum, {DATUM: properties.hidden("String")})
        setattr(datum, DATUM, name)
        if holder := part.getParentGeoFeatureGroup():
            holder.addObject(datum)
        setattr(datum, support_name(datum), [(part, "")])
        datum.MapMode = "ObjectXY"
        if name == "WormAxis":
            along_worm = FreeCAD.Rotation(FreeCAD.Vector(0, 1, 0), 90)
            datum.AttachmentOffset = FreeCAD.Placement(FreeCAD.Vector(), along_worm)
            datum.setExpression(".AttachmentOffset.Base.y", f"-{part.Name}.CentreDistanceMm")


def support_name(obj: DocumentObject) -> str:
    """Returns the property that holds what an object is attached to. FreeCAD 1.0 renamed it."""
    return "AttachmentSupport" if "AttachmentSupport" in obj.PropertiesList else "Support"

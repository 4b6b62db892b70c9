"""How an object says that it is ours.

It does so in two plain properties, which outlive its proxy when the document is saved on a machine
without the addon.
"""

from __future__ import annotations

from typing import Any

TYPE, FORMAT = "Indexdrive_Type", "Indexdrive_Format"
DATUM = "Indexdrive_Datum"  # on a coordinate system that belongs to an inserted part
DOCUMENT_FORMAT = 1


def kind_of(obj: Any) -> str | None:
    """None for another's object, and for a link, which would answer for its source."""
    return str(getattr(obj, TYPE)) if TYPE in obj.PropertiesList else None


def ours_in(document: Any) -> list[Any]:
    """By type first, since listing every object's properties is slow in a large model."""
    types = ("App::FeaturePython", "Part::FeaturePython", "Spreadsheet::Sheet")
    candidates = {obj for each in types for obj in document.findObjects(each)}
    return [obj for obj in document.Objects if obj in candidates and kind_of(obj)]


def datums_of(part: Any) -> list[Any]:
    return [obj for obj in dict.fromkeys(part.InList) if DATUM in obj.PropertiesList]


def takes_sides(obj: Any) -> bool:
    """Whether it is a load with a pick, or one that waits for new parts to be settled."""
    is_open = getattr(obj, "TurnsWith", None) or getattr(obj, "IsUnsettled", False)
    return kind_of(obj) == "load" and bool(is_open)


def open_loads(document: Any) -> list[Any]:
    """As they are marked, which is quick enough to ask for every toolbar update."""
    return list(filter(takes_sides, document.findObjects("App::FeaturePython")))

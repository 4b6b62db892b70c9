"""What FreeCAD's recompute does to our objects.

A refusal is stored in the object, not raised. Raised, it would print a traceback and leave the old
results standing in all that depends on the object.
"""

from __future__ import annotations

from freecad.indexdrive.measuring.kinds import Document, DocumentObject, Progress
from freecad.indexdrive.messages import explained, shown
from freecad.indexdrive.objects import adequacy, bill, load, parts, properties, sizing
from freecad.indexdrive.proxies import adopt, kind_of


def recompute(obj: DocumentObject) -> None:
    properties.require_readable(obj)  # Nothing may be written to an object of a later format.
    kind = kind_of(obj)
    if kind == "load":
        properties.store(obj, load.results(obj))
        return
    if kind == "sizing":
        properties.store(obj, sizing.results(obj))
        reviewed = adequacy.parts_of(obj)
    else:
        _rebuild(obj)
        reviewed = adequacy.parts_of(obj.Sizing) if obj.Sizing else [obj]
    for each in reviewed:
        adequacy.review(each)
    bill.refresh_sheets(obj.Document)


def bring_up_to_date(document: Document, progress: Progress) -> None:
    """Also follows what FreeCAD recomputes nothing for: hidden or new parts, edited catalogs."""
    for obj in properties.find(document, "load", "sizing", *adequacy.PART_KINDS):
        properties.require_readable(obj)
        adopt(obj)
    for obj in properties.find(document, "load"):
        if obj.OutList:
            document.recompute(obj.OutList)
        # Stored here, because FreeCAD does not recompute what depends on a part that failed.
        if properties.store(obj, load.results(obj, progress)):
            obj.touch()
    document.recompute()
    for obj in properties.find(document, "sizing"):
        if properties.store(obj, sizing.results(obj)):
            obj.touch()
    for obj in properties.find(document, *adequacy.PART_KINDS):
        adequacy.review(obj)
    bill.refresh_sheets(document)
    document.recompute()


def _rebuild(obj: DocumentObject) -> None:
    try:
        parts.rebuild(obj)
        fault = ""
    except Exception as error:
        fault = shown(explained(error))
    properties.store(obj, {"Fault": fault})

"""Bringing a document up to date before a command reads it."""

from __future__ import annotations

from freecad.indexdrive.measuring.kinds import Document, Progress
from freecad.indexdrive.objects import adequacy, bill, inserted, load, properties, sizing
from freecad.indexdrive.proxies import adopt
from indexdrive.surface.jobs import pausing


def bring_up_to_date(document: Document, progress: Progress) -> None:
    """Also follows what FreeCAD recomputes nothing for: hidden or new parts, edited catalogs."""
    for obj in properties.find(document, "load", "sizing", *inserted.PART_KINDS):
        properties.require_readable(obj)
        adopt(obj)
    for obj in properties.find(document, "load"):
        if obj.OutList:
            document.recompute(obj.OutList)
        # Stored here, because FreeCAD does not recompute what depends on a part that failed.
        if properties.store(obj, load.results(obj, progress)):
            obj.touch()
    # First outside a recompute, where the window can be kept alive. The recompute finds it done.
    with pausing(lambda: progress(0, 0)):
        _size_all(document)
    document.recompute()
    _size_all(document)
    for obj in properties.find(document, *inserted.PART_KINDS):
        adequacy.review(obj)
    bill.refresh_sheets(document)
    document.recompute()


def _size_all(document: Document) -> None:
    for obj in properties.find(document, "sizing"):
        if sizing.store_results(obj):
            obj.touch()

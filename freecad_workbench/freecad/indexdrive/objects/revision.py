"""Tells whether any model has changed, so that an unchanged one is not walked again."""

from __future__ import annotations

from collections.abc import Hashable

import FreeCAD

from freecad.indexdrive.identity import kind_of
from freecad.indexdrive.measuring.kinds import Document, DocumentObject
from freecad.indexdrive.measuring.reading.naming import documents_of

_LOOKS_OR_PLACE = frozenset(("Visibility", "VisibilityList", "Placement"))


class _Counter:
    changes = moves = 0

    def slotCreatedObject(self, obj: DocumentObject) -> None:
        self.changes += 1

    slotDeletedObject = slotCreatedObject

    def slotChangedObject(self, obj: DocumentObject, name: str) -> None:
        if name == "_GroupTouched" or kind_of(obj) or obj.TypeId == "Spreadsheet::Sheet":
            return
        if name in _LOOKS_OR_PLACE:
            self.moves += 1
        else:
            self.changes += 1


# Here and not at FreeCAD's start, so that it costs nothing until a document has a load.
_counter = _Counter()
FreeCAD.addDocumentObserver(_counter)


def layout_revision(document: Document) -> Hashable:
    """Also changes when a part is moved, hidden or shown."""
    return revision(document), _counter.moves


def revision(document: Document) -> Hashable:
    """A failure to recompute changes no property, so the failed objects are part of it."""
    is_valid = FreeCAD.DocumentObject.isValid
    objects = (obj for each in documents_of(document) for obj in each.Objects)
    return _counter.changes, tuple(obj.ID for obj in objects if not is_valid(obj))

"""Follows the edits that FreeCAD ends without a recompute, after which a bill would be stale.

Making a link, pasting, dragging in the tree and choosing a material all do, and so does a change
in a linked file.
"""

from __future__ import annotations

from contextlib import suppress
from typing import Any

import FreeCAD
import FreeCADGui

from freecad.indexdrive.gui import progress, qt
from freecad.indexdrive.gui.qt import Qt, QtCore, QtWidgets
from freecad.indexdrive.identity import kind_of, open_loads, ours_in
from freecad.indexdrive.proxies import follow
from indexdrive.surface.messages import InputError

IDLE_MS = 300

_MEMBERSHIP = ("Group", "ElementCount", "ElementList", "LinkedObject")


class Watcher:
    def __init__(self) -> None:
        self._regrouped: set[str] = set()  # documents, by name
        self._edited: dict[str, bool] = {}  # and whether by more than being opened
        self._counting = qt.timer(None, 0, self._count_parts)

    def slotCreatedObject(self, obj: Any) -> None:
        if not FreeCAD.isRestoring():  # A document's own flag is set while pasting too.
            self._counting.start(0)
            self._regrouped.add(obj.Document.Name)

    slotDeletedObject = slotCreatedObject

    def slotChangedObject(self, obj: Any, name: str) -> None:
        document = obj.Document
        if document is None:
            return
        if name in _MEMBERSHIP:
            self.slotCreatedObject(obj)
        if name == "ShapeMaterial" and not (
            document.Restoring or document.Recomputing or document.Transacting
        ):
            _yield_to_material(obj)
        if name != "Visibility":
            if not self._edited:
                QtCore.QTimer.singleShot(IDLE_MS, self._measure_again)
            self._edited[document.Name] = not (document.Restoring or FreeCAD.isRestoring())

    def _count_parts(self) -> None:
        if _is_working():
            self._counting.start(IDLE_MS)
            return
        changed, self._regrouped = self._regrouped, set()
        for document in FreeCAD.listDocuments().values():
            if any(each.Name in changed for each in document.getDependentDocuments(False)):
                follow(document)

    def _measure_again(self) -> None:
        if _is_working() or _is_editing():
            QtCore.QTimer.singleShot(IDLE_MS, self._measure_again)
            return
        try:
            for document in FreeCAD.listDocuments().values():
                if _may_be_stale(document, self._edited):
                    _bring_up_to_date(document)
                elif any(
                    each.TurnsWith for each in open_loads(document) if hasattr(each, "TurnsWith")
                ):
                    follow(document)  # A part that the load does not link to may have moved.
        finally:
            self._edited = {}


def _bring_up_to_date(document: Any) -> None:
    from freecad.indexdrive.gui import subjects

    with suppress(progress.Cancelled, InputError):  # The next command says what is wrong.
        subjects.up_to_date(document)


def _is_working() -> bool:
    """A progress bar lets events in."""
    is_recomputing = any(document.Recomputing for document in FreeCAD.listDocuments().values())
    return FreeCAD.isRestoring() or is_recomputing or progress.is_showing()


def _is_editing() -> bool:
    application = QtWidgets.QApplication
    is_dragging = application.mouseButtons() != Qt.MouseButton.NoButton
    return bool(FreeCADGui.Control.activeDialog() or application.activeModalWidget() or is_dragging)


def _may_be_stale(document: Any, edited: dict[str, bool]) -> bool:
    sizings = [each for each in ours_in(document) if kind_of(each) == "sizing"]
    if not sizings:
        return False
    linked = {each.Name for each in document.getDependentDocuments(False)} - {document.Name}
    if not linked.isdisjoint(edited) or (linked and edited.get(document.Name) is False):
        return True
    sources = (obj for each in sizings for obj in (each, *each.OutListRecursive))
    return edited.get(document.Name, False) and any("Touched" in obj.State for obj in sources)


def _yield_to_material(obj: Any) -> None:
    """A material that is chosen later replaces the density that was typed for the part."""
    names = {"Indexdrive_DensityKgM3": 0.0, "Indexdrive_Material": ""}
    if typed := [name for name in names if name in obj.PropertiesList and getattr(obj, name)]:
        from freecad.indexdrive.measuring.reading.density import material_density

        if material_density(obj, lambda _: {}).kg_m3:
            for name in typed:
                setattr(obj, name, names[name])

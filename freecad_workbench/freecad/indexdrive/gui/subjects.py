"""The document and the objects that a command is meant for."""

from __future__ import annotations

from pathlib import Path

import FreeCAD
import FreeCADGui

from freecad.indexdrive.editing.updating import bring_up_to_date
from freecad.indexdrive.gui import dialogs
from freecad.indexdrive.gui.progress import progress_bar
from freecad.indexdrive.identity import kind_of, open_loads
from freecad.indexdrive.measuring.kinds import Document, DocumentObject
from freecad.indexdrive.measuring.reading.step_file import open_step
from freecad.indexdrive.objects import inserted, references
from freecad.indexdrive.objects.properties import find
from indexdrive.surface.messages import InputError, Text
from indexdrive.surface.sheets import require_suffix

_SIZE_FIRST = Text("There is no sizing yet. Use “Size the drive” first.")


def opened(model: Path, *, step_densities: bool) -> Document:
    """A job's model as the active document."""
    is_document = require_suffix(model, ".fcstd", ".step", ".stp") == ".fcstd"
    if not model.is_file():
        raise InputError(Text("The model {path} does not exist, or is not a file.", path=model))
    for document in FreeCAD.listDocuments().values():
        if document.FileName and Path(document.FileName).resolve() == model.resolve():
            break
    else:
        document = (
            FreeCAD.openDocument(str(model))
            if is_document
            else open_step(model, with_densities=step_densities)
        )
    FreeCAD.setActiveDocument(document.Name)
    FreeCADGui.setActiveDocument(document.Name)
    return document


def up_to_date(document: Document) -> None:
    with progress_bar() as progress:
        bring_up_to_date(document, progress)


def select(obj: DocumentObject) -> None:
    FreeCADGui.Selection.clearSelection()
    FreeCADGui.Selection.addSelection(obj)


def selected(document: Document) -> list[DocumentObject]:
    return [references.objects_on(document, path)[-1] for path in dialogs.selection(document)]


def meant(document: Document, kind: str) -> DocumentObject | None:
    """The selected object of this kind, the one behind a selected part, or the only one."""
    for obj in selected(document):
        sizing = inserted.sizing_of(obj) if kind_of(obj) in inserted.PART_KINDS else obj
        load = sizing.Load if sizing and kind_of(sizing) == "sizing" else None
        if fitting := [each for each in (sizing, load) if each and kind_of(each) == kind]:
            return fitting[0]
    found = find(document, kind)
    if len(found) > 1:
        labels = [each.Label for each in found]
        raise InputError(Text("Select one of {names} in the tree first.", names=labels))
    return found[0] if found else None


def meant_sizing(document: Document) -> DocumentObject:
    sizing = meant(document, "sizing")
    if sizing is None:
        raise InputError(_SIZE_FIRST)
    return sizing


def meant_loads(document: Document, *, only_one: bool) -> list[DocumentObject]:
    """The loads that “These parts turn” or “These parts stand” is for."""
    found, picked = open_loads(document), selected(document)
    picked += [each.Load for each in picked if kind_of(each) == "sizing"]
    chosen = [each for each in found if each in picked]
    if only_one and not chosen and len(found) > 1:  # A part does not turn with two tables.
        labels = [each.Label for each in found]
        raise InputError(Text("Select one of {names} in the tree first.", names=labels))
    return chosen or found


def require_something_to_order(document: Document) -> None:
    if not find(document, "sizing", *inserted.PART_KINDS):
        raise InputError(_SIZE_FIRST)

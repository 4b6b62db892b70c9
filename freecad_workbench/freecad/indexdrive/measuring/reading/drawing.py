"""What FreeCAD's window draws, as far as a document tells without one."""

from __future__ import annotations

import sys
from functools import cache, partial
from pathlib import Path

import FreeCAD
import numpy as np

from freecad.indexdrive.measuring.integrating.pieces import box_of
from freecad.indexdrive.measuring.kinds import Document, DocumentObject
from freecad.indexdrive.measuring.reading import saved_file, structure
from freecad.indexdrive.measuring.reading.relations import read_structure
from freecad.indexdrive.measuring.reading.sight import Sight


def is_from_window(document: Document) -> bool:
    """The window hides an input once it is used, where a script leaves it visible."""
    return bool(FreeCAD.GuiUp) or saved_file.has_view(document)


class Drawing:
    """For one measurement."""

    def __init__(self, sight: Sight) -> None:
        self._sight = sight
        self.structure = cache(partial(read_structure, sight=sight))
        self._is_from_window = cache(is_from_window)
        self._drawn_by_tip = cache(saved_file.bodies_drawn_by_tip)
        self._is_in_use = cache(self._read_use)

    def is_blank(self, obj: DocumentObject) -> bool:
        """A Body draws nothing of its own: it shows those of its features that are visible."""
        if not structure.is_body(obj) or obj.Tip is None or _shown_steps(obj, self._sight):
            return False
        if view := obj.ViewObject:
            return getattr(view, "DisplayModeBody", "") != "Tip"
        return obj.Name not in self._drawn_by_tip(obj.Document)

    def is_input(self, obj: DocumentObject) -> bool:
        """Whether it is no part, but a step or an aid in making one."""
        found = self.structure(obj.Document)
        if obj in found.aids:
            return True
        users = found.consumers.get(obj)
        if not users:
            return False
        # A designer who hides a result and shows its input has gone back to that.
        is_shown = self._sight.shows(obj) and self._is_from_window(obj.Document)
        return not is_shown or any(map(self._is_in_use, users))

    def _read_use(self, obj: DocumentObject) -> bool:
        """Whether it is drawn: itself, through a link or a copy, or in what is built from it."""
        if self._sight.shows(obj) and not self.is_blank(obj):
            return True
        users = self.structure(obj.Document).consumers.get(obj, ())
        holders = (each for each in obj.InList if each not in users)
        return any(map(self._is_in_use, users)) or any(
            structure.is_link(each)
            or structure.is_compound(each)
            or obj in structure.copied_by(each)
            for each in holders
        )


def shows_earlier_step(obj: DocumentObject, sight: Sight) -> bool:
    return structure.is_body(obj) and obj.Tip not in (_shown_steps(obj, sight) or [obj.Tip])


def is_of_unknown_add_on(obj: DocumentObject) -> bool:
    """Its code is not installed, or is not FreeCAD's own."""
    if not obj.TypeId.endswith("Python"):
        return False
    module = sys.modules.get(type(obj.Proxy).__module__)
    file = getattr(module, "__file__", None)
    own = FreeCAD.getHomePath(), FreeCAD.getResourceDir()  # conda-forge's end in two slashes.
    return not (file and any(Path(file).is_relative_to(each) for each in own))


def mostly_holds(obj: DocumentObject, other: DocumentObject) -> bool:
    """By their boxes."""
    if not all(each.isDerivedFrom("Part::Feature") for each in (obj, other)):
        return False
    outer, inner = box_of(obj.Shape), box_of(other.Shape)
    shared = np.minimum(outer[1], inner[1]) - np.maximum(outer[0], inner[0])
    return bool(shared.clip(0).prod() > 0.5 * (inner[1] - inner[0]).prod())


def _shown_steps(body: DocumentObject, sight: Sight) -> list[DocumentObject]:
    return [
        each
        for each in body.Group
        if (each is body.Tip or each.isDerivedFrom("PartDesign::Feature")) and sight.shows(each)
    ]

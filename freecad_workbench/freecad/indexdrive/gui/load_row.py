"""The sizing panel's first rows: the load, what it turns with, and what it measures now."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress

import FreeCADGui

from freecad.indexdrive.editing.choosing import choose_parts, with_pick
from freecad.indexdrive.editing.creating import create_load
from freecad.indexdrive.editing.settling import settle
from freecad.indexdrive.gui import dialogs, qt
from freecad.indexdrive.gui.fields import Changed, Combo
from freecad.indexdrive.gui.overlay import Overlay
from freecad.indexdrive.measuring.kinds import Document, DocumentObject, Progress
from freecad.indexdrive.measuring.turning.rotor import Rotor
from freecad.indexdrive.messages import shown
from freecad.indexdrive.objects import load as loads
from freecad.indexdrive.objects import selecting
from freecad.indexdrive.objects.changes import Changes
from freecad.indexdrive.objects.properties import find, undo_step
from freecad.indexdrive.objects.rotors import rotor_of
from indexdrive.surface.measuring import Measurement
from indexdrive.surface.messages import InputError, Text

_NONE = Text("No measured load")
_COUNT, _LEAVE = Text("These parts turn"), Text("These parts stand")
PICKING = Text("Pick the output shaft or the table")
PICK_FIRST = Text("First select the output shaft or the table, in the 3D view or in the tree.")


class LoadRow:
    """A load is held by its name, since it may be deleted and come back by an undo."""

    def __init__(
        self,
        document: Document,
        load: DocumentObject | None,
        changed: Changed,
        edit: Callable[[], object],
        picked: Callable[[DocumentObject], object],
    ) -> None:
        self._document, self._changed, self._picked_anew = document, changed, picked
        self._name = load.Name if load else None
        self._names: list[str | None] = []
        self.choice = Combo("load")
        self.choice.setToolTip(qt.tip(Text("The parts that turn are orange in the 3D view.")))
        self.choice.activated[int].connect(self._picked)
        hint = Text("Choose the parts that turn, their axis and their materials.")
        self.edit = qt.button(Text("Parts…"), "edit_load", hint, edit)
        self.count = qt.button(_COUNT, "count_new", _COUNT, lambda: self._settle(True))
        self.leave = qt.button(_LEAVE, "leave_new", _LEAVE, lambda: self._settle(False))
        self.picked = qt.one_line("turns_with")
        self.pick = qt.button(Text("Pick"), "pick_table", PICK_FIRST, self._pick)
        self.rotor: Rotor | None = None
        self.offer(None)
        self._list(None)

    def load(self) -> DocumentObject | None:
        load = self._document.getObject(self._name) if self._name else None
        if self._name and load not in find(self._document, "load"):
            raise InputError(Text("The load has been deleted. Undo that, or choose another load."))
        return load

    def choose(self, load: DocumentObject | None) -> None:
        self._name = load.Name if load else None

    def measure(self, overlay: Overlay, progress: Progress) -> Measurement | None:
        """Afresh, since FreeCAD may not have recomputed the load after a change."""
        self._list(None)
        self.offer(None)
        self.rotor, load, picked = None, self.load(), Text("No part is picked.")
        with suppress(InputError):  # Measuring says why.
            if load is not None:
                request = loads.read_request(load)
                self.rotor = rotor_of(self._document, request, loads.cache_of(load), progress)
                picked = pick_wording(self.rotor, request)
        self.picked.setText(shown(picked))
        self.picked.setToolTip(qt.tip(picked))
        overlay.colour(self.rotor, progress)
        if load is None:
            return None
        found = loads.measure(load, progress)
        self._list(found)
        return found

    def offer(self, changes: Changes | None) -> None:
        """Shows the buttons that decide on new or deleted parts. An unreadable part has none."""
        changes = None if changes is None or changes.fault else changes
        self.count.setVisible(bool(changes and changes.added))
        self.leave.setVisible(bool(changes))
        self.leave.setText(
            shown(_LEAVE if changes and changes.added else Text("Accept the change"))
        )

    def _list(self, found: Measurement | None) -> None:
        present = {each.Name: each.Label for each in find(self._document, "load")}
        self._names = list(dict.fromkeys([None, *present, self._name]))
        self.choice.clear()
        for name in self._names:
            wording: object = present.get(name, "") if name else _NONE
            if found and name == self._name:
                wording = Text(
                    "{inertia} kg·m², {mass} kg: {name}",
                    name=wording,
                    inertia=found.inertia_kgm2,
                    mass=found.mass_kg,
                )
                if any(each.is_confirmed for each in found.workpieces):
                    wording = Text("{load}, as drawn", load=wording)
            self.choice.addItem(shown(wording))
        self.choice.setCurrentIndex(self._names.index(self._name))

    def _picked(self, index: int) -> None:
        self._name = self._names[index]
        self._changed()

    def _pick(self) -> None:
        with dialogs.reporting(PICKING):
            clicked = clicked_part(self._document)
            with undo_step(self._document, PICKING):
                present = find(self._document, "load")
                load = next((each for each in present if each.Name == self._name), None)
                request = loads.read_request(load) if load else loads.Request(())
                load = load or create_load(self._document)
                choose_parts(load, with_pick(request, clicked))
            self.choose(load)
            self._picked_anew(load)
            self._changed()

    def _settle(self, count_added: bool) -> None:
        title = _COUNT if count_added else _LEAVE
        with dialogs.reporting(title), undo_step(self._document, title):
            parts = selecting.selected_parts(self._document, dialogs.selection(self._document))
            settle(self.load(), count_added=count_added, selected=parts)


def clicked_part(document: Document) -> str:
    """Returns the path of the last selected part or face, and clears the selection."""
    clicked = [
        each for each in dialogs.selection(document) if selecting.selected_parts(document, [each])
    ]
    if not clicked:
        raise InputError(PICK_FIRST)
    FreeCADGui.Selection.clearSelection()
    return clicked[-1]


def pick_wording(rotor: Rotor, request: loads.Request) -> Text:
    if request.turns_with:
        return Text("Turns with: {part}", part=rotor.picked.body.label)
    return Text("Parts chosen by hand")

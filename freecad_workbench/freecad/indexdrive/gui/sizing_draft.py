"""A sizing's inputs while they are being edited: the fields, and what is picked beside them."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

from freecad.indexdrive.editing.choosing import proposal_for
from freecad.indexdrive.gui import qt
from freecad.indexdrive.gui.catalog_row import CatalogRow
from freecad.indexdrive.gui.drive_list import Pins
from freecad.indexdrive.gui.job_form import JobForm
from freecad.indexdrive.gui.job_labels import SHAFT, STOPS
from freecad.indexdrive.gui.load_row import LoadRow
from freecad.indexdrive.gui.panel import Panel
from freecad.indexdrive.gui.shaft_picker import ShaftPicker
from freecad.indexdrive.measuring.kinds import DocumentObject
from freecad.indexdrive.objects.inputs import Inputs, evaluate, read_inputs
from freecad.indexdrive.objects.load import read_request
from freecad.indexdrive.objects.properties import find
from indexdrive.surface.messages import InputError, Text


class SizingDraft:
    def __init__(
        self,
        panel: Panel,
        sizing: DocumentObject | None,
        start: Inputs,
        edit_load: Callable[[], object],
    ) -> None:
        document, self._panel = panel.document, panel
        self.adopt(sizing)
        self._pinned, self._suggested = dict(start.pinned), start.values.get(STOPS)
        self.loads = LoadRow(document, start.load, panel.model_changed, edit_load, self._propose)
        self.catalogs = CatalogRow(document, start.values.get("catalogs", ()), panel.changed)
        self._shaft = ShaftPicker(document, "shaft", start.shaft, lambda: self._pick(self._shaft))
        self._camshaft = ShaftPicker(
            document, "camshaft", start.camshaft, lambda: self._pick(self._camshaft)
        )
        extras = {
            "reducer": qt.row(
                qt.label(Text("Camshaft")), self._camshaft.label, self._camshaft.button
            ),
            "limiter": qt.row(qt.label(Text("Shaft")), self._shaft.label),
            "job": self.catalogs.layout,
        }
        self.form = JobForm(start, panel.changed, extras, self._shaft.button)
        self._diameter: float | None = None  # of the picked shaft
        self._show_shafts()

    @property
    def sizing(self) -> DocumentObject | None:
        """None until there is one, and again if it is deleted."""
        present = find(self._panel.document, "sizing")
        return next((each for each in present if each.Name == self._name), None)

    def adopt(self, sizing: DocumentObject | None) -> None:
        self._name = sizing.Name if sizing else None
        self._stored = read_inputs(sizing) if sizing else Inputs()

    def read(self) -> Inputs:
        owner = self.sizing or next(iter(self._panel.document.Objects), None)
        values, expressions = self.form.read(lambda key, text: evaluate(owner, key, text))
        typed = values.pop(SHAFT, None) if self._shaft.path else None
        if typed not in (None, self._diameter):
            raise InputError(
                Text(
                    "The picked shaft is Ø{diameter}. To give another limiter.shaft_mm, first "
                    "press “Unpick”.",
                    diameter=self._diameter,
                ),
                "limiter.shaft_mm",
            )
        return replace(
            self._stored,
            values=values | ({"catalogs": self.catalogs.names} if self.catalogs.names else {}),
            expressions=expressions,
            load=self.loads.load(),
            shaft=self._shaft.path,
            camshaft=self._camshaft.path,
            pinned=self._pinned,
            **{f"with_{part}": box.isChecked() for part, box in self.form.switches.items()},
        )

    def follow(self) -> None:
        """Takes up what an undo or the property editor has done to the sizing meanwhile."""
        old, new = self._stored, read_inputs(self.sizing) if self.sizing else self._stored
        self._stored = new
        self.form.follow(old, new)
        if new.load is not old.load and new.load is not None:
            self.loads.choose(new.load)
        if new.pinned != old.pinned:
            self._pinned = dict(new.pinned)
        if (names := new.values.get("catalogs", ())) != old.values.get("catalogs", ()):
            self.catalogs.show(names)
        if new.shaft != old.shaft:
            self._shaft.path = new.shaft
        if new.camshaft != old.camshaft:
            self._camshaft.path = new.camshaft
        self._show_shafts()

    def pin(self, pins: Pins) -> None:
        """In place of the drive that was picked before."""
        values = {**self.read().values, **self._pinned}
        self.form.set({**self._pinned, **pins})
        self._pinned = {key: values.get(key) for key in pins}

    def _propose(self, load: DocumentObject) -> None:
        """After another pick. Until there is a sizing, the old pick's suggestions give way."""
        proposal, is_new = proposal_for(load, read_request(load)), self.sizing is None
        if self.form.fields[STOPS].is_blank() or (is_new and self._is_as_suggested()):
            self.form.set({STOPS: proposal.stations})
            self._suggested = proposal.stations
        if is_new or (not self._shaft.path and self.form.fields[SHAFT].is_blank()):
            if self._shaft.path and not proposal.shaft:
                self.form.set({SHAFT: None})
            self._shaft.path = proposal.shaft
            self._camshaft.path = proposal.camshaft or (None if is_new else self._camshaft.path)
            self._show_shafts()

    def _is_as_suggested(self) -> bool:
        with suppress(InputError):
            return bool(self.form.fields[STOPS].value() == self._suggested)
        return False

    def _pick(self, shaft: ShaftPicker) -> None:
        with self._panel.reporting():
            shaft.take_selection_or_let_go()
            self._show_shafts()
            self._panel.changed()

    def _show_shafts(self) -> None:
        self._camshaft.show()
        before, self._diameter = self._diameter, self._shaft.show()
        if self._diameter and self._diameter != before:
            self.form.fields[SHAFT].set(self._diameter)

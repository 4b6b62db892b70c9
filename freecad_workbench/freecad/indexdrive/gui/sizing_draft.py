"""A sizing's inputs while they are being edited: the fields, and what is picked beside them."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import replace

from freecad.indexdrive.editing.choosing import proposal_for
from freecad.indexdrive.gui.catalog_row import CatalogRow
from freecad.indexdrive.gui.drive_list import Pins
from freecad.indexdrive.gui.job_form import JobForm
from freecad.indexdrive.gui.job_labels import BORE, SHAFT, STOPS
from freecad.indexdrive.gui.load_row import LoadRow
from freecad.indexdrive.gui.open_questions import OpenQuestions
from freecad.indexdrive.gui.panel import Panel
from freecad.indexdrive.gui.shaft_rows import ShaftRows
from freecad.indexdrive.measuring.kinds import DocumentObject
from freecad.indexdrive.objects.inputs import Inputs, evaluate, read_inputs
from freecad.indexdrive.objects.load import read_request
from freecad.indexdrive.objects.properties import find
from freecad.indexdrive.objects.rating import RATING
from indexdrive.surface.jobs import Result, rated_cam_keys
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
        self._shown_cam: Mapping[str, object] = {}  # the keys that would record it as rated
        self.loads = LoadRow(document, start.load, panel.model_changed, edit_load, self._propose)
        self.catalogs = CatalogRow(document, start.values.get("catalogs", ()), panel.changed)
        self.form = JobForm(start, self._edited, {"job": self.catalogs.layout})
        self.shafts = ShaftRows(panel, self.form, start)
        self.questions = OpenQuestions(self.form, self._answered)

    @property
    def sizing(self) -> DocumentObject | None:
        """None until there is one, and again if it is deleted."""
        present = find(self._panel.document, "sizing")
        return next((obj for obj in present if obj.Name == self._name), None)

    def adopt(self, sizing: DocumentObject | None) -> None:
        self._name = sizing.Name if sizing else None
        self._stored = read_inputs(sizing) if sizing else Inputs()

    def read(self) -> Inputs:
        owner = self.sizing or next(iter(self._panel.document.Objects), None)
        values, expressions = self.form.read(lambda key, text: evaluate(owner, key, text))
        typed = values.pop(SHAFT, None) if self.shafts.paths["shaft"] else None
        if typed not in (None, self.shafts.diameter):
            text = Text(
                "The picked shaft is Ø{diameter}. To type another diameter, first press “Unpick”.",
                diameter=self.shafts.diameter,
            )
            raise InputError(text, SHAFT)
        return replace(
            self._stored,
            values=values | ({"catalogs": self.catalogs.names} if self.catalogs.names else {}),
            expressions=expressions,
            load=self.loads.load(),
            shaft=self.shafts.paths["shaft"],
            camshaft=self.shafts.paths["camshaft"],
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
        for name in self.shafts.paths:
            if getattr(new, name) != getattr(old, name):
                self.shafts.paths[name] = getattr(new, name)
        self.shafts.show()

    def pin(self, pins: Pins) -> None:
        """Writes a drive into the form, in place of the drive that was picked before."""
        values = {**self.read().values, **self._pinned}
        self.form.set({**self._pinned, **pins})
        self._pinned = {key: values.get(key) for key in pins}

    def show(self, result: Result) -> None:
        """Asks the result's questions, and notes the cam that a rating would be typed for."""
        self.questions.show(result.questions)
        self.questions.mark([])
        # Half a figure may move the design to another cam, which nobody has rated.
        if not self.questions.is_being_answered(RATING):
            self._shown_cam = rated_cam_keys(result)

    def _edited(self, key: str) -> None:
        self.questions.follow(key)
        if key == RATING:
            self._record_cam(replaces=False)
        elif key == SHAFT and self.sizing is None:
            self.shafts.suggest_bore()
        if key in (SHAFT, BORE):
            self.shafts.explain_bore()
        self._panel.changed()

    def _answered(self, key: str) -> None:
        if key == RATING:  # The question named the cam, so the answer is for that cam.
            self._record_cam(replaces=True)
        self._panel.changed()

    def _record_cam(self, *, replaces: bool) -> None:
        """A cam that the user has typed, or that an earlier rating was for, otherwise stays."""
        if replaces or all(self.form.field(key).is_blank() for key in self._shown_cam):
            self.form.set(self._shown_cam)

    def _propose(self, load: DocumentObject) -> None:
        """After another pick. Until there is a sizing, the old pick's suggestions give way."""
        proposal, is_new = proposal_for(load, read_request(load)), self.sizing is None
        if self.form.fields[STOPS].is_blank() or (is_new and self._is_as_suggested()):
            self.form.set({STOPS: proposal.stations})
            self._suggested = proposal.stations
        paths = self.shafts.paths
        if is_new or (not paths["shaft"] and self.form.fields[SHAFT].is_blank()):
            if paths["shaft"] and not proposal.shaft:
                self.form.set({SHAFT: None, BORE: None})
            paths["shaft"] = proposal.shaft
            paths["camshaft"] = proposal.camshaft or (None if is_new else paths["camshaft"])
            self.shafts.show()
            self.shafts.suggest_bore()

    def _is_as_suggested(self) -> bool:
        with suppress(InputError):
            return bool(self.form.fields[STOPS].value() == self._suggested)
        return False

"""The two shafts that the parts sit on: their picked faces, the bore and the worm's position."""

from __future__ import annotations

import FreeCADGui

from freecad.indexdrive.gui import dialogs, qt
from freecad.indexdrive.gui.job_form import JobForm
from freecad.indexdrive.gui.job_labels import ATTITUDE, BORE, BORE_FORMS, PICK_SHAFT, SHAFT
from freecad.indexdrive.gui.panel import Panel
from freecad.indexdrive.gui.qt import QtWidgets
from freecad.indexdrive.messages import shown
from freecad.indexdrive.objects import references
from freecad.indexdrive.objects.inputs import Inputs
from freecad.indexdrive.objects.keyway import keyway_width
from indexdrive.surface.messages import InputError, Text

_PICK, _UNPICK = Text("Pick"), Text("Unpick")
_NO_KEYWAY = Text("No keyway is drawn in the shaft. We suggest a keyed bore.")


class ShaftRows:
    """`paths` has the picked face of "shaft" and of "camshaft", or None."""

    def __init__(self, panel: Panel, form: JobForm, start: Inputs) -> None:
        self._panel, self._document, self._form = panel, panel.document, form
        self.paths = {"shaft": start.shaft, "camshaft": start.camshaft}
        self.diameter: float | None = None  # of the picked output shaft
        self._buttons = {name: self._button(name) for name in self.paths}
        self._camshaft, self._meaning = qt.one_line("camshaft"), qt.label("", "bore_meaning")
        self.widget, grid = qt.grid()
        diameter = qt.row(form.fields[SHAFT].widget, QtWidgets.QLabel("mm"))
        rows = (
            (Text("Shaft"), diameter, "shaft", BORE),
            (Text("Camshaft"), qt.row(self._camshaft), "camshaft", ATTITUDE),
        )
        for number, (name, figure, shaft, key) in enumerate(rows):
            grid.addWidget(QtWidgets.QLabel(shown(name)), 2 * number, 0)
            grid.addLayout(figure, 2 * number, 1)
            grid.addWidget(self._buttons[shaft], 2 * number, 2)
            grid.addWidget(form.fields[key].widget, 2 * number, 3)
        grid.addWidget(self._meaning, 1, 0, 1, 4)
        grid.setColumnStretch(1, 2)
        grid.setColumnStretch(3, 3)
        self.show()

    def show(self) -> None:
        """Gives each face's diameter. A face that is gone is let go."""
        before, self.diameter = self.diameter, self._diameter_of("shaft")
        if self.diameter and self.diameter != before:
            self._form.set({SHAFT: self.diameter})
        camshaft = self._diameter_of("camshaft")
        if camshaft:
            self._camshaft.setText(f"Ø{camshaft:g}")
            self._camshaft.setStyleSheet("")
        else:
            qt.announce(self._camshaft, Text("not found"), qt.DOUBT, padding=1)
        self.explain_bore()

    def suggest_bore(self) -> None:
        """A plain bore carries no torque, so it would leave a question open."""
        if self._form.fields[BORE].is_blank() and not self._form.fields[SHAFT].is_blank():
            self._form.set({BORE: "keyed"})

    def explain_bore(self) -> None:
        form, shaft = self._form.fields[BORE].value() or "straight", self.paths["shaft"]
        lacks_keyway = shaft and keyway_width(self._document, shaft) is None
        meaning = _NO_KEYWAY if form == "keyed" and lacks_keyway else BORE_FORMS.get(form)
        self._meaning.setText(shown(meaning or ""))

    def _button(self, name: str) -> qt.Widget:
        button = qt.button(_PICK, f"pick_{name}", PICK_SHAFT, lambda: self._pick(name))
        qt.fit_longest(button, _PICK, _UNPICK)
        return button

    def _pick(self, name: str) -> None:
        """Takes the selected face, or else lets the picked face go."""
        with self._panel.reporting():
            picked = dialogs.selection(self._document)
            if self.paths[name] and not (
                picked and references.round_at(self._document, picked[-1])
            ):
                self.paths[name] = None
            elif not picked:
                raise InputError(PICK_SHAFT)
            else:
                references.shaft_diameter(self._document, picked[-1])
                self.paths[name] = picked[-1]
                FreeCADGui.Selection.clearSelection()
            self.show()
            self.suggest_bore()
            self._panel.changed()

    def _diameter_of(self, name: str) -> float | None:
        path = self.paths[name]
        try:
            face = references.described(self._document, path) if path else None
        except InputError:
            face = path = self.paths[name] = None
        self._buttons[name].setText(shown(_UNPICK if face else _PICK))
        self._buttons[name].setToolTip(qt.tip(face or PICK_SHAFT))
        found = references.round_at(self._document, path) if path else None
        return round(found.diameter, 3) if found else None

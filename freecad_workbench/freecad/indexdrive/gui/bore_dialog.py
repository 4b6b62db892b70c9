"""The bore-code dialog: from a limiter and a shaft to the code, or from a code to its meaning."""

from __future__ import annotations

import re
from collections.abc import Callable
from contextlib import suppress
from typing import Any

import FreeCAD
import FreeCADGui

from freecad.indexdrive.gui import dialogs, qt, subjects
from freecad.indexdrive.gui.fields import Choice, Combo, Entry, Field, Line
from freecad.indexdrive.gui.job_labels import LABELS, PICK_SHAFT, in_form_terms, options_for
from freecad.indexdrive.gui.qt import Qt, QtWidgets
from freecad.indexdrive.measuring.kinds import DocumentObject
from freecad.indexdrive.messages import explained, language, shown
from freecad.indexdrive.objects import references
from freecad.indexdrive.objects.inputs import read_inputs
from freecad.indexdrive.objects.sizing import catalog_paths
from indexdrive.surface.messages import InputError, Text
from indexdrive.surface.outputs import code_rows
from indexdrive.surface.parts import (
    MEANINGS,
    CodeInfo,
    LimiterUnit,
    bore_code,
    bore_span,
    explain_code,
    load_catalog,
    named_unit,
    unused_details,
    variants,
)

_NAMES = ("shaft_mm", "bore", "key_mm", "set_screw_mm", "counterbore_mm", "depth_mm", "clamp")
_DETAILS = _NAMES[2:]
# The engine calls them `key_mm`, `bore.key_mm` or `limiter.key_mm`. “clamp” is also a plain word.
_KEY = re.compile(r"(?<![\w.])(?:bore\.(\w+)|(\w+_mm|(?<=_mm, )clamp|(?<=_mm、)clamp))\b", re.ASCII)
_FORM = re.compile(r'bore = "(\w+)"|\b(keyed_setscrew|[SG]_tapped)\b', re.ASCII)


class BoreDialog(QtWidgets.QDialog):  # type: ignore[misc]
    def __init__(self, title: Text) -> None:
        sizing = _meant_sizing()
        names = getattr(sizing, "job_catalogs", [])
        files = catalog_paths(sizing.Document, names) if sizing else []
        catalog = load_catalog(files)  # Before there is a window to leave behind, if it refuses.
        super().__init__(FreeCADGui.getMainWindow())
        self.setObjectName("IndexdriveBoreCode")
        self.setWindowTitle(shown(title).rstrip("…"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._files, self._catalog = files, catalog
        self._units, self._unit = [], Combo("unit")
        for unit in self._catalog[LimiterUnit]:
            if span := bore_span(self._catalog, unit):
                self._units.append(unit.unit)
                self._unit.addItem(f"{unit.unit}  (Ø{span[0]}–{span[1]})")
        self._unit.activated.connect(lambda *_: self._write())
        self._fields = {name: self._field(f"limiter.{name}") for name in _NAMES}
        self._fields["bore"].show_default("straight")
        self._typed = Line()
        self._typed.setObjectName("typed_code")
        self._typed.textEdited.connect(lambda *_: self._read())
        self._code, self._details = qt.banner("code"), QtWidgets.QTextBrowser()
        self._details.setObjectName("details")
        hint = Text("Copy the code to the clipboard.")
        self._copy = qt.button(Text("Copy"), "copy", hint, self._copy_code)
        self._lay_out()
        qt.hold_until_deleted(self)
        if sizing:
            self._fill(sizing)
        self._write()

    def keyPressEvent(self, event: Any) -> None:
        """Enter would press the default button, which Qt makes of Close."""
        if event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            super().keyPressEvent(event)

    def _fill(self, sizing: DocumentObject) -> None:
        """Details that the sizing left open stay open, so that they follow another shaft."""
        inputs = read_inputs(sizing)
        for name, field in self._fields.items():
            field.set(inputs.values.get(f"limiter.{name}"))
        with suppress(InputError):
            if inputs.shaft:
                diameter = references.shaft_diameter(sizing.Document, inputs.shaft)
                self._fields["shaft_mm"].set(diameter)
        model, unit = sizing.LimiterCode or inputs.values.get("limiter.model"), ""
        with suppress(InputError):
            unit = named_unit(self._catalog, model, "Model").unit if model else ""
        self._unit.setCurrentIndex(self._units.index(unit) if unit in self._units else -1)

    def _lay_out(self) -> None:
        form = QtWidgets.QFormLayout()
        form.addRow(shown(Text("Limiter size")), self._unit)
        for name, field in self._fields.items():
            beside = [qt.unit(field.unit)] if field.unit and name != "set_screw_mm" else []
            if name == "shaft_mm":
                beside.append(qt.button(Text("Pick shaft"), "pick_shaft", PICK_SHAFT, self._pick))
            form.addRow(shown(LABELS[f"limiter.{name}"]), qt.row(field.widget, *beside))
        form.addRow(shown(Text("Or explain a code")), self._typed)
        close = QtWidgets.QDialogButtonBox(QtWidgets.QDialogButtonBox.StandardButton.Close)
        close.buttons()[0].setAutoDefault(False)
        close.rejected.connect(self.reject)
        qt.stack(self, form, qt.row(self._code, self._copy), self._details, close)
        self.resize(28 * self.fontMetrics().height(), 36 * self.fontMetrics().height())

    def _field(self, key: str) -> Field:
        options = options_for(key, self._catalog)
        return Choice(key, self._write, options) if options else Entry(key, self._write)

    def _write(self) -> None:
        self._show(self._chosen)

    def _read(self) -> None:
        if text := self._typed.text().strip():
            self._show(lambda: explain_code(text, catalogs=self._files), is_typed=True)
        else:
            self._write()

    def _chosen(self) -> CodeInfo | None:
        form = self._fields["bore"].value() or "straight"
        unused = unused_details(form)
        for name in _DETAILS:
            self._fields[name].widget.setEnabled(name not in unused)
            self._fields[name].show_default(None)
        shaft, index = self._fields["shaft_mm"].value(), self._unit.currentIndex()
        details = {name: self._fields[name].value() for name in _DETAILS if name not in unused}
        if not shaft or index < 0:
            return None
        info = bore_code(self._units[index], shaft, form, catalogs=self._files, **details)
        bore = variants.named_bore(self._catalog, info.code)
        for name in details:
            self._fields[name].show_default(getattr(bore, name))
        return info

    def _pick(self) -> None:
        def picked() -> CodeInfo | None:
            document = FreeCAD.ActiveDocument
            paths = dialogs.selection(document) if document else []
            if not paths:
                raise InputError(PICK_SHAFT)
            self._fields["shaft_mm"].set(references.shaft_diameter(document, paths[-1]))
            return self._chosen()

        self._show(picked)

    def _show(self, source: Callable[[], CodeInfo | None], *, is_typed: bool = False) -> None:
        # A typed code is kept, but greyed while the answer is not about it.
        self._typed.setStyleSheet("" if is_typed else "QLineEdit { color: gray; }")
        self._details.clear()
        self._copy.setEnabled(False)
        try:
            info = source()
        except Exception as error:
            qt.announce(self._code, _in_labels(explained(error)), qt.BAD)
            return
        if info is None:
            qt.announce(self._code, Text("Choose the limiter size and give the shaft diameter."))
            return
        qt.announce(self._code, info.code, qt.GOOD if info.listed else qt.DOUBT)
        self._copy.setEnabled(True)
        notes = "".join(f"<p><b>{qt.escaped(_in_labels(each))}</b></p>" for each in info.warnings)
        rows = "".join(
            f"<tr><td>{qt.escaped(name)}</td><td>{qt.escaped(value)}</td></tr>"
            for name, value in code_rows(info, language())
        )
        self._details.setHtml(f"{notes}<table cellpadding='2'>{rows}</table>")

    def _copy_code(self) -> None:
        QtWidgets.QApplication.clipboard().setText(self._code.text())


def _meant_sizing() -> DocumentObject | None:
    """With several and none selected, the dialog opens empty, as it does without a document."""
    with suppress(InputError):
        if FreeCAD.ActiveDocument:
            return subjects.meant(FreeCAD.ActiveDocument, "sizing")
    return None


def _in_labels(message: Text) -> str:
    said = _KEY.sub(lambda found: f"limiter.{found[1] or found[2]}", shown(message))
    said = _FORM.sub(
        lambda found: shown(Text("“{name}”", name=MEANINGS["form", found[1] or found[2]])), said
    )
    return in_form_terms(said)

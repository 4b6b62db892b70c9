"""The density, mass and exclusion of single parts, as drafted in the measuring panel."""

from __future__ import annotations

from dataclasses import replace

from freecad.indexdrive.gui import qt
from freecad.indexdrive.gui.fields import Changed, Entry, material_picker
from freecad.indexdrive.gui.qt import QtWidgets
from freecad.indexdrive.measuring.kinds import Document, DocumentObject
from freecad.indexdrive.measuring.reading.density import stored_settings
from freecad.indexdrive.measuring.reading.instances import Instance
from freecad.indexdrive.messages import shown
from freecad.indexdrive.objects import coverage
from freecad.indexdrive.objects.survey import Row
from indexdrive.surface.jobs import require_plausible_density
from indexdrive.surface.measuring import LeftOutPart, PartOverride
from indexdrive.surface.messages import InputError, Text

_NAMES = {"density_kg_m3": Text("Density"), "mass_kg": Text("Mass of one")}
_ADVICE = Text("Click a part to give it a material or a mass.")


class PartEditor:
    def __init__(self, document: Document, changed: Changed) -> None:
        self._document, self._changed = document, changed
        self._drafts: dict[DocumentObject, PartOverride] = {}
        self._faults: dict[DocumentObject, Text] = {}
        self._holders: list[DocumentObject] = []
        self._title = qt.one_line("part")
        self._title.setText(shown(_ADVICE))
        self._fields = {name: self._field(name) for name in _NAMES}
        self.widget = QtWidgets.QWidget()
        density, mass = self._fields.values()
        self._picker = material_picker("material", density)
        names = [qt.label(name) for name in _NAMES.values()]
        for each in names:
            each.setWordWrap(False)
        self.workpieces: dict[DocumentObject, bool] = {}  # the drafted answers
        self._row: Row | None = None
        self._workpiece = QtWidgets.QCheckBox(shown(Text("One at every station")))
        self._workpiece.setObjectName("workpiece")
        self._workpiece.clicked.connect(lambda *_: self._answered())
        fields, grid = qt.grid()
        for number, (field, beside) in enumerate(
            [(density, self._picker), (mass, self._workpiece)]
        ):
            grid.addWidget(names[number], number, 0)
            grid.addLayout(qt.row(field.widget, qt.unit(field.unit)), number, 1)
            grid.addWidget(beside, number, 2)
        qt.tight_stack(self.widget, self._title, fields)

    def forget_deleted(self) -> None:
        present = set(self._document.Objects)
        self._drafts = {obj: each for obj, each in self._drafts.items() if obj in present}
        self._faults = {obj: each for obj, each in self._faults.items() if obj in present}
        self.workpieces = {obj: each for obj, each in self.workpieces.items() if obj in present}

    def overrides(self) -> coverage.Overrides:
        """Refuses while something that was typed cannot be used."""
        for obj, fault in self._faults.items():
            raise InputError(Text("{name}: {problem}", name=obj.Label, problem=fault))
        return self._drafts

    def is_in_use(self) -> bool:
        """Whether a figure is being typed. It is for the same parts, however their rows change."""
        return any(field.widget.isModified() for field in self._fields.values())

    def edit(self, row: Row | None) -> None:
        try:
            holders = coverage.weight_holders(self._document, row.instances) if row else []
            self._title.setText(row.label if row else shown(_ADVICE))
        except InputError as error:
            holders = []
            self._title.setText(shown(error.text))
        for name, field in self._fields.items():
            field.widget.setEnabled(bool(holders))
            if holders != self._holders:
                field.set(getattr(self._settings(holders[0]), name) if holders else None)
            field.widget.setModified(False)
        self._picker.setEnabled(bool(holders))
        self._row = row if row and not isinstance(row.figures, LeftOutPart) else None
        self._workpiece.setEnabled(self._row is not None)
        drafted = [self.workpieces[obj] for obj in self._answer_holders() if obj in self.workpieces]
        self._workpiece.setChecked(any(drafted or [row and row.is_workpiece]))
        self._title.setToolTip(qt.tip(self._title.text()))
        self._holders = holders

    def count(self, row: Row, is_counted: bool) -> None:
        for obj in coverage.exclusion_holders(self._document, row.instances):
            self._drafts[obj] = replace(self._settings(obj), exclude=not is_counted)

    def set_density(self, part: Instance, density_kg_m3: float) -> None:
        for obj in coverage.weight_holders(self._document, [part]):
            self._drafts[obj] = replace(self._settings(obj), density_kg_m3=density_kg_m3)
        self._holders = []  # so that the fields are filled again

    def _settings(self, obj: DocumentObject) -> PartOverride:
        return self._drafts.get(obj) or replace(stored_settings(obj), workpiece=None)

    def _answer_holders(self) -> list[DocumentObject]:
        return coverage.workpiece_holders(self._document, self._row.instances if self._row else ())

    def _answered(self) -> None:
        self.workpieces |= dict.fromkeys(self._answer_holders(), self._workpiece.isChecked())

    def _field(self, name: str) -> Entry:
        return Entry(f"load.overrides.1.{name}", lambda: self._typed(name), _NAMES[name])

    def _typed(self, name: str) -> None:
        """A part has a density or a mass, so typing one takes away the other."""
        for other in _NAMES.keys() - {name}:
            self._fields[other].set(None)
        try:
            density, mass = (field.value() for field in self._fields.values())
            require_plausible_density(shown(_NAMES["density_kg_m3"]), density)
        except InputError as error:
            self._faults[self._holders[0]] = error.text
        else:
            self._faults.pop(self._holders[0], None)
            for obj in self._holders:
                self._drafts[obj] = replace(
                    self._settings(obj), density_kg_m3=density, mass_kg=mass
                )
        self._changed()

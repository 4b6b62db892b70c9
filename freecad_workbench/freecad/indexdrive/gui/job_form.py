"""The sizing panel's fields: the few of the first view, and the rest in folds."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping, Sequence
from typing import Any

from freecad.indexdrive.gui import qt
from freecad.indexdrive.gui.fields import Changed, Choice, Entry, Field, mark
from freecad.indexdrive.gui.fold import Fold
from freecad.indexdrive.gui.job_labels import (
    FIRST,
    GEARED_STOPS,
    LABELS,
    ORIENTATION,
    SECTIONS,
    SHAFT,
    STOPS,
    Section,
    options_for,
)
from freecad.indexdrive.gui.qt import QtWidgets, Widget
from freecad.indexdrive.messages import shown
from freecad.indexdrive.objects.inputs import SWITCHED_TABLES, Inputs
from indexdrive.surface.messages import Text
from indexdrive.surface.parts import Catalog, shipped_catalog

_SWITCHED = {"reducer": ("reducer", "clutch_brake", "motor", "belt"), "limiter": ("limiter",)}
_INCLUDE = Text("Include")


class JobForm:
    """`extras` go at the head of the sections that they are named for; `pick` by the shaft."""

    def __init__(
        self, inputs: Inputs, changed: Changed, extras: Mapping[str, Any], pick: Widget
    ) -> None:
        self.fields: dict[str, Field] = {}
        self.switches: dict[str, Widget] = {}
        self._inputs, self._changed = inputs, changed
        self._names: dict[str, Widget] = {}
        self._folds: dict[Section, Fold] = {}
        self._echoes: list[qt.Notice] = []
        self.orientation = self._add_field(ORIENTATION)
        self.first, self.folded = self._first_view(pick), QtWidgets.QWidget()
        layout = qt.stack(self.folded)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        for section in SECTIONS:
            self._add_section(section, extras.get(section.name))
        self._add_other_keys(inputs)
        self._show_switched()

    def read(self, evaluate: Callable[[str, str], object]) -> tuple[dict[str, Any], dict[str, str]]:
        """The values and the expressions, by key."""
        values, expressions = {}, {}
        for key, field in self.fields.items():
            if isinstance(field, Entry) and (text := field.expression()) is not None:
                values[key], expressions[key] = evaluate(key, text), text
            elif (value := field.value()) is not None:
                values[key] = value
            if key in self._inputs.expressions and not _takes_expressions(field):
                expressions[key] = self._inputs.expressions[key]
        return values, expressions

    def set(self, values: Mapping[str, object]) -> None:
        for key, value in values.items():
            self.fields[key].set(value)

    def follow(self, old: Inputs, inputs: Inputs) -> None:
        """Takes up what has changed in the document, except in a field that is being typed in."""
        self._inputs = inputs
        self._add_other_keys(inputs)
        for key, field in self.fields.items():
            is_typed_in = isinstance(field, Entry) and field.is_being_typed_in()
            if _stored(old, key) != _stored(inputs, key) and not is_typed_in:
                self._fill(key, field)
        for part, switch in self.switches.items():
            if (is_on := getattr(inputs, f"with_{part}")) != getattr(old, f"with_{part}"):
                switch.setChecked(is_on)

    def focus_first_blank(self) -> None:
        keys = (*FIRST[0], *FIRST[1])
        blank = [key for key in keys if self.fields[key].is_blank()]
        self.fields[(blank or keys)[0]].widget.setFocus()

    def offer_from(self, catalog: Catalog) -> None:
        for key, field in self.fields.items():
            if isinstance(field, Choice):
                field.offer(options_for(key, catalog) or {})

    def show_defaults(self, defaults: Mapping[str, object]) -> None:
        for key, field in self.fields.items():
            field.show_default(defaults.get(key))

    def mark(self, keys: Collection[str], colour: str) -> None:
        """A heading counts its given fields, so that no figure lies folded away unknown."""
        for key, field in self.fields.items():
            mark(field, colour if key in keys else None)
        for section, fold in self._folds.items():
            given = sum(not self.fields[key].is_blank() for key in section.keys)
            counted = Text("{title} ({count} given)", title=section.title, count=given)
            fold.name(counted if given else section.title)
            if any(key in keys for key in section.keys):
                fold.open()
        is_geared = not self.fields["gearing.ratio"].is_blank()
        self._names[STOPS].setText(shown(GEARED_STOPS if is_geared else LABELS[STOPS]))

    def echo(self, line: str, colour: str) -> None:
        """The verdict, for whoever has scrolled down to a fold."""
        for each in self._echoes:
            each.say(line, colour)

    def _first_view(self, pick: Widget) -> Widget:
        holder, grid = _grid()
        for number, keys in enumerate(FIRST):
            for side, key in enumerate(keys):
                field = self._add_field(key)
                self._names[key].setWordWrap(False)
                unit = [QtWidgets.QLabel(field.unit)] if field.unit else []
                grid.addWidget(self._names[key], number, 2 * side)
                line = qt.row(field.widget, *unit, *[pick] * (key == SHAFT))
                grid.addLayout(line, number, 2 * side + 1)
                grid.setColumnStretch(2 * side + 1, 1)
        return holder

    def _add_section(self, section: Section, extra: Any) -> None:
        holder, grid = _grid()
        grid.setColumnStretch(0, 1)
        em = holder.fontMetrics().height()
        for number, key in enumerate(section.keys):
            field = self._add_field(key)
            grid.addWidget(self._names[key], number, 0)
            if isinstance(field, Entry) and field.is_number:
                field.widget.setFixedWidth(7 * em)
                grid.addWidget(field.widget, number, 1)
                grid.addWidget(qt.unit(field.unit), number, 2)
            else:
                field.widget.setFixedWidth(10 * em + grid.horizontalSpacing())
                grid.addWidget(field.widget, number, 1, 1, 2)
        body = QtWidgets.QWidget()
        self._echoes.append(qt.Notice("echo", 2))
        inner = qt.stack(body, *([extra] if extra else []), holder, self._echoes[-1].widget)
        inner.setContentsMargins(em, 0, 0, 4)
        beside = []
        if section.name in _SWITCHED:
            is_on = getattr(self._inputs, f"with_{section.name}")
            beside = [qt.check_box(_INCLUDE, f"with_{section.name}", is_on, self._switched)]
            self.switches[section.name] = beside[0]
        self._folds[section] = Fold(section.name, section.title, body, *beside)
        self.folded.layout().addWidget(self._folds[section].widget)

    def _add_other_keys(self, inputs: Inputs) -> None:
        """Those from a job file that the form has no place of its own for."""
        if keys := [key for key in inputs.values if key not in self.fields and key != "catalogs"]:
            self._add_section(Section("others", Text("Other keys of the job"), tuple(keys)), None)

    def _add_field(self, key: str) -> Field:
        options = options_for(key, shipped_catalog())
        # A job names a material by a key of its own; a density key would keep only the figure.
        field = self.fields[key] = (
            Choice(key, self._changed, options)
            if options
            else Entry(key, self._changed, by_material=False)
        )
        self._names[key] = qt.label(LABELS.get(key, key))
        self._names[key].setToolTip(field.widget.toolTip())
        self._fill(key, field)
        return field

    def _fill(self, key: str, field: Field) -> None:
        expression = self._inputs.expressions.get(key)
        is_shown = expression and _takes_expressions(field)
        field.set(f"={expression}" if is_shown else self._inputs.values.get(key))
        field.widget.setEnabled(bool(is_shown or not expression))
        if expression and not is_shown:
            field.widget.setToolTip(qt.tip(f"={expression}"))

    def _switched(self) -> None:
        self._show_switched()
        self._changed()

    def _show_switched(self) -> None:
        for part, names in _SWITCHED.items():
            is_on = self.switches[part].isChecked()
            for section, fold in self._folds.items():
                if section.name in names:
                    fold.body.setEnabled(is_on)
            for key in _of_tables(FIRST, SWITCHED_TABLES[part]):
                is_bound = key in self._inputs.expressions
                field = self.fields[key]
                field.widget.setEnabled(is_on and (_takes_expressions(field) or not is_bound))


def _grid() -> tuple[Widget, Any]:
    holder = QtWidgets.QWidget()
    grid = QtWidgets.QGridLayout(holder)
    grid.setContentsMargins(0, 0, 0, 0)
    grid.setVerticalSpacing(2)
    grid.setHorizontalSpacing(8)
    return holder, grid


def _of_tables(rows: Sequence[Sequence[str]], tables: Collection[str]) -> list[str]:
    return [key for row in rows for key in row if key.partition(".")[0] in tables]


def _takes_expressions(field: Field) -> bool:
    return isinstance(field, Entry) and field.is_number


def _stored(inputs: Inputs, key: str) -> object:
    return inputs.expressions.get(key) or inputs.values.get(key)

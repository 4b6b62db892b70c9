"""The sizing panel's fields: the few of the first view, and the rest in folds."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping, Sequence
from functools import partial
from itertools import count
from typing import Any

from freecad.indexdrive.gui import qt
from freecad.indexdrive.gui.fields import Choice, Entry, Field, Switch, mark
from freecad.indexdrive.gui.fold import Fold
from freecad.indexdrive.gui.job_labels import (
    FIRST,
    GEARED_STOPS,
    LISTS,
    SECTIONS,
    STOPS,
    SUPPLY,
    TAKT,
    ItemList,
    Section,
    label_of,
    options_for,
)
from freecad.indexdrive.gui.qt import QtWidgets, Widget
from freecad.indexdrive.messages import shown
from freecad.indexdrive.objects.inputs import SWITCHED_TABLES, Inputs
from indexdrive.surface.messages import Text
from indexdrive.surface.parts import Catalog, shipped_catalog

_MORE = Text("More settings")


class JobForm:
    """`edited` is told the key of each field that the user changes, or "" for any other change.

    `extras` go at the head of the sections that they are named for.
    """

    def __init__(
        self, inputs: Inputs, edited: Callable[[str], object], extras: Mapping[str, Any]
    ) -> None:
        self.fields: dict[str, Field] = {}
        self.switches: dict[str, Widget] = {}
        self._inputs, self._edited = inputs, edited
        self._names: dict[str, Widget] = {}
        self._folds: dict[Section, Fold] = {}
        self._echoes: list[qt.Notice] = []
        for key in FIRST:
            self._add_field(key)
        self.takt, body = self._takt_grid(), QtWidgets.QWidget()
        self._sections = qt.tight_stack(body)
        self._sections.setContentsMargins(8, 0, 0, 0)
        self.more = Fold("settings", _MORE, body)
        for section in SECTIONS:
            self._add_section(section, extras.get(section.name))
        buttons = [
            qt.button(items.add, f"add_{items.name}", items.hint, partial(self._add_item, items))
            for items in LISTS
        ]
        self._sections.insertLayout(0, qt.even_row(*buttons))
        self._add_other_keys(inputs.values)
        self._show_switched()

    def read(self, evaluate: Callable[[str, str], object]) -> tuple[dict[str, Any], dict[str, str]]:
        """Returns the values and the expressions, by key."""
        values, expressions = {}, {}
        for key, field in self.fields.items():
            if isinstance(field, Entry) and (text := field.expression()) is not None:
                values[key], expressions[key] = evaluate(key, text), text
            elif (value := field.value()) is not None:
                values[key] = value
            if key in self._inputs.expressions and not _takes_expressions(field):
                expressions[key] = self._inputs.expressions[key]
        return values, expressions

    def field(self, key: str) -> Field:
        """Returns the key's field, which is made if the form has none."""
        self._add_other_keys([key])
        return self.fields[key]

    def set(self, values: Mapping[str, object]) -> None:
        self._add_other_keys([key for key, value in values.items() if value is not None])
        for key in values.keys() & self.fields.keys():
            self.fields[key].set(values[key])

    def follow(self, old: Inputs, inputs: Inputs) -> None:
        """Takes up what has changed in the document, except in a field that is being typed in."""
        self._inputs = inputs
        self._add_other_keys(inputs.values)
        for key, field in self.fields.items():
            is_typed_in = isinstance(field, Entry) and field.is_being_typed_in()
            if _stored(old, key) != _stored(inputs, key) and not is_typed_in:
                self._fill(key, field)
        for part, switch in self.switches.items():
            if (is_on := getattr(inputs, f"with_{part}")) != getattr(old, f"with_{part}"):
                switch.setChecked(is_on)

    def focus_first_blank(self) -> None:
        blank = [key for key in TAKT if self.fields[key].is_blank()]
        self.fields[(blank or TAKT)[0]].widget.setFocus()

    def go_to(self, key: str) -> None:
        """Unfolds the key's field, and gives it the focus."""
        widget = self.field(key).widget
        for section, fold in self._folds.items():
            if key in section.keys:
                self.more.unfold()
                fold.unfold()
        qt.bring_into_view(widget)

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
        total = 0
        for section, fold in self._folds.items():
            given = sum(not self.fields[key].is_blank() for key in section.keys)
            fold.name(_counted(section.title, given))
            total += given
            if any(key in keys for key in section.keys):
                fold.offer()
                self.more.offer()
        self.more.name(_counted(_MORE, total))
        is_geared = not self.fields["gearing.ratio"].is_blank()
        self._names[STOPS].setText(shown(GEARED_STOPS if is_geared else label_of(STOPS)))

    def echo(self, line: str, colour: str) -> None:
        """Repeats the verdict in each fold, for whoever has scrolled down to it."""
        for notice in self._echoes:
            notice.say(line, colour)

    def _takt_grid(self) -> Widget:
        holder, grid = qt.grid()
        for number, key in enumerate(TAKT):
            field, (row, side) = self.fields[key], divmod(number, 2)
            self._names[key].setWordWrap(False)
            grid.addWidget(self._names[key], row, 2 * side)
            unit = [QtWidgets.QLabel(field.unit)] if field.unit else []
            grid.addLayout(qt.row(field.widget, *unit), row, 2 * side + 1)
            grid.setColumnStretch(2 * side + 1, 1)
        return holder

    def _add_section(self, section: Section, extra: Any = None, place: int = -1) -> None:
        holder, grid = qt.grid()
        grid.setColumnStretch(0, 1)
        for number, key in enumerate(section.keys):
            field = self._add_field(key)
            grid.addWidget(self._names[key], number, 0)
            grid.addLayout(field_with_unit(field), number, 1)
        body = QtWidgets.QWidget()
        self._echoes.append(qt.Notice("echo", 2))
        inner = qt.tight_stack(body, *([extra] if extra else []), holder, self._echoes[-1].widget)
        inner.setContentsMargins(8, 0, 0, 4)
        beside = []
        if section.name in SWITCHED_TABLES:
            is_on, name = getattr(self._inputs, f"with_{section.name}"), f"with_{section.name}"
            beside = [qt.check_box(Text("Include"), name, is_on, self._switched)]
            self.switches[section.name] = beside[0]
        elif section.is_item:
            clear = partial(self._clear, section.keys)
            hint = Text("Empty these fields.")
            beside = [qt.button(Text("Remove"), f"remove_{section.name}", hint, clear)]
        self._folds[section] = Fold(section.name, section.title, body, *beside)
        self._sections.insertWidget(place, self._folds[section].widget)

    def _add_other_keys(self, wanted: Collection[str]) -> None:
        """Makes fields for the items of lists, and for keys that only a job file would have."""
        keys = [key for key in wanted if key not in self.fields and key != "catalogs"]
        for items in LISTS:
            for number in sorted({items.number_in(key) for key in keys} - {0}):
                section = items.section(number, keys)
                if self.fields.keys().isdisjoint(section.keys):
                    self._add_section(section, place=self._place_of_next_item())
        if others := tuple(key for key in keys if key not in self.fields):
            self._add_section(Section("others", Text("Other keys of the job"), others))

    def _add_item(self, items: ItemList) -> None:
        """An item that has been emptied is used again, so that the numbers leave no gap."""
        given = (key for key, field in self.fields.items() if not field.is_blank())
        taken = set(map(items.number_in, given))
        number = next(number for number in count(1) if number not in taken)
        keys = items.section(number, ()).keys
        self._add_other_keys(keys)
        self.set(items.presets(number))
        self.go_to(next(key for key in keys if self.fields[key].is_blank()))
        self._edited("")

    def _place_of_next_item(self) -> int:
        return 1 + sum(section.is_item for section in self._folds)

    def _clear(self, keys: Sequence[str]) -> None:
        self.set(dict.fromkeys(keys))
        self._edited("")

    def _add_field(self, key: str) -> Field:
        field = self.fields[key] = make_field(key, partial(self._edited, key))
        self._names[key] = qt.label(label_of(key))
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
        self._edited("")

    def _show_switched(self) -> None:
        for key, field in self.fields.items():
            table = key.partition(".")[0]
            parts = [part for part, tables in SWITCHED_TABLES.items() if table in tables]
            is_bound = key in self._inputs.expressions and not _takes_expressions(field)
            is_on = all(self.switches[part].isChecked() for part in parts)
            field.widget.setEnabled(is_on and not is_bound)


def make_field(key: str, changed: Callable[[], object]) -> Field:
    options = options_for(key, shipped_catalog())
    if options is None:
        # A job names a material by a key of its own; a density key would keep only the figure.
        return Entry(key, changed, by_material=False)
    return (Switch if key == SUPPLY else Choice)(key, changed, options)


def field_with_unit(field: Field) -> Any:
    """Returns a layout that is equally wide for every field."""
    em = field.widget.fontMetrics().height()
    if _takes_expressions(field):
        field.widget.setFixedWidth(5 * em)
        return qt.row(field.widget, qt.unit(field.unit))
    field.widget.setFixedWidth(8 * em + qt.SPACING)
    return qt.row(field.widget)


def _counted(title: Text, given: int) -> Text:
    return Text("{title} ({count} given)", title=title, count=given) if given else title


def _takes_expressions(field: Field) -> bool:
    return isinstance(field, Entry) and field.is_number


def _stored(inputs: Inputs, key: str) -> object:
    return inputs.expressions.get(key) or inputs.values.get(key)

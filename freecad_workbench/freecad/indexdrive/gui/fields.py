"""Entry fields for job keys. An empty field means that the key is not given.

FreeCAD's quantity spin box cannot be empty, knows no rpm and shows 0.0175 kg·m² as
17500 mm²·kg. These keep the catalogs' units on show, and read any other that is typed.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import Any

from freecad.indexdrive.gui import qt
from freecad.indexdrive.gui.qt import Qt, QtCore, QtWidgets
from freecad.indexdrive.messages import shown
from freecad.indexdrive.units import read_quantity
from indexdrive.surface.jobs import ESTIMATED, dotted_key, plain, read_value
from indexdrive.surface.materials import NamedDensity, shipped_materials
from indexdrive.surface.messages import InputError, Text, stored_text
from indexdrive.surface.sheets import read_cell, unit_of_key

Changed = Callable[[], object]

_COMMAND_KEYS = Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.AltModifier


class _EnterMovesOn:
    def keyPressEvent(self: Any, event: Any) -> None:
        """As in a spreadsheet. It would otherwise close the panel or the dialog."""
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.focusNextChild()
        else:
            super().keyPressEvent(event)  # type: ignore[misc]


class Line(_EnterMovesOn, QtWidgets.QLineEdit):  # type: ignore[misc]
    pass


class Combo(_EnterMovesOn, QtWidgets.QComboBox):  # type: ignore[misc]
    def __init__(self, name: str) -> None:
        super().__init__()
        self.setObjectName(name)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        policy = QtWidgets.QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        self.setSizeAdjustPolicy(policy)
        self.setMinimumContentsLength(6)
        self.setMaxVisibleItems(20)

    def event(self, event: Any) -> bool:
        return _claims_key(event) or bool(super().event(event))

    def wheelEvent(self, event: Any) -> None:
        """Scrolling down the form must not change a choice on the way."""
        event.ignore()

    def showPopup(self) -> None:
        self.view().setMinimumWidth(self.view().sizeHintForColumn(0) + 30)
        super().showPopup()


class Entry:
    """One number or several, with or without a unit; a name; or an expression after “=”.

    A density may be typed as a material, whose name then stays in the field.
    """

    def __init__(
        self, key: str, changed: Changed, name: Text | None = None, *, by_material: bool = True
    ) -> None:
        self.key, self.name, self.spec = key, shown(name or key), dotted_key(key)[1]
        self.is_number = self.spec.kind in (int, float)
        self._by_material = by_material and self.spec.name == "density_kg_m3"
        self.unit = unit_of_key(self.spec.name) if self.is_number else ""
        self.widget = Line()
        self.widget.setObjectName(key)
        self.widget.setToolTip(qt.tip(stored_text(self.spec.description)))
        self.widget.textEdited.connect(lambda *_: changed())
        self.widget.editingFinished.connect(self._show_converted)

    def expression(self) -> str | None:
        text = plain(self.widget.text()).strip()
        return text[1:].strip() if self.is_number and text.startswith("=") else None

    def value(self) -> Any:
        text = self.widget.text().strip()
        if not text or not self.is_number:
            return text or None
        try:
            return self._number(text)
        except InputError as error:
            raise InputError(error.text, self.key) from None

    def _number(self, text: str) -> Any:
        if self._by_material and (named := shipped_materials().typed(text, self.name)):
            return named
        if self.spec.many:
            return list(read_value(self.spec, read_cell(self.spec, text, self.name), self.name))
        return read_value(self.spec, read_quantity(text, self.unit, self.name), self.name)

    def set(self, value: object) -> None:
        if isinstance(value, NamedDensity):
            value = value.material.name
        items = value if isinstance(value, list) else [] if value is None else [value]
        self.widget.setText(
            ", ".join(f"{each:.15g}" if isinstance(each, float) else shown(each) for each in items)
        )

    def is_blank(self) -> bool:
        return not self.widget.text().strip()

    def is_being_typed_in(self) -> bool:
        return bool(self.widget.hasFocus() and self.widget.isModified())

    def show_default(self, default: object) -> None:
        self.widget.setPlaceholderText("" if default is None else shown(default))

    def _show_converted(self) -> None:
        """So that the field, with the unit beside it, says what is used."""
        if not self.widget.isActiveWindow():  # The user has gone to look up the rest of it.
            return
        with suppress(InputError):
            if self.is_number and self.expression() is None and (value := self.value()) is not None:
                self.set(value)


class Choice:
    """`options` give each value its wording. The first item is for none of them."""

    unit = ""

    def __init__(self, key: str, changed: Changed, options: Mapping[Any, object]) -> None:
        self.widget = Combo(key)
        self.widget.setToolTip(qt.tip(stored_text(dotted_key(key)[1].description)))
        self.widget.activated.connect(lambda *_: changed())
        self._values: list[Any] = [None]
        self._options: Mapping[Any, object] = {}
        self.offer(options)

    def offer(self, options: Mapping[Any, object]) -> None:
        if options == self._options:
            return
        chosen = self.value()
        self._options, self._values = options, [None, *options]
        self.widget.clear()
        self.widget.addItems(["", *map(shown, options.values())])
        self.set(chosen)

    def value(self) -> Any:
        return self._values[max(0, self.widget.currentIndex())]

    def set(self, value: object) -> None:
        if value not in self._values:  # It is kept, and the engine says what is wrong with it.
            self._values.append(value)
            self.widget.addItem(shown(value))
        self.widget.setCurrentIndex(self._values.index(value))

    def is_blank(self) -> bool:
        return self.value() is None

    def show_default(self, default: object) -> None:
        wording = None if default is None else self._options.get(default, default)
        self.widget.setItemText(0, shown(Text("({default})", default=wording)) if wording else "")


class _Option(_EnterMovesOn, QtWidgets.QRadioButton):  # type: ignore[misc]
    """A digit chooses among the buttons of its row, as it would in a list."""

    def __init__(self, text: str, typed: Callable[[str], bool]) -> None:
        super().__init__(text)
        self._typed = typed

    def event(self, event: Any) -> bool:
        if _claims_key(event):
            return True
        is_key = event.type() == QtCore.QEvent.Type.KeyPress
        return (is_key and self._typed(event.text())) or bool(super().event(event))


class Switch:
    """Two or three choices side by side, each one click. A second click takes the choice back."""

    unit = ""

    def __init__(self, key: str, changed: Changed, options: Mapping[Any, object]) -> None:
        self.widget, self._changed, self._value = QtWidgets.QWidget(), changed, None
        self.widget.setObjectName(key)
        self._buttons = {
            value: _Option(shown(text), self._typed) for value, text in options.items()
        }
        for value, button in self._buttons.items():
            button.setAutoExclusive(False)
            button.clicked.connect(lambda *_, value=value: self._clicked(value))
        qt.tight_stack(self.widget, qt.even_row(*self._buttons.values()))
        self.widget.setFocusProxy(next(iter(self._buttons.values())))

    def value(self) -> Any:
        return self._value

    def set(self, value: Any) -> None:
        self._value = value
        for own, button in self._buttons.items():
            button.setChecked(own == value)

    def is_blank(self) -> bool:
        return self._value is None

    def show_default(self, default: object) -> None:
        """A default would look like a choice."""

    def _clicked(self, value: object) -> None:
        self.set(None if value == self._value else value)
        self._changed()

    def _typed(self, text: str) -> bool:
        for value in (value for value in self._buttons if text and str(value).startswith(text)):
            self.set(value)
            self._changed()
        return text.isdigit()


Field = Entry | Choice | Switch


def copy_entry(source: Field, target: Field) -> None:
    """Copies what is entered, even if it cannot be read yet."""
    if isinstance(source, Entry):
        target.widget.setText(source.widget.text())
    else:
        target.set(source.value())


def _claims_key(event: Any) -> bool:
    """FreeCAD would take the 5 of 50 Hz for its shortcut to the bottom view."""
    is_asked = event.type() == QtCore.QEvent.Type.ShortcutOverride
    if is_asked and event.text().isalnum() and not event.modifiers() & _COMMAND_KEYS:
        event.accept()
        return True
    return False


def material_picker(name: str, density: Entry) -> qt.Widget:
    """It fills in a density field as if the material's name were typed there."""
    picker, materials = Combo(name), list(shipped_materials())
    picker.setMinimumContentsLength(7)
    picker.addItem(shown(Text("Material…")))
    for each in materials:
        typical = f" ({shown(ESTIMATED)})" * each.typical
        picker.addItem(f"{each.name}   {each.density_kg_m3:g} kg/m³{typical}")

    def picked(index: int) -> None:
        picker.setCurrentIndex(0)
        if index:
            density.widget.setText(materials[index - 1].name)
            density.widget.textEdited.emit(density.widget.text())

    picker.activated[int].connect(picked)
    return picker


def mark(field: Field, colour: str | None) -> None:
    style = (
        f"QLineEdit, QComboBox, QRadioButton {{ background: {colour}; color: black; }}"
        if colour
        else ""
    )
    if field.widget.styleSheet() != style:
        if not field.widget.styleSheet():  # A style sheet would give it another height.
            field.widget.setFixedHeight(field.widget.sizeHint().height())
        field.widget.setStyleSheet(style)

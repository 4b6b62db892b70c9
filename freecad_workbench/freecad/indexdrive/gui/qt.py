"""Qt 5 or 6, as FreeCAD provides it, and widgets that show users' text as text."""

from __future__ import annotations

import html
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

import FreeCADGui
from PySide import QtCore, QtGui

from freecad.indexdrive.messages import shown
from indexdrive.surface.messages import Text

try:
    from PySide import QtWidgets
except ImportError:  # FreeCAD 0.20 has the widgets in QtGui.
    QtWidgets = QtGui

__all__ = ["QtCore", "QtGui", "QtWidgets"]

Qt = QtCore.Qt
Widget = Any

# Backgrounds. Text on them is always black, so that they serve dark themes too.
GOOD, DOUBT, BAD, NEUTRAL = "#c6efce", "#ffeb9c", "#ffc7ce", "#e4e8ec"
SPACING = 5
_TYPING_PAUSE_MS, _ANY_HEIGHT = 1500, (1 << 24) - 1
UNDECIDED, DANGER = "#e2ccff", "#ffd9b3"
STATUS_COLOURS = {"pass": GOOD, "incomplete": DOUBT, "not checked": DOUBT, "fail": BAD}


def icon_path(name: str) -> str:
    return str(Path(__file__).parent.with_name("icons") / f"{name}.svg")


def escaped(item: object) -> str:
    return html.escape(shown(item))


def tip(item: object) -> str:
    """Qt takes a tooltip for rich text if it looks like it, so each is made rich text."""
    return "<p>" + escaped(item).replace("\n", "<br>") + "</p>"


def label(item: object = "", name: str = "") -> Widget:
    made = QtWidgets.QLabel()
    made.setObjectName(name)
    made.setTextFormat(Qt.TextFormat.PlainText)
    made.setWordWrap(True)
    made.setText(shown(item))
    return made


def unit(symbol: str) -> Widget:
    made = QtWidgets.QLabel(symbol)
    made.setFixedWidth(3 * made.fontMetrics().height())
    return made


def banner(name: str) -> Widget:
    made = label("", name)
    made.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    made.hide()
    return made


def heading(item: object) -> Widget:
    made = label(item)
    made.setWordWrap(False)
    made.setStyleSheet("QLabel { font-weight: bold; }")
    return made


def one_line(name: str) -> Widget:
    """Returns a label that neither wraps nor widens the panel."""
    made = label("", name)
    made.setWordWrap(False)
    made.setMinimumWidth(1)
    return made


def restyle(target: Widget, style: str) -> None:
    """Setting a style sheet is slow, even if it is the same."""
    if target.styleSheet() != style:
        target.setStyleSheet(style)


def announce(target: Widget, item: object, colour: str = NEUTRAL, padding: int = 5) -> None:
    target.setText(shown(item))
    restyle(target, _coloured(colour, padding))
    target.setVisible(bool(target.text()))


def _coloured(colour: str, padding: int) -> str:
    return f"QLabel {{ background: {colour}; color: black; padding: {padding}px; }}"


class SteadyLabel(QtWidgets.QLabel):  # type: ignore[misc]
    """Lines of text that keep their height above a field that is being typed in.

    That field would otherwise jump. The lines grow only once the user pauses. `above` is a widget
    that is always on show, and tells where the lines stand while they are hidden.
    """

    def __init__(self, name: str, above: Widget) -> None:
        super().__init__()
        self._above = above
        self.setObjectName(name)
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setWordWrap(True)
        self.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.hide()
        self._growing = timer(self, _TYPING_PAUSE_MS, self._grow)

    def say(self, lines: Iterable[str], colour: str | None = None) -> None:
        self.setText("\n".join(lines))
        restyle(self, _coloured(colour, 3) if colour and self.text() else "")
        if is_typing_below(self._above):
            self.setFixedHeight(self.height() if self.isVisible() else 0)
            self._growing.start()
        else:
            self.setMinimumHeight(0)
            self.setVisible(bool(self.text()))
            self._grow()

    def _grow(self) -> None:
        self.setMaximumHeight(_ANY_HEIGHT)
        if self.text():
            self.show()


def is_typing_below(widget: Widget) -> bool:
    focus, corner = QtWidgets.QApplication.focusWidget(), QtCore.QPoint()
    is_typing = isinstance(focus, QtWidgets.QLineEdit)
    return is_typing and bool(focus.mapToGlobal(corner).y() > widget.mapToGlobal(corner).y())


def holders(widget: Widget, kind: Any) -> list[Widget]:
    """Returns the widgets of this class that contain `widget`.

    It searches from the top. With `parentWidget()`, PySide would tie our wrappers to passing
    wrappers of FreeCAD's widgets, and invalidate ours when it drops those.
    """
    found = FreeCADGui.getMainWindow().findChildren(kind)
    return [holder for holder in found if holder.isAncestorOf(widget)]


def bring_into_view(widget: Widget) -> None:
    """Gives a widget the focus. Once it is laid out, FreeCAD's task view scrolls to it."""

    def scroll() -> None:
        for area in holders(widget, QtWidgets.QScrollArea):
            area.ensureWidgetVisible(widget, 0, 4 * widget.height())

    widget.setFocus()
    timer(widget, 50, scroll).start()


class Notice:
    """A banner of a fixed height. A longer text scrolls, so that nothing below it moves."""

    def __init__(self, name: str, lines: int) -> None:
        self.label, self.widget = label("", name), QtWidgets.QScrollArea()
        self.label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.label.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.widget.setWidget(self.label)
        self.widget.setWidgetResizable(True)
        self.widget.setFrameShape(QtWidgets.QFrame.Shape.NoFrame)
        self.widget.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.widget.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.widget.setFixedHeight(lines * _line_height(self.label) + 14)
        self.say("")

    def say(self, item: object, colour: str = NEUTRAL) -> None:
        self.label.setText(shown(item))
        restyle(self.label, _coloured(colour, 2))
        self.widget.setToolTip(tip(item) if shown(item) else "")


def _line_height(widget: Widget) -> int:
    """Japanese may come from a second font, whose lines are taller."""
    sample = shown(Text("Order"))
    return int(widget.fontMetrics().boundingRect(0, 0, 999, 999, 0, sample).height())


def button(text: object, name: str, hint: object, action: Callable[[], object]) -> Widget:
    made = QtWidgets.QPushButton(shown(text))
    made.setObjectName(name)
    made.setToolTip(tip(hint))
    made.setAutoDefault(False)
    made.clicked.connect(lambda *_: action())
    return made


def fit_longest(target: Widget, *texts: object) -> None:
    """So that a button keeps its width when its text changes."""
    for text in reversed(texts):
        target.setText(shown(text))
        target.setMinimumWidth(max(target.minimumWidth(), target.sizeHint().width()))


def check_box(text: object, name: str, is_on: bool, action: Callable[[], object]) -> Widget:
    made = QtWidgets.QCheckBox(shown(text))
    made.setObjectName(name)
    made.setChecked(is_on)
    made.toggled.connect(lambda *_: action())
    return made


def row(*widgets: Widget, head: Widget = None) -> Any:
    """The first of `widgets` takes the spare width."""
    layout = QtWidgets.QHBoxLayout()
    layout.setSpacing(SPACING)
    if head is not None:
        layout.addWidget(head)
    for index, each in enumerate(widgets):
        layout.addWidget(each, int(index == 0))
    return layout


def even_row(*widgets: Widget, last: Widget = None) -> Any:
    """All but `last` share the spare width."""
    layout = row(*widgets, *([] if last is None else [last]))
    for index in range(len(widgets)):
        layout.setStretch(index, 1)
    return layout


def grid() -> tuple[Widget, Any]:
    holder = QtWidgets.QWidget()
    layout = QtWidgets.QGridLayout(holder)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setVerticalSpacing(2)
    layout.setHorizontalSpacing(SPACING)
    return holder, layout


def tight_stack(parent: Widget, *items: Any) -> Any:
    layout = stack(parent, *items)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(2)
    return layout


def stack(parent: Widget, *items: Any) -> Any:
    """Widgets and layouts, one below the other."""
    layout = QtWidgets.QVBoxLayout(parent)
    for each in items:
        (layout.addLayout if isinstance(each, QtWidgets.QLayout) else layout.addWidget)(each)
    return layout


def timer(parent: Widget, milliseconds: int, action: Callable[[], object]) -> Any:
    """Starting it again puts the action off, until the user pauses."""
    made = QtCore.QTimer(parent)
    made.setSingleShot(True)
    made.setInterval(milliseconds)
    made.timeout.connect(lambda: action())
    return made


def hold_until_deleted(widget: Widget, *others: object) -> None:
    """Keeps Python's wrappers of a widget and its children, and `others`, until Qt has deleted it.

    PySide 6.11 frees a child's wrapper as the child is deleted. If an outdated wrapper has the same
    address, PySide then uses the freed wrapper, and FreeCAD crashes.
    """
    key = id(widget)
    if key not in _held:
        widget.destroyed.connect(lambda *_: QtCore.QTimer.singleShot(0, lambda: _held.pop(key)))
    held = (widget, *widget.findChildren(QtCore.QObject), *others)
    _held.setdefault(key, {}).update((id(item), item) for item in held)


_held: dict[int, dict[int, object]] = {}

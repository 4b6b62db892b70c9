"""Qt 5 or 6, as FreeCAD provides it, and widgets that show users' text as text."""

from __future__ import annotations

import html
from collections.abc import Callable
from pathlib import Path
from typing import Any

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
UNDECIDED = "#e2ccff"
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


def announce(target: Widget, item: object, colour: str = NEUTRAL) -> None:
    target.setText(shown(item))
    target.setStyleSheet(f"QLabel {{ background: {colour}; color: black; padding: 5px; }}")
    target.setVisible(bool(target.text()))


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
        self.label.setStyleSheet(f"QLabel {{ background: {colour}; color: black; padding: 2px; }}")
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


def row(*widgets: Widget) -> Any:
    """The first widget takes the spare width."""
    layout = QtWidgets.QHBoxLayout()
    layout.setSpacing(5)
    for index, each in enumerate(widgets):
        layout.addWidget(each, int(index == 0))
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

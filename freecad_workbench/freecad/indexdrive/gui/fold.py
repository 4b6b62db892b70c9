"""A heading that folds its contents away."""

from __future__ import annotations

from freecad.indexdrive.gui import qt
from freecad.indexdrive.gui.qt import Qt, QtWidgets, Widget
from freecad.indexdrive.messages import shown

_STYLE = "QToolButton { border: none; background: none; padding: 1px 0; font-weight: %s; }"


class Fold:
    """`beside` stands at the right of the heading, and is always in view."""

    def __init__(
        self, name: str, title: object, contents: Widget, *beside: Widget, is_step: bool = False
    ) -> None:
        self._body, self.heading = QtWidgets.QWidget(), QtWidgets.QToolButton()
        qt.tight_stack(self._body, contents)
        self.heading.setStyleSheet(_STYLE % ("bold" if is_step else "normal"))
        self.heading.setObjectName(f"more_{name}")
        self.heading.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.heading.setCheckable(True)
        self.heading.setAutoRaise(True)
        self.heading.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.heading.toggled.connect(self._show)
        self.widget = QtWidgets.QWidget()
        line = QtWidgets.QHBoxLayout()
        line.addWidget(self.heading)
        line.addStretch()
        for each in beside:
            line.addWidget(each)
        qt.tight_stack(self.widget, line, self._body)
        self.name(title)
        self._show(False)

    def name(self, title: object) -> None:
        self.heading.setText(shown(title).replace("&", "&&"))

    def unfold(self) -> None:
        self.heading.setChecked(True)

    def offer(self) -> None:
        """Unfolds, unless that would push down the field that is being typed in."""
        if not (self.heading.isVisible() and qt.is_typing_below(self.heading)):
            self.unfold()

    def _show(self, is_open: bool) -> None:
        arrows = Qt.ArrowType
        self.heading.setArrowType(arrows.DownArrow if is_open else arrows.RightArrow)
        self._body.setVisible(is_open)

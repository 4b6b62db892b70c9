"""Progress in the status bar. It opens no window, so the keyboard's focus stays where it is."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

import FreeCADGui

from freecad.indexdrive.gui import qt
from freecad.indexdrive.gui.qt import Qt, QtCore, QtGui, QtWidgets
from indexdrive.surface.messages import Text

PATIENCE_S = 0.3  # before progress is shown

_TYPE = QtCore.QEvent.Type
_MOUSE = (_TYPE.MouseButtonPress, _TYPE.MouseButtonDblClick)
_HELD_BACK = (*_MOUSE, _TYPE.KeyPress, _TYPE.Wheel, _TYPE.ContextMenu, _TYPE.Close, _TYPE.Drop)


class Cancelled(BaseException):
    """The user stopped the work. It is no error, so nothing that handles errors takes it."""


class _Bar(QtCore.QObject):  # type: ignore[misc]
    """It holds back the user's input, so the model cannot change while it is being read."""

    def __init__(self, can_cancel: bool) -> None:
        super().__init__()
        self.is_cancelled = False
        self._keys: list[tuple[int, Any, str]] = []
        self._widget, self.gauge = QtWidgets.QWidget(), QtWidgets.QProgressBar()
        self._widget.setObjectName("IndexdriveProgress")
        self._cancel = qt.button(Text("Cancel"), "cancel", "Esc", self._stop)
        self._cancel.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._cancel.setEnabled(can_cancel)
        line = qt.row(self.gauge, self._cancel)
        line.setContentsMargins(0, 0, 0, 0)
        self._widget.setLayout(line)
        self._widget.setFixedSize(16 * self._widget.fontMetrics().height(), _status_height())
        FreeCADGui.getMainWindow().statusBar().addPermanentWidget(self._widget)
        for window in QtGui.QGuiApplication.topLevelWindows():
            window.installEventFilter(self)

    def eventFilter(self, _: Any, event: Any) -> bool:
        kind = event.type()
        if kind == _TYPE.ShortcutOverride:
            event.accept()
            return True
        if (kind in _MOUSE and self._cancel.rect().contains(self._cursor())) or (
            kind == _TYPE.KeyPress and event.key() == Qt.Key.Key_Escape
        ):
            self._stop()
        elif kind == _TYPE.KeyPress:
            self._keys.append((event.key(), event.modifiers(), event.text()))
        if kind in _HELD_BACK:
            event.ignore()
        return kind in _HELD_BACK

    def remove(self) -> None:
        """What was typed into a field meanwhile reaches that field now."""
        for window in QtGui.QGuiApplication.topLevelWindows():
            window.removeEventFilter(self)
        qt.hold_until_deleted(self._widget)
        self._widget.hide()
        self._widget.deleteLater()
        field = QtWidgets.QApplication.focusWidget()
        for key in self._keys if isinstance(field, QtWidgets.QLineEdit) else ():
            QtWidgets.QApplication.postEvent(field, QtGui.QKeyEvent(_TYPE.KeyPress, *key))

    def _cursor(self) -> Any:
        return self._cancel.mapFromGlobal(QtGui.QCursor.pos())

    def _stop(self) -> None:
        self.is_cancelled = True


def is_showing() -> bool:
    """Returns whether work is under way that lets timers run."""
    return bool(_bars)


@contextmanager
def progress_bar(*, can_cancel: bool = True) -> Iterator[Callable[[int, int], None]]:
    """Gives a function of the steps done and their total, which is 0 if it is not known."""
    own: list[_Bar] = []
    due = time.monotonic() + PATIENCE_S

    def advance(done: int, total: int) -> None:
        nonlocal due
        if time.monotonic() < due:
            return
        if not _bars:
            own.append(_Bar(can_cancel))
            _bars.extend(own)
        bar = _bars[0]
        bar.gauge.setMaximum(total)
        bar.gauge.setValue(done)
        QtWidgets.QApplication.processEvents()
        if bar.is_cancelled and can_cancel:
            raise Cancelled
        due = time.monotonic() + PATIENCE_S / 10

    try:
        yield advance
    finally:
        if own:
            _bars.pop().remove()


@contextmanager
def keeping_window_alive() -> Iterator[None]:
    """For a design within FreeCAD's recompute, which cannot be given up half way."""
    from indexdrive.surface.jobs import pausing  # FreeCAD loads this module at its start.

    with progress_bar(can_cancel=False) as advance, pausing(lambda: advance(0, 0)):
        yield


def _status_height() -> int:
    """A taller widget would move the whole window's contents."""
    return int(FreeCADGui.getMainWindow().statusBar().height()) - 5


_bars: list[_Bar] = []

"""Works out what a panel shows, without making a keystroke wait for it.

FreeCAD's documents are not safe to read from a second thread. So the work runs in the window's
own, lets the window handle its events every few milliseconds, and starts again if they changed
anything.
"""

from __future__ import annotations

import time
from collections.abc import Callable

from freecad.indexdrive.gui import progress, qt
from freecad.indexdrive.gui.qt import QtWidgets, Widget
from freecad.indexdrive.measuring.kinds import Progress
from indexdrive.surface.jobs import pausing

BREATH_S = 0.015
_PAUSE_MS = 200  # of the user's typing, before the work starts


class _Superseded(BaseException):
    """It is no error, so nothing that handles errors takes it."""


class Preview:
    """`work` must pass its argument to whatever measures."""

    def __init__(self, parent: Widget, work: Callable[[Progress], object]) -> None:
        self._work, self._timer = work, qt.timer(parent, _PAUSE_MS, self._run)
        self._is_running = self._is_superseded = False
        self._due = 0.0

    def request(self) -> None:
        self.abandon()
        self._timer.start()

    def stop(self) -> None:
        self.abandon()
        self._timer.stop()

    def abandon(self) -> None:
        """Ends the work that is under way, at its next breath."""
        self._is_superseded = True

    def _run(self) -> None:
        if self._is_running or progress.is_showing():  # Other work let this timer in.
            self._timer.start()
            return
        self._is_running, self._is_superseded = True, False
        self._due = time.monotonic() + BREATH_S
        try:
            with pausing(self._breathe):
                self._work(self._breathe)
        except _Superseded:
            pass
        finally:
            self._is_running = False

    def _breathe(self, done: int = 0, total: int = 0) -> None:
        if time.monotonic() < self._due:
            return
        with pausing(None):  # A click on OK sizes the drive for itself.
            QtWidgets.QApplication.processEvents()
        if self._is_superseded:
            raise _Superseded
        self._due = time.monotonic() + BREATH_S

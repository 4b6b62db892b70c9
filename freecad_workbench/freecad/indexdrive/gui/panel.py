"""What the task panels share. A panel works on a draft, and follows its document meanwhile."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager

import FreeCAD
import FreeCADGui

from freecad.indexdrive.gui import dialogs, docking, playing, qt
from freecad.indexdrive.gui.overlay import Overlay
from freecad.indexdrive.gui.preview import Preview
from freecad.indexdrive.gui.progress import Cancelled
from freecad.indexdrive.gui.qt import QtCore, QtGui, QtWidgets
from freecad.indexdrive.measuring.kinds import Document, DocumentObject, Progress
from freecad.indexdrive.messages import explained, shown
from indexdrive.surface.messages import InputError, Text

WORKING = Text("Calculating…")

_COMPACT = "QPushButton { min-width: 0; padding: 2px 7px; }"  # A theme makes each 80 pixels wide.
_LOOKS = ("Visibility", "VisibilityList", "_GroupTouched", "_LinkTouched", "Label2")


class Panel(ABC):
    """FreeCAD adds OK and Cancel, which call `accept` and `reject`."""

    def __init__(self, document: Document, title: Text, icon: str) -> None:
        self.document, self.title = document, title
        # FreeCAD takes `form`, and deletes it. All that we fill and connect is in `body`.
        self.form, self.body = QtWidgets.QWidget(), QtWidgets.QWidget()
        self.body.setObjectName("IndexdrivePanel")
        self.body.setStyleSheet(_COMPACT if _has_theme() else "")
        qt.tight_stack(self.form, self.body)
        self.form.setWindowTitle(shown(title))
        self.form.setWindowIcon(QtGui.QIcon(qt.icon_path(icon)))
        self.overlay = Overlay()
        self.is_model_changed = True  # since it was last measured
        self._preview = Preview(self.body, self._work)
        self._give_back: Callable[[], object] = lambda: None
        self._observer, self.is_open = _Observer(self), False

    def show(self) -> None:
        docking.show_model(self.document)
        self._give_back = docking.size_overlay(self.form)
        FreeCADGui.Control.showDialog(self)
        self.is_open = True
        self.overlay.show_in(self.document)
        FreeCAD.addDocumentObserver(self._observer)
        qt.hold_until_deleted(self.body, self, self.form)
        self.body.destroyed.connect(lambda *_: self._release())  # Others may close a panel too.
        docking.widen_dock(self.form)
        self.changed()

    @abstractmethod
    def refresh(self, progress: Progress) -> None:
        """Shows what the draft gives. The user goes on typing meanwhile, which ends it."""

    @abstractmethod
    def wait(self) -> None:
        """Marks the results as out of date. It runs on each keystroke."""

    @abstractmethod
    def complain(self, problem: Text, keys: Collection[str] = ()) -> None:
        """Shows the problem in place of the results, and marks the fields of its job keys."""

    @abstractmethod
    def apply(self) -> None:
        """Writes the draft to the document, or refuses."""

    def changed(self) -> None:
        if self.is_open:
            self.wait()
            self._preview.request()

    def work_again(self) -> None:
        """Asks for more of the same results, which stay on show meanwhile."""
        self._preview.request()

    def model_changed(self) -> None:
        self.is_model_changed = True
        self.changed()

    def accept(self) -> bool:
        self.is_open = False  # What it writes is no news to it.
        self._preview.stop()
        with self.reporting():
            self.apply()
            return self.close()
        self.is_open = True
        return False

    def reject(self) -> bool:
        return self.close()

    def close(self) -> bool:
        self._release()
        self._preview.stop()
        # FreeCAD would delete the body at once, though one of its buttons may have called us.
        qt.hold_until_deleted(self.body)
        self.body.setEnabled(False)
        self.body.setParent(None)
        self.body.deleteLater()
        FreeCADGui.Control.closeDialog()
        return True

    def accept_and(self, then: Callable[[], object]) -> None:
        def go_on() -> None:
            with dialogs.reporting(self.title):
                then()

        if self.accept():
            QtCore.QTimer.singleShot(0, go_on)  # Once FreeCAD has removed this panel.

    @contextmanager
    def reporting(self) -> Iterator[None]:
        try:
            yield
        except Cancelled:
            self.complain(
                Text("The calculation was cancelled. Change any field to start it again.")
            )
        except InputError as error:
            self.complain(error.text, error.keys)
        except Exception as error:
            self.complain(explained(error))

    def _work(self, progress: Progress) -> None:
        with self.reporting():
            self.refresh(progress)
        if self.is_open:
            qt.hold_until_deleted(self.body)  # It may have new fields.

    def _release(self) -> None:
        """May be called twice, and after the widgets are gone."""
        self.is_open = False
        self._preview.abandon()
        playing.stop()
        self.overlay.remove()
        self._give_back()
        FreeCAD.removeDocumentObserver(self._observer)


def _has_theme() -> bool:
    return bool(QtWidgets.QApplication.instance().styleSheet())


class _Observer:
    """Of every document, since the parts may be linked from others."""

    def __init__(self, panel: Panel) -> None:
        self._panel = panel

    def slotChangedObject(self, _: DocumentObject, name: str) -> None:
        if name not in _LOOKS:
            self._panel.model_changed()

    def slotCreatedObject(self, _: object) -> None:
        self._panel.model_changed()

    slotDeletedObject = slotUndoDocument = slotRedoDocument = slotCreatedObject

    def slotDeletedDocument(self, document: Document) -> None:
        if document is self._panel.document:
            self._panel.close()
        else:
            self._panel.model_changed()

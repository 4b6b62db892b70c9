"""Messages, file names and the selection. None of the dialogs blocks its caller."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, nullcontext
from pathlib import Path

import FreeCADGui

from freecad.indexdrive.gui.progress import Cancelled
from freecad.indexdrive.gui.qt import Qt, QtCore, QtGui, QtWidgets, Widget
from freecad.indexdrive.measuring.kinds import Document
from freecad.indexdrive.messages import explained, shown
from freecad.indexdrive.objects.parts import ESTIMATED_OUTSIDE
from freecad.indexdrive.objects.references import path_of
from indexdrive.surface.messages import Text
from indexdrive.surface.sheets import replacing_confirmed


def selection(document: Document) -> list[str]:
    """As instance paths, in the order of picking."""
    # getSelectionEx would drop a selected Part as soon as a face within it is selected too.
    everywhere = FreeCADGui.Selection.getCompleteSelection(0)
    picked = [each for each in everywhere if each.DocumentName == document.Name]
    return [path_of(each.Object, sub) for each in picked for sub in each.SubElementNames or [""]]


def folder_of(document: Document | None) -> Path:
    return Path(document.FileName).parent if document and document.FileName else Path.home()


def tell(
    title: Text,
    sentences: Sequence[object],
    *,
    is_refusal: bool = False,
    to_open: Path | None = None,
) -> None:
    if not sentences:
        return
    icons = QtWidgets.QMessageBox.Icon
    box = _box(sentences, icons.Warning if is_refusal else icons.Information)
    box.addButton(QtWidgets.QMessageBox.StandardButton.Ok)
    if to_open is not None:
        address = QtCore.QUrl.fromLocalFile(str(to_open))
        opener = box.addButton(QtWidgets.QMessageBox.StandardButton.Open)
        opener.clicked.connect(lambda *_: QtGui.QDesktopServices.openUrl(address))
    _open(box, title)


def ask(
    title: Text, sentences: Sequence[object], answers: Mapping[Text, Callable[[], object]]
) -> None:
    """Shows a button for each answer, and Cancel."""
    box = _box(sentences, QtWidgets.QMessageBox.Icon.Question)
    for text, action in answers.items():
        button = box.addButton(shown(text), QtWidgets.QMessageBox.ButtonRole.AcceptRole)
        # Once this box is closed, since the action may open another.
        button.clicked.connect(lambda *_, action=action: QtCore.QTimer.singleShot(0, action))
    box.addButton(QtWidgets.QMessageBox.StandardButton.Cancel)
    _open(box, title)


def show_inserted(title: Text, refusals: Sequence[Text]) -> None:
    FreeCADGui.SendMsgToActiveView("ViewFit")
    mention(ESTIMATED_OUTSIDE)
    tell(title, refusals, is_refusal=True)


def mention(sentence: Text) -> None:
    FreeCADGui.getMainWindow().statusBar().showMessage(shown(sentence), 15_000)


@contextmanager
def reporting(title: Text) -> Iterator[None]:
    """Shows an error in a message, where FreeCAD would print a traceback."""
    try:
        yield
    except Cancelled:
        pass
    except Exception as error:
        tell(title, [explained(error)], is_refusal=True)


def ask_for_file(
    title: Text,
    kinds: Mapping[str, Text],
    start: Path,
    then: Callable[[Path], object],
    *,
    saving: bool,
) -> None:
    """`kinds` are by their patterns, such as `*.csv`."""
    dialog = QtWidgets.QFileDialog(FreeCADGui.getMainWindow())
    filters = {f"{shown(kind)} ({patterns})": patterns for patterns, kind in kinds.items()}
    dialog.setNameFilters(list(filters))
    dialog.setDirectory(str(start.parent if saving else start))
    if saving:
        dialog.setAcceptMode(QtWidgets.QFileDialog.AcceptMode.AcceptSave)
        dialog.selectFile(start.name)
        dialog.setDefaultSuffix(next(iter(kinds))[2:])
        dialog.filterSelected.connect(lambda chosen: dialog.setDefaultSuffix(filters[chosen][2:]))
    else:
        dialog.setFileMode(QtWidgets.QFileDialog.FileMode.ExistingFile)

    def chosen() -> None:
        path = Path(dialog.selectedFiles()[0])
        # Before it accepts the name of an existing file, the dialog asks whether to replace it.
        with reporting(title), replacing_confirmed(path) if saving else nullcontext():
            then(path)

    dialog.accepted.connect(chosen)
    _open(dialog, title)


def _box(sentences: Sequence[object], icon: object) -> Widget:
    box = QtWidgets.QMessageBox(FreeCADGui.getMainWindow())
    box.setIcon(icon)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText("\n\n".join(map(shown, sentences)))
    return box


def _open(dialog: Widget, title: Text) -> None:
    dialog.setWindowTitle(shown(title).rstrip("…"))
    dialog.finished.connect(lambda *_: dialog.deleteLater())
    dialog.open()

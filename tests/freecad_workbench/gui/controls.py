"""Runs inside FreeCAD: does what a user does with mouse and keyboard, and reads what is shown."""

import time
from contextlib import contextmanager

import FreeCAD
import FreeCADGui
from PySide import QtCore, QtGui

Qt, W = QtCore.Qt, QtGui
TYPING_PAUSE_S = 1.5  # as the panel counts one


class Controls:
    window = FreeCADGui.getMainWindow()
    is_saving = False
    widgets, enter = W, Qt.Key.Key_Return

    @property
    def doc(self):
        return FreeCAD.ActiveDocument

    def settle(self):
        """Lets pending events happen, and the pauses that a panel waits for pass at once."""
        while True:
            for _ in range(3):
                W.QApplication.processEvents()
                W.QApplication.sendPostedEvents(None, QtCore.QEvent.Type.DeferredDelete)
            panel = self.panel()
            children = panel.children() if panel else []
            timers = [t for t in children if isinstance(t, QtCore.QTimer) and t.isActive()]
            if not timers:
                return
            for each in timers:
                each.start(0)

    def clear_console(self):
        self.settle()
        self._report_view().clear()

    def console(self):
        self.settle()
        return self._report_view().toPlainText()

    def choose_property(self, obj, name, value):
        """In FreeCAD's property editor."""
        self.select(f"{obj.Name}.")
        trees = self.window.findChildren(W.QTreeView)
        editors = [each for each in trees if each.metaObject().className().endswith("Editor")]
        flags = Qt.MatchFlag.MatchExactly | Qt.MatchFlag.MatchRecursive
        found = []
        while not found:
            self.settle()  # It fills itself after a pause.
            for editor in editors:
                model = editor.model()
                if found := model.match(model.index(0, 0), Qt.DisplayRole, name, 1, flags):
                    break
        cell = found[0].sibling(found[0].row(), 1)
        editor.scrollTo(cell)
        point = QtCore.QPointF(editor.visualRect(cell).center())
        for kind in (QtCore.QEvent.Type.MouseButtonPress, QtCore.QEvent.Type.MouseButtonRelease):
            event = QtGui.QMouseEvent(kind, point, Qt.LeftButton, Qt.LeftButton, Qt.NoModifier)
            W.QApplication.sendEvent(editor.viewport(), event)
        self.settle()
        combo = editor.findChild(W.QComboBox)
        _choose(combo, value)
        self.press(combo, self.enter)
        self.settle()
        self.select()

    def select(self, *paths):
        FreeCADGui.Selection.clearSelection()
        for path in paths:
            FreeCADGui.Selection.addSelection(self.doc.Name, *path.split(".", 1))

    def command(self, name):
        FreeCADGui.runCommand(name if "_" in name else f"Indexdrive_{name}")
        self.settle()

    def save(self):
        """FreeCAD 1.1 first asks whether to upgrade a file that an older version saved."""

        def agree(box):
            next(each for each in box.buttons() if each.text() == "Save").click()

        self.is_saving = True
        with _when_blocked(agree, 20):
            self.command("Std_Save")
        self.is_saving = False
        assert not FreeCADGui.ActiveDocument.Modified

    def import_file(self, name):
        """File > Import. FreeCAD 1.1 then asks for the options of a STEP file."""

        def answer(dialog):
            if isinstance(dialog, W.QFileDialog):
                dialog.findChild(W.QLineEdit, "fileNameEdit").setText(str(self.folder / name))
            QtCore.QMetaObject.invokeMethod(dialog, "accept", QtCore.Qt.QueuedConnection)

        FreeCAD.ParamGet("User parameter:BaseApp/Preferences/Dialog").SetBool(
            "DontUseNativeDialog", True
        )
        with _when_blocked(answer, 200):
            self.command("Std_Import")

    @contextmanager
    def refusing_to_wait(self):
        """A dialog that waits for an answer would hang the test. This closes it and names it."""
        asked = []

        def refuse(dialog):
            if self.is_saving:  # `save` answers it.
                return
            asked.append([dialog.windowTitle(), *(x.text() for x in dialog.findChildren(W.QLabel))])
            dialog.reject()

        try:
            with _when_blocked(refuse, 3000):
                yield
        finally:
            assert not asked, f"A dialog waited for an answer: {asked}"

    def panel(self):
        found = self.window.findChildren(W.QWidget, "IndexdrivePanel")
        return next((each for each in found if each.isEnabled()), None)

    def dialog(self, kind):
        return next((each for each in self.window.findChildren(kind) if each.isVisible()), None)

    def widget(self, name):
        holder = self.window.findChild(W.QDialog, "IndexdriveBoreCode") or self.panel()
        found = (self.window if name == "insert" else holder).findChild(W.QWidget, name)
        assert found is not None, name
        return found

    def text(self, name):
        widget = self.widget(name)
        if isinstance(widget, W.QTextBrowser):
            return " ".join(widget.toPlainText().split())
        return "" if widget.isHidden() else widget.text()

    def said(self):
        """The sizing panel's verdict, and the lines under it."""
        return f"{self.text('verdict')}\n{self.text('details')}".strip()

    def fill(self, entries, settle=True):
        """Types each text, or chooses the item that begins with it."""
        for name, text in entries.items():
            widget = self.widget(name)
            if isinstance(widget, W.QComboBox):
                _choose(widget, text)
                continue
            assert widget.isEnabled(), name
            if options := widget.findChildren(W.QRadioButton):
                [option] = [each for each in options if each.text().startswith(text)]
                if not option.isChecked():
                    option.click()
                continue
            widget.selectAll()
            self.press(widget, Qt.Key.Key_Delete)
            for character in text:
                self.press(widget, Qt.Key.Key_unknown, character)
        if settle:
            self.settle()

    def type_slowly(self, text, pause_s=0.3):
        """Into whatever has the focus, which must keep it and stay where it is."""
        field = W.QApplication.focusWidget()
        self.wait(0.2)
        place = field.mapToGlobal(QtCore.QPoint()).y()
        for character in text:
            pressed = time.monotonic()
            self.press(W.QApplication.focusWidget(), Qt.Key.Key_unknown, character)
            self.wait(pause_s)
            assert W.QApplication.focusWidget() is field and field.isEnabled()
            before, place = place, field.mapToGlobal(QtCore.QPoint()).y()
            # A busy machine can stretch the wait into a pause, after which the lines may grow.
            has_paused = time.monotonic() - pressed > TYPING_PAUSE_S
            assert place == before or has_paused, (character, before)

    def wait(self, seconds):
        """In real time, unlike `settle`."""
        end = time.monotonic() + seconds
        while time.monotonic() < end:
            W.QApplication.processEvents()
            time.sleep(0.005)

    def activate(self):
        """The X server answers in its own time."""
        self.wait(0.1)
        while not self.window.isActiveWindow():
            self.window.activateWindow()
            self.wait(0.1)

    def focus(self, name):
        self.activate()
        self.widget(name).setFocus()
        self.settle()

    def focused(self):
        focus = W.QApplication.focusWidget()
        holders = [w for w in self.panel().findChildren(W.QWidget) if w.focusProxy() is focus]
        return focus.objectName() or holders[0].objectName()

    def is_in_view(self, name):
        widget = self.widget(name)
        seen = widget.visibleRegion().boundingRect().size()
        return widget.isVisible() and seen == widget.size()

    def press(self, widget, key, text=""):
        event = QtGui.QKeyEvent(QtCore.QEvent.Type.KeyPress, key, Qt.NoModifier, text)
        W.QApplication.sendEvent(widget, event)

    def click(self, name):
        assert self.widget(name).isEnabled() and not self.widget(name).isHidden(), name
        self.widget(name).click()
        self.settle()

    def other_sizes(self):
        self.widget("more_results").setChecked(True)
        self.widget("results").setCurrentIndex(1)
        self.settle()
        return self.text("alternatives")

    def follow(self, page_name, after):
        """Clicks the link that ends with this text, or else the first link after it."""
        page = self.widget(page_name)
        cursor = page.document().find(after)
        for position in range(cursor.position(), page.document().characterCount()):
            cursor.setPosition(position)
            if cursor.charFormat().anchorHref():
                break
        page.anchorClicked.emit(QtCore.QUrl(cursor.charFormat().anchorHref()))
        self.settle()

    def ok(self, button=W.QDialogButtonBox.StandardButton.Ok):
        boxes = self.window.findChildren(W.QDialogButtonBox)
        [*_, box] = (
            each for each in boxes if self.window.isAncestorOf(each) and each.button(button)
        )
        box.button(button).click()
        self.settle()

    def cancel(self):
        self.ok(W.QDialogButtonBox.StandardButton.Cancel)

    def rows(self):
        """Of the parts list, by label: the item, and all its text."""
        tree, found = self.widget("parts"), {}
        for item in map(tree.topLevelItem, range(tree.topLevelItemCount())):
            lines = [item.child(n).text(0) for n in range(item.childCount())]
            found[item.text(0)] = item, " | ".join([item.text(n) for n in range(1, 5)] + lines)
        return found

    def edit_part(self, label, **typed):
        self.widget("parts").setCurrentItem(self.rows()[label][0])
        self.fill({f"load.overrides.1.{name}": text for name, text in typed.items()})

    def tick(self, label, is_on):
        self.rows()[label][0].setCheckState(0, Qt.Checked if is_on else Qt.Unchecked)
        self.settle()

    def message(self):
        """The text of the message that is showing, which is then closed."""
        if (box := self.dialog(W.QMessageBox)) is None:
            return None
        assert box.textFormat() == Qt.TextFormat.PlainText
        text = box.text()
        box.button(W.QMessageBox.StandardButton.Ok).click()
        self.settle()
        return text

    def choose_file(self, name):
        dialog = self.dialog(W.QFileDialog)
        assert dialog is not None, self.message()
        dialog.findChild(W.QLineEdit, "fileNameEdit").setText(str(self.folder / name))
        dialog.accept()
        self.settle()
        return self.folder / name

    def screenshot(self, path):
        for _ in range(10):
            self.settle()
            time.sleep(0.03)
        assert W.QApplication.primaryScreen().grabWindow(0).save(str(path))

    def _report_view(self):
        return self.window.findChild(W.QTextEdit, "Report view") or next(
            each
            for each in self.window.findChildren(W.QTextEdit)
            if each.metaObject().className().endswith("ReportOutput")
        )


@contextmanager
def _when_blocked(answer, interval_ms):
    """Calls `answer(dialog)` from within the event loop of any dialog that blocks its caller."""
    level = QtCore.QThread.currentThread().loopLevel()

    def look():
        dialog = W.QApplication.activeModalWidget()
        if dialog and QtCore.QThread.currentThread().loopLevel() > level:
            answer(dialog)

    timer = QtCore.QTimer()
    timer.timeout.connect(look)
    timer.start(interval_ms)
    try:
        yield
    finally:
        timer.stop()


def _choose(combo, text):
    index = combo.findText(text, Qt.MatchFlag.MatchStartsWith)
    assert index >= 0, text
    combo.setCurrentIndex(index)
    combo.activated[int].emit(index)

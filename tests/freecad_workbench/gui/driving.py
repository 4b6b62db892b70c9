"""Runs inside FreeCAD: does what a user does with mouse and keyboard, and reads what is shown."""

import ast
import math
import re
import shutil
import time
import traceback
from contextlib import contextmanager
from pathlib import Path

import FreeCAD
import FreeCADGui
import Part
from PySide import QtCore, QtGui

Qt, W = QtCore.Qt, QtGui
ROOT = Path(__file__).resolve().parents[3]
DIAL = {
    **{"motion.stops": "6", "motion.index_angle_deg": "120", "motion.cam_rpm": "80"},
    **{"indexer.model": "11D", "indexer.cam_friction_nm": "10", "indexer.mounting": "1"},
    **{"duty.hours_per_day": "8", "duty.starts_per_hour": "0", "duty.duty_percent": "100"},
    **{"duty.ambient_c": "20", "reducer.ratio": "20", "reducer.mounting": "3"},
    **{"reducer.input_radial_n": "0", "reducer.input_thrust_n": "0"},
    **{"limiter.service_factor": "2", "limiter.radial_n": "0"},
}
_ALARMS = ("Traceback", "Unexpected error", "still touched", "cyclic", "DAG", "out of the allowed")


def run(job):
    tree = ast.parse(job["source"])
    function = tree.body[0]
    function.decorator_list = []
    for node in ast.walk(tree):
        if isinstance(node, ast.Assert) and isinstance(node.test, ast.Compare) and not node.msg:
            node.msg = ast.Tuple([node.test.left, *node.test.comparators], ast.Load())
    names = {"App": FreeCAD, "Gui": FreeCADGui, "Part": Part, "near": Near, "math": math}
    exec(compile(ast.fix_missing_locations(tree), job["file"], "exec"), names)
    driver = Driver(Path(job["folder"]))
    try:
        outcome = {"returned": names[function.name](driver, **job["arguments"])}
        assert not any(alarm in driver.console() for alarm in _ALARMS)
        assert driver.message() is None, "A message was not expected"
    except Exception:
        outcome = {"failure": f"{traceback.format_exc()}\nFreeCAD's console:\n{driver.console()}"}
    driver.tidy()
    yield outcome


def _choose(combo, text):
    index = combo.findText(text, Qt.MatchFlag.MatchStartsWith)
    assert index >= 0, text
    combo.setCurrentIndex(index)
    combo.activated[int].emit(index)


class Near:
    def __init__(self, value, rel=1e-6):
        self.value, self.rel = value, rel

    def __eq__(self, other):
        if isinstance(self.value, tuple):
            return math.dist(self.value, other) <= self.rel
        return math.isclose(self.value, other, rel_tol=self.rel)

    def __repr__(self):
        return f"near({self.value})"


class Driver:
    root, dial_inputs, enter = ROOT, DIAL, Qt.Key.Key_Return
    keyed = "キー溝" if FreeCADGui.getLocale() == "Japanese" else "keyed"

    def __init__(self, folder):
        self.folder, self.window = folder, FreeCADGui.getMainWindow()
        if "IndexdriveWorkbench" in FreeCADGui.listWorkbenches():
            FreeCADGui.activateWorkbench("IndexdriveWorkbench")
        for name in ("Report view", "Python console", "Selection view"):
            for dock in self.window.findChildren(W.QDockWidget, name):
                dock.hide()
        self.window.setGeometry(0, 0, 1500, 1040)
        self.settle()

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

    def tidy(self):
        for each in self.window.findChildren(W.QDialog):
            each.reject()
        if self.panel():
            self.cancel()
        for name in FreeCAD.listDocuments():
            FreeCAD.closeDocument(name)
        self.settle()
        self.clear_console()

    def clear_console(self):
        self.settle()
        self._report_view().clear()

    def console(self):
        self.settle()
        return self._report_view().toPlainText()

    def copy(self, path):
        return Path(shutil.copyfile(ROOT / path, self.folder / Path(path).name))

    def open(self, path):
        """A copy of a file of the checkout, or a file in the test's folder."""
        if not (self.folder / path).exists():
            path = self.copy(path)
        document = FreeCAD.openDocument(str(self.folder / path))
        self.settle()
        return document

    def reopen(self):
        path = self.doc.FileName
        self.doc.save()
        FreeCAD.closeDocument(self.doc.Name)
        return self.open(path)

    def dial(self):
        """The example's table and fixtures, on a Ø45 shaft that is not part of the load."""
        document = self.open("examples/dial.FCStd")
        shaft = document.addObject("Part::Cylinder", "Shaft")
        shaft.Radius, shaft.Height, shaft.Placement.Base = 22.5, 150, (0, 0, -150)
        document.recompute()
        return document

    def measure_dial(self):
        self.dial()
        self.select("Table.", *(f"Station{n}." for n in range(1, 7)))
        self.command("Measure")
        self.click("steel")

    def size_dial(self):
        self.measure_dial()
        self.click("size")
        self.fill(DIAL | {"limiter.bore": self.keyed})
        self.select("Shaft.Face1")
        self.click("pick_shaft")

    def fitted_dial(self):
        self.size_dial()
        self.click("insert")
        return self.doc

    def changed_limiter(self, model, bore):
        """Its solid, in its own coordinates."""
        limiter = self.fitted_dial().Limiter
        for name, value in (("Bore", "pilot"), ("Model", model), ("Bore", bore)):
            setattr(limiter, name, value)
            self.doc.recompute()
        shape = limiter.Shape.copy()
        shape.Placement = FreeCAD.Placement()
        return shape

    @contextmanager
    def editing(self):
        self.doc.openTransaction("Edit")
        yield
        self.doc.recompute()
        self.doc.commitTransaction()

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

    def content(self):
        """Each object as it would be saved, less the status bits that FreeCAD sets in passing."""
        return [re.sub(r' status="\d+"', "", obj.Content) for obj in self.doc.Objects]

    def axis_lines(self):
        """The ends of each axis that the 3D view shows."""
        from pivy import coin

        search = coin.SoSearchAction()
        search.setName("IndexdriveAxis")
        search.setInterest(coin.SoSearchAction.ALL)
        search.apply(FreeCADGui.ActiveDocument.ActiveView.getSceneGraph())
        nodes = [path.getTail() for path in search.getPaths()]
        drawn = [each for each in nodes if each.getChild(5).numVertices[0]]
        return [[point.getValue() for point in each.getChild(4).point] for each in drawn]

    def select(self, *paths):
        FreeCADGui.Selection.clearSelection()
        for path in paths:
            FreeCADGui.Selection.addSelection(self.doc.Name, *path.split(".", 1))

    def command(self, name):
        FreeCADGui.runCommand(name if "_" in name else f"Indexdrive_{name}")
        self.settle()

    def panel(self):
        found = self.window.findChildren(W.QWidget, "IndexdrivePanel")
        return next((each for each in found if each.isEnabled()), None)

    def dialog(self, kind):
        return next((each for each in self.window.findChildren(kind) if each.isVisible()), None)

    def widget(self, name):
        holder = self.window.findChild(W.QDialog, "IndexdriveBoreCode") or self.panel()
        found = holder.findChild(W.QWidget, name)
        assert found is not None, name
        return found

    def text(self, name):
        widget = self.widget(name)
        if isinstance(widget, W.QTextBrowser):
            return " ".join(widget.toPlainText().split())
        return "" if widget.isHidden() else widget.text()

    def fill(self, entries, settle=True):
        """Types each text, or chooses the item that begins with it."""
        for name, text in entries.items():
            widget = self.widget(name)
            if isinstance(widget, W.QComboBox):
                _choose(widget, text)
                continue
            assert widget.isEnabled(), name
            widget.selectAll()
            self.press(widget, Qt.Key.Key_Delete)
            for character in text:
                self.press(widget, Qt.Key.Key_unknown, character)
        if settle:
            self.settle()

    def press(self, widget, key, text=""):
        event = QtGui.QKeyEvent(QtCore.QEvent.Type.KeyPress, key, Qt.NoModifier, text)
        W.QApplication.sendEvent(widget, event)

    def click(self, name):
        assert self.widget(name).isEnabled() and not self.widget(name).isHidden(), name
        self.widget(name).click()
        self.settle()

    def follow(self, page_name, after):
        """Clicks the first link after this text."""
        page = self.widget(page_name)
        cursor = page.document().find(after)
        for position in range(cursor.position(), page.document().characterCount()):
            cursor.setPosition(position)
            if cursor.charFormat().anchorHref():
                break
        page.anchorClicked.emit(QtCore.QUrl(cursor.charFormat().anchorHref()))
        self.settle()

    def ok(self, button=W.QDialogButtonBox.StandardButton.Ok):
        holder = self.panel()
        while not holder.findChildren(W.QDialogButtonBox):
            holder = holder.parentWidget()
        holder.findChildren(W.QDialogButtonBox)[-1].button(button).click()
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

    def cells(self, sheet):
        rows = [[f"{column}{row}" for column in "ABCDEF"] for row in range(1, 12)]
        values = [[sheet.get(c) if sheet.getContents(c) else "" for c in row] for row in rows]
        return [row for row in values if any(row)]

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

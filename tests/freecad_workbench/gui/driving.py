"""Runs inside FreeCAD: runs a test's body, and gives it the example dial at each stage."""

import ast
import math
import re
import shutil
import traceback
from contextlib import contextmanager
from pathlib import Path

import FreeCAD
import FreeCADGui
import Part
from controls import Controls, W

ROOT = Path(__file__).resolve().parents[3]
DIAL = {
    **{"motion.stops": "6", "motion.index_angle_deg": "120", "motion.cam_rpm": "80"},
    **{"indexer.model": "11D", "indexer.cam_friction_nm": "10", "indexer.mounting": "1"},
    **{"duty.hours_per_day": "8", "duty.starts_per_hour": "0", "duty.duty_percent": "100"},
    **{"duty.ambient_c": "20", "reducer.ratio": "20", "reducer.mounting": "3"},
    **{"reducer.input_radial_n": "0", "reducer.input_thrust_n": "0"},
    **{"limiter.service_factor": "2", "limiter.radial_n": "0"},
}
TAKT = {"motion.index_time_s": "1", "motion.cycle_time_s": "4", "motor.supply_hz": "50"}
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
        with driver.refusing_to_wait():
            outcome = {"returned": names[function.name](driver, **job["arguments"])}
        assert not any(alarm in driver.console() for alarm in _ALARMS)
        assert driver.message() is None, "A message was not expected"
    except Exception:
        outcome = {"failure": f"{traceback.format_exc()}\nFreeCAD's console:\n{driver.console()}"}
    driver.tidy()
    yield outcome


class Near:
    def __init__(self, value, rel=1e-6):
        self.value, self.rel = value, rel

    def __eq__(self, other):
        if isinstance(self.value, tuple):
            return math.dist(self.value, other) <= self.rel
        return math.isclose(self.value, other, rel_tol=self.rel)

    def __repr__(self):
        return f"near({self.value})"


class Driver(Controls):
    root, dial_inputs, takt = ROOT, DIAL, TAKT
    keyed = "キー溝" if FreeCADGui.getLocale() == "Japanese" else "keyed"

    def __init__(self, folder):
        self.folder = folder
        if "IndexdriveWorkbench" in FreeCADGui.listWorkbenches():
            FreeCADGui.activateWorkbench("IndexdriveWorkbench")
        for name in ("Report view", "Python console", "Selection view"):
            for dock in self.window.findChildren(W.QDockWidget, name):
                dock.hide()
        self.window.setGeometry(0, 0, 1500, 1040)
        self.settle()

    def tidy(self):
        for each in self.window.findChildren(W.QDialog):
            each.reject()
        if self.panel():
            self.cancel()
        for name in FreeCAD.listDocuments():
            FreeCAD.closeDocument(name)
        self.settle()
        self.clear_console()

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
        self.insert()
        return self.doc

    def insert(self):
        """Returns what is then said of where the parts stand."""
        self.click("insert")
        return self.message()

    def choose_again(self):
        """Returns the changes that were shown, and what was said after making them."""
        self.command("Update")
        changes = self.text("changes")
        return f"{changes}\n{self.insert() or ''}"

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

    def content(self):
        """Each object as it would be saved, less the status bits that FreeCAD sets in passing."""
        return [re.sub(r' status="\d+"', "", obj.Content) for obj in self.doc.Objects]

    def machine(self):
        return self.open("examples/machine.FCStd")

    def drawn(self, name):
        """One of `machines`, in steel, with its parts as plain objects."""
        import machines
        import modelling

        model = modelling.Model(self.folder / "machine.FCStd")
        model.doc.UndoMode = 1
        self.inertia, _ = machines.draw(model, name)
        for obj in model.doc.Objects:
            model.weigh(obj, density=7850)
        model.save()
        self.settle()
        return model.doc

    def sized(self, name):
        document = self.drawn(name)
        self.command("Size")
        self.fill(self.takt)
        self.ok()
        return document

    def inserted(self, name, takt=TAKT):
        document = self.drawn(name)
        self.command("Size")
        self.fill(takt)
        self.click("answer_no")
        self.insert()
        return document

    def order(self):
        """The codes of the sizing and of its parts."""
        sizing, limiter = self.doc.Sizing, self.doc.Limiter
        return sizing.Motor, sizing.Belt, self.doc.Reducer.OrderCode, limiter.OrderCode

    def open_checks(self):
        from freecad.indexdrive.objects.sizing import size

        return [each.id for each in size(self.doc.Sizing).checks if each.status != "pass"]

    def turning(self, layer="Turning"):
        """How many solids the 3D view colours."""
        from pivy import coin

        search = coin.SoSearchAction()
        search.setName(f"Indexdrive{layer}")
        search.apply(FreeCADGui.ActiveDocument.ActiveView.getSceneGraph())
        return search.getPath().getTail().getNumChildren() if search.getPath() else 0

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

    def cells(self, sheet):
        """The header and the items."""
        return [row for row in self.sheet_rows(sheet) if row[0]]

    def sheet_rows(self, sheet):
        import machine

        return machine.unwrapped(sheet)

    def type_part_number(self, part, text):
        sheet = self.doc.Bom
        row = next(n for n in range(2, 99) if sheet.getContents(f"B{n}").lstrip("'") == part)
        sheet.set(f"E{row}", f"'{text}")

    def bill(self):
        """The bill's rows by their part or heading; the first of each."""
        return {row[1]: row for row in reversed(self.sheet_rows(self.doc.Bom)[1:])}

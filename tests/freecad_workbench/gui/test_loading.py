"""Each way of adding the workbench to a FreeCAD that has neither openpyxl nor jsonschema."""

import subprocess
import sys
import zipfile
from datetime import date
from xml.etree import ElementTree

import openpyxl
import pytest

import freecad_home
from indexdrive.files.user_catalogs.workbook import catalog_template
from jobs import DIAL_ORDER, ROOT


@pytest.fixture(scope="module")
def clone(start_desktop):
    with start_desktop(add_workbench=freecad_home.add_clone) as desktop:
        yield desktop


@pytest.fixture
def folder(tmp_path):
    """It holds a catalog workbook."""
    path = tmp_path / "部品.xlsx"
    path.write_bytes(catalog_template("ja"))
    workbook = openpyxl.load_workbook(path)
    workbook["part_numbers"].append(["8TF-40B", "社内-7"])
    workbook.save(path)
    return tmp_path


def check_toolbar(d):
    from PySide import QtGui

    import catalogs
    import engine
    import indexdrive

    assert (engine.OWNER, catalogs.OWNER) == ("Other", "Other")
    metadata = App.Metadata(str(d.root / "package.xml"))
    assert metadata.Version.rstrip("-") == indexdrive.__version__
    assert (d.root / metadata.Icon).is_file()
    bar = d.window.findChild(QtGui.QToolBar, "indexdrive")
    actions = [each for each in bar.actions() if not each.isSeparator()]
    assert len(actions) == 15
    for action in actions:
        assert not action.icon().pixmap(24, 24).isNull()
        assert len(action.toolTip()) > len(action.text()) + 20
        assert bar.widgetForAction(action).isVisible()


def test_a_clone_loads_beside_another_addons_engine(clone, tmp_path):
    clone.run(check_toolbar, tmp_path)


def test_the_addon_manager_finds_a_date_and_is_asked_for_openpyxl():
    package = ElementTree.parse(ROOT / "package.xml")
    assert date.fromisoformat(package.findtext("{*}date")) >= date(2026, 12, 20)
    needs = [(each.text, each.attrib) for each in package.iterfind(".//{*}depend")]
    assert needs == [("openpyxl", {"type": "python"})]


def work_without_openpyxl(d):
    from importlib.util import find_spec

    assert (find_spec("openpyxl"), find_spec("jsonschema")) == (None, None)
    d.size_dial()
    d.click("add_catalog")
    d.choose_file("部品.xlsx")
    said = [d.said()]
    d.click("no_catalogs")
    d.click("add_catalog")
    d.choose_file(d.copy("examples/my-catalog.json"))
    d.insert()
    before = d.content()
    for command in ("ExportBom", "ExportJob", "Report"):
        d.command(command)
        assert not d.choose_file("out.xlsx").exists()
        said.append(d.message())
    d.command("ImportJob")
    d.choose_file("部品.xlsx")
    said.append(d.message())
    assert (d.content(), d.doc.UndoNames) == (before, ["Size the drive", "Measure the load"])
    d.command("ExportBom")
    assert "P-10544" in d.choose_file("bom.csv").read_text("utf-8-sig")
    d.command("Report")
    report = d.choose_file("report.html")
    assert "Wrote" in d.message() and "<svg" in report.read_text("utf-8")
    return said


def test_a_clone_does_all_but_excel_files_and_says_what_those_need(clone, folder):
    said = clone.run(work_without_openpyxl, folder)
    assert len(said) == 5
    assert all("needs the Python library openpyxl. Run: " in each for each in said), said


def use_excel_files(d):
    import sys
    from importlib.machinery import PathFinder

    assert (PathFinder.find_spec("openpyxl"), PathFinder.find_spec("jsonschema")) == (None, None)
    d.size_dial()
    d.click("add_catalog")
    d.choose_file("部品.xlsx")
    d.insert()
    for command in ("ExportBom", "ExportJob", "Report"):
        d.command(command)
        d.choose_file(f"{command}.xlsx")
        d.message()
    assert type(d.reopen().Sizing.Proxy).__name__ == "Sizing"
    App.newDocument()
    d.command("ImportJob")
    d.choose_file("ExportJob.xlsx")
    d.message()
    d.ok()
    assert d.doc.Sizing.LimiterCode == "8TF-40B"
    return [sys.modules[name].__file__ for name in ("indexdrive", "openpyxl")]


def test_an_install_from_a_wheel_reads_and_writes_excel_files(start_desktop, folder):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", folder]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    with zipfile.ZipFile(next(folder.glob("*.whl"))) as wheel:
        wheel.extractall(folder / "site")
    (folder / "site/freecad/indexdrive/from-the-wheel").touch()
    with start_desktop(add_workbench=None) as desktop:
        freecad_home.install(desktop.home, folder / "site")
        files = desktop.run(use_excel_files, folder)
    workbench = desktop.home / "Mod/indexdrive"
    assert (workbench / "freecad/indexdrive/from-the-wheel").exists()
    packages = ("indexdrive", "spare-libraries/openpyxl")
    assert files == [str(workbench / each / "__init__.py") for each in packages]
    bill = list(openpyxl.load_workbook(folder / "ExportBom.xlsx").active.values)[1:]
    assert all(code in " ".join(row[2] for row in bill if row[0]) for code in DIAL_ORDER.values())
    assert [row[4] for row in bill if row[1] == "Torque limiter"] == ["社内-7"]
    report = openpyxl.load_workbook(folder / "Report.xlsx")
    assert any(DIAL_ORDER["bore"] in row for sheet in report for row in sheet.values)

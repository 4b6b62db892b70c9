"""The functions and the workbooks, recalculated in real LibreOffice."""

import shutil
import subprocess
from pathlib import Path

import openpyxl
import pytest
from openpyxl.worksheet.formula import ArrayFormula

import indexdrive
from indexdrive.catalog.store import shipped_catalog
from indexdrive_excel.calc import installing
from indexdrive_excel.calc.profile import library_index
from indexdrive_excel.functions.table import FUNCTIONS, NAMES
from indexdrive_excel.settings import Settings
from indexdrive_excel.workbooks.template import sizing_template, sizing_workbook
from jobs import CLUTCH_BRAKE, DIAL_ORDER, FORMAT_1
from office import recalculated

OWN_MACROS = (
    "Function MINE(x)\nMINE = x + 1\nEnd Function\nFunction J_GD2(x)\nJ_GD2 = -1\nEnd Function"
)


@pytest.fixture(scope="module")
def profile(libreoffice, tmp_path_factory):
    copy = shutil.copytree(libreoffice, tmp_path_factory.mktemp("設定 1"), dirs_exist_ok=True)
    installing.install(Settings(), copy)
    return copy


def calculate(profile, folder, formulas, cells=()):
    workbook = openpyxl.Workbook()
    for row, formula in enumerate(formulas, 1):
        workbook.active.cell(row, 1, formula)
    for address, value in dict(cells).items():
        workbook.active[address] = value
    workbook.save(folder / "sheet.xlsx")
    return recalculated(profile, folder / "sheet.xlsx").active


def column(sheet, letter):
    return [cell.value for cell in sheet[letter] if cell.value not in (None, "")]


def test_the_catalogs_examples_and_cells_as_people_fill_them(profile, tmp_path):
    answers = {
        "=TCE(49,1.5)": 73.5,
        "=TD_1(17.3,26.4,0.118)": pytest.approx(810.6, abs=0.05),
        "=TF_SIZE(312)": "7TF-40B",
        '=REDUCER_SIZE(TCE(58.8,REDUCER_F("R65",8,360,15,20,"wheel")),40,31.5)': "R65",
        "=TF_SIZE(2*INDEX_TI(J_DISC(500,20,7850)+J_POINT(3,200,6),80,6,120),,45)": "8TF-40B",
        "=INDEX_ND(80,6,120,,1)": pytest.approx(70.4, abs=0.05),
        "=TD_1(17.3,26.4,0.118,H9)": pytest.approx(810.6, abs=0.05),
        "=TCE(H1,1.5)": 73.5,
        "=TCE(H9,1.5)": "#VALUE!",
        "=TCE(49,1.5,2)": "#VALUE!",
        "=TD_1(17.3,26.4,0.118,0)": "#NUM!",
        "=TF_SIZE(9999)": "#N/A",
        "=TCE(NA(),1.5)": "#N/A",
        '=IFERROR(TCE("x",1),"caught")': "caught",
        '=DRIVE_WHY("TF_SIZE",312,,45)': "8TF-40B; Limiter torque range: 312 / 120–400 N·m; "
        "Limiter bore: 45 / 30–50 mm",
        '=LEFT(DRIVE_WHY_JA("TCE",H9,1.5),10)': "#VALUE! tc",
    }
    arrays = {
        "C1": ArrayFormula("C1:C3", "=TCE(H1:H3,1.5)"),
        "D1": ArrayFormula("D1:D4", '=LIMITER_LIST("TF",312)'),
    }
    sheet = calculate(profile, tmp_path, answers, {"H1": "４９ N·m", "H2": 10, "H3": -1, **arrays})
    assert dict(zip(answers, column(sheet, "A"), strict=True)) == answers
    assert column(sheet, "C") == [73.5, 15, "#NUM!"]
    assert column(sheet, "D") == ["7TF-40B", "8TF-40B", "11TF-35A", "14TF-45A"]


def test_an_alias_is_found_where_a_name_hides_the_function(profile, tmp_path):
    workbook = openpyxl.Workbook()
    workbook.defined_names["TCE"] = openpyxl.workbook.defined_name.DefinedName("TCE", attr_text="7")
    workbook.active["A1"] = "=IDX_TCE(TCE,2)"
    workbook.save(tmp_path / "named.xlsx")
    assert recalculated(profile, tmp_path / "named.xlsx").active["A1"].value == 14


@pytest.mark.parametrize("lang", ["en", "ja"])
def test_the_template(profile, tmp_path, lang):
    path = tmp_path / "template.xlsx"
    path.write_bytes(sizing_template(shipped_catalog(), lang))
    names = {name.upper() for name in openpyxl.load_workbook(path).defined_names}
    assert not names & NAMES.keys()
    job, working, self_check = (s for s in recalculated(profile, path) if s.title != "Lists")
    assert column(self_check, "A").count("OK") == self_check.max_row - 1 > len(FUNCTIONS)
    assert (job["F1"].value, column(job, "H")[1:4]) == ("incomplete", list(DIAL_ORDER.values()))
    values = {row[1]: row[3] for row in working.iter_rows(values_only=True)}
    assert values["Tce"] == pytest.approx(147.3, abs=0.05)
    # As LibreOffice saved it, it is a job file too.
    assert indexdrive.size(tmp_path / "converted" / path.name).order == DIAL_ORDER


def test_a_bad_input_shows_its_cause_and_no_codes(profile, tmp_path):
    path = tmp_path / "template.xlsx"
    path.write_bytes(sizing_template(shipped_catalog(), "en"))
    workbook = openpyxl.load_workbook(path)
    workbook["Job"]["B4"] = 6.5
    workbook.save(path)
    job = recalculated(profile, path)["Job"]
    assert "motion.stops must be a whole number" in job["G1"].value
    assert not job["H4"].value


def test_a_job_written_to_a_workbook_sizes_alike_there(profile, tmp_path):
    result = indexdrive.size(CLUTCH_BRAKE | {"name": "=1+1"})
    path = tmp_path / "job.xlsx"
    path.write_bytes(sizing_workbook(result, shipped_catalog(), [], "en"))
    job = recalculated(profile, path)["Job"]
    assert "=1+1" in column(job, "B") and job["H4"].value == "R80-10 RCB 3/1"
    assert {str(check.name) for check in result.checks} <= set(column(job, "G"))


def test_without_the_functions_the_template_says_so(libreoffice, tmp_path):
    path = tmp_path / "template.xlsx"
    path.write_bytes(sizing_template(shipped_catalog(), "en"))
    workbook = recalculated(libreoffice, path)
    assert "not installed" in workbook["Job"]["G1"].value
    assert workbook["Self-check"]["A1"].value == "NG"


def test_the_users_macros_are_left_as_they_were(libreoffice, tmp_path):
    profile = shutil.copytree(libreoffice, tmp_path / "profile")
    standard = library_index(profile).parent
    (standard / "Module1.xba").write_bytes(installing.module_file("Module1", OWN_MACROS))
    before = {path: path.read_bytes() for path in standard.iterdir()}
    assert installing.install(Settings("ja"), profile) == installing.install(
        Settings("ja"), profile
    )
    formulas = ["=MINE(1)", "=J_GD2(10)", "=IDX_J_GD2(10)", '=DRIVE_WHY("TCE",49,1.5)']
    *numbers, why = column(calculate(profile, tmp_path, formulas), "A")
    assert (numbers, "三共" in why, installing.names_taken(profile)) == (
        [2, -1, 2.5],
        True,
        ["J_GD2"],
    )
    assert len(installing.uninstall(profile)) == 2
    assert {path: path.read_bytes() for path in standard.iterdir()} == before
    assert column(calculate(profile, tmp_path, ["=MINE(1)", "=TCE(1,1)"]), "A") == [2, "#NAME?"]


def test_a_python_that_is_gone_gives_error_values(libreoffice, tmp_path, monkeypatch):
    profile = shutil.copytree(libreoffice, tmp_path / "profile")
    monkeypatch.setattr("sys.executable", str(tmp_path / "gone"))
    installing.install(Settings(), profile)
    value, why = column(calculate(profile, tmp_path, ["=TCE(1,1)", '=DRIVE_WHY("TCE")']), "A")
    assert value == "#VALUE!" and "indexdrive doctor" in why


def test_the_workbook_of_format_1_still_calculates(profile, tmp_path):
    path = Path(shutil.copy(FORMAT_1 / "workbook.xlsx", tmp_path))
    job, *_, self_check = recalculated(profile, path)
    assert column(job, "H")[1:4] == list(DIAL_ORDER.values())
    assert self_check["A1"].value == "OK"


def test_it_works_from_a_terminal_in_which_our_environment_is_active(
    libreoffice, tmp_path, monkeypatch
):
    profile, environment = shutil.copytree(libreoffice, tmp_path / "profile"), tmp_path / "env"
    subprocess.run(["/usr/bin/python3", "-m", "venv", "--without-pip", environment], check=True)
    monkeypatch.setattr("sys.prefix", str(environment))
    installing.install(Settings(), profile)
    workbook = openpyxl.Workbook()
    workbook.active["A1"] = "=TCE(49,1.5)"
    workbook.save(tmp_path / "sheet.xlsx")
    assert recalculated(profile, tmp_path / "sheet.xlsx", environment).active["A1"].value == 73.5
    installing.uninstall(profile)
    assert not list(environment.rglob("*.pth"))

"""The sizing workbooks, calculated through the add-in's real VBA."""

import shutil
from datetime import date

import openpyxl
import pytest

import indexdrive
from engine.test_coupling import COUPLED
from engine.test_gearbox import RETROFIT
from excel_workbook import Workbook
from indexdrive.surface.jobs import in_labels, verdict_text
from indexdrive.surface.parts import shipped_catalog
from indexdrive_cli.main import main
from indexdrive_excel.workbooks import template
from indexdrive_excel.workbooks.template import sizing_workbook
from jobs import DIAL_ORDER, EXAMPLES, FORMAT_1, TAKT, example, varied

INERTIA = "job_load_inertia_kgm2"
STORED = 1  # the sheet of stored results


@pytest.fixture
def opened(excel, monkeypatch):
    return lambda path, **options: Workbook(excel, path, monkeypatch, **options)


def written(tmp_path, kind, lang="en"):
    """Returns the workbook's path and its job."""
    path = tmp_path / "book.xlsx"
    if kind == "template":
        main(["template", "sizing", str(path), "--lang", lang])
        return path, TAKT
    main(["size", str(EXAMPLES / f"{kind}.toml"), "--workbook", str(path), "--lang", lang])
    return path, example(kind)


def shown(book):
    return book.value("G1"), book.column("H4:H12")


def sized(job, lang="en"):
    result = indexdrive.size(job)
    return in_labels(verdict_text(result), lang), list(result.order.values())


@pytest.mark.parametrize("lang", ["en", "ja"])
@pytest.mark.parametrize("kind", ["template", "takt"])
def test_it_shows_the_commands_result_and_follows_its_inputs(opened, tmp_path, kind, lang):
    path, job = written(tmp_path, kind, lang)
    book = opened(path)
    assert shown(book) == sized(job, lang) == sized(path, lang)
    assert book.value("A1", -1) == "OK"
    assert book.volatile_calls() == []
    book.type(INERTIA, 14.0)
    assert shown(book) == sized(varied(job, load={"inertia_kgm2": 14}), lang) != sized(job, lang)
    book.type("job_motion_stops", 6.5)
    verdict, order = shown(book)
    assert "6.5" in verdict and not order


def test_every_check_and_value_has_a_row(opened, tmp_path):
    path, job = written(tmp_path, "takt")
    book, result = opened(path), indexdrive.size(job)
    assert {str(check.name) for check in result.checks} <= set(book.column("G22:G400"))
    assert book.value("H19") == result.values["trip_torque"].value
    assert set(result.values) <= set(book.column("B1:B900", "Working"))


CASES = [
    {"name": "Large workpiece", "load": {"inertia_kgm2": 6.1, "mass_kg": 95}},
    {"name": ", ".join(["The plant in western Japan"] * 10), "motor": {"supply_hz": 60}},
]
BELTED = varied(TAKT, motor={"drive": "belt"}) | {"cases": CASES}


@pytest.mark.parametrize("job", [BELTED, RETROFIT, COUPLED], ids=["cases", "gearbox", "coupling"])
def test_nothing_of_a_result_is_cut_off(opened, tmp_path, job):
    result, path = indexdrive.size(job), tmp_path / "book.xlsx"
    path.write_bytes(sizing_workbook(result, shipped_catalog(), [], "en"))
    book = opened(path)
    assert book.value("G1") == sized(job)[0] == sized(path)[0]
    lines = [str(line.with_cases()) for line in result.order_lines]
    texts = [*(each.with_addressee() for each in result.questions), *result.warnings]
    in_full = {*lines, *(in_labels(text, "en") for text in texts)}
    assert in_full <= set(book.column("C1:C200", "Order and remarks"))
    assert ("in full" in book.value("G13")) == (max(map(len, lines)) > 42 or len(lines) > 9)
    names = {str(name)[:250] for name in book.column("G22:G400")}
    assert {str(check.title)[:250] for check in result.checks} <= names
    assert set(result.values) <= set(book.column("B1:B900", "Working"))
    assert book.value("A3", STORED) == "" and book.volatile_calls() == []
    book.type("job_motion_stops", 6.5)
    assert not set(lines) & set(book.column("C1:C200", "Order and remarks"))


def test_a_table_that_is_too_short_says_so(opened, tmp_path, monkeypatch):
    tables = ("order", "questions", "warnings", "checks", "values")
    monkeypatch.setattr(template, "table_rows", lambda _: dict.fromkeys(tables, 1))
    book = opened(written(tmp_path, "template")[0])
    for sheet, cells in (("Job", "G22:G30"), ("Working", "B1:B9"), ("Order and remarks", "B1:B9")):
        assert any("There are more" in text for text in book.column(cells, sheet)), sheet


def test_an_edit_elsewhere_calls_nothing(opened, tmp_path):
    book = opened(written(tmp_path, "dial")[0])
    book.book.calculator.calculate_all()
    book.calls.clear()
    book.type("Z1", 1.0)
    book.book.calculator.recalculated()
    assert shown(book)[1] == list(DIAL_ORDER.values()) and book.calls == []


@pytest.mark.parametrize("name", ["template.xlsx", "workbook.xlsx", "workbook-ja.xlsx"])
def test_a_workbook_of_the_second_release_works(opened, tmp_path, name):
    path = shutil.copy(FORMAT_1 / "a51687c" / name, tmp_path)
    lang = "ja" if openpyxl.load_workbook(path).sheetnames[0] == "ジョブ" else "en"
    book = opened(path)
    assert book.value("E2") == ""
    assert (book.value("G1"), book.column("H4:H12")) == sized(path, lang)
    assert book.value("A1", -1) == "OK"


def test_the_workbook_of_the_first_release_works(opened, tmp_path):
    book = opened(shutil.copy(FORMAT_1 / "workbook.xlsx", tmp_path))
    assert book.column("H4:H8") == list(DIAL_ORDER.values())
    assert book.value("A1", -1) == "OK"


def test_a_format_counts_as_it_does_for_the_command(opened, tmp_path):
    book = opened(written(tmp_path, "template")[0])
    work = "job_load_work_torque_nm"
    # The cell says kgf·m and the unit column N·m.
    book.type(work, 10.0, '0.0" kgf·m"')
    verdict, order = shown(book)
    assert verdict.startswith("No verdict") and "kgf" in verdict and not order
    book.type(work, 10.0, '0.0" N·m"')
    assert shown(book) == sized(varied(TAKT, load={"work_torque_nm": 10}))
    book.type(work, 0.5, "h:mm")
    verdict, order = shown(book)
    assert "has become a time" in verdict and not order


def test_answers_that_are_only_remembered_give_no_verdict(opened, tmp_path):
    """As if Excel kept the last answers of an add-in that it cannot find."""
    book = opened(written(tmp_path, "template")[0])
    answers, call = {}, book._through_vba

    def remembered(context, node):
        place = context.sheet, context.row, context.column
        return answers.setdefault(place, call(context, node))

    book._through_vba = remembered
    assert shown(book) == sized(TAKT)
    book.type("job_limiter_bore", "straight")
    verdict, order = shown(book)
    assert "not installed" in verdict and not order and book.value("A1", -1) == "NG"


@pytest.mark.parametrize("lang", ["en", "ja"])
def test_the_stored_results_are_plain_values_on_the_sheet_that_opens(tmp_path, lang):
    path, job = written(tmp_path, "takt", lang)
    workbook = openpyxl.load_workbook(path, data_only=True)
    texts = [each for row in workbook.active.iter_rows(max_col=2, values_only=True) for each in row]
    verdict, order = sized(job, lang)
    assert {verdict, *order} <= set(texts) and date.today().isoformat() in texts[0]
    assert [sheet.sheet_view.tabSelected for sheet in workbook].count(True) == 1


@pytest.mark.parametrize("has_add_in", [True, False])
def test_the_stored_results_are_outdated_once_an_input_differs(opened, tmp_path, has_add_in):
    path, job = written(tmp_path, "takt")
    book = opened(path, has_add_in=has_add_in)
    assert ("not installed" in book.value("G1")) != has_add_in
    assert set(sized(job)[1]) <= set(book.column("B1:B30", STORED))
    assert book.value("A3", STORED) == ""
    for address, value in (
        (INERTIA, 4.2001),
        ("job_limiter_bore", "S"),
        ("job_motor_power_kw", 1.5),
    ):
        before = book.value(address)
        book.type(address, value)
        assert book.value("A3", STORED).startswith("OUTDATED: an input")
        book.type(address, before or "")
        assert book.value("A3", STORED) == ""


def test_the_stored_results_are_outdated_when_the_functions_give_others(opened, tmp_path):
    """As after a catalog has changed."""
    book = opened(written(tmp_path, "takt")[0])
    book.range("B9", STORED).vba_set("Value2", "R48-40 RA")
    assert "another result" in book.value("A3", STORED)

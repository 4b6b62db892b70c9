"""The add-in's events, in the interpreter: the function wizard, and workbooks from elsewhere."""

import io

import openpyxl
import pytest
from pyopenvba.apps.excel import Range

from excel_workbook import respell_empty_values
from indexdrive.catalog.store import shipped_catalog
from indexdrive_excel.functions.table import FUNCTIONS, NAMES
from indexdrive_excel.workbooks.template import sizing_template
from vba_host import Excel, Windows

THEIRS = r"C:\Users\佐藤\AppData\Roaming\Microsoft\Excel\XLSTART\IndexDrive.xlam"
OTHERS = [r"C:\indexdrive.xlam\prices.xlsx", r"C:\my-indexdrive.xlam", r"C:\indexdrive.xlam.xlsx"]
SETTINGS = "Array(Application.EnableEvents, Application.DisplayAlerts, Application.ScreenUpdating)"


@pytest.fixture
def excel(add_in):
    excel = Excel(add_in, Windows(None, ""))
    yield excel
    assert excel.run("", SETTINGS) == (True, True, True)


@pytest.fixture
def entered(monkeypatch):
    """Each thing that is written to a cell."""
    writes, write = [], Range.vba_set

    def record(cells, name, value, *more, **named):
        write(cells, name, value, *more, **named)
        writes.append((cells.sheet.name, cells.vba_get("Address").replace("$", ""), value))

    monkeypatch.setattr(Range, "vba_set", record)
    return writes


def opened(excel, path=None, links=()):
    if path:
        respell_empty_values(path)
    book = excel.application.open_workbook(path) if path else excel.application.add_workbook()
    book.links = list(links)
    book.properties = {"Author": openpyxl.load_workbook(path).properties.creator} if path else {}
    book.vba_set("Saved", True)
    return book


def saved(tmp_path, author, *formulas):
    workbook = openpyxl.Workbook()
    workbook.properties.creator = author
    workbook.create_sheet("No formulas", 0)
    workbook["Sheet"].append(formulas)
    workbook.save(tmp_path / "book.xlsx")
    return tmp_path / "book.xlsx"


def test_the_function_wizard_is_filled_once(excel):
    excel.add_in.vba_set("Saved", True)
    excel.start()
    assert excel.host.described.keys() == NAMES.keys() - {"TD1"}
    summary, hints = excel.host.described["TCE"]
    assert (summary, len(hints)) == ("等価出力トルク (N·m)", 2)
    assert excel.run("", "Array(ThisWorkbook.IsAddin, ThisWorkbook.Saved)") == (True, True)
    excel.host.described.clear()
    excel.send("WorkbookActivate", opened(excel))
    assert not excel.host.described


@pytest.mark.parametrize(("refusals", "is_filled"), [(1, True), (3, False)])
def test_a_refusing_wizard_is_asked_again_but_not_for_ever(excel, refusals, is_filled):
    excel.host.refuses_macro_options = True
    excel.start()
    for number in range(1, 5):
        assert excel.add_in.is_add_in
        excel.host.refuses_macro_options = number < refusals
        excel.send("WorkbookActivate", opened(excel))
    assert ("TCE" in excel.host.described) == is_filled


@pytest.mark.parametrize("link", [THEIRS, "file:///D:/indexdrive.xlam", "indexdrive.xlam"])
def test_only_links_to_our_add_in_are_repointed(excel, entered, link):
    excel.start()
    book = opened(excel, links=[*OTHERS, link])
    excel.send("WorkbookOpen", book)
    assert book.links == [*OTHERS, excel.add_in.vba_get("FullName")]
    assert book.vba_get("Saved") and not entered


def test_a_workbook_that_opened_first_is_repointed_and_stays_unsaved(excel):
    book = opened(excel, links=[THEIRS])
    book.vba_set("Saved", False)
    excel.start()
    assert book.links == [excel.add_in.vba_get("FullName")] and not book.vba_get("Saved")


def test_a_refusal_is_tried_again_once_the_workbook_is_active(excel):
    excel.start()
    book = opened(excel, links=[THEIRS])
    book.refuses_changes = True
    excel.send("WorkbookOpen", book)
    assert book.links == [THEIRS]
    book.refuses_changes = False
    excel.send("WorkbookActivate", book)
    assert book.links == [excel.add_in.vba_get("FullName")]
    book.links = [THEIRS]
    excel.send("WorkbookActivate", book)
    assert book.links == [THEIRS]


def test_every_call_in_the_template_is_entered_again_as_it_was(excel, entered, tmp_path):
    """The model knows no add-in's functions, so it shows #NAME? as Excel might."""
    path = tmp_path / "sizing.xlsx"
    workbook = openpyxl.load_workbook(io.BytesIO(sizing_template(shipped_catalog(), "ja")))
    for cell in workbook.worksheets[0]["E"]:
        if "CELL(" in getattr(cell.value, "text", ""):
            cell.value = False  # The model cannot read a cell's format.
    workbook.save(path)
    formulas = [
        (
            sheet.title,
            getattr(cell.value, "ref", cell.coordinate),
            getattr(cell.value, "text", cell.value),
        )
        for sheet in openpyxl.load_workbook(path)
        for row in sheet.iter_rows()
        for cell in row
        if cell.data_type == "f"
    ]
    calls = [each for each in formulas if any(f"{name}(" in each[2] for name in FUNCTIONS)]
    assert max(len(text) for *_, text in calls) <= 255, "all that FormulaArray takes"
    excel.start()
    book = opened(excel, path)
    excel.send("WorkbookOpen", book)
    assert sorted(entered) == sorted(calls) and book.vba_get("Saved")


@pytest.mark.parametrize(
    ("author", "formulas", "cells"),
    [
        ("佐藤", ["=TCE(49,1.5)"], []),
        ("indexdrive", ["=MY_TCE(1)", "=1/0", '=IFERROR(TCE(49,1.5),"")'], []),
        ("indexdrive", ["=MY_TCE(1)", "=1+1", "=IDX_TCE(49,1.5)", "TCE(49)"], ["C1"]),
    ],
)
def test_nothing_else_is_touched(excel, entered, tmp_path, author, formulas, cells):
    excel.start()
    excel.send("WorkbookOpen", opened(excel, saved(tmp_path, author, *formulas)))
    assert [each[1] for each in entered] == cells


@pytest.mark.parametrize(("author", "switched"), [("indexdrive", [False, True] * 2), ("佐藤", [])])
def test_our_own_workbooks_are_calculated_again_on_opening(excel, tmp_path, author, switched):
    excel.start()
    book = opened(excel, saved(tmp_path, author, "=1+1"))
    excel.send("WorkbookOpen", book)
    assert [each for sheet in book.sheets_ for each in getattr(sheet, "switched", [])] == switched
    assert book.vba_get("Saved")

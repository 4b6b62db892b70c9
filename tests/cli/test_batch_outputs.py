"""What the batch's output keeps of the user's table, and what it says of what it does not keep."""

import csv

import openpyxl
import pytest
from openpyxl.comments import Comment
from openpyxl.styles import Font

from indexdrive import InputError
from indexdrive.files.sheets.writing import require_replaceable
from indexdrive_cli.main import main

HEADER = ["name", "motion.stops", "motion.index_angle_deg", "motion.cam_rpm", "load.inertia_kgm2"]


@pytest.fixture
def sheet():
    sheet = openpyxl.Workbook().active
    for row in ([*HEADER, "Price"], ["A", 8, 120, 60, 4.2, 98000.456], ["B", 6, 120, 60, 5, 98000]):
        sheet.append(row)
    return sheet


def batch(sheet, output):
    sheet.parent.save(table := output.with_name("jobs.xlsx"))
    assert main(["batch", str(table), "-o", str(output)]) == 0
    return output


def rows(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_a_row_with_nothing_to_check_does_not_pass(sheet, tmp_path):
    sheet.append(["Average", None, None, None, 4.6])
    last = rows(batch(sheet, tmp_path / "out.csv"))[-1]
    assert last["verdict"] == "incomplete" and "Nothing was checked" in last["message"]


@pytest.mark.parametrize("name", ["out.xlsx", "out.csv"])
def test_a_struck_row_stays_struck_in_a_second_run(sheet, tmp_path, capsys, name):
    for cell in sheet[3]:
        cell.font = Font(strike=True)
    again = tmp_path / "again.csv"
    assert main(["batch", str(batch(sheet, tmp_path / name)), "-o", str(again)]) == 0
    assert [row["verdict"] for row in rows(again)] == ["incomplete", ""]
    assert "anything that you typed there" in "".join(capsys.readouterr())


def test_links_and_comments_are_copied(sheet, tmp_path):
    sheet["F3"].hyperlink = "quotes/B.pdf"
    sheet["F2"].comment, sheet["F1"].comment = Comment("Quoted", "S"), Comment("Before tax", "S")
    out = openpyxl.load_workbook(batch(sheet, tmp_path / "out.xlsx")).active
    assert (out["F3"].value, out["F3"].hyperlink.target) == (98000, "quotes/B.pdf")
    assert (out["F1"].comment.text, out["F2"].comment.text) == ("Before tax", "Quoted")


def test_csv_keeps_the_digits_that_a_format_hides(sheet, tmp_path):
    sheet["F2"].number_format = sheet["F3"].number_format = "#,##0"
    prices = [row["Price"] for row in rows(batch(sheet, tmp_path / "out.csv"))]
    assert prices == ["98000.456", "98,000"]


def test_a_copy_that_a_script_has_edited_is_not_written_over(sheet, tmp_path):
    output = batch(sheet, tmp_path / "out.xlsx")
    (tmp_path / "same.xlsx").write_bytes(output.read_bytes())
    require_replaceable(tmp_path / "same.xlsx")
    openpyxl.load_workbook(output).save(tmp_path / "edited.xlsx")
    with pytest.raises(InputError, match="saved by another program"):
        require_replaceable(tmp_path / "edited.xlsx")

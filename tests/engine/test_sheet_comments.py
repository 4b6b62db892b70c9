"""Comments, page headers and text boxes are notes, in xlsx, xls and ods alike."""

import zipfile

import openpyxl
import pytest
from openpyxl.comments import Comment

from indexdrive import InputError
from indexdrive.drive.job_forms import flatten
from indexdrive.files.job_sheet import read_job_sheet
from indexdrive_excel.workbooks.job_table import read_job_table
from office import run_office

TF, TW = "load.friction_torque_nm", "load.work_torque_nm"
DOWN = [["Key", "Value"], [TF, 5], ["motion.stops", 8], [TW, 20]]
ACROSS = [["motion.stops", TF, "備考"], [8, 5], [6, 20]]
SCHEMAS = "http://schemas.openxmlformats.org"
TEXT_BOX = f"""<wsDr xmlns="{SCHEMAS}/drawingml/2006/spreadsheetDrawing"
xmlns:a="{SCHEMAS}/drawingml/2006/main"><absoluteAnchor><pos x="2000000" y="0"/>
<ext cx="2000000" cy="500000"/><sp><nvSpPr><cNvPr id="2" name="Box"/><cNvSpPr txBox="1"/></nvSpPr>
<spPr><a:prstGeom prst="rect"/></spPr><txBody><a:bodyPr/><a:p><a:r><a:t>トルクは kgf·m</a:t></a:r>
</a:p></txBody></sp><clientData/></absoluteAnchor></wsDr>"""


def book(path, rows, comments=(), header=None, text_box=False):
    workbook = openpyxl.Workbook()
    sheet = workbook.active
    for row in rows:
        sheet.append(row)
    for address, text in dict(comments).items():
        sheet[address].comment = Comment(f"Sato:\n{text}", "Sato")
    sheet.oddHeader.right.text = header
    if text_box:  # openpyxl writes a drawing only for a chart.
        sheet.add_chart(openpyxl.chart.LineChart())
    workbook.save(path)
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    with zipfile.ZipFile(path, "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, TEXT_BOX if name.endswith("/drawing1.xml") else content)
    return path


def faults(path):
    return "\n".join(str(fault) for _, fault in read_job_sheet(path).faults)


@pytest.mark.parametrize("kind", ["xlsx", "xls", "ods"])
def test_a_unit_outside_the_cells_is_refused(libreoffice, tmp_path, kind):
    sources = [
        book(tmp_path / "comment.xlsx", DOWN, {"B2": "kgf·m"}),
        book(tmp_path / "header.xlsx", DOWN, header="単位 kgf·m"),
        book(tmp_path / "box.xlsx", DOWN, text_box=True),
        book(tmp_path / "plain.xlsx", DOWN, {"B2": "Measured at 80 rpm"}, "Page &P"),
    ]
    run_office(libreoffice, "--convert-to", kind, "--outdir", tmp_path / "saved", *sources)
    comment, header, box, plain = (faults(tmp_path / f"saved/{s.stem}.{kind}") for s in sources)
    assert "the comment on Sheet!B2 says “kgf·m”" in comment and TW not in comment
    assert "page header or text box of “Sheet” says “単位 kgf·m”" in header
    assert "says “トルクは kgf·m”" in box and plain == ""


@pytest.mark.parametrize(
    ("address", "text"),
    [("A2", "in kgf·m"), ("B1", "kgf·m"), ("F9", "Torques in kgf·m"), ("B2", "→ 7")],
)
def test_a_comment_that_could_change_a_value_is_refused(tmp_path, address, text):
    assert f"comment on Sheet!{address}" in faults(book(tmp_path / "a.xlsx", DOWN, {address: text}))


@pytest.mark.parametrize("text", ["# kgf·m", "0.51 kgf·m", "N·m"])
def test_any_other_comment_is_ignored(tmp_path, text):
    job = read_job_sheet(book(tmp_path / "a.xlsx", DOWN, {"B2": text}))
    assert not job.faults and dict(flatten(job))[TF] == 5


@pytest.mark.parametrize(("address", "rows"), [("B1", [1, 2]), ("B2", [1]), ("C3", [2])])
def test_a_comment_in_a_table_concerns_its_column_or_its_row(tmp_path, address, rows):
    table = read_job_table(book(tmp_path / "a.xlsx", ACROSS, {address: "kgf·m"})).table
    for row in table.rows:
        if row in rows:
            with pytest.raises(InputError, match=f"comment on Sheet!{address}"):
                table.read(row, 1)
        else:
            assert table.read(row, 1) == ACROSS[row][1]

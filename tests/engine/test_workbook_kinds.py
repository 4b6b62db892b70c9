"""xlsx, xls and ods give the same cells. LibreOffice saves each from one workbook of ours."""

import re
import shutil
import struct
import subprocess
import sys
import zipfile
from datetime import datetime, time, timedelta

import openpyxl
import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.workbook.defined_name import DefinedName

import indexdrive
from indexdrive import InputError
from indexdrive.files.sheets import ods, sheet, xls, xlsx_rows
from indexdrive.files.sheets.cells import Unreadable
from indexdrive.files.sheets.dates import DateCell
from indexdrive.files.sheets.reading import Merge, read_sheets
from indexdrive.files.sheets.struck import StruckCell
from indexdrive.files.user_catalogs.user_files import load_catalog
from jobs import EXAMPLES
from office import in_office, run_office

KINDS = ("xlsx", "xls", "ods")
RELEASED = EXAMPLES.parent / "tests" / "fixtures" / "format1"
CELLS = [  # written, its format, and read
    (6, "General", 6),
    (-1.683, "General", -1.683),
    ("回転  テーブル\nØ500", "General", "回転  テーブル\nØ500"),
    ("00123", "@", "00123"),
    (123, "00000", 123),
    (True, "General", True),
    (0.125, "0.0%", "12.5%"),
    (50, '0"%"', 50),
    (10, '0.0" kgf·m"', 10),
    (10, r"0\ \m\m", 10),
    (10, 'General" s"', 10),
    (10, '#,##0.00" kgf";-#,##0.00" kgf"', 10),
    (2000, '0.0," kN"', 2000),
    (0.002, "0.00E+00", 0.002),
    (datetime(2026, 4, 1), "yyyy/mm/dd", datetime(2026, 4, 1)),
    (datetime(2026, 4, 1, 8, 30), "yyyy-mm-dd hh:mm", datetime(2026, 4, 1, 8, 30)),
    (time(16), "hh:mm", time(16)),
    (timedelta(hours=30), "[h]:mm", timedelta(hours=30)),
    ("=2*3", "General", 6),
    ('="a"&"b"', "General", "ab"),
    ('=IF(A1=6,"",1)', "General", ""),
    ("=1/0", "General", "#DIV/0!"),
    ("=NA()", "General", "#N/A"),
]
STRUCK, RAISED = InlineFont(strike=True), InlineFont(vertAlign="superscript")
RICH = [  # written, and read
    (["280 ", TextBlock(STRUCK, "350")], "280"),
    ([TextBlock(STRUCK, "6"), TextBlock(InlineFont(), "8")], "8"),
    (["1", TextBlock(STRUCK, "2"), TextBlock(InlineFont(), "3")], "1 3"),
    (["2×10", TextBlock(RAISED, "-3")], "2×10⁻³"),
    (["280", TextBlock(InlineFont(vertAlign="subscript"), "1")], "280₁"),
    (["2", TextBlock(InlineFont(b=True), "80")], "280"),
]


@pytest.fixture(scope="module")
def saved(libreoffice, tmp_path_factory):
    folder = tmp_path_factory.mktemp("kinds")
    workbook = openpyxl.Workbook()
    first = workbook.active
    for row, (value, code, _) in enumerate(CELLS, 1):
        first.cell(row, 1, value).number_format = code
    for row, value in enumerate((10, "TF"), 2):
        first.cell(row, 2, value).font = openpyxl.styles.Font(strike=True)
    first.cell(4, 2, 10).font = openpyxl.styles.Font(bold=True)
    all_struck = [TextBlock(STRUCK, "3"), TextBlock(InlineFont(strike=True, b=True), "50")]
    for row, runs in enumerate([*(runs for runs, _ in RICH), all_struck], 1):
        first.cell(row, 3, CellRichText(runs))
    second = workbook.create_sheet("Sato's 表")
    second.sheet_state = "hidden"
    second["B2"], second["E3"] = "merged", 1
    second["E3"].comment = openpyxl.comments.Comment("a remark", "someone")
    second.merge_cells("B2:D3")
    second.column_dimensions["G"].number_format = '0" rpm"'
    second.row_dimensions.group(5, 6)
    for address in ("F5", "G5", "H5", "F6", "G6", "H6"):
        second[address] = 7
    second["G5"].number_format = second["G6"].number_format = '0" rpm"'
    second["Z60000"].number_format = "0%"
    workbook.defined_names["Job"] = DefinedName("Job", attr_text="'Sato''s 表'!$B$2:$E$3")
    workbook.defined_names["factor"] = DefinedName("factor", attr_text="1.5")
    first.defined_names["own"] = DefinedName("own", attr_text="Sheet!$A$9")
    workbook.save(folder / "cells.xlsx")
    sources = [folder / "cells.xlsx", RELEASED / "catalog.xlsx", RELEASED / "workbook.xlsx"]
    for kind in KINDS:
        run_office(libreoffice, "--convert-to", kind, "--outdir", folder / "saved", *sources)
    return folder / "saved"


def plainly(cell):
    if isinstance(cell, DateCell):
        return cell.value
    return cell.shown if isinstance(cell, Unreadable) else cell


def literally(code):
    return code.replace("\\", "").replace('"', "")


def patched(path, part, change, level=1):
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    before, parts[part] = parts[part], change(parts[part].decode()).encode()
    assert parts[part] != before
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=level) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return path


def with_rows(path, rows):
    workbook = openpyxl.Workbook()
    workbook.active.append(["load.inertia_kgm2", 1.5])
    workbook.save(path)
    end = "</sheetData>"
    return patched(path, "xl/worksheets/sheet1.xml", lambda xml: xml.replace(end, rows + end))


@pytest.mark.parametrize("kind", KINDS)
def test_values(saved, kind):
    cells = [row[0] for row in read_sheets(saved / f"cells.{kind}")[0].rows]
    assert [repr(plainly(each)) for each in cells] == [repr(read) for _, _, read in CELLS]
    assert all(isinstance(each, Unreadable) for each in cells[-2:])


@pytest.mark.parametrize("kind", KINDS)
def test_number_formats(saved, kind):
    formats = read_sheets(saved / f"cells.{kind}")[0].formats
    for row, (value, code, _) in enumerate(CELLS):
        if value is not True:
            assert literally(formats.get((row, 0), "General")) == literally(code)


@pytest.mark.parametrize("kind", KINDS)
def test_sheets_names_and_merges(saved, kind):
    first, second = read_sheets(saved / f"cells.{kind}")
    assert (first.name, first.hidden, first.names) == ("Sheet", False, {"own": (8, 0)})
    assert (second.name, second.hidden, second.names) == ("Sato's 表", True, {"job": (1, 1)})
    assert list(second.merges) == [Merge(range(1, 3), range(1, 4))]
    sevens = (*[None] * 5, 7, 7, 7)
    assert second.rows == [(), (None, "merged"), (*[None] * 4, 1), (), sevens, sevens]
    formats = {place: literally(code) for place, code in second.formats.items()}
    assert formats == {(4, 6): "0 rpm", (5, 6): "0 rpm"}


@pytest.mark.parametrize("kind", ["xls", "ods"])
def test_a_released_job_and_catalog(saved, kind):
    job = indexdrive.size(saved / f"workbook.{kind}").job
    assert job == indexdrive.size(RELEASED / "workbook.xlsx").job
    catalog = load_catalog([saved / f"catalog.{kind}"])
    assert catalog.documents == load_catalog([RELEASED / "catalog.xlsx"]).documents


@pytest.mark.parametrize(("kind", "name"), [("xls", "a.xlsx"), ("xlsx", "a.xls"), ("ods", "a.xls")])
def test_a_renamed_workbook(saved, tmp_path, kind, name):
    shutil.copy(saved / f"cells.{kind}", tmp_path / name)
    assert read_sheets(tmp_path / name)[0].rows[0][0] == 6


@pytest.mark.parametrize("kind", KINDS)
def test_a_workbook_that_is_cut_short(saved, tmp_path, kind):
    content = (saved / f"cells.{kind}").read_bytes()
    (tmp_path / f"a.{kind}").write_bytes(content[: len(content) // 2])
    with pytest.raises(InputError, match=f"not a readable {kind} workbook"):
        read_sheets(tmp_path / f"a.{kind}")


def test_an_ods_sheet_whose_first_row_prints_on_every_page(saved, tmp_path):
    names = (
        '<table:named-expressions><table:named-range table:name="_xlnm.Print_Titles" '
        'table:cell-range-address="$S.$1:.$1"/></table:named-expressions></table:table>'
    )
    shutil.copy(saved / "cells.ods", tmp_path)
    path = patched(
        tmp_path / "cells.ods", "content.xml", lambda xml: xml.replace("</table:table>", names, 1)
    )
    assert read_sheets(path)[0].rows[0][0] == 6


def test_a_web_page_named_xls(tmp_path):
    (tmp_path / "a.xls").write_bytes(b"<html><table>")
    with pytest.raises(InputError, match="only by name"):
        read_sheets(tmp_path / "a.xls")


def test_formulas_that_nothing_has_calculated(saved, tmp_path):
    bare = '<table:table-row><table:table-cell table:formula="of:=1+1"/></table:table-row>'
    end = "</table:table-row>"
    shutil.copy(saved / "cells.ods", tmp_path)
    patched(tmp_path / "cells.ods", "content.xml", lambda xml: xml.replace(end, end + bare, 1))
    with_rows(tmp_path / "cells.xlsx", '<row r="2"><c r="A2"><f>1+1</f><v/></c></row>')
    content = bytearray((saved / "cells.xls").read_bytes())
    for row in (5, *range(18, 23)):  # Each formula's result becomes an empty text.
        head = re.search(b"\x06\0.\0" + struct.pack("<HH", row, 0), content, re.DOTALL).start() + 4
        content[head + 6 : head + 14] = b"\x03\0\0\0\0\0\xff\xff"
    (tmp_path / "cells.xls").write_bytes(content)
    for kind, row in (("ods", 1), ("xlsx", 1), ("xls", 18)):
        cell = read_sheets(tmp_path / f"cells.{kind}")[0].cell(row, 0)
        assert "no stored value" in cell.reason.render("en")


def test_a_date_in_a_format_that_japanese_excel_gives_by_number(tmp_path):
    workbook = openpyxl.Workbook()
    workbook.active.cell(1, 1, 46113).number_format = "0.00"
    workbook.save(tmp_path / "a.xlsx")
    patched(tmp_path / "a.xlsx", "xl/styles.xml", lambda x: x.replace('FmtId="2"', 'FmtId="56"'))
    assert read_sheets(tmp_path / "a.xlsx")[0].cell(0, 0).value == datetime(2026, 4, 1)


@pytest.mark.parametrize(("kind", "library"), [("xls", "xlrd"), ("ods", "odfdo")])
def test_without_its_library(saved, monkeypatch, kind, library):
    monkeypatch.setitem(sys.modules, library, None)
    with pytest.raises(InputError, match=f"needs the Python library {library}. Run: "):
        read_sheets(saved / f"cells.{kind}")


def test_libraries_are_loaded_only_on_use():
    code = "import sys, indexdrive; indexdrive.size({'load': {'inertia_kgm2': 1}})\n"
    code += "print({'xlrd', 'odfdo', 'lxml', 'openpyxl'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code]).strip() == b"set()"


@pytest.mark.parametrize("chunk", [150, 1 << 20])
def test_rows_keep_their_places_among_formatting(tmp_path, monkeypatch, chunk):
    monkeypatch.setattr(xlsx_rows, "_CHUNK", chunk)
    empty = '<row r="{0}"><c r="A{0}" s="0"/><c r="XFD{0}" s="0"></c></row>'.format
    rows = "".join(map(empty, range(2, 50))) + '<row r="50"><c r="B50"/><c><v>1</v></c></row>'
    rows += "<row><c/></row>" * 48 + "<row><c/><c><v>2</v></c></row>"
    rows += "".join(map(empty, range(1_048_500, 1_048_577)))
    (found,) = read_sheets(with_rows(tmp_path / "a.xlsx", rows))
    filled = {number: row for number, row in enumerate(found.rows, 1) if row}
    assert filled == {1: ("load.inertia_kgm2", 1.5), 50: (None, None, 1), 99: (None, 2)}
    assert len(found.rows) == 99


def test_too_many_rows_are_refused_before_any_is_parsed(tmp_path):
    rows = '<row r="2"><not xml</row><row r="200001"><c r="C200001"><v>1</v></c></row>'
    with pytest.raises(
        InputError, match=r"over 200000 rows.*“Sheet” is filled as far as row 200001"
    ):
        read_sheets(with_rows(tmp_path / "a.xlsx", rows))


def test_too_many_cells(tmp_path, monkeypatch):
    monkeypatch.setattr(sheet, "MAX_CELLS", 1000)
    with pytest.raises(InputError, match="1000 cells"):
        read_sheets(with_rows(tmp_path / "a.xlsx", '<row r="2"><c r="XFD2"><v>1</v></c></row>'))


@pytest.mark.parametrize("reader", [xls, ods])
def test_too_many_cells_for_xls_and_ods(saved, monkeypatch, reader):
    monkeypatch.setattr(reader, "MAX_SLOW_CELLS", 20)
    with pytest.raises(InputError, match="save it as xlsx or CSV"):
        read_sheets(saved / f"cells.{reader.__name__.rpartition('.')[2]}")


def test_an_ods_row_that_repeats_too_far(saved, tmp_path):
    shutil.copy(saved / "cells.ods", tmp_path)
    row = "<table:table-row "
    many = row + 'table:number-rows-repeated="1000000" '
    patched(tmp_path / "cells.ods", "content.xml", lambda xml: xml.replace(row, many, 1))
    with pytest.raises(InputError, match="over 200000 rows"):
        read_sheets(tmp_path / "cells.ods")


def test_an_ods_table_of_like_rows(saved, tmp_path):
    cell = '<table:table-cell office:value-type="float" office:value="1"/>'
    end = "</table:table-row>"
    rows = f"<table:table-row>{cell * 10}{end}" * 3000
    shutil.copy(saved / "cells.ods", tmp_path)
    patched(tmp_path / "cells.ods", "content.xml", lambda xml: xml.replace(end, end + rows, 1), 9)
    assert read_sheets(tmp_path / "cells.ods")[0].rows[1:3001] == [(1,) * 10] * 3000


def test_a_workbook_with_a_password(libreoffice, saved, tmp_path):
    steps = """
    document = load(source)
    for kind, name in dict(xls="MS Excel 97", ods="calc8").items():
        url = pathlib.Path(folder, f"a.{kind}").as_uri()
        document.storeToURL(url, options(FilterName=name, Password="secret"))
    """
    in_office(libreoffice, steps, source=saved / "cells.ods", folder=tmp_path)
    for kind in ("xls", "ods"):
        with pytest.raises(InputError, match="has a password"):
            read_sheets(tmp_path / f"a.{kind}")


@pytest.mark.parametrize("kind", KINDS)
def test_cells_that_are_struck_through(saved, kind):
    number, text, bold = (row[1] for row in read_sheets(saved / f"cells.{kind}")[0].rows[1:4])
    assert isinstance(number, StruckCell) and isinstance(text, StruckCell)
    assert (number.value, text.value, bold) == (10, "TF", 10)


@pytest.mark.parametrize("kind", KINDS)
def test_text_is_read_as_its_fonts_show_it(saved, kind):
    cells = [row[2] for row in read_sheets(saved / f"cells.{kind}")[0].rows[: len(RICH) + 1]]
    assert cells[: len(RICH)] == [shown for _, shown in RICH]
    assert cells[0].typed == "280 3̶5̶0̶" and isinstance(cells[-1], StruckCell)


def test_a_zero_that_stands_in_for_a_formulas_value(tmp_path):
    cells = "<c><f>2*3</f><v>0</v></c><c><f>2*3</f><v>6</v></c><c><v>0</v></c>"
    path = with_rows(tmp_path / "a.xlsx", f"<row>{cells}</row>")
    placeholder, *others = read_sheets(path)[0].rows[1]
    assert "no stored value" in str(placeholder.reason) and others == [6, 0]
    patched(path, "xl/workbook.xml", lambda xml: xml.replace(' fullCalcOnLoad="1"', ""))
    assert read_sheets(path)[0].rows[1] == (0, 6, 0)


@pytest.mark.parametrize("row", ["<c><v>1</v></c>" * 11, '<c r="K2"><v>1</v></c>'])
def test_too_many_cells_are_refused_before_any_is_parsed(tmp_path, monkeypatch, row):
    monkeypatch.setattr(xlsx_rows, "MAX_CELLS", 1000)
    rows = "<row><not xml</row>" + f"<row>{row}</row>" * 100
    with pytest.raises(InputError, match="Delete what is not needed"):
        read_sheets(with_rows(tmp_path / "a.xlsx", rows))

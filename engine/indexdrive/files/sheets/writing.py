"""Writing workbooks and CSV in which users' text stays text."""

from __future__ import annotations

import csv
import errno
import io
import os
import re
import tempfile
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

from indexdrive.core.errors import InputError
from indexdrive.core.libraries import need_library
from indexdrive.core.text import Text
from indexdrive.files.disk import changing
from indexdrive.files.sheets.replacing import CREATOR as CREATOR
from indexdrive.files.sheets.replacing import SEALED
from indexdrive.files.sheets.replacing import require_new as require_new
from indexdrive.files.sheets.replacing import require_replaceable as require_replaceable
from indexdrive.files.sheets.replacing import write_new as write_new
from indexdrive.files.sheets.replacing import write_output as write_output

HEADER_COLOUR = "DDE5EE"
FIGURE_FORMAT = "[<0.1]General;[<100]0.0##;0.0"
STATUS_COLOURS = {"pass": "C6EFCE", "fail": "FFC7CE", "not checked": "FFEB9C"}

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_NUMBER = re.compile(r"[+-]?[\d.,]+(?:[eE][+-]?\d+)?%?|[-－]")


class Formatted(NamedTuple):
    """A value for `table_bytes`, with its number format and all else that its cell had."""

    value: object
    code: str
    is_struck: bool = False
    comment: str = ""
    link: str = ""


def new_workbook() -> Any:
    """A workbook with no sheets."""
    workbook = need_library("openpyxl").Workbook()
    workbook.remove(workbook.active)
    workbook.properties.creator, workbook.properties.identifier = CREATOR, SEALED
    return workbook


def put(cell: Any, value: object) -> Any:
    """Fill a cell. openpyxl would take “=1+1” for a formula and “#N/A” for an error."""
    if isinstance(value, str):
        cell.value = _NOT_IN_XML.sub("\ufffd", value)
        cell.data_type = "s"
    else:
        cell.value = value
    return cell


def put_row(sheet: Any, row: int, values: Iterable[object], *, header: bool = False) -> None:
    for column, value in enumerate(values, 1):
        cell = put(sheet.cell(row, column), value)
        if header:
            style_header(cell)


def font(*, bold: bool = False, size: int = 11, color: str | None = None) -> Any:
    """Without a name, LibreOffice would show a serif font."""
    return need_library("openpyxl.styles").Font("Calibri", size, bold, color=color, family=2)


def style_header(cell: Any) -> Any:
    styles = need_library("openpyxl.styles")
    cell.font = font(bold=True)
    cell.fill = styles.PatternFill("solid", fgColor=HEADER_COLOUR)
    return cell


def set_widths(sheet: Any, widths: Iterable[float]) -> None:
    letter = need_library("openpyxl.utils").get_column_letter
    for column, width in enumerate(widths, 1):
        sheet.column_dimensions[letter(column)].width = width


def name_cells(sheet: Any, name: str, cells: str) -> None:
    quoted = need_library("openpyxl.utils").quote_sheetname(sheet.title)
    defined_name = need_library("openpyxl.workbook.defined_name").DefinedName
    names = sheet.parent.defined_names
    # openpyxl 3.0, which Debian's FreeCAD has, keeps them in a list.
    add = getattr(names, "add", None) or names.append
    add(defined_name(name, attr_text=f"{quoted}!{cells}"))


def colour_statuses(sheet: Any, cells: str, colours: Mapping[str, str]) -> None:
    """Fill the cells of a range by their text, however that changes."""
    rule = need_library("openpyxl.formatting.rule").CellIsRule
    fill = need_library("openpyxl.styles").PatternFill
    for text, colour in colours.items():
        style = fill("solid", bgColor=colour)
        sheet.conditional_formatting.add(cells, rule("equal", [f'"{text}"'], fill=style))


def fit_to_page(sheet: Any, *, landscape: bool = False) -> None:
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
    sheet.page_setup.fitToHeight = 0
    sheet.page_margins.left = sheet.page_margins.right = 0.4
    sheet.page_margins.top = sheet.page_margins.bottom = 0.6
    sheet.page_setup.paperSize = sheet.PAPERSIZE_A4
    sheet.page_setup.orientation = "landscape" if landscape else "portrait"


def workbook_bytes(workbook: Any) -> bytes:
    buffer = io.BytesIO()
    with _drafting():
        workbook.save(buffer)
    return buffer.getvalue()


def table_bytes(rows: Iterable[Sequence[object]], prepare: Callable[[Any], None]) -> bytes:
    """A workbook of one table with a header row, written a row at a time to spare memory."""
    workbook = need_library("openpyxl").Workbook(write_only=True)
    workbook.properties.creator, workbook.properties.identifier = CREATOR, SEALED
    sheet = workbook.create_sheet(CREATOR)
    prepare(sheet)
    new_cell = need_library("openpyxl.cell").WriteOnlyCell

    def kept_as_text(value: object) -> object:
        if isinstance(value, Formatted):
            cell = put(new_cell(sheet), value.value)
            cell.number_format = value.code or "General"
            if value.is_struck:
                cell.font = need_library("openpyxl.styles").Font("Calibri", 11, strike=True)
            if value.comment:
                text = _NOT_IN_XML.sub("\ufffd", value.comment)
                cell.comment = need_library("openpyxl.comments").Comment(text, "")
            if value.link:
                cell.hyperlink = value.link
            return cell
        is_risky = isinstance(value, str) and (value[:1] in "=#" or _NOT_IN_XML.search(value))
        return put(new_cell(sheet), value or None) if is_risky else value

    header, *body = rows
    with _drafting():
        headings = (each if isinstance(each, Formatted) else Formatted(each, "") for each in header)
        sheet.append([style_header(kept_as_text(each)) for each in headings])
        for row in body:
            sheet.append([kept_as_text(each) for each in row])
    return workbook_bytes(workbook)


def csv_bytes(rows: Iterable[Sequence[object]]) -> bytes:
    """UTF-8 with the mark that tells Excel so."""
    buffer = io.StringIO()
    csv.writer(buffer).writerows([_csv_cell(cell) for cell in row] for row in rows)
    return buffer.getvalue().encode("utf-8-sig", errors="replace")


def require_suffix(path: Path, *suffixes: str) -> str:
    if path.suffix.lower() not in suffixes:
        raise InputError(Text("{path} must end in {suffixes}.", path=path, suffixes=suffixes))
    return path.suffix.lower()


@contextmanager
def _drafting() -> Iterator[None]:
    """openpyxl writes each sheet to a temporary file first, through lxml where that is found."""
    with changing(Path(tempfile.gettempdir())):
        try:
            yield
        except Exception as error:
            if type(error).__name__ != "SerialisationError":
                raise
            code = getattr(errno, str(error).removeprefix("IO_"), errno.EIO)
            raise OSError(code, os.strerror(code)) from error


def _csv_cell(cell: object) -> object:
    """Excel runs a CSV cell that begins like a formula, unless an apostrophe comes first."""
    if isinstance(cell, str) and cell.lstrip().startswith(tuple("=+-@＝＋－＠")):
        return cell if _NUMBER.fullmatch(cell.strip()) else f"'{cell}"
    return cell

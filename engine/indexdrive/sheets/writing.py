"""Writing workbooks and CSV in which users' text stays text."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from indexdrive.errors import InputError
from indexdrive.files import write_atomically
from indexdrive.libraries import need_library
from indexdrive.text import Text

HEADER_COLOUR = "DDE5EE"

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_NUMBER = re.compile(r"[+-]?[\d.,]+(?:[eE][+-]?\d+)?")


def new_workbook() -> Any:
    """A workbook with no sheets."""
    workbook = need_library("openpyxl").Workbook()
    workbook.remove(workbook.active)
    workbook.properties.creator = "indexdrive"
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


def style_header(cell: Any) -> None:
    styles = need_library("openpyxl.styles")
    cell.font = styles.Font(bold=True)
    cell.fill = styles.PatternFill("solid", fgColor=HEADER_COLOUR)


def set_widths(sheet: Any, widths: Iterable[float]) -> None:
    letter = need_library("openpyxl.utils").get_column_letter
    for column, width in enumerate(widths, 1):
        sheet.column_dimensions[letter(column)].width = width


def workbook_bytes(workbook: Any) -> bytes:
    buffer = io.BytesIO()
    workbook.save(buffer)
    return buffer.getvalue()


def csv_bytes(rows: Iterable[Sequence[object]]) -> bytes:
    """UTF-8 with the mark that tells Excel so."""
    buffer = io.StringIO()
    csv.writer(buffer).writerows([_csv_cell(cell) for cell in row] for row in rows)
    return buffer.getvalue().encode("utf-8-sig", errors="replace")


def write_new(path: Path, content: bytes) -> None:
    """For a file that users fill in, and so must never be written over."""
    if path.exists():
        raise InputError(Text("{path} exists already. Give another name.", path=path))
    write_atomically(path, content)


def require_suffix(path: Path, *suffixes: str) -> str:
    if path.suffix.lower() not in suffixes:
        raise InputError(Text("{path} must end in {suffixes}.", path=path, suffixes=suffixes))
    return path.suffix.lower()


def _csv_cell(cell: object) -> object:
    """Excel runs a CSV cell that begins like a formula, unless an apostrophe comes first."""
    if isinstance(cell, str) and cell.lstrip().startswith(tuple("=+-@＝＋－＠")):
        return cell if _NUMBER.fullmatch(cell.strip()) else f"'{cell}"
    return cell

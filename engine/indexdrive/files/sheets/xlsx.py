"""The cells of an xlsx workbook.

openpyxl reads its structure and styles. Its own reader of cells is left aside: that gives a formula
or its value but not both, tells of no merges, and builds every empty cell.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import datetime
from functools import cache
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import Element, XMLPullParser, fromstring, iterparse

from indexdrive.core.libraries import need_library
from indexdrive.files.sheets.dates import date_cell
from indexdrive.files.sheets.sheet import (
    Grid,
    Merge,
    Sheet,
    column_number,
    error_cell,
    page_header_parts,
    uncalculated_cell,
)
from indexdrive.files.sheets.stored_numbers import EAST_ASIAN_FORMATS, number_cell
from indexdrive.files.sheets.struck import Run, struck_cell, text_cell
from indexdrive.files.sheets.xlsx_rows import count_cells, filled_pieces

_MAIN = "{http://schemas.openxmlformats.org/spreadsheetml/2006/main}"
_ROW, _CELL, _VALUE, _FORMULA, _INLINE, _RUN, _TEXT, _MERGE = (
    _MAIN + each for each in ("row", "c", "v", "f", "is", "r", "t", "mergeCell")
)
_RANGE = re.compile(
    r"(?:'(?P<quoted>.+)'|(?P<bare>[^'!(]+))!"
    r"\$(?P<column>[A-Z]{1,3})(?:\$(?P<row>\d+))?(?::[$A-Z\d]+)?"
)
_HYPERLINK = _MAIN + "hyperlink"
_LINK_ID = "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}id"
_DRAWING = "{http://schemas.openxmlformats.org/drawingml/2006/main}"
_PAGE_HEADERS = {
    _MAIN + page + edge for page in ("odd", "even", "first") for edge in ("Header", "Footer")
}
_FIRST_OWN_FORMAT = 164
_TRUE = ("1", "true")
_column = cache(column_number)


@dataclass(frozen=True)
class _Shared:
    texts: list[str | list[Run]]
    formats: dict[str, str]  # by a style's number
    struck: set[str]  # styles
    epoch: datetime
    is_calculated: bool


def read_xlsx(path: Path) -> list[Sheet]:
    excel = need_library("openpyxl.reader.excel")
    with path.open("rb") as file:
        reader = excel.ExcelReader(file, read_only=True, keep_links=False)
        reader.read_manifest()
        reader.read_workbook()
        found = [
            (index, entry, link.target)
            for index, (entry, link) in enumerate(reader.parser.find_sheets())
            if link.target in reader.valid_files and "chartsheet" not in link.Type
        ]
        # Every sheet's size is known before any of them is parsed.
        cells = 0
        for _, entry, target in found:
            with reader.archive.open(target) as part:
                cells = count_cells(part, path, entry.name, cells)
        excel.apply_stylesheet(reader.archive, reader.wb)
        book = fromstring(reader.archive.read(reader.parser.workbook_part_name))
        styles = _formats(reader.wb), _struck(reader.wb)
        shared = _Shared(_texts(reader), *styles, reader.wb.epoch, _is_calculated(book))
        sheets = []
        for index, entry, target in found:
            with reader.archive.open(target) as part:
                grid = _filled(
                    Grid(path, entry.name), filled_pieces(part, path, entry.name), shared
                )
            _add_related_parts(grid, reader, target)
            names = dict(_names(book, index, entry.name))
            sheets.append(grid.sheet(names, hidden=entry.state != "visible"))
    return sheets


def _is_calculated(book: Element) -> bool:
    """A program that cannot calculate asks for a calculation on loading, and stores 0 till then."""
    return all(each.get("fullCalcOnLoad") not in _TRUE for each in book.iter(f"{_MAIN}calcPr"))


def _texts(reader: Any) -> list[str | list[Run]]:
    entry = reader.package.find(need_library("openpyxl.xml.constants").SHARED_STRINGS)
    texts = []
    if entry is not None:
        with reader.archive.open(entry.PartName[1:]) as part:
            for _, element in iterparse(part):
                if element.tag == f"{_MAIN}si":
                    texts.append(_text(element))
                    element.clear()
    return texts


def _text(element: Element) -> str | list[Run]:
    """Returns the text, in runs if it has fonts of its own. Its other children hold furigana."""
    runs = [_run(each) for each in element.findall(_RUN)]
    text = element.findtext(_TEXT, "").replace("x005F_", "")
    return [Run(text), *runs] if runs else text


def _run(run: Element) -> Run:
    text, font = run.findtext(_TEXT, ""), run.find(f"{_MAIN}rPr")
    if font is None:
        return Run(text)
    settings = {each.tag.removeprefix(_MAIN): each.get("val", "true") for each in font}
    return Run(text, settings.get("strike") in _TRUE, settings.get("vertAlign", ""))


def _formats(workbook: Any) -> dict[str, str]:
    codes = need_library("openpyxl.styles.numbers").BUILTIN_FORMATS | EAST_ASIAN_FORMATS
    codes |= dict(enumerate(workbook._number_formats, _FIRST_OWN_FORMAT))
    styles = enumerate(workbook._cell_styles)
    return {str(number): codes.get(style.numFmtId) or "General" for number, style in styles}


def _struck(workbook: Any) -> set[str]:
    fonts = {number for number, font in enumerate(workbook._fonts) if font.strike}
    return {str(n) for n, style in enumerate(workbook._cell_styles) if style.fontId in fonts}


def _names(book: Element, index: int, title: str) -> Iterator[tuple[str, tuple[int, int]]]:
    # A name may belong to one sheet, as every name on a copied sheet does. There it prevails.
    for owner in (None, str(index)):
        for each in book.iter(f"{_MAIN}definedName"):
            name, found = each.get("name", ""), _RANGE.fullmatch(each.text or "")
            if not found or each.get("localSheetId") != owner or name.startswith("_xlnm."):
                continue
            if (found["bare"] or found["quoted"].replace("''", "'")) == title:
                yield name.casefold(), (int(found["row"] or 1) - 1, _column(found["column"]))


def _filled(grid: Grid, pieces: Iterable[bytes], shared: _Shared) -> Grid:
    row = -1
    for element in _elements(pieces):
        if element.tag == _ROW:
            row = int(float(element.get("r", row + 2))) - 1
            if row < 0:
                raise ValueError(f"row {row + 1}")
            grid.put_row(row, _cells(element, shared))
            element.clear()
        elif element.tag == _MERGE:
            bounds = need_library("openpyxl.utils").range_boundaries(element.get("ref", ""))
            if None not in bounds:
                left, top, right, bottom = bounds
                grid.merges.append(Merge(range(top - 1, bottom), range(left - 1, right)))
        elif element.tag == _HYPERLINK:
            if found := re.match(r"([A-Z]{1,3})(\d+)", element.get("ref", "")):
                grid.link_cells[element.get(_LINK_ID, "")] = int(found[2]) - 1, _column(found[1])
        elif element.tag in _PAGE_HEADERS:
            grid.loose_texts += page_header_parts(element.text or "")
    return grid


def _add_related_parts(grid: Grid, reader: Any, target: str) -> None:
    """Adds the sheet's comments, text boxes and hyperlinks."""
    packaging = need_library("openpyxl.packaging.relationship")
    if (links := packaging.get_rels_path(target)) not in reader.valid_files:
        return
    for link in packaging.get_dependents(reader.archive, links):
        if link.Type.endswith("/hyperlink") and link.Id in grid.link_cells:
            grid.links[grid.link_cells[link.Id]] = link.Target
        if link.Type.endswith(("/comments", "/drawing")) and link.target in reader.valid_files:
            root = fromstring(reader.archive.read(link.target))
            for comment in root.iter(f"{_MAIN}comment"):
                address = comment.get("ref", "A1").partition(":")[0]
                row, column = need_library("openpyxl.utils").coordinate_to_tuple(address)
                pieces = (*comment.findall(f"*/{_TEXT}"), *comment.findall(f"*/{_RUN}/{_TEXT}"))
                grid.comments[row - 1, column - 1] = "".join(each.text or "" for each in pieces)
            for line in root.iter(f"{_DRAWING}p"):
                grid.loose_texts += ["".join(each.text or "" for each in line.iter(f"{_DRAWING}t"))]


def _elements(pieces: Iterable[bytes]) -> Iterator[Element]:
    parser: Any = XMLPullParser()
    for piece in pieces:
        # In small bites, the collector of garbage has few live elements to go through.
        for start in range(0, len(piece), 16384):
            parser.feed(piece[start : start + 16384])
            for _, element in parser.read_events():
                yield element
    parser.close()
    for _, element in parser.read_events():
        yield element


def _cells(row: Element, shared: _Shared) -> dict[int, tuple[object, str]]:
    cells = {}
    column = -1
    for cell in row.findall(_CELL):
        address = cell.get("r")
        column = _column(address.rstrip("0123456789")) if address else column + 1
        style = cell.get("s", "0")
        code = shared.formats.get(style, "General")
        value = _value(cell, code, shared)
        if isinstance(value, list):
            cells[column] = text_cell(value, is_struck=style in shared.struck), code
        elif value is not None:
            cells[column] = struck_cell(value) if style in shared.struck else value, code
    return cells


def _value(cell: Element, code: str, shared: _Shared) -> object:
    kind, stored = cell.get("t", "n"), cell.findtext(_VALUE)
    if kind == "inlineStr" and (inline := cell.find(_INLINE)) is not None:
        return _text(inline)
    if not stored or (stored == "0" and kind == "n" and not shared.is_calculated):
        formula = cell.findtext(_FORMULA)
        if formula is None:
            return number_cell(0, code, shared.epoch) if stored else None
        # A formula whose result is an empty text has been calculated.
        return "" if kind in ("s", "str") else uncalculated_cell(f"={formula}")
    if kind == "n":
        is_whole = stored.lstrip("-").isdecimal()
        return number_cell(int(stored) if is_whole else float(stored), code, shared.epoch)
    if kind == "s":
        return shared.texts[int(stored)]
    if kind == "b":
        return bool(int(stored))
    if kind == "d":
        return date_cell(need_library("openpyxl.utils.datetime").from_ISO8601(stored))
    return error_cell(stored) if kind == "e" else stored

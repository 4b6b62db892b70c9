"""The cells of an xls workbook, as Excel 97 to 2003 saves it. xlrd reads them."""

from __future__ import annotations

import io
import struct
from collections.abc import Collection, Iterator
from pathlib import Path
from typing import Any

from indexdrive.core.errors import InputError
from indexdrive.core.libraries import need_library
from indexdrive.core.text import Text
from indexdrive.files.disk import MAX_TABLE_MB, read_bytes
from indexdrive.files.sheets.sheet import (
    MAX_SLOW_CELLS,
    Grid,
    Merge,
    Sheet,
    error_cell,
    locked,
    page_header_parts,
    too_large_for_its_kind,
    uncalculated_cell,
)
from indexdrive.files.sheets.stored_numbers import (
    EAST_ASIAN_FORMATS,
    EPOCH_1900,
    EPOCH_1904,
    number_cell,
    whole_if_so,
)
from indexdrive.files.sheets.struck import Run, struck_cell, text_cell

# The kinds of record, as [MS-XLS] numbers them.
_BEGIN, _END, _FORMULA, _UNCALCULATED, _NUMBERS = 0x809, 0x0A, 0x06, 0x5E, 0xBD
_PAGE_HEADERS, _TEXT_BOX, _CONTINUED = (0x14, 0x15), 0x1B6, 0x3C
_ONE_CELL = {_FORMULA, 0xD6, 0xFD, 0x201, 0x203, 0x204, 0x205, 0x27E}
_ONLY_FORMATTING = {0x201, 0xBE, 0x208}  # an empty cell, several, and a row's height
_HEADER = struct.Struct("<HH")
_POSITIONS = {1: "superscript", 2: "subscript"}
_EMPTY_TEXT_TOKEN = b"\x17\x00"

Place = tuple[int, int, int]  # sheet, row and column


def read_xls(path: Path) -> list[Sheet]:
    xlrd = need_library("xlrd")
    content = read_bytes(path, MAX_TABLE_MB)
    try:
        book = xlrd.open_workbook(
            file_contents=content,
            logfile=io.StringIO(),
            formatting_info=True,
            on_demand=True,
            ragged_rows=True,
        )
    except xlrd.XLRDError as error:
        # An xlsx workbook with a password is kept in the same kind of file.
        if "encrypted" in str(error) or "EncryptedPackage".encode("utf-16-le") in content:
            raise locked(path) from error
        raise
    with book:
        if book.biff_version < 80:  # Its texts are in a code page, which it may misname.
            raise InputError(
                Text("{path} is from Excel 95 or earlier. Open it, and save it as xlsx.", path=path)
            )
        uncalculated = _survey(book, path)
        _skip_formatting(book)
        return [_sheet(book, index, uncalculated, path) for index in range(book.nsheets)]


def _survey(book: Any, path: Path) -> set[Place]:
    """Refuses too many cells, and finds formulas without a value. xlrd tells of neither in time.

    A program that cannot calculate marks the sheet so, or gives every formula an empty text.
    """
    cells = 0
    marked: set[int] = set()
    formulas: dict[Place, bytes] = {}
    for index, position in enumerate(book._sh_abs_posn):
        for kind, start, size in _records(book.mem, position):
            cells += (size - 6) // 6 if kind == _NUMBERS else kind in _ONE_CELL
            if cells > MAX_SLOW_CELLS:
                raise too_large_for_its_kind(path)
            if kind == _UNCALCULATED:
                marked.add(index)
            elif kind == _FORMULA:
                row, column = _HEADER.unpack_from(book.mem, start)
                formulas[index, row, column] = book.mem[start : start + size]
    are_empty = all(each[6] == 3 and each[12:14] == b"\xff\xff" for each in formulas.values())
    if are_empty and not all(_EMPTY_TEXT_TOKEN in each[22:] for each in formulas.values()):
        return set(formulas)
    return {place for place in formulas if place[0] in marked}


def _records(stream: bytes, position: int) -> Iterator[tuple[int, int, int]]:
    """The kind, start and size of each of a sheet's own. A chart's lie within it."""
    depth = 0
    while True:
        kind, size = _HEADER.unpack_from(stream, position)
        depth += (kind == _BEGIN) - (kind == _END)
        if depth <= 0:
            return
        if depth == 1:
            yield kind, position + 4, size
        position += 4 + size


def _skip_formatting(book: Any) -> None:
    """Asked for number formats, xlrd would also build each empty cell that has a border."""
    next_record = book.get_record_parts

    def next_of_use() -> Any:
        while (record := next_record())[0] in _ONLY_FORMATTING:
            pass
        return record

    book.get_record_parts = next_of_use


def _sheet(book: Any, index: int, uncalculated: Collection[Place], path: Path) -> Sheet:
    xlrd, source = need_library("xlrd"), book.sheet_by_index(index)
    codes = [_format(book, each.format_key) for each in book.xf_list]
    fonts = {number for number, font in enumerate(book.font_list) if font.struck_out}
    struck = [each.font_index in fonts for each in book.xf_list]
    epoch = EPOCH_1904 if book.datemode else EPOCH_1900

    def read(row: int, column: int, kind: int, value: Any) -> tuple[object, str]:
        style = source.cell_xf_index(row, column)
        code = codes[style]
        if starts := source.rich_text_runlist_map.get((row, column)):
            return text_cell(_runs(book, value, starts), is_struck=struck[style]), code
        if (index, row, column) in uncalculated:
            value = uncalculated_cell("=")
        elif kind in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
            value = number_cell(whole_if_so(float(value)), code, epoch)
        elif kind == xlrd.XL_CELL_BOOLEAN:
            value = bool(value)
        elif kind == xlrd.XL_CELL_ERROR:
            value = error_cell(xlrd.error_text_from_code.get(value, "#N/A"))
        return struck_cell(value) if struck[style] else value, code

    grid = Grid(path, source.name)
    for row in range(source.nrows):
        cells = enumerate(zip(source.row_types(row), source.row_values(row), strict=True))
        grid.put_row(row, {n: read(row, n, kind, value) for n, (kind, value) in cells if kind})
    for top, bottom, left, right in source.merged_cells:
        grid.merges.append(Merge(range(top, bottom), range(left, right)))
    grid.comments = {at: note.text for at, note in source.cell_note_map.items()}
    # A comment is stored as a text box too.
    texts = _loose_texts(book.mem, book._sh_abs_posn[index])
    grid.loose_texts = [text for text in texts if text not in grid.comments.values()]
    return grid.sheet(dict(_names(book, index)), hidden=source.visibility != 0)


def _loose_texts(stream: bytes, position: int) -> Iterator[str]:
    """Yields a sheet's page headers and text boxes, which xlrd passes over."""

    def text(record: bytes) -> str:
        return record[1:].decode("utf-16-le" if record[0] & 1 else "latin-1", "replace")

    before = 0
    for kind, start, size in _records(stream, position):
        if kind in _PAGE_HEADERS and size > 2:
            yield from page_header_parts(text(stream[start + 2 : start + size]))
        elif (before, kind) == (_TEXT_BOX, _CONTINUED) and size:
            yield text(stream[start : start + size])
        before = kind


def _runs(book: Any, text: str, starts: list[tuple[int, int]]) -> list[Run]:
    """`starts` are where each font begins, with its number."""
    ends = [*(start for start, _ in starts[1:]), len(text)]
    runs = [Run(text[: starts[0][0]])]
    for (start, number), end in zip(starts, ends, strict=True):
        font = book.font_list[number]
        runs.append(
            Run(text[start:end], bool(font.struck_out), _POSITIONS.get(font.escapement, ""))
        )
    return runs


def _format(book: Any, number: int) -> str:
    known = book.format_map.get(number)
    return (known and known.format_str) or EAST_ASIAN_FORMATS.get(number, "General")


def _names(book: Any, index: int) -> Iterator[tuple[str, tuple[int, int]]]:
    reference = need_library("xlrd").oREF
    # A name may belong to one sheet, as every name on a copied sheet does. There it prevails.
    for owner in (-1, index):
        for name in book.name_obj_list:
            result = name.result
            if name.scope != owner or name.builtin or not result or result.kind != reference:
                continue
            if len(result.value or ()) == 1:
                first, after, row, _, column, _ = result.value[0].coords
                if (first, after) == (index, index + 1):
                    yield name.name.casefold(), (row, column)

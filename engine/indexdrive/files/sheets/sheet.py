"""A sheet's cells, whatever kind of file they come from, and the limits on their number."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from indexdrive.core.errors import InputError
from indexdrive.core.text import Text
from indexdrive.files.sheets.cells import Unreadable

MAX_ROWS = 200_000
MAX_CELLS = 20_000_000
MAX_SLOW_CELLS = 500_000  # of an xls or ods workbook, which its library holds whole in memory

Cells = tuple[object, ...]


class Merge(NamedTuple):
    """Merged cells, counted from 0. They show one value, which only the first of them holds."""

    rows: range
    columns: range


@dataclass(frozen=True)
class Sheet:
    name: str
    rows: list[Cells]  # from the first row on, empty ones included
    decimal: str = ""  # of numbers written as text; see `parse_quantity`
    delimiter: str = ""  # of a CSV file
    hidden: bool = False
    names: Mapping[str, tuple[int, int]] = field(default_factory=dict)  # first row and column
    merges: Sequence[Merge] = ()
    formats: Mapping[tuple[int, int], str] = field(default_factory=dict)  # other than General
    comments: Mapping[tuple[int, int], str] = field(default_factory=dict)
    loose_texts: Sequence[str] = ()  # in no cell: page headers and footers, and text boxes
    links: Mapping[tuple[int, int], str] = field(default_factory=dict)  # of xlsx, to other files

    def cell(self, row: int, column: int) -> object:
        """Counted from 0. Empty outside the sheet."""
        cells = self.rows[row] if row < len(self.rows) else ()
        return cells[column] if column < len(cells) else None


class Grid:
    """Gathers a sheet's cells. Only those that hold something count toward a limit."""

    def __init__(self, path: Path, name: str) -> None:
        self.path, self.name = path, name
        self.rows: list[Cells] = []
        self.formats: dict[tuple[int, int], str] = {}
        self.merges: list[Merge] = []
        self.comments: dict[tuple[int, int], str] = {}
        self.loose_texts: list[str] = []
        self.links: dict[tuple[int, int], str] = {}
        self.link_cells: dict[str, tuple[int, int]] = {}  # by the id that xlsx gives a link
        self._cells = 0

    def put_row(self, row: int, cells: Mapping[int, tuple[object, str]]) -> None:
        """`cells` are each column's value and number format. All are counted from 0."""
        if not cells:
            return
        width = max(cells) + 1
        self.count(row, width)
        self.rows += [()] * (row + 1 - len(self.rows))
        values = [*self.rows[row], *[None] * (width - len(self.rows[row]))]
        for column, (value, code) in cells.items():
            values[column] = value
            if code != "General":
                self.formats[row, column] = code
        self.rows[row] = tuple(values)

    def count(self, row: int, width: int) -> None:
        self._cells += width
        if row >= MAX_ROWS or self._cells > MAX_CELLS:
            raise too_large(self.path, self.name, row + 1)

    def sheet(self, names: Mapping[str, tuple[int, int]], *, hidden: bool) -> Sheet:
        return Sheet(
            self.name,
            self.rows,
            hidden=hidden,
            names=names,
            merges=self.merges,
            formats=self.formats,
            comments=self.comments,
            links=self.links,
            loose_texts=[text.strip() for text in self.loose_texts if text.strip()],
        )


def too_large(path: Path, sheet: str, row: int) -> InputError:
    return InputError(
        Text(
            "{path} has over {rows} rows or {cells} cells: “{sheet}” is filled as far as row "
            "{row}. Delete what is not needed, or copy the rest to a new file.",
            path=path,
            rows=MAX_ROWS,
            cells=MAX_CELLS,
            sheet=sheet,
            row=row,
        )
    )


def too_large_for_its_kind(path: Path) -> InputError:
    return InputError(
        Text(
            "{path} has over {rows} rows or {cells} cells, the most for xls and ods. Delete what "
            "is not needed, or save it as xlsx or CSV.",
            path=path,
            rows=MAX_ROWS,
            cells=MAX_SLOW_CELLS,
        )
    )


def error_cell(shown: str) -> Unreadable:
    return Unreadable(shown, Text("the cell shows {error}.", error=shown))


def uncalculated_cell(formula: str) -> Unreadable:
    reason = Text("its formula has no stored value. Open the workbook, recalculate and save.")
    return Unreadable(formula, reason)


def page_header_parts(header: str) -> list[str]:
    """Returns the left, centre and right parts of a page header, without Excel's codes.

    >>> page_header_parts('&L&"Arial,Bold"&12Units: kgf&R&P')
    ['', 'Units: kgf', '']
    """
    codes = r'&(?:"[^"]*"|\d+|K[\dA-Fa-f+-]{6}|[A-Z])'
    return [re.sub(codes, "", part) for part in re.split("&[LCR]", header.replace("&&", "＆"))]


def column_number(letters: str) -> int:
    """Counted from 0.

    >>> column_number("A"), column_number("XFD")
    (0, 16383)
    """
    number = 0
    for letter in letters:
        number = 26 * number + int(letter, 36) - 9
    return number - 1


def column_letters(column: int) -> str:
    """Counted from 0.

    >>> column_letters(0), column_letters(26)
    ('A', 'AA')
    """
    return (column_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def locked(path: Path) -> InputError:
    return InputError(Text("{path} has a password. Save a copy without one.", path=path))

"""A sheet as it shows: merged cells filled in, and turned if its keys run across."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from indexdrive.core.text import Text
from indexdrive.files.sheets.cells import is_blank
from indexdrive.files.sheets.reading import Sheet

REACH = 60  # cells beyond a key that can belong to it

At = tuple[int, int]  # row and column, from 0


class Shown(NamedTuple):
    column: int
    cell: object


@dataclass(frozen=True)
class View:
    """Keys run down a view's columns. `across` swaps the sheet's rows and columns to that end."""

    sheet: Sheet
    width: int
    origins: Mapping[At, At]  # of merged cells
    across: bool = False
    taken: set[At] = field(default_factory=set)  # the sheet's cells that belong to some key

    def turned(self) -> View:
        return replace(self, across=not self.across)

    @property
    def height(self) -> int:
        return self.width if self.across else len(self.sheet.rows)

    def at(self, row: int, column: int) -> At:
        """The sheet's cell that holds what shows here."""
        at = (column, row) if self.across else (row, column)
        return self.origins.get(at, at)

    def cell(self, row: int, column: int) -> object:
        return self.sheet.cell(*self.at(row, column)) if row >= 0 and column >= 0 else None

    def own(self, row: int, column: int) -> object:
        """Empty if it is covered by a merge."""
        return self.sheet.cell(*((column, row) if self.across else (row, column)))

    def after(self, row: int, column: int, end: int | None = None) -> Iterator[Shown]:
        """The filled cells right of this one. Merged ones come once."""
        last = min(column + REACH, len(self.sheet.rows) if self.across else self.width)
        for each in range(column + 1, last if end is None else min(end, last)):
            cell = self.cell(row, each)
            if not is_blank(cell) and self.at(row, each) != self.at(row, each - 1):
                yield Shown(each, cell)

    def before(self, row: int, column: int) -> Iterator[Shown]:
        """The filled cells left of this one, the nearest first."""
        for each in range(column - 1, max(column - REACH, -1), -1):
            cell = self.cell(row, each)
            if not is_blank(cell) and self.at(row, each) != self.at(row, each + 1):
                yield Shown(each, cell)

    def place(self, row: int, column: int) -> Text:
        row, column = self.at(row, column)
        if self.sheet.delimiter:
            return Text("line {number}", number=row + 1)
        if not self.sheet.name:
            return Text("row {number} of the range", number=row + 1)
        return Text("{sheet}!{cell}", sheet=self.sheet.name, cell=f"{letters(column)}{row + 1}")

    def number_format(self, row: int, column: int) -> str:
        return self.sheet.formats.get(self.at(row, column), "")


def view_of(sheet: Sheet) -> View:
    width = max(map(len, sheet.rows), default=0)
    origins = {
        (row, column): (merge.rows.start, merge.columns.start)
        for merge in sheet.merges
        for row in merge.rows[: max(len(sheet.rows) - merge.rows.start, 0)]
        for column in merge.columns[:REACH]
    }
    return View(sheet, width, origins)


def letters(column: int) -> str:
    """
    >>> letters(0), letters(26)
    ('A', 'AA')
    """
    return (letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)

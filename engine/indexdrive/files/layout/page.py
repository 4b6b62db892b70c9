"""A sheet as it shows, and the role that each of its cells has been given."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from typing import NamedTuple

from indexdrive.core.text import Text
from indexdrive.files.layout.words import Role, is_ditto
from indexdrive.files.placed import OnRow
from indexdrive.files.sheets.cells import is_blank
from indexdrive.files.sheets.sheet import Sheet, column_letters

REACH = 60  # cells beyond a key that can belong to it

At = tuple[int, int]  # row and column, from 0


class Shown(NamedTuple):
    column: int
    cell: object


@dataclass(frozen=True)
class Page:
    """Rows and columns count from 0."""

    sheet: Sheet
    width: int
    origins: Mapping[At, At]  # the first cell of each merged cell's range
    roles: dict[At, Role] = field(default_factory=dict)

    @classmethod
    def of(cls, sheet: Sheet) -> Page:
        origins = {
            (row, column): (merge.rows.start, merge.columns.start)
            for merge in sheet.merges
            for row in merge.rows[: max(len(sheet.rows) - merge.rows.start, 0)]
            for column in merge.columns[:REACH]
        }
        return cls(sheet, max(map(len, sheet.rows), default=0), origins)

    def at(self, row: int, column: int) -> At:
        """Returns the sheet's cell that holds what shows here."""
        return self.origins.get((row, column), (row, column))

    def cell(self, row: int, column: int) -> object:
        return self.sheet.cell(*self.at(row, column)) if row >= 0 and column >= 0 else None

    def own(self, row: int, column: int) -> object:
        """Returns the cell's own content, which is empty if a merge covers the cell."""
        return self.sheet.cell(row, column)

    def number_format(self, row: int, column: int) -> str:
        return self.sheet.formats.get(self.at(row, column), "")

    def repeated_row(self, row: int, column: int) -> int:
        """Returns the row that a ditto mark refers to, or `row` for any other cell."""
        above = row
        while is_ditto(cell := self.cell(above, column)) or (
            0 <= above < row and not any(self.after(above, -1))
        ):
            above -= 1
        return row if is_blank(cell) else above

    def after(self, row: int, column: int) -> Iterator[Shown]:
        """Yields the filled cells right of this one. A merged cell comes once."""
        last = min(column + REACH, self.width)
        return self._filled(row, range(column + 1, last))

    def before(self, row: int, column: int) -> Iterator[Shown]:
        """Yields the filled cells left of this one, the nearest first."""
        return self._filled(row, range(column - 1, max(column - REACH, -1), -1))

    def _filled(self, row: int, columns: range) -> Iterator[Shown]:
        for column in columns:
            cell = self.cell(row, column)
            if not is_blank(cell) and self.at(row, column) != self.at(row, column - columns.step):
                yield Shown(column, cell)

    def role(self, row: int, column: int) -> Role | None:
        return self.roles.get(self.at(row, column))

    def assign(self, role: Role, row: int, columns: Iterable[int]) -> None:
        """Gives the role to those of the cells that have none yet."""
        for column in columns:
            self.roles.setdefault(self.at(row, column), role)

    def without_role(self, *or_else: Role) -> Iterator[tuple[int, int, object]]:
        """Yields the row, column and content of each filled cell with no role, or one of these."""
        for row, cells in enumerate(self.sheet.rows):
            for column, cell in enumerate(cells):
                if not is_blank(cell) and self.roles.get((row, column)) in (None, *or_else):
                    yield row, column, cell

    def address(self, row: int, column: int) -> str:
        row, column = self.at(row, column)
        return f"{column_letters(column)}{row + 1}"

    def place(self, row: int, column: int) -> Text:
        number = self.at(row, column)[0] + 1
        if self.sheet.delimiter:
            return OnRow(number, Text("line {number}", number=number))
        if not self.sheet.name:
            return OnRow(number, Text("row {number} of the range", number=number))
        address = self.address(row, column)
        return OnRow(number, Text("{sheet}!{cell}", sheet=self.sheet.name, cell=address))


def ignored_parts(sheet: Sheet, rows: Iterable[int], columns: Iterable[int] = ()) -> list[Text]:
    """Names the rows and the columns of a sheet that were ignored. Both count from 0."""
    spans, letters = row_spans(sorted(rows)), [column_letters(each) for each in sorted(columns)]
    parts = [Text("“{sheet}” row {rows}", sheet=sheet.name, rows=spans)] if spans else []
    if letters:
        parts.append(Text("“{sheet}” column {columns}", sheet=sheet.name, columns=letters))
    return parts


def ignored_sheets(sheets: Iterable[Sheet]) -> list[Text]:
    filled = (sheet for sheet in sheets if any(sheet.rows))
    return [Text("the sheet “{sheet}”", sheet=sheet.name) for sheet in filled]


def row_spans(rows: Sequence[int]) -> list[str]:
    """Returns the rows as the spreadsheet numbers them.

    >>> row_spans([0, 4, 5, 6])
    ['1', '5–7']
    """
    runs = [
        [row + 1 for _, row in run] for _, run in groupby(enumerate(rows), lambda p: p[1] - p[0])
    ]
    spans = [f"{run[0]}–{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs]
    return spans if len(spans) <= 20 else [*spans[:20], "…"]

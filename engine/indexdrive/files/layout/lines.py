"""Keys down a column. Each key owns its line: the cells beside it, up to the next key."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import takewhile

from indexdrive.files.layout.keys import Written, holds_key, is_key, resembles_key, written_key
from indexdrive.files.layout.page import REACH, Page, Shown
from indexdrive.files.layout.words import (
    Role,
    heading_role,
    is_letter_name,
    is_number,
    is_remark,
    is_remark_row,
    is_unit,
)
from indexdrive.files.sheets.cells import Unreadable, cell_text, is_blank
from indexdrive.files.sheets.stated_units import heading_unit
from indexdrive.files.sheets.struck import StruckCell


@dataclass(frozen=True)
class Line:
    page: Page
    row: int
    column: int  # of the key
    written: Written
    cells: Sequence[Shown]
    header: Sequence[int] = ()  # rows
    own: int | None = None  # the column of the job's own values, where that is known
    section: int | None = None  # the row of the last title in the keys' column

    def headings(self, column: int) -> list[tuple[int, object]]:
        """Returns the row and the content of each filled header cell over a column."""
        cells = ((row, self.page.cell(row, column)) for row in self.header)
        return [(row, cell) for row, cell in cells if not is_blank(cell)]

    def role_of(self, column: int) -> Role | None:
        return next(filter(None, (heading_role(cell) for _, cell in self.headings(column))), None)

    def labels(self) -> list[Shown]:
        """Returns the texts left of the line, the nearest first."""
        cells = list(self.page.before(self.row, min([self.column, *(n for n, _ in self.cells)])))
        own = list(
            takewhile(lambda each: not (is_number(each.cell) or holds_key(each.cell)), cells)
        )
        if len(own) < len(cells):
            # What comes right after another key is its value, and after a number, its unit.
            other = cells[len(own)]
            if own and holds_key(other.cell) and other.column + 1 == own[-1].column:
                own.pop()
            while (
                own and is_unit(own[-1].cell) and not (other == cells[-1] and is_number(other.cell))
            ):
                own.pop()
        return [
            each
            for each in own
            if self.page.role(self.row, each.column) in (None, Role.LABEL, Role.NOTE)
        ]


def lines_of(
    page: Page, column: int, keyed: Sequence[int], rows: Iterable[int], width: int = REACH
) -> Iterator[Line]:
    """Yields each of `rows` that has a key or cells. Gives headers and remarks their roles."""
    start = _first_column(page, column, keyed) if width == REACH else column + 1
    lines = {
        row: _cells(page, row, range(start, column + width), column)
        for row in rows
        if page.role(row, column) is None or row in keyed
    }
    filled = [each for row in keyed for each in lines.get(row, ())]
    numeric = {each.column for each in filled if is_number(each.cell)}
    headers = {
        row for row in lines if _is_header(page.own(row, column), lines[row], keyed, row, numeric)
    }
    top = max((row for row in headers if row < keyed[0]), default=-1)
    header: tuple[int, ...] = ()
    own = section = None
    for row, cells in lines.items():
        label = page.own(row, column)
        written = written_key(cell_text(label)[:200])
        if row in headers:
            # A row of units adds to the header above it. Any other header takes its place.
            adds = row - 1 in headers or all(is_unit(each.cell) for each in cells)
            header, section = (*header[-2:], row) if adds else (row,), row
            roles = {n: heading_role(c) for n, c in cells if is_letter_name(c) or not is_unit(c)}
            named = [n for n in roles if roles[n] is Role.VALUE]
            named += [n for n in roles if n in numeric and roles[n] is None]
            own = own if adds and own is not None else next(iter(named), None)
            # Any other text in this row heads nothing, and stays a note.
            heads = {each.column for each in filled}
            page.assign(Role.HEADER, row, (n for n, c in page.after(row, -1) if heading_role(c)))
            page.assign(Role.HEADER, row, (n for n, _ in cells if n in heads))
        elif is_remark(label) or (
            isinstance(label, StruckCell) and is_remark_row((label, *(c for _, c in cells)))
        ):
            page.assign(Role.NOTE, row, [column, *(each.column for each in cells)])
        elif row < top and not resembles_key(written.key):
            continue
        elif is_key(written.key) or any(page.own(row, n) is not None for n, _ in cells):
            yield _without_replaced(Line(page, row, column, written, cells, header, own, section))
        elif not is_blank(label):
            section = row


def _without_replaced(line: Line) -> Line:
    """Drops a struck-out number or unit that has a new one in the next cell, on either side."""
    cells = dict(line.cells)

    def replaces(new: int, old: int) -> bool:
        struck, cell = cells[old], cells.get(new)
        if not isinstance(struck, StruckCell) or isinstance(cell, Unreadable):
            return False
        # A column with a heading of its own holds another case or a note.
        is_other = line.headings(new) and line.headings(old)
        return not is_other and any(f(struck.value) and f(cell) for f in (is_number, is_unit))

    kept = [Shown(n, cells[n]) for n in cells if not (replaces(n - 1, n) or replaces(n + 1, n))]
    return replace(line, cells=kept)


def _first_column(page: Page, column: int, keyed: Sequence[int]) -> int:
    """Values lie right of their keys, unless only a column on the left is headed “Value”."""
    if not any(is_number(each.cell) for row in keyed for each in page.after(row, column)):
        for row in range(keyed[0] - 1, max(keyed[0] - 4, -1), -1):
            headed = [n for n, cell in page.after(row, -1) if heading_role(cell) is Role.VALUE]
            if headed and page.role(keyed[0], headed[-1]) is None:
                return min(headed[-1], column + 1)
    return column + 1


def _cells(page: Page, row: int, columns: range, key: int) -> list[Shown]:
    """Returns a line's cells, up to the next key or the label that stands apart before that key."""
    cells: list[Shown] = []
    for column, cell in page.after(row, columns.start - 1):
        is_apart = bool(cells) and column > cells[-1].column + 1
        is_label = is_apart and page.role(row, column + 1) is Role.KEY and not is_number(cell)
        is_other = page.role(row, column) not in (None, Role.HEADER) and column != key
        if (
            column not in columns
            or is_label
            or is_other
            or (cells and column > key and heading_role(cell) is Role.KEY)
        ):
            break
        cells += [Shown(column, cell)] if column != key else []
    return cells


def _is_header(
    label: object, cells: Sequence[Shown], keyed: Sequence[int], row: int, numeric: Collection[int]
) -> bool:
    """`numeric` are the columns in which the keys have numbers."""
    if not cells or row in keyed:
        return False
    if heading_role(label) is Role.KEY or heading_role(cells[0].cell) is Role.VALUE:
        return True
    if is_remark(label) or resembles_key(written_key(cell_text(label)[:200]).key):
        return False
    # A case may be named “60 Hz”.
    over_values = [cell for column, cell in cells if column in numeric and isinstance(cell, str)]
    if (
        row + 1 == keyed[0]
        and len(over_values) > 1
        and (is_blank(label) or not is_number(over_values[0]))
    ):
        return True
    return not any(is_number(each.cell) for each in cells) and (
        any(heading_role(each.cell) in (Role.VALUE, Role.UNIT) for each in cells)
        or all(is_unit(each.cell) for each in cells)
        or (is_blank(label) and row + 1 == keyed[0])
        or ((is_blank(label) or row + 1 in keyed) and bool(heading_unit(cells[0].cell)))
    )

"""Which formats the cells of a call may have.

Calc passes only values, and does not say which cell calls. So a call is compared with every
formula that passes a formatted cell to the same argument of the same function.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

from indexdrive_excel.calc.bridge import SERVICE
from indexdrive_excel.calc.gaps import arguments_of
from indexdrive_excel.calc.snapshot import Snapshot
from indexdrive_excel.formatted import Formatted, is_affected
from indexdrive_excel.grids import is_range

_SHEET = r"(?:\$?('(?:[^']|'')+'|[^.':]+)\.)?"
_CORNER = r"\$?([A-Z]{1,3})\$?(\d*)"
_REFERENCE = re.compile(f"{_SHEET}{_CORNER}(?::{_SHEET}{_CORNER})?")
_LAST_ROW = 2**20


class _Cell(NamedTuple):
    name: str
    code: str
    value: object  # None for a formula


# An argument's number, the width of its range, and a row and a column in that range.
_Place = tuple[int, int, int, int]


class Formats:
    def __init__(self, read: Callable[[], dict[str, list[Any]]]) -> None:
        self._snapshot = Snapshot(read)
        self._state: list[str] | None = None
        self._passed: dict[str, dict[_Place, dict[object, _Cell]]] = {}

    def applied(self, name: str, arguments: Sequence[Any], state: list[str]) -> list[Any]:
        """Returns the arguments, with a `Formatted` for each value that such a cell may hold.

        `state` changes when a document is opened or edited.
        """
        if self._snapshot.refresh(now=state != self._state):
            self._state, self._passed = state, {}
        if name not in self._passed:
            self._passed[name] = {}
            for place, cell in _passed_cells(name, **self._snapshot.value):
                self._passed[name].setdefault(place, {})[_rounded(cell.value)] = cell
        checked = list(arguments)
        for (number, width, row, column), cells in self._passed[name].items():
            given = checked[number] if number < len(checked) else None
            grid: Any = given if is_range(given) else [[given]]
            if len(grid[0]) != width or row >= len(grid):
                continue
            value = grid[row][column]
            likely = cells.get(_rounded(value)) or cells.get(None)
            if likely and is_affected(value, likely.code):
                grid[row][column] = Formatted(value, likely.code, likely.name)
                checked[number] = grid if is_range(given) else grid[0][0]
        return checked


def _rounded(value: object) -> object:
    """Calc passes some numbers as text, with 15 digits."""
    return float(f"{value:.15g}") if isinstance(value, float) else value


def _passed_cells(
    name: str, areas: list[Any], formulas: list[Any], names: list[Any]
) -> Iterator[tuple[_Place, _Cell]]:
    named = {(uid, each.upper()): content for uid, each, content in names}
    references = {
        (uid, sheet, number, named.get((uid, text.upper()), text))
        for uid, sheet, formula in formulas
        if name in formula.upper()
        for called in (name, f"{SERVICE}.{name}".upper())
        for arguments in arguments_of(called, formula)
        for number, text in enumerate(arguments)
    }
    for uid, own_sheet, number, text in references:
        if not (found := _range(text, own_sheet)):
            continue
        sheet, rows, columns = found
        for area_uid, area_sheet, top, left, code, values in areas:
            if (area_uid, area_sheet) != (uid, sheet):
                continue
            for row in range(max(top, rows.start), min(top + len(values), rows.stop)):
                for column, value in enumerate(values[row - top], left):
                    if column in columns:
                        place = number, len(columns), row - rows.start, column - columns.start
                        yield place, _Cell(f"{sheet}!{_letters(column)}{row + 1}", code, value)


def _range(text: str, own_sheet: str) -> tuple[str, range, range] | None:
    """Returns a reference's sheet, rows and columns, counted from 0.

    >>> _range("$'Job 2'.$B$3:D4", "S"), _range("A1+1", "S")
    (('Job 2', range(2, 4), range(1, 4)), None)
    """
    found = _REFERENCE.fullmatch(text)
    if not found or not (found[3] or found[5]):
        return None
    sheet, left, top, _, right, bottom = found.groups()
    sheet = sheet[1:-1].replace("''", "'") if sheet and sheet[0] == "'" else sheet or own_sheet
    rows = range(int(top or 1) - 1, int(bottom or top or _LAST_ROW))
    return sheet, rows, range(_column(left), _column(right or left) + 1)


def _column(letters: str) -> int:
    return 26 * (_column(letters[:-1]) + 1) + ord(letters[-1]) - 65 if letters else -1


def _letters(column: int) -> str:
    return (_letters(column // 26 - 1) if column >= 26 else "") + chr(65 + column % 26)

"""Ranges where one value is expected: they pair up as in a spreadsheet's array formula."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from indexdrive.surface import sheets
from indexdrive.surface.messages import Text
from indexdrive_excel.cell_errors import NUM, VALUE, CellError

MAX_CELLS = 100_000

Grid = Sequence[Sequence[Any]]


def is_range(cell: object) -> bool:
    return isinstance(cell, (list, tuple))


def as_grid(cell: Any, *, upright: bool = False) -> Grid:
    """A flat list is a row, or a column if `upright`."""
    if not is_range(cell):
        return [[cell]]
    if not any(map(is_range, cell)):
        cell = [[each] for each in cell] if upright else [cell]
    if cell and is_range(cell[0]):
        _require_size(len(cell), len(cell[0]))
    if not cell or not all(is_range(row) and len(row) == len(cell[0]) > 0 for row in cell):
        raise CellError(VALUE, Text("A range must be a rectangle of cells."))
    grid: Grid = cell
    return grid


def cut_to_filled(cells: Sequence[Any], lists: Sequence[int]) -> list[Any]:
    """Whole columns at the positions `lists` all end at the last row that any of them fills.

    In place of one value they stay too large. Calc and older Excels would show the first row's
    answer there, to someone who meant the formula's own row.
    """
    whole = [n for n in lists if _is_too_large(cells[n])]
    height = max((_filled_height(cells[n]) for n in whole), default=0)
    return [cell[:height] if n in whole else cell for n, cell in enumerate(cells)]


def _is_too_large(rows: Sequence[Any]) -> bool:
    return bool(rows) and is_range(rows[0]) and len(rows) * len(rows[0]) > MAX_CELLS


def _filled_height(rows: Grid) -> int:
    empty = None
    for height in range(len(rows), 1, -1):
        row = rows[height - 1]
        if row != empty or empty is None:
            if not (is_range(row) and all(map(sheets.is_blank, row))):
                return height
            empty = row
    return 1


def spread(one: Callable[[list[Any]], object], cells: Sequence[Any], ranged: Sequence[int]) -> Any:
    """Calls `one` for each cell of the ranges at the positions `ranged`.

    The result is a value for 1×1 ranges, a flat list for flat lists, and otherwise rows.
    """
    nested = [n for n in ranged if any(map(is_range, cells[n]))]
    upright = any(len(cells[n]) > 1 for n in nested)
    grids = {n: as_grid(cells[n], upright=upright) for n in ranged}
    heights, widths = ({size(grid) for grid in grids.values()} for size in (len, _width))
    if len(heights - {1}) > 1 or len(widths - {1}) > 1:
        raise CellError(VALUE, Text("The ranges must be of the same size."))
    height, width = max(heights), max(widths)
    _require_size(height, width)

    def at(row: int, column: int) -> list[Any]:
        picked = list(cells)
        for n, grid in grids.items():
            picked[n] = grid[row % len(grid)][column % len(grid[0])]
        return picked

    if height == width == 1:
        return one(at(0, 0))
    rows = [[_element(one, at(row, column)) for column in range(width)] for row in range(height)]
    return rows if nested else rows[0]


def _element(one: Callable[[list[Any]], object], cells: list[Any]) -> object:
    """One bad cell spoils its own place in the array, and no other."""
    try:
        value = one(cells)
    except CellError as error:
        return error.with_traceback(None)
    if is_range(value):
        return CellError(VALUE, Text("This function gives a list, so it takes no ranges."))
    return value


def _width(grid: Grid) -> int:
    return len(grid[0])


def _require_size(height: int, width: int) -> None:
    if height * width > MAX_CELLS:
        raise CellError(NUM, Text("A range may have at most {limit} cells.", limit=MAX_CELLS))

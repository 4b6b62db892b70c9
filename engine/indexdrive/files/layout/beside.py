"""The units and remarks that stand around a value."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import takewhile

from indexdrive.core.names import fold
from indexdrive.files.layout.view import Shown, View
from indexdrive.files.layout.words import is_number, is_remark, is_unit, key_likeness
from indexdrive.files.sheets.cells import is_blank
from indexdrive.files.sheets.stated_units import heading_unit, stated_unit, tail_unit
from indexdrive.files.sheets.units import converted

# Before a value, such a letter is the quantity's symbol: N is a speed there, not newtons.
_SYMBOLS = {"rpm": "Nn", "kg·m²": "J", "N·m": "T", "kg": "MWm", "N": "W", "mm": "HLWh", "s": "Tt"}
_DITTO = ("〃", "同上", "同", "↑", "ditto", "do.", "''")


def label_unit(cell: object, ours: str) -> str:
    """The unit in a cell that comes before the value."""
    unit = heading_unit(cell)
    if ours and not is_unit(cell) and (tail := tail_unit(cell, ours)) not in unit:
        is_same = converted(1, tail, ours) == converted(1, unit, ours) is not None
        # “Cam RPM (r/s)” is in r/s, and “J ×10⁻² (kg·m²)” has both.
        if not (is_same or (unit and converted(1, tail, ours) == 1)):
            unit = f"{tail} {unit}".strip()
    is_symbol = len(unit) == 1 and (unit in _SYMBOLS.get(ours, "") if ours else unit.isalpha())
    return "" if is_symbol and unit.isascii() else unit


def may_be_symbol(cell: object, ours: str) -> bool:
    """Left of a key, “m” is as likely a symbol as metres. It counts as a remark."""
    letter = fold(cell) if isinstance(cell, str) else ""
    return len(letter) == 1 and letter.isascii() and converted(1, letter, ours) is not None


def unit_at(view: View, row: int, column: int, *, surely: bool = False) -> str:
    """The unit in a cell that comes after the value. A ditto mark stands for the one above."""
    above = row
    while above and (
        _is_ditto(cell := view.cell(above, column)) or (above < row and is_blank(cell))
    ):
        above -= 1
    return stated_unit(view.cell(above, column), surely=surely)


def trailing(cells: Sequence[Shown]) -> list[Shown]:
    """Of the cells after a value, those that are about it, and not about a later number."""
    own = list(takewhile(lambda each: not is_number(each.cell), cells))
    if len(own) == len(cells):
        return own
    return list(takewhile(lambda each: is_unit(each.cell) or _is_ditto(each.cell), own))


def leading(view: View, row: int, column: int) -> list[object]:
    """The labels left of a key or a named cell."""
    cells = list(view.before(row, column))
    own = list(takewhile(lambda each: not (is_number(each.cell) or key_likeness(each.cell)), cells))
    if len(own) < len(cells):
        # What comes right after another key is its value, and after a number, its unit.
        if (
            own
            and key_likeness(cells[len(own)].cell)
            and cells[len(own)].column + 1 == own[-1].column
        ):
            own.pop()
        is_row_number = is_number(cells[-1].cell) and len(own) == len(cells) - 1
        while own and is_unit(own[-1].cell) and not is_row_number:
            own.pop()
    if view.across:  # An empty row parts a block from the one above it.
        own = [each for n, each in enumerate(own, 1) if each.column == column - n]
    return [each.cell for each in own if not is_remark(each.cell)]


def notes(view: View, key_rows: Iterable[int]) -> Iterator[str]:
    """Titles and footnotes, such as “All torques in kgf·m”: text in rows with no key or number."""
    rows = set(key_rows)
    near = range(max(min(rows, default=0) - 100, 0), max(rows, default=0) + 100)
    for number, row in enumerate(view.sheet.rows[near.start : near.stop], near.start):
        if number not in rows and not any(map(is_number, row)):
            for column, cell in enumerate(row):
                if isinstance(cell, str) and (number, column) not in view.taken:
                    yield from () if is_remark(cell) or is_blank(cell) else (cell,)


def _is_ditto(cell: object) -> bool:
    return isinstance(cell, str) and fold(cell[:20]) in _DITTO

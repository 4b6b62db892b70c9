"""Where a sheet's keys stand, and which way their values lie."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from indexdrive.core.errors import InputError
from indexdrive.core.text import Text
from indexdrive.files.layout.view import At, Shown, View
from indexdrive.files.layout.words import is_number, is_unit, key_likeness, written_key

_MOST_KEYS = 10_000


@dataclass(frozen=True)
class Block:
    """Keys down one column of a view."""

    view: View
    column: int
    rows: Sequence[int]
    is_first: bool = False  # then all else in its column is taken for a key too


def find_blocks(view: View, *, surely: bool = False) -> list[Block]:
    """Those that run across come first, since a column of keys may pass through them.

    `surely` leaves out what results may look like: a check's id is much like a key, over more text.
    """
    keys = set(_key_cells(view, mistyped=not surely))
    by_row: dict[int, list[int]] = defaultdict(list)
    for row, column in sorted(keys):
        by_row[row].append(column)
    with_values = {column for row, column in keys if surely or _has_next(view, keys, row, column)}
    blocks, down = [], defaultdict(list)
    for row, columns in by_row.items():
        heads = _heads(view, keys, row, columns, with_values)
        if heads:
            blocks.append(Block(view.turned(), row, heads))
        for column in columns:
            if column not in heads:
                down[column].append(row)
    first = next(iter(down), None)
    return blocks + [Block(view, n, rows, n == first) for n, rows in sorted(down.items())]


def _key_cells(view: View, *, mistyped: bool) -> Iterator[At]:
    count = 0
    for number, row in enumerate(view.sheet.rows):
        for column, cell in enumerate(row):
            if not isinstance(cell, str) or not (likeness := key_likeness(cell)):
                continue
            is_meant = likeness == "key" or (mistyped and _could_be_key(view, number, column))
            if is_meant and (number, column) not in view.taken:
                yield number, column
                count += 1
        if count > _MOST_KEYS:
            raise InputError(
                Text("{sheet} has over {limit} keys.", sheet=view.sheet.name, limit=_MOST_KEYS)
            )


def _could_be_key(view: View, row: int, column: int) -> bool:
    """After a key, or with nothing after it, it may be a value: a file's name, say."""
    before = next(view.before(row, column), None)
    if before is not None and key_likeness(before.cell):
        return False
    return any(view.after(row, column)) or is_number(view.cell(row + 1, column))


def _line(view: View, keys: set[At], row: int, column: int) -> Iterator[Shown]:
    """Up to the next key."""
    for each in view.after(row, column):
        if view.at(row, each.column) in keys:
            return
        yield each


def _has_next(view: View, keys: set[At], row: int, column: int) -> bool:
    return any(_line(view, keys, row, column))


def _heads(
    view: View, keys: set[At], row: int, columns: Sequence[int], with_values: set[int]
) -> list[int]:
    """The keys of this row whose values are below them."""
    turned = view.turned()
    free = [
        column
        for column in columns
        if not {(row - 1, column), (row + 1, column)} & keys
        and not written_key(str(view.cell(row, column))).value
        and not any(is_number(each.cell) for each in _line(view, keys, row, column))
    ]
    bare = [column for column in free if not _has_next(view, keys, row, column)]
    below = {
        column: [each for each in _line(turned, keys, column, row) if not is_unit(each.cell)][:2]
        for column in free
    }
    has_number = any(is_number(each.cell) for cells in below.values() for each in cells)
    if any(left in bare for left, _ in pairwise(free)):
        is_text_only = any(below[column] and column not in with_values for column in bare)
        return free if has_number or is_text_only else []
    if len(free) > 1 and all(cells and is_number(cells[0].cell) for cells in below.values()):
        return free
    return [
        column
        for column in bare
        if below[column]
        and below[column][0].column <= row + 2 + is_number(below[column][0].cell)
        and (is_number(below[column][0].cell) or column not in with_values)
    ]

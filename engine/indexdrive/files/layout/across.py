"""A job's keys across a row: a table with one row of values, or a row for each part of the load."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import takewhile

from indexdrive.drive.job_forms import dotted_key
from indexdrive.files.layout.keys import holds_key, is_key, item_key, whole_name, written_key
from indexdrive.files.layout.page import Page
from indexdrive.files.layout.table import Table
from indexdrive.files.layout.words import Role, heading_role, is_number, is_unit
from indexdrive.files.sheets.cells import cell_text, is_blank
from indexdrive.files.sheets.sheet import Cells, Sheet

_NEAR = 4  # rows from a header to its labels, or to its first values


def headers(page: Page, row: int) -> Iterator[list[int]]:
    """Yields the columns of each group of keys in a row whose values are below them.

    Such keys have no number to their right, and no key above or below. An empty column parts them
    if their numbers begin in different rows.
    """
    groups: list[dict[int, list[object]]] = [{}]  # the cells under each key
    start, is_apart = None, False  # the row of the last group's numbers
    for column in range(len(page.sheet.rows[row])):
        cell, *near = (page.cell(n, column) for n in range(row, row + _NEAR + 1))
        is_stacked = is_any_key(page.cell(row - 1, column)) or is_any_key(near[0])
        is_free = is_any_key(cell) and not (is_stacked or written_key(str(cell)).value)
        if is_free and not any(map(is_number, _right(page, row, column))):
            first = next((n for n, each in enumerate(near) if is_number(each)), start)
            groups += [{}] * (is_apart and start is not None and first != start)
            groups[-1][column] = [each for each in _up_to_key(near) if not is_unit(each)]
            start, is_apart = first, False
        elif is_any_key(cell) or is_number(cell):
            groups.append({})
        else:
            is_apart = is_apart or all(map(is_blank, (cell, *near[:2])))
    for group in groups:
        over_number = [under and is_number(under[0]) for under in group.values()]
        bare = [column for column in group if not _right(page, row, column)]
        if len(group) > 1:
            is_header = all(over_number) or (
                any(group.values()) and min(bare, default=max(group)) < max(group)
            )
        else:
            # Among keys with values on their right, a text below a key is the next title.
            is_header = any(group[n] and not _has_lines(page, n) for n in bare) or any(
                over_number[0] and is_blank(page.cell(row, n + 1)) for n in group
            )
        if is_header:
            yield list(group)


def table_at(page: Page, header: int, columns: Sequence[int]) -> Table:
    sheet, keys = _region(page, header, columns), {}
    items = next((item[0] for cell in sheet.rows[header] if (item := item_key(cell))), None)
    for column, cell in enumerate(sheet.rows[header]):
        # Beside load.parts.shape, “count” is a part's too.
        if item := item_key(cell) or item_key(f"{items}.{cell}"):
            keys[column] = ".".join(item), dotted_key(".1.".join(item))[1]
        elif is_key(written := written_key(cell_text(cell)[:200]).key):
            keys[column] = whole_name(written), dotted_key(written)[1]
    return Table(sheet, header, keys, is_of_one_job=items is None)


def _region(page: Page, header: int, keys: Sequence[int]) -> Sheet:
    """Returns the sheet with only the cells of one table: its labels, its header and its rows."""
    left, right, whole = keys[0], keys[-1] + 1, page.sheet.rows
    for column in range(left - 1, -1, -1):
        if not is_blank(page.cell(header, column)):
            if (
                not _is_text((page.cell(header, column),))
                or _is_on_a_line(page, header, column)
                or page.role(header, column)
            ):
                break
            left = (
                column
                if column == left - 1
                or is_key(cell_text(page.cell(header, column)))
                or heading_role(page.cell(header, column))
                else left
            )
    while _is_text((page.cell(header, right),)) and not is_any_key(page.cell(header, right + 1)):
        right += 1
    right += is_blank(page.cell(header, right))  # for units that have no heading
    rows = [(*[None] * left, *cells[left:right]) for cells in whole]
    top = end = header
    # A row of defaults or examples has its heading under “Key”, which may be far to the left.
    for column in (n for n in range(left) if heading_role(page.cell(header, n)) is Role.KEY):
        for row in range(header + 1, min(header + 2 * _NEAR, len(rows))):
            if heading_role(page.cell(row, column)) is Role.NOTE:
                rows[row] = tuple(None if is_number(cell) else cell for cell in rows[row])
    while top > max(header - _NEAR, 0) and _is_text(rows[top - 1]) and not page.role(top - 1, left):
        top -= 1
    for row in range(header + 1, len(rows)):
        # Keys beside the table do not end it, unless an empty row has come first.
        cells = whole[row] if all(map(is_blank, whole[row - 1])) else rows[row]
        if any(map(is_any_key, cells)) or {Role.KEY, Role.VALUE} <= set(map(heading_role, cells)):
            break
        # After an empty row, a text is the title of what follows. Only a list of items goes on.
        if header < end < row - 1 and _is_text(rows[row]) and not any(map(item_key, rows[header])):
            break
        is_filled = not all(map(is_blank, rows[row][max(keys[0] - 1, 0) :]))
        end = row if is_filled and (end == row - 1 or not _is_text(rows[row])) else end
    own = {
        (r, n): c
        for (r, n), c in page.sheet.comments.items()
        if top <= r <= end and left <= n < right
    }
    return replace(page.sheet, rows=[*[()] * top, *rows[top : end + 1]], comments=own)


def is_any_key(cell: object) -> bool:
    return holds_key(cell) or item_key(cell) is not None


def _up_to_key(cells: Iterable[object]) -> list[object]:
    return [c for c in takewhile(lambda cell: not is_any_key(cell), cells) if not is_blank(c)]


def _right(page: Page, row: int, column: int) -> list[object]:
    """Returns what is right of a key, less a label that stands apart before the next key."""
    return _up_to_key(
        cell
        for n, cell in page.after(row, column)
        if page.role(row, n) in (None, Role.KEY)
        if not (
            _is_text((cell,))
            and is_blank(page.cell(row, n - 1))
            and is_any_key(page.cell(row, n + 1))
        )
    )


def _is_on_a_line(page: Page, row: int, column: int) -> bool:
    """Whether a cell follows a key with no empty cell between."""
    before = takewhile(
        lambda cell: not is_blank(cell), (page.cell(row, n) for n in range(column, -1, -1))
    )
    return any(map(is_any_key, before))


def _has_lines(page: Page, column: int) -> bool:
    keyed = (row for row in range(len(page.sheet.rows)) if holds_key(page.own(row, column)))
    return any(_right(page, row, column) for row in keyed)


def _is_text(cells: Cells) -> bool:
    return not all(map(is_blank, cells)) and not any(is_number(c) or is_any_key(c) for c in cells)

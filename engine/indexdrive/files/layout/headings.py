"""The rows of a block of keys, each with the headings that stand above it."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from indexdrive.files.key_names import is_key, resembles_key
from indexdrive.files.layout.finding import Block
from indexdrive.files.layout.view import REACH, At, Shown, View
from indexdrive.files.layout.words import (
    Role,
    Written,
    is_number,
    is_remark,
    is_unit,
    key_likeness,
    role_of,
    written_key,
)
from indexdrive.files.sheets.cells import cell_text, is_blank
from indexdrive.files.sheets.stated_units import heading_unit

_FARTHEST = 1000  # rows below the last key, where a value with no key is still looked for


@dataclass(frozen=True)
class Headings:
    roles: Mapping[int, Role] = field(default_factory=dict)  # of each column that has a heading
    units: Mapping[int, str] = field(default_factory=dict)
    section: object = None  # as “Torques (kgf·m)”, over the keys
    texts: Mapping[int, Sequence[object]] = field(default_factory=dict)  # over each column

    def column_of(self, role: Role) -> int | None:
        return next((column for column, each in self.roles.items() if each == role), None)


@dataclass(frozen=True)
class Line:
    row: int
    written: Written
    cells: Sequence[Shown]  # right of the key
    headings: Headings
    group: int  # lines that follow each other with no gap


def lines_of(block: Block, others: Sequence[Block], end: int | None = None) -> Iterator[Line]:
    """All but headings, remarks, and what stands above the header."""
    view, column, keyed = block.view, block.column, set(block.rows)
    spans = [(other, _adjoining(other)) for other in others if other is not block]
    first = (column + 1) if end else _first_column(block)
    rows = {
        row: _own_cells(block, row, range(first, end or first + REACH), spans)
        for row in _rows(block)
        if row in keyed or view.at(row, column) not in view.taken
    }
    headers = {row for row in rows if row not in keyed and _is_header(block, row, rows[row])}
    start = max((row for row in headers if row < block.rows[0]), default=-1)
    headings, group, last = Headings(), 0, -2
    for row, cells in rows.items():
        label = view.own(row, column)
        written = written_key(cell_text(label)[:200])
        if row in headers:
            headings = _with_header(headings, block, row, cells, is_continued=row - 1 in headers)
        elif is_remark(label) or (row < start and not resembles_key(written.key)):
            view.taken.update(view.at(row, each.column) for each in cells if is_remark(label))
        elif is_key(written.key) or any(view.own(row, each.column) is not None for each in cells):
            group += row != last + 1
            last = row
            yield Line(row, written, cells, headings, group)
        elif not is_blank(label):
            headings = replace(headings, section=label)


def _rows(block: Block) -> Sequence[int]:
    """Those of its keys, those that adjoin them, and two more above for headings."""
    view, column = block.view, block.column
    if block.is_first:
        near = view.sheet.rows[: block.rows[-1] + _FARTHEST]
        return [n for n, row in enumerate(near) if row.count(None) < len(row)]
    rows = _adjoining(block)
    above = {
        row - n for row in block.rows for n in ((1,) if view.across else (1, 2)) if row >= n
    } - rows
    rows |= {n for n in above if _is_header(block, n, list(view.after(n, column, column + 4)))}
    return sorted(rows)


def _first_column(block: Block) -> int:
    """Values lie right of their keys, unless a header says that they are on the left."""
    view, column, top = block.view, block.column, block.rows[0]
    for row in range(top - 1, max(top - 4, -1), -1):
        if any(role_of(each.cell) == "value" for each in view.after(row, column)):
            break
        for each in view.before(row, column):
            if role_of(each.cell) == "value":
                is_free = all(view.at(n, each.column) not in view.taken for n in block.rows)
                has_none_right = not any(
                    is_number(e.cell) for n in block.rows for e in view.after(n, column)
                )
                return each.column if is_free and has_none_right else column + 1
    return column + 1


def _adjoining(block: Block) -> set[int]:
    rows = set(block.rows)
    for row in block.rows:
        for step in (-1, 1):
            near = row + step
            while (
                near >= 0 and near not in rows and not is_blank(block.view.own(near, block.column))
            ):
                rows.add(near)
                near += step
    return rows


def _own_cells(
    block: Block, row: int, columns: range, others: Sequence[tuple[Block, set[int]]]
) -> list[Shown]:
    """Up to where another block begins."""
    view, cells = block.view, list[Shown]()
    for each in view.after(row, columns.start - 1, columns.stop):
        if each.column == block.column:
            continue
        is_apart = bool(cells) and each.column > cells[-1].column + 1
        if view.at(row, each.column) in view.taken or (view.across and key_likeness(each.cell)):
            break
        if not is_number(each.cell) and any(
            _begins(other, rows, view, (row, each.column), is_apart) for other, rows in others
        ):
            break
        is_past_value = view.across and is_apart and any(is_number(e.cell) for e in cells)
        if is_past_value and (
            not is_number(each.cell) or any(map(key_likeness, view.sheet.rows[each.column]))
        ):
            break
        cells.append(each)
    return cells


def _begins(other: Block, rows: set[int], view: View, at: At, is_apart: bool) -> bool:
    """Whether this text is the other block's key, or the label before it."""
    row, column = at
    if other.view.across != view.across:
        return other.column == row and column in other.rows
    return row in rows and (column == other.column or (is_apart and column == other.column - 1))


def _is_header(block: Block, row: int, cells: Sequence[Shown]) -> bool:
    label = block.view.own(row, block.column)
    text = written_key(cell_text(label)[:200]).key
    if not cells or is_key(text) or (is_remark(label) and role_of(cells[0].cell) != "value"):
        return False
    if role_of(label) == "key" or role_of(cells[0].cell) == "value":
        return True
    if any(is_number(each.cell) for each in cells) or resembles_key(text):
        return False
    return (
        any(role_of(each.cell) in ("value", "unit") for each in cells)
        or all(is_unit(each.cell) for each in cells)
        or (is_blank(label) and (row + 1 == block.rows[0] or bool(heading_unit(cells[0].cell))))
        or (row + 1 in block.rows and bool(heading_unit(cells[0].cell)))
    )


def _with_header(
    above: Headings, block: Block, row: int, cells: Sequence[Shown], *, is_continued: bool
) -> Headings:
    """A row of units alone adds to the header above it. Any other takes its place."""
    view = block.view
    adds = is_continued or all(is_unit(each.cell) for each in cells)
    roles = dict(above.roles) if adds else {}
    units = dict(above.units) if adds else {}
    texts = dict(above.texts) if adds else {}
    for each in cells:
        texts[each.column] = (*texts.get(each.column, ())[-2:], each.cell)
        if not is_unit(each.cell):
            roles[each.column] = role_of(each.cell) or roles.get(each.column, "")
        if unit := heading_unit(each.cell):
            origin, column = view.at(row, each.column), each.column
            while view.at(row, column) == origin:
                units[column], column = unit, column + 1
    return Headings(roles, units, view.own(row, block.column), texts)

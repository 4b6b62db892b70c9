"""A line's value with all that the sheet says of its unit."""

from __future__ import annotations

from collections.abc import Iterator

from indexdrive.core.text import LANGUAGES, Text
from indexdrive.files.key_names import is_key
from indexdrive.files.layout.beside import label_unit, leading, may_be_symbol, trailing, unit_at
from indexdrive.files.layout.columns import Columns, key_of
from indexdrive.files.layout.entries import Entry, whole_name
from indexdrive.files.layout.finding import Block
from indexdrive.files.layout.headings import Line
from indexdrive.files.layout.view import REACH, Shown
from indexdrive.files.layout.words import has_own_unit, is_number, is_remark, is_unit, written_key
from indexdrive.files.sheets.cells import cell_text, is_blank
from indexdrive.files.sheets.units import converted, unit_of_key

_LONGEST_UNIT = 12
# A title in one of these may be loosely meant for our unit too, as kg is for a force.
_KIN = {"N": ("kg",), "kg": ("N",), "N·m": ("N", "kg"), "kg·m²": ("kgf·m²",)}


def with_units(
    block: Block, line: Line, value: Shown, columns: Columns, *, is_range: bool = False
) -> Entry:
    view, row, headings = block.view, line.row, line.headings
    ours = unit_of_key(key_of(line).name)
    cells = [
        e for e in line.cells if headings.roles.get(e.column) != "aside" or e.column > value.column
    ]
    before = [each for each in cells if each.column < value.column]
    after = trailing(
        [
            e
            for e in cells
            if e.column > value.column
            and (not is_number(e.cell) or headings.roles.get(e.column) != "aside")
        ]
    )
    # A unit that follows an earlier number is that number's.
    is_later = any(is_number(each.cell) for each in before)
    labels = [] if is_later else [each.cell for each in before]
    left = leading(view, row, min([block.column, *(each.column for each in line.cells[:1])]))
    left_units = [label_unit(each, ours) for each in left if not may_be_symbol(each, ours)]
    if is_range:  # A form's label has our unit, whatever is typed beside the value.
        left_units = [each for each in left_units if ours and converted(1, each, ours) != 1]
    under_unit = [each for each in line.cells if headings.roles.get(each.column) == "unit"]
    if len(under_unit) > 1:
        under_unit = [each for each in under_unit if each in after]
    beside = [
        *(unit_at(view, row, each.column) for each in after),
        *(unit_at(view, row, each.column, surely=True) for each in under_unit),
    ]
    # Our own form shows our unit beside every value, and a value may be typed with another.
    if has_own_unit(value.cell) and (is_range or _is_our_form(block)):
        beside = [each for each in beside if each != ours]
    over = headings.texts.get(value.column, ())
    heading = next((each for each in reversed(over) if not is_unit(each)), None)
    units = [line.written.unit, *(label_unit(each, ours) for each in labels), *left_units, *beside]
    headed = headings.units.get(value.column, "")
    whole = label_unit(heading, ours)  # with any power of ten before its brackets
    units += [whole] if headed in whole else [headed, whole]
    section = label_unit(headings.section, ours) if ours else ""
    is_bare = not (any(units) or has_own_unit(value.cell))
    is_for_others = headings.section in columns.sections and not any(
        converted(1, section, each) for each in _KIN.get(ours, ())
    )
    if converted(1, section, ours) or (is_bare and not is_for_others):
        units.append(section)
    if ours and is_bare:
        units += [
            unit_at(view, row, each.column, surely=True)
            for each in after
            if each.column in columns.units and headings.roles.get(each.column) != "aside"
            if len(cell_text(each.cell)) <= _LONGEST_UNIT and not is_remark(each.cell)
        ]
    return Entry(
        whole_name(line.written.key),
        view.place(row, value.column),
        value.cell,
        view.number_format(row, value.column),
        tuple(dict.fromkeys(filter(None, units))),
        (*labels, *left, *(each.cell for each in after), view.cell(row, block.column), *over),
        view.sheet.decimal,
        notes=(headings.section, *_units_above(block, row, value.column, ours)),
    )


def _is_our_form(block: Block) -> bool:
    """As it is when saved as CSV, which keeps no names."""
    header = [cell_text(block.view.cell(1, column)) for column in range(4)]
    words = (Text("Key"), Text("Value"), Text("Unit"), Text("Meaning"))
    return any(header == [each.render(lang) for each in words] for lang in LANGUAGES)


def _units_above(block: Block, row: int, column: int, ours: str) -> Iterator[object]:
    """Those of like keys just above. Merged down to this row, text keeps them in the first only."""
    view = block.view
    for near in (column - 1, column + 1, column + 2):
        for above in range(row - 1, max(row - REACH, -1), -1):
            key = written_key(cell_text(view.cell(above, block.column))[:200]).key
            is_like = is_key(key) and unit_of_key(whole_name(key).rpartition(".")[2]) == ours
            if not (is_like and is_blank(view.cell(above + 1, near))):
                break
            if is_unit(cell := view.cell(above, near)):
                yield cell

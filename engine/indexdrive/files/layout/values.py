"""Each line of a block as an entry: its value with its units, and any rival to it."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace

from indexdrive.core.errors import InputError
from indexdrive.core.text import Text
from indexdrive.drive.job_forms import dotted_key
from indexdrive.files.key_names import is_key
from indexdrive.files.layout.columns import (
    Columns,
    columns_of,
    fits,
    key_of,
    numbers_of,
    open_cells,
    value_cell,
)
from indexdrive.files.layout.entries import Entry, Findings, whole_name
from indexdrive.files.layout.finding import Block
from indexdrive.files.layout.headings import Line
from indexdrive.files.layout.measured import with_units
from indexdrive.files.layout.view import Shown, letters
from indexdrive.files.layout.words import is_number
from indexdrive.files.sheets.cells import Unreadable, cell_text

_MOST_FAULTS = 50


def read_block(block: Block, lines: Sequence[Line], *, is_range: bool = False) -> Findings:
    """In the range that is named “job”, the value is next to the key, as DRIVE_SIZE has it."""
    found, view = Findings(), block.view
    columns = columns_of(lines)
    if is_range:
        columns = replace(columns, main=dict.fromkeys(columns.main, block.column + 1), cases=set())
    for line in lines:
        if is_key(line.written.key):
            found.entries.append(_entry(block, line, columns, is_range))
        elif len(found.faults) < _MOST_FAULTS:
            _refuse_stray(found, block, line, columns.main[line.group])
    for line in lines:
        if is_key(line.written.key):
            cells = [block.column, *(each.column for each in line.cells)]
            if (
                view.across
                and block.column
                and not is_number(view.cell(line.row, block.column - 1))
            ):
                cells.append(block.column - 1)  # its label
            view.taken.update(view.at(line.row, column) for column in cells)
    return found


def _entry(block: Block, line: Line, columns: Columns, is_range: bool) -> Entry:
    view, key, name = block.view, key_of(line), whole_name(line.written.key)
    main = columns.main[line.group]
    if line.written.value:
        value: Shown | None = Shown(block.column, line.written.value)
    elif is_range:
        value = next((each for each in line.cells if each.column == main), None)
        value = value or next(
            (each for each in numbers_of(line) if each.column == block.column + 2), None
        )
    else:
        value = value_cell(line, key, columns)
    if value is None:
        return Entry(name, view.place(line.row, block.column + 1 if main is None else main))
    entry = with_units(block, line, value, columns, is_range=is_range)
    if is_range:
        return entry
    if key.kind in (int, float):
        others = numbers_of(line)
    else:
        others = [e for e in open_cells(line) if e.column in columns.cases or fits(key, e.cell)]
    rivals = [
        (with_units(block, line, each, columns), _two_cases(block, value.column, each.column))
        for each in others
        if each.column > value.column
    ]
    # A value that only the second case has.
    titled = {n for n, role in line.headings.roles.items() if role in ("", "value")}
    for cases in (columns.cases, titled - columns.remarks):
        if main in cases and value.column in cases and main != value.column:
            rivals.append((Entry(name, entry.place), _two_cases(block, main, value.column)))
    return replace(entry, rivals=rivals[:3])


def _two_cases(block: Block, one: int, other: int) -> Text:
    sheet, pair = block.view.sheet.name, sorted((one, other))
    if block.view.across:
        return Text(
            "{sheet} has values in rows {rows}, and a job takes one row. To size them all, run "
            "indexdrive batch on this file.",
            sheet=sheet,
            rows=[each + 1 for each in pair],
        )
    return Text(
        "{sheet} has two columns of values, {one} and {other}, and a job takes one. To size both, "
        "copy the table, paste it transposed so that each case is a row under the keys, and run "
        "indexdrive batch on that. To size one, begin the other's heading with #.",
        sheet=sheet,
        one=letters(pair[0]),
        other=letters(pair[1]),
    )


def _refuse_stray(found: Findings, block: Block, line: Line, main: int | None) -> None:
    """A value whose label is no key. Passing over it would change the sizing."""
    view, label = block.view, line.written.key
    cells: Iterable[Shown] = (
        each
        for each in open_cells(line)
        if view.own(line.row, each.column) is not None
        and view.at(line.row, each.column) not in view.taken
    )
    is_meant = line.row in block.rows
    value = next(
        (
            e
            for e in cells
            if e.column == (block.column + 1 if main is None else main)
            or (is_meant and is_number(e.cell))
        ),
        None,
    )
    # Among keys that run across, as in a batch table, a column may be the user's own.
    if value is None or (view.across and not is_meant):
        return
    try:
        if isinstance(cell := view.own(line.row, block.column), Unreadable):
            view.taken.add(view.at(line.row, block.column))
            raise InputError(cell.reason)
        if not label:
            raise InputError(
                Text("The value “{value}” has no key.", value=cell_text(value.cell)[:60])
            )
        dotted_key(label)
    except InputError as error:
        found.refuse(None, view.place(line.row, block.column), error.text)

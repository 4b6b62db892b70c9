"""Cells that are named for keys, as job_motion_stops is."""

from __future__ import annotations

from itertools import takewhile

from indexdrive.core.errors import InputError
from indexdrive.files.key_names import named_key
from indexdrive.files.layout.beside import label_unit, leading, may_be_symbol, trailing, unit_at
from indexdrive.files.layout.entries import Entry, Findings
from indexdrive.files.layout.view import At, View
from indexdrive.files.layout.words import is_number, is_unit, role_of
from indexdrive.files.sheets.units import unit_of_key


def read_named(view: View) -> Findings:
    """But for those beside a key, which says what the cell is now."""
    found, cells = Findings(), {}
    for name, at in view.sheet.names.items():
        try:
            if (key := named_key(name)) and at not in view.taken:
                cells[name] = key, at
        except InputError as error:
            found.refuse(None, view.place(*at), error.text)
    named = {at for _, at in cells.values()}
    found.entries += [_entry(view, key, at, named) for key, at in cells.values()]
    return found


def _entry(view: View, name: str, at: At, named: set[At]) -> Entry:
    row, column = at
    ours, turned = unit_of_key(name.rpartition(".")[2]), view.turned()
    after = [e for e in trailing(list(view.after(row, column))) if (row, e.column) not in named]
    labels = leading(view, row, column)
    # A column's heading, over this value and any others; a unit may have a row of its own under it.
    above = [
        each
        for each in turned.before(column, row)
        if not is_number(each.cell) and (each.column, column) not in named
    ]
    heading = [
        each.cell
        for each in above[: 2 if above and is_unit(above[0].cell) else 1]
        if not (is_unit(each.cell) and _ends_stack(view, each.column, column))
    ]
    below = list(takewhile(lambda each: each.column == row + 1, turned.after(column, row)))
    units = [
        *(
            unit_at(view, row, each.column, surely=_is_of_units(view, row, each.column))
            for each in after
        ),
        *(label_unit(each, ours) for each in labels if not may_be_symbol(each, ours)),
        *(label_unit(each, ours) for each in heading),
        *(str(e.cell) for e in below if is_unit(e.cell) and _ends_stack(view, e.column, column)),
    ]
    return Entry(
        name,
        view.place(row, column),
        view.cell(row, column),
        view.number_format(row, column),
        tuple(dict.fromkeys(filter(None, units))),
        (*labels, *heading, *(each.cell for each in after)),
        view.sheet.decimal,
    )


def _ends_stack(view: View, row: int, column: int) -> bool:
    """Whether a unit is under its number, and not over the next."""
    return is_number(view.cell(row - 1, column)) and not is_number(view.cell(row + 1, column))


def _is_of_units(view: View, row: int, column: int) -> bool:
    return any(role_of(each.cell) == "unit" for each in view.turned().before(column, row))

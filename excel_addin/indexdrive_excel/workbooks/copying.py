"""The user's columns of a table of jobs, as the batch's output repeats them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from contextlib import suppress

from indexdrive.surface.messages import InputError
from indexdrive.surface.sheets import (
    RevisedText,
    StruckCell,
    Table,
    is_blank,
    may_be_fraction,
    parse_quantity,
    shown_text,
    stored_value,
    unit_of_key,
    with_strokes,
    writing,
)
from indexdrive_excel.workbooks.job_table import JobTable


def copied_header(jobs: JobTable) -> list[str]:
    """The rows above the header are not copied, so a unit that stood there joins its heading."""
    table = jobs.table
    return [_heading(table, column) + _unit_above(table, column) for column in jobs.kept]


def _heading(table: Table, column: int) -> str:
    cell, code = (
        table.page.cell(table.header, column),
        table.page.number_format(table.header, column),
    )
    return shown_text(stored_value(cell, code), code).strip() or table.own_heading(column)


def _unit_above(table: Table, column: int) -> str:
    """A unit that a title only mentions stays in doubt, so that the output is refused too."""
    stated = table.units(table.header, column)
    for note, unit in table.doubts(table.header, column):
        is_copied = any(note.text in table.sheet.rows[row] for row in table.rows)
        if not is_copied and (not stated or (unit == "GD²" and unit not in " ".join(stated))):
            return f" [unit: {unit}?]"
    return f" [{table.units_above[column]}]" if column in table.units_above else ""


def copied_row(jobs: JobTable, row: int, values: Mapping[int, object]) -> list[object]:
    """`values` are those that were read, by column."""
    table, cells = jobs.table, list[object]()
    own = table.sheet.rows[row]
    for column in jobs.kept:
        is_number = column < len(own) and type(own[column]) in (int, float)
        if is_number and (row, column) not in table.sheet.formats:
            cells.append(own[column])
            continue
        at, value = table.source(row, column), values.get(column)
        cell, code = table.sheet.cell(*at), table.sheet.formats.get(at, "")
        is_read = column in table.keys or column in table.unit_columns
        stored = stored_value(cell, code)
        if is_blank(stored):
            cells.append(None)
        elif isinstance(cell, StruckCell):
            cells.append(writing.Formatted(stored, code, is_struck=True))
        elif isinstance(cell, RevisedText) and not is_read:
            cells.append(cell.typed)
        elif isinstance(stored, str) and isinstance(value, float) and code in ("", "@"):
            cells.append(_understood(table, row, column, stored, value))
        else:
            cells.append(writing.Formatted(stored, code) if code else stored)
    return with_comments_and_links(jobs, row, cells)


def with_comments_and_links(jobs: JobTable, row: int, cells: Sequence[object]) -> list[object]:
    sheet, copies = jobs.table.sheet, list(cells)
    for n, column in enumerate(jobs.kept if sheet.comments or sheet.links else ()):
        comment, link = sheet.comments.get((row, column), ""), sheet.links.get((row, column), "")
        if comment or link:
            copies[n] = _formatted(copies[n])._replace(comment=comment, link=link)
    return copies


def _formatted(cell: object) -> writing.Formatted:
    return cell if isinstance(cell, writing.Formatted) else writing.Formatted(cell, "")


def as_text(cell: object, is_input: bool) -> object:
    """For CSV. A number keeps all its digits, and an input loses its thousands separators."""
    value, code, is_struck, *_ = _formatted(cell)
    text = shown_text(value, code, exact=True)
    if code and not is_input and (shown := shown_text(value, code)).replace(",", "") == text:
        text = shown
    return with_strokes(text) if is_struck else text


def _understood(table: Table, row: int, column: int, text: str, value: float) -> object:
    """A number that was typed as text, in the unit that the output shows for it."""
    key, units = table.keys[column][1], table.units(row, column)
    unit = unit_of_key(key.name)
    if any(not units or other == "GD²" for _, other in table.doubts(row, column)):
        return text  # with the unit that settles it
    if any(each != unit for each in units):
        with suppress(InputError):
            return _whole(parse_quantity(text, "", "", table.sheet.decimal))
        return text
    return f"{value}%" if may_be_fraction(key, unit, value) else _whole(value)


def _whole(value: float) -> float:
    return int(value) if value.is_integer() and abs(value) < 1e15 else value

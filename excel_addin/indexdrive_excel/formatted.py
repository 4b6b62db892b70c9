"""A cell with the format that shows it, so that a function reads it as the command does."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

from indexdrive.surface import jobs, sheets
from indexdrive.surface.messages import InputError, Text
from indexdrive_excel.grids import is_range

# The VBA sends (WITH_FORMATS, values, formats) in place of the values.
WITH_FORMATS = "indexdrive: values and formats"
# These stand in place of a number format.
STRUCK, SUPERSCRIPT = "indexdrive: struck", "indexdrive: superscript"

Reading = TypeVar("Reading")


@dataclass(frozen=True)
class Formatted:
    value: object
    code: str
    # Calc does not say which cell a value is from. This is the cell that it may be from.
    likely_cell: str = ""

    def shown(self) -> object:
        """Returns the cell as a reader of workbooks would give it."""
        if self.code == STRUCK:
            return sheets.struck_cell(self.value)
        if isinstance(self.value, int | float):
            return sheets.number_cell(float(self.value), self.number_format)
        if self.code == SUPERSCRIPT and not any(map(str.isalpha, sheets.cell_text(self.value))):
            reason = Text("a function cannot see a raised digit. Type a power of ten like 1.2E3.")
            return sheets.Unreadable(sheets.cell_text(self.value), reason)
        return self.value

    @property
    def number_format(self) -> str:
        return "" if self.code in (STRUCK, SUPERSCRIPT) else self.code


def bare(cell: object) -> object:
    return cell.value if isinstance(cell, Formatted) else cell


def from_vba(argument: Any) -> Any:
    """Returns an argument in which each cell that has a format is a `Formatted`.

    >>> from_vba((WITH_FORMATS, ((0.5, "x"),), "0%"))
    [[Formatted(value=0.5, code='0%', likely_cell=''), 'x']]
    """
    if is_range(argument) and len(argument) == 3 and argument[0] == WITH_FORMATS:
        return _paired(*argument[1:])
    return argument


def _paired(values: Any, codes: Any) -> Any:
    if is_range(values):
        each_code = codes if is_range(codes) else [codes] * len(values)
        return [_paired(*pair) for pair in zip(values, each_code, strict=True)]
    return Formatted(values, codes) if is_affected(values, codes) else values


def is_affected(value: object, code: str | None) -> bool:
    """Whether a format may change what a value means."""
    if isinstance(value, str):
        return code in (STRUCK, SUPERSCRIPT) and bool(value)
    return bool(code) and type(value) in (int, float)


def read_formatted(cell: Formatted, read: Callable[[object, str], Reading]) -> Reading:
    """`read` takes a cell and its number format."""
    reading = read(cell.shown(), cell.number_format)
    if cell.likely_cell:
        _require_same(reading, lambda: read(cell.value, ""), [cell])
    return reading


def job_as_shown(rows: Sequence[Sequence[object]]) -> jobs.Placed:
    """Returns the job in rows of a key, a value and perhaps a unit."""
    formatted = {
        (row, column): cell
        for row, cells in enumerate(rows)
        for column, cell in enumerate(cells)
        if isinstance(cell, Formatted)
    }
    shown = [
        [each.shown() if isinstance(each, Formatted) else each for each in row] for row in rows
    ]
    formats = {place: cell.number_format for place, cell in formatted.items() if cell.number_format}
    job = jobs.job_from_pairs(shown, formats=formats)
    if not job.faults and (unsure := [each for each in formatted.values() if each.likely_cell]):
        _require_same(job, lambda: _bare_job(rows, job), unsure)
    return job


def _bare_job(rows: Sequence[Sequence[object]], otherwise: jobs.Placed) -> jobs.Placed:
    job = jobs.job_from_pairs([list(map(bare, row)) for row in rows])
    return otherwise if job.faults else job


def _require_same(reading: object, read_bare: Callable[[], object], cells: list[Formatted]) -> None:
    """A format that may belong to another cell must not change the answer."""
    try:
        is_same = read_bare() == reading
    except InputError:
        return
    if not is_same:
        raise InputError(
            Text(
                "Calc does not give a function the unit in a number format ({cells}). Set the "
                "format to General, and type the unit after the number.",
                cells=[cell.likely_cell for cell in cells],
            )
        )

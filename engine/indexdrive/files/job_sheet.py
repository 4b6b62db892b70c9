"""A job from cells. Every key that is found is used or refused, in the unit that is shown."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import combinations
from pathlib import Path

from indexdrive.core.errors import InputError
from indexdrive.core.text import Text
from indexdrive.files.key_names import (
    JOB_RANGE,
    cell_name,
    is_key,
    key_of_cell_name,
    resembles_key,
    workbook_name,
)
from indexdrive.files.layout.beside import notes
from indexdrive.files.layout.entries import Entry, Findings, job_of, whole_name
from indexdrive.files.layout.finding import Block, find_blocks
from indexdrive.files.layout.headings import lines_of
from indexdrive.files.layout.named import read_named
from indexdrive.files.layout.values import read_block
from indexdrive.files.layout.view import At, View, view_of
from indexdrive.files.layout.words import is_number, is_remark, is_unit, written_key
from indexdrive.files.placed import Placed
from indexdrive.files.sheets.cells import cell_text, is_blank
from indexdrive.files.sheets.reading import Sheet, read_sheets

__all__ = ["JOB_RANGE", "cell_name", "is_key", "key_of_cell_name", "resembles_key", "workbook_name"]

_RANGE_WIDTH = 4  # key, value, unit and meaning; a form's results stand further right


def job_from_pairs(
    pairs: Sequence[Sequence[object]],
    decimal: str = "",
    formats: Mapping[tuple[int, int], str] | None = None,
) -> Placed:
    """Each row is a key, its value and perhaps a unit. An empty value is no value.

    Headings, and all down to a “Key, Value” header, are skipped. `formats` are the cells' number
    formats, by row and column from 0.
    """
    sheet = Sheet("", list(map(tuple, pairs)), decimal, formats=formats or {})
    return job_of(_read_range(view_of(sheet), 0, 0))


def read_job_sheet(path: Path) -> Placed:
    return job_from_sheets(read_sheets(path), path)


def job_from_sheets(sheets: Sequence[Sheet], path: Path) -> Placed:
    views = [view_of(each) for each in sheets if each.delimiter or not is_remark(each.name)]
    ranged = [view for view in views if JOB_RANGE in view.sheet.names]
    if len(ranged) > 1:
        raise _several_jobs(path, ranged)
    found = _read_form(ranged[0], views) if ranged else _read_freely(views, path)
    job = job_of(found)
    if job or job.faults:
        return job
    if found.entries:
        raise InputError(Text("{path} has no value in the column right of its keys.", path=path))
    raise InputError(
        Text(
            "{path} holds no job: no column of keys such as motion.stops, and no cell named "
            "like job_motion_stops.",
            path=path,
        )
    )


def _read_range(view: View, first: int, column: int) -> Findings:
    rows = range(first, view.height)
    keyed = [n for n in rows if is_key(written_key(cell_text(view.own(n, column))[:200]).key)]
    block = Block(view, column, keyed or [view.height], is_first=True)
    lines = [line for line in lines_of(block, [], column + _RANGE_WIDTH) if line.row >= first]
    found = read_block(block, lines, is_range=True)
    view.taken.update((row, column + 1) for row in rows)
    return found


def _read_form(form: View, views: Sequence[View]) -> Findings:
    """The workbook's own results follow from the range alone, so no key may stand outside it."""
    found = _read_range(form, *form.sheet.names[JOB_RANGE])
    job = {entry.name: entry.cell for entry in found.entries}
    for view in views:
        named = read_named(view)
        found.faults += named.faults
        outside = _read_blocks(view, find_blocks(view, surely=True)).entries
        if view is not form and len(job.keys() & {each.name for each in outside}) > 1:
            outside = []  # Another case, from which the name is there to tell the job.
        for entry in [*outside, *named.entries]:
            if not is_blank(entry.cell) and job.get(entry.name) != entry.cell:
                problem = Text(
                    "{key} stands outside the range named “job”. Move it there, or begin it or "
                    "its sheet's name with #.",
                    key=entry.name,
                )
                found.refuse(entry.name, entry.place, problem)
    return found


def _read_freely(views: Sequence[View], path: Path) -> Findings:
    found, given, read = Findings(), [], []
    for view in views:
        blocks = find_blocks(view)
        own = _read_blocks(view, blocks)
        given.append((view, {(e.name, e.cell) for e in own.entries if not is_blank(e.cell)}))
        own.add(read_named(view))
        rows = [n for b in blocks for n in ([b.column] if b.view.across else b.rows)]
        remarks = list(notes(view, rows or [row for row, _ in view.sheet.names.values()]))
        found.entries += [replace(e, notes=[*e.notes, *remarks]) for e in own.entries]
        found.faults += own.faults
        read += [(view.sheet, entry) for entry in own.entries]
    _refuse_hidden(found, read)
    # Sheets may share a job, and one may repeat another. Else each is a case of its own.
    for (one, these), (other, those) in combinations(given, 2):
        shared = {name for name, _ in these} & {name for name, _ in those}
        if len(shared) > 1 and not (these <= those or those <= these):
            raise _several_jobs(path, [one, other])
    return found


def _refuse_hidden(found: Findings, read: Sequence[tuple[Sheet, Entry]]) -> None:
    """A hidden sheet may hold the whole job, but may add nothing to one that stands elsewhere."""
    if len({sheet.name for sheet, _ in read}) < 2:
        return
    shown = {(entry.name, entry.cell) for sheet, entry in read if not sheet.hidden}
    for _, entry in read:
        if not is_blank(entry.cell) and (entry.name, entry.cell) not in shown:
            problem = Text(
                "{key} stands on a hidden sheet. Unhide the sheet to use it, or begin the "
                "sheet's name with # to leave it out.",
                key=entry.name,
            )
            found.refuse(entry.name, entry.place, problem)


def _read_blocks(view: View, blocks: Sequence[Block]) -> Findings:
    read = [(block, read_block(block, list(lines_of(block, blocks)))) for block in blocks]
    found = Findings()
    for block, own in read:
        found.add(own)
        for row, column in _unread_numbers(block, own, is_alone=len(blocks) == 1):
            problem = Text("A value goes right of its key, or below it.")
            found.refuse(None, block.view.place(row, column), problem)
    return found


def _unread_numbers(block: Block, found: Findings, *, is_alone: bool) -> Iterator[At]:
    """Those by an empty key that may be meant for it. Left of filled keys, they number the rows."""
    view, column = block.view, block.column
    empty = {entry.name for entry in found.entries if is_blank(entry.cell)}
    for row in block.rows:
        key = written_key(cell_text(view.own(row, column))).key
        if not is_key(key) or whole_name(key) not in empty:
            continue
        below = next(
            (each for each in view.turned().after(column, row) if not is_unit(each.cell)), None
        )
        near = [(below.column, column)] if below else []
        near += [(row, column - 1)] if len(empty) == len(found.entries) and not is_alone else []
        yield from (
            at for at in near if is_number(view.cell(*at)) and view.at(*at) not in view.taken
        )


def _several_jobs(path: Path, views: Sequence[View]) -> InputError:
    return InputError(
        Text(
            "{path} has a job on each of the sheets {sheets}. Keep one of them, or begin the "
            "other's name with #.",
            path=path,
            sheets=[view.sheet.name for view in views],
        )
    )

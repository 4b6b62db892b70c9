"""A job from a workbook's sheets. Every key that is found is used or refused."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import combinations
from pathlib import Path

from indexdrive.core.errors import InputError
from indexdrive.core.text import Text
from indexdrive.drive.job_forms import dotted_key
from indexdrive.files.layout.inputs import Input
from indexdrive.files.layout.job_page import JobPage
from indexdrive.files.layout.job_values import JobValues
from indexdrive.files.layout.keys import (
    ITEM,
    JOB_RANGE,
    NOT_A_JOB,
    holds_key,
    whole_name,
    written_key,
)
from indexdrive.files.layout.notes import Notes, workbook_notes
from indexdrive.files.layout.page import Page, ignored_parts, ignored_sheets
from indexdrive.files.layout.words import is_number, is_remark, is_remark_row
from indexdrive.files.placed import Placed
from indexdrive.files.report_sheets import is_report
from indexdrive.files.sheets.cells import cell_text, is_blank
from indexdrive.files.sheets.reading import Sheet, read_sheets

_FEWEST_KEYS_OF_A_JOB = 5


def job_from_pairs(
    pairs: Sequence[Sequence[object]],
    decimal: str = "",
    formats: Mapping[tuple[int, int], str] | None = None,
) -> Placed:
    """Each row is a key, its value and perhaps a unit. An empty value is no value.

    Headings, and all down to a “Key, Value” header, are skipped. `formats` are the cells' number
    formats, by row and column from 0.
    """
    page = JobPage(Page.of(Sheet("", list(map(tuple, pairs)), decimal, formats=formats or {})))
    notes = [*page.read_range(0, 0), *workbook_notes(page.page, only_about_all=True)]
    return JobValues([(page, Notes(notes))]).job([])


def read_job_sheet(path: Path) -> Placed:
    return job_from_sheets(read_sheets(path), path)


def job_from_sheets(sheets: Sequence[Sheet], path: Path) -> Placed:
    if is_report([each.name for each in sheets]):
        raise InputError(
            Text("{path} is a report, not a job. Size the file that it was made from.", path=path)
        )
    ours = [each for each in sheets if NOT_A_JOB in each.names]
    remarked = [each for each in sheets if is_remark(each.name) and not each.delimiter]
    left_out = [each for each in sheets if each in (*ours, *remarked)]
    pages = [JobPage(Page.of(each)) for each in sheets if each not in left_out]
    forms = [each for each in pages if JOB_RANGE in each.page.sheet.names]
    if len(forms) > 1:
        places = (each.page.place(*each.page.sheet.names[JOB_RANGE]) for each in forms[:2])
        raise _two_jobs(path, *places)
    job = _read_form(forms[0], pages, left_out) if forms else _read_freely(pages, left_out, path)
    # With no key at all and many faults, it is some other kind of workbook.
    if job or (job.faults and (job.places or len(job.faults) < _FEWEST_KEYS_OF_A_JOB)):
        return job
    if ours and not job.places:
        raise InputError(
            Text(
                "{path} calculates in its own cells, and holds no job. To check the whole drive, "
                "type your figures into a sizing workbook: indexdrive template sizing NEW.xlsx",
                path=path,
            )
        )
    for sheet in remarked if not job.places else ():
        if any(holds_key(cell) for row in sheet.rows for cell in row):
            problem = Text(
                "The sheet “{sheet}” is left out, because its name begins with #. To size its "
                "job, rename the sheet.",
                sheet=sheet.name,
            )
            raise InputError(Text("{name}: {problem}", name=path, problem=problem))
    if job.places:
        problem = Text("{path} has no value in the column right of its keys.", path=path)
        raise InputError(
            Text("{name}: {problem}", name=[*job.places.values()][-1], problem=problem)
        )
    raise InputError(
        Text(
            "{path} holds no job: no column of keys such as motion.stops, and no cell named "
            "like job_motion_stops.",
            path=path,
        )
    )


def _read_form(form: JobPage, pages: Sequence[JobPage], left_out: Sequence[Sheet]) -> Placed:
    """The workbook's own results follow from the range alone, so no key may stand outside it."""
    sheet = form.page.sheet
    top, column = sheet.names[JOB_RANGE]
    notes = form.read_range(top, column)
    job = {entry.input.name: entry.input.cell for entry in form.entries}
    for page in (JobPage(each.page) for each in pages):
        page.read_keys(_numbered_items([form]))
        names = {entry.input.name for entry in page.entries}
        if page.page is not form.page and len(job.keys() & names) > 1:
            continue  # Another job, from which the range's name is there to tell this one.
        page.read_names()
        form.faults += [fault for fault in page.faults if page.page is form.page]
        # In a table of results, a check's id may look like a key over the next id.
        for given in (entry.input for entry in page.entries):
            is_id = re.fullmatch(r"[a-z_]+\.[a-z_.]+", cell_text(given.cell))
            if not (is_blank(given.cell) or is_id) and job.get(given.name) != given.cell:
                problem = Text(
                    "{key} stands outside the range named “job”. Move it there, or begin it or "
                    "its sheet's name with #.",
                    key=given.name,
                )
                form.refuse(given.place, problem, given.name)
    notes += (note for each in pages for note in workbook_notes(each.page, only_about_all=True))
    remarked = (row for row in range(top, len(sheet.rows)) if is_remark(sheet.cell(row, column)))
    others = [*(each.page.sheet for each in pages if each is not form), *left_out]
    return JobValues([(form, Notes(notes))]).job(
        [*ignored_parts(sheet, remarked), *ignored_sheets(others)]
    )


def _read_freely(pages: Sequence[JobPage], left_out: Sequence[Sheet], path: Path) -> Placed:
    items = _numbered_items(pages)
    for page in pages:
        page.read_keys(items)
        page.read_names()
        page.refuse_cells_without_role()
    _refuse_hidden(pages)
    if items["load.parts"]:
        _refuse_parts_without_header(pages)
    _refuse_copies(pages, path)
    general = [n for p in pages for n in workbook_notes(p.page, only_about_all=bool(p.entries))]
    with_notes = [
        (page, Notes([*page.notes(), *general])) for page in pages if page.entries or page.faults
    ]
    ignored = [*(part for page in pages for part in page.ignored()), *ignored_sheets(left_out)]
    return JobValues(with_notes).job(ignored)


def _numbered_items(pages: Iterable[JobPage]) -> Counter[str]:
    """Returns the highest number that a key gives to an item of each list."""
    items = Counter[str]()
    for cell in (cell for page in pages for row in page.page.sheet.rows for cell in row):
        if holds_key(cell) and (found := ITEM.match(whole_name(written_key(cell_text(cell)).key))):
            items[found[1]] = max(items[found[1]], int(found[2]))
    return items


def _refuse_hidden(pages: Sequence[JobPage]) -> None:
    """A hidden sheet may hold the whole job, but may add nothing to one that stands elsewhere."""
    used = [page for page in pages if page.entries]
    visible = (entry for page in used if not page.page.sheet.hidden for entry in page.entries)
    shown = {(entry.input.name, entry.input.cell) for entry in visible}
    for page in used if len(used) > 1 else ():
        for given in (entry.input for entry in page.entries):
            if not is_blank(given.cell) and (given.name, given.cell) not in shown:
                problem = Text(
                    "{key} stands on a hidden sheet. Unhide the sheet to use it, or begin the "
                    "sheet's name with # to leave it out.",
                    key=given.name,
                )
                page.refuse(given.place, problem, given.name)


def _refuse_parts_without_header(pages: Sequence[JobPage]) -> None:
    """A list of parts may go on after a break, or on another sheet."""
    shape = dotted_key("load.parts.1.shape")[1]
    for each in (each for each in pages if not each.page.sheet.hidden):
        for row, column, cell in each.page.without_role():
            cells = each.page.sheet.rows[row]
            if cell in shape.choices and any(map(is_number, cells)) and not is_remark_row(cells):
                problem = Text(
                    "This row looks like a part of the load, but has no keys above it. Repeat the "
                    "header above the row, or begin the row with #."
                )
                each.refuse(each.page.place(row, column), problem)


def _refuse_copies(pages: Sequence[JobPage], path: Path) -> None:
    """A summary may repeat a few keys. A copy that differs in any key is a second job."""
    lists = [keys for page in pages for keys in _lists_of_keys(page) if len(keys) > 1]
    for one, other in combinations(lists[:100], 2):
        shared = [name for name in other if name in one]
        is_summary = len(shared) < min(_FEWEST_KEYS_OF_A_JOB, max(len(one), len(other)) // 2 + 1)
        is_same = one.keys() == other.keys() and all(one[n].cell == other[n].cell for n in one)
        if len(shared) > 1 and not (is_summary or is_same):
            raise _two_jobs(path, one[shared[0]].place, other[shared[0]].place)


def _lists_of_keys(page: JobPage) -> Iterator[dict[str, Input]]:
    """Yields the sheet's inputs, in a new list wherever a key comes again."""
    keys: dict[str, Input] = {}
    for entry in page.entries:
        if not entry.is_further and not is_blank(entry.input.cell):
            if entry.input.name in keys:
                yield keys
                keys = {}
            keys[entry.input.name] = entry.input
    yield keys


def _two_jobs(path: Path, one: Text, other: Text) -> InputError:
    return InputError(
        Text(
            "{path} has two jobs, at {one} and {other}. Keep one of them, or begin the name of the "
            "other's sheet with #. If one drive must pass both, give each a column of values under "
            "its name, beside one list of keys.",
            path=path,
            one=one,
            other=other,
        )
    )

"""The job that the entries of all its sheets come to, with its cases."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping, Sequence

from indexdrive.core.errors import InputError
from indexdrive.core.sheet_record import SheetRecord
from indexdrive.core.text import Text
from indexdrive.drive.job_forms import dotted_key, unflatten
from indexdrive.files.layout.amendments import (
    factor_in,
    says_each,
    says_per_station,
    says_several_pieces,
    says_total,
)
from indexdrive.files.layout.inputs import Input, SheetNoteError, read_input
from indexdrive.files.layout.job_page import JobPage
from indexdrive.files.layout.keys import ITEM, is_key
from indexdrive.files.layout.notes import Notes
from indexdrive.files.layout.values import Entry
from indexdrive.files.layout.words import heading_role
from indexdrive.files.placed import Placed, fault_at
from indexdrive.files.sheets.cells import cell_text, is_blank
from indexdrive.files.sheets.quantities import common_mark
from indexdrive.files.sheets.units import unit_of_key

_AMOUNTS = ("mass_kg", "inertia_kgm2", "gd2_kgfm2")  # that add up over the pieces
_SUMS = ("count", "friction_torque_nm", "friction_load_n", "work_torque_nm", "work_force_n")
_ROUNDING = 1e-3  # between a value and the same one shown in another unit
_OTHER_COUNT = Text(
    "{place} says “{note}”, but the number of pieces is {count}. Give the figures of "
    "one piece, and the number of pieces in load.parts.count. If the figures are "
    "right, reword that text or begin it with #."
)
_ONE_STATION = Text(
    "{place} says “{note}”, but {name} is for all stations together. Type the total, "
    "and reword that text."
)


class JobValues:
    """The values that the entries come to, by dotted key."""

    def __init__(self, pages: Sequence[tuple[JobPage, Notes]]) -> None:
        self._faults = [fault for page, _ in pages for fault in page.faults]
        inputs = [entry.input for page, _ in pages for entry in page.entries]
        self._places = {given.name: given.place for given in reversed(inputs)}
        self._places |= {m[0][:-1]: i.place for i in reversed(inputs) if (m := ITEM.match(i.name))}
        self._read: dict[str, tuple[Input, object]] = {}
        self._cases: dict[str, str] = {}  # the start of each case's keys, by the case's name
        headings = (e.case for page, _ in pages for e in page.entries if not e.is_further)
        self._first_case = next((h for h in headings if h and heading_role(h) is None), "")
        cells = {given.name: given.cell for given in inputs}
        mark = common_mark(i.cell for i in inputs if i.key.kind in (int, float) and not i.key.many)
        for page, notes in pages:
            for entry in (each for each in page.entries if not is_blank(each.input.cell)):
                given = _without_own_count(entry.input, cells)
                doubts = notes.doubts(unit_of_key(given.key.name))
                try:
                    self._add(entry, read_input(given, page.page.sheet.decimal or mark, doubts))
                    _require_count_to_agree(given, cells)
                except InputError as error:
                    fault = fault_at(given.place, error.text)
                    if isinstance(error, SheetNoteError):
                        fault = error.text
                    self._faults.append((None if entry.is_further else given.name, fault))

    def job(self, ignored: Sequence[Text]) -> Placed:
        values = {name: value for name, (_, value) in self._read.items()}
        if self._cases and self._first_case and self._first_case not in self._cases:
            values.setdefault("name", self._first_case)
        for case, start in self._cases.items():
            # A case's list replaces the job's, so it needs the items that it leaves as they are.
            own = (ITEM.match(name[len(start) :]) for name in values if name.startswith(start))
            lists = tuple(f"{found[1]}." for found in own if found)
            items = {start + name: values[name] for name in values if name.startswith(lists)}
            values = items | values | {f"{start}name": case}
        tables = unflatten((dotted_key(name)[0], value) for name, value in values.items())
        cells = tuple(given.record(value) for given, value in self._read.values())
        return Placed(tables, self._places, self._faults, SheetRecord(cells, tuple(ignored)))

    def _add(self, entry: Entry, value: object) -> None:
        """A key's second value must repeat the first, or belong to a case."""
        given = entry.input
        first, known = self._read.get(given.name, (None, None))
        rounding = _ROUNDING if first and first.stated_units != given.stated_units else 1e-12
        if first and _alike(known, value, rounding):
            return
        if entry.is_further and entry.case and is_key(f"cases.1.{given.name}"):
            taken = (int(name.split(".")[1]) for name in self._places if name.startswith("cases."))
            start = self._cases.setdefault(entry.case, f"cases.{max(taken, default=0) + 1}.")
            self._add(Entry(given._replace(name=start + given.name)), value)
        elif entry.is_further:
            raise InputError(_no_case(entry, self._places[given.name]))
        elif first:
            problem = Text(
                "{key} is given twice, with another value at {place}.",
                key=given.name,
                place=first.place,
            )
            raise InputError(problem)
        else:
            self._read[given.name], self._places[given.name] = (given, value), given.place


def _without_own_count(given: Input, cells: Mapping[str, object]) -> Input:
    """Drops a remark such as “×8” on a part whose count is 8."""
    item = ITEM.match(given.name)
    count = cell_text(cells.get(f"{item[0]}count")) if item else ""
    if not count.isdecimal():
        return given
    return given._replace(beside=[n for n in given.beside if factor_in(n.text) != int(count)])


def _require_count_to_agree(given: Input, cells: Mapping[str, object]) -> None:
    """Refuses a text that speaks of several pieces where one is counted, or the reverse."""
    part = found[0] if (found := re.match(r"load\.parts\.\d+\.", given.name)) else ""
    count = cell_text(cells.get(f"{part}count"))
    is_amount = given.name.startswith("load.") and given.key.name in _AMOUNTS
    is_uncounted = part and not count and cells.get(f"{part}shape") != "known"
    # In a table, all of a part's cells have the same texts. Its first cell answers for them.
    is_first = given.name == next((name for name in cells if name.startswith(part)), None)
    texts = given.of_row if is_first or given.key.name == "name" else given.beside
    notes = [note for note in texts if is_uncounted and says_several_pieces(note.text)]
    for note in (*given.labels, *given.beside) if is_amount else ():
        if says_total(note.text) if count not in ("", "1") else says_each(note.text) and not count:
            notes.append(note)
    if notes:
        raise SheetNoteError(notes[0].refusal(_OTHER_COUNT, count=count or 1).text)
    if given.name.startswith("load.") and given.key.name in _SUMS and given.cell != 0:
        # Beside a count of 8, “one per station” only explains the count.
        is_explained = given.key.name == "count" and count != "1"
        for note in (*given.labels, *(() if is_explained else given.beside)):
            if says_per_station(note.text):
                raise note.refusal(_ONE_STATION, name=given.name)


def _no_case(entry: Entry, first: Text) -> Text:
    if entry.case:
        cure = Text("Cases share one drive, and may differ only in load, duty, times and supply.")
    else:
        cure = Text("If one drive must pass both, give each a column under the name of its case.")
    return Text(
        "{key} has a second value, which differs from {first}. {cure} To size each by itself, give "
        "each a row under the keys, and run indexdrive batch. To leave one out, begin its heading "
        "with #.",
        key=entry.input.name,
        first=first,
        cure=cure,
    )


def _alike(one: object, other: object, tolerance: float) -> bool:
    if isinstance(one, int | float) and isinstance(other, int | float):
        return math.isclose(one, other, rel_tol=tolerance)
    return one == other

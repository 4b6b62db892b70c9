"""The values on each key's line, each with all that the line and its header say about it.

Every figure on a line is a value of its key, unless its column is headed as a note. One column
is the job's own. A value in any other column must repeat the job's, or belong to a named case.
"""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby, pairwise, takewhile
from typing import NamedTuple

from indexdrive.core.keys import Key
from indexdrive.core.names import fold
from indexdrive.core.text import Text
from indexdrive.drive.job_forms import dotted_key
from indexdrive.files.layout.inputs import Input
from indexdrive.files.layout.keys import Written, fits, is_key, whole_name, written_key
from indexdrive.files.layout.lines import Line
from indexdrive.files.layout.notes import KIN, Note, caption_unit, comments_on, label_unit
from indexdrive.files.layout.page import REACH, At, Page, Shown
from indexdrive.files.layout.words import (
    LONGEST_UNIT,
    Role,
    is_ditto,
    is_empty,
    is_letter_name,
    is_number,
    is_remark,
    is_unit,
    may_be_unit,
    typed_unit,
)
from indexdrive.files.sheets.cells import Unreadable, cell_text, is_blank
from indexdrive.files.sheets.stated_units import heading_unit, stated_unit
from indexdrive.files.sheets.units import UNITS, converted, unit_of_key

_AS_THE_LEFT = ("同左", "左に同じ", "←", "same")
_DASH_IN_CASE = Text(
    "a dash may mean zero, or the same as the first column. Type the value for this case."
)
_SAME_AS_WHICH = Text("this cell may repeat more than one cell. Type the value for this case.")
# Headings of numbers that go with a value or replace it, and so are no other case of it.
_NO_CASE = re.compile(
    r"q'?ty\.?|quantity|count|pcs|tol(erance|\.)?|±|factor|total|sum|[個員台係]数|数量|[公誤]?差|[合小]?計"
    r"|(old|new|previous|before|after|current)(value)?|rev\.?\w+|[新旧]値?|変更[前後]|[前今]回値?"
)


class Entry(NamedTuple):
    input: Input
    is_further: bool = False  # than the job's own column
    case: str = ""  # the heading of its column


class Block:
    """The lines of one column of keys. In our form, a unit that is typed replaces the one shown."""

    def __init__(self, lines: Sequence[Line], *, is_form: bool = False) -> None:
        self._is_form = is_form
        overall = _commonest_column(lines, least=1)
        self.lines: list[Line] = []
        for _, run in groupby(enumerate(lines), lambda pair: pair[1].row - pair[0]):
            adjoining = [line for _, line in run]
            usual = _commonest_column(adjoining, least=2) or overall
            for line in adjoining:
                line = replace(line, own=usual) if line.own is None else line
                self.lines.append(replace(line, cells=_before_other_table(line)))
        keyed = [line for line in self.lines if is_key(line.written.key)]
        self._units_under = defaultdict[int | None, set[str]](set)
        for line in keyed:
            self._units_under[line.section].add(unit_of_key(_key(line).name))
        beside = [
            each
            for line in lines
            if _is_numeric(line) and _figures(line)
            for each in line.cells
            if not is_number(each.cell) and stated_unit(each.cell, surely=True)
        ]
        units = Counter(column for column, cell in beside if is_unit(cell))
        texts = Counter(column for column, _ in beside)
        self._of_units = {n for n, count in units.items() if count > max(texts[n] / 2, 1)}
        self._of_texts = texts.keys() | {
            n for line in keyed for n, _ in line.cells if any(f.column < n for f in _figures(line))
        }
        self._of_remarks = {n for n, cell in beside if not (is_unit(cell) or may_be_unit(cell))}
        self._of_phrases = self._of_remarks - units.keys()
        further = {
            (n, cell) for line in keyed if _is_numeric(line) for n, cell in _figures(line)[1:]
        }
        self._further = {
            n for n, cell in further if not (n in self._of_remarks and typed_unit(cell))
        }

    def entries(self, line: Line) -> list[Entry]:
        """Returns the line's own value, which may be empty, and then any further values."""
        values = self._values(line)
        is_headed = line.own is not None and bool(line.headings(line.own))
        is_dashed = any(n == line.own and is_empty(cell) for n, cell in line.cells)
        own = next((each for each in values if each.column == line.own), None) or next(
            (
                each
                for each in values
                if each.column not in self._further
                and not is_dashed
                and not (is_headed and line.headings(each.column))
            ),
            Shown(line.own or line.column + 1, None),
        )
        first = self._input(line, own, values)
        entries = [Entry(first, False, self._case_name(line, own.column))]
        for value in (each for each in values if each != own):
            given = self._input(line, value, values)
            # A bare number beside a value in another unit may be meant in that unit.
            remarks = [*given.remarks, *(Note(first.place, unit) for unit in first.stated_units)]
            case = self._case_name(line, value.column)
            entries.append(Entry(given._replace(remarks=remarks), True, case))
        columns = [own.column, *(each.column for each in values if each != own)]
        entries += self._cases_without_figure(line, dict(zip(columns, entries, strict=True)))
        page = line.page
        page.assign(Role.VALUE, line.row, (each.column for each in values))
        page.assign(Role.LABEL, line.row, [line.column, *(n for n, _ in line.labels())])
        page.assign(Role.UNIT, line.row, (n for n, cell in line.cells if is_unit(cell)))
        page.assign(Role.NOTE, line.row, (n for n, _ in line.cells))
        return entries

    def _cases_without_figure(self, line: Line, entries: dict[int, Entry]) -> Iterator[Entry]:
        """Yields the cases that repeat the cell on their left, or that have a dash.

        `entries` go by column, the job's own first.
        """
        page, row = line.page, line.row
        (start, first), *_ = entries.items()
        left = first
        for column in range(start + 1, min(start + REACH, page.width)):
            cell, case = page.cell(row, column), self._case_name(line, column)
            if column in entries:
                left = entries[column]
            elif not case or line.role_of(column) or page.role(row, column) is Role.KEY:
                continue
            elif is_blank(cell):
                left = first
            elif is_empty(cell):
                # A case may have no work torque, but never has no inertia or speed.
                may_be_zero = unit_of_key(first.input.key.name) in ("N·m", "N")
                is_open = may_be_zero and is_key(f"cases.1.{first.input.name}")
                if is_open and column in self._further and first.input.cell not in (None, 0):
                    yield _refused(first.input, page.place(row, column), cell, _DASH_IN_CASE)
            elif left is not first and fold(cell_text(cell)) == "same":
                yield _refused(first.input, page.place(row, column), cell, _SAME_AS_WHICH)
            elif left is not first and (
                page.at(row, column) == page.at(row, column - 1)
                or fold(cell_text(cell)) in _AS_THE_LEFT
            ):
                yield left._replace(case=case)

    def _case_name(self, line: Line, column: int) -> str:
        """Returns a column's heading, if that can be the name of a case."""
        headings = (cell for _, cell in line.headings(column))
        names = [
            cell_text(cell)
            for cell in headings
            if self._is_name(cell) or not (is_unit(cell) or is_empty(cell))
        ]
        is_case = names and not (self._is_form or _NO_CASE.fullmatch(fold(names[-1])))
        return names[-1] if is_case else ""

    def _is_name(self, word: object) -> bool:
        """Whether a word in a heading names one of several cases, though it may spell a unit."""
        return bool(self._further) and is_letter_name(word)

    def _values(self, line: Line) -> list[Shown]:
        """Returns the line's figures, and any other text that stands where values do."""
        if line.written.value != "":
            return [] if is_empty(line.written.value) else [Shown(line.column, line.written.value)]
        figures, is_numeric = _figures(line), _is_numeric(line)
        cells = [
            Shown(column, cell)
            for column, cell in _open_cells(line)
            if not (is_numeric and is_unit(cell) and not cell_text(cell)[0].isdigit())
            or (column == line.own and is_ditto(cell))
            if fold(cell_text(cell)) not in _AS_THE_LEFT
        ]
        if not is_numeric and any(column == line.own for column, _ in cells):
            # After the value, a word in a column of remarks is a remark, even “yes” or “A-123”.
            remarks = {n for n in self._of_remarks if n > (line.own or 0) and not line.headings(n)}
            cells = [each for each in cells if each.column not in remarks]
        start = figures[0].column if figures and is_numeric else REACH + line.column
        values = [
            each
            for each in cells
            if each in figures
            or (each.column == line.own and each.column < start)
            or (each.column in self._further and (line.headings(each.column) or not is_numeric))
        ]
        # With none of those, a text was meant for the value unless others use its column for notes.
        others = [
            Shown(column, cell)
            for column, cell in cells
            if column not in self._of_texts
            if not any((line.own or REACH) < n < column for n in self._of_units) or is_numeric
            if not is_numeric
            or column < (line.own or REACH)
            or re.match(r".?.?\d", cell_text(cell))
        ]
        return [each for each in values or others[:1] if not is_empty(each.cell)]

    def _input(self, line: Line, value: Shown, values: Sequence[Shown]) -> Input:
        page, row, key = line.page, line.row, _key(line)
        name, place = whole_name(line.written.key), page.place(row, value.column)
        if value.cell is None:
            return Input(name, key, place)
        ours, source = unit_of_key(key.name), page.repeated_row(row, value.column)
        # A ditto mark repeats a like key's value. Among cases it might mean either neighbour.
        if len(values) > 1 or not all(_is_like(line, n) for n in range(source, row)):
            source = row
        cell = value.cell if source == row else page.cell(source, value.column)
        if is_ditto(cell) and len(values) > 1:
            cell = Unreadable(cell_text(cell), _SAME_AS_WHICH)
        before, after = _beside(line, value, values)
        left = _notes(line, line.labels())
        over = [
            Note(page.place(n, value.column), cell_text(c)) for n, c in line.headings(value.column)
        ]
        over = [each for each in over if not self._is_name(label_unit(each.text, ours))]
        units = [line.written.unit, *(label_unit(each.text, ours) for each in (*before, *over))]
        # Left of a key, “m” is as likely a symbol as metres. It then counts as a remark.
        shown = [
            label_unit(each.text, ours)
            for each in left
            if not re.fullmatch("[a-z]", fold(each.text))
        ]
        if self._is_form:
            shown = [unit for unit in shown if ours and converted(1, unit, ours) != 1]
        shown += [_unit(line, n, surely=line.role_of(n) is Role.UNIT) for n, _ in after]
        units += [u for u in shown if not (self._is_form and typed_unit(cell) and u == ours)]
        is_bare = not (any(units) or typed_unit(cell))
        if line.section is not None:
            title = page.cell(line.section, line.column)
            # Over keys that are all in one unit, any words are about those keys.
            is_about_all = ours and self._units_under[line.section] == {ours}
            unit = caption_unit(title, ours) or (label_unit(title, ours) if is_about_all else "")
            if unit and (is_bare or converted(1, unit, ours)):
                units.append(unit)
                page.assign(Role.HEADER, line.section, [line.column])
        words = _notes(
            line, (e for e in after if ours and self._is_in_place_of_unit(line, value, e))
        )
        own = [value.column, *(n for n, _ in after)]
        comments = comments_on(page, ((row, n) for n in own))
        heading = [(row, n) for n in (line.column, *(n for n, _ in line.labels()))]
        heading += [(n, value.column) for n, _ in line.headings(value.column)]
        remarks = _notes(line, [*after, Shown(line.column, page.cell(row, line.column))])
        remarks += [*_units_above(line, value.column), *comments, *comments_on(page, heading)]
        labels = [*before, *left, *over]
        code, stated = page.number_format(source, value.column), dict.fromkeys(filter(None, units))
        beside = [*_notes(line, after), *comments]
        of_row = [] if self._is_form else [*before, *left, *beside, *_notes(line, [value])]
        word = words[0] if words else None
        return Input(name, key, place, cell, code, [*stated], labels, remarks, beside, of_row, word)

    def _is_in_place_of_unit(self, line: Line, value: Shown, text: Shown) -> bool:
        """Whether a word that we do not know as a unit stands where the value's unit would."""
        if line.role_of(text.column) is not None or not stated_unit(text.cell, surely=True):
            return False
        if text.column in self._of_units:
            return len(cell_text(text.cell)) <= LONGEST_UNIT
        is_open = not line.headings(text.column) and text.column not in self._of_phrases
        return is_open and text.column == value.column + 1 and may_be_unit(text.cell)


def named_line(page: Page, key: str, at: At, named: set[At]) -> Line:
    """Returns the line of a cell that is named for a key, as if the key stood left of that cell."""
    row, column = at

    def is_under_its_number(n: int) -> bool:
        return is_number(page.cell(n - 1, column)) and not is_number(page.cell(n + 1, column))

    # Its heading is over this value and any others. A unit may have a row of its own under that.
    above = [
        n
        for n in range(row - 1, max(row - REACH, -1), -1)
        if not (is_blank(cell := page.cell(n, column)) or is_number(cell) or (n, column) in named)
    ]
    header = above[: 2 if above and is_unit(page.cell(above[0], column)) else 1]
    header = [n for n in header if not (is_unit(page.cell(n, column)) and is_under_its_number(n))]
    header += [row + 1] * (is_unit(page.cell(row + 1, column)) and is_under_its_number(row + 1))
    for each in header:
        page.assign(Role.HEADER, each, [column])
    cells = [each for each in page.after(row, column) if (row, each.column) not in named]
    after = list(takewhile(lambda each: not is_number(each.cell), cells))
    # Before a later number, only a unit is still about this value.
    after = after if after == cells else list(takewhile(lambda each: is_unit(each.cell), after))
    return Line(page, row, column, Written(key, value=page.cell(*at)), after, header[::-1], column)


def _refused(given: Input, place: Text, cell: object, reason: Text) -> Entry:
    return Entry(Input(given.name, given.key, place, Unreadable(cell_text(cell), reason)), True)


def _key(line: Line) -> Key:
    return dotted_key(line.written.key)[1]


def _is_numeric(line: Line) -> bool:
    return is_key(line.written.key) and _key(line).kind in (int, float)


def _is_like(line: Line, row: int) -> bool:
    """Whether the key in another row is in the same unit as the line's."""
    key = written_key(cell_text(line.page.cell(row, line.column))[:200]).key
    return is_key(key) and unit_of_key(dotted_key(key)[1].name) == unit_of_key(_key(line).name)


def _open_cells(line: Line) -> list[Shown]:
    """Returns the cells whose heading lets them be a value."""
    return [each for each in line.cells if line.role_of(each.column) not in (Role.NOTE, Role.UNIT)]


def _figures(line: Line) -> list[Shown]:
    """Returns the cells that are surely values of the line's key."""
    key = _key(line)
    figures = [each for each in _open_cells(line) if fits(key, each.cell)]
    return figures[:1] + [each for each in figures[1:] if not _is_other_quantity(key, each.cell)]


def _is_other_quantity(key: Key, cell: object) -> bool:
    """Whether a number has a unit of another kind than the key's, as “8 stations” after a time."""
    unit, ours = typed_unit(cell), unit_of_key(key.name)
    if unit in UNITS[""] and key.kind is float:  # A ratio or a factor counts nothing.
        return unit not in ("倍", "times")
    kinds = {kind for kind in UNITS if converted(1, unit, kind)} if unit else set()
    return bool(kinds) and kinds.isdisjoint([ours, *KIN.get(ours, ())])


def _commonest_column(lines: Iterable[Line], least: int) -> int | None:
    """Returns the column in which most numbers stand, if there are `least` numbers."""
    votes = Counter(n for line in lines if _is_numeric(line) for n, _ in _figures(line)[:1])
    return min(votes, key=lambda n: (-votes[n], n)) if votes.total() >= least else None


def _before_other_table(line: Line) -> Sequence[Shown]:
    """Right of the values, a text that stands apart and labels a number begins another table."""
    filled = {each.column for each in line.cells}
    for index, (label, number) in enumerate(pairwise(line.cells)):
        is_apart = label.column > (line.own or REACH) and label.column - 1 not in filled
        if (
            is_apart
            and is_number(number.cell)
            and not (is_number(label.cell) or is_unit(label.cell) or line.role_of(label.column))
        ):
            return line.cells[:index]
    return line.cells


def _beside(line: Line, value: Shown, values: Sequence[Shown]) -> tuple[list[Note], list[Shown]]:
    """Returns the labels before a value, and the units and remarks after it.

    Of several values, each has the unit that follows it. Cases that have none share the line's.
    """
    texts = [each for each in line.cells if each not in values and not is_number(each.cell)]
    before = [
        each
        for each in texts
        if each.column < values[0].column and line.role_of(each.column) in (None, Role.KEY)
    ]
    after = [
        each
        for each in texts
        if each.column > values[0].column or line.role_of(each.column) is Role.UNIT
    ]
    if len(values) > 1:
        following = (each for each in line.cells if each.column > value.column)
        own = list(takewhile(lambda each: is_unit(each.cell) or is_ditto(each.cell), following))
        if own or not line.headings(value.column):
            return _notes(line, before if value == values[0] else ()), own
    return _notes(line, before), after


def _unit(line: Line, column: int, *, surely: bool) -> str:
    row, own = line.row, stated_unit(line.page.cell(line.row, column))
    while row and (is_ditto(cell := line.page.cell(row, column)) or is_blank(cell)):
        row -= 1
    above, ours = (
        stated_unit(line.page.cell(row, column), surely=surely),
        unit_of_key(_key(line).name),
    )
    # After a length, " is the inch. Under another length's unit it reads two ways, and is refused.
    if row != line.row and own and ours == "mm":
        return (
            own
            if converted(1, above, ours) in (None, converted(1, own, ours))
            else f"{own} {above}"
        )
    return above


def _units_above(line: Line, column: int) -> Iterator[Note]:
    """Yields the units of like keys just above. CSV keeps a merged unit only in its first row."""
    page = line.page
    for near in range(max(line.column - 2, 0), column + 3):
        for row in range(line.row - 1, max(line.row - REACH, -1), -1):
            below = page.cell(row + 1, near)
            is_same = is_blank(below) or is_ditto(below) or fold(cell_text(below)) in _AS_THE_LEFT
            if not (is_same and _is_like(line, row)):
                break
            if heading_unit(page.cell(row, near)) and not is_number(page.cell(row, near)):
                yield Note(page.place(row, near), cell_text(page.cell(row, near)))


def _notes(line: Line, cells: Iterable[Shown]) -> list[Note]:
    texts = (each for each in cells if isinstance(each.cell, str) and not is_remark(each.cell))
    return [Note(line.page.place(line.row, column), str(cell)) for column, cell in texts]

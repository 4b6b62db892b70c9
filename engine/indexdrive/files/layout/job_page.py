"""All that one sheet gives to a job, and the faults of its cells that have no role."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field, replace

from indexdrive.core.errors import InputError
from indexdrive.core.text import LANGUAGES, Text
from indexdrive.drive.job_forms import dotted_key
from indexdrive.files.layout.across import headers, is_any_key, table_at
from indexdrive.files.layout.keys import (
    fits,
    holds_key,
    holds_mistyped_key,
    is_key,
    item_key,
    named_key,
    resembles_key,
    written_key,
)
from indexdrive.files.layout.lines import Line, lines_of
from indexdrive.files.layout.notes import Note, comments_on, notes_outside_cells
from indexdrive.files.layout.page import Page, ignored_parts, ignored_sheets
from indexdrive.files.layout.values import Block, Entry, named_line
from indexdrive.files.layout.words import (
    Role,
    first_cell,
    heading_role,
    is_empty,
    is_number,
    is_remark_row,
)
from indexdrive.files.placed import fault_at
from indexdrive.files.sheets.cells import Unreadable, cell_text, is_blank

_RANGE_WIDTH = 4  # key, value, unit and meaning; a form's results stand further right
_MOST_KEYS, _MOST_FAULTS = 10_000, 50
_NO_INPUTS = re.compile(r"(?i)history|revisions|change ?log|results|履歴|来歴|結果")  # titles
_FARTHEST = 1000  # rows below the last key, where a value with no key is still looked for


@dataclass
class JobPage:
    page: Page
    entries: list[Entry] = field(default_factory=list)
    faults: list[tuple[str | None, Text]] = field(default_factory=list)
    _lines: list[Line] = field(default_factory=list)
    _own_columns: set[int] = field(default_factory=set)  # of tables, with no key over them

    def refuse(self, place: Text, problem: Text, key: str | None = None) -> None:
        if len(self.faults) < _MOST_FAULTS:
            self.faults.append((key, fault_at(place, problem)))

    def read_range(self, top: int, column: int) -> list[Note]:
        """Reads keys, values and units in adjoining columns, and returns the notes among them."""
        page, rows = self.page, range(top, len(self.page.sheet.rows))
        keyed = [row for row in rows if holds_key(page.own(row, column))] or [rows.stop]
        lines = []
        for line in lines_of(page, column, keyed, rows, _RANGE_WIDTH):
            # A number further right is not in the range, unless a heading or a unit says so.
            is_value = line.headings(column + 2) or not is_number(page.cell(line.row, column + 1))
            cells = [
                e
                for e in line.cells
                if e.column < column + 2 + bool(is_value) or not is_number(e.cell)
            ]
            lines.append(replace(line, cells=cells, own=column + 1))
        self._read(lines, is_form=True)
        self.refuse_values_without_key()
        notes = list(self.notes(range(column, column + _RANGE_WIDTH - 1)))
        for row in rows:
            page.assign(Role.LABEL, row, range(column + _RANGE_WIDTH))
        return notes

    def read_keys(self, items: Counter[str]) -> None:
        """Reads keys wherever they stand. `items` counts those of each list so far."""
        page, down = self.page, defaultdict(list)
        found = [(row, n) for row, n, cell in page.without_role() if is_any_key(cell)]
        if len(found) > _MOST_KEYS:
            raise InputError(
                Text("{sheet} has over {limit} keys.", sheet=page.sheet.name, limit=_MOST_KEYS)
            )
        for row in dict.fromkeys(row for row, _ in found):
            for columns in list(headers(page, row)):
                self._read_table(row, columns, items)
        for row, column in found:
            if page.role(row, column) is None and holds_key(page.own(row, column)):
                down[column].append(row)
                page.assign(Role.KEY, row, [column])
        for column, keyed in sorted(down.items()):
            # The first column of keys is the main one. Any other ends where its labels do.
            is_main, end = column == next(iter(down)), keyed[-1] + 1
            while not is_blank(page.own(end, column)):
                end += 1
            rows = range(len(page.sheet.rows))
            rows = rows[: end + _FARTHEST] if is_main else rows[max(keyed[0] - 2, 0) : end]
            lines = [e for e in lines_of(page, column, keyed, rows) if is_main or e.written.key]
            self._read(lines, is_form=_is_our_form(page, column))

    def read_names(self) -> None:
        """Reads the cells that are named for keys. A key beside such a cell takes precedence."""
        cells = []
        for name, at in self.page.sheet.names.items():
            try:
                if (key := named_key(name)) and self.page.role(*at) in (None, Role.NOTE):
                    cells.append((key, at))
            except InputError as error:
                self.refuse(self.page.place(*at), error.text)
        for key, at in cells:
            line = named_line(self.page, key, at, {at for _, at in cells})
            self.entries += Block([line]).entries(line)

    def _read(self, lines: Sequence[Line], *, is_form: bool) -> None:
        block = Block(lines, is_form=is_form)
        self._lines += block.lines
        for line in (line for line in block.lines if is_key(line.written.key)):
            self.entries += block.entries(line)
            # A # at the start of the row may or may not be meant for the key.
            start = line.labels()[-1:]
            if start and line.cells and is_remark_row(start[0][1:]) and not is_form:
                problem = Text(
                    "This row begins with #, but its key does not. To leave the key out, put # "
                    "before the key. To use the key, delete the #."
                )
                self.refuse(self.page.place(line.row, start[0].column), problem)

    def _read_table(self, header: int, columns: Sequence[int], items: Counter[str]) -> None:
        page, table = self.page, table_at(self.page, header, columns)
        page.assign(Role.KEY, header, table.keys)
        headed = (n for n, cell in enumerate(table.sheet.rows[header]) if not is_blank(cell))
        page.assign(
            Role.HEADER, header, (n for n in headed if not holds_mistyped_key(table.heading(n)))
        )
        page.roles.update({at: Role.LABEL for at in table.stating if at not in page.roles})
        values = [row for row, role in table.rows.items() if role is Role.VALUE]
        refused: set[int] = set()  # columns
        for row in values:
            inputs = [
                (n, table.input(row, n), item_key(table.keys[n][0])) for n in table.filled(row)
            ]
            items.update({item[0] for _, _, item in inputs if item})
            for column, given, item in inputs:
                name = f"{item[0]}.{items[item[0]]}.{item[1]}" if item else given.name
                remarks = [*given.remarks, *(doubt.note for doubt in table.doubts(row, column))]
                is_further = not item and row != values[0]
                self.entries.append(Entry(given._replace(name=name, remarks=remarks), is_further))
            of_items = any(item for _, _, item in inputs)
            for column, problem in table.values_without_key(row, of_parts=of_items):
                if column not in refused:
                    self.refuse(page.place(row, column), problem)
                refused.add(column)
        for row, role in table.rows.items():
            filled = [n for n, cell in enumerate(table.sheet.rows[row]) if not is_blank(cell)]
            # A text that is alone below the table may be a note on the whole sheet.
            is_footnote = role is Role.NOTE and len(filled) < 2 and row > max(values, default=0)
            own = [n for n in filled if role is Role.VALUE and table.is_own(n)]
            self._own_columns.update(own)
            page.assign(role, row, () if is_footnote else filled)

    def refuse_values_without_key(self) -> None:
        """Refuses a value in the column of values whose label is no key."""
        page = self.page
        for line in (line for line in self._lines if not is_key(line.written.key)):
            column = line.own or line.column + 1
            label, value = page.own(line.row, line.column), page.own(line.row, column)
            is_free = page.role(line.row, column) is None and column in dict(line.cells)
            is_note = heading_role(label) is Role.NOTE or self._is_below_the_inputs(line.row)
            if is_free and not (is_note or is_empty(value)):
                self._refuse_label(line.row, line.column, value)

    def _is_below_the_inputs(self, row: int) -> bool:
        """Whether a title such as “Results” stands between the last key and this row."""
        keyed = (line.row for line in self._lines if line.row < row and is_key(line.written.key))
        rows = self.page.sheet.rows
        for above in range(row - 1, max(keyed, default=row), -1):
            if _NO_INPUTS.search(cell_text(first_cell(rows[above]))):
                return True
            is_alone = sum(not is_blank(cell) for cell in rows[above]) == 1
            if is_alone and first_cell(rows[above - 1]) is None:
                break  # Another title begins another section.
        return False

    def refuse_cells_without_role(self) -> None:
        """Refuses a mistyped key, and a number that may be meant for a key that has no value."""
        self.refuse_values_without_key()
        page = self.page
        for row, column, cell in page.without_role(Role.NOTE):
            if holds_mistyped_key(cell) and not is_remark_row(page.sheet.rows[row]):
                has_more = any(page.role(row, n) is None for n, _ in page.after(row, column))
                near = (page.cell(row + 1, column), page.cell(row, column + 1))
                if has_more or any(map(is_number, near)):
                    self._refuse_label(row, column)
        beside_values = {
            column
            for line in self._lines
            if any(page.role(line.row, n) is Role.VALUE for n, _ in line.cells)
            for column, cell in line.cells
            if is_number(cell)
        }
        with_values = {line.column for line in self._lines if line.cells}
        for line in self._lines:
            row, column = line.row, line.column
            if is_key(line.written.key) and Role.VALUE not in (
                page.role(row, n) for n, _ in line.cells
            ):
                near_by = [(row + n, column) for n in (1, 2, 3)]
                # Left of keys that have values, numbers only count the rows.
                near_by += [(row, column - 1)] * bool(with_values and column not in with_values)
                self._require_no_value_aside(line, beside_values)
                for at in near_by:
                    if is_number(page.cell(*at)) and page.role(*at) is None:
                        problem = Text("A value goes right of its key, or below it.")
                        self.refuse(page.place(*at), problem)

    def _require_no_value_aside(self, line: Line, beside_values: Collection[int]) -> None:
        """Refuses the only number of a key that has no value.

        Columns with numbers beside other keys' values hold limits or defaults, and are exempt.
        """
        numbers = [each for each in line.cells if is_number(each.cell)]
        if (
            len(numbers) == 1
            and numbers[0].column not in beside_values
            and cell_text(numbers[0].cell) != "0"
            and fits(dotted_key(line.written.key)[1], numbers[0].cell)
        ):
            headings = (cell_text(cell) for _, cell in line.headings(numbers[0].column))
            if not any(
                re.search(r"(?i)^[#＃]|example|default|既定|初期|例|date|日付|rev|no\b", each)
                for each in headings
            ):
                problem = Text(
                    "{key} has no value, but has this number on its line. Move the number to the "
                    "column of values, or begin its heading with #.",
                    key=line.written.key,
                )
                self.refuse(self.page.place(line.row, numbers[0].column), problem)

    def _refuse_label(self, row: int, column: int, value: object = None) -> None:
        label, place = self.page.own(row, column), self.page.place(row, column)
        self.page.roles[row, column] = Role.KEY
        if isinstance(label, Unreadable):
            self.refuse(place, label.reason)
        elif is_blank(label):
            problem = Text(
                "The value “{value}” has no key. Type its job key here. If the value is not part "
                "of the job, type # here.",
                value=cell_text(value)[:60],
            )
            self.refuse(place, problem)
        elif item_key(label):
            problem = Text(
                "“{label}” is no whole job key. Write such keys across a row, and give each item a "
                "row below them.",
                label=label,
            )
            self.refuse(place, problem)
        else:
            try:
                dotted_key(written_key(cell_text(label)[:200]).key)
            except InputError as error:
                cure = Text("If the value is not part of the job, begin its label with #.")
                unknown = Text("“{label}” is no job key.", label=cell_text(label)[:60])
                problem = error.text if resembles_key(cell_text(label)[:200]) else unknown
                self.refuse(place, Text("{problem} {cure}", problem=problem, cure=cure))

    def notes(self, columns: range | None = None) -> Iterator[Note]:
        """Yields the titles and footnotes: texts that have no role, and label no other number."""
        page = self.page
        top = min((row for row, _ in page.roles), default=0)
        if columns is None:
            read = {row for (row, _), role in page.roles.items() if role is not Role.NOTE}
            yield from notes_outside_cells(page.sheet)
            yield from comments_on(page, (at for at in page.sheet.comments if at[0] not in read))
        for row, column, cell in page.without_role():
            cells = page.sheet.rows[row]
            near = [*((row, n) for n in range(len(cells))), (row + 1, column)]
            others = (page.own(*at) for at in near if at not in page.roles)
            is_of_table = any(map(is_number, others)) and (
                row >= top or _is_listed(page, row, column)
            )
            is_asked = columns is None or column in columns
            if is_asked and isinstance(cell, str) and not (is_remark_row(cells) or is_of_table):
                yield Note(page.place(row, column), cell)

    def ignored(self) -> list[Text]:
        """Names the rows of which nothing was read, and the other columns with unread numbers."""
        if not self.entries:
            return ignored_sheets([self.page.sheet])
        used = {row for (row, _), role in self.page.roles.items() if role is not Role.NOTE}
        unread = list(self.page.without_role(Role.NOTE))
        columns = {column for row, column, cell in unread if row in used and is_number(cell)}
        return ignored_parts(
            self.page.sheet, {row for row, _, _ in unread} - used, columns | self._own_columns
        )


def _is_listed(page: Page, row: int, column: int) -> bool:
    """Whether a text labels one of several numbers in a column, as no title does."""
    is_labelled = [
        isinstance(page.own(n, column), str) and type(page.own(n, column + 1)) in (int, float)
        for n in (row, row - 1 if row else 1, row + 1)
    ]
    return is_labelled[0] and any(is_labelled[1:])


def _is_our_form(page: Page, column: int) -> bool:
    """Whether this is our form as CSV has it, which keeps no names."""
    header = {cell_text(cell) for _, cell in page.after(1, column - 2)}
    words = (Text("Key"), Text("Value"), Text("Unit"))
    return any(
        {word.render(lang) for word in (*words, last)} <= header
        for lang in LANGUAGES
        for last in (Text("Meaning"), Text("Input item"))
    )

"""The sheets of a catalog workbook: which hold a table, and the rows of each."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import suppress
from difflib import get_close_matches
from itertools import chain, pairwise

from indexdrive.core.errors import InputError, unknown_name
from indexdrive.core.key_choices import choice_named
from indexdrive.core.key_reader import read_value
from indexdrive.core.keys import Key
from indexdrive.core.names import fold, plain
from indexdrive.core.text import Text
from indexdrive.files.layout.inputs import SheetNoteError
from indexdrive.files.layout.notes import Note, comments_on, notes_outside_cells
from indexdrive.files.layout.page import ignored_parts
from indexdrive.files.layout.table import Table, header_row
from indexdrive.files.layout.words import (
    Role,
    heads_records,
    is_empty,
    is_number,
    is_remark,
    is_unit,
)
from indexdrive.files.sheets.cells import cell_text, is_blank
from indexdrive.files.sheets.sheet import Sheet
from indexdrive.files.sheets.stated_units import split_heading
from indexdrive.files.sheets.units import converted, unit_of_key

_REMARKS = (
    r"^[#※]|(?<![a-z])(?:notes?|remarks?|comments?|memos?|descriptions?|bemerkung(?:en)?)(?![a-z])"
    r"|備考|摘要|メモ|コメント|注記|注釈|注意|特記|補足|説明|^注$|^ノ-ト"
)
_READ_ME = (
    r"read[ _-]?me|instructions?|how[ _-]?to|(?<![a-z])(?:help|guide|info|cover|usage|contents)"
    r"|history|change[ _-]?log|revisions?"
    r"|はじめに|初めに|お?読み|使い方|使用方法|記入|履歴|表紙|目次|凡例"
)
_FIGURE_WITH_UNIT = re.compile(r"\d ?([a-z/°][a-z/]*(?:-1)?|回転|度|分割)", re.IGNORECASE)
_WORDS = re.compile(r"[A-Z]{2,}\d*|(?i:modified \w+|cycloidal|harmonic)|変形(?:正弦|台形|等速度?)")
_STANDARD_CURVE = "MS"
_TORQUE_OR_FORCE = ("trip_min", "trip_max")  # by the limiter's series
_LOST_CONDITION = Text(
    "{place} says “{note}”, but this row has no {field}, and so would hold for any. Give the row "
    "its value in a column {field}. If that text is about something else, begin it with #."
)


def may_hold_ratings(sheet: Sheet, tables: Collection[str], fields: Collection[str]) -> bool:
    """Whether a sheet that has no table's name must be refused, since it may be meant for one."""
    name, rows = fold(sheet.name), [[c for c in row if not is_blank(c)] for row in sheet.rows]
    if is_remark(sheet.name) or not any(rows):
        return False
    has_numbers = any(is_number(cell) for row in rows for cell in row)
    is_headed = any(sum(_field(cell) in fields for cell in row) > 1 for row in rows)
    if has_numbers and (is_headed or name.startswith(tuple(tables))):
        return True
    if _is_remarks(sheet.name) or re.search(_READ_ME, plain(sheet.name), re.IGNORECASE):
        return False
    is_text = all(len(row) < 2 and not any(_field(c) in fields for c in row) for row in rows)
    return not is_text or bool(get_close_matches(name, tables, n=1, cutoff=0.75))


class SheetTable:
    """One table of a catalog. Its rows and faults have the numbers that the sheet shows."""

    def __init__(self, sheet: Sheet, keys: Mapping[str, Key], notes: Iterable[Note]) -> None:
        filled = (n for n, row in enumerate(sheet.rows) if not all(map(is_blank, row)))
        header = header_row(sheet, lambda cell: _field(cell) in keys)
        header = next(filled, 0) if header is None else header
        names = dict(enumerate(map(_field, sheet.rows[header] if sheet.rows else ())))
        columns = {n: (name, keys[name]) for n, name in names.items() if name in keys}
        self._table, self._keys = Table(sheet, header, columns, notes), keys
        self.faults: dict[
            tuple[int, Text], tuple[int, Text]
        ] = {}  # a column's like faults come once
        rows = (row for row, role in self._table.rows.items() if role is Role.VALUE)
        self.rows = {row + 1: fields for row in rows if (fields := self._read_row(row))}
        for row in self._table.rows:
            self._refuse_unknown_columns(row)

    def ignored(self) -> list[Text]:
        return ignored_parts(self._table.sheet, self._table.ignored_rows())

    def blank_conditions(self, conditions: Collection[str]) -> Iterator[Text]:
        """Warns of each empty condition under a filled one, where it may be meant as a ditto."""
        for (_, above), (number, row) in pairwise(self.rows.items()):
            for column, (name, key) in self._table.keys.items():
                if name in conditions and not key.required and name in above and name not in row:
                    yield Text(
                        "{place} is empty, so this row holds for any {field}, not only for "
                        "{above}. If you mean the same as above, type {above}.",
                        place=self._table.page.place(number - 1, column),
                        field=name,
                        above=above[name],
                    )

    def refuse_lost_conditions(self, conditions: Collection[str]) -> None:
        """Refuses a row that would hold for any speed or curve, where a text names just one."""
        table = self._table
        open_keys = [k for n, k in self._keys.items() if n in conditions and not k.required]
        texts = self._texts() if open_keys else {}
        for key in open_keys:
            general = [note for note in texts[None] if _values_named(key, note.text)]
            for row in (number - 1 for number in self.rows):
                # Released versions read a row whose remark names only the standard curve.
                own = (n for n in texts[row] if _values_named(key, n.text) - {_STANDARD_CURVE})
                is_given = any(table.keys[n][0] == key.name for n in table.filled(row))
                if not is_given and (note := next(chain(own, general), None)):
                    problem = note.refusal(_LOST_CONDITION, field=key.name).text
                    self.faults.setdefault((0, problem), (row + 1, problem))

    def _texts(self) -> Mapping[int | None, list[Note]]:
        """Returns each row's remarks. None has the titles, headings and footnotes."""
        table, texts = self._table, defaultdict[int | None, list[Note]](list)
        texts[None] = notes_outside_cells(table.sheet)
        for row, cells in enumerate(table.sheet.rows):
            of_row = texts[row if row + 1 in self.rows else None]
            for column, cell in enumerate(() if table.is_remark(row) else cells):
                is_left_out = row >= table.header and is_remark(table.heading(column))
                is_field = row + 1 in self.rows and column in table.keys
                if isinstance(cell, str) and not (is_left_out or is_field or is_remark(cell)):
                    of_row.append(Note(table.page.place(row, column), cell))
                # The template's headings have comments that list every choice.
                if row != table.header and not is_left_out:
                    of_row += comments_on(table.page, [(row, column)])
        return texts

    def _read_row(self, row: int) -> dict[str, object]:
        fields: dict[str, object] = {}
        for column in self._table.filled(row):
            name = self._table.keys[column][0]
            try:
                if name in fields:
                    raise InputError(Text("{key} is given twice.", key=name))
                fields[name] = self._read(row, column)
            except SheetNoteError as error:
                self.faults.setdefault((0, error.text), (row + 1, error.text))
            except InputError as error:
                self._refuse(row, column, error.text)
        return fields

    def _read(self, row: int, column: int) -> object:
        name, key = self._table.keys[column]
        if name in _TORQUE_OR_FORCE:
            with suppress(InputError):
                force = self._table.read(row, column, "N")
                if self._table.input(row, column).stated_units:
                    return force
            return self._table.read(row, column, "N·m")
        value = self._table.read(row, column)
        return read_value(key, value, name) if key.choices else value

    def _refuse_unknown_columns(self, row: int) -> None:
        """Any column but one of remarks or units may be a misspelt one that holds ratings."""
        table = self._table
        is_open = table.rows[row] is Role.VALUE or not table.is_remark(row)
        for column, cell in enumerate(table.sheet.rows[row] if is_open else ()):
            heading = table.own_heading(column)
            is_known = column in table.keys or column in table.unit_columns or _is_remarks(heading)
            if is_known or is_empty(cell) or heads_records(heading):
                continue
            if table.rows[row] is not Role.VALUE and not is_number(cell):
                continue
            if heading or not (is_unit(cell) and table.units(row, column - 1)):
                problem = unknown_name(Text("Field"), _field(heading), self._keys).text
                cure = Text("{problem} Begin a column of your own with #.", problem=problem)
                if heading:
                    self._refuse(table.header, column, cure)
                elif not any(n == column for n, _ in self.faults):
                    self._refuse(row, column, table.no_key(row, column))

    def _refuse(self, row: int, column: int, problem: Text) -> None:
        place = self._table.place(row, column)
        fault = Text("{name}: {problem}", name=place, problem=problem)
        self.faults.setdefault((column, problem), (row + 1, fault))


def _values_named(key: Key, text: str) -> set[str]:
    """Returns the key's choices that a text holds, or the key's units that follow a number."""
    if key.choices:
        return {c for word in _WORDS.findall(plain(text)) if (c := choice_named(key, word))}
    ours = unit_of_key(key.name)
    return {unit for unit in _FIGURE_WITH_UNIT.findall(plain(text)) if converted(1, unit, ours)}


def _field(cell: object) -> str:
    return fold(split_heading(cell_text(cell))[0])


def _is_remarks(heading: str) -> bool:
    return any(re.search(_REMARKS, each) for each in (plain(heading).casefold(), fold(heading)))

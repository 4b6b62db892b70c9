"""The values of a table that has a key over each column, in whatever unit the sheet states.

A unit may stand in the heading, in a row above or below it, in a column beside the value, or in
a note such as “Units: kgf·m” over the whole table. One that is only mentioned, in a remark or a
footnote, is not guessed at: the numbers that it may concern are refused.
"""

from __future__ import annotations

import re
from bisect import bisect
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace

from indexdrive.core.errors import InputError
from indexdrive.core.keys import Key
from indexdrive.core.names import fold, plain
from indexdrive.files.sheets.cells import cell_text, is_blank, read_cell
from indexdrive.files.sheets.quantities import common_mark
from indexdrive.files.sheets.sheet import Cells, Sheet
from indexdrive.files.sheets.showing import shown_text
from indexdrive.files.sheets.stated_units import (
    format_unit,
    heading_unit,
    looks_like_unit,
    split_heading,
    stated_unit,
)
from indexdrive.files.sheets.struck import StruckCell
from indexdrive.files.sheets.table_notes import (
    ALSO_A_WORD,
    GD2,
    Note,
    doubts,
    is_called_gd2,
    is_footnote,
    label_unit,
)
from indexdrive.files.sheets.units import converted, unit_of_key

_UNIT_WORD = re.compile(r"(?<![a-z])(?:units?|uom)(?![a-z])|の?単位", re.IGNORECASE)
_UNIT_NOTE = re.compile(r"(?:\bunits?\s*[:=]|\bunits? (?:are |in )+|単位\s*[:=は]?)(.+)", re.I)
_NUMERAL = re.compile(r"[φΦØø⌀\[\s]*[+-]?\s*[.,]?\d(?!/[a-z分])[\d.,;/ ]*(.*)")


def is_unit_heading(heading: str) -> bool:
    """As “Unit” and “torque_nm unit” are, but not “torque_nm (unit: kgf·m)”."""
    name = split_heading(heading)[0]
    return any(found.end() == len(name) for found in _UNIT_WORD.finditer(name)) or bool(
        re.match(r"units?[ _]?(?:\d+$|of |for )|単位\d+$", name, re.IGNORECASE)
    )


class Columns:
    """`keys` go by column. Rows and columns are counted from 0. `results` are columns of ours."""

    def __init__(
        self, sheet: Sheet, header_row: int, keys: Mapping[int, Key], results: Collection[int] = ()
    ) -> None:
        self.header_row, self.keys, self._sheet = header_row, keys, sheet
        self._ours = {n: unit_of_key(k.name) for n, k in keys.items() if k.kind in (int, float)}
        header = [cell_text(cell) for cell in sheet.rows[header_row]]
        self._headed = {n: split_heading(header[n])[1] for n in self._ours}
        self._beside: dict[int, tuple[int, bool]] = {}  # and whether all in it must be units
        self._apart: list[int] = []  # columns of units that stand beside no number
        self._find_unit_columns(header)
        # An empty condition means any, so a merged cell must count in every row that shows it.
        merged = {*keys, *self._apart, *(column for column, _ in self._beside.values())}
        self.sheet = self._unmerged(merged)
        self._labels: set[tuple[int, int]] = set()  # cells that state their own column's unit
        self.above = self._units_above()
        numeric = [n for n in self._ours if not keys[n].many]
        figures = (row[n] for row in sheet.rows[header_row + 1 :] for n in numeric if n < len(row))
        self._decimal = sheet.decimal or common_mark(figures)
        self.heading_rows: set[int] = set()  # below the header: units, their labels, footnotes
        self._starts: list[int] = []
        self._below: list[dict[int, str]] = [{}]  # what holds from each start on
        self._find_unit_rows()
        self.unit_columns = {*self._apart, *(n for n, sure in self._beside.values() if sure)}
        stated = [self._headed, self.above, *self._below]
        self._with_units = {n for each in stated for n in each if each[n]} | set(
            self._ours if self._apart else self._beside
        )
        self._doubts = doubts(sorted(self._notes(results)), self._ours)

    def units(self, row: int, column: int) -> list[str]:
        """All that the sheet states for a cell, but for the one in its number format."""
        if column not in self._with_units:
            return []
        below = self._below[bisect(self._starts, row)]
        units = [self._headed[column], self.above.get(column, ""), below.get(column, "")]
        if column in self._beside:
            beside, is_sure = self._beside[column]
            unit = stated_unit(self.sheet.cell(row, beside), surely=is_sure)
            is_headed = not is_blank(self.sheet.cell(self.header_row, beside))
            # Under another heading, “N” may be a no, and “min” a word.
            if is_sure or not is_headed or (len(unit) > 1 and self._suits(unit, column)):
                units.append(unit)
        apart = (stated_unit(self.sheet.cell(row, each)) for each in self._apart)
        return [each for each in units if each] or [u for u in apart if self._suits(u, column)]

    def read(self, row: int, column: int, name: str, unit: str | None = None) -> object:
        key, cell = self.keys[column], self.sheet.rows[row][column]
        code = self.sheet.formats.get((row, column), "")
        if code and key.kind is str and not key.choices and type(cell) in (int, float):
            cell, code = shown_text(cell, code), ""  # a part number such as 00123
        units = self.units(row, column)
        value = read_cell(key, cell, name, self._decimal, unit, units=units, number_format=code)
        if column in self._doubts:
            typed = _NUMERAL.match(plain(cell)) if isinstance(cell, str) else None
            own = [typed[1] if typed else "", GD2 if is_called_gd2(cell_text(cell)) else ""]
            if note := self.doubt(row, column, [*units, *own, code and format_unit(code, cell)]):
                raise InputError(note.refusal(name))
        return value

    def is_read(self, column: int) -> bool:
        return column in self.keys or column in self.unit_columns

    def doubt(self, row: int, column: int, units: Sequence[str] = ()) -> Note | None:
        """A note that may concern a cell, and that its stated `units` do not settle."""
        for note in self._doubts.get(column, ()):
            # GD² is written in kg·m² too.
            is_settled = any(map(is_called_gd2, units) if note.unit == GD2 else units)
            if note.first_row <= row and not is_settled:
                return note
        return None

    def _notes(self, results: Collection[int]) -> Iterator[tuple[int, str]]:
        """Each with the first row that it may concern. A row's remark may hold from there on."""
        skipped = {*results, *self.unit_columns}
        for row, cells in enumerate(self._sheet.rows):
            is_data = row > self.header_row and self._has_figure(cells)
            for column, cell in enumerate(cells):
                # A unit that is struck through does not say which holds in its place.
                if isinstance(cell, StruckCell) and looks_like_unit(heading_unit(cell.value)):
                    yield row if is_data else 0, str(cell.value)
                if not isinstance(cell, str) or (row, column) in self._labels:
                    continue
                if column in self.keys and (is_data or row == self.header_row):
                    continue
                is_skipped = column in (skipped if is_data else results) and row > self.header_row
                if not is_skipped and not self._is_about_own_column(row, column, cell, is_data):
                    yield row if is_data else 0, cell

    def _is_about_own_column(self, row: int, column: int, text: str, is_data: bool) -> bool:
        """As “Old torque (kgf·m)” over numbers is, and a unit that follows its number."""
        if is_data:
            before = self._sheet.cell(row, column - 1) if column else None
            is_beside = self._beside.get(column - 1, (None,))[0] == column
            if is_beside and stated_unit(text) in self.units(row, column - 1):
                return bool(stated_unit(text))
            is_own_number = type(before) in (int, float) and column - 1 not in self.keys
            return is_own_number and looks_like_unit(text)
        is_heading = row in (self.header_row - 1, self.header_row) or row in self.heading_rows
        if column in self.keys or not is_heading:
            return False
        if row == self.header_row:
            return True
        # The first column is where a title stands.
        is_headed = column > 0 and not is_blank(self._sheet.cell(self.header_row, column))
        return is_headed and bool(heading_unit(text))

    def _suits(self, unit: str, column: int) -> bool:
        return bool(unit and self._ours[column] and converted(1, unit, self._ours[column]))

    def _unmerged(self, columns: set[int]) -> Sheet:
        """A merged cell's number format counts wherever its value does."""
        sheet = self._sheet.unmerged(columns, below=self.header_row)
        formats = dict(sheet.formats)
        for rows, across in sheet.merges:
            if across.start in columns and (code := formats.get((rows.start, across.start))):
                covered = range(rows.start, min(rows.stop, len(sheet.rows)))
                formats |= {(r, c): code for r in covered for c in columns if c in across}
        return replace(sheet, formats=formats)

    def _find_unit_columns(self, header: Sequence[str]) -> None:
        body = self._sheet.rows[self.header_row + 1 :]
        named = {fold(split_heading(header[n])[0]): n for n in self._ours}
        for column in range(len(header) + 1):
            heading = header[column] if column < len(header) else ""
            is_headed = is_unit_heading(heading)
            if column in self.keys or not (is_headed or column - 1 in self._ours):
                continue
            if not any(stated_unit(row[column]) for row in body if column < len(row)):
                continue  # A column “Unit” may name the machine's units.
            owner = named.get(fold(_UNIT_WORD.sub("", heading)).strip("#_.-"))
            if owner is None and column - 1 in self._ours:
                owner = column - 1
            if owner is None or owner in self._beside:
                self._apart.append(column)
            else:
                self._beside[owner] = column, is_headed

    def _units_above(self) -> dict[int, str]:
        found: dict[int, list[str]] = {n: [] for n in self._ours}
        notes: list[str] = []
        top = replace(self._sheet, rows=self._sheet.rows[: self.header_row])
        merged = top.unmerged(self._ours).rows
        for number, (row, shown) in enumerate(zip(top.rows, merged, strict=True)):
            filled = [cell for cell in row if not is_blank(cell)]
            noted = [unit for cell in filled for unit in _noted_units(cell)]
            if noted and len(filled) <= 2:
                notes += noted
                continue
            units = self._row_units(shown)
            is_alone = len(filled) == 1 and not looks_like_unit(cell_text(filled[0]).strip("[]()"))
            may_be_title = is_alone and (number < self.header_row - 1 or not is_blank(row[0]))
            for column, unit in units.items():
                if not may_be_title or self._suits(unit, column):
                    found[column].append(unit)
                    if not may_be_title:
                        self._note_label(number, column, unit)
        for column, stated in found.items():
            if not stated and not self._headed[column] and column not in self._beside:
                stated += [each for each in notes if self._suits(each, column)]
        # Two that differ are no unit that converts, and so are refused.
        return {n: " ".join(dict.fromkeys(units)) for n, units in found.items() if units}

    def _note_label(self, row: int, column: int, unit: str) -> None:
        """One that speaks of GD² and of something else stays a note."""
        if is_called_gd2(unit) or not is_called_gd2(cell_text(self.sheet.cell(row, column))):
            self._labels.add((row, column))

    def _find_unit_rows(self) -> None:
        labels: list[int] = []
        rows = self.sheet.rows
        last = next((n for n in reversed(range(len(rows))) if self._has_figure(rows[n])), 0)
        for row in range(self.header_row + 1, len(self.sheet.rows)):
            cells = self.sheet.rows[row]
            units = None if self._has_figure(cells) else self._row_units(cells)
            if units is not None and is_footnote(self._sheet.rows[row]):
                self.heading_rows.add(row)
            elif units:
                # Below the last figure it heads nothing, and is a note on what is above.
                for column in units if row < last else ():
                    self._note_label(row, column, units[column])
                self.heading_rows |= {row, *labels}
                self._starts.append(row)
                self._below.append(self._below[-1] | units)
            elif row == self.header_row + 1 and units is not None:
                texts = (cell_text(self.sheet.cell(row, n)) for n in self.keys)
                if not any(map(str.isalnum, "".join(texts))):  # dashes, for no unit
                    self.heading_rows.add(row)
            is_label = units == {} and any(
                not is_blank(self.sheet.cell(row, n)) for n in self._ours
            )
            labels = [row] if is_label else []

    def _has_figure(self, cells: Cells) -> bool:
        for column in self._ours:
            cell = cells[column] if column < len(cells) else None
            if not isinstance(cell, str):
                if cell is not None:
                    return True
            # A label such as “1日の運転時間” only begins like one.
            elif (found := _NUMERAL.match(plain(cell[:40]))) and (
                not found[1] or looks_like_unit(found[1])
            ):
                return True
        return False

    def _row_units(self, cells: Cells) -> dict[int, str]:
        texts = {n: cell_text(cells[n]) for n in self._ours if n < len(cells)}
        texts = {n: text for n, text in texts.items() if text}
        # Among units that suit their columns, a word that we do not know is one too.
        suited = sum(self._suits(stated_unit(text), n) for n, text in texts.items())
        is_sure = 2 * suited >= sum(any(map(str.isalnum, text)) for text in texts.values())
        units = {
            n: label_unit(text, self._ours[n]) or stated_unit(text, surely=is_sure)
            for n, text in texts.items()
            if is_sure or not ALSO_A_WORD.fullmatch(fold(text))
        }
        return {n: unit for n, unit in units.items() if unit}


def _noted_units(cell: object) -> Iterator[str]:
    if isinstance(cell, str) and (found := _UNIT_NOTE.search(plain(cell[:200]))):
        words = re.split(r"[,;、()\[\]\s:]+", found[1])
        yield from filter(looks_like_unit, filter(None, words))

"""A table with a key over each column: a batch of jobs, a catalog's table, or a load's parts.

Each row and each column has a role, and so has the cell in which they cross.
"""

from __future__ import annotations

import re
from bisect import bisect
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from itertools import pairwise

from indexdrive.catalog.materials import shipped_materials
from indexdrive.core.errors import InputError
from indexdrive.core.keys import Key
from indexdrive.core.names import fold, plain
from indexdrive.core.text import Text
from indexdrive.files.layout.inputs import Input, read_input
from indexdrive.files.layout.keys import fits
from indexdrive.files.layout.notes import (
    ALSO_A_WORD,
    GD2,
    INERTIA,
    Doubt,
    Note,
    Notes,
    caption_unit,
    comments_on,
    label_unit,
    notes_outside_cells,
)
from indexdrive.files.layout.page import At, Page
from indexdrive.files.layout.words import (
    LONGEST_UNIT,
    Role,
    first_cell,
    heading_role,
    heads_records,
    is_ditto,
    is_empty,
    is_number,
    is_remark,
    is_remark_row,
    is_totals_row,
    is_unit,
    may_be_unit,
)
from indexdrive.files.sheets.cells import cell_text, is_blank, is_truth, read_cell, split_dimension
from indexdrive.files.sheets.quantities import common_mark
from indexdrive.files.sheets.sheet import Sheet
from indexdrive.files.sheets.showing import shown_text
from indexdrive.files.sheets.stated_units import (
    heading_unit,
    mentioned_unit,
    speaks_of_gd2,
    split_heading,
    stated_unit,
)
from indexdrive.files.sheets.struck import StruckCell
from indexdrive.files.sheets.units import converted, unit_of_key

_NO_KEY = Text(
    "“{value}” has no key over its column. Put a key in {heading}. If the column is your own, "
    "begin its heading with #."
)

_NAMING = ("name", "load.parts.name", "load.parts.shape")  # keys that give nothing to size alone
_OF_A_PART = re.compile(
    r"q'?ty\.?|quantity|count|pcs|material|[個員台]数|数量|材[質料]"
)  # headings
_HEADER_WITHIN = 100  # rows
_UNIT_WORD = re.compile(r"(?<![a-z])(?:units?|uom)(?![a-z])|の?単位", re.IGNORECASE)
_FOOTNOTE = re.compile(r"\s*(?:[※*]\d*\s*\w\w|\(?注[\d)記意:]|(?:notes?|備考)\s*\d*[:.)])", re.I)
_NOT_ONLY_GD2 = re.compile(r"(?i)(?<![a-z])(?:[ji]|or)(?![a-z])|[=4はな]|換算|変換|conver")


def header_row(sheet: Sheet, is_key: Callable[[object], bool]) -> int | None:
    """Returns the first row with the most keys. A title above it may happen to name one."""
    counts = [sum(map(is_key, row)) for row in sheet.rows[:_HEADER_WITHIN]]
    return counts.index(max(counts)) if any(counts) else None


def is_unit_heading(heading: str) -> bool:
    """Whether it heads units, as “torque_nm unit” does, but not “torque_nm (unit: N·m)”."""
    name = split_heading(heading)[0]
    return any(found.end() == len(name) for found in _UNIT_WORD.finditer(name)) or bool(
        re.match(r"units?[ _]?(?:\d+$|of |for )|単位\d+$", name, re.IGNORECASE)
    )


class Table:
    """Rows and columns count from 0.

    `keys` go by column, each with its name. `results` are columns that an earlier run wrote.
    `notes` are those of other sheets. In a table of one job, a row without a number is no value.
    """

    def __init__(
        self,
        sheet: Sheet,
        header: int,
        keys: Mapping[int, tuple[str, Key]],
        notes: Iterable[Note] = (),
        results: Collection[int] = (),
        *,
        is_of_one_job: bool = False,
        is_batch: bool = False,
    ) -> None:
        self.sheet, self.page, self.header, self.keys = sheet, Page.of(sheet), header, keys
        self._ours = {
            n: unit_of_key(k.name) for n, (_, k) in keys.items() if k.kind in (int, float)
        }
        self._results, self._is_of_one_job, self._is_batch = results, is_of_one_job, is_batch
        self._has_dotted_keys = not is_of_one_job and any("." in name for name, _ in keys.values())
        # For each column of units: the column that it serves, or None if it serves any that suits.
        self._unit_columns = dict(self._find_unit_columns())
        self.unit_columns = {n for n in self._unit_columns if is_unit_heading(self.heading(n))}
        self.stating: set[At] = set()  # cells outside the header that state a unit
        self._captions: set[At] = set()
        self._labels: dict[int, list[Note]] = {column: [] for column in self._ours}
        self.units_above = self._read_above()
        self._unit_rows: list[int] = []
        self._units_below: list[dict[int, str]] = [{}]  # what holds from each of those rows on
        self.rows = self._give_rows_their_roles()
        self._notes = Notes([*notes, *notes_outside_cells(sheet), *self._own_notes()])
        figures = (
            sheet.cell(row, n) for n in self._ours if not keys[n][1].many for row in self.rows
        )
        self._decimal = sheet.decimal or common_mark(figures)
        self.written_once: dict[int, Doubt] = {}
        self.written_once = {n: doubt for n in self._ours if (doubt := self._unit_written_once(n))}
        stated: list[Collection[int | None]] = [
            self.units_above,
            self._units_below[-1],
            self._unit_columns.values(),
        ]
        self._plain = {
            column
            for column, ours in self._ours.items()
            if not any(column in each or None in each for each in stated)
            if not (heading_unit(self.heading(column)) or self._labels[column])
            if not (self._notes.doubts(ours) or column in self.written_once or sheet.comments)
        }

    def heading(self, column: int) -> str:
        return cell_text(self.page.cell(self.header, column))

    def source(self, row: int, column: int) -> At:
        """Returns the cell whose content counts here, through merged cells and ditto marks."""
        is_indirect = (row, column) in self.page.origins or is_ditto(self.sheet.cell(row, column))
        if not is_indirect or (column not in self.keys and column not in self._unit_columns):
            return row, column
        top, left = self.page.at(self.page.repeated_row(row, column), column)
        # A merge that begins in another kind of column is a heading.
        is_own = top > self.header and (left == column or left in self.keys)
        return (top, left) if is_own else (row, column)

    def filled(self, row: int) -> list[int]:
        """Returns the columns of keys in which this row has a value."""
        cells = self.sheet.rows[row]
        return [
            n
            for n in self.keys
            if (n < len(cells) and type(cells[n]) in (int, float))
            or not is_empty(self.sheet.cell(*self.source(row, n)))
        ]

    def place(self, row: int, column: int) -> Text:
        return Text("cell {address}", address=self.page.address(row, column))

    def is_remark(self, row: int) -> bool:
        return row < len(self.sheet.rows) and is_remark_row(self.sheet.rows[row])

    def ignored_rows(self) -> list[int]:
        """Returns the rows of titles, remarks, footnotes and totals."""
        stating = {row for row, _ in self.stating | self._captions}
        above = (row for row in range(self.header) if first_cell(self.sheet.rows[row]) is not None)
        notes = (row for row, role in self.rows.items() if role is Role.NOTE)
        return [row for row in (*above, *notes) if row not in stating]

    def input(self, row: int, column: int) -> Input:
        (name, key), at = self.keys[column], self.source(row, column)
        cell, code = self.sheet.cell(*at), self.sheet.formats.get(at, "")
        if code and key.kind is str and not key.choices and type(cell) in (int, float):
            cell, code = shown_text(cell, code), ""  # a part number such as 00123
        units = [*self.units(at[0], column), *(self.units(row, column) if at[0] != row else ())]
        # GD² is written in kg·m² too, so a stated unit does not settle a note on GD².
        remarks = [note for note, unit in self.doubts(row, column) if unit == GD2]
        above = (n for n in (*range(self.header + 1), *self._unit_rows) if n < row)
        comments = comments_on(self.page, [at])
        remarks += [*comments, *comments_on(self.page, ((n, column) for n in above))]
        after = self._texts(row, [] if column + 1 in self.keys else [column + 1])
        is_open = self._ours.get(column) and not self.own_heading(column + 1)
        word = next((note for note in after if is_open and may_be_unit(note.text)), None)
        # A batch's row is a job of its own, which a remark such as “cancelled” does not change.
        of_row = [] if self._is_batch else self._texts(row, range(len(self.sheet.rows[row])))
        place, labels = self.page.place(row, column), self._labels.get(column, ())
        stated, beside = list(dict.fromkeys(units)), [*after, *comments]
        return Input(name, key, place, cell, code, stated, labels, remarks, beside, of_row, word)

    def _texts(self, row: int, columns: Iterable[int]) -> list[Note]:
        cells = ((column, self.sheet.cell(row, column)) for column in columns)
        return [Note(self.page.place(row, n), cell) for n, cell in cells if isinstance(cell, str)]

    def _unit_written_once(self, column: int) -> Doubt | None:
        """Returns a unit that may be meant for the whole column: the only one that it has, if its
        first value has it, or else that of a label over the column on its left."""
        ours, values = (
            self._ours[column],
            (r for r, role in self.rows.items() if role is Role.VALUE),
        )
        inputs = (
            self.input(row, column) for row in values if is_number(self.sheet.cell(row, column))
        )
        if (first := next(inputs, None)) and first.stated_units:
            others = [each.stated_units for each in inputs]
            is_once = [] in others and all(each in ([], first.stated_units) for each in others)
            notes = [Note(first.place, first.stated_units[0], self.header + 1)] if is_once else []
        else:
            left = self._labels[column - 1] if self._ours.get(column - 1) == ours else []
            is_shared = len(self._labels[column]) < len(left)
            notes = [note for note in left if is_shared and label_unit(note.text, ours)]
        doubts = (Doubt(note, mentioned_unit(note.text, ours)) for note in notes if ours)
        return next((doubt for doubt in doubts if doubt.unit), None)

    def empty_under_filled(self) -> Iterator[At]:
        """Yields each blank cell under a value. It may be meant as “the same as above”."""
        for above, row in pairwise(row for row, role in self.rows.items() if role is Role.VALUE):
            for column in self.keys:
                if is_blank(self.sheet.cell(*self.source(row, column))) and not is_empty(
                    self.sheet.cell(above, column)
                ):
                    yield row, column

    def read(self, row: int, column: int, unit: str | None = None) -> object:
        cell = self.sheet.cell(row, column)
        # Most cells are bare numbers, of which the sheet says nothing more.
        is_alone = column + 1 in self.keys or not isinstance(self.sheet.cell(row, column + 1), str)
        if column in self._plain and type(cell) in (int, float) and is_alone:
            (name, key), code = self.keys[column], self.sheet.formats.get((row, column), "")
            return read_cell(key, cell, name, self._decimal, unit, number_format=code)
        return read_input(
            self.input(row, column), self._decimal, self.doubts(row, column, unit), unit
        )

    def units(self, row: int, column: int) -> list[str]:
        """Returns the units that other cells state for this cell."""
        if column not in self._ours:
            return []
        below = self._units_below[bisect(self._unit_rows, row)]
        headed = split_heading(self.heading(column))[1]
        units = [headed, self.units_above.get(column, ""), below.get(column, "")]
        shared = []
        for beside, owner in self._unit_columns.items():
            cell = self.sheet.cell(*self.source(row, beside))
            unit = stated_unit(cell, surely=beside in self.unit_columns and owner is not None)
            if owner is None and self._suits(unit, column):
                shared.append(unit)
            elif owner == column:
                # Under another heading, “N” may be a no, and “min” a word.
                is_sure = beside in self.unit_columns or not self.heading(beside)
                units += [unit] if is_sure or (len(unit) > 1 and self._suits(unit, column)) else []
        return [unit for unit in units if unit] or shared

    def doubts(self, row: int, column: int, unit: str | None = None) -> list[Doubt]:
        doubts = self._notes.doubts(unit or self._ours.get(column, ""))
        once = [self.written_once[column]] if column in self.written_once else []
        return [doubt for doubt in (*doubts, *once) if doubt.note.first_row <= row]

    def values_without_key(self, row: int, *, of_parts: bool = False) -> list[tuple[int, Text]]:
        """Returns a fault for each, by its column. Left of the keys, numbers count the rows.

        Over anything that could describe a part, only a key or the heading of a note will do.
        """
        faults, first = [], min(self.keys, default=0)
        for column, cell in enumerate(self.sheet.rows[row]):
            if column in self.keys or is_empty(cell):
                continue
            if not (heading := self.own_heading(column)):
                is_lost = column > first and is_number(cell)
            else:
                is_note = heading_role(heading) is Role.NOTE or heads_records(heading)
                is_lost = of_parts and not is_note and self._may_describe_part(row, column)
            faults += [(column, self.no_key(row, column))] if is_lost else []
        return faults

    def _may_describe_part(self, row: int, column: int) -> bool:
        """Whether a cell could be a part's dimension, count or material, or switch the part off."""
        cell = self.sheet.cell(row, column)
        text = plain(cell_text(cell))
        return is_number(cell) or (
            self.is_own(column)
            and not is_remark(cell)
            and bool(
                re.match(r"\d+(?:\.\d+)?(?![\d.-])", split_dimension(text)[1])
                or is_truth(cell)
                or _OF_A_PART.fullmatch(fold(split_heading(self.own_heading(column))[0]))
                or shipped_materials().find(text)
            )
        )

    def no_key(self, row: int, column: int) -> Text:
        value = cell_text(self.sheet.cell(row, column))[:60]
        return _NO_KEY.filled(value=value, heading=self.place(self.header, column))

    def is_own(self, column: int) -> bool:
        """Whether a column holds neither a key's values nor their units."""
        return column not in self.keys and column not in self._unit_columns

    def own_heading(self, column: int) -> str:
        """Returns the heading of a column of the user's, which may stand a row higher."""
        return self.heading(column) or cell_text(
            self.page.own(self.header - 1, column) if self.header else ""
        )

    def _suits(self, unit: str, column: int) -> bool:
        return bool(unit and self._ours[column] and converted(1, unit, self._ours[column]))

    def _find_unit_columns(self) -> Iterator[tuple[int, int | None]]:
        body = self.sheet.rows[self.header + 1 :]
        named = {fold(split_heading(self.heading(n))[0]): n for n in self._ours}
        for column in range(self.page.width):
            heading = self.heading(column)
            if column in self.keys or not (is_unit_heading(heading) or column - 1 in self._ours):
                continue
            # A column “Unit” may name the machine's units instead.
            if any(is_unit(row[column]) for row in body if column < len(row)):
                left = column - 1 if column - 1 in self._ours else None
                yield column, named.get(fold(_UNIT_WORD.sub("", heading)).strip("#_.-"), left)

    def _read_above(self) -> dict[int, str]:
        """Returns the units that labels and captions above the header state, by column."""
        found: dict[int, list[str]] = {column: [] for column in self._ours}
        captions: list[At] = []
        for row, cells in enumerate(self.sheet.rows[: self.header]):
            filled = [n for n, cell in enumerate(cells) if not is_blank(cell)]
            own = [n for n in filled if _UNIT_WORD.search(cell_text(cells[n])) and len(filled) < 3]
            # A text that is alone in its row is a title, unless it stands right over a later key.
            if len(filled) == 1 and not is_unit(cells[filled[0]]):
                is_label = row == self.header - 1 and (
                    filled[0] > min(self.keys, default=0) or len(self.keys) == 1
                )
                own = own if is_label and (row, filled[0] + 1) not in self.page.origins else filled
            captions += [(row, column) for column in own]
            if filled and not own and not is_remark_row(cells):
                for column, unit in self._row_units(row).items():
                    found[column].append(unit)
                    # A label that speaks of GD² and of something else stays a note.
                    if speaks_of_gd2(unit) or not speaks_of_gd2(self.page.cell(row, column)):
                        self.stating.add(self.page.at(row, column))
                for column in self._ours:
                    if isinstance(label := self.page.cell(row, column), str):
                        self._labels[column].append(Note(self.page.place(row, column), label))
        for column, ours in self._ours.items():
            is_stated = found[column] or heading_unit(self.heading(column))
            if not is_stated and column not in self._unit_columns.values():
                units = {at: caption_unit(self.sheet.cell(*at), ours) for at in captions}
                found[column] += filter(None, units.values())
                self._captions |= {at for at, unit in units.items() if unit}
        # Two that differ are no unit that converts, and so are refused.
        return {n: " ".join(dict.fromkeys(units)) for n, units in found.items() if units}

    def _give_rows_their_roles(self) -> dict[int, Role]:
        """Returns the role of each filled row below the header."""
        roles: dict[int, Role] = {}
        for row in range(self.header + 1, len(self.sheet.rows)):
            if first_cell(self.sheet.rows[row]) is not None:
                roles[row] = self._role_of(row)
                if roles[row] is Role.UNIT:
                    self._unit_rows.append(row)
                    self._units_below.append(self._units_below[-1] | self._row_units(row))
                    if roles.get(row - 1) is Role.VALUE and self._is_only_labels(row - 1):
                        roles[row - 1] = Role.LABEL
        values = [row for row, role in roles.items() if role is Role.VALUE] or [0]
        # Below the last values a unit heads nothing, and is a note. One job's may follow its value.
        if self._is_of_one_job and len(values) == 1:
            self._unit_rows = [min(row, values[0]) for row in self._unit_rows]
            values.append(len(self.sheet.rows))
        self.stating |= {
            (row, n)
            for row in roles
            if roles[row] is Role.UNIT and row < values[-1]
            for n in self._ours
        }
        return roles

    def _role_of(self, row: int) -> Role:
        cells = self.sheet.rows[row]
        heading = first_cell(cells[: min(self.keys, default=0)][::-1])
        is_aside = self._is_of_one_job and heading_role(heading) is Role.NOTE
        if is_remark_row(cells) or is_totals_row(cells) or is_aside:
            return Role.NOTE
        if self.has_figure(row):
            return Role.VALUE
        if self._is_header_again(row):
            return Role.HEADER
        filled = [cell for cell in cells if not is_empty(cell)]
        names = [self.keys[column][0] for column in self.filled(row)]
        is_footnote = len(filled) == 1 and _FOOTNOTE.match(plain(str(filled[0])))
        # A job or a part that has nothing but a name is the title of those below it.
        is_title = self._has_dotted_keys and len(names) == 1 and names[0] in _NAMING
        # So is a phrase that stands alone where a catalog's row would begin.
        is_phrase = (
            not (self._has_dotted_keys or self._is_of_one_job)
            and len(filled) == 1
            and self.filled(row) == [min(self.keys, default=0)]
            and not re.fullmatch(r"[!-~]+", plain(cell_text(filled[0])))
            and not self._row_units(row)
        )
        if not names or is_footnote or is_title or is_phrase:
            return Role.NOTE
        if self._row_units(row):
            return Role.UNIT
        is_value = all(fits(self.keys[n][1], self.sheet.cell(row, n)) for n in self.filled(row))
        has_figures = self._is_of_one_job and any(map(self.has_figure, range(len(self.sheet.rows))))
        return Role.NOTE if has_figures and not is_value else Role.VALUE

    def _is_header_again(self, row: int) -> bool:
        """Whether the row repeats the header. One that differs from the header is refused."""
        names = {fold(split_heading(self.heading(column))[0]) for column in self.keys}
        texts = [cell_text(cell) for cell in self.sheet.rows[row]]
        if len(names & {fold(split_heading(text)[0]) for text in texts}) < min(len(names), 2):
            return False
        for column in sorted({*self.keys, *(n for n, text in enumerate(texts) if text)}):
            if fold(cell_text(self.page.cell(row, column))) != fold(self.heading(column)):
                raise InputError(
                    Text(
                        "{place}: this second header differs from the header in row {row}. Give "
                        "both the same columns in the same order.",
                        place=self.page.place(row, column),
                        row=self.header + 1,
                    )
                )
        return True

    def has_figure(self, row: int) -> bool:
        return any(is_number(self.sheet.cell(row, column)) for column in self._ours)

    def _is_only_labels(self, row: int) -> bool:
        return not self.has_figure(row) and not self._ours.keys().isdisjoint(self.filled(row))

    def _row_units(self, row: int) -> dict[int, str]:
        texts = {n: cell_text(self.page.cell(row, n)) for n in self._ours}
        texts = {n: text for n, text in texts.items() if not is_empty(text) and not is_remark(text)}
        # Among units that suit their columns, a word that we do not know is one too.
        suited = sum(self._suits(stated_unit(text), n) for n, text in texts.items())
        is_sure = 2 * suited >= len(texts)
        units = {
            n: _label_unit(text, self._ours[n])
            or stated_unit(text, surely=is_sure and len(text) <= LONGEST_UNIT)
            for n, text in texts.items()
            if is_sure or not ALSO_A_WORD.fullmatch(fold(text))
        }
        return {n: unit for n, unit in units.items() if unit}

    def _own_notes(self) -> Iterator[Note]:
        """Yields every text that has no other role. A row's remark may hold from that row on."""
        for row, column in (at for at in self.sheet.comments if at[1] not in self.keys):
            # A heading's comment is about the user's own column, and any other about its row.
            if row != self.header and not self.is_remark(row):
                notes = comments_on(self.page, [(row, column)])
                yield from (note._replace(first_row=row) for note in notes)
        for row, cells in enumerate(self.sheet.rows):
            is_data = self.rows.get(row) is Role.VALUE and self.has_figure(row)
            if row == self.header or self.rows.get(row) is Role.HEADER or is_remark_row(cells):
                continue
            for column, cell in enumerate(cells):
                # A unit that is struck through does not say which unit holds in its place.
                if isinstance(cell, StruckCell) and heading_unit(cell.value):
                    cell = cell.value
                elif not isinstance(cell, str) or not self._is_note(row, column, cell, is_data):
                    continue
                yield Note(self.page.place(row, column), str(cell), row if is_data else 0)

    def _is_note(self, row: int, column: int, text: str, is_data: bool) -> bool:
        if (row > self.header and column in self._results) or (row, column) in self.stating:
            return False
        if not is_data:
            # “Old torque (kgf·m)” is about the user's own column. A title is in the first.
            is_heading = row == self.header - 1 or row in self._unit_rows
            is_own = column and column not in self.keys and self.heading(column)
            return not (is_heading and is_own and heading_unit(text))
        if column in self.keys or column in self.unit_columns:
            return False
        if (owner := self._unit_columns.get(column)) is not None:
            return stated_unit(text) not in self.units(row, owner)
        follows_own_number = column - 1 not in self.keys and is_number(
            self.page.cell(row, column - 1)
        )
        return not (follows_own_number and is_unit(text))


def _label_unit(label: str, ours: str) -> str:
    """Returns the unit in a column's label. “GD² (kg·m²)” says that the column holds GD²."""
    unit = label_unit(label, ours)
    is_gd2 = ours == INERTIA and speaks_of_gd2(label) and not _NOT_ONLY_GD2.search(plain(label))
    return f"{unit} {GD2}".strip() if is_gd2 and not speaks_of_gd2(unit) else unit

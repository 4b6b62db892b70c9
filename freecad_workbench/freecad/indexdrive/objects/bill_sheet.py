"""The bill's spreadsheet, which the user may write in too.

The sheet remembers the rows that were written, and finds them again by their text. It changes only
those, and inserts or removes whole rows, so the user's rows and columns keep their neighbours.
"""

from __future__ import annotations

import json
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from itertools import count, zip_longest
from typing import NamedTuple

from freecad.indexdrive.measuring.kinds import Document, DocumentObject
from freecad.indexdrive.objects import properties
from indexdrive.surface.messages import Text

# Each column's width in pixels, and whether its text may be wrapped. A3 holds 1,500 pixels.
COLUMNS = ((45, False), (190, False), (290, True), (70, False), (130, False), (720, True))

_ITEM, _PART, _CODE, _QUANTITY, _NUMBER, _REMARKS = range(len(COLUMNS))
_ROW_PX = 20
_KEPT = {"PartNumbers": properties.hidden("Map"), "WrittenRows": properties.hidden("String")}
_VERSIONS = 3  # An undo can bring back the cells of an earlier bill without its record.
_COLOURS = {"pass": (0.78, 0.94, 0.81), "incomplete": (1.0, 0.92, 0.61), "fail": (1.0, 0.78, 0.81)}
_RELEASED_WIDTHS = {
    _ITEM: (50,),
    _PART: (130,),
    _CODE: (140, 260),
    _NUMBER: (120,),
    _REMARKS: (520, 1000),
}
_RELEASED_NOTES = ("Verdict", "Warning", "To confirm", "判定", "警告", "要確認")


class Row(NamedTuple):
    key: str  # the same for the same part, whatever its code
    cells: Sequence[str]
    style: str = ""  # "header", or a verdict
    code: str = ""  # the whole order code, in the row that holds its part number


def create(document: Document) -> DocumentObject:
    label = Text("Bill of materials")
    sheet = properties.create(document, "Spreadsheet::Sheet", "bom", label, _KEPT)
    sheet.WrittenRows = "[]"
    for column, (width, _) in enumerate(COLUMNS):
        sheet.setColumnWidth(_letters(column), width)
    return sheet


def part_numbers(sheet: DocumentObject) -> dict[str, str]:
    """Returns what the user has typed beside each code, now or while that code was listed."""
    return _Contents(sheet).part_numbers()


def write(sheet: DocumentObject, rows: Sequence[Row]) -> None:
    contents = _Contents(sheet)
    if "WrittenRows" not in sheet.PropertiesList:
        properties.add_properties(sheet, _KEPT)
        for column, widths in _RELEASED_WIDTHS.items():
            if sheet.getColumnWidth(_letters(column)) in widths:
                sheet.setColumnWidth(_letters(column), COLUMNS[column][0])
    properties.store(sheet, {"PartNumbers": contents.part_numbers()})
    # From the bottom up, so that inserting and removing rows leaves the numbers above as they are.
    for number, old, new in reversed(list(contents.edits(rows))):
        if old is None:
            sheet.insertRows(str(number), 1)
        if new is None and not contents.has_users_cells(number, old):
            sheet.removeRows(str(number), 1)
        else:
            contents.put(number, old, new)
    versions = [list(rows), *(known for known in contents.versions if known != list(rows))]
    properties.store(sheet, {"WrittenRows": json.dumps(versions[:_VERSIONS])})


class _Contents:
    """The sheet as it stands. `ours` has the rows that were written, by their present numbers."""

    def __init__(self, sheet: DocumentObject) -> None:
        self._sheet = sheet
        self._texts: dict[int, dict[int, str]] = defaultdict(dict)
        for letters, number in re.findall(r'<Cell address="([A-Z]+)(\d+)"', sheet.Content):
            if text := sheet.getContents(letters + number).removeprefix("'"):
                self._texts[int(number)][_column(letters)] = text
        stored = json.loads(getattr(sheet, "WrittenRows", "") or "null")
        if stored is None:
            stored = [list(self._released_rows())]
        self.versions = [[Row(k, tuple(cells), *rest) for k, cells, *rest in v] for v in stored]
        self._columns = self._find_columns()
        found = [self._find_rows(version) for version in self.versions]
        # The version that leaves the fewest cells unexplained; the newest if several do.
        self.ours = max(found, key=self._cells_as_written, default={})

    def part_numbers(self) -> dict[str, str]:
        numbers = dict(self._sheet.PartNumbers)
        for number, row in self.ours.items():
            typed = self._cells(number)[_NUMBER]
            if row.code and row.style != "header" and typed != row.cells[_NUMBER]:
                numbers[row.code] = typed
            elif row.code and row.style != "header" and typed:
                numbers.setdefault(row.code, typed)
        return {code: number for code, number in numbers.items() if number}

    def edits(self, rows: Sequence[Row]) -> Iterator[tuple[int, Row | None, Row | None]]:
        """Yields a row's present number, what was written there, and what is to stand there."""
        present, after = list(self.ours.items()), 0
        matcher = SequenceMatcher(None, [r.key for _, r in present], [r.key for r in rows], False)
        for _, start, end, first, last in matcher.get_opcodes():
            for old, new in zip_longest(present[start:end], rows[first:last]):
                if old is None:
                    yield after + 1, None, new
                else:
                    after = old[0]
                    yield after, old[1], new

    def has_users_cells(self, number: int, old: Row | None) -> bool:
        beside = self._texts[number].keys() - set(self._columns)
        return bool(beside or self._typed_over(number, old))

    def put(self, number: int, old: Row | None, new: Row | None) -> None:
        """Text that the user has typed over one of our cells is moved to the end of its row."""
        sheet, blank = self._sheet, ("",) * len(COLUMNS)
        present, wanted = self._cells(number) if old else blank, new.cells if new else blank
        typed = self._typed_over(number, old)
        free = count(max([*self._columns, *self._texts[number]]) + 1)
        for index, column in enumerate(self._columns):
            cell = f"{_letters(column)}{number}"
            is_ours = wanted[index] or (old and old.cells[index])
            if present[index] == wanted[index] or (index in typed and not is_ours):
                continue
            if index in typed:
                sheet.set(f"{_letters(next(free))}{number}", sheet.getContents(cell))
            # The apostrophe keeps “=1+1” or “10-231” from being worked out.
            is_number = index in (_ITEM, _QUANTITY) and wanted[index].isdigit()
            sheet.set(
                cell, wanted[index] if is_number or not wanted[index] else f"'{wanted[index]}"
            )
        if old is None:
            sheet.setRowHeight(str(number), _ROW_PX)
        if (style := new.style if new else "") != (old.style if old else ""):
            self._give_style(number, style)

    def _give_style(self, number: int, style: str) -> None:
        for cell in (f"{_letters(column)}{number}" for column in self._columns):
            if style == "header":
                self._sheet.setStyle(cell, "bold")
            elif style:
                self._sheet.setBackground(cell, _COLOURS[style])
                self._sheet.setForeground(cell, (0.0, 0.0, 0.0))
            else:  # Only clearing a cell takes its colours away.
                contents = self._sheet.getContents(cell)
                self._sheet.clear(cell)
                self._sheet.set(cell, contents)

    def _cells(self, number: int) -> tuple[str, ...]:
        return tuple(self._texts[number].get(column, "") for column in self._columns)

    def _typed_over(self, number: int, old: Row | None) -> list[int]:
        """A part number is not among them, since it goes with its code."""
        pairs = zip(self._cells(number), old.cells, strict=True) if old else ()
        return [
            index
            for index, (text, written) in enumerate(pairs)
            if text not in ("", written) and not (index == _NUMBER and old and old.code)
        ]

    def _find_columns(self) -> list[int]:
        """By the header, since the user may have inserted columns."""
        header = self.versions[0][0].cells if self.versions else ("",) * len(COLUMNS)
        rows = [texts for _, texts in sorted(self._texts.items())]
        best = max(rows, key=lambda texts: len(set(header) & set(texts.values())), default={})
        columns = [-1]
        for heading in header:
            places = (at for at, text in sorted(best.items()) if text == heading)
            columns.append(next((at for at in places if at > columns[-1]), columns[-1] + 1))
        return columns[1:]

    def _find_rows(self, written: Sequence[Row]) -> dict[int, Row]:
        """Rows that are as written are found first, so that a user's like row is not taken."""
        found: dict[int, Row] = {}
        cells = {number: self._cells(number) for number in sorted(self._texts)}
        lost = list(written)
        for is_match in (_is_same, _is_edited):
            left, lost = lost, []
            for row in left:
                free = (n for n, texts in cells.items() if n not in found and is_match(row, texts))
                if number := next(free, None):
                    found[number] = row
                else:
                    lost.append(row)
        return dict(sorted(found.items()))

    def _cells_as_written(self, rows: dict[int, Row]) -> int:
        pairs = (zip(row.cells, self._cells(n), strict=True) for n, row in rows.items())
        return sum(written == text != "" for pair in pairs for written, text in pair)

    def _released_rows(self) -> Iterator[Row]:
        """Earlier releases kept no record. Their bill starts in A1, and has no gap."""
        for number in count(1):
            cells = tuple(self._texts[number].get(column, "") for column in range(len(COLUMNS)))
            is_item = cells[_ITEM] == str(number - 1)
            is_note = cells[_PART] in _RELEASED_NOTES and not any(cells[_CODE:_REMARKS])
            if number > 1 and not is_item and not is_note:
                return
            yield Row(f"{cells[_PART]}/0", cells, "" if number > 1 else "header", cells[_CODE])


def _is_same(row: Row, cells: Sequence[str]) -> bool:
    return all(row.cells[index] == cells[index] for index in (_ITEM, _PART, _CODE, _REMARKS))


def _is_edited(row: Row, cells: Sequence[str]) -> bool:
    """Returns whether at most one of the written texts has been changed, and another is left."""
    written = [index for index in (_ITEM, _PART, _CODE, _REMARKS) if row.cells[index]]
    same = [index for index in written if row.cells[index] == cells[index]]
    return len(same) >= max(len(written) - 1, min(len(written), 2))


def _letters(column: int) -> str:
    return (_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def _column(letters: str) -> int:
    return (_column(letters[:-1]) + 1) * 26 + ord(letters[-1]) - ord("A") if letters else -1

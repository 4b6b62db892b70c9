"""Laying out a printed sheet of the xlsx report, row by row."""

from __future__ import annotations

from collections.abc import Sequence
from math import floor, log10
from typing import Any

from indexdrive.core.libraries import need_library
from indexdrive.files.sheets import writing
from indexdrive.report.heights import line_count
from indexdrive.report.notation import Notation, runs
from indexdrive.report.phrases import printed_text

BLUE, GREY = "1F5FA8", "666666"
SIZE, LINE = 9, 13.5  # of the print, and of one line of it, in points

# A wide column for labels, then narrow ones that cells span as they need.
LAST = 37
_WIDTHS = (19, *[2.3] * (LAST - 1))
_LETTERS_PER_WIDTH = 1.15  # Widths are in digits of a larger print.


def figure_format(number: float) -> str:
    """Four significant digits of this number, and as many decimals after an edit."""
    if 0 < abs(number) < 1e-4:
        return "0.000E+00"
    decimals = 3 - floor(log10(abs(number))) if number else 3
    return "0." + "0" * decimals if decimals > 0 else "0"


def put_notation(cell: Any, notation: Notation, size: int = 11) -> None:
    """With real subscripts, but in openpyxl 3.0, which Debian's FreeCAD has."""
    pieces = list(runs(notation))
    writing.put(cell, "".join(map("".join, pieces)))
    rich = getattr(need_library("openpyxl.cell"), "rich_text", None)
    if rich is None or not any(low for _, _, low in pieces):
        return
    font = need_library("openpyxl.cell.text").InlineFont
    fonts = [font("Calibri", sz=size, vertAlign=where) for where in (None, "subscript")]
    parts = [
        rich.TextBlock(style, part)
        for text, letter, low in pieces
        for style, part in zip(fonts, (text + letter, low), strict=True)
        if part
    ]
    cell.value = rich.CellRichText(parts)


class Form:
    """`row` is the next to be filled."""

    def __init__(self, sheet: Any, lang: str) -> None:
        self.sheet, self.lang, self.row = sheet, lang, 1
        self.styles = need_library("openpyxl.styles")
        writing.set_widths(sheet, _WIDTHS)
        writing.fit_to_page(sheet)
        sheet.sheet_view.showGridLines = False

    def put(
        self,
        first: int,
        last: int,
        item: object,
        *,
        bold: bool = False,
        size: int = SIZE,
        colour: str | None = None,
        across: str = "left",
        boxed: bool = False,
    ) -> Any:
        """Text in these columns of the present row, which grows to hold it."""
        cell = self.sheet.cell(self.row, first)
        if isinstance(item, Notation):
            put_notation(cell, item, size)
        else:
            writing.put(cell, printed_text(item, self.lang) or None)
        cell.font = writing.font(bold=bold, size=size, color=colour)
        cell.alignment = self.styles.Alignment(across, "center" if boxed else "top", wrap_text=True)
        if boxed:
            cell.border = self.styles.Border(*[self.styles.Side("thin", "888888")] * 4)
        if last > first:
            self.sheet.merge_cells(None, self.row, first, self.row, last)
        # Spreadsheets do not fit a merged cell's height by themselves.
        letters = sum(_WIDTHS[first - 1 : last]) * _LETTERS_PER_WIDTH * SIZE / size
        self.at_least(line_count(item, self.lang, letters) * LINE * size / SIZE + 1)
        return cell

    def at_least(self, points: float) -> None:
        row = self.sheet.row_dimensions[self.row]
        row.height = min(409, max(row.height or 0, points))

    def skip(self, rows: int, points: float) -> None:
        """Moves down over rows that are at least this high."""
        for _ in range(rows):
            self.at_least(points)
            self.row += 1

    def pairs(self, rows: Sequence[Sequence[object]]) -> None:
        """Names with their figures, two to a row."""
        for left in range(0, len(rows), 2):
            self.cells([1, 6, 17, 29], [cell for row in rows[left : left + 2] for cell in row])

    def line(self, item: object, **style: Any) -> Any:
        cell = self.put(1, LAST, item, **style)
        self.row += 1
        return cell

    def cells(self, starts: Sequence[int], items: Sequence[object], **style: Any) -> list[Any]:
        """A row of a table, whose columns begin at `starts`."""
        ends = [each - 1 for each in starts[1:]] + [LAST]
        spans = zip(starts, ends, items, strict=False)
        cells = [self.put(first, last, item, **style) for first, last, item in spans]
        self.row += 1
        return cells

    def heading(self, title: object) -> None:
        self.at_least(20)
        cell = self.line(title, bold=True, size=10)
        cell.alignment = self.styles.Alignment("left", "bottom")
        for column in range(1, LAST + 1):
            rule = self.styles.Border(bottom=self.styles.Side("medium", BLUE))
            self.sheet.cell(self.row - 1, column).border = rule

    def end(self, *, one_page: bool = False) -> None:
        last = self.sheet.cell(self.row - 1, LAST).coordinate
        self.sheet.print_area = f"A1:{last}"
        self.sheet.page_setup.fitToHeight = int(one_page)

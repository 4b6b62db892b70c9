"""The enquiry as a workbook that can be mailed, filled in and read back."""

from __future__ import annotations

import math
from pathlib import Path
from typing import Any

from indexdrive.core.libraries import need_library
from indexdrive.core.text import Text
from indexdrive.drive.job_forms import all_keys
from indexdrive.drive.result import Result
from indexdrive.files.replies.form import Column
from indexdrive.files.sheets import writing
from indexdrive.files.sheets.units import unit_of_key
from indexdrive.report import confirming, enquiry
from indexdrive.report.columns import text_width
from indexdrive.report.phrases import printed_text, verdict_text

_COLUMNS = {column: number for number, column in enumerate(Column, 1)}
_WIDTHS = {Column.ITEM: 50, Column.OURS: 33, Column.ANSWER: 26, Column.UNIT: 8}
_ANSWER_COLOUR, _FONT_SIZE, _LINE_POINTS = "FFF9DB", 10, 13.5
_ROWS_A_PAGE = 64
_REQUEST = Text(
    "We plan the drive below. Please fill in the yellow cells of your section, and return this "
    "file. You may type another unit with a figure, such as 12 kgf·m. Leave a cell empty if you "
    "cannot answer."
)
_ANSWER_HEADER = (Text("Subject"), Text("We need or plan"), Text("Answer"), Text("Unit"))


def write_enquiry(result: Result, path: Path, lang: str) -> None:
    """Replaces an earlier form only if nobody has saved answers in it."""
    writing.require_suffix(path, ".xlsx")
    writing.write_output(path, enquiry_bytes(result, lang))


def enquiry_bytes(result: Result, lang: str) -> bytes:
    workbook = writing.new_workbook()
    page = _Page(workbook.create_sheet(Text("Enquiry").render(lang)), lang)
    page.across(confirming.ENQUIRY, bold=True, size=14)
    if result.verdict == "fail":
        page.across(verdict_text(result), bold=True)
    page.across(_REQUEST)
    for line in enquiry.enquiry_heading(result):
        page.line(line, is_wide=True)
    page.group(enquiry.machine_data(result))
    for number, group in enumerate(enquiry.questions_by_addressee(result)):
        if number == 1 and page.row > _ROWS_A_PAGE / 2:
            page.sheet.row_breaks.append(
                need_library("openpyxl.worksheet.pagebreak").Break(page.row)
            )
        page.group(group)
    page.finish()
    return writing.workbook_bytes(workbook)


class _Page:
    def __init__(self, sheet: Any, lang: str) -> None:
        self.sheet, self.lang, self.row = sheet, lang, 1
        self.styles = need_library("openpyxl.styles")
        writing.put_row(sheet, 1, [column.value for column in Column])

    def group(self, group: enquiry.Group) -> None:
        self.row += 1
        self.sheet.row_dimensions[self.row].height = _LINE_POINTS / 2
        title = self.across(group.title, bold=True, size=12)
        title.fill = self.styles.PatternFill("solid", fgColor=writing.HEADER_COLOUR)
        for note in group.notes:
            self.across(note, size=9)
        takes_answers = any(line.takes_answer for line in group.lines)
        if takes_answers:
            self.row += 1
            for column, heading in zip(_WIDTHS, _ANSWER_HEADER, strict=True):
                self._put(column, heading, bold=True)
            self._hide(Column.KEY, Column.KEY.value)
        for line in group.lines:
            self.line(line, is_wide=not takes_answers)

    def across(self, text: Text, *, bold: bool = False, size: int = _FONT_SIZE) -> Any:
        self.row += 1
        cell = self._put(Column.ITEM, text, bold=bold, size=size, to=Column.UNIT)
        cell.border = self.styles.Border()
        for column in list(_WIDTHS)[1:]:
            self.sheet.cell(self.row, _COLUMNS[column]).border = self.styles.Border()
        return cell

    def line(self, line: enquiry.Line, *, is_wide: bool) -> None:
        self.row += 1
        self._put(Column.ITEM, line.item)
        self._put(
            Column.OURS, line.ours, to=Column.UNIT if is_wide or not line.takes_answer else None
        )
        self._hide(Column.KEY, line.key or None)
        self._hide(Column.ASKED_FOR, line.asked_for)
        if line.takes_answer:
            answer = self._put(Column.ANSWER, "")
            answer.fill = self.styles.PatternFill("solid", fgColor=_ANSWER_COLOUR)
            answer.protection = self.styles.Protection(locked=False)
            key = all_keys().get(line.key)
            self._put(Column.UNIT, unit_of_key(key.name) if key else "")
            if key is None or key.kind is str:
                height = self.sheet.row_dimensions[self.row].height
                self.sheet.row_dimensions[self.row].height = max(
                    height, line.lines_high * _LINE_POINTS
                )
                answer.number_format = "@"  # A spreadsheet would read the model 11E as a number.

    def finish(self) -> None:
        sheet = self.sheet
        writing.set_widths(sheet, _WIDTHS.values())
        sheet.row_dimensions[1].hidden = True
        sheet.column_dimensions["E"].hidden = sheet.column_dimensions["F"].hidden = True
        sheet.sheet_view.showGridLines = False
        sheet.print_area = f"A2:D{self.row}"
        sheet.oddFooter.center.text = "&P / &N"
        writing.fit_to_page(sheet)
        sheet.page_margins.footer = 0.3
        # No password: the lock only keeps answers out of the cells that are not read.
        sheet.protection.sheet = True
        sheet.protection.formatRows = sheet.protection.formatColumns = False

    def _put(
        self,
        column: Column,
        content: object,
        *,
        bold: bool = False,
        size: int = _FONT_SIZE,
        to: Column | None = None,
    ) -> Any:
        """Fills a cell, merged as far as the column `to`, and makes its row tall enough."""
        text, first, last = (
            printed_text(content, self.lang),
            _COLUMNS[column],
            _COLUMNS[to or column],
        )
        cell = writing.put(self.sheet.cell(self.row, first), text or None)
        cell.font = writing.font(bold=bold, size=size)
        cell.alignment = self.styles.Alignment("left", "center", wrap_text=True)
        side = self.styles.Side("thin", color="BBBBBB")
        cell.border = self.styles.Border(side, side, side, side)
        if last > first:
            self.sheet.merge_cells(None, self.row, first, self.row, last)
        room = sum(list(_WIDTHS.values())[first - 1 : last]) * _FONT_SIZE / size
        height = (math.ceil(text_width(text) / room) or 1) * _LINE_POINTS * size / _FONT_SIZE + 2
        dimensions = self.sheet.row_dimensions[self.row]
        dimensions.height = max(height, dimensions.height or 0)
        return cell

    def _hide(self, column: Column, value: object) -> None:
        writing.put(self.sheet.cell(self.row, _COLUMNS[column]), value)

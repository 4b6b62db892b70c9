"""The xlsx report's working and checks, as formulas that a reviewer can trace and try.

Users' own formulas look figures up in these two sheets, so their columns keep their places.
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from indexdrive.core.checks import Check
from indexdrive.core.glossary.key_labels import in_words
from indexdrive.core.glossary.sources import DEFAULT
from indexdrive.core.glossary.words import ESTIMATED, STATUSES
from indexdrive.core.libraries import need_library
from indexdrive.core.rounding import ROUNDING
from indexdrive.core.text import Text
from indexdrive.drive.result import Result
from indexdrive.files.sheets import writing
from indexdrive.report.excel_formula import excel_formula
from indexdrive.report.form import figure_format, put_notation
from indexdrive.report.heights import line_count
from indexdrive.report.notation import step
from indexdrive.report.phrases import by_heading, check_remarks, printed_text, source_text
from indexdrive.report.saved_values import Values

CHANGED, OUT_OF_DATE = Text("changed"), Text("out of date")

_WORKING_HEADER = (
    *(Text("Symbol"), Text("Name"), Text("Value"), Text("Unit"), Text("Program's value")),
    *(Text("Working"), Text("Source"), Text("Edits"), Text("Remarks")),
)
_CHECK_HEADER = (
    *(Text("Check"), Text("Status"), Text("Required"), Text("Allowed"), Text("Unit")),
    *(Text("Utilisation"), Text("Remarks")),
)


class LiveSheets:
    """Writes both sheets, and tells the others where their figures are."""

    def __init__(self, working: Any, checks: Any, result: Result, lang: str) -> None:
        self.working, self.checks, self.result, self.lang = working, checks, result, lang
        self.saved: Values = {}
        self.words: dict[str, str] = {k: text.render(lang) for k, text in STATUSES.items()}
        self._cells: dict[str, str] = {}
        self._write_working()
        self.edits = self._count(working, "H", CHANGED.render(lang))
        self._write_checks()
        self.failures = self._count(checks, "B", self.words["fail"])

    def value_cell(self, symbol: str) -> str:
        return f"'{self.working.title}'!{self._cells[symbol]}"

    def check_cell(self, check: Check, column: str) -> str:
        return f"'{self.checks.title}'!{column}{self.result.checks.index(check) + 2}"

    def formula(self, cell: Any, formula: str, value: float | str) -> None:
        """`value` is what it gives before anything is edited."""
        cell.value = formula
        self.saved[cell.parent.title, cell.coordinate] = value

    def colour_statuses(self, sheet: Any, cells: str) -> None:
        colours = {self.words[status]: each for status, each in writing.STATUS_COLOURS.items()}
        colours[OUT_OF_DATE.render(self.lang)] = writing.STATUS_COLOURS["not checked"]
        writing.colour_statuses(sheet, cells, colours)

    @staticmethod
    def _count(sheet: Any, column: str, word: str) -> str:
        return f"COUNTIF('{sheet.title}'!{column}2:{column}{max(2, sheet.max_row)},\"{word}\")"

    def _write_working(self) -> None:
        sheet, lang, row = self.working, self.lang, 1
        writing.put_row(sheet, 1, [each.render(lang) for each in _WORKING_HEADER], header=True)
        writing.set_widths(sheet, [17, 38, 13, 10, 17, 62, 34, 9, 28])
        rows: dict[str, int] = {}
        for title, symbols in by_heading(self.result):
            writing.put_row(sheet, row + 1, [None, title.render(lang), *[None] * 7], header=True)
            rows |= {symbol: number for number, symbol in enumerate(symbols, row + 2)}
            row += 1 + len(symbols)
        self._cells = {symbol: f"C{number}" for symbol, number in rows.items()}
        for symbol, number in rows.items():
            self._write_step(symbol, number)
        # The ASCII names are for formulas. People read the symbol that begins the working.
        sheet.column_dimensions["A"].hidden = True
        sheet.freeze_panes, sheet.print_title_rows = "A2", "1:1"

    def _write_step(self, symbol: str, row: int) -> None:
        sheet, lang, value = self.working, self.lang, self.result.values[symbol]
        name = printed_text(value.name, lang) + f" ({ESTIMATED.render(lang)})" * value.estimated
        source = source_text(value.source, lang)
        note = printed_text(value.note or "", lang)
        figures = [value.value, value.unit, value.value]
        writing.put_row(sheet, row, [symbol, name, *figures, None, source, None, note or None])
        put_notation(sheet[f"F{row}"], step(symbol, value))
        if isinstance(formula := excel_formula(symbol, self.result.values, self._cells), str):
            self.formula(sheet[f"C{row}"], formula, value.value)
        same = f"IF(ISNUMBER(C{row}),ABS(C{row}-E{row})<=1E-8*ABS(E{row})+1E-11,FALSE)"
        self.formula(sheet[f"H{row}"], f'=IF({same},"","{CHANGED.render(lang)}")', "")
        _style(sheet, row, dict.fromkeys("CE", value.value), wrapped="BFGI")

    def _write_checks(self) -> None:
        sheet, lang, values = self.checks, self.lang, self.result.values
        writing.put_row(sheet, 1, [each.render(lang) for each in _CHECK_HEADER], header=True)
        writing.set_widths(sheet, [50, 13, 13, 13, 10, 16, 70])
        for row, check in enumerate(self.result.checks, 2):
            notes, status = in_words(check_remarks(check, lang), lang), self.words[check.status]
            figures = [check.required, check.allowed, check.unit]
            writing.put_row(sheet, row, [check.title.render(lang), status, *figures, None, notes])
            _style(sheet, row, {"C": check.required, "D": check.allowed}, wrapped="AG")
            for column, symbol in zip("CD", check.symbols, strict=False):
                if symbol in values:
                    cell = sheet[f"{column}{row}"]
                    self.formula(cell, f"={self.value_cell(symbol)}", values[symbol].value)
            if check.required is not None and check.allowed is not None:
                self.formula(sheet[f"B{row}"], self._status(check, row), status)
                share = f"C{row}/D{row}"
                if check.minimum is not None:
                    least = self._minimum(check)
                    share = f"IF(AND(C{row}>0,C{row}<{least}),{least}/C{row},{share})"
                saved = "" if check.utilisation is None else check.utilisation
                self.formula(sheet[f"F{row}"], f'=IF(D{row}>0,{share},"")', saved)
                sheet[f"F{row}"].number_format = "0%"
        last = len(self.result.checks) + 2
        self.colour_statuses(sheet, f"B2:B{last}")
        bar = need_library("openpyxl.formatting.rule").DataBarRule
        sheet.conditional_formatting.add(f"F2:F{last}", bar("num", 0, "num", 1, "7FB2E5"))

    def _minimum(self, check: Check) -> str:
        return self.value_cell(check.symbols[2]) if check.symbols else repr(check.minimum)

    def _status(self, check: Check, row: int) -> str:
        slack = f"{ROUNDING:.0E}"
        test = f"C{row}<D{row}*(1-{slack})" if check.strict else f"C{row}<=D{row}*(1+{slack})"
        if check.minimum is not None:
            test = f"AND({test},C{row}>={self._minimum(check)}*(1-{slack}))"
        # A check that lacks data can fail on the figures that it has, but cannot pass on them.
        good = f'"{self.words["not checked" if check.status == "not checked" else "pass"]}"'
        demand = self.result.values[check.symbols[0]] if check.symbols else None
        is_live = demand and (demand.formula or demand.job_key or demand.source == DEFAULT)
        # Such as a simulated torque, or a figure of a further case.
        if not is_live and check.status != "not checked":
            good = f'IF({self.edits}>0,"{OUT_OF_DATE.render(self.lang)}",{good})'
        return f'=IF({test},{good},"{self.words["fail"]}")'


def _style(sheet: Any, row: int, figures: Mapping[str, float | None], wrapped: str) -> None:
    """LibreOffice does not fit the rows of a workbook that has its values saved."""
    alignment = need_library("openpyxl.styles").Alignment
    for column, figure in figures.items():
        sheet[f"{column}{row}"].number_format = figure_format(figure or 0)
    tallest = 1
    for cell in sheet[row]:
        wraps = cell.column_letter in wrapped
        is_text = wraps or cell.data_type == "s"
        across = "left" if is_text else None
        cell.alignment = alignment(across, "top", indent=int(is_text), wrap_text=wraps)
        if wraps and cell.value:
            width = sheet.column_dimensions[cell.column_letter].width
            tallest = max(tallest, line_count(str(cell.value), "en", width - 2))
    sheet.row_dimensions[row].height = min(409, 16.5 * tallest)

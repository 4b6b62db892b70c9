"""A sheet of plain values: the results as they were when the workbook was written.

Plain values show in Protected View, in a preview and without the add-in.
"""

from __future__ import annotations

from collections.abc import Iterable
from datetime import date
from typing import Any

from indexdrive.surface.jobs import (
    ESTIMATED,
    PARTS,
    QUESTIONS,
    STATUSES,
    Result,
    check_figures,
    in_labels,
    quantity,
    verdict_text,
)
from indexdrive.surface.messages import Text, __version__, render
from indexdrive.surface.sheets import need_library, writing
from indexdrive_excel.functions.job import echo
from indexdrive_excel.workbooks import verdict
from indexdrive_excel.workbooks.live_results import ROWS

# With #, a reader of jobs skips the sheet.
TITLE = Text("# As last sized")

_MAIN_SYMBOLS = ("J", "N", "theta", "t_index", "t_cycle", "Tt", "Tc", "Tce", "Td1", "trip_torque")
_AS_SIZED = "inputs_as_last_sized"
_WIDTHS = (44, 76)
_COLOURS = {"pass": "pass", "incomplete": "not checked", "fail": "fail"}
_OUTDATED = Text("OUTDATED: an input has changed since then. Do not order from this sheet.")
_SUPERSEDED = Text(
    "OUTDATED: the job sheet now gives another result. Do not order from this sheet."
)


def add_last_sized(job_sheet: Any, result: Result, lang: str) -> Any:
    sheet = job_sheet.parent.create_sheet(TITLE.render(lang), 1)
    title = Text(
        "As last sized, on {date}, by indexdrive {version}",
        date=date.today().isoformat(),
        version=__version__,
    )
    advice = Text(
        "These are stored values. The sheet “{sheet}” has the inputs, and gives new results "
        "if the indexdrive functions are installed.",
        sheet=job_sheet.title,
    )
    _line(sheet, 1, title, lang).font = writing.font(bold=True, size=14)
    _line(sheet, 2, advice, lang).font = writing.font(size=9, color="666666")
    _line(sheet, 3, "", lang).font = writing.font(bold=True)
    names = (result.name, result.job.document.in_words())
    _line(sheet, 4, " · ".join(render(name, lang) for name in names if name), lang)
    stated = _line(sheet, 5, in_labels(verdict_text(result), lang), lang)
    stated.font = writing.font(bold=True)
    colour = writing.STATUS_COLOURS[_COLOURS[result.verdict]]
    stated.fill = need_library("openpyxl.styles").PatternFill("solid", fgColor=colour)
    lines = ((PARTS[line.part], line.with_cases()) for line in result.order_lines)
    codes = _table(sheet, Text("Order"), lines, lang)
    for row in codes:
        sheet.cell(row, 2).font = writing.font(bold=True)
    _table(sheet, Text("Main figures"), _figures(result, lang), lang)
    failed = [
        (c.title, check_figures(c, lang) or c.note) for c in result.checks if c.status == "fail"
    ]
    _table(sheet, STATUSES["fail"], failed, lang)
    for heading, texts in (
        (QUESTIONS, [question.with_addressee() for question in result.questions]),
        (Text("Warnings"), result.warnings),
    ):
        _table(sheet, heading, ([in_labels(each, lang)] for each in texts), lang)
    sheet.print_area = f"A1:B{sheet.max_row}"
    _mark_when_outdated(sheet, job_sheet, result, codes, lang)
    writing.set_widths(sheet, _WIDTHS)
    writing.fit_to_page(sheet)
    sheet.sheet_view.showGridLines = False
    return sheet


def _figures(result: Result, lang: str) -> Iterable[tuple[object, str]]:
    """A job with no cam has none of the main symbols, so each check's figures stand instead."""
    values = [result.values[symbol] for symbol in _MAIN_SYMBOLS if symbol in result.values]
    for value in values:
        mark = f" ({ESTIMATED.render(lang)})" if value.estimated else ""
        yield value.name, quantity(value.value, value.unit) + mark
    for check in result.checks:
        is_main = not values or (result.governing is not None and check.id == result.governing.id)
        if is_main and check.status == "pass" and (figures := check_figures(check, lang)):
            yield check.title, figures


def _table(sheet: Any, heading: Text, rows: Iterable[Any], lang: str) -> range:
    """Returns the numbers of its rows. A table with no rows is left out."""
    top, rows = sheet.max_row + 2, list(rows)
    if rows:
        writing.put_row(sheet, top, [heading.render(lang), None], header=True)
    for number, row in enumerate(rows, top + 1):
        if len(row) == 1:
            _line(sheet, number, row[0], lang)
        else:
            for column, item in enumerate(row, 1):
                _wrap(writing.put(sheet.cell(number, column), render(item or "", lang)))
    return range(top + 1, top + 1 + len(rows))


def _line(sheet: Any, row: int, item: object, lang: str) -> Any:
    sheet.merge_cells(f"A{row}:B{row}")
    return _wrap(writing.put(sheet.cell(row, 1), render(item, lang) or None), sum(_WIDTHS))


def _wrap(cell: Any, width: int = 0) -> Any:
    """No program fits the height of a merged cell, and a preview fits none."""
    cell.alignment = need_library("openpyxl.styles").Alignment("left", "top", wrap_text=True)
    letters = sum(1 if ord(each) < 0x2E80 else 2 for each in cell.value or "")
    lines = 1 + letters // ((width or _WIDTHS[cell.column - 1]) - 6)
    row = cell.parent.row_dimensions[cell.row]
    row.height = min(409, max(row.height or 0, 15 * lines + 4))
    return cell


def _mark_when_outdated(
    sheet: Any, job_sheet: Any, result: Result, codes: range, lang: str
) -> None:
    """Formats mark it too, since Excel applies them even with automatic calculation off."""
    last_shown, inputs = sheet.max_row, verdict.input_cells(job_sheet)
    for row, cells in enumerate(inputs, 1):
        for column, cell in enumerate(cells, 4):
            value = None if cell.data_type == "f" else cell.value
            writing.put(sheet.cell(row, column), echo(value))
    writing.name_cells(sheet, _AS_SIZED, f"$D$1:$G${len(inputs)}")
    sheet.column_dimensions.group("D", "G", hidden=True, outline_level=0)
    changed = f"IFERROR(OR({verdict.differs_from(_AS_SIZED)},{verdict.IS_OVERRUN}),TRUE)"
    job = need_library("openpyxl.utils").quote_sheetname(job_sheet.title)
    on_show = codes[: ROWS["order"]]
    same = [f'{job}!{verdict.VERDICT_WORD}="{result.verdict}"']
    same += [f'COUNTIF({job}!{verdict.ORDER_CODES},"?*")={len(on_show)}']
    same += [f"OR(LEFT({job}!{verdict.ORDER_CODES},250)=LEFT(B{row},250))" for row in on_show]
    outdated, superseded = (verdict.quoted(each, lang) for each in (_OUTDATED, _SUPERSEDED))
    # Without the functions there is no new result to compare with.
    is_live = f"IFERROR(ISTEXT({job}!{verdict.VERDICT_TEXT}),FALSE)"
    newer = f'IF({is_live},IF(IFERROR(AND({",".join(same)}),FALSE),"",{superseded}),"")'
    verdict.put_formula(sheet["A3"], f"=IF({changed},{outdated},{newer})")
    fail = writing.STATUS_COLOURS["fail"]
    verdict.add_rule(sheet, "A3:B3", changed, fail, (204, f";;;{outdated}"))
    verdict.add_rule(sheet, "A3:B3", '$A$3<>""', fail)
    struck = need_library("openpyxl.styles").Font(strike=True, color="999999")
    verdict.add_rule(sheet, f"A4:B{last_shown}", f'OR({changed},$A$3<>"")', "FFFFFF", font=struck)

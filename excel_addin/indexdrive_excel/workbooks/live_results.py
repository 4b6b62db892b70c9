"""A job's results as formulas. A long table is one array formula, and so one call to Python."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import product
from typing import Any

from indexdrive.surface.jobs import JOB_RANGE, QUESTIONS, STATUSES, TIMES, Result
from indexdrive.surface.messages import Text, render
from indexdrive.surface.sheets import need_library, writing
from indexdrive_excel.functions.job import PIECE, PIECES
from indexdrive_excel.functions.labelled import LABELLED
from indexdrive_excel.workbooks.verdict import (
    BAD_INPUT,
    TROUBLE,
    add_verdict,
    blank_in_trouble,
    hide,
    put_formula,
    quoted,
    watch_inputs,
)

# The rows of the tables in the job sheet's first screen. The sheet of details has longer tables.
ROWS = {"order": 9, "times": 4, "questions": 20}
DETAILS = Text("Order and remarks")

_FORMATS = dict.fromkeys(["required", "allowed", "value", "asked"], writing.FIGURE_FORMAT) | {
    "utilisation": "0%"
}
_NOTICE = "B45F06"
_FIRST = 7  # column G; F holds the row numbers that the formulas ask for
_LAST = 13  # column M
_ORDER_LETTERS = {"en": 42, "ja": 24}  # that surely show of an order line on the job sheet
_DETAILS_SHIFT = 3  # columns from a table on show to the hidden table that it is made from
# Rows 1 to 20 fit a laptop's screen. A line under each table says if it has run out of rows.
_ORDER, _TIMES, _CHECKS = 3, 14, 22
_TIME_COLUMNS: dict[str, object] = {
    "name": Text("{name} (s)", name=TIMES),
    "value": Text("Value"),
    "asked": Text("Asked for"),
    "note": Text("Remarks"),
}
_CHECK_COLUMNS: dict[str, object] = {
    "name": Text("Check"),
    "result": Text("Status"),
    "required": Text("Required"),
    "allowed": Text("Allowed"),
    "unit": Text("Unit"),
    "utilisation": Text("Utilisation"),
    "note": Text("Remarks"),
}
_VALUE_COLUMNS: dict[str, object] = {
    "symbol": Text("Symbol"),
    "name": Text("Name"),
    "value": Text("Value"),
    "unit": Text("Unit"),
    "working": Text("Working"),
    "source": Text("Source"),
}


def table_rows(result: Result) -> dict[str, int]:
    """Returns the rows of each long table: those of the result, and room for changed inputs."""
    return {
        "order": len(result.order_lines) + 6,
        "questions": len(result.questions) + 15,
        "warnings": len(result.warnings) + 15,
        "checks": len(result.checks) + 25,
        "values": len(result.values) + 140,
    }


def add_results(sheet: Any, rows: Mapping[str, int], lang: str, stored_on: str = "") -> None:
    """To the right of a job sheet's inputs, so that both are in view."""
    add_verdict(sheet, lang, stored_on)
    _add_order(sheet, lang)
    _add_setting(sheet, lang)
    _add_table(sheet, _TIMES, _FIRST, "times", _TIME_COLUMNS, ROWS, lang)
    _add_questions(sheet, lang)
    checks = _CHECKS
    warnings = _add_table(sheet, checks, _FIRST, "checks", _CHECK_COLUMNS, rows, lang)
    end = _add_table(sheet, warnings, _FIRST, "warnings", {"text": Text("Warnings")}, rows, lang)
    corners = [f"O{_ORDER + 1}", *(f"G{top + 1}" for top in (_TIMES, checks, warnings))]
    _calculate_with(sheet["G1"], corners)
    blank_in_trouble(sheet, f"G3:L19 G21:L21 M3:M21 G{checks}:M{end}", TROUBLE)
    colours = {STATUSES[k].render(lang): colour for k, colour in writing.STATUS_COLOURS.items()}
    writing.colour_statuses(sheet, f"H{checks + 1}:H{warnings - 1}", colours)
    bar = need_library("openpyxl.formatting.rule").DataBarRule("num", 0, "num", 1, "7FB2E5")
    sheet.conditional_formatting.add(f"L{checks + 1}:L{warnings - 1}", bar)
    see_below = Text("See the warnings below the checks.").render(lang)
    put_formula(sheet["G21"], f'=IF(LEN(G{warnings + 1})=0,"","{see_below}")')
    sheet["G21"].font = writing.font(bold=True, color=_NOTICE)
    _style_results(sheet, warnings)
    watch_inputs(sheet, lang)
    writing.set_widths(sheet, [24, 28, 18, 8, 0.5, 0.5, 25, 10, 9, 8, 6, 9, 43])
    writing.fit_to_page(sheet, landscape=True)


def _add_order(sheet: Any, lang: str) -> None:
    """Made from a hidden table, so that no code stays in its cell while there is no verdict."""
    columns = {"part": Text("Part"), "code": Text("Order code")}
    hidden = _LAST + 4
    end = _add_table(sheet, _ORDER, hidden, "order", columns, ROWS, lang)
    sheet.column_dimensions.group("N", "R", hidden=True, outline_level=0)
    for n, title in enumerate(columns.values()):
        writing.put(sheet.cell(_ORDER, _FIRST + n), title.render(lang))
        for row in range(_ORDER + 1, end):
            source = sheet.cell(row, hidden + n).coordinate
            put_formula(sheet.cell(row, _FIRST + n), f'=IF({TROUBLE}="",{source}&"","")')
    sheet.cell(end - 1, _FIRST).font = writing.font(bold=True, color=_NOTICE)
    # Column Q is the hidden table's first. Its last line is filled if it has run out of rows.
    is_cut = f"OR(LEN(Q{end - 1})>0,MAX(LEN(R{_ORDER + 1}:R{end - 2}))>{_ORDER_LETTERS[lang]})"
    advice = Text("Order from the sheet “{sheet}”, which has every line in full.", sheet=DETAILS)
    notice = f'=IF(AND({TROUBLE}="",{is_cut}),{quoted(advice, lang)},"")'
    put_formula(sheet.cell(end - 1, _FIRST), notice)
    sheet.cell(end - 1, _FIRST + 1).value = None  # so that the notice has the row's whole width


def _add_setting(sheet: Any, lang: str) -> None:
    """The limiter's trip torque, which the fitter needs with the order."""
    hide(sheet["Q19"], f'=IF({BAD_INPUT}="",IFERROR(DRIVE_SIZE({JOB_RANGE},"trip_torque"),""),"")')
    label = Text("Trip torque to set").render(lang)
    for column, shown in zip("GHI", (f'"{label}"', "Q19", '"N·m"'), strict=True):
        put_formula(sheet[f"{column}19"], f'=IF(AND({TROUBLE}="",ISNUMBER(Q19)),{shown},"")')
    sheet["H19"].number_format, sheet["H19"].font = writing.FIGURE_FORMAT, writing.font(bold=True)


def _add_questions(sheet: Any, lang: str) -> None:
    """One cell that wraps, made from a hidden table. Its heading counts the items."""
    end = _add_table(sheet, _ORDER, _LAST + 2, "questions", {"question": QUESTIONS}, ROWS, lang)
    rows = range(_ORDER + 1, end - 1)
    # In Calc 26.8, an empty cell of the add-in's array does not equal "".
    count = f"SUMPRODUCT(--(LEN(O{rows[0]}:O{rows[-1]})>0))"
    heading = f'=O{_ORDER}&IF({count}," ("&{count}&IF(O{end - 1}="","","+")&")","")'
    writing.style_header(put_formula(sheet.cell(_ORDER, _LAST), heading))
    lines = "&".join(f'IF(LEN(O{row})=0,"",N{row}&". "&O{row}&CHAR(10))' for row in rows)
    cell = put_formula(sheet.cell(rows[0], _LAST), f"={lines}&O{end - 1}")
    cell.font = writing.font(size=9)
    cell.alignment = need_library("openpyxl.styles").Alignment(vertical="top", wrap_text=True)
    sheet.merge_cells(f"M{rows[0]}:M{_CHECKS - 1}")


def _style_results(sheet: Any, warnings: int) -> None:
    """A row cannot grow to fit what a formula gives, so long text shrinks."""
    fitted = need_library("openpyxl.styles").Alignment(shrink_to_fit=True)
    for row in range(2, sheet.max_row + 1):
        sheet.row_dimensions[row].height = 20 if row == 2 else 15
    for top in (_ORDER, _TIMES):
        for column in range(_FIRST, _LAST):
            writing.style_header(sheet.cell(top, column))
    for row in range(_ORDER + 1, _ORDER + 1 + ROWS["order"]):
        sheet.cell(row, _FIRST + 1).font = writing.font(bold=True)
    for row in range(_TIMES + 1, _TIMES + 1 + ROWS["times"]):
        sheet.cell(row, _FIRST).alignment = fitted
        sheet.cell(row, _FIRST + 3).font = writing.font(size=8)
    for row in range(_CHECKS, warnings - 1):
        for column in range(_FIRST, _LAST):
            sheet.cell(row, column).alignment = fitted
    for row in range(_CHECKS + 1, warnings - 1):
        sheet.cell(row, _LAST).font = writing.font(size=9)


def add_details_sheet(job_sheet: Any, rows: Mapping[str, int], lang: str) -> None:
    """Adds the order, the questions and the warnings in full. The job sheet has little room."""
    sheet = job_sheet.parent.create_sheet(DETAILS.render(lang))
    quote = need_library("openpyxl.utils").quote_sheetname
    wrapped = need_library("openpyxl.styles").Alignment(vertical="top", wrap_text=True)
    bad_input, top, corners = f"{quote(job_sheet.title)}!{BAD_INPUT}", 2, []
    for table, left, columns in (
        ("order", 2, {"part": Text("Part"), "code": Text("Order code")}),
        ("questions", 3, {"question": QUESTIONS}),
        ("warnings", 3, {"text": Text("Warnings")}),
    ):
        # Made from a hidden table, so that no code stays in its cell while there is no verdict.
        hidden, height = left + _DETAILS_SHIFT, 42 if table == "order" else 30
        end = _add_table(sheet, top, hidden, table, columns, rows, lang, bad_input, in_full=True)
        for row, column in product(range(top, end), range(left, 4)):
            source = sheet.cell(row, column + _DETAILS_SHIFT).coordinate
            cell = put_formula(sheet.cell(row, column), f'=IF($A$1="",{source}&"","")')
            cell.alignment, sheet.row_dimensions[row].height = wrapped, height if row > top else 15
        for cell in sheet[top][1:3]:
            writing.style_header(cell)
        sheet.cell(end - 1, left).font = writing.font(bold=True, color=_NOTICE)
        corners.append(f"{quote(sheet.title)}!{sheet.cell(top + 1, hidden).coordinate}")
        top = end
    hide(sheet["A1"], f"={quote(job_sheet.title)}!{TROUBLE}")
    put_formula(sheet["B1"], f"={quote(job_sheet.title)}!G1").font = writing.font(bold=True)
    _calculate_with(job_sheet["G1"], corners)
    blank_in_trouble(sheet, f"B1:C{top}", "$A$1")
    writing.set_widths(sheet, [1, 24, 150])
    sheet.column_dimensions.group("D", "F", hidden=True, outline_level=0)
    writing.fit_to_page(sheet, landscape=True)


def add_working_sheet(job_sheet: Any, rows: Mapping[str, int], lang: str) -> None:
    sheet = job_sheet.parent.create_sheet(Text("Working").render(lang))
    job = need_library("openpyxl.utils").quote_sheetname(job_sheet.title)
    end = _add_table(sheet, 1, 2, "values", _VALUE_COLUMNS, rows, lang, f"{job}!{BAD_INPUT}")
    hide(sheet["A1"], f"={job}!{TROUBLE}")
    own = need_library("openpyxl.utils").quote_sheetname(sheet.title)
    _calculate_with(job_sheet["G1"], [f"{own}!B2"])
    blank_in_trouble(sheet, f"B2:G{end}", "$A$1")
    writing.set_widths(sheet, [1, 17, 48, 11, 10, 110, 46])
    sheet.freeze_panes = "A2"
    writing.fit_to_page(sheet, landscape=True)


def _calculate_with(verdict: Any, corners: list[str]) -> None:
    """In manual mode Calc renews an array only once its first cell is read, so the verdict does."""
    verdict.value.text += f'&IFERROR(LEFT({"&".join(corners)},0),"")'


def _add_table(
    sheet: Any,
    top: int,
    left: int,
    table: str,
    columns: Mapping[str, object],
    rows_by_table: Mapping[str, int],
    lang: str,
    bad_input: str = BAD_INPUT,
    *,
    in_full: bool = False,
) -> int:
    """The header is at `top`. Returns the first row after the table and its last line.

    With `in_full`, a text may be longer than the add-in can return at a time.
    """
    rows = rows_by_table[table]
    for column, title in enumerate(columns.values(), left):
        writing.style_header(writing.put(sheet.cell(top, column), render(title, lang)))
    for number in range(1, rows + 1):
        sheet.cell(top + number, left - 1, number).number_format = ";;;"
        for column, field in enumerate(columns, left):
            cell = sheet.cell(top + number, column)
            cell.number_format = _FORMATS.get(field, "General")
            if field in ("unit", "note"):
                cell.alignment = need_library("openpyxl.styles").Alignment("left", indent=1)
    numbers = _span(sheet, top + 1, left - 1, rows, 1)
    fields = ",".join(f'".{field}"' for field in columns)
    keys = f'"{LABELLED}{table}."&{numbers}&{{{fields}}}'

    def call(keys: str) -> str:
        # The piece goes inside the keys' first quote: VBA enters at most 255 characters.
        starts = [f'"{PIECE.format(n + 1)}' for n in range(PIECES)] if in_full else ['"']
        calls = "&".join(f'DRIVE_SIZE({JOB_RANGE},{start}{keys[1:]},"{lang}")' for start in starts)
        return f'=IF({bad_input}="",IFERROR({calls},""),"")'

    if (
        table == "order" and not in_full
    ):  # A code must be right in whichever order the cells are read.
        for number, (column, field) in product(range(1, rows + 1), enumerate(columns, left)):
            put_formula(sheet.cell(top + number, column), call(f'"{table}.{number}.{field}"'))
    else:
        cells = _span(sheet, top + 1, left, rows, len(columns))
        put_formula(sheet.cell(top + 1, left), call(keys), cells)
    if table == "times":  # It has no more rows than these.
        return top + rows + 1
    # It names no file: Excel's add-in would take “.xl” for a link, and leave the call unbound.
    more = Text("There are more. The command indexdrive size shows them all.").render(lang)
    if rows_by_table is ROWS:
        more = Text("There are more on the sheet “{sheet}”.", sheet=DETAILS).render(lang)
    beyond = f'DRIVE_SIZE({JOB_RANGE},"{table}.{rows + 1}.{next(iter(columns))}")'
    last_line = put_formula(
        sheet.cell(top + rows + 1, left),
        f'=IF({bad_input}="",IFERROR(IF({beyond}="","","{more}"),""),"")',
    )
    last_line.font = writing.font(bold=True, color=_NOTICE)
    return top + rows + 2


def _span(sheet: Any, top: int, left: int, rows: int, columns: int) -> str:
    first, last = sheet.cell(top, left), sheet.cell(top + rows - 1, left + columns - 1)
    return f"{first.coordinate}:{last.coordinate}"

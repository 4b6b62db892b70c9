"""The xlsx report's first page. Its verdict and figures follow the live sheets."""

from __future__ import annotations

from datetime import date
from typing import Any

from indexdrive.core.glossary.words import VERDICTS
from indexdrive.core.libraries import need_library
from indexdrive.core.text import Text, quantity, render
from indexdrive.drive.result import Value
from indexdrive.files.sheets import writing
from indexdrive.report import content
from indexdrive.report import first_page as first
from indexdrive.report.drive_line import is_provisional
from indexdrive.report.form import GREY, LAST, Form, figure_format
from indexdrive.report.live_sheets import LiveSheets
from indexdrive.report.result_text import time_rows

EDITED = Text(
    "EDITED: no verdict. Catalog figures and simulations do not follow an edit, so size the job "
    "again."
)
EDITED_AND_FAILS = Text("FAIL: a check fails on the edited figures. Size the job again.")
_ADVICE = Text(
    "The working is live, but the parts and their catalog figures are fixed: "
    "to change an input, size the job again."
)
_CHECK_HEADER = (
    Text("Status"),
    Text("Check"),
    Text("Required"),
    Text("Allowed"),
    Text("Utilisation"),
)
_SIGNING = 23  # the first column of the signature boxes


def write_summary(form: Form, page: first.FirstPage, live: LiveSheets) -> None:
    """The title, the verdict and the order's labels and codes keep to columns A and B."""
    _write_top(form, page, live)
    form.heading(content.ORDER)
    if refusal := content.no_order(live.result):
        form.line(refusal, bold=live.result.verdict == "fail")
    for part, code, remarks in page.order:
        form.put(1, 1, part)
        form.put(2, 21, code, bold=True, size=10)
        form.cells([22], [remarks], size=8)
    if page.stages:
        _write_diagram(form, page, live)
    _write_figures(form, page, live)
    if live.result.checks:
        _write_checks(form, page, live)
    if page.points:
        form.heading(first.TO_CONFIRM)
    for points in page.points:
        form.put(1, 1, points.title, bold=True)
        form.cells([2], ["\n".join(f"• {content.said(each, form.lang)}" for each in points.items)])
    form.end(one_page=True)
    _write_lookups(form, live)


def _write_top(form: Form, page: first.FirstPage, live: LiveSheets) -> None:
    boxes = range(_SIGNING, LAST, 5)
    form.put(1, _SIGNING - 1, page.title, bold=True, size=13)
    for column, role in zip(boxes, content.SIGNATURES, strict=True):
        form.put(column, column + 4, role, size=8, across="center", boxed=True)
    form.row += 1
    form.put(1, 1, content.TITLE, colour=GREY)
    form.put(2, _SIGNING - 1, str(date.today()), colour=GREY)
    for column in boxes:
        form.put(column, column + 4, "", boxed=True)
    form.at_least(40)
    form.row += 1
    form.at_least(36)
    _write_verdict(form.line(page.verdict or "", bold=True, size=11), live)
    form.line(first.UNCONFIRMED, bold=True)
    form.line(_ADVICE, size=8, colour=GREY)


def _write_verdict(cell: Any, live: LiveSheets) -> None:
    """Which table look-ups and simulations an edit outdates is not known, so any edit does."""
    cell.alignment = need_library("openpyxl.styles").Alignment("left", "center", wrap_text=True)
    if not live.result.checks:
        return
    lang, sized = live.lang, cell.value
    fails = f"{live.failures}>0"
    edited = f"IF({fails},{_literal(EDITED_AND_FAILS, lang)},{_literal(EDITED, lang)})"
    untouched = _literal(sized, lang)
    if live.result.verdict != "fail":  # A figure may be typed over on the checks' own sheet.
        untouched = f"IF({fails},{_literal(VERDICTS['fail'], lang)},{untouched})"
    live.formula(cell, f"=IF({live.edits}>0,{edited},{untouched})", sized)
    rule, styles = need_library("openpyxl.formatting.rule"), need_library("openpyxl.styles")
    # By its first word, since older programs refuse a rule that looks at another sheet.
    statuses = {"pass": "pass", "fail": "fail", "incomplete": "not checked"}
    starts = {VERDICTS[verdict]: status for verdict, status in statuses.items()}
    for text, status in (starts | {EDITED: "not checked"}).items():
        fill = styles.PatternFill("solid", bgColor=writing.STATUS_COLOURS[status])
        test = f'LEFT({cell.coordinate},3)="{text.render(lang)[:3]}"'
        cell.parent.conditional_formatting.add(cell.coordinate, rule.FormulaRule([test], fill=fill))


def _literal(item: object, lang: str) -> str:
    """In pieces, since Excel takes no more than 255 characters in one."""
    text = render(item, lang)
    pieces = (text[start : start + 120].replace('"', '""') for start in range(0, len(text), 120))
    return "&".join(f'"{piece}"' for piece in pieces)


def _write_diagram(form: Form, page: first.FirstPage, live: LiveSheets) -> None:
    stages = page.stages
    form.heading(first.DIAGRAM)
    form.at_least(4)
    form.row += 1
    pitch = min(9, LAST // len(stages))
    gap = 1 + (pitch > 6)
    for number, stage in enumerate(stages):
        start = 2 + number * pitch
        words = "\n".join(filter(None, (render(x, form.lang) for x in (stage.name, stage.detail))))
        box = form.put(start, start + pitch - gap - 1, words, size=8, across="center", boxed=True)
        box.fill = form.styles.PatternFill("solid", fgColor=writing.HEADER_COLOUR)
        if stage is not stages[-1]:
            arrow = form.put(start + pitch - gap, start + pitch - 1, "→", bold=True)
            arrow.alignment = form.styles.Alignment("center", "center")
    form.row += 1
    for label, field in ((Text("Shaft"), ""), (Text("Speed"), "speed"), (Text("Torque"), "torque")):
        form.put(1, 1, label, colour=GREY)
        for number, stage in enumerate(stages):
            if stage.shaft is None:
                continue
            start = 2 + number * pitch + (pitch - gap + 1) // 2
            name = "" if field else stage.shaft.name
            cell = form.put(start, start + pitch - 1, name, bold=bool(field), across="center")
            if (symbol := getattr(stage.shaft, field, "")) in live.result.values:
                _link(cell, symbol, live)
        form.row += 1
    notes = (render(each, form.lang) for each in (page.diagram_note, first.PROVISIONAL))
    form.line(" ".join(notes), size=8, colour=GREY)


def _write_figures(form: Form, page: first.FirstPage, live: LiveSheets) -> None:
    if page.times:
        form.heading(first.TIME_HEADER[0])
        form.cells([1, 2, 9, 16], ["", *first.TIME_HEADER[:0:-1], ""], colour=GREY)
    for name, asked, symbol in page.times:
        wanted = "–" if asked is None else quantity(asked, "s")
        _link(form.cells([1, 2, 9, 16], [name, "", wanted, ""])[1], symbol, live)
    form.heading(first.CONDITIONS)
    form.pairs(page.conditions)


def _write_checks(form: Form, page: first.FirstPage, live: LiveSheets) -> None:
    starts = [1, 2, 21, 27, 33]
    form.heading(first.GOVERNING)
    form.cells(starts, _CHECK_HEADER, colour=GREY)
    top = form.row
    for check in page.checks:
        status, _, *cells = form.cells(starts, ["", check.name, "", "", ""])
        live.formula(status, f"={live.check_cell(check, 'B')}", live.words[check.status])
        if check.utilisation is None:
            continue
        for cell, symbol in zip(cells, check.symbols[:2], strict=False):
            _link(cell, symbol, live)
        if check.minimum is not None:
            cells[1].number_format = f'"{check.minimum:g}–"{cells[1].number_format}'
        live.formula(cells[2], f"={live.check_cell(check, 'F')}", check.utilisation)
        cells[2].number_format = "0%"
    live.colour_statuses(form.sheet, f"A{top}:A{form.row}")
    form.line(page.tally, size=8, colour=GREY)


def _link(cell: Any, symbol: str, live: LiveSheets) -> None:
    value = live.result.values[symbol]
    live.formula(cell, f"={live.value_cell(symbol)}", value.value)
    cell.number_format = _number_format(value)


def _number_format(value: Value) -> str:
    return f'{figure_format(value.value)}" {value.unit}{" *" * is_provisional(value)}"'


def _write_lookups(form: Form, live: LiveSheets) -> None:
    """Users' formulas may look up a key or a figure's name here. No reader needs to see them."""
    sections = content.closing_sections(live.result, form.lang)
    rows = [*content.inputs(live.result), *(row for each in sections for row in each.rows)]
    rows += time_rows(live.result)
    for number, row in enumerate(rows, form.row + 1):
        writing.put_row(form.sheet, number, [render(each, form.lang) or None for each in row])
        form.sheet.row_dimensions[number].hidden = True

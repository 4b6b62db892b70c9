"""Renders a document as a workbook, whose working a reviewer can trace without the add-in."""

from __future__ import annotations

import base64
import io
from collections.abc import Iterable
from math import ceil
from typing import Any

from indexdrive.core.glossary.words import VERDICTS
from indexdrive.core.libraries import need_library
from indexdrive.core.text import Text, render
from indexdrive.files.report_sheets import REPORT_SHEETS
from indexdrive.files.sheets import writing
from indexdrive.report import document as doc
from indexdrive.report.charts import write_charts
from indexdrive.report.document import Style
from indexdrive.report.form import GREY, LAST, Form, figure_format
from indexdrive.report.live_sheets import LiveSheets
from indexdrive.report.phrases import printed_text
from indexdrive.report.saved_values import bytes_with_values

PAGE_LINES = 80  # The sheet is scaled to its paper, so it takes more than the HTML page.

# Users' formulas rely on the names and places of the first three.
_EDITED = Text(
    "EDITED: no verdict. Catalog figures and simulations do not follow an edit, so size the job "
    "again."
)
_EDITED_AND_FAILS = Text("FAIL: a check fails on the edited figures. Size the job again.")
_ADVICE = Text(
    "The formulas recalculate, but the parts and their catalog figures do not "
    "change. To change an input, size the job again."
)
_CHECK_HEADER = (
    Text("Status"),
    Text("Check"),
    Text("Required"),
    Text("Allowed"),
    Text("Utilisation"),
)

_Format = dict[str, Any]  # the options of `Form.put`
_BOLD: _Format = {"bold": True}
_BOXED: _Format = {"boxed": True}
_NOTE: _Format = {"size": 8, "colour": GREY}
_PARAGRAPHS = {Style.NOTE: _NOTE, Style.STRONG: _BOLD, Style.FAIL: _BOLD}
# The format of a table's columns, by the sheet's column in which each begins.
# Users' formulas look up the summary's names in column A, and their figures in column B.
_COLUMNS: dict[Style, dict[int, _Format]] = {
    Style.ORDER: {1: {}, 2: _BOLD | {"size": 10}, 22: {"size": 8}},
    Style.TIMES: {1: {}, 2: {}, 9: {}},
    Style.LISTS: {1: _BOLD, 2: {}},
    Style.INPUTS: {1: {}, 11: {}, 32: {}},
    Style.BILL: {1: {"across": "left"}, 2: {}, 8: _BOLD, 19: {"across": "left"}, 22: {"size": 8}},
    Style.INSTRUCTIONS: {1: _BOLD, 2: {}, 29: _NOTE},
    Style.ADDRESSES: {1: _BOXED, 2: _BOXED},
    Style.QUESTIONS: {1: _BOXED, 20: _BOXED},
}
_ROW_POINTS = {Style.ADDRESSES: 20, Style.QUESTIONS: 30}
_FIRST_SIGNATURE_COLUMN, _PICTURE_PIXELS, _ROW_PIXELS = 23, 690, 20


def to_xlsx(document: doc.Document, lang: str) -> bytes:
    workbook = writing.new_workbook()
    summary, working, checks, plots, details, enquiry, hand_over, points = (
        workbook.create_sheet(title.render(lang)) for title in REPORT_SHEETS
    )
    points.sheet_state = "hidden"
    live = LiveSheets(working, checks, document.result, lang)
    for sheet in (working, checks):
        writing.fit_to_page(sheet, landscape=True)

    figures, others = [], []
    for block in document.details:
        style = block.style if isinstance(block, doc.Section) else Style.PLAIN
        if style is Style.FIGURE:
            figures.append(block)
        elif style is not Style.CALCULATION:
            others.append(block)
    pages = {summary: document.summary, plots: figures, details: others, enquiry: document.enquiry}
    for sheet, blocks in (pages | {hand_over: document.hand_over}).items():
        form = Form(sheet, lang)
        _Renderer(form, live, points).write(blocks)
        if form.row > 1:
            form.end(one_page=sheet not in (details, hand_over))
        else:
            workbook.remove(sheet)

    for number, row in enumerate(document.lookups, summary.max_row + 2):
        writing.put_row(summary, number, [render(cell, lang) or None for cell in row])
        summary.row_dimensions[number].hidden = True
    return bytes_with_values(workbook, live.saved)


class _Renderer:
    """Writes blocks down one sheet. `points` is the sheet that takes the charts' data."""

    def __init__(self, form: Form, live: LiveSheets, points: Any) -> None:
        self.form, self.live, self.points, self.lang = form, live, points, form.lang

    def write(self, blocks: Iterable[doc.Block]) -> None:
        for block in blocks:
            match block:
                case doc.Section(title, inner, style):
                    if style is Style.NEW_PAGE and self.form.row > 1:
                        page_break = need_library("openpyxl.worksheet.pagebreak").Break
                        self.form.sheet.row_breaks.append(page_break(id=self.form.row - 1))
                    if title:
                        self.form.heading(title)
                    self.write(inner)
                case doc.Title():
                    self._title(block)
                case doc.Banner():
                    self._banner(block)
                case doc.Paragraph(text, style):
                    self.form.line(text, **_PARAGRAPHS.get(style, {}))
                case doc.Bullets(items):
                    self._table(doc.Table([(item,) for item in items]))
                case doc.Table(rows, Style.PAIRS):
                    self.form.pairs(rows)
                case doc.Table():
                    self._table(block)
                case doc.CheckTable():
                    self._checks(block)
                case doc.Diagram():
                    self._diagram(block)
                case doc.Picture():
                    self._picture(block)
                case doc.Plots(result):
                    write_charts(self.form, self.points, result)
                case _:
                    raise TypeError(f"A {type(block).__name__} belongs on the live sheets")

    def _title(self, title: doc.Title) -> None:
        form = self.form
        if not title.signatures:
            form.line(title.text, bold=True, size=13)
            form.line(f"{render(title.subject, self.lang)} · {title.date}")
            return
        boxes = range(_FIRST_SIGNATURE_COLUMN, LAST, 5)
        form.put(1, boxes[0] - 1, title.text, bold=True, size=13)
        for column, role in zip(boxes, title.signatures, strict=True):
            form.put(column, column + 4, role, size=8, across="center", boxed=True)
        form.row += 1
        form.put(1, 1, title.subject, colour=GREY)
        form.put(2, boxes[0] - 1, title.date, colour=GREY)
        for column in boxes:
            form.put(column, column + 4, "", boxed=True)
        form.skip(1, 40)

    def _banner(self, banner: doc.Banner) -> None:
        """Any edit withdraws a pass, since we cannot tell which look-ups the edit outdates."""
        form, live, lang = self.form, self.live, self.lang
        form.at_least(36)
        cell = form.line(banner.text or "", bold=True, size=11)
        cell.alignment = form.styles.Alignment("left", "center", wrap_text=True)
        form.line(_ADVICE, **_NOTE)
        if not banner.text:
            return
        fails = f"{live.failures}>0"
        edited = f"IF({fails},{_literal(_EDITED_AND_FAILS, lang)},{_literal(_EDITED, lang)})"
        untouched = _literal(cell.value, lang)
        if banner.verdict != "fail":  # A figure may be typed over on the checks' own sheet.
            untouched = f"IF({fails},{_literal(VERDICTS['fail'], lang)},{untouched})"
        live.formula(cell, f"=IF({live.edits}>0,{edited},{untouched})", cell.value)
        # By its first word, since older programs refuse a rule that looks at another sheet.
        statuses = {"pass": "pass", "fail": "fail", "incomplete": "not checked"}
        starts = {VERDICTS[verdict]: status for verdict, status in statuses.items()}
        rule = need_library("openpyxl.formatting.rule").FormulaRule
        for text, status in (starts | {_EDITED: "not checked"}).items():
            fill = form.styles.PatternFill("solid", bgColor=writing.STATUS_COLOURS[status])
            test = f'LEFT({cell.coordinate},3)="{text.render(lang)[:3]}"'
            form.sheet.conditional_formatting.add(cell.coordinate, rule([test], fill=fill))

    def _table(self, table: doc.Table) -> None:
        formats = _COLUMNS.get(table.style) or _even_columns(len(table.rows[0]))
        starts = list(formats)
        ends = [*(start - 1 for start in starts[1:]), LAST]
        if table.header:
            self.form.cells(starts, table.header, **formats[1] | _BOLD)
        for row in table.rows:
            for first, last, item in zip(starts, ends, row, strict=False):
                self._put(first, last, item, **formats[first])
            self.form.skip(1, _ROW_POINTS.get(table.style, 0))

    def _put(self, first: int, last: int, item: object, **options: Any) -> None:
        if isinstance(item, doc.LiveValue):
            self._link(self.form.put(first, last, "", **options), item.symbol)
        elif isinstance(item, doc.Bullets):
            lines = (f"• {printed_text(point, self.lang)}" for point in item.items)
            self.form.put(first, last, "\n".join(lines), **options)
        else:
            self.form.put(first, last, item, **options)

    def _link(self, cell: Any, symbol: str) -> None:
        value = self.live.result.values[symbol]
        self.live.formula(cell, f"={self.live.value_cell(symbol)}", value.value)
        mark = " *" * value.is_provisional
        cell.number_format = f'{figure_format(value.value)}" {value.unit}{mark}"'

    def _checks(self, table: doc.CheckTable) -> None:
        form, live, starts = self.form, self.live, [1, 2, 21, 27, 33]
        form.cells(starts, _CHECK_HEADER, colour=GREY)
        top = form.row
        for check in table.checks:
            status, _, required, allowed, share = form.cells(starts, ["", check.title, "", "", ""])
            live.formula(status, f"={live.check_cell(check, 'B')}", live.words[check.status])
            if check.utilisation is None:
                continue
            for cell, column, figure in zip(
                (required, allowed), "CD", check.quantities[:2], strict=True
            ):
                live.formula(cell, f"={live.check_cell(check, column)}", figure.value)
                mark = " *" * (figure.estimated or bool(figure.missing))
                cell.number_format = f'{figure_format(figure.value)}" {check.unit}{mark}"'
            if check.minimum is not None:
                allowed.number_format = f'"{check.minimum:g}–"{allowed.number_format}'
            live.formula(share, f"={live.check_cell(check, 'F')}", check.utilisation)
            share.number_format = "0%"
        live.colour_statuses(form.sheet, f"A{top}:A{form.row}")

    def _diagram(self, diagram: doc.Diagram) -> None:
        form, stages = self.form, diagram.stages
        form.skip(1, 4)
        pitch = min(9, LAST // len(stages))
        width = pitch - (2 if pitch > 6 else 1)
        shafts = {}  # by the column in which their figures begin
        for start, stage in zip(range(2, LAST + 1, pitch), stages, strict=False):
            label = "\n".join(
                render(text, self.lang) for text in (stage.name, stage.detail) if text
            )
            box = form.put(start, start + width - 1, label, size=8, across="center", boxed=True)
            box.fill = form.styles.PatternFill("solid", fgColor=writing.HEADER_COLOUR)
            if stage is not stages[-1]:
                arrow = form.put(start + width, start + pitch - 1, "→", bold=True)
                arrow.alignment = form.styles.Alignment("center", "center")
            if stage.shaft:
                shafts[start + (width + 1) // 2] = stage.shaft
        form.row += 1

        def value(symbol: str) -> object:
            return doc.LiveValue(symbol, diagram.values[symbol]) if symbol in diagram.values else ""

        rows: dict[Text, doc.Row] = {
            Text("Shaft"): [shaft.name for shaft in shafts.values()],
            Text("Speed"): [value(shaft.symbols[0]) for shaft in shafts.values()],
            Text("Torque"): [value(shaft.symbols[1]) for shaft in shafts.values()],
        }
        for name, row in rows.items():
            form.put(1, 1, name, colour=GREY)
            for start, item in zip(shafts, row, strict=True):
                is_figure = isinstance(item, doc.LiveValue)
                self._put(start, start + pitch - 1, item, bold=is_figure, across="center")
            form.row += 1
        form.line(" ".join(note.render(self.lang) for note in diagram.notes), **_NOTE)

    def _picture(self, picture: doc.Picture) -> None:
        form = self.form
        try:
            png = io.BytesIO(base64.b64decode(picture.png_base64))
            image = need_library("openpyxl.drawing.image").Image(png)
        except ImportError:
            form.line(
                Text(
                    "Pillow is not installed in this Python, so only the HTML report has the "
                    "picture."
                )
            )
            return
        image.width, image.height = _PICTURE_PIXELS, _PICTURE_PIXELS * image.height // image.width
        form.sheet.add_image(image, f"A{form.row}")
        form.skip(ceil(image.height / _ROW_PIXELS), 0.75 * _ROW_PIXELS)
        form.line(picture.caption, **_NOTE)


def _even_columns(count: int) -> dict[int, _Format]:
    if count <= 3:
        starts = [[1], [1, 4], [1, 11, 17]][count - 1]
    else:  # The last column, which has words, gets a double share.
        starts = [1, *(2 + (LAST - 1) * number // count for number in range(count - 1))]
    return {start: {} for start in starts}


def _literal(item: object, lang: str) -> str:
    """Returns text for a formula, in pieces, since Excel takes 255 characters at most in each."""
    text = render(item, lang)
    pieces = (text[start : start + 120].replace('"', '""') for start in range(0, len(text), 120))
    return "&".join(f'"{piece}"' for piece in pieces)

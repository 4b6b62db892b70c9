"""The calculation report as a workbook, whose working a reviewer can trace without the add-in."""

from __future__ import annotations

import base64
import io
from datetime import date
from math import ceil

from indexdrive.core.libraries import need_library
from indexdrive.core.measurement import Measurement
from indexdrive.core.text import Text
from indexdrive.drive.result import Result
from indexdrive.files.sheets import writing
from indexdrive.report import confirming, content
from indexdrive.report import first_page as first
from indexdrive.report.charts import write_charts
from indexdrive.report.drive_line import with_shaft_figures
from indexdrive.report.form import GREY, Form
from indexdrive.report.live_sheets import LiveSheets
from indexdrive.report.saved_values import bytes_with_values
from indexdrive.report.summary_sheet import write_summary

_PAGE_LINES = 80  # The sheet is scaled to its paper, so it takes more than the HTML page.
_PICTURE_PIXELS, _ROW_PIXELS = 690, 20


def report_workbook(result: Result, lang: str) -> bytes:
    """The first three sheets keep their names and places, for users' formulas."""
    result = with_shaft_figures(result)
    page, workbook = first.first_page(result, lang, _PAGE_LINES), writing.new_workbook()
    titles = (Text("Summary"), content.WORKING, content.CHECKS, Text("Plots"), Text("Details"))
    summary, working, checks, plots, details, enquiry, points = (
        workbook.create_sheet(title.render(lang))
        for title in (*titles, confirming.ENQUIRY, Text("Plotted points"))
    )
    live = LiveSheets(working, checks, result, lang)
    for sheet in (working, checks):
        writing.fit_to_page(sheet, landscape=True)
    write_summary(Form(summary, lang), page, live)
    _write_details(Form(details, lang), result)
    drawn, asked = Form(plots, lang), Form(enquiry, lang)
    if result.measurement and result.measurement.picture:
        _write_picture(drawn, result.measurement)
    write_charts(drawn, points, result)
    _write_enquiry(asked, result, page)
    points.sheet_state = "hidden"
    for form in (drawn, asked):
        if form.row > 1:
            form.end(one_page=True)
        else:
            workbook.remove(form.sheet)
    return bytes_with_values(workbook, live.saved)


def _write_picture(form: Form, measurement: Measurement) -> None:
    form.heading(content.MODEL)
    try:
        png = io.BytesIO(base64.b64decode(measurement.picture))
        image = need_library("openpyxl.drawing.image").Image(png)
    except ImportError:
        form.line(Text("This Python lacks Pillow, so only the HTML report has the picture."))
        return
    image.width, image.height = _PICTURE_PIXELS, _PICTURE_PIXELS * image.height // image.width
    form.sheet.add_image(image, f"A{form.row}")
    form.skip(ceil(image.height / _ROW_PIXELS), 0.75 * _ROW_PIXELS)
    form.line(content.picture_caption(measurement), size=8, colour=GREY)


def _write_details(form: Form, result: Result) -> None:
    form.line(content.INPUTS, bold=True, size=13)
    for section in content.input_sections(result):
        form.section(section, [1, 11, 32])
    for section in (*content.model_sections(result), *content.closing_sections(result, form.lang)):
        form.section(section)
    form.end()


def _write_enquiry(form: Form, result: Result, page: first.FirstPage) -> None:
    questions = confirming.enquiry_questions(result)
    if not questions.rows:
        return
    form.line(confirming.ENQUIRY, bold=True, size=13)
    form.line(f"{page.title} · {date.today()}")
    for label in confirming.ADDRESSES:
        form.at_least(20)
        form.cells([1, 2], [label, ""], boxed=True)
    if result.verdict == "fail":
        form.line(page.verdict, bold=True)
    form.line(confirming.REQUEST)
    form.section(content.Section(confirming.PARTS_IN_MIND, (), [r[:2] for r in page.order]), [1, 2])
    form.heading(first.CONDITIONS)
    form.pairs(confirming.conditions(result))
    form.line(first.PROVISIONAL, size=8, colour=GREY)
    form.heading(questions.title)
    form.cells([1, 20], questions.header[1:], bold=True, boxed=True)
    for number, question, answer in questions.rows:
        form.at_least(30)
        form.cells([1, 20], [f"{number}. {content.said(question, form.lang)}", answer], boxed=True)

"""What the printed report holds, in HTML and in xlsx alike."""

from __future__ import annotations

from datetime import date

from indexdrive.core.hand_over import Trade
from indexdrive.core.text import Text, quantity, render
from indexdrive.drive.result import Result
from indexdrive.report import confirming, hand_over, sections
from indexdrive.report import document as doc
from indexdrive.report.document import Block, Paragraph, Row, Section, Style, Table
from indexdrive.report.first_page import CONDITIONS, first_page
from indexdrive.report.heights import printed_width
from indexdrive.report.phrases import printed_text, verdict_text

_SUBJECT = Text("Drive sizing calculation")
_SIGNATURES = (Text("Calculated by"), Text("Checked by"), Text("Approved by"))
_LONGEST_TITLE = 70
_FIGURES_FOR_MAKERS = ("J", "N", "t_cycle", "Tt", "Tc")


def printed_report(result: Result, lang: str, page_lines: float) -> doc.Document:
    """`page_lines` is the height of the first page: see heights.py."""
    name, document = _title(result, lang), result.job.document.in_words()
    today = " · ".join(render(each, lang) for each in (document, date.today()) if each)
    summary = first_page(result, doc.Title(name, _SUBJECT, today, _SIGNATURES), lang, page_lines)
    closing = [
        sections.warnings(result),
        sections.caveats(result),
        sections.headroom(result),
        sections.alternatives(result),
        sections.versions(result, lang),
    ]
    details = [
        *sections.measured_model(result),
        Section(None, [doc.Plots(result)], Style.FIGURE),
        sections.inputs(result),
        sections.cells_read(result),
        sections.cases(result),
        sections.checks(result),
        sections.working(result),
        *closing,
    ]
    enquiry = doc.without_empty(_enquiry(result, doc.Title(confirming.ENQUIRY, name, today), lang))
    pages = [
        hand_over.bill(result, lang),
        *(hand_over.instructions(result, t, lang) for t in Trade),
    ]
    return doc.Document(
        result,
        name,
        summary,
        doc.without_empty(pages),
        doc.without_empty(details),
        enquiry,
        _lookups(result, [*closing, sections.commissioning(result)]),
    )


def _lookups(result: Result, closing: list[Section]) -> list[Row]:
    """Returns the rows that users' formulas look up by their first cell. These are released."""
    rows: list[Row] = [*sections.input_rows(result), *((text,) for text in result.warnings)]
    for section in closing:
        rows += [row for block in section.blocks if isinstance(block, Table) for row in block.rows]
    for symbol, seconds in sections.asked_times(result).items():
        if value := result.values.get(symbol):
            asked = Text("{time} s asked", time=seconds)
            rows.append((value.name, quantity(value.value, "s"), asked))
    return rows


def _title(result: Result, lang: str) -> str:
    name = " ".join(result.name.split()) or _SUBJECT.render(lang)
    if printed_width(name) <= _LONGEST_TITLE:
        return name
    starts = (name[:length] for length in range(_LONGEST_TITLE, 0, -1))
    return next(start for start in starts if printed_width(start) < _LONGEST_TITLE) + "…"


def _enquiry(result: Result, title: doc.Title, lang: str) -> list[Block]:
    if not (questions := confirming.enquiry_questions(result)):
        return []
    parts = Table([row[:2] for row in sections.order_rows(result, lang)], Style.ORDER)
    conditions = Table(confirming.conditions(result), Style.PAIRS)
    numbered = [(f"{n}. {printed_text(text, lang)}", "") for n, text in enumerate(questions, 1)]
    return [
        title,
        Table([(label, "") for label in confirming.ADDRESSES], Style.ADDRESSES),
        Paragraph(verdict_text(result) if result.verdict == "fail" else "", Style.FAIL),
        Paragraph(confirming.REQUEST),
        Section(confirming.PARTS_IN_MIND, [parts]),
        Section(CONDITIONS, [conditions, Paragraph(confirming.PROVISIONAL, Style.NOTE)]),
        sections.cases(result, _FIGURES_FOR_MAKERS),
        Section(Text("Questions"), [Table(numbered, Style.QUESTIONS, confirming.QUESTION_HEADER)]),
    ]

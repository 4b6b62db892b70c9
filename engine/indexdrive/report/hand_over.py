"""The pages for purchasing, for the electrician, and for the fitter and maintenance."""

from __future__ import annotations

from indexdrive.core.glossary.sources import cite
from indexdrive.core.hand_over import Trade, sentences
from indexdrive.core.notices import NoticeKind, as_notice
from indexdrive.core.text import Text, render
from indexdrive.drive.result import Result
from indexdrive.report.bom import remarks_on
from indexdrive.report.document import Block, Bullets, Paragraph, Row, Section, Style, Table
from indexdrive.report.phrases import printed_text
from indexdrive.report.sections import HAZARDS

BILL = Text("Bill of materials")
TRADES = {
    Trade.ELECTRICIAN: Text("For the electrician"),
    Trade.FITTER: Text("For the fitter"),
    Trade.MAINTENANCE: Text("For maintenance"),
}
_BILL_HEADER = (Text("Item"), Text("Part"), Text("Order code"), Text("Quantity"), Text("Remarks"))
_HEADER = (Text("Subject"), Text("What to do"), Text("Source"))
_CAUTIONS = {
    "fail": Text("Do not order or build from this page: a check fails."),
    "incomplete": Text("These figures are provisional, until the open questions are answered."),
}


def bill(result: Result, lang: str) -> Section:
    rows: list[Row] = []
    for item, line in enumerate(result.bill, 1):
        code = line.in_words(lang) + (f" ({line.part_number})" if line.part_number else "")
        remarks = sentences(remarks_on(result, line), lang)
        rows.append((item, line.name, code, line.quantity, remarks))
    return _page(result, lang, BILL, Table(rows, Style.BILL, _BILL_HEADER))


def instructions(result: Result, trade: Trade, lang: str) -> Section:
    rows: list[Row] = [
        (item.subject, printed_text(item.text, lang), cite(item.source, lang))
        for item in result.instructions
        if item.trade is trade
    ]
    table = Table(rows, Style.INSTRUCTIONS, _HEADER)
    if trade is Trade.MAINTENANCE:  # It shares the fitter's page.
        return Section(TRADES[trade], [table])
    hazards = [text for text in result.warnings if as_notice(text).kind is NoticeKind.HAZARD]
    boxed = Section(HAZARDS, [Bullets(hazards)], Style.HAZARDS)
    return _page(result, lang, TRADES[trade], table, boxed)


def _page(result: Result, lang: str, title: Text, table: Table, *above: Block) -> Section:
    """A page may be passed on alone, so each names the job and says what the verdict means."""
    names = (" ".join(result.name.split()), result.job.document.in_words())
    job = " · ".join(render(name, lang) for name in names if name)
    style = Style.FAIL if result.verdict == "fail" else Style.STRONG
    blocks = [Paragraph(job), Paragraph(_CAUTIONS.get(result.verdict), style), *above, table]
    return Section(title, blocks if table.rows else [], Style.NEW_PAGE)

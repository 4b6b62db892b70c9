"""The pages for purchasing, for the electrician, and for the fitter and maintenance."""

from __future__ import annotations

from indexdrive.core.glossary.sources import cite
from indexdrive.core.hand_over import Trade, sentences
from indexdrive.core.text import Text
from indexdrive.drive.result import Result
from indexdrive.report.bom import remarks_on
from indexdrive.report.document import Block, Paragraph, Row, Section, Style, Table
from indexdrive.report.phrases import printed_text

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
    return Section(BILL, _cautioned(result, Table(rows, Style.BILL, _BILL_HEADER)), Style.NEW_PAGE)


def instructions(result: Result, trade: Trade, lang: str) -> Section:
    rows: list[Row] = [
        (item.subject, printed_text(item.text, lang), cite(item.source, lang))
        for item in result.instructions
        if item.trade is trade
    ]
    table = Table(rows, Style.INSTRUCTIONS, _HEADER)
    if trade is Trade.MAINTENANCE:  # It shares the fitter's page.
        return Section(TRADES[trade], [table])
    return Section(TRADES[trade], _cautioned(result, table), Style.NEW_PAGE)


def _cautioned(result: Result, table: Table) -> list[Block]:
    """Each page may be passed on alone, so each says what the verdict means for it."""
    style = Style.FAIL if result.verdict == "fail" else Style.STRONG
    return [Paragraph(_CAUTIONS.get(result.verdict), style), table] if table.rows else []

"""The page that gets signed. Its lists are shortened until it fits one A4 sheet."""

from __future__ import annotations

from dataclasses import dataclass, replace

from indexdrive.core.checks import Check
from indexdrive.core.findings import Stage
from indexdrive.core.glossary.words import ASK_MAKER, PARTS
from indexdrive.core.text import Text
from indexdrive.drive.result import Result
from indexdrive.report import confirming, sections
from indexdrive.report import document as doc
from indexdrive.report.bom import remarks_on
from indexdrive.report.confirming import PROVISIONAL
from indexdrive.report.document import Block, Bullets, Paragraph, Row, Section, Style, Table
from indexdrive.report.heights import height
from indexdrive.report.phrases import cases_checked, printed_text, ranked_warnings

CONDITIONS = Text("Conditions")
_UNCONFIRMED = Text(
    "The catalog figures in this report are unconfirmed by the maker. Have them confirmed before "
    "you order."
)
_STEADY = Text("In steady running, without the torque to accelerate or any safety factor.")
_LONGEST_DETAIL = 27  # characters in a box of the diagram
_PEAKS = Text("Peaks in normal running, without service factors. Ratios are actual.")
_CHECKS_SHOWN = 4  # unless more fail
_CHECKS_PER_LINE = 2  # When the page is full, one line of a list counts as this many checks.


@dataclass
class _OpenPoints:
    """A list whose last `cut` items are left to the section `listed_under`."""

    title: Text
    items: list[Text]
    listed_under: Text
    cut: int = 0

    def bullets(self) -> Bullets:
        if not self.cut:
            return Bullets(self.items)
        more = Text("And {count} more: see “{heading}”.", count=self.cut, heading=self.listed_under)
        return Bullets([*self.items[: -self.cut], more])


def first_page(result: Result, title: doc.Title, lang: str, page_lines: float) -> list[Block]:
    top = doc.without_empty([title, *_fixed_blocks(result, lang)])
    room = page_lines - sum(height(block, lang) for block in top)
    ranked = enumerate(sections.ranked_checks(result))
    checks = [check for rank, check in ranked if rank < _CHECKS_SHOWN or check.status == "fail"]
    lists = [
        _OpenPoints(ASK_MAKER, confirming.maker_questions(result), confirming.ENQUIRY),
        _OpenPoints(Text("To give or decide"), confirming.own_points(result), sections.CAVEATS),
        _OpenPoints(sections.WARNINGS, ranked_warnings(result), sections.WARNINGS),
        _OpenPoints(Text("Assumed"), confirming.assumptions(result), sections.CAVEATS),
    ]
    while True:
        rows = [(points.title, points.bullets()) for points in lists if points.items]
        to_confirm = Section(Text("Still to confirm"), [Table(rows, Style.LISTS)])
        bottom = doc.without_empty([_governing(result, checks), to_confirm])
        if sum(height(block, lang) for block in bottom) <= room or not _shorten(
            checks, lists, lang
        ):
            return top + bottom


def _shorten(checks: list[Check], lists: list[_OpenPoints], lang: str) -> bool:
    """Drops the last item of the tallest list. Returns false if there is nothing left to drop."""
    left = [points for points in lists if points.cut < len(points.items)]
    tallest = max(left, key=lambda points: height(points.bullets(), lang), default=None)
    if tallest and _CHECKS_PER_LINE * height(tallest.bullets(), lang) > len(checks):
        tallest.cut += 1
    elif checks:
        checks.pop()
    else:
        return False
    return True


def order_rows(result: Result, lang: str) -> list[Row]:
    """Returns each part's name, code and remarks. The indexer has a row even without a code."""
    rows: list[Row] = []
    for line in result.bill:
        part = line.part
        # The doubts that a bill repeats on each line are in the list to confirm.
        notes = remarks_on(replace(result, checks=()), part, "pass")
        remarks = [result.part_number(line), *(printed_text(n, lang) for n in notes)]
        remarks += (each.render(lang) for each in line.case_remarks())
        rows.append((PARTS[part], line.in_words(lang), " ".join(filter(None, remarks))))
    is_to_order = "indexer" not in result.order and not result.job.indexer.existing
    if rows and "theta" in result.values and is_to_order:
        how = Text("Order it from its maker, by the enquiry on the last page.")
        rows.append((PARTS["indexer"], result.job.indexer.model or "–", how))
    return rows


def _shortened(stage: Stage) -> Stage:
    if not isinstance(stage.detail, str) or len(stage.detail) <= _LONGEST_DETAIL:
        return stage
    return stage._replace(detail=stage.detail[: _LONGEST_DETAIL - 1] + "…")


def _fixed_blocks(result: Result, lang: str) -> list[Block]:
    order: list[Block] = [Table(order_rows(result, lang), Style.ORDER)]
    if result.verdict == "fail":
        order.insert(0, Paragraph(Text("Do not order: a check fails."), Style.FAIL))
    elif not result.order:
        order.insert(0, Paragraph(Text("This job chooses no part.")))
    torques = _PEAKS if result.job.standalone_table in (None, "load_cycle") else _STEADY
    diagram = doc.Diagram([*map(_shortened, result.stages)], result.values, [torques, PROVISIONAL])
    conditions = Table(confirming.conditions(result, brief=True), Style.PAIRS)
    return [
        sections.verdict(result),
        Paragraph(_UNCONFIRMED, Style.STRONG),
        Paragraph(cases_checked(result)),
        Section(sections.ORDER, order),
        Section(Text("Speed and torque at each shaft"), [diagram]),
        Section(
            None, [sections.times(result), Section(CONDITIONS, [conditions])], Style.SIDE_BY_SIDE
        ),
    ]


def _governing(result: Result, shown: list[Check]) -> Section:
    statuses = [check.status for check in result.checks]
    tally = Text(
        "As sized, {passed} pass, {failed} fail and {unmade} are not checked. All are under "
        "“{heading}”.",
        passed=statuses.count("pass"),
        failed=statuses.count("fail"),
        unmade=statuses.count("not checked"),
        heading=sections.CHECKS,
    )
    if more := statuses.count("fail") - sum(check.status == "fail" for check in shown):
        tally = Text("{count} more fail. {tally}", count=more, tally=tally)
    blocks: list[Block] = [doc.CheckTable(shown, with_remarks=False), Paragraph(tally, Style.NOTE)]
    return Section(Text("Governing checks"), blocks if result.checks else [])

"""The page that gets signed. Its lists are shortened until it fits one A4 sheet."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from indexdrive.core.checks import Check
from indexdrive.core.findings import Stage
from indexdrive.core.glossary.words import ASK_MAKER
from indexdrive.core.text import Text
from indexdrive.drive.result import Result
from indexdrive.report import confirming, sections
from indexdrive.report import document as doc
from indexdrive.report.document import Block, Bullets, Paragraph, Section, Style, Table
from indexdrive.report.heights import height
from indexdrive.report.phrases import (
    cam_text,
    cases_checked,
    margins,
    other_warnings,
    pressing_warnings,
)

CONDITIONS = Text("Conditions")
_STEADY = Text("In steady running, without the torque to accelerate or any safety factor.")
_LONGEST_DETAIL = 27  # characters in a box of the diagram
_PEAKS = Text("Peaks in normal running, without service factors. Ratios are actual.")
_LEAST_ROOM = 12  # lines, for the checks and the lists when all are cut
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
        if self.cut == len(self.items):
            return Bullets([Text("See “{heading}”.", heading=self.listed_under)])
        more = Text("And {count} more: see “{heading}”.", count=self.cut, heading=self.listed_under)
        return Bullets([*self.items[: -self.cut], more])


def first_page(result: Result, title: doc.Title, lang: str, page_lines: float) -> list[Block]:
    """The verdict, the hazards, the order and the next steps are never shortened."""
    top = doc.without_empty([title, *_fixed_blocks(result, lang)])
    room = page_lines - sum(height(block, lang) for block in top)
    for block in doc.without_empty(_figure_blocks(result)):
        if room - height(block, lang) >= _LEAST_ROOM:
            top.append(block)
            room -= height(block, lang)
    ranked = enumerate(sections.ranked_checks(result))
    checks = [check for rank, check in ranked if rank < _CHECKS_SHOWN or check.status == "fail"]
    lists = [
        _OpenPoints(ASK_MAKER, confirming.maker_questions(result), confirming.ENQUIRY),
        _OpenPoints(Text("To give or decide"), confirming.own_points(result), sections.CAVEATS),
        _OpenPoints(sections.WARNINGS, other_warnings(result), sections.WARNINGS),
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
    """Drops the last item of one list. Returns false if there is nothing left to drop."""
    left = [points for points in lists if points.cut < len(points.items)]
    if left and left[0].title is ASK_MAKER:  # The enquiry has all of these, so they go first.
        left[0].cut += 1
        return True
    tallest = max(left, key=lambda points: height(points.bullets(), lang), default=None)
    if tallest and _CHECKS_PER_LINE * height(tallest.bullets(), lang) > len(checks):
        tallest.cut += 1
    elif checks:
        checks.pop()
    else:
        return False
    return True


def _shortened(stage: Stage) -> Stage:
    if not isinstance(stage.detail, str) or len(stage.detail) <= _LONGEST_DETAIL:
        return stage
    return stage._replace(detail=stage.detail[: _LONGEST_DETAIL - 1] + "…")


def _fixed_blocks(result: Result, lang: str) -> list[Block]:
    order: list[Block] = [Table(sections.order_rows(result, lang), Style.ORDER)]
    if result.verdict == "fail":
        order.insert(0, Paragraph(Text("Do not order: a check fails."), Style.FAIL))
    elif not result.bill:
        order.insert(0, Paragraph(Text("This job chooses no part.")))
    notes = (_further_items(result), cam_text(result), cases_checked(result), *margins(result))
    return [
        sections.verdict(result),
        Section(sections.HAZARDS, [Bullets(pressing_warnings(result))], Style.HAZARDS),
        Section(sections.ORDER, [*order, *map(Paragraph, notes)]),
        Section(sections.NEXT, [Bullets(list(_next_steps(result)))]),
    ]


def _further_items(result: Result) -> Text | None:
    """Names the things on the bill that the order above does not."""
    shown = {"indexer", *result.order}
    names = dict.fromkeys(line.name for line in result.bill if line.part not in shown)
    return Text("Also on the bill: {items}.", items=[*names]) if names else None


def _next_steps(result: Result) -> Iterator[Text]:
    if result.verdict == "fail":
        if failure := result.governing:
            yield Text(
                "This check fails. {why}. {remedy}",
                why=failure.summary(),
                remedy=failure.kind.remedy,
            )
        yield Text("Change the job, and size it again.")
        return
    if own := len(confirming.own_points(result)):
        yield Text("Answer the questions under “To give or decide” ({count} in all).", count=own)
    if makers := len(result.questions) - own:
        yield Text(
            "Send the enquiry form to the makers, and then enter their reply. Open "
            "questions: {count}.",
            count=makers,
        )
    if result.bill and result.verdict == "pass":
        yield Text("Order by the “Bill of materials”. Have the maker confirm the catalog figures.")
    elif result.bill:
        yield Text(
            "When the verdict is PASS, order by the “Bill of materials”. Have the maker "
            "confirm the catalog figures."
        )
    if result.instructions and result.verdict == "pass":
        yield Text("Give the electrician and the fitter their pages, which follow the bill.")


def _figure_blocks(result: Result) -> list[Block]:
    """Each is left out if the page has no room for it. The later pages have the same figures."""
    torques = _PEAKS if result.job.standalone_table in (None, "load_cycle") else _STEADY
    notes = [torques, confirming.PROVISIONAL]
    diagram = doc.Diagram([*map(_shortened, result.stages)], result.values, notes)
    conditions = Section(
        CONDITIONS, [Table(confirming.conditions(result, brief=True), Style.PAIRS)]
    )
    return [
        Section(None, [sections.times(result), conditions], Style.SIDE_BY_SIDE),
        Section(Text("Speed and torque at each shaft"), [diagram]),
    ]


def _governing(result: Result, shown: list[Check]) -> Section:
    statuses = [check.status for check in result.checks]
    tally = Text(
        "Of all checks, {passed} pass, {failed} fail and {unmade} are not checked. "
        "See “{heading}”.",
        passed=statuses.count("pass"),
        failed=statuses.count("fail"),
        unmade=statuses.count("not checked"),
        heading=sections.CHECKS,
    )
    if more := statuses.count("fail") - sum(check.status == "fail" for check in shown):
        tally = Text("{count} more fail. {tally}", count=more, tally=tally)
    blocks: list[Block] = [doc.CheckTable(shown, with_remarks=False), Paragraph(tally, Style.NOTE)]
    return Section(Text("Governing checks"), blocks if result.checks else [])

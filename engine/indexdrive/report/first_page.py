"""What the page that gets signed holds, cut to fit one A4 sheet.

Nothing here can lay text out, so heights are reckoned from the length of the words, on the
safe side. A list that is cut says how many more there are, and where.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from math import ceil
from unicodedata import east_asian_width

from indexdrive.core.glossary.words import ASK_MAKER, PARTS
from indexdrive.core.text import Text
from indexdrive.drive.result import Check, Result, governing_check
from indexdrive.report import confirming, content
from indexdrive.report.bom import remarks_on
from indexdrive.report.drive_line import Stage, stages
from indexdrive.report.elements import method_of
from indexdrive.report.order_words import order_words
from indexdrive.report.result_text import ranked_warnings, verdict_text

UNCONFIRMED = Text(
    "The catalog figures in this report are unconfirmed by the maker. Have them confirmed before "
    "you order."
)
PROVISIONAL = Text("* Rests on an estimate, or on a figure that is still to confirm.")
DIAGRAM = Text("Speed and torque at each shaft")
_STEADY = Text("In steady running, without the torque to accelerate or any safety factor.")
_PEAKS = Text("Peaks in normal running, without service factors. Ratios are actual.")
CONDITIONS, GOVERNING = Text("Conditions"), Text("Governing checks")
TO_CONFIRM = Text("Still to confirm")
TIME_HEADER = (Text("Times"), Text("Asked"), Text("Achieved"))

# Heights are in lines of 4 mm, as page.css sets them, and widths in Latin letters.
_PAGE_LINES = 66.0
_ROW, _HEADING, _TOP, _DIAGRAM, _ITEM = 1.2, 1.9, 5.0, 7.2, 0.9
_LINE_WIDTH, _ITEM_WIDTH = 118, 106
_CHECKS_SHOWN, _LONGEST_TITLE = 4, 70


@dataclass(frozen=True)
class Points:
    """A list on the first page. All of it stands under the heading `whole_in`."""

    title: Text
    items: list[Text]
    whole_in: Text


@dataclass(frozen=True)
class FirstPage:
    title: str
    verdict: Text | None
    order: list[tuple[Text, str, str]]  # part, code, remarks
    stages: list[Stage]
    diagram_note: Text
    conditions: list[tuple[object, ...]]
    times: list[tuple[Text, float | None, str]]  # name, seconds asked, symbol of those achieved
    checks: list[Check]
    tally: Text
    points: list[Points]


def first_page(result: Result, lang: str, page_lines: float = _PAGE_LINES) -> FirstPage:
    title = " ".join(result.name.split()) or content.TITLE.render(lang)
    page = FirstPage(
        title=_clipped(title, _LONGEST_TITLE),
        verdict=verdict_text(result) if result.checks else None,
        order=[*order_rows(result, lang), *_indexer_row(result, lang)],
        stages=stages(result),
        diagram_note=_PEAKS if method_of(result.job) in (None, "load_cycle") else _STEADY,
        conditions=confirming.conditions(result, brief=True),
        times=_times(result),
        checks=[],
        tally=_tally(result, []),
        points=[],
    )
    lists = [
        Points(ASK_MAKER, confirming.maker_questions(result), confirming.ENQUIRY),
        Points(Text("To give or decide"), confirming.own_points(result), content.CAVEATS),
        Points(content.WARNINGS, ranked_warnings(result), content.WARNINGS),
        Points(Text("Assumed"), confirming.assumptions(result), content.CAVEATS),
    ]
    lists = [each for each in lists if each.items]
    checks = _governing(result)
    heights: list[list[float]] = [[_ROW] * len(checks)]
    heights += [[_ITEM * lines(item, lang, _ITEM_WIDTH) for item in each.items] for each in lists]
    room = page_lines - _fixed_height(page, lang) - 0.3 * len(lists)
    count, *counts = _shares(heights, room)
    return replace(
        page,
        checks=checks[:count],
        tally=_tally(result, checks[:count]),
        points=[_cut(each, shown) for each, shown in zip(lists, counts, strict=True)],
    )


def order_rows(result: Result, lang: str) -> list[tuple[Text, str, str]]:
    rows = []
    for part, code in result.order.items():
        # The doubts that a bill repeats on each line are in the list to confirm.
        notes = remarks_on(replace(result, checks=()), part, "pass")
        remarks = [result.part_numbers.get(part, ""), *(content.said(n, lang) for n in notes)]
        rows.append((PARTS[part], order_words(part, code, lang), " ".join(filter(None, remarks))))
    return rows


def _indexer_row(result: Result, lang: str) -> list[tuple[Text, str, str]]:
    """No drive is whole without it, though we have no code for it."""
    if "indexer" in result.order or "theta" not in result.values or not result.order:
        return []
    how = Text("Order it from its maker, by the enquiry on the last page.")
    return [(PARTS["indexer"], result.job.indexer.model or "–", how.render(lang))]


def lines(item: object, lang: str, width: float) -> int:
    return sum(max(1, ceil(_width(line) / width)) for line in content.said(item, lang).split("\n"))


def _width(text: str) -> float:
    return sum(1.9 if east_asian_width(char) in "WF" else 1 + 0.3 * char.isupper() for char in text)


def _clipped(text: str, width: int) -> str:
    if _width(text) <= width:
        return text
    return next(text[:n] for n in range(width, 0, -1) if _width(text[:n]) < width) + "…"


def _times(result: Result) -> list[tuple[Text, float | None, str]]:
    values = result.values
    asked = {}
    if "t_cycle_asked" in values:
        move, cycle = values["t_index_asked"].value, values["t_cycle_asked"].value
        asked = {"t_index": move, "t_cycle": cycle, "t_dwell": cycle - move}
    names = {
        "t_index": Text("Move time"),
        "t_dwell": Text("Dwell time"),
        "t_cycle": Text("Cycle time"),
    }
    rows = [(name, asked.get(symbol), symbol) for symbol, name in names.items() if symbol in values]
    for symbol, limit in (("clutch.te", "clutch.t_max"), ("brake.tb", "brake.t_max")):
        if symbol in values:
            allowed = values[limit].value if limit in values else None
            rows.append((values[symbol].name, allowed, symbol))
    return rows


def _governing(result: Result) -> list[Check]:
    """Every failure, the worst first; then the strength checks with the least margin."""
    rest, found = list(result.checks), list[Check]()
    while check := governing_check(rest):
        if check.status != "fail" and len(found) >= _CHECKS_SHOWN:
            break
        found.append(check)
        rest.remove(check)
    return found


def _fixed_height(page: FirstPage, lang: str) -> float:
    order = sum(
        1.15 * max(1, ceil((1.3 * _width(code) + _width(remarks)) / _ITEM_WIDTH)) + 0.2
        for _, code, remarks in page.order
    )
    pairs = [
        ceil((_width(content.said(name, lang)) + _width(content.said(value, lang))) / 35) + 0.1
        for name, value in page.conditions
    ]
    half = (len(pairs) + 1) // 2
    columns = max(sum(pairs[:half]), sum(pairs[half:]))
    return (
        _TOP
        + (1.25 * lines(page.verdict, lang, 92) + 1.2 if page.verdict else 0)
        + lines(UNCONFIRMED, lang, _LINE_WIDTH)
        + (_HEADING + order + 1)
        + (_HEADING + _DIAGRAM if page.stages else 0)
        + (_HEADING + max(columns, _ROW * len(page.times)))
        + (_HEADING + _ROW + 1.2)  # the checks' heading, header and tally
        + _HEADING
    )


def _shares(heights: list[list[float]], room: float) -> list[int]:
    """How many items of each list fit. The tallest gives way; but the checks, the first, last."""
    counts = [len(each) for each in heights]

    def height(number: int) -> float:
        return sum(heights[number][: counts[number]]) + (counts[number] < len(heights[number]))

    def claim(number: int) -> float:
        return height(number) * (1 if number else 0.4)

    while sum(map(height, range(len(counts)))) > room and any(counts):
        counts[max((n for n, count in enumerate(counts) if count), key=claim)] -= 1
    return counts


def _cut(points: Points, count: int) -> Points:
    if count == len(points.items):
        return points
    more = Text(
        "And {count} more: see “{heading}”.",
        count=len(points.items) - count,
        heading=points.whole_in,
    )
    return replace(points, items=[*points.items[:count], more])


def _tally(result: Result, shown: list[Check]) -> Text:
    statuses = [check.status for check in result.checks]
    tally = Text(
        "As sized, {passed} pass, {failed} fail and {unmade} are not checked. All are under "
        "“{heading}”.",
        passed=statuses.count("pass"),
        failed=statuses.count("fail"),
        unmade=statuses.count("not checked"),
        heading=content.CHECKS,
    )
    if more := statuses.count("fail") - sum(check.status == "fail" for check in shown):
        return Text("{count} more fail. {tally}", count=more, tally=tally)
    return tally

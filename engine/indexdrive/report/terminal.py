"""What a terminal shows of a result: all of it, or one screen. The verdict comes near the end."""

from __future__ import annotations

from collections.abc import Mapping

from indexdrive.core.checks import Check
from indexdrive.core.glossary.key_labels import key_label
from indexdrive.core.glossary.words import (
    CHOSEN,
    ESTIMATED,
    OTHER_DRIVES,
    PARTS,
    QUESTIONS,
    STATUSES,
)
from indexdrive.core.questions import DESIGNER
from indexdrive.core.text import Text, render
from indexdrive.drive.result import Result
from indexdrive.report import sections
from indexdrive.report.document import Block, Bullets, Paragraph, Row, Section, Table
from indexdrive.report.measurement_text import measurement_text
from indexdrive.report.phrases import (
    cam_text,
    cases_checked,
    check_figures,
    key_figure,
    limiter_setting,
    margins,
    other_warnings,
    pressing_warnings,
    question_count,
    value_text,
)
from indexdrive.report.to_terminal import to_terminal

_FAILED, _TIGHTEST = Text("Failed"), Text("Tightest checks")
_MOST_TIGHTEST, _FEWEST_LINES = 3, 22


def result_text(result: Result, lang: str) -> str:
    other_parts = [(alt.model, alt.reason) for alt in result.alternatives if alt.part != "drive"]
    other_drives = [(alt.model, alt.reason) for alt in result.alternatives if alt.part == "drive"]
    blocks: list[Block] = [
        Section(None, [Paragraph(result.name), Paragraph(result.job.document.in_words())]),
        Paragraph(result.measurement and measurement_text(result.measurement, lang)),
        sections.cells_read(result),
        sections.working(result),
        Section(Text("Defaults used"), [_key_table(result.defaults, lang)]),
        Section(sections.ALTERNATIVES, [Table(other_parts)]),
        sections.checks(result),
        *_questions(result),
        sections.warnings(result),
        sections.margin(result),
        Section(OTHER_DRIVES, [Table(other_drives)]),
        Section(CHOSEN, [_key_table(result.choices, lang)] if "drive" in result.checked else []),
        sections.headroom(result),
        sections.cases(result),
        sections.times(result),
        _order(result, lang),
        sections.verdict(result),
    ]
    return "\n\n".join(to_terminal(blocks, lang))


def screen_text(result: Result, lang: str, width: int = 80, height: int = 24) -> str:
    """Returns one screen, with the whole order, verdict and hazards. Lists get what is left."""

    def texts(shown: Mapping[Text, int]) -> list[str]:
        return to_terminal(_screen(result, lang, shown), lang, width - 1)

    def line_count(shown: Mapping[Text, int]) -> int:
        return sum(text.count("\n") + 1 for text in texts(shown))

    shown = {_FAILED: 1, sections.WARNINGS: 0, _TIGHTEST: 0, sections.MARGIN: 0}
    by_priority = (
        (_FAILED, len(result.checks)),
        (sections.MARGIN, len(margins(result))),
        (_TIGHTEST, 1),
        (sections.WARNINGS, len(other_warnings(result))),
        (_TIGHTEST, _MOST_TIGHTEST),
    )
    for title, limit in by_priority:
        while shown[title] < limit:
            longer = shown | {title: shown[title] + 1}
            if line_count(longer) > max(_FEWEST_LINES, height - 2):
                break
            shown = longer
    has_room_for_gaps = line_count(shown) + len(texts(shown)) < height
    return ("\n\n" if has_room_for_gaps else "\n").join(texts(shown))


def _screen(result: Result, lang: str, shown: Mapping[Text, int]) -> list[Block]:
    """`shown` gives the number of items of each list that may be cut, by its title."""

    def shortened(title: Text, items: list[Text], mark: str = "") -> Section:
        if (cut := len(items) - shown[title]) <= 0:
            return Section(title, [Bullets(items, mark)])
        heading = Text("{title} ({count} more with --working)", title=title, count=cut)
        if not shown[title]:
            return Section(None, [Paragraph(heading)])
        return Section(heading, [Bullets(items[:-cut], mark)])

    ranked = list(sections.ranked_checks(result))
    failures = [check.summary() for check in ranked if check.status == "fail"]
    tightest = [] if failures else ranked[: shown[_TIGHTEST]]
    heading = (
        result.name,
        result.job.document.in_words(),
        result.read_from.ignored_line(),
        _load(result),
        cam_text(result),
    )
    return [
        Section(None, [Paragraph(text) for text in (*heading, cases_checked(result))]),
        _order(result, lang),
        shortened(_FAILED, failures),
        Section(_TIGHTEST, [Table([_check_row(check, lang) for check in tightest])]),
        Section(sections.HAZARDS, [Bullets(pressing_warnings(result), "!")]),
        shortened(sections.WARNINGS, other_warnings(result), "!"),
        Section(None, [Bullets(margins(result)[: shown[sections.MARGIN]])]),
        sections.verdict(result),
        Section(Text("Next"), [Bullets(_next_steps(result))]),
    ]


def _order(result: Result, lang: str) -> Section:
    """The indexer with its cam, and the limiter with its bore, each take one line."""
    whole = {line.part: line for line in result.bill if line.part in ("indexer", "limiter")}
    rows: list[Row] = []

    def add(part: str, *cells: object) -> None:
        rows.append((PARTS[part], "  ".join(render(cell, lang) for cell in cells if cell)))

    if indexer := whole.get("indexer"):
        add("indexer", indexer.phrases, indexer.part_number)
    for line in result.order_lines:
        if line.part == "limiter":
            limiter = whole["limiter"]
            add("limiter", limiter.phrases, limiter.part_number, limiter_setting(result))
        elif line.part not in ("indexer", "cam", "bore"):
            code = line.code if lang == "en" else line.in_words(lang)
            add(line.part, code, result.part_number(line), *line.case_remarks())
    return Section(sections.ORDER, [Table(rows)])


def _key_table(values: Mapping[str, object], lang: str) -> Table:
    """A job's own words are English. In another language, each key also gets its label."""
    if lang == "en":
        return Table(list(values.items()))
    return Table([(key_label(key), key_figure(key, value), key) for key, value in values.items()])


def _questions(result: Result) -> list[Section]:
    rows = [(question.addressee, question.text, question.key) for question in result.questions]
    title = Text("{title} ({note})", title=QUESTIONS, note=len(rows))
    queries = [(query.addressee, query.text) for query in result.queries]
    return [Section(title, [Table(rows)]), Section(Text("To ask when you order"), [Table(queries)])]


def _load(result: Result) -> Text | None:
    if (inertia := result.values.get("J")) is None:
        return None
    text = value_text(inertia)
    return Text("{title} ({note})", title=text, note=ESTIMATED) if inertia.estimated else text


def _check_row(check: Check, lang: str) -> Row:
    figures: object = check_figures(check, lang)
    if check.estimated or check.status != "pass":
        note = ESTIMATED if check.status == "pass" else STATUSES[check.status]
        figures = Text("{title} ({note})", title=figures, note=note)
    return f"{100 * (check.utilisation or 0):3.0f}%", check.title, figures


def _next_steps(result: Result) -> list[Text]:
    steps = []
    if result.verdict == "fail":
        steps.append(Text("Do not order. Change the job, and size it again."))
    elif count := question_count(result):
        steps.append(count)
        if any(question.to != DESIGNER for question in result.questions):
            text = Text("--enquiry F.xlsx writes the form to mail. --reply F.xlsx reads it back.")
            steps.append(text)
    elif result.verdict == "pass" and result.bill:
        steps.append(Text("--bom F.xlsx writes the bill for purchasing."))
    return [*steps, Text("--working shows every figure; --report F.html writes the calculation.")]

"""What a terminal shows of a result: all of it, or one screen. The verdict comes near the end."""

from __future__ import annotations

from collections.abc import Mapping

from indexdrive.core.checks import Check
from indexdrive.core.glossary.words import (
    CHOSEN,
    ESTIMATED,
    OTHER_DRIVES,
    PARTS,
    QUESTIONS,
    STATUSES,
)
from indexdrive.core.text import Text
from indexdrive.drive.result import Result
from indexdrive.report import sections
from indexdrive.report.document import Block, Bullets, Paragraph, Row, Section, Table
from indexdrive.report.measurement_text import measurement_text
from indexdrive.report.phrases import (
    cases_checked,
    check_figures,
    limiter_setting,
    question_count,
    ranked_warnings,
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
        Section(Text("Defaults used"), [Table(list(result.defaults.items()))]),
        Section(sections.ALTERNATIVES, [Table(other_parts)]),
        sections.checks(result),
        *_questions(result),
        sections.warnings(result),
        Section(OTHER_DRIVES, [Table(other_drives)]),
        Section(CHOSEN, [Table(list(result.choices.items()))] if "drive" in result.checked else []),
        sections.headroom(result),
        sections.cases(result),
        sections.times(result),
        _order(result),
        sections.verdict(result),
    ]
    return "\n\n".join(to_terminal(blocks, lang))


def screen_text(result: Result, lang: str, width: int = 80, height: int = 24) -> str:
    """Returns one screen, with the whole order and verdict. Lists get the room that is left."""

    def texts(shown: Mapping[Text, int]) -> list[str]:
        return to_terminal(_screen(result, lang, shown), lang, width - 1)

    def line_count(shown: Mapping[Text, int]) -> int:
        return sum(text.count("\n") + 1 for text in texts(shown))

    shown = {_FAILED: 1, sections.WARNINGS: 0, _TIGHTEST: 1}
    most = (len(result.checks), len(result.warnings), _MOST_TIGHTEST)
    for title, limit in zip(list(shown), most, strict=True):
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
        _cam(result),
    )
    return [
        Section(None, [Paragraph(text) for text in (*heading, cases_checked(result))]),
        _order(result),
        shortened(_FAILED, failures),
        Section(_TIGHTEST, [Table([_check_row(check, lang) for check in tightest])]),
        shortened(sections.WARNINGS, ranked_warnings(result), "!"),
        sections.verdict(result),
        Section(Text("Next"), [Bullets(_next_steps(result))]),
    ]


def _order(result: Result) -> Section:
    rows: list[Row] = []
    for line in result.bill:
        setting = line.part == "limiter" and limiter_setting(result)
        notes = (result.part_number(line), setting, *line.case_remarks())
        rows.append((PARTS[line.part], line.code, *filter(None, notes)))
    return Section(sections.ORDER, [Table(rows)])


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


def _cam(result: Result) -> Text | None:
    values = result.values
    if not values.keys() >= {"theta", "N", "t_index"}:
        return None
    cam = {
        "angle": values["theta"].value,
        "rpm": values["N"].value,
        "move": values["t_index"].value,
    }
    if "t_cycle" not in values:
        return Text("A cam of {angle}° at {rpm} rpm moves in {move} s.", **cam)
    return Text(
        "A cam of {angle}° at {rpm} rpm moves in {move} s, every {cycle} s.",
        cycle=values["t_cycle"].value,
        **cam,
    )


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
        steps += [
            count,
            Text("--enquiry F.xlsx writes the form to mail. --reply F.xlsx reads it back."),
        ]
    return [*steps, Text("--working shows every figure; --report F.html writes the calculation.")]

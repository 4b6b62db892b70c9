"""A result's verdict, checks, keys and sources in words, for every output."""

from __future__ import annotations

from indexdrive.core.checks import Check
from indexdrive.core.glossary.choice_labels import choice_label
from indexdrive.core.glossary.key_labels import in_words
from indexdrive.core.glossary.sources import JobSource, cite
from indexdrive.core.glossary.words import ELEMENTS, ESTIMATED, VERDICTS
from indexdrive.core.notices import NoticeKind, as_notice
from indexdrive.core.questions import DESIGNER
from indexdrive.core.text import Text, format_number, quantity, render
from indexdrive.core.value import Value
from indexdrive.drive.result import Result
from indexdrive.files.sheets.units import unit_of_key
from indexdrive.parts.limiter.setting import practical_setting
from indexdrive.parts.part import COMMISSIONING
from indexdrive.selection.headroom import HEADROOM

_PRESSING = (NoticeKind.HAZARD, NoticeKind.SLIP, NoticeKind.REMARK)


def printed_text(item: object, lang: str) -> str:
    """Returns a message with labels in place of job keys. A string is the user's, and is kept."""
    return in_words(item, lang) if isinstance(item, Text) else render(item, lang)


def source_text(source: str, lang: str) -> str:
    cited = cite(source, lang)
    return in_words(cited, lang) if isinstance(source, JobSource) else cited


def key_figure(key: str, value: object) -> object:
    """Returns a job key's value in words, or with its unit."""
    if isinstance(value, list | tuple):
        return [key_figure(key, item) for item in value]
    if isinstance(value, bool) or not isinstance(value, int | float):
        return choice_label(key, value)
    unit = unit_of_key(key.rpartition(".")[2])
    return format_number(value, 6) + ("" if unit in ("", "%", "°") else " ") + unit


def named_figure(name: Text, figure: object) -> Text:
    return Text("{part} {model}", part=name, model=figure)


def value_text(value: Value) -> Text:
    """Returns a phrase such as “Load inertia: 4.2 kg·m²”."""
    return Text("{name}: {problem}", name=value.name, problem=quantity(value.value, value.unit))


def verdict_text(result: Result) -> Text:
    """Returns the verdict with what the job left out, so that a pass claims no more than it is."""
    if not result.left_out:
        return VERDICTS[result.verdict]
    return Text(
        "{verdict} Not in the job, so not checked: {elements}.",
        verdict=VERDICTS[result.verdict],
        elements=[ELEMENTS[name] for name in result.left_out],
    )


def question_count(result: Result) -> Text | None:
    """Returns how many questions are open, and for whom."""
    if not result.questions:
        return None
    own = sum(question.to == DESIGNER for question in result.questions)
    makers = len(result.questions) - own
    return Text("Open questions: {makers} for the makers, {own} for you.", makers=makers, own=own)


def cam_text(result: Result) -> Text | None:
    """Returns the cam's angle and speed, and the times that they give."""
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


def margins(result: Result) -> list[Text]:
    """Returns the allowances and the reserve that the parts were chosen with."""
    return [text for text in result.warnings if as_notice(text).kind is NoticeKind.MARGIN]


def limiter_setting(result: Result) -> Text | None:
    trip = result.values.get("trip_torque") or result.values.get("trip_force")
    if trip is None:
        return None
    ends = (
        result.values.get(key) for key in ("trip_usable_max", "trip_torque_max", "trip_force_max")
    )
    highest = next((end.value for end in ends if end), trip.value)
    setting = practical_setting(trip.value, highest, result.checks)
    return Text("Set to {trip}.", trip=quantity(setting, trip.unit))


def cases_checked(result: Result) -> Text | None:
    if len(result.cases) < 2:
        return None
    return Text(
        "Checked in {count} cases. A check with no case in its name is for the first case.",
        count=len(result.cases),
    )


def pressing_warnings(result: Result) -> list[Text]:
    """Returns what could hurt, and then the input that looks mistyped. No list may cut these."""
    return [text for kind in _PRESSING for text in result.warnings if as_notice(text).kind is kind]


def other_warnings(result: Result) -> list[Text]:
    """Returns the other warnings, less the margins.

    Those that repeat a failure or only name a source come last.
    """
    minor = (NoticeKind.FAILED_CHECK, NoticeKind.TYPICAL_FIGURE, NoticeKind.CATALOG_DATA)
    shown_apart = (*_PRESSING, NoticeKind.MARGIN)
    others = (text for text in result.warnings if as_notice(text).kind not in shown_apart)
    return sorted(others, key=lambda warning: as_notice(warning).kind in minor)


def ranked_warnings(result: Result) -> list[Text]:
    return pressing_warnings(result) + other_warnings(result) + margins(result)


def check_figures(check: Check, lang: str) -> str:
    """Returns what a check compared, such as “147.3 / 196 N·m”."""
    if check.allowed is None:
        return "" if check.required is None else quantity(check.required, check.unit)
    limit = quantity(check.allowed, check.unit)
    if check.minimum is not None:
        limit = f"{format_number(check.minimum)}{'～' if lang == 'ja' else '–'}{limit}"
    return f"{'?' if check.required is None else format_number(check.required)} / {limit}"


def check_notes(check: Check, lang: str) -> str:
    condition = check.passes_if and Text("passes with: {figure}", figure=check.passes_if)
    return "; ".join(note.render(lang) for note in (check.note, condition) if note)


def check_remarks(check: Check, lang: str) -> str:
    """Returns its notes, and whether it rests on an estimate."""
    remarks = (ESTIMATED.render(lang) if check.estimated else "", check_notes(check, lang))
    return "; ".join(filter(None, remarks))


def by_heading(result: Result) -> list[tuple[Text, list[str]]]:
    """Returns each value's symbol under its heading, from the load to the motor."""
    groups: dict[Text, list[str]] = {}
    for symbol, value in result.values.items():
        groups.setdefault(value.heading or Text("Working"), []).append(symbol)
    return sorted(groups.items(), key=lambda group: group[0] in (HEADROOM.title, COMMISSIONING))

"""A result in one screen: the drive, the checks that matter, and what to do next."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from indexdrive.core.glossary.words import ESTIMATED, PARTS, STATUSES
from indexdrive.core.text import Text, quantity, render
from indexdrive.drive.result import Check, Result, governing_check
from indexdrive.report.columns import columns, wrapped
from indexdrive.report.result_text import (
    check_figures,
    limiter_setting,
    ranked_warnings,
    verdict_text,
)

_TIGHTEST = 3
_LEAST_ROWS = 22


@dataclass
class _Block:
    """Its first `shown` items are on the screen, and the rest are counted."""

    title: Text | None
    items: Sequence[Sequence[str]]
    shown: int

    def lines(self, lang: str) -> list[str]:
        title = self.title
        if left := len(self.items) - self.shown:
            title = Text("{title} ({count} more with --working)", title=title, count=left)
        heading = [title.render(lang)] if title and self.items else []
        return [*heading, *(line for item in self.items[: self.shown] for line in item)]


def screen_text(result: Result, lang: str, width: int = 80, height: int = 24) -> str:
    """The order and the verdict are always whole. Failures, then warnings, get the room left."""

    def block(title: Text | None, items: Sequence[object], least: int | None = None) -> _Block:
        indent = "  " if title else ""
        lines = [wrapped(indent + render(each, lang), width - 1, indent + "  ") for each in items]
        return _Block(title, lines, len(lines) if least is None else min(least, len(lines)))

    failed = [each for each in result.checks if each.status == "fail"]
    failed.sort(key=lambda check: -(check.utilisation or 0))
    failures = block(Text("Failed"), [each.summary() for each in failed], 1)
    warned = ranked_warnings(result)
    warnings = block(Text("Warnings"), [f"! {each.render(lang)}" for each in warned], 0)
    rows = [_check_row(each, lang) for each in _tightest(result.checks)] if not failed else []
    tightest = block(Text("Tightest checks"), columns(rows, lang, ""), 1)
    blocks = [
        block(None, [each for each in (result.name, _load(result), _times(result)) if each]),
        block(Text("Order"), _order_lines(result, lang)),
        failures,
        tightest,
        warnings,
        block(None, [verdict_text(result)] if result.checks else []),
        block(Text("Next"), _next_steps(result)),
    ]
    for growing in (failures, warnings, tightest):
        while growing.shown < len(growing.items):
            growing.shown += 1
            if sum(len(each.lines(lang)) for each in blocks) > max(_LEAST_ROWS, height - 2):
                growing.shown -= 1
                break
    tightest.items = tightest.items[: tightest.shown]
    parts = ["\n".join(lines) for each in blocks if (lines := each.lines(lang))]
    is_roomy = sum(each.count("\n") + 2 for each in parts) < height
    return ("\n\n" if is_roomy else "\n").join(parts)


def _load(result: Result) -> Text | None:
    if (inertia := result.values.get("J")) is None:
        return None
    figure = quantity(inertia.value, inertia.unit)
    text = Text("{name}: {problem}", name=inertia.name, problem=figure)
    return Text("{title} ({note})", title=text, note=ESTIMATED) if inertia.estimated else text


def _times(result: Result) -> Text | None:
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


def _order_lines(result: Result, lang: str) -> list[str]:
    rows: list[tuple[object, ...]] = []
    for part, code in result.order.items():
        notes = [result.part_numbers.get(part), part == "limiter" and limiter_setting(result)]
        rows.append((PARTS[part], "   ".join(render(e, lang) for e in (code, *notes) if e)))
    return columns(rows, lang, "")


def _tightest(checks: Sequence[Check]) -> list[Check]:
    rest, found = list(checks), list[Check]()
    while len(found) < _TIGHTEST and (worst := governing_check(rest)):
        found.append(worst)
        rest.remove(worst)
    return found


def _check_row(check: Check, lang: str) -> tuple[object, ...]:
    figures: object = check_figures(check, lang)
    if check.estimated or check.status != "pass":
        note = ESTIMATED if check.status == "pass" else STATUSES[check.status]
        figures = Text("{title} ({note})", title=figures, note=note)
    return f"{100 * (check.utilisation or 0):3.0f}%", check.name, figures


def _next_steps(result: Result) -> list[Text]:
    unmade = [each for each in result.checks if each.status == "not checked"]
    keys = list(dict.fromkeys(key for each in unmade for key in each.lacks))
    steps = []
    if result.verdict == "fail":
        steps.append(Text("Do not order. Change the job, and size it again."))
    elif unmade:
        some = [*keys[:4], *["…"] * (len(keys) > 4)]
        ask = Text("{count} checks lack data. Give {keys}", count=len(unmade), keys=some)
        steps.append(ask if keys else Text("{count} checks lack data.", count=len(unmade)))
    return [*steps, Text("--working shows every figure; --report F.html writes the calculation.")]

"""A result for the terminal: the working first, so that the verdict stays on the screen."""

from __future__ import annotations

from collections.abc import Sequence

from indexdrive.catalog.row import is_data_note
from indexdrive.core.glossary.sources import cite
from indexdrive.core.glossary.words import (
    ASK_MAKER,
    CHOSEN,
    ELEMENTS,
    ESTIMATED,
    OTHER_DRIVES,
    PARTS,
    STATUSES,
    TIMES,
    VERDICTS,
)
from indexdrive.core.text import Text, format_number, quantity
from indexdrive.drive.result import Check, Result, Value
from indexdrive.report.columns import columns
from indexdrive.report.measurement_text import measurement_text


def result_text(result: Result, lang: str) -> str:
    sections: list[tuple[Text, Sequence[Sequence[object]]]] = [
        (Text("Working"), [_value_row(k, v, lang) for k, v in result.values.items()]),
        (Text("Defaults used"), list(result.defaults.items())),
        (
            Text("Alternatives"),
            [(e.model, e.reason) for e in result.alternatives if e.part != "drive"],
        ),
        (Text("Checks"), [_check_row(check, lang) for check in result.checks]),
        (ASK_MAKER, [("?", each) for each in result.ask_maker]),
        (Text("Warnings"), [("!", warning) for warning in result.warnings]),
        (OTHER_DRIVES, [(e.model, e.reason) for e in result.alternatives if e.part == "drive"]),
        (CHOSEN, list(result.choices.items()) if "drive" in result.checked else []),
        (TIMES, time_rows(result)),
        (
            Text("Order"),
            [(PARTS[k], v, result.part_numbers.get(k, "")) for k, v in result.order.items()],
        ),
    ]
    blocks = [result.name] if result.name else []
    if result.measurement is not None:
        blocks.append(measurement_text(result.measurement, lang))
    for title, rows in sections:
        if rows:
            blocks.append("\n".join([title.render(lang), *columns(rows, lang)]))
    if result.checks:
        blocks.append(verdict_text(result).render(lang))
    return "\n\n".join(blocks)


def time_rows(result: Result) -> list[tuple[object, ...]]:
    """The times achieved beside those asked for, if any were."""
    values = result.values
    if "t_cycle_asked" not in values:
        return []
    asked = [values[f"{symbol}_asked"].value for symbol in ("t_index", "t_cycle")]
    rows: list[tuple[object, ...]] = [
        (
            values[symbol].name,
            quantity(values[symbol].value, "s"),
            Text("{time} s asked", time=time),
        )
        for symbol, time in zip(
            ("t_index", "t_cycle", "t_dwell"), (*asked, asked[1] - asked[0]), strict=True
        )
        if symbol in values
    ]
    if limit := values.get("t_cycle_limit"):
        rows.append((limit.name, quantity(limit.value, "s"), limit.note or ""))
    return rows


def verdict_text(result: Result) -> Text:
    """With what the job left out, so that a pass never reads as more than it is."""
    if not result.left_out:
        return VERDICTS[result.verdict]
    return Text(
        "{verdict} Not in the job, so not checked: {elements}.",
        verdict=VERDICTS[result.verdict],
        elements=[ELEMENTS[each] for each in result.left_out],
    )


def limiter_setting(result: Result) -> Text | None:
    trip = result.values.get("trip_torque") or result.values.get("trip_force")
    return Text("Set to {trip}.", trip=quantity(trip.value, trip.unit)) if trip else None


def ranked_warnings(result: Result) -> list[Text]:
    """Where room is short, those go last that repeat a failure or only say whence a figure is."""
    slight = ("{why}. {remedy}", "a typical figure")
    return sorted(
        result.warnings,
        key=lambda each: is_data_note(each) or any(words in each.template for words in slight),
    )


def check_figures(check: Check, lang: str) -> str:
    """What a check compared, such as “147.3 / 196 N·m”."""
    if check.allowed is None:
        return "" if check.required is None else quantity(check.required, check.unit)
    limit = quantity(check.allowed, check.unit)
    if check.minimum is not None:
        limit = f"{format_number(check.minimum)}{'～' if lang == 'ja' else '–'}{limit}"
    return f"{'?' if check.required is None else format_number(check.required)} / {limit}"


def check_remarks(check: Check, lang: str) -> str:
    condition = check.passes_if and Text("passes with: {figure}", figure=check.passes_if)
    remarks = (check.estimated and ESTIMATED, check.note, condition)
    return "; ".join(each.render(lang) for each in remarks if each)


def _value_row(symbol: str, value: Value, lang: str) -> tuple[object, ...]:
    mark = f" ({ESTIMATED.render(lang)})" if value.estimated else ""
    how = f"{value.name.render(lang)}{mark}: {value.working(lang)}  [{cite(value.source, lang)}]"
    return symbol, quantity(value.value, value.unit), how


def _check_row(check: Check, lang: str) -> tuple[object, ...]:
    share = check.utilisation
    margin = "" if share is None else Text("margin {percent}%", percent=round(100 * (1 - share), 1))
    figures = check_figures(check, lang)
    return STATUSES[check.status], check.name, figures, margin, check_remarks(check, lang)

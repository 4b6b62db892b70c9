"""The keys by which DRIVE_SIZE asks for a piece of a result."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import cache

from indexdrive.surface import jobs, sheets
from indexdrive.surface.jobs import (
    ELEMENTS,
    ESTIMATED,
    PARTS,
    STATUSES,
    Check,
    Value,
    cite,
    fold,
    plain,
)
from indexdrive.surface.messages import Text, unknown_name
from indexdrive_excel.cell_errors import NA, CellError
from indexdrive_excel.functions.spec import Answer, one_of

Row = tuple[object, ...]

_ROW_KEY = re.compile(r"([a-z_]+)\.(\d{1,4})\.([a-z]+)", re.ASCII)
_CHECK_FIELDS = (
    *("name", "status", "result", "required", "minimum", "allowed", "unit", "utilisation"),
    *("note", "id"),
)
_FOUND_BY_STUDY = (
    *("n_limit", "j_limit", "t_cycle_limit", "k_least"),
    *("n_fit", "theta_fit", "t_index_fit", "j_fit"),
)
_STUDIED_TABLES = ("values", "warnings", "alternatives", "times")
# In sheets these spellings meant another symbol before a job could have a [motor].
_WITHOUT_MOTOR = {"n_motor": "N_motor", "u": "U"}


def _check_row(check: Check, lang: str) -> Row:
    notes = jobs.check_remarks(check, lang)
    figures = check.required, check.minimum, check.allowed, check.unit, check.utilisation
    return check.title, check.status, STATUSES[check.status], *figures, notes, check.id


def _value_row(symbol: str, value: Value, lang: str) -> Row:
    name = value.name.render(lang) + (f" ({ESTIMATED.render(lang)})" if value.estimated else "")
    return symbol, name, value.value, value.unit, value.working(lang), cite(value.source, lang)


def _time_rows(result: jobs.Result, lang: str) -> list[Row]:
    """The times achieved, beside those asked for where there are any."""
    values = result.values
    asked = {
        s: values[f"{s}_asked"].value for s in ("t_index", "t_cycle") if f"{s}_asked" in values
    }
    if len(asked) == 2:
        asked["t_dwell"] = asked["t_cycle"] - asked["t_index"]
    return [
        (each.name, each.value, asked.get(symbol), each.unit, each.note, symbol)
        for symbol in ("t_index", "t_cycle", "t_dwell", "t_cycle_limit")
        if (each := values.get(symbol))
    ]


def _drive_rows(result: jobs.Result, lang: str) -> list[Row]:
    others = (each for each in result.alternatives if each.part == "drive")
    return [(each.model, each.reason, each.governing) for each in others]


# Each table's fields, and its rows.
TABLES: dict[str, tuple[tuple[str, ...], Callable[[jobs.Result, str], list[Row]]]] = {
    "summary": (
        ("key", "value"),
        lambda result, _: [("verdict", result.verdict), *result.order.items()],
    ),
    "order": (
        ("part", "code", "number"),
        lambda result, _: [
            (PARTS[line.part], line.with_cases(), result.part_number(line) or None)
            for line in result.order_lines
        ],
    ),
    "checks": (
        _CHECK_FIELDS,
        lambda result, lang: [_check_row(each, lang) for each in result.checks],
    ),
    "values": (
        ("symbol", "name", "value", "unit", "working", "source"),
        lambda result, lang: [_value_row(*each, lang) for each in result.values.items()],
    ),
    "alternatives": (
        ("model", "status", "reason"),
        lambda result, _: [(each.model, each.status, each.reason) for each in result.alternatives],
    ),
    "defaults": (("key", "value"), lambda result, _: list(result.defaults.items())),
    "choices": (("key", "value"), lambda result, _: list(result.choices.items())),
    "times": (("name", "value", "asked", "unit", "note", "symbol"), _time_rows),
    "drives": (("drive", "reason", "governing"), _drive_rows),
    "left_out": (
        ("id", "name"),
        lambda result, _: [(each, ELEMENTS[each]) for each in result.left_out],
    ),
    "ask": (("text",), lambda result, _: [(each,) for each in result.ask_maker]),
    "questions": (
        ("question", "key"),
        lambda result, _: [(each.with_addressee(), each.key) for each in result.questions],
    ),
    "warnings": (("text",), lambda result, _: [(each,) for each in result.warnings]),
}


def needs_study(key: str) -> bool:
    """Whether it needs the headroom, which takes far longer than the rest."""
    words = fold(key).split(".")
    is_table = len(words) == 1 or words[1].isdigit()
    return words[-1] in _FOUND_BY_STUDY or (is_table and words[0] in _STUDIED_TABLES)


def look_up(result: jobs.Result, key: str, lang: str) -> Answer:
    folded = fold(key)
    if folded in TABLES:
        rows = _rows(result, folded, lang) or [("",)]
        return Answer([[_cell(each, lang) for each in row] for row in rows])
    if (found := _ROW_KEY.fullmatch(folded)) and found[1] in TABLES and int(found[2]):
        fields, number = TABLES[found[1]][0], int(found[2])
        column, rows = fields.index(one_of(found[3], fields, key)), _rows(result, found[1], lang)
        return Answer(_cell(rows[number - 1][column], lang) if number <= len(rows) else "")
    if folded == "verdict":
        doubts = [check for check in result.checks if check.status != "pass"]
        doubts.sort(key=lambda check: check.status != "fail")
        return Answer(result.verdict, doubts)
    if folded == "verdict.text":
        return Answer(jobs.verdict_text(result).render(lang))
    if folded == "governing":
        check = result.governing
        return Answer(check.name.render(lang), [check]) if check else Answer("")
    if (part := folded.removeprefix("order.")) in PARTS:
        return _order_code(result, part)
    if (check_id := folded.removeprefix("checks.")) in jobs.CHECKS:
        for check in result.checks:
            if check.id == check_id:
                return Answer(check.status, [check])
        raise _not_in_job(key)
    value = _value(result, re.sub(r"(?i)^values\.", "", "".join(plain(key).split())))
    return Answer(value.value, [value])


_latest: dict[tuple[str, str], tuple[jobs.Result, list[Row]]] = {}


def _rows(result: jobs.Result, table: str, lang: str) -> list[Row]:
    """An array formula asks for each cell of a table in turn."""
    latest = _latest.get((table, lang))
    if latest is None or latest[0] is not result:
        latest = _latest[table, lang] = result, TABLES[table][1](result, lang)
    return latest[1]


def _cell(item: object, lang: str) -> object:
    if isinstance(item, list | tuple):
        return sheets.list_cell(item)
    return "" if item is None else item.render(lang) if isinstance(item, Text) else item


def _order_code(result: jobs.Result, part: str) -> Answer:
    # A drive is not ordered: it names what was checked, whether or not that passes.
    named = result.checked if part == "drive" else result.order
    if part in named:
        return Answer(named[part], [c for c in result.checks if c.status == "fail"])
    if result.verdict == "fail" and result.governing is not None:
        raise CellError(NA, result.governing.summary())
    raise _not_in_job(part)


def _value(result: jobs.Result, symbol: str) -> Value:
    """Letter case is free only where it tells no two symbols apart, as it does f and F."""
    if symbol not in _WITHOUT_MOTOR or result.job.motor is None:
        symbol = _WITHOUT_MOTOR.get(symbol.casefold(), symbol)
    known = _symbols() | result.values.keys()
    alike = [symbol] if symbol in known else [s for s in known if s.casefold() == symbol.casefold()]
    if len(alike) > 1:
        alike = [each for each in alike if each in result.values] or alike[:1]
    if len(alike) != 1:
        raise unknown_name("key", symbol, ["verdict", "governing", *PARTS, *TABLES, *result.values])
    if alike[0] not in result.values:
        raise _not_in_job(alike[0])
    return result.values[alike[0]]


@cache
def _symbols() -> frozenset[str]:
    return frozenset(jobs.SYMBOL_CODES)


def _not_in_job(key: str) -> CellError:
    return CellError(NA, Text("This job's result has no {key}.", key=key))

"""DRIVE_WHY: a call's working, or the cause of its error, as text."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from indexdrive.surface import jobs
from indexdrive.surface.jobs import ESTIMATED, STATUSES, Check, Value, cite, quantity
from indexdrive.surface.messages import Text, render
from indexdrive_excel.cell_errors import CellError
from indexdrive_excel.functions.evaluation import answer, for_each_cell, read
from indexdrive_excel.functions.spec import Formula, Function, Note
from indexdrive_excel.functions.tracing import working
from indexdrive_excel.grids import is_range


def explain(function: Function, cells: Sequence[object], lang: str) -> Any:
    try:
        return for_each_cell(function, cells, lambda each: _explain_one(function, each, lang))
    except CellError as error:
        return cause(error, lang)


def cause(error: CellError, lang: str) -> str:
    return f"{error.code} {error.text.render(lang)}"


def _explain_one(function: Function, cells: Sequence[object], lang: str) -> str:
    try:
        values = read(function, cells)
        result, notes = answer(function, values)
    except CellError as error:
        return cause(error, lang)
    if is_range(result):
        result = [cell for row in result for cell in row if cell != ""]  # type: ignore[attr-defined]
    shown = quantity(result, function.unit) if isinstance(result, float) else render(result, lang)
    if isinstance(function, Formula):
        shown = " = ".join(dict.fromkeys([*working(function, values, lang), shown]))
    lines = [shown, *(_note(each, lang) for each in notes)]
    return "; ".join(lines) + (f" [{cite(function.source, lang)}]" if function.source else "")


def _note(note: Note, lang: str) -> str:
    if isinstance(note, Text):
        return note.render(lang)
    mark = f" ({ESTIMATED.render(lang)})" if note.estimated else ""
    if isinstance(note, Value):
        return f"{note.name.render(lang)}{mark}: {note.working(lang)} [{cite(note.source, lang)}]"
    return _check(note, lang) + mark


def _check(check: Check, lang: str) -> str:
    status = "" if check.status == "pass" else STATUSES[check.status].render(lang)
    parts = (
        jobs.check_figures(check, lang),
        status,
        jobs.check_notes(check, lang),
    )
    return f"{check.name.render(lang)}: {', '.join(each for each in parts if each)}"

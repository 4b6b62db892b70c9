"""Sizing every row of a table, and writing the table again with the results beside it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from indexdrive.surface.jobs import (
    ELEMENTS,
    Job,
    Result,
    naming_every_fault,
    parse_job,
    size_job,
)
from indexdrive.surface.measuring import Measurer
from indexdrive.surface.messages import InputError, Text, render
from indexdrive.surface.parts import Catalog, job_catalog, load_catalog
from indexdrive.surface.sheets import (
    Role,
    is_totals_row,
    need_library,
    writing,
)
from indexdrive_excel.workbooks.copying import as_text, copied_header, copied_row
from indexdrive_excel.workbooks.job_table import (
    DESIGN_VALUES,
    ERROR,
    OURS,
    RESULT_COLUMNS,
    JobTable,
)

BATCH_SUFFIXES = (".xlsx", ".csv")

_MEASURED_ROWS = 200
_ALWAYS_SHOWN = (
    *("verdict", "reducer", "limiter", "bore"),
    *("governing_check", "utilisation", "message", "warnings"),
)
_COLOURS = {
    **{verdict: writing.STATUS_COLOURS[verdict] for verdict in ("pass", "fail")},
    **{"incomplete": writing.STATUS_COLOURS["not checked"], ERROR: writing.STATUS_COLOURS["fail"]},
}


@dataclass(frozen=True)
class Outcome:
    number: int  # of the row in the input
    cells: list[object]
    results: dict[str, object]  # by RESULT_COLUMNS; with no verdict for a row that is no job


def size_rows(
    table: JobTable, folder: Path, catalogs: Sequence[Path], measure: Measurer | None, lang: str
) -> Iterator[Outcome]:
    common = load_catalog(catalogs)  # a fault here is no row's

    def catalog_for(job: Job) -> Catalog:
        return job_catalog(job, folder, catalogs) if job.catalogs else common

    def size(data: dict[str, Any], row: int) -> Result:
        with naming_every_fault(data, catalog_for, partial(table.places, row)):
            job = parse_job(data)
            return size_job(
                job,
                catalog_for(job),
                folder,
                measure,
                quick=True,
                alternatives=False,
                conditions=False,
            )

    for row in table.table.rows:
        yield _outcome(table, row, size, lang)


def write_outcomes(table: JobTable, outcomes: Sequence[Outcome], path: Path) -> None:
    filled = {name for outcome in outcomes for name in outcome.results}
    shown = [n for n in RESULT_COLUMNS if n in _ALWAYS_SHOWN or n in filled]
    own = copied_header(table)
    taken = {heading.casefold() for heading in own}
    header = [*own, *(name + OURS * (name.casefold() in taken) for name in shown)]
    rows: list[Sequence[object]] = [header]
    rows += [*([*each.cells, *map(each.results.get, shown)] for each in outcomes)]
    if writing.require_suffix(path, *BATCH_SUFFIXES) == ".csv":
        is_input = [n in table.table.keys for n in table.kept] + [False] * len(shown)
        texts = (list(map(as_text, row, is_input)) for row in rows)
        writing.write_output(path, writing.csv_bytes(texts))
    else:
        layout = partial(_lay_out, header, len(table.kept), rows)
        writing.write_output(path, writing.table_bytes(rows, layout))


def count_verdicts(outcomes: Sequence[Outcome]) -> Counter[object]:
    return Counter(each.results["verdict"] for each in outcomes if "verdict" in each.results)


def _outcome(
    table: JobTable, row: int, size: Callable[[dict[str, Any], int], Result], lang: str
) -> Outcome:
    values: dict[int, object] = {}
    results: dict[str, object] = {}
    if table.table.rows[row] is Role.VALUE:
        try:
            values, faults = table.values(row)
            results = _results(size(table.job(row, values, faults), row), lang)
        except InputError as error:
            results = {"verdict": ERROR, "message": error.text.render(lang)}
    elif is_totals_row(table.table.sheet.rows[row]):
        results = {"message": Text("This row is taken for totals, and is not sized.").render(lang)}
    return Outcome(row + 1, copied_row(table, row, values), results)


def _results(result: Result, lang: str) -> dict[str, object]:
    results: dict[str, object] = {"verdict": result.verdict}
    for part in result.order:
        lines = (line.with_cases() for line in result.bill if line.part == part)
        results[part] = "; ".join(render(line, lang) for line in lines)
    if "drive" in result.checked:
        results |= _design_results(result, lang)
    if (check := result.governing) is not None:
        results["governing_check"] = check.id
        results["utilisation"] = check.utilisation and round(check.utilisation, 3)
    failed = [each.summary() for each in result.checks if each.status == "fail"]
    if asked := [question.text for question in result.questions]:
        failed.append(Text("Questions ({count}): {questions}", count=len(asked), questions=asked))
    results["message"] = "; ".join(each.render(lang) for each in failed) or None
    results["warnings"] = " ".join(each.render(lang) for each in result.warnings) or None
    return results


def _design_results(result: Result, lang: str) -> dict[str, object]:
    """The cam and its times as the drive runs. Those of a drive that fails are not achieved."""
    results: dict[str, object] = {
        "left_out": render([ELEMENTS[each] for each in result.left_out], lang) or None,
        "ask": "; ".join(each.render(lang) for each in result.ask_maker) or None,
    }
    for symbol in DESIGN_VALUES:
        is_achieved = symbol in result.values and result.verdict != "fail"
        results[symbol] = round(result.values[symbol].value, 4) if is_achieved else None
    return results


def _lay_out(
    header: Sequence[str], verdict_index: int, rows: Sequence[Sequence[object]], sheet: Any
) -> None:
    letter = need_library("openpyxl.utils").get_column_letter
    widths = {"governing_check": 28, "message": 70, "warnings": 70, "reducer": 18}
    widths |= {"motor": 30, "belt": 32, "flywheel": 32, "coil_supply": 28, "cam": 24, "ask": 70}
    fitted = [widths.get(name.removesuffix(OURS), max(14, len(name) + 4)) for name in header]
    # A date or a number that does not fit shows as ####.
    for row in rows[:_MEASURED_ROWS]:
        for n, cell in enumerate(row):
            if isinstance(cell, writing.Formatted):
                length = len(str(as_text(cell, False)).encode("cp932", "replace"))
                fitted[n] = max(fitted[n], min(length + 3, 40))
    writing.set_widths(sheet, fitted)
    row_count = len(rows)
    column = letter(verdict_index + 1)
    writing.colour_statuses(sheet, f"{column}2:{column}{row_count + 1}", _COLOURS)
    sheet.freeze_panes = "A2"
    sheet.auto_filter.ref = f"A1:{letter(len(header))}{row_count}"

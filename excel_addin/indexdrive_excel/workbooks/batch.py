"""Sizing every row of a table, and writing the table again with the results beside it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from itertools import tee
from pathlib import Path
from typing import Any, NamedTuple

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
from indexdrive_excel.workbooks import parallel
from indexdrive_excel.workbooks.copying import (
    as_text,
    copied_header,
    copied_row,
    with_comments_and_links,
)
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


class _Sizer(NamedTuple):
    """Sizes one job, in this process or in another."""

    folder: Path
    catalogs: Sequence[Path]
    lang: str

    def catalog(self, job: Job) -> Catalog:
        return job_catalog(job, self.folder, self.catalogs)

    def results(self, data: dict[str, Any], measure: Measurer | None) -> dict[str, object]:
        job = parse_job(data)
        effort = {"quick": True, "alternatives": False, "conditions": False, "bill": False}
        return _results(size_job(job, self.catalog(job), self.folder, measure, **effort), self.lang)

    def results_if_plain(self, data: dict[str, Any] | None) -> dict[str, object] | None:
        """Returns None for a job that is refused or has a model, which the command handles."""
        try:
            return None if data is None else self.results(data, None)
        except InputError:
            return None


def size_rows(
    table: JobTable, folder: Path, catalogs: Sequence[Path], measure: Measurer | None, lang: str
) -> Iterator[Outcome]:
    load_catalog(catalogs)  # a fault here is no row's
    sizer, rows = _Sizer(folder, catalogs, lang), table.table.rows
    ahead, readings = tee(_read_plain_row(table, row) for row in rows)
    found = parallel.answers(sizer.results_if_plain, (job for _, job in ahead), len(rows))
    for row, (values, _), results in zip(rows, readings, found, strict=True):
        if results is None:
            yield _outcome(table, row, sizer, measure)
        else:
            yield Outcome(row + 1, copied_row(table, row, values), results)


def write_outcomes(table: JobTable, outcomes: Sequence[Outcome], path: Path) -> None:
    filled = {name for outcome in outcomes for name in outcome.results}
    shown = [n for n in RESULT_COLUMNS if n in _ALWAYS_SHOWN or n in filled]
    own = copied_header(table)
    taken = {heading.casefold() for heading in own}
    header = [*own, *(name + OURS * (name.casefold() in taken) for name in shown)]
    rows: list[Sequence[object]] = [with_comments_and_links(table, table.table.header, header)]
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


def _read_plain_row(table: JobTable, row: int) -> tuple[dict[int, object], dict[str, Any] | None]:
    """Returns a row's values by column, and its job. A row with a fault has no job."""
    with suppress(InputError):
        if table.table.rows[row] is Role.VALUE:
            values, faults = table.values(row)
            return values, None if faults else table.job(row, values, faults)
    return {}, None


def _outcome(table: JobTable, row: int, sizer: _Sizer, measure: Measurer | None) -> Outcome:
    values: dict[int, object] = {}
    results: dict[str, object] = {}
    lang = sizer.lang
    if table.table.rows[row] is Role.VALUE:
        try:
            values, faults = table.values(row)
            data = table.job(row, values, faults)
            with naming_every_fault(data, sizer.catalog, partial(table.places, row)):
                results = sizer.results(data, measure)
        except InputError as error:
            results = {"verdict": ERROR, "message": error.text.render(lang)}
    elif is_totals_row(table.table.sheet.rows[row]):
        results = {"message": Text("This row is taken for totals, and is not sized.").render(lang)}
    return Outcome(row + 1, copied_row(table, row, values), results)


def _results(result: Result, lang: str) -> dict[str, object]:
    results: dict[str, object] = {"verdict": result.verdict}
    for part in result.order:
        lines = (line.with_cases() for line in result.order_lines if line.part == part)
        results[part] = "; ".join(render(line, lang) for line in lines)
    if "drive" in result.checked:
        results |= _design_results(result, lang)
    if (check := result.governing) is not None:
        results["governing_check"] = check.id
        results["utilisation"] = check.utilisation and round(check.utilisation, 3)
    failed = [each.summary() for each in result.checks if each.status == "fail"]
    if not result.checks:
        results["verdict"] = "incomplete"
        failed.append(Text("Nothing was checked. Give this row a motion, or a part to size."))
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

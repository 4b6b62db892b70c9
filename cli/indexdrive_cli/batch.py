"""`indexdrive batch`: one job a row."""

from __future__ import annotations

import sys
import time
from argparse import Namespace
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import islice

from freecad.indexdrive import measure_model
from indexdrive.surface.messages import InputError, Text
from indexdrive.surface.parts import load_catalog
from indexdrive.surface.sheets import SheetRecord, require_replaceable, require_suffix, row_spans
from indexdrive_cli.output import BAD_INPUT, CHECK_FAILED, OK, complain, print_warnings, print_wrote
from indexdrive_excel.workbooks import batch as batches
from indexdrive_excel.workbooks.job_table import ERROR, read_job_table

PROGRESS_EVERY_S = 2.0
_ERRORS_SHOWN = 20


def batch(options: Namespace) -> int:
    lang = options.lang
    require_suffix(options.output, *batches.BATCH_SUFFIXES)
    require_replaceable(options.output, options.table, *options.catalog)
    table = read_job_table(options.table, options.sheet)
    if table.unused:
        unused = Text(
            "These columns are not job keys, so they are only copied: {names}", names=table.unused
        )
        print_warnings([unused], lang)
    if table.replaced:
        replaced = Text(
            "These columns get new results, so anything that you typed there is not copied: "
            "{names}",
            names=table.replaced,
        )
        print_warnings([replaced], lang)
    if cells := [
        table.table.page.address(*at) for at in islice(table.table.empty_under_filled(), 5)
    ]:
        empty = Text(
            "An empty cell does not repeat the value above it: {cells}. To repeat a value, type "
            "〃. To mean no value, type a dash.",
            cells=cells,
        )
        print_warnings([empty], lang)
    catalog = load_catalog(options.catalog)
    print_warnings(catalog.warnings, lang)
    if ignored := SheetRecord(ignored=(*table.ignored, *catalog.ignored)).ignored_line():
        print(ignored.render(lang))
    rows = batches.size_rows(
        table, options.table.parent, options.catalog, cache(measure_model), lang
    )
    outcomes = list(_with_progress(rows, len(table.table.sheet.rows), lang))
    counts = batches.count_verdicts(outcomes)
    if not counts:
        raise InputError(Text("{path} has no job below its header.", path=options.table))
    batches.write_outcomes(table, outcomes, options.output)
    for each in outcomes:
        if each.results and "verdict" not in each.results:
            print_warnings([_about_row(each)], lang)
    errors = [each for each in outcomes if each.results.get("verdict") == ERROR]
    for each in errors[:_ERRORS_SHOWN]:
        complain(_about_row(each), lang)
    print_wrote([options.output], lang)
    summary = Text(
        "{passed} pass, {incomplete} incomplete, {failed} fail, {errors} with errors.",
        passed=counts["pass"],
        incomplete=counts["incomplete"],
        failed=counts["fail"],
        errors=len(errors),
    )
    print(summary.render(lang))
    if others := [each.number - 1 for each in outcomes if "verdict" not in each.results]:
        copied = Text(
            "Rows that are not jobs are only copied: {count} (row {rows}).",
            count=len(others),
            rows=row_spans(others),
        )
        print(copied.render(lang))
    return BAD_INPUT if errors else CHECK_FAILED if counts["fail"] else OK


def _about_row(outcome: batches.Outcome) -> Text:
    return Text("row {row}: {problem}", row=outcome.number, problem=outcome.results["message"])


def _with_progress(
    outcomes: Iterable[batches.Outcome], last: int, lang: str
) -> Iterator[batches.Outcome]:
    shown_at = time.monotonic()
    for outcome in outcomes:
        if time.monotonic() - shown_at >= PROGRESS_EVERY_S:
            shown_at = time.monotonic()
            text = Text("Row {row} of {last}", row=outcome.number, last=last)
            print(text.render(lang), file=sys.stderr, flush=True)
        yield outcome

"""The commands that calculate. Each returns its exit status."""

from __future__ import annotations

import shutil
import sys
from argparse import Namespace
from functools import cache
from pathlib import Path

import indexdrive
from freecad.indexdrive.headless.inserting import insert_into_copy, require_insertable
from indexdrive.surface import outputs
from indexdrive.surface.jobs import Result, result_text, screen_text, settled_job
from indexdrive.surface.outputs import (
    BOM_SUFFIXES,
    REPORT_SUFFIXES,
    code_text,
    require_job_output,
    write_bill,
    write_job,
    write_report,
)
from indexdrive.surface.parts import catalog_files, catalog_template, load_catalog
from indexdrive.surface.sheets import (
    require_new,
    require_replaceable,
    require_suffix,
    require_writable,
    write_new,
)
from indexdrive_cli.measuring import measurer
from indexdrive_cli.output import CHECK_FAILED, OK, print_json, print_warnings, print_wrote
from indexdrive_excel.native.calculator import calculator_template
from indexdrive_excel.native.lambdas import functions_template
from indexdrive_excel.workbooks.template import sizing_template, sizing_workbook


def size(options: Namespace) -> int:
    _require_outputs(options)  # before measuring, which may take a minute
    folder, lang = options.job.parent, options.lang
    measure = cache(measurer(lang, picture=options.report is not None))
    result = indexdrive.size(options.job, catalogs=options.catalog, measure=measure)
    other_catalogs, replied = list(options.catalog), None
    if options.reply:
        files = catalog_files(result.job, folder, other_catalogs)
        replied = outputs.apply_replies(result, options.reply, files, folder, measure)
        result, other_catalogs = replied.result, [*other_catalogs, *replied.new_catalogs]
    _write_outputs(options, result, replied.pinned if replied else result, other_catalogs)
    if replied is not None:
        # With --json, the output stream holds nothing but the result.
        print(outputs.reply_text(replied, lang) + "\n", file=sys.stderr if options.json else None)
    if options.json:
        print_json(result.to_dict(options.lang))
    elif options.working or not result.checks or not sys.stdout.isatty():
        print(result_text(result, options.lang))
    else:
        print(screen_text(result, options.lang, *shutil.get_terminal_size()))
    return CHECK_FAILED if result.verdict == "fail" else OK


def _require_outputs(options: Namespace) -> None:
    inputs = [options.job, *options.catalog, *options.reply]
    reports = {
        options.report: REPORT_SUFFIXES,
        options.bom: BOM_SUFFIXES,
        options.enquiry: (".xlsx",),
    }
    others = (options.workbook, options.save_job, options.insert)
    require_writable(*filter(None, (options.report, options.bom, options.enquiry, *others)))
    for path, suffixes in reports.items():
        if path is not None:
            require_suffix(path, *suffixes)
            require_replaceable(path, *inputs)
    if options.workbook is not None:
        require_suffix(options.workbook, ".xlsx")
        require_new(options.workbook)
    if options.save_job is not None:
        require_job_output(options.save_job, *inputs)
    if options.insert is not None:
        require_insertable(options.insert)


def _write_outputs(
    options: Namespace, result: Result, to_resize: Result, other_catalogs: list[Path]
) -> None:
    """A model or a workbook sizes its job again, so it is given the job of `to_resize`."""
    folder, lang = options.job.parent, options.lang
    files = catalog_files(result.job, folder, other_catalogs)
    if options.insert is not None:
        for note in insert_into_copy(to_resize, folder, other_catalogs, options.insert, lang):
            print(note.render(lang), file=sys.stderr)
    if options.report is not None:
        write_report(result, options.report, lang)
    if options.bom is not None:
        write_bill(result, options.bom, lang)
    if options.enquiry is not None:
        outputs.write_enquiry(result, options.enquiry, lang)
    if options.workbook is not None:
        write_new(options.workbook, sizing_workbook(to_resize, load_catalog(files), files, lang))
    if options.save_job is not None:
        write_job(settled_job(result, folder, files, options.save_job.parent), options.save_job)


def compare(options: Namespace) -> int:
    paths, lang = (options.first, options.second), options.lang
    first, second = (
        outputs.read_result(path)
        or indexdrive.size(path, catalogs=options.catalog, measure=measurer(lang), quick=True)
        for path in paths
    )
    rows = outputs.compare(first, second, lang)
    if options.json:
        print_json([row.to_dict(lang) for row in rows])
    else:
        print(outputs.comparison_text(rows, paths, lang))
    return OK


def code(options: Namespace) -> int:
    info = indexdrive.explain_code(" ".join(options.code), catalogs=options.catalog)
    if options.json:
        print_json(info.to_dict(options.lang))
    else:
        print(code_text(info, options.lang))
        print_warnings(info.warnings, options.lang)
    return OK


def template(options: Namespace) -> int:
    require_suffix(options.file, ".xlsx")
    require_writable(options.file)
    require_new(options.file)
    if options.kind == "catalog":
        write_new(options.file, catalog_template(options.lang))
    elif options.kind == "calculator":
        write_new(options.file, calculator_template(options.catalog, options.lang))
    elif options.kind == "functions":
        write_new(options.file, functions_template(options.catalog, options.lang))
    else:
        write_new(options.file, sizing_template(load_catalog(options.catalog), options.lang))
    print_wrote([options.file], options.lang)
    return OK

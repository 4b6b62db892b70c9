"""The commands that calculate. Each returns its exit status."""

from __future__ import annotations

import shutil
import sys
from argparse import Namespace

import indexdrive
from freecad.indexdrive.headless.inserting import insert_into_copy, require_insertable
from indexdrive.surface.jobs import result_text, screen_text, settled_job
from indexdrive.surface.outputs import (
    BOM_SUFFIXES,
    REPORT_SUFFIXES,
    bom_rows,
    code_text,
    require_job_output,
    write_bom,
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
    inputs = [options.job, *options.catalog]
    outputs = (options.report, options.bom, options.workbook, options.save_job, options.insert)
    # Found out before measuring, which may take a minute.
    require_writable(*filter(None, outputs))
    for path, suffixes in ((options.report, REPORT_SUFFIXES), (options.bom, BOM_SUFFIXES)):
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
    measure = measurer(options.lang, picture=options.report is not None)
    result = indexdrive.size(options.job, catalogs=options.catalog, measure=measure)
    if options.insert is not None:
        folder, lang = options.job.parent, options.lang
        for note in insert_into_copy(result, folder, options.catalog, options.insert, lang):
            print(note.render(lang), file=sys.stderr)
    if options.report is not None:
        write_report(result, options.report, options.lang)
    if options.bom is not None:
        write_bom(bom_rows(result, options.lang), options.bom)
    if options.workbook is not None:
        files = catalog_files(result.job, options.job.parent, options.catalog)
        workbook = sizing_workbook(result, load_catalog(files), files, options.lang)
        write_new(options.workbook, workbook)
    if options.save_job is not None:
        folder, to = options.job.parent, options.save_job.parent
        job = settled_job(result, folder, catalog_files(result.job, folder, options.catalog), to)
        write_job(job, options.save_job)
    if options.json:
        print_json(result.to_dict(options.lang))
    elif options.working or not result.checks or not sys.stdout.isatty():
        print(result_text(result, options.lang))
    else:
        print(screen_text(result, options.lang, *shutil.get_terminal_size()))
    return CHECK_FAILED if result.verdict == "fail" else OK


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

"""Writing the calculation report in the form that its file name asks for."""

from __future__ import annotations

from pathlib import Path

from indexdrive.drive.result import Result
from indexdrive.files.sheets.writing import require_suffix, write_output
from indexdrive.report.page import report_page
from indexdrive.report.workbook import report_workbook

REPORT_SUFFIXES = (".html", ".xlsx")


def write_report(result: Result, path: Path, lang: str) -> None:
    if require_suffix(path, *REPORT_SUFFIXES) == ".html":
        write_output(path, report_page(result, lang).encode("utf-8", errors="replace"))
    else:
        write_output(path, report_workbook(result, lang))

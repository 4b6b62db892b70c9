"""Writes the printed report in the format that its file name asks for."""

from __future__ import annotations

from pathlib import Path

from indexdrive.drive.result import Result
from indexdrive.files.sheets.writing import require_suffix, write_output
from indexdrive.report import to_html, to_xlsx
from indexdrive.report.printed import printed_report

REPORT_SUFFIXES = (".html", ".xlsx")


def write_report(result: Result, path: Path, lang: str) -> None:
    if require_suffix(path, *REPORT_SUFFIXES) == ".html":
        write_output(path, html_report(result, lang).encode("utf-8", errors="replace"))
    else:
        write_output(path, xlsx_report(result, lang))


def html_report(result: Result, lang: str) -> str:
    return to_html.to_html(printed_report(result, lang, to_html.PAGE_LINES), lang)


def xlsx_report(result: Result, lang: str) -> bytes:
    return to_xlsx.to_xlsx(printed_report(result, lang, to_xlsx.PAGE_LINES), lang)

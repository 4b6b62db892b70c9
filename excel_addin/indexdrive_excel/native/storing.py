"""Stores each formula's value in the file, for Protected View and for previews."""

from __future__ import annotations

import tempfile
from pathlib import Path
from typing import Any

from indexdrive.surface.jobs import NOT_A_JOB
from indexdrive.surface.outputs import bytes_with_values
from indexdrive.surface.sheets import changing, need_library


def calculated_bytes(workbook: Any) -> bytes:
    """Returns the workbook's file, with the values that pyOpenVBA calculates for it."""
    _mark_as_no_job(workbook)
    formulas = [
        (sheet.title, cell.coordinate)
        for sheet in workbook
        for row in sheet.iter_rows()
        for cell in row
        if cell.data_type == "f"
    ]
    excel = need_library("pyopenvba.apps.excel").ExcelApplication()
    with changing(Path(tempfile.gettempdir())), tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "draft.xlsx"
        path.write_bytes(bytes_with_values(workbook, dict.fromkeys(formulas, 0.0)))
        excel.open_workbook(path).calculator.rebuild()
    values = {(title, cell): excel.sheet(title).value(cell) for title, cell in formulas}
    known = {place: v for place, v in values.items() if isinstance(v, str | int | float)}
    return bytes_with_values(workbook, known)


def _mark_as_no_job(workbook: Any) -> None:
    """Each sheet has the name, so that the command also skips a sheet that is copied to a job."""
    defined_name = need_library("openpyxl.workbook.defined_name").DefinedName
    for sheet in workbook:
        quoted = need_library("openpyxl.utils").quote_sheetname(sheet.title)
        sheet.defined_names.add(defined_name(NOT_A_JOB, attr_text=f"{quoted}!$A$1"))

"""One xlwings function for each name in the table. The VBA wrappers call them."""

from __future__ import annotations

from typing import Any

import xlwings

from indexdrive_excel.calling import call_for_host
from indexdrive_excel.cell_errors import EXCEL_NUMBERS
from indexdrive_excel.excel.log import logged
from indexdrive_excel.formatted import from_vba
from indexdrive_excel.functions.table import NAMES


def _udf(name: str) -> Any:
    # No annotations: xlwings would take them for converters.
    def udf(*cells):  # type: ignore[no-untyped-def]
        with logged():
            return call_for_host(name, list(map(from_vba, cells)), EXCEL_NUMBERS.__getitem__)

    udf.__name__, udf.__doc__ = name, str(NAMES[name].help)
    # Raw, since the usual conversion turns an error value into an empty cell.
    return xlwings.func(xlwings.arg("cells", "raw")(udf))


globals().update({name: _udf(name) for name in NAMES})

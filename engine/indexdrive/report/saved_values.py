"""Saving a formula's value with it, which openpyxl cannot do.

A preview, and Excel's Protected View of a file that came by mail, show only saved values.
"""

from __future__ import annotations

import io
import re
import zipfile
from collections.abc import Mapping
from typing import Any
from xml.sax.saxutils import escape

from indexdrive.files.sheets import writing

Values = dict[tuple[str, str], float | str]  # by a sheet's title and a cell's address

_FORMULA_CELL = re.compile(r'<c r="([A-Z]+\d+)"([^>]*)>(<f[^>]*>[^<]*</f>)<v ?(?:/>|></v>)')


def bytes_with_values(workbook: Any, values: Values) -> bytes:
    titles = {f"xl/worksheets/sheet{n}.xml": name for n, name in enumerate(workbook.sheetnames, 1)}
    saved = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(writing.workbook_bytes(workbook))) as source,
        zipfile.ZipFile(saved, "w", zipfile.ZIP_DEFLATED) as target,
    ):
        for name in source.namelist():
            part = source.read(name)
            if name in titles:
                own = {cell: v for (title, cell), v in values.items() if title == titles[name]}
                part = _filled(part.decode("utf-8"), own).encode("utf-8")
            target.writestr(name, part)
    return saved.getvalue()


def _filled(xml: str, values: Mapping[str, float | str]) -> str:
    def filled(cell: re.Match[str]) -> str:
        address, attributes, formula = cell.groups()
        if address not in values:
            return cell[0]
        value = values[address]
        kind = {str: ' t="str"', bool: ' t="b"'}.get(type(value), "")
        value = int(value) if isinstance(value, bool) else value
        return f'<c r="{address}"{attributes}{kind}>{formula}<v>{escape(str(value))}</v>'

    return _FORMULA_CELL.sub(filled, xml)

"""The rows of one table of a catalog workbook."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress

from indexdrive.core.errors import InputError, unknown_name
from indexdrive.core.key_reader import read_value
from indexdrive.core.keys import Key
from indexdrive.core.names import fold
from indexdrive.core.text import Text
from indexdrive.files.sheets.cells import cell_text, is_blank
from indexdrive.files.sheets.columns import Columns
from indexdrive.files.sheets.sheet import Cells, Sheet
from indexdrive.files.sheets.stated_units import split_heading, stated_unit
from indexdrive.files.user_catalogs.remarks import is_remarks

_HEADER_WITHIN = 100  # rows
_TORQUE_OR_FORCE = ("trip_min", "trip_max")  # by the limiter's series


def read_rows(
    sheet: Sheet, keys: Mapping[str, Key]
) -> tuple[dict[int, dict[str, object]], list[tuple[int, Text]]]:
    """The rows and the faults, each by its row's number. A title may be above the header."""
    filled = [n for n, row in enumerate(sheet.rows) if not all(map(is_blank, row))]
    if not filled:
        return {}, []
    start = max(filled[:_HEADER_WITHIN], key=lambda n: len(keys.keys() & _names(sheet.rows[n])))
    header = dict(enumerate(_names(sheet.rows[start])))
    columns = Columns(sheet, start, {n: keys[name] for n, name in header.items() if name in keys})
    own = {n for n in header if is_remarks(cell_text(sheet.cell(start, n)))} - columns.keys.keys()
    rows: dict[int, dict[str, object]] = {}
    faults: dict[object, tuple[int, Text]] = {}  # an unknown column is named once
    for number in (n for n in filled if n > start and n not in columns.heading_rows):
        row: dict[str, object] = {}
        for column, cell in enumerate(columns.sheet.rows[number]):
            name = header.get(column, "")
            if is_blank(cell) or column in own or column in columns.unit_columns:
                continue
            if name not in keys:
                if name or not (stated_unit(cell) and columns.units(number, column - 1)):
                    faults.setdefault(column, (number + 1, _unknown_column(name, keys)))
                continue
            try:
                if name in row:
                    raise InputError(Text("{key} is given twice.", key=name))
                row[name] = _read(columns, number, column)
            except InputError as error:
                faults[number, column] = number + 1, error.text
        if row:
            rows[number + 1] = row
    return rows, list(faults.values())


def _read(columns: Columns, row: int, column: int) -> object:
    key = columns.keys[column]
    if key.name in _TORQUE_OR_FORCE:
        with suppress(InputError):
            return columns.read(row, column, key.name, "N")
        return columns.read(row, column, key.name, "N·m")
    value = columns.read(row, column, key.name)
    return read_value(key, value, key.name) if key.choices else value


def _unknown_column(name: str, keys: Mapping[str, Key]) -> Text:
    problem = unknown_name(Text("Field"), name, keys).text
    return Text("{problem} Begin a column of your own with #.", problem=problem)


def _names(cells: Cells) -> list[str]:
    return [fold(split_heading(cell_text(cell))[0]) for cell in cells]

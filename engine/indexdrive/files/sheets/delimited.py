"""The cells of a CSV file, or of text that tabs divide."""

from __future__ import annotations

import csv
import io
import re
from pathlib import Path

from indexdrive.core.errors import InputError
from indexdrive.core.names import plain
from indexdrive.core.text import Text
from indexdrive.files.disk import MAX_TABLE_MB, read_text
from indexdrive.files.sheets.quantities import decimal_mark
from indexdrive.files.sheets.sheet import MAX_CELLS, Cells, Grid, Sheet, too_large

_DELIMITERS = ",;\t|"
# Spreadsheets write semicolons because the comma is the decimal mark.
_IMPLIED_MARKS = {",": ".", ";": ",?"}
_DOTTED_KEY = re.compile(r"[a-z_]{4,12}\.[a-z_][\w.\[\]]+", re.ASCII | re.IGNORECASE)
_TOML_LINE = re.compile(r"""^[ \t]*[\w."'-]+[ \t]*=""", re.MULTILINE)


def read_csv(path: Path) -> Sheet:
    text = read_text(path, MAX_TABLE_MB)
    # Excel's own way to name the separator.
    if named := re.match(r'"?sep=(.)"?\n', text, re.IGNORECASE):
        delimiter, text = named[1], text[named.end() - 1 :]
    else:
        delimiter = max(_DELIMITERS, key=lambda each: _key_count(text, each))
    if text.count(delimiter) > MAX_CELLS:
        raise too_large(path, path.stem, text.count("\n") + 1)
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=True)
    grid = Grid(path, path.stem)
    rows: list[Cells] = []
    try:
        for number, row in enumerate(reader):
            if row:
                grid.count(number, len(row))
                rows += [*[()] * (number - len(rows)), tuple(row)]
    except csv.Error as error:
        raise InputError(
            Text(
                "{path} is not valid CSV at line {line}: {cause}",
                path=path,
                line=reader.line_num,
                cause=str(error),
            )
        ) from error
    marks = {decimal_mark(str(cell)) for cell in set().union(*rows)} - {""}
    decimal = "?" if len(marks) > 1 else marks.pop() if marks else _IMPLIED_MARKS.get(delimiter, "")
    return Sheet(path.stem, rows, decimal, delimiter)


def _key_count(text: str, delimiter: str) -> int:
    """How many cells read like dotted keys. Decimal commas and lists in cells cannot sway this."""
    cells = (cell for line in plain(text[:65536]).split("\n") for cell in line.split(delimiter))
    return sum(bool(_DOTTED_KEY.fullmatch(cell.strip().strip("\"'").strip())) for cell in cells)


def is_table(text: str) -> bool:
    """Whether its keys stand in cells, rather than before an equals sign."""
    keys = max(_key_count(text, each) for each in _DELIMITERS)
    return keys >= len(_TOML_LINE.findall(text[:65536]))

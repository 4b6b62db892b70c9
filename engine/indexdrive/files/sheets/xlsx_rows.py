"""A first, quick look at an xlsx sheet's XML: how far it is filled, and what is worth parsing.

Parsing takes fifty times as long as unpacking, and formatting alone can fill a million rows.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from pathlib import Path
from typing import IO

from indexdrive.files.sheets.sheet import MAX_CELLS, MAX_ROWS, column_number, too_large

_CHUNK = 1 << 20
_CONTENTS = (b"</%bv>", b"</%bf>", b"</%bis>")
_ROOT = re.compile(rb"<(\w+:|)worksheet[\s>]")
_NUMBER = re.compile(rb"""[^>]*?\sr=["'](\d+)""")
_COLUMN = re.compile(rb"""[^>]*?\sr=["']([A-Z]+)""")


def count_cells(part: IO[bytes], path: Path, sheet: str, cells: int) -> int:
    """Returns `cells` plus those of this sheet. Refuses too many, and keeps none of the XML."""
    for piece, prefix, row in _pieces(part, path, sheet):
        numbers, formulas, texts = (piece.count(tag % prefix) for tag in _CONTENTS)
        values = max(numbers, formulas) + texts
        # A row takes room up to its last value. Two rows serve as a sample of that width.
        width = min(_last_column(piece, prefix, end) for end in (len(piece) // 2, len(piece)))
        cells += max(values, width and width * min(piece.count(b"</%brow>" % prefix), values))
        if cells > MAX_CELLS:
            raise too_large(path, sheet, row)
    return cells


def filled_pieces(part: IO[bytes], path: Path, sheet: str) -> Iterator[bytes]:
    """Yields the XML in pieces, less the rows and the cells that hold nothing."""
    for piece, _, _ in _pieces(part, path, sheet):
        # Only if each cell says where it stands, so that no other cell moves.
        is_addressed = b"<c>" not in piece and piece.count(b"<c ") == piece.count(b'<c r="')
        yield re.sub(rb'<c r="[^>]*+(?:(?<=/)>|></c>)', b"", piece) if is_addressed else piece


def _pieces(part: IO[bytes], path: Path, sheet: str) -> Iterator[tuple[bytes, bytes, int]]:
    """Yields each piece with the prefix of its tags and the last filled row so far."""
    rest = part.read(_CHUNK)
    root = _ROOT.search(rest)
    prefix = root[1] if root else b""
    row = b"<%brow" % prefix
    contents = [tag % prefix for tag in _CONTENTS]
    unnumbered = number = 0
    while True:
        more = part.read(_CHUNK)
        cut = max(rest.rfind(row + b" "), rest.rfind(row + b">", -4096), 0) if more else len(rest)
        # A row may be longer than a piece. It is then cut before a tag.
        cut = cut or max(rest.rfind(b"<"), 0)
        piece, rest = rest[:cut], rest[cut:] + more
        last = _last_of(contents, piece)
        start = piece.rfind(row, 0, last) if last >= 0 else piece.find(row)
        numbered = _NUMBER.match(piece, start) if start >= 0 else None
        if last >= 0:
            number = int(numbered[1]) if numbered else unnumbered + piece.count(row, 0, last)
            if number > MAX_ROWS:
                raise too_large(path, sheet, number)
        if not numbered:
            unnumbered += piece.count(row)
        is_only_rows = piece.startswith(row) and piece.rstrip().endswith((b"row>", b"/>"))
        if last >= 0 or not (
            numbered and is_only_rows and rest.startswith(row) and b"sheetData" not in piece
        ):
            yield piece, prefix, number
        if not more:
            return


def _last_column(piece: bytes, prefix: bytes, end: int) -> int:
    """Returns the width up to the last value before `end`, or 0 if its cell has no address."""
    value = piece.rfind(b"</%bv>" % prefix, 0, end)
    cell = piece.rfind(b"<%bc " % prefix, max(value - 500, 0), max(value, 0))
    found = _COLUMN.match(piece, cell) if cell >= 0 else None
    return column_number(found[1].decode()) + 1 if found else 0


def _last_of(tags: list[bytes], piece: bytes) -> int:
    last = -1
    for tag in tags:
        last = max(last, piece.rfind(tag, last + 1))
    return last

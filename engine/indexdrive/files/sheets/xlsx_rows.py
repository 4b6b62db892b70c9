"""A first, quick look at an xlsx sheet's XML: how far it is filled, and what is worth parsing.

Parsing takes fifty times as long as unpacking, and formatting alone can fill a million rows.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from pathlib import Path
from typing import IO

from indexdrive.files.sheets.sheet import MAX_ROWS, too_large

_CHUNK = 1 << 20
_ROOT = re.compile(rb"<(\w+:|)worksheet[\s>]")
_NUMBER = re.compile(rb"""[^>]*?\sr=["'](\d+)""")


def filled_pieces(part: IO[bytes], path: Path, sheet: str) -> Iterator[bytes]:
    """The XML in pieces, less the runs of rows that hold nothing. Refuses too many rows."""
    rest = part.read(_CHUNK)
    root = _ROOT.search(rest)
    prefix = root[1] if root else b""
    row = b"<%brow" % prefix
    contents = [each % prefix for each in (b"</%bv>", b"</%bis>", b"</%bf>")]
    unnumbered = 0
    while True:
        more = part.read(_CHUNK)
        cut = max(rest.rfind(row + b" "), rest.rfind(row + b">", -4096), 0) if more else len(rest)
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
        if last >= 0 or not (numbered and is_only_rows and b"sheetData" not in piece):
            yield piece
        if not more:
            return


def without_empty_cells(piece: bytes) -> bytes:
    """Only where each says where it stands, so that no other moves."""
    if b"<c>" in piece or piece.count(b"<c ") != piece.count(b'<c r="'):
        return piece
    return re.sub(rb'<c r="[^>]*+(?:(?<=/)>|></c>)', b"", piece)


def _last_of(tags: list[bytes], piece: bytes) -> int:
    last = -1
    for tag in tags:
        last = max(last, piece.rfind(tag, last + 1))
    return last

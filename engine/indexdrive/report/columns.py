"""Aligned columns for a terminal, where a Japanese character is two cells wide."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import zip_longest
from unicodedata import east_asian_width

from indexdrive.core.text import render

_WORD = re.compile(r" +|(?:[^ \u3000-\uffef]+|.)[、。）」]* *")


def columns(rows: Sequence[Sequence[object]], lang: str, indent: str = "  ") -> list[str]:
    """One line a row. A row's last cell may run long without widening its column.

    >>> columns([("J", 1.6833, "kg·m²"), ("Tce", 147.3, "N·m")], "en", indent="")
    ['J    1.683  kg·m²', 'Tce  147.3  N·m']
    """
    cells = [[render(cell, lang) for cell in row] for row in rows]
    padded = zip_longest(*(row[:-1] for row in cells), fillvalue="")
    widths = [max(map(text_width, column)) for column in padded]
    return [(indent + "".join(map(_pad, row[:-1], widths)) + row[-1]).rstrip() for row in cells]


def _pad(cell: str, width: int) -> str:
    return cell + " " * (width - text_width(cell) + 2)


def text_width(cell: str) -> int:
    return sum(2 if east_asian_width(char) in "WF" else 1 for char in cell)


def wrapped(line: str, width: int, indent: str = "") -> list[str]:
    """Broken at spaces, or anywhere in Japanese but before a closing mark.

    >>> wrapped("one two 三四。五", 8, indent=" ")
    ['one two', ' 三四。', ' 五']
    """
    lines = [""]
    for word in _WORD.findall(line):
        if lines[-1].strip() and text_width((lines[-1] + word).rstrip()) > width:
            lines.append(indent + word.lstrip())
        else:
            lines[-1] += word
    return [each.rstrip() for each in lines]

"""Estimates of how much room text takes on paper, on the safe side.

Heights are in lines of 4 mm, as page.css sets the first page. Widths are in Latin letters.
"""

from __future__ import annotations

from math import ceil
from unicodedata import east_asian_width

from indexdrive.report import document as doc
from indexdrive.report.document import Style
from indexdrive.report.phrases import printed_text

_ROW, _HEADING, _TITLE, _DIAGRAM, _BULLET = 1.2, 1.9, 5.0, 7.2, 0.9
_BOX = 0.5
_PAGE_WIDTH, _BANNER_WIDTH, _CELL_WIDTH, _PAIR_WIDTH = 118, 92, 106, 35


def height(block: doc.Block, lang: str) -> float:
    match block:
        case doc.Section(title, blocks, style):
            heights = [height(inner, lang) for inner in blocks]
            around = _HEADING * bool(title) + _BOX * (style is Style.HAZARDS)
            return around + (max if style is Style.SIDE_BY_SIDE else sum)(heights)
        case doc.Title():
            return _TITLE
        case doc.Banner(text):
            return 1.25 * line_count(text, lang, _BANNER_WIDTH) + _ROW if text else 0
        case doc.Paragraph(text):
            return line_count(text, lang, _PAGE_WIDTH) + 0.2
        case doc.Bullets(items):
            return _BULLET * sum(line_count(item, lang, _CELL_WIDTH) for item in items)
        case doc.Table(rows, Style.PAIRS):
            heights = [ceil(_width(row, lang) / _PAIR_WIDTH) + 0.1 for row in rows]
            half = (len(heights) + 1) // 2
            return max(sum(heights[:half]), sum(heights[half:]))
        case doc.Table(rows, style, header):
            return _ROW * bool(header) + sum(_row_height(row, style, lang) for row in rows)
        case doc.CheckTable(checks):
            return _ROW * (1 + len(checks))
        case doc.Diagram():
            return _DIAGRAM
    raise TypeError(f"A {type(block).__name__} is too large for the first page")


def line_count(item: object, lang: str, width: float) -> int:
    lines = printed_text(item, lang).split("\n")
    return sum(max(1, ceil(printed_width(line) / width)) for line in lines)


def printed_width(text: str) -> float:
    return sum(1.9 if east_asian_width(char) in "WF" else 1 + 0.3 * char.isupper() for char in text)


def _row_height(row: doc.Row, style: Style, lang: str) -> float:
    if isinstance(row[-1], doc.Bullets):
        return height(row[-1], lang) + 0.3
    if style is Style.ORDER:  # The code is in larger print.
        width = 1.3 * _width(row[1:2], lang) + _width(row[2:], lang)
        return 1.15 * max(1, ceil(width / _CELL_WIDTH)) + 0.2
    return _ROW


def _width(cells: doc.Row, lang: str) -> float:
    return sum(printed_width(printed_text(cell, lang)) for cell in cells)

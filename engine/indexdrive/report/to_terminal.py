"""Renders a report's blocks for a terminal. Job keys and symbols stay as the user types them."""

from __future__ import annotations

from collections.abc import Iterable

from indexdrive.core.checks import Check
from indexdrive.core.glossary.sources import cite
from indexdrive.core.glossary.words import ESTIMATED, STATUSES
from indexdrive.core.text import Text, quantity, render
from indexdrive.core.value import Value
from indexdrive.report import document as doc
from indexdrive.report.columns import columns, wrapped
from indexdrive.report.phrases import check_figures, check_remarks

_INDENT = "  "


def to_terminal(blocks: Iterable[doc.Block], lang: str, width: int | None = None) -> list[str]:
    """Returns the text of each block that has content, wrapped if a `width` is given."""
    texts = []
    for block in doc.without_empty(blocks):
        lines = _lines(block, lang)
        if width:
            lines = [part for line in lines for part in wrapped(line, width, _hanging(line))]
        if lines:
            texts.append("\n".join(lines))
    return texts


def _hanging(line: str) -> str:
    return _INDENT * (2 if line.startswith(_INDENT) else 1)


def _lines(block: doc.Block, lang: str) -> list[str]:
    match block:
        case doc.Section(title, blocks):
            lines = [line for inner in blocks for line in _lines(inner, lang)]
            return [title.render(lang), *(_INDENT + line for line in lines)] if title else lines
        case doc.Title(text) | doc.Banner(text) | doc.Paragraph(text):
            return [render(text, lang)] if text else []
        case doc.Bullets(items, mark):
            return [f"{mark} {render(item, lang)}".lstrip() for item in items]
        case doc.Table(rows, _, header):
            cells = [[_cell(cell) for cell in row] for row in (header, *rows) if row]
            return columns(cells, lang, "")
        case doc.CheckTable(checks):
            return columns([_check_row(check, lang) for check in checks], lang, "")
        case doc.Calculation(values):
            return columns([_step_row(k, value, lang) for k, value in values.items()], lang, "")
        case doc.Diagram() | doc.Picture() | doc.Plots():
            return []


def _cell(cell: object) -> object:
    if isinstance(cell, doc.LiveValue):
        return quantity(cell.value.value, cell.value.unit)
    return list(cell.items) if isinstance(cell, doc.Bullets) else cell


def _step_row(symbol: str, value: Value, lang: str) -> doc.Row:
    mark = f" ({ESTIMATED.render(lang)})" if value.estimated else ""
    how = f"{value.name.render(lang)}{mark}: {value.working(lang)}  [{cite(value.source, lang)}]"
    return symbol, quantity(value.value, value.unit), how


def _check_row(check: Check, lang: str) -> doc.Row:
    share = check.utilisation
    margin = "" if share is None else Text("margin {percent}%", percent=round(100 * (1 - share), 1))
    figures = check_figures(check, lang)
    return STATUSES[check.status], check.title, figures, margin, check_remarks(check, lang)

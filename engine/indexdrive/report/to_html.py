"""Renders a document as one HTML file that needs no other, to be printed on A4."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from html import escape
from pathlib import Path

from indexdrive.core.checks import Check
from indexdrive.core.findings import Shaft
from indexdrive.core.glossary.key_labels import in_words
from indexdrive.core.glossary.sources import cite
from indexdrive.core.glossary.words import ESTIMATED, STATUSES
from indexdrive.core.text import Text, quantity
from indexdrive.core.value import Value
from indexdrive.report import document as doc
from indexdrive.report.notation import Notation, runs, step
from indexdrive.report.phrases import check_figures, check_notes, printed_text, source_text
from indexdrive.report.plots import plots

PAGE_LINES = 66

_CHECK_HEADER = ("", Text("Check"), Text("Required / allowed"), Text("Utilisation"))


class _Markup(str):
    """HTML of our own. Any other string is escaped."""


def to_html(document: doc.Document, lang: str) -> str:
    html = _Renderer(lang)
    style = (Path(__file__).parent / "page.css").read_text(encoding="utf-8")
    head = f'<meta charset="utf-8">{html.tag("title", document.title)}<style>{style}</style>'
    return "\n".join(
        [
            f'<!DOCTYPE html>\n<html lang="{lang}"><head>{head}</head><body>',
            html.tag("div", html.blocks(document.summary), "first"),
            html.tag("div", html.blocks(document.hand_over), "hand_over"),
            html.blocks(document.details),
            html.tag("div", html.blocks(document.enquiry), "enquiry"),
            "</body></html>\n",
        ]
    )


class _Renderer:
    def __init__(self, lang: str) -> None:
        self.lang = lang

    def blocks(self, blocks: Iterable[doc.Block], level: int = 2) -> _Markup:
        """`level` is that of the sections' headings."""
        return _Markup("\n".join(self._block(block, level) for block in blocks))

    def tag(self, name: str, item: object, css_class: str = "") -> _Markup:
        """Returns an element, or nothing if `item` is empty."""
        attribute = f' class="{css_class}"' if css_class else ""
        return _Markup(f"<{name}{attribute}>{self._text(item)}</{name}>" if item else "")

    def _block(self, block: doc.Block, level: int) -> str:
        match block:
            case doc.Section(title, blocks, style):
                body = self.tag("div", self.blocks(blocks, level + bool(title)), style)
                return f"<section>{self.tag(f'h{level}', title)}{body}</section>"
            case doc.Title(text, subject, date, signatures):
                lines = self.tag("h1", text) + f"<p>{self._text(subject)} · {self._text(date)}</p>"
                boxes = self._table([[""] * len(signatures)], "sign", signatures)
                return f"<header><div>{lines}</div>{boxes if signatures else ''}</header>"
            case doc.Banner(text, verdict):
                return self.tag("p", text, f"verdict {verdict}")
            case doc.Paragraph(text, style):
                return self.tag("p", text, style)
            case doc.Bullets():
                return self._text(block)
            case doc.Table(rows, style, header):
                return self._table(rows, style, header)
            case doc.CheckTable(checks, with_remarks):
                rows = [self._check_row(check, with_remarks) for check in checks]
                return self._table(rows, "checks", _CHECK_HEADER)
            case doc.Calculation():
                return self._calculation(block)
            case doc.Diagram():
                return self._diagram(block)
            case doc.Picture(png, caption):
                image = f'<img alt="" src="data:image/png;base64,{escape(png)}">'
                return f"<figure>{image}{self.tag('figcaption', caption, 'note')}</figure>"
            case doc.Plots(result):
                drawn = plots(result, self.lang)
                return "".join(f"<figure>{self.tag('h2', t)}{svg}</figure>" for t, svg in drawn)

    def _text(self, item: object) -> str:
        match item:
            case _Markup():
                return item
            case Notation():
                return "".join(
                    escape(text) + self.tag("var", letter) + self.tag("sub", subscript)
                    for text, letter, subscript in runs(item)
                )
            case doc.LiveValue(_, value):
                return escape(_marked_figure(value))
            case doc.Bullets(items):
                return f"<ul>{''.join(self.tag('li', point) for point in items)}</ul>"
        return escape(printed_text(item, self.lang))

    def _table(self, rows: Iterable[doc.Row], css_class: str, header: doc.Row = ()) -> str:
        head = "".join(f"<th>{self._text(cell)}</th>" for cell in header)
        lines = ("".join(f"<td>{self._text(cell)}</td>" for cell in row) for row in rows)
        body = "\n".join(f"<tr>{line}</tr>" for line in lines)
        top = f"<thead><tr>{head}</tr></thead>" if head else ""
        return f'<table class="{css_class}">{top}<tbody>\n{body}</tbody></table>'

    def _check_row(self, check: Check, with_remarks: bool) -> doc.Row:
        status = self.tag("span", STATUSES[check.status], f"status {_css_name(check)}")
        remarks = check_notes(check, self.lang) if with_remarks else ""
        name = f"{self._text(check.title)} {self.tag('small', in_words(remarks, self.lang))}"
        figures = self.tag("span", check_figures(check, self.lang), "number")
        return status, _Markup(name), _Markup(figures + self._estimated(check)), _bar(check)

    def _calculation(self, calculation: doc.Calculation) -> str:
        """Catalogs are cited by number, which keeps most steps to one line."""
        marks = {name: f"[{number}]" for number, name in enumerate(calculation.catalogs, 1)}
        legend = "  ".join(f"{mark} {cite(name, self.lang)}" for name, mark in marks.items())
        html: list[str] = [self.tag("p", legend, "note")]
        for title, symbols in calculation.groups:
            rows = [self._step_row(symbol, calculation.values[symbol], marks) for symbol in symbols]
            html += [self.tag("h3", title), self._table(rows, "working")]
        return "".join(html)

    def _step_row(self, symbol: str, value: Value, marks: Mapping[str, str]) -> doc.Row:
        figure = self.tag("b", quantity(value.value, value.unit), "number") + self._estimated(value)
        working = f"{self._text(step(symbol, value))} = {figure} {self.tag('small', value.note)}"
        source = value.source
        for name in () if value.job_key else sorted(marks, key=len, reverse=True):
            source = source.replace(f"{name},", marks[name]).replace(name, marks[name])
        return value.name, _Markup(working), self.tag("small", source_text(source, self.lang))

    def _estimated(self, item: Value | Check) -> str:
        return " " + self.tag("mark", ESTIMATED) if item.estimated else ""

    def _diagram(self, diagram: doc.Diagram) -> str:
        line = ""
        for stage in diagram.stages:
            label = self.tag("b", stage.name) + self.tag("span", stage.detail)
            line += f'<div class="stage">{label}</div>'
            if stage is not diagram.stages[-1]:
                line += f'<div class="shaft">{self._shaft(stage.shaft, diagram.values)}</div>'
        notes = " ".join(map(self._text, diagram.notes))
        return f'<div class="drive">{line}</div><p class="note">{notes}</p>'

    def _shaft(self, shaft: Shaft | None, values: Mapping[str, Value]) -> str:
        if shaft is None:
            return ""
        known = (values[symbol] for symbol in shaft.symbols if symbol in values)
        figures = "".join(self.tag("b", _marked_figure(value)) for value in known)
        return figures and f"<div>{self.tag('span', shaft.name)}{figures}</div>"


def _marked_figure(value: Value) -> str:
    return quantity(value.value, value.unit) + " *" * value.is_provisional


def _css_name(check: Check) -> str:
    return check.status.replace(" ", "-")


def _bar(check: Check) -> _Markup:
    if (share := check.utilisation) is None:
        return _Markup()
    filled = f'<span style="width:{min(100, max(0, 100 * share)):.0f}%"></span>'
    bar = f'<span class="bar {_css_name(check)}">{filled}</span>'
    return _Markup(f'<span class="number">{bar}{100 * share:.0f}%</span>')

"""The calculation report as one HTML file that needs no other, to be printed on A4."""

from __future__ import annotations

from collections.abc import Mapping
from datetime import date
from html import escape
from pathlib import Path

from indexdrive.core.glossary.sources import cite
from indexdrive.core.text import quantity
from indexdrive.drive.result import Result, Value
from indexdrive.report import confirming, content
from indexdrive.report import first_page as first
from indexdrive.report.drive_line import Shaft, is_provisional, with_shaft_figures
from indexdrive.report.elements import by_element
from indexdrive.report.markup import Html, Markup
from indexdrive.report.notation import step
from indexdrive.report.plots import plots


def report_page(result: Result, lang: str) -> str:
    html, result = Markup(lang), with_shaft_figures(result)
    page = first.first_page(result, lang)
    style = (Path(__file__).parent / "page.css").read_text(encoding="utf-8")
    body = [
        _first_page(html, result, page),
        _picture(html, result),
        *(html.section(each, "model") for each in content.model_sections(result)),
        *(
            html.headed(name, f"<figure>{svg}</figure>", kind="whole")
            for name, svg in plots(result, lang)
        ),
        _inputs(html, result),
        html.headed(content.CHECKS, html.checks(result.checks, with_remarks=True)),
        _working(html, result),
        *(html.section(each) for each in content.closing_sections(result, lang)),
        _enquiry(html, result, page),
    ]
    head = f'<meta charset="utf-8">{html.tag("title", page.title)}<style>{style}</style>'
    top = f'<!DOCTYPE html>\n<html lang="{lang}"><head>{head}</head><body>'
    return "\n".join([top, *body, "</body></html>\n"])


def _first_page(html: Markup, result: Result, page: first.FirstPage) -> str:
    times = [
        (name, "–" if asked is None else quantity(asked, "s"), _figure(result.values[symbol]))
        for name, asked, symbol in page.times
    ]
    order = [
        (part, Html(f"{html.tag('b', code)} {html.tag('span', remarks)}"))
        for part, code, remarks in page.order
    ]
    lists = [
        (each.title, Html(f"<ul>{''.join(html.tag('li', item) for item in each.items)}</ul>"))
        for each in page.points
    ]
    subtitle = f"{content.TITLE.render(html.lang)} · {date.today()}"
    blocks = [
        f"<header><div>{html.tag('h1', page.title)}{html.tag('p', subtitle)}</div>",
        html.table(content.SIGNATURES, [("", "", "")], "sign") + "</header>",
        html.tag("p", page.verdict, f"verdict {result.verdict}"),
        html.tag("p", first.UNCONFIRMED, "unconfirmed"),
        html.headed(
            content.ORDER,
            html.tag("p", content.no_order(result), f"no-order {result.verdict}"),
            html.table((), order, "order"),
        ),
        html.headed(first.DIAGRAM, _diagram(html, result, page)),
        '<div class="pair">',
        html.headed(first.CONDITIONS, _pairs(html, page.conditions)),
        html.table(first.TIME_HEADER, times, "times") if times else "",
        "</div>",
        html.headed(
            first.GOVERNING,
            html.checks(page.checks, with_remarks=False),
            html.tag("p", page.tally if result.checks else "", "note"),
        ),
        html.headed(first.TO_CONFIRM, html.table((), lists, "points") if lists else ""),
    ]
    return html.tag("div", Html("\n".join(blocks)), "first")


def _diagram(html: Markup, result: Result, page: first.FirstPage) -> str:
    stages = page.stages

    def figures(shaft: Shaft | None) -> str:
        if shaft is None:
            return ""
        known = [result.values[s] for s in (shaft.speed, shaft.torque) if s in result.values]
        lines = "".join(html.tag("b", _figure(value)) for value in known)
        return html.tag("div", lines and Html(html.tag("span", shaft.name) + lines))

    if not stages:
        return ""
    boxes = [
        f'<div class="stage">{html.tag("b", each.name)}{html.tag("span", each.detail)}</div>'
        for each in stages
    ]
    shafts = [f'<div class="shaft">{figures(each.shaft)}</div>' for each in stages[:-1]]
    line = "".join(box + shaft for box, shaft in zip(boxes, [*shafts, ""], strict=True))
    note = f"{html.text(page.diagram_note)} {html.text(first.PROVISIONAL)}"
    return f'<div class="drive">{line}</div>{html.tag("p", Html(note), "note")}'


def _pairs(html: Markup, rows: list[tuple[object, ...]]) -> str:
    lines = (f"<div>{html.tag('span', name)}{html.tag('b', value)}</div>" for name, value in rows)
    return html.tag("div", Html("".join(lines)), "inputs")


def _figure(value: Value) -> str:
    return quantity(value.value, value.unit) + " *" * is_provisional(value)


def _picture(html: Markup, result: Result) -> str:
    if not (result.measurement and result.measurement.picture):
        return ""
    source = f"data:image/png;base64,{escape(result.measurement.picture)}"
    image = f'<img alt="{html.text(content.MODEL)}" src="{source}">'
    caption = html.tag("figcaption", content.picture_caption(result.measurement), "note")
    return html.headed(content.MODEL, f"<figure>{image}{caption}</figure>", kind="whole")


def _inputs(html: Markup, result: Result) -> str:
    blocks = []
    for section in content.input_sections(result):
        blocks.append(html.tag("h3", section.title))
        blocks += [
            Html(
                f"<div>{html.tag('span', name)}"
                f"<span>{html.tag('mark', mark)} {html.text(value)}</span></div>"
            )
            for name, value, mark in section.rows
        ]
    return html.headed(content.INPUTS, html.tag("div", Html("\n".join(blocks)), "inputs"))


def _working(html: Markup, result: Result) -> str:
    """Catalogs are cited by number, which keeps most steps to one line."""
    values = result.values
    cited = [name for name in result.catalogs if any(name in v.source for v in values.values())]
    marks = {name: f"[{number}]" for number, name in enumerate(cited, 1)}
    legend = "  ".join(f"{mark} {cite(name, html.lang)}" for name, mark in marks.items())
    blocks = [html.tag("p", legend, "note")]
    for title, symbols in by_element(result):
        rows = [
            (values[s].name, _step(html, result, s), _source(html, values[s].source, marks))
            for s in symbols
        ]
        blocks += [html.tag("h3", title), html.table((), rows, "working")]
    return html.headed(content.WORKING, *blocks)


def _step(html: Markup, result: Result, symbol: str) -> Html:
    value = result.values[symbol]
    note = html.tag("small", content.note_on(result, value))
    figure = html.tag("b", quantity(value.value, value.unit), "figure") + html.estimate(value)
    return Html(f"{html.text(step(symbol, value))} = {figure} {note}")


def _source(html: Markup, source: str, marks: Mapping[str, str]) -> Html:
    for name in sorted(marks, key=len, reverse=True):
        source = source.replace(f"{name},", marks[name]).replace(name, marks[name])
    return html.tag("span", content.source_text(source, html.lang), "source")


def _enquiry(html: Markup, result: Result, page: first.FirstPage) -> str:
    questions = confirming.enquiry_questions(result)
    if not questions.rows:
        return ""
    blocks = [
        html.tag("h1", confirming.ENQUIRY),
        html.tag("p", f"{page.title} · {date.today()}"),
        html.table((), [confirming.ADDRESSES], "addresses"),
        html.tag("p", page.verdict if result.verdict == "fail" else "", "no-order fail"),
        html.tag("p", confirming.REQUEST),
        html.headed(confirming.PARTS_IN_MIND, html.table((), [r[:2] for r in page.order], "plain"))
        if page.order
        else "",
        html.headed(
            first.CONDITIONS,
            _pairs(html, confirming.conditions(result)),
            html.tag("p", first.PROVISIONAL, "note"),
        ),
        html.section(questions, "questions"),
    ]
    return html.tag("div", Html("\n".join(blocks)), "enquiry")

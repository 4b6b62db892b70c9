"""The pieces of an HTML report, in one language."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from html import escape

from indexdrive.core.glossary.key_labels import in_words
from indexdrive.core.glossary.words import ESTIMATED, STATUSES
from indexdrive.core.text import Text
from indexdrive.drive.result import Check, Value
from indexdrive.report.content import Section, said
from indexdrive.report.notation import Notation, runs
from indexdrive.report.result_text import check_figures, check_remarks

_CHECK_HEADER = ("", Text("Check"), Text("Required / allowed"), Text("Utilisation"))


class Html(str):
    """Markup. Any other cell is text, and is escaped."""


class Markup:
    def __init__(self, lang: str) -> None:
        self.lang = lang

    def text(self, item: object) -> str:
        if isinstance(item, Notation):
            return "".join(
                escape(text) + (letter and f"<var>{letter}</var>") + (low and f"<sub>{low}</sub>")
                for text, letter, low in runs(item)
            )
        return item if isinstance(item, Html) else escape(said(item, self.lang))

    def tag(self, name: str, item: object, kind: str = "") -> Html:
        """Nothing at all, if there is nothing to put in it."""
        attribute = f' class="{kind}"' if kind else ""
        return Html(f"<{name}{attribute}>{self.text(item)}</{name}>" if item else "")

    def table(self, header: Iterable[object], rows: Iterable[Iterable[object]], kind: str) -> Html:
        head = "".join(f"<th>{self.text(cell)}</th>" for cell in header)
        lines = ("".join(f"<td>{self.text(cell)}</td>" for cell in row) for row in rows)
        body = "\n".join(f"<tr>{line}</tr>" for line in lines)
        top = f"<thead><tr>{head}</tr></thead>" if head else ""
        return Html(f'<table class="{kind}">{top}<tbody>\n{body}</tbody></table>')

    def headed(self, title: object, *blocks: str, kind: str = "") -> Html:
        body = "".join(blocks)
        return self.tag("section", body and Html(self.tag("h2", title) + body), kind)

    def section(self, section: Section, kind: str = "plain") -> Html:
        table = self.table(section.header, section.rows, kind) if section.rows else ""
        return self.headed(section.title, table)

    def checks(self, checks: Sequence[Check], *, with_remarks: bool) -> Html:
        rows = []
        for check in checks:
            remarks = check_remarks(check._replace(estimated=False), self.lang) * with_remarks
            name = f"{self.text(check.name)} {self.tag('small', in_words(remarks, self.lang))}"
            figures = self.tag("span", check_figures(check, self.lang), "figure")
            kind = f"status {check.status.replace(' ', '-')}"
            status = self.tag("span", STATUSES[check.status], kind)
            rows.append((status, Html(name), Html(figures + self.estimate(check)), _bar(check)))
        return self.table(_CHECK_HEADER, rows, "checks") if rows else Html()

    def estimate(self, item: Value | Check) -> str:
        return " " + self.tag("mark", ESTIMATED) if item.estimated else ""


def _bar(check: Check) -> Html:
    share = check.utilisation
    if share is None:
        return Html()
    kind = {"fail": "bar over", "not checked": "bar open"}.get(check.status, "bar")
    width = min(100, max(0, 100 * share))
    bar = f'<span class="{kind}"><span style="width:{width:.0f}%"></span></span>'
    return Html(f'<span class="figure">{bar}{100 * share:.0f}%</span>')

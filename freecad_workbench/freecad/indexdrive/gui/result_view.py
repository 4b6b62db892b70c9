"""The checks and the working, in a fold of the sizing panel. Rich text lets sentences wrap."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import partial

from freecad.indexdrive.editing.other_sizes import PIN_KEYS, OtherSize
from freecad.indexdrive.gui import qt
from freecad.indexdrive.gui.diagram import Diagram
from freecad.indexdrive.gui.fold import Fold
from freecad.indexdrive.gui.job_labels import in_form_terms
from freecad.indexdrive.gui.panel import WORKING
from freecad.indexdrive.gui.qt import QtWidgets, escaped
from freecad.indexdrive.messages import language, shown
from indexdrive.surface.jobs import (
    ESTIMATED,
    PARTS,
    STATUSES,
    Check,
    Result,
    check_figures,
    check_remarks,
    quantity,
    ranked_warnings,
)
from indexdrive.surface.messages import Text

_TITLES = {
    "checks": Text("Checks"),
    "alternatives": Text("Other sizes"),
    "headroom": Text("Headroom"),
    "warnings": Text("Warnings"),
    "working": Text("Working"),
}
_HEADROOM = (
    *("N_limit", "J_limit", "N_fit", "theta_fit", "trip_usable_min", "trip_usable_max"),
    *("t_cycle_limit", "t_index_fit", "J_fit", "K_least", "fn", "swing_mm"),
    *("Td1", "Td1_peak", "Td2_peak", "theta_worst"),
)
_BAR_COLOURS = {"pass": "#3d9950", "not checked": "#d9a400", "fail": "#d03030"}
_WORST_FIRST = ("fail", "not checked", "pass")


class ResultView:
    """`pin` is told a part and its model, or None to let it go. `go_to` is told a clicked check.

    `ask_for_sizes` is called when the other sizes come into view, since they take time.
    """

    def __init__(
        self,
        pin: Callable[[str, str | None], object],
        go_to: Callable[[Check], object],
        ask_for_sizes: Callable[[], object],
    ) -> None:
        self._pin, self._go_to = pin, go_to
        self._tabs, self._diagram = QtWidgets.QTabWidget(), Diagram()
        self._tabs.setObjectName("results")
        self._tabs.setFixedHeight(22 * self._tabs.fontMetrics().height())
        self._pages = {name: QtWidgets.QTextBrowser() for name in _TITLES}
        self._links: dict[str, Callable[[], object]] = {}
        self._result: Result | None = None
        self._positions: dict[str, int] = {}
        for name, page in self._pages.items():
            page.setObjectName(name)
            page.setOpenLinks(False)
            page.anchorClicked.connect(lambda address: self._links[address.fragment()]())
            self._tabs.addTab(page, shown(_TITLES[name]))
        body = QtWidgets.QWidget()
        qt.tight_stack(body, self._diagram, self._tabs)
        self.fold = Fold("results", Text("Checks and working"), body)
        for signal in (self._tabs.currentChanged, self.fold.heading.toggled):
            signal.connect(lambda *_: self.wants_sizes() and ask_for_sizes())

    def wants_sizes(self) -> bool:
        is_current = self._tabs.currentWidget() is self._pages["alternatives"]
        return is_current and bool(self.fold.heading.isChecked())

    def show(self, result: Result | None) -> None:
        if result is self._result:
            return
        self._result = result
        self._diagram.draw(result)
        pages = self._contents(result) if result else dict.fromkeys(self._pages, "")
        for name, html in pages.items():
            self._fill(name, html)
        count = f" ({len(result.warnings)})" if result and result.warnings else ""
        index = self._tabs.indexOf(self._pages["warnings"])
        self._tabs.setTabText(index, shown(_TITLES["warnings"]) + count)

    def show_sizes(self, result: Result, sizes: Sequence[OtherSize]) -> None:
        parts = [part for part in PIN_KEYS if part in result.checked]
        self._fill("alternatives", "".join(self._sizes_of(result, part, sizes) for part in parts))

    def _fill(self, name: str, html: str) -> None:
        page = self._pages[name]
        if not page.document().isEmpty():
            self._positions[name] = page.verticalScrollBar().value()
        page.setHtml(html)
        page.verticalScrollBar().setValue(self._positions.get(name, 0))

    def _contents(self, result: Result) -> dict[str, str]:
        checks = sorted(result.checks, key=lambda check: _WORST_FIRST.index(check.status))
        titles = (self._link(c.title, c.id, partial(self._go_to, c)) for c in checks)
        return {
            "checks": _table(map(_check_cells, titles, checks)),
            "alternatives": escaped(WORKING),
            "headroom": _values(result, [each for each in _HEADROOM if each in result.values]),
            "warnings": "".join(f"<p>{_worded(each)}</p>" for each in ranked_warnings(result)),
            "working": _values(result, list(result.values)),
        }

    def _sizes_of(self, result: Result, part: str, sizes: Sequence[OtherSize]) -> str:
        heading = f"<b>{escaped(PARTS[part])}: {escaped(result.checked[part])}</b>"
        if getattr(getattr(result.job, part), PIN_KEYS[part].partition(".")[2]):
            heading += " " + self._link(Text("Unpin"), part, partial(self._pin, part, None))
        return f"<p>{heading}</p>" + _table(self._size_cells(s) for s in sizes if s.part == part)

    def _size_cells(self, size: OtherSize) -> str:
        pin = partial(self._pin, size.part, size.model)
        link = self._link(Text("Pin"), f"{size.part}{size.model.encode().hex()}", pin)
        model = _coloured(size.model, qt.STATUS_COLOURS[size.verdict])
        return f"{model}<td width='100%'>{_worded(size.reason)}</td><td><nobr>{link}</nobr></td>"

    def _link(self, text: Text, name: str, action: Callable[[], object]) -> str:
        """The colour can be read on light and on dark themes, unlike Qt's own."""
        self._links[name] = action
        return f"<a href='#{name}' style='color: #2f81d8'>{escaped(text)}</a>"


def _check_cells(title: str, check: Check) -> str:
    notes = [check_figures(check, language()), check_remarks(check, language())]
    details = "; ".join(_worded(each) for each in notes if each)
    share = check.utilisation
    state = escaped(STATUSES[check.status])
    if share is not None:
        filled = min(99, max(1, round(100 * share)))
        colour = _BAR_COLOURS[check.status]
        state += (
            f" {100 * share:.0f}%<table width='100%' cellspacing='0' style='font-size: 6px'><tr>"
            f"<td width='{filled}%' bgcolor='{colour}'></td>"
            f"<td width='{100 - filled}%' bgcolor='{colour if share >= 1 else 'white'}'></td>"
            "</tr></table>"
        )
    return (
        f"<td width='66%'>{title}<br><small>{details}</small></td>"
        f"<td bgcolor='{qt.STATUS_COLOURS[check.status]}' style='color: black'>{state}</td>"
    )


def _values(result: Result, symbols: Sequence[str]) -> str:
    rows = []
    for symbol in symbols:
        value = result.values[symbol]
        mark = f" ({escaped(ESTIMATED)})" if value.estimated else ""
        rows.append(
            f"<td width='66%'>{escaped(value.name)}{mark}<br>"
            f"<small>{escaped(symbol)}: {_worded(value.working(language()))}</small></td>"
            f"<td><b>{escaped(quantity(value.value, value.unit))}</b></td>"
        )
    return _table(rows)


def _table(rows: Iterable[str]) -> str:
    body = "".join(f"<tr>{cells}</tr>" for cells in rows)
    return f"<table width='100%' cellspacing='2' cellpadding='2'>{body}</table>" if body else ""


def _coloured(item: object, colour: str) -> str:
    return f"<td bgcolor='{colour}' style='color: black; white-space: pre'>{escaped(item)}</td>"


def _worded(message: object) -> str:
    return escaped(in_form_terms(message))

"""The checks and the working, in a fold of the sizing panel. Rich text lets sentences wrap."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence

from freecad.indexdrive.gui import qt
from freecad.indexdrive.gui.fold import Fold
from freecad.indexdrive.gui.job_labels import in_form_terms
from freecad.indexdrive.gui.qt import QtWidgets, escaped
from freecad.indexdrive.messages import language, shown
from indexdrive.surface.jobs import (
    ASK_MAKER,
    ESTIMATED,
    PARTS,
    STATUSES,
    Alternative,
    Check,
    Result,
    check_figures,
    check_remarks,
    quantity,
)
from indexdrive.surface.messages import Text

PIN_KEYS = {"reducer": "reducer.size", "limiter": "limiter.model"}

_FOLD = Text("Checks and working")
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
    """`pin` is told a part and its model, or None to let it go."""

    def __init__(self, pin: Callable[[str, str | None], object]) -> None:
        self.widget = QtWidgets.QTabWidget()
        self.widget.setObjectName("results")
        self.widget.setFixedHeight(22 * self.widget.fontMetrics().height())
        self._pages = {name: QtWidgets.QTextBrowser() for name in _TITLES}
        self._pins: list[tuple[str, str | None]] = []
        self.fold = Fold("results", _FOLD, self.widget)
        self._result: Result | None = None
        self._positions: dict[str, int] = {}
        for name, page in self._pages.items():
            page.setObjectName(name)
            page.setOpenLinks(False)
            page.anchorClicked.connect(lambda address: pin(*self._pins[int(address.fragment())]))
            self.widget.addTab(page, shown(_TITLES[name]))

    def show(self, result: Result | None) -> None:
        if result is self._result:
            return
        self._result, self._pins = result, []
        unmade = sum(check.status == "not checked" for check in result.checks) if result else 0
        counted = Text("{title} ({count} to confirm)", title=_FOLD, count=unmade)
        self.fold.name(counted if unmade else _FOLD)
        pages = self._contents(result) if result else dict.fromkeys(self._pages, "")
        for name, page in self._pages.items():
            if not page.document().isEmpty():
                self._positions[name] = page.verticalScrollBar().value()
            page.setHtml(pages[name])
            page.verticalScrollBar().setValue(self._positions.get(name, 0))
        count = f" ({len(result.warnings)})" if result and result.warnings else ""
        index = self.widget.indexOf(self._pages["warnings"])
        self.widget.setTabText(index, shown(_TITLES["warnings"]) + count)

    def _contents(self, result: Result) -> dict[str, str]:
        checks = sorted(result.checks, key=lambda check: _WORST_FIRST.index(check.status))
        return {
            "checks": _table(map(_check_cells, checks)) + _for_the_makers(result),
            "alternatives": "".join(
                self._candidates(result, k) for k in result.checked if k != "drive"
            ),
            "headroom": _values(result, [each for each in _HEADROOM if each in result.values]),
            "warnings": "".join(f"<p>{_worded(each)}</p>" for each in result.warnings),
            "working": _values(result, list(result.values)),
        }

    def _candidates(self, result: Result, part: str) -> str:
        heading = f"<b>{escaped(PARTS[part])}: {escaped(result.checked[part])}</b>"
        key = PIN_KEYS.get(part)
        is_named = key and getattr(getattr(result.job, part), key.partition(".")[2])
        if is_named:
            heading += " " + self._link(Text("Unpin"), part, None)
        others = [each for each in result.alternatives if each.part == part]
        return f"<p>{heading}</p>" + _table(self._alternative_cells(each) for each in others)

    def _alternative_cells(self, each: Alternative) -> str:
        link = self._link(Text("Pin"), each.part, each.model) if each.part in PIN_KEYS else ""
        model = _coloured(each.model, qt.STATUS_COLOURS[each.status])
        return f"{model}<td width='100%'>{_worded(each.reason)}</td><td><nobr>{link}</nobr></td>"

    def _link(self, text: Text, part: str, model: str | None) -> str:
        self._pins.append((part, model))
        return f"<a href='#{len(self._pins) - 1}'>{escaped(text)}</a>"


def _for_the_makers(result: Result) -> str:
    items = "".join(f"<li>{_worded(each)}</li>" for each in result.ask_maker)
    return f"<p><b>{escaped(ASK_MAKER)}</b></p><ul>{items}</ul>" if items else ""


def _check_cells(check: Check) -> str:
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
        f"<td width='66%'>{escaped(check.title)}<br><small>{details}</small></td>"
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

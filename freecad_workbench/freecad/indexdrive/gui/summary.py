"""The first view's results. Each has a fixed height, so that nothing jumps as they arrive."""

from __future__ import annotations

from collections.abc import Sequence

from freecad.indexdrive.gui import qt
from freecad.indexdrive.gui.diagram import Diagram
from freecad.indexdrive.gui.job_labels import in_form_terms
from freecad.indexdrive.messages import shown
from indexdrive.surface.jobs import PARTS, Result, quantity, ranked_warnings, verdict_text
from indexdrive.surface.messages import Text

_ORDER_LINES = 5


class Summary:
    def __init__(self) -> None:
        self.verdict, self._order = qt.Notice("banner", 4), qt.Notice("order", _ORDER_LINES)
        self.diagram = Diagram()
        self.widgets = (self.verdict.widget, self._order.widget, self.diagram)

    def show(self, result: Result, flags: Sequence[Text], notes: Sequence[Text]) -> None:
        """`flags` are against the parts that are in the model, and come before all else."""
        worst = result.governing
        lines: list[object] = [*flags, verdict_text(result)]
        if worst and worst.status == "fail":
            lines.append(worst.summary())
        lines += [f"• {shown(each)}" for each in (*notes, *ranked_warnings(result))]
        colour = qt.BAD if flags else qt.STATUS_COLOURS[result.verdict]
        self.verdict.say("\n".join(map(in_form_terms, lines)), colour)
        self._order.say("\n".join(_fitted(order_lines(result))))
        self.diagram.draw(result)

    def say(self, message: object, colour: str) -> None:
        """No result may stay on show beside inputs that did not give it."""
        self.verdict.say(in_form_terms(message), colour)
        self._order.say("")
        self.diagram.draw(None)


def order_lines(result: Result) -> list[str]:
    lines = []
    for line in result.bill:
        part, code = line.part, shown(line.with_cases())
        trip = result.values.get("trip_torque") if part == "limiter" else None
        setting = (
            shown(Text("Set to {trip}.", trip=quantity(trip.value, trip.unit))) if trip else ""
        )
        lines.append(f"{shown(PARTS[part])}:  {code}   {setting}".strip())
    return lines


def _fitted(lines: list[str]) -> list[str]:
    """The shortest neighbours share a line, until all are in view."""
    while len(lines) > _ORDER_LINES:
        at = min(range(len(lines) - 1), key=lambda n: len(lines[n] + lines[n + 1]))
        lines[at : at + 2] = [f"{lines[at]}      {lines[at + 1]}"]
    return lines

"""The verdict in one line, what must be read with it, the drive in short, and the order."""

from __future__ import annotations

import math
from collections.abc import Sequence

from freecad.indexdrive.gui import qt
from freecad.indexdrive.gui.job_labels import in_form_terms
from freecad.indexdrive.messages import language, shown
from indexdrive.surface.jobs import ELEMENTS, NoticeKind, Result, quantity
from indexdrive.surface.messages import Text
from indexdrive.surface.outputs import bom_rows


class Summary:
    def __init__(self) -> None:
        self.verdict = qt.one_line("verdict")
        self.details, self.drive = (
            qt.SteadyLabel(name, self.verdict) for name in ("details", "drive")
        )
        self.order, self.changes = (
            qt.SteadyLabel(name, self.verdict) for name in ("order", "changes")
        )
        self.colour = qt.NEUTRAL

    def show(self, result: Result, objections: Sequence[Text], notes: Sequence[Text]) -> None:
        """`objections` bar the order, whatever the checks say."""
        failed = [check for check in result.checks if check.status == "fail"]
        worst = [result.governing.summary()] if failed and result.governing else []
        if result.left_out:
            names = [ELEMENTS[name] for name in result.left_out]
            notes = [*notes, Text("Not included, so not checked: {elements}.", elements=names)]
        self.colour = qt.BAD if objections else qt.STATUS_COLOURS[result.verdict]
        qt.announce(self.verdict, _verdict(result, len(failed), bool(objections)), self.colour)
        harms = [warning for warning in result.warnings if warning.kind is NoticeKind.HAZARD]
        to_read = (NoticeKind.SLIP, NoticeKind.REMARK)
        notes = [*notes, *(w for w in result.warnings if w.kind in to_read)]
        lines = [*objections, *worst, *(Text("⚠ {danger}", danger=harm) for harm in harms), *notes]
        colour = qt.BAD if objections or failed else qt.DANGER if harms else qt.DOUBT
        self.details.say(map(in_form_terms, lines), colour)
        _, *rows = bom_rows(result, language())
        self.order.say(f"{row[1]}:  {row[2]}" for row in rows if row[0])

    def show_drive(self, result: Result) -> None:
        self.drive.say(map(shown, _drive_lines(result)))

    def say(self, line: Text, details: Sequence[object], colour: str) -> None:
        """No result may stay on show beside inputs that did not give it."""
        self.colour = colour
        qt.announce(self.verdict, line, colour)
        self.details.say(map(in_form_terms, details), colour)
        for label in (self.drive, self.order, self.changes):
            label.say(())

    def echo(self) -> str:
        return f"{self.verdict.text()}\n{self.details.text()}".strip()


def _verdict(result: Result, failures: int, is_barred: bool) -> Text:
    if is_barred:
        return Text("FAIL: the inserted drive is not this one")
    if result.verdict == "fail":
        return Text("FAIL: {count} of {total} checks", count=failures, total=len(result.checks))
    if result.verdict == "incomplete":
        return Text(
            "INCOMPLETE: nothing fails. Open questions: {count}", count=len(result.questions)
        )
    return Text("PASS: every check passes")


def _drive_lines(result: Result) -> list[object]:
    values, order, lines = result.values, result.order, list[object]()
    if {"theta", "N"} <= values.keys():
        figures = {"angle": values["theta"].value, "rpm": values["N"].value}
        lines.append(Text("Cam: {angle}° of 360° at {rpm} rpm", **figures))
    drawn, sized = result.measurement, values.get("J")
    if drawn and sized and not math.isclose(drawn.inertia_kgm2, sized.value, rel_tol=1e-3):
        lines.insert(0, Text("Sized for {inertia} kg·m² at the indexer", inertia=sized.value))
    power = values.get("P_rated") if "motor" in order else None
    motor = Text("Motor {power}", power=quantity(power.value, power.unit)) if power else ""
    parts = [shown(part) for part in (motor, order.get("reducer"), order.get("limiter")) if part]
    return [*lines, "  →  ".join(parts)] if parts else lines

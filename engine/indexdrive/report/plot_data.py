"""What the report plots, for the page's drawings and the workbook's charts alike."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from indexdrive.core.glossary.sources import CURVE
from indexdrive.core.text import Text
from indexdrive.drive.result import Result
from indexdrive.formulas.cam import cam_curve
from indexdrive.report.phrases import named_figure
from indexdrive.train.indexer import torques_at
from indexdrive.train.limiter.protection import CEILINGS
from indexdrive.working import Working

CYCLE = Text("Motion and torque over the cam cycle")
STOP, WINDOW = Text("Emergency stop torque"), Text("Protection window")
AT_LIMITER = Text("Torque at the limiter, N·m")

_CAM_ANGLE, _TORQUE = Text("Cam angle, °"), Text("Torque, N·m")
_POINTS = 120

Line = tuple[Text, Sequence[float]]


@dataclass(frozen=True)
class Curves:
    across: Text
    up: Text
    angles: Sequence[float]
    lines: list[Line]


def sheet_of(result: Result) -> Working:
    sheet = Working()
    sheet.values = dict(result.values)
    return sheet


def has_cycle(sheet: Working) -> bool:
    return "Ti" in sheet and sheet.values["Vm"].source == CURVE


def cycle_curves(result: Result, sheet: Working) -> tuple[Curves, Curves, Curves]:
    """The output's angle, its speed, and the torques."""
    curve = cam_curve((result.job.motion and result.job.motion.curve) or "MS")
    move, cycle = sheet["theta"] / sheet["m"], 360 / sheet["m"]
    times = [step / _POINTS for step in range(_POINTS + 1)]
    angles = [time * move for time in times] + [move, cycle]
    motion = [curve.motion(time) for time in times] + [(1, 0, 0)] * 2
    torques = [torques_at(sheet, curve, time) for time in times] + [(0, sheet.or_zero("Tx"))] * 2
    turned = (Text("Output angle, °"), [360 / sheet["S"] * s for s, _, _ in motion])
    speed = (Text("Output speed, rpm"), [sheet["Nd"] * v / curve.vm for _, v, _ in motion])
    lines: list[Line] = [
        (Text("Output"), [t for t, _ in torques]),
        (Text("Camshaft, without cam losses"), [t for _, t in torques]),
        *_levels(sheet, ["Tc"], len(angles)),
    ]
    return (
        Curves(_CAM_ANGLE, turned[0], angles, [turned]),
        Curves(_CAM_ANGLE, speed[0], angles, [speed]),
        Curves(_CAM_ANGLE, _TORQUE, angles, lines),
    )


def stop_curves(result: Result, sheet: Working) -> Curves:
    angles, torques = zip(*result.stop_torques, strict=True)
    levels = ["Td1", "Ts", *["trip_low"] * ("J_limiter" in sheet.values["Ti"].inputs)]
    lines: list[Line] = [(Text("Simulated"), torques), *_levels(sheet, levels, len(angles))]
    return Curves(Text("Cam angle at which the stop begins, °"), _TORQUE, angles, lines)


def window_bars(result: Result, sheet: Working) -> list[tuple[Text, float]]:
    """The running peak, then each torque at the limiter that the trip must stay below."""
    running = next(each for each in result.checks if each.id == "train.trip_above_running")
    ceilings = [(sheet.values[each].name, sheet[each]) for each in CEILINGS if each in sheet]
    return [(Text("Running peak"), running.required or 0), *ceilings]


def level_name(sheet: Working, symbol: str) -> Text:
    return named_figure(sheet.values[symbol].name, float(sheet[symbol]))


def _levels(sheet: Working, symbols: list[str], count: int) -> list[Line]:
    return [(level_name(sheet, each), [sheet[each]] * count) for each in symbols if each in sheet]

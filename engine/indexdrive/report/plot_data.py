"""What the report plots, for the page's drawings and the workbook's charts alike."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from indexdrive.core.glossary.sources import CURVE
from indexdrive.core.text import Text
from indexdrive.drive.result import Result
from indexdrive.formulas.cam import CamCurve, cam_curve
from indexdrive.formulas.indexer import lossless_cam_torque
from indexdrive.parts.limiter.limiter import ABOVE_RUNNING
from indexdrive.report.phrases import named_figure

CYCLE = Text("Motion and torque over the cam cycle")
STOP, WINDOW = Text("Emergency stop torque"), Text("Protection window")
AT_LIMITER = Text("Torque at the limiter, N·m")

_CAM_ANGLE, _TORQUE = Text("Cam angle, °"), Text("Torque, N·m")
_POINTS = 120
_CEILINGS = ("trip_limit_indexer", "trip_limit_reducer", "T_clamp", "T_flange", "T_fastening")

Line = tuple[Text, Sequence[float]]


@dataclass(frozen=True)
class Curves:
    across: Text
    up: Text
    angles: Sequence[float]
    lines: list[Line]


class Figures:
    """A result's values as plain numbers, by symbol."""

    def __init__(self, result: Result) -> None:
        self.values = result.values

    def __getitem__(self, symbol: str) -> float:
        return self.values[symbol].value

    def __contains__(self, symbol: str) -> bool:
        return symbol in self.values

    def or_zero(self, symbol: str) -> float:
        return self[symbol] if symbol in self.values else 0.0

    def read(self, *symbols: str) -> list[float]:
        return [self[symbol] for symbol in symbols]


def torques_at(figures: Figures, curve: CamCurve, time: float) -> tuple[float, float]:
    """Returns the output and camshaft torques at a point of the move, with no loss but Tx."""
    _, velocity, acceleration = curve.motion(time)
    inertial, steady = figures["Ti"], figures["Tt"] - figures["Ti"]
    shares = acceleration / curve.am, velocity / curve.vm
    whole, speeds = inertial + figures.or_zero("Toi"), figures.read("Nd", "N")
    camshaft = lossless_cam_torque(whole, steady, *shares, *speeds)
    return inertial * shares[0] + steady, camshaft + figures.or_zero("Tx")


def has_cycle(figures: Figures) -> bool:
    return "Ti" in figures and figures.values["Vm"].source == CURVE


def cycle_curves(result: Result, figures: Figures) -> tuple[Curves, Curves, Curves]:
    """The output's angle, its speed, and the torques."""
    curve = cam_curve((result.job.motion and result.job.motion.curve) or "MS")
    move, cycle = figures["theta"] / figures["m"], 360 / figures["m"]
    times = [step / _POINTS for step in range(_POINTS + 1)]
    angles = [time * move for time in times] + [move, cycle]
    motion = [curve.motion(time) for time in times] + [(1, 0, 0)] * 2
    torques = [torques_at(figures, curve, time) for time in times] + [
        (0, figures.or_zero("Tx"))
    ] * 2
    turned = (Text("Output angle, °"), [360 / figures["S"] * s for s, _, _ in motion])
    speed = (Text("Output speed, rpm"), [figures["Nd"] * v / curve.vm for _, v, _ in motion])
    lines: list[Line] = [
        (Text("Output"), [t for t, _ in torques]),
        (Text("Camshaft, without cam losses"), [t for _, t in torques]),
        *_levels(figures, ["Tc"], len(angles)),
    ]
    return (
        Curves(_CAM_ANGLE, turned[0], angles, [turned]),
        Curves(_CAM_ANGLE, speed[0], angles, [speed]),
        Curves(_CAM_ANGLE, _TORQUE, angles, lines),
    )


def stop_curves(result: Result, figures: Figures) -> Curves:
    angles, torques = zip(*result.stop_torques, strict=True)
    levels = ["Td1", "Ts", *["trip_low"] * ("J_limiter" in figures.values["Ti"].inputs)]
    lines: list[Line] = [(Text("Simulated"), torques), *_levels(figures, levels, len(angles))]
    return Curves(Text("Cam angle at which the stop begins, °"), _TORQUE, angles, lines)


def window_bars(result: Result, figures: Figures) -> list[tuple[Text, float]]:
    """The running peak, then each torque at the limiter that the trip must stay below."""
    running = next(each for each in result.checks if each.kind is ABOVE_RUNNING)
    ceilings = [(figures.values[each].name, figures[each]) for each in _CEILINGS if each in figures]
    return [(Text("Running peak"), running.required or 0), *ceilings]


def level_name(figures: Figures, symbol: str) -> Text:
    return named_figure(figures.values[symbol].name, float(figures[symbol]))


def _levels(figures: Figures, symbols: list[str], count: int) -> list[Line]:
    return [
        (level_name(figures, each), [figures[each]] * count) for each in symbols if each in figures
    ]

"""One cycle of the table in time, for a front end to draw."""

from __future__ import annotations

from dataclasses import dataclass

from indexdrive.core.glossary.sources import CURVE
from indexdrive.drive.result import Result
from indexdrive.formulas.cam import cam_curve
from indexdrive.report.plot_data import Figures, torques_at

_POINTS = 60


@dataclass(frozen=True)
class CycleTrace:
    """The curves are at even steps through the move. A maker's own curve has none."""

    move_s: float
    cycle_s: float | None  # None if the rest is not known, or the stroke is one of two
    table_deg: float
    travel: tuple[float, ...] = ()  # from 0 to 1
    torques_nm: tuple[float, ...] = ()  # at the indexer's output


def cycle_trace(result: Result) -> CycleTrace | None:
    motion, figures = result.job.motion, Figures(result)
    if motion is None or "t_index" not in figures:
        return None
    ratio = result.job.gearing.ratio if result.job.gearing else 1
    angle = (motion.swing_angle_deg or 360 / figures["S"]) / ratio
    cycle = figures["t_cycle"] if "t_cycle" in figures and not motion.swing_angle_deg else None
    if figures.values["Vm"].source != CURVE:
        return CycleTrace(figures["t_index"], cycle, angle)
    curve = cam_curve(motion.curve or "MS")
    times = [step / _POINTS for step in range(_POINTS + 1)]
    travel = tuple(curve.motion(time)[0] for time in times)
    torques = tuple(torques_at(figures, curve, time)[0] for time in times if "Ti" in figures)
    return CycleTrace(figures["t_index"], cycle, angle, travel, torques)

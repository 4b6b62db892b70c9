"""One cycle of the table in time, for a front end to draw."""

from __future__ import annotations

from dataclasses import dataclass

from indexdrive.core.glossary.sources import CURVE
from indexdrive.drive.result import Result
from indexdrive.formulas.cam import cam_curve
from indexdrive.train.indexer import torques_at
from indexdrive.working import Working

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
    motion, sheet = result.job.motion, Working()
    sheet.values = dict(result.values)
    if motion is None or "t_index" not in sheet:
        return None
    ratio = result.job.gearing.ratio if result.job.gearing else 1
    angle = (motion.swing_angle_deg or 360 / sheet["S"]) / ratio
    cycle = sheet["t_cycle"] if "t_cycle" in sheet and not motion.swing_angle_deg else None
    if sheet.values["Vm"].source != CURVE:
        return CycleTrace(sheet["t_index"], cycle, angle)
    curve = cam_curve(motion.curve or "MS")
    times = [step / _POINTS for step in range(_POINTS + 1)]
    travel = tuple(curve.motion(time)[0] for time in times)
    torques = tuple(torques_at(sheet, curve, time)[0] for time in times if "Ti" in sheet)
    return CycleTrace(sheet["t_index"], cycle, angle, travel, torques)

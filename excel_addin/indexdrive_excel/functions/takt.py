"""From a designer's times to the cam, and from a torque to the motor."""

from __future__ import annotations

from indexdrive.formulas import timing
from indexdrive.surface import jobs, parts
from indexdrive.surface.jobs import LIMITERS, REDUCERS, Range
from indexdrive.surface.messages import Text
from indexdrive_excel.functions.shared import DWELLS, INDEX_ANGLE, TORQUE, WORM_RPM
from indexdrive_excel.functions.spec import (
    Answer,
    Argument,
    Example,
    Formula,
    Function,
    literal_argument,
)
from indexdrive_excel.settings import current_catalog

_MOVE = Argument("index_time_s", Text("Time of one move"), "s")


def _motor(
    peak: float, rpm: float, hertz: int, drive: jobs.MotorDrive, rms: float | None
) -> Answer:
    row, checks = parts.smallest_motor(current_catalog(), peak, rms or peak, rpm, hertz, drive)
    note = Text("by torque alone; DRIVE_SIZE also checks its starts and the reducer")
    return Answer(float(row.power_kw), [*checks, note])


FUNCTIONS = (
    Formula(
        "TAKT_RPM",
        Text("Cam speed that gives a move's time"),
        (_MOVE, INDEX_ANGLE, DWELLS),
        timing.cam_rpm,
        Example((0.5, 270), "90"),
        "rpm",
        f"{REDUCERS}, 1-4-3 (8)",
    ),
    Formula(
        "TAKT_ANGLE",
        Text("Index angle of a cam that never stops"),
        (_MOVE, Argument("cycle_time_s", Text("Time from one move's start to the next"), "s")),
        timing.index_angle,
        Example((0.25, 0.75), "120"),
        "°",
        f"{LIMITERS}, 2-3-4",
    ),
    Function(
        "MOTOR_SIZE",
        Text("Smallest standard motor that gives a torque"),
        (
            Argument("torque", Text("Peak running torque at the reducer's input"), TORQUE),
            WORM_RPM,
            Argument("supply_hz", Text("Supply frequency, 50 or 60"), "Hz", Range(50, 60), int),
            literal_argument(
                "drive", Text("How the motor turns the worm"), lambda: jobs.MotorDrive
            ),
            Argument("rms_torque", Text("RMS torque. Default: the peak"), TORQUE).optional(),
        ),
        _motor,
        Example((4, 1450, 50, "direct"), "0.75"),  # 0.4 kW gives 2.63 N·m, and 0.75 kW 4.94
        "kW",
    ),
)

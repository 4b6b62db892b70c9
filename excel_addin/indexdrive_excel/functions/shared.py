"""Arguments that functions of several groups take."""

from __future__ import annotations

from typing import get_args

from indexdrive.formulas.cam import CurveName
from indexdrive.surface.jobs import Range
from indexdrive.surface.messages import Text
from indexdrive_excel.functions.spec import NON_NEGATIVE, Argument, count_argument, text_argument

TORQUE, INERTIA = "N·m", "kg·m²"

J = Argument("j", Text("Inertia"), INERTIA)
RPM = Argument("rpm", Text("Speed"), "rpm")
CAM_RPM = Argument("cam_rpm", Text("Cam speed"), "rpm")
STOPS = count_argument("stops", Text("Stops"))
CURVE_NAME = text_argument("curve", Text("Cam curve"), get_args(CurveName))
INDEX_ANGLE = Argument("index_angle", Text("Index angle"), "°", Range(0, 360, above=True))
DWELLS = count_argument("dwells", Text("Dwells")).optional(1)
WORM_RPM = Argument("worm_rpm", Text("Worm speed"), "rpm")
POWER = Argument("power_kw", Text("Motor's rated power"), "kW")
HOURS = Argument("hours_per_day", Text("Running hours a day"), "h", Range(0, 24, above=True))
RUN = Argument("run_s", Text("Running time in one cycle"), "s")
REST = Argument("rest_s", Text("Rest time in one cycle"), "s", NON_NEGATIVE)
SIZE = text_argument("size", Text("Reducer size, such as R80"))

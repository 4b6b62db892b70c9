"""The words shown for the fixed names in results."""

from __future__ import annotations

from indexdrive.core.text import Text

VERDICTS = {
    "pass": Text("PASS: every check passes."),
    "fail": Text("FAIL: a check fails, or no part fits."),
    "incomplete": Text("INCOMPLETE: nothing fails, but some figures are missing."),
}
STATUSES = {"pass": Text("pass"), "fail": Text("FAIL"), "not checked": Text("not checked")}
PARTS = {
    "drive": Text("Drive"),
    "motor": Text("Motor"),
    "inverter": Text("Inverter"),
    "resistor": Text("Braking resistor"),
    "belt": Text("Belt"),
    "motor_pulley": Text("Motor's pulley"),
    "reducer_pulley": Text("Reducer's pulley"),
    "coupling": Text("Coupling"),
    "flywheel": Text("Flywheel"),
    "coil_supply": Text("Clutch/brake supply"),
    "reducer": Text("Reducer"),
    "gearbox": Text("Gearbox"),
    "indexer": Text("Indexer"),
    "cam": Text("Indexer's cam"),
    "limiter": Text("Torque limiter"),
    "bore": Text("Bore"),
    "shaft_flange": Text("Shaft flange"),
    "clamp_flange": Text("Clamp flange"),
    "trip_switch": Text("Trip switch"),
    "dwell_sensor": Text("Dwell sensor"),
    "clutch": Text("Clutch"),
    "brake": Text("Brake"),
    "tooth_clutch": Text("Tooth clutch"),
    "frame": Text("Precision reducer"),
}
ESTIMATED = Text("estimated")
ELEMENTS = {
    "motor": Text("motor"),
    "brake": Text("emergency stop"),
    "reducer": Text("reducer"),
    "indexer": Text("indexer"),
    "limiter": Text("limiter (a jam)"),
}
ASK_MAKER = Text("To confirm with the makers")
QUESTIONS = Text("Questions")
CHOSEN, TIMES, OTHER_DRIVES = Text("Chosen"), Text("Times"), Text("Other drives")

# The names of the cases that a job does not name itself.
UNNAMED, EMPTY, PARTLY_FILLED, FULL = "base", "empty", "partly filled", "full"
_CASES = {
    UNNAMED: Text("base"),
    EMPTY: Text("empty"),
    PARTLY_FILLED: Text("partly filled"),
    FULL: Text("full"),
}


def case_label(name: str) -> Text | str:
    return _CASES.get(name, name)

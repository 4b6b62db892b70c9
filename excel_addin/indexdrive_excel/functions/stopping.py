"""The reducer's clutch/brake, and the emergency stop."""

from __future__ import annotations

from indexdrive.formulas import emergency_stop, worm
from indexdrive.surface import parts
from indexdrive.surface.jobs import REDUCERS, Range
from indexdrive.surface.messages import InputError, Text
from indexdrive_excel.functions.lookup import listed, no_figure
from indexdrive_excel.functions.shared import CAM_RPM, INERTIA, SIZE, TORQUE, WORM_RPM
from indexdrive_excel.functions.spec import (
    NON_NEGATIVE,
    PERCENT,
    Answer,
    Argument,
    Example,
    Formula,
    Function,
    field_argument,
)
from indexdrive_excel.settings import current_catalog

_OUTPUT = (
    Argument("j2", Text("Inertia of the whole output"), INERTIA),
    Argument("output_rpm", Text("Peak output speed"), "rpm"),
)
_STOP = (
    Argument("stop_time", Text("Emergency stop time"), "s"),
    Argument("a", Text("Peak over mean torque"), "", Range(1, 100)).optional(2.0),
)
_EFFICIENCY = Argument("efficiency_percent", Text("The worm's efficiency"), "%", PERCENT)
CLUTCH_FIELDS = (
    *("clutch_static_nm", "clutch_dynamic_nm", "clutch_rotor_inertia_kgm2"),
    *("brake_static_nm", "brake_dynamic_nm", "brake_armature_inertia_kgm2"),
    *("total_work_j", "heat_j_per_min", "gap_limit_mm"),
)


def _reverse_efficiency(efficiency: float) -> float:
    reverse = worm.reverse_efficiency(efficiency)
    if reverse <= 0:
        raise InputError(Text("At {eta}% efficiency the worm is self-locking.", eta=efficiency))
    return reverse


def _data(name: str, field: str) -> Answer:
    catalog = current_catalog()
    size = catalog[parts.Reducer].named(name, "size").size
    unit = catalog[parts.ClutchBrake].get(size)
    if unit is None:
        raise no_figure(field, size)
    return listed(unit, field, size)


FUNCTIONS = (
    Formula(
        "TD_1",
        Text("Emergency stop torque on the indexer"),
        (*_OUTPUT, *_STOP),
        emergency_stop.indexer_torque,
        Example((17.3, 26.4, 0.118), "810.6"),
        TORQUE,
        f"{REDUCERS}, 1-4-3 (3)",
    ),
    Formula(
        "TD_2",
        Text("Emergency stop torque on the reducer"),
        (
            *_OUTPUT,
            CAM_RPM,
            Argument("c1", Text("Inertia of the camshaft"), INERTIA, NON_NEGATIVE),
            Argument("c2", Text("Inertia of the worm wheel"), INERTIA, NON_NEGATIVE),
            *_STOP,
        ),
        emergency_stop.reducer_torque,
        Example((17.3, 26.4, 90, 0.0175, 0.00535, 0.118), "241.4"),
        TORQUE,
        f"{REDUCERS}, 1-4-3 (4)",
    ),
    Formula(
        "STOP_TIME",
        Text("Emergency stop time"),
        (
            Argument("j3", Text("Inertia at the reducer's input, at peak output speed"), INERTIA),
            WORM_RPM,
            Argument("tdb", Text("Brake dynamic torque"), TORQUE),
            Argument(
                "friction_torque",
                Text("Friction at the reducer's input, stopping"),
                TORQUE,
                NON_NEGATIVE,
            ),
            Argument("t12", Text("Brake torque build-up time"), "s", NON_NEGATIVE),
        ),
        lambda j3, rpm, brake, drag, t12: emergency_stop.stop_time(j3, rpm, brake + drag, t12),
        Example((0.0159, 930, 19.6, 2.75, 0.038), "0.107"),
        "s",
        f"{REDUCERS}, 1-4-3 (3)",
    ),
    Formula(
        "WORM_TORQUE",
        Text("A camshaft torque as the worm shaft feels it"),
        (
            Argument("torque", Text("Camshaft torque"), TORQUE, NON_NEGATIVE),
            Argument("actual_ratio", Text("Actual ratio")),
            _EFFICIENCY,
            Argument("txw", Text("Worm shaft friction torque"), TORQUE, NON_NEGATIVE),
        ),
        worm.worm_torque,
        Example((85.5, 10.33, 92, 0.98), "9.98"),
        TORQUE,
        f"{REDUCERS}, 1-4-3 (1)",
    ),
    Formula(
        "REVERSE_EFFICIENCY",
        Text("Efficiency when the wheel drives the worm; an error if it is self-locking"),
        (_EFFICIENCY,),
        _reverse_efficiency,
        Example((92,), "91.3"),
        "%",
        f"{REDUCERS}, formula 3-2",
    ),
    Function(
        "CLUTCH_DATA",
        Text("A catalog figure of a reducer's clutch/brake"),
        (SIZE, field_argument(CLUTCH_FIELDS)),
        _data,
        Example(("R80", "brake_dynamic_nm"), "20"),
    ),
)

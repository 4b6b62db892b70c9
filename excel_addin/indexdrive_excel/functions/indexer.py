"""Torques and speeds of the indexer, and of other driven shafts."""

from __future__ import annotations

from typing import Any

from indexdrive.formulas import indexer, shaft
from indexdrive.formulas.algebra import figure
from indexdrive.formulas.cam import cam_curve
from indexdrive.surface.jobs import CURVE, LIMITERS, Range
from indexdrive.surface.messages import Text
from indexdrive_excel.functions.shared import (
    CAM_RPM,
    CURVE_NAME,
    DWELLS,
    INDEX_ANGLE,
    POWER,
    RPM,
    STOPS,
    TORQUE,
    J,
)
from indexdrive_excel.functions.spec import (
    NON_NEGATIVE,
    SLANT,
    Answer,
    Argument,
    Example,
    Formula,
    Function,
    field_argument,
)

_CAM = (
    STOPS,
    INDEX_ANGLE,
    CURVE_NAME.optional("MS"),
)
_RADIUS = Argument("radius_mm", Text("Radius at which it acts"), "mm")
_MU = Argument("mu", Text("Friction coefficient"), "", NON_NEGATIVE)
_FORCE = Argument("force_n", Text("Working force"), "N", NON_NEGATIVE)


def _of_curve(name: str, symbol: str) -> Any:
    return figure(symbol, getattr(cam_curve(name), symbol.lower()))


def _with_curve(value: float, name: str, symbol: str) -> Answer:
    used = _of_curve(name, symbol)
    note = Text("{symbol} = {value} for curve {name}", symbol=symbol, value=used, name=name)
    return Answer(value, [note])


def _ti(j: float, rpm: float, stops: int, angle: float, curve: str, dwells: int) -> Answer:
    torque = indexer.inertia_torque(j, rpm, stops, angle, _of_curve(curve, "Am"), dwells)
    return _with_curve(torque, curve, "Am")


def _tc(tt: float, stops: int, angle: float, curve: str, toi: float, tx: float, m: int) -> Answer:
    torque = indexer.cam_torque(tt, stops, angle, _of_curve(curve, "Qm"), toi, tx, m)
    return _with_curve(torque, curve, "Qm")


def _nd(rpm: float, stops: int, angle: float, curve: str, dwells: int) -> Answer:
    speed = indexer.peak_output_rpm(rpm, stops, angle, _of_curve(curve, "Vm"), dwells)
    return _with_curve(speed, curve, "Vm")


FUNCTIONS = (
    Formula(
        "INDEX_TI",
        Text("Inertia torque"),
        (J, CAM_RPM, *_CAM, DWELLS),
        _ti,
        Example((1.683, 80, 6, 120), "156"),
        TORQUE,
        f"{LIMITERS}, C-3",
    ),
    Formula(
        "INDEX_TF",
        Text("Friction torque"),
        (_MU, Argument("load_n", Text("The load that rubs"), "N", NON_NEGATIVE), _RADIUS),
        lambda mu, load, radius: indexer.friction_torque(mu, load, radius / 1000),
        Example((0.1, 500, 200), "10.0"),
        TORQUE,
        f"{LIMITERS}, C-4",
    ),
    Formula(
        "INDEX_TW",
        Text("Work torque"),
        (
            _FORCE,
            _RADIUS,
            Argument("angle", Text("The force's angle to the tangent"), "°", SLANT).optional(0.0),
        ),
        lambda force, radius, angle: indexer.work_torque(force, radius / 1000, angle),
        Example((100, 200, 60), "10.0"),
        TORQUE,
        f"{LIMITERS}, C-5",
    ),
    Formula(
        "INDEX_TC",
        Text("Camshaft torque"),
        (
            Argument("tt", Text("Required torque"), TORQUE),
            *_CAM,
            Argument("toi", Text("Internal inertia torque"), TORQUE, NON_NEGATIVE).optional(0.0),
            Argument("tx", Text("Camshaft friction torque"), TORQUE, NON_NEGATIVE).optional(0.0),
            DWELLS,
        ),
        _tc,
        Example((157.3, 6, 120, "MS", 0, 10), "118"),
        TORQUE,
        f"{LIMITERS}, C-6",
    ),
    Formula(
        "INDEX_ND",
        Text("Peak output speed"),
        (CAM_RPM, *_CAM, DWELLS),
        _nd,
        Example((80, 6, 120), "70.4"),
        "rpm",
        f"{LIMITERS}, C-13",
    ),
    Function(
        "CAM_DATA",
        Text("A characteristic value of a cam curve"),
        (CURVE_NAME, field_argument(["Vm", "Am", "Qm"])),
        _of_curve,
        Example(("MS", "Am"), "5.528"),
        source=CURVE,
    ),
    Formula(
        "MOTOR_TORQUE",
        Text("A motor's torque at a shaft"),
        (POWER, RPM),
        shaft.motor_torque,
        Example((0.75, 1750), "4.09"),
        TORQUE,
        f"{LIMITERS}, C-7",
    ),
    Formula(
        "ACCEL_TORQUE",
        Text("Torque to start or stop an inertia in a given time"),
        (
            J,
            Argument("rpm", Text("Change of speed"), "rpm"),
            Argument("time_s", Text("Acceleration time"), "s"),
            Argument("c", Text("Peak over mean torque"), "", Range(1, 100)).optional(1.0),
        ),
        shaft.acceleration_torque,
        Example((0.5, 1750, 3), "30.5"),
        TORQUE,
        f"{LIMITERS}, C-8",
    ),
    Formula(
        "SCREW_TW",
        Text("Ball-screw load torque"),
        (
            _FORCE,
            Argument("weight_n", Text("Weight of table and work"), "N", NON_NEGATIVE),
            _MU,
            Argument("lead_mm", Text("Lead of the screw"), "mm"),
            Argument("efficiency", Text("Efficiency, from 0 to 1"), "", Range(0, 1, above=True)),
            Argument("angle", Text("The force's angle to the slideway"), "°", SLANT).optional(0.0),
        ),
        shaft.screw_load_torque,
        Example((1000, 2000, 0.1, 10, 0.9), "2.122"),
        TORQUE,
        f"{LIMITERS}, C-10",
    ),
    Formula(
        "RIM_FORCE",
        Text("Tangential force of a belt, chain or gear, before its factor"),
        (Argument("torque", Text("Torque"), TORQUE, NON_NEGATIVE), _RADIUS),
        lambda torque, radius: shaft.rim_force(torque, radius / 1000),
        Example((50, 100), "500"),
        "N",
        f"{LIMITERS}, C-18",
    ),
)

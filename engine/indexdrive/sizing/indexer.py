"""The indexer: its motion, and the torques on its output and its camshaft."""

from __future__ import annotations

from indexdrive.errors import InputError
from indexdrive.formulas import indexer
from indexdrive.formulas.cam import CamCurve, cam_curve
from indexdrive.glossary.sources import CURVE, LIMITERS
from indexdrive.job.rules import exactly_one, need
from indexdrive.job.train_keys import IndexerKeys, Motion
from indexdrive.sizing.load import steady_torques
from indexdrive.text import Text
from indexdrive.working import Working

_INERTIA_TORQUE = "226.2 × {Am} × %s × {N}² / ({S} × ({theta}/{m})²)"


def add_motion(working: Working, motion: Motion) -> CamCurve:
    rpm = motion.cam_rpm
    working.given("N", "motion.cam_rpm", rpm)
    angle = need(motion, "motion", "index_angle_deg")
    working.given("theta", "motion.index_angle_deg", angle)
    dwells = int(working.given_or("m", "motion.dwells", motion.dwells, 1))
    if exactly_one(motion, "motion", "stops", "swing_angle_deg") == "stops":
        working.given("S", "motion.stops", motion.stops)
    else:
        _add_swing(working, need(motion, "motion", "swing_angle_deg"))
    curve = cam_curve(working.setting("motion.curve", motion.curve, "MS"))
    note = Text("curve {name}", name=curve.name)
    for symbol, value in (("Vm", curve.vm), ("Am", curve.am), ("Qm", curve.qm)):
        working.put(symbol, value, CURVE, note)
    peak = indexer.peak_output_rpm(rpm, working["S"], angle, curve.vm, dwells)
    working.derive("Nd", peak, "360 × {N} × {Vm} / ({S} × {theta}/{m})", f"{LIMITERS}, C-13")
    return curve


def add_output_torque(working: Working) -> None:
    """Ti and Tt. A limiter already on the sheet is one that the output turns too."""
    if "J_limiter" in working:
        inertia, term = working["J"] + working["J_limiter"], "({J} + {J_limiter})"
    else:
        inertia, term = working["J"], "{J}"
    torque = _inertia_torque(working, inertia)
    working.derive("Ti", torque, _INERTIA_TORQUE % term, f"{LIMITERS}, C-3")
    working.add_up("Tt", ["Ti", *steady_torques(working)], f"{LIMITERS}, C-1")


def check_rating(working: Working, keys: IndexerKeys) -> None:
    working.given("Ts", "indexer.rated_torque_nm", keys.rated_torque_nm)
    if "Ts" in working and "Tt" in working:
        working.check("indexer.output_torque", "Tt", "Ts")


def add_cam_torque(working: Working, keys: IndexerKeys) -> None:
    if "Tt" in working:
        _derive_cam_torque(working, keys)
    if keys.cam_torque_nm is None:
        return
    if "Tc" in working and keys.cam_torque_nm < working["Tc"]:
        working.warnings.append(
            Text(
                "indexer.cam_torque_nm is used, though the load gives more: {torque} N·m.",
                torque=working["Tc"],
            )
        )
    working.given("Tc", "indexer.cam_torque_nm", keys.cam_torque_nm)


def _derive_cam_torque(working: Working, keys: IndexerKeys) -> None:
    if keys.internal_torque_nm is None and keys.output_inertia_kgm2 is not None:
        working.given("J0", "indexer.output_inertia_kgm2", keys.output_inertia_kgm2)
        torque = _inertia_torque(working, working["J0"])
        working.derive("Toi", torque, _INERTIA_TORQUE % "{J0}", f"{LIMITERS}, C-3")
    else:
        working.given_or("Toi", "indexer.internal_torque_nm", keys.internal_torque_nm, 0.0)
    working.given_or_lacking("Tx", "indexer.cam_friction_nm", keys.cam_friction_nm)
    tt, stops, angle, qm, toi, tx = working.read("Tt", "S", "theta", "Qm", "Toi", "Tx")
    torque = indexer.cam_torque(tt, stops, angle, qm, toi, tx, int(working["m"]))
    formula = "500 × {Qm} × ({Tt} + {Toi}) / ({S} × {theta}/{m}) + {Tx}"
    working.derive("Tc", torque, formula, f"{LIMITERS}, C-6")


def _inertia_torque(working: Working, inertia: float) -> float:
    rpm, stops, angle, am = working.read("N", "S", "theta", "Am")
    return indexer.inertia_torque(inertia, rpm, stops, angle, am, int(working["m"]))


def _add_swing(working: Working, swing: float) -> None:
    if working["theta"] > 180:
        raise InputError(
            Text(
                "motion.index_angle_deg must be at most 180 for an oscillating drive: "
                "give the cam angle of the quicker stroke."
            )
        )
    working.given("phi", "motion.swing_angle_deg", swing)
    working.derive("S", 360 / swing, "360/{phi}", f"{LIMITERS}, C-13")

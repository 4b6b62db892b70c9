"""The ways to start and stop a cam, best first. The cures are those of the catalog's 1-3-1."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from functools import partial

from indexdrive.core.key_rules import given_keys
from indexdrive.drive.case import Case
from indexdrive.formulas import shaft, timing
from indexdrive.parts.clutch_brake.rows import ClutchBrake
from indexdrive.parts.motion.takt import strokes, widest_dwell
from indexdrive.parts.motor.rows import StandardMotor
from indexdrive.parts.reducer.keys import ClutchBrakeType
from indexdrive.selection.option import Layout, Stopping

# A way gives None for a layout that it does not suit.
Way = Callable[[Layout, StandardMotor | None], Stopping | None]

_WEAKER_BRAKES = (0.7, 0.5)  # of its rated torque, by a lower voltage
_FLYWHEELS = (1, 3, 8)  # times the inertia that turns with the worm already
_MOTOR_BRAKES = (1.5, 1.0)  # times the motor's rated torque
_RAMP_SHARE = 0.9  # of the time that there is for it
_LONGEST_RAMP = 1.0  # s; the ramp is the emergency stop too
_CLUTCH_KEYS = (
    *("excitation", "supply_v", "clutch_torque_nm", "brake_torque_nm", "heat_j_per_min", "run_in"),
)


def ways_to_stop(
    cases: Sequence[Case], *, stops_each_cycle: bool, on_inverter: bool, chooses_motor: bool
) -> list[Way]:
    """Returns the ways to try, in order. What the job names comes first."""
    case = cases[0]
    kind, keys = case.reducer.clutch_brake, case.motor
    by_motor = keys.brake_torque_nm is not None or keys.stop_time_s is not None
    if kind is None and given_keys(case.reducer, _CLUTCH_KEYS):
        kind = "CB"
    # A gearbox has no clutch/brake to add, and a part that exists stays as it is.
    may_change_reducer = case.job.reducer is not None and not case.reducer.existing
    if kind in ("B", "CB"):
        return _clutch_brakes(case, kind)[: None if may_change_reducer else 1]
    plain = Stopping({"clutch_brake": kind or "A"})
    brakes: list[Way] = []
    # Behind a clutch, a motor's brake stops nothing.
    if chooses_motor and not keys.existing and keys.brake_torque_nm is None and kind != "C":
        brakes = [partial(_brake_motor, plain, share) for share in _MOTOR_BRAKES]
    # Only a spring-applied brake holds a weight when the power fails.
    holding = brakes if any(each.load and each.load.can_fall for each in cases) else []
    as_it_is: list[Way] = [lambda *_: plain]
    if not stops_each_cycle or by_motor or kind == "C" or (kind == "A" and not chooses_motor):
        found = holding + as_it_is
        if (
            may_change_reducer
            and not stops_each_cycle
            and case.reducer.worm_load_inertia_kgm2 is None
        ):
            found += [partial(_flywheel, case, found[0], times) for times in _FLYWHEELS]
        return found
    ramps: list[Way] = []
    if on_inverter:
        ramps = [partial(_ramp, cases, way) for way in holding or as_it_is]
    clutches = _clutch_brakes(case, "CB") if kind is None and may_change_reducer else []
    return ramps + (brakes + clutches if holding else clutches + brakes) or as_it_is


def _clutch_brakes(case: Case, kind: ClutchBrakeType) -> list[Way]:
    keys = case.reducer
    found: list[Way] = [lambda *_: Stopping({"clutch_brake": kind})]
    if keys.excitation is None:
        found.append(lambda *_: Stopping({"clutch_brake": kind, "excitation": "over"}))
    if keys.worm_load_inertia_kgm2 is None and kind == "CB":
        found += [partial(_flywheel, case, found[0], times) for times in _FLYWHEELS]
    if keys.brake_torque_nm is None:
        found += [partial(_weaker_brake, case, kind, share) for share in _WEAKER_BRAKES]
    return found


def _flywheel(
    case: Case, way: Way, times: float, layout: Layout, motor: StandardMotor | None
) -> Stopping | None:
    reducer, plain = layout.reducer, way(layout, motor)
    assert reducer is not None and plain is not None
    own = (reducer.worm_inertia_kgm2 or 0) + (reducer.fan_inertia_kgm2 or 0)
    if plain.reducer["clutch_brake"] != "CB":
        own += (motor.inertia_kgm2 or 0) * layout.runs[0].belt_ratio ** 2 if motor else 0
    elif unit := case.catalog[ClutchBrake].get(reducer.size):
        own += unit.clutch_rotor_inertia_kgm2 + unit.brake_armature_inertia_kgm2
    if not own:
        return None
    added = float(f"{times * own:.2g}")
    return plain._replace(reducer={**plain.reducer, "worm_load_inertia_kgm2": added})


def _weaker_brake(
    case: Case, kind: str, share: float, layout: Layout, _: object
) -> Stopping | None:
    assert layout.reducer is not None
    unit = case.catalog[ClutchBrake].get(layout.reducer.size)
    if unit is None:
        return None
    return Stopping(
        {"clutch_brake": kind, "brake_torque_nm": round(share * unit.brake_dynamic_nm, 2)}
    )


def _brake_motor(plain: Stopping, share: float, _: Layout, motor: StandardMotor | None) -> Stopping:
    assert motor is not None
    torque = share * shaft.motor_torque(motor.power_kw, motor.rpm)
    return plain._replace(motor={"brake_torque_nm": float(f"{torque:.2g}")})


def _ramp(
    cases: Sequence[Case], way: Way, layout: Layout, motor: StandardMotor | None
) -> Stopping | None:
    """The longest ramp that fits both the dwell and the cycle, in every case."""
    motion, other = cases[0].job.motion, way(layout, motor)
    assert motion is not None
    dwell, angle = motion.dwell_angle_deg, layout.cam.angle or motion.index_angle_deg
    if dwell is None and angle is not None:
        dwell = widest_dwell(motion, angle) / strokes(motion)
    if other is None or not dwell:
        return None
    time = _LONGEST_RAMP
    for case, run in zip(cases, layout.runs, strict=True):
        spare = (case.takt.cycle or math.inf) - timing.turn_time(run.cam_rpm, motion.dwells or 1)
        time = min(time, _RAMP_SHARE * min(dwell / (6 * run.cam_rpm), spare))
    if time < 0.01:
        return None
    return other._replace(motor={**other.motor, "stop_time_s": math.floor(100 * time) / 100})

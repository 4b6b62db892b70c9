"""The ways to start and stop a cam, best first. The cures are those of the catalog's 1-3-1."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from indexdrive.core.key_rules import given_keys
from indexdrive.drive.case import Case
from indexdrive.formulas import dwell, shaft, timing
from indexdrive.parts.clutch_brake.flywheel import greatest_inertia
from indexdrive.parts.clutch_brake.rows import ClutchBrake
from indexdrive.parts.motion.takt import strokes, widest_dwell
from indexdrive.parts.motor.rows import StandardMotor
from indexdrive.parts.motor.supply import synchronous_rpm
from indexdrive.parts.reducer.keys import ClutchBrakeType
from indexdrive.selection.margins import must_hold_load
from indexdrive.selection.option import Layout, Stopping

_WEAKER_BRAKES = (0.7, 0.5)  # of its rated torque, by a lower voltage
_FLYWHEELS = (1, 3, 8)  # times the inertia that turns with the worm already
_WIDEST_FLYWHEEL = 3  # times the reducer's centre distance
# The least and the greatest torque of a motor's brake, over the motor's rated torque.
_STOCK_BRAKE, _WEAK_BRAKE = (1.5, 2.0), (0.8, 1.1)
_RAMP_SHARE = 0.97  # of the time that there is for it
_LONGEST_RAMP = 1.0  # s; the ramp is the emergency stop too
_RAMP_PREFERRED = 2  # steps of rank
_CLUTCH_KEYS = (
    *("excitation", "supply_v", "clutch_torque_nm", "brake_torque_nm", "heat_j_per_min", "run_in"),
)


class Way(NamedTuple):
    """`stopping` gives None for a layout that this way does not suit."""

    stopping: Callable[[Layout, StandardMotor | None], Stopping | None]
    brakes: int = 0  # a clutch/brake, or a motor's brake
    cures: int = 0  # a flywheel, a special coil supply, or a brake that is not from stock

    @property
    def added_parts(self) -> int:
        return self.brakes + self.cures


def is_drive_named(case: Case) -> bool:
    """Whether the job names its reducer and motor in full, as a saved job does."""
    keys, has_motor = case.reducer, case.motor.power_kw or case.job.motor is None
    return bool(keys.size and keys.ratio and keys.clutch_brake and has_motor)


def ways_to_stop(
    cases: Sequence[Case], *, stops_each_cycle: bool, on_inverter: bool, chooses_motor: bool
) -> list[Way]:
    """Returns the ways to try. A drive that is named, or that exists, gets no cure."""
    case = cases[0]
    ways = _ways(cases, stops_each_cycle, on_inverter, chooses_motor)
    if is_drive_named(case):
        return [way for way in ways if not way.cures] if stops_each_cycle else [_plain(case)]
    if case.job.reducer is None or case.reducer.existing:
        return ways
    if case.reducer.worm_load_inertia_kgm2 is None and _clutch_brake_type(case) != "B":
        uncured = [way for way in ways if not way.cures]
        ways += [_flywheel(case, way, times) for way in uncured for times in _FLYWHEELS]
    return ways


def _ways(
    cases: Sequence[Case], stops_each_cycle: bool, on_inverter: bool, chooses_motor: bool
) -> list[Way]:
    case, kind, keys = cases[0], _clutch_brake_type(cases[0]), cases[0].motor
    # A gearbox has no clutch/brake to add, and a part that exists stays as it is.
    may_change_reducer = case.job.reducer is not None and not case.reducer.existing
    if kind in ("B", "CB"):
        return _clutch_brakes(case, kind)[: None if may_change_reducer else 1]
    plain, brakes = _plain(case), []
    # Behind a clutch, a motor's brake stops nothing.
    if chooses_motor and not keys.existing and keys.brake_torque_nm is None and kind != "C":
        brakes = [_brake_motor(plain, _STOCK_BRAKE), _brake_motor(plain, _WEAK_BRAKE, cures=1)]
    # Only a spring-applied brake holds a weight when the power fails.
    holding = brakes if any(map(must_hold_load, cases)) else []
    ramps = []
    if on_inverter and keys.stop_time_s is None and kind != "C":
        ramps = [_ramp(cases, way, stops_each_cycle) for way in holding or [plain]]
    has_own_stop = keys.brake_torque_nm is not None or keys.stop_time_s is not None
    if not stops_each_cycle:
        return (holding or [plain]) + ramps
    if has_own_stop or kind == "C" or (kind == "A" and not chooses_motor):
        return holding or [plain]
    clutches = _clutch_brakes(case, "CB") if kind is None and may_change_reducer else []
    others = holding or clutches + brakes
    if keys.drive == "inverter":  # Whoever asks for an inverter expects its ramp to stop the cam.
        others = [way._replace(brakes=way.brakes + _RAMP_PREFERRED) for way in others]
    return ramps + others or [plain]


def _clutch_brake_type(case: Case) -> ClutchBrakeType | None:
    keys = case.reducer
    return keys.clutch_brake or ("CB" if given_keys(keys, _CLUTCH_KEYS) else None)


def _plain(case: Case) -> Way:
    stopping = Stopping({"clutch_brake": _clutch_brake_type(case) or "A"})
    return Way(lambda *_: stopping)


def _clutch_brakes(case: Case, kind: ClutchBrakeType) -> list[Way]:
    found = [Way(lambda *_: Stopping({"clutch_brake": kind}), 1)]
    if case.reducer.excitation is None:
        found.append(Way(lambda *_: Stopping({"clutch_brake": kind, "excitation": "over"}), 1, 1))
    if case.reducer.brake_torque_nm is None:
        found += [Way(partial(_weaker_brake, case, kind, share), 1, 1) for share in _WEAKER_BRAKES]
    return found


def _weaker_brake(
    case: Case, kind: str, share: float, layout: Layout, _: object
) -> Stopping | None:
    assert layout.reducer is not None
    unit = case.catalog[ClutchBrake].get(layout.reducer.size)
    if unit is None:
        return None
    torque = round(share * unit.brake_dynamic_nm, 2)
    return Stopping({"clutch_brake": kind, "brake_torque_nm": torque})


def _flywheel(case: Case, way: Way, times: float) -> Way:
    def stopping(layout: Layout, motor: StandardMotor | None) -> Stopping | None:
        reducer, plain = layout.reducer, way.stopping(layout, motor)
        if reducer is None or plain is None:
            return None
        own = (reducer.worm_inertia_kgm2 or 0) + (reducer.fan_inertia_kgm2 or 0)
        if not plain.has_clutch:
            own += (motor.inertia_kgm2 or 0) * layout.runs[0].belt_ratio ** 2 if motor else 0
        elif unit := case.catalog[ClutchBrake].get(reducer.size):
            own += unit.clutch_rotor_inertia_kgm2 + unit.brake_armature_inertia_kgm2
        if not 0 < times * own <= greatest_inertia(_WIDEST_FLYWHEEL * reducer.centre_distance_mm):
            return None
        added = {"worm_load_inertia_kgm2": _two_digits(times * own)}
        return plain._replace(reducer={**plain.reducer, **added})

    return Way(stopping, way.brakes, way.cures + 1)


def _brake_motor(plain: Way, shares: tuple[float, float], cures: int = 0) -> Way:
    def stopping(layout: Layout, motor: StandardMotor | None) -> Stopping | None:
        assert motor is not None
        rated = shaft.motor_torque(motor.power_kw, motor.rpm)
        least, most = (_two_digits(share * rated) for share in shares)
        keys = {"brake_torque_nm": least, "brake_torque_max_nm": most, "brake_wiring": "dc_side"}
        unbraked = plain.stopping(layout, motor)
        return unbraked and unbraked._replace(motor=keys)

    return Way(stopping, 1, cures)


def _ramp(cases: Sequence[Case], way: Way, stops_each_cycle: bool) -> Way:
    def stopping(layout: Layout, motor: StandardMotor | None) -> Stopping | None:
        other = way.stopping(layout, motor)
        time = _ramp_in_dwell(cases, layout, motor) if stops_each_cycle else _LONGEST_RAMP
        if other is None or time < 0.01:
            return None
        return other._replace(motor={**other.motor, "stop_time_s": math.floor(200 * time) / 200})

    return way._replace(stopping=stopping)


def _ramp_in_dwell(cases: Sequence[Case], layout: Layout, motor: StandardMotor | None) -> float:
    """Returns the longest ramp in s that fits both the dwell and the cycle, in every case."""
    shape = cases[0].cam
    assert shape is not None
    motion, delay = shape.keys, shape.control_delay.value
    room, angle = motion.dwell_angle_deg, layout.cam.angle or motion.index_angle_deg
    if room is None and angle is not None:
        room = widest_dwell(motion, angle) / strokes(motion)
    times = [_LONGEST_RAMP]
    for case, run in zip(cases, layout.runs, strict=True):
        spare = (case.takt.cycle or math.inf) - timing.turn_time(run.cam_rpm, motion.dwells or 1)
        rated = case.motor.rpm or (motor.rpm if motor else 0)
        gain = synchronous_rpm(rated, None) / rated if rated else 1
        in_dwell = dwell.longest_ramp(room or 0, gain * run.cam_rpm, delay)
        times.append(_RAMP_SHARE * min(in_dwell, spare))
    return min(times)


def _two_digits(number: float) -> float:
    return float(f"{number:.2g}")

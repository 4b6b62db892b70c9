"""Starting and stopping the camshaft within the dwell, by whatever does it. Catalog, 1-4-3."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from indexdrive.checking import Owed
from indexdrive.core.glossary.sources import REDUCERS
from indexdrive.core.text import Text
from indexdrive.formulas import dwell, worm
from indexdrive.parts.clutch_brake.rows import ResponseTime
from indexdrive.train import motor_heat
from indexdrive.train.chain import Chain
from indexdrive.train.duty import hours_a_day
from indexdrive.train.motion import add_dwell
from indexdrive.working import Working

_STEP = f"{REDUCERS}, 1-4-3"
_HOW = Text(
    "say how the cam is stopped: reducer.clutch_brake, motor.brake_torque_nm or motor.stop_time_s"
)

_CLUTCH = Owed("reducer.clutch_start", "starting", "T2_start", "Tdc", strict=True)
_CLUTCH_HEAT = Owed("reducer.clutch_heat", "starting", "starts", "S_start")
_BRAKE = Owed("reducer.brake_stop", "dwell stop", "T2_stop", "Tdb", strict=True)
_BRAKE_HEAT = Owed("reducer.brake_heat", "dwell stop", "starts", "S_stop")
_MOTOR = Owed("motor.start", "starting", "T2_start", "T_motor_accel", strict=True)
_MOTOR_BRAKE = _BRAKE._replace(id="motor.stop")
_RAMP = Owed("motor.stop", "dwell stop", "t_ramp", "t")
_ANGLE = Owed("reducer.stop_angle", "dwell stop", "theta_stop", "theta_dwell")


def owed(chain: Chain) -> Iterator[Owed]:
    yield from _starting(chain)
    yield from _stopping(chain)


def work(working: Working, chain: Chain) -> None:
    starting, stopping = list(_starting(chain)), list(_stopping(chain))
    if chain.fitted is None:
        for each in starting + stopping:
            working.rule(each.id, "not checked", Text("give {keys}", keys="[reducer]"))
        return
    if starting or chain.is_stopped:
        working.given_or("a", "reducer.acceleration_factor", chain.reducer.acceleration_factor, 2.0)
        working.given("t_ramp", "motor.stop_time_s", chain.motor.stop_time_s)
    if starting or stopping:
        add_dwell(working, chain.motion)
    if starting:
        _add_start(working, chain)
    if stopping and not rule_on_stop(working, chain, stopping):
        _add_stop(working, chain)
    if not (chain.has_clutch or chain.has_motor or chain.brake):
        rule_on_stop(working, chain, starting)


def rule_on_stop(working: Working, chain: Chain, checks: list[Owed]) -> bool:
    """True if a stop cannot be worked out, having said why for each of its checks."""
    if chain.brake is None and not chain.has_ramp:
        unsaid = Text("give {keys}", keys="duty.starts_per_hour")
        for each in checks:
            working.rule(
                each.id, "not checked", _HOW if "Z" in working or chain.motion.mode else unsaid
            )
        return True
    # With no reverse efficiency left, the stop formulas divide by zero or change sign.
    if chain.brake is not None and working["eta_rev"] <= 0:
        note = Text(
            "the drive is self-locking at {eta}% efficiency, so this check cannot pass",
            eta=working["eta"],
        )
        for each in checks:
            working.rule(each.id, "fail", note)
        return True
    return False


def _starting(chain: Chain) -> Iterator[Owed]:
    if chain.has_clutch:
        yield from (_CLUTCH, _CLUTCH_HEAT)
    elif chain.stops_often and chain.job.reducer is not None:
        yield _MOTOR
        if not chain.has_ramp:
            yield motor_heat.STARTS


def _stopping(chain: Chain) -> Iterator[Owed]:
    if chain.brake == "reducer":
        yield from (_BRAKE, _BRAKE_HEAT, _ANGLE)
    elif chain.stops_often:
        # With both, the ramp stops each cycle, and the brake is for emergencies.
        yield _MOTOR_BRAKE if chain.brake and not chain.has_ramp else _RAMP
        if chain.job.reducer is not None:
            yield from (_ANGLE,) if chain.has_ramp else (motor_heat.BRAKING, _ANGLE)


def _add_start(working: Working, chain: Chain) -> None:
    working.derive("Tr_start", worm.worm_torque, f"{_STEP} (2)", torque="Tx", efficiency="eta_A")
    friction: dict[str, Any] = {"hinders": "Tr_start", "helps": None}
    if chain.has_clutch:
        _add_needed_torque(working, _CLUTCH, "t12_start", friction)
        if 0 < working.or_zero("Tdc") <= working["Tr_start"]:
            working.rule(_CLUTCH_HEAT.id, "fail", Text("it cannot overcome the friction"))
            return
        working.derive("tc", dwell.operating_time, torque="Tdc", t12="t12_start", **friction)
        working.derive("W_start", dwell.operating_work, torque="Tdc", **friction)
        _add_wear(working, chain, "start")
    elif chain.has_ramp:
        working.derive("T2_start", dwell.needed_torque, time="t_ramp", a=None, t12=None, **friction)
    else:
        _add_needed_torque(working, _MOTOR, None, friction)
        if working.or_zero("T_motor_accel") > working["Tr_start"]:
            working.derive("tc", dwell.operating_time, torque="T_motor_accel", t12=None, **friction)
        motor_heat.add_starts(working, chain)


def _add_stop(working: Working, chain: Chain) -> None:
    if chain.has_ramp:
        working.apply(dwell.stop_angle, braking_time="t_ramp", delay=None)
    else:
        _add_braking(working, chain)
    source = f"{_STEP} (7)"
    working.derive("dtheta_w", lambda theta_w: dwell.STOP_SCATTER * theta_w, source)
    working.derive("theta_c", lambda theta_w, i: theta_w / i, source)
    working.derive("dtheta_c", lambda dtheta_w, i: dtheta_w / i, source)
    working.add_up("theta_stop", ["theta_c", "dtheta_c"], source)


def _add_braking(working: Working, chain: Chain) -> None:
    on_motor = chain.brake == "motor"
    if on_motor:
        _add_brake_delay(working, chain)
    working.derive("Tr_stop", worm.worm_torque, f"{_STEP} (2)", torque="Tx", efficiency="eta_rev")
    friction: dict[str, Any] = {"hinders": None, "helps": "Tr_stop"}
    build_up = None if on_motor else "t12_stop"
    check = _MOTOR_BRAKE if on_motor else _BRAKE
    _add_needed_torque(working, check, build_up or "t1_stop", friction)
    working.apply(dwell.operating_time, torque="Tdb", t12=build_up, **friction)
    working.derive("W_stop", dwell.operating_work, torque="Tdb", **friction)
    if on_motor:
        motor_heat.add_braking(working, chain)
    else:
        _add_wear(working, chain, "stop")
    working.apply(dwell.stop_angle)


def _add_brake_delay(working: Working, chain: Chain) -> None:
    assert chain.fitted is not None
    working.given("t1_stop", "motor.brake_delay_s", chain.motor.brake_delay_s)
    alike = chain.catalog[ResponseTime].get(chain.fitted[0].size, "brake", "normal")
    if chain.motor.brake_delay_s is None and alike is not None:
        note = Text("as this reducer's own brake, switched on the DC side; see motor.brake_delay_s")
        working.put("t1_stop", alike.t1_s, alike.source, note, estimated=True)


def _add_needed_torque(
    working: Working, check: Owed, delay: str | None, friction: dict[str, Any]
) -> None:
    waiting = working.or_zero(delay or "")
    if "t" in working and working["t"] <= waiting:
        note = Text(
            "the dwell of {dwell} s is over before the torque has built up, in {rise} s",
            dwell=working["t"],
            rise=waiting,
        )
        working.rule(check.id, "fail", note)
        working.miss(check.required)
    else:
        working.derive(check.required, dwell.needed_torque, t12=delay, **friction)


def _add_wear(working: Working, chain: Chain, name: str) -> None:
    work, source = f"W_{name}", f"{_STEP} (5)"
    working.derive(f"S_{name}", lambda P, W: P / W, source, W=work)
    working.derive(f"P_{name}", lambda starts, W: starts * W, source, W=work)
    working.derive(f"L_{name}", lambda ET, W: ET / W, source, W=work)
    if "Z" in working and not working["Z"]:
        working.rule(
            (_CLUTCH_HEAT if name == "start" else _BRAKE_HEAT).id, "pass", Text("no starts")
        )
    if working.or_zero("Z"):
        working.derive(
            f"days_{name}",
            lambda L, starts, hours: L / (60 * starts * hours),
            source,
            L=f"L_{name}",
            hours=hours_a_day(working, chain.job.duty),
        )

"""Quick reasons why a drive cannot pass, so that few have to be sized in full.

Each figure here is at most what the sizing will find, so that no drive that passes is lost.
tests/engine/test_designing.py holds the search against one without this sieve.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import cache
from typing import Any, NamedTuple

from indexdrive.catalog.look_up import severe_row
from indexdrive.designing.option import Cam, Layout, Option
from indexdrive.formulas import dwell, emergency_stop, shaft, stop_motion, timing, worm
from indexdrive.parts.clutch_brake.rows import ClutchBrake, ResponseTime
from indexdrive.parts.motor.rows import MotorHeat, StandardMotor
from indexdrive.parts.reducer.rows import ReducerRating
from indexdrive.train.chain import Chain
from indexdrive.train.motor import BELT_EFFICIENCY, INVERTER_OVERLOAD, SLOWEST_SHARE
from indexdrive.train.reducer.efficiency import running_efficiency
from indexdrive.train.reducer.rating import START_ALLOWANCE
from indexdrive.working import Working

_SLACK = 1.02  # on a simulated stop, which the full search may find a little lower


class Worm(NamedTuple):
    share: float  # how far the reducer is from serving: above 1, it cannot
    rpm: float = 0
    efficiency: float = 100
    torque: float = 0
    start_limit: float = math.inf
    peak_limit: float = math.inf


class Sieve:
    """`driven` sizes the indexer and the limiter of a cam at its lowest allowed speed."""

    def __init__(self, chain: Chain, driven: Callable[[Cam], Working]) -> None:
        self.chain, self.driven = chain, cache(driven)
        self._worms: dict[int, tuple[Layout, Worm]] = {}

    def may_do(self, layout: Layout) -> bool:
        if layout.miss > 1 or self.driven(layout.cam).failures():
            return False
        return self.worm(layout).share <= 1

    def may_drive(self, layout: Layout, motor: StandardMotor | None) -> bool:
        if motor is None:
            return True
        at_worm = self.worm(layout)
        if layout.drive == "inverter" and at_worm.rpm < SLOWEST_SHARE * motor.rpm:
            return False
        return at_worm.torque <= self._rated(layout, motor)

    def may_stop(self, option: Option) -> bool:
        layout, motor, stopping = option
        keys = vars(self.chain.reducer) | dict(stopping.reducer)
        if layout.reducer is None:
            return True
        if motor is not None and "C" not in keys["clutch_brake"]:
            has_ramp = self.chain.has_ramp or "stop_time_s" in stopping.motor
            if not self._motor_may_start(layout, motor, has_ramp=has_ramp):
                return False
        if keys["clutch_brake"] == "CB":
            return self._clutch_brake_may_do(layout, keys)
        return True

    def worm(self, layout: Layout) -> Worm:
        # By identity: a layout is slow to hash, and is asked about for every motor.
        if id(layout) not in self._worms:
            self._worms[id(layout)] = layout, self._worm(layout)
        return self._worms[id(layout)][1]

    def _motor_may_start(self, layout: Layout, motor: StandardMotor, *, has_ramp: bool) -> bool:
        keys, at_worm, sheet = self.chain.motor, self.worm(layout), self.driven(layout.cam)
        is_soft = has_ramp or layout.drive == "inverter"
        torque = (
            self._rated(layout, motor)
            * (INVERTER_OVERLOAD if is_soft else motor.start_percent)
            / 100
        )
        torque *= (layout.belt.efficiency_percent or BELT_EFFICIENCY) / 100 if layout.belt else 1
        if torque > at_worm.start_limit:
            return False
        if has_ramp or layout.cam.mode != "stop_on_dwell" or self.chain.reducer.clutch_brake == "B":
            return True
        # Its own rotor alone may be too much for it, in the dwell or for its heat.
        rotor = (keys.inertia_kgm2 or motor.inertia_kgm2 or 0) * layout.belt_ratio**2
        time = (360 - sheet["theta"]) / sheet["m"] / (6 * layout.rpm)
        factor = self.chain.reducer.acceleration_factor or 2
        if time and dwell.needed_torque(rotor, at_worm.rpm, time, factor) > torque:
            return False
        rows = self.chain.catalog[MotorHeat].where(power_kw=motor.power_kw)
        allowed = keys.allowed_cz or max((row.allowed_cz for row in rows), default=math.inf)
        return sheet["Z"] <= allowed

    def _rated(self, layout: Layout, motor: StandardMotor) -> float:
        rpm = max(motor.rpm, self.worm(layout).rpm * layout.belt_ratio)
        return shaft.motor_torque(motor.power_kw, rpm) * layout.belt_ratio

    def _worm(self, layout: Layout) -> Worm:
        reducer, gear, chain = layout.reducer, layout.gear, self.chain
        if reducer is None or gear is None:
            return Worm(0)
        rpm = layout.rpm * gear.actual_ratio
        rows = chain.catalog[ReducerRating].where(size=gear.size, ratio=gear.ratio)
        row, is_past = severe_row(rows, "worm_rpm", rpm)
        too_fast = rpm / reducer.max_rpm / (1 + 1e-9)
        if row is None or (is_past and too_fast <= 1):
            return Worm(0, rpm)
        sheet = self.driven(layout.cam)
        factor = chain.reducer.service_factor or sheet["f1"] * sheet["f2"]
        share = sheet["Tc"] * factor / row.t2n_nm
        if chain.limiter is not None and chain.limiter.joint == "output":
            trip = sheet["trip_torque"] * (1 + sheet["scatter"] / 100)
            share = max(share, (trip * sheet["Nd"] / sheet["N"] + sheet["Tx"]) / row.t2max_nm)
            share = max(share, trip / (sheet.or_zero("Ts") or math.inf))
        if share > 1 or too_fast > 1:
            return Worm(max(share, 1) * max(too_fast, 1) ** 4, rpm)
        eta = chain.reducer.efficiency_percent or running_efficiency(chain.catalog, gear, rpm)
        torque = worm.worm_torque(sheet["Tc"], gear.actual_ratio, eta, reducer.worm_friction_nm)
        start_limit = START_ALLOWANCE * shaft.motor_torque(row.input_kw, row.worm_rpm)
        return Worm(share, rpm, eta, torque, start_limit, row.t2max_nm)

    def _clutch_brake_may_do(self, layout: Layout, keys: dict[str, Any]) -> bool:
        chain, reducer, gear, at_worm = self.chain, layout.reducer, layout.gear, self.worm(layout)
        assert reducer is not None and gear is not None
        sheet, unit = self.driven(layout.cam), chain.catalog[ClutchBrake].get(reducer.size)
        table = {None: "normal", "normal": "normal", "over": "over"}.get(keys["excitation"])
        times = chain.catalog[ResponseTime].get(reducer.size, "brake", table)
        is_plain = chain.job.load and not (keys["supply_v"] or chain.motion.swing_angle_deg)
        if unit is None or times is None or not is_plain or not reducer.wheel_inertia_kgm2:
            return True
        if at_worm.torque >= unit.clutch_static_nm or at_worm.efficiency <= 50:
            return False
        assert chain.curve is not None
        fan = (reducer.fan_inertia_kgm2 or 0) * (keys["fan"] is not False)
        turning = (reducer.worm_inertia_kgm2 or 0) + fan + (keys["worm_load_inertia_kgm2"] or 0)
        move, dwells = sheet["theta"] / sheet["m"], sheet["m"]
        drive = stop_motion.Drive(
            curve=chain.curve,
            stroke=360 / sheet["S"],
            move_angle=move,
            dwell_angle=360 / dwells - move,
            cam_rpm=layout.rpm,
            ratio=gear.actual_ratio,
            efficiency=at_worm.efficiency,
            output_inertia=sheet["J"]
            + sheet.or_zero("J0")
            + sheet.values["Ti"].inputs.get("J_limiter", 0),
            cam_inertia=sheet.or_zero("C1") + reducer.wheel_inertia_kgm2,
            worm_inertia=turning
            + unit.clutch_rotor_inertia_kgm2
            + unit.brake_armature_inertia_kgm2,
            steady_torque=2 * sheet["Tf"] + sheet["Ti"] - sheet["Tt"],
            cam_friction=sheet["Tx"],
            worm_friction=reducer.worm_friction_nm,
        )
        brake = keys["brake_torque_nm"] or unit.brake_dynamic_nm
        i, rpm = gear.actual_ratio, at_worm.rpm
        drag = worm.worm_torque(
            drive.cam_friction, i, worm.reverse_efficiency(drive.efficiency), drive.worm_friction
        )
        j1 = drive.worm_inertia + drive.cam_inertia / i**2
        braking = dwell.operating_time(j1, rpm, brake, times.t12_s, helps=drag)
        angle = dwell.stop_angle(rpm, braking, times.t1_s) * (1 + dwell.STOP_SCATTER) / i
        busy = timing.turn_time(layout.rpm, int(dwells))
        if angle > drive.dwell_angle or busy > (chain.takt.cycle or math.inf) * (
            1 + chain.takt.tolerance
        ):
            return False
        output_rpm = layout.rpm * sheet["Nd"] / sheet["N"]
        figures = drive.output_inertia, output_rpm, layout.rpm, drive.cam_inertia, 0
        j3 = drive.worm_inertia + emergency_stop.camshaft_inertia(*figures) / i**2
        drag += worm.worm_torque(
            sheet["Tf"] * output_rpm / layout.rpm, i, worm.reverse_efficiency(drive.efficiency), 0
        )
        time = emergency_stop.stop_time(j3, rpm, brake + drag, times.t12_s)
        factor = keys["acceleration_factor"] or 2
        if emergency_stop.reducer_torque(*figures, time, factor) > at_worm.peak_limit * _SLACK:
            return False
        peaks = stop_motion.stop(drive, brake, times.t12_s, 0.55 * move)
        rated = sheet.or_zero("Ts") or math.inf
        return peaks.wheel <= at_worm.peak_limit * _SLACK and peaks.output <= rated * _SLACK

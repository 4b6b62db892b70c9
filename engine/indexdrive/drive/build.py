"""Builds a drive from a case whose job has every choice made.

Each step builds on the parts before it, so a search can share those among its candidates.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from indexdrive.core.glossary.sources import WHOLE_TRAIN
from indexdrive.core.key_rules import refuse_unused, refuse_without
from indexdrive.core.quantity import Quantity, constant, given, looked_up
from indexdrive.core.text import Text
from indexdrive.drive.case import Case
from indexdrive.drive.drive import CamDrive, Drive
from indexdrive.parts.belt.belt import BeltDrive, belt_efficiency
from indexdrive.parts.belt.pulleys import diameters
from indexdrive.parts.clutch_brake.clutch_brake import ClutchBrakeUnit
from indexdrive.parts.clutch_brake.excitation import Excitation
from indexdrive.parts.clutch_brake.flywheel import Flywheel
from indexdrive.parts.coupling.coupling import Coupling
from indexdrive.parts.gearbox.gearbox import Gearbox
from indexdrive.parts.gearing.gearing import GearStage
from indexdrive.parts.indexer.bearing import OutputBearing
from indexdrive.parts.indexer.indexer import CamIndexer
from indexdrive.parts.indexer.ratings import IndexerRatings
from indexdrive.parts.limiter.limiter import TorqueLimiter
from indexdrive.parts.limiter.plan import Place
from indexdrive.parts.limiter.rows import Limiter
from indexdrive.parts.load.weight import BearingLoads
from indexdrive.parts.motion.cam import CamMotion, CamSpeed
from indexdrive.parts.motion.takt import aimed_rpm
from indexdrive.parts.motor import supply
from indexdrive.parts.motor.motor import Motor, UnknownMotor
from indexdrive.parts.motor.rating import MotorRating
from indexdrive.parts.part import Part
from indexdrive.parts.reducer.reducer import SpeedReducer
from indexdrive.parts.reducer.rows import Reducer, ReducerRatio
from indexdrive.parts.reducer.service_factor import DutyFactors
from indexdrive.parts.reducer.sizes import gear_of
from indexdrive.parts.reducer.worm import WormReducer


class OutputSide(NamedTuple):
    """The indexer and the limiter at one cam speed. No choice of motor or brake changes them."""

    case: Case
    indexer: CamIndexer | None
    limiter: TorqueLimiter | None
    bearing: OutputBearing | None = None


def build(case: Case, cam_rpm: float | None = None) -> Drive:
    """`cam_rpm` sets the cam's speed, in place of the speed that the job would give it."""
    gear, site = named_gear(case), case.limiter_site
    cam = build_cam(case, gear, cam_rpm)
    side = build_output_side(case, cam, site.plan.named if site else None)
    return build_drive(side.case, side, build_reducer(side, gear))


def named_gear(case: Case) -> ReducerRatio | None:
    size, ratio = case.reducer.size, case.reducer.ratio
    return None if size is None or ratio is None else gear_of(case.catalog, size, ratio)


def build_cam(case: Case, gear: ReducerRatio | None, rpm: float | None = None) -> CamMotion | None:
    if case.cam is None:
        return None
    if rpm is not None:
        return CamMotion(case.cam, CamSpeed(given("motion.cam_rpm", rpm)))
    ratio = gear.actual_ratio if gear else case.job.gearbox and case.job.gearbox.ratio
    if ratio and (driven := worm_speed(case)) is not None:
        return CamMotion(case.cam, CamSpeed(driven, ratio))
    aimed, stated = aimed_rpm(case.takt, case.cam.keys), case.cam.keys.cam_rpm
    if aimed == stated:
        return CamMotion(case.cam, CamSpeed(given("motion.cam_rpm", stated)))
    note = Text("the speed that gives the times asked")
    return CamMotion(case.cam, CamSpeed(looked_up(aimed, WHOLE_TRAIN, note)))


def worm_speed(case: Case) -> Quantity | None:
    """Returns the speed of the reducer's input, where the motor fixes it."""
    stated = case.reducer.motor_rpm
    if case.motor_drive != "inverter" and (pulleys := diameters(case.job.belt)):
        rated = constant("n", supply.rated_rpm(case.catalog, case.motor, case.reducer))
        speed = rated * constant("D1", pulleys[0]) / constant("D2", pulleys[1])
        if not stated or abs(speed.value / stated - 1) <= supply.SAME_SPEED:
            return speed
        warning = Text(
            "The pulleys turn the reducer's input at {rpm} rpm, so reducer.motor_rpm is not used.",
            rpm=speed.value,
        )
        return speed.warning(warning)
    if stated is not None:
        return given("reducer.motor_rpm", stated)
    if case.motor_drive != "direct":
        return None
    rpm = supply.rated_rpm(case.catalog, case.motor, case.reducer)
    return looked_up(rpm, WHOLE_TRAIN, Text("direct"))


def build_output_side(case: Case, cam: CamMotion | None, model: Limiter | None) -> OutputSide:
    job, site = case.job, case.limiter_site
    limiter = TorqueLimiter(site, model) if site and model else None
    if cam is None:
        return OutputSide(case, None, limiter)
    place, inertia = site.plan.place if site else None, case.driven.inertia
    turns_camshaft = job.has_reducer or place is Place.CAMSHAFT
    indexer = CamIndexer(
        IndexerRatings(job.indexer, case.catalog, cam.shape.keys, cam.speed.value),
        cam,
        case.driven,
        limiter.inertia_at_input(inertia) if limiter else inertia,
        case.frame,
        is_camshaft_sized=turns_camshaft or place is Place.MOTOR,
        needs_own_inertia=turns_camshaft and bool(job.load) and not job.indexer.cam_torque_nm,
    )
    if limiter is not None:
        limiter.indexer = indexer
    return OutputSide(case, indexer, limiter, _output_bearing(case, indexer, limiter))


def _output_bearing(
    case: Case, indexer: CamIndexer, limiter: TorqueLimiter | None
) -> OutputBearing | None:
    if case.load is None:
        return None
    of_limiter = limiter.loads_on_indexer() if limiter else BearingLoads()
    gearing = case.driven if isinstance(case.driven, GearStage) else None
    speed = indexer.cam.peak_output_speed
    return OutputBearing(indexer.ratings, case.load, of_limiter, gearing, speed)


def build_reducer(side: OutputSide, gear: ReducerRatio | None) -> SpeedReducer | None:
    if (indexer := side.indexer) is None:
        return None
    case, cam = side.case, indexer.cam
    if case.job.gearbox is not None:
        return Gearbox(indexer, case.job.gearbox, case.catalog)
    if gear is None:
        return SpeedReducer(indexer)
    duty = cam.shape.service, cam.starts_per_hour, cam.duty_percent
    size = case.catalog[Reducer].named(gear.size, "reducer.size")
    return WormReducer(indexer, DutyFactors(case.reducer, case.catalog, *duty), size, gear)


def build_motor(case: Case, reducer: SpeedReducer) -> UnknownMotor:
    keys, catalog = case.motor, case.catalog
    if not case.has_motor:
        return UnknownMotor(keys, catalog, reducer)
    pulleys = diameters(case.job.belt)
    power_key = "reducer.motor_kw" if case.reducer.motor_kw else "motor.power_kw"
    rating = MotorRating(
        keys,
        supply.motor_row(catalog, keys, case.reducer),
        given(power_key, supply.power_kw(keys, case.reducer)),
        reducer.input_speed,
        belt_efficiency(case.job.belt) if case.job.belt else None,
        constant("D2", pulleys[1]) / constant("D1", pulleys[0]) if pulleys else None,
    )
    return Motor(rating, catalog, reducer)


def build_drive(case: Case, side: OutputSide, reducer: SpeedReducer | None) -> Drive:
    limiter = side.limiter
    loads = [] if case.load is None else [case.load, *[case.driven] * bool(case.job.gearing)]
    if reducer is None:
        return Drive(case, [*loads, *filter(None, [limiter])], limiter)

    def limiter_on(*places: Place | None) -> list[Part]:
        return [limiter] if limiter and limiter.plan.place in places else []

    motor = build_motor(case, reducer)
    parts = [
        *loads,
        reducer.cam,
        *limiter_on(Place.OUTPUT, None),
        *filter(None, [side.bearing]),
        reducer.indexer,
        *limiter_on(Place.CAMSHAFT),
        reducer,
        *_on_worm(case, reducer),
        *_motor_link(case, reducer, motor),
        *limiter_on(Place.MOTOR),
        motor,
    ]
    return CamDrive(case, parts, limiter, reducer, motor)


def require_keys_with_effect(drive: CamDrive) -> None:
    """Refuses keys of [reducer] and [motor] that the drive has no use for."""
    keys, kind = drive.case.reducer, drive.case.reducer.clutch_brake or "A"
    unused = []
    if "C" not in kind:
        unused += ["clutch_torque_nm", "run_in"]
    if "B" not in kind:
        unused += ["brake_torque_nm"]
    if kind == "A":
        unused += ["excitation", "supply_v", "heat_j_per_min"]
    if kind == "A" and not drive.is_stopped:
        unused += ["acceleration_factor"] + ["worm_load_inertia_kgm2"] * (not drive.case.has_motor)
    refuse_unused(keys, "reducer", unused, f'clutch_brake = "{kind}"')
    if keys.excitation in (None, "normal"):
        refuse_unused(keys, "reducer", ["supply_v"], 'excitation = "normal"')
    motor = drive.motor
    if motor.brake is None:
        of_brake = ("brake_torque_max_nm", "brake_wiring", "brake_delay_s", "brake_heat_j_per_min")
        refuse_without(motor.keys, "motor", of_brake, "motor.brake_torque_nm")
    if motor.rating is not None and not motor.rating.may_run_slowly:
        refuse_unused(motor.keys, "motor", ["slow_torque_percent"], Text("no inverter"))


def _on_worm(case: Case, reducer: SpeedReducer) -> Iterator[Part]:
    if not isinstance(reducer, WormReducer):
        return
    keys, cam = case.reducer, reducer.cam
    # Without a motor in the job, a brake must be told what else it stops.
    if keys.worm_load_inertia_kgm2 is not None or (keys.clutch_brake == "B" and not case.has_motor):
        yield Flywheel(keys)
    if keys.clutch_brake not in (None, "A"):
        excitation = Excitation(keys, case.catalog, reducer.size.size, cam.starts_per_minute)
        yield ClutchBrakeUnit(excitation, cam.shape.service.hours_a_day)


def _motor_link(case: Case, reducer: SpeedReducer, motor: UnknownMotor) -> Iterator[Part]:
    if case.job.belt is not None and motor.rating is not None:
        yield BeltDrive(case.job.belt, case.catalog, motor.rating, reducer)
    if case.job.coupling is not None:
        yield Coupling(case.job.coupling, reducer)

"""The checks of a friction clutch or brake. They follow from its job, whatever its ratings."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from typing import NamedTuple

from indexdrive.core.checks import Check, CheckKind, Event, Override, assigned, needs_keys
from indexdrive.core.glossary.remedies import LARGER_MOTOR, LESS_HEAT, MORE_TORQUE, QUICKER, SLOWER
from indexdrive.core.text import Text
from indexdrive.standalone.friction.shaft import FrictionShaft
from indexdrive.standalone.friction.wear import Wear

_LESS_WORK = Text("Lower the inertia or the speed, or take a larger size.")


class _Kinds(NamedTuple):
    static: CheckKind
    dynamic: CheckKind
    slip: CheckKind
    time: CheckKind
    heat: CheckKind
    operation_heat: CheckKind
    life: CheckKind
    speed: CheckKind


_CLUTCH = _Kinds(
    CheckKind("clutch.static_torque", Text("Clutch static torque"), MORE_TORQUE),
    CheckKind("clutch.dynamic_torque", Text("Clutch dynamic torque"), MORE_TORQUE),
    CheckKind("clutch.slip_torque", Text("Clutch slip torque"), MORE_TORQUE),
    CheckKind("clutch.time", Text("Engagement time"), QUICKER),
    CheckKind("clutch.heat", Text("Clutch heat"), LESS_HEAT),
    CheckKind("clutch.operation_heat", Text("Clutch heat in one operation"), _LESS_WORK),
    CheckKind("clutch.life", Text("Clutch life"), LESS_HEAT),
    CheckKind("clutch.speed", Text("Clutch speed"), SLOWER),
)
_BRAKE = _Kinds(
    CheckKind("brake.static_torque", Text("Brake static torque"), MORE_TORQUE),
    CheckKind("brake.dynamic_torque", Text("Brake dynamic torque"), MORE_TORQUE),
    CheckKind("brake.slip_torque", Text("Brake slip torque"), MORE_TORQUE),
    CheckKind("brake.time", Text("Braking time"), QUICKER),
    CheckKind("brake.heat", Text("Brake heat"), LESS_HEAT),
    CheckKind("brake.operation_heat", Text("Brake heat in one operation"), _LESS_WORK),
    CheckKind("brake.life", Text("Brake life"), LESS_HEAT),
    CheckKind("brake.speed", Text("Brake speed"), SLOWER),
)
HOLDING = CheckKind("brake.holding", Text("Brake holds the weight"), MORE_TORQUE)
MOTOR_CARRIES_LOAD = CheckKind("clutch.motor_torque", Text("Motor carries the load"), LARGER_MOTOR)


def checks_of(wear: Wear, needing_driver: Collection[CheckKind] = ()) -> list[Check]:
    """`needing_driver` are the checks that pass only if the clutch's driver coasts."""
    table, is_brake = wear.unit.table, wear.unit.shaft.is_brake
    doubts = dict.fromkeys(needing_driver, needs_keys("clutch.driver_torque_nm"))
    operating = Event.DWELL_STOP if is_brake else Event.START
    return [
        *assigned(_running(wear, doubts), table, Event.RUNNING),
        *assigned(_operating(wear, doubts), table, operating),
    ]


def deciding_checks(shaft: FrictionShaft) -> Iterator[CheckKind]:
    """Yields those that a unit must be known to pass to be chosen: the job's torques and life."""
    kinds, keys, load = _kinds(shaft), shaft.keys, shaft.load_torque.value
    yield from (HOLDING, kinds.slip, kinds.life)
    if shaft.states_torque or keys.safety_factor or keys.machine:
        yield kinds.static
    if keys.time_s is not None or (load < 0 if shaft.is_brake else load > 0):
        yield kinds.dynamic


def _kinds(shaft: FrictionShaft) -> _Kinds:
    return _BRAKE if shaft.is_brake else _CLUTCH


def _running(wear: Wear, doubts: dict[CheckKind, Override]) -> Iterator[Check]:
    unit, shaft, keys, kinds = wear.unit, wear.unit.shaft, wear.keys, _kinds(wear.unit.shaft)
    # A brake on a motor that is switched off transmits nothing, unless its job says so.
    if shaft.states_torque or not (shaft.is_brake or keys.is_meant_to_slip):
        yield kinds.static.at_most(shaft.static_torque, unit.static_rating)
    if shaft.holds_weight:
        yield HOLDING.at_most(shaft.holding_torque, unit.static_rating)
    if keys.is_meant_to_slip:
        yield kinds.slip.at_most(unit.slip_torque, unit.allowed_slip_torque)
    yield kinds.heat.at_most(wear.heat, wear.cooling, doubts.get(kinds.heat))
    if keys.life_operations is not None:
        yield kinds.life.at_most(wear.needed_life, wear.life, doubts.get(kinds.life))
    yield kinds.speed.at_most(shaft.speed, unit.highest_speed)


def _operating(wear: Wear, doubts: dict[CheckKind, Override]) -> Iterator[Check]:
    unit, kinds = wear.unit, _kinds(wear.unit.shaft)
    yield kinds.dynamic.below(unit.needed_torque, unit.dynamic_rating, doubts.get(kinds.dynamic))
    if wear.keys.time_s is not None:
        yield kinds.time.at_most(unit.time, unit.allowed_time, doubts.get(kinds.time))
    heat = kinds.operation_heat
    yield heat.at_most(unit.whole_work, wear.allowed_work, doubts.get(heat))

"""What a job's motor is known by before it is sized: its supply, its speed and its pulleys."""

from __future__ import annotations

import math

from indexdrive.catalog.look_up import row_at_or_above, row_at_or_below
from indexdrive.core.errors import InputError
from indexdrive.core.key_rules import given_keys, need, refuse_unused
from indexdrive.core.text import Text
from indexdrive.parts.belt.keys import Belt, BeltKind
from indexdrive.parts.motor.rows import StandardMotor
from indexdrive.train.chain import Chain

SAME_SPEED = 0.03  # within which a worm is taken to turn with its motor
_SLOWEST_60_HZ = 1500  # no four-pole motor reaches this at 50 Hz


def power_kw(chain: Chain) -> float | None:
    given = {chain.motor.power_kw, chain.reducer.motor_kw} - {None}
    if len(given) > 1:
        raise InputError(
            Text("Give only one of {keys}.", keys=["motor.power_kw", "reducer.motor_kw"])
        )
    return given.pop() if given else None


def supply_hz(chain: Chain) -> int:
    """The job's, or else the one that its motor's speed suggests."""
    keys = chain.motor
    if keys.supply_hz not in (None, 50, 60):
        raise InputError(Text("motor.supply_hz must be 50 or 60."))
    rpm = keys.rpm or chain.reducer.motor_rpm or 0
    return keys.supply_hz or (60 if rpm > _SLOWEST_60_HZ else 50)


def motor_row(chain: Chain) -> StandardMotor:
    """The listed motor of this power, or else the next smaller one, or else the smallest."""
    rows = chain.catalog[StandardMotor].where(supply_hz=supply_hz(chain))
    power = power_kw(chain) or 0
    row = row_at_or_below(rows, "power_kw", power) or row_at_or_above(rows, "power_kw", power)
    assert row is not None
    return row


def rated_rpm(chain: Chain) -> float:
    """A guessed supply would put the speed out by a fifth."""
    if chain.motor.rpm is None:
        need(chain.motor, "motor", "supply_hz")
    return chain.motor.rpm or motor_row(chain).rpm


def belt_kind(belt: Belt) -> BeltKind:
    by_diameter, by_teeth = ("motor_pulley_mm", "worm_pulley_mm"), ("motor_teeth", "worm_teeth")
    kind = belt.kind or ("v_belt" if given_keys(belt, by_diameter) else "timing_belt")
    unused = (*by_teeth, "pitch_mm") if kind == "v_belt" else by_diameter
    refuse_unused(belt, "belt", unused, f'kind = "{kind}"')
    return kind


def diameters(belt: Belt | None) -> tuple[float, float] | None:
    """Of the motor's pulley and the worm's, in mm, if both are known."""
    if belt is None:
        return None
    if belt.motor_teeth and belt.worm_teeth:
        module = need(belt, "belt", "pitch_mm") / math.pi
        return belt.motor_teeth * module, belt.worm_teeth * module
    if belt.motor_pulley_mm and belt.worm_pulley_mm:
        return belt.motor_pulley_mm, belt.worm_pulley_mm
    return None

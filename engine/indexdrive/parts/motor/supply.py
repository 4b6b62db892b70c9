"""What a job says of its motor before it is sized: its power, its supply and its speed.

[reducer] has had keys for the motor's power and speed since before there was a [motor].
"""

from __future__ import annotations

from indexdrive.catalog.look_up import row_at_or_above, row_at_or_below
from indexdrive.catalog.store import Catalog
from indexdrive.core.errors import InputError
from indexdrive.core.key_rules import need, only_one_of
from indexdrive.core.text import Text
from indexdrive.parts.motor.keys import MotorKeys
from indexdrive.parts.motor.rows import StandardMotor
from indexdrive.parts.reducer.keys import ReducerKeys

SAME_SPEED = 0.03  # within which a worm is taken to turn with its motor
_SLOWEST_60_HZ = 1500  # no four-pole motor reaches this at 50 Hz
_POLES = (2, 4, 6, 8, 10, 12)
_MOST_SLIP = 0.17  # at the rated load. A 25 W motor runs at 1250 rpm of 1500.


def power_kw(keys: MotorKeys, reducer: ReducerKeys) -> float | None:
    if keys.power_kw and reducer.motor_kw not in (None, keys.power_kw):
        raise only_one_of("motor.power_kw", "reducer.motor_kw")
    return keys.power_kw or reducer.motor_kw


def supply_hz(keys: MotorKeys, reducer: ReducerKeys) -> int:
    """Returns the job's frequency, or else the one that its motor's speed suggests."""
    if keys.supply_hz not in (None, 50, 60):
        raise InputError(Text("motor.supply_hz must be 50 or 60."), "motor.supply_hz")
    if keys.supply_hz is not None:
        return keys.supply_hz
    if keys.rpm is not None:
        return 60 if poles_at(keys.rpm, 60) and not poles_at(keys.rpm, 50) else 50
    return 60 if (reducer.motor_rpm or 0) > _SLOWEST_60_HZ else 50


def poles_at(rpm: float, hertz: int) -> int | None:
    """Returns the poles of the induction motor that has this rated speed, if there is one."""
    return next((p for p in _POLES if 1 - _MOST_SLIP <= rpm * p / (120 * hertz) <= 1), None)


def require_speed_of_supply(keys: MotorKeys, reducer: ReducerKeys) -> None:
    """Refuses a rated speed that no induction motor has on the job's supply."""
    speeds = {"motor.rpm": keys.rpm}
    if keys.drive == "direct":
        speeds["reducer.motor_rpm"] = reducer.motor_rpm
    hertz = supply_hz(keys, reducer)
    for key, rpm in speeds.items():
        if rpm and not poles_at(rpm, hertz):
            text = Text(
                "{key} is {rpm}, but no induction motor runs at that speed on {hertz} Hz. "
                "A four-pole motor runs a little below {synchronous} rpm. "
                "Give the speed that the nameplate states for your motor.supply_hz.",
                key=key,
                rpm=rpm,
                hertz=hertz,
                synchronous=30 * hertz,
            )
            if poles_at(rpm, other := 50 if hertz == 60 else 60):
                hint = Text("{rpm} rpm is a speed for {hertz} Hz.", rpm=rpm, hertz=other)
                text = Text("{first} {second}", first=text, second=hint)
            raise InputError(text, key, "motor.supply_hz")


def synchronous_rpm(rated: float, hz: int | None) -> float:
    """Returns the speed of the field that a motor runs just below.

    >>> synchronous_rpm(1420, 50), synchronous_rpm(1150, None)
    (1500.0, 1200.0)
    """
    speeds = (60 * each / max(1, int(60 * each / rated)) for each in ([hz] if hz else [50, 60]))
    return max(rated, min(speeds))


def motor_row(catalog: Catalog, keys: MotorKeys, reducer: ReducerKeys) -> StandardMotor:
    """Returns the listed motor of this power, or else the next smaller, or else the smallest."""
    rows = catalog[StandardMotor].where(supply_hz=supply_hz(keys, reducer))
    power = power_kw(keys, reducer) or 0
    row = row_at_or_below(rows, "power_kw", power) or row_at_or_above(rows, "power_kw", power)
    assert row is not None
    return row


def rated_rpm(catalog: Catalog, keys: MotorKeys, reducer: ReducerKeys) -> float:
    """Refuses to guess the supply, which would put the speed out by a fifth."""
    if keys.rpm is None:
        need(keys, "motor", "supply_hz")
    return keys.rpm or motor_row(catalog, keys, reducer).rpm

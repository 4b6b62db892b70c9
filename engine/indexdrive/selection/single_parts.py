"""One part or factor at a time, for sheets that work out the rest of the drive themselves."""

from __future__ import annotations

from typing import NamedTuple

from indexdrive.catalog.store import Catalog
from indexdrive.core.checks import Check, failures
from indexdrive.core.errors import DoesNotFitError, InputError
from indexdrive.core.quantity import Quantity, given
from indexdrive.core.rounding import within
from indexdrive.core.text import Text
from indexdrive.core.value import Value
from indexdrive.formulas.working import steps_behind, value_of
from indexdrive.parts.belt.belt import belt_efficiency
from indexdrive.parts.belt.keys import Belt
from indexdrive.parts.limiter.keys import Position
from indexdrive.parts.limiter.rows import LimiterSeries
from indexdrive.parts.limiter.setting import TorqueSetting, service_band, usual_factor
from indexdrive.parts.motion.duty import Service
from indexdrive.parts.motion.keys import Duty
from indexdrive.parts.motor.keys import MotorDrive, MotorKeys
from indexdrive.parts.motor.motor import PEAK_TORQUE, RMS_TORQUE
from indexdrive.parts.motor.rating import MotorRating
from indexdrive.parts.motor.rows import StandardMotor
from indexdrive.parts.reducer.keys import ReducerKeys
from indexdrive.parts.reducer.rows import Reducer
from indexdrive.parts.reducer.service_factor import DutyFactors, ServiceFactor


class Factor(NamedTuple):
    value: Value
    warnings: list[Text]


class SizedMotor(NamedTuple):
    row: StandardMotor
    checks: tuple[Check, Check]


def limiter_factor(
    catalog: Catalog, series: LimiterSeries, position: Position, rpm: float
) -> Factor | None:
    """Returns None where the catalog has no band."""
    if (band := service_band(catalog, series, position, rpm)) is None:
        return None
    named = usual_factor(band).copy(
        symbol=TorqueSetting.factor.symbol, section=TorqueSetting.section
    )
    return _factor(named)


def reducer_factor(
    catalog: Catalog, reducer: Reducer, duty: Duty, keys: ReducerKeys, worm_rpm: float | None
) -> Factor:
    stated = (
        given("duty.starts_per_hour", duty.starts_per_hour),
        given("duty.duty_percent", duty.duty_percent),
    )
    by_duty = DutyFactors(keys, catalog, Service(duty), *stated)
    factor = ServiceFactor(by_duty, reducer, given("worm_rpm", worm_rpm)).total
    if factor.missing:  # A bare number cannot say that it is only a placeholder.
        names = [key.removeprefix("reducer.") for key in factor.missing]
        text = Text(
            "The catalog's table ends before that. Ask the maker for {factor}.", factor=names
        )
        raise InputError(text, *factor.missing)
    return _factor(factor)


def smallest_motor(
    catalog: Catalog, peak: float, rms: float, rpm: float, supply_hz: int, drive: MotorDrive
) -> SizedMotor:
    """The torques and the speed are the driven shaft's."""
    if supply_hz not in (50, 60):
        raise InputError(Text("supply_hz must be 50 or 60."), "supply_hz")
    if not within(rms, peak):
        raise InputError(Text("The RMS torque cannot be above the peak torque."), "rms")
    keys, belt = MotorKeys(drive=drive), belt_efficiency(Belt()) if drive == "belt" else None
    reason = Text(
        "No listed motor gives {rpm} rpm at {hz} Hz with the drive “{drive}”.",
        rpm=rpm,
        hz=supply_hz,
        drive=drive,
    )
    for row in sorted(catalog[StandardMotor].where(supply_hz=supply_hz), key=lambda r: r.power_kw):
        motor = MotorRating(keys, row, Quantity(row.power_kw), Quantity(rpm), belt)
        if row.is_offered and motor.reaches_driven_speed:
            checks = (
                PEAK_TORQUE.at_most(Quantity(peak), motor.torque),
                RMS_TORQUE.at_most(Quantity(rms), motor.continuous_torque),
            )
            if (failure := next(failures(checks), None)) is None:
                return SizedMotor(row, checks)
            reason = failure.summary()
    raise DoesNotFitError(reason)


def _factor(factor: Quantity) -> Factor:
    return Factor(
        value_of(factor), [text for step in steps_behind([factor]) for text in step.warnings]
    )

"""One part or factor at a time, for sheets that work out the rest of the drive themselves."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple

from indexdrive.catalog.store import Catalog
from indexdrive.core.checks import Check, failures
from indexdrive.core.errors import InputError
from indexdrive.core.notices import NoticeKind
from indexdrive.core.quantity import Quantity, given
from indexdrive.core.rounding import within
from indexdrive.core.text import Text
from indexdrive.core.value import Value
from indexdrive.drive.job import Job
from indexdrive.drive.result import Result
from indexdrive.formulas.working import steps_behind, value_of
from indexdrive.parts.belt.belt import belt_efficiency
from indexdrive.parts.belt.keys import Belt
from indexdrive.parts.limiter.codes.bore_limits import DoesNotFitError
from indexdrive.parts.limiter.keys import LimiterKeys, Position
from indexdrive.parts.limiter.limiter import LimiterSite, TorqueLimiter
from indexdrive.parts.limiter.plan import plan_limiter
from indexdrive.parts.limiter.rows import Limiter, LimiterSeries, units_with_springs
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
from indexdrive.selection.sizing import size_job

_USUAL_SERVICE = Service(Duty())


class Setting(NamedTuple):
    """What is left out is not checked. The loads already include their load factor."""

    trip: float  # N·m; N for a linear limiter
    rpm: float | None = None
    shaft_mm: int | None = None
    radial_n: float | None = None
    thrust_n: float | None = None
    moment_nm: float | None = None


class Factor(NamedTuple):
    value: Value
    warnings: list[Text]


class SizedMotor(NamedTuple):
    row: StandardMotor
    checks: tuple[Check, Check]


def fitting_limiters(catalog: Catalog, series: LimiterSeries, asked: Setting) -> Iterator[Limiter]:
    """Yields one model a size, smallest first. Raises `DoesNotFitError` if there is none.

    A bare model name cannot say “not checked”, so a unit with no rating for a given figure is out.
    """
    plan = plan_limiter(catalog, _keys(series, asked), has_motion=False, has_load=False)
    site = LimiterSite(
        plan, catalog, _USUAL_SERVICE, None, is_geared=False, is_beside_reducer=False
    )
    found = False
    for _, springs in units_with_springs(catalog, series.series):
        model = next((m for m in springs if within(asked.trip, m.trip_max, m.trip_min)), None)
        if model is not None and all(map(_is_met, TorqueLimiter(site, model).rating_checks)):
            found = True
            yield model
    if not found:
        raise DoesNotFitError(_why_none_fits(check_setting(catalog, series, asked)))


def check_setting(
    catalog: Catalog, series: LimiterSeries, asked: Setting, model: str | None = None
) -> Result:
    """Returns the same question as a job, with its working."""
    return size_job(Job(limiter=_keys(series, asked, model)), catalog, quick=True)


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


def _keys(series: LimiterSeries, asked: Setting, model: str | None = None) -> LimiterKeys:
    stated: dict[str, Any] = asked._asdict()
    stated["trip_force_n" if series.kind == "linear" else "trip_torque_nm"] = stated.pop("trip")
    return LimiterKeys(series=series.series, model=model, load_factor=1, **stated)


def _is_met(check: Check) -> bool:
    return check.status != "fail" and (not check.required or check.allowed is not None)


def _why_none_fits(result: Result) -> Text:
    if "limiter" not in result.order:
        return next(each for each in result.warnings if each.kind is NoticeKind.NO_FIT)
    unrated = [c.name for c in result.checks if c.status == "not checked" and c.allowed is None]
    return Text(
        "The catalog lacks the figures to check {model}: {checks}. Ask the maker.",
        model=result.order["limiter"],
        checks=unrated,
    )


def _factor(factor: Quantity) -> Factor:
    return Factor(
        value_of(factor), [text for step in steps_behind([factor]) for text in step.warnings]
    )

"""Where to set a limiter, and between which torques it then trips. Limiter catalog, C-14."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator

from indexdrive.catalog.listed import listed
from indexdrive.catalog.look_up import row_at_or_below
from indexdrive.catalog.store import Catalog
from indexdrive.core.checks import Check, CheckKind, not_checked
from indexdrive.core.figures import Figures, figure, once, symbol
from indexdrive.core.glossary.sources import LIMITERS, WHOLE_TRAIN
from indexdrive.core.key_rules import exactly_one, need
from indexdrive.core.quantity import TORQUE, Quantity, apply, given, larger, looked_up
from indexdrive.core.rounding import ROUNDING, within
from indexdrive.core.text import Text, three_digits
from indexdrive.formulas.limiter import highest_trip, trip_torque
from indexdrive.formulas.working import steps_behind
from indexdrive.parts.limiter.demand import LIMITER, Demand, OnOutput
from indexdrive.parts.limiter.fastening import Fastening
from indexdrive.parts.limiter.keys import Position
from indexdrive.parts.limiter.rows import Limiter, LimiterSeries, ServiceBand

_SOURCE = f"{LIMITERS}, C-14"
_MOST_ROUNDING = 0.04
_VIBRATION_CLEARANCE = 1.05  # of the lowest trip over a peak that vibration has raised
# Table 1-1 has no row for a motor and table 1-2 none for a transmission, but the two rows
# hold the same figures. Neither has one for positions 4 and 5, which take these higher figures.
_BAND_ROWS: dict[Position, tuple[str, ...]] = {
    "indexer_output": ("indexer_output",),
    "indexer_input": ("indexer_input",),
    "reducer_shaft": ("reducer",),
}
_MOTOR_ROWS = ("motor", "transmission")
_OTHER_RANGE = Text("Choose another series or service factor, or ask the maker.")
_WANTED, _LOWEST, _HIGHEST = (
    Text("Setting by the service factor"),
    Text("Lowest setting"),
    Text("Highest setting"),
)


def service_band(
    catalog: Catalog, series: LimiterSeries, position: Position, rpm: float
) -> ServiceBand | None:
    """The catalog's words put each shared edge in the outer band: “up to 40”, “200 and over”."""
    for row in _BAND_ROWS.get(position, _MOTOR_ROWS):
        if bands := catalog[ServiceBand].where(speed_class=series.speed_class, shaft=row):
            slowest, *faster = sorted(bands, key=lambda band: band.from_rpm)
            if within(rpm, slowest.to_rpm or math.inf):
                return slowest
            return row_at_or_below(faster, "from_rpm", rpm)
    return None


def usual_factor(band: ServiceBand) -> Quantity:
    middle = math.ceil(round((band.low + band.high) / 2 * 20, 6)) / 20
    note = Text("middle of {low} to {high}, rounded up", low=band.low, high=band.high)
    return _default_factor(middle, band, note)


def practical_setting(setting: float, highest: float, checks: Iterable[Check] = ()) -> float:
    """Returns a setting with no more digits than a fitter can set.

    It is rounded up by at most 4%, which keeps clear of a needless trip. It is never rounded past
    `highest`, or so far that one of the `checks` would fail.
    """
    if within(setting, three_digits(setting, math.floor)):
        return setting
    for check in checks:
        if check.demand and (share := check.utilisation or 0) > 1 - _MOST_ROUNDING:
            is_by_trip = any(step.key == "trip_high" for step in steps_behind([check.demand]))
            highest = min(highest, setting / share * (1 - ROUNDING)) if is_by_trip else highest
    decade = 10.0 ** math.floor(math.log10(setting))
    for step in (decade * share for share in (0.2, 0.1, 0.05, 0.02, 0.01)):
        rounded = round(math.ceil(setting / step) * step, 9)
        if step <= _MOST_ROUNDING * setting and rounded <= highest:
            return rounded
    return three_digits(setting, math.floor)


class TorqueSetting(Figures):
    section = LIMITER
    range_kind = CheckKind("limiter.torque_range", Text("Limiter torque range"), _OTHER_RANGE)
    wanted_symbol = symbol("trip_wanted", TORQUE, _WANTED, _SOURCE)

    def __init__(self, fastening: Fastening, model: Limiter, demand: Demand) -> None:
        self.plan, self.catalog, self.unit = fastening.plan, fastening.catalog, fastening.unit
        self.keys, self.fastening = self.plan.keys, fastening
        self.model, self.demand = model, demand

    @figure("F", "", Text("Limiter service factor"), _SOURCE)
    def factor(self) -> Quantity:
        if self.plan.is_set_by_job and self.demand.carried is not None:
            return self.setting / self.demand.carried
        if self.keys.service_factor is not None or self._band is None:
            return given("limiter.service_factor", need(self.keys, "limiter", "service_factor"))
        return self._protecting(usual_factor(self._band), self._band)

    @once
    def wanted(self) -> Quantity:
        """The setting that the job or the load asks for, whatever the spring allows."""
        if self.plan.is_set_by_job or self.demand.carried is None:
            return given("limiter.trip_torque_nm", self.keys.trip_torque_nm)
        return self._clear_of_vibration(apply(trip_torque, self.factor, self.demand.carried))

    @figure("trip_torque_min", TORQUE, _LOWEST)
    def lowest(self) -> Quantity:
        return listed(self.model, "trip_min", self.model.model)

    @figure("trip_torque_max", TORQUE, _HIGHEST)
    def highest(self) -> Quantity:
        return listed(self.model, "trip_max", self.model.model)

    @figure("trip_torque", TORQUE, Text("Trip torque to set"), _SOURCE)
    def setting(self) -> Quantity:
        return self._within_spring()

    @figure("scatter", "%", Text("Scatter of the trip, ±"))
    def scatter(self) -> Quantity:
        return listed(self.unit, "scatter_percent", self.unit.unit)

    @figure("trip_low", TORQUE, Text("Lowest trip torque"))
    def lowest_trip(self) -> Quantity:
        return self.setting * (1 - self.scatter / 100)

    @figure("trip_high", TORQUE, Text("Highest trip torque"))
    def highest_trip(self) -> Quantity:
        return apply(highest_trip, self.setting, self.scatter)

    @once
    def is_raised(self) -> bool:
        """Whether the spring cannot be set as low as the load asks."""
        return not self.plan.is_set_by_job and not within(self.model.trip_min, self.wanted.value)

    def range_check(self) -> Check:
        doubt = None
        # In an indexer's drive, the checks of a jam say whether a raised setting still protects.
        if self.is_raised and self.plan.place is None:
            figures = {"setting": self.setting.value, "unit": self.wanted_symbol.unit}
            doubt = not_checked(
                Text("confirm that the machine can withstand a trip at {setting} {unit}", **figures)
            )
        return self.range_kind.between(self.setting, self.lowest, self.highest, doubt)

    def figures(self) -> Iterator[Quantity]:
        yield from (self.demand.speed, self.setting, self.scatter)
        if self.demand.carried is not None:
            yield self.factor
        yield from (self.lowest_trip, self.highest_trip)

    def warnings(self) -> Iterator[Text]:
        if (band := self._band) and not band.low <= self.factor.value <= band.high:
            yield Text(
                "The limiter's service factor of {factor} is outside the catalog's range of "
                "{low} to {high}. With a low factor, the limiter trips needlessly. With a "
                "high factor, the limiter protects less.",
                factor=self.factor.value,
                low=band.low,
                high=band.high,
            )

    @once
    def _band(self) -> ServiceBand | None:
        plan = self.plan
        if plan.position is None:
            return None
        return service_band(self.catalog, plan.series, plan.position, self.demand.speed.value)

    def _within_spring(self) -> Quantity:
        if not self.is_raised:
            return self.wanted
        warning = Text(
            "The limiter cannot be set as low as {wanted} {unit}. Set the limiter to "
            "{setting} {unit}.",
            wanted=self.wanted.value,
            setting=self.lowest.value,
            unit=self.wanted_symbol.unit,
        )
        raised = larger(self.named(self.wanted_symbol, self.wanted), self.lowest)
        return raised.cited(WHOLE_TRAIN).warning(warning)

    def _protecting(self, usual: Quantity, band: ServiceBand) -> Quantity:
        """A design may take any factor of the band, if the usual factor is too high.

        The highest trip must stay below Ts, and below what the limiter's joints hold.
        """
        demand = self.demand
        if not isinstance(demand, OnOutput) or demand.indexer.cam.shape.takt.cycle is None:
            return usual
        # In a stop, the indexer bears its own inertia as well as what the limiter passes.
        of_indexer = demand.indexer.without_own_inertia(demand.indexer.ratings.static_torque)
        ratings = of_indexer, *self.fastening.rated_torques
        if not (known := [rating.value for rating in ratings if rating.is_known]):
            return usual
        highest = min(known) / (1 + self.unit.scatter_percent / 100) / demand.carried.value
        factor = max(band.low, math.ceil(100 * highest - 1) / 100)
        note = Text("within {low} to {high}, to protect the drive", low=band.low, high=band.high)
        return _default_factor(factor, band, note) if factor < usual.value else usual

    def _clear_of_vibration(self, setting: Quantity) -> Quantity:
        """Raises a default setting that the vibration alone would trip."""
        peak = self.demand.peak
        if peak is None or peak is self.demand.carried or self.keys.service_factor:
            return setting
        clear = _VIBRATION_CLEARANCE * peak / (1 - self.scatter / 100)
        note = Text("above F × Tt, to clear the vibration")
        return clear.cited(WHOLE_TRAIN, note) if setting.value < clear.value else setting


class ForceSetting(TorqueSetting):
    """Of a linear limiter. The catalog gives it no service factor, so the job must."""

    range_kind = CheckKind("limiter.force_range", Text("Limiter force range"), _OTHER_RANGE)
    wanted_symbol = symbol("trip_wanted", "N", _WANTED, _SOURCE)

    @once
    def wanted(self) -> Quantity:
        key = exactly_one(self.keys, "limiter", "service_factor", "trip_force_n")
        if key == "trip_force_n" or self.demand.carried is None:
            return given("limiter.trip_force_n", self.keys.trip_force_n)
        need(self.keys, "limiter", "force_n")
        return self.factor * self.demand.carried

    @figure("trip_force_min", "N", _LOWEST)
    def lowest(self) -> Quantity:
        return listed(self.model, "trip_min", self.model.model)

    @figure("trip_force_max", "N", _HIGHEST)
    def highest(self) -> Quantity:
        return listed(self.model, "trip_max", self.model.model)

    @figure("trip_force", "N", Text("Trip force to set"), _SOURCE)
    def setting(self) -> Quantity:
        return self._within_spring()

    @figure("trip_force_low", "N", Text("Lowest trip force"))
    def lowest_trip(self) -> Quantity:
        return self.setting * (1 - self.scatter / 100)

    def figures(self) -> Iterator[Quantity]:
        yield self.lowest_trip


def _default_factor(factor: float, band: ServiceBand, note: Text) -> Quantity:
    quantity = looked_up(factor, band.source, note)
    quantity.default = "limiter.service_factor", factor
    return quantity

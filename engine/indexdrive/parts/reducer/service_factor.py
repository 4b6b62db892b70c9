"""The worm reducer's service factor f. Sankyo reducer catalog, tables 3-3 to 3-7."""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import TypeVar

from indexdrive.catalog.listed import listed
from indexdrive.catalog.look_up import row_at_or_above, row_at_or_below, severe_row
from indexdrive.catalog.row import Row
from indexdrive.catalog.store import Catalog
from indexdrive.core.errors import InputError
from indexdrive.core.figures import Figures, figure
from indexdrive.core.glossary.sources import REDUCERS
from indexdrive.core.key_rules import defaults_taken, need, refuse_unused
from indexdrive.core.quantity import Quantity, apply, given, looked_up
from indexdrive.core.text import Text
from indexdrive.formulas import worm
from indexdrive.parts.motion.duty import Service
from indexdrive.parts.reducer.keys import ReducerKeys
from indexdrive.parts.reducer.reducer import SpeedReducer
from indexdrive.parts.reducer.rows import (
    BathFactor,
    HeatFactor,
    HoursFactor,
    NoFanFactor,
    Reducer,
    StartsFactor,
)

AnyRow = TypeVar("AnyRow", bound=Row)


class DutyFactors(Figures):
    """f1 to f3, which are the same for every size."""

    section = SpeedReducer.section

    def __init__(
        self,
        keys: ReducerKeys,
        catalog: Catalog,
        service: Service,
        starts_per_hour: Quantity,
        duty_percent: Quantity,
    ) -> None:
        self.keys, self.catalog, self.service = keys, catalog, service
        self.starts_per_hour, self.duty_percent = starts_per_hour, duty_percent

    @figure("f1", "", Text("Factor for hours a day"))
    def hours(self) -> Quantity:
        if self.keys.f1 is not None:
            return given("reducer.f1", self.keys.f1)
        hours = self.service.hours_a_day
        row, is_past = _row(self.catalog[HoursFactor], "hours_per_day", hours.value)
        note = Text("row for up to {hours} h a day", hours=row.hours_per_day)
        return _factor("f1", row, note, is_past, hours)

    @figure("f2", "", Text("Factor for starts an hour"))
    def starts(self) -> Quantity:
        is_beyond = self.starts_per_hour.or_zero > (self.keys.f2_starts_per_hour or math.inf)
        if self.keys.f2 is not None and not is_beyond:
            return given("reducer.f2", self.keys.f2)
        starts = self._needed(self.starts_per_hour, "starts_per_hour")
        row, is_past = _row(self.catalog[StartsFactor], "starts_per_hour", starts)
        note = Text("row for up to {starts} starts an hour", starts=row.starts_per_hour)
        factor = _factor("f2", row, note, is_past)
        if is_past:
            factor.question = Text(
                "Table 3-4 ends at {last} starts an hour. What is f2 at {starts}?",
                last=row.starts_per_hour,
                starts=round(starts),
            )
        return factor

    @figure("f3", "", Text("Factor for duty and temperature"))
    def heat(self) -> Quantity:
        if self.keys.f3 is not None:
            return given("reducer.f3", self.keys.f3)
        share, table = self._needed(self.duty_percent, "duty_percent"), self.catalog[HeatFactor]
        row, is_longer = _row(table, "duty_percent", share)
        ambient = self.service.ambient
        row, is_hotter = _row(
            table.where(duty_percent=row.duty_percent), "ambient_c", ambient.value
        )
        note = Text("row for {duty}% at {ambient} °C", duty=row.duty_percent, ambient=row.ambient_c)
        factor = _factor("f3", row, note, is_longer or is_hotter, ambient)
        if share > 1 or self.duty_percent.function:
            return factor
        return factor.warning(
            Text("duty.duty_percent is {share}%. For a half, write 50, not 0.5.", share=share)
        )

    def _needed(self, figure: Quantity, key: str) -> float:
        return figure.value if figure.is_known else need(self.service.keys, "duty", key)


class ServiceFactor(Figures):
    """f of one size. Without a fan, and with no worm speed to go by, f5 is the table's highest."""

    section = SpeedReducer.section

    def __init__(self, duty: DutyFactors, size: Reducer, worm_speed: Quantity) -> None:
        self.duty, self.size, self.worm_speed = duty, size, worm_speed
        self.keys, self.catalog = duty.keys, duty.catalog

    @figure("f4", "", Text("Factor for the oil bath"))
    def bath(self) -> Quantity:
        if self.keys.f4 is not None:
            return given("reducer.f4", self.keys.f4)
        bath, row = self.keys.in_oil, self.catalog[BathFactor].get(self.size.size)
        if row is None:
            raise self._no_factor("f4")
        note = Text("worm in the oil") if bath == "worm" else Text("wheel in the oil")
        return listed(row, f"{bath}_bath", f"{self.size.size} f4", note)

    @figure("f5", "", Text("Factor for cooling"))
    def cooling(self) -> Quantity:
        if self.keys.f5 is not None:
            return given("reducer.f5", self.keys.f5)
        if has_fan(self.keys, self.size):
            return looked_up(1.0, f"{REDUCERS}, table 3-7", Text("with a fan"))
        rows = self.catalog[NoFanFactor].where(size=self.size.size)
        if not rows:
            raise self._no_factor("f5")
        # The factor peaks at middling speeds, so the more severe neighbour may be the slower one.
        if self.worm_speed.is_known:
            sides = row_at_or_above, row_at_or_below
            rows = [row for side in sides if (row := side(rows, "worm_rpm", self.worm_speed.value))]
        row = max(rows, key=lambda row: row.factor)
        note = Text("without a fan, row for {rpm} rpm", rpm=row.worm_rpm)
        return listed(row, "factor", f"{self.size.size} f5", note)

    @figure("f", "", Text("Reducer service factor"), f"{REDUCERS}, 1-3-2 (1)")
    def total(self) -> Quantity:
        if self.keys.service_factor is not None:
            key = "reducer.service_factor"
            refuse_unused(self.keys, "reducer", ("f1", "f2", "f3", "f4", "f5"), key, key)
            return given(key, self.keys.service_factor)
        duty = self.duty
        return apply(
            worm.service_factor, duty.hours, duty.starts, duty.heat, self.bath, self.cooling
        )

    def defaults(self) -> dict[str, object]:
        used: dict[str, object] = {}
        if self.keys.service_factor is None and self.keys.f4 is None:
            used["bath"] = self.keys.in_oil
        if self.keys.service_factor is None and self.keys.f5 is None:
            used["fan"] = has_fan(self.keys, self.size)
        return defaults_taken(self.keys, "reducer", **used)

    def _no_factor(self, factor: str) -> InputError:
        text = Text(
            "The catalog has no {factor} for {size}. Give reducer.{factor}.",
            factor=factor,
            size=self.size.size,
        )
        return InputError(text, f"reducer.{factor}")


def has_fan(keys: ReducerKeys, size: Reducer) -> bool:
    return keys.fan is not False and size.fan_inertia_kgm2 is not None


def _row(rows: Iterable[AnyRow], field: str, value: float) -> tuple[AnyRow, bool]:
    row, is_past = severe_row(rows, field, value)
    assert row is not None, "the shipped tables are never empty"
    return row, is_past


def _factor(name: str, row: Row, note: Text, is_past: bool, *read_by: Quantity) -> Quantity:
    """Beyond the table, its last row is a placeholder."""
    if is_past:
        note = Text("{row}, where the table ends", row=note)
    factor = listed(row, "factor", name, note)
    factor.operands = read_by
    return factor.needing(f"reducer.{name}") if is_past else factor

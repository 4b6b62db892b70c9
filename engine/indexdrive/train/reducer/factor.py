"""The reducer's service factor f. Sankyo reducer catalog, tables 3-3 to 3-7."""

from __future__ import annotations

from collections.abc import Iterable

from indexdrive.catalog.look_up import AnyRow, row_at_or_above, row_at_or_below, severe_row
from indexdrive.catalog.row import Row
from indexdrive.catalog.store import Catalog
from indexdrive.core.errors import InputError
from indexdrive.core.glossary.sources import REDUCERS
from indexdrive.core.key_rules import need, refuse_unused
from indexdrive.core.text import Text
from indexdrive.formulas.algebra import larger
from indexdrive.parts.motion.keys import Duty
from indexdrive.parts.reducer.keys import ReducerKeys
from indexdrive.parts.reducer.rows import (
    BathFactor,
    HeatFactor,
    HoursFactor,
    NoFanFactor,
    Reducer,
    StartsFactor,
)
from indexdrive.train.duty import add_ambient, hours_a_day
from indexdrive.working import Working

_FACTORS = ("f1", "f2", "f3", "f4", "f5")


def add_duty_factors(working: Working, catalog: Catalog, duty: Duty, keys: ReducerKeys) -> None:
    """f1 to f3, which are the same for every size."""
    if keys.service_factor is not None:
        refuse_unused(keys, "reducer", _FACTORS, "reducer.service_factor")
        return
    for symbol in _FACTORS:
        working.given(symbol, f"reducer.{symbol}", getattr(keys, symbol))
    if keys.f1 is None:
        daily, is_past = _row(catalog[HoursFactor], "hours_per_day", hours_a_day(working, duty))
        note = Text("row for up to {hours} h a day", hours=daily.hours_per_day)
        _add_factor(working, "f1", daily, note, is_past)
    if keys.f2 is None:
        starts = need(duty, "duty", "starts_per_hour")
        hourly, is_past = _row(catalog[StartsFactor], "starts_per_hour", starts)
        note = Text("row for up to {starts} starts an hour", starts=hourly.starts_per_hour)
        _add_factor(working, "f2", hourly, note, is_past)
    if keys.f3 is None:
        share = need(duty, "duty", "duty_percent")
        if share <= 1 and not (working.values.get("ED") and working.values["ED"].formula):
            working.warnings.append(
                Text("duty.duty_percent is {share}%. For a half, write 50, not 0.5.", share=share)
            )
        row, is_longer = _row(catalog[HeatFactor], "duty_percent", share)
        rows = catalog[HeatFactor].where(duty_percent=row.duty_percent)
        row, is_hotter = _row(rows, "ambient_c", add_ambient(working, duty))
        note = Text("row for {duty}% at {ambient} °C", duty=row.duty_percent, ambient=row.ambient_c)
        _add_factor(working, "f3", row, note, is_longer or is_hotter)


def _row(rows: Iterable[AnyRow], field: str, value: float) -> tuple[AnyRow, bool]:
    row, is_past = severe_row(rows, field, value)
    assert row is not None, "the shipped tables are never empty"
    return row, is_past


def _add_factor(working: Working, symbol: str, row: Row, note: Text, is_past: bool) -> None:
    if is_past:
        note = Text("{row}, where the table ends", row=note)
    working.listed(symbol, symbol, row, "factor", note)
    if is_past:
        working.lack(symbol, f"reducer.{symbol}")


def add_service_factor(
    working: Working, catalog: Catalog, keys: ReducerKeys, reducer: Reducer
) -> None:
    """f4, f5 and so f, for one size. Without a fan or the worm speed Nw, f5 is the highest."""
    if keys.service_factor is not None:
        working.given("f", "reducer.service_factor", keys.service_factor)
        return
    if keys.f4 is None:
        bath = working.setting("reducer.bath", keys.bath, "worm")
        row = catalog[BathFactor].get(reducer.size)
        if row is None:
            raise _no_factor(reducer, "f4")
        note = Text("worm in the oil") if bath == "worm" else Text("wheel in the oil")
        working.listed("f4", f"{reducer.size} f4", row, f"{bath}_bath", note)
    if keys.f5 is None:
        _add_cooling_factor(working, catalog, keys, reducer)
    working.derive(
        "f", lambda f1, f2, f3, f4, f5: larger(f1 * f2, f3 * f4 * f5), f"{REDUCERS}, 1-3-2 (1)"
    )


def _add_cooling_factor(
    working: Working, catalog: Catalog, keys: ReducerKeys, reducer: Reducer
) -> None:
    has_fan = reducer.fan_inertia_kgm2 is not None
    if working.setting("reducer.fan", keys.fan, has_fan) and has_fan:
        working.put("f5", 1.0, f"{REDUCERS}, table 3-7", Text("with a fan"))
        return
    rows = catalog[NoFanFactor].where(size=reducer.size)
    if not rows:
        raise _no_factor(reducer, "f5")
    # The factor peaks at middling speeds, so the more severe neighbour may be the slower one.
    if "Nw" in working:
        found = (
            find(rows, "worm_rpm", working["Nw"]) for find in (row_at_or_above, row_at_or_below)
        )
        rows = [each for each in found if each]
    row = max(rows, key=lambda each: each.factor)
    note = Text("without a fan, row for {rpm} rpm", rpm=row.worm_rpm)
    working.listed("f5", f"{reducer.size} f5", row, "factor", note)


def _no_factor(reducer: Reducer, factor: str) -> InputError:
    return InputError(
        Text(
            "The catalog has no {factor} for {size}. Give reducer.{factor}.",
            factor=factor,
            size=reducer.size,
        )
    )

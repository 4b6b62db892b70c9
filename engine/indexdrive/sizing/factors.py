"""Service factors alone, for sheets that work out the rest themselves."""

from __future__ import annotations

from typing import NamedTuple

from indexdrive.catalog.store import Catalog
from indexdrive.core.errors import InputError
from indexdrive.core.text import Text
from indexdrive.drive.result import Value
from indexdrive.parts.limiter.keys import Position
from indexdrive.parts.limiter.rows import LimiterSeries
from indexdrive.parts.motion.keys import Duty
from indexdrive.parts.reducer.keys import ReducerKeys
from indexdrive.parts.reducer.rows import Reducer
from indexdrive.train.limiter.demand import add_default_factor, service_band
from indexdrive.train.reducer.factor import add_duty_factors, add_service_factor
from indexdrive.working import Working


class Factor(NamedTuple):
    value: Value
    warnings: list[Text]


def reducer_factor(
    catalog: Catalog, reducer: Reducer, duty: Duty, keys: ReducerKeys, worm_rpm: float | None
) -> Factor:
    working = Working()
    working.given("Nw", "worm_rpm", worm_rpm)
    add_duty_factors(working, catalog, duty, keys)
    add_service_factor(working, catalog, keys, reducer)
    # A bare number cannot say that it is only a stand-in.
    if lacks := working.values["f"].lacks:
        factors = [each.removeprefix("reducer.") for each in lacks]
        raise InputError(
            Text(
                "The catalog's table ends before that. Ask the maker for {factor}.", factor=factors
            )
        )
    return Factor(working.values["f"], working.warnings)


def limiter_factor(
    catalog: Catalog, series: LimiterSeries, position: Position, rpm: float
) -> Factor | None:
    """None where the catalog has no band."""
    working, band = Working(), service_band(catalog, series, position, rpm)
    if band is None:
        return None
    add_default_factor(working, band)
    return Factor(working.values["F"], working.warnings)

"""The limiters that can be set to a given trip, for sheets that work out the rest themselves."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple

from indexdrive.catalog.store import Catalog
from indexdrive.checking import within
from indexdrive.core.text import Text
from indexdrive.drive.job import Job
from indexdrive.drive.result import Result
from indexdrive.parts.limiter.codes.bore import bore_span
from indexdrive.parts.limiter.codes.bore_limits import DoesNotFitError
from indexdrive.parts.limiter.keys import LimiterKeys
from indexdrive.parts.limiter.rows import Limiter, LimiterSeries, LimiterUnit, units_with_springs
from indexdrive.sizing.job import size_job


class Setting(NamedTuple):
    """What is left out is not checked. The loads already include their load factor."""

    trip: float  # N·m; N for a linear limiter
    rpm: float | None = None
    shaft_mm: int | None = None
    radial_n: float | None = None
    thrust_n: float | None = None
    moment_nm: float | None = None


def fitting_limiters(catalog: Catalog, series: LimiterSeries, asked: Setting) -> Iterator[Limiter]:
    """One model a size, smallest first. Raises `DoesNotFitError` if there is none.

    A sheet asks this in thousands of cells, so it makes a job's comparisons without the working.
    A bare model name cannot say “not checked”, so a unit with no rating for a given figure is out.
    """
    found = False
    for unit, models in units_with_springs(catalog, series.series):
        for model in models if within(asked.trip, models[-1].trip_max) else ():
            if within(asked.trip, model.trip_max, model.trip_min):
                if _carries(catalog, unit, asked):
                    found = True
                    yield model
                break
    if not found:
        raise DoesNotFitError(_why_none_fits(check_setting(catalog, series, asked)))


def check_setting(
    catalog: Catalog, series: LimiterSeries, asked: Setting, model: str | None = None
) -> Result:
    """The same question as a job, for its working."""
    given: dict[str, Any] = asked._asdict()
    given["trip_force_n" if series.kind == "linear" else "trip_torque_nm"] = given.pop("trip")
    keys = LimiterKeys(series=series.series, model=model, load_factor=1, **given)
    return size_job(Job(limiter=keys), catalog, quick=True)


def _carries(catalog: Catalog, unit: LimiterUnit, asked: Setting) -> bool:
    for figure, rating in (
        (asked.rpm, unit.max_rpm),
        (asked.radial_n, unit.radial_n),
        (asked.thrust_n, unit.thrust_n),
        (asked.moment_nm, unit.moment_nm),
    ):
        if figure and not (rating and within(figure, rating)):
            return False
    if asked.shaft_mm is None:
        return True
    span = bore_span(catalog, unit)
    return span is not None and span[0] <= asked.shaft_mm <= span[1]


def _why_none_fits(result: Result) -> Text:
    if "limiter" not in result.order:
        return result.warnings[0]
    unrated = [c.name for c in result.checks if c.status == "not checked" and c.allowed is None]
    return Text(
        "The catalog lacks the figures to check {model}: {checks}. Ask the maker.",
        model=result.order["limiter"],
        checks=unrated,
    )

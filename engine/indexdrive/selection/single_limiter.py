"""One torque limiter for a given setting, for sheets that work out the setting themselves."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from typing import TYPE_CHECKING, Any, NamedTuple

from indexdrive.catalog.store import Catalog
from indexdrive.core.checks import Check
from indexdrive.core.errors import DoesNotFitError
from indexdrive.core.notices import NoticeKind
from indexdrive.core.rounding import within
from indexdrive.core.text import Text
from indexdrive.parts.limiter.keys import LimiterKeys
from indexdrive.parts.limiter.limiter import LimiterSite, TorqueLimiter
from indexdrive.parts.limiter.plan import plan_limiter
from indexdrive.parts.limiter.rows import Limiter, LimiterSeries, LimiterUnit, units_with_springs
from indexdrive.parts.motion.duty import Service
from indexdrive.parts.motion.keys import Duty

if TYPE_CHECKING:
    from indexdrive.drive.result import Result

_USUAL_SERVICE = Service(Duty())


class Setting(NamedTuple):
    """What is left out is not checked. The loads already include their load factor."""

    trip: float  # N·m; N for a linear limiter
    rpm: float | None = None
    shaft_mm: int | None = None
    radial_n: float | None = None
    thrust_n: float | None = None
    moment_nm: float | None = None


def fitting_limiters(catalog: Catalog, series: LimiterSeries, asked: Setting) -> Iterator[Limiter]:
    """Yields one model a size, smallest first. Raises `DoesNotFitError` if there is none.

    A bare model name cannot say “not checked”, so a unit with no rating for a given figure is out.
    """
    found = False
    for _, springs in units_with_springs(catalog, series.series):
        model = next((m for m in springs if within(asked.trip, m.trip_max, m.trip_min)), None)
        # Within a spring's range, no check depends on the setting. So cells share their answer.
        if model and _is_rated_for(catalog, model.model, asked._replace(trip=model.trip_max)):
            found = True
            yield model
    if not found:
        raise DoesNotFitError(_why_none_fits(check_setting(catalog, series, asked)))


def check_setting(
    catalog: Catalog, series: LimiterSeries, asked: Setting, model: str | None = None
) -> Result:
    """Returns the same question as a job, with its working."""
    # Imported here, since TF_SIZE gives its answer without the rest of the engine.
    from indexdrive.drive.job import Job
    from indexdrive.selection.sizing import size_job

    return size_job(Job(limiter=_keys(series, asked, model)), catalog, quick=True)


def _keys(series: LimiterSeries, asked: Setting, model: str | None = None) -> LimiterKeys:
    stated: dict[str, Any] = asked._asdict()
    stated["trip_force_n" if series.kind == "linear" else "trip_torque_nm"] = stated.pop("trip")
    return LimiterKeys(series=series.series, model=model, load_factor=1, **stated)


@lru_cache(maxsize=1024)
def _is_rated_for(catalog: Catalog, name: str, asked: Setting) -> bool:
    model = catalog[Limiter].named(name, "model")
    unit = catalog[LimiterUnit].named(model.unit, "model")
    keys = _keys(catalog[LimiterSeries].named(unit.series, "series"), asked)
    plan = plan_limiter(catalog, keys, has_motion=False, has_load=False)
    site = LimiterSite(
        plan, catalog, _USUAL_SERVICE, None, is_geared=False, is_beside_reducer=False
    )
    return all(map(_is_met, TorqueLimiter(site, model).rating_checks))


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

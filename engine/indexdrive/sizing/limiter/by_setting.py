"""The limiters that can be set to a given trip, for sheets that work out the rest themselves."""

from __future__ import annotations

from collections.abc import Iterator

from indexdrive.catalog.limiter_rows import Limiter, LimiterUnit
from indexdrive.catalog.store import Catalog
from indexdrive.codes.bore import bore_span
from indexdrive.codes.bore_limits import DoesNotFitError
from indexdrive.job.keys import Job
from indexdrive.job.limiter_keys import LimiterKeys
from indexdrive.sizing.candidates import Candidate, choose
from indexdrive.sizing.limiter.bore import bore_request
from indexdrive.sizing.limiter.choice import plan_limiter, try_unit, units_to_try
from indexdrive.text import Text
from indexdrive.working import ROUNDING, Working

Fit = Candidate[tuple[LimiterUnit, Limiter, str | None]]

_NO_JOB = Job()
_CHECKED_KEYS = {
    "limiter.speed": "rpm",
    "limiter.radial": "radial_n",
    "limiter.thrust": "thrust_n",
    "limiter.moment": "moment_nm",
}


def fitting_limiters(catalog: Catalog, keys: LimiterKeys) -> Iterator[Fit]:
    """One model a size, smallest first. Raises `DoesNotFitError` if there is none.

    A bare model name cannot say “not checked”, so a unit with no rating for a given figure is out.
    """
    working = Working()
    plan = plan_limiter(working, catalog, _NO_JOB, keys)
    request = bore_request(working, keys)
    trip = keys.trip_torque_nm or keys.trip_force_n or 0
    units = units_to_try(catalog, plan)
    found = False
    for unit in units:
        if any(
            model.trip_min * (1 - ROUNDING) <= trip <= model.trip_max * (1 + ROUNDING)
            for model in catalog.limiters.where(unit=unit.unit)
        ):
            fit = try_unit(working.branch(), catalog, plan, unit, request)
            if fit.passes and _unrated(catalog, keys, fit) is None:
                found = True
                yield fit
    if not found:
        tried = [try_unit(working.branch(), catalog, plan, unit, request) for unit in units]
        nearest = choose(working, "limiter", tried)
        unrated = _unrated(catalog, keys, nearest) if nearest.passes else None
        raise DoesNotFitError(unrated or working.warnings[0])


def _unrated(catalog: Catalog, keys: LimiterKeys, fit: Fit) -> Text | None:
    for check in fit.trial.checks:
        if check.id == "limiter.bore":
            is_unrated = bore_span(catalog, fit.item[0]) is None
        else:
            key = _CHECKED_KEYS.get(check.id)
            is_unrated = key is not None and getattr(keys, key) and check.allowed is None
        if is_unrated:
            return Text("{model} cannot be checked. {why}", model=fit.model, why=check.summary())
    return None

"""Choosing a torque limiter: the smallest size that passes, with its lightest fitting spring.

A size that can reach PASS is preferred to a smaller size that cannot.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from enum import IntEnum, auto
from typing import NamedTuple

from indexdrive.core.candidates import Candidate, best, reasons, until_unbeatable
from indexdrive.core.checks import Event, assigned, failures
from indexdrive.core.findings import Findings
from indexdrive.core.rounding import ROUNDING, within
from indexdrive.core.text import Text, quantity
from indexdrive.drive.build import OutputSide, build_output_side
from indexdrive.drive.case import Case
from indexdrive.parts.limiter.fastening import KEY_FITS
from indexdrive.parts.limiter.limiter import TorqueLimiter
from indexdrive.parts.limiter.plan import Place
from indexdrive.parts.limiter.rows import Limiter, LimiterUnit, units_with_springs
from indexdrive.parts.motion.cam import CamMotion

_UNLISTED = Text("passes too, but its bore is not listed")
_SHORT_HUB = Text("passes too, but its hub may be too short for the key")


class _Drawback(IntEnum):
    """The least serious is first."""

    RAISED = auto()
    CANNOT_PASS = auto()
    RAISED_TOO_FAR = auto()
    RAISED_AND_CANNOT_PASS = auto()


# The cam of each case, at the speed that it has there.
Cams = Sequence[tuple[Case, CamMotion | None]]


class OutputSides(NamedTuple):
    """One limiter at one setting, in every case."""

    sides: Sequence[OutputSide]
    candidates: Sequence[Candidate[Sequence[OutputSide]]] = ()
    chosen: Candidate[Sequence[OutputSide]] | None = None

    def reasons(self) -> Findings:
        site = self.sides[0].case.limiter_site
        if self.chosen is None or site is None:
            return Findings()
        return reasons("limiter", self.chosen, self.candidates, is_named=bool(site.plan.named))


def select_limiter(cams: Cams, *, with_alternatives: bool) -> OutputSides:
    if cams[0][0].limiter_site is None:
        return OutputSides([build_output_side(case, cam, None) for case, cam in cams])
    candidates = [] if with_alternatives else until_unbeatable(_candidates(cams, skips_unfit=True))
    # If no size passes, any of them may be the nearest miss.
    if not any(candidate.passes for candidate in candidates):
        candidates = list(_candidates(cams, skips_unfit=False))
    chosen = best(candidates)
    return OutputSides(chosen.item, candidates, chosen)


def _candidates(cams: Cams, *, skips_unfit: bool) -> Iterator[Candidate[Sequence[OutputSide]]]:
    site = cams[0][0].limiter_site
    assert site is not None
    inertia = wanted = 0.0
    for unit, springs in _sizes(cams[0][0]):
        # A unit no lighter than the last one tried needs at least that one's setting.
        is_weak = (unit.inertia_kgm2 or 0) >= inertia and not within(wanted, springs[-1].trip_max)
        if skips_unfit and (is_weak or any(failures(site.fastening_of(unit.unit).checks))):
            continue
        sides = _built(cams, springs[-1])
        inertia, wanted = unit.inertia_kgm2 or 0, _hardest(sides).trip.wanted.value
        model = _spring_for(springs, wanted, may_raise=not site.plan.is_set_by_job)
        yield _candidate(sides if model is springs[-1] else _built(cams, model))


def _sizes(case: Case) -> Iterator[tuple[LimiterUnit, Sequence[Limiter]]]:
    """Yields each size with its springs, smallest first."""
    assert case.limiter_site is not None
    plan = case.limiter_site.plan
    for unit, springs in units_with_springs(case.catalog, plan.series.series):
        if plan.named is None:
            yield unit, springs
        elif any(spring is plan.named for spring in springs):
            yield unit, [plan.named]


def _spring_for(springs: Sequence[Limiter], setting: float, *, may_raise: bool) -> Limiter:
    """Returns the lightest spring whose range holds the setting, or else the nearest."""

    def miss_then_weight(spring: Limiter) -> tuple[float, float]:
        too_strong = 0 if may_raise else spring.trip_min / setting
        return max(1 + ROUNDING, setting / spring.trip_max, too_strong), spring.trip_max

    return min(springs, key=miss_then_weight)


def _built(cams: Cams, model: Limiter) -> list[OutputSide]:
    return [build_output_side(case, cam, model) for case, cam in cams]


def _limiters(sides: Sequence[OutputSide]) -> list[TorqueLimiter]:
    return [side.limiter for side in sides if side.limiter]


def _hardest(sides: Sequence[OutputSide]) -> TorqueLimiter:
    return max(_limiters(sides), key=lambda limiter: limiter.trip.wanted.value)


def _candidate(sides: Sequence[OutputSide]) -> Candidate[Sequence[OutputSide]]:
    hardest = _hardest(sides)
    case_of_hardest = next(side.case.name for side in sides if side.limiter is hardest)
    sides = [side if side.limiter is hardest else _set_like(side, hardest) for side in sides]
    checks = [
        check
        for side, limiter in zip(sides, _limiters(sides), strict=True)
        for check in assigned(limiter.rating_checks, limiter.table, Event.RUNNING, side.case.name)
    ]
    if not hardest.is_suitable:
        return Candidate(hardest.model.model, sides, checks)
    checks += assigned(hardest.joint_checks, hardest.table, Event.JAM, case_of_hardest)
    return Candidate(hardest.model.model, sides, checks, *_drawback(hardest))


def _drawback(limiter: TorqueLimiter) -> tuple[Text | None, int]:
    """Returns why another size that passes is preferred, and how serious that is."""
    trip, doubt = limiter.trip, None
    if not limiter.fastening.is_listed:
        doubt = _UNLISTED
    elif any(check.kind is KEY_FITS and check.status != "pass" for check in limiter.joint_checks):
        doubt = _SHORT_HUB
    if doubt is not None:
        return doubt, _Drawback.RAISED_AND_CANNOT_PASS if trip.is_raised else _Drawback.CANNOT_PASS
    if not trip.is_raised:
        return None, 0
    setting = quantity(trip.setting.value, trip.wanted_symbol.unit)
    raised = Text("passes too, but cannot be set below {setting}", setting=setting)
    return raised, _Drawback.RAISED if _may_be_raised(limiter) else _Drawback.RAISED_TOO_FAR


def _may_be_raised(limiter: TorqueLimiter) -> bool:
    """Whether a raised setting can still protect. Only an indexer's drive has checks for that."""
    if limiter.indexer is None or limiter.plan.place is not Place.OUTPUT:
        return False
    rating = limiter.indexer.ratings.static_torque
    return not rating.is_known or limiter.trip.highest_trip.value < rating.value


def _set_like(side: OutputSide, hardest: TorqueLimiter) -> OutputSide:
    """Nobody sets the limiter again between cases, so the hardest case's setting holds in all."""
    setting = hardest.trip.setting.value
    if side.limiter is None or side.limiter.trip.setting.value == setting:
        return side
    case = side.case.with_choices(
        {"limiter.trip_torque_nm": setting, "limiter.service_factor": None}
    )
    return build_output_side(case, side.indexer.cam if side.indexer else None, hardest.model)

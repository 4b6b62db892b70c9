"""Choosing a torque limiter: the smallest size that passes, with its lightest fitting spring."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from indexdrive.core.candidates import Candidate, best, reasons, until_unbeatable
from indexdrive.core.checks import Event, assigned
from indexdrive.core.findings import Findings
from indexdrive.core.rounding import ROUNDING, within
from indexdrive.core.text import Text
from indexdrive.drive.build import OutputSide, build_output_side
from indexdrive.drive.case import Case
from indexdrive.parts.limiter.limiter import TorqueLimiter
from indexdrive.parts.limiter.rows import Limiter, units_with_springs
from indexdrive.parts.motion.cam import CamMotion

_UNLISTED = Text("passes too, but its bore is not listed")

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
    # A setting is raised to a spring's lowest only if no size passes without that.
    for candidates_of in (_in_range, _raised):
        found = candidates_of(cams, skips_weak=not with_alternatives)
        candidates = list(found) if with_alternatives else until_unbeatable(found)
        if any(candidate.passes for candidate in candidates):
            break
    chosen = best(candidates)
    return OutputSides(chosen.item, candidates, chosen)


def _in_range(cams: Cams, *, skips_weak: bool) -> Iterator[Candidate[Sequence[OutputSide]]]:
    inertia = wanted = 0.0
    for unit_inertia, springs in _sizes(cams[0][0]):
        # A unit no lighter than the last one tried needs at least that one's setting.
        if skips_weak and unit_inertia >= inertia and not within(wanted, springs[-1].trip_max):
            continue
        sides = _built(cams, springs[-1])
        inertia, wanted = unit_inertia, _hardest(sides).trip.wanted.value
        if (model := _spring_for(springs, wanted, may_raise=False)) is not springs[-1]:
            sides = _built(cams, model)
        in_range = _hardest(sides).trip.unraised_range_check()
        yield (
            _candidate(sides)
            if in_range.status != "fail"
            else Candidate(model.model, sides, [in_range])
        )


def _raised(cams: Cams, *, skips_weak: bool) -> Iterator[Candidate[Sequence[OutputSide]]]:
    """Every size is tried, since a weak one may be the nearest miss."""
    for _, springs in _sizes(cams[0][0]):
        hardest = _hardest(_built(cams, springs[-1]))
        may_raise = not hardest.plan.is_set_by_job
        model = _spring_for(springs, hardest.trip.wanted.value, may_raise=may_raise)
        yield _candidate(_built(cams, model))


def _sizes(case: Case) -> Iterator[tuple[float, Sequence[Limiter]]]:
    """Yields each size's inertia and springs, smallest first."""
    assert case.limiter_site is not None
    plan = case.limiter_site.plan
    for unit, springs in units_with_springs(case.catalog, plan.series.series):
        if plan.named is None:
            yield unit.inertia_kgm2 or 0, springs
        elif any(spring is plan.named for spring in springs):
            yield unit.inertia_kgm2 or 0, [plan.named]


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
    sides = [side if side.limiter is hardest else _set_like(side, hardest) for side in sides]
    checks = [
        check
        for side, limiter in zip(sides, _limiters(sides), strict=True)
        for check in assigned(limiter.rating_checks, limiter.table, Event.RUNNING, side.case.name)
    ]
    drawback = None if hardest.fastening.is_listed else _UNLISTED
    return Candidate(hardest.model.model, sides, checks, drawback)


def _set_like(side: OutputSide, hardest: TorqueLimiter) -> OutputSide:
    """Nobody sets the limiter again between cases, so the hardest case's setting holds in all."""
    setting = hardest.trip.setting.value
    if side.limiter is None or side.limiter.trip.setting.value == setting:
        return side
    case = side.case.with_choices(
        {"limiter.trip_torque_nm": setting, "limiter.service_factor": None}
    )
    return build_output_side(case, side.indexer.cam if side.indexer else None, hardest.model)

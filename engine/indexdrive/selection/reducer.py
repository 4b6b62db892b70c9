"""Choosing the size of the worm reducer, and with it the limiter."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from typing import NamedTuple

from indexdrive.core.candidates import Candidate, best, reasons, until_unbeatable
from indexdrive.core.checks import Check, failures
from indexdrive.core.figures import once
from indexdrive.core.findings import Alternative, Findings
from indexdrive.core.key_rules import one_of
from indexdrive.core.pausing import pause
from indexdrive.core.text import Text
from indexdrive.drive.analysis import Analysis, analyse
from indexdrive.drive.build import (
    build_cam,
    build_drive,
    build_reducer,
    named_gear,
    require_keys_with_effect,
    worm_speed,
)
from indexdrive.drive.case import Case
from indexdrive.drive.drive import CamDrive
from indexdrive.drive.findings import depends_on_reducer
from indexdrive.parts.motion.takt import aimed_rpm
from indexdrive.parts.reducer import sizes as reducer_sizes
from indexdrive.parts.reducer.code import no_such_ratio
from indexdrive.parts.reducer.rows import Reducer, ReducerRatio
from indexdrive.selection.effort import Effort
from indexdrive.selection.limiter import OutputSides, select_limiter

_UNTRIED = Text("is larger, so it was not tried")


class Selected(NamedTuple):
    analyses: Sequence[Analysis]  # of the same drive in each case
    checks: Sequence[Check]  # of all cases
    findings: Findings  # why the other sizes lost


class _Trial:
    """One reducer in every case. Its events are checked only when asked for."""

    def __init__(self, sides: OutputSides, gear: ReducerRatio | None) -> None:
        pause()
        self.sides = sides
        drives = [build_drive(side.case, side, build_reducer(side, gear)) for side in sides.sides]
        if isinstance(drives[0], CamDrive):
            require_keys_with_effect(drives[0])
        self.analyses = [analyse(drive) for drive in drives]
        self.is_complete = False

    @once
    def checks(self) -> list[Check]:
        return [check for each in self.analyses for check in each.checks(each.normal_events())]

    def rating_failures(self) -> list[Check]:
        drives = (each.drive for each in self.analyses if isinstance(each.drive, CamDrive))
        return [check for drive in drives for check in failures(drive.reducer.rating_checks())]

    def complete(self) -> None:
        for analysis in () if self.is_complete else self.analyses:
            self.checks += analysis.checks(analysis.mid_index_events())
        self.is_complete = True

    def candidate(self, size: str) -> Candidate[_Trial]:
        return Candidate(size, self, list(filter(depends_on_reducer, self.checks)))

    def selected(self, findings: Findings) -> Selected:
        self.complete()
        found = self.sides.reasons()
        found.add(findings)
        return Selected(self.analyses, self.checks, found)


def analyses_of_named(cases: Sequence[Case]) -> list[Analysis]:
    """Returns the reducer and the limiter that the cases name, at one setting in them all."""
    gear = named_gear(cases[0])
    cams = [(case, build_cam(case, gear)) for case in cases]
    return _Trial(select_limiter(cams, with_alternatives=False), gear).analyses


def select_parts(cases: Sequence[Case], effort: Effort, cam_rpm: float | None = None) -> Selected:
    """Chooses the reducer and the limiter that the job leaves open.

    `cam_rpm` sets the cam's speed, in place of the speed that the job would give it.
    """
    follows_motor = cam_rpm is None and bool(cases[0].job.reducer and worm_speed(cases[0]))

    # The actual ratio differs with the size, and so may the speed that the limiter is chosen for.
    @cache
    def output_sides(gear: ReducerRatio | None) -> OutputSides:
        cams = [(case, build_cam(case, gear, cam_rpm)) for case in cases]
        return select_limiter(cams, with_alternatives=effort.with_alternatives)

    if cases[0].job.reducer is None:
        return _Trial(output_sides(None), None).selected(Findings())
    found = Findings()
    gears = list(_gears(cases[0], found))
    by_ratio: dict[float, ReducerRatio] = {}

    def tried(gears: Iterable[ReducerRatio]) -> Iterator[Candidate[_Trial]]:
        for gear in gears:
            alike = by_ratio.setdefault(gear.actual_ratio, gear) if follows_motor else None
            trial = _Trial(output_sides(alike), gear)
            # Only an alternative must say which of all its checks fails worst.
            if not effort.with_alternatives and (failed := trial.rating_failures()):
                yield Candidate(gear.size, trial, failed)
                continue
            if trial.candidate(gear.size).passes:
                trial.complete()
            yield trial.candidate(gear.size)

    candidates = until_unbeatable(tried(gears))
    is_simulated = bool(cases[0].load)
    if effort.with_alternatives and (effort.with_limits or not is_simulated):
        candidates += tried(gears[len(candidates) :])
    if not any(candidate.passes for candidate in candidates):
        for candidate in candidates:
            candidate.item.complete()
        candidates = [candidate.item.candidate(candidate.model) for candidate in candidates]
    chosen = best(candidates)
    found.add(reasons("reducer", chosen, candidates, is_named=cases[0].reducer.size is not None))
    found.alternatives += (
        Alternative("reducer", gear.size, "not checked", _UNTRIED)
        for gear in gears[len(candidates) :]
    )
    return chosen.item.selected(found)


def _gears(case: Case, found: Findings) -> Iterator[ReducerRatio]:
    """Yields the job's ratio in each size that may serve. `found` gets why the others cannot."""
    catalog, keys, indexer = case.catalog, case.reducer, case.indexer_row
    sizes = reducer_sizes.sizes_to_try(catalog, keys, indexer)
    if keys.size is None and indexer is not None:
        found.alternatives += (
            Alternative("reducer", size.size, "fail", reducer_sizes.sizes_taken(indexer))
            for size in reducer_sizes.all_sizes(catalog)
            if not reducer_sizes.takes(indexer, size)
        )
    ratio = keys.ratio or _default_ratio(case, sizes)
    if keys.ratio is None:
        found.defaults["reducer.ratio"] = found.choices["reducer.ratio"] = ratio
    reducer_sizes.require_ratio(catalog, sizes, ratio)
    for size in (row.size for row in sizes):
        if gear := reducer_sizes.gear_of(catalog, size, ratio):
            yield gear
        else:
            reason = no_such_ratio(catalog, size, ratio)
            found.alternatives.append(Alternative("reducer", size, "fail", reason))


def _default_ratio(case: Case, sizes: Sequence[Reducer]) -> float:
    speed = worm_speed(case)
    if speed is None or case.cam is None:
        raise one_of("reducer.ratio", "reducer.motor_rpm")
    wanted = speed.value / aimed_rpm(case.takt, case.cam.keys)
    return reducer_sizes.nearest_ratio(case.catalog, sizes, wanted)

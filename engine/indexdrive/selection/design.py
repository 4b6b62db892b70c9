"""A job's best drive, the others that really differ, and what to change if there is none."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any, NamedTuple

from indexdrive.core.checks import failures
from indexdrive.core.errors import InputError
from indexdrive.core.figures import symbol
from indexdrive.core.findings import Findings
from indexdrive.core.key_rules import given_keys
from indexdrive.core.keys import LARGEST
from indexdrive.core.notices import Notice, NoticeKind
from indexdrive.core.quantity import INERTIA
from indexdrive.core.text import Text
from indexdrive.drive.case import Case
from indexdrive.drive.job import Job
from indexdrive.parts.indexer.rated_cam import cam_to_keep
from indexdrive.parts.indexer.ratings import offered_ratings
from indexdrive.parts.indexer.rows import IndexerRating
from indexdrive.parts.limiter.fastening import JOINTS
from indexdrive.parts.motion.takt import CYCLE_KEYS, is_steep, strokes
from indexdrive.selection import wording
from indexdrive.selection.effort import Effort
from indexdrive.selection.headroom import limit_figure
from indexdrive.selection.margins import (
    HIGHER_SETTINGS,
    NO_MARGIN,
    OWN_RATINGS,
    Margin,
    margin_findings,
    margins_to_try,
    may_raise_setting,
)
from indexdrive.selection.nearest import nearest_option
from indexdrive.selection.option import Option, choices
from indexdrive.selection.search import Passing, Search, best_of
from indexdrive.selection.solver import Outcome, first_passing
from indexdrive.selection.space import ANGLES, Space, motion_of
from indexdrive.selection.stopping import is_drive_named

MOST_OTHERS = 3
_STEP, _STEPS = 1.4, 9  # of the search for a change that gives a drive
_NEAR = 2  # steps of rank, within which another drive is worth listing
_STEEP = Text(
    "The output turns farther than the cam in each move. Such a cam may not be made: ask the maker."
)
_NO_DRIVE = Text("No drive passes every check. The nearest is shown.")
_NAMED_DRIVE_FAILS = Text(
    "The parts that the job names fail. To choose them again, remove the reducer's size and ratio, "
    "the motor's power and drive, and [belt]."
)
_SHORTEST_MOVE = symbol("t_index_fit", "s", Text("Shortest move for which there is a drive"))
_MOST_INERTIA = symbol("J_fit", INERTIA, Text("Most load inertia for which there is a drive"))


_Found = tuple[Search, Passing | None]
_Find = Callable[[Sequence[Case], bool], _Found]  # given the cases, and whether to keep to ratings


class Design(NamedTuple):
    choices: Sequence[dict[str, Any]]  # for each case, by dotted key
    findings: Findings


def is_open(job: Job) -> bool:
    """Times, or a motor's supply, ask for a design. Any other job is checked as it stands."""
    if job.motion is None:
        return False
    has_supply = job.motor is not None and bool(given_keys(job.motor, ("supply_hz", "rpm")))
    return has_supply or bool(given_keys(job.motion, ("index_time_s", *CYCLE_KEYS)))


def design(cases: Sequence[Case], effort: Effort) -> Design:
    found, job, motion = Findings(), cases[0].job, motion_of(cases[0])
    search, best = _search(cases, found, _best)
    option = best.option if best else _nearest(search)
    chosen = [choices(case.job, option, number) for number, case in enumerate(cases)]
    if job.has_reducer:
        found.checked["drive"] = wording.name(job, option)
    angle = chosen[0].get("motion.index_angle_deg")
    if angle and not motion.index_angles_deg and not search.space.rated:
        question = Text("Whether an index angle of {angle}° is made", angle=angle)
        found.questions.append(("indexer", question))
        if motion.cam_rpm is None:
            found.defaults["motion.index_angles_deg"] = list(ANGLES)
        if is_steep(motion, angle):
            found.warnings.append(Notice(NoticeKind.MARGIN, _STEEP))
    if best is None and is_drive_named(cases[0]) and job.motor is not None:
        found.warnings += [_NAMED_DRIVE_FAILS, *_why_cases_conflict(cases)]
        return Design(chosen, found)
    if best is None:
        found.warnings += [_NO_DRIVE, *_why_cases_conflict(cases)]
        if effort.with_limits and job.load is not None:
            found.add(_least_changes(cases))
        return Design(chosen, found)
    named = [case.with_choices(own) for case, own in zip(cases, best.choices, strict=True)]
    found.add(
        margin_findings(named, option.layout.cam.frame if search.margin.has_reserve else None)
    )
    if effort.with_alternatives and "limiter.model" in best.choices[0]:
        found.alternatives += search.builder.other_limiters(option.layout)
    if effort.with_alternatives and job.has_reducer:
        found.alternatives += (wording.alternative(job, best, o) for o in _others(search, best))
    return Design(best.choices, found)


def _best(cases: Sequence[Case], rated: bool) -> _Found:
    """Finds the best drive that has the whole margin, or else as much of it as any drive has."""
    whole, *lesser = margins_to_try(cases)
    search, best = best_of(_searches(cases, whole, rated))
    if best is not None or not lesser:
        return search, best
    search, best = _any(cases, rated)  # It is quicker to find that there is no drive at all.
    for margin in lesser if best else ():
        search, best = best_of(_searches(cases, margin, rated))
        if best is not None:
            break
    return search, best


def _any(cases: Sequence[Case], rated: bool, like: Passing | None = None) -> _Found:
    searches = _searches(cases, NO_MARGIN, rated)
    found = ((search, best) for search in searches[::-1] if (best := search.any_passing(like)))
    return next(found, (searches[0], None))


def _searches(cases: Sequence[Case], margin: Margin, rated: bool) -> list[Search]:
    """A limiter that no stop may trip is tried at higher settings too."""
    factors = (None, *HIGHER_SETTINGS) if may_raise_setting(cases) else (None,)
    return [Search(cases, margin._replace(limiter_factor=each), rated=rated) for each in factors]


def _search(cases: Sequence[Case], found: Findings, find: _Find) -> _Found:
    """Looks among the rated indexers first, if there are any."""
    job, catalog, model = cases[0].job, cases[0].catalog, cases[0].job.indexer.model
    offered = () if job.indexer.existing else offered_ratings(catalog)
    rows = catalog[IndexerRating].where(model=model) if model else offered
    has_own_ratings = given_keys(job.indexer, ("rated_torque_nm", "dynamic_torque_nm"))
    if cam_to_keep(job.indexer) and (on_rated_cam := _search_rated_cam(cases, find)):
        return on_rated_cam
    if rows and job.load is not None and not has_own_ratings:
        search, best = find(cases, True)
        # A named indexer that fails where it is rated must not pass by losing its ratings.
        if best or (model and _can_give_times(search)):
            return search, best
        if model is None:
            found.warnings.append(Text("No indexer that your catalog rates serves this job."))
    Space(cases).require_cam()
    return find(cases, False)


def _search_rated_cam(cases: Sequence[Case], find: _Find) -> _Found | None:
    """Keeps to the cam of the job's own rating. Returns None if that cam cannot give the times."""
    search, best = find(cases, True)
    if best:
        return search, best
    if not _can_give_times(search):
        return None
    # A drive that is a little faster than the rating needs a new rating, but does not fail.
    faster = find([case.with_choices({"indexer.rated_rpm": math.inf}) for case in cases], True)
    return faster if faster[1] else (search, None)


def _can_give_times(search: Search) -> bool:
    space = search.space
    return any(cam.can_give_times for kind in space.kinds() for cam in space.cams(kind.mode))


def _why_cases_conflict(cases: Sequence[Case]) -> Iterator[Text]:
    """One fixed ratio cannot serve two supplies, and seldom two cycles."""
    first = cases[0]
    if first.motor_drive in ("direct", "belt") or first.motor.existing or first.job.gearbox:
        for case in cases[1:] if first.motor_drive != "inverter" else ():
            is_alike = (case.motor, case.takt) == (first.motor, first.takt)
            if not is_alike and case.job.belt == first.job.belt:
                yield Text(
                    "The case “{name}” has another supply or other times. It may need pulleys of "
                    'its own, or motor.drive = "inverter".',
                    name=case.name,
                )


def _nearest(search: Search) -> Option:
    """A limiter that no size suits, or a weak indexer, says nothing against the other parts."""
    nearest, cases = nearest_option(search), search.cases
    failed = list(failures(search.builder.checks(nearest)))
    if any(
        c.kind in JOINTS or (c.part == "limiter" and not c.kind.is_across_parts) for c in failed
    ):
        cases = [case.without_limiter() for case in cases]
    own_ratings = [OWN_RATINGS[check.kind] for check in failed if check.kind in OWN_RATINGS]
    indexer = cases[0].job.indexer
    if keys := own_ratings if indexer.model else given_keys(indexer, own_ratings):
        ample = {f"indexer.{key}": LARGEST for key in keys}
        cases = [case.with_choices(ample) for case in cases]
    found = None if cases is search.cases else _best(cases, search.space.rated)[1]
    return found.option if found else nearest


def _others(search: Search, best: Passing) -> Iterator[Passing]:
    """Yields the best drives that run, turn the worm or stop in another way."""
    seen = {wording.way_of_driving(best.option)}
    search.is_wanted = lambda option: wording.way_of_driving(option) not in seen
    while len(seen) <= MOST_OTHERS and (other := search.next_best(best.rank.steps + _NEAR)):
        if search.is_wanted(other.option):
            seen.add(wording.way_of_driving(other.option))
            yield other


def _least_changes(cases: Sequence[Case]) -> Findings:
    """Finds the slower move, and the lighter load, for which there is a drive.

    The other cases are changed in the same proportion as the first.
    """
    found, first = Findings(), cases[0]
    move, cycle, inertia = first.takt.move, first.takt.cycle, first.driven.inertia.value
    note = Text("the least change that gives a drive")

    def slower(time: float) -> Sequence[Case]:
        return [_with_slower_move(case, time / (move or 1)) for case in cases]

    def lighter(less: float) -> Sequence[Case]:
        return [case.with_inertia(case.driven.inertia.value * less / inertia) for case in cases]

    if move and cycle and (time := _least_change(slower, move, _STEP)):
        found.figures.append(limit_figure(_SHORTEST_MOVE, time, note))
        text = Text(
            "There is a drive for a move of {move} s, in a cycle of {cycle} s.",
            move=time,
            cycle=cycle + strokes(motion_of(first)) * (time - move),
        )
        found.warnings.append(text)
    if less := _least_change(lighter, inertia, 1 / _STEP):
        found.figures.append(limit_figure(_MOST_INERTIA, less, note))
        text = Text(
            "There is a drive for {percent}% of the inertia: {inertia} kg·m² at the indexer.",
            percent=math.floor(100 * less / inertia),
            inertia=less,
        )
        found.warnings.append(text)
    return found


def _with_slower_move(case: Case, factor: float) -> Case:
    """The dwell stays as long as it was."""
    move, cycle = case.takt.move or 0, case.takt.cycle or 0
    times: dict[str, Any] = dict.fromkeys(f"motion.{key}" for key in ("cam_rpm", *CYCLE_KEYS))
    longer = cycle + strokes(motion_of(case)) * move * (factor - 1)
    return case.with_choices(
        times | {"motion.index_time_s": move * factor, "motion.cycle_time_s": longer}
    )


def _least_change(
    changed: Callable[[float], Sequence[Case]], start: float, step: float
) -> float | None:
    latest: Passing | None = None

    def trial(figure: float) -> Outcome:
        nonlocal latest
        try:
            _, passing = _search(changed(figure), Findings(), partial(_any, like=latest))
        except InputError as error:
            return Outcome(error.text)
        latest = passing or latest
        return Outcome(None if passing else _NO_DRIVE)

    figures = [start]
    for _ in range(_STEPS):
        figures.append(float(f"{figures[-1] * step:.2g}"))
    return first_passing(trial, start, figures[1:], digits=2)

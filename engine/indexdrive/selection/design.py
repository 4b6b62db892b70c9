"""A job's best drive, the others that really differ, and what to change if there is none."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from typing import Any, NamedTuple

from indexdrive.core.checks import failures
from indexdrive.core.errors import InputError
from indexdrive.core.figures import symbol
from indexdrive.core.findings import Findings
from indexdrive.core.key_rules import given_keys
from indexdrive.core.quantity import INERTIA
from indexdrive.core.text import Text
from indexdrive.drive.case import Case
from indexdrive.drive.job import Job
from indexdrive.parts.indexer.rated_cam import cam_to_keep
from indexdrive.parts.indexer.ratings import offered_ratings
from indexdrive.parts.indexer.rows import IndexerRating
from indexdrive.parts.motion.takt import CYCLE_KEYS, strokes
from indexdrive.selection import wording
from indexdrive.selection.effort import Effort
from indexdrive.selection.headroom import limit_figure
from indexdrive.selection.nearest import nearest_option
from indexdrive.selection.option import Option, choices
from indexdrive.selection.search import Passing, Search
from indexdrive.selection.solver import Outcome, first_passing
from indexdrive.selection.space import ANGLES, Kind, motion_of

MOST_OTHERS = 3
_STEP, _STEPS = 1.4, 9  # of the search for a change that gives a drive
_USUAL_FRICTION = 0.25  # of the rest of Tc; 16.7 of 68.8 N·m in the reducer catalog's 1-4-3 (8)
_NO_DRIVE = Text("No drive passes every check. The nearest is shown.")
_SHORTEST_MOVE = symbol("t_index_fit", "s", Text("Shortest move for which there is a drive"))
_MOST_INERTIA = symbol("J_fit", INERTIA, Text("Most load inertia for which there is a drive"))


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
    search, best = _search(cases, found)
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
    if best is None:
        found.warnings += [_NO_DRIVE, *_why_cases_conflict(cases)]
        if effort.with_limits and job.load is not None:
            found.add(_least_changes(cases))
    elif job.has_reducer:
        found.warnings += _friction_warning(search, best, effort)
        others = islice(_others(search, best), MOST_OTHERS if effort.with_alternatives else 0)
        found.alternatives += (wording.alternative(job, best, other) for other in others)
    return Design(chosen, found)


def _search(
    cases: Sequence[Case], found: Findings, find: Callable[[Search], Passing | None] = Search.best
) -> tuple[Search, Passing | None]:
    """Looks among the rated indexers first, if there are any."""
    job, catalog, model = cases[0].job, cases[0].catalog, cases[0].job.indexer.model
    offered = () if job.indexer.existing else offered_ratings(catalog)
    rows = catalog[IndexerRating].where(model=model) if model else offered
    has_own_ratings = given_keys(job.indexer, ("rated_torque_nm", "dynamic_torque_nm"))
    if cam_to_keep(job.indexer) and (on_rated_cam := _search_rated_cam(cases, find)):
        return on_rated_cam
    if rows and job.load is not None and not has_own_ratings:
        search = Search(cases, rated=True)
        if best := find(search):
            return search, best
        # A named indexer that fails where it is rated must not pass by losing its ratings.
        if model and _can_give_times(search):
            return search, None
        if model is None:
            found.warnings.append(Text("No indexer that your catalog rates serves this job."))
    search = Search(cases)
    search.space.require_cam()
    return search, find(search)


def _search_rated_cam(
    cases: Sequence[Case], find: Callable[[Search], Passing | None]
) -> tuple[Search, Passing | None] | None:
    """Keeps to the cam of the job's own rating. Returns None if that cam cannot give the times."""
    search = Search(cases, rated=True)
    if best := find(search):
        return search, best
    if not _can_give_times(search):
        return None
    # A drive that is a little faster than the rating needs a new rating, but does not fail.
    faster = Search(
        [case.with_choices({"indexer.rated_rpm": math.inf}) for case in cases], rated=True
    )
    return (faster, best) if (best := find(faster)) else (search, None)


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


def _friction_warning(search: Search, best: Passing, effort: Effort) -> Iterator[Text]:
    """Parts that are chosen for a camshaft without friction may leave no room for any."""
    indexer = best.reducer.indexer if best.reducer else None
    if indexer is None or not indexer.friction.missing or indexer.keys.cam_torque_nm is not None:
        return
    usual = float(f"{_USUAL_FRICTION * indexer.cam_torque.value:.2g}")
    cases = [case.with_choices({"indexer.cam_friction_nm": usual}) for case in search.cases]
    with_friction = Search(cases, rated=search.space.rated)
    if (failure := next(failures(with_friction.builder.checks(best.option)), None)) is None:
        return
    text = Text(
        "Get indexer.cam_friction_nm before you order. At {torque} N·m, in proportion to the "
        "catalog's example, these parts fail: {check}.",
        torque=usual,
        check=failure.name,
    )
    if effort.with_limits and (other := with_friction.best()):
        name = wording.described(search.cases[0].job, other.option)
        text = Text("{why} The drive is then {name}.", why=text, name=name)
    yield text


def _nearest(search: Search) -> Option:
    """A limiter that no size suits says nothing against the rest of the drive."""
    nearest = nearest_option(search)
    failed = failures(search.builder.checks(nearest))
    if any(check.part == "limiter" and not check.kind.is_across_parts for check in failed):
        without = [case.without_limiter() for case in search.cases]
        if found := Search(without, rated=search.space.rated).best():
            return found.option
    return nearest


def _others(search: Search, best: Passing) -> Iterator[Passing]:
    """Yields the best of each other kind; and then of the same kind, stopped by other means."""
    kinds, layout = search.space.kinds(), best.option.layout
    kind = Kind(layout.cam.mode, layout.drive)
    yield from filter(None, map(search.best_of, kinds[kinds.index(kind) + 1 :]))
    if (how := wording.stopper(best.option)) is not None:
        yield from filter(
            None, [search.best_of(kind, lambda other: wording.stopper(other) is not how)]
        )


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
    def trial(figure: float) -> Outcome:
        try:
            _, passing = _search(changed(figure), Findings(), Search.any_passing)
        except InputError as error:
            return Outcome(error.text)
        return Outcome(None if passing else _NO_DRIVE)

    figures = [start]
    for _ in range(_STEPS):
        figures.append(float(f"{figures[-1] * step:.2g}"))
    return first_passing(trial, start, figures[1:], digits=2)

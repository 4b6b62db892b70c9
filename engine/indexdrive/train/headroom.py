"""How far speed and inertia may rise with the chosen parts; or, if none fit, what would."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from typing import NamedTuple

from indexdrive.core.errors import InputError
from indexdrive.core.glossary.checks import CHECKS
from indexdrive.core.glossary.sources import WHOLE_TRAIN
from indexdrive.core.text import Text, three_digits
from indexdrive.formulas import timing
from indexdrive.parts.limiter.rows import Limiter
from indexdrive.train.assembly import size_train
from indexdrive.train.chain import Chain
from indexdrive.train.indexer import FIGURES
from indexdrive.working import Working

_LONGEST_JUMP = 2.0
_FARTHEST = 300  # times the job's own figure
_STEP = 1.15  # of the search for a speed that fits
_STEPS = 20
_ANGLE_STEP = 5
_BUSY = Text("the time that the cam takes to start, turn and stop")
_UNRATED = Text("the indexer's catalog figures end there")


class Outcome(NamedTuple):
    obstacle: str | Text | None  # a check's id, or a refusal's text
    shares: Mapping[str, float]  # each check's utilisation


Trial = Callable[[float], Outcome]


def add_headroom(working: Working, loaded: Working, chain: Chain) -> dict[str, str]:
    """`loaded` holds the load alone. Returns the id of the check that sets each limit."""
    pinned = _pinned(chain, working)._replace(is_study=True)
    passing = {check.id for check in working.checks if check.status == "pass"}

    def at_speed(rpm: float) -> Outcome:
        return _outcome(loaded.branch(), pinned._replace(study_rpm=rpm), working, passing)

    def at_inertia(inertia: float) -> Outcome:
        sheet = loaded.branch()
        sheet.values["J"] = sheet.values["J"]._replace(value=inertia)
        return _outcome(sheet, pinned, working, passing)

    limits = {}
    for symbol, start, trial in (("N_limit", "N", at_speed), ("J_limit", "J", at_inertia)):
        if found := _last_passing(trial, working[start], _shares(working)):
            value, obstacle = found
            cause = CHECKS[obstacle].name if isinstance(obstacle, str) else obstacle
            working.put(symbol, value, WHOLE_TRAIN, Text("limited by: {cause}", cause=cause))
            limits[symbol] = obstacle if isinstance(obstacle, str) else ""
    _add_shortest_cycle(working, loaded, pinned, passing)
    return limits


def _add_shortest_cycle(working: Working, loaded: Working, chain: Chain, passing: set[str]) -> None:
    """A cam that runs on must turn faster for it. One that stops keeps its move, and rests less."""
    if not chain.stops_often and "N_limit" in working:
        note = working.values["N_limit"].note
        working.derive("t_cycle_limit", timing.turn_time, WHOLE_TRAIN, rpm="N_limit", note=note)
    if not chain.stops_often or chain.takt.cycle is None:
        return
    duty = replace(chain.job.duty, starts_per_hour=None, duty_percent=None)
    rested = chain._replace(job=replace(chain.job, duty=duty), study_rpm=working["N"])
    # The cam cannot start before it has stopped.
    busy = three_digits(working.or_zero("t_busy") or working["t_turn"], math.ceil)

    def at_rate(rate: float) -> Outcome:
        if 60 / rate < busy:
            return Outcome(_BUSY, {})
        takt = chain.takt._replace(cycle=60 / rate)
        return _outcome(loaded.branch(), rested._replace(takt=takt), working, passing)

    found: tuple[float, str | Text] | None = 60 / busy, _BUSY
    if at_rate(60 / busy / (1 + 1e-9)).obstacle is not None:
        found = _last_passing(
            at_rate, 60 / working["t_cycle"], _shares(working), (60 / busy, _BUSY)
        )
    if found is not None:
        cause = CHECKS[found[1]].name if isinstance(found[1], str) else found[1]
        cycle = min(working["t_cycle"], three_digits(60 / found[0], math.ceil))
        note, start = Text("limited by: {cause}", cause=cause), working.values.get("t_busy")
        is_rough = start is None or start.estimated or bool(start.lacks)
        working.put("t_cycle_limit", cycle, WHOLE_TRAIN, note, estimated=is_rough)


def _pinned(chain: Chain, working: Working) -> Chain:
    job, plan = chain.job, chain.limiter
    if job.reducer is not None:
        ratio = job.reducer.ratio or working.defaults["reducer.ratio"]
        assert isinstance(ratio, int | float)
        reducer = replace(job.reducer, size=working.checked["reducer"], ratio=ratio)
        job = replace(job, reducer=reducer)
    if plan is not None:
        plan = replace(plan, pinned=chain.catalog[Limiter].get(working.checked["limiter"]))
    return chain._replace(job=job, limiter=plan)


def _outcome(sheet: Working, chain: Chain, sized: Working, passing: Iterable[str] = ()) -> Outcome:
    sheet.tries_all = False
    try:
        size_train(sheet, chain)
    except InputError as error:
        return Outcome(error.text, {})
    if failures := sheet.failures():
        return Outcome(failures[0].id, _shares(sheet))
    # A catalog's figures hold for one cam and up to one speed. Losing them is no way to pass.
    if any(_knows(sized, each) and not _knows(sheet, each) for each in FIGURES):
        return Outcome(_UNRATED, {})
    lost = (each.id for each in sheet.checks if each.status != "pass" and each.id in passing)
    return Outcome(next(lost, None), _shares(sheet))


def _shares(sheet: Working) -> dict[str, float]:
    return {check.id: share for check in sheet.checks if (share := check.utilisation)}


def _knows(sheet: Working, symbol: str) -> bool:
    return symbol in sheet and not sheet.values[symbol].lacks


def _last_passing(
    trial: Trial,
    start: float,
    shares: Mapping[str, float],
    beyond: tuple[float, str | Text | None] = (math.inf, None),
) -> tuple[float, str | Text] | None:
    """The highest figure of three digits that passes, found by following the utilisations."""
    good, (bad, obstacle) = start, beyond
    last, figure, misses = (start, shares), start * 1.1, 0
    while good < _FARTHEST * start:
        figure = max(three_digits(figure, math.floor), _next_up(good))
        if figure >= bad:
            if obstacle is not None and _next_up(good) >= bad:
                return good, obstacle
            figure = three_digits(bad * (1 - 1e-6), math.floor)
        outcome = trial(figure)
        if outcome.obstacle is None:
            good = figure
        else:
            bad, obstacle = figure, outcome.obstacle
        figure, last = _first_full(*last, figure, outcome.shares), (figure, outcome.shares)
        # A table's row ends with a step, which no curve foretells.
        misses += obstacle is not None
        if obstacle is not None and (misses > 4 or not good * 0.99 < figure < bad):
            figure = math.sqrt(good * bad)
        figure = min(figure, good * _LONGEST_JUMP)
    return None


def _next_up(figure: float) -> float:
    return three_digits(figure * (1 + 1e-6), math.ceil)


def _first_full(
    one: float, shares: Mapping[str, float], other: float, others: Mapping[str, float]
) -> float:
    """Where the first check reaches its limit, if each grows as a power of the figure."""
    reach = math.inf
    for check_id in shares.keys() & others.keys():
        if shares[check_id] > 0 and others[check_id] > 0 and one != other:
            power = math.log(others[check_id] / shares[check_id]) / math.log(other / one)
            if power > 1e-3:
                reach = min(reach, -math.log(others[check_id]) / power)
    return other * math.exp(min(reach, 10))


def add_nearest_fit(working: Working, loaded: Working, chain: Chain) -> None:
    chain = chain._replace(is_study=True)

    def fits_at(rpm: float) -> bool:
        return not _outcome(loaded.branch(), chain._replace(study_rpm=rpm), working).obstacle

    rpm, note = working["N"], Text("the nearest at which no check fails")
    # A drive that merely misses the speed asked for is told so by that check.
    for step in () if fits_at(rpm) else (s for n in range(1, _STEPS) for s in (-n, n)):
        if fits_at(good := rpm * _STEP**step):
            bad = good * _STEP ** -math.copysign(1, step)
            while abs(bad - good) > 2e-4 * good:
                middle = (good + bad) / 2
                good, bad = (middle, bad) if fits_at(middle) else (good, middle)
            tidy = three_digits(good, math.floor if step < 0 else math.ceil)
            speed = working.put("N_fit", tidy if fits_at(tidy) else good, WHOLE_TRAIN, note)
            working.warnings.append(Text("At a cam speed of {rpm} rpm no check fails.", rpm=speed))
            break
    angles = sorted(range(_ANGLE_STEP, 361, _ANGLE_STEP), key=lambda a: abs(a - working["theta"]))
    for angle in angles:
        job = replace(chain.job, motion=replace(chain.motion, index_angle_deg=angle))
        if not _outcome(loaded.branch(), chain._replace(job=job), working).obstacle:
            working.put("theta_fit", angle, WHOLE_TRAIN, note)
            working.warnings.append(
                Text("With an index angle of {angle}° no check fails.", angle=angle)
            )
            break

"""Works through the chain from the load to the motor, and settles what each element owes."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache

from indexdrive.checking import Owed
from indexdrive.choosing.candidates import Candidate, choose, tried
from indexdrive.core.text import Text
from indexdrive.drive.result import Alternative
from indexdrive.parts.reducer.rows import Reducer, ReducerRatio
from indexdrive.train import (
    belt,
    clutch_brake,
    cycle,
    dwell,
    indexer,
    mid_index,
    motion,
    motor,
    motor_heat,
    specification,
    vibration,
    weight,
)
from indexdrive.train.chain import Chain, Element
from indexdrive.train.duty import add_duty
from indexdrive.train.limiter import advice, protection
from indexdrive.train.limiter import choice as limiter
from indexdrive.train.reducer import choice as reducers
from indexdrive.train.reducer import rating as reducer
from indexdrive.train.reducer.factor import add_duty_factors
from indexdrive.working import Working

# The reducer and all that differs with it, but for the simulations in mid-index.
_DRIVING: tuple[Element, ...] = (
    reducer,
    motor,
    belt,
    clutch_brake,
    dwell,
    motor_heat,
    cycle,
    protection,
)
_IN_MID_INDEX: tuple[Element, ...] = (mid_index, weight)
_UNTRIED = Text("is larger, so it was not tried")


def owed(chain: Chain) -> list[Owed]:
    """Every check that the result will have."""
    elements: list[Element] = [indexer, *_DRIVING, *_IN_MID_INDEX]
    return [*limiter.owed(chain), *(each for element in elements for each in element.owed(chain))]


def size_train(working: Working, chain: Chain) -> Chain:
    """`working` holds the load, as the indexer feels it. Returns the chain with its reducer."""
    if chain.job.reducer is None:
        working.adopt(driven_part(working, chain, None))
        _work(working, chain, [*_DRIVING, *_IN_MID_INDEX])
    else:
        chain = _size_with_reducer(working, chain)
    if not chain.is_study:
        cycle.advise(working, chain)
        advice.advise(working, chain)
        vibration.advise(working, chain)
        specification.order(working, chain)
    return chain


def _size_with_reducer(working: Working, chain: Chain) -> Chain:
    gears = reducers.candidates(working, chain)

    # The actual ratio differs with the size, and so may the speed at which all else is sized.
    @cache
    def driven_at(ratio: float | None) -> Working:
        return driven_part(working, chain, ratio)

    def try_gear(row: Reducer, gear: ReducerRatio) -> Candidate[tuple[Chain, Working]]:
        fitted = chain._replace(fitted=(row, gear))
        driven = driven_at(gear.actual_ratio if motion.follows_motor(chain) else None)
        candidate = Candidate(row.size, (fitted, driven), driven.branch())
        _work(candidate.trial, fitted, _DRIVING)
        # The simulations are spared a size that has lost already.
        if candidate.passes and not (chain.is_study and candidate.trial.failures()):
            _work(candidate.trial, fitted, _IN_MID_INDEX)
        else:
            spared.append(candidate)
        return candidate

    spared: list[Candidate[tuple[Chain, Working]]] = []
    decided = Working()
    decided.tries_all = working.tries_all and not (chain.is_quick and any(mid_index.owed(chain)))
    candidates = tried(decided, (try_gear(*each) for each in gears))
    for each in () if chain.is_study or any(each.passes for each in candidates) else spared:
        _work(each.trial, each.item[0], _IN_MID_INDEX)
    chosen = choose(decided, "reducer", candidates, pinned=chain.reducer.size is not None)
    decided.alternatives += [
        Alternative("reducer", row.size, "not checked", _UNTRIED)
        for row, _ in gears[len(candidates) :]
    ]
    fitted, driven = chosen.item
    working.adopt(driven)
    working.adopt(decided)
    motion.advise(working, fitted)
    if chosen.passes and not chain.is_study:
        reducers.order(working, fitted)
    return fitted


def driven_part(loaded: Working, chain: Chain, ratio: float | None) -> Working:
    """All that is the same for every reducer of this actual ratio."""
    working = loaded.branch()
    if chain.job.motion is not None:
        motion.add_speed(working, chain, ratio)
        duty = add_duty(working, chain)
        indexer.add_figures(working, chain)
    # A limiter on the output adds its own inertia to what the indexer turns.
    on_output = chain.limiter is not None and chain.limiter.joint == "output"
    if on_output:
        limiter.size_limiter(working, chain)
    _work(working, chain, [indexer])
    if chain.limiter is not None and not on_output:
        limiter.size_limiter(working, chain)
    if chain.job.reducer is not None:
        add_duty_factors(working, chain.catalog, duty, chain.reducer)
    return working


def _work(working: Working, chain: Chain, elements: Sequence[Element]) -> None:
    for element in elements:
        element.work(working, chain)
        working.settle(element.owed(chain))
        if chain.is_study and working.failures():
            return

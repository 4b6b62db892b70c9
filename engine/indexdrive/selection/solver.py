"""The one search for a limit: how far a figure may go before a check fails."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping
from typing import NamedTuple

from indexdrive.core.checks import CheckKind
from indexdrive.core.text import Text

_MOST_MISSES = 4  # after so many, guessing from the utilisations gives way to halving


class Outcome(NamedTuple):
    """Of one trial. The utilisations, by check, only help to guess the next figure to try."""

    obstacle: CheckKind | Text | None
    utilisations: Mapping[str, float] = {}


class Limit(NamedTuple):
    figure: float
    obstacle: CheckKind | Text

    @property
    def cause(self) -> Text:
        return self.obstacle.name if isinstance(self.obstacle, CheckKind) else self.obstacle


Trial = Callable[[float], Outcome]
_Point = tuple[float, Mapping[str, float]]


def last_passing(
    trial: Trial,
    start: float,
    end: float | Limit,
    utilisations: Mapping[str, float] | None = None,
    *,
    digits: int = 3,
    longest_step: float = math.inf,
) -> Limit | None:
    """Returns the last round figure that passes, on the way from `start`, which does, to `end`.

    `end` is a `Limit` if it is known to fail. The result is None if all passes as far as `end`.

    >>> too_fast = Text("given")
    >>> last_passing(lambda rpm: Outcome(too_fast if rpm > 87.654 else None), 50, 1000).figure
    87.6
    """
    bad, obstacle = end if isinstance(end, Limit) else (end, None)
    side = 1 if bad > start else -1
    good, last, misses = start, (start, utilisations or {}), 0
    guess = math.sqrt(start * bad) if obstacle else start * 1.1**side or 1.0
    while side * (nearest := _next_round(good, side, digits)) < side * bad:
        farthest = _next_round(bad, -side, digits)
        figure = sorted((nearest, _rounded(guess, -side, digits), farthest))[1]
        outcome = trial(figure)
        if outcome.obstacle is None:
            good = figure
        else:
            bad, obstacle, misses = figure, outcome.obstacle, misses + 1
        point = figure, outcome.utilisations
        guess, last = _first_full(last, point, side), point
        # A table's row ends with a step, which no curve foretells.
        is_between = side * good * 0.99**side < side * guess < side * bad
        if obstacle is not None and (misses > _MOST_MISSES or not is_between):
            guess = math.sqrt(good * bad) or bad / 100
        elif not side * guess > side * good * 0.99**side:
            guess = good * 4**side
        guess = sorted((good / longest_step, guess, good * longest_step if good else math.inf))[1]
    return None if obstacle is None else Limit(good, obstacle)


def first_passing(
    trial: Trial, failing: float, figures: Iterable[float], digits: int
) -> float | None:
    """Returns the round figure nearest to `failing` that passes, looking among `figures` in turn.

    The figures may lie on both sides of `failing`.
    """
    tried = {1: failing, -1: failing}
    for figure in figures:
        side = 1 if figure > failing else -1
        if trial(figure).obstacle is None:
            end = Limit(tried[side], Text("given"))
            found = last_passing(trial, figure, end, digits=digits)
            return found.figure if found else figure
        tried[side] = figure
    return None


def _first_full(last: _Point, point: _Point, side: int) -> float:
    """Returns where the first check reaches its limit, if each follows a power of the figure."""
    (one, shares), (other, others) = last, point
    reaches = []
    for check in shares.keys() & others.keys():
        before, now = shares[check], others[check]
        if min(before, now) <= 0 or (now - before) * (other - one) * side <= 1e-7 * abs(
            other - one
        ):
            continue
        if one:
            power = math.log(now / before) / math.log(other / one)
            reaches.append(other * math.exp(max(-10, min(-math.log(now) / power, 10))))
        else:  # No power leads away from 0, so a straight line must serve.
            reaches.append(other * (1 - before) / (now - before))
    return min(reaches, key=lambda figure: side * figure, default=math.nan)


def _rounded(figure: float, side: int, digits: int) -> float:
    """Rounds up or down to so many significant digits."""
    if not 0 < figure < math.inf:
        return figure
    exponent = math.floor(math.log10(figure)) - digits + 1
    steps = round(figure / 10.0**exponent, 9)
    return float(f"{math.ceil(steps) if side > 0 else math.floor(steps)}e{exponent}")


def _next_round(figure: float, side: int, digits: int) -> float:
    return _rounded(figure * (1 + side * 1e-6) or 1e-9, side, digits)

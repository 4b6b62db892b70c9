"""The drive that comes nearest to passing, for a job that no drive passes."""

from __future__ import annotations

import math
from bisect import insort
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from typing import TypeVar

from indexdrive.core.checks import Check, failures
from indexdrive.parts.reducer.worm import SPEED
from indexdrive.selection.builder import DriveBuilder
from indexdrive.selection.option import Layout, Option
from indexdrive.selection.search import Search
from indexdrive.selection.space import Kind

Item = TypeVar("Item")

_LAYOUTS = 4  # the least overloaded ones, which are checked in full
_SPEED_WEIGHT = 4  # A worm that is too fast is further from a drive than one that is overloaded.


def nearest_option(search: Search) -> Option:
    """Returns the option whose failures are least severe. `search.best` has found no drive."""
    options = [(0.0, option) for option in _least_loaded(search)]
    options += (
        (_severity([failure]), option)
        for option, failure in search.misses
        if len(option.stopping.reducer) <= 1  # A cure that does not cure would only confuse.
    )
    return _least(options, lambda option: _severity(search.builder.checks(option)), 1)[0]


def _least_loaded(search: Search) -> Iterator[Option]:
    """Yields the layouts that come nearest to the times and the ratings, each with a motor."""
    space, builder = search.space, search.builder
    found = [
        (max(layout.miss, 1), kind, layout)
        for kind in space.kinds()
        for size in space.sizes
        for layout in space.layouts_for(kind, size, space.motors[-1])
    ]
    least_miss = min(miss for miss, _, _ in found)
    timely = [
        (_overload(builder.reducer_checks(layout)), (kind, layout))
        for miss, kind, layout in found
        if miss == least_miss
    ]
    for kind, layout in _least(timely, partial(_overload_with_jam, builder), _LAYOUTS):
        options = list(space.options(kind, layout.reducer, partial(_is_layout, layout)))
        strong_enough = (option for option in options if _is_strong_enough(builder, option))
        largest = (option for option in options if option.motor is options[-1].motor)
        if option := next(strong_enough, None) or next(largest, None):
            yield option


def _least(
    bounded: Sequence[tuple[float, Item]], measure: Callable[[Item], float], count: int
) -> list[Item]:
    """Returns the `count` items that measure least, the earlier of equal items first.

    Each item comes with a lower bound of its measure, which spares measuring most items.

    >>> _least([(0, "three"), (1, "one"), (2, "two"), (9, None)], len, 2)
    ['one', 'two']
    """
    measured: list[tuple[float, int]] = []
    for bound, number in sorted((bound, number) for number, (bound, _) in enumerate(bounded)):
        if len(measured) >= count and (bound, number) > measured[count - 1]:
            break
        insort(measured, (measure(bounded[number][1]), number))
    return [bounded[number][1] for _, number in measured[:count]]


def _overload_with_jam(builder: DriveBuilder, candidate: tuple[Kind, Layout]) -> float:
    _, layout = candidate
    checks = list(builder.reducer_checks(layout))
    for analysis in builder.analyses(Option(layout)):
        checks += analysis.checks(filter(None, [analysis.jam]))
    return _overload(checks)


def _overload(checks: Iterable[Check]) -> float:
    """Returns how far a layout is from its ratings. 1 if it is within them."""
    load = speed = 1.0
    for failure in failures(checks):
        if failure.kind is SPEED:
            speed = max(speed, failure.utilisation or 1)
        else:
            load = max(load, failure.utilisation or 1)
    return load * speed**_SPEED_WEIGHT


def _severity(checks: Iterable[Check]) -> float:
    return sum(math.log(max(1.01, failure.utilisation or 2)) for failure in failures(checks))


def _is_strong_enough(builder: DriveBuilder, option: Option) -> bool:
    return not any(check.kind.measures_strength for check in failures(builder.motor_checks(option)))


def _is_layout(wanted: Layout, layout: Layout, _: object) -> bool:
    return layout is wanted

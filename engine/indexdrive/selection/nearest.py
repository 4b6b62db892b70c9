"""The drive that comes nearest to passing, for a job that no drive passes."""

from __future__ import annotations

import math
from bisect import insort
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import groupby, islice
from typing import TypeVar

from indexdrive.core.checks import Check, failures
from indexdrive.selection.builder import DriveBuilder
from indexdrive.selection.option import Layout, Option
from indexdrive.selection.search import Search
from indexdrive.selection.space import Kind, Space

Item = TypeVar("Item")

_LAYOUTS = 4  # the least overloaded for each mode of the cam, which are checked in full
_MOTORS = 2  # for each of them, since a motor that can run the drive may yet fail to start it


def nearest_option(search: Search) -> Option:
    """Returns the option whose failures are least severe. `search` has found no drive."""
    options = [(0.0, option) for option in _least_loaded(search)]
    options += (
        (_severity([failure]), option)
        for option, failure in search.misses
        if len(option.stopping.reducer) <= 1  # A cure that does not cure would only confuse.
    )
    return _least(options, lambda option: _severity(search.builder.checks(option)), 1)[0]


def _least_loaded(search: Search) -> Iterator[Option]:
    """Yields the layouts that come nearest to the ratings, each with a motor."""
    builder, kinds = search.builder, _nearest_to_speeds(search.space)
    for _, layouts in groupby(kinds, key=lambda layout: layout.cam.mode):
        bounded = [(_overload(builder.reducer_checks(layout)), layout) for layout in layouts]
        for layout in _least(bounded, partial(_overload_with_jam, builder), _LAYOUTS):
            yield from _with_enough_motor(builder, search.space.options(kinds[layout], layout))


def _with_enough_motor(builder: DriveBuilder, options: Iterable[Option]) -> list[Option]:
    """Returns the options with the smallest motors that suffice, or else with the largest."""
    firsts = list(options)
    strong_enough = (option for option in firsts if _is_strong_enough(builder, option))
    return list(islice(strong_enough, _MOTORS)) or firsts[-1:]


def _nearest_to_speeds(space: Space) -> dict[Layout, Kind]:
    """Returns the layouts that miss the times least, and then the worm's highest speed.

    A worm that is too fast has no ratings to fail, and so would only seem to be near.
    """
    kinds = {
        layout: kind
        for kind in space.kinds()
        for size in space.sizes
        for layout in space.layouts(kind, size, space.motors[-1])
    }
    misses = {layout: (max(layout.miss, 1), max(layout.overspeed, 1)) for layout in kinds}
    least = min(misses.values())
    nearest = [layout for layout in kinds if misses[layout] == least]
    drawback = min(layout.cam.drawback for layout in nearest)
    return {layout: kinds[layout] for layout in nearest if layout.cam.drawback == drawback}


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


def _overload_with_jam(builder: DriveBuilder, layout: Layout) -> float:
    checks = list(builder.reducer_checks(layout))
    for analysis in builder.analyses(Option(layout)):
        checks += analysis.checks(filter(None, [analysis.jam]))
    return _overload(checks)


def _overload(checks: Iterable[Check]) -> float:
    """Returns the highest utilisation of the checks that fail. 1 if none fails."""
    return max((failure.utilisation or 1 for failure in failures(checks)), default=1)


def _severity(checks: Iterable[Check]) -> float:
    return sum(math.log(max(1.01, failure.utilisation or 2)) for failure in failures(checks))


def _is_strong_enough(builder: DriveBuilder, option: Option) -> bool:
    return not any(check.kind.measures_strength for check in failures(builder.motor_checks(option)))

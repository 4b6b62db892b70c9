"""A belt's pulleys: those that a job gives, and a pair for a ratio."""

from __future__ import annotations

import math
from bisect import bisect_left, bisect_right
from dataclasses import replace
from functools import lru_cache
from typing import Any, NamedTuple

from indexdrive.catalog.store import Catalog
from indexdrive.core.key_rules import given_keys, need, refuse_unused
from indexdrive.parts.belt.keys import Belt, BeltKind
from indexdrive.parts.belt.rows import TimingPulley, VPulley

_CLOSE = 0.005  # a smaller pair is worth this much more error


class Pair(NamedTuple):
    ratio: float  # motor speed over worm speed
    diameter: float  # of the worm's pulley
    keys: tuple[tuple[str, Any], ...]


def belt_kind(belt: Belt) -> BeltKind:
    by_diameter, by_teeth = ("motor_pulley_mm", "worm_pulley_mm"), ("motor_teeth", "worm_teeth")
    kind = belt.kind or ("v_belt" if given_keys(belt, by_diameter) else "timing_belt")
    unused = (*by_teeth, "pitch_mm") if kind == "v_belt" else by_diameter
    refuse_unused(belt, "belt", unused, f'kind = "{kind}"')
    return kind


def diameters(belt: Belt | None) -> tuple[float, float] | None:
    """Returns those of the motor's pulley and the worm's, in mm, if both are known."""
    if belt is None:
        return None
    if belt.motor_teeth and belt.worm_teeth:
        module = need(belt, "belt", "pitch_mm") / math.pi
        return belt.motor_teeth * module, belt.worm_teeth * module
    if belt.motor_pulley_mm and belt.worm_pulley_mm:
        return belt.motor_pulley_mm, belt.worm_pulley_mm
    return None


def pulleys_for(
    catalog: Catalog, belt: Belt, least_mm: float, ratios: tuple[float, float, float]
) -> Pair | None:
    """The smallest pair near the middle one of `ratios`, within the outer two if there is one."""
    pairs, found = _pairs(catalog, belt, least_mm)
    low, aim, high = ratios
    near = pairs[
        bisect_left(found, max(low, aim / 1.04)) : bisect_right(found, min(high, aim * 1.04))
    ]
    at = bisect_left(found, aim)
    near = near or [each for each in pairs[max(at - 1, 0) : at + 1] if low <= each.ratio <= high]
    return min(
        near or pairs[max(at - 1, 0) : at + 1],
        key=lambda each: (max(_CLOSE, abs(math.log(each.ratio / aim))), each.diameter),
        default=None,
    )


@lru_cache(maxsize=1024)
def fitted_belt(belt: Belt, pair: Pair) -> Belt:
    return replace(belt, **dict(pair.keys))


@lru_cache(maxsize=64)
def _pairs(catalog: Catalog, belt: Belt, least_mm: float) -> tuple[list[Pair], list[float]]:
    """By ratio. A small pulley on the worm pulls hard, so it has at least `least_mm`."""
    kind = belt_kind(belt)
    if given := diameters(belt):
        return [Pair(given[1] / given[0], given[1], ())], [given[1] / given[0]]
    listed: dict[float | None, list[float]] = {}
    if kind == "v_belt":
        names = "motor_pulley_mm", "worm_pulley_mm"
        listed[None] = [row.diameter_mm for row in catalog[VPulley]]
    else:
        names = "motor_teeth", "worm_teeth"
        for row in catalog[TimingPulley]:
            listed.setdefault(row.pitch_mm, []).append(row.teeth)
        if belt.pitch_mm is not None:
            usual = next(iter(listed.values()))
            listed = {belt.pitch_mm: listed.get(belt.pitch_mm, usual)}
    on_motor, on_worm = (getattr(belt, name) for name in names)
    pairs = sorted(
        Pair(
            large / small,
            diameter,
            (("kind", kind), ("pitch_mm", pitch), *zip(names, (small, large), strict=True)),
        )
        for pitch, sizes in listed.items()
        for small in ([on_motor] if on_motor else sizes)
        for large in ([on_worm] if on_worm else sizes)
        if (diameter := large * (pitch / math.pi if pitch else 1)) >= least_mm or on_worm
    )
    return pairs, [each.ratio for each in pairs]

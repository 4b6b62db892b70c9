"""The space that solids sweep as they turn about the axis, and what they hit on the way."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from freecad.indexdrive.measuring.cross_checking.sections import sides_at
from freecad.indexdrive.measuring.integrating.rays import shared_volume
from freecad.indexdrive.measuring.kinds import Array, Progress
from freecad.indexdrive.measuring.turning.layout import Member

_LEVELS = (np.arange(8) + 0.5037) / 8  # Just off the middles, where symmetrical parts have edges.
_RADII = (np.arange(48) + 0.5) / 48
_GRAZE_MM, _GRAZE_SHARE = 0.5, 0.01  # of the radius, which covers the error of the facets
_MOST_STEPS = 90
_LEAST_HIT_MM3 = 5.0


class Sweep:
    """A solid's surface passes through the same rings about the axis as its inside does."""

    def __init__(self, members: Iterable[Member]) -> None:
        # Like solids on one circle sweep the same ring.
        distinct = {
            (*np.round([*each.span, each.reach, each.offset], 1), each.body.piece): each
            for each in members
        }
        self._members = list(distinct.values())
        self._spans = np.array([each.span for each in self._members]).reshape(-1, 2)
        self._reaches = np.array([each.reach for each in self._members])

    def share_of(self, member: Member) -> float:
        """Returns how much of the ring that this solid would sweep is swept already, 0 to 1."""
        own, swept = self._own_and_swept(member, *member.span)
        return float((own & swept).sum() / max(own.sum(), 1))

    def greatest_share_of(self, member: Member) -> float:
        """Returns the same share at the level where it is greatest.

        A thin star wheel sweeps little of a tall bottle, but all of the bottle at its own level.
        """
        shares = [0.0]
        for low, high in np.unique(self._spans.clip(*member.span).round(1), axis=0).tolist():
            own, swept = self._own_and_swept(member, low, high)
            shares.append(float((own & swept).sum() / max(own.sum(), 1)))
        return max(shares)

    def _own_and_swept(self, member: Member, low: float, high: float) -> tuple[Array, Array]:
        """Returns, by level and radius, where the solid would sweep and where the others do."""
        nowhere = np.zeros(0, bool), np.zeros(0, bool)
        is_level = (self._spans[:, 0] < high - _GRAZE_MM) & (self._spans[:, 1] > low + _GRAZE_MM)
        if high - low < _GRAZE_MM / 10 or not is_level.any():
            return nowhere
        levels = low + _LEVELS * (high - low)
        inner, outer, level = _rings(member, levels)
        if not len(level):
            return nowhere
        radii = inner.min() + _RADII * (outer.max() - inner.min())
        own, swept = _cells(inner, outer, level, radii), np.zeros((len(levels), len(radii)), bool)
        for index in np.flatnonzero(is_level & (self._reaches > inner.min())).tolist():
            if self._members[index] is not member:
                swept |= _cells(*_rings(self._members[index], levels), radii, is_trimmed=True)
        return own, swept


def hits(
    turning: Sequence[Member], standing: Sequence[Member], angle: float, progress: Progress
) -> Iterator[tuple[Member, Member]]:
    """Yields each standing solid that is hit within `angle` radians, with the solid that hits it.

    In less than a whole turn, solids that overlap as drawn count only if the overlap grows.
    """
    for done, obstacle in enumerate(standing):
        progress(done, len(standing))
        level = [
            each
            for each in turning
            if min(each.span[1], obstacle.span[1]) - max(each.span[0], obstacle.span[0]) > _GRAZE_MM
        ]
        hitter = next((each for each in level if _runs_into(each, obstacle, angle)), None)
        if hitter is not None:
            yield obstacle, hitter


def _runs_into(moving: Member, obstacle: Member, angle: float) -> bool:
    low = max(moving.span[0], obstacle.span[0])
    levels = low + _LEVELS * (min(moving.span[1], obstacle.span[1]) - low)
    inner, outer, level = _rings(moving, levels)
    fixed = _rings(obstacle, levels)
    if not len(level) or not len(fixed[2]) or outer.max() <= fixed[0].min():
        return False
    radii = np.linspace(max(inner.min(), fixed[0].min()), min(outer.max(), fixed[1].max()), 200)
    if not (_cells(inner, outer, level, radii, is_trimmed=True) & _cells(*fixed, radii)).any():
        return False
    if abs(angle) >= math.tau:
        return True
    widths = [np.ptp(each.facets[..., :2], axis=(0, 1)).min() for each in (moving, obstacle)]
    steps = min(_MOST_STEPS, math.ceil(abs(angle) * radii.max() / max(min(widths) / 2, 1)) + 1)
    at_rest = shared_volume(moving.facets, obstacle.facets)
    for turned in np.linspace(0, angle, steps + 1)[1:].tolist():
        cos, sin = math.cos(turned), math.sin(turned)
        facets = moving.facets @ np.array(((cos, sin, 0), (-sin, cos, 0), (0, 0, 1)))
        if shared_volume(facets, obstacle.facets) > 1.1 * at_rest + _LEAST_HIT_MM3:
            return True
    return False


def _rings(member: Member, levels: Array) -> tuple[Array, Array, Array]:
    """For each side of its sections: the least and greatest radius, and which level it is at."""
    sides, level = sides_at(member.facets, levels)
    start, step = sides[:, 0], sides[:, 1] - sides[:, 0]
    nearest = (-(start * step).sum(axis=1) / (step**2).sum(axis=1).clip(1e-12)).clip(0, 1)
    inner = np.linalg.norm(start + nearest[:, None] * step, axis=1)
    return inner, np.linalg.norm(sides, axis=2).max(axis=1, initial=0), level


def _cells(
    inner: Array, outer: Array, level: Array, radii: Array, *, is_trimmed: bool = False
) -> Array:
    """By level and radius, whether the solid sweeps there. Trimming drops what only grazes."""

    def covered(at: Array) -> Array:
        steps = np.zeros((len(_LEVELS), len(at) + 1), int)
        np.add.at(steps, (level, np.searchsorted(at, inner)), 1)
        np.add.at(steps, (level, np.searchsorted(at, outer)), -1)
        return steps.cumsum(axis=1)[:, :-1] > 0

    if not is_trimmed:
        return covered(radii)
    graze = np.maximum(_GRAZE_MM, _GRAZE_SHARE * radii)
    return covered(radii - graze) & covered(radii) & covered(radii + graze)

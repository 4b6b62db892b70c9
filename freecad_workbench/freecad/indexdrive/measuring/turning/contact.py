"""Which solids touch, judged by their facets. The kernel's own distance takes far too long."""

from __future__ import annotations

from collections.abc import Sequence

import FreeCAD
import numpy as np

from freecad.indexdrive.measuring.integrating import moments
from freecad.indexdrive.measuring.integrating.boxes import cutting_pairs, placed_boxes
from freecad.indexdrive.measuring.integrating.pieces import PieceCache
from freecad.indexdrive.measuring.kinds import Array, Progress
from freecad.indexdrive.measuring.turning.bodies import KERNEL_ERRORS, Body

GAP_MM = 0.45  # A fit's clearance is contact. A running clearance of 0.5 mm is not.

_FACET_ERROR_MM = 3.0  # Below this clearance, the facets of a large bore may reach its shaft.
_SIMPLE_FACES = 60
_PAIRS_AT_ONCE, _TESTS_AT_ONCE, _DEEPEST = 40_000, 256, 14


class Contacts:
    """The answers are kept in the cache, by the two solids and their relative placement."""

    def __init__(self, bodies: Sequence[Body], cache: PieceCache, progress: Progress) -> None:
        self._bodies, self._known, self._progress = bodies, cache.contacts, progress
        self._low, self._high = placed_boxes(
            np.array([each.piece.box for each in bodies]), np.array([b.matrix for b in bodies])
        )
        self._index = {each: index for index, each in enumerate(bodies)}
        self._answers: dict[tuple[int, int, float], bool] = {}
        self._near: dict[Body, list[Body]] = {each: [] for each in bodies}
        pairs, self.is_complete = cutting_pairs(self._low - GAP_MM / 2, self._high + GAP_MM / 2)
        for a, b in pairs.tolist():
            self._near[bodies[a]].append(bodies[b])
            self._near[bodies[b]].append(bodies[a])

    def near(self, body: Body, gap: float = GAP_MM) -> list[Body]:
        """Returns the solids whose upright boxes come within `gap` of its own."""
        if gap == GAP_MM and self.is_complete:
            return self._near[body]
        own = self._index[body]
        meets = (self._low <= self._high[own] + gap) & (self._high >= self._low[own] - gap)
        return [self._bodies[i] for i in np.flatnonzero(meets.all(axis=1)).tolist() if i != own]

    def touch(self, a: Body, b: Body, gap: float = GAP_MM) -> bool:
        first, second = sorted((self._index[a], self._index[b]))
        if (first, second, gap) not in self._answers:
            self._progress(min(len(self._answers), len(self._bodies)), len(self._bodies))
            a, b = sorted((a, b), key=_order)
            self._answers[first, second, gap] = self._touch(a, b, gap)
        return self._answers[first, second, gap]

    def _touch(self, a: Body, b: Body, gap: float) -> bool:
        b_in_a = np.linalg.solve(a.matrix, b.matrix)
        key = (
            a.piece,
            b.piece,
            (np.append(b_in_a, (gap, a.is_trifle, b.is_trifle)).round(4) + 0.0).tobytes(),
        )
        if key not in self._known:
            own_gap = gap / moments.volume_scale(a.matrix) ** (1 / 3)
            moved = moments.placed_points(b_in_a, b.facets)
            touches = facets_touch(a.facets, moved, own_gap)
            self._known[key] = touches and not (gap == GAP_MM and _runs_clear(a, b, b_in_a))
        return self._known[key]


def facets_touch(first: Array, second: Array, gap: float) -> bool:
    """Returns whether two sets of triangles come within about `gap` of each other."""
    lows = [each.min(axis=1) - gap / 2 for each in (first, second)]
    highs = [each.max(axis=1) + gap / 2 for each in (first, second)]
    everywhere = np.full(3, -np.inf), np.full(3, np.inf)
    waiting = [(np.arange(len(first)), np.arange(len(second)), *everywhere, 0)]
    while waiting:
        a, b, low, high, depth = waiting.pop()
        for _ in range(2):  # Each set narrows the region in which the other matters.
            if len(a) and len(b):
                low = np.maximum(low, np.maximum(lows[0][a].min(axis=0), lows[1][b].min(axis=0)))
                high = np.minimum(high, np.minimum(highs[0][a].max(0), highs[1][b].max(axis=0)))
                a = a[((lows[0][a] <= high) & (highs[0][a] >= low)).all(axis=1)]
                b = b[((lows[1][b] <= high) & (highs[1][b] >= low)).all(axis=1)]
        if not (len(a) and len(b)) or (low > high).any():
            continue
        if len(a) * len(b) > _PAIRS_AT_ONCE and depth < _DEEPEST:
            is_cut = np.arange(3) == (high - low).argmax()
            middle = (low + high) / 2
            waiting.append((a, b, np.where(is_cut, middle, low), high, depth + 1))
            waiting.append((a, b, low, np.where(is_cut, middle, high), depth + 1))
            continue
        meets = (lows[0][a, None] <= highs[1][b]) & (highs[0][a, None] >= lows[1][b])
        rows, columns = np.nonzero(meets.all(axis=2))
        for start in range(0, len(rows), _TESTS_AT_ONCE):
            some = slice(start, start + _TESTS_AT_ONCE)
            if _any_close(first[a[rows[some]]], second[b[columns[some]]], gap):
                return True
    return False


def _any_close(a: Array, b: Array, gap: float) -> bool:
    """Two triangles are apart if some direction separates them: a normal, or across two edges."""
    edges = [each[:, (1, 2, 0)] - each for each in (a, b)]
    normals = np.stack([np.cross(each[:, 0], each[:, 1]) for each in edges], axis=1)
    is_close = ~_are_separated(a, b, normals, gap)
    if not is_close.any():
        return False
    a, b, normals, own, other = (each[is_close] for each in (a, b, normals, *edges))
    directions = [
        np.cross(own[:, :, None], other[:, None]).reshape(-1, 9, 3),
        np.cross(normals[:, :1], own),
        np.cross(normals[:, 1:], other),
    ]
    return not _are_separated(a, b, np.concatenate(directions, axis=1), gap).all()


def _are_separated(a: Array, b: Array, directions: Array, gap: float) -> Array:
    one, other = (directions @ each.swapaxes(1, 2) for each in (a, b))
    apart = np.maximum(one.min(axis=2) - other.max(axis=2), other.min(axis=2) - one.max(axis=2))
    return (apart > gap * np.linalg.norm(directions, axis=2) + 1e-9).any(axis=1)


def _runs_clear(a: Body, b: Body, b_in_a: Array) -> bool:
    """Returns whether a shaft passes through a bore with a clearance that the facets hide."""
    if not all(0 < each.piece.face_count <= _SIMPLE_FACES for each in (a, b)):
        return False
    has_clearance = any(
        GAP_MM < bore.radius - shaft.radius < _FACET_ERROR_MM
        and shaft.radius > 20
        and shaft.is_on(bore.axis)
        for inner, outer in ((a, b), (b, a))
        for shaft in inner.cylinders
        for bore in (outer.cylinders if shaft.is_outer else ())
        if not bore.is_outer
    )
    if not has_clearance:
        return False
    try:
        moved = b.piece.solid.copy()
        moved.transformShape(FreeCAD.Matrix(*b_in_a.ravel().tolist()), True, True)
        return bool(a.piece.solid.distToShape(moved)[0] > GAP_MM)
    except KERNEL_ERRORS:
        return False


def _order(body: Body) -> tuple[float, int]:
    """The larger solid keeps its own coordinates, so that the fewer facets are moved."""
    return -len(body.facets), id(body.piece)

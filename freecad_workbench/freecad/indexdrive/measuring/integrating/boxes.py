"""Which of many boxes cut into each other, without trying every pair."""

from __future__ import annotations

import numpy as np

from freecad.indexdrive.measuring.kinds import Array

MOST_PAIRS = 500_000
_TOUCHING_MM = 1e-4
_CHILDREN = np.array(((0, 0), (0, 1), (1, 0), (1, 1)))


def placed_boxes(boxes: Array, matrices: Array) -> tuple[Array, Array]:
    """The low and high corners of the upright boxes that hold these, once placed."""
    turns = matrices[:, :3, :3]
    middles = np.einsum("nij,nj->ni", turns, boxes.mean(axis=1)) + matrices[:, :3, 3]
    halves = np.einsum("nij,nj->ni", np.abs(turns), (boxes[:, 1] - boxes[:, 0]) / 2)
    return middles - halves, middles + halves


def cutting_pairs(low: Array, high: Array) -> tuple[Array, bool]:
    """Rows of two indices, the lesser first, and whether none was dropped for the limit.

    Neighbours are boxed in twos, those in twos again, and so on. The search goes back down.
    """
    if len(low) < 2:
        return np.empty((0, 2), int), True
    order = _neighbourly_order((low + high) / 2)
    nowhere = np.full((2 ** (len(order) - 1).bit_length() - len(order), 3), np.inf)
    levels = [(np.concatenate([low[order], nowhere]), np.concatenate([high[order], -nowhere]))]
    while len(levels[-1][0]) > 2:
        low, high = levels[-1]
        levels.append((np.minimum(low[::2], low[1::2]), np.maximum(high[::2], high[1::2])))
    pairs, is_complete = np.zeros((1, 2), int), True
    for low, high in reversed(levels):
        a, b = (2 * pairs[:, None] + _CHILDREN).reshape(-1, 2).T
        cuts = a <= b
        for lows, highs in zip(low.T, high.T, strict=True):
            cuts &= np.minimum(highs[a], highs[b]) - np.maximum(lows[a], lows[b]) > _TOUCHING_MM
        is_complete &= bool(cuts.sum() <= MOST_PAIRS)
        pairs = np.column_stack([a[cuts], b[cuts]])[:MOST_PAIRS]
    pairs = np.sort(order[pairs[pairs[:, 0] < pairs[:, 1]]], axis=1)
    return pairs[np.lexsort(pairs.T[::-1])], is_complete


def _neighbourly_order(points: Array) -> Array:
    """Along a Z-order curve, which interleaves the bits of the coordinates."""
    points = points - points.min(axis=0)
    cells = (points / (points.max() or 1) * 0xFFFF).astype(np.int64)
    spread = sum(((cells >> bit) & 1) << (3 * bit) for bit in range(16))
    return np.argsort(spread @ np.array((1, 2, 4)), kind="stable")

"""Finds solids that share space, and so count twice.

Boxes sift the pairs. The kernel then intersects those that could matter most, up to a limit.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import FreeCAD
import numpy as np
import Part

from freecad.indexdrive.measuring import moments
from freecad.indexdrive.measuring.kinds import Array, Progress
from freecad.indexdrive.measuring.pieces import PieceCache, PlacedPiece
from indexdrive.text import Text

MOST_INTERSECTIONS = 200
_MOST_WARNINGS = 5
# Of the smaller solid's volume. Less is a press fit or rounding.
_NOTICEABLE_SHARE = 1e-3
# Of the total inertia: how much may hide in the pairs that go untested, without a word.
_UNTESTED_SHARE = 1e-3

UNTESTED = Text("Not every pair of parts could be tested for overlap. An overlap counts twice.")


class Solid(NamedTuple):
    label: str
    placed: PlacedPiece
    share: float  # Of the total inertia.


def overlap_warnings(solids: Sequence[Solid], cache: PieceCache, progress: Progress) -> list[Text]:
    solids = [each for each in solids if each.placed.piece.solid is not None]
    pairs = sorted(_candidates(solids), key=lambda pair: -min(pair[0].share, pair[1].share))
    shared: dict[tuple[str, ...], float] = defaultdict(float)
    untested: dict[int, float] = {}
    tested: set[object] = set()
    for done, (a, b) in enumerate(pairs):
        progress(done, len(pairs))
        relative = np.linalg.solve(a.placed.matrix, b.placed.matrix)
        key = a.placed.piece, b.placed.piece, (relative.round(6) + 0.0).tobytes()
        if key in tested or len(tested) < MOST_INTERSECTIONS:
            tested.add(key)
            if key not in cache.overlaps:
                cache.overlaps[key] = _common_volume(a.placed, b.placed, relative)
        volume = cache.overlaps[key] if key in tested else None
        if volume is None:
            lesser = min(a, b, key=lambda each: each.share)
            untested[id(lesser)] = lesser.share
        else:
            volume *= moments.volume_scale(a.placed.matrix)
            if volume > _NOTICEABLE_SHARE * min(a.placed.volume, b.placed.volume):
                shared[tuple(sorted((a.label, b.label)))] += volume
    worst = sorted(shared.items(), key=lambda item: -item[1])
    warnings = [_warning(labels, volume) for labels, volume in worst[:_MOST_WARNINGS]]
    if more := worst[_MOST_WARNINGS:]:
        warnings.append(Text("Smaller overlaps between other parts: {count}.", count=len(more)))
    return warnings + ([UNTESTED] if sum(untested.values()) > _UNTESTED_SHARE else [])


def _warning(labels: tuple[str, ...], volume: float) -> Text:
    first, second = labels
    if first == second:
        return Text(
            "Solids of “{part}” overlap each other by {volume} mm³, which counts twice.",
            part=first,
            volume=volume,
        )
    return Text(
        "“{first}” and “{second}” overlap by {volume} mm³, which counts twice.",
        first=first,
        second=second,
        volume=volume,
    )


def _candidates(solids: Sequence[Solid]) -> Iterator[tuple[Solid, Solid]]:
    """The pairs whose boxes cut into each other, by a sweep along the longest direction."""
    if len(solids) < 2:
        return
    boxes = np.array([_box(each.placed) for each in solids])
    along = int(np.ptp(boxes[:, 0], axis=0).argmax())
    order = boxes[:, 0, along].argsort(kind="stable")
    low, high = boxes[order, 0], boxes[order, 1]
    for i, end in enumerate(np.searchsorted(low[:, along], high[:, along])):
        depths = np.minimum(high[i], high[i + 1 : end]) - np.maximum(low[i], low[i + 1 : end])
        for j in np.flatnonzero((depths > 1e-4).all(axis=1)):
            first, second = sorted((order[i], order[i + 1 + j]))
            yield solids[first], solids[second]


def _box(placed: PlacedPiece) -> Array:
    corners = moments.placed_points(placed.matrix, placed.piece.corners)
    return corners.min(axis=0), corners.max(axis=0)


def _common_volume(a: PlacedPiece, b: PlacedPiece, relative: Array) -> float | None:
    """In the first piece's coordinates. None where the kernel fails."""
    try:
        moved = b.piece.solid.copy()
        moved.transformShape(FreeCAD.Matrix(*relative.ravel().tolist()), True, True)
        # Copies, because an intersection may widen its operands' tolerances.
        return abs(float(a.piece.solid.copy().common(moved).Volume))
    except (Part.OCCError, FreeCAD.Base.FreeCADError, ValueError, RuntimeError):
        return None

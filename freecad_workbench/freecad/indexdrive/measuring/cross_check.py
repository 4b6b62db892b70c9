"""A second figure for a part's inertia, by the catalog formulas, to set beside the measured one."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from freecad.indexdrive.measuring import moments
from freecad.indexdrive.measuring.envelope import envelope_of
from freecad.indexdrive.measuring.kinds import Array
from freecad.indexdrive.measuring.moments import M_PER_MM
from freecad.indexdrive.measuring.pieces import PlacedPiece
from freecad.indexdrive.measuring.recognition import Composite
from indexdrive.formulas import inertia
from indexdrive.measurement import Axis, CrossCheck
from indexdrive.text import Text

_OTHER_SHAPE = Text("no formula for this shape; a bound from its outer size")


def cross_check(
    pieces: Sequence[PlacedPiece], axis: Axis, density: float, known_mass: float | None
) -> CrossCheck:
    """For one copy of a part. A density that came from a known mass is not used: it rests on the
    kernel's volume, which is part of what is being checked."""
    found = [(each, each.piece.composite, _even_scale(each.matrix)) for each in pieces]
    covered = [(each, shape, scale) for each, shape, scale in found if shape and scale]
    others = [each for each, shape, scale in found if not (shape and scale)]
    if known_mass is not None:
        if others:
            reach = max(_reach(each, axis) for each in pieces) * M_PER_MM
            return CrossCheck(_OTHER_SHAPE, inertia.off_axis(0, known_mass, reach), True)
        density = known_mass / sum(s.volume * (k * M_PER_MM) ** 3 for _, s, k in covered)
    total = sum(_by_formula(each.matrix, shape, scale, axis) for each, shape, scale in covered)
    total += sum(_bound(each, axis) for each in others)
    name = _OTHER_SHAPE if others else _common_name([shape.name for _, shape, _ in covered])
    return CrossCheck(name, total * density * M_PER_MM**5, bool(others))


def added(checks: Sequence[CrossCheck]) -> CrossCheck:
    is_bound = any(each.is_upper_bound for each in checks)
    name = _OTHER_SHAPE if is_bound else _common_name([each.shape for each in checks])
    return CrossCheck(name, sum(each.inertia_kgm2 for each in checks), is_bound)


def _common_name(names: list[Text]) -> Text:
    return (
        names[0] if len({each.template for each in names}) == 1 else Text("several simple solids")
    )


def _even_scale(matrix: Array) -> float | None:
    """The scale of a matrix that keeps shapes; None if it would turn a circle into an ellipse."""
    squares = matrix[:3, :3].T @ matrix[:3, :3]
    square = float(squares[0, 0])
    is_even = np.abs(squares - square * moments.IDENTITY[:3, :3]).max() < 1e-7 * square
    return math.sqrt(square) if is_even else None


def _local_axis(matrix: Array, scale: float, axis: Axis) -> tuple[Array, Array]:
    turn = matrix[:3, :3].T / scale
    return turn @ (np.array(axis.point_mm) - matrix[:3, 3]) / scale, turn @ np.array(axis.direction)


def _by_formula(matrix: Array, shape: Composite, scale: float, axis: Axis) -> float:
    own = shape.about_centre(_local_axis(matrix, scale, axis)[1])
    offset = float(moments.distances(moments.placed_points(matrix, shape.centre), axis))
    return inertia.off_axis(own * scale**5, shape.volume * scale**3, offset)


def _bound(placed: PlacedPiece, axis: Axis) -> float:
    envelope, matrix = placed.piece.envelope, placed.matrix
    scale = _even_scale(matrix)
    if scale is None:
        envelope = envelope_of(*_placed_outline(placed))
        matrix, scale = moments.IDENTITY, 1.0
    point, direction = _local_axis(matrix, scale, axis)
    return min(body.about(point, direction) for body in envelope.bodies) * scale**5


def _reach(placed: PlacedPiece, axis: Axis) -> float:
    points, margin = _placed_outline(placed)
    return float(moments.distances(points, axis).max()) + margin


def _placed_outline(placed: PlacedPiece) -> tuple[Array, float]:
    envelope = placed.piece.envelope
    stretch = float(np.linalg.norm(placed.matrix[:3, :3], 2))
    return moments.placed_points(placed.matrix, envelope.points), envelope.margin * stretch

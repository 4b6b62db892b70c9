"""The axis that a picked shaft or table turns about."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from freecad.indexdrive.measuring.integrating import moments
from freecad.indexdrive.measuring.turning.bodies import Body, Cylinder, line
from freecad.indexdrive.measuring.turning.contact import Contacts
from indexdrive.surface.measuring import Axis

_SAME_SPREAD = 0.01
_MOST_LINES = 40


def axis_of(body: Body, contacts: Contacts | None = None) -> Axis | None:
    """Returns None where neither the solid nor the shafts that it touches show one axis.

    A round solid gives its own axis. Any other takes the line on which most round parts lie.
    """
    centre, size = moments.centre(body.moments), _gyration(body)
    lines = _lines(body.cylinders)
    for rim, arc in lines:
        is_rim = rim.is_outer and arc > 2 and rim.radius >= 0.9 * _gyration(body, rim.axis)
        if is_rim and moments.distances(centre, rim.axis) < rim.radius / 4:
            return tidy(rim.axis)
    symmetry = _symmetry_axis(body)
    neighbours = contacts.near(body)[:_MOST_LINES] if contacts else []
    beyond = (b for each in neighbours for b in (contacts.near(each) if contacts else ()))
    around = [each for each in dict.fromkeys([*neighbours, *beyond]) if each is not body]
    # The ends of each solid's cylinders.
    others = [np.array([c.ends for c in b.cylinders]) for b in around[:_MOST_LINES] if b.cylinders]

    # A square table turns about its centre. A square beam may hang beside its shafts' line.
    is_beam = symmetry is not None and _gyration(body, symmetry) < 0.5 * size
    weight, shafts = (0.5, around[:_MOST_LINES]) if is_beam else (3, neighbours)
    rounds = [axis for each in shafts if (axis := round_axis(each))]

    def support(axis: Axis) -> float:
        is_central = moments.distances(centre, axis) < size / 10
        is_symmetry = symmetry and abs(np.dot(axis.direction, symmetry.direction)) > 0.999
        is_own = any(each.is_on(axis) for each, _ in lines)
        coaxial = sum((moments.distances(ends, axis).max(axis=1) < 0.05).any() for ends in others)
        return float(coaxial + is_own / 2 + is_central * (1.25 + weight * bool(is_symmetry)))

    candidates: list[Axis] = []
    for axis in (*(each.axis for each, _ in lines), *rounds, *filter(None, [symmetry])):
        if not any(is_same_line(axis, each, size / 200) for each in candidates):
            candidates.append(axis)
    ranked = sorted(((support(each), each) for each in candidates), key=lambda each: -each[0])
    if not ranked or ranked[0][0] < 1.5 or (len(ranked) > 1 and ranked[1][0] == ranked[0][0]):
        return None
    return tidy(ranked[0][1])


def is_same_line(a: Axis, b: Axis, within_mm: float) -> bool:
    is_parallel = abs(np.dot(a.direction, b.direction)) > math.cos(math.radians(0.5))
    return bool(is_parallel and moments.distances(np.array(a.point_mm), b) < within_mm)


def tidy(axis: Axis) -> Axis:
    """Returns the same line, pointing the positive way, from its point nearest to the origin."""
    direction, point = np.array(axis.direction), np.array(axis.point_mm)
    direction *= np.sign(direction[np.abs(direction).argmax()])
    point = point - (point @ direction) * direction
    return line(point.round(6) + 0.0, direction.round(12) + 0.0)


def _lines(cylinders: Sequence[Cylinder]) -> list[tuple[Cylinder, float]]:
    """The widest face on each line, with the arc of all the faces of that radius. Widest first."""
    found: list[tuple[Cylinder, float]] = []
    for each in sorted(cylinders, key=lambda each: -each.radius)[: 4 * _MOST_LINES]:
        for index, (widest, arc) in enumerate(found):
            is_near = np.abs(np.cross(each.ends[0] - widest.ends[0], widest.axis.direction)).max()
            if is_near < 0.1 and each.is_on(widest.axis):
                found[index] = widest, arc + each.arc * (each.radius > widest.radius - 1e-3)
                break
        else:
            if len(found) == _MOST_LINES:
                break
            found.append((each, each.arc))
    return found


def round_axis(body: Body) -> Axis | None:
    """Returns the axis of a shaft or a disc. Its box tells, so the solid need not be meshed."""
    widest = max((c for c in body.cylinders if c.is_outer), key=lambda c: c.radius, default=None)
    width = np.median(np.ptp(body.piece.box, axis=0))
    return widest.axis if widest and widest.radius >= 0.35 * width else None


def _symmetry_axis(body: Body) -> Axis | None:
    """Of a solid that has the same inertia about every line across that axis."""
    if body.index is None or body.is_trifle:
        return None
    exact = moments.transformed(body.piece.moments, body.matrix)
    if not moments.could_be_a_body(exact):
        return None
    # The inertias across a long solid are nearly alike, whatever its section. Its spreads are not.
    tensor = moments.central_tensor(exact)
    inertias, directions = np.linalg.eigh(tensor)
    greatest, middle, least = np.trace(tensor) / 2 - inertias
    is_flat, is_long = (a - b < _SAME_SPREAD * a for a, b in ((greatest, middle), (middle, least)))
    if is_flat == is_long:
        return None
    return line(moments.centre(exact), directions[:, 2 if is_flat else 0].round(9))


def _gyration(body: Body, axis: Axis | None = None) -> float:
    """About `axis`, or else about the solid's centre."""
    own = moments.about(body.moments, axis) if axis else None
    second = np.trace(moments.central_tensor(body.moments)) / 2 if own is None else own
    return math.sqrt(max(float(second), 0) / moments.amount(body.moments))

"""Notices a pick that is probably not the output, such as the input shaft or a Geneva driver."""

from __future__ import annotations

from collections.abc import Collection, Iterator

import numpy as np

from freecad.indexdrive.measuring.turning.bodies import Body
from freecad.indexdrive.measuring.turning.contact import GAP_MM, Contacts
from freecad.indexdrive.measuring.turning.growing import sides_of
from freecad.indexdrive.measuring.turning.layout import Layout, Member
from freecad.indexdrive.measuring.turning.pick import is_same_line, round_axis
from freecad.indexdrive.measuring.turning.sides import Sides
from indexdrive.surface.measuring import Axis
from indexdrive.surface.messages import Text

_MOST_AXES = 3
_HEAVIER = 1.5  # times the inertia of the picked rotor, at one density
_STATIONS = 0.1  # of the rotor's inertia. A circle of bolts holds less.
_TINY = 0.1  # of the size of a standing solid


def pick_doubt(
    layout: Layout, sides: Sides, picked: Member, told: Collection[Body], contacts: Contacts
) -> Text | None:
    """Returns a doubt that keeps a job from PASS, or None. The user said that `told` stand."""
    # With a wrong pick, much of the machine may be undecided. It does not lie round that axis.
    likely = (m for m in sides.undecided if m.is_balanced or len(layout.circles[m]) > 2)
    counted = [*sides.turning, *likely]
    inertia = sum(each.inertia for each in counted)
    stations = [m for m in counted if not m.is_central and len(layout.circles[m]) > 2]
    if sum(each.inertia for each in stations) > _STATIONS * inertia:
        return None
    radius = max(each.reach for each in counted)
    rival = _heavier_rotor(layout, sides, inertia, radius, contacts) or _missed_load(
        layout, sides, radius
    )
    if rival is None or rival in told:
        return None
    return Text(
        "“{picked}” may not be the output, because “{rival}” has far more inertia. Pick the "
        "output shaft or the table. If “{picked}” is right, say that “{rival}” stands.",
        picked=picked.body.label,
        rival=rival.label,
    )


def _heavier_rotor(
    layout: Layout, sides: Sides, inertia: float, radius: float, contacts: Contacts
) -> Body | None:
    """Returns the table of a rotor with more inertia, which turns about another axis."""
    for body, axis in _other_axes(layout, sides, radius):
        other = Layout(list(layout.of), axis, contacts)
        if _is_carried_by_no_shaft(other, other.of[body]):
            continue
        ours = [other.of[each.body] for each in sides.turning]
        found = sides_of(other, other.of[body], [], ours)
        if sum(each.inertia for each in found.turning) > _HEAVIER * inertia:
            return found.table.body
    return None


def _other_axes(layout: Layout, sides: Sides, radius: float) -> Iterator[tuple[Body, Axis]]:
    """Yields the widest round solids that do not turn, one for each axis."""
    floor = min(layout.bottoms.values()) + GAP_MM
    # A Geneva driver may well be heavier than its wheel.
    is_geneva_wheel = sides.table.is_wheel and sides.table.is_notched
    bodies = [
        each.body
        for each in layout.members
        if each not in sides.turning and layout.bottoms[each] > floor
        if each.body.size > radius / 2
        if not (each.body.is_trifle or (is_geneva_wheel and each in sides.drives))
    ]
    axes = [layout.axis]
    for body in sorted(bodies, key=lambda each: -np.median(np.ptp(each.piece.box, axis=0))):
        axis = round_axis(body)
        if axis and not any(is_same_line(axis, each, 1.0) for each in axes):
            axes.append(axis)
            yield body, axis
            if len(axes) > _MOST_AXES:
                return


def _is_carried_by_no_shaft(layout: Layout, member: Member) -> bool:
    """Whether the solid is a post, a tank or a motor's body, and neither a wheel nor on a shaft."""
    if not member.is_balanced or member.is_flat:
        return not member.is_balanced
    return not any(layout.touching(member, lambda m: m.is_central and m.reach > member.reach))


def _missed_load(layout: Layout, sides: Sides, radius: float) -> Body | None:
    """Returns the largest standing solid above the base, if the rotor is tiny beside it."""
    floor = min(layout.bottoms.values()) + GAP_MM
    above = [m.body for m in layout.members if m in sides.standing and layout.bottoms[m] > floor]
    largest = max(above, key=lambda each: each.size, default=None)
    return largest if largest and radius < _TINY * largest.size else None

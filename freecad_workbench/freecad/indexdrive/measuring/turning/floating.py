"""Sorts the groups of solids that touch neither side, as the parts of a rough layout do."""

from __future__ import annotations

from freecad.indexdrive.measuring.turning.layout import Member, loose_gap
from freecad.indexdrive.measuring.turning.meeting import INSIDE
from freecad.indexdrive.measuring.turning.sides import FLOATS, OUTBOARD, Sorting
from freecad.indexdrive.measuring.turning.sweep import Sweep


def sort_floating(sorting: Sorting) -> None:
    groups = sorted(sorting.groups(), key=lambda group: not any(m.is_central for m in group))
    sweep = Sweep(sorting.turning)
    for group in groups:
        if all(sweep.share_of(each) > INSIDE and not each.is_central for each in group):
            sorting.join(sorting.turning, group)
        elif _stands_apart(sorting, group):
            sorting.join(sorting.standing, group)
        elif sorting.equipment.are_tools_in_the_air(group):
            sorting.join(sorting.standing, group)
            sorting.sides.equipment.update(group)
        else:
            sorting.leave_undecided(group, FLOATS)


def _stands_apart(sorting: Sorting, group: list[Member]) -> bool:
    counted, radius = {*sorting.turning, *sorting.sides.undecided}, sorting.radius()
    gap = loose_gap(radius)
    if any(sorting.layout.touches(each, counted, gap) for each in group):
        return False
    if any(sorting.layout.touches(each, sorting.standing, gap) for each in group):
        return True
    is_behind = all(map(sorting.sides.is_behind, group)) and not sorting.sides.table.is_shaft
    if any(each.is_central for each in group):
        is_enclosure = all(m.is_central and not m.is_wheel and not m.is_flat for m in group)
        is_wide = all(each.reach > OUTBOARD * radius for each in group)
        return (is_behind and bool(sorting.standing)) or (
            is_enclosure and is_wide and not sorting.sides.table.is_shaft
        )
    is_pattern = all(len(sorting.layout.circles[each]) > 2 for each in group)
    offset = max(each.offset for each in group)
    if is_pattern and offset < 1.3 * radius:
        return False
    return is_behind or offset > OUTBOARD * radius

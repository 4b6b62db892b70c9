"""Sorts a machine's solids into those that turn, those that stand, and the undecided.

The rotor and the frame each grow by contact. Where they meet, a solid joins a side only on firm
evidence. Whatever is left is undecided, and is counted.
"""

from __future__ import annotations

from collections.abc import Collection

from freecad.indexdrive.measuring.turning.ends import find_back, find_frame, find_table
from freecad.indexdrive.measuring.turning.floating import sort_floating
from freecad.indexdrive.measuring.turning.frame_rules import FrameRules
from freecad.indexdrive.measuring.turning.joints import read_joints
from freecad.indexdrive.measuring.turning.layout import Layout, Member
from freecad.indexdrive.measuring.turning.meeting import Meeting
from freecad.indexdrive.measuring.turning.meshing import find_drives, holds_a_drive
from freecad.indexdrive.measuring.turning.review import MAY_BE_FRAME, review_standing
from freecad.indexdrive.measuring.turning.rotor_rules import RotorRules
from freecad.indexdrive.measuring.turning.sides import Sides, Sorting
from indexdrive.surface.messages import Text

TOUCHES_BOTH = Text("touches both a turning part and a standing part")
BETWEEN = Text("lies between a turning part and a standing part")


def sides_of(
    layout: Layout, picked: Member, turning: Collection[Member], standing: Collection[Member]
) -> Sides:
    """`turning` and `standing` are the user's own decisions."""
    if len(layout.members) == 1:
        return Sides(picked, -1.0, {picked})
    turning, standing = {picked, *turning}, set(standing) - {picked}
    told, jointed = turning | standing, read_joints(layout, [picked])
    table = find_table(layout, picked, standing)
    grounded = set() if table in jointed.standing else jointed.standing - told
    turning |= {table} | (jointed.turning - standing)
    standing = (standing | grounded) - turning
    frame = find_frame(layout, table, turning)
    known = [each for each in layout.members if each in standing and each.is_central]
    ends = frame.anchors if frame.is_sure or not known else known
    sides = Sides(table, find_back(layout, table, ends), turning, standing | set(ends))

    sorting = Sorting(layout, sides, picked, told)
    sides.drives |= find_drives(sorting)
    sorting.join(sides.standing, sides.drives.intersection(sorting.open))
    anchors = set(sides.standing)
    while contested := _grow(sorting):
        _decide_some(sorting, contested)
    if not (frame.is_sure or known or holds_a_drive(sorting, anchors)):
        sorting.doubt(sides.standing - sides.drives, MAY_BE_FRAME)
    sort_floating(sorting)
    review_standing(sorting, anchors, grounded)
    return sides


def drive_side(layout: Layout, table: Member, turning: Collection[Member]) -> float:
    """Returns `Sides.back` for a rotor whose solids are known."""
    return find_back(layout, table, find_frame(layout, table, turning).anchors)


def _grow(sorting: Sorting) -> list[Member]:
    """Gives each group of touching solids to the one side that it touches.

    Returns the solids of the groups that touch both sides.
    """
    contested = []
    for group in sorting.groups():
        on_rotor, on_frame = (
            sorting.rests_on(group, s) for s in (sorting.turning, sorting.standing)
        )
        if on_rotor and on_frame:
            contested += group
        elif on_rotor or on_frame:
            sorting.join(sorting.turning if on_rotor else sorting.standing, group)
    return contested


def _decide_some(sorting: Sorting, contested: list[Member]) -> None:
    """Applies the firmest rule that decides any solid. If no rule does, all are undecided."""
    meeting = Meeting(sorting)
    rotor, frame = RotorRules(meeting), FrameRules(meeting)
    for rule, side in (
        (rotor.is_carried_round, sorting.turning),
        (frame.is_held_by_frame, sorting.standing),
        (rotor.is_on_spindle, sorting.turning),
        (frame.is_support, sorting.standing),
    ):
        if found := list(filter(rule, contested)):
            sorting.join(side, found)
            return
    if found := rotor.up_to_bearings(contested):
        sorting.join(sorting.turning, found)
    elif found := sorting.equipment.among(contested):
        sorting.join(sorting.standing, found)
        sorting.sides.equipment.update(found)
    else:
        for each in contested:
            touches = (sorting.layout.touches(each, s) for s in (sorting.turning, sorting.standing))
            sorting.leave_undecided([each], TOUCHES_BOTH if all(touches) else BETWEEN)

"""Finds the pinions and Geneva drivers, which mesh with the rotor but have their own axes."""

from __future__ import annotations

import numpy as np

from freecad.indexdrive.measuring.integrating import moments
from freecad.indexdrive.measuring.turning.layout import Layout, Member
from freecad.indexdrive.measuring.turning.sides import Sorting

_GEAR_FACES = 24  # as eight teeth have


def find_drives(sorting: Sorting) -> set[Member]:
    layout = sorting.layout
    free = [each for each in layout.members if each not in sorting.standing]
    wheels = [each for each in free if each.is_wheel or layout.is_segment(each)]
    return {
        member
        for member in layout.members
        if member not in sorting.turning and not member.is_central
        if any(_meshes(layout, member, wheel) for wheel in wheels)
    }


def holds_a_drive(sorting: Sorting, anchors: set[Member]) -> bool:
    """Whether a pinion is mounted on the anchors, which shows that they are the frame."""
    roots = anchors - sorting.drives
    mounts = sorting.layout.spread(
        roots, lambda m: m in sorting.standing and m not in sorting.drives
    )
    motors = [each for each in mounts if not (each.is_central or sorting.layout.is_segment(each))]
    return any(sorting.layout.touches(each, motors) for each in sorting.drives)


def _meshes(layout: Layout, member: Member, wheel: Member) -> bool:
    is_level = member.span[0] < wheel.span[1] - 1 and wheel.span[0] < member.span[1] - 1
    is_outside = wheel.reach < member.offset < (wheel.reach + member.reach) / 2 + 1
    if not (is_level and is_outside) or len(layout.circles[member]) > 1:
        return False
    if wheel.is_shaft or member.reach < 1.1 * wheel.reach:
        return False
    own_radius = member.reach - member.offset
    # A bottle lies half in its pocket, and is tall. A Geneva driver lies as deep, but is flat.
    is_tall = member.volume > 2 * own_radius**3
    if is_tall and member.offset - wheel.reach < own_radius / 2:
        return False
    if not _has_own_axis(layout, member, wheel):
        return False
    # A workpiece beyond the rim is held by a gripper, which is no wheel.
    held = layout.touching(member, lambda each: not each.is_central)
    rim = layout.circles[wheel]
    return not any(len(layout.circles[m]) > 2 for m in held if m not in rim)


def _has_own_axis(layout: Layout, member: Member, wheel: Member) -> bool:
    """Whether the solid is round about a line beside the wheel; or is a gear without a bore."""
    own_radius = member.reach - member.offset
    for face in member.body.cylinders:
        start, end = moments.placed_points(layout.to_axis, face.ends)
        is_parallel = np.linalg.norm((end - start)[:2]) < 1e-3 * face.length
        is_centred = np.linalg.norm((start - member.centre)[:2]) < 0.3 * own_radius
        if is_parallel and is_centred and np.linalg.norm(start[:2]) > wheel.reach:
            return True
    least, greatest = np.linalg.eigvalsh(moments.central_tensor(member.moments)[:2, :2])
    faces = min(each.body.piece.face_count for each in (member, wheel))
    return bool(faces > _GEAR_FACES and least > 0.99 * greatest)

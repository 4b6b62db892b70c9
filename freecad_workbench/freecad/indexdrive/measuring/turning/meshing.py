"""Finds the pinions and Geneva drivers, which mesh with the rotor but have their own axes."""

from __future__ import annotations

import numpy as np

from freecad.indexdrive.measuring.integrating import moments
from freecad.indexdrive.measuring.turning.layout import Layout, Member, loose_gap
from freecad.indexdrive.measuring.turning.sides import Sorting

_GEAR_FACES = 24  # as eight teeth have


def find_drives(sorting: Sorting) -> set[Member]:
    layout = sorting.layout
    free = [each for each in layout.members if each not in sorting.standing]
    wheels = [each for each in free if each.is_wheel or layout.is_segment(each)]
    drives: set[Member] = set()
    for member in (m for m in layout.members if not (m.is_central or m in sorting.turning)):
        if meshed := [wheel for wheel in wheels if _meshes(layout, member, wheel)]:
            drives |= {member, *_pins(layout, member, meshed)}
    return drives - sorting.turning


def holds_a_drive(sorting: Sorting, anchors: set[Member]) -> bool:
    """Whether a pinion is mounted on the anchors, which shows that they are the frame."""
    roots = anchors - sorting.drives
    mounts = sorting.layout.spread(
        roots, lambda m: m in sorting.standing and m not in sorting.drives
    )
    motors = [each for each in mounts if not (each.is_central or sorting.layout.is_segment(each))]
    return any(sorting.layout.touches(each, motors) for each in sorting.drives)


def _pins(layout: Layout, driver: Member, wheels: list[Member]) -> list[Member]:
    """Returns the pins or rollers with which a Geneva driver's crank enters the wheel."""

    def is_single(member: Member) -> bool:
        return not member.is_central and len(layout.circles[member]) < 3

    axes = [face.axis for face in driver.body.cylinders]

    def is_crank(member: Member) -> bool:
        faces = member.body.cylinders if is_single(member) else ()
        return any(face.is_on(axis) for face in faces for axis in axes)

    def is_pin(member: Member) -> bool:
        is_small = member.volume < driver.volume and is_single(member)
        return is_small and any(m.surrounds(member) and layout.touches(member, [m]) for m in wheels)

    cranks = [driver, *layout.touching(driver, is_crank)]
    return [pin for crank in cranks for pin in layout.touching(crank, is_pin)]


def _meshes(layout: Layout, member: Member, wheel: Member) -> bool:
    is_level = member.span[0] < wheel.span[1] - 1 and wheel.span[0] < member.span[1] - 1
    is_at_rim = wheel.reach < member.offset and member.least_reach < wheel.reach + loose_gap(0)
    if not (is_level and is_at_rim) or len(layout.circles[member]) > 1:
        return False
    if wheel.is_shaft or member.reach < 1.1 * wheel.reach:
        return False
    if (offset := _own_axis_offset(layout, member, wheel)) is None:
        return False
    own_radius = member.reach - offset
    # A bottle lies half in its pocket, and is tall. A Geneva driver lies as deep, but is flat.
    is_deep = offset - wheel.reach < own_radius / 2
    if offset - own_radius > wheel.reach + 2 or (is_deep and member.volume > 2 * own_radius**3):
        return False
    # A workpiece beyond the rim is held by a gripper, which is no wheel.
    held = layout.touching(member, lambda each: not each.is_central)
    rim = layout.circles[wheel]
    return not any(len(layout.circles[m]) > 2 for m in held if m not in rim)


def _own_axis_offset(layout: Layout, member: Member, wheel: Member) -> float | None:
    """Returns how far out, in mm, the line lies about which the solid is round; or None.

    The cut-out of a locking disc puts its centre off that line. A gear may have no bore.
    """
    for face in sorted(member.body.cylinders, key=lambda each: -each.radius):
        start, end = moments.placed_points(layout.to_axis, face.ends)
        offset = float(np.linalg.norm(start[:2]))
        is_parallel = np.linalg.norm((end - start)[:2]) < 1e-3 * face.length
        is_centred = np.linalg.norm((start - member.centre)[:2]) < 0.45 * (member.reach - offset)
        if is_parallel and is_centred and offset > wheel.reach:
            return offset
    least, greatest = np.linalg.eigvalsh(moments.central_tensor(member.moments)[:2, :2])
    faces = min(each.body.piece.face_count for each in (member, wheel))
    return member.offset if faces > _GEAR_FACES and least > 0.99 * greatest else None

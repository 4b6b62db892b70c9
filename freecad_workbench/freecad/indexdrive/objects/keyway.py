"""The keyway that is drawn in a shaft."""

from __future__ import annotations

from typing import Any, NamedTuple

import Part

from freecad.indexdrive.measuring.integrating.kernel import surface_of
from freecad.indexdrive.measuring.kinds import Document
from freecad.indexdrive.objects import references

_NEAR_MM = 0.01


class Keyway(NamedTuple):
    width: float  # in mm
    outward: Any  # from the shaft's axis to the keyway, in global coordinates


def keyway_width(document: Document, shaft: str) -> float | None:
    found = find_keyway(document, shaft)
    return found.width if found else None


def find_keyway(document: Document, shaft: str) -> Keyway | None:
    """Returns the slot between two like walls that face each other along the picked face."""
    seat = references.round_at(document, shaft)
    if seat is None:
        return None
    start, along, radius = seat.ends[0], seat.direction, seat.diameter / 2
    length, walls = (seat.ends[1] - start).Length, []
    for face in references.global_shape(document, references.part_path(document, shaft)).Faces:
        if not isinstance(surface_of(face), Part.Plane):
            continue
        arm, normal = face.CenterOfMass - start, face.normalAt(0, 0)
        height, half_width = arm.dot(along), -arm.dot(normal)
        across = arm - along * height
        is_at_skin = 0.6 < across.Length / radius < 1.05
        is_along = abs(normal.dot(along)) < 1e-6 and 0 < height < length
        if is_along and is_at_skin and 0.05 < half_width / radius < 0.5:
            walls.append((normal * half_width, across + normal * half_width))
    for number, (offset, outward) in enumerate(walls):
        for other, its_outward in walls[:number]:
            if (offset + other).Length < _NEAR_MM and outward.dot(its_outward) > 0:
                return Keyway(round((offset - other).Length, 2), outward / outward.Length)
    return None

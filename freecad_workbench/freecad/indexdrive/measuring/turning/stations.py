"""The number of stations that the circles of turning parts suggest."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from freecad.indexdrive.measuring.integrating import moments
from freecad.indexdrive.measuring.kinds import Array
from freecad.indexdrive.measuring.turning.layout import Member
from freecad.indexdrive.measuring.turning.rotor import Rotor

_SAME_ANGLE = math.radians(0.2)
_MOST_STATIONS = 96
_SLIGHT = 0.15  # of the weightiest circle's inertia


@dataclass(frozen=True, eq=False)
class _Circle:
    members: list[Member]

    @cached_property
    def angles(self) -> Array:
        return np.sort([math.atan2(each.centre[1], each.centre[0]) for each in self.members])

    @property
    def inertia(self) -> float:
        return sum(each.inertia for each in self.members)

    @cached_property
    def order(self) -> int:
        """How many times it repeats in a turn. Eight pairs repeat eight times."""
        count = len(self.angles)
        for times in (n for n in range(count, 1, -1) if count % n == 0):
            steps = (np.roll(self.angles, -(count // times)) - self.angles) % math.tau
            if np.abs(steps - math.tau / times).max() < _SAME_ANGLE:
                return times
        return 1

    @cached_property
    def places(self) -> int | None:
        """Its even places, with the empty ones if they are plainly so."""
        count = len(self.angles)
        if self.order == count > 1:
            return count
        for places in range(count + 1, min(2 * count, _MOST_STATIONS)) if count > 2 else ():
            steps = (self.angles - self.angles[0]) * places / math.tau
            if np.abs(steps - steps.round()).max() < _SAME_ANGLE * places / math.tau:
                # Pairs may fall on a finer pitch by chance, as may a circle with opposite gaps.
                return places if self.order == 1 else None
        return self.order if self.order > 1 else None


def stations_of(rotor: Rotor) -> int | None:
    """Returns None unless all the weighty circles agree. Only parts that turn have a say."""
    table, turning = rotor.sides.table, rotor.sides.turning
    groups = {id(each): each for each in map(rotor.layout.circles.get, turning) if each}.values()
    circles = [_Circle([m for m in each if m in turning]) for each in groups]
    circles = [each for each in circles if _could_be_stations(each, table)]
    circles.sort(key=lambda each: -each.inertia)
    circles = [each for each in circles if each.inertia >= _SLIGHT * circles[0].inertia]
    counts = {each.places for each in circles}
    if len(counts) != 1 or (count := counts.pop()) is None:
        return None
    # Two kinds of fixture in turn may be one station or two.
    is_unclear = any(_are_interleaved(circles[0], each, count) for each in circles[1:])
    return None if is_unclear or _has_spare_seats(rotor, circles[0].members[0], count) else count


def _could_be_stations(circle: _Circle, table: Member) -> bool:
    """Bolts are small, near the hub, or sunk in the table."""
    first = circle.members[0]
    if first.is_central and first.offset < 1:
        return False
    if circle.order == 1 and circle.places is None:
        return False
    is_sunk = table.span[0] <= first.height <= table.span[1] and table.is_flat
    is_weighty = circle.inertia > (0.02 if is_sunk else 0.003) * table.inertia
    return is_weighty and first.offset > 0.3 * table.reach


def _are_interleaved(a: _Circle, b: _Circle, count: int) -> bool:
    phase = (a.angles[0] - b.angles[0]) % (math.tau / count)
    shares = (1 / 2, 1 / 3, 2 / 3, 1 / 4, 3 / 4)
    return any(abs(phase - share * math.tau / count) < _SAME_ANGLE for share in shares)


def _has_spare_seats(rotor: Rotor, fixture: Member, count: int) -> bool:
    """Whether the holes under a fixture come again halfway to the next, where none is drawn."""
    holes = [each for each in rotor.sides.table.body.cylinders if not each.is_outer]
    if not holes or not rotor.sides.table.is_central:
        return False
    points = moments.placed_points(rotor.layout.to_axis, np.array([each.ends[0] for each in holes]))
    points[:, 2] = fixture.height
    own = moments.placed_points(np.linalg.inv(rotor.layout.to_axis @ fixture.body.matrix), points)
    low, high = fixture.body.piece.box
    middles, radii = points[:, 0] + 1j * points[:, 1], np.array([each.radius for each in holes])
    for index in np.flatnonzero(((own >= low) & (own <= high)).all(axis=1))[:1]:
        for angle in (math.pi / count, math.tau / 3 / count):
            is_there = np.abs(middles - middles[index] * np.exp(1j * angle)) < 0.1
            if (is_there & np.isclose(radii, radii[index])).any():
                return True
    return False

"""What the rules of both sides know of the place where the rotor meets the frame."""

from __future__ import annotations

from collections.abc import Iterable

from freecad.indexdrive.measuring.integrating import moments
from freecad.indexdrive.measuring.turning.bodies import Cylinder
from freecad.indexdrive.measuring.turning.layout import Member
from freecad.indexdrive.measuring.turning.sides import Sorting
from freecad.indexdrive.measuring.turning.sweep import Sweep

INSIDE, PARTLY_INSIDE = 0.5, 0.2  # of a solid's ring, in the space that the rotor sweeps

_SEAT = 0.85  # of a solid's radius. A chute or a guide comes no farther in over that solid.


class Meeting:
    """`sweep` and `radius` are of the rotor as grown so far, so each step needs a new Meeting."""

    def __init__(self, sorting: Sorting) -> None:
        self.sorting, self.layout, self.sides = sorting, sorting.layout, sorting.sides
        self.turning, self.standing, self.open = sorting.turning, sorting.standing, sorting.open
        self.sweep, self.radius = Sweep(self.turning), self._radius_with_arms()

    def may_be_carried(self, member: Member, seats: Iterable[Member]) -> bool:
        """Whether the solid lies well in over a hub or a nest, as an arm or a long bar does."""

        def is_nest(seat: Member) -> bool:
            plates = self.layout.touching(seat, lambda m: m in self.turning and m.is_central)
            return not (seat.is_central or self.layout.is_below(member, seat)) and any(plates)

        return any(
            member.least_reach < _SEAT * seat.reach and (seat.is_balanced or is_nest(seat))
            for seat in seats
        )

    def is_caster(self, member: Member) -> bool:
        """Whether the solid rolls on the frame. An input shaft runs in a bore of the frame."""
        if not self.sides.is_behind(member):
            return False
        to_axis, levels = self.layout.to_axis, member.span
        for face in member.body.cylinders:
            start, end = moments.placed_points(to_axis, face.ends)
            is_across = abs(end[2] - start[2]) < 1e-3 * face.length
            far = max(self.sides.back * each for each in levels) - self.sides.back * start[2]
            if face.is_outer and is_across and face.arc > 3 and abs(far - face.radius) < 1:
                holders = self.layout.touching(member, self.standing.__contains__)
                return all(m.is_central and not self._is_bored_for(m, face) for m in holders)
        return False

    def _is_bored_for(self, housing: Member, journal: Cylinder) -> bool:
        bores = (each for each in housing.body.cylinders if not each.is_outer)
        return any(each.is_on(journal.axis) for each in bores)

    def _radius_with_arms(self) -> float:
        """Returns the rotor's radius in mm, with the arms that may yet prove to turn.

        Without the arms, a workpiece that an arm sets down would seem to lie beyond the rotor.
        """

        def is_free(member: Member) -> bool:
            return member in self.open and not self.layout.touches(member, self.standing)

        spindle = self.layout.spread(self.turning, lambda each: each.is_central and is_free(each))
        arms = [
            arm.reach
            for seat in spindle
            for arm in self.layout.touching(seat, lambda m: not m.is_central and is_free(m))
            if self.may_be_carried(arm, [seat])
        ]
        return max([self.sorting.radius(), *arms])

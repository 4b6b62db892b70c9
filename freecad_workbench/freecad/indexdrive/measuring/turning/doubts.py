"""Finds the solids that the frame seems to hold, but that may turn all the same.

The frame grows by contact, so it also takes a load that only slides or rests on it. To leave such
a load out would make J too low without a warning.
"""

from __future__ import annotations

from collections.abc import Collection

from freecad.indexdrive.measuring.turning.layout import Member, loose_gap
from freecad.indexdrive.measuring.turning.resting import RestingLoads
from freecad.indexdrive.measuring.turning.sweep import Sweep
from indexdrive.surface.messages import Text

IN_THE_WAY = Text("is in the way of the turning parts")
LIKE_COUNTED = Text("is on a circle of like parts, some of which are counted")
ROUND_THE_SHAFT = Text("is a wheel that fits loosely on a turning shaft")
IN_A_BEARING = Text("is on the axis, and may turn in its support")
DRIVEN = Text("is part of a ring that only a pinion touches")
RESTS_ON_UNDECIDED = Text("is held only by undecided parts")

_IN_THE_WAY = 0.2  # of a solid's ring at some level, in the space that the rotor sweeps
_RIM = 0.9  # of a wheel's radius


class Doubts:
    def __init__(self, resting: RestingLoads, drives: set[Member], radius: float) -> None:
        """`radius` is the rotor's, in mm."""
        self.resting, self.drives, self.radius = resting, drives, radius
        self.layout, self.standing, self.counted = resting.layout, resting.standing, resting.counted
        # An undecided post would have half the frame in its way.
        self.sweep = Sweep(m for m in self.counted if m.is_central or not resting.is_post(m))

    def about(self, members: Collection[Member], anchors: Collection[Member]) -> dict[Member, Text]:
        """Returns the doubtful members, each with its reason. `anchors` are known to be frame."""
        found = {}
        for member in members:
            if not member.is_central and self._is_in_the_way(member):
                found[member] = IN_THE_WAY
            elif reason := self.resting.reason(member):
                found[member] = reason
            elif member in anchors:
                continue
            elif not member.is_central and self._is_like_counted(member):
                found[member] = LIKE_COUNTED
            elif member.is_wheel and self._is_loose_wheel(member):
                found[member] = ROUND_THE_SHAFT
            elif member.is_round and self._is_tail_spindle(member):
                found[member] = IN_A_BEARING
            elif member.is_round:
                found |= dict.fromkeys(self._loose_output(member, members), IN_A_BEARING)
            elif not member.is_central and self._is_driven_segment(member):
                found[member] = DRIVEN
        return found

    def _is_in_the_way(self, member: Member) -> bool:
        if member.least_reach > self.radius:
            return False
        if member.offset < self.radius and self.sweep.share_of(member) > _IN_THE_WAY:
            return True
        # A star wheel pushes a bottle that it holds at one level only, and with some play.
        return self.sweep.greatest_share_of(member) > _IN_THE_WAY and (
            len(self.layout.circles[member]) > 2
            or self.layout.touches(member, self.counted, loose_gap(self.radius))
            or (member.offset < self.radius and self.resting.is_loose(member))
        )

    def _is_like_counted(self, member: Member) -> bool:
        like = self.layout.alike[member]
        return 2 * sum(each in self.counted for each in like) >= len(like)

    def _is_loose_wheel(self, wheel: Member) -> bool:
        """Whether the wheel lies close to a shaft of the rotor, and may be keyed to that shaft.

        It may be, if the shaft has no other load. So may a star, and a wheel with no seat on the
        frame but its rim, where a pinion or a belt touches it.
        """

        def is_shaft(member: Member) -> bool:
            return member in self.counted and member.is_round and member.reach < wheel.reach / 2

        shafts = list(self.layout.touching(wheel, is_shaft, loose_gap(0)))
        if not (wheel.is_flat and shafts):
            return False
        if all(each.reach < wheel.reach / 2 for each in self.counted):
            return True
        if not any(map(wheel.surrounds, shafts)):
            return False
        holders = self.layout.touching(wheel, self.standing.__contains__)
        return not wheel.is_round or all(
            each.reach > wheel.reach
            and (each.is_level_with(wheel) or each.least_reach > _RIM * wheel.reach)
            for each in holders
        )

    def _is_tail_spindle(self, member: Member) -> bool:
        """A trunnion's far end is often drawn apart from the cradle that it carries."""
        return not self.layout.is_vertical and self.layout.runs_in(member, self.standing)

    def _loose_output(self, shaft: Member, doubtable: Collection[Member]) -> list[Member]:
        """Returns a shaft and its hub that come out of a housing toward a lone table."""
        table, back = self.resting.table, self.resting.back
        if any(m.is_central and back * (m.height - table.height) > 0 for m in self.counted):
            return []

        def is_housing(member: Member) -> bool:
            is_shorter = min(back * z for z in member.span) > min(back * z for z in shaft.span) + 1
            return member in self.standing and member.surrounds(shaft) and is_shorter

        is_behind = min(back * z for z in shaft.span) > max(back * z for z in table.span)
        if not (is_behind and any(self.layout.touching(shaft, is_housing, loose_gap(0)))):
            return []
        return self.layout.spread(
            [shaft],
            lambda m: m in doubtable and m.is_wheel and back * (m.height - shaft.height) < 0,
        )

    def _is_driven_segment(self, member: Member) -> bool:
        if not self.layout.is_segment(member):
            return False
        ring = self.layout.circles[member]
        holders = self.standing.difference(ring, self.drives)
        return not any(self.layout.touches(each, holders) for each in ring)

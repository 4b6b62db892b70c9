"""Finds the stations' tools and rails, which touch the load or lie over it, but stand.

A load is carried from below, by a nest. A tool comes from the frame, and a workpiece holds no tool.
"""

from __future__ import annotations

from collections.abc import Collection

from freecad.indexdrive.measuring.turning.gravity import Gravity
from freecad.indexdrive.measuring.turning.layout import Member, loose_gap

_SUNK = 0.1  # of a tool's length. A part that lies deeper in its seat is held by that seat.
_NARROW = 0.7  # of a ring's radius. A plate with a smaller bore may be a second table.
_HOLDER = 1.5  # of a tool's width. A narrower face that touches its top is itself the tool.


class Equipment:
    def __init__(
        self, gravity: Gravity, table: Member, turning: set[Member], standing: set[Member]
    ) -> None:
        self.layout, self.gravity, self.table = gravity.layout, gravity, table
        self.turning, self.standing = turning, standing

    def among(self, contested: Collection[Member]) -> list[Member]:
        """Returns the equipment among solids that lie between the rotor and the frame."""
        rules = (
            self._is_tool,
            self._is_tool_arm,
            self._is_anvil,
            self._is_roller,
            self._is_rail,
            self._is_overhead_rail,
            self._is_side_guide,
        )
        return [each for each in contested if any(rule(each) for rule in rules)]

    def _is_tool(self, member: Member) -> bool:
        """Whether the solid hangs from the frame, and only its lower end touches the load."""
        gravity = self.gravity
        holders, others = self._contacts(member)
        if member.is_central or not (holders and others) or self._has_like_that_turns(member):
            return False
        if any(m.is_central for m in others) or any(gravity.lies_on(member, m) for m in holders):
            return False
        if any(gravity.slides_in(member, each) for each in holders):
            return True
        tip = gravity.bottom(member) + _SUNK * gravity.tallness(member)
        if any(gravity.top(each) > tip for each in others):
            return False
        top, depth = gravity.top(member), _SUNK * gravity.tallness(member)
        own = gravity.face_width(member, top, depth)
        is_held = any(gravity.face_width(each, top, depth) > _HOLDER * own for each in holders)
        ends = self._ends_at_few_workpieces(member) if self.turning.isdisjoint(others) else []
        # Fingers grip the work from its sides. What is stacked on the work may be more work.
        grips = all(not gravity.lies_on(end, work) for end, work in ends)
        if ends and (is_held or grips or gravity.is_slender(member)):
            return True
        # A tall part on each nest is the work itself. So is a stout part.
        is_on_nest = any(map(self._is_on_table, others))
        is_at_each = any(self._count(member) >= max(self._count(each), 2) for each in others)
        is_on_load = not self.turning.isdisjoint(others)
        if (is_on_nest and is_at_each) or (is_on_load and not gravity.is_slender(member)):
            return False
        # So is a part between a nest and a ram.
        if is_on_nest and any(gravity.is_over(each, member) for each in holders):
            return False
        return is_held and (gravity.is_slender(member) or all(map(gravity.is_slender, others)))

    def _is_tool_arm(self, member: Member) -> bool:
        """Whether the solid lies on a part of the frame over the table, and holds tools below."""
        gravity = self.gravity
        holders, others = self._contacts(member)
        if member.is_central or not holders or not self.turning.isdisjoint(others):
            return False
        is_raised = all(gravity.bottom(each) > gravity.top(self.table) for each in holders)
        return (
            is_raised
            and all(gravity.lies_on(member, each) for each in holders)
            and all(gravity.bottom(each) < gravity.bottom(member) for each in others)
            and not any(each.is_central for each in others)
        )

    def _is_anvil(self, member: Member) -> bool:
        """Whether the solid is a post on the base, under a nest that overhangs the table."""
        gravity = self.gravity
        holders, others = self._contacts(member)
        if member.is_central or not (holders and others) or self._has_like_that_turns(member):
            return False
        return all(m.is_central and gravity.lies_on(member, m) for m in holders) and all(
            self._is_nest(each) and gravity.lies_on(each, member) and self._is_loaded(each)
            for each in others
        )

    def _is_rail(self, member: Member) -> bool:
        """Whether the solid is a plain ring on legs, wider than the table, that carries nothing.

        It is a dead plate, a guide or a rail. What touches it is moved by the table or its nests.
        """
        gravity = self.gravity
        legs, others = self._contacts(member)
        if not member.is_round or member.is_notched or member.reach <= self.table.reach:
            return False
        is_on_legs = len(legs) > 2 and all(gravity.lies_on(member, each) for each in legs)
        if not is_on_legs or any(each.is_central or gravity.is_roller(each) for each in legs):
            return False

        def is_slid_round(load: Member) -> bool:
            if self._is_on_table(load):  # in a pocket, and not bolted on as a bridge would be
                return load.is_level_with(self.table) and not member.is_level_with(self.table)
            return any(self.layout.touching(load, self._is_nest))

        loads = [each for each in others if each is not self.table]
        return bool(loads) and all(
            not load.is_central and gravity.lies_on(load, member) and is_slid_round(load)
            for load in loads
        )

    def _is_overhead_rail(self, member: Member) -> bool:
        """Whether the solid is a narrow ring that hangs from beams, over the load."""
        gravity = self.gravity
        beams, loads = self._contacts(member)
        if not (member.is_round and beams and member.least_reach > _NARROW * member.reach):
            return False
        return all(
            gravity.lies_on(beam, member) and beam.reach > member.reach and not beam.is_wheel
            for beam in beams
        ) and all(not load.is_central and gravity.lies_on(member, load) for load in loads)

    def _is_side_guide(self, member: Member) -> bool:
        """Whether the frame holds the solid against the outside of several like workpieces."""
        holders, loads = self._contacts(member)
        if member.is_central or not holders or len(loads) < 2:
            return False
        circle = self.layout.circles[loads[0]]
        return not any(self.gravity.lies_on(member, each) for each in loads) and all(
            each in circle and member.least_reach > each.offset and member.reach > each.reach
            for each in loads
        )

    def _is_roller(self, member: Member) -> bool:
        """Whether the solid rolls on the table's rim, or is a cam in bearings under the table.

        A caster is neither, because it lies on the frame.
        """
        gravity, table = self.gravity, self.table
        holders, others = self._contacts(member)
        if member.is_central or not holders or self._has_like_that_turns(member):
            return False
        if gravity.is_roller(member):
            is_under = self.layout.is_vertical and gravity.top(member) < gravity.bottom(table)
            return is_under and not any(gravity.lies_on(member, each) for each in holders)
        radius = member.reach - member.offset
        is_round = any(abs(each.radius / radius - 1) < 0.05 for each in member.body.cylinders)
        is_at_rim = table.is_round and member.least_reach > table.reach - 1
        return is_round and is_at_rim and others == [table]

    def are_tools_in_the_air(self, group: Collection[Member]) -> bool:
        """Whether solids that touch nothing are a station over a workpiece, without its bracket."""
        gravity = self.gravity
        lowest = min(group, key=gravity.bottom)
        gap = gravity.bottom(lowest) - max(map(gravity.top, self.turning))
        if gap <= loose_gap(0) or any(m.is_central or self._has_like_that_turns(m) for m in group):
            return False
        works = [
            each
            for each in self.turning
            if not each.is_central and gravity.is_over(lowest, each) and not self._is_on_table(each)
        ]
        is_on_fewer = any(self._count(lowest) < self._count(each) for each in works)
        return is_on_fewer and (gravity.is_slender(lowest) or gap > gravity.width(lowest))

    def _contacts(self, member: Member) -> tuple[list[Member], list[Member]]:
        """Returns the standing solids that the solid touches, and then the others."""
        touched = list(self.layout.touching(member, bool))
        holders = [each for each in touched if each in self.standing]
        return holders, [each for each in touched if each not in self.standing]

    def _is_on_table(self, member: Member) -> bool:
        return any(self.layout.touching(member, lambda m: m.is_central and m in self.turning))

    def _is_nest(self, member: Member) -> bool:
        return member in self.turning and not member.is_central and self._is_on_table(member)

    def _is_loaded(self, nest: Member) -> bool:
        return any(self.layout.touching(nest, lambda m: self.gravity.is_over(m, nest)))

    def _ends_at_few_workpieces(self, member: Member) -> list[tuple[Member, Member]]:
        """Returns where the solid's chain meets the rotor, if only at the work in a few nests."""
        chain = self.layout.spread(
            [member], lambda m: m not in self.turning and m not in self.standing
        )
        ends = [
            (m, work) for m in chain for work in self.layout.touching(m, self.turning.__contains__)
        ]
        are_few = all(
            not (end.is_central or work.is_central or self._is_on_table(work))
            and 2 * self._count(end) <= self._count(work)
            for end, work in ends
        )
        return ends if are_few else []

    def _has_like_that_turns(self, member: Member) -> bool:
        return not self.turning.isdisjoint(self.layout.alike[member])

    def _count(self, member: Member) -> int:
        return len(self.layout.circles[member])

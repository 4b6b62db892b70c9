"""Finds the loads that are drawn resting on the frame, clear of the rotor.

Such a load is held only from below, and lies where the rotor would take it: in front of a bare
output, on rollers, under a gripper or in the path of a pusher.
"""

from __future__ import annotations

from collections.abc import Collection
from functools import cached_property

from freecad.indexdrive.measuring.turning.contact import GAP_MM
from freecad.indexdrive.measuring.turning.gravity import Gravity
from freecad.indexdrive.measuring.turning.layout import Layout, Member
from indexdrive.surface.messages import Text

FACES_THE_OUTPUT = Text("rests on the frame, in front of the turning parts")
ON_ROLLERS = Text("rests on rollers, and is free to turn")
LIKE_A_TABLE = Text("rests on the frame beside the table, and carries a circle of parts")
UNDER_A_GRIPPER = Text("rests on the frame, just under a turning part")

_GRIP_MM, _GRIP_SHARE = 30.0, 0.1  # The share is of the rotor's radius.
_BARE = 0.1  # of the rotor's inertia: what the parts on a bare output add


class RestingLoads:
    def __init__(
        self, layout: Layout, gravity: Gravity, standing: set[Member], table: Member, back: float
    ) -> None:
        """Every solid that is not in `standing` is counted. `back` is that of `Sides`."""
        self.layout, self.gravity, self.standing = layout, gravity, standing
        self.table, self.back = table, back
        self.counted = set(layout.members) - standing
        self.radius = max(each.reach for each in self.counted)
        self._grip = max(_GRIP_MM, _GRIP_SHARE * self.radius)

    def reason(self, member: Member) -> Text | None:
        """Returns why a standing solid may be a load, or None."""
        if member.is_central:
            if member.is_round and (supports := self._supports(member)):
                if all(map(self.gravity.is_roller, supports)):
                    return ON_ROLLERS
                if self._is_outer_table(member, supports):
                    return LIKE_A_TABLE
            return FACES_THE_OUTPUT if self._faces_the_output(member) else None
        return UNDER_A_GRIPPER if self._is_under_a_gripper(member) else None

    def is_loose(self, member: Member) -> bool:
        """Whether the solid only lies on the frame, and is no column."""
        is_column = self.is_post(member) and self.gravity.is_slender(member)
        return not is_column and bool(self._supports(member))

    def is_post(self, member: Member) -> bool:
        """Whether the solid stands on the base plate."""
        gravity = self.gravity
        plates = self.layout.touching(member, lambda m: m.is_central and m in self.standing)
        return any(gravity.is_on_floor(each) and gravity.lies_on(member, each) for each in plates)

    def _supports(self, member: Member) -> list[Member]:
        """Returns the standing solids on which the solid lies; or none, if the frame holds it down.

        A solid that it carries does not hold it down.
        """
        gravity = self.gravity
        if gravity.is_on_floor(member):
            return []
        touched = list(self.layout.touching(member, self.standing.__contains__))
        under = [each for each in touched if gravity.lies_on(member, each)]
        rest = self.layout.spread([member], lambda m: m in self.standing and m not in under)
        is_held = any(map(gravity.is_on_floor, rest))
        return [] if is_held else under

    def _faces_the_output(self, member: Member) -> bool:
        """Whether the solid lies ahead of the rotor, within reach of an adapter or jaws."""
        gap = self._rear(member) - max(map(self._front, self.counted))
        # A workpiece on a cart may be drawn against the adapter of a bare output.
        least = -GAP_MM if self._is_bare and not self.layout.is_vertical else 0
        if not least < gap < max(min(self.radius, member.reach), member.reach / 4):
            return False
        if self.layout.is_vertical:
            # A cover over an empty table carries nothing, and is not much wider than the table.
            riders = list(self.layout.touching(member, lambda m: self.gravity.lies_on(m, member)))
            is_table = self._is_bare and (member.reach > 2 * self.radius or bool(riders))
            is_pallet = bool(riders) and gap <= self._grip
            is_load = member.is_balanced and (is_table or is_pallet)
        else:
            is_load = self._is_bare or member.is_balanced
        supports = self._supports(member) if is_load and not self.layout.shafts_in(member) else []
        return bool(supports) and not any(each.is_central for each in supports)

    def _is_outer_table(self, ring: Member, supports: Collection[Member]) -> bool:
        """A fixed deck carries stations too, but those reach in over the table."""
        if not ring.surrounds(self.table) or any(each.is_central for each in supports):
            return False
        carried = self.layout.spread([ring], lambda m: m in self.standing and m not in supports)[1:]
        has_circle = any(len(self.layout.circles[each]) > 2 for each in carried)
        return has_circle and all(
            self.radius < each.least_reach and each.offset < ring.reach for each in carried
        )

    def _is_under_a_gripper(self, member: Member) -> bool:
        gravity = self.gravity
        if member.offset > self.radius or member.reach > 1.3 * self.radius:
            return False
        grippers = self.layout.touching(
            member,
            lambda m: m in self.counted and not m.is_central and gravity.is_over(m, member),
            self._grip,
        )
        clear = [each for each in grippers if not self.layout.touches(member, [each])]
        if not clear or any(self._is_screened(member, each) for each in clear):
            return False
        # One or two blocks on the base plate are the pedestals on which work is set down.
        is_pedestal = self.is_post(member) and len(self.layout.circles[member]) < 3
        return not is_pedestal and self.is_loose(member)

    def _is_screened(self, member: Member, above: Member) -> bool:
        """Whether the table lies between the two solids, or `above` is a nest with work on top."""
        table, touching = self.table, self.layout.touching
        is_between = (table.height - member.height) * (above.height - table.height) > 0
        if is_between and member.least_reach < table.reach:
            return True
        is_loaded = any(touching(above, lambda each: self.gravity.is_over(each, above)))
        return is_loaded and self.layout.touches(above, [table])

    @cached_property
    def _is_bare(self) -> bool:
        """Whether the rotor carries no fixtures or work."""
        ahead = self._rear(self.table)
        load = [m for m in self.counted if not m.is_central and self._front(m) > ahead + 1]
        return sum(m.inertia for m in load) < _BARE * sum(m.inertia for m in self.counted)

    def _front(self, member: Member) -> float:
        return max(-self.back * end for end in member.span)

    def _rear(self, member: Member) -> float:
        return min(-self.back * end for end in member.span)

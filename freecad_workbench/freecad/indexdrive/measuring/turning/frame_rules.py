"""The evidence that a solid between the rotor and the frame stands."""

from __future__ import annotations

from freecad.indexdrive.measuring.turning.layout import Member, loose_gap
from freecad.indexdrive.measuring.turning.meeting import PARTLY_INSIDE, Meeting
from freecad.indexdrive.measuring.turning.sides import OUTBOARD

_RACE = 0.5  # of an outer race's radius. The shaft in a flat wheel is narrower than that.


class FrameRules:
    def __init__(self, meeting: Meeting) -> None:
        self.meeting, self.sorting, self.radius = meeting, meeting.sorting, meeting.radius
        self.layout, self.sides = meeting.layout, meeting.sides
        self.turning, self.standing = meeting.turning, meeting.standing

    def is_held_by_frame(self, member: Member) -> bool:
        holders = list(self.layout.touching(member, self.standing.__contains__))
        if not holders:
            return False
        on_rotor = list(self.layout.touching(member, self.turning.__contains__))
        if member.is_wheel:
            return (
                self._is_round_frame(member, holders, on_rotor)
                or self._is_fixed_ring(member, holders, on_rotor)
                or self._is_free_column(member)
                or self._is_stator(member, holders)
                or self._is_on_centre_post(member, holders)
            )
        if member.is_central:
            return self._is_housing(member, holders, on_rotor)
        if self.meeting.may_be_carried(member, [*on_rotor, *self._cradles_at(member)]):
            return False
        if on_rotor:  # As a conveyor or a guide does, it goes on far beyond the rotor.
            return member.reach > (1.15 if member.offset > self.radius else 1.3) * self.radius
        if self.meeting.sweep.share_of(member) > PARTLY_INSIDE and member.offset < self.radius:
            return False
        if member.reach > OUTBOARD * self.radius:
            return True
        level = self.sides.table.height
        return not self.meeting.is_caster(member) and any(
            each.is_central
            or each in self.sides.drives
            or (each.span[0] < level < each.span[1] and each.offset < member.reach)
            for each in holders
        )

    def is_support(self, member: Member) -> bool:
        """Whether the solid is a roller or a pad that the frame holds against the table's back.

        So is a roller's bracket. A pad's post is not, since work may hang down onto a lifter.
        """
        layout, gravity = self.layout, self.sorting.gravity
        if not layout.touches(member, self.standing):
            return False

        def is_clear(part: Member) -> bool:
            is_behind = not part.is_central and self.sides.is_behind(part)
            return is_behind and self.meeting.sweep.share_of(part) < PARTLY_INSIDE

        if not is_clear(member) or self.meeting.is_caster(member):
            return False
        ends = [member]
        if not layout.touches(member, self.turning):
            stack = layout.spread(ends, self.sorting.open.__contains__)
            ends = [each for each in stack if layout.touches(each, self.turning)]
            if not (all(map(gravity.is_roller, ends)) and all(map(is_clear, stack))):
                return False
        on_rotor = [m for each in ends for m in layout.touching(each, self.turning.__contains__)]
        return bool(on_rotor) and all(each.is_central for each in on_rotor)

    def _cradles_at(self, member: Member) -> list[Member]:
        """Returns the undecided solids that it touches, and that a trunnion's face plate holds."""
        layout, table = self.layout, self.sides.table
        near = layout.touching(member, lambda each: each.is_central and each in self.sorting.open)
        ahead = (m for m in near if not layout.is_vertical and not self.sides.is_behind(m))
        return [each for each in ahead if layout.touches(each, [table])]

    def _is_fixed_ring(self, member: Member, holders: list[Member], on_rotor: list[Member]) -> bool:
        """Whether the solid is a track, a ring housing or an inner race that lies on the frame.

        A pulley or a flywheel has a shaft in its bore, and is none of these.
        """
        table = self.sides.table
        if table.is_shaft or not member.is_round or member.is_shaft or table in on_rotor:
            return False
        if not all(each.is_central and not each.is_level_with(member) for each in holders):
            return False
        if self.layout.shafts_in(member):
            return False
        # The outer race may still be undecided, because its drive touches it too.
        near = self.layout.touching(member, lambda m: m.is_central and m in self.sorting.open)
        driven = [m for m in near if self.layout.touches(m, self.standing)]
        rings = [each for each in on_rotor if each.is_central]
        if rings := rings + [each for each in driven if self.layout.touches(each, [table])]:
            is_pair = all(abs(each.reach / member.reach - 1) < 0.01 for each in rings)
            is_thrust_race = is_pair and member.least_reach > _RACE * member.reach
            return is_thrust_race or all(each.surrounds(member) for each in rings)
        is_on_base = any(not each.is_round for each in holders)
        is_low = member.length < member.reach
        return is_on_base and is_low and self.sides.is_behind(member)

    def _is_stator(self, member: Member, holders: list[Member]) -> bool:
        """Whether the solid is a round housing or an outer race, in which the table's shaft ends.

        That shaft has no other bearing, so the solid cannot be a hub that lies on the frame. Nor is
        a tall sleeve a hub, if it carries nothing.
        """
        table, back = self.sides.table, self.sides.back
        if not (member.is_round and self.sides.is_behind(member) and member.reach < table.reach):
            return False
        if not all(each.is_central and not each.is_level_with(member) for each in holders):
            return False
        others = list(self.layout.touching(member, lambda each: each not in self.standing))
        is_idle = not member.is_flat and len(others) == 1 and others[0] in self.turning
        if is_idle and others[0].is_shaft and self.layout.runs_in(others[0], [member]):
            return True
        far = max(back * end for end in member.span)
        return any(
            (shaft in self.turning or self.layout.touches(shaft, self.turning))
            and (not member.is_flat or shaft.reach > _RACE * member.reach)
            and max(back * end for end in shaft.span) < far
            and shaft not in self.standing
            and not self.layout.touches(shaft, self.standing)
            for shaft in self.layout.shafts_in(member)
        )

    def _is_on_centre_post(self, member: Member, holders: list[Member]) -> bool:
        """Whether the solid is a cam or a tool plate, on a fixed post through the table.

        A second table has posts of its own, which join it to the first table.
        """
        table, touching = self.sides.table, self.layout.touching
        if not all(each.is_central and each.is_level_with(table) for each in holders):
            return False
        rotor = {each for each in self.turning if each.is_central}
        return not (self.sides.is_behind(member) or member.is_level_with(table)) and not any(
            each.is_central or (each.offset < member.reach and self.layout.touches(each, rotor))
            for each in touching(member, lambda m: m not in self.standing)
        )

    def _is_free_column(self, member: Member) -> bool:
        """Whether the solid is a post that passes through the table, and is not its shaft.

        It is not, if it is clear of the table and hub; or if the picked hollow output runs in a
        bearing of its own.
        """
        table, gap = self.sides.table, loose_gap(0)
        passes = member.span[0] < table.span[0] - 1 and member.span[1] > table.span[1] + 1
        if not (passes and member.is_shaft and table.surrounds(member)):
            return False
        if self.sorting.picked.surrounds(member) and self.layout.runs_in(
            self.sorting.picked, self.standing
        ):
            return True
        near = self.layout.touching(member, lambda each: each not in self.standing, gap)
        return not any(m in self.turning or self.layout.touches(m, [table], gap) for m in near)

    def _is_housing(self, member: Member, holders: list[Member], on_rotor: list[Member]) -> bool:
        """It is not shaped to turn, and it surrounds or bears the round parts of the rotor."""
        table = self.sides.table
        # A cradle or a sub-plate may be drawn flush against its housing, but is wider than that.
        if on_rotor and all(m.is_central and m.reach < member.reach for m in holders):
            return False
        # A large workpiece may lie on the table, and on a jack as well.
        if self.layout.is_vertical and any(
            each.is_flat and self.sorting.gravity.lies_on(member, each) for each in on_rotor
        ):
            return not any(self.sorting.gravity.lies_on(member, each) for each in holders)
        if table in on_rotor and not table.is_shaft:
            is_behind = self.sides.back * (member.height - table.height) > 0
            # A trunnion's cradle or work may be far wider than its face plate.
            is_wide = member.reach > OUTBOARD * self.radius
            if is_behind:
                return is_wide or not member.is_flat
            return is_wide and self.layout.is_vertical
        return all(each.is_round for each in on_rotor)

    def _is_round_frame(
        self, member: Member, holders: list[Member], on_rotor: list[Member]
    ) -> bool:
        """It is wider than the rotor; or it sits on the base, and a far narrower shaft leads on."""
        table = self.sides.table
        if table.is_shaft or member.reach < 0.3 * table.reach or table in on_rotor:
            return False
        if any(each.is_central and each.reach > member.reach / 2 for each in on_rotor):
            return False
        if member.is_flat or not member.is_round:
            return member.is_round and member.reach > self.radius
        wide = self.layout.spread(
            [table], lambda m: m in self.sorting.open and m.reach > member.reach / 2
        )
        return member not in wide and all(each.is_flat or each.is_wheel for each in holders)

"""The evidence that a solid between the rotor and the frame turns."""

from __future__ import annotations

from freecad.indexdrive.measuring.turning.layout import Member
from freecad.indexdrive.measuring.turning.meeting import INSIDE, Meeting


class RotorRules:
    def __init__(self, meeting: Meeting) -> None:
        self.meeting, self.sorting, self.radius = meeting, meeting.sorting, meeting.radius
        self.layout, self.sides = meeting.layout, meeting.sides
        self.turning, self.standing = meeting.turning, meeting.standing

    def is_carried_round(self, member: Member) -> bool:
        """It is one of a circle of like solids that turn, or it lies in their path."""
        if member.is_central:
            return False
        circle = self.layout.circles[member]
        if not self.turning.isdisjoint(circle):
            return self.standing.isdisjoint(circle)
        if self.layout.touches(member, self.standing):
            return False
        if len(circle) > 1 and not self.sides.is_behind(member):
            seats = self.layout.touching(member, lambda m: m in self.turning and m.is_central)
            if any(seats) and member.offset < self.radius:
                return True
        return (
            self.layout.touches(member, self.turning)
            and self.meeting.sweep.share_of(member) > INSIDE
        )

    def is_on_spindle(self, member: Member) -> bool:
        """It is fixed to the rotor, and the frame can only be its bearing."""
        if not self.layout.touches(member, self.turning):
            return False
        if not member.is_central:
            return self.meeting.is_caster(member) and self.layout.touches(member, self.standing)
        if self._is_column(member):
            return False
        if self.layout.touches(member, self.standing - self.sides.drives):
            is_hub = self.layout.touches(member, [self.sides.table])
            if is_hub and self._is_race(member):
                return True
            widest = (0.35 if member.is_shaft else 0.25 * is_hub) * self.radius
            return member.is_round and member.reach < widest
        return member.is_wheel or not self.sides.is_behind(member)

    def up_to_bearings(self, contested: list[Member]) -> list[Member]:
        """Returns the solids that reach the frame only through a shaft, a race or a caster."""
        layout, widest = self.layout, max(each.reach for each in contested)
        bearings = {
            each
            for each in contested
            if layout.touches(each, self.standing)
            if layout.runs_in(each, self.standing)
            or (each.is_shaft and each.reach < 0.3 * widest)
            or (not each.is_central and self.meeting.is_caster(each))
        }
        return [
            each
            for group in (self.sorting.groups(bearings) if bearings else ())
            if self.sorting.rests_on(group, self.turning)
            and not self.sorting.rests_on(group, self.standing)
            for each in group
        ]

    def _is_race(self, member: Member) -> bool:
        """Whether the solid is a race or an output, and its mating race or bore stands."""
        layout = self.layout
        holders = list(layout.touching(member, (self.standing - self.sides.drives).__contains__))
        if all((m.is_round or not m.is_flat) and m.surrounds(member) for m in holders):
            return not layout.shafts_in(member) and layout.runs_in(member, holders)
        return member.is_round and all(
            member.surrounds(each) and not each.is_shaft and layout.runs_in(each, [member])
            for each in holders
        )

    def _is_column(self, member: Member) -> bool:
        """A post through a hollow output may be fixed, and so may all that it carries."""
        table, back = self.sides.table, self.sides.back
        front = min(back * end for end in table.span)
        near, far = sorted(back * end for end in member.span)
        if not member.is_round or not (near < front - 1 and far > front + 1):
            return False
        if not self.layout.touches(member, self.standing):
            return False
        sleeves = [m for m in self.layout.members if m.is_round and self.sides.is_behind(m)]
        return any(
            member.reach < each.reach and self.layout.touches(each, self.standing)
            for each in sleeves
            if each not in self.standing
        )

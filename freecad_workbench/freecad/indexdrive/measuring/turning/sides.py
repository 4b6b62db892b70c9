"""Sorts a machine's solids into those that turn, those that stand, and the undecided.

The rotor and the frame each grow by contact. Where they meet, a solid joins a side only on firm
evidence. Whatever is left is undecided, and is counted.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, field

import numpy as np

from freecad.indexdrive.measuring.integrating import moments
from freecad.indexdrive.measuring.turning.doubts import RESTS_ON_UNDECIDED, Doubts
from freecad.indexdrive.measuring.turning.ends import find_back, find_frame, find_table
from freecad.indexdrive.measuring.turning.equipment import Equipment
from freecad.indexdrive.measuring.turning.gravity import Gravity
from freecad.indexdrive.measuring.turning.joints import read_joints
from freecad.indexdrive.measuring.turning.layout import Layout, Member, loose_gap
from freecad.indexdrive.measuring.turning.resting import RestingLoads
from freecad.indexdrive.measuring.turning.sweep import Sweep
from indexdrive.surface.messages import Text

TOUCHES_BOTH = Text("touches both a turning part and a standing part")
FLOATS = Text("touches no part that is known to turn or to stand")
BETWEEN = Text("lies between a turning part and a standing part")
MAY_BE_FRAME = Text("may be the frame, or a part of the load")
GROUNDED_ON_ROTOR = Text("is grounded, but only turning parts hold it")

_OUTBOARD = 1.1  # of the rotor's radius
_SEAT = 0.85  # of a solid's radius. A chute or a guide comes no farther in over that solid.
_GEAR_FACES = 24  # as eight teeth have
_RACE = 0.5  # of an outer race's radius. The shaft in a flat wheel is narrower than that.
_INSIDE, _PARTLY_INSIDE = 0.5, 0.2  # of a solid's ring, in the space that the rotor sweeps


@dataclass
class Sides:
    table: Member
    back: float  # +1 if the drive lies in the axis's direction from the table, else −1
    turning: set[Member] = field(default_factory=set)
    standing: set[Member] = field(default_factory=set)
    undecided: dict[Member, Text] = field(default_factory=dict)
    drives: set[Member] = field(default_factory=set)  # pinions and Geneva drivers, which stand
    equipment: set[Member] = field(default_factory=set)  # standing tools and rails at the load

    def is_behind(self, member: Member) -> bool:
        """Whether it lies wholly on the drive's side of the table."""
        near, table = (min(self.back * end for end in m.span) for m in (member, self.table))
        return near > table + self.table.length - 1


def sides_of(
    layout: Layout, picked: Member, turning: Collection[Member], standing: Collection[Member]
) -> Sides:
    """`turning` and `standing` are the user's own decisions."""
    if len(layout.members) == 1:
        return Sides(picked, -1.0, {picked})
    return _Sorting(layout, picked, {picked, *turning}, set(standing) - {picked}).sorted()


def drive_side(layout: Layout, table: Member, turning: Collection[Member]) -> float:
    """Returns `Sides.back` for a rotor whose solids are known."""
    return find_back(layout, table, find_frame(layout, table, turning).anchors)


class _Sorting:
    def __init__(
        self, layout: Layout, picked: Member, turning: set[Member], standing: set[Member]
    ) -> None:
        self.layout, self.picked, self.told = layout, picked, turning | standing
        jointed = read_joints(layout, [picked])
        table = find_table(layout, picked, standing)
        self.grounded = set() if table in jointed.standing else jointed.standing - self.told
        turning = turning | {table} | (jointed.turning - standing)
        standing = (standing | self.grounded) - turning
        frame = find_frame(layout, table, turning)
        known = [each for each in layout.members if each in standing and each.is_central]
        self.is_frame_sure = frame.is_sure or bool(known)
        anchors = frame.anchors if frame.is_sure or not known else known
        self.sides = Sides(
            table, find_back(layout, table, anchors), turning, standing | set(anchors)
        )
        self.turning, self.standing = self.sides.turning, self.sides.standing
        self.open = dict.fromkeys(m for m in layout.members if not self._is_placed(m))
        self.drives, self.gravity = self.sides.drives, Gravity(layout)
        self.equipment = Equipment(self.gravity, table, self.turning, self.standing)

    def sorted(self) -> Sides:
        self._set_drives_apart()
        anchors = set(self.standing)
        rules = (
            (self._is_carried_round, self.turning),
            (self._is_held_by_frame, self.standing),
            (self._is_on_spindle, self.turning),
            (self._is_support, self.standing),
        )
        while contested := self._grow():
            self.sweep, self.radius = Sweep(self.turning), self._radius_with_arms()
            for rule, side in rules:
                if found := list(filter(rule, contested)):
                    self._join(side, found)
                    break
            else:
                if not (self._grow_up_to_bearings(contested) or self._find_equipment(contested)):
                    self._leave_contested(contested)
        if not (self.is_frame_sure or self._holds_a_drive(anchors)):
            self._doubt(self.standing - self.drives, MAY_BE_FRAME)
        self._sort_floating()
        self._review_standing(anchors)
        return self.sides

    def _grow(self) -> list[Member]:
        """Gives each group of touching solids to the one side that it touches.

        Returns the solids of the groups that touch both sides.
        """
        contested = []
        for group in self._groups():
            on_rotor, on_frame = (self._rests_on(group, s) for s in (self.turning, self.standing))
            if on_rotor and on_frame:
                contested += group
            elif on_rotor or on_frame:
                self._join(self.turning if on_rotor else self.standing, group)
        return contested

    def _find_equipment(self, contested: list[Member]) -> bool:
        """The stations' tools and rails stand. Returns True if there are any."""
        found = self.equipment.among(contested)
        self._join(self.standing, found)
        self.sides.equipment.update(found)
        return bool(found)

    def _holds_a_drive(self, anchors: set[Member]) -> bool:
        """Whether a pinion is mounted on the anchors, which shows that they are the frame."""
        roots = anchors - self.drives
        mounts = self.layout.spread(roots, lambda m: m in self.standing and m not in self.drives)
        motors = [each for each in mounts if not (each.is_central or self.layout.is_segment(each))]
        return any(self.layout.touches(each, motors) for each in self.drives)

    def _leave_contested(self, contested: list[Member]) -> None:
        for member in contested:
            touches = (self.layout.touches(member, s) for s in (self.turning, self.standing))
            self._leave_undecided([member], TOUCHES_BOTH if all(touches) else BETWEEN)

    def _rests_on(self, group: list[Member], side: set[Member]) -> bool:
        return any(self.layout.touches(each, side) for each in group)

    def _groups(self, without: Collection[Member] = ()) -> Iterator[list[Member]]:
        left = set(self.open).difference(without)
        for member in list(self.open):
            if member in left:
                group = self.layout.spread([member], left.__contains__)
                left.difference_update(group)
                yield group

    def _set_drives_apart(self) -> None:
        """A pinion or a Geneva driver meshes with a wheel of the rotor, but has its own axis."""
        free = [each for each in self.layout.members if each not in self.standing]
        wheels = [each for each in free if each.is_wheel or self.layout.is_segment(each)]
        self.drives |= {
            member
            for member in self.layout.members
            if member not in self.turning and not member.is_central
            if any(self._meshes(member, wheel) for wheel in wheels)
        }
        self._join(self.standing, self.drives.intersection(self.open))

    def _meshes(self, member: Member, wheel: Member) -> bool:
        is_level = member.span[0] < wheel.span[1] - 1 and wheel.span[0] < member.span[1] - 1
        is_outside = wheel.reach < member.offset < (wheel.reach + member.reach) / 2 + 1
        if not (is_level and is_outside) or len(self.layout.circles[member]) > 1:
            return False
        if wheel.is_shaft or member.reach < 1.1 * wheel.reach:
            return False
        own_radius = member.reach - member.offset
        # A bottle lies half in its pocket, and is tall. A Geneva driver lies as deep, but is flat.
        is_tall = member.volume > 2 * own_radius**3
        if is_tall and member.offset - wheel.reach < own_radius / 2:
            return False
        if not self._has_own_axis(member, wheel):
            return False
        # A workpiece beyond the rim is held by a gripper, which is no wheel.
        held = self.layout.touching(member, lambda each: not each.is_central)
        rim = self.layout.circles[wheel]
        return not any(len(self.layout.circles[m]) > 2 for m in held if m not in rim)

    def _has_own_axis(self, member: Member, wheel: Member) -> bool:
        """Whether the solid is round about a line beside the wheel; or is a gear without a bore."""
        own_radius = member.reach - member.offset
        for face in member.body.cylinders:
            start, end = moments.placed_points(self.layout.to_axis, face.ends)
            is_parallel = np.linalg.norm((end - start)[:2]) < 1e-3 * face.length
            is_centred = np.linalg.norm((start - member.centre)[:2]) < 0.3 * own_radius
            if is_parallel and is_centred and np.linalg.norm(start[:2]) > wheel.reach:
                return True
        least, greatest = np.linalg.eigvalsh(moments.central_tensor(member.moments)[:2, :2])
        faces = min(each.body.piece.face_count for each in (member, wheel))
        return bool(faces > _GEAR_FACES and least > 0.99 * greatest)

    def _is_carried_round(self, member: Member) -> bool:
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
        return self.layout.touches(member, self.turning) and self.sweep.share_of(member) > _INSIDE

    def _is_held_by_frame(self, member: Member) -> bool:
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
        if self._may_be_carried(member, [*on_rotor, *self._cradles_at(member)]):
            return False
        if on_rotor:  # As a conveyor or a guide does, it goes on far beyond the rotor.
            return member.reach > (1.15 if member.offset > self.radius else 1.3) * self.radius
        if self.sweep.share_of(member) > _PARTLY_INSIDE and member.offset < self.radius:
            return False
        if member.reach > _OUTBOARD * self.radius:
            return True
        level = self.sides.table.height
        return not self._is_caster(member) and any(
            each.is_central
            or each in self.drives
            or (each.span[0] < level < each.span[1] and each.offset < member.reach)
            for each in holders
        )

    def _cradles_at(self, member: Member) -> list[Member]:
        """Returns the undecided solids that it touches, and that a trunnion's face plate holds."""
        layout, table = self.layout, self.sides.table
        near = layout.touching(member, lambda each: each.is_central and each in self.open)
        ahead = (m for m in near if not layout.is_vertical and not self.sides.is_behind(m))
        return [each for each in ahead if layout.touches(each, [table])]

    def _may_be_carried(self, member: Member, seats: Iterable[Member]) -> bool:
        """Whether the solid lies well in over a hub or a nest, as an arm or a long bar does."""

        def is_nest(seat: Member) -> bool:
            plates = self.layout.touching(seat, lambda m: m in self.turning and m.is_central)
            return not (seat.is_central or self.layout.is_below(member, seat)) and any(plates)

        return any(
            member.least_reach < _SEAT * seat.reach and (seat.is_balanced or is_nest(seat))
            for seat in seats
        )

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
        near = self.layout.touching(member, lambda m: m.is_central and m in self.open)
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
        if self.picked.surrounds(member) and self.layout.runs_in(self.picked, self.standing):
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
            each.is_flat and self.gravity.lies_on(member, each) for each in on_rotor
        ):
            return not any(self.gravity.lies_on(member, each) for each in holders)
        if table in on_rotor and not table.is_shaft:
            is_behind = self.sides.back * (member.height - table.height) > 0
            # A trunnion's cradle or work may be far wider than its face plate.
            is_wide = member.reach > _OUTBOARD * self.radius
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
        wide = self.layout.spread([table], lambda m: m in self.open and m.reach > member.reach / 2)
        return member not in wide and all(each.is_flat or each.is_wheel for each in holders)

    def _is_on_spindle(self, member: Member) -> bool:
        """It is fixed to the rotor, and the frame can only be its bearing."""
        if not self.layout.touches(member, self.turning):
            return False
        if not member.is_central:
            return self._is_caster(member) and self.layout.touches(member, self.standing)
        if self._is_column(member):
            return False
        if self.layout.touches(member, self.standing - self.drives):
            is_hub = self.layout.touches(member, [self.sides.table])
            if is_hub and self._is_inner_race(member):
                return True
            widest = (0.35 if member.is_shaft else 0.25 * is_hub) * self.radius
            return member.is_round and member.reach < widest
        return member.is_wheel or not self.sides.is_behind(member)

    def _is_inner_race(self, member: Member) -> bool:
        """Whether the frame touches the solid only with a bore, and no shaft lies inside it."""
        holders = self.layout.touching(member, self.standing.__contains__)
        is_in_bore = all(each.is_round and each.surrounds(member) for each in holders)
        is_empty = not self.layout.shafts_in(member)
        return is_in_bore and is_empty and self.layout.runs_in(member, self.standing)

    def _grow_up_to_bearings(self, contested: list[Member]) -> bool:
        """Solids turn if they reach the frame only through a shaft or a caster. True if any do."""
        bearings = {
            each
            for each in contested
            if (each.is_shaft or self._is_caster(each)) and self.layout.touches(each, self.standing)
            if each.reach < 0.3 * max(m.reach for m in contested)
            or not each.is_central
            or self.layout.runs_in(each, self.standing)
        }
        carried = [
            each
            for group in (self._groups(bearings) if bearings else ())
            if self._rests_on(group, self.turning) and not self._rests_on(group, self.standing)
            for each in group
        ]
        self._join(self.turning, carried)
        return bool(carried)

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

    def _is_support(self, member: Member) -> bool:
        """It is a roller or a pad that the frame holds against the back of the table."""
        if member.is_central or not self.sides.is_behind(member) or self._is_caster(member):
            return False
        on_rotor = list(self.layout.touching(member, self.turning.__contains__))
        return (
            bool(on_rotor)
            and all(each.is_central for each in on_rotor)
            and self.layout.touches(member, self.standing)
            and self.sweep.share_of(member) < _PARTLY_INSIDE
        )

    def _is_caster(self, member: Member) -> bool:
        """It rolls on the frame, and so is held by something else."""
        if not self.sides.is_behind(member):
            return False
        to_axis, levels = self.layout.to_axis, member.span
        for face in member.body.cylinders:
            start, end = moments.placed_points(to_axis, face.ends)
            is_across = abs(end[2] - start[2]) < 1e-3 * face.length
            far = max(self.sides.back * each for each in levels) - self.sides.back * start[2]
            if face.is_outer and is_across and face.arc > 3 and abs(far - face.radius) < 1:
                holders = self.layout.touching(member, self.standing.__contains__)
                return all(each.is_central for each in holders)
        return False

    def _sort_floating(self) -> None:
        """These groups touch neither side, as the parts of a rough layout do."""
        groups = sorted(self._groups(), key=lambda group: not any(m.is_central for m in group))
        sweep = Sweep(self.turning)
        for group in groups:
            if all(sweep.share_of(each) > _INSIDE and not each.is_central for each in group):
                self._join(self.turning, group)
            elif self._stands_apart(group):
                self._join(self.standing, group)
            elif self.equipment.are_tools_in_the_air(group):
                self._join(self.standing, group)
                self.sides.equipment.update(group)
            else:
                self._leave_undecided(group, FLOATS)

    def _stands_apart(self, group: list[Member]) -> bool:
        counted, radius = {*self.turning, *self.sides.undecided}, self._radius()
        gap = loose_gap(radius)
        if any(self.layout.touches(each, counted, gap) for each in group):
            return False
        if any(self.layout.touches(each, self.standing, gap) for each in group):
            return True
        is_behind = all(map(self.sides.is_behind, group)) and not self.sides.table.is_shaft
        if any(each.is_central for each in group):
            is_enclosure = all(m.is_central and not m.is_wheel and not m.is_flat for m in group)
            is_wide = all(each.reach > _OUTBOARD * radius for each in group)
            return (is_behind and bool(self.standing)) or (
                is_enclosure and is_wide and not self.sides.table.is_shaft
            )
        is_pattern = all(len(self.layout.circles[each]) > 2 for each in group)
        offset = max(each.offset for each in group)
        if is_pattern and offset < 1.3 * radius:
            return False
        return is_behind or offset > _OUTBOARD * radius

    def _review_standing(self, anchors: set[Member]) -> None:
        """Doubts what stands where a turning part could be, and what only such parts hold."""

        def held_by(roots: set[Member]) -> set[Member]:
            return set(self.layout.spread(roots & self.standing, self.standing.__contains__))

        # A bench or a dead plate may be drawn without its legs.
        roots = anchors | {each for each in self.standing - held_by(anchors) if each.is_central}
        doubtable, radius = self.standing - self.drives - self.told, self._radius()
        doubtable -= self.sides.equipment
        while found := Doubts(self._resting_loads(), self.drives, radius).about(doubtable, anchors):
            for member, reason in found.items():
                self._doubt([member], reason)
            unheld = self.standing - held_by(roots)
            riders = unheld.intersection(self.layout.spread(found, unheld.__contains__))
            self._doubt(riders, RESTS_ON_UNDECIDED)
            doubtable &= self.standing
        counted = [*self.turning, *self.sides.undecided]
        off_axis = [m for m in self.standing - self.drives if not m.is_central]
        loose = self.grounded.intersection(off_axis, self.standing)
        held = self.layout.spread(self.standing - loose, loose.__contains__)
        on_rotor = [m for m in loose.difference(held) if self.layout.touches(m, self.turning)]
        self._doubt(self.layout.spread(on_rotor, loose.__contains__), GROUNDED_ON_ROTOR)
        # A shaft that carries nothing was not what the user drew.
        if self.picked.is_shaft and sum(m.inertia for m in counted) < 2 * self.picked.inertia:
            on_shaft = self.layout.touching(self.picked, self.standing.__contains__, loose_gap(0))
            doubted = [each for each in on_shaft if each not in self.grounded]
            if self.told.isdisjoint(doubted):
                self._doubt(self.layout.spread(doubted, self.standing.__contains__), MAY_BE_FRAME)

    def _resting_loads(self) -> RestingLoads:
        sides = self.sides
        return RestingLoads(self.layout, self.gravity, self.standing, sides.table, sides.back)

    def _radius(self) -> float:
        return max(each.reach for each in (*self.turning, *self._floating_tables()))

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
            if self._may_be_carried(arm, [seat])
        ]
        return max([self._radius(), *arms])

    def _floating_tables(self) -> Iterator[Member]:
        return (m for m, why in self.sides.undecided.items() if why is FLOATS and m.is_central)

    def _is_placed(self, member: Member) -> bool:
        return member in self.turning or member in self.standing

    def _join(self, side: set[Member], members: Iterable[Member]) -> None:
        for each in members:
            side.add(each)
            del self.open[each]

    def _leave_undecided(self, members: Iterable[Member], reason: Text) -> None:
        for each in members:
            self.sides.undecided[each] = reason
            del self.open[each]

    def _doubt(self, members: Iterable[Member], reason: Text) -> None:
        for each in set(members) - self.told:
            self.standing.remove(each)
            self.sides.undecided[each] = reason

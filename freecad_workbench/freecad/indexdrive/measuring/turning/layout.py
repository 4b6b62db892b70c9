"""A machine as seen from its axis: how far along and how far out each solid lies."""

from __future__ import annotations

import math
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from functools import cached_property

import numpy as np

from freecad.indexdrive.measuring.integrating import moments
from freecad.indexdrive.measuring.kinds import Array
from freecad.indexdrive.measuring.turning.bodies import Body, Cylinder
from freecad.indexdrive.measuring.turning.contact import GAP_MM, Contacts
from indexdrive.surface.measuring import Axis

_ANGLES = np.arange(24) * math.tau / 24
_AROUND = np.array((np.cos(_ANGLES), np.sin(_ANGLES)))
_LOOSE_MM, _LOOSE_SHARE = 3.0, 0.01  # The share is of the rotor's radius.


class Member:
    """A solid in the axis's coordinates, whose z runs along the axis. Lengths are in mm."""

    def __init__(self, body: Body, axis: Axis, to_axis: Array) -> None:
        self.body, self.axis, self._to_axis = body, axis, to_axis

    def __repr__(self) -> str:
        return self.body.label

    @cached_property
    def facets(self) -> Array:
        placed = moments.placed_points(self._to_axis @ self.body.matrix, self.body.facets)
        return placed if np.linalg.det(self.body.matrix) > 0 else placed[:, ::-1]

    @cached_property
    def moments(self) -> Array:
        return moments.transformed(self.body.moments, self._to_axis)

    @cached_property
    def centre(self) -> Array:
        return moments.centre(self.moments)

    @cached_property
    def span(self) -> tuple[float, float]:
        return float(self.facets[..., 2].min()), float(self.facets[..., 2].max())

    @cached_property
    def reach(self) -> float:
        """The distance of its farthest point from the axis."""
        return math.sqrt((self.facets[..., :2] ** 2).sum(axis=2).max())

    @cached_property
    def least_reach(self) -> float:
        """The distance of its nearest edge from the axis."""
        start = self.facets[..., :2]
        step = start[:, (1, 2, 0)] - start
        along = (-(start * step).sum(axis=2) / (step**2).sum(axis=2).clip(1e-12)).clip(0, 1)
        return float(np.linalg.norm(start + along[..., None] * step, axis=2).min())

    @cached_property
    def _extents(self) -> Array:
        """How far it goes from the axis in each of 24 directions."""
        return (self.facets[..., :2].reshape(-1, 2) @ _AROUND).max(axis=0)

    @property
    def volume(self) -> float:
        return moments.amount(self.moments)

    @property
    def inertia(self) -> float:
        """At a density of 1."""
        return float(self.moments[0, 0] + self.moments[1, 1])

    @property
    def offset(self) -> float:
        """The distance of its centre from the axis."""
        return math.hypot(*self.centre[:2])

    @property
    def height(self) -> float:
        """Where its centre lies along the axis."""
        return float(self.centre[2])

    @property
    def length(self) -> float:
        return self.span[1] - self.span[0]

    @cached_property
    def is_central(self) -> bool:
        """Whether the axis passes through it, or through a hole in it."""
        return bool(self._extents.min() > 0.02 * self._extents.max())

    @property
    def is_balanced(self) -> bool:
        return self.is_central and self.offset < 0.25 * math.sqrt(self.inertia / self.volume)

    @property
    def is_flat(self) -> bool:
        return self.length < 0.5 * self.reach

    @cached_property
    def is_round(self) -> bool:
        return self.is_balanced and bool(self._extents.min() > 0.85 * self._extents.max())

    @property
    def is_notched(self) -> bool:
        """Whether its rim falls short of a circle somewhere, by more than its facets do."""
        return bool(self._extents.min() < 0.97 * self._extents.max())

    @property
    def is_shaft(self) -> bool:
        return self.is_round and self.length > 1.5 * self.reach

    @cached_property
    def is_wheel(self) -> bool:
        """Whether it is shaped to turn: round, or a star or spider. A plate or a box is not."""
        if self.is_round or not (self.is_balanced and self.is_flat):
            return self.is_round
        least, greatest = np.linalg.eigvalsh(self.moments[:2, :2])
        widths = self._extents[:12] + self._extents[12:]
        block = (widths[:6] * widths[6:]).min() * self.length
        return bool(least > 0.9 * greatest and self.volume < 0.7 * block)

    def is_level_with(self, other: Member) -> bool:
        """Whether the two solids share more than 1 mm of the axis's length."""
        return min(self.span[1], other.span[1]) - max(self.span[0], other.span[0]) > 1

    def surrounds(self, other: Member) -> bool:
        return self.is_central and self.reach > other.reach and self.is_level_with(other)

    def coaxial(self) -> list[Cylinder]:
        return [each for each in self.body.cylinders if each.is_on(self.axis)]


class Layout:
    def __init__(self, bodies: Sequence[Body], axis: Axis, contacts: Contacts) -> None:
        self.axis, self._contacts = axis, contacts
        self.to_axis = to_axis(axis)
        self.of = {each: Member(each, axis, self.to_axis) for each in bodies}
        self.members = list(self.of.values())

    def add(self, body: Body) -> Member:
        self.of[body] = Member(body, self.axis, self.to_axis)
        self.members.append(self.of[body])
        vars(self).pop("circles", None)
        vars(self).pop("alike", None)
        return self.of[body]

    def touching(
        self, member: Member, admits: Callable[[Member], object], gap: float = GAP_MM
    ) -> Iterator[Member]:
        """Yields the admitted solids that it touches. No other solid is tested."""
        for body in self._contacts.near(member.body, gap):
            other = self.of.get(body)
            if other and admits(other) and self._contacts.touch(member.body, body, gap):
                yield other

    def touches(self, member: Member, others: Collection[Member], gap: float = GAP_MM) -> bool:
        return any(self.touching(member, others.__contains__, gap))

    def runs_in(self, shaft: Member, housings: Collection[Member]) -> bool:
        """Whether a round solid fits a bore, on the axis, in one of the housings."""
        journals = [each.radius for each in shaft.coaxial() if each.is_outer]
        return shaft.is_round and any(
            not bore.is_outer and abs(bore.radius - radius) < GAP_MM
            for housing in self.touching(shaft, housings.__contains__)
            for bore in housing.coaxial()
            for radius in journals
        )

    def shafts_in(self, housing: Member) -> list[Member]:
        """Returns the round solids inside the housing. A shaft's flange may be the wider."""
        rounds = self.touching(housing, lambda each: each.is_round and each.is_level_with(housing))
        return [m for m in rounds if housing.surrounds(m) or self.runs_in(m, [housing])]

    def spread(self, seeds: Iterable[Member], admits: Callable[[Member], object]) -> list[Member]:
        """Returns the seeds, and all that is joined to them through admitted solids."""
        queue = list(seeds)
        found = set(queue)
        for member in queue:
            for other in self.touching(member, lambda each: each not in found and admits(each)):
                found.add(other)
                queue.append(other)
        return queue

    @cached_property
    def circles(self) -> dict[Member, list[Member]]:
        """For each solid, the like solids at its radius and height, itself among them."""
        return self._like_solids(0.5)

    @cached_property
    def alike(self) -> dict[Member, list[Member]]:
        """The same at any height, since one of a circle may be drawn on a lifter."""
        return self._like_solids(math.inf)

    def _like_solids(self, height_step: float) -> dict[Member, list[Member]]:
        figures = np.array([(math.log(m.volume), m.height, m.offset) for m in self.members])
        groups = like_groups(figures, (0.01, height_step, 0.5))
        circles = [[self.members[index] for index in group] for group in groups]
        return {member: circle for circle in circles for member in circle}

    def is_segment(self, member: Member) -> bool:
        """Whether the solid and its like copies join into a closed ring about the axis."""
        circle = self.circles[member]
        if len(circle) < 3:
            return False
        return len(list(self.touching(member, lambda m: self.circles[m] is circle))) == 2

    @cached_property
    def up(self) -> Array:
        """The model's Z in the axis's coordinates, unless it plainly stands on another side.

        That is its Y where it has a far wider foot there, or a base plate across the axis.
        A base plate counts before the foot, because a motor may hang below that plate.
        """

        def foot(up: Array) -> tuple[float, list[Member]]:
            levels = [each.facets.reshape(-1, 3) @ up for each in self.members]
            floor = min(each.min() for each in levels) + GAP_MM
            on_floor = [
                (m, at) for m, at in zip(self.members, levels, strict=True) if at.min() < floor
            ]
            points = np.concatenate([m.facets.reshape(-1, 3)[at < floor] for m, at in on_floor])
            across = to_axis(Axis(direction=tuple(up)))[:2, :3]
            return float(np.ptp(points @ across.T, axis=0).prod()), [m for m, _ in on_floor]

        y, z = self.to_axis[:3, 1], self.to_axis[:3, 2]
        up = y if self._lies_on_base_plate(y) or foot(y)[0] > 1.5 * foot(z)[0] else z
        up = z if self._lies_on_base_plate(z) else up
        wheel = max((m.reach for m in self.members if m.is_round and m.is_flat), default=0)
        for other in np.array(((0.0, 0, 1), (0, 0, -1))) if wheel else ():
            area, feet = foot(other)
            is_plate = any(m.is_central and not m.is_round and m.is_flat for m in feet)
            if is_plate and 1.2 < math.sqrt(area) / (2 * wheel) < 3 and area > 2.5 * foot(up)[0]:
                return other
        return up

    def _lies_on_base_plate(self, up: Array) -> bool:
        """Whether the bulkiest solid is a level plate, with most of the other volume above it."""
        *others, base = sorted(self.members, key=lambda each: each.volume)
        is_plate = np.ptp(base.facets @ up) < 0.4 * base.volume ** (1 / 3)
        above = sum(each.volume for each in others if (each.centre - base.centre) @ up > 0)
        is_under = above > 0.75 * sum(each.volume for each in others)
        return bool(is_plate and is_under and not base.is_wheel)

    @cached_property
    def bottoms(self) -> dict[Member, float]:
        """The level of each solid's lowest point."""
        return {each: float((each.facets @ self.up).min()) for each in self.members}

    def is_below(self, member: Member, other: Member) -> bool:
        """False unless the axis is vertical."""
        return bool(self.is_vertical and (other.height - member.height) * self.up[2] > 0)

    @property
    def is_vertical(self) -> bool:
        return bool(abs(self.up[2]) > 0.99)


def loose_gap(radius: float) -> float:
    """Returns how far, in mm, a loosely drawn part may lie from its seat on a rotor."""
    return max(_LOOSE_MM, _LOOSE_SHARE * radius)


def to_axis(axis: Axis) -> Array:
    """Returns the matrix from global coordinates to those whose z is the axis."""
    along = np.array(axis.direction)
    first = np.identity(3)[np.abs(along).argmin()]
    first = first - (first @ along) * along
    first /= np.linalg.norm(first)
    turn = np.identity(4)
    turn[:3, :3] = first, np.cross(along, first), along
    return turn @ moments.translation(-np.array(axis.point_mm))


def like_groups(figures: Array, steps: Sequence[float]) -> list[list[int]]:
    """Returns the rows in groups, within which each figure lies within its step of the next."""
    groups = [np.arange(len(figures))]
    for values, step in zip(figures.T, steps, strict=True):
        split = []
        for group in groups:
            if len(group) == 1:
                split.append(group)
                continue
            ranked = group[np.argsort(values[group], kind="stable")]
            split += np.split(ranked, np.flatnonzero(np.diff(values[ranked]) > step) + 1)
        groups = split
    return [sorted(each.tolist()) for each in groups]

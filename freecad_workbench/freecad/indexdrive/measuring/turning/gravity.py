"""What gravity says of a machine: which solid rests on which, and which hangs from which."""

from __future__ import annotations

import numpy as np

from freecad.indexdrive.measuring.integrating import moments
from freecad.indexdrive.measuring.kinds import Array
from freecad.indexdrive.measuring.turning.contact import GAP_MM
from freecad.indexdrive.measuring.turning.layout import Layout, Member, to_axis
from indexdrive.surface.measuring import Axis


class Gravity:
    """Levels and widths are in mm, along and across the direction that is up."""

    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        self._upright = to_axis(Axis(direction=tuple(layout.up)))
        self._boxes: dict[Member, Array] = {}
        self._floor = min(layout.bottoms.values()) + GAP_MM

    def bottom(self, member: Member) -> float:
        return float(self._box(member)[0, 2])

    def top(self, member: Member) -> float:
        return float(self._box(member)[1, 2])

    def tallness(self, member: Member) -> float:
        return self.top(member) - self.bottom(member)

    def width(self, member: Member) -> float:
        """Returns the side of a square post that has the solid's volume and height."""
        return float(np.sqrt(member.volume / max(self.tallness(member), GAP_MM)))

    def is_slender(self, member: Member) -> bool:
        return self.tallness(member) > 2 * self.width(member)

    def is_on_floor(self, member: Member) -> bool:
        return self.bottom(member) < self._floor

    def lies_on(self, member: Member, support: Member) -> bool:
        """Whether the support ends below the solid's middle, and so does not hold it down."""
        return self.top(support) < (self.bottom(member) + self.top(member)) / 2

    def stand_of(self, member: Member) -> list[Member]:
        """Returns the solids that bear it, down to the floor, if they span its whole foot.

        Work on rests or on a jack has no stand. Nor has work in a cradle, because a cradle is
        fixed to other solids on the axis.
        """
        layout, corners, level = self.layout, self._corners(member), self.bottom(member) + GAP_MM
        foot = corners[corners[:, 2] < level, :2]

        def is_under(part: Member) -> bool:
            return not (part.is_central or self.is_on_floor(part)) and self.top(part) < level

        seats = list(layout.touching(member, lambda each: self.lies_on(member, each)))
        boxes = np.array([self._box(each)[:, :2] for each in seats]).reshape(-1, 2)
        if (
            not seats
            or (foot < boxes.min(0) - GAP_MM).any()
            or (foot > boxes.max(0) + GAP_MM).any()
        ):
            return []
        stand = layout.spread(filter(is_under, seats), is_under)
        touched = [*seats, *(m for part in stand for m in layout.touching(part, bool))]
        floor = list(filter(self.is_on_floor, touched))
        is_cradle = any(m.is_central and m is not member and m not in floor for m in touched)
        return stand + floor if floor and not is_cradle else []

    def is_over(self, member: Member, other: Member) -> bool:
        """Whether the solid's centre is straight above the other solid."""
        centre = moments.placed_points(self._upright, member.centre)
        low, high = self._box(other)
        return bool((low < centre)[:2].all() and (centre < high)[:2].all() and centre[2] > high[2])

    def is_roller(self, member: Member) -> bool:
        """Whether the solid is round about a level axis of its own."""
        return any(
            face.is_outer
            and face.arc > 3
            and abs(np.subtract(*self._ends(face.ends))[2]) < 1e-3 * face.length
            and abs(2 * face.radius / self.tallness(member) - 1) < 0.05
            for face in (() if member.is_central else member.body.cylinders)
        )

    def face_width(self, member: Member, level: float, depth: float) -> float:
        """Returns the greatest width of what the solid has within `depth` of a level."""
        corners = self._corners(member)
        near = corners[np.abs(corners[:, 2] - level) < depth, :2]
        return float(np.ptp(near, axis=0).max()) if len(near) else 0.0

    def slides_in(self, member: Member, guide: Member) -> bool:
        """Whether the solid passes through an upright bore of the guide."""
        centre = moments.placed_points(self._upright, member.centre)
        bores = (self._ends(face.ends) for face in guide.body.cylinders if not face.is_outer)
        return self.top(member) > self.bottom(guide) + self.width(member) and any(
            np.abs(ends[:, :2] - centre[:2]).max() < GAP_MM for ends in bores
        )

    def _ends(self, points: Array) -> Array:
        return moments.placed_points(self._upright @ self.layout.to_axis, points)

    def _corners(self, member: Member) -> Array:
        return moments.placed_points(self._upright, member.facets).reshape(-1, 3)

    def _box(self, member: Member) -> Array:
        if member not in self._boxes:
            corners = self._corners(member)
            self._boxes[member] = np.array((corners.min(axis=0), corners.max(axis=0)))
        return self._boxes[member]

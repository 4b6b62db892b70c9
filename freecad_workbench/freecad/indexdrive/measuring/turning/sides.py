"""Which solids turn, stand or are undecided: the result, and the state while they are sorted."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, field

from freecad.indexdrive.measuring.turning.equipment import Equipment
from freecad.indexdrive.measuring.turning.gravity import Gravity
from freecad.indexdrive.measuring.turning.layout import Layout, Member
from indexdrive.surface.messages import Text

FLOATS = Text("touches no part that is known to turn or to stand")
OUTBOARD = 1.1  # of the rotor's radius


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


class Sorting:
    """`told` has the user's own decisions. `open` has the solids that are not yet sorted."""

    def __init__(self, layout: Layout, sides: Sides, picked: Member, told: set[Member]) -> None:
        self.layout, self.sides, self.picked, self.told = layout, sides, picked, told
        self.turning, self.standing, self.drives = sides.turning, sides.standing, sides.drives
        placed = self.turning | self.standing
        self.open = dict.fromkeys(each for each in layout.members if each not in placed)
        self.gravity = Gravity(layout)
        self.equipment = Equipment(self.gravity, sides.table, self.turning, self.standing)

    def radius(self) -> float:
        """Returns the rotor's radius in mm, with any table that is drawn apart from its shaft."""
        apart = (m for m, why in self.sides.undecided.items() if why is FLOATS and m.is_central)
        return max(each.reach for each in (*self.turning, *apart))

    def groups(self, without: Collection[Member] = ()) -> Iterator[list[Member]]:
        left = set(self.open).difference(without)
        for member in list(self.open):
            if member in left:
                group = self.layout.spread([member], left.__contains__)
                left.difference_update(group)
                yield group

    def rests_on(self, group: list[Member], side: set[Member]) -> bool:
        return any(self.layout.touches(each, side) for each in group)

    def join(self, side: set[Member], members: Iterable[Member]) -> None:
        for each in members:
            side.add(each)
            del self.open[each]

    def leave_undecided(self, members: Iterable[Member], reason: Text) -> None:
        for each in members:
            self.sides.undecided[each] = reason
            del self.open[each]

    def doubt(self, members: Iterable[Member], reason: Text) -> None:
        for each in set(members) - self.told:
            self.standing.remove(each)
            self.sides.undecided[each] = reason

"""Tells the blocks that bear a rotor from the cradles and workpieces that also lie on its axis."""

from __future__ import annotations

from collections.abc import Collection

from freecad.indexdrive.measuring.turning.gravity import Gravity
from freecad.indexdrive.measuring.turning.layout import Layout, Member


class Stocks:
    """Finds the headstock among the `blocks` on a horizontal axis.

    An indexer that is drawn as one solid only touches the table, as work does. It is known by its
    stand, and by its motor or its output boss.
    """

    def __init__(self, layout: Layout, table: Member, blocks: list[Member]) -> None:
        self.layout, self.table, self.blocks, self.gravity = layout, table, blocks, Gravity(layout)
        stands = {each: self.gravity.stand_of(each) for each in blocks}
        self._on_stands = [each for each in blocks if stands[each]]
        self.stands = [part for stand in stands.values() for part in stand]

    def headstock(self, grounded: Collection[Member]) -> Member | None:
        """Returns the indexer, if it is on a stand. `grounded` are the blocks that reach the floor.

        If a grounded block bears a face plate, the block on that plate is more likely to be work.
        """
        found = list(filter(self._bears, self._on_stands))
        signs = 2 if self.table.is_round and any(map(self._bears, grounded)) else 1
        flush = filter(self._is_flush, self._on_stands)
        found += [m for m in flush if self._has_boss(m) + self._has_motor(m) >= signs]

        def rank(block: Member) -> tuple[bool, bool, float]:
            return self._has_motor(block), bool(self.layout.shafts_in(block)), block.volume

        return max(found, key=rank, default=None)

    def indexers_by_shape(self) -> list[Member]:
        """Returns the blocks that look like an indexer. A cradle with clamps may look so too."""
        flush = filter(self._is_flush, self.blocks)
        return [each for each in flush if self._has_boss(each) and self._outside(each)]

    def _bears(self, block: Member) -> bool:
        return any(
            rule(self.layout, self.table, block) for rule in (is_housing_of, bears_the_shank)
        )

    def _is_flush(self, block: Member) -> bool:
        is_bulky = not (block.is_flat or self.table.is_shaft)
        return is_bulky and self.layout.touches(block, [self.table])

    def _has_boss(self, block: Member) -> bool:
        return any(face.is_outer and face.radius < self.table.reach for face in block.coaxial())

    def _has_motor(self, block: Member) -> bool:
        """Whether a solid sticks out from its side, and so neither bears it nor lies on it."""
        top, bottom = self.gravity.top, self.gravity.bottom
        low, high = bottom(block) + 1, top(block) - 1
        return any(top(each) > low and bottom(each) < high for each in self._outside(block))

    def _outside(self, block: Member) -> list[Member]:
        touched = self.layout.touching(block, lambda each: not each.is_central)
        return [each for each in touched if each.reach > block.reach]


def bears_the_shank(layout: Layout, table: Member, block: Member) -> bool:
    """Whether the table is a flange on a shank, and that shank runs in the bulky solid's bore."""
    to_shank = sum(table.span) / 2 - table.height
    is_at_shank = to_shank * (block.height - table.height) > 0 and abs(to_shank) > table.length / 20
    return is_at_shank and not block.is_flat and layout.runs_in(table, [block])


def is_housing_of(layout: Layout, table: Member, block: Member) -> bool:
    """Whether it is a bulky solid from which a narrower round one comes out toward the table."""
    if block.is_flat or table.is_shaft or layout.touches(block, [table]):
        return False
    return any(layout.touching(block, lambda m: m.is_round and m.reach < 0.7 * block.reach))

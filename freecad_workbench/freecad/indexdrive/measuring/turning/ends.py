"""The two ends of a machine, from which the sides grow: the table, and the frame that bears it."""

from __future__ import annotations

from collections.abc import Collection
from typing import NamedTuple

import numpy as np

from freecad.indexdrive.measuring.turning.contact import GAP_MM
from freecad.indexdrive.measuring.turning.gravity import Gravity
from freecad.indexdrive.measuring.turning.housings import Stocks, bears_the_shank, is_housing_of
from freecad.indexdrive.measuring.turning.layout import Layout, Member

_SURE = 2  # signs, of which a frame has at least this many


class Frame(NamedTuple):
    """`anchors` has the likeliest first. Without `is_sure`, they may be parts of the rotor."""

    anchors: list[Member]
    is_sure: bool


def find_table(layout: Layout, picked: Member, standing: Collection[Member]) -> Member:
    """Returns the plate that a picked shaft or flange carries; or else the picked solid."""
    if picked.is_flat and any(layout.touching(picked, lambda each: not each.is_central)):
        return picked
    near = list(layout.touching(picked, lambda each: each.is_central))
    has_housing = any(not each.is_flat and each.reach > 3 * picked.reach for each in near)

    def leads_on(member: Member) -> bool:
        """A round housing leads to the base, and not to the table."""
        is_bulky = not member.is_flat and member.reach > 3 * picked.reach
        return member.is_wheel and member not in standing and not is_bulky

    wheels = layout.spread([picked], leads_on)
    plates = [
        plate
        for wheel in (wheels if layout.is_vertical or has_housing else ())
        for plate in layout.touching(wheel, lambda each: each.is_balanced and each not in standing)
        if not layout.is_below(plate, picked)
        if layout.is_vertical or not Gravity(layout).stand_of(plate)  # as a pillow block has
    ]

    def is_table(member: Member) -> bool:
        is_below = layout.is_below(member, picked)
        if not member.is_flat or (is_below and not picked.is_shaft):
            return False
        return member.reach > (3 if is_below else 1.5) * picked.reach

    def rank(member: Member) -> tuple[bool, bool, bool, float]:
        """A dead plate or a guide ring may be wider than the table, but stands on legs."""
        size = member.reach if member.is_wheel else member.height * float(layout.up[2])
        legs = layout.touching(member, lambda m: not m.is_central and layout.is_below(m, member))
        is_on_legs = any(each.length > member.reach / 4 for each in legs)
        is_apart = is_on_legs and not layout.touches(member, [picked])
        return not layout.is_below(member, picked), member.is_wheel, not is_apart, size

    table = max(filter(is_table, [*wheels, *plates]), key=rank, default=picked)
    # A square table may be bolted to a round flange.
    wider = layout.touching(table, lambda m: m in plates and m.is_flat and m.reach > table.reach)
    outward = table.height - picked.height
    on_top = [each for each in wider if (each.height - table.height) * outward > 0]
    return max(on_top, key=lambda each: each.reach, default=table)


def find_frame(layout: Layout, table: Member, turning: Collection[Member]) -> Frame:
    """Returns the solids that bear the rotor: housings, bearing blocks and the base."""
    free = [each for each in layout.members if each not in turning]
    blocks = [each for each in free if each.is_central and not each.is_wheel]
    floor = min((layout.bottoms[each] for each in free if not each.is_wheel), default=0.0)
    on_floor = {each for each in free if layout.bottoms[each] < floor + GAP_MM}
    attached = _attached(layout, blocks, turning)
    signs = {each: _signs(layout, table, each, attached[each], on_floor) for each in blocks}
    wheels = {each: _wheel_signs(layout, table, each) for each in free if each.is_wheel}
    lowest = min(layout.bottoms.values())
    round_bases = [m for m in wheels if wheels[m] >= _SURE and layout.bottoms[m] < lowest + GAP_MM]
    stocks = Stocks(layout, table, [] if layout.is_vertical else blocks)
    headstock = stocks.headstock({m for m in blocks if not on_floor.isdisjoint(attached[m])})
    best = headstock or max(blocks, key=signs.__getitem__, default=None)
    if best is not None and headstock is None and (rivals := stocks.indexers_by_shape()):
        return Frame([*rivals, best], False)
    if best is None or (signs[best] < _SURE and headstock is None):
        every = signs | wheels
        best = max(every, key=lambda each: (every[each], -layout.bottoms[each]), default=None)
        if best is not None and every[best] > 0:
            return Frame([best, *round_bases], every[best] >= _SURE)
        feet = [m for m in on_floor if not m.is_central and layout.is_below(m, table)]
        return Frame([m for m in free if m in feet and not layout.touches(m, [table])], False)

    is_grounded = not on_floor.isdisjoint(attached[best])
    back = np.sign(best.height - table.height)
    anchors = [best, *round_bases, *(m for m in stocks.stands if m not in turning)]
    for each in blocks:
        is_behind = np.sign(each.height - table.height) == back
        is_beside = is_grounded or layout.is_below(each, table)
        is_beside = is_beside and not on_floor.isdisjoint(attached[each])
        is_housing = is_behind and is_housing_of(layout, table, each)
        if (is_beside and not layout.touches(each, [table])) or is_housing:
            anchors.append(each)
    is_grounded = any(not on_floor.isdisjoint(attached.get(each, ())) for each in anchors)
    if is_grounded and floor < min(layout.bottoms[each] for each in turning) - GAP_MM:
        anchors += [each for each in free if each in on_floor and not each.is_central]
    return Frame(list(dict.fromkeys(anchors)), True)


def find_back(layout: Layout, table: Member, anchors: list[Member]) -> float:
    """Returns +1 if the drive lies in the axis's direction from the table, or else −1.

    The likeliest part of a trunnion's frame may be its tailstock, which lies beyond the cradle.
    """
    toward = anchors[0].height - table.height if anchors else -layout.up[2]
    if anchors and table.is_round and not (layout.is_vertical or table.is_shaft):
        blocks = list(layout.touching(table, lambda each: each.is_central and not each.is_wheel))
        opposite = [each for each in blocks if (each.height - table.height) * toward < 0]
        has_cradle = any(m not in opposite and m not in anchors for m in blocks)
        housings = [each for each in opposite if not each.is_flat and has_cradle]
        if housings or any(bears_the_shank(layout, table, each) for each in opposite):
            toward = -toward
    return 1.0 if toward > 1e-6 else -1.0


def _attached(
    layout: Layout, blocks: list[Member], turning: Collection[Member]
) -> dict[Member, set[Member]]:
    """Each block, with the off-axis solids that are fewer contacts from it than from any other."""
    owners = {each: {each} for each in layout.members if each.is_central or each in turning}
    front = list(owners)
    while front:
        reached: dict[Member, set[Member]] = {}
        for member in front:
            for other in layout.touching(member, lambda each: each not in owners):
                reached.setdefault(other, set()).update(owners[member])
        owners.update(reached)
        front = list(reached)
    found: dict[Member, set[Member]] = {each: set() for each in blocks}
    for member, own in owners.items():
        for block in own.intersection(found):
            found[block].add(member)
    return found


def _signs(
    layout: Layout, table: Member, block: Member, attached: set[Member], on_floor: set[Member]
) -> int:
    """Counts the signs that a solid which is not shaped to turn is part of the frame."""
    is_on_floor, is_apart = not on_floor.isdisjoint(attached), not layout.touches(block, [table])
    reach = max(each.reach for each in attached)
    others = max(each.reach for each in layout.members if each not in attached)
    signs = 2 * is_apart * (not table.is_shaft) + (not block.is_flat) + (reach > 1.05 * others)
    signs += 2 * is_housing_of(layout, table, block)
    if not layout.is_vertical:
        signs += 2 * is_on_floor
    elif layout.is_below(block, table):
        signs += 2 + is_on_floor
    elif not is_on_floor or min(layout.bottoms[m] for m in attached) > layout.bottoms[table] - 1:
        signs -= 2
    # A hub or a sub-plate is bolted to the table, and is smaller.
    is_hub = not is_apart and reach < table.reach and (block.is_flat or reach < 0.3 * table.reach)
    is_carried = not is_apart and not layout.is_vertical and not table.is_shaft
    if (is_hub or is_carried) and not bears_the_shank(layout, table, block):
        return min(signs, _SURE - 1)
    return signs


def _wheel_signs(layout: Layout, table: Member, wheel: Member) -> int:
    """A round solid under the table may be a round base or housing, or a gear or second table."""
    is_housing = is_housing_of(layout, table, wheel)
    if wheel.reach < 0.3 * table.reach or not (layout.is_below(wheel, table) or is_housing):
        return 0
    if not layout.is_below(wheel, table):
        return _SURE - 1
    riders = layout.touching(wheel, lambda m: not m.is_central and layout.is_below(wheel, m))
    has_stations = any(len(layout.circles[each]) > 2 for each in riders)
    is_base = not has_stations and (wheel.reach > table.reach or _is_foot(layout, wheel))
    return _SURE if is_housing or is_base else _SURE - 1


def _is_foot(layout: Layout, wheel: Member) -> bool:
    """Whether the machine stands on the round solid. A shaft would pass into a gear or flywheel."""
    if not wheel.is_round or layout.bottoms[wheel] > min(layout.bottoms.values()) + GAP_MM:
        return False

    def is_hollow(member: Member) -> bool:
        return member.least_reach > member.reach / 2 or bool(layout.shafts_in(member))

    middle = layout.bottoms[wheel] + min(wheel.length, wheel.reach / 10) / 2
    inside = (m for m in layout.members if wheel.surrounds(m) and layout.bottoms[m] < middle)
    # A bare shaft on a disc may end in a flywheel. A bearing has a part round the shaft.
    above = list(layout.touching(wheel, lambda each: each.is_central))
    has_bearing = not wheel.is_flat or len(above) > 1 or any(map(is_hollow, above))
    return has_bearing and not any(inside)

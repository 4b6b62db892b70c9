"""Makes undecided the standing solids that may turn, and the solids that only those hold."""

from __future__ import annotations

from freecad.indexdrive.measuring.turning.doubts import RESTS_ON_UNDECIDED, Doubts
from freecad.indexdrive.measuring.turning.layout import Member, loose_gap
from freecad.indexdrive.measuring.turning.resting import RestingLoads
from freecad.indexdrive.measuring.turning.sides import Sorting
from indexdrive.surface.messages import Text

MAY_BE_FRAME = Text("may be the frame, or a part of the load")
GROUNDED_ON_ROTOR = Text("is grounded, but only turning parts hold it")


def review_standing(sorting: Sorting, anchors: set[Member], grounded: set[Member]) -> None:
    """`anchors` are the solids from which the frame grew. `grounded` stand by their joints."""
    _doubt_loads(sorting, anchors)
    _doubt_grounded_on_rotor(sorting, grounded)
    _doubt_frame_of_bare_shaft(sorting, grounded)


def _doubt_loads(sorting: Sorting, anchors: set[Member]) -> None:
    layout, sides, standing = sorting.layout, sorting.sides, sorting.standing

    def held_by(roots: set[Member]) -> set[Member]:
        return set(layout.spread(roots & standing, standing.__contains__))

    def doubts() -> Doubts:
        resting = RestingLoads(layout, sorting.gravity, standing, sides.table, sides.back)
        return Doubts(resting, sides.drives, radius)

    # A bench or a dead plate may be drawn without its legs.
    roots = anchors | {each for each in standing - held_by(anchors) if each.is_central}
    doubtable, radius = standing - sides.drives - sides.equipment - sorting.told, sorting.radius()
    while found := doubts().about(doubtable, anchors):
        for member, reason in found.items():
            sorting.doubt([member], reason)
        unheld = standing - held_by(roots)
        riders = unheld.intersection(layout.spread(found, unheld.__contains__))
        sorting.doubt(riders, RESTS_ON_UNDECIDED)
        doubtable &= standing


def _doubt_grounded_on_rotor(sorting: Sorting, grounded: set[Member]) -> None:
    layout, standing = sorting.layout, sorting.standing
    loose = {each for each in (grounded & standing) - sorting.drives if not each.is_central}
    held = layout.spread(standing - loose, loose.__contains__)
    on_rotor = [m for m in loose.difference(held) if layout.touches(m, sorting.turning)]
    sorting.doubt(layout.spread(on_rotor, loose.__contains__), GROUNDED_ON_ROTOR)


def _doubt_frame_of_bare_shaft(sorting: Sorting, grounded: set[Member]) -> None:
    """A shaft that carries nothing was not what the user drew."""
    layout, picked, stands = sorting.layout, sorting.picked, sorting.standing.__contains__
    counted = (*sorting.turning, *sorting.sides.undecided)
    if picked.is_shaft and sum(each.inertia for each in counted) < 2 * picked.inertia:
        doubted = [m for m in layout.touching(picked, stands, loose_gap(0)) if m not in grounded]
        if sorting.told.isdisjoint(doubted):
            sorting.doubt(layout.spread(doubted, stands), MAY_BE_FRAME)

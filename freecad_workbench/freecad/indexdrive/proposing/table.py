"""Which part to offer as the pick, and the axis of parts that were chosen by hand."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from freecad.indexdrive.measuring import PieceCache
from freecad.indexdrive.measuring.integrating import moments
from freecad.indexdrive.measuring.kinds import Array, Progress
from freecad.indexdrive.measuring.turning.bodies import Body, line
from freecad.indexdrive.measuring.turning.contact import GAP_MM, Contacts
from freecad.indexdrive.measuring.turning.layout import Layout, Member
from freecad.indexdrive.measuring.turning.pick import axis_of, tidy
from freecad.indexdrive.measuring.turning.rotor import Scene
from indexdrive.surface.measuring import Axis

_LOOKED_AT = 25  # of the largest solids
_MOST_LEGS = 4


def likeliest_table(scene: Scene, cache: PieceCache, progress: Progress) -> Body | None:
    """Returns None where no large solid has an axis of its own."""
    visible = [each for each in scene.bodies if each not in scene.hidden]
    contacts = Contacts(scene.bodies, cache, progress) if visible else None
    largest = list({b.piece: b for b in sorted(visible, key=lambda b: b.size)}.values())
    layouts: dict[Axis, Layout] = {}
    scores = {}
    for done, body in enumerate(largest[::-1][:_LOOKED_AT]):
        progress(done, _LOOKED_AT)
        if contacts and (axis := axis_of(body)):
            layout = layouts.setdefault(axis, Layout(visible, axis, contacts))
            if (score := _score(layout, layout.of[body])) is not None:
                scores[body] = score
    return max(scores, key=scores.__getitem__, default=None)


def axis_of_chosen(bodies: Sequence[Body]) -> Axis | None:
    """Returns the axis of the circle that like solids stand on, or else that of the largest."""
    largest = max(bodies, key=lambda each: each.size)
    volume = moments.amount(largest.moments)
    alike = [b for b in bodies if math.isclose(moments.amount(b.moments), volume, rel_tol=0.01)]
    if len(alike) > 2 and (
        axis := _circle_axis(np.array([moments.centre(b.moments) for b in alike]))
    ):
        return axis
    return axis_of(largest)


def _score(layout: Layout, table: Member) -> float | None:
    """A table is a wide wheel on a shaft, and carries a circle of parts. A base is lowest."""
    floor = min(layout.bottoms.values()) + GAP_MM
    riders = layout.touching(table, lambda each: not each.is_central)
    counts = ((len(layout.circles[each]), layout.bottoms[each] < floor) for each in riders)
    count = max((n for n, is_leg in counts if n > _MOST_LEGS or not is_leg), default=0)
    is_lone_pin = table.is_shaft and not any(layout.touching(table, bool))
    if (not table.is_wheel and count < 2) or (is_lone_pin and len(layout.members) > 1):
        return None
    score = 1.5 * math.log2(table.reach) + 2 * table.is_wheel + 2 * table.is_flat
    score += table.is_wheel and table.is_notched  # A Geneva wheel, and not its driver.
    score += 2 * (count > 1) + 2 * (count > _MOST_LEGS)
    shafts = [m for m in layout.members if m.offset < 1 and m is not table and m.is_round]
    score += 1.5 * any(m.reach < table.reach / 2 and layout.touches(m, [table]) for m in shafts)
    legs = layout.touching(table, lambda m: layout.bottoms[m] < floor and not m.is_central)
    is_lowest = layout.bottoms[table] < floor or any(legs)
    has_wheel_above = any(m.is_flat and layout.is_below(table, m) for m in shafts)
    # Of two like plates, the upper one may be a fixed tool plate.
    return score - 2 * is_lowest - 2 * (is_lowest and has_wheel_above) - layout.bottoms[table] / 1e4


def _circle_axis(centres: Array) -> Axis | None:
    middle = centres.mean(axis=0)
    _, spreads, frame = np.linalg.svd(centres - middle, full_matrices=False)
    if spreads[1] < 1 or spreads[2] > 0.1:
        return None
    flat = (centres - middle) @ frame[:2].T
    terms = np.column_stack([2 * flat, np.ones(len(flat))])
    centre = np.linalg.lstsq(terms, (flat**2).sum(axis=1), rcond=None)[0][:2]
    is_circle = np.ptp(np.linalg.norm(flat - centre, axis=1)) < 0.5
    return (
        tidy(line((middle + centre @ frame[:2]).round(4), frame[2].round(9))) if is_circle else None
    )

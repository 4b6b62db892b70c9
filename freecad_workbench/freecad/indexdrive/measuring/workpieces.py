"""The parts that are, or may be, workpieces: like parts on one circle about the axis."""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np

from freecad.indexdrive.measuring.integrating import moments
from freecad.indexdrive.measuring.reading.instances import Instance
from freecad.indexdrive.measuring.reading.solids import Solids
from freecad.indexdrive.measuring.turning.layout import like_groups, to_axis
from indexdrive.surface.measuring import Axis, Workpiece


def find_workpieces(
    solids: Solids, axis: Axis, answer: Callable[[Instance], bool | None], *, asks: bool
) -> list[Workpiece]:
    """`answer` says whether a part is a workpiece. An answer for one copy serves the like ones.

    With `asks`, the parts that sit out where the stations are, and have no answer, are listed too.
    """
    answers = [answer(each) for each in solids.owners]
    if not asks and not any(answers):
        return []
    placed = moments.transformed(solids.moments, to_axis(axis))
    masses, inertias = placed[:, 3, 3], placed[:, 0, 0] + placed[:, 1, 1]
    x, y, heights = (placed[:, :3, 3] / masses[:, None]).T
    radii, heavy_side = np.hypot(x, y), math.atan2(masses @ y, masses @ x)
    gyration = math.sqrt(inertias.sum() / masses.sum())
    found = []
    for group in like_groups(np.column_stack([np.log(masses), radii, heights]), (0.005, 0.5, 0.5)):
        said, first = {answers[index] for index in group}, group[0]
        is_out = radii[first] > 0.45 * max(gyration, math.sqrt(inertias[first] / masses[first]))
        if True in said or (asks and is_out and said == {None}):
            found.append(
                Workpiece(
                    solids.owners[first].label,
                    float(masses[group].mean()),
                    float(inertias[group].mean()) * moments.M_PER_MM**2,
                    float(radii[group].mean()),
                    tuple((np.degrees(np.arctan2(y, x)[group] - heavy_side) % 360).tolist()),
                    True in said,
                    tuple(dict.fromkeys(solids.owners[index].path for index in group)),
                )
            )
    return sorted(found, key=lambda each: -each.inertia_kgm2)

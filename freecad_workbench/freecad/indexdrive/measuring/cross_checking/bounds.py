"""A lower and an upper bound on the inertia of a solid that no formula covers.

Both come from sections through its facets, which share no arithmetic with the integration.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from freecad.indexdrive.measuring.cross_checking import sections, stacks
from freecad.indexdrive.measuring.kinds import Array
from indexdrive.surface.measuring import Axis

_EVEN_CUTS = 96
_SECTION_ERROR = 0.03  # of the inertia, from taking each slab at its middle
_DEFLECTION = 1e-3  # of the solid's size: the farthest that a facet lies from its face
_FLAT_SHARE = 0.03  # of the area: facets that share one normal and cover this much are flat


class Bounds(NamedTuple):
    """The moments of the facets' inside, and of the skin that curved faces may add or take away."""

    inside: Array
    skin: Array

    @staticmethod
    def of(triangles: Array) -> Bounds | None:
        if not len(triangles):
            return None
        # Cut across the thinnest way, where a plate's faces are level and so exact.
        order = np.roll((0, 1, 2), 2 - int(np.ptp(triangles, axis=(0, 1)).argmin()))
        turned = triangles[..., order]
        z = turned[..., 2]
        doubled = np.cross(turned[:, 1] - turned[:, 0], turned[:, 2] - turned[:, 0])
        is_level = np.ptp(z, axis=1) < 1e-5 * np.ptp(z)
        cuts = stacks.cuts(z.min(), z.max(), z[is_level, 0], abs(doubled[is_level, 2]), _EVEN_CUTS)
        areas = sections.area_moments(
            *sections.sides_at(turned, stacks.middles(cuts)), len(cuts) - 1
        )
        inside = stacks.extruded(areas, cuts[:-1], cuts[1:]).sum(axis=0)
        back = np.append(np.argsort(order), 3)
        # On closed facets, each coordinate's flux gives the volume. The mesher may drop a face.
        fluxes = ((turned - turned.mean(axis=(0, 1))).mean(axis=1) * doubled).sum(axis=0) / 2
        if not inside[3, 3] > 0 or np.ptp(fluxes) > _SECTION_ERROR * inside[3, 3]:
            return None
        return Bounds(inside[back][:, back], _skin(turned, doubled)[back][:, back])

    def about(self, axis: Axis, matrix: Array) -> Array:
        """Returns the volume in mm³, and the least and greatest inertia in mm⁵, once placed."""
        arms = matrix[:3] - np.outer(axis.point_mm, (0, 0, 0, 1))
        across = arms - np.outer(axis.direction, axis.direction @ arms)
        inside, skin = (np.trace(across @ each @ across.T) for each in self)
        margin = skin + _SECTION_ERROR * inside
        figures = self.inside[3, 3], max(inside - margin, 0), inside + margin
        return abs(np.linalg.det(matrix)) * np.array(figures)


def _skin(triangles: Array, doubled: Array) -> Array:
    areas = np.linalg.norm(doubled, axis=1) / 2
    normals = doubled / (2 * areas).clip(1e-12)[:, None]
    _, which = np.unique(np.round(normals * 500) @ (1, 1e4, 1e8), return_inverse=True)
    is_curved = np.bincount(which, areas)[which] < _FLAT_SHARE * areas.sum()
    longest = np.linalg.norm(triangles - triangles[:, (1, 2, 0)], axis=2).max(axis=1)
    size = np.linalg.norm(np.ptp(triangles, axis=(0, 1)))
    # A facet spans at most half a radian, so its face bulges by under a sixteenth of its width.
    depths = np.minimum(_DEFLECTION * size, areas / longest.clip(1e-12) / 8) * is_curved
    middles = np.insert(triangles.mean(axis=1), 3, 1, axis=1)
    return (middles.T * (areas * depths)) @ middles

"""The estimated frame of an indexer that is not yet chosen, and the allowances that follow.

The catalogs rate one indexer, the 14DT of the reducer catalog's 1-4-3 (8). Other frames are scaled
from it as similar bodies. These figures choose the other parts. They are not ratings.
"""

from __future__ import annotations

import re
from typing import NamedTuple

from indexdrive.catalog.store import Catalog
from indexdrive.parts.indexer.rows import Indexer

SIZES = (6, 7, 8, 11, 14, 17, 18, 25, 30, 35, 40, 45)
_NUMBERED_BY_FRAME = ("D", "DF", "DT", "DU")  # Other series count their sizes differently.
_LARGEST_D = 18


class Frame(NamedTuple):
    size: int
    friction_factor: float = 1.0

    @property
    def output_torque(self) -> float:
        """The Tt that it is taken to carry, in N·m."""
        return 300 * (self.size / 14) ** 3

    @property
    def cam_friction(self) -> float:
        return self.friction_factor * 16.7 * (self.size / 14) ** 2

    @property
    def cam_inertia(self) -> float:
        return 0.0175 * (self.size / 14) ** 5

    @property
    def output_inertia(self) -> float:
        return 0.125 * (self.size / 14) ** 5

    def row(self, catalog: Catalog) -> Indexer | None:
        """Returns the row of table 1-1 that lists the reducers for this frame."""
        return catalog[Indexer].get(f"{self.size}{'D' if self.size <= _LARGEST_D else 'DF'}")


def estimated_frame(named: Indexer | None, output_torque: float) -> Frame:
    """Returns the named model's frame, or else the smallest frame that carries Tt.

    >>> frame = estimated_frame(None, 100)
    >>> frame.size, round(frame.cam_friction, 1)
    (11, 10.3)
    """
    if named and named.series in _NUMBERED_BY_FRAME and (size := re.match(r"\d+", named.model)):
        return Frame(int(size[0]))
    frames = map(Frame, SIZES)
    return next((each for each in frames if each.output_torque >= output_torque), Frame(SIZES[-1]))

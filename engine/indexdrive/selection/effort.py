"""How much a sizing says besides its order. None of it changes a check or the order."""

from __future__ import annotations

from typing import NamedTuple


class Effort(NamedTuple):
    with_alternatives: bool = True  # the larger sizes and the other drives
    with_limits: bool = True  # the headroom, the nearest fit, and simulations of larger reducers


LEAST_EFFORT = Effort(with_alternatives=False, with_limits=False)

"""Between a designer's times and a cam's speed and angle. Times in s, angles in degrees."""

from __future__ import annotations

from indexdrive.core.errors import InputError, require_between, require_positive
from indexdrive.core.glossary.sources import LIMITERS, REDUCERS
from indexdrive.core.text import Text
from indexdrive.formulas.algebra import smaller
from indexdrive.formulas.formula import formula


@formula("N", "t_index_asked theta m", f"{REDUCERS}, 1-4-3 (8)")
def cam_rpm(index_time: float, index_angle: float, dwells: int = 1) -> float:
    """N = (θ/m) / (6·ti).

    >>> cam_rpm(0.5, 270)
    90.0
    """
    require_positive(index_time=index_time, index_angle=index_angle, dwells=dwells)
    require_between(0, 360, index_angle=index_angle)
    return index_angle / dwells / (6 * index_time)


@formula("t_index", "N theta m", f"{REDUCERS}, 1-4-3 (8)")
def index_time(rpm: float, index_angle: float, dwells: int = 1) -> float:
    """ti = (θ/m) / (6·N)."""
    return cam_rpm(rpm, index_angle, dwells)


@formula("t_turn", "N m", f"{LIMITERS}, 2-3-4")
def turn_time(rpm: float, dwells: int = 1) -> float:
    """60/(m·N): the cycle of a cam that never stops. From a cycle, it gives N likewise.

    >>> turn_time(80)
    0.75
    """
    require_positive(rpm=rpm, dwells=dwells)
    return 60 / (dwells * rpm)


def index_angle(index_time: float, cycle_time: float) -> float:
    """θ = 360·ti/cycle, for a cam that never stops.

    >>> index_angle(0.25, 0.75)
    120.0
    """
    require_positive(index_time=index_time, cycle_time=cycle_time)
    if index_time > cycle_time:
        raise InputError(Text("The move cannot take longer than the cycle."))
    return 360 * index_time / cycle_time


@formula("Z", "t_cycle_asked", f"{REDUCERS}, 1-3-2")
def starts_per_hour(cycle_time: float) -> float:
    """3600/cycle."""
    require_positive(cycle_time=cycle_time)
    return 3600 / cycle_time


@formula("ED", "t_turn t_cycle_asked", f"{REDUCERS}, table 3-2")
def duty_percent(turn_time: float, cycle_time: float) -> float:
    """The share of the cycle in which the cam turns.

    >>> duty_percent(1.5, 10)
    15.0
    """
    require_positive(turn_time=turn_time, cycle_time=cycle_time)
    return smaller(100, 100 * turn_time / cycle_time)

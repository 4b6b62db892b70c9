"""Means over a load cycle. F1C reducer catalog, formulas A-9 to A-12.

Times are in s, speeds in rpm and torques in N·m. The signs of speeds and torques do not matter,
but to the `unsigned` forms, which write a result's working.
"""

from __future__ import annotations

from collections.abc import Sequence

from indexdrive.core.errors import InputError, require_non_negative, require_positive
from indexdrive.core.glossary.sources import FRAMES
from indexdrive.core.text import Text
from indexdrive.formulas.algebra import larger, smaller
from indexdrive.formulas.formula import formula

LIFE_EXPONENT = 10 / 3  # of roller bearings
RATING_RPM = 600
LONGEST_CYCLE_S = 600


def mean_speed(times: Sequence[float], rpms: Sequence[float]) -> float:
    """nE = Σ t·n / Σ t, formula A-9.

    >>> round(mean_speed([0.3, 3, 0.3], [1250, 2500, 1250]))
    2292
    """
    return unsigned_mean_speed(times, [abs(rpm) for rpm in rpms])


@formula("nE", "t n", f"{FRAMES}, A-9")
def unsigned_mean_speed(times: Sequence[float], rpms: Sequence[float]) -> float:
    return sum(_turns(times, rpms)) / sum(times)


def mean_torque(
    times: Sequence[float],
    rpms: Sequence[float],
    torques: Sequence[float],
    exponent: float = LIFE_EXPONENT,
) -> float:
    """TE = (Σ t·n·T^(10/3) / Σ t·n)^0.3, formula A-10 without its load factor.

    >>> round(mean_torque([0.3, 3, 0.3], [1250, 2500, 1250], [600, 250, 400]))
    306
    """
    require_positive(exponent=exponent)
    # Scaled by the peak, so that no power overflows.
    peak = max(map(abs, torques), default=0.0) or 1.0
    shares = [abs(torque / peak) for torque in torques]
    return unsigned_mean_torque(times, [abs(rpm) for rpm in rpms], shares, peak, exponent)


@formula("TE", "t n T FS2", f"{FRAMES}, A-10")
def unsigned_mean_torque(
    times: Sequence[float],
    rpms: Sequence[float],
    torques: Sequence[float],
    factor: float,
    exponent: float = LIFE_EXPONENT,
) -> float:
    _require_same_length(times, torques)
    turns = _turns(times, rpms)
    damage = sum(n * t**exponent for n, t in zip(turns, torques, strict=True))
    mean: float = (damage / sum(turns)) ** (1 / exponent)
    return mean * factor


@formula("TOE", "T0 nE", f"{FRAMES}, A-11")
def allowed_torque(rated: float, mean_rpm: float) -> float:
    """TOE = (600/nE)^0.3·T0, formula A-11, and T0 itself below 600 rpm.

    The catalog labels this a speed.

    >>> round(allowed_torque(460, 2292))
    308
    """
    require_positive(rated=rated, mean_rpm=mean_rpm)
    share: float = (RATING_RPM / larger(mean_rpm, RATING_RPM)) ** 0.3
    return share * rated


@formula("ED", "tO tP", f"{FRAMES}, A-12")
def duty_percent(running: float, rest: float) -> float:
    """%ED = 100·tO/T, formula A-12. A cycle longer than 10 minutes counts as 10."""
    require_positive(running=running)
    require_non_negative(rest=rest)
    return smaller(100.0, 100 * running / smaller(running + rest, LONGEST_CYCLE_S))


def _turns(times: Sequence[float], rpms: Sequence[float]) -> list[float]:
    _require_same_length(times, rpms)
    for time in times:
        require_non_negative(time=time)
    turns = [time * rpm for time, rpm in zip(times, rpms, strict=True)]
    if not sum(turns) > 0:
        raise InputError(Text("The load cycle needs a segment in which the reducer turns."))
    return turns


def _require_same_length(times: Sequence[float], others: Sequence[float]) -> None:
    if len(times) != len(others):
        raise InputError(Text("Each segment needs a time, a speed and a torque."))

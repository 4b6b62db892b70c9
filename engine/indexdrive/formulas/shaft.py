"""Torques and forces on a driven shaft. Sankyo limiter catalog, 2-3-3.

Torque is in N·m, force in N, inertia in kg·m², speed in rpm, time in s and angles in degrees.
"""

from __future__ import annotations

import math

from indexdrive.core.errors import require_between, require_non_negative, require_positive
from indexdrive.core.glossary.sources import LIMITERS, REDUCERS, WHOLE_TRAIN
from indexdrive.formulas.algebra import cos, sin, sqrt, tan
from indexdrive.formulas.formula import formula

# N·m·rpm for one unit of power, as the catalogs print them. Exactly: 9549, 7024 and 7121.
TORQUE_CONSTANTS = {"kw": 9550, "ps": 7017, "hp": 7154}


@formula("Tm", "P n", f"{LIMITERS}, C-7")
def motor_torque(power: float, rpm: float, unit: str = "kw") -> float:
    """T = 9550·P/n, formulas C-7, C-17 and C-19.

    >>> round(motor_torque(0.75, 1750), 2)
    4.09
    """
    require_positive(power=power, rpm=rpm)
    return TORQUE_CONSTANTS[unit] * power / rpm


@formula("P_motor", "T1 Nw", f"{REDUCERS}, 4-1")
def power_kw(torque: float, rpm: float) -> float:
    """P = T·n/9550."""
    require_non_negative(torque=torque, rpm=rpm)
    return torque * rpm / TORQUE_CONSTANTS["kw"]


def acceleration_torque(inertia: float, rpm_change: float, time: float, c: float = 1) -> float:
    """T = J·Δn·C / (9.55·t), the inertia term of formula C-8. C is peak over mean torque.

    >>> round(acceleration_torque(0.5, 1750, 3), 1)
    30.5
    """
    require_non_negative(inertia=inertia, rpm_change=rpm_change)
    require_positive(time=time, c=c)
    return inertia * rpm_change * c / (9.55 * time)


@formula("Tw_screw", "F W mu P eta beta", f"{LIMITERS}, C-10")
def screw_load_torque(
    force: float, weight: float, mu: float, lead_mm: float, efficiency: float, angle: float = 0
) -> float:
    """Tw = (F·cos β + (F·sin β + W)·μ)·P / (2000π·η), formula C-10, with η from 0 to 1.

    >>> round(screw_load_torque(1000, 2000, 0.1, 10, 0.9), 3)
    2.122
    """
    require_non_negative(force=force, weight=weight, mu=mu)
    require_positive(lead_mm=lead_mm, efficiency=efficiency)
    require_between(0, 1, efficiency=efficiency)
    require_between(0, 90, angle=angle)
    thrust = force * cos(angle) + (force * sin(angle) + weight) * mu
    return thrust * lead_mm / (2000 * math.pi * efficiency)


@formula("Pk", "T r", f"{LIMITERS}, C-18")
def rim_force(torque: float, radius: float) -> float:
    """Pk = M/r, formulas C-18 and C-20, for a pitch radius in m."""
    require_non_negative(torque=torque)
    require_positive(radius=radius)
    return torque / radius


@formula("Sk", "Pk phi", f"{LIMITERS}, C-21")
def separating_force(tangential: float, pressure_angle: float) -> float:
    """Sk = Pk·tan φ on a spur gear, formula C-21."""
    require_non_negative(tangential=tangential)
    require_between(0, 45, pressure_angle=pressure_angle)
    return tangential * tan(pressure_angle)


@formula("Kc", "Pk phi", f"{LIMITERS}, C-22")
def gear_force(tangential: float, pressure_angle: float) -> float:
    """Kc = √(Pk² + Sk²), formula C-22."""
    return sqrt(tangential**2 + separating_force(tangential, pressure_angle) ** 2)


@formula("L_belt", "C_belt D1 D2", WHOLE_TRAIN)
def belt_length(centres: float, one: float, other: float) -> float:
    """Returns the pitch length of an open belt on two pulleys, in the unit of its arguments."""
    return 2 * centres + math.pi * (one + other) / 2 + (other - one) ** 2 / (4 * centres)

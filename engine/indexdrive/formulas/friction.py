"""Friction clutches and brakes. JC/JB clutch catalog, formulas 1 to 18.

Torque is in N·m, inertia in kg·m², speed in rpm, time in s, work in J and heat in W.
`td` is the dynamic friction torque and `load` the load torque, which hinders a clutch and helps
a brake. A load that drives the shaft is negative. `ta` is the armature's pull-in time and `tp`
the time to full torque, both from switching on.
"""

from __future__ import annotations

import math

from indexdrive.core.errors import (
    InputError,
    require_between,
    require_non_negative,
    require_positive,
)
from indexdrive.core.glossary.sources import CLUTCHES, WHOLE_TRAIN
from indexdrive.core.text import Text
from indexdrive.formulas.algebra import larger, sqrt
from indexdrive.formulas.formula import formula


def formula_source(number: object) -> str:
    return f"{CLUTCHES}, formula {number}"


@formula("T", "F V n eta", formula_source(2))
def torque_from_force(force: float, speed: float, rpm: float, efficiency: float) -> float:
    """T = F·V / (6.3·n·η), formula 2, for F in N, V in m/min and η from 0 to 1."""
    require_positive(force=force, speed=speed, rpm=rpm, efficiency=efficiency)
    require_between(0, 1, efficiency=efficiency)
    return force * speed / (6.3 * rpm * efficiency)


@formula("TN", "Tmax JM J Tl", formula_source("1-4"))
def tooth_clutch_torque(
    motor_torque: float, motor_inertia: float, load_inertia: float, load: float = 0
) -> float:
    """TN = (JL·Tmax + JM·Tl) / (JM + JL). Formula 1-4 is this with no load torque."""
    require_positive(motor_torque=motor_torque)
    return locked_torque(motor_torque, motor_inertia, load_inertia, load)


@formula("T_eq", "T_driver J_driver J_total Tl", WHOLE_TRAIN)
def locked_torque(
    motor_torque: float, motor_inertia: float, load_inertia: float, load: float
) -> float:
    """The torque between two masses that turn as one. Only more than this ends a slip."""
    require_positive(motor_inertia=motor_inertia, inertia=load_inertia)
    require_non_negative(motor_torque=motor_torque, load=load)
    return (load_inertia * motor_torque + motor_inertia * load) / (motor_inertia + load_inertia)


@formula("E", "J_total ni", formula_source("4 and 5"))
def kinetic_work(inertia: float, rpm: float) -> float:
    """J·ni²/182: the work of one operation with no load torque."""
    require_positive(inertia=inertia, rpm=rpm)
    return inertia * rpm**2 / 182


@formula("Ee", "J_total ni Td Tl", formula_source(4))
def engagement_work(inertia: float, rpm: float, td: float, load: float = 0) -> float:
    """Ee = J·ni²/182 · Td/(Td − Tl), formula 4.

    >>> round(engagement_work(0.025, 1750, 9.4, 1.5))
    501
    """
    return kinetic_work(inertia, rpm) * td / _net_torque(td, -load)


@formula("En", "J_total ni Td Tl", formula_source(5))
def braking_work(inertia: float, rpm: float, td: float, load: float = 0) -> float:
    """En = J·ni²/182 · Td/(Td + Tl), formula 5."""
    return kinetic_work(inertia, rpm) * td / _net_torque(td, load)


@formula("Esl", "ni Tsl tsl", formula_source(6))
def slip_work(rpm: float, torque: float, time: float) -> float:
    """E = 2π·n·Tsl·tsl/60, formula 6."""
    require_positive(rpm=rpm, torque=torque, time=time)
    return 2 * math.pi * rpm * torque * time / 60


@formula("tab", "J_total ni Td Tl", formula_source(10))
def slipping_time(inertia: float, rpm: float, td: float, helping: float) -> float:
    """J·ni / (9.55·(Td ± Tl)), formulas 9 and 10, which take full torque from the start."""
    return _momentum(inertia, rpm) / _net_torque(td, helping)


@formula("D", "J_total ni Td Tl t_rise", formula_source(11))
def engagement_discriminant(
    inertia: float, rpm: float, td: float, load: float, ramp: float
) -> float:
    """D of formula 11, for `ramp` = tp − ta. Below 0, slipping ends before full torque."""
    return inertia * rpm / 4.78 - ramp / td * (td - load) ** 2


@formula("D", "J_total ni Td Tl t_rise", formula_source(12))
def braking_discriminant(inertia: float, rpm: float, td: float, load: float, ramp: float) -> float:
    """D of formula 12."""
    return inertia * rpm / 4.78 - (td + 2 * load) * ramp


def engagement_slip_time(inertia: float, rpm: float, td: float, load: float, ramp: float) -> float:
    """tae, by formula 13 or 14.

    >>> round(engagement_slip_time(0.025, 1750, 9.4, 1.5, 0.035), 3)
    0.6
    """
    require_non_negative(load_torque=load, ramp=ramp)
    _net_torque(td, -load)
    is_early = engagement_discriminant(inertia, rpm, td, load, ramp) < 0
    return (early_engagement if is_early else late_engagement)(inertia, rpm, td, load, ramp)


@formula("tae", "J_total ni Td Tl t_rise", formula_source(13))
def early_engagement(inertia: float, rpm: float, td: float, load: float, ramp: float) -> float:
    """tae where slipping ends before the torque is full."""
    return sqrt(_momentum(inertia, rpm) * 2 * ramp / td) + load / td * ramp


@formula("tae", "J_total ni Td Tl t_rise", formula_source(14))
def late_engagement(inertia: float, rpm: float, td: float, load: float, ramp: float) -> float:
    """tae where it ends after."""
    return (_momentum(inertia, rpm) + ramp / (2 * td) * (td**2 - load**2)) / _net_torque(td, -load)


def braking_slip_time(inertia: float, rpm: float, td: float, load: float, ramp: float) -> float:
    """tab, by formula 15 or 16.

    >>> round(braking_slip_time(0.50222, 1750, 35, 0, 0.065), 3)
    2.662
    """
    require_non_negative(ramp=ramp)
    _net_torque(td, load)
    is_early = braking_discriminant(inertia, rpm, td, load, ramp) < 0
    return (early_braking if is_early else late_braking)(inertia, rpm, td, load, ramp)


@formula("tab", "J_total ni Td Tl t_rise", formula_source(15))
def early_braking(inertia: float, rpm: float, td: float, load: float, ramp: float) -> float:
    """tab where the shaft stops before the torque is full."""
    return ramp / td * (sqrt(load**2 + 2 * td * _momentum(inertia, rpm) / ramp) - load)


@formula("tab", "J_total ni Td Tl t_rise", formula_source(16))
def late_braking(inertia: float, rpm: float, td: float, load: float, ramp: float) -> float:
    """tab where it stops after."""
    return (_momentum(inertia, rpm) + td / 2 * ramp) / _net_torque(td, load)


@formula("J_eq", "J_driver J_total", WHOLE_TRAIN)
def slip_inertia(driver: float, driven: float) -> float:
    """J1·J2/(J1 + J2): two free masses lose their relative speed as this one would.

    >>> slip_inertia(3, 1)
    0.75
    """
    require_positive(driver=driver, driven=driven)
    return driver * driven / (driver + driven)


@formula("t_rise", "ta tp", formula_source("11 and 12"))
def torque_ramp(ta: float, tp: float) -> float:
    """tp − ta: how long the torque takes to grow."""
    require_non_negative(ta=ta, tp=tp)
    if tp < ta:
        raise InputError(Text("The rise time tp includes the pull-in time ta, so cannot be less."))
    return tp - ta


def mean_dissipation(stopped: float, running: float, running_share: float) -> float:
    """Cd = Cs·ts/t + Cm·tm/t, formula 17, for tm/t from 0 to 1.

    >>> round(mean_dissipation(42, 117, 5 / 20))
    61
    """
    require_non_negative(stopped=stopped, running=running)
    require_between(0, 1, running_share=running_share)
    return stopped * (1 - running_share) + running * running_share


def least_running_share(heat: float, stopped: float, running: float) -> float:
    """A = (Wl − Cs)/(Cm − Cs), formula 4-2. Above 1, even constant running is not enough."""
    require_non_negative(heat=heat, stopped=stopped)
    if running <= stopped:
        raise InputError(Text("The heat dissipation must be higher running than at rest."))
    return larger(0.0, (heat - stopped) / (running - stopped))


def allowed_inertia(
    heat: float, per_minute: float, rpm: float, td: float, load: float = 0
) -> float:
    """J = 182·60·Cd / (ni²·N) · (Td − Tl)/Td, formula 4-3: the most that a clutch can start.

    >>> round(allowed_inertia(522, 10, 1750, 63, 10), 3)
    0.157
    """
    require_positive(heat=heat, per_minute=per_minute)
    return 60 * heat / per_minute / engagement_work(1, rpm, td, load)


@formula("L", "ET E Kl", formula_source(18))
def life(total_work: float, work: float, life_factor: float = 1.5) -> float:
    """L = ET / (E·Kl), formula 18, in operations."""
    require_positive(total_work=total_work, work=work, life_factor=life_factor)
    return total_work / (work * life_factor)


def _momentum(inertia: float, rpm: float) -> float:
    require_positive(inertia=inertia, rpm=rpm)
    return inertia * rpm / 9.55


def _net_torque(td: float, helping: float) -> float:
    require_positive(td=td)
    if not td + helping > 0:
        raise InputError(
            Text(
                "It would slip for ever: its torque, {td} N·m, is no more than the load's {load}.",
                td=td,
                load=-helping,
            )
        )
    return td + helping

"""Starting and stopping a camshaft within its dwell. Sankyo reducer catalog, 1-4-3.

All is at the worm. Friction that `hinders` a start `helps` a stop; the other of the two is 0.
"""

from __future__ import annotations

from indexdrive.core.glossary.sources import REDUCERS, WHOLE_TRAIN
from indexdrive.formulas import friction, shaft
from indexdrive.formulas.algebra import larger
from indexdrive.formulas.formula import formula

STOP_SCATTER = 0.15  # of the stop angle, either way


@formula("T2", "J1 Nw t a t12 Tr Tr", f"{REDUCERS}, 1-4-3 (2)")
def needed_torque(
    j1: float,
    rpm: float,
    time: float,
    a: float = 1,
    t12: float = 0,
    hinders: float = 0,
    helps: float = 0,
) -> float:
    """T2 = J1·Nw·a / (9.55·(t − t12)) ± Tr.

    >>> round(needed_torque(1.93e-3, 930, 0.166, 2, 0.038, hinders=3.36), 1)
    6.3
    """
    return shaft.acceleration_torque(j1, rpm, time - t12, a) + hinders - helps


@formula("tb", "J1 Nw Td t12 Tr Tr", f"{REDUCERS}, 1-4-3 (6)")
def operating_time(
    j1: float, rpm: float, torque: float, t12: float = 0, hinders: float = 0, helps: float = 0
) -> float:
    """t12 + J1·Nw / (9.55·(Td ∓ Tr))."""
    return t12 + shaft.acceleration_torque(j1, rpm, torque - hinders + helps)


@formula("W", "J1 Nw Td Tr Tr", f"{REDUCERS}, 1-4-3 (5)")
def operating_work(
    j1: float, rpm: float, torque: float, hinders: float = 0, helps: float = 0
) -> float:
    """W = J1·Nw²/182 · Td/(Td ∓ Tr). For the brake the catalog prints Tdc, but uses Tdb."""
    return friction.kinetic_work(j1, rpm) * torque / (torque - hinders + helps)


@formula("theta_w", "Nw tb t1_stop", f"{REDUCERS}, 1-4-3 (7)")
def stop_angle(rpm: float, braking_time: float, delay: float = 0) -> float:
    """θw = 6·Nw·(t1 + tb/2), in degrees.

    >>> round(stop_angle(930, 0.046, 0.056), 1)
    440.8
    """
    return 6 * rpm * (delay + braking_time / 2)


@formula("t_ramp", "theta_dwell N t_control", WHOLE_TRAIN)
def longest_ramp(dwell_angle: float, cam_rpm: float, control_delay: float) -> float:
    """Returns the ramp time in s with which a stop, its scatter and a start just fill the dwell.

    >>> round(longest_ramp(90, 90, 0.02), 3)
    0.136
    """
    return (dwell_angle / (6 * cam_rpm) - control_delay) / (1 + STOP_SCATTER / 2)


@formula("x", "J_driving J1 Tdc Tm Tr", WHOLE_TRAIN)
def speed_at_engagement(
    driving: float, driven: float, clutch: float, motor: float, hinders: float
) -> float:
    """Returns the share of its speed that a motor has left when its clutch stops slipping.

    `driving` and `driven` are the inertias on the two sides of the clutch.

    >>> speed_at_engagement(1, 3, 20, 0, 0)  # Without a motor's torque, momentum is kept.
    0.25
    """
    gaining = (clutch - hinders) / driven
    return gaining / (gaining + larger(clutch - motor, 0) / driving)


@formula("J_heat", "J_driving J1 Tdc Tm Tr x", WHOLE_TRAIN)
def inertia_of_rotor_loss(
    driving: float, driven: float, clutch: float, motor: float, hinders: float, share: float
) -> float:
    """Returns the inertia whose start from rest would heat the motor as one engagement does.

    The rotor loses the motor's torque times its slip: first while the clutch drags it down to
    `share` of its speed, and then while it speeds both sides up again.
    """
    dragged = motor * (1 - share) * share * driven / (clutch - hinders)
    return dragged + (driving + driven) * (1 - share) ** 2

"""Starting and stopping a camshaft within its dwell. Sankyo reducer catalog, 1-4-3.

All is at the worm. Friction that `hinders` a start `helps` a stop; the other of the two is 0.
"""

from __future__ import annotations

from indexdrive.core.glossary.sources import REDUCERS
from indexdrive.formulas import friction, shaft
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

"""Braking in mid-index. Sankyo reducer catalog, 1-4-3 (3) and (4).

Torque is in N·m, inertia in kg·m², speed in rpm and time in s. `a` is peak over mean torque.
"""

from __future__ import annotations

from indexdrive.core.errors import require_non_negative, require_positive
from indexdrive.core.glossary.sources import REDUCERS, WHOLE_TRAIN
from indexdrive.formulas.algebra import sqrt
from indexdrive.formulas.formula import formula
from indexdrive.formulas.shaft import acceleration_torque


@formula("Jc", "J2 Nd N C1 C2", f"{REDUCERS}, 1-4-3 (3)")
def camshaft_inertia(j2: float, output_rpm: float, cam_rpm: float, c1: float, c2: float) -> float:
    """J2·(N′/N)² + C1 + C2: all that the worm wheel's teeth have to stop."""
    require_non_negative(j2=j2, output_rpm=output_rpm, c1=c1, c2=c2)
    require_positive(cam_rpm=cam_rpm)
    return j2 * (output_rpm / cam_rpm) ** 2 + c1 + c2


@formula("ta", "J3 Nw T_braking t12_stop", f"{REDUCERS}, 1-4-3 (3)")
def stop_time(j3: float, worm_rpm: float, torque: float, t12: float) -> float:
    """ta = J3·Nw / (9.55·T) + t12, where T is the brake's torque and all friction, at the worm.

    The catalog's example prints 0.118 s, which its own numbers do not give:

    >>> round(stop_time(0.0159, 930, 19.6 + 16.7 / (10.33 * 0.913) + 0.98, 0.038), 3)
    0.107
    """
    require_positive(j3=j3, worm_rpm=worm_rpm, torque=torque)
    require_non_negative(t12=t12)
    return j3 * worm_rpm / (9.55 * torque) + t12


@formula("Td1", "J2 Nd ta a", f"{REDUCERS}, 1-4-3 (3)")
def indexer_torque(j2: float, output_rpm: float, stop_time: float, a: float = 2) -> float:
    """Td1 = J2·N′·a / (9.55·ta), on the indexer's output.

    >>> round(indexer_torque(17.3, 26.4, 0.118))
    811
    """
    return acceleration_torque(j2, output_rpm, stop_time, a)


@formula("Td2", "J2 Nd N C1 C2 ta a", f"{REDUCERS}, 1-4-3 (4)")
def reducer_torque(
    j2: float,
    output_rpm: float,
    cam_rpm: float,
    c1: float,
    c2: float,
    stop_time: float,
    a: float = 2,
) -> float:
    """Td2 = (J2·(N′/N)² + C1 + C2)·N·a / (9.55·ta), on the worm wheel.

    >>> round(reducer_torque(17.3, 26.4, 90, 0.0175, 0.00535, 0.118))
    241
    """
    inertia = camshaft_inertia(j2, output_rpm, cam_rpm, c1, c2)
    return acceleration_torque(inertia, cam_rpm, stop_time, a)


@formula("t_standstill", "J3 Nw T_braking T_hold t1_stop", WHOLE_TRAIN)
def longest_stop_time(
    j3: float, worm_rpm: float, torque: float, weight: float = 0, delay: float = 0
) -> float:
    """Returns a time in s that no stop exceeds, wherever in the cycle it begins.

    All is at the worm. `torque` brakes, `weight` drives the load on, and the drive coasts for
    `delay`. J3 is the greatest inertia in the cycle, and the gear is taken to have no loss.

    >>> round(longest_stop_time(0.0191, 1000, 20, delay=0.05), 3)
    0.15
    """
    return delay + (j3 * worm_rpm / 9.55 + weight * delay) / (torque - weight)


@formula("T_elastic", "J2 Nd K T", WHOLE_TRAIN)
def sudden_stop_torque(j2: float, output_rpm: float, stiffness: float, steady: float) -> float:
    """Returns the output's torque if its drive stops dead, so that its spring takes all its energy.

    >>> round(sudden_stop_torque(4, 9.55, 10_000, 0))
    200
    """
    return output_rpm / 9.55 * sqrt(stiffness * j2) + 2 * steady

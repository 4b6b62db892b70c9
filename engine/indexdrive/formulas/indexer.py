"""Torques and speeds of a cam indexer. Sankyo limiter catalog, 2-3-3.

Torque is in N·m, inertia in kg·m², speed in rpm and angles in degrees. `stops` is S, the
stations a turn; an oscillating drive that swings through φ has S = 360/φ. `index_angle` is θ,
the cam angle spent moving in one cam turn, which the m `dwells` share.
"""

from __future__ import annotations

from indexdrive.core.errors import require_between, require_non_negative, require_positive
from indexdrive.core.glossary.sources import LIMITERS, WHOLE_TRAIN
from indexdrive.formulas.algebra import cos
from indexdrive.formulas.formula import formula


@formula("Ti", "J N S theta Am m", f"{LIMITERS}, C-3")
def inertia_torque(
    inertia: float, cam_rpm: float, stops: float, index_angle: float, am: float, dwells: int = 1
) -> float:
    """Ti = 226.2·Am·J·N² / (S·(θ/m)²), formula C-3.

    >>> round(inertia_torque(0.72, 80, 6, 120, 5.53), 1)
    66.7
    """
    require_non_negative(inertia=inertia)
    require_positive(cam_rpm=cam_rpm, am=am)
    return (
        226.2 * am * inertia * cam_rpm**2 / (stops * _move_angle(stops, index_angle, dwells) ** 2)
    )


@formula("Tf", "mu W2 R2", f"{LIMITERS}, C-4")
def friction_torque(mu: float, load: float, radius: float) -> float:
    """Tf = μ·W2·R2, formula C-4, for a load in N on a mean radius in m."""
    require_non_negative(mu=mu, load=load, radius=radius)
    return mu * load * radius


@formula("Tw", "W3 R3 beta", f"{LIMITERS}, C-5")
def work_torque(force: float, radius: float, angle: float = 0) -> float:
    """Tw = W3·R3·cos β, formula C-5, for a force in N at β to the tangent, on a radius in m."""
    require_non_negative(force=force, radius=radius)
    require_between(0, 90, angle=angle)
    return force * radius * cos(angle)


@formula("Tc", "Tt S theta Qm Toi Tx m", f"{LIMITERS}, C-6")
def cam_torque(
    output_torque: float,
    stops: float,
    index_angle: float,
    qm: float,
    toi: float = 0,
    tx: float = 0,
    dwells: int = 1,
) -> float:
    """Tc = 500·Qm·(Tt + Toi) / (S·(θ/m)) + Tx, formula C-6.

    A lossless cam would have 360 in place of 500, which is no misprint: the reducer catalog's
    example needs it.

    >>> round(cam_torque(157.3, 6, 120, 0.9873, tx=10), 1)
    117.8
    """
    require_non_negative(output_torque=output_torque, toi=toi, tx=tx)
    require_positive(qm=qm)
    angle = _move_angle(stops, index_angle, dwells)
    return 500 * qm * (output_torque + toi) / (stops * angle) + tx


@formula("Tc_lossless", "Ti Tf A_share V_share Nd N Tx", WHOLE_TRAIN)
def lossless_cam_torque(
    inertial: float,
    steady: float,
    acceleration: float,
    velocity: float,
    output_rpm: float,
    cam_rpm: float,
    tx: float = 0,
) -> float:
    """The camshaft torque by power balance, where A/Am and V/Vm have the given shares.

    C-6 scales every torque by Qm, but a steady torque reaches the cam in proportion to Vm.

    >>> round(lossless_cam_torque(0, 100, 0, 1, 70.4, 80, tx=10))
    98
    """
    return (inertial * acceleration + steady) * velocity * output_rpm / cam_rpm + tx


@formula("Nd", "N S theta Vm m", f"{LIMITERS}, C-13")
def peak_output_rpm(
    cam_rpm: float, stops: float, index_angle: float, vm: float, dwells: int = 1
) -> float:
    """Nd = 360·N·Vm / (S·(θ/m)), formula C-13. The reducer catalog calls it N′.

    >>> round(peak_output_rpm(80, 6, 120, 1.76), 1)
    70.4
    """
    require_positive(cam_rpm=cam_rpm, vm=vm)
    return 360 * cam_rpm * vm / (stops * _move_angle(stops, index_angle, dwells))


def _move_angle(stops: float, index_angle: float, dwells: int) -> float:
    require_positive(stops=stops, index_angle=index_angle, dwells=dwells)
    require_between(0, 360, index_angle=index_angle)
    return index_angle / dwells

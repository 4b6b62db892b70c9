"""Worm reducers. Sankyo reducer catalog, 1-3. Efficiencies are in percent."""

from __future__ import annotations

from indexdrive.core.errors import require_between, require_non_negative, require_positive
from indexdrive.core.glossary.sources import REDUCERS
from indexdrive.formulas.algebra import larger, tan
from indexdrive.formulas.formula import formula

# The catalog's chart of starting efficiency is not available. This friction coefficient is the
# round figure that stays just below both points that its examples read from the chart.
STARTING_FRICTION = 0.125


@formula("f", "f1 f2 f3 f4 f5", f"{REDUCERS}, 1-3-2 (1)")
def service_factor(f1: float, f2: float, f3: float, f4: float, f5: float) -> float:
    """Returns the larger of the factor for wear, f1·f2, and the factor for heat, f3·f4·f5."""
    return larger(f1 * f2, f3 * f4 * f5)


@formula("Tce", "Tc f", f"{REDUCERS}, 1-3-2 (2)")
def equivalent_torque(cam_torque: float, service_factor: float) -> float:
    """Tce = Tc·f, in N·m, 1-3-2 (2).

    >>> equivalent_torque(49, 1.5)
    73.5
    """
    require_non_negative(cam_torque=cam_torque)
    require_positive(service_factor=service_factor)
    return cam_torque * service_factor


def implied_efficiency(output_torque: float, output_rpm: float, input_kw: float) -> float:
    """η = 100·T2·n2 / (9550·P1): the efficiency that a row of the rating table implies."""
    require_positive(output_torque=output_torque, output_rpm=output_rpm, input_kw=input_kw)
    return 100 * output_torque * output_rpm / (9550 * input_kw)


def starting_efficiency(lead_angle: float, mu: float = STARTING_FRICTION) -> float:
    """ηA = 100·tan γ / tan(γ + atan μ), an estimate from the lead angle γ in degrees.

    >>> round(starting_efficiency(16.5))
    68
    """
    require_positive(lead_angle=lead_angle)
    require_between(0, 45, lead_angle=lead_angle)
    slope = tan(lead_angle)
    return 100 * slope * (1 - mu * slope) / (slope + mu)


@formula("eta_rev", "eta", f"{REDUCERS}, 3-2")
def reverse_efficiency(efficiency: float) -> float:
    """η′ = (2 − 100/η)·100, formulas 3-2 and 3-3. At zero or less the worm is self-locking.

    Section 1-4-3 prints it with the brackets misplaced.

    >>> round(reverse_efficiency(92), 1)
    91.3
    """
    require_positive(efficiency=efficiency)
    require_between(0, 100, efficiency=efficiency)
    return (2 - 100 / efficiency) * 100


@formula("T1", "Tc i eta Txw", f"{REDUCERS}, 1-4-3 (1)")
def worm_torque(torque: float, ratio: float, efficiency: float, worm_friction: float) -> float:
    """T/(i·η/100) + Txw: a camshaft torque as the worm feels it, in N·m. T1 in 1-4-3 (1).

    >>> round(worm_torque(85.5, 10.33, 92, 0.98), 2)
    9.98
    """
    require_non_negative(torque=torque, worm_friction=worm_friction)
    require_positive(ratio=ratio, efficiency=efficiency)
    return torque / (ratio * efficiency / 100) + worm_friction

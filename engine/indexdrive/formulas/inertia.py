"""Moments of inertia, in kg·m², from masses in kg and lengths in m.

Clutch/brake catalog, the J section and formulas 2-1 to 2-10; Sankyo limiter catalog, figure 1-1.
The catalog's 775·D⁴·L shortcut for steel implies 7894 kg/m³, so mass comes from density here.
"""

from __future__ import annotations

import math

from indexdrive.errors import InputError, require_non_negative, require_positive
from indexdrive.text import Text


def cylinder_mass(diameter: float, length: float, density: float, bore: float = 0) -> float:
    """M = ρ·π/4·(D² − d²)·L, in kg.

    >>> round(cylinder_mass(0.5, 0.02, 7850), 2)
    30.83
    """
    require_positive(length=length, density=density)
    _require_wall(diameter, bore)
    return density * math.pi / 4 * (diameter**2 - bore**2) * length


def cylinder(mass: float, diameter: float, bore: float = 0) -> float:
    """J = M·(r1² + r2²)/2: a solid or hollow cylinder about its own axis.

    >>> round(cylinder(30.83, 0.5), 4)
    0.9634
    """
    require_positive(mass=mass)
    _require_wall(diameter, bore)
    return mass * (diameter**2 + bore**2) / 8


def cylinder_across(mass: float, diameter: float, length: float, bore: float = 0) -> float:
    """J = M·(L² + 3·(r1² + r2²))/12: a cylinder about a cross axis through its centre."""
    require_positive(mass=mass, length=length)
    _require_wall(diameter, bore)
    return mass * (length**2 + 3 * (diameter**2 + bore**2) / 4) / 12


def block(mass: float, length: float, width: float) -> float:
    """J = M·(b² + c²)/12: a block about its centre; b and c are the sides across the axis."""
    require_positive(mass=mass, length=length, width=width)
    return mass * (length**2 + width**2) / 12


def off_axis(inertia: float, mass: float, offset: float) -> float:
    """J = J1 + M·d²: a body whose centre lies `offset` from the axis.

    The catalog's forms for an axis at one end (d = L/2) and for one that lies a gap beyond
    that end (d = L/2 + gap) are this one, multiplied out.

    >>> round(off_axis(0, 18, 0.2), 2)
    0.72
    """
    require_non_negative(inertia=inertia, offset=offset)
    require_positive(mass=mass)
    return inertia + mass * offset**2


def bolt_circle_holes(
    count: int, diameter: float, depth: float, circle_diameter: float, density: float
) -> float:
    """n·(J0 + M0·(Dm/2)²): the inertia that holes on a bolt circle take away.

    Formula 2-10 is garbled in print; this is the form that the catalog's example uses.
    """
    require_positive(count=count)
    mass = cylinder_mass(diameter, depth, density)
    return count * off_axis(cylinder(mass, diameter), mass, circle_diameter / 2)


def geared(inertia: float, speed_ratio: float) -> float:
    """J = (n1/n)²·J1: a body that turns `speed_ratio` times as fast as the reference shaft."""
    require_non_negative(inertia=inertia)
    require_positive(speed_ratio=speed_ratio)
    return inertia * speed_ratio**2


def linear(mass: float, travel: float) -> float:
    """J = M·(V/(2π·n))²: a conveyed or hoisted mass; `travel` is V/n, in m a revolution.

    >>> round(linear(34, 30.7 / 160), 5)
    0.03171
    """
    require_positive(mass=mass, travel=travel)
    return mass * (travel / (2 * math.pi)) ** 2


def from_gd2(gd2: float) -> float:
    """J = GD²/4, for GD² in kgf·m²."""
    require_non_negative(gd2=gd2)
    return gd2 / 4


def to_gd2(inertia: float) -> float:
    """GD² = 4·J, in kgf·m²."""
    require_non_negative(inertia=inertia)
    return 4 * inertia


def _require_wall(diameter: float, bore: float) -> None:
    require_positive(diameter=diameter)
    require_non_negative(bore=bore)
    if bore >= diameter:
        raise InputError(Text("The bore must be smaller than the diameter."))

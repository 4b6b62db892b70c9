"""Moments of inertia, in kg·m², from masses in kg and lengths in m.

Clutch/brake catalog, the J section and formulas 2-1 to 2-10; Sankyo limiter catalog, figure 1-1.
The catalog's 775·D⁴·L shortcut for steel implies 7894 kg/m³, so mass comes from density here.
"""

from __future__ import annotations

import math
from collections.abc import Iterable

from indexdrive.core.errors import InputError, require_non_negative, require_positive
from indexdrive.core.text import Text

# From foam to osmium. Outside these a density was surely typed in another unit.
PLAUSIBLE_DENSITY = (20, 23_000)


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


def block_mass(length: float, width: float, height: float, density: float) -> float:
    """M = ρ·a·b·c, in kg."""
    require_positive(length=length, width=width, height=height, density=density)
    return density * length * width * height


def cone_mass(diameter: float, end_diameter: float, length: float, density: float) -> float:
    """M = ρ·π/12·(D² + D·d + d²)·L: a truncated cone, such as a chamfer or a drill point.

    The catalogs have no cone. These four formulas integrate their disc along a taper.

    >>> round(cone_mass(0.2, 0, 0.3, 1000), 4)
    3.1416
    """
    require_positive(length=length, density=density)
    return density * math.pi / 12 * _taper_sum(diameter, end_diameter, (1, 1, 1)) * length


def cone_centre(diameter: float, end_diameter: float, length: float) -> float:
    """L/4·(D² + 2·D·d + 3·d²)/(D² + D·d + d²): from the face of `diameter` to the centre of mass.

    >>> cone_centre(2, 0, 4)
    1.0
    """
    require_positive(length=length)
    return length / 4 * _taper_ratio(diameter, end_diameter, (1, 2, 3))


def cone(mass: float, diameter: float, end_diameter: float) -> float:
    """J = 3/40·M·(D⁵ − d⁵)/(D³ − d³): a truncated cone about its own axis.

    >>> cone(10, 2, 0)
    3.0
    """
    require_positive(mass=mass)
    return 3 * mass * _taper_ratio(diameter, end_diameter, (1, 1, 1, 1, 1)) / 40


def cone_across(mass: float, diameter: float, end_diameter: float, length: float) -> float:
    """A truncated cone about a cross axis through its centre of mass.

    For a full cone this is M·(3·r²/20 + 3·L²/80).

    >>> round(cone_across(10, 2, 0, 4), 9)
    7.5
    """
    from_face = length**2 / 10 * _taper_ratio(diameter, end_diameter, (1, 3, 6))
    centre = cone_centre(diameter, end_diameter, length)
    return cone(mass, diameter, end_diameter) / 2 + mass * (from_face - centre**2)


def inclined(inertias: Iterable[float], cosines: Iterable[float]) -> float:
    """J = J1·cos²α + J2·cos²β + J3·cos²γ: about an axis at angles to a body's principal axes.

    >>> round(inclined((1, 2, 3), (0.6, 0, 0.8)), 9)
    2.28
    """
    return sum(each * cosine**2 for each, cosine in zip(inertias, cosines, strict=True))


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


def _require_wall(diameter: float, bore: float) -> None:
    require_positive(diameter=diameter)
    require_non_negative(bore=bore)
    if bore >= diameter:
        raise InputError(Text("The bore must be smaller than the diameter."))


def _taper_sum(diameter: float, end_diameter: float, factors: tuple[int, ...]) -> float:
    """a·Dⁿ + b·Dⁿ⁻¹·d + … for the factors a, b, …"""
    require_non_negative(diameter=diameter, end_diameter=end_diameter)
    require_positive(diameter=max(diameter, end_diameter))
    degree = len(factors) - 1
    return sum(k * diameter ** (degree - i) * end_diameter**i for i, k in enumerate(factors))


def _taper_ratio(diameter: float, end_diameter: float, factors: tuple[int, ...]) -> float:
    ends = diameter, end_diameter
    return _taper_sum(*ends, factors) / _taper_sum(*ends, (1, 1, 1))

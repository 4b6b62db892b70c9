"""Textbook inertias for the measuring tests, written apart from the product's own formulas.

Lengths are in mm, and results in kg and kg·m².
"""

from math import pi

import pytest

STEEL = 7850


def close(expected):
    return pytest.approx(expected, rel=1e-3, abs=0)


def disc_mass(diameter, length, density=STEEL):
    return density * pi * diameter**2 / 4 * length * 1e-9


def disc(diameter, length, offset=0, density=STEEL):
    return disc_mass(diameter, length, density) * (diameter**2 / 8 + offset**2) * 1e-6


def disc_across(diameter, length, offset=0):
    return disc_mass(diameter, length) * (diameter**2 / 16 + length**2 / 12 + offset**2) * 1e-6


def box(x, y, height, density=STEEL):
    """About z, for a box that spans the ranges x and y."""
    (x0, x1), (y0, y1) = x, y
    integral = (x1**3 - x0**3) * (y1 - y0) + (y1**3 - y0**3) * (x1 - x0)
    return density * height * integral / 3 * 1e-15


def bored_disc(offset=0):
    """The solid of `Model.body`."""
    return disc(100, 10, offset) - disc(20, 10, offset)


def counts(measurement):
    return {part.label: part.count for part in measurement.parts}


def warned(measurement, *words):
    return any(all(word in str(each) for word in words) for each in measurement.warnings)

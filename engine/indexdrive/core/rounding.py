"""Figures that are equal on paper, such as 200 × 2 and 400, must compare as equal."""

from __future__ import annotations

import math

ROUNDING = 1e-12


def on_paper(number: float) -> float:
    """The short figure that a calculated one misses only by rounding. Any other stays as it is.

    >>> on_paper(7.999999999999999), on_paper(0.1 + 0.2), on_paper(8.000000001), on_paper(1 / 3)
    (8.0, 0.3, 8.000000001, 0.3333333333333333)
    """
    if not number % 1:
        return number
    short = float(f"{number:.8g}")
    return short if math.isclose(short, number, rel_tol=ROUNDING) else number


def within(
    required: float, allowed: float, minimum: float | None = None, strict: bool = False
) -> bool:
    """Compares two figures as on paper, where rounding errors do not count."""
    if minimum is not None and required < minimum - abs(minimum) * ROUNDING:
        return False
    slack = abs(allowed) * ROUNDING
    return required < allowed - slack if strict else required <= allowed + slack

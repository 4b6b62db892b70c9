"""One undamped mass on a spring, moved by a steady cam without backlash.

λ is the number of its free swings in one move. A stiffness is never known well, so every figure
here is the worst at or above the λ that is asked about.
"""

from __future__ import annotations

import cmath
import math
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from indexdrive.core.glossary.sources import WHOLE_TRAIN
from indexdrive.formulas.algebra import sqrt
from indexdrive.formulas.cam import CamCurve
from indexdrive.formulas.formula import formula

STIFFEST = 48  # λ; beyond it both figures only fall, so they are bounded by those there
_STEPS = 16  # of the grid, in one unit of λ
_SPAN = 16  # in which every curve's pattern repeats


class Response(NamedTuple):
    residual: float  # the swing that is left, over the stroke
    peak: float  # the highest inertia torque, over that of a rigid drive


@formula("fn", "K J", WHOLE_TRAIN)
def natural_frequency(stiffness: float, inertia: float) -> float:
    """fn = √(K/J)/2π, in Hz, for K in N·m/rad.

    >>> round(natural_frequency(40000, 4), 2)
    15.92
    """
    return sqrt(stiffness / inertia) / (2 * math.pi)


def response(curve: CamCurve, swings: float) -> Response:
    """At exactly this λ. Between the samples the acceleration is straight, and each step exact."""
    samples = _accelerations(curve, 2 ** max(7, math.ceil(math.log2(14 * swings))))
    omega = math.tau * swings
    angle = omega / len(samples)
    turn, free, peak = cmath.exp(1j * angle), 0j, 0.0
    last = slope = 0.0
    for first, second in samples:
        # The mass's acceleration is the cam's plus a free swing, which each kink or step feeds.
        rise = (second - first) / angle
        free = (free + complex(last - first, rise - slope)) * turn
        last, slope = second, rise
        if (now := abs(second + free.real)) > peak:
            peak = now
    left = abs(free + complex(last, -slope))
    return Response(left / omega**2, max(peak, left) / curve.am)


def worst_response(curve: CamCurve, swings: float) -> Response:
    beyond, swings = max(1, swings / STIFFEST), min(swings, STIFFEST)
    own, above = response(curve, swings), _worst_from(curve, math.ceil(swings * _STEPS))
    return Response(max(own.residual, above.residual) / beyond**2, max(own.peak, above.peak, 1))


def least_swings(curve: CamCurve, residual: float, peak: float) -> float | None:
    """The λ from which neither figure is exceeded. None if no stiffness is enough."""
    for step in range(2 * _STEPS, STIFFEST * _STEPS, _STEPS // 4):
        own = _on_grid(curve, step)
        if own.residual <= residual and own.peak <= peak:
            worst = _worst_from(curve, step)
            if worst.residual <= residual and worst.peak <= peak:
                return step / _STEPS
    return None


@cache
def _worst_from(curve: CamCurve, step: int) -> Response:
    # Far off only the crests matter, and a coarser grid finds those closely enough.
    steps = {*range(step, step + 3 * _STEPS), *range(step + 4 - step % 4, step + _SPAN * _STEPS, 4)}
    return Response(*map(max, *(_on_grid(curve, each) for each in steps)))


@cache
def _on_grid(curve: CamCurve, step: int) -> Response:
    return response(curve, step / _STEPS)


@cache
def _accelerations(curve: CamCurve, cells: int) -> list[tuple[float, float]]:
    return list(pairwise(curve.motion(n / cells)[2] for n in range(cells + 1)))

"""Cam curves, each defined by its acceleration over the dimensionless time 0 ≤ T ≤ 1."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cache
from typing import Literal, get_args

from indexdrive.core.errors import unknown_name
from indexdrive.core.names import fold
from indexdrive.core.text import Text

CurveName = Literal["MS", "MT", "MCV50", "cycloidal", "harmonic"]

# In the first half of every curve the acceleration rises as a quarter sine, holds, falls as a
# quarter cosine and is then zero. These are the times at which the first three stages end.
# The second half mirrors the first.
_STAGE_ENDS: dict[CurveName, tuple[float, float, float]] = {
    "MS": (1 / 8, 1 / 8, 1 / 2),
    "MT": (1 / 8, 3 / 8, 1 / 2),
    "MCV50": (1 / 16, 1 / 16, 1 / 4),
    "cycloidal": (1 / 4, 1 / 4, 1 / 2),
    "harmonic": (0, 0, 1 / 2),
}


@dataclass(frozen=True)
class CamCurve:
    """Peak velocity Vm, peak acceleration Am and the torque coefficient Qm = max(A·V)/Am."""

    name: CurveName
    vm: float
    am: float
    qm: float

    def motion(self, time: float) -> tuple[float, float, float]:
        """Displacement S, velocity V and acceleration A at 0 ≤ `time` ≤ 1."""
        s, v, a = _first_half(_STAGE_ENDS[self.name], min(time, 1 - time))
        if time <= 0.5:
            return s * self.am, v * self.am, a * self.am
        return 1 - s * self.am, v * self.am, -a * self.am

    def hardest_point(self, inertial: float, steady: float) -> tuple[float, float]:
        """A/Am and V/Vm where the power, (inertial·A/Am + steady)·V, is highest.

        >>> cam_curve("MS").hardest_point(0, 1)
        (0.0, 1.0)
        """
        sine = _peak_sine(_STAGE_ENDS[self.name], inertial, steady)
        k = _fall(_STAGE_ENDS[self.name]) * self.am / self.vm
        return round(math.sqrt(1 - sine**2), 6), 1 - k * (1 - sine)

    def time_at_velocity(self, velocity: float) -> float:
        """When V first reaches `velocity`."""
        early, late = 0.0, 0.5
        for _ in range(30):
            middle = (early + late) / 2
            early, late = (middle, late) if self.motion(middle)[1] < velocity else (early, middle)
        return late


@cache
def rms_share(curve: CamCurve) -> float:
    """RMS over peak of A·V in one move, and so of the camshaft's inertia torque.

    >>> round(rms_share(cam_curve("MS")), 3)
    0.664
    """
    powers = [v * a for _, v, a in (curve.motion((n + 0.5) / 400) for n in range(200))]
    return math.sqrt(sum(each**2 for each in powers) / 200) / (curve.qm * curve.am)


def nearest_curve(vm: float, am: float) -> CamCurve:
    """The defined curve that is most like a maker's own."""
    curves = map(cam_curve, _STAGE_ENDS)
    return min(curves, key=lambda each: math.hypot(math.log(each.vm / vm), math.log(each.am / am)))


@cache
def cam_curve(name: str) -> CamCurve:
    """The curve's characteristic values, from its definition.

    >>> curve = cam_curve("MS")
    >>> round(curve.vm, 3), round(curve.am, 3), round(curve.qm, 3)
    (1.76, 5.528, 0.987)
    """
    known = {fold(each): each for each in _STAGE_ENDS}
    if fold(name) not in known:
        raise unknown_name(Text("Cam curve"), name, get_args(CurveName))
    ends = _STAGE_ENDS[known[fold(name)]]
    half_stroke, top_speed, _ = _first_half(ends, 0.5)
    am = 0.5 / half_stroke
    sine = _peak_sine(ends, 1, 0)
    qm = am * (top_speed - _fall(ends) * (1 - sine)) * math.sqrt(1 - sine**2)
    return CamCurve(known[fold(name)], am * top_speed, am, qm)


def _first_half(ends: tuple[float, float, float], time: float) -> tuple[float, float, float]:
    """S, V and A for a peak acceleration of 1."""
    risen, held, fallen = ends
    s = v = 0.0
    if risen:
        k, t = risen * 2 / math.pi, min(time, risen)
        s, v = k * (t - k * math.sin(t / k)), k * (1 - math.cos(t / k))
        if time <= risen:
            return s, v, math.sin(t / k)
    t = min(time, held) - risen
    s, v = s + v * t + t**2 / 2, v + t
    if time <= held:
        return s, v, 1.0
    k, t = (fallen - held) * 2 / math.pi, min(time, fallen) - held
    s, v = s + v * t + k**2 * (1 - math.cos(t / k)), v + k * math.sin(t / k)
    if time <= fallen:
        return s, v, math.cos(t / k)
    return s + v * (time - fallen), v, 0.0


def _fall(ends: tuple[float, float, float]) -> float:
    return (ends[2] - ends[1]) * 2 / math.pi


def _peak_sine(ends: tuple[float, float, float], inertial: float, steady: float) -> float:
    """The power peaks while A falls. There A = cos x and V = v0 + k·sin x; this is sin x."""
    k = _fall(ends)
    v0 = _first_half(ends, 0.5)[1] - k
    low, high = 0.0, math.pi / 2
    for _ in range(24):
        x = (low + high) / 2
        sine, cosine = math.sin(x), math.cos(x)
        rises = (inertial * cosine + steady) * k * cosine >= inertial * sine * (v0 + k * sine)
        low, high = (x, high) if rises else (low, x)
    return math.sin(high)

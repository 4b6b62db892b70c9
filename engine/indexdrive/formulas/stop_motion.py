"""A rigid drive's motion through the cam while its brake stops it.

With r the output's speed over the cam's, and ω the cam's speed, the camshaft obeys

    (J2·r² + C1 + C2)·ω′ + J2·r·r′·ω² + Tx + Tf·r = Tg

and the worm Jw·i·ω′ = −(Tb + Txw) − k·Tg/i. Tg is the torque in the gear mesh; k is 1/η while
the worm drives and η′ while the wheel does. Tb rises in a straight line over t12. The motor is
cut off as Tb starts to rise. Nothing is elastic and there is no backlash.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from indexdrive.formulas.cam import CamCurve
from indexdrive.formulas.worm import reverse_efficiency

SWEEP_POINTS = 72
_REFINEMENTS = 5
# Once the brake is fully on, each index has less energy than the last, so a long stop is cut short.
_MOST_CYCLES = 3
_MOST_STEPS = 5000


@dataclass(frozen=True, kw_only=True)
class Drive:
    """Inertias in kg·m², torques in N·m, angles in degrees; efficiency in percent, above 50."""

    curve: CamCurve
    stroke: float
    move_angle: float
    dwell_angle: float
    cam_rpm: float
    ratio: float
    efficiency: float
    output_inertia: float
    cam_inertia: float
    worm_inertia: float
    output_friction: float
    cam_friction: float
    worm_friction: float
    brake_torque: float
    build_up: float

    def leverage(self, angle: float) -> tuple[float, float]:
        """r, and its slope a radian, at a cam angle in radians."""
        move = math.radians(self.move_angle)
        time = angle % math.radians(self.move_angle + self.dwell_angle) / move
        if time >= 1:
            return 0.0, 0.0
        _, velocity, acceleration = self.curve.motion(time)
        mean = self.stroke / self.move_angle
        return mean * velocity, mean * acceleration / move


class Instant(NamedTuple):
    time: float
    angle: float  # of the cam, in radians
    speed: float  # of the cam, in rad/s
    output_torque: float


def stop(drive: Drive, start_angle: float, fineness: float = 1) -> Iterator[Instant]:
    """The instants of one stop, by fourth-order Runge–Kutta. `fineness` divides the step."""
    time, angle = 0.0, math.radians(start_angle)
    speed = running = drive.cam_rpm * math.pi / 30
    last_angle = angle + _MOST_CYCLES * math.radians(drive.move_angle + drive.dwell_angle)
    forward, backward = 100 / drive.efficiency, reverse_efficiency(drive.efficiency) / 100
    j2, worm = drive.output_inertia, drive.worm_inertia * drive.ratio**2

    def rates(time: float, angle: float, speed: float) -> tuple[float, float]:
        """The cam's acceleration, and the torque on the output."""
        lever, slope = drive.leverage(angle)
        share = time / drive.build_up if time < drive.build_up else 1.0
        braking = drive.ratio * (drive.brake_torque * share + drive.worm_friction)
        inertia = j2 * lever * lever + drive.cam_inertia
        drag = (j2 * slope * speed * speed + drive.output_friction) * lever + drive.cam_friction
        k = forward if drag * worm > inertia * braking else backward
        change = -(braking + k * drag) / (worm + k * inertia)
        friction = drive.output_friction if lever else 0.0
        return change, j2 * (lever * change + slope * speed * speed) + friction

    for _ in range(int(_MOST_STEPS * fineness)):
        a1, torque = rates(time, angle, speed)
        yield Instant(time, angle, speed, torque)
        if speed <= running * 1e-6 or angle > last_angle:
            return
        step = math.radians(drive.move_angle) / 50 / speed
        if a1:
            step = min(step, 0.05 * max(speed, running / 2) / abs(a1))
        step /= fineness
        if time < drive.build_up * (1 - 1e-9):
            step = min(step, drive.build_up / 6 / fineness, drive.build_up - time)
        if speed + a1 * step < 0:
            step = -speed / a1
        half = step / 2
        a2 = rates(time + half, angle + half * speed, speed + half * a1)[0]
        a3 = rates(time + half, angle + half * (speed + half * a1), speed + half * a2)[0]
        a4 = rates(time + step, angle + step * (speed + half * a2), speed + step * a3)[0]
        angle += step * (speed + step * (a1 + a2 + a3) / 6)
        speed += step * (a1 + 2 * a2 + 2 * a3 + a4) / 6
        time += step


def peak_torque(drive: Drive, start_angle: float, fineness: float = 1) -> float:
    return max(abs(instant.output_torque) for instant in stop(drive, start_angle, fineness))


def sweep(drive: Drive, fineness: float = 1) -> list[tuple[float, float]]:
    """Start angles over one cycle, each with its peak torque; closer together near the worst."""
    cycle = drive.move_angle + drive.dwell_angle
    # Shared so that a short index in a long cycle is still looked at closely.
    moving = SWEEP_POINTS * 3 // 4
    spacing = drive.move_angle / moving
    angles = [spacing * n for n in range(moving)]
    resting = SWEEP_POINTS - moving if drive.dwell_angle else 0
    angles += [drive.move_angle + drive.dwell_angle * n / resting for n in range(resting)]
    peaks = {angle: peak_torque(drive, angle, fineness) for angle in angles}
    for _ in range(_REFINEMENTS):
        worst, spacing = max(peaks, key=peaks.__getitem__), spacing / 2
        for angle in ((worst - spacing) % cycle, (worst + spacing) % cycle):
            peaks[angle] = peak_torque(drive, angle, fineness)
    return sorted(peaks.items())

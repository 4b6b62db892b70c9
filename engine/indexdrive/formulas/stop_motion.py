"""A rigid drive's motion through the cam while it is stopped or started in mid-index.

With r the output's speed over the cam's, and ω the cam's speed, the camshaft obeys

    (J2·r² + C1 + C2)·ω′ + J2·r·r′·ω² + Tx + T·r = Tg

and the worm Jw·i·ω′ = Tw − Txw − k·Tg/i. T is the load's steady torque, Tw the torque of the motor
or the brake, and Tg the torque in the gear mesh. k is 1/η while the worm drives, and 2 − 1/η while
the wheel drives. η falls with the speed. Below 50%, k is negative: the worm locks, and must be
driven even while the load pushes it. If the worm then has too little inertia, the drive *binds*,
and its peaks are infinite. Nothing is elastic and there is no backlash.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from itertools import pairwise
from typing import NamedTuple

from indexdrive.formulas.cam import CamCurve

# η = ηA + (η at full speed − ηA)·(share of full speed)^0.4. Sankyo's rating tables follow a power
# of about 1/3; the higher power is the more severe.
EFFICIENCY_POWER = 0.4

_SPEED_SHARES = (0.6, 0.3, 0.1, 0.0)  # of full speed, at which a stop's torques are found
_CELLS = 512  # of the curve's table
_STEPS_A_MOVE = 36
_STEPS_A_BUILD_UP = 4
_FIRST_STARTS = 14
_HALVINGS = 4
_RIVAL = 0.85  # a lesser peak this near the highest is looked at closely too
_FLAT = 0.995
_MOST_STEPS = 300


class RigidDrive(NamedTuple):
    """Inertias in kg·m², torques in N·m, angles in degrees, efficiencies in percent."""

    curve: CamCurve
    stroke: float
    move_angle: float
    dwell_angle: float
    cam_rpm: float
    ratio: float
    efficiency: float
    start_efficiency: float
    output_inertia: float
    cam_inertia: float
    worm_inertia: float
    steady_torque: float  # on the output; negative if it drives
    cam_friction: float
    worm_friction: float

    @property
    def full_speed(self) -> float:
        """The cam's, in rad/s."""
        return self.cam_rpm * math.pi / 30

    def loss_factor(self, share_of_speed: float) -> float:
        """Returns 1/η at a share of full speed."""
        gain = (self.efficiency - self.start_efficiency) * math.pow(
            share_of_speed, EFFICIENCY_POWER
        )
        return 100 / (self.start_efficiency + gain)


class Braking(NamedTuple):
    """A torque in N·m on the worm. The default is a drive that coasts."""

    torque: float = 0.0
    dead_time: float = 0.0  # the longest that the drive coasts before the torque begins, in s
    build_up: float = 0.0  # the time in which the torque then rises, in a straight line


class Peaks(NamedTuple):
    """The highest torques, either way, on the indexer's output and on the worm wheel."""

    output: float
    wheel: float


BINDS = Peaks(math.inf, math.inf)


class _Place(NamedTuple):
    """The drive at one cam angle, as the camshaft feels it."""

    lever: float  # r
    swing: float  # J2·r′
    inertia: float
    turn: float  # of the cam to the next place, in rad
    travel: float  # of the output likewise


@lru_cache(maxsize=64)
def running(drive: RigidDrive) -> Peaks:
    return _forced(drive, 0)


def ramp(drive: RigidDrive, time: float) -> Peaks:
    """Returns the peaks of a speed that is forced up or down in `time`, as by an inverter."""
    change = drive.full_speed / time
    return Peaks(*map(max, _forced(drive, change), _forced(drive, -change)))


def holding_back(drive: RigidDrive, ramp_time: float = math.inf) -> float:
    """Returns the highest torque in N·m with which the motor must brake the worm.

    It is that of running at full speed, or of a ramp down in `ramp_time`.
    """
    change, forward = -drive.full_speed / ramp_time, drive.loss_factor(1)
    wheels = (wheel for _, wheel in _forced_torques(drive, change))
    least = min(wheel * (forward if wheel > 0 else 2 - forward) for wheel in wheels)
    own = drive.worm_inertia * drive.ratio * change + drive.worm_friction
    return max(0.0, -own - least / drive.ratio)


def start(drive: RigidDrive, torque: float, build_up: float = 0) -> Peaks:
    """Returns a bound on the peaks of a start in mid-index, by `torque` on the worm.

    Some start reaches each cam angle just short of full speed. That is hardest while the cam
    speeds the load up, in the first half of the move.
    """
    if build_up:
        # A light drive is up to speed before a clutch has its full torque.
        gain = drive.ratio * drive.start_efficiency / 100
        inertia = max(place.inertia for place in _places(drive))
        inertia = drive.worm_inertia * drive.ratio + inertia / gain
        steadily = running(drive).wheel / gain + drive.worm_friction
        momentum = inertia * drive.full_speed
        torque = min(torque, steadily + math.sqrt(2 * torque / build_up * momentum))
    places = _places(drive)
    first_half = places[: len(places) // 2 + 1]
    return _scan(drive, torque, first_half, [drive.full_speed] * len(first_half))


@lru_cache(maxsize=256)
def worst_stop(drive: RigidDrive, braking: Braking) -> Peaks:
    """Returns the highest peaks of the stops that begin anywhere in the cycle."""
    if braking.build_up:
        return hardest_stop(drive, braking)[0]
    return _under_full_torque(drive, braking)


@lru_cache(maxsize=256)
def hardest_stop(drive: RigidDrive, braking: Braking) -> tuple[Peaks, float]:
    """Follows stops one by one. Returns their peaks, and where that of the output begins."""
    move, cycle = drive.move_angle, drive.move_angle + drive.dwell_angle
    # Closest near the ends of the move, where the cam's leverage changes fastest.
    starts = [move * _spaced((n + 0.5) / _FIRST_STARTS) for n in range(_FIRST_STARTS)]
    # A stop begun late in the dwell continues into the next move.
    run_on = 6 * drive.cam_rpm * (braking.build_up + _dwell_stop_time(drive, braking.torque) / 2)
    early = min(run_on, drive.dwell_angle)
    starts = [-early, -early * 2 / 3, -early / 3, *starts, move] if early else [0, *starts, move]
    found = {angle: stop(drive, braking, angle) for angle in starts}

    def close_in(side: int, low: float, best: float, high: float) -> None:
        for _ in range(_HALVINGS):
            angles = [low, (low + best) / 2, best, (best + high) / 2, high]
            for angle in angles:
                if angle not in found:
                    found[angle] = stop(drive, braking, angle)
            at = max(range(5), key=lambda n: found[angles[n]][side])
            low, best, high = angles[max(at - 1, 0)], angles[at], angles[min(at + 1, 4)]
            if min(found[low][side], found[high][side]) >= _FLAT * found[best][side]:
                return

    for side in (0, 1):
        peaks = [found[angle][side] for angle in starts]
        for n, peak in enumerate(peaks):
            before, after = max(n - 1, 0), min(n + 1, len(starts) - 1)
            is_summit = peak >= peaks[after] and (peak > peaks[before] or not n)
            if is_summit and math.inf > peak >= _RIVAL * max(peaks):
                close_in(side, starts[before], starts[n], starts[after])
    angle = max(found, key=lambda each: found[each].output)
    return Peaks(found[angle].output, max(each.wheel for each in found.values())), angle % cycle


def stop(drive: RigidDrive, braking: Braking, start_angle: float, fineness: float = 1) -> Peaks:
    """Returns the peaks of one stop, whose braking torque begins at `start_angle`.

    `fineness` divides the step. Each step balances the energy, so few are needed. The loop is
    written for speed: a sizing follows some thirty stops for every candidate.
    """
    curve, stroke, move, dwell, _, ratio, eta, eta_a, j2, cam, worm, steady, tx, txw = drive
    table, mean, full_speed = _table(curve), stroke / move, drive.full_speed
    stroke, move, cycle = math.radians(stroke), math.radians(move), math.radians(move + dwell)
    worm, angle = worm * ratio * ratio, math.radians(start_angle) % cycle
    speed = _speed_after_coasting(drive, braking.dead_time, angle / move)
    rising, rate, torque, tick = braking.build_up, 0.0, ratio * (txw + braking.torque), 0.0
    if rising:
        rate, torque = ratio * braking.torque / rising, ratio * txw
        # A light drive is at rest before the brake is fully on.
        tick = min(rising, math.sqrt(2 * (worm + cam) * speed / rate)) / _STEPS_A_BUILD_UP
        tick = max(tick, rising / 20) / fineness
    stride = move / _steps_a_move(curve) / fineness
    ahead = 2 * cycle  # after that each index repeats the last with less energy
    output = wheel = energy = k = last_place = 0.0
    for _ in range(int(_MOST_STEPS * fineness)):
        if angle <= move:
            cell = angle / move * _CELLS
            whole = int(cell)
            place, v, a, dv, da = table[whole]
            cell -= whole
            place += (v + dv * cell / 2) * cell / _CELLS
            lever, slope = mean * (v + dv * cell), mean * (a + da * cell) / move
        else:
            place, lever, slope = 1.0, 0.0, 0.0
        inertia = j2 * lever * lever + cam
        if energy:
            energy -= k * steady * stroke * (place - last_place)
            moving = speed and energy > 0 and worm + k * inertia > 0
            speed = math.sqrt(2 * energy / (worm + k * inertia)) if moving else 0.0
        share = 1 if speed >= full_speed else (speed / full_speed) ** EFFICIENCY_POWER
        forward = 100 / (eta_a + (eta - eta_a) * share)
        swinging = j2 * slope * speed * speed + steady
        drag = swinging * lever + tx
        k = forward if drag * worm > inertia * torque else 2 - forward
        if (whole_inertia := worm + k * inertia) <= 0:
            return BINDS
        change = -(torque + k * drag) / whole_inertia
        if angle <= move and (peak := abs(j2 * lever * change + swinging)) > output:
            output = peak
        if (peak := abs(inertia * change + drag)) > wheel:
            wheel = peak
        if not speed or (ahead < 0 and not rising):
            break

        last_place, energy = place, whole_inertia * speed * speed / 2
        edge = move if angle < move else cycle
        # Shortest near the ends of the move, where a heavy table hands its energy to the worm.
        turn = min(edge - angle, stride * (0.25 + 0.75 * lever / mean) if angle < move else cycle)
        time = turn / speed
        if rising:
            time = min(time, tick, rising)
        jerk = -rate / whole_inertia
        ending = speed + time * (change + time * jerk / 2)
        if ending <= 0:
            time = 2 * speed / (math.sqrt(change * change - 2 * jerk * speed) - change)
            ending = 0.0
        if rising or not ending:
            turn = min(edge - angle, time * (speed + time * (change / 2 + time * jerk / 6)))
        late = rate * time * (speed + 2 * ending) / (speed + ending) / 3
        energy -= (torque + late + k * tx) * turn
        if rising:
            torque += rate * time
            rising -= time
            if rising < 1e-9 * braking.build_up:
                rising = rate = 0.0
        ahead -= turn
        angle = edge if turn == edge - angle else angle + turn
        if angle >= cycle and ending and (angle > move or not turn):
            angle, last_place = 0.0, last_place - 1
        speed = ending
    if speed:  # A stop this long may come to rest anywhere.
        return Peaks(*map(max, (output, wheel), _under_full_torque(drive, braking)))
    return Peaks(output, wheel)


@lru_cache(maxsize=256)
def _under_full_torque(drive: RigidDrive, braking: Braking) -> Peaks:
    """Under a steady torque, some stop passes each cam angle at each speed up to the highest."""
    places, speeds = _places(drive), list(_coasting_speeds(drive, braking.dead_time))
    count = len(places)
    for step in range(2 * count):
        here, after = step % count, (step + 1) % count
        if step >= count and speeds[here] == drive.full_speed:
            break
        reached = _next_speed(drive, braking.torque, places[here], places[after], speeds[here])
        speeds[after] = max(speeds[after], reached)
    return _scan(drive, -braking.torque, places, speeds)


@lru_cache(maxsize=64)
def _coasting_speeds(drive: RigidDrive, time: float) -> Sequence[float]:
    """Returns the highest speed at each place, for a cam that has coasted for up to `time`.

    Without the motor to hold it back, a table that is slowing down speeds the cam up.
    """
    places, full_speed = _places(drive), drive.full_speed
    count = len(places)
    speeds = [full_speed] * count
    for first in range(count if time else 0):
        speed, left = full_speed, time
        for step in range(first, first + count):
            here, after = places[step % count], (step + 1) % count
            reached = _next_speed(drive, 0, here, places[after], speed)
            needed = 2 * here.turn / (speed + reached)
            speed += (reached - speed) * (left / needed if needed > left else 1)
            speeds[after], left = max(speeds[after], speed), left - needed
            if left <= 0 or speed <= full_speed:
                break
    return speeds


def _speed_after_coasting(drive: RigidDrive, time: float, share_of_move: float) -> float:
    if not time or share_of_move > 1:
        return drive.full_speed
    speeds = _coasting_speeds(drive, time)
    at = math.acos(1 - 2 * share_of_move) / math.pi * (len(speeds) - 1)
    before = min(int(at), len(speeds) - 2)
    return speeds[before] + (speeds[before + 1] - speeds[before]) * (at - before)


def _next_speed(
    drive: RigidDrive, brake: float, here: _Place, after: _Place, speed: float
) -> float:
    """Returns the cam's speed at the next place, by the balance of energy, near full speed."""
    worm, torque = drive.worm_inertia * drive.ratio**2, drive.ratio * (brake + drive.worm_friction)
    work = drive.cam_friction * here.turn + drive.steady_torque * here.travel
    drag = work + (after.inertia - here.inertia) * speed * speed / 2
    forward = 100 / drive.efficiency
    k = forward if drag * worm > here.inertia * torque * here.turn else max(0, 2 - forward)
    energy = (worm + k * here.inertia) * speed * speed / 2 - torque * here.turn - k * work
    return math.sqrt(2 * energy / (worm + k * after.inertia)) if energy > 0 and worm else 0.0


def _scan(
    drive: RigidDrive, torque: float, places: Sequence[_Place], highest_speeds: Sequence[float]
) -> Peaks:
    """Returns the peaks under a torque on the worm, at each place, from its highest speed to 0."""
    worm, net = drive.worm_inertia * drive.ratio**2, drive.ratio * (torque - drive.worm_friction)
    j2, steady, tx = drive.output_inertia, drive.steady_torque, drive.cam_friction
    states = [(drive.loss_factor(1), highest_speeds)]
    states += [(drive.loss_factor(s), [s * drive.full_speed] * len(places)) for s in _SPEED_SHARES]
    output = wheel = 0.0
    for forward, speeds in states:
        for (lever, swing, inertia, _, _), speed in zip(places, speeds, strict=True):
            swinging = swing * speed * speed + steady
            drag = swinging * lever + tx
            k = forward if drag * worm + inertia * net > 0 else 2 - forward
            if (whole_inertia := worm + k * inertia) <= 0:
                return BINDS
            change = (net - k * drag) / whole_inertia
            if (peak := abs(j2 * lever * change + swinging)) > output:
                output = peak
            if (peak := abs(inertia * change + drag)) > wheel:
                wheel = peak
    return Peaks(output, wheel)


def _forced(drive: RigidDrive, change: float) -> Peaks:
    """Returns the peaks of a cam that is made to gain `change` rad/s², from any speed."""
    torques = [*_forced_torques(drive, change)]
    if change:
        torques += _forced_torques(drive._replace(cam_rpm=0), change)
    return Peaks(*(max(map(abs, side)) for side in zip(*torques, strict=True)))


def _forced_torques(drive: RigidDrive, change: float) -> Iterator[tuple[float, float]]:
    """Yields the torques on the output and on the wheel at each place, at full speed."""
    squared = drive.full_speed**2
    for lever, swing, _, _, _ in _places(drive):
        output = drive.output_inertia * lever * change + swing * squared + drive.steady_torque
        yield output, output * lever + drive.cam_inertia * change + drive.cam_friction


def _places(drive: RigidDrive) -> Sequence[_Place]:
    """Returns places all through a move. The last leads through the dwell to the first."""
    # A table that far outweighs the worm hands its energy over in a short angle.
    load = drive.output_inertia * (drive.curve.vm * drive.stroke / drive.move_angle) ** 2
    share = load / (drive.worm_inertia * drive.ratio**2 + drive.cam_inertia + 1e-12)
    fineness = 1 if share < 10 else 2 if share < 50 else 4
    return _places_of(*drive[:4], drive.output_inertia, drive.cam_inertia, fineness)


@lru_cache(maxsize=64)
def _places_of(
    curve: CamCurve, stroke: float, move: float, dwell: float, j2: float, cam: float, fineness: int
) -> Sequence[_Place]:
    mean, points = stroke / move, _spaced_points(curve, fineness)
    stroke, move = math.radians(stroke), math.radians(move)
    steps = [((t2 - t) * move, (s2 - s) * stroke) for (t, s, *_), (t2, s2, *_) in pairwise(points)]
    return [
        _Place(mean * v, j2 * mean * a / move, j2 * (mean * v) ** 2 + cam, *step)
        for (_, _, v, a), step in zip(points, [*steps, (math.radians(dwell), 0.0)], strict=True)
    ]


def _spaced(share: float) -> float:
    return (1 - math.cos(math.pi * share)) / 2


def _steps_a_move(curve: CamCurve) -> float:
    """Returns more for a curve whose acceleration is short and steep."""
    return _STEPS_A_MOVE * max(1, math.pow(curve.am / curve.vm / math.pi, 1.5))


def _dwell_stop_time(drive: RigidDrive, brake: float) -> float:
    inertia = drive.worm_inertia + drive.cam_inertia / drive.ratio**2
    return inertia * drive.ratio * drive.full_speed / (brake + drive.worm_friction)


@cache
def _table(curve: CamCurve) -> list[tuple[float, float, float, float, float]]:
    """Returns S, V and A at each cell's start, and the rise of V and A across it."""
    points = [curve.motion(n / _CELLS) for n in (*range(_CELLS + 1), _CELLS)]
    return [(s, v, a, v2 - v, a2 - a) for (s, v, a), (_, v2, a2) in pairwise(points)]


@cache
def _spaced_points(curve: CamCurve, fineness: int) -> list[tuple[float, float, float, float]]:
    """Returns T, S, V and A, closest near the ends of the move."""
    count = 2 * round(_steps_a_move(curve)) * fineness
    return [(time, *curve.motion(time)) for time in (_spaced(n / count) for n in range(count + 1))]

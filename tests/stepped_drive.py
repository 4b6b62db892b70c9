"""A rigid drive, stepped through time. It imports nothing of the engine.

The load comes from the job. From the result come only the figures of the parts that were chosen.
With the cam at x, turning at w and gaining speed at a, and the output turning r(x) times as fast:

    output = J·(r·a + r′·w²) + steady torque, with the gearing's loss against the flow of power
    wheel  = output·r + (C1 + C2)·a + Tx
    Jw·i·a = drive − Txw − wheel/(i·η), or − wheel·(2 − 1/η)/i while the wheel drives the worm

η falls with the speed to ηA. A motor runs at its synchronous speed when a stop begins.
"""

import math
from functools import cache
from itertools import accumulate, pairwise, product

G, RPM = 9.80665, math.tau / 60
POINTS = 1600  # in a curve's table


class BindsError(Exception):
    """The worm locks, and has too little inertia for any flow of power to fit."""


def _first_half(curve, t):
    """The shape of the acceleration, which the second half mirrors."""
    if curve == "harmonic":
        return math.cos(math.pi * t)
    rise, hold, end = {
        "cycloidal": (1 / 4, 1 / 4, 1 / 2),
        "MS": (1 / 8, 1 / 8, 1 / 2),
        "MT": (1 / 8, 3 / 8, 1 / 2),
        "MCV50": (1 / 16, 1 / 16, 1 / 4),
    }[curve]
    if t < rise:
        return math.sin(math.pi / 2 * t / rise)
    return math.cos(math.pi / 2 * min(max((t - hold) / (end - hold), 0), 1))


@cache
def curve_table(curve):
    """Velocity and acceleration over a stroke of 1 in a time of 1."""
    times = [n / POINTS for n in range(POINTS + 1)]
    shape = [_first_half(curve, t) if t <= 0.5 else -_first_half(curve, 1 - t) for t in times]
    speed = [0, *accumulate((a + b) / (2 * POINTS) for a, b in pairwise(shape))]
    travel = sum(speed) / POINTS
    return [(v / travel, a / travel) for v, a in zip(speed, shape, strict=True)]


class Drive:
    def __init__(self, job, figures):
        self.job, self.figures = job, figures
        motion, indexer = job["motion"], job["indexer"]
        dwells = motion.get("dwells", 1)
        self.stroke = math.radians(motion.get("swing_angle_deg") or 360 / motion["stops"])
        self.index = math.radians(motion["index_angle_deg"] / dwells)
        rest = motion.get("dwell_angle_deg", (360 - motion["index_angle_deg"]) / dwells)
        self.dwell = math.radians(rest)
        self.table = curve_table(motion["curve"])
        self.top_ratio = self.table[POINTS // 2][0] * self.stroke / self.index
        self.cam_friction = indexer["cam_friction_nm"]
        self.cam_inertia = indexer["cam_inertia_kgm2"] + figures.get("C2", 0)
        self.turret = indexer["output_inertia_kgm2"]
        self.ratio, self.worm_friction = figures["i"], figures["Txw"]
        self.forward, self.at_rest = figures["eta"] / 100, figures["eta_A"] / 100
        self._read_load(job)
        self._read_input(job)

    def _read_load(self, job):
        load, gearing = job["load"], job.get("gearing", {})
        gear = gearing.get("ratio", 1)
        self.mesh = gearing.get("efficiency_percent", 100) / 100
        self.pinion = gearing.get("inertia_kgm2", 0)
        if job.get("limiter", {}).get("position") == "indexer_output":
            self.pinion += self.figures.get("J_limiter", 0)
        self.inertia = load["inertia_kgm2"] / gear**2
        self.friction = load.get("friction_torque_nm", 0) / gear
        self.weight = 0
        if load.get("orientation") == "horizontal":
            self.weight = load["mass_kg"] * G * load["unbalance_mm"] / 1000 / gear
        for part in load.get("parts", ()):
            arm = part["pitch_mm"] / 1000 / self.stroke
            self.inertia += part["mass_kg"] * arm**2
            self.weight += part["mass_kg"] * G * arm * (part["shape"] == "hoist")
        either_way = self.weight + load.get("work_torque_nm", 0) / gear
        self.steady = sorted({self.friction - either_way, self.friction + either_way})

    def _read_input(self, job):
        """Speeds, and the inertias that turn with the worm as it starts and as it stops."""
        figures, motor, kind = self.figures, job.get("motor", {}), job["reducer"]["clutch_brake"]
        self.speed = job["motion"]["cam_rpm"] * RPM
        if motor.get("drive") == "direct":
            self.speed = motor["rpm"] * RPM / self.ratio
        if belt := job.get("belt"):
            pulleys = belt["motor_pulley_mm"] / belt["worm_pulley_mm"]
            self.speed = motor["rpm"] * RPM * pulleys / self.ratio
        self.top_speed = self.speed * (30 * motor["supply_hz"] / motor["rpm"] if motor else 1)
        self.motor, self.has_clutch, self.ramp = motor, "C" in kind, motor.get("stop_time_s")
        self.belt = 1
        if motor.get("drive") == "belt":
            self.belt = motor["rpm"] * RPM / (self.speed * self.ratio)
        extra = job["reducer"].get("worm_load_inertia_kgm2", 0)
        own = extra + sum(figures.get(each, 0) for each in ("C3", "C4", "C6", "C7"))
        rotor = 0 if kind == "B" and extra else figures.get("JM", 0) * self.belt**2
        self.starting_inertia = own + (0 if self.has_clutch else rotor)
        self.stopping_inertia = self.starting_inertia
        self.brake = self.delay = self.rise = 0
        if "B" in kind:
            self.brake, self.rise = figures["Tdb"], figures["t12_stop"]
            self.delay = max(figures["t1_stop"] - self.rise, 0)
        elif "brake_torque_nm" in motor:
            self.brake, self.delay = motor["brake_torque_nm"] * self.belt, figures.get("t1_stop", 0)
        self.has_spring_brake = "brake_torque_nm" in motor

    def efficiency(self, w):
        share = min(w / self.top_speed, 1)
        return self.at_rest + (self.forward - self.at_rest) * share**0.4

    def rated_torque(self, w):
        """The motor's, at the worm. Above its rated speed an inverter holds the power."""
        speed = max(self.motor["rpm"] * RPM, w * self.ratio * self.belt)
        return 1000 * self.motor["power_kw"] / speed * self.belt

    def starting_torque(self, t, w):
        if self.has_clutch:
            return self.figures["Tdc"] * min(t / self.figures["t12_start"], 1)
        return self.rated_torque(w) * self.figures["start_percent"] / 100

    def highest_torque(self, t, w):
        """A motor's rises to its breakdown torque at four fifths of its speed."""
        if self.has_clutch:
            return self.starting_torque(t, w)
        share = w / self.top_speed
        times_rated = min(2 + share / 0.8, 3, 60 * (1 - share) + 1)
        return self.rated_torque(w) * times_rated

    def cam(self, x):
        """r and r′."""
        place = x % (self.index + self.dwell) / self.index * POINTS
        if place >= POINTS:
            return 0, 0
        n = int(place)
        (v0, a0), (v1, a1), part = self.table[n], self.table[n + 1], place - n
        scale = self.stroke / self.index
        return (v0 + (v1 - v0) * part) * scale, (a0 + (a1 - a0) * part) * scale / self.index

    def torques(self, cam, w, a, steady):
        """On the output shaft, on the followers, on the wheel, and asked of the worm."""
        r, slope = cam
        gain = r * a + slope * w * w
        load = self.inertia * gain + steady
        shaft = (load / self.mesh if load > 0 else load * self.mesh) + self.pinion * gain
        followers = shaft + self.turret * gain
        wheel = followers * r + self.cam_inertia * a + self.cam_friction
        eta = self.efficiency(w)
        worm = (wheel / eta if wheel > 0 else wheel * (2 - 1 / eta)) / self.ratio
        return shaft, followers, wheel, worm + self.worm_friction

    def acceleration(self, cam, w, steady, torque, inertia):
        """Under a torque on the worm. Each mesh passes power one way or the other: try each."""
        r, slope = cam
        whirl, rigid = slope * w * w, self.pinion + self.turret
        eta = self.efficiency(w)
        for mesh, loss in product((self.mesh, 1 / self.mesh), (1 / eta, 2 - 1 / eta)):
            output = self.inertia * mesh + rigid
            fixed = (output * whirl + steady * mesh) * r + self.cam_friction
            moving = output * r * r + self.cam_inertia
            if (whole := inertia * self.ratio + loss * moving / self.ratio) <= 0:
                continue
            a = (torque - self.worm_friction - loss * fixed / self.ratio) / whole
            load = self.inertia * (r * a + whirl) + steady
            if load * (mesh - 1) >= -1e-9 and (fixed + moving * a) * (loss - 1) >= -1e-9:
                return a
        raise BindsError

    def move(self, x, w, steady, law, until, *corners):
        """From speed w to `until`, by midpoint steps: the two peaks, the travel and the time.

        `law(t, cam, w)` gives the acceleration, and may have a corner at each of some times.
        """
        start, t, indexer, wheel = x, 0, 0, 0
        for _ in range(3000):
            cam = self.cam(x)
            a = law(t, cam, w)
            _, on_followers, on_wheel, _ = self.torques(cam, w, a, steady)
            if cam != (0, 0):
                indexer = max(indexer, abs(on_followers))
            wheel = max(wheel, abs(on_wheel))
            if w == until:
                return indexer, wheel, x - start, t
            step = min(
                self.index / (80 * max(w, self.speed / 4)), self.speed / (40 * abs(a) + 1e-9)
            )
            for before, corner in pairwise((0, *corners)):
                if before <= t < corner:
                    step = min(step, (corner - before) / 8, corner - t + 1e-12)
            half = min(max(w + a * step / 2, 0), until or math.inf)
            a = law(t + step / 2, self.cam(x + w * step / 2), half)
            after = max(w + a * step, 0)
            if (after - until) * (w - until) <= 0:
                step, after = (until - w) / a, until
            x, w, t = x + (w + after) / 2 * step, after, t + step
            if x - start > 1.5 * (self.index + self.dwell) and w > until:
                break
        return indexer, wheel, math.inf, math.inf

    def braked(self, x, steady, brake, delay):
        """With the motor cut off, and the drive coasting until the brake acts."""

        def law(t, cam, w):
            share = min(max(t - delay, 0) / self.rise, 1) if self.rise else t >= delay
            return self.acceleration(cam, w, steady, -brake * share, self.stopping_inertia)

        return self.move(x, self.top_speed, steady, law, 0, delay, delay + self.rise)

    def stops(self, x, steady):
        """By the brake, early or late; by the ramp; or else by coasting."""
        if self.brake or not self.ramp:
            yield from (self.braked(x, steady, self.brake, each) for each in {0, self.delay})
        if self.ramp:
            yield self.move(x, self.top_speed, steady, lambda *_: -self.speed / self.ramp, 0)

    def power_cuts(self, x, steady):
        yield self.braked(x, steady, self.brake * self.has_spring_brake, self.delay)

    def start(self, x, steady, torque_of):
        def driven(t, cam, w):
            torque = torque_of(t, w)
            a = self.acceleration(cam, w, steady, torque, self.starting_inertia)
            if self.ramp and not self.has_clutch:
                a = min(a, self.speed / self.ramp)
            return a if w > 0 else max(a, 0)

        corner = self.figures["t12_start"] if self.has_clutch else 0
        return self.move(x, 0, steady, driven, self.speed, corner)

    def running(self):
        """The peak of each of the four torques, at a steady speed."""
        cams = [self.cam(self.index * n / 240) for n in range(240)]
        rows = [self.torques(cam, self.speed, 0, each) for cam in cams for each in self.steady]
        return [max(map(abs, column)) for column in zip(*rows, strict=True)]

    def worst(self, moves, angles):
        """The peaks on the indexer and the wheel, the longest travel and the longest time.

        `moves(x, steady)` begin all over an index and the dwell before it, then near each worst.
        """
        gap = self.index / angles
        starts = [gap * n for n in range(angles)] + [-self.dwell * n / 12 for n in (1, 2, 4, 8)]
        found = [(m, x, each) for x in starts for each in self.steady for m in moves(x, each)]
        for column, share in product((0, 1), (1 / 2, 1 / 4, 1 / 8)):
            _, x, each = max(found, key=lambda row, column=column: row[0][column])
            near = (x - gap * share, x + gap * share)
            found += [(m, y, each) for y in near for m in moves(y, each)]
        return [max(row[0][column] for row in found) for column in range(4)]

    def worst_stop(self, angles=16):
        return self.worst(self.stops, angles)

    def worst_restart(self, angles=10):
        return self.worst(lambda x, steady: [self.start(x, steady, self.highest_torque)], angles)

    def worst_power_cut(self, angles=16):
        return self.worst(self.power_cuts, angles)

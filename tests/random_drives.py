"""Seeded jobs over every layout of the chain, each with every figure that a pass needs."""

import math
import os
import random
from functools import cache

from jobs import sized, varied

# Multiplies every sample, for a long run.
SCALE = int(os.environ.get("INDEXDRIVE_SAMPLES", "1"))

CURVES = ("MS", "MT", "MCV50", "cycloidal", "harmonic")
MOTORS = ("none", "direct", "belt", "inverter", "brake motor", "ramp", "ramp and brake")
# The reducer's own clutch or brake rules out the motor's brake and its ramp.
LAYOUTS = [("A", motor) for motor in (*MOTORS, *MOTORS[4:])]
LAYOUTS += [(kind, motor) for kind in ("B", "C", "CB") for motor in MOTORS[:4]]
POSITIONS = ("indexer_output", "indexer_input", "reducer_shaft", "motor_shaft", "start_stop")
FLANGES, COUPLINGS = ("TF", "TNF", "TAF", "TRF", "To"), ("TC", "TR")
# A reducer, an indexer that takes it, a camshaft torque that suits it, and motors in kW.
FRAMES = (
    ("R48", "6D", 12, (0.1, 0.2)),
    ("R65", "11D", 60, (0.4, 0.75)),
    ("R80", "11D", 100, (0.75, 1.5)),
    ("R100", "22FN", 200, (1.5, 2.2)),
    ("R125", "EL200", 350, (2.2, 3.7)),
    ("R160", "E250", 700, (3.7, 5.5, 7.5)),
)
AMPLE = 1e5


def spread(rng, low, high):
    """Evenly over the orders of magnitude, to three digits."""
    return float(f"{math.exp(rng.uniform(math.log(low), math.log(high))):.3g}")


def layout(seed):
    return LAYOUTS[seed % len(LAYOUTS)]


@cache
def drive(seed):
    """Not to be changed in place. The indexer's two ratings are ample."""
    rng = random.Random(seed)
    kind, motor = layout(seed)
    size, model, torque, powers = rng.choice(FRAMES)
    ratio = rng.choice((10, 20, 20, 30, 50))
    motor_rpm = rng.choice((1450, 1750))
    worm_rpm = motor_rpm if motor == "direct" else rng.uniform(500, 1700)
    motion = _motion(rng, round(worm_rpm / ratio, 1))
    is_stopped = "B" in kind or "brake" in motor or "ramp" in motor
    is_frequent = rng.random() < (0.6 if is_stopped else 0.1)
    job = {
        "motion": motion,
        "indexer": {
            "model": model,
            "mounting": 1,
            "rated_torque_nm": AMPLE,
            "dynamic_torque_nm": AMPLE,
            **dict.fromkeys(("rated_thrust_n", "rated_radial_n", "rated_moment_nm"), AMPLE),
            "service_factor": rng.choice((1, 1.5, 2)),
            "cam_friction_nm": spread(rng, torque / 100, torque / 5),
            "cam_inertia_kgm2": spread(rng, torque * 1e-5, torque * 1e-3),
            "output_inertia_kgm2": spread(rng, torque * 1e-5, torque * 1e-3),
        },
        "duty": {
            "hours_per_day": rng.choice((8, 24)),
            "starts_per_hour": rng.choice((30, 120, 360) if is_frequent else (0, 5)),
            "duty_percent": rng.choice((20, 60, 100)),
            "ambient_c": rng.choice((20, 30)),
        },
        "reducer": _reducer(rng, size, ratio, layout(seed), torque),
    }
    if rng.random() < 0.4:
        job["gearing"] = {
            "ratio": rng.choice((0.5, 2, 3, 5)),
            "efficiency_percent": rng.choice((100, 95, 80)),
            "inertia_kgm2": spread(rng, torque * 1e-5, torque * 1e-3),
            "radial_n": 500,
        }
    job["load"] = _load(rng, job, torque * spread(rng, 0.05, 0.7))
    if motor != "none":
        job["motor"] = _motor(rng, motor, rng.choice(powers), motor_rpm)
    if motor in ("belt", "brake motor"):
        pulleys = {"motor_pulley_mm": 2 * torque + 80}
        pulleys["worm_pulley_mm"] = pulleys["motor_pulley_mm"] * motor_rpm / worm_rpm
        job["belt"] = pulleys | {"efficiency_percent": 100, "inertia_kgm2": 0}
    if "brake" not in motor:
        job["load"]["may_fall"] = True
    if motor == "direct" or "belt" in job:
        # The actual ratio is up to 5% off the nominal one.
        motion["time_tolerance_percent"] = 10
    return _with_limiter(rng, job) if rng.random() < 0.55 else job


def _motion(rng, rpm):
    motion = {"cam_rpm": rpm, "curve": rng.choice(CURVES)}
    if rng.random() < 0.2:
        angle = rng.choice((60, 90, 120))
        swing = {"swing_angle_deg": rng.choice((30, 45, 90)), "dwell_angle_deg": 180 - angle}
        return motion | swing | {"index_angle_deg": angle}
    return motion | {
        "stops": rng.choice((2, 3, 4, 6, 8, 12, 24)),
        "index_angle_deg": rng.choice((90, 120, 180, 270)),
        "dwells": rng.choice((1, 1, 1, 2, 3)),
    }


def _reducer(rng, size, ratio, layout, torque):
    kind = layout[0]
    keys = {"size": size, "ratio": ratio, "clutch_brake": kind, "mounting": 3}
    keys |= {"input_radial_n": 0, "input_thrust_n": 0}
    if kind != "A":
        keys |= {"heat_j_per_min": 60 * torque, "excitation": rng.choice(("normal", "over"))}
    if "C" in kind:
        keys["run_in"] = True
    if layout == ("B", "none") or (kind != "A" and rng.random() < 0.3):
        keys["worm_load_inertia_kgm2"] = spread(rng, torque * 1e-5, torque * 2e-4)
    if rng.random() < 0.3:
        keys["efficiency_percent"] = rng.randint(65, 92)
        keys["start_efficiency_percent"] = rng.randint(40, 60)
    return keys


def stroke(job):
    """The output's angle in one index, and the cam's, in radians."""
    motion = job["motion"]
    output = motion.get("swing_angle_deg") or 360 / motion["stops"]
    return math.radians(output), math.radians(motion["index_angle_deg"] / motion.get("dwells", 1))


def _load(rng, job, cam_torque):
    """Each kind of load takes about its share of the camshaft's torque."""
    output, cam = stroke(job)
    gear = job.get("gearing", {}).get("ratio", 1)
    time = cam / (job["motion"]["cam_rpm"] * math.tau / 60)
    torque = cam_torque * gear * cam / (2 * output)
    inertia = torque * gear * time**2 / (4 * output)
    load = {"inertia_kgm2": inertia * spread(rng, 0.05, 1), "mass_kg": 20, "unbalance_mm": 0}
    for key in ("friction_torque_nm", "work_torque_nm"):
        if rng.random() < 0.45:
            load[key] = torque * spread(rng, 0.05, 0.8)
    if rng.random() < 0.2:
        arm = 1000 * torque * spread(rng, 0.05, 0.6) / (20 * 9.81)
        load |= {"orientation": "horizontal", "overhang_mm": 20, "unbalance_mm": arm}
    pitch = spread(rng, 30, 300)
    radius = pitch / 1000 * gear / output
    masses = {"linear": inertia / radius**2, "hoist": torque / (9.81 * radius)}
    parts = [
        {"shape": shape, "pitch_mm": pitch, "mass_kg": min(masses.values()) * spread(rng, 0.1, 0.7)}
        for shape in masses
        if rng.random() < 0.2
    ]
    return load | ({"parts": parts} if parts else {})


def _motor(rng, kind, power, rpm):
    way = "belt" if kind == "brake motor" else "inverter" if "ramp" in kind else kind
    keys = {"supply_hz": 50 if rpm < 1500 else 60, "drive": way, "power_kw": power, "rpm": rpm}
    keys["allowed_cz"] = 3000
    if rng.random() < 0.5:
        keys["inertia_kgm2"] = power * spread(rng, 1e-3, 6e-3)
    if "brake" in kind:
        keys["brake_torque_nm"] = 9550 * power / rpm * spread(rng, 0.5, 2)
        keys |= {"brake_delay_s": spread(rng, 0.01, 0.1), "brake_heat_j_per_min": 5000 * power}
    if "ramp" in kind:
        keys["stop_time_s"] = spread(rng, 0.08, 0.6)
    return keys


def _with_limiter(rng, job):
    """Sized once, as a designer would, to find a shaft and a setting that suit."""
    position = rng.choice((*POSITIONS, "indexer_output", "indexer_output", "indexer_output"))
    series = rng.choice((*FLANGES, *COUPLINGS, "TF", "TF", "TC", "TC"))
    keys = {"series": series, "position": position}
    if series in COUPLINGS:
        keys |= dict.fromkeys(("angular_error_deg", "axial_error_mm", "parallel_error_mm"), 0)
    else:
        keys |= dict.fromkeys(("radial_n", "thrust_n", "moment_nm"), 0)
    if position == "indexer_output":
        keys["carries_load"] = series in FLANGES and "gearing" not in job and rng.random() < 0.3
    bare = {symbol: each.value for symbol, each in sized(job).values.items()}
    if position in ("reducer_shaft", "motor_shaft"):
        rpm = bare["N"] if position == "reducer_shaft" else bare.get("n_motor", bare["Nw"])
        keys |= {"rpm": rpm, "power_kw": bare["P_motor"] * spread(rng, 0.6, 1.5)}
    if position == "start_stop":
        keys |= {"rpm": bare["Nw"], "time_s": 0.5, "inertia_kgm2": 1e-4}
        keys["load_torque_nm"] = bare["T1"] * spread(rng, 0.6, 1.5)
    job = job | {"limiter": keys}
    found = sized(job).values
    shaft = round(found["d_max"].value) if "d_max" in found else 30
    return varied(job, limiter={"shaft_mm": shaft, "fastening_torque_nm": AMPLE})


def as_designed(job, result):
    """With what the design added to it, such as a brake or a flywheel."""
    for dotted, value in result.choices.items():
        table, key = dotted.split(".")
        job = varied(job, **{table: {key: value}})
    return job


def is_sound(result):
    """It passes, or would once the maker had found room for a limiter on the camshaft."""
    return all(c.status == "pass" or c.id == "train.room_for_limiter" for c in result.checks)


def heavier(job, factor):
    load = dict(job["load"])
    for key in ("inertia_kgm2", "friction_torque_nm", "work_torque_nm", "unbalance_mm"):
        if key in load:
            load[key] *= factor
    if "parts" in load:
        load["parts"] = [part | {"mass_kg": part["mass_kg"] * factor} for part in load["parts"]]
    return job | {"load": load}


def highest_demand(result, *ratings):
    """The least that these ratings could be, for the checks to pass."""
    return max(c.required or 0 for c in result.checks if set(ratings) & set(c.symbols[1:2]))


def at_its_limits(job):
    """A sound job with as much load as still passes, on the weakest indexer that passes."""
    low, high = 1, 16
    for _ in range(7):
        middle = math.sqrt(low * high)
        low, high = (middle, high) if is_sound(sized(heavier(job, middle))) else (low, middle)
    job = heavier(job, low)
    result = sized(job)
    keys = {"rated_torque_nm": "Ts", "dynamic_torque_nm": "T_dynamic"}
    # Some demands must stay strictly below their rating.
    least = {key: highest_demand(result, each) * (1 + 1e-9) for key, each in keys.items()}
    return varied(job, indexer=least)

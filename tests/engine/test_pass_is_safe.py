"""A drive that passes exceeds no rating in a simulation that shares no code with the engine."""

import math
import statistics
from collections import Counter

import pytest

from jobs import sized, varied
from random_drives import (
    CURVES,
    MOTORS,
    SCALE,
    as_designed,
    at_its_limits,
    drive,
    highest_demand,
    is_sound,
    layout,
)
from stepped_drive import RPM, BindsError, Drive, curve_table

SEEDS = range(154 * SCALE)
ACCURACY = 1.005  # of a rating; docs/methods.md states it
# All that the model may know of a result: the chosen parts' figures, and the limiter's setting.
FIGURES = (
    *("i", "eta", "eta_A", "Txw", "C2", "C3", "C4", "C6", "C7", "T2N", "T2max", "f"),
    *("Tsc", "Tdc", "Tdb", "t12_start", "t12_stop", "t1_stop", "JM", "start_percent"),
    *("J_limiter", "scatter", "trip_torque", "T1_start_max"),
)


def model_of(job, result):
    return Drive(
        job, {each: result.values[each].value for each in FIGURES if each in result.values}
    )


def running(job, model):
    indexer, figures = job["indexer"], model.figures
    shaft, _, wheel, worm = model.running()
    yield "running, dynamic rating", shaft * indexer["service_factor"], indexer["dynamic_torque_nm"]
    yield "running, indexer", shaft, indexer["rated_torque_nm"]
    yield "running, T2N", wheel * figures["f"], figures["T2N"]
    if model.motor:
        yield "running, motor", worm, model.rated_torque(model.speed)
    if model.has_clutch:
        yield "running, clutch", worm, figures["Tsc"]


def in_mid_index(name, job, model, worst):
    """A limiter on the output or the camshaft trips before it passes more than its setting."""
    try:
        indexer, wheel, *_ = worst()
    except BindsError:
        indexer = wheel = math.inf
    position = job.get("limiter", {}).get("position")
    if position in ("indexer_output", "indexer_input", "reducer_shaft"):
        trip = model.figures["trip_torque"] * (1 + model.figures["scatter"] / 100)
        if position == "indexer_output":
            indexer, trip = min(indexer, trip), trip * model.top_ratio + model.cam_friction
        wheel = min(wheel, trip)
    yield f"{name}, indexer", indexer, job["indexer"]["rated_torque_nm"]
    yield f"{name}, wheel", wheel, model.figures["T2max"]


def stopping(job, model):
    yield from in_mid_index("stop", job, model, model.worst_stop)
    yield from in_mid_index("power cut", job, model, model.worst_power_cut)
    if not (model.brake or model.ramp):
        assert job["duty"]["starts_per_hour"] <= 10, "nothing stops the cam"
        return
    # A motor that is seldom stopped need not stop within the dwell.
    if job["duty"]["starts_per_hour"] > 10 or "B" in job["reducer"]["clutch_brake"]:
        stops = [travel for _, _, travel, _ in model.stops(model.index, 0)]
        travel = stops[-1] if model.ramp else max(stops)
        if job["duty"]["starts_per_hour"] > 10:
            travel += 0.02 * model.top_speed + model.start(model.index, 0, model.starting_torque)[2]
        yield "stop, dwell", travel, model.dwell
    if model.weight and not job["load"].get("may_fall"):
        pull = model.weight * model.mesh * model.top_ratio / model.ratio
        yield "stop, holding", pull, model.brake * model.has_spring_brake


def starting(job, model):
    if not (model.has_clutch or model.motor):
        return
    at_rest = model.torques((model.top_ratio, 0), 0, 0, max(model.steady))[2]
    needed = at_rest / (model.ratio * model.figures["eta_A"] / 100) + model.worm_friction
    yield "restart, from rest", needed, model.starting_torque(math.inf, 0)
    if not model.has_clutch:
        yield "start, worm", model.starting_torque(0, 0), model.figures["T1_start_max"]
    yield from in_mid_index("restart", job, model, model.worst_restart)


def jammed(job, model):
    """The torque rises until the limiter trips. One on the input protects in mid-index only."""
    if "limiter" not in job:
        return
    keys, figures = job["limiter"], model.figures
    low, high = (figures["trip_torque"] * (1 + way * figures["scatter"] / 100) for way in (-1, 1))
    shaft, _, wheel, worm = model.running()
    if keys["position"] == "indexer_output":
        carried, on_output, on_wheel = shaft, high, high * model.top_ratio + model.cam_friction
    else:
        carried, on_wheel = wheel, high
        if keys["position"] in ("motor_shaft", "start_stop"):
            faster = keys["rpm"] * RPM / (model.speed * model.ratio)
            carried = worm / faster
            on_wheel = (high * faster - model.worm_friction) * model.ratio * model.forward
        on_output = (on_wheel - model.cam_friction) / model.top_ratio
    yield "running, lowest trip", carried, low
    yield "jam, indexer", on_output, job["indexer"]["rated_torque_nm"]
    yield "jam, wheel", on_wheel, figures["T2max"]


def demands(job, result):
    job = as_designed(job, result)
    model = model_of(job, result)
    found = [each for case in (running, stopping, starting, jammed) for each in case(job, model)]
    # T2max cannot be given in a job. A user's reducer of this least rating would pass as well.
    least = highest_demand(result, "T2max", "T2N")
    return found + [(f"{name}, weakest", x, least) for name, x, _ in found if "wheel" in name]


def features(seed, job):
    load, motion = job["load"], job["motion"]
    yield from (*layout(seed), motion["curve"], job.get("limiter", {}).get("position"))
    yield from (*job, *load, *motion, *(part["shape"] for part in load.get("parts", ())))
    yield "frequent" if job["duty"]["starts_per_hour"] > 10 else "rare"
    yield f"{motion.get('dwells')} dwells"


@pytest.mark.slow
def test_no_rating_is_exceeded_in_a_drive_that_passes():
    exceeded, seen, close = [], Counter(), Counter()
    for seed in SEEDS:
        if not is_sound(sized(drive(seed))):
            continue
        job = at_its_limits(drive(seed))
        result = sized(job)
        assert is_sound(result), seed
        seen.update([result.verdict, *features(seed, job)])
        for name, demand, rating in demands(job, result):
            close[name] += demand > 0.9 * rating
            if demand > rating * ACCURACY:
                exceeded.append((seed, name, demand, rating))
    assert exceeded == []
    assert seen["pass"] >= 50 * SCALE
    wanted = ["A", "B", "C", "CB", *MOTORS, *CURVES, "frequent", "rare", "2 dwells", "gearing"]
    wanted += ["swing_angle_deg", "friction_torque_nm", "work_torque_nm", "orientation"]
    wanted += ["hoist", "linear", "indexer_output", "indexer_input", "motor_shaft"]
    assert [each for each in wanted if not seen[each]] == []
    limits = ["running, dynamic rating", "running, motor", "stop, indexer", "stop, wheel, weakest"]
    limits += ["restart, indexer", "jam, indexer"]
    assert [each for each in limits if close[each] < 2 * SCALE] == []


@pytest.mark.slow
@pytest.mark.parametrize("first", range(4))
def test_no_peak_and_no_stopping_time_is_below_the_simulations(first):
    """Whether or not the drive passes. A peak is never far above it either, in the median."""
    below, shares = [], []
    for seed in SEEDS[first : 96 * SCALE : 4]:
        result = sized(drive(seed), limiter=None)
        model = model_of(as_designed(varied(drive(seed), limiter=None), result), result)
        events = {"Td": model.worst_stop, "Tp": model.worst_power_cut}
        events |= {"Tr": model.worst_restart} if model.motor or model.has_clutch else {}
        for event, worst in events.items():
            try:
                indexer, wheel, _, time = worst()
            except BindsError:
                assert f"{event}1_peak" not in result.values, seed
                continue
            simulated = {f"{event}1_peak": indexer, f"{event}2_peak": wheel}
            if event == "Td" and time < math.inf and not model.job["load"].get("work_torque_nm"):
                simulated["t_standstill"] = time + 0.02
            for symbol in simulated.keys() & result.values.keys():
                shares.append(result.values[symbol].value / simulated[symbol])
                below += [(seed, symbol, shares[-1])] * (shares[-1] < 0.98)
    assert below == []
    assert len(shares) > 100
    assert statistics.median(shares) < 1.1


TABLE = {
    "motion": {"stops": 6, "index_angle_deg": 180, "cam_rpm": 60, "curve": "MS"},
    "load": {"inertia_kgm2": 1},
    "indexer": {
        "model": "11D",
        "mounting": 1,
        "cam_friction_nm": 10,
        "cam_inertia_kgm2": 0.01,
        "output_inertia_kgm2": 0.02,
        "rated_torque_nm": 900,
        "dynamic_torque_nm": 600,
        "service_factor": 2,
    },
    "duty": {"hours_per_day": 8, "starts_per_hour": 0, "duty_percent": 20, "ambient_c": 20},
    "reducer": {"size": "R65", "ratio": 20, "clutch_brake": "A", "mounting": 3}
    | {"input_radial_n": 0, "input_thrust_n": 0},
}
INVERTER = {"supply_hz": 50, "drive": "inverter", "power_kw": 1.5, "rpm": 1450}
# Each is too rare for the sample to hold.
CORNERS = {
    "an inverter has its whole torque until the rated speed": varied(
        TABLE,
        motion={"stops": 24, "index_angle_deg": 270, "cam_rpm": 87},
        load={"inertia_kgm2": 10},
        motor=INVERTER,
    ),
    "and starts the worm with that": varied(
        TABLE, motion={"cam_rpm": 87}, motor=INVERTER | {"power_kw": 2.2}
    ),
    "a stop while the work resists": varied(
        TABLE,
        load={"friction_torque_nm": 40, "work_torque_nm": 30},
        indexer={"output_inertia_kgm2": 0.3},
        reducer={"size": "R80", "clutch_brake": "B", "worm_load_inertia_kgm2": 0.02},
    ),
    "a restart with a narrow peak": varied(
        TABLE,
        motion={"stops": 2, "cam_rpm": 40, "curve": "MCV50"},
        load={"inertia_kgm2": 2},
        reducer={"size": "R80", "clutch_brake": "C", "run_in": True, "excitation": "over"},
    ),
}


@pytest.mark.parametrize("name", CORNERS)
def test_a_corner_on_the_weakest_indexer_that_passes(name):
    least = highest_demand(sized(CORNERS[name]), "Ts") * (1 + 1e-9)
    job = varied(CORNERS[name], indexer={"rated_torque_nm": least})
    result = sized(job)
    exceeded = [each for each in demands(job, result) if each[1] > each[2] * ACCURACY]
    assert result.verdict != "pass" or exceeded == []


@pytest.mark.parametrize(
    ("curve", "velocity", "acceleration"),
    [
        ("MS", 4 * math.pi / (math.pi + 4), 4 * math.pi**2 / (math.pi + 4)),
        ("MT", 2, 8 * math.pi / (math.pi + 2)),
        ("MCV50", 1.2753, 8.0127),
        ("cycloidal", 2, math.tau),
        ("harmonic", math.pi / 2, math.pi**2 / 2),
    ],
)
def test_the_models_curves_have_their_known_peaks(curve, velocity, acceleration):
    peaks = [max(column) for column in zip(*curve_table(curve), strict=True)]
    assert peaks == pytest.approx([velocity, acceleration], rel=1e-4)


def test_the_worst_stop_is_found_where_its_peak_is_narrow():
    job = varied(
        TABLE,
        motion={"stops": 12, "index_angle_deg": 90, "cam_rpm": 55.2, "curve": "MCV50"},
        load={"inertia_kgm2": 11.35},
        indexer={"model": "EL200"},
        reducer={"size": "R125", "clutch_brake": "CB", "excitation": "over"},
    )
    result = sized(job)
    indexer, wheel, *_ = model_of(job, result).worst_stop()
    assert indexer <= result.values["Td1_peak"].value * ACCURACY
    assert wheel <= result.values["Td2_peak"].value * ACCURACY

"""Times, and the drive that is designed from them."""

import json
import math
import re

import pytest

import indexdrive
from indexdrive import InputError
from indexdrive.formulas import timing
from jobs import DIAL, check, example, sized, studied, values, varied, warnings

TAKT = example("takt")
STOPPING = varied(TAKT, motion={"cycle_time_s": 6})
NO_DRIVE = {"motor": None, "limiter": None}


def failed(result):
    return [each.id for each in result.checks if each.status == "fail"]


def test_the_limiter_catalogs_cam_that_runs_on():
    """2-3-4: a move of 0.25 s and a dwell of 0.5 s are 120° at 80 rpm."""
    times = {"index_angle_deg": None, "cam_rpm": None, "index_time_s": 0.25, "dwell_time_s": 0.5}
    result = sized(DIAL, motion=times, duty={"starts_per_hour": None, "duty_percent": None})
    assert values(result, "theta", "N", "t_index", "t_cycle") == pytest.approx(
        [120, 80, 0.25, 0.75]
    )
    assert (result.choices["motion.mode"], result.order) == ("continuous", sized(DIAL).order)
    assert timing.index_angle(0.25, 0.75) == 120


def test_the_reducer_catalogs_cam_that_stops():
    """1-4-3 (8): 270° and 0.5 s are 90 rpm, which leaves 0.166 s to start and stop in."""
    job = varied(STOPPING, load={"inertia_kgm2": 17.2}, indexer={"model": "14DT"}, **NO_DRIVE)
    result = sized(job, reducer={"ratio": 10})
    assert values(result, "theta", "N", "t_cycle", "Z") == pytest.approx([270, 90, 6, 600])
    assert values(result, "t") == pytest.approx([0.166], abs=1e-3)
    assert result.order == {"reducer": "R80-10 RCB"}


def test_the_reducer_catalogs_duty():
    """1-3-2, example 2: 1.5 s on at 40 rpm and 8.5 s off are 360 starts an hour, and 15%."""
    motion = {"cam_rpm": 40, "index_angle_deg": 270, "index_time_s": None, "cycle_time_s": 10}
    result = sized(TAKT, motion=motion, reducer={"ratio": 31.5}, duty={"ambient_c": 20}, **NO_DRIVE)
    assert values(result, "Z", "ED", "f2", "f3") == pytest.approx([360, 15, 1.2, 0.6])


def test_a_complete_drive_from_the_takt():
    """90° at 30 rpm. Ti = 4.2 × 5.528 × (2π/8)/0.5² = 72.9; no ratio gives 1450/30 = 48.3."""
    result = studied(TAKT)
    assert list(result.order) == ["motor", "belt", "reducer", "limiter", "bore"]
    assert result.order["motor"] == "0.4 kW 4P 50 Hz 1450 rpm"
    assert (result.checked["reducer"], failed(result)) == ("R65", [])
    assert (result.choices["motion.mode"], result.choices["motor.drive"]) == ("continuous", "belt")
    teeth = result.choices["belt.motor_teeth"] / result.choices["belt.worm_teeth"]
    speed = 1450 * teeth / result.values["i"].value
    assert values(result, "N", "n_motor") == pytest.approx([speed, 1450])
    assert values(result, "t_index", "t_cycle") == pytest.approx([15 / speed, 60 / speed])
    assert speed == pytest.approx(30, rel=0.01)
    assert values(result, "Ti") == pytest.approx([72.94 * (speed / 30) ** 2], rel=0.003)
    assert any("90° is made" in str(each) for each in result.ask_maker)


def test_the_belts_pull_loads_the_worm_shaft():
    """1.5 × (9550 × 0.4/1450 × 44/22 × 0.95) on a radius of 44 × 8/2π mm."""
    belt = {"motor_teeth": 22, "worm_teeth": 44, "pitch_mm": 8}
    result = sized(TAKT, belt=belt, motor={"power_kw": 0.4}, motion={"cycle_time_s": 6})
    assert check(result, "reducer.input_radial").required == pytest.approx(134.0, abs=0.1)
    v_belt = sized(TAKT, belt={"kind": "v_belt"})
    assert v_belt.order["belt"].startswith("V, Ø")
    pull = 2.5 * v_belt.values["T_motor"].value / (v_belt.choices["belt.worm_pulley_mm"] / 2000)
    assert values(v_belt, "Fr_worm") == pytest.approx([pull])


def test_direct_is_preferred_where_a_ratio_gives_the_times():
    """1750/51 is 34.3 rpm, a cycle of 1.749 s."""
    motion = {"index_time_s": 0.44, "cycle_time_s": None, "cycles_per_minute": 34}
    result = sized(TAKT, motion=motion, motor={"supply_hz": 60})
    assert (result.choices["motor.drive"], result.order["reducer"]) == ("direct", "R65-50 RA")
    assert values(result, "t_cycle") == pytest.approx([60 * 51 / 1750])


def test_an_inverter_is_set_to_the_times():
    result = sized(TAKT, motor={"drive": "inverter"}, reducer={"ratio": 40})
    assert values(result, "t_cycle", "f_inverter") == pytest.approx([2, 50 * 30 * 41 / 1450])
    assert "inverter 42.41 Hz" in result.order["motor"]


def test_a_slow_motor_is_cooled_less():
    """At 30 × 10.33 rpm it is taken to give 50 + 50 × 310/1450 percent."""
    job = varied(TAKT, motor={"drive": "inverter", "power_kw": 1.5})
    job = varied(job, reducer={"size": "R65", "ratio": 10, "clutch_brake": "A"})
    job = varied(job, motion={"mode": "continuous"})
    rated = 9550 * 1.5 / 1450
    assert check(sized(job), "motor.rms_torque").allowed == pytest.approx(rated * 0.6069, 1e-3)
    assert "motor.rms_torque" in failed(sized(job, motor={"slow_torque_percent": 5}))


def test_rms_torque():
    """A quarter of each turn at 0.664 of the peak, over the worm's own friction."""
    result = sized(TAKT)
    peak, idle = values(result, "T1", "Txw")
    expected = math.sqrt((0.664 * (peak - idle)) ** 2 / 4 + idle**2)
    assert values(result, "T_rms") == pytest.approx([expected], rel=1e-3)


def test_what_is_pinned_is_checked():
    result = sized(
        TAKT, motor={"drive": "direct"}, reducer={"ratio": 20}, motion={"mode": "continuous"}
    )
    assert "motion.cycle_time" in failed(result)
    assert values(result, "N") == pytest.approx([1450 / 20.5])
    assert "reducer" not in result.order
    assert "motor.torque" in failed(sized(TAKT, motor={"power_kw": 0.1}))
    assert sized(TAKT, motion={"index_angles_deg": [180]}).choices["motion.mode"] == "stop_on_dwell"


@pytest.mark.parametrize(
    ("tables", "key"),
    [
        ({"reducer": {"clutch_brake": "A"}, "motor": {"drive": "belt"}}, "motor.brake_torque_nm"),
        ({"motor": {"drive": "inverter"}}, "motor.stop_time_s"),
        (
            {"load": {"orientation": "horizontal", "unbalance_mm": 20, "overhang_mm": 50}},
            "motor.brake_torque_nm",
        ),
    ],
)
def test_how_the_cam_stops(tables, key):
    result = sized(STOPPING, **tables)
    assert key in result.choices
    assert failed(result) == []


def test_a_stop_that_is_too_hard_gets_a_flywheel_of_a_size():
    job = varied(STOPPING, reducer={"clutch_brake": "CB", "size": "R65", "ratio": 20})
    job = varied(job, motor={"drive": "direct"}, indexer={"rated_torque_nm": 450}, limiter=None)
    result = sized(job)
    assert failed(result) == []
    assert "train.worst_stop_indexer" in failed(
        sized(job, reducer={"worm_load_inertia_kgm2": 0, "brake_torque_nm": 10})
    )
    diameter, thickness = map(float, result.order["flywheel"].partition("Ø")[2].split(" × "))
    inertia = math.pi / 32 * 7850 * (diameter / 1000) ** 4 * thickness / 1000
    assert inertia == pytest.approx(result.choices["reducer.worm_load_inertia_kgm2"], rel=0.005)


def test_a_stop_that_is_too_slow_is_over_excited():
    """A dwell of 30° at 110 rpm lasts 0.045 s, and the brake takes 0.042 s to act."""
    motion = {"index_angle_deg": 330, "control_delay_s": 0}
    job = varied(STOPPING, motion=motion, reducer={"clutch_brake": "CB"})
    result = sized(job, reducer={"size": "R65"})
    assert (result.order["coil_supply"], failed(result)) == ("excitation over 72 V", [])


def test_other_drives_really_differ_and_can_be_pinned():
    result = sized(TAKT)
    others = [each for each in result.alternatives if each.part == "drive"]
    assert len({each.how for each in others}) == len(others) == 3
    assert (others[0].choices["motion.mode"], others[0].choices["motor.drive"]) == (
        "continuous",
        "inverter",
    )
    assert re.search("; ranks lower as it .*; governed by", str(others[0].reason))
    for each in others:
        tables = {}
        for dotted, value in each.choices.items():
            tables.setdefault(dotted.partition(".")[0], {})[dotted.partition(".")[2]] = value
        pinned = sized(TAKT, **tables)
        assert (pinned.checked["drive"], pinned.governing.id) == (each.model, each.governing)


def test_the_least_change_gives_a_drive_and_a_lesser_one_does_not():
    job = varied(TAKT, load={"inertia_kgm2": 60}, motion={"index_time_s": 0.2}, limiter=None)
    result = studied(job)
    assert result.verdict == "fail"
    move, inertia = values(result, "t_index_fit", "J_fit")
    for time, verdict in ((move, "incomplete"), (move - 0.01, "fail")):
        assert (
            sized(job, motion={"index_time_s": time, "cycle_time_s": time + 1.8}).verdict == verdict
        )
    assert sized(job, load={"inertia_kgm2": inertia}).verdict == "incomplete"
    assert sized(job, load={"inertia_kgm2": inertia + 1}).verdict == "fail"


def test_a_limiter_that_fits_no_shaft_leaves_the_rest_of_the_drive():
    result = sized(TAKT, limiter={"shaft_mm": 200})
    assert (failed(result)[0], result.checked["reducer"]) == ("limiter.bore", "R65")


def test_the_shortest_cycle():
    running = studied(TAKT)
    assert values(running, "t_cycle_limit") == pytest.approx([60 / running.values["N_limit"].value])
    # The starts' factor is known up to 500 an hour, so a check that passes now would not beyond.
    known = varied(STOPPING, motion={"cycle_time_s": 10}, indexer={"cam_friction_nm": 5})
    assert values(studied(known), "t_cycle_limit") == pytest.approx([7.2], abs=0.011)
    free = studied(known, reducer={"f2": 1.3})
    assert values(free, "t_cycle_limit") == pytest.approx(values(free, "t_busy"), rel=0.01)


def test_an_indexer_is_chosen_from_the_users_catalog(tmp_path):
    def rating(model, angle, dynamic):
        figures = {"dynamic_torque_nm": dynamic, "rated_torque_nm": 4 * dynamic}
        return {"model": model, "stops": 8, "index_angle_deg": angle, "cam_rpm": 100} | figures

    rows = [rating("7D", 90, 140), rating("11D", 90, 300), rating("14D", 90, 900)]
    path = tmp_path / "mine.json"
    path.write_text(
        json.dumps({"format": 1, "name": "Mine", "version": "1", "indexer_ratings": {"rows": rows}})
    )
    assert indexdrive.size(TAKT, catalogs=[path]).order["indexer"] == "11D"  # 2 × 72.9 N·m
    other = indexdrive.size(varied(TAKT, motion={"stops": 6}), catalogs=[path])
    assert "indexer" not in other.order
    assert "No indexer that your catalog rates" in warnings(other)


def test_a_users_own_motor(tmp_path):
    row = {"power_kw": 0.4, "supply_hz": 50, "rpm": 1410, "model": "M-40"}
    path = tmp_path / "mine.json"
    path.write_text(
        json.dumps({"format": 1, "name": "Mine", "version": "1", "motors": {"rows": [row]}})
    )
    result = indexdrive.size(TAKT, catalogs=[path])
    assert result.order["motor"] == "M-40, 0.4 kW 4P 50 Hz 1410 rpm"
    assert values(result, "t_cycle") == pytest.approx([2], rel=0.03)


def test_a_makers_curve_is_sized_by_its_figures_and_its_shape_is_not_passed():
    job = varied(STOPPING, motion={"vm": 1.82, "am": 5.2, "qm": 1.1}, motor={"drive": "inverter"})
    figures = {"cam_friction_nm": 5, "cam_inertia_kgm2": 0.01, "output_inertia_kgm2": 0.01}
    result = studied(job, limiter=None, indexer=figures)
    assert values(result, "Ti") == pytest.approx([4.2 * 5.2 * math.pi], rel=1e-3)
    assert str(check(result, "train.worst_stop_reducer").note) == "give motion.curve"


@pytest.mark.parametrize(
    ("motion", "message"),
    [
        ({"dwell_time_s": 1}, r"cycle_time_s = 2 s.*0\.5 \+ 1 = 1\.5 s"),
        ({"cycles_per_minute": 40}, r"60/40 = 1\.5 s"),
        ({"index_time_s": 2.5}, "moving for 2.5 s leaves no dwell in motion.cycle_time_s = 2 s"),
        ({"cam_rpm": 60, "index_angle_deg": 270}, r"270/\(6 × 60\) = 0\.75 s, not 0\.5 s"),
        ({"cam_rpm": 20}, r"60/\(20\) = 3 s, against motion.cycle_time_s = 2 s"),
        (
            {"cam_rpm": 20, "index_angle_deg": 90, "cycles_per_minute": 40},
            "differently.*0.75 s.*3 s",
        ),
        ({"cycle_time_s": None}, "Give one of motion.cycle_time_s"),
        ({"index_time_s": None}, "motion.index_time_s is missing"),
        ({"vm": 1.76}, "motion.am is missing"),
        ({"vm": 1.76, "am": 5.53, "qm": 5.46}, r"divide it by Am: 0\.987"),
    ],
)
def test_times_that_cannot_be(motion, message):
    with pytest.raises(InputError, match=message):
        sized(TAKT, motion=motion)


def test_the_supply_is_not_guessed():
    with pytest.raises(InputError, match=r"motor\.supply_hz is missing"):
        sized(TAKT, motor={"supply_hz": None})

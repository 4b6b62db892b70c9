"""Designs for the less usual cams, and for jobs that pin something awkward."""

import json

import pytest

import indexdrive
from indexdrive import InputError
from jobs import check, example, sized, studied, values, varied, warnings
from random_drives import as_designed

TAKT = example("takt")
SWINGING = varied(TAKT, motion={"stops": None, "swing_angle_deg": 60})
RATED = {
    "rated_torque_nm": 1500,
    "dynamic_torque_nm": 600,
    "cam_friction_nm": 8,
    "cam_inertia_kgm2": 0.01,
    "output_inertia_kgm2": 0.02,
}


def failed(result):
    return [each.id for each in result.checks if each.status == "fail"]


def asked(result):
    return " | ".join(map(str, result.ask_maker))


def with_catalog(tmp_path, job, **tables):
    path = tmp_path / "mine.json"
    catalog = {"format": 1, "name": "mine", "version": "1"}
    catalog |= {name: {"source": "mine", "rows": rows} for name, rows in tables.items()}
    path.write_text(json.dumps(catalog), encoding="utf-8")
    return indexdrive.size(job | {"catalogs": [str(path)]}, quick=True)


def test_an_oscillating_cam_that_stops_keeps_a_dwell_to_stop_in():
    result = sized(SWINGING, motion={"cycle_time_s": 8})
    angle, move, dwell = values(result, "theta", "t_index", "t_dwell")
    assert (result.choices["motion.mode"], failed(result)) == ("stop_on_dwell", [])
    assert angle <= 150
    assert dwell == pytest.approx(8 - 2 * move)
    assert check(result, "reducer.stop_angle").status == "not checked"


@pytest.mark.parametrize("swings", [True, False])
def test_an_open_angle_leaves_room_for_the_dwell_that_is_given(swings):
    dwell, job = (100, SWINGING) if swings else (150, TAKT)
    result = sized(job, motion={"cycle_time_s": 8, "dwell_angle_deg": dwell})
    assert result.values["theta"].value == (120 if swings else 210)


def test_both_strokes_count_in_the_dwell_and_in_the_motors_heat():
    """A swing of 60° out and back is two moves of a 6-stop cam with two dwells, at half the θ."""
    parts = {"motor": {"drive": "inverter", "power_kw": 0.75}, "limiter": None}
    parts["reducer"] = {"size": "R100", "ratio": 40}
    swinging = sized(SWINGING, motion={"index_angle_deg": 90}, **parts)
    times = {"stops": 6, "dwells": 2, "index_angle_deg": 180, "cycle_time_s": 1}
    indexing = sized(TAKT, motion=times, **parts)
    assert values(swinging, "t_dwell", "N") == pytest.approx([1, 30])
    assert values(swinging, "T_rms") == pytest.approx(values(indexing, "T_rms"))


def test_the_maker_is_told_of_two_dwells():
    result = sized(TAKT, motion={"stops": 16, "dwells": 2})
    assert "2 dwells a cam turn, with moves of 45° each, 90° in all" in asked(result)


def test_the_shortest_cycle_has_the_start_and_stop_without_the_indexers_figures():
    stopping = varied(TAKT, motion={"cycle_time_s": 6})
    stopping = as_designed(stopping, sized(stopping))
    zeros = {"cam_friction_nm": 0, "cam_inertia_kgm2": 0}
    without, given = studied(stopping), studied(stopping, indexer=zeros)
    assert values(without, "t_cycle_limit") == values(given, "t_cycle_limit")
    assert without.values["t_cycle_limit"].value > 1.05 * without.values["t_turn"].value
    assert without.values["t_cycle_limit"].estimated
    assert check(without, "motion.cycle_time").status == "pass"


@pytest.mark.parametrize(
    ("motion", "move"),
    [({"cycle_time_s": 2.35}, "0.6"), ({"index_time_s": 1.5, "index_angle_deg": 90}, "0.50")],
)
def test_a_move_far_from_the_one_asked_is_pointed_out(motion, move):
    assert f"the move takes {move}" in warnings(sized(TAKT, motion=motion))
    assert "the move takes" not in warnings(sized(TAKT))


@pytest.mark.parametrize(
    ("motion", "arithmetic"),
    [
        ({"index_angle_deg": 360}, "360° leaves the cam no dwell"),
        ({"index_angles_deg": [360]}, "360° leaves the cam no dwell"),
        ({"mode": "continuous", "index_angle_deg": 270}, "270/360 × 2 = 1.5 s"),
        ({"mode": "continuous", "cycle_time_s": 8}, "90/360 × 8 = 2 s"),
        ({"index_time_s": None, "dwell_time_s": 2}, "a dwell of 2 s leaves no move in 2 s"),
        ({"vm": 1.76, "am": 5.53, "qm": 0.1}, "0.56"),
    ],
)
def test_a_cam_that_cannot_be_is_refused_with_the_arithmetic(motion, arithmetic):
    with pytest.raises(InputError, match=arithmetic):
        sized(TAKT, motion=motion)


@pytest.mark.parametrize("motion", [{"dwell_time_s": 1.5}, {"index_angle_deg": 90}])
def test_the_move_may_follow_from_the_other_figures(motion):
    assert sized(TAKT, motion={"index_time_s": None, **motion}).order == sized(TAKT).order


def test_a_flywheel_eases_the_start_of_a_cam_that_runs_on():
    result = sized(
        TAKT,
        motion={"stops": 12, "index_time_s": 0.88, "cycle_time_s": 3.87, "mode": "continuous"},
        load={"inertia_kgm2": 70.6, "friction_torque_nm": 60},
        motor={"supply_hz": 60, "drive": "belt"},
        indexer=RATED | {"rated_torque_nm": 600},
        limiter=None,
    )
    assert failed(result) == []
    assert "flywheel" in result.order


def test_an_open_setting_is_lowered_to_protect_the_indexer():
    weak = {"rated_torque_nm": 135, "dynamic_torque_nm": 200}
    result = sized(TAKT, indexer=RATED | weak, motor={"drive": "inverter"})
    assert failed(result) == []
    assert 130 < result.values["trip_high"].value < 135
    assert "service factor" not in warnings(result)


def test_a_weight_gets_a_brake_motor_in_every_drive_that_is_listed():
    hoist = {"shape": "hoist", "mass_kg": 10, "pitch_mm": 200}
    motion = {"stops": 4, "cycle_time_s": 6}
    result = sized(TAKT, motion=motion, load={"parts": [hoist]}, limiter=None)
    drives = [result, *(each for each in result.alternatives if each.part == "drive")]
    assert failed(result) == [] and len(drives) > 1
    assert all(each.choices["motor.brake_wiring"] == "dc_side" for each in drives)


def test_a_wide_swing_is_warned_of():
    assert "the load swings by ±" in warnings(sized(TAKT, indexer={"stiffness_nm_rad": 500}))
    assert "the load swings" not in warnings(sized(TAKT, indexer={"stiffness_nm_rad": 500_000}))


def test_a_duty_below_the_real_one_is_not_believed():
    motion = {"mode": "stop_on_dwell", "cycle_time_s": 1.2}
    result = sized(TAKT, motion=motion, duty={"duty_percent": 5})
    duty, turn = values(result, "ED", "t_turn")
    assert duty == pytest.approx(100 * turn / 1.2)


def test_an_inverter_is_to_hold_its_speed():
    assert "slip compensation" in sized(TAKT, motor={"drive": "inverter"}).order["motor"]


def test_a_rated_indexer_is_ordered_with_its_cam_and_only_where_it_is_rated(tmp_path):
    tables = {
        "indexers": [{"model": "X8"}],
        "indexer_ratings": [{"model": "X8", "index_angle_deg": 270, "cam_rpm": 100, **RATED}],
    }
    job = varied(TAKT, indexer={"model": "X8"}, load={"inertia_kgm2": 1})
    assert with_catalog(tmp_path, job, **tables).order["cam"] == "S 8, θ 270°, MS"
    quick = with_catalog(tmp_path, varied(job, motion={"index_time_s": 0.25}), **tables)
    assert "indexer" not in quick.order
    assert "does not rate X8 for this cam and speed" in warnings(quick)


def test_a_users_own_motor_of_an_iec_size_is_chosen(tmp_path):
    motor = {"power_kw": 0.37, "supply_hz": 50, "rpm": 1380, "model": "M37"}
    assert with_catalog(tmp_path, TAKT, motors=[motor]).order["motor"].startswith("M37, 0.37 kW")

"""The reducer catalog's clutch/brake example, 1-4-3 (8)."""

import pytest

from indexdrive import InputError
from indexdrive.formulas import emergency_stop, friction, shaft, worm
from jobs import CLUTCH_BRAKE, check, sized, values, varied, warnings

# The example takes 0.98 of the table's torques, and works a 6 s cycle.
EXAMPLE = varied(
    CLUTCH_BRAKE,
    duty={"starts_per_hour": 600},
    reducer={"size": "R80", "clutch_torque_nm": 19.6, "brake_torque_nm": 19.6, "f2": 1.2},
)


def test_on_the_tables_values():
    result = sized(CLUTCH_BRAKE)
    assert result.order == {"reducer": "R80-10 RCB 3/1"}
    assert values(result, "Tc", "f") == pytest.approx([85.5, 1.8], abs=0.05)
    assert values(result, "ta") == pytest.approx([0.106], abs=0.0005)
    assert values(result, "Td1", "Td2", "T2max") == pytest.approx([904, 269, 539], abs=0.5)


@pytest.mark.parametrize(
    ("symbol", "printed"),
    {
        **{"T1": 9.98, "J1": 1.93e-3, "J3": 0.0159, "T2_start": 6.29, "Nd": 26.4, "ta": 0.107},
        **{"Td1": 892, "Td2": 266, "W_start": 11.1, "W_stop": 8.0, "S_start": 530, "S_stop": 735},
        **{"L_start": 11.44e6, "L_stop": 15.87e6, "days_start": 794, "days_stop": 1102},
        **{"theta_w": 440.8, "dtheta_w": 66, "theta_c": 42.7, "dtheta_c": 6.4},
    }.items(),
)
def test_with_the_examples_inputs(symbol, printed):
    assert values(sized(EXAMPLE), symbol) == pytest.approx([printed], rel=0.005)


def test_the_examples_small_differences():
    """These are too small to survive the example's rounding, so take its very inputs."""
    inertia_torque = shaft.acceleration_torque(1.93e-3, 930, 0.166 - 0.038, 2)
    starting = worm.worm_torque(16.7, 10.33, 68, 0.98)
    stopping = worm.worm_torque(16.7, 10.33, 91.3, 0.98)
    assert round(inertia_torque + starting, 2) == 6.29
    assert round(inertia_torque - stopping, 2) == 0.19
    assert round(0.038 + friction.slipping_time(1.93e-3, 930, 19.6, -starting), 3) == 0.050
    assert round(0.038 + friction.slipping_time(1.93e-3, 930, 19.6, stopping), 3) == 0.046


def test_the_printed_stop_time_gives_the_printed_torques():
    assert emergency_stop.indexer_torque(17.3, 26.4, 0.118) == pytest.approx(811, abs=0.5)
    torque = emergency_stop.reducer_torque(17.3, 26.4, 90, 0.0175, 0.00535, 0.118)
    assert torque == pytest.approx(242, rel=0.005)


def test_output_friction_shortens_the_emergency_stop():
    """100 N·m × 26.39/90 is 29.3 at the cam, and 3.109 more at the worm than 22.771."""
    result = sized(CLUTCH_BRAKE, load={"friction_torque_nm": 100})
    assert values(result, "ta") == pytest.approx([0.038 + 0.01589 * 929.7 / 9.55 / 25.88], 1e-3)


def test_the_shipped_14dt_figures_hold_only_for_their_cam_and_speed():
    figures = ("rated_torque_nm", "cam_friction_nm", "cam_inertia_kgm2", "output_inertia_kgm2")
    job = varied(CLUTCH_BRAKE, indexer=dict.fromkeys(figures))
    assert values(sized(job), "Ts", "Td1") == pytest.approx([1745, 904], abs=0.5)
    for motion in ({"stops": 12}, {"cam_rpm": 91}, {"curve": "MT"}, {"index_angle_deg": 240}):
        result = sized(job, motion=motion)
        assert "Ts" not in result.values
        assert check(result, "indexer.emergency_stop").status == "not checked"


def test_a_failed_clutch_moves_to_the_next_size():
    """R65 carries the torque at f = 1, but T1 = 103.8/9.504 + 0.6 slips its 11 N·m clutch."""
    job = varied(CLUTCH_BRAKE, reducer={"service_factor": 1, "clutch_brake": "C"})
    assert sized(job).checked["reducer"] == "R65"
    result = sized(job, indexer={"cam_friction_nm": 35})
    assert result.order["reducer"] == "R80-10 RC 3/1"
    assert "Clutch holds while running: 11.52" in str(result.alternatives[-1].reason)


def test_too_hard_a_stop_gives_the_catalogs_remedies():
    result = sized(CLUTCH_BRAKE, indexer={"rated_torque_nm": 850})
    assert (result.verdict, result.order) == ("fail", {})
    assert "903.9 N·m is 6.3% above the allowed 850 N·m. Stop more gently" in warnings(result)
    flywheel = {"worm_load_inertia_kgm2": 0.005}
    assert sized(CLUTCH_BRAKE, indexer={"rated_torque_nm": 850}, reducer=flywheel).order


def test_a_dwell_shorter_than_the_torque_build_up_fails():
    result = sized(EXAMPLE, motion={"dwell_angle_deg": 20})
    assert "T2_start" not in result.values
    for check_id in ("reducer.clutch_start", "reducer.brake_stop", "reducer.stop_angle"):
        assert check(result, check_id).status == "fail"


@pytest.mark.parametrize("efficiency", [50, 45])
def test_a_self_locking_drive_gets_no_stop_figures(efficiency):
    result = sized(EXAMPLE, reducer={"efficiency_percent": efficiency})
    assert not {"ta", "Td1", "Td2", "tb", "T2_stop"} & result.values.keys()
    stop = check(result, "indexer.emergency_stop")
    assert (stop.status, stop.required) == ("fail", None)
    assert "self-locking" in str(stop.note)


def test_each_type_has_its_own_parts():
    clutch = sized(CLUTCH_BRAKE, reducer={"clutch_brake": "C"})
    assert values(clutch, "J1") == pytest.approx([1.928e-3 - 4.78e-4], abs=1e-6)
    assert "Td1" not in clutch.values
    brake = sized(CLUTCH_BRAKE, reducer={"clutch_brake": "B"})
    assert values(brake, "J1") == pytest.approx([1.928e-3 - 6.78e-4], abs=1e-6)
    assert "worm_load_inertia" in str(check(brake, "reducer.brake_stop").note)
    assert check(brake, "indexer.emergency_stop").status == "pass"


def test_the_brake_has_its_own_response_times():
    """R80's clutch and brake build up alike, so only another size can show a swap."""
    job = varied(CLUTCH_BRAKE, indexer={"model": None}, reducer={"size": "R100"})
    result = sized(job)
    assert values(result, "t12_start", "t12_stop", "t1_stop") == [0.075, 0.063, 0.09]
    assert values(result, "gap_min", "gap_max", "gap_limit") == [0.2, 0.35, 0.6]
    assert check(result, "reducer.brake_heat").status == "not checked"
    assert values(sized(job, reducer={"excitation": "over"}), "t12_start", "t12_stop") == [
        0.02,
        0.017,
    ]


def test_a_faster_coil_makes_the_emergency_stop_harder():
    """ta falls from 0.1059 by the 0.028 s that over-excitation saves."""
    for excitation in ("over", "resistor"):
        result = sized(CLUTCH_BRAKE, reducer={"excitation": excitation, "size": "R80"})
        assert values(result, "ta") == pytest.approx([0.0779], abs=1e-4)
        assert result.values["Td1"].estimated is (excitation == "resistor")


def test_excitation_circuits():
    listed = sized(EXAMPLE, reducer={"excitation": "capacitor", "supply_v": 96})
    assert values(listed, "Rs", "W_Rs", "C_over") == [90, 200, 1000]
    other = sized(EXAMPLE, reducer={"excitation": "resistor", "supply_v": 120})
    assert values(other, "Rs", "W_Rs") == pytest.approx([96 / 0.83, 4 * 20 * 4])
    often = sized(EXAMPLE, reducer={"excitation": "capacitor"}, duty={"starts_per_hour": 900})
    assert check(often, "reducer.excitation").status == "fail"
    large = sized(EXAMPLE, reducer={"excitation": "resistor", "size": "R125"})
    assert check(large, "reducer.excitation").status == "fail"


def test_an_estimated_peak_rating_says_so():
    result = sized(EXAMPLE, motion={"cam_rpm": 160})
    assert check(result, "reducer.emergency_stop").estimated
    assert "0.85 times the 1500 rpm figure" in warnings(result)


def test_an_oscillating_drive_must_state_its_dwell():
    swing = {"stops": None, "swing_angle_deg": 20, "index_angle_deg": 120}
    result = sized(EXAMPLE, motion=swing)
    assert "dwell_angle_deg" in str(check(result, "reducer.stop_angle").note)


@pytest.mark.parametrize(
    ("reducer", "message"),
    [
        ({"brake_torque_nm": 15}, "brake_torque_nm holds for one size"),
        ({"clutch_brake": "A", "excitation": "over"}, "excitation has no effect"),
        ({"supply_v": 96}, "supply_v has no effect"),
        ({"efficiency_percent": 0.92}, "above 1 and at most 100"),
    ],
)
def test_refusals(reducer, message):
    with pytest.raises(InputError, match=message):
        sized(CLUTCH_BRAKE, reducer=reducer)


@pytest.mark.parametrize(
    ("motion", "most"),
    [
        ({}, 90),
        ({"dwells": 2}, 45),
        ({"stops": None, "swing_angle_deg": 20, "index_angle_deg": 150}, 60),
    ],
)
def test_a_dwell_cannot_be_longer_than_the_cam_leaves(motion, most):
    assert values(sized(EXAMPLE, motion=motion | {"dwell_angle_deg": most}), "theta_dwell") == [
        most
    ]
    with pytest.raises(InputError, match=f"cannot exceed the {most}°"):
        sized(EXAMPLE, motion=motion | {"dwell_angle_deg": most + 1})

import math

import pytest

from indexdrive.formulas.cam import cam_curve
from indexdrive.formulas.stop_motion import (
    BINDS,
    Braking,
    RigidDrive,
    hardest_stop,
    holding_back,
    ramp,
    start,
    stop,
    worst_stop,
)
from jobs import CLUTCH_BRAKE, check, compared, sized, studied, values

DRIVE = RigidDrive(
    curve=cam_curve("MS"),
    stroke=45,
    move_angle=270,
    dwell_angle=90,
    cam_rpm=90,
    ratio=10.33,
    efficiency=100,
    start_efficiency=100,
    output_inertia=17.325,
    cam_inertia=0.02282,
    worm_inertia=1.714e-3,
    steady_torque=0,
    cam_friction=16.7,
    worm_friction=1,
)
PLAIN = {"efficiency_percent": None, "start_efficiency_percent": None}
BRAKE = Braking(20, build_up=0.038)
WORM = 1.714e-3 * 10.33**2


def test_an_independent_trial_with_a_lossless_gear():
    peaks, angle = hardest_stop(DRIVE, BRAKE)
    assert peaks.output == pytest.approx(1070, rel=0.01)
    assert angle == pytest.approx(210, abs=10)


@pytest.mark.parametrize("steady", [0, 80, -80])
@pytest.mark.parametrize(("efficiency", "backward"), [(100, 1), (80, 0.75)])
def test_constant_ratio_closed_form(efficiency, backward, steady):
    """MCV50 runs at a constant ratio in mid-index, where a steady brake slows it evenly."""
    drive = DRIVE._replace(curve=cam_curve("MCV50"), cam_rpm=30, steady_torque=steady)
    drive = drive._replace(efficiency=efficiency, start_efficiency=efficiency)
    lever = 45 / 270 * 16 * math.pi / (5 * math.pi + 4) / 2
    inertia, drag = 17.325 * lever**2 + 0.02282, 16.7 + steady * lever
    slowing = (10.33 * 21 + backward * drag) / (WORM + backward * inertia)
    expected = 17.325 * lever * slowing - steady, inertia * slowing - drag
    assert stop(drive, Braking(20), 100) == pytest.approx(expected)


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"efficiency": 60, "start_efficiency": 60, "output_inertia": 200},
        {"curve": cam_curve("harmonic"), "cam_rpm": 30},
        {"worm_inertia": 0.05, "steady_torque": -200},
        {"curve": cam_curve("MT"), "move_angle": 120, "dwell_angle": 240, "output_inertia": 0.3},
    ],
)
def test_the_search_finds_what_finer_steps_from_every_degree_do(changes):
    drive = DRIVE._replace(**changes)
    every = [stop(drive, BRAKE, angle, fineness=3) for angle in range(360)]
    highest = [max(side) for side in zip(*every, strict=True)]
    assert worst_stop(drive, BRAKE) == pytest.approx(highest, rel=0.005)
    # Under a steady torque no stop is followed: the peaks come from the speeds that are reached.
    every = [stop(drive, Braking(5), angle / 2, fineness=3) for angle in range(720)]
    highest = [max(side) for side in zip(*every, strict=True)]
    assert worst_stop(drive, Braking(5)) == pytest.approx(highest, rel=0.01)


def test_near_to_binding_the_search_errs_a_little_high():
    drive = DRIVE._replace(efficiency=75, start_efficiency=45, output_inertia=5)
    finer = max(stop(drive, BRAKE, angle, fineness=3).output for angle in range(360))
    assert finer <= worst_stop(drive, BRAKE).output <= 1.02 * finer


@pytest.mark.parametrize("braking", [Braking(), Braking(20), BRAKE])
def test_a_locking_worm_binds_unless_it_has_the_inertia(braking):
    """At 40% it needs (1/0.4 − 2) times the load's inertia, which is greatest in mid-index."""
    load = 17.325 * (45 / 270 * 1.7596) ** 2 + 0.02282
    least = 0.5 * load / 10.33**2
    drive = DRIVE._replace(efficiency=75, start_efficiency=40, cam_friction=0)
    assert worst_stop(drive._replace(worm_inertia=0.97 * least), braking) == BINDS
    assert math.isfinite(worst_stop(drive._replace(worm_inertia=1.03 * least), braking).output)


def test_the_motor_holds_back_a_table_that_slows_down():
    """The cam takes J·Am·Qm·stroke²·ω²/θ³ from it, less the friction and the gear's loss."""
    pushing = (
        17.325 * 5.528 * 0.987 * (math.pi / 4) ** 2 * (3 * math.pi) ** 2 / (1.5 * math.pi) ** 3
    )
    expected = (pushing - 16.7) * 0.75 / 10.33 - 1
    assert holding_back(DRIVE._replace(efficiency=80)) == pytest.approx(expected, rel=0.005)


def test_a_ramp_on_a_harmonic_cam():
    """The torque is J·(Vm·r·α·sin x + Am·r·ω²/θ·cos x), whose peak is the two in quadrature."""
    drive, speed = DRIVE._replace(curve=cam_curve("harmonic")), 3 * math.pi
    parts = math.pi / 2 * speed / 0.1, math.pi**2 / 2 * speed**2 / (1.5 * math.pi)
    assert ramp(drive, 0.1).output == pytest.approx(17.325 / 6 * math.hypot(*parts), rel=0.002)


def test_a_start_from_rest_is_hardest_where_the_inertias_match():
    """J2·r·T/(Jw + J2·r²) peaks at T/2·√(J2/Jw)."""
    peaks = start(DRIVE._replace(cam_rpm=1e-3), 20)
    net = 10.33 * 19 - 16.7
    assert peaks.output == pytest.approx(net / 2 * math.sqrt(17.325 / (WORM + 0.02282)), rel=0.005)


def test_the_catalogs_example_fails_nothing():
    result = sized(CLUTCH_BRAKE)
    assert [each.id for each in result.checks if each.status == "fail"] == []


def test_the_worst_stop_fails_what_the_formula_passes():
    """At a constant efficiency, a second simulation gave 2714 and 484. It falls, so more."""
    heavy = sized(CLUTCH_BRAKE, motion={"cam_rpm": 43}, load={"inertia_kgm2": 130}, reducer=PLAIN)
    assert check(heavy, "indexer.emergency_stop").status == "pass"
    status, torque, _ = compared(check(heavy, "train.worst_stop_indexer"))
    assert status == "fail" and torque > 2714
    keys = {"ratio": 50, "efficiency_percent": 72, "start_efficiency_percent": 55}
    slow = sized(CLUTCH_BRAKE, motion={"cam_rpm": 20}, load={"inertia_kgm2": 45}, reducer=keys)
    assert check(slow, "reducer.emergency_stop").status == "pass"
    status, torque, _ = compared(check(slow, "train.worst_stop_reducer"))
    assert status == "fail" and torque > 484


@pytest.mark.parametrize(
    "load",
    [
        {"work_torque_nm": 100},
        {"orientation": "horizontal", "mass_kg": 100, "unbalance_mm": 100},
    ],
)
def test_work_and_gravity_make_a_stop_harder(load):
    (plain,), (loaded,) = (values(sized(CLUTCH_BRAKE, load=x), "Td1_peak") for x in ({}, load))
    assert loaded > plain + 30


def test_the_headroom_respects_it():
    (most,) = values(studied(CLUTCH_BRAKE, indexer={"rated_torque_nm": 1600}), "J_limit")
    for inertia, status in ((most, "pass"), (most + 0.1, "fail")):
        result = sized(
            CLUTCH_BRAKE, indexer={"rated_torque_nm": 1600}, load={"inertia_kgm2": inertia}
        )
        assert check(result, "train.worst_stop_indexer").status == status


def test_a_quick_sizing_differs_only_in_the_headroom():
    quick, full = sized(CLUTCH_BRAKE), studied(CLUTCH_BRAKE)
    assert full.values.keys() - quick.values.keys() == {"N_limit", "J_limit", "K_least"}
    assert (quick.order, quick.checks) == (full.order, full.checks)
    assert max(torque for _, torque in full.stop_torques) == pytest.approx(
        full.values["Td1_peak"].value, abs=1
    )

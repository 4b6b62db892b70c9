import math

import pytest

from indexdrive.formulas.cam import cam_curve
from indexdrive.formulas.stop_motion import Drive, ramp, start, stop, worst_stop
from jobs import CLUTCH_BRAKE, check, compared, sized, studied, values

DRIVE = Drive(
    curve=cam_curve("MS"),
    stroke=45,
    move_angle=270,
    dwell_angle=90,
    cam_rpm=90,
    ratio=10.33,
    efficiency=100,
    output_inertia=17.325,
    cam_inertia=0.02282,
    worm_inertia=1.714e-3,
    steady_torque=0,
    cam_friction=16.7,
    worm_friction=1,
)
PLAIN = {"efficiency_percent": None, "start_efficiency_percent": None}
WORM = 1.714e-3 * 10.33**2


def test_an_independent_trial_with_a_lossless_gear():
    peaks, angle = worst_stop(DRIVE, 20, 0.038)
    assert peaks.output == pytest.approx(1070, rel=0.01)
    assert angle == pytest.approx(210, abs=10)


@pytest.mark.parametrize("steady", [0, 80, -80])
@pytest.mark.parametrize(("efficiency", "backward"), [(100, 1), (80, 0.75)])
def test_constant_ratio_closed_form(efficiency, backward, steady):
    """MCV50 runs at a constant ratio in mid-index, where a steady brake slows it evenly."""
    drive = DRIVE._replace(
        curve=cam_curve("MCV50"), cam_rpm=30, efficiency=efficiency, steady_torque=steady
    )
    lever = 45 / 270 * 16 * math.pi / (5 * math.pi + 4) / 2
    inertia, drag = 17.325 * lever**2 + 0.02282, 16.7 + steady * lever
    slowing = (10.33 * 21 + backward * drag) / (WORM + backward * inertia)
    expected = 17.325 * lever * slowing - steady, inertia * slowing - drag
    assert stop(drive, 20, 0, 100) == pytest.approx(expected)


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"efficiency": 60, "output_inertia": 200},
        {"curve": cam_curve("harmonic"), "cam_rpm": 30},
        {"worm_inertia": 0.05, "steady_torque": -200},
        {"curve": cam_curve("MT"), "move_angle": 120, "dwell_angle": 240, "output_inertia": 0.3},
    ],
)
def test_the_search_finds_what_finer_steps_from_every_degree_do(changes):
    drive = DRIVE._replace(**changes)
    every = [stop(drive, 20, 0.038, angle, fineness=3) for angle in range(360)]
    highest = [max(side) for side in zip(*every, strict=True)]
    assert worst_stop(drive, 20, 0.038)[0] == pytest.approx(highest, rel=0.005)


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
    """The figures are those of a second simulation."""
    result = sized(CLUTCH_BRAKE)
    assert values(result, "Td1_peak", "Td2_peak") == pytest.approx([1120, 208], abs=1)
    assert [each.id for each in result.checks if each.status == "fail"] == []


def test_the_worst_stop_fails_what_the_formula_passes():
    """A second simulation gave 2714 on the indexer, and 484 on the wheel."""
    heavy = sized(CLUTCH_BRAKE, motion={"cam_rpm": 43}, load={"inertia_kgm2": 130}, reducer=PLAIN)
    assert check(heavy, "indexer.emergency_stop").status == "pass"
    assert compared(check(heavy, "train.worst_stop_indexer")) == (
        "fail",
        pytest.approx(2714, 0.01),
        1745,
    )
    keys = PLAIN | {"ratio": 50}
    slow = sized(CLUTCH_BRAKE, motion={"cam_rpm": 20}, load={"inertia_kgm2": 45}, reducer=keys)
    assert check(slow, "reducer.emergency_stop").status == "pass"
    assert compared(check(slow, "train.worst_stop_reducer")) == (
        "fail",
        pytest.approx(484, 0.01),
        411.6,
    )


@pytest.mark.parametrize(
    "load",
    [
        {"work_torque_nm": 100},
        {"orientation": "horizontal", "mass_kg": 100, "unbalance_mm": 100},
    ],
)
def test_work_and_gravity_make_a_stop_harder(load):
    assert sized(CLUTCH_BRAKE, load=load).values["Td1_peak"].value > 1150


def test_the_headroom_respects_it():
    (most,) = values(studied(CLUTCH_BRAKE, indexer={"rated_torque_nm": 1200}), "J_limit")
    for inertia, status in ((most, "pass"), (most + 0.1, "fail")):
        result = sized(
            CLUTCH_BRAKE, indexer={"rated_torque_nm": 1200}, load={"inertia_kgm2": inertia}
        )
        assert check(result, "train.worst_stop_indexer").status == status


def test_a_quick_sizing_differs_only_in_the_headroom():
    quick, full = sized(CLUTCH_BRAKE), studied(CLUTCH_BRAKE)
    assert full.values.keys() - quick.values.keys() == {"N_limit", "J_limit", "K_least"}
    assert (quick.order, quick.checks) == (full.order, full.checks)
    assert max(torque for _, torque in full.stop_torques) == pytest.approx(1120, abs=1)

import math
from dataclasses import replace
from itertools import pairwise

import pytest

from indexdrive.formulas.cam import cam_curve
from indexdrive.formulas.stop_motion import Drive, stop, sweep
from jobs import CLUTCH_BRAKE, sized, studied, values, warnings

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
    output_friction=0,
    cam_friction=16.7,
    worm_friction=1,
    brake_torque=20,
    build_up=0.038,
)


def worst(drive, fineness=1):
    return max(sweep(drive, fineness), key=lambda point: point[1])


def test_an_independent_trial_with_a_lossless_gear():
    angle, torque = worst(DRIVE)
    assert torque == pytest.approx(1070, rel=0.01)
    assert angle == pytest.approx(210, abs=10)


@pytest.mark.parametrize("start", [0, 100, 210, 300])
def test_energy_balance(start):
    drive = replace(DRIVE, output_friction=50)
    instants = list(stop(drive, start, fineness=4))

    def power(instant):
        braking = 20 * min(1, instant.time / 0.038) + 1
        return (10.33 * braking + 16.7 + 50 * drive.leverage(instant.angle)[0]) * instant.speed

    lost = sum((power(a) + power(b)) / 2 * (b.time - a.time) for a, b in pairwise(instants))
    lever = drive.leverage(math.radians(start))[0]
    stored = (17.325 * lever**2 + 0.02282 + 1.714e-3 * 10.33**2) * (3 * math.pi) ** 2 / 2
    assert instants[-1].speed == pytest.approx(0, abs=1e-4)
    assert lost == pytest.approx(stored, rel=1e-3)


@pytest.mark.parametrize(("efficiency", "backward"), [(100, 1), (80, 0.75)])
def test_constant_ratio_closed_form(efficiency, backward):
    """MCV50 runs at a constant ratio in mid-index, where a steady brake slows it evenly."""
    drive = replace(DRIVE, curve=cam_curve("MCV50"), cam_rpm=30, efficiency=efficiency, build_up=0)
    lever = 45 / 270 * 16 * math.pi / (5 * math.pi + 4) / 2
    inertia = 1.714e-3 * 10.33**2 + backward * (17.325 * lever**2 + 0.02282)
    slowing = (10.33 * 21 + backward * 16.7) / inertia
    *_, last = stop(drive, 100)
    assert last.time == pytest.approx(math.pi / slowing)
    assert last.output_torque == pytest.approx(-17.325 * lever * slowing)


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"efficiency": 60, "output_inertia": 200},
        {"curve": cam_curve("harmonic"), "cam_rpm": 30},
    ],
)
def test_halving_the_step_changes_little(changes):
    drive = replace(DRIVE, **changes)
    assert worst(drive)[1] == pytest.approx(worst(drive, 2)[1], rel=0.005)


def test_gear_losses_make_it_worse():
    lossless = studied(CLUTCH_BRAKE, reducer={"efficiency_percent": 100})
    assert values(lossless, "Td1_peak") == pytest.approx([1070], rel=0.01)
    real = studied(CLUTCH_BRAKE)
    assert 1070 < real.values["Td1_peak"].value < 1070 / 0.913


def test_a_warning_when_only_the_formula_passes():
    result = studied(CLUTCH_BRAKE, indexer={"rated_torque_nm": 1000})
    assert result.verdict != "fail"
    assert "The catalog's Td1 of 903.9 N·m passes, but" in warnings(result)
    assert "passes, but" not in warnings(studied(CLUTCH_BRAKE))


def test_a_quick_sizing_differs_only_in_values_and_warnings():
    quick, full = sized(CLUTCH_BRAKE), studied(CLUTCH_BRAKE)
    assert "Td1_peak" not in quick.values
    assert (quick.order, quick.checks) == (full.order, full.checks)

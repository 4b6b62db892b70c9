import math

import pytest

from indexdrive.formulas.cam import cam_curve
from indexdrive.formulas.vibration import response, worst_response
from jobs import DIAL, check, sized, studied, values, varied, warnings

# The worst residual and peak at or above λ, from a separate calculation.
WORST = {
    "MS": [(2.2e-2, 1.84), (5.3e-3, 1.63), (4.2e-4, 1.18), (6.8e-5, 1.10)],
    "MT": [(3.2e-2, 2.85), (5.4e-3, 1.76), (3.7e-4, 1.23), (5.6e-5, 1.11)],
    "MCV50": [(6.9e-2, 3.24), (9.5e-3, 2.02), (1.9e-3, 1.70), (2.1e-4, 1.27)],
    "cycloidal": [(8.4e-3, 1.50), (2.0e-3, 1.22), (2.8e-4, 1.10), (3.7e-5, 1.05)],
}


def stiff(swings):
    """For the dial's J of 1.6983 with its limiter, and its move of 0.25 s."""
    return {"stiffness_nm_rad": 1.6983 * (math.tau * swings / 0.25) ** 2}


@pytest.mark.parametrize("swings", [0.5, 2.3, 5.5, 12.25, 30.5])
def test_the_cycloids_closed_form(swings):
    exact = abs(math.sin(math.pi * swings) / (math.pi * swings * (swings**2 - 1)))
    assert response(cam_curve("cycloidal"), swings).residual == pytest.approx(exact, rel=1e-3)


@pytest.mark.parametrize("name", WORST)
def test_the_worst_at_or_above(name):
    for swings, (residual, peak) in zip((3, 5, 10, 20), WORST[name], strict=True):
        found = worst_response(cam_curve(name), swings)
        assert found.residual == pytest.approx(residual, rel=0.025)  # printed to two digits
        assert found.peak == pytest.approx(peak, rel=0.01)


def test_the_raised_peak_reaches_the_limiter_and_the_indexer():
    """At λ = 3 the swing is 2.2% of 60° on R200, and the peak 1.84 × 157.3."""
    result = studied(DIAL, indexer=stiff(3) | {"rated_torque_nm": 900})
    assert values(result, "fn", "Tt_peak") == pytest.approx([12, 289.4], rel=0.005)
    assert values(result, "swing_mm") == pytest.approx([2.2e-2 * math.pi / 3 * 200], rel=0.025)
    assert check(result, "train.trip_above_running").status == "fail"
    assert check(result, "indexer.output_torque").required == pytest.approx(2 * 289.4, rel=0.005)
    assert check(result, "indexer.static_torque").required == pytest.approx(289.4, rel=0.005)
    assert "cycloidal would reduce the vibration" in warnings(result)


def test_a_setting_that_is_left_open_clears_the_vibration():
    result = sized(DIAL, indexer=stiff(3), limiter={"service_factor": None})
    assert check(result, "train.trip_above_running").status == "pass"


@pytest.mark.parametrize("factor", [2, 1.3])
def test_without_a_stiffness_the_least_is_given_and_it_serves(factor):
    job = varied(DIAL, limiter={"service_factor": factor})
    result = studied(job)
    assert not any("stiffness" in str(each.note) for each in result.checks)
    given = sized(job, indexer={"stiffness_nm_rad": result.values["K_least"].value})
    assert check(given, "train.trip_above_running").status == "pass"
    assert given.values["residual"].value <= 1e-3

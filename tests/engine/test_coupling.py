"""A coupling counts in starts and stops, is ordered and drawn, and is blamed when it fails."""

import math

import pytest

import indexdrive
from jobs import check, compared, sized, studied, varied

COUPLED = {
    "motion": {"stops": 8, "index_angle_deg": 270, "cam_rpm": 46.8},
    "load": {"inertia_kgm2": 3, "mass_kg": 60, "unbalance_mm": 0},
    "indexer": {"cam_friction_nm": 10, "cam_inertia_kgm2": 0.01, "output_inertia_kgm2": 0.02},
    "duty": {"starts_per_hour": 600, "duty_percent": 30},
    "reducer": {"size": "R65", "ratio": 31.5},
    "motor": {"power_kw": 0.4, "rpm": 1450, "drive": "direct", "brake_torque_nm": 4},
    "coupling": {"rated_torque_nm": 20, "inertia_kgm2": 0.0005},
}


def test_it_carries_the_running_the_starting_and_the_braking_torque():
    result = sized(COUPLED)
    assert check(result, "coupling.running").required == result.values["T1"].value
    breakdown = 3 * 400 / (1450 * 2 * math.pi / 60)
    assert compared(check(result, "coupling.start")) == (
        "pass",
        pytest.approx(breakdown, 1e-3),
        20,
    )
    assert compared(check(result, "coupling.stop")) == ("pass", 4, 20)


def test_its_inertia_counts_as_a_heavier_motor_would():
    def figures(motor, coupling):
        result = sized(COUPLED, motor={"inertia_kgm2": motor}, coupling={"inertia_kgm2": coupling})
        ids = (
            "motor.start",
            "motor.stop",
            "train.worst_stop_reducer",
            "train.restart_reducer",
        )
        return [check(result, each).required for each in ids]

    assert figures(0.001, 0.002) == pytest.approx(figures(0.003, 0))
    assert all(a != b for a, b in zip(figures(0.001, 0.002), figures(0.001, 0), strict=True))


def test_it_is_on_the_order_and_in_the_diagram():
    result = studied(COUPLED)
    assert result.order["coupling"] == "rated 20 N·m"
    assert [str(stage.name) for stage in result.stages][:3] == ["Motor", "Coupling", "Reducer"]
    assert "coupling" not in sized(COUPLED, coupling={"existing": True}).order


@pytest.mark.parametrize("size", ["R65", None])
def test_only_the_coupling_is_blamed_when_it_fails(size):
    result = studied(COUPLED, reducer={"size": size}, coupling={"rated_torque_nm": 0.5})
    assert {each.part for each in result.checks if each.status == "fail"} == {"coupling"}
    assert "coupling" not in result.order and "reducer" in result.order


@pytest.mark.parametrize("key", ["rated_torque_nm", "inertia_kgm2"])
def test_a_missing_figure_is_asked_for(key):
    result = sized(COUPLED, coupling={key: None})
    assert any(f"coupling.{key}" in each.missing for each in result.checks)


def test_a_design_with_a_coupling_has_no_belt():
    motion = {"index_angle_deg": None, "cam_rpm": None, "index_time_s": 0.5, "cycle_time_s": 2}
    job = varied(COUPLED, motion=motion) | {"duty": {}, "reducer": {}, "motor": {"supply_hz": 50}}
    assert sized(job).order.keys() & {"belt", "coupling"} == {"coupling"}


def test_a_coupling_and_a_belt_are_refused():
    with pytest.raises(indexdrive.InputError, match="either"):
        sized(COUPLED, motor={"drive": "belt"})

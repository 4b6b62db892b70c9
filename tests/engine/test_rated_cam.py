"""A dynamic rating counts only for the cam that it was given for."""

from pathlib import Path

import pytest

import indexdrive
from indexdrive.surface.jobs import rated_cam_keys, settled_job
from jobs import check, sized, studied, values, varied

# The figures are invented. A 180° cam that moves in 0.35 s turns at 180/(6 × 0.35) = 85.7 rpm.
UNSAID = {
    "motion": {"stops": 12, "index_time_s": 0.35, "cycle_time_s": 2.1},
    "load": {"inertia_kgm2": 6.9, "mass_kg": 100, "unbalance_mm": 0},
    "motor": {"supply_hz": 60},
    "indexer": {"model": "14D", "mounting": 1, "rated_torque_nm": 1900, "dynamic_torque_nm": 520}
    | {"cam_friction_nm": 16.7, "cam_inertia_kgm2": 0.0175, "output_inertia_kgm2": 0.125},
    "reducer": {"mounting": 3, "f2": 1.3},
}
RATED = varied(UNSAID, indexer={"rated_angle_deg": 180, "rated_rpm": 88})
FIXED = {
    "motion": {"stops": 6, "index_angle_deg": 180, "cam_rpm": 60},
    "load": {"inertia_kgm2": 2},
    "indexer": {"rated_torque_nm": 900, "dynamic_torque_nm": 600},
}


def status(result):
    return check(result, "indexer.output_torque").status


def saved(result):
    return settled_job(result, Path(), [], Path())


def test_a_design_keeps_to_the_rated_cam():
    result = sized(RATED)
    angle, rpm = values(result, "theta", "N")
    assert (angle, status(result)) == (180, "pass") and rpm <= 88


def test_a_rating_that_is_too_low_fails_and_the_design_does_not_escape_to_another_cam():
    result = sized(RATED, indexer={"dynamic_torque_nm": 100})
    assert (values(result, "theta"), status(result)) == ([180], "fail")


def test_a_design_that_the_rated_cam_cannot_give_is_not_checked():
    result = sized(RATED, indexer={"rated_rpm": 40})
    assert status(result) == "not checked"
    (question,) = (each for each in result.questions if each.key == "indexer.dynamic_torque_nm")
    assert "another cam (180°, 40 rpm)" in str(question.text)


@pytest.mark.parametrize("said", [{}, {"rated_angle_deg": 180}, {"rated_rpm": 88}])
def test_a_rating_with_no_cam_passes_neither_before_nor_after_saving(said):
    result = sized(UNSAID, indexer=said)
    lacking = {f"indexer.{key}" for key in {"rated_angle_deg", "rated_rpm"} - said.keys()}
    for _ in range(3):
        assert set(check(result, "indexer.output_torque").missing) == lacking
        result = indexdrive.size(saved(result), quick=True)


def test_a_saved_job_passes_once_it_names_the_rated_cam():
    result = sized(UNSAID)
    named = {key.partition(".")[2]: value for key, value in rated_cam_keys(result).items()}
    assert status(sized(saved(result), indexer=named)) == "pass"


@pytest.mark.parametrize(
    ("motion", "expected"),
    [
        ({}, "pass"),
        ({"cam_rpm": 45}, "pass"),
        ({"cam_rpm": 61}, "not checked"),
        ({"stops": 8}, "not checked"),
        ({"index_angle_deg": 270}, "not checked"),
        ({"curve": "MT"}, "not checked"),
        ({"vm": 1.76, "am": 5.53, "qm": 0.99}, "not checked"),
        ({"dwells": 2}, "not checked"),
        ({"stops": None, "swing_angle_deg": 60}, "not checked"),
    ],
)
def test_saving_records_the_cam_so_that_a_later_change_loses_the_rating(motion, expected):
    changed = sized(saved(sized(FIXED)), motion=motion)
    assert status(changed) == status(indexdrive.size(saved(changed), quick=True)) == expected
    assert check(changed, "indexer.static_torque").status == "pass"


def test_the_headroom_ends_at_the_rated_speed():
    assert values(studied(FIXED), "N_limit") == [60]
    assert values(studied(FIXED, indexer={"rated_rpm": 70}), "N_limit") == [70]


def test_a_faster_case_is_not_covered_by_the_rating_for_the_jobs_own_speed():
    cases = [{"name": "fast", "motion": {"cam_rpm": 70}}]
    assert status(sized(FIXED, cases=cases)) == "not checked"
    assert status(sized(FIXED, cases=cases, indexer={"rated_rpm": 70})) == "pass"


def test_a_rating_for_one_own_curve_does_not_count_for_another():
    job = saved(sized(FIXED, motion={"vm": 1.6, "am": 5, "qm": 0.9}))
    assert status(sized(job, motion={"vm": 1.5, "am": 5.4})) == "not checked"

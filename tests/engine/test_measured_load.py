"""What a measurement's open points and workpieces do to a sizing."""

import math
from dataclasses import replace

import pytest

import indexdrive
from indexdrive.surface.measuring import Axis, Measurement, UndecidedPart, Workpiece
from indexdrive.surface.messages import InputError, Text
from indexdrive.surface.outputs import measured_job

# 2 kg at 250 mm, which alone puts the centre of 50 kg 10 mm off the axis.
WORK = Workpiece("Work", 2.0, 0.126, 250.0, (0.0,))
DIAL = Measurement(1.5, 50.0, unbalance_mm=10.0, turns_with="Dial")


def sized(measurement, stops=8, **load):
    job = {
        "format": 1,
        "motion": {"stops": stops, "index_angle_deg": 120, "cam_rpm": 30},
        "load": {"model": "dial.FCStd", "turns_with": "Dial", **load},
    }
    return indexdrive.size(job, measure=lambda request: measurement)


def status(result, check_id):
    return next((each.status for each in result.checks if each.id == check_id), None)


@pytest.mark.parametrize(("inertia", "expected"), [(0.029, "pass"), (0.03, "not checked")])
def test_undecided_parts_that_could_change_j_by_2_percent_block_a_pass(inertia, expected):
    punch = UndecidedPart("Punch", 1, 0.5, inertia, Text("hidden"))
    result = sized(replace(DIAL, undecided=(punch,)))
    assert status(result, "load.undecided") == expected
    assert result.to_dict()["measurement"]["undecided"][0]["inertia_kgm2"] == inertia


def test_a_doubt_blocks_a_pass_and_the_export_of_bare_figures():
    result = sized(replace(DIAL, doubts=(Text("hidden"),)))
    assert (status(result, "load.model"), result.verdict) == ("not checked", "incomplete")
    with pytest.raises(InputError, match="cannot stand for the model"):
        measured_job(result)


@pytest.mark.parametrize(
    ("angles", "missing"),
    [((0,), 7), ((0, 45, 180), 5), ((-5, 5), 14), (tuple(range(0, 360, 45)), 0)],
)
def test_a_workpiece_is_counted_at_every_station(angles, missing):
    values = sized(replace(DIAL, workpieces=(replace(WORK, angles_deg=angles),))).values
    assert values["J"].value == pytest.approx(1.5 + missing * 0.126)
    assert values["M"].value == pytest.approx(50 + missing * 2)


@pytest.mark.parametrize("given", [{}, {"unbalance_mm": 0}])
def test_a_half_loaded_dial_gives_the_unbalance(given):
    result = sized(replace(DIAL, workpieces=(WORK,)), orientation="horizontal", **given)
    four = 2 * 0.25 * 2 * (math.cos(math.radians(22.5)) + math.cos(math.radians(67.5)))
    assert result.values["T_gravity"].value == pytest.approx(9.80665 * four)


def test_the_exported_figures_keep_the_workpieces_and_the_orientation():
    result = sized(replace(DIAL, workpieces=(WORK,), axis=Axis(direction=(1, 0, 0))))
    again = indexdrive.size(measured_job(result))
    for symbol in ("J", "M", "T_gravity"):
        assert again.values[symbol].value == pytest.approx(result.values[symbol].value)


@pytest.mark.parametrize(
    ("angles", "expected"),
    [((0,), "not checked"), ((0, 90, 180, 270), "not checked"), ((0, 120, 240), None)],
)
def test_a_part_at_only_some_stations_is_asked_about(angles, expected):
    work = replace(WORK, angles_deg=angles, is_confirmed=False)
    result = sized(replace(DIAL, workpieces=(work,)))
    assert (status(result, "load.workpieces"), result.values["J"].value) == (expected, 1.5)


def test_the_picked_part_gives_the_orientation_unless_the_job_does():
    trunnion = replace(DIAL, axis=Axis(direction=(1, 0, 0)))
    result = sized(trunnion)
    assert result.defaults["load.orientation"] == "horizontal"
    assert result.values["T_gravity"].value == pytest.approx(9.80665 * 0.5)
    assert "T_gravity" not in sized(trunnion, orientation="vertical").values

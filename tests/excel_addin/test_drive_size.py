import pytest

import indexdrive
from indexdrive.drive.job_forms import flatten
from indexdrive_excel import CellError, call
from jobs import CLUTCH_BRAKE, DIAL, DIAL_ORDER, TAKT, TAKT_ORDER, varied


def rows(job, **tables):
    return [list(pair) for pair in flatten(varied(job, **tables))]


def failure(job, key="verdict"):
    with pytest.raises(CellError) as caught:
        call("DRIVE_SIZE", job, key)
    return f"{caught.value.code} {caught.value.text}"


def test_without_a_key_it_gives_verdict_and_order():
    assert dict(call("DRIVE_SIZE", rows(DIAL))) == {"verdict": "incomplete", **DIAL_ORDER}


def test_keys():
    keys = ["Reducer", "order.bore", "TCE", "values.Tc", "limiter.speed", "checks.1.id"]
    assert call("DRIVE_SIZE", rows(DIAL), keys) == [
        *("R80-20 RA 3/1", "08TF-45K14J"),
        *(pytest.approx(147.3, abs=0.05), pytest.approx(117.9, abs=0.05)),
        *("pass", "limiter.torque_range"),
    ]
    assert call("DRIVE_SIZE", rows(DIAL), "checks.99.name") == ""


def test_letter_case_never_swaps_two_symbols():
    assert call("DRIVE_SIZE", rows(DIAL), ["f", "F"]) == [1.25, 2]
    assert failure(rows(DIAL, limiter=None), "F").startswith("#N/A")
    assert failure(rows(DIAL), "tc").startswith("#N/A")


def test_the_whole_train_shows_in_a_sheet():
    job = rows(CLUTCH_BRAKE)
    td1, peak = call("DRIVE_SIZE", job, ["Td1", "Td1_peak"])
    assert td1 == pytest.approx(904, abs=0.5) and peak > td1
    assert "Td1_peak" in [row[0] for row in call("DRIVE_SIZE", job, "values")]
    assert call("DRIVE_SIZE", rows(DIAL), "N_limit") > 80
    assert call("DRIVE_SIZE", rows(DIAL), "train.trip_above_running") == "pass"


def test_headings_empty_rows_and_typed_text():
    job = [["My dial", None], ["Key", "Value"], *rows(DIAL, motion={"cam_rpm": None}), [None, None]]
    job.append([" Motion.Cam_RPM ", "８０ r/min"])
    assert call("DRIVE_SIZE", job, "limiter") == "8TF-40B"


def test_a_part_that_does_not_fit_has_no_code():
    job = rows(DIAL, load={"inertia_kgm2": 5})
    assert call("DRIVE_SIZE", job, "verdict") == "fail"
    assert failure(job, "reducer").startswith("#N/A")


def test_bad_jobs():
    assert "motion.stops" in failure([*rows(DIAL), ["motion.stopz", 6]])
    assert failure(rows(DIAL, motion={"stops": "#REF!"})).startswith("#REF! motion.stops")
    assert failure([["motion.stops"]]).startswith("#VALUE!")
    assert failure(rows(DIAL), "Tcee").startswith("#VALUE!")
    assert call("DRIVE_SIZE", rows(DIAL, indexer={"mounting": 1}), "verdict") == "incomplete"
    assert failure(rows(DIAL, indexer={"mounting": True})).startswith("#VALUE!")


def test_a_percentage_cell_is_never_read_a_hundred_times_too_small():
    brake = [["brake.rpm", 1450], ["brake.power_kw", 2.2]]
    assert "150%" in failure([*brake, ["brake.braking_percent", 1.5]])
    assert call("DRIVE_SIZE", [*brake, ["brake.braking_percent", "150%"]], "verdict")


@pytest.mark.parametrize(
    "path", [r"\\server\share\c.json", "//server/c.json", "c.json", r"/\s\c.json"]
)
def test_a_workbook_opens_no_model_and_no_network_path(path):
    assert "local drive" in failure([*rows(DIAL), ["catalogs", path]])
    assert "cannot measure" in failure([*rows(DIAL), ["load.model", path]])


def test_a_design_from_the_takt_as_people_type_it():
    motion = {"index_time_s": "500 ms", "cycle_time_s": None, "cycles_per_minute": "３０ 個/分"}
    job = rows(TAKT, motion=motion, motor={"supply_hz": "50Hz"})
    assert dict(call("DRIVE_SIZE", job)) == {"verdict": "incomplete", **TAKT_ORDER}
    assert call("DRIVE_SIZE", job, "drive") == "R65-40 RA, 90°, 0.4 kW"
    cycle = 60 * 41 * 26 / (1450 * 22)  # the worm's and the pulleys' teeth
    times = [row[1:3] for row in call("DRIVE_SIZE", job, "times")]
    assert times[:2] == [[pytest.approx(cycle / 4), 0.5], [pytest.approx(cycle), 2]]
    assert dict(call("DRIVE_SIZE", job, "choices"))["belt.worm_teeth"] == 26
    assert dict(call("DRIVE_SIZE", job, "defaults"))["motion.index_angles_deg"][:7] == "90; 120"
    assert "inverter" in call("DRIVE_SIZE", job, "drives.1.reason")
    unprotected = rows(TAKT, limiter=None)
    assert call("DRIVE_SIZE", unprotected, "left_out.1.id") == "limiter"
    assert call("DRIVE_SIZE", unprotected, "verdict.text").endswith("not checked: limiter (a jam).")
    assert "8 stops" in call("DRIVE_SIZE", job, "ask.1.text")
    assert failure(job, "flywheel").startswith("#N/A")
    stiff = rows(TAKT, indexer={"stiffness_nm_rad": "420 kN·m/rad"})
    assert call("DRIVE_SIZE", stiff, "fn") == pytest.approx(50.3, abs=0.1)  # √(K/J)/2π


@pytest.mark.parametrize("inertia", [4.2, 300])
def test_every_value_of_a_full_sizing_can_be_asked_for(inertia):
    job = varied(TAKT, load={"inertia_kgm2": inertia})
    values = {symbol: each.value for symbol, each in indexdrive.size(job).values.items()}
    assert values.keys() & {"t_cycle_limit", "t_index_fit"}
    assert {symbol: call("DRIVE_SIZE", rows(job), symbol) for symbol in values} == values


@pytest.mark.parametrize(
    "cell", ["180; 270", "180, 270", "１８０、２７０", "180° 270°", "[180, 270]", "90,180,270", 270]
)
def test_a_list_of_angles_in_one_cell(cell):
    motion = {"cycle_time_s": 6, "mode": "stop_on_dwell", "index_angles_deg": cell}
    job = rows(TAKT, motion=motion, motor=None, reducer=None)
    assert call("DRIVE_SIZE", job, "theta") == 270


@pytest.mark.parametrize("cell", ["112,5", "90,120", "90; x", "90; 400"])
def test_a_list_that_is_in_doubt_is_refused(cell):
    assert "index_angles_deg" in failure(rows(TAKT, motion={"index_angles_deg": cell}))


def test_a_new_symbol_takes_no_spelling_from_a_released_one():
    reducer = {"motor_rpm": 1600, "motor_kw": 2.2}
    job = rows(DIAL, reducer=reducer, load={"mass_kg": 50, "unbalance_mm": 7})
    assert call("DRIVE_SIZE", job, ["n_motor", "N_MOTOR", "N_motor"]) == [1600] * 3
    assert call("DRIVE_SIZE", job, "u") == pytest.approx(50 * 0.007)
    worm = pytest.approx(1450 * 22 / 26)
    assert call("DRIVE_SIZE", rows(TAKT), ["n_motor", "N_MOTOR", "N_motor"]) == [1450, worm, worm]


def test_all_that_is_missing_or_wrong_is_said_at_once():
    said = failure(
        rows(TAKT, motion={"stops": 0, "cycle_time_s": None}, limiter={"shaft_mm": None})
    )
    assert all(key in said for key in ("motion.stops", "motion.cycle_time_s", "limiter.shaft_mm"))


def test_a_refused_job_is_read_once_for_all_its_cells(monkeypatch):
    from indexdrive_excel.functions import job

    readings, read = [], job.job_as_shown
    monkeypatch.setattr(job, "job_as_shown", lambda rows: readings.append(rows) or read(rows))
    answers = call(
        "DRIVE_SIZE", [["motion.stops", 7.25]], [f"values.{n}.name" for n in range(1, 50)]
    )
    assert {each.code for each in answers} == {"#VALUE!"} and len(readings) <= 2

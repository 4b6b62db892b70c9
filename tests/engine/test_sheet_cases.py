"""A job's cases in a sheet: a further column of values under each case's name."""

import pytest

import indexdrive
from engine.test_sheet_roles import HZ, MASS, STOPS, TF, J, given, part, refusal
from indexdrive.files.job_reading import parse_job, read_job_file
from indexdrive.report.job_workbook import write_job_workbook
from jobs import TAKT

_ = None


def test_each_further_column_is_a_case():
    rows = [
        ["Key", "Small", "Large", "60 Hz", "Unit", "Remarks"],
        [STOPS, 8, 8],
        [J, 4.2, 6.1, "-", "kg·m²", "from CAD"],
        [TF, _, 5, _, "kgf·m"],
        [HZ, 50, "同左", 60, "Hz"],
    ]
    assert given(rows) == {
        **{"name": "Small", STOPS: 8, J: 4.2, HZ: 50},
        **{"cases.1.name": "Large", f"cases.1.{J}": 6.1, f"cases.1.{TF}": 49.03325},
        **{"cases.2.name": "60 Hz", f"cases.2.{HZ}": 60},
    }


@pytest.mark.parametrize(
    "rows",
    [
        [["Key", "Value", "Unit", "Heavy"], [MASS, 5000, "g", 7000]],
        [["Key", "Unit", "Value", "Heavy"], [MASS, "g", 5000, 7000]],
        [["Key", "Light", _, "Heavy"], [MASS, 5, "kg", 7000, "g"]],
        [[_, "Light", "Heavy"], [f"{MASS} (g)", 5000, 7000]],
    ],
)
def test_a_case_has_its_own_unit_or_the_lines(rows):
    assert given(rows) | {"name": ""} == {
        "name": "",
        MASS: 5,
        "cases.1.name": "Heavy",
        f"cases.1.{MASS}": 7,
    }


def test_a_case_that_changes_one_part_keeps_the_others():
    parts = part(1, 3, 300) | part(2, 2, 300)
    rows = [["Key", "A", "B"], *([key, value] for key, value in parts.items())]
    rows[-2].append(4)
    heavy = {f"cases.1.{key}": value for key, value in (parts | part(2, 4, 300)).items()}
    assert given(rows) == parts | heavy | {"name": "A", "cases.1.name": "B"}


@pytest.mark.parametrize(
    ("rows", "said"),
    [
        ([["Key", "A", "B"], [STOPS, 6, 8]], "S!C2.*Cases share one drive"),
        ([[J, 4.2, 6.1]], "S!C1.*name of its case"),
        ([["Key", "Value", "Qty"], [MASS, 5, 8]], "S!C2.*second value"),
        ([["Key", "旧", "新"], [MASS, 8, 5]], "S!C2.*second value"),
        ([["Key", "A", "B"], [MASS, "5000 g", 7000]], "S!C2.*may be in g"),
        ([["Key", "A", "B"], [J, 4, 6], [MASS, 5, "heavy"]], "S!C3.*must be a number"),
    ],
)
def test_what_is_no_case_is_refused(rows, said):
    with pytest.raises(AssertionError, match=said):
        raise AssertionError(refusal(rows))


def test_cases_come_back_whole_from_a_workbook(tmp_path):
    cases = [
        {"name": "Large", "load": {"inertia_kgm2": 6.1}},
        {"name": "60 Hz", "motor": {"supply_hz": 60}},
    ]
    result = indexdrive.size(TAKT | {"cases": cases}, quick=True)
    for lang in ("en", "ja"):
        write_job_workbook(result, tmp_path / f"{lang}.xlsx", lang)
        assert parse_job(read_job_file(tmp_path / f"{lang}.xlsx")) == result.job

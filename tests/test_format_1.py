"""Files of format 1 open whole in every later release. Never edit or rewrite these fixtures.

The FreeCAD document is opened with the workbench's tests, and the workbook's formulas are
recalculated with Calc's.
"""

import json

import pytest

import indexdrive
from indexdrive.files.job_reading import read_job_file
from indexdrive_excel.workbooks.batch import size_rows
from indexdrive_excel.workbooks.job_table import read_job_table
from jobs import DIAL, DIAL_ORDER, FORMAT_1


def assert_dial(result):
    assert (result.name, result.verdict, result.order) == (
        "6分割テーブル",
        "incomplete",
        DIAL_ORDER,
    )
    assert {question.key.removeprefix("indexer.") for question in result.questions} == {
        "rated_thrust_n",
        "dynamic_torque_nm",
        "output_inertia_kgm2",
        "cam_inertia_kgm2",
    }
    assert result.values["Tce"].value == pytest.approx(147.3, abs=0.05)
    assert result.values["Ts"].value == 420
    assert result.part_numbers == {"reducer": "P-10231", "limiter": "P-10544"}


def test_the_job_with_its_catalog():
    assert_dial(indexdrive.size(FORMAT_1 / "job.toml"))


def test_the_workbook_with_the_catalog_workbook():
    assert_dial(indexdrive.size(FORMAT_1 / "workbook.xlsx", catalogs=[FORMAT_1 / "catalog.xlsx"]))
    job, workbook = (read_job_file(FORMAT_1 / name) for name in ("job.toml", "workbook.xlsx"))
    assert workbook | {"catalogs": ["catalog.json"]} == job


def test_the_table_of_jobs():
    outcomes = list(size_rows(read_job_table(FORMAT_1 / "jobs.csv"), FORMAT_1, [], None, "en"))
    assert [each.results["verdict"] for each in outcomes] == ["incomplete"] * 3
    assert DIAL_ORDER.items() <= outcomes[1].results.items()


def test_a_later_format_is_refused_by_name(tmp_path):
    (tmp_path / "job.json").write_text(json.dumps({"format": 2, "new": 1}), encoding="utf-8")
    with pytest.raises(indexdrive.InputError, match="Update indexdrive"):
        indexdrive.size(tmp_path / "job.json")


A51687C = FORMAT_1 / "a51687c"


@pytest.mark.parametrize(
    ("name", "reducer"),
    [("saved-continuous.toml", "R65-40 RA"), ("saved-stopping.toml", "R65-20 RCB")],
)
def test_a_saved_design_keeps_its_parts(name, reducer):
    order = indexdrive.size(A51687C / name).order
    assert (order["reducer"], order["limiter"]) == (reducer, "7TF-25B")
    assert order["motor"] == "0.4 kW 4P 50 Hz 1450 rpm"


@pytest.mark.parametrize(("name", "cycle"), [("workbook.xlsx", 2), ("workbook-ja.xlsx", 9)])
def test_a_workbook_of_a_design_holds_its_job(name, cycle):
    job = indexdrive.size(A51687C / name).job
    assert (job.motion.stops, job.motion.cycle_time_s, job.load.inertia_kgm2) == (8, cycle, 4.2)


def test_the_templates_and_the_batch_output_open():
    assert read_job_file(A51687C / "template.xlsx")["motion"]
    catalogs = [A51687C / "catalog-template.xlsx"]
    assert indexdrive.size(DIAL, catalogs=catalogs).order == DIAL_ORDER
    outcomes = list(size_rows(read_job_table(A51687C / "batch.xlsx"), A51687C, [], None, "en"))
    assert DIAL_ORDER.items() <= outcomes[1].results.items()

import json

import openpyxl
import pytest

import indexdrive
from indexdrive import InputError
from indexdrive.files.user_catalogs.workbook import catalog_template, read_catalog_workbook
from jobs import DIAL, EXAMPLES, check, example, varied


def as_json(folder, **tables):
    path = folder / "mine.json"
    rows = {name: {"rows": rows} for name, rows in tables.items()}
    path.write_text(json.dumps({"format": 1, "name": "Mine", "version": "7", **rows}), "utf-8")
    return path


def as_workbook(folder, **tables):
    path = folder / "mine.xlsx"
    path.write_bytes(catalog_template("ja"))
    workbook = openpyxl.load_workbook(path)
    workbook["about"]["B1"], workbook["about"]["B2"] = "Mine", 7
    for name, rows in tables.items():
        header = [cell.value for cell in workbook[name][1]]
        for row in rows:
            cells = {k: ", ".join(v) if isinstance(v, list) else v for k, v in row.items()}
            workbook[name].append([cells.get(field) for field in header])
    workbook.save(path)
    return path


BOTH = pytest.mark.parametrize("write", [as_json, as_workbook])

R70 = {
    "reducers": [
        {"size": "R70", "centre_distance_mm": 70, "max_rpm": 1800, "worm_friction_nm": 0.8}
        | {"fan_inertia_kgm2": 1e-4}
    ],
    "reducer_ratios": [{"size": "R70", "ratio": 20, "actual_ratio": 20, "lead_angle_deg": 10}],
    "reducer_ratings": [
        {
            "size": "r70",
            "ratio": 20,
            "worm_rpm": 1800,
            "input_kw": 1.8,
            "t2n_nm": 160,
            "t2max_nm": 330,
        }
    ],
    "reducer_f4": [{"size": "R70", "worm_bath": 1, "wheel_bath": 1}],
    "indexers": [{"model": "X11", "reducers": ["R65", "r70", "R80"]}],
}


@BOTH
def test_own_reducer_and_indexer(tmp_path, write):
    result = indexdrive.size(
        varied(DIAL, indexer={"model": "X11"}), catalogs=[write(tmp_path, **R70)]
    )
    assert result.order["reducer"] == "R70-20 RA 3/1"
    assert result.values["T2N"].source == "Mine"
    assert result.catalogs["Mine"] == "7"
    assert result.catalogs["Sankyo reducer catalog"] == "1"


@BOTH
def test_own_limiter_with_its_bore_and_part_number(tmp_path, write):
    bore = {"code": "09TF-52K16J", "unit": "9TF", "form": "keyed", "shaft_mm": 52, "key_mm": 16}
    path = write(
        tmp_path,
        limiter_units=[{"unit": "9TF", "series": "TF", "size": 9, "scatter_percent": 10}],
        limiters=[{"model": "9TF-50B", "unit": "9TF", "trip_min": 150, "trip_max": 500}],
        bores=[bore],
        part_numbers=[{"code": "9tf-52k 16j", "part_number": "00731"}],
    )
    result = indexdrive.size(varied(DIAL, limiter={"shaft_mm": 52}), catalogs=[path])
    assert (result.order["limiter"], result.order["bore"]) == ("9TF-50B", "09TF-52K16J")
    assert result.part_numbers == {"bore": "00731"}
    assert check(result, "limiter.speed").status == "not checked"
    assert indexdrive.explain_code("09TF-52K16J", catalogs=[path]).listed


@BOTH
def test_own_clutch_rating_amends_the_shipped_row(tmp_path, write):
    path = write(
        tmp_path,
        friction_units=[{"model": "JC-2.5", "kind": "clutch", "size": 2.5, "static_nm": 25}],
    )
    job = {"load": {"inertia_kgm2": 1}, "clutch": {"rpm": 100, "torque_nm": 10, "safety_factor": 2}}
    result = indexdrive.size(job, catalogs=[path])
    assert result.order == {"clutch": "JC-2.5"}
    assert result.values["J_clutch"].value == 9.45e-4


@BOTH
def test_own_frame(tmp_path, write):
    path = write(tmp_path, frames=[{"model": "Big", "rated_nm": 900}])
    cycle = {"segments": [{"time_s": 1, "input_rpm": 500, "torque_nm": 700}], "rest_s": 1}
    result = indexdrive.size({"load_cycle": cycle | {"shock": "none"}}, catalogs=[path])
    assert (result.order, result.verdict) == ({"frame": "Big"}, "incomplete")


def test_a_job_names_its_catalogs_relative_to_itself(tmp_path):
    (tmp_path / "parts.json").write_bytes((EXAMPLES / "my-catalog.json").read_bytes())
    job = tmp_path / "job.json"
    job.write_text(json.dumps(DIAL | {"catalogs": ["parts.json"]}), "utf-8")
    result = indexdrive.size(job)
    assert result.part_numbers == {"reducer": "P-10231", "limiter": "P-10544"}
    assert check(result, "indexer.static_torque").allowed == 420
    assert indexdrive.size(DIAL).part_numbers == {}


LIMITER = {"model": "8TF-50B", "unit": "8TF", "trip_min": 150, "trip_max": 500}


@BOTH
@pytest.mark.parametrize(
    ("row", "message"),
    [
        (LIMITER | {"trip_max": -5}, "trip_max must be a number above 0"),
        (LIMITER | {"trip_max": "lots"}, "trip_max must be a number"),
        ({"model": "X", "unit": "8TF", "trip_min": 1}, "trip_max is missing"),
        (LIMITER | {"trip_min": 600}, "trip_min must not exceed trip_max"),
        (LIMITER | {"unit": "8TX"}, "unit: “8TX” is unknown"),
        (LIMITER | {"model": "8tf-55b"}, "An earlier row has the same model"),
    ],
)
def test_an_error_names_file_row_and_field(tmp_path, write, row, message):
    path = write(tmp_path, limiters=[LIMITER | {"model": "8TF-55B"}, row])
    number = 2 if write is as_json else 3
    with pytest.raises(
        InputError, match=f"{path.name}, limiters, row {number}: (cell D3: )?{message}"
    ):
        indexdrive.size(DIAL, catalogs=[path])


@pytest.mark.parametrize(
    ("tables", "message"),
    [
        ({"limiter": [LIMITER]}, "“limiter” is unknown. Did you mean limiters"),
        ({"limiters": [LIMITER | {"trip_mx": 1}]}, "row 1: Field: “trip_mx” is unknown"),
        ({"limiters": [LIMITER | {"trip_max": float("nan")}]}, "row 1: trip_max"),
        ({"limiters": [5]}, "row 1"),
        ({"reducers": R70["reducers"]}, "needs a row in reducer_ratios"),
        ({"part_numbers": [{"code": "8TF-41B", "part_number": "1"}]}, "no model, bore or flange"),
        (
            {"bores": [{"code": "08TF-33H7", "unit": "8TF", "form": "straight", "shaft_mm": 34}]},
            "34H7",
        ),
    ],
)
def test_other_faults(tmp_path, tables, message):
    with pytest.raises(InputError, match=message):
        indexdrive.size(DIAL, catalogs=[as_json(tmp_path, **tables)])


def test_a_formula_that_was_never_calculated_is_not_read_as_empty(tmp_path):
    path = as_workbook(tmp_path, limiters=[LIMITER | {"l_mm": "=1+1"}])
    with pytest.raises(InputError, match="row 2: cell E2: l_mm: its formula has no stored value"):
        indexdrive.size(DIAL, catalogs=[path])


def test_a_merged_condition_holds_for_each_row_that_shows_it(tmp_path):
    rating = {"model": "11D", "stops": 4, "cam_rpm": 50, "rated_torque_nm": 900}
    faster = {"model": "11D", "cam_rpm": 100, "rated_torque_nm": 800}
    path = as_workbook(tmp_path, indexer_ratings=[rating, faster])
    assert indexdrive.size(DIAL, catalogs=[path]).values["Ts"].value == 800
    workbook = openpyxl.load_workbook(path)
    workbook["indexer_ratings"].merge_cells("B2:B3")
    workbook.save(tmp_path / "merged.xlsx")
    assert "Ts" not in indexdrive.size(DIAL, catalogs=[tmp_path / "merged.xlsx"]).values


def test_a_damaged_workbook(tmp_path):
    (tmp_path / "a.xlsx").write_bytes(catalog_template("en")[:900])
    with pytest.raises(InputError, match="not a readable xlsx"):
        indexdrive.size(DIAL, catalogs=[tmp_path / "a.xlsx"])


def rated(folder, above=(), remark=None, below=()):
    workbook = openpyxl.Workbook()
    workbook.active.title = "about"
    for row in (("name", "Mine"), ("version", 1)):
        workbook.active.append(row)
    sheet = workbook.create_sheet("indexer_ratings")
    header = ("model", "stops", "index_angle_deg", "cam_rpm", "rated_torque_nm", "Remarks")
    for row in (above, header, ("11D", 6, 120, 100, 100, remark), below):
        sheet.append(row)
    workbook.save(folder / "mine.xlsx")
    (row,) = read_catalog_workbook(folder / "mine.xlsx").document["indexer_ratings"]["rows"]
    return row["rated_torque_nm"]


def test_a_lone_label_states_a_ratings_unit(tmp_path):
    assert rated(tmp_path, [None] * 4 + ["定格(kgf·m)"]) == pytest.approx(980.665)
    assert rated(tmp_path, remark="カタログ p.12, MS curve", below=["※2026年版による"]) == 100


@pytest.mark.parametrize(
    "words",
    [{"remark": "torque in lbf·in"}, {"remark": "トルクは kgf·m"}, {"below": ["※トルクは kgf·m"]}],
)
def test_a_rating_whose_unit_a_note_puts_in_doubt(tmp_path, words):
    with pytest.raises(InputError, match="rated_torque_nm has no unit, and may be in"):
        rated(tmp_path, **words)


@pytest.mark.parametrize(("rpm", "poles"), [(930, "6P"), (1420, "4P"), (2850, "2P")])
def test_a_users_motor_is_ordered_with_its_own_poles(tmp_path, rpm, poles):
    motor = {"power_kw": 0.4, "supply_hz": 50, "rpm": rpm, "model": "OURS"}
    catalog = {"format": 1, "name": "Ours", "version": "1", "motors": {"rows": [motor]}}
    (tmp_path / "motors.json").write_text(json.dumps(catalog), encoding="utf-8")
    job = varied(example("takt"), motor={"power_kw": 0.4})
    result = indexdrive.size(job, catalogs=[tmp_path / "motors.json"], quick=True)
    assert f"0.4 kW {poles} 50 Hz {rpm} rpm" in result.order["motor"]

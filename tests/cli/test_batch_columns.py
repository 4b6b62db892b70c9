"""Units wherever a table of jobs states them, and its columns as they show."""

import csv
from datetime import datetime, time

import openpyxl
import pytest

from indexdrive import InputError
from indexdrive_excel.workbooks.job_table import read_job_table

RPM, TORQUE, RATIO = "motion.cam_rpm", "indexer.cam_torque_nm", "reducer.ratio"
FACTOR = "reducer.service_factor"
HEADER, ROW = [RPM, TORQUE, RATIO, FACTOR], [150, 5, 10, 1.5]
# R65-10 bears 102.9 N·m, in the reducer catalog's first example of 1-3-2.
SHARE = round(5 * 9.80665 * 1.5 / 102.9, 3)


def beside(heading, cell):
    return [[RPM, TORQUE, heading, RATIO, FACTOR], [150, 5, cell, 10, 1.5]]


@pytest.fixture
def batch(run, tmp_path):
    def batch(rows, formats=(), output="out.csv", merges=()):
        book = openpyxl.Workbook()
        for row in rows:
            book.active.append(row)
        for address, code in dict(formats).items():
            book.active[address].number_format = code
        for cells in merges:
            book.active.merge_cells(cells)
        book.save(tmp_path / "jobs.xlsx")
        run("batch", tmp_path / "jobs.xlsx", "-o", tmp_path / output)
        return tmp_path / output

    return batch


def jobs(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return [row for row in csv.DictReader(file) if row["verdict"]]


@pytest.mark.parametrize("output", ["out.csv", "out.xlsx"])
@pytest.mark.parametrize(
    ("rows", "formats"),
    [
        ([[f"{RPM} (rpm)", f"{TORQUE} [kgf·m]", RATIO, FACTOR], ROW], {}),
        ([[RPM, f"{TORQUE}（kgf・m）", RATIO, FACTOR], [150, "５", 10, 1.5]], {}),
        ([HEADER, ["1/min", "kgf·m", "-", "-"], ROW], {}),
        ([HEADER, ["1分の回転数", "トルク", "減速比", "係数"], [None, "[kgf·m]"], ROW], {}),
        ([["回転数 (rpm)", "トルク (kgf·m)", "減速比", "係数"], HEADER, ROW], {}),
        ([["Line 3"], [None, "kgf·m"], HEADER, ROW], {}),
        ([["Line 3", None, None, "（単位：kgf·m）"], HEADER, ROW], {}),
        *((beside(each, "kgf·m"), {}) for each in ("単位", "Unit", "#unit", None, "備考")),
        ([[*HEADER, f"{TORQUE} unit"], [*ROW, "kgf·m"]], {}),
        ([["unit", *HEADER], ["kgf·m", *ROW]], {}),
        ([HEADER, ROW], {"B2": '0.0" kgf·m"'}),
    ],
)
def test_a_unit_counts_wherever_it_stands_and_again_in_the_output(
    batch, run, tmp_path, rows, formats, output
):
    run("batch", batch(rows, formats, output), "-o", tmp_path / "again.csv")
    assert [float(row["utilisation"]) for row in jobs(tmp_path / "again.csv")] == [SHARE]


def test_units_may_change_down_the_table(batch):
    in_newtons = [150, 49.03325, 10, 1.5]
    rows = [HEADER, [None, "kgf·m"], ROW, [None, "N·m"], in_newtons]
    assert [float(row["utilisation"]) for row in jobs(batch(rows))] == [SHARE] * 2


def test_a_merged_unit_counts_in_every_row(batch):
    rows = [*beside("unit", "kgf·m"), [150, 5, None, 10, 1.5]]
    assert [float(row["utilisation"]) for row in jobs(batch(rows, merges=["C2:C3"]))] == [SHARE] * 2


@pytest.mark.parametrize(
    "rows",
    [
        beside("unit", "kW"),
        [HEADER, ["rpm", "zork"], ROW],
        [[RPM, f"{TORQUE} (N·cm)", RATIO, FACTOR], [None, "kgf·m"], ROW],
    ],
)
def test_a_unit_that_does_not_convert_or_agree_is_refused(batch, rows):
    (row,) = jobs(batch(rows))
    assert row["verdict"] == "error" and TORQUE in row["message"]


@pytest.mark.parametrize(("heading", "cell"), [("Unit", "Station 2"), ("checked", "N")])
def test_a_remark_is_no_unit(batch, heading, cell):
    (row,) = jobs(batch(beside(heading, cell)))
    assert row["verdict"] != "error" and row[heading] == cell


@pytest.mark.parametrize("title", [["Line 3", "Rev", "B", "M"], [2026, "年", 4, "月"]])
def test_a_title_block_states_no_unit(batch, title):
    assert jobs(batch([title, HEADER, ROW]))[0]["verdict"] == "incomplete"


def test_a_rows_faults_come_at_once_with_their_cells(batch):
    (row,) = jobs(batch([["Title"], HEADER, [-1, "x", 10, "5 kg"]]))
    assert all(f"cell {each}: " in row["message"] for each in ("A3", "B3", "D3"))


def test_own_columns_are_copied_as_they_show(batch):
    own = [datetime(2026, 4, 1), time(16, 0), 123, 0.256, 12000, "007"]
    codes = ["yyyy/mm/dd", "h:mm", "00000", "0.0%", '"¥"#,##0', "@"]
    rows = [[*(f"#{n}" for n in range(6)), *HEADER], [*own, *ROW]]
    formats = dict(zip(["A2", "B2", "C2", "D2", "E2", "F2"], codes, strict=True))
    (row,) = jobs(batch(rows, formats))
    assert list(row.values())[:6] == ["2026/04/01", "16:00", "00123", "25.6%", "¥12,000", "007"]
    cells = openpyxl.load_workbook(batch(rows, formats, "out.xlsx")).active[2][:6]
    assert [cell.value for cell in cells] == own
    assert [cell.number_format for cell in cells] == codes


def test_a_point_among_decimal_commas_parts_thousands(batch):
    rows = [[RPM, f"{TORQUE} (N·mm)", RATIO, FACTOR], [150, "49.033", 10, "1,5"]]
    assert [float(row["utilisation"]) for row in jobs(batch(rows))] == [SHARE]


@pytest.mark.parametrize(
    "label", ["トルク(kgf·m)", "トルク kgf·m", "トルクkgf・m", "Cam torque kgf·m"]
)
@pytest.mark.parametrize("first", [None, "回転数"])
def test_a_label_above_its_key_states_the_unit(batch, run, tmp_path, first, label):
    run("batch", batch([[first, label], HEADER, ROW]), "-o", tmp_path / "again.csv")
    assert [float(row["utilisation"]) for row in jobs(tmp_path / "again.csv")] == [SHARE]


@pytest.mark.parametrize(
    "rows",
    [
        beside("備考", "トルクは kgf·m"),
        [[*HEADER, "Remarks"], [*ROW, "torque in lbf·in"]],
        [[*HEADER, "#memo"], [*ROW, "kgf·m"]],
        [HEADER, ROW, [], ["※トルクは kgf·m"]],
        [HEADER, ROW, [None, "(kgf·m)"]],
        [["All torques in kgf·m"], HEADER, ROW],
        [[None, "トルク (kgf)"], HEADER, ROW],
    ],
)
def test_a_unit_that_is_only_mentioned_is_refused_and_again_in_the_output(
    batch, run, tmp_path, rows
):
    output = batch(rows)
    run("batch", output, "-o", tmp_path / "again.csv")
    for (row,) in (jobs(output), jobs(tmp_path / "again.csv")):
        assert row["verdict"] == "error" and TORQUE in row["message"]


def test_a_remark_holds_from_its_row_on_but_not_against_a_stated_unit(batch):
    typed = [150, "49.03325 N·m", 10, 1.5]
    found = jobs(batch([[*HEADER, "備考"], ROW, [*ROW, "トルクは kgf·m"], ROW, typed]))
    assert [row["verdict"] == "error" for row in found] == [False, True, True, False]
    assert "トルクは kgf·m" in found[2]["message"] and float(found[3]["utilisation"]) == SHARE


@pytest.mark.parametrize(
    "rows",
    [
        *(beside("備考", each) for each in ("トルクは N·m", "was 5 kgf·m", "# kgf·m in 1998")),
        [[*HEADER, "Old torque (kgf·m)"], [*ROW, 3]],
        [[None, None, None, None, "旧トルク (kgf·m)"], [*HEADER, "#old"], [*ROW, 3]],
        [[*HEADER, "#old", "#in"], [*ROW, 3, "kgf·m"]],
        [["Conveyor drives (mm)"], HEADER, ROW, ["※価格は税別"], ["# トルクは kgf·m"]],
        [
            [*HEADER, "verdict", "governing_check", "message", "warnings"],
            [*ROW, "error", None, "may be in kgf·m"],
        ],
    ],
)
def test_other_words_leave_the_unit_alone(batch, rows):
    in_newtons = [[49.03325 if cell == 5 else cell for cell in row] for row in rows]
    assert [float(row["utilisation"]) for row in jobs(batch(in_newtons))] == [SHARE]


def test_gd2_is_four_times_j(batch, run, tmp_path):
    keys = ["motion.stops", "motion.index_angle_deg", RPM, "limiter.series", "load.inertia_kgm2"]

    def sized(label, inertia):
        output = batch([[None] * 4 + [label], keys, [8, 270, 60, "TF", inertia]])
        run("batch", output, "-o", tmp_path / "again.csv")
        (row,), (again,) = jobs(output), jobs(tmp_path / "again.csv")
        assert row["utilisation"] == again["utilisation"]
        return row["verdict"], row["limiter"], row["utilisation"]

    as_j = sized(None, 2)
    assert sized("GD² (kg·m²)", 8) == sized("負荷GD2 kgf·m²", 8) == as_j != sized(None, 8)
    assert sized("J = GD²/4 (kg·m²)", 2) == as_j
    assert sized("GD²", 8)[0] == sized("J or GD² (kg·m²)", 8)[0] == "error"


@pytest.mark.parametrize("word", ["合計", "合　計（2台）", "Total:", "Grand total"])
def test_totals_are_no_job(batch, word):
    output = batch([["name", *HEADER], ["Total line", *ROW], [word, 150, 5, 10, 1.5]])
    assert [row["name"] for row in jobs(output)] == ["Total line"]
    assert "taken for totals" in output.read_text(encoding="utf-8-sig").splitlines()[-1]


def struck(folder, *addresses):
    book = openpyxl.Workbook()
    for row in ([*HEADER, "#price", "unit"], [*ROW, 1200, "kgf·m"]):
        book.active.append(row)
    for address in addresses:
        book.active[address].font = openpyxl.styles.Font(strike=True)
    book.save(folder / "struck.xlsx")
    return folder / "struck.xlsx"


@pytest.mark.parametrize("address", ["B2", "C2"])
def test_a_struck_value_is_refused_and_again_in_the_output(run, tmp_path, address):
    run("batch", struck(tmp_path, address, "E2"), "-o", tmp_path / "out.csv")
    run("batch", tmp_path / "out.csv", "-o", tmp_path / "again.csv")
    (row,), (again,) = jobs(tmp_path / "out.csv"), jobs(tmp_path / "again.csv")
    assert "struck through" in row["message"] and row["#price"] == "1̶2̶0̶0̶"
    assert row["verdict"] == again["verdict"] == "error"


def test_a_struck_unit_or_key_is_refused(run, tmp_path):
    run("batch", struck(tmp_path, "F2"), "-o", tmp_path / "out.csv")
    assert "may be in kgf·m" in jobs(tmp_path / "out.csv")[0]["message"]
    with pytest.raises(InputError, match="struck through"):
        read_job_table(struck(tmp_path, "B1"))


def test_a_column_may_mix_units(tmp_path):
    text = "motion.stops,load.work_torque_nm\n6,5 kgf·m\n8,20\n8,20 N·m\n"
    (tmp_path / "jobs.csv").write_text(text, encoding="utf-8")
    table = read_job_table(tmp_path / "jobs.csv").table
    assert [table.read(row, 1) for row in table.rows] == [49.03325, 20, 20]


def test_a_bare_number_under_the_only_unit_is_refused_in_the_output_too(run, tmp_path):
    text = "limiter.shaft_mm,limiter.trip_torque_nm\n30,15 kgf·m\n30,20\n"
    (tmp_path / "0.csv").write_text(text, encoding="utf-8")
    for source, output in (("0.csv", "1.csv"), ("1.csv", "2.csv")):
        run("batch", tmp_path / source, "-o", tmp_path / output)
        first, second = jobs(tmp_path / output)
        assert first["verdict"] != "error" and second["verdict"] == "error"
        assert "cell B3" in second["message"] and "may be in kgf·m" in second["message"]


def test_a_cancelled_job_is_still_sized(run, tmp_path):
    text = "limiter.trip_torque_nm,status\n150,cancelled\n"
    (tmp_path / "jobs.csv").write_text(text, encoding="utf-8")
    run("batch", tmp_path / "jobs.csv", "-o", tmp_path / "out.csv")
    assert jobs(tmp_path / "out.csv")[0]["verdict"] != "error"

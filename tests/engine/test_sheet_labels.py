"""Labels, headings and remarks that bear on a value: each gives the right value, or is named."""

import openpyxl
import pytest

import indexdrive
from indexdrive import InputError
from indexdrive.drive.job_forms import flatten
from indexdrive.files.job_sheet import job_from_sheets
from indexdrive.files.sheets.sheet import Merge, Sheet
from indexdrive.files.user_catalogs.workbook import read_catalog_workbook
from indexdrive.report.report_file import xlsx_report

J, TW, STARTS = "load.inertia_kgm2", "load.work_torque_nm", "duty.starts_per_hour"
PARTS = [f"load.parts.{name}" for name in ("name", "shape", "mass_kg", "offset_mm")]
JIG = ["Jig", "point", 3, 300]
RATINGS = ["model", "stops", "index_angle_deg", "rated_torque_nm", "dynamic_torque_nm"]
RATING = ["11D", 8, 120, 420, 350]
_ = None


def read(rows, *others, **more):
    sheets = [Sheet(f"T{n}", list(map(tuple, each))) for n, each in enumerate(others)]
    return job_from_sheets([Sheet("S", list(map(tuple, rows)), **more), *sheets], "job.xlsx")


def given(*sheets, **more):
    job = read(*sheets, **more)
    assert [str(fault) for _, fault in job.faults] == []
    return dict(flatten(job))


def refusal(*sheets):
    return "\n".join(str(fault) for _, fault in read(*sheets).faults)


def catalog(folder, rows, read_me=""):
    book = openpyxl.Workbook()
    book.active.title = "about"
    book.active.append(["name", "Mine"])
    book.active.append(["version", "1"])
    sheet = book.create_sheet("indexer_ratings")
    for row in rows:
        sheet.append(row)
    book.create_sheet("Read me").append([read_me])
    book.save(folder / "c.xlsx")
    return read_catalog_workbook(folder / "c.xlsx").document["indexer_ratings"]["rows"]


@pytest.mark.parametrize("cell", ["同左", "←", None])
def test_a_case_repeats_the_cell_on_its_left(cell):
    merges = [] if cell else [Merge(range(1, 2), range(2, 4))]
    rows = [["Key", "Small", "Large", "Press"], [J, 4.2, 9, cell], [TW, 10, _, 300]]
    values = given(rows, merges=merges)
    assert (values["cases.2.name"], values[f"cases.2.{J}"]) == ("Press", 9)


@pytest.mark.parametrize(
    "names", ["ABC", "SML", ("S", "M", "XL"), ("Jig (A)", "Jig (G)", "Jig (M)")]
)
def test_a_letter_names_a_case_and_is_no_unit(names):
    values = given([["Key", *names], ["load.mass_kg", 4, 5, 6], ["load.unbalance_mm", 7, 8, 9]])
    assert [values[f"{case}load.mass_kg"] for case in ("", "cases.1.", "cases.2.")] == [4, 5, 6]
    assert values["cases.1.load.unbalance_mm"] == 8


@pytest.mark.parametrize(
    ("rows", "named"),
    [
        ([["Key", "Press", "Idle"], [J, 4, 6], [TW, 50, "-"]], "S!C3"),
        ([["Key", "X", "Y", "Z"], [J, 4, 6, "same"], [TW, 1, 2, 3]], "S!D2"),
        ([["Key", "X", "Y"], [TW, 1, 2], [J, 4, "〃"]], "more than one cell"),
        *[
            ([[*PARTS, heading], [*JIG, cell]], f"S!E2: “{cell}” has no key")
            for heading, cell in [
                *[("Grade", "SS400"), ("材質", "特殊鋼"), ("取付半径", "R300")],
                *[("Include?", "No"), ("計算対象", "×"), ("Qty", "eight"), ("所要", "8セット")],
            ]
        ],
        *[
            ([[*PARTS, "備考"], [*JIG, remark]], f"S!E2 says “{remark}”")
            for remark in ("8 off", "8 places", "8等配", "8ヶ所", "8箇所", "各ステーションに1個")
        ],
        ([PARTS, ["Jig (8 off)", *JIG[1:]]], "S!A2 says"),
        ([[*"abcd", "Qty per station"], [*PARTS, "load.parts.count"], [*JIG, 1]], "S!E1 says"),
        *[
            ([[label, key, 10]], f"S!A1 says “{label}”")
            for label, key in [
                *[("Starts per minute", STARTS), ("毎分起動回数", STARTS)],
                ("Cycles per hour", "motion.cycles_per_minute"),
                *[(f"Hours per {each}", "duty.hours_per_day") for each in ("week", "shift")],
                *[("モータ馬力", "motor.power_kw"), ("停留角", "motion.index_angle_deg")],
                ("Friction per station", "load.friction_torque_nm"),
            ]
        ],
        ([[J, 4], [], ["Results"], ["Torque", 213], [], ["More loads"], ["Press", 50]], "S!A7"),
        ([[TW, "49 N·m {50 kgf·m}"]], "S!B1"),
    ],
)
def test_what_would_be_misread_is_named(rows, named):
    assert named in refusal(rows)


@pytest.mark.parametrize(
    ("row", "value"),
    [
        (["# of stations", "motion.stops", 8], 8),
        (["Starts per minute", STARTS, 10, "/min"], 600),
        (["起動頻度(毎分)", STARTS, 10, "回"], 600),
        (["1時間あたりの起動回数", STARTS, 10], 10),
        (["Hours per day", "duty.hours_per_day", 8], 8),
        (["J", J, "約4.2"], 4.2),
        (["Torque", TW, "49 N·m {5 kgf·m}"], 49),
        (["電源", "motor.voltage_v", "三相AC200V"], 200),
    ],
)
def test_ordinary_lines(row, value):
    assert given([row]) == {row[1]: value}


def test_values_may_be_headed_by_their_origin():
    values = given([["Key", "Drawing", "Supplier", "Page"], [J, 4, 5, 12]])
    assert (values[J], values[f"cases.1.{J}"], len(values)) == (4, 5, 4)


def test_a_name_or_a_list_of_units_says_nothing_of_a_value():
    lists = [["Curve", "Torque unit"], ["MS", "N·m"], ["MT", "kgf·m"]]
    assert given([[TW, 20], [], ["Imperial Tobacco, line 3"]], lists) == {TW: 20}
    assert "kgf·m" in refusal([[TW, 20]], [["Friction", "N·m"], ["Work torque", "kgf·m"]])
    assert "Imperial" in refusal([["Imperial Units"], [TW, 20]])


def test_own_columns_of_parts_are_listed_as_not_read():
    job = read([["品番", *PARTS, "Finish"], [1, *JIG, "painted"]])
    assert not job.faults
    assert "column A, F" in str(job.record.ignored_line())


@pytest.mark.parametrize(
    ("rows", "named"),
    [
        ([["Ratings at 50 rpm"], RATINGS, RATING], "A1 says .* no cam_rpm"),
        ([["カム曲線: MCV50"], RATINGS, RATING], "A1 says .* no curve"),
        ([[*RATINGS[:4], "dynamic_torque_nm (50 rpm)"], RATING], "E1 says .* no cam_rpm"),
        ([[_, _, _, "動定格トルク", "静定格トルク"], RATINGS, RATING], "D1 says “動定格トルク”"),
    ],
)
def test_a_catalog_loses_no_condition(tmp_path, rows, named):
    with pytest.raises(InputError, match=named):
        catalog(tmp_path, rows)


@pytest.mark.parametrize(
    "rows",
    [
        [RATINGS, ["■ 8分割"], RATING, [], ["動定格は寿命8000hの値"]],
        [["No.", *RATINGS, "価格"], [1, *RATING, 98000]],
    ],
)
def test_ordinary_catalogs(tmp_path, rows):
    read_me = "Convert kgf·m to N·m before you type a torque."
    assert catalog(tmp_path, rows, read_me) == [dict(zip(RATINGS, RATING, strict=True))]


def test_one_footnote_gives_one_error(tmp_path):
    path = tmp_path / "job.csv"
    lines = ["motion.stops,8", "motion.index_angle_deg,120", "motion.cam_rpm,60", f"{J},4"]
    path.write_text("\n".join([*lines, "", "Multiply by 0.8"]), encoding="utf-8")
    with pytest.raises(InputError) as caught:
        indexdrive.size(path)
    assert str(caught.value).count("Multiply") == 1


def test_a_sheet_that_is_left_out_is_named():
    with pytest.raises(InputError, match="“#1 Machine” is left out"):
        job_from_sheets([Sheet("#1 Machine", [(J, 4)])], "job.xlsx")


def test_a_report_is_refused_in_one_line(tmp_path):
    motion = {"stops": 8, "index_angle_deg": 120, "cam_rpm": 60}
    result = indexdrive.size({"motion": motion, "load": {"inertia_kgm2": 4}})
    (tmp_path / "report.xlsx").write_bytes(xlsx_report(result, "en"))
    with pytest.raises(InputError, match=r"^[^\n]*is a report, not a job[^\n]*$"):
        indexdrive.size(tmp_path / "report.xlsx")

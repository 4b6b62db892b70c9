"""Every cell of a job or a catalog has a role, or is refused or listed as not read."""

import openpyxl
import pytest

import indexdrive
from indexdrive import InputError
from indexdrive.drive.job_forms import flatten
from indexdrive.files.job_sheet import job_from_pairs, job_from_sheets
from indexdrive.files.sheets.reading import Sheet
from indexdrive.files.sheets.struck import struck_cell
from jobs import DIAL, varied

STOPS, MOVE, CYCLE = "motion.stops", "motion.index_time_s", "motion.cycle_time_s"
J, MASS, HZ = "load.inertia_kgm2", "load.mass_kg", "motor.supply_hz"
TW, TF = "load.work_torque_nm", "load.friction_torque_nm"
JOB = [[STOPS, 8], [MOVE, 0.5], [CYCLE, 2], [J, 4.2], [TF, 5]]
PARTS = ["load.parts.shape", "load.parts.mass_kg", "load.parts.offset_mm"]
_ = None


def read(rows, **others):
    sheets = [Sheet(name, list(map(tuple, each))) for name, each in ({"S": rows} | others).items()]
    return job_from_sheets(sheets, "job.xlsx")


def given(rows, **others):
    job = read(rows, **others)
    assert [str(fault) for _, fault in job.faults] == []
    return dict(flatten(job))


def refusal(rows, **others):
    try:
        return "\n".join(str(fault) for _, fault in read(rows, **others).faults)
    except InputError as error:
        return str(error)


@pytest.mark.parametrize(
    "above",
    [
        *(
            [[each]]
            for each in ("Units: SI", "単位：SI", "Units: mm", "Dial (rev. B)", "Times (s)")
        ),
        [["Author", "Sato"], ["図番", 1234], ["Date", "2026-04-01"]],
    ],
)
def test_a_title_that_changes_no_figure_is_ignored(above):
    assert given([*above, [], *JOB]) == dict(JOB)


@pytest.mark.parametrize(
    "title", ["PLC scan time (ms)", "All torques in kgf·m", "Units: imperial", "重力単位系"]
)
def test_a_title_that_mentions_another_unit_is_refused(title):
    assert f"S!A1 says “{title}”" in refusal([[title], *JOB])
    assert f"S!A1 says “{title}”" in refusal([[title], *zip(*JOB, strict=True)])
    assert f"Notes!A1 says “{title}”" in refusal(JOB, Notes=[[title]])
    (_, fault), *_ = job_from_pairs([[title, None], *JOB]).faults
    assert f"row 1 of the range says “{title}”" in str(fault)


def test_a_title_in_a_row_of_its_own_heads_no_column():
    assert "S!D1 says" in refusal([["Dial", _, _, "単位: kgf·m"], *JOB])


def test_a_note_in_a_row_with_numbers_counts_if_it_may_concern_other_rows():
    assert "S!C1 says" in refusal([[STOPS, 6, "※トルクはすべて kgf·m"], [TW, 10]])
    assert "S!C1 says" in refusal([["Rev", 2, "torques in kgf·m"], ["Key", "Value"], [TW, 10]])


def test_any_title_states_the_unit_of_keys_that_are_all_of_its_kind():
    rows = [["Motion"], [STOPS, 6], ["Process torques (kgf·m)"], [TW, 10], [TF, 5]]
    assert given(rows) == {STOPS: 6, TW: 98.0665, TF: 49.03325}


def test_a_row_of_defaults_under_keys_is_no_value():
    assert given([["Key", STOPS, TW], ["Value", 6, 10], ["Default", 8, 0]]) == {STOPS: 6, TW: 10}


def test_beside_the_range_named_job():
    def faults(*sheets):
        return "".join(str(fault) for _, fault in job_from_sheets(sheets, "job.xlsx").faults)

    def form(*rows):
        return Sheet("S", list(rows), names={"job": (0, 0)})

    assert faults(form((STOPS, 6, 8, 9))) == ""
    assert "S!D1 says" in faults(form((TW, 10, _, "this is in kgf·m")))
    assert "S!C2" in faults(form(("Key", "Small", "Large"), (J, 4, 6)))
    parts = Sheet("P", [tuple(PARTS), ("point", 3, 300)])
    assert "P!B2" in faults(form(*part(1, 7, 100).items()), parts)


def test_keys_across_a_row_with_labels_gaps_and_a_table_below():
    rows = [
        ["Key", "name", _, STOPS, TW, _, "limiter.bore"],
        ["Item", "名称", _, "割出数", "仕事", _, "軸穴"],
        ["Value", "Dial", _, 6, 10, _, "keyed"],
        ["Default", _, _, 8, 0],
        ["Unit", "-", _, "-", "kgf·m", _, "-"],
        [],
        [_, "Calculation", _, "Plate", "Jigs"],
        [_, _, _, 30.8, 18],
    ]
    assert given(rows) == {"name": "Dial", STOPS: 6, TW: 98.0665, "limiter.bore": "keyed"}


@pytest.mark.parametrize(
    ("rows", "said"),
    [
        *(
            ([[J, 3, each]], "S!C1 says")
            for each in ("→4.2", "4.2に変更", "×2", "×4個", "～6", "/3")
        ),
        ([["motion.curve", "MS", "→MT"]], "S!C1 says"),
        ([PARTS, ["point", 3, 300, "×8"]], "S!D2 says"),
        (
            [[*PARTS, "個数"], ["point", 3, 300, 8]],
            "S!D2: “8” has no key over its column. Put a key in cell D1",
        ),
        ([["Key", "Value", "備考"], [STOPS, 6], [TF, _, 49]], "S!C3"),
        ([[STOPS, 6], [MASS, 70], [TF, "-", 10]], "S!C3"),
        ([["トルク (kgf·m)", TF, 5], ["〃", TW, 10]], "S!A1 says"),
        ([PARTS, ["point", "3000 g", 300], ["point", 2000, 300]], "S!B2 says"),
        ([[TF, 5, "kgf·m"], [TW, 10, "same"]], "S!C1 says"),
        ([["duty.ambient_c", 104, "F"]], "S!C1 says"),
        ([["motion.cam_rpm", 1, "per second"]], "S!B1"),
    ],
)
def test_what_may_change_a_value_is_refused(rows, said):
    assert said in refusal(rows)


def test_a_sheets_name_is_a_note():
    assert "may be in kgf-m" in refusal([], **{"Torques in kgf-m": [[TW, 10]]})


def test_revisions_as_a_drawing_keeps_them():
    rows = [[STOPS, struck_cell(6), 8], [MOVE, 0.5, "0.4→0.5"], [*map(struck_cell, (TW, 10))]]
    rows += [[], ["改訂履歴"], ["A", "初版"], ["B", 2], ["Results"], ["Ti", 123.4, "N·m"]]
    assert given(rows) == {STOPS: 8, MOVE: 0.5}


def test_a_heading_on_another_sheet_is_about_that_sheets_numbers():
    assert given(JOB, Test=[["Measured torque (kgf·m)"], [3], [4]]) == dict(JOB)


@pytest.mark.parametrize("empty", ["-", "－", "—", "N/A", "n/a"])
def test_a_dash_is_empty(empty):
    assert given([*JOB, [TW, empty, "N·m"], ["limiter.model", empty]]) == dict(JOB)


def test_a_ditto_mark_repeats_only_a_like_key():
    assert given([[TF, 5, "kgf·m"], [TW, "〃", "〃"]]) == {TF: 49.03325, TW: 49.03325}
    assert "S!B2" in refusal([[MASS, 5], [TW, "〃"]])
    assert "S!B2" in refusal([[TF, 5, "kgf·m"], [TW, "〃"]])


@pytest.mark.parametrize(
    ("label", "key"),
    [
        *((each, "load.gd2_kgfm2") for each in ("慣性モーメント J", "Inertia (kg·m²)")),
        ("テーブル半径", "load.parts.1.diameter_mm"),
        ("Pitch circle diameter", "load.parts.1.offset_mm"),
    ],
)
def test_a_label_that_names_another_quantity_is_refused(label, key):
    assert f"S!A1 says “{label}”" in refusal([[label, key, 400]])


def test_a_remark_mark_before_a_keys_label_is_refused():
    assert "S!A2: This row begins with #" in refusal([["Stops", STOPS, 8], ["# old", TW, 5]])


def test_a_copy_of_the_job_that_differs_is_refused():
    copy = [*JOB, ["gearing.ratio", 2]]
    assert "two jobs, at S!B1 and B!B1" in refusal(JOB, B=copy)
    assert "two jobs, at S!B1 and S!B7" in refusal([*JOB, [], *copy])
    assert given(JOB, Summary=JOB[:2]) == dict(JOB)


def part(number, mass, offset):
    values = {"shape": "point", "mass_kg": mass, "offset_mm": offset}
    return {f"load.parts.{number}.{name}": value for name, value in values.items()}


def test_a_table_with_a_row_for_each_part():
    table = [
        ["No.", *PARTS, "備考"],
        [_, _, "g", "cm"],
        [_, "治具部"],
        [1, "point", 3000, 30, "jig"],
        ["# 2", "point", 9000, 30],
        [],
        [3, "〃", 2000, "〃"],
        ["合計", _, 5000],
    ]
    expected = dict(JOB) | part(1, 3, 300) | part(2, 2, 300)
    assert given(JOB, Parts=table) == expected
    assert given([*JOB, [], *table]) == given([*table, [], ["Job"], *JOB]) == expected
    beside = [[*(JOB[n] if n < len(JOB) else (_, _)), _, *row] for n, row in enumerate(table)]
    assert given(beside) == expected


def test_a_parts_field_needs_no_prefix_beside_one_that_has_it():
    table = [[*PARTS, "Count"], ["point", 3, 300, 8]]
    assert given(table) == part(1, 3, 300) | {"load.parts.1.count": 8}


def test_a_tables_parts_follow_those_that_have_numbers():
    numbered = [list(each) for each in part(1, 7, 100).items()]
    assert given([PARTS, ["point", 3, 300]], T=numbered) == part(1, 7, 100) | part(2, 3, 300)


@pytest.mark.parametrize(
    ("rows", "place"),
    [
        ([PARTS, ["point", "three", 300]], "P!B2"),
        ([PARTS, ["point", 3, 300], ["point", "three"]], "P!B3"),
        ([PARTS, ["point", 3, 300, 8]], "P!D2"),
        ([[*PARTS, "load.parts.cuont"], ["point", 3, 300, 8]], "P!D1"),
    ],
)
def test_no_cell_of_a_parts_table_is_lost(rows, place):
    assert place in refusal(JOB, P=rows)


def test_what_was_read_and_what_was_not():
    rows = [["Dial"], ["Key", "Value", "Unit", "Default"], [STOPS, "8", _, 6], [TF, 5, "kgf·m"]]
    record = read([*rows, [f"# {TW}", 3]], Calc=[[1, 2]], Empty=[]).record
    assert [(each.key, str(each.place), each.value, each.typed) for each in record.inputs] == [
        (STOPS, "S!B3", 8, ""),
        (TF, "S!B4", 49.03325, "5 kgf·m"),
    ]
    assert str(record.ignored_line()) == "Not read: “S” row 1, 5; “S” column D; the sheet “Calc”."


HEADER = ["model", "stops", "index_angle_deg", "cam_rpm", "dynamic_torque_nm", "rated_torque_nm"]
FOUR, SIX = ["11D", 4, 120, 100, 600, 900], ["11D", 6, 120, 100, 280, 420]


@pytest.fixture
def rated(tmp_path):
    """Sizes the six-station dial on an 11D with a catalog of these sheets."""

    def rated(rows, **others):
        book = openpyxl.Workbook()
        book.remove(book.active)
        about = [["name", "Mine"], ["version", 1]]
        for name, each in ({"about": about, "indexer_ratings": rows} | others).items():
            sheet = book.create_sheet(name)
            for row in each:
                sheet.append(row)
        book.save(tmp_path / "mine.xlsx")
        job = varied(DIAL, indexer={"model": "11D"})
        return indexdrive.size(job, catalogs=[tmp_path / "mine.xlsx"], quick=True)

    return rated


@pytest.mark.parametrize(
    "rows",
    [
        [HEADER, FOUR, [], HEADER, SIX],
        [HEADER, FOUR, ["〃", 6, "〃", "同上", 280, 420]],
        [[*HEADER, "cam_friction_nm"], [*FOUR, "N/A"], [*SIX, "-"]],
    ],
)
def test_a_catalog_as_people_keep_it(rated, rows):
    assert rated(rows).values["T_dynamic"].value == 280


def test_a_catalogs_row_that_begins_with_a_remark_mark_is_not_read(rated):
    old = ["# 廃止", "11D", 6, 120, 90, 800, 900]
    result = rated([["# status", *HEADER], [_, *SIX], old])
    assert result.values["T_dynamic"].value == 280
    assert "mine.xlsx: “indexer_ratings” row 3" in str(result.read_from.ignored_line())


@pytest.mark.parametrize(
    ("rows", "others", "said"),
    [
        ([HEADER, FOUR, [*HEADER[:4], *HEADER[:3:-1]], SIX], {}, "indexer_ratings!E3"),
        ([HEADER, [*SIX, _, 5]], {}, "cell H2"),
        ([HEADER, SIX], {"Read me": [["All torques are in in·lbf."]]}, "Read me!A1"),
        ([HEADER, SIX], {"about": [["name", "A"], ["version", 1], ["Units", "kgf·m"]]}, "about!A3"),
        ([HEADER], {"indexer_ratings (revision B)": [HEADER, SIX]}, "revision B"),
        ([HEADER], {"Notes": [HEADER, SIX]}, "“Notes” is unknown"),
    ],
)
def test_what_could_change_a_rating_is_refused(rated, rows, others, said):
    with pytest.raises(InputError, match=said):
        rated(rows, **others)


def test_a_unit_over_only_the_first_of_two_ratings_is_refused(rated):
    with pytest.raises(InputError, match=r"F3: rated_torque_nm has no unit.*E1 says"):
        rated([[_, _, _, _, "トルク kgf·m"], HEADER, SIX])


@pytest.mark.parametrize("note", ["※上記の値に 0.8 を掛けること", "表の値 ×10", "Multiply by 0.8."])
def test_a_note_that_scales_the_ratings_is_refused(rated, note):
    with pytest.raises(InputError, match="A4 says"):
        rated([HEADER, SIX, [], [note]])


def test_a_rating_that_is_marked_as_deleted_is_refused(rated):
    with pytest.raises(InputError, match="G2 says “廃止”"):
        rated([[*HEADER, "備考"], [*SIX, "廃止"]])


def test_an_empty_condition_under_a_filled_one_is_pointed_out(rated):
    result = rated([HEADER, FOUR, ["11D", _, 120, 50, 700, 900], SIX])
    assert any("indexer_ratings!B3 is empty" in str(each) for each in result.warnings)

"""Remarks that change a value, and the like remarks and columns that do not."""

import pytest

from engine.test_sheet_roles import MASS, PARTS, STOPS, TF, TW, J, given, refusal
from indexdrive.files.sheets.struck import struck_cell as struck

_ = None


@pytest.mark.parametrize(
    "remark",
    ["⇒ 80 kg", "70 -> 80", "８０に変更", "70→80に変更", "changed to 80", "→ 70 lb", "(×8)"],
)
def test_a_remark_that_gives_another_figure_is_refused(remark):
    assert "S!D1 says" in refusal([[MASS, 70, "kg", remark]])


@pytest.mark.parametrize(
    "remark",
    ["60→70.0", "60→70に変更", "→ 154.3 lb", "0.5s→90rpm", "Rev.1→2", "4/1に変更", "# →80"],
)
def test_a_remark_that_agrees_or_is_about_something_else_is_ignored(remark):
    assert given([[MASS, 70, "kg", remark]]) == {MASS: 70}


def test_a_remark_may_repeat_a_choice_in_the_other_language():
    assert given([["motion.curve", "変形台形", "MS→MT"]]) == {"motion.curve": "MT"}
    assert "S!C1 says" in refusal([["indexer.model", "8D", "→11D"]])


def test_a_factor_beside_a_part_must_be_its_count():
    mass, count = "load.parts.1.mass_kg", "load.parts.1.count"
    assert given([[mass, 3, "×8"], [count, 8]]) == {mass: 3, count: 8}
    assert "S!C1" in refusal([[mass, 3, "×8"], [count, 6]])
    assert given([[*PARTS, "count", "備考"], ["point", 3, 300, 8, "×8"]])[count] == 8


def test_a_limit_or_a_default_beside_an_empty_key_is_no_value():
    header = ["Key", "Value", "Max"]
    assert given([header, [STOPS, 8, 48], [TF, _, 1000]]) == {STOPS: 8}
    assert "S!C3" in refusal([header, [STOPS, 8], [TF, _, 49]])
    factor = ["limiter.service_factor", _, 1.75]
    assert given([["Key", "Value", "Default"], [STOPS, 8], factor]) == {STOPS: 8}


def test_only_the_next_cell_replaces_a_struck_number():
    assert given([[J, 4.2, struck(3)]]) == {J: 4.2}
    assert "S!B1" in refusal([[J, struck(3), _, 12]])
    assert "S!B3" in refusal([["Key", "Value", "Max"], [STOPS, 8, 48], [TF, struck(5), 1000]])


def test_a_quotation_mark_is_a_ditto_or_an_inch():
    overhang, unbalance = "load.overhang_mm", "load.unbalance_mm"
    assert given([[overhang, 30], [unbalance, '"']])[unbalance] == 30
    assert given([[TF, 5, "kgf·m"], [TW, 1, '"']])[TW] == 9.80665
    assert given([[MASS, 5, "lb"], [overhang, 2, '"']])[overhang] == 50.8
    assert "S!B2" in refusal([[overhang, 30, "mm"], [unbalance, 20, '"']])


def test_foot_pounds():
    assert given([[TF, 10, "foot pounds"]])[TF] == pytest.approx(13.55818)


@pytest.mark.parametrize("word", ["livre-pied", "kfgm", "(mmm)", "千"])
def test_an_unknown_word_in_the_place_of_a_unit_is_refused(word):
    assert f"S!C2 says “{word}”" in refusal([[STOPS, 8], [TF, 5, word]])
    assert f"S!C2 says “{word}”" in refusal([[STOPS, TF], [8, 5, word]])
    assert given([["Key", "Value", "Remarks"], [TF, 5, word]]) == {TF: 5}
    assert given([[TF, "5 N·m", word]]) == {TF: 5}


@pytest.mark.parametrize("word", ["measured", "approx.", "Sato", "h7", "TBD", "実測", "from CAD"])
def test_a_remark_in_the_place_of_a_unit_is_ignored(word):
    assert given([[TF, 5, word]]) == {TF: 5}


def test_any_word_in_a_column_of_remarks_is_a_remark():
    assert given([[TF, 5, "seals"], [J, 4.2, "from CAD"]]) == {TF: 5, J: 4.2}


NAMED = ["load.parts.name", *PARTS]
COUNTED = [*NAMED, "load.parts.count"]


@pytest.mark.parametrize(
    ("rows", "said"),
    [
        ([NAMED, ["Jig ×8", "point", 3, 300]], "S!A2 says “Jig ×8”"),
        ([["load.parts.1.name", "治具 8個"], ["load.parts.1.mass_kg", 3]], "S!B1 says"),
        ([[_, _, "合計質量"], COUNTED, ["Jig", "point", 24, 300, 8]], "S!C1 says “合計質量”"),
        ([[*COUNTED, "備考"], ["Old", "point", 2, 300, 8, "削除"]], "S!F2 says “削除”"),
        ([[TW, 49, "N·m", "deleted"]], "S!D1 says “deleted”"),
        ([[MASS, 70, "1個あたり"]], "S!C1 says"),
        ([["load.parts.1.mass_kg", 3, "kg", "each"]], "S!D1 says"),
        ([[J, 4.2], [], ["Multiply all values by 0.8"]], "S!A3 says"),
    ],
)
def test_words_that_could_change_a_figure_are_refused(rows, said):
    assert said in refusal(rows)


@pytest.mark.parametrize(
    "rows",
    [
        [COUNTED, ["Jig ×8", "point", 3, 300, 8]],
        [COUNTED, ["Jigs ×8", "point", 24, 300, 1]],
        [NAMED, ["Plate 300 × 20", "point", 3, 300]],
        [[_, _, "合計質量"], NAMED, ["Jig", "point", 24, 300]],
        [["Total mass", MASS, 70]],
        [["load.parts.1.mass_kg", 3, "each"], ["load.parts.1.count", 8]],
        [[TF, 0, "不要"], [J, 4.2, "GD² を 4 で割った値"]],
    ],
)
def test_words_that_agree_with_the_figures_are_ignored(rows):
    assert given(rows)


def test_parts_that_go_on_without_their_header_are_refused():
    assert "More!B1" in refusal([NAMED, ["Jig", "point", 3, 300]], More=[["Pin", "point", 2, 300]])


def test_a_calculation_beside_the_job_keeps_its_unit_to_itself():
    down = [[_, _, _, "Plate", 30.8], [_, _, _, "Torque (kgf·m)", 5], [STOPS, 8], [TW, 49]]
    across = [["Customer", _, STOPS, TW], ["ACME", _, 8, 49], ["Date"], ["2026-04-01"]]
    across += [["Calculation", _, "Torque (kgf·m)"], [_, _, 5]]
    assert given(down) == given(across) == {STOPS: 8, TW: 49}


def test_a_row_of_examples_is_no_value_for_any_group_of_keys():
    rows = [["Key", STOPS, TW, _, J, MASS], ["Value", 8, 49, _, _, 70], ["Example", 1, 1, _, 1, 1]]
    assert given(rows) == {STOPS: 8, TW: 49, MASS: 70}


def test_a_remark_beside_an_empty_model_is_no_model():
    rows = [["motion.curve", "MS", "see drawing 12"], ["limiter.model", _, "ask"], [STOPS, 8]]
    assert given(rows) == {"motion.curve": "MS", STOPS: 8}


def test_a_column_of_remarks_may_hold_what_looks_like_a_value():
    rows = [["name", "Dial", "R65 before"], [STOPS, 8, "8 stations"], [J, 4.2, "from CAD"]]
    rows += [["reducer.ratio", 20, "8 stations"], ["indexer.model", "11D", "A-123"]]
    assert given(rows) == {key: value for key, value, _ in rows}
    assert "S!C6" in refusal([*rows, [TF, 49, "60 N·m"]])
    assert "S!C1" in refusal([["indexer.model", "11D", "14D"]])


def test_a_workbook_of_another_kind_is_refused_once():
    fields = ["diameter_mm", "length_mm", "mass_kg", "radial_n", "thrust_n", "max_rpm"]
    assert refusal([fields, [1] * 6]).startswith("job.xlsx holds no job")


def test_the_first_column_names_the_first_case():
    rows = [["Key", "Light", "Heavy"], [_, "-", "-"], [STOPS, 8], [J, 4.2, 6.1]]
    job = given(rows)
    assert (job["name"], job["cases.1.name"]) == ("Light", "Heavy")
    assert given([*rows, ["name", "Dial"]])["name"] == "Dial"
    assert "name" not in given([["Key", "Value", "Heavy"], *rows[2:]])

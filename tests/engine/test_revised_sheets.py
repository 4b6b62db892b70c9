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

import math
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl.utils.formulas import FORMULAE

from examples_of_functions import expected, first_cell
from indexdrive_excel import CellError, call
from indexdrive_excel.functions.table import EXPLAINERS, FUNCTIONS, NAMES
from indexdrive_excel.functions.wording import argument_help, function_help, signature
from jobs import EXAMPLES, sized


def error(name, *cells):
    with pytest.raises(CellError) as caught:
        call(name, *cells)
    return caught.value.code


@pytest.mark.parametrize("name", NAMES)
def test_each_name_gives_its_example(name):
    assert first_cell(call(name, *NAMES[name].example.cells)) == expected(NAMES[name])


def test_no_name_but_td1_is_an_address_or_a_built_in():
    address = re.compile(r"[A-Z]{1,3}\d+|R\d*(C\d*)?|C\d*")
    assert [name for name in NAMES if address.fullmatch(name)] == ["TD1"]
    assert not NAMES.keys() & FORMULAE
    # Excel's newer functions, which openpyxl does not list, have dots but no underscore.
    assert [name for name in NAMES if "_" not in name] == ["TCE", "TD1"]


@pytest.mark.parametrize("lang", ["en", "ja"])
def test_help_fits_the_function_wizard(lang):
    for function in FUNCTIONS.values():
        texts = [argument_help(each, lang) for each in function.arguments]
        assert max(map(len, [function_help(function, lang), signature(function), *texts])) <= 255
        optional = [each.is_optional for each in function.arguments]
        assert optional == sorted(optional)


@pytest.mark.parametrize(
    ("cells", "working"),
    [
        (("INDEX_ND", 80, 6, 120), "360 × 80 × 1.76/(6 × 120/1) = 70.38 rpm"),
        (("J_POINT", 3, 200, 6), "count × mass_kg × (offset_mm/1000)² = 6 × 3 × (200/1000)²"),
        (("J_BLOCK", 400, 300, 20, 7850), "= 18.84 × ((400/1000)² + (300/1000)²)/12"),
        (("MEAN_RPM", [1, 3], [100, 200]), "Σ(times × abs(rpms))/Σ(times) = 175 rpm"),
        # Slipping ends before the torque is full, so formula 13 applies.
        (("ENGAGE_TIME", 0.0001, 100, 9.4, 1.5, 0.04, 0.075), "ta + √(j × rpm/9.55 × 2"),
    ],
)
def test_the_working_shows_the_formula_that_was_used(cells, working):
    assert working in call("DRIVE_WHY", *cells)


def test_typed_units_and_names():
    assert call("TCE", "5 kgf·m", 1) == pytest.approx(49.03325)
    assert call("MOTOR_TORQUE", "750 W", "1450 r/min") == pytest.approx(9550 * 0.75 / 1450)
    assert call("SCREW_TW", 1000, 2000, 0.1, 10, "90%") == pytest.approx(2.122, abs=5e-4)
    assert call("REDUCER_F", " ｒ６５ ", "8 h", 360, "15%", "20℃", "WHEEL") == pytest.approx(1.5)
    assert call("BORE_CODE", "８ｔｆ－４０ｂ", "φ45", " Keyed") == "08TF-45K14J"
    assert call("LIMITER_DATA", "7tf-40b", " MIN ") == 120
    assert call("LIMITER_SIZE", "TF", "31.8 kgf·m") == "7TF-40B"


@pytest.mark.parametrize("empty", [None, "", "  ", "\u3000"])
def test_an_empty_cell_is_a_default_or_an_error(empty):
    assert call("TD_1", 17.3, 26.4, 0.118, empty) == pytest.approx(810.6, abs=0.05)
    assert error("TD_1", 17.3, empty, 0.118) == "#VALUE!"


@pytest.mark.parametrize(
    ("code", "name", "cells"),
    [
        ("#VALUE!", "TCE", (True, 1.5)),
        ("#VALUE!", "TCE", ("49 kg", 1.5)),
        ("#VALUE!", "TCE", ("forty", 1.5)),
        ("#VALUE!", "TCE", (49,)),
        ("#VALUE!", "TCE", (49, 1.5, 2)),
        ("#VALUE!", "INDEX_TI", (1, 80, 6, 120, "XX")),
        ("#VALUE!", "LIMITER_DATA", ("7TF-41B", "max")),
        ("#VALUE!", "LIMITER_SIZE", ("LM", "100 N·m")),
        ("#VALUE!", "LIMITER_SIZE", ("TC", 100, None, None, 500)),
        ("#VALUE!", "BORE_INFO", ("8TF-40B", "key_mm")),
        ("#VALUE!", "REDUCER_F", ("R65", 8, 0, 0.5, 20)),
        ("#NUM!", "TCE", (-49, 1.5)),
        ("#NUM!", "TCE", (math.nan, 1.5)),
        ("#NUM!", "TD_1", (17.3, 26.4, 0)),
        ("#NUM!", "INDEX_TI", (1, 80, 2.6, 120)),
        ("#NUM!", "TF_SIZE", (312, None, 45.5)),
        ("#NUM!", "J_DISC", (500, 20, 7.85)),
        ("#NUM!", "J_DISC", (500, 20, 7850, 500)),
        ("#NUM!", "SCREW_TW", (1000, 2000, 0.1, 10, 90)),
        ("#NUM!", "ENGAGE_WORK", (0.025, 1750, 9.4, 9.4)),
        ("#NUM!", "GEARMOTOR_DATA", (0.75, 0.005, 30, 10, 10, "service_factor")),
        ("#NUM!", "GEARMOTOR_DATA", (0.75, 0.03, 30, 90, 10, "service_factor")),
        ("#NUM!", "REDUCER_F", ("R65", 8, 0, 50, 60)),
        ("#NUM!", "REDUCER_DATA", ("R65", 10, 1900, "t2n")),
        ("#NUM!", "REVERSE_EFFICIENCY", (50,)),
        ("#N/A", "TF_SIZE", (5001,)),
        ("#N/A", "TF_SIZE", (312, 5000)),
        ("#N/A", "BORE_CODE", ("8TF-40B", 99)),
        ("#N/A", "BORE_INFO", ("08TF-45H7", "key_mm")),
        ("#N/A", "REDUCER_SIZE", (500, 80, 20, "11D")),
        ("#N/A", "REDUCER_SIZE", (10, 80, 20, "P50")),
        ("#NAME?", "TCF", (49, 1.5)),
        ("#DIV/0!", "TCE", ("x", "#DIV/0!")),
        ("#N/A", "TD_1", (17.3, 26.4, 0.118, -2146826246)),
        ("#SPILL!", "TCE", (-2146826243, 1.5)),
        ("#REF!", "MEAN_RPM", ([1, 2], [100, "#REF!"])),
    ],
)
def test_failures_are_error_values_that_drive_why_explains(code, name, cells):
    assert error(name, *cells) == code
    english, japanese = (call(each.name, name, *cells) for each in EXPLAINERS)
    assert english.startswith(f"{code} ") and japanese.startswith(f"{code} ")
    assert re.search("[ぁ-ん]", japanese) and len(english) > len(code) + 15


def test_drive_why_shows_the_working(monkeypatch):
    assert call("DRIVE_WHY", "tce", 49, 1.5).startswith("tc × f = 49 × 1.5 = 73.5 N·m [Sankyo")
    assert "18TF-500B" in call("DRIVE_WHY", "TF_SIZE", 5500)
    assert "Confirm it with the maker" in call("DRIVE_WHY", "BORE_CODE", "8TF", 42)
    assert call("BORE_INFO", "08TF-42H7", "listed") is False
    assert "estimated" in call("DRIVE_WHY", "REDUCER_DATA", "R80", 20, 1000, "efficiency")
    monkeypatch.setenv("INDEXDRIVE_LANG", "ja")
    assert "三共" in call("DRIVE_WHY", "TCE", 49, 1.5)


def test_ranges_pair_up_as_in_an_array_formula():
    assert call("TCE", [[10], [20]], 1.5) == [[15], [30]]
    assert call("TCE", [10, 20], [1, 2]) == [10, 40]
    assert call("TCE", [[10], [20]], [1, 2]) == [[10], [40]]
    assert call("TCE", [[10], [20]], [[1, 2]]) == [[10, 20], [20, 40]]
    assert call("TCE", [[49]], [[1.5]]) == 73.5
    assert error("TCE", [[10], [20]], [[1], [2], [3]]) == "#VALUE!"
    assert error("TCE", [[1]] * 400, [[1] * 400]) == "#NUM!"


def test_a_bad_cell_spoils_only_its_own_place():
    good, empty, too_much = call("TF_SIZE", [312, None, 9999])
    assert (good, empty.code, too_much.code) == ("7TF-40B", "#VALUE!", "#N/A")


def test_segments_may_leave_whole_rows_empty():
    times, rpms = [[0.3], [3], [0.3], [None]], [[1250], [2500], [1250], [None]]
    assert call("MEAN_RPM", times, rpms) == pytest.approx(2292, abs=0.5)
    assert error("MEAN_RPM", times, [[1250], [None], [1250], [None]]) == "#VALUE!"
    # A cubic mean by hand: (1³ + 2³)/2 = 4.5.
    assert call("MEAN_TORQUE", [1, 1], [9, 9], [1, 2], 3) == pytest.approx(4.5 ** (1 / 3))


def test_the_catalogs_selections():
    assert call("LIMITER_LIST", "TF", 312) == [["7TF-40B"], ["8TF-40B"], ["11TF-35A"], ["14TF-45A"]]
    assert call("REDUCER_SIZE", 88.2, 40, 31.5) == "R65"
    assert call("REDUCER_SIZE", 147.3, 80, 20, "11D") == "R80"
    assert call("REDUCER_DATA", "R48", 31.5, 1000, "actual_ratio") == 30


def test_a_load_at_the_rating_fits_and_one_above_does_not():
    rating = call("LIMITER_DATA", "7TF", "radial_n")
    assert call("TF_SIZE", 312, None, None, rating) == "7TF-40B"
    assert call("TF_SIZE", 312, None, None, rating + 1) == "8TF-40B"


def test_without_fan_or_speed_the_factor_is_the_most_severe():
    duty = ("R80", 8, 0, 100, 40, "worm", False)
    at_speeds = [call("REDUCER_F", *duty, rpm) for rpm in range(100, 1801, 100)]
    assert call("REDUCER_F", *duty) == max(at_speeds) > call("REDUCER_F", *duty[:-1])


@settings(max_examples=400)
@given(
    st.sampled_from(["TF", "TC", "TR", "TNF", "TAF", "TRF", "To"]),
    st.floats(-0.7, 3.8).map(lambda power: 10**power) | st.sampled_from([120, 400, 5000]),
    st.fixed_dictionaries(
        {},
        optional={
            "rpm": st.integers(1, 2000),
            "shaft_mm": st.integers(5, 100),
            "radial_n": st.integers(1, 30000),
            "thrust_n": st.integers(1, 30000),
            "moment_nm": st.integers(1, 1000),
        },
    ),
)
def test_a_sheet_and_a_job_choose_the_same_limiter(series, trip, duty):
    names = ["rpm", "shaft_mm", "radial_n", "thrust_n", "moment_nm"]
    if series in ("TC", "TR"):
        duty = {name: duty[name] for name in names[:2] if name in duty}
    result = sized(
        {"limiter": {"series": series, "trip_torque_nm": trip, "load_factor": 1, **duty}}
    )
    cells = series, trip, *map(duty.get, names)
    if "limiter" not in result.order:
        assert error("LIMITER_SIZE", *cells) == "#N/A"
    elif all(check.allowed is not None for check in result.checks):
        # A job knows the bore's form, and so may pass over a smaller size that does not list it.
        unlisted = [each.model for each in result.alternatives if "not listed" in str(each.reason)]
        assert call("LIMITER_SIZE", *cells) in (result.order["limiter"], *unlisted[:1])


def test_own_catalogs_reach_the_functions(monkeypatch, tmp_path):
    monkeypatch.setenv("INDEXDRIVE_CATALOGS", str(EXAMPLES / "my-catalog.json"))
    job = [["limiter.trip_torque_nm", 312], ["limiter.shaft_mm", 45]]
    assert call("DRIVE_SIZE", job, "order.1.number") == "P-10544"
    monkeypatch.setenv("INDEXDRIVE_CATALOGS", str(tmp_path / "gone.json"))
    assert "gone.json does not exist" in call("DRIVE_WHY", "TF_SIZE", 312)


CELLS = st.one_of(
    st.none(),
    st.booleans(),
    st.floats(),
    st.text(max_size=8),
    st.sampled_from([0, 1, 1e-12, 1e12, "R80", "TF", "LM", [], [[]], [1, [2]], [[1, 2], [3]]]),
)


@pytest.mark.parametrize("function", FUNCTIONS.values(), ids=FUNCTIONS)
@given(changes=st.dictionaries(st.integers(0, 8), CELLS, max_size=3))
def test_any_cells_give_a_finite_answer_or_an_error_value(function, changes):
    cells = dict(enumerate(function.example.cells)) | changes
    try:
        answer = first_cell(call(function.name, *map(cells.get, range(len(function.arguments)))))
    except CellError as failure:
        assert failure.text.render("ja")
    else:
        assert isinstance(answer, str | CellError) or math.isfinite(answer)

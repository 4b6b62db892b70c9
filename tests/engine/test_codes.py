import contextlib

import pytest
from hypothesis import given
from hypothesis import strategies as st

from indexdrive import InputError, bore_code, explain_code
from indexdrive.catalog.store import shipped_catalog
from indexdrive.parts.limiter.rows import ClampFlange, Limiter, ListedBore, ShaftFlange
from indexdrive.parts.reducer.rows import ReducerRatio

CATALOG = shipped_catalog()
DIMENSIONS = ("key_mm", "counterbore_mm", "depth_mm")


def test_every_listed_bore_round_trips():
    for row in CATALOG[ListedBore]:
        info = explain_code(row.code)
        assert (info.kind, info.code, info.details["form"]) == ("bore", row.code, row.form)
        details = {name: info.details.get(name) for name in DIMENSIONS}
        assert bore_code(row.unit, info.details["shaft_mm"], row.form, **details).code == row.code


def test_every_model_reducer_and_flange_round_trips():
    codes = [row.model for row in CATALOG[Limiter]]
    codes += [
        f"{gear.size}-{gear.ratio} R{kind} 9/1"
        for gear in CATALOG[ReducerRatio]
        for kind in ("A", "B", "C", "CB")
    ]
    codes += [f"{row.unit:0>4}-C{row.shaft_mm}0" for row in CATALOG[ShaftFlange]]
    suffixes = {"A": "A000", "B": "B000", "B1": "B100"}
    codes += [f"SF{row.shaft_mm}-{suffixes[row.type]}" for row in CATALOG[ClampFlange]]
    for code in codes:
        assert explain_code(code).code == code


@pytest.mark.parametrize(
    ("code", "details"),
    [
        ("06TR-G202583B0", {"shaft_mm": 20, "counterbore_mm": 25, "depth_mm": 8.3}),
        ("18TF-S809184", {"shaft_mm": 80, "counterbore_mm": 91, "depth_mm": 84}),
        ("06TR-G182209B0", {"depth_mm": 9}),
        ("06TR-G2025146B0", {"counterbore_mm": 25, "depth_mm": 14.6}),
        ("18TF-S7011078", {"counterbore_mm": 110, "depth_mm": 78}),
        ("18TF-S7510570", {"shaft_mm": 75, "counterbore_mm": 105, "depth_mm": 70}),
        ("06TR-G2530146B0", {"counterbore_mm": 30, "depth_mm": 14.6}),
        ("06TF-20K7J", {"form": "keyed", "key_mm": 7, "key_depth_mm": 3.3}),
        ("06TF-20H7", {"form": "straight"}),
        ("11TC-40K12JM102", {"form": "keyed_setscrew", "set_screw_mm": 10, "set_screws": 2}),
        ("05TF-14K5JM64", {"set_screw_mm": 6, "set_screws": 4}),
        ("06TC-S162023A0", {"form": "S", "clamp_flange": "SF16-A000", "clamp_torque_nm": 35}),
        ("07TF-S202515B0", {"clamp_flange": "SF20-B000", "clamp_torque_nm": 141}),
        ("06TC-C200", {"shaft_mm": 20, "torque_nm": 141}),
        ("07TRF-20H7", {"unit": "7TRF"}),
        ("R65-5 RCB 9/1", {"actual_ratio": 5.2, "clutch_brake": "CB", "mounting": 9}),
        ("4LM-15C", {"trip_max_n": 15}),
    ],
)
def test_meaning(code, details):
    found = explain_code(code).details
    assert {name: found[name] for name in details} == details


@pytest.mark.parametrize(
    ("typed", "code"),
    [
        ("06 TF - S 16 20 15 B O", "06TF-S162015B0"),
        ("8tf-45k 14j", "08TF-45K14J"),
        ("０８ＴＦー４５Ｋ１４Ｊ", "08TF-45K14J"),
        ("7TF—40B", "7TF-40B"),
        ("07TF-40B", "7TF-40B"),
        ("7trf5b", "7TRF-5B"),
        ("8TO - 20L", "8To-20L"),
        ("06TC-C 20 O", "06TC-C200"),
        ("06TC-S162023AO", "06TC-S162023A0"),
        ("SF 20 -BOOO", "SF20-B000"),
        ("R65 40 RCB 9 / 1", "R65-40 RCB 9/1"),
        ("r125-31.5ra3/1", "R125-31.5 RA 3/1"),
    ],
)
def test_read_as_printed_or_typed(typed, code):
    assert explain_code(typed).code == code


@pytest.mark.parametrize(
    ("code", "listed"),
    [
        ("06TC-20K6JM52", True),
        ("06TC-S162023A0", True),
        ("06TC-20K6JM62", False),
        ("08TF-S303542A0", False),
        ("06TC-20H7M52", False),
        ("14TC-S508035A0", False),
        ("08TF-42H7", False),
        ("07TNF-S303535", False),
    ],
)
def test_codes_to_confirm_are_marked(code, listed):
    info = explain_code(code)
    assert info.listed is listed
    assert any("Confirm" in str(each) for each in info.warnings) is not listed


@pytest.mark.parametrize(
    ("code", "message"),
    [
        ("08TF-55H7", "30 to 50 mm"),
        ("08TF-45K7J", "key width of 14"),
        ("08TF-45H8", "no model, bore or flange"),
        ("08TF-45K14JM72", "not 2 × M7"),
        ("08TF-45K14JM80", "not 0 × M8"),
        ("08TNF-S363544", "misprint in the catalog for 08TNF-S303544"),
        ("08TF-S403540", "between 40 and 80"),
        ("06TR-G222683B0", "30 mm deep, not 26 by 83"),
        ("08TF-S3035100", "is written 08TF-S303510"),
        ("08To-30H7", "no bore codes for 8To"),
        ("08TF-C300", "no shaft flange"),
        ("06TC-C220", "16, 20, 25"),
        ("9TF-40B", "Limiter size"),
        ("7TF-45B", "7TF-40B"),
        ("R90-20 RA 3/1", "R80"),
        ("R48-40 RA 3/1", "10, 20, 30, 50"),
        ("R80-20 LA 3/1", "right-hand"),
        ("R80-20 RX 3/1", "no reducer code"),
        ("SF21-B000", "not 21"),
        ("SF30-B200", "ask the maker"),
        ("", "no order code"),
    ],
)
def test_invalid_codes(code, message):
    with pytest.raises(InputError, match=message):
        explain_code(code)


@pytest.mark.parametrize(
    ("arguments", "details", "code"),
    [
        (("6TF", 20, "keyed"), {}, "06TF-20K6J"),
        (("6TF", 25, "keyed"), {}, "06TF-25K8J"),
        (("7TF", 30, "keyed"), {}, "07TF-30K8J"),
        (("7TF", 30, "keyed"), {"key_mm": 10}, "07TF-30K10J"),
        (("7TF", 22, "keyed"), {}, "07TF-22K7J"),
        (("14TF", 60, "keyed"), {}, "14TF-60K15J"),
        (("18TF", 60, "keyed"), {}, "18TF-60K18J"),
        (("6TF", 19, "keyed"), {}, "06TF-19K6J"),
        (("5TF", 14, "keyed"), {}, "05TF-14K5JM64"),
        (("6TF", 20, "keyed_setscrew"), {"key_mm": 7}, "06TF-20K7JM52"),
        (("14TC", 50, "keyed_setscrew"), {}, "14TC-50K14JM122"),
        (("8TF", 45, "keyed_setscrew"), {"set_screw_mm": 8}, "08TF-45K14JM82"),
        (("14TF", 50, "S"), {}, "14TF-S505749"),
        (("14TF", 50, "S"), {"counterbore_mm": 80}, "14TF-S508058"),
        (("8TF", 42, "G"), {"depth_mm": 40}, "08TF-G424840"),
        (("6TC", 16, "S"), {"clamp": "A0"}, "06TC-S162023A0"),
        (("7TF-40B", 30), {}, "07TF-30H7"),
    ],
)
def test_bore_choice(arguments, details, code):
    assert bore_code(*arguments, **details).code == code


@pytest.mark.parametrize(
    ("arguments", "details", "message"),
    [
        (("7TF", 45), {}, "20 to 40 mm"),
        (("7TF", 25.4), {}, "whole number"),
        (("7TF", 30, "S"), {"key_mm": 8}, "key_mm has no effect"),
        (("7TF", 30, "S"), {"clamp": "B0"}, "clamp suffix is A0"),
        (("7TF", 30, "S"), {"depth_mm": 8.3}, "cannot state a depth"),
        (("7TF", 27, "S"), {}, "no taper ring"),
        (("7TC", 30, "G"), {}, "lists no G bore"),
        (("4TF", 10, "S"), {}, "no stepped bore"),
    ],
)
def test_bore_refusals(arguments, details, message):
    with pytest.raises(InputError, match=message):
        bore_code(*arguments, **details)


def test_every_bore_that_is_written_reads_back_the_same():
    written = 0
    for unit in {row.unit for row in CATALOG[ListedBore]}:
        for shaft in range(10, 91):
            for form in ("straight", "keyed", "keyed_setscrew", "S", "G", "S_tapped", "G_tapped"):
                try:
                    info = bore_code(unit, shaft, form)
                except InputError:
                    continue
                written += 1
                assert explain_code(info.code) == info
    assert written > 725


@given(
    st.sampled_from([row.code for row in CATALOG[ListedBore]] + ["R80-20 RCB 3/1", "SF20-B000"]),
    st.integers(0, 16),
    st.integers(0, 2),
    st.text("0123456789SGKJMBHAOCR-/. ²٣", max_size=3) | st.text(max_size=2),
)
def test_a_damaged_code_is_refused_or_means_one_thing(code, at, cut, inserted):
    with contextlib.suppress(InputError):
        info = explain_code(code[:at] + inserted + code[at + cut :])
        assert explain_code(info.code) == info


@pytest.mark.parametrize("code", ["14TC-S508035A0", "08TF-S405019B0"])
def test_no_clamp_flange_is_named_whose_rings_do_not_fit(code):
    """Tables 4-1 and 4-2 have rings of 50 × 57 and 40 × 45."""
    assert "clamp_flange" not in explain_code(code).details


def test_a_code_kept_as_printed_is_not_said_to_be_changed():
    assert "is taken as 11TAF-S606850" in str(explain_code("11TAF-S606850").warnings[0])

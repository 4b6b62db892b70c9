"""What purchasing, the electrician and the fitter get."""

import csv
import math
import re
from functools import cache

import openpyxl
import pytest

import indexdrive
from indexdrive import InputError
from indexdrive.core.hand_over import Trade
from indexdrive.core.notices import NoticeKind
from indexdrive.parts.limiter.setting import practical_setting
from indexdrive.report.bom import bom_rows, write_bill
from indexdrive.report.report_file import html_report
from indexdrive.report.terminal import result_text
from jobs import BEARING, CLUTCH_BRAKE, example, sized, values, varied
from reports import Page

DIAL = {
    "motion": {"stops": 8, "index_angle_deg": 270, "index_time_s": 0.8, "cycle_time_s": 6},
    "load": {"inertia_kgm2": 6, "mass_kg": 70, "unbalance_mm": 0},
    "indexer": {"model": "11D", "mounting": 1, "cam_friction_nm": 10, **BEARING},
    "reducer": {"size": "R80", "ratio": 20, "mounting": 3, "clutch_brake": "A"},
    "motor": {"supply_hz": 50, "voltage_v": 400, "power_kw": 0.75},
    "limiter": {"model": "7TF-12A", "shaft_mm": 35, "bore": "keyed", "radial_n": 0},
}
DIAL["motion"]["mode"] = "stop_on_dwell"
PULLEYS = {"pitch_mm": 8, "motor_teeth": 24, "worm_teeth": 30}
JOBS = {
    "belt": varied(DIAL, belt=PULLEYS, motor={"brake_torque_nm": 4, "brake_wiring": "dc_side"}),
    "inverter": varied(DIAL, motor={"drive": "inverter", "stop_time_s": 0.09}),
    "clutch": varied(CLUTCH_BRAKE, reducer={"size": "R80"}, limiter={"shaft_mm": 50, "bore": "S"}),
    "gearbox": varied(example("retrofit"), name=None),
}


@cache
def result_of(name):
    return sized(JOBS[name])


def line(result, part):
    (found,) = (each for each in result.bill if each.part == part)
    return f"{found.code} | {found.remarks_in('en')}"


def told(result, trade):
    return " ".join(str(item.text) for item in result.instructions if item.trade is trade)


def test_a_belt_drive_has_one_line_for_each_thing_to_buy():
    assert [each.part for each in result_of("belt").bill] == [
        *("indexer", "motor", "belt", "motor_pulley", "reducer_pulley", "reducer", "limiter"),
        *("trip_switch", "dwell_sensor"),
    ]


def test_the_indexer_is_ordered_with_its_cam_and_the_ratings_that_it_needs():
    result = result_of("belt")
    said = line(result, "indexer")
    assert said.startswith("11D, 8 stops, index angle 270°, curve MS, mounting 1 |")
    needed = 2 * 6.0048 * 5.528 * (math.pi / 4) / result.values["t_index"].value ** 2
    assert float(re.search(r"Dynamic rating: ([\d.]+)", said)[1]) == pytest.approx(needed, 0.01)
    assert "thrust 720 N" in said and "Tx: 10 N·m or less" in said


def test_the_motor_is_ordered_with_its_supply_and_its_brake():
    said = line(result_of("belt"), "motor")
    assert all(words in said for words in ("0.75 kW 4P 400 V 50 Hz", "4 N·m", "DC-side"))
    assert "6P" in line(sized(JOBS["inverter"], motor={"rpm": 940, "power_kw": 1.5}), "motor")


def test_the_belt_is_as_long_as_its_centre_distance_needs():
    """2 × 300 + 8 × 27 + (48/π)²/1200 is 816.2 mm, or 102 teeth."""
    result = sized(JOBS["belt"], belt={"centre_distance_mm": 300})
    assert values(result, "L_belt") == [pytest.approx(816.19, abs=0.01)]
    assert line(result, "belt").startswith("timing belt, S8M, pitch length 816 mm, 102 teeth |")
    assert "0.75 kW at 1450 rpm, peaks of 14.9 N·m" in line(result, "belt")
    assert "assumed" in line(result_of("belt"), "belt") and "assumed" not in line(result, "belt")
    with pytest.raises(InputError, match="more than 69 mm"):
        sized(JOBS["belt"], belt={"centre_distance_mm": 0.3})


def test_an_inverter_comes_with_its_resistor_and_a_coupling():
    result = result_of("inverter")
    assert {"inverter", "resistor", "coupling"} <= {each.part for each in result.bill}
    assert "peaks of 14.9 N·m" in line(result, "coupling")  # 300% of 9550 × 0.75/1450
    assert "400 V class" in line(result, "inverter")
    assert "0.09 s" in told(result, Trade.ELECTRICIAN)


def test_a_clutch_brake_comes_with_its_supply_its_wiring_and_its_upkeep():
    result = result_of("clutch")
    assert line(result, "coil_supply").startswith("DC 24 V, 20 W or more")
    assert "varistor" in told(result, Trade.ELECTRICIAN)
    assert "0.15 to 0.25 mm. At 0.5 mm" in told(result, Trade.MAINTENANCE)


def test_the_limiter_and_its_bore_are_one_order():
    assert line(result_of("belt"), "limiter").startswith("7TF-12A 07TF-35K10J |")
    assert "key of 10 × 8 mm" in line(result_of("belt"), "limiter")
    assert line(result_of("clutch"), "clamp_flange").startswith("SF50-A000 | With 2 taper rings")


@pytest.mark.parametrize(
    ("setting", "highest", "expected"),
    [
        (127.2, 250, 130),
        (127.2, 129, 128),
        (85.66, 120, 86),
        (314, 400, 314),
        (399.96, 399.98, 399),
    ],
)
def test_a_setting_has_no_more_digits_than_a_fitter_can_set(setting, highest, expected):
    assert practical_setting(setting, highest) == expected


def test_the_electrician_gets_the_drives_own_figures():
    result = result_of("belt")
    said = told(result, Trade.ELECTRICIAN)
    signal, standstill = values(result, "theta_signal", "t_standstill")
    assert f"signal {math.floor(signal)}°" in said
    assert standstill <= float(re.search(r"Up to ([\d.]+) s", said)[1]) < 1.01 * standstill


def test_existing_parts_are_not_bought():
    assert [each.part for each in result_of("gearbox").bill] == ["limiter", "trip_switch"]


def test_a_file_has_no_note_among_its_items(tmp_path):
    result = sized(JOBS["belt"], document={"number": "D-17"})
    write_bill(result, tmp_path / "bill.csv", "en")
    rows = list(csv.DictReader((tmp_path / "bill.csv").read_text("utf-8-sig").splitlines()))
    assert [row["Order code"] for row in rows] == [each.code for each in result.bill]
    assert all("D-17" in row["Document"] and row["Quantity"] == "1" for row in rows)
    write_bill(result, tmp_path / "bill.xlsx", "en")
    items, notes = openpyxl.load_workbook(tmp_path / "bill.xlsx")
    assert items.max_row == 1 + len(result.bill) and notes["A1"].value == "Verdict"


NOT_ENGLISH = {"indexdrive", "motion", "max", "tan", "cos", "sin", "rad"}


def english_in(text):
    return set(re.findall(r"(?<![\w.\-])[A-Za-z][a-z]{2,}(?![\w.])", text, re.ASCII)) - {
        "rpm",
        "min",
    }


@pytest.mark.parametrize("name", JOBS)
def test_a_japanese_bill_and_hand_over_are_all_japanese(name):
    result = result_of(name)
    cells = [str(cell) for row in bom_rows(result, "ja") for cell in row]
    assert (
        english_in(" ".join([*cells, *(i.text.render("ja") for i in result.instructions)])) == set()
    )
    symbols = {name for key, value in result.values.items() for name in (key, *value.inputs)}
    assert english_in(result_text(result, "ja")) - symbols - NOT_ENGLISH == set()


@pytest.mark.parametrize(("lang", "word"), [("en", "worm"), ("ja", "ウォーム")])
def test_the_report_of_a_gearbox_never_speaks_of_a_worm(lang, word):
    result = indexdrive.size(JOBS["gearbox"])
    for text in (Page(html_report(result, lang)).text, result_text(result, lang)):
        assert re.findall(f".{{0,30}}{word}.{{0,10}}", text, re.IGNORECASE) == []


def test_a_choice_of_ours_is_not_labelled_as_given():
    shown = sized(example("takt")).to_dict()["values"]
    assert (shown["theta"]["working"], shown["S"]["working"]) == ("Chosen", "given")
    assert shown["P_rated"]["source"] == "chosen: motor.power_kw"


def test_the_electricians_page_repeats_the_hazards():
    result = sized(example("takt"))
    hazards = [str(text) for text in result.warnings if text.kind is NoticeKind.HAZARD]
    page = Page(html_report(result, "en")).text.partition("For the electrician")[2]
    assert hazards and all(text in page.partition("For the fitter")[0] for text in hazards)


def test_the_fitter_is_told_to_support_a_load_that_can_fall():
    load = {"orientation": "horizontal", "unbalance_mm": 10, "overhang_mm": 30}
    assert "support the load" in told(sized(JOBS["belt"], load=load), Trade.FITTER)
    assert "support the load" not in told(result_of("belt"), Trade.FITTER)

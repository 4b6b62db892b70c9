"""One drive must pass in every case."""

import json
import math
import random
import tomllib
from pathlib import Path

import openpyxl
import pytest

import indexdrive
from indexdrive.core.measurement import Measurement
from indexdrive.drive.job_forms import to_toml
from indexdrive.report.bom import bom_rows
from indexdrive.report.fitted_bom import drive_bill
from indexdrive.report.job_workbook import measured_job
from indexdrive.report.report_file import html_report, write_report
from indexdrive.report.terminal import result_text, screen_text
from indexdrive.selection.settled import settled_job
from jobs import check, sized, varied
from random_drives import drive
from reports import Page

DIAL = {
    "name": "Dial",
    "motion": {"stops": 8, "index_time_s": 0.5, "cycle_time_s": 2},
    "load": {"inertia_kgm2": 4, "mass_kg": 70, "unbalance_mm": 0},
    "motor": {"supply_hz": 50},
    "limiter": {"shaft_mm": 35, "bore": "keyed"},
}
HEAVY = {"name": "Heavy", "load": {"inertia_kgm2": 6}}
WEST = {"name": "West", "motor": {"supply_hz": 60}}


def with_cases(job, *cases):
    return sized(job | {"cases": list(cases)})


def saved(result):
    return tomllib.loads(to_toml(settled_job(result, Path(), [], Path())))


def test_each_check_names_the_case_that_governs():
    result = with_cases(DIAL, HEAVY)
    assert [case.name for case in result.cases] == ["Dial", "Heavy"]
    assert result.values["J"].value == 4
    own, heavy = (case.values["Tt"].value for case in result.cases)
    # The limiter's own inertia is a thousandth of the load's.
    assert heavy / own == pytest.approx(1.5, rel=2e-3)
    torque = check(result, "indexer.static_torque")
    assert (torque.case, torque.required) == ("Heavy", heavy)
    assert check(result, "reducer.speed").case == "Dial"


def test_a_maker_is_asked_only_for_the_rating_that_serves_every_case():
    result = with_cases(DIAL, HEAVY)
    asked = [str(each) for each in result.ask_maker if "dynamic" in str(each)]
    needed = 2 * result.cases[1].values["Tt"].value  # with the default service factor
    assert len(asked) == 1 and f"of {math.ceil(needed)} N·m or more" in asked[0]
    assert sum("friction" in str(each) for each in result.ask_maker) == 1


def test_the_usable_settings_suit_every_case():
    result = with_cases(DIAL, HEAVY)
    lowest = result.cases[1].values["Tt"].value / 0.9  # The trip scatters by 10%.
    assert result.values["trip_usable_min"].value == pytest.approx(lowest)


def test_each_supply_gets_its_pulleys_and_the_bill_lists_both():
    result = with_cases(varied(DIAL, motor={"drive": "belt"}), WEST)
    belts = [line for line in result.bill if line.part == "belt"]
    assert [line.cases for line in belts] == [("Dial",), ("West",)]
    assert belts[0].code != belts[1].code
    assert [case.values["t_cycle"].value for case in result.cases] == pytest.approx([2, 2], 0.03)
    rows = bom_rows(result, "en")
    assert [row[2] for row in rows if row[1] == "Belt"] == [line.code for line in belts]
    assert "60 Hz" in next(row[5] for row in rows if row[1] == "Motor")
    again = indexdrive.size(saved(result), quick=True)
    assert (again.bill, again.choices) == (result.bill, {})


def test_the_bill_of_a_model_lists_every_set_of_pulleys():
    result = with_cases(varied(DIAL, motor={"drive": "belt"}), WEST)
    lines = drive_bill(result, [], "en").items
    assert [line.code for line in lines] == [line.code for line in result.bill]


def test_a_case_keeps_the_measured_model_in_a_workbook():
    def measure(request):
        return Measurement(inertia_kgm2=7.0 if request.include_hidden else 3.0, mass_kg=50.0)

    def inertias(job):
        result = indexdrive.size(job, measure=measure, quick=True)
        return result, [case.values["J"].value for case in result.cases]

    job = DIAL | {"load": {"model": "dial.step"}}
    parts = {"name": "Loaded", "load": {"parts": [{"shape": "known", "inertia_kgm2": 1}]}}
    result, found = inertias(job | {"cases": [parts]})
    assert found == inertias(measured_job(result))[1] == [3, 4]
    result, found = inertias(job | {"cases": [{"name": "All", "load": {"include_hidden": True}}]})
    assert found == [3, 7]
    with pytest.raises(indexdrive.InputError, match="share one measurement"):
        measured_job(result)


def test_a_direct_motor_cannot_keep_the_times_on_both_supplies():
    result = with_cases(varied(DIAL, motor={"drive": "direct"}), WEST)
    assert result.verdict == "fail"
    assert any("“West” has another supply" in str(each) for each in result.warnings)


def test_an_inverter_serves_both_supplies():
    result = with_cases(varied(DIAL, motor={"drive": "inverter"}), WEST)
    assert result.verdict != "fail" and "belt" not in result.order


@pytest.mark.parametrize("seed", range(25))
def test_a_drive_fails_just_when_one_of_its_cases_fails_alone(seed):
    job, rng = drive(seed), random.Random(seed)
    load = {"inertia_kgm2": job["load"]["inertia_kgm2"] * rng.choice((0.5, 1.3, 3))}
    result = with_cases(job, {"name": "Other", "load": load})
    pinned = {key: value for key, value in saved(result).items() if key != "cases"}
    alone = [sized(pinned).verdict, sized(pinned, load=load).verdict]
    if result.verdict != "fail":
        assert [case.verdict for case in result.cases] == alone
    elif {"size", "ratio"} <= pinned["reducer"].keys() and "limiter" not in job:
        assert "fail" in alone


def test_a_case_may_give_a_figure_in_another_way_than_the_job():
    case = {"name": "Slow", "load": {"gd2_kgfm2": 20}, "motion": {"dwell_time_s": 2.5}}
    slow = with_cases(DIAL, case).cases[1].values
    assert (slow["J"].value, slow["t_cycle_asked"].value) == (5, 3)


@pytest.mark.parametrize(
    ("case", "said"),
    [
        ({"motion": {"stops": 6}}, r"cases\[1\].motion.stops cannot differ"),
        ({"reducer": {"size": "R80"}}, r"cases\[1\].reducer.size cannot differ"),
        ({"motor": {"power_kw": 1.5}}, r"cases\[1\].motor.power_kw cannot differ"),
        ({"load": {"inertia_kgm2": -1}}, r"cases\[1\].load.inertia_kgm2 must be"),
        ({"load": {"inertia": 1}}, "“inertia” is unknown"),
        ({"motor": {"supply_hz": 55}}, "In the case “Odd”: motor.supply_hz must be 50 or 60"),
        ({"name": "Dial"}, r"cases\[1\].name must differ"),
        ({"motion": {"cycle_time_s": 0.2}}, "In the case “Odd”"),
        ({"belt": {"motor_teeth": 20}}, r"no \[belt\]"),
    ],
)
def test_refusals(case, said):
    with pytest.raises(indexdrive.InputError, match=said):
        with_cases(DIAL, {"name": "Odd"} | case)


def test_a_motor_speed_is_not_carried_over_to_another_supply():
    with pytest.raises(indexdrive.InputError, match=r"Give motor\.rpm in this case too"):
        with_cases(varied(DIAL, motor={"rpm": 1420}), WEST)


@pytest.mark.parametrize("lang", ["en", "ja"])
def test_every_report_shows_the_cases(lang, tmp_path):
    result = with_cases(DIAL, HEAVY, WEST)
    texts = (
        result_text(result, lang),
        screen_text(result, lang),
        Page(html_report(result, lang)).text,
    )
    assert all("Heavy" in text and "West" in text for text in texts)
    as_json = json.loads(json.dumps(result.to_dict(lang)))
    assert [case["values"]["J"]["value"] for case in as_json["cases"]] == [4, 6, 4]
    write_report(result, tmp_path / "report.xlsx", lang)
    rows = [
        row for sheet in openpyxl.load_workbook(tmp_path / "report.xlsx") for row in sheet.values
    ]
    torque = check(result, "indexer.static_torque")
    # Its figure is the case's, and no link to the working of the first case.
    row = next(row for row in rows if row[0] == torque.title.render(lang))
    assert row[2] == pytest.approx(torque.required)


def test_a_job_sheet_has_a_column_for_each_case(tmp_path):
    rows = ["key,Dial,Heavy,West", "motion.stops,8,,", "motion.index_time_s,0.5,,"]
    rows += ["motion.cycle_time_s,2,,", "load.inertia_kgm2,4,6,", "motor.supply_hz,50,,60"]
    (tmp_path / "job.csv").write_text("\n".join(rows), encoding="utf-8")
    result = indexdrive.size(tmp_path / "job.csv", quick=True)
    assert [case.name for case in result.cases[1:]] == ["Heavy", "West"]
    assert [case.values["J"].value for case in result.cases] == [4, 6, 4]

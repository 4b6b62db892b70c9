"""Parts that stand in a model, judged against the dial of the limiter catalog's example."""

import re
from dataclasses import replace

import pytest

from indexdrive.catalog.store import shipped_catalog
from indexdrive.core.errors import InputError
from indexdrive.parts.limiter.rows import LimiterUnit
from indexdrive.report.bom import bom_rows
from indexdrive.report.fitted_bom import billed_drive, fitted_bom_rows
from indexdrive.selection.fitted import Fitted, chosen_part, fitted_result, judge
from jobs import DIAL, example, sized, varied

CATALOG = shipped_catalog()
JOB = varied(
    DIAL,
    indexer={"rated_torque_nm": 420},
    reducer={"input_radial_n": 0, "input_thrust_n": 0},
    limiter={"radial_n": 0},
)
REDUCER, LIMITER = Fitted("reducer", "R80-20 RA 3/1"), Fitted("limiter", "8TF-40B", "08TF-45K14J")


def drive_lines(*arguments):
    return billed_drive(*arguments).lines


@pytest.mark.parametrize(
    ("part", "verdict", "words"),
    [
        (REDUCER, "pass", ""),
        (LIMITER, "pass", ""),
        (Fitted("limiter", "11TF-35A", "11TF-45K14J"), "fail", "pin it in the sizing"),
        (Fitted("reducer", "R65-20 RA 3/1"), "fail", "above the allowed 132.3"),
        (Fitted("reducer", "R100-20 RA 3/1"), "fail", "11D takes R65, R80"),
        (Fitted("reducer", "R80-10 RA 3/1"), "fail", "for ratio 20"),
        (Fitted("reducer", "R80-20 RCB 3/1"), "fail", "type A"),
        (Fitted("reducer", "R80-20 RA 4/1"), "fail", "mounting 3/1"),
        (Fitted("limiter", "8TF-20A", "08TF-45K14J"), "fail", "above the allowed 200"),
        (Fitted("limiter", "8TF-40B", "08TF-40K12J"), "fail", "45 mm shaft"),
        (Fitted("limiter", "8TF-40B"), "fail", "45 mm shaft"),
    ],
)
def test_verdicts(part, verdict, words):
    judgement = judge(sized(JOB), CATALOG, part, [REDUCER, LIMITER])
    assert judgement.verdict == verdict
    assert words in " ".join(map(str, judgement.reasons))


def test_missing_data_is_never_a_pass():
    judgement = judge(sized(JOB, indexer={"rated_torque_nm": None}), CATALOG, LIMITER, [])
    assert judgement.verdict == "incomplete"


def test_the_reducer_drives_the_limiter_that_is_fitted():
    larger = Fitted("limiter", "11TF-35A", "11TF-45K14J")
    result = judge(sized(JOB), CATALOG, REDUCER, [larger]).result
    # Tables 8TF-2 and 11TF-2: 0.015 and 0.035 kg·m², beside the dial's 1.6833.
    assert result.values["Tt"].value == pytest.approx(157.31 * 1.7183 / 1.6983, rel=1e-3)


def test_a_failing_limiter_does_not_hide_the_trip_from_the_reducer():
    faster = sized(JOB, load={"inertia_kgm2": 0.5}, indexer={"rated_torque_nm": 900})
    assert judge(faster, CATALOG, LIMITER, [REDUCER]).verdict == "fail"
    assert "peak rating" in str(judge(faster, CATALOG, REDUCER, [LIMITER]).reasons[0])


def test_no_result_is_given_for_a_part_that_the_job_did_not_ask_for():
    with pytest.raises(InputError, match="for ratio 20"):
        fitted_result(sized(JOB), CATALOG, [Fitted("reducer", "R80-10 RA 3/1")], quick=True)


def test_the_bill_lists_the_fitted_part_and_bars_its_whole_drive():
    drive = billed_drive(sized(JOB), CATALOG, [Fitted("reducer", "R65-20 RA 3/1")])
    bill = fitted_bom_rows([(drive, 2), (drive, 1)], {"8TF-40B": "P-1"}, "en")
    rows = bill[1:4]
    assert bill[4] == ["", "Verdict", "", "", "", "FAIL: a check fails, or no part fits."]
    assert [row[2:5] for row in rows] == [
        ["R65-20 RA 3/1", 3, ""],
        ["8TF-40B", 3, "P-1"],
        ["08TF-45K14J", 3, ""],
    ]
    assert all(row[5].startswith("Do not order") for row in rows)


def test_the_bill_says_so_when_no_part_fits():
    lines = drive_lines(sized(JOB, indexer={"model": "8D"}), CATALOG, [])
    assert (lines[0].part, lines[0].code) == ("reducer", "")
    assert all("Do not order" in str(line.remarks[0]) for line in lines)


TAKT = example("takt")


def remarks_by_part(chosen, *fitted):
    lines = drive_lines(chosen, CATALOG, fitted)
    return {line.part: " ".join(map(str, line.remarks)) for line in lines}


def test_a_designed_drive_is_billed_whole_and_as_the_command_bills_it():
    chosen = sized(TAKT)
    drive = billed_drive(chosen, CATALOG, [chosen_part(chosen, "reducer")])
    lines = drive.lines
    assert [line.part for line in lines] == ["motor", "belt", "reducer", "limiter", "bore"]
    assert fitted_bom_rows([(drive, 1)], {}, "en") == bom_rows(chosen, "en")
    assert all(str(line.remarks[0]).startswith("Incomplete") for line in lines)


@pytest.mark.parametrize("code", ["R80-40 RA", "R65-50 RA", "R65-40 RCB"])
def test_a_belt_is_never_billed_for_another_reducer_in_silence(code):
    remarks = remarks_by_part(sized(TAKT), Fitted("reducer", code))
    assert all(each.startswith("Do not order") for each in remarks.values())
    assert f"for R65-40 RA, but the model has {code}" in remarks["belt"]


def test_a_reducer_is_flagged_when_only_its_motor_changes():
    inserted = chosen_part(sized(TAKT), "reducer")
    judgement = judge(
        sized(TAKT, motor={"supply_hz": 60}, reducer={"ratio": 40}), CATALOG, inserted, []
    )
    assert judgement.verdict == "fail"
    assert str(judgement.reasons[0]).startswith("Motor has changed from “0.4 kW 4P 50 Hz")


def test_no_part_passes_by_a_cure_that_is_not_on_the_bill():
    chosen = sized(TAKT, motion={"mode": "stop_on_dwell"}, motor={"drive": "belt"})
    assert "brake set to" in chosen.order["coil_supply"]
    # As if the design had needed no cure, and only the fitted parts did.
    uncured = replace(
        chosen,
        order={k: v for k, v in chosen.order.items() if k != "coil_supply"},
        choices={k: v for k, v in chosen.choices.items() if k != "reducer.brake_torque_nm"},
    )
    assert "needs Clutch/brake supply" in remarks_by_part(uncured)["reducer"]


def test_a_checked_job_names_the_flywheel_and_brake_torque_that_it_rests_on():
    cures = {"size": "R80", "worm_load_inertia_kgm2": 0.001, "brake_torque_nm": 18}
    remarks = remarks_by_part(sized(example("clutch-brake"), reducer=cures))["reducer"]
    assert "0.001 kg·m² more on the worm shaft" in remarks
    assert "brake torque of 18 N·m" in remarks


@pytest.mark.parametrize(
    ("tables", "part", "words"),
    [
        ({}, Fitted("limiter", "8TF-40B", "08TF-45H7"), "for the bore 08TF-45K14J"),
        ({"limiter": {"bore": None}}, LIMITER, "for the bore 08TF-45H7"),
        ({"limiter": {"model": "11TF-35A"}}, LIMITER, "for 11TF-35A"),
        ({"reducer": {"size": "R100"}, "indexer": {"model": None}}, REDUCER, "for R100"),
    ],
)
def test_a_part_that_is_not_the_one_asked_for_fails_however_strong(tables, part, words):
    chosen = sized(JOB, **tables)
    judgement = judge(chosen, CATALOG, part, [])
    assert judgement.verdict == "fail"
    assert words in str(judgement.reasons[0])
    [line] = [each for each in drive_lines(chosen, CATALOG, [part]) if each.code == part.code]
    assert str(line.remarks[0]).startswith("Do not order")


def test_an_adequate_part_that_is_not_the_sizings_is_barred_until_it_is_pinned():
    fitted = [REDUCER, Fitted("limiter", "11TF-35A", "11TF-45K14J")]
    remarks = remarks_by_part(sized(JOB), *fitted)
    assert all(each.startswith("Do not order") for each in remarks.values())
    assert "chooses 8TF-40B 08TF-45K14J" in remarks["limiter"]
    pinned = remarks_by_part(sized(JOB, limiter={"model": "11TF-35A"}), *fitted)
    assert not any("Do not order" in each for each in pinned.values())


@pytest.mark.parametrize("lang", ["en", "ja"])
@pytest.mark.parametrize("name", ["takt", "clutch-brake"])
def test_the_bill_ends_with_its_verdict_and_each_unmade_check_in_words(name, lang):
    chosen = sized(example(name))
    unmade = [check for check in chosen.checks if check.status == "not checked"]
    verdict, *points = bom_rows(chosen, lang)[1 + len(chosen.order) :]
    assert verdict[5].startswith({"en": "INCOMPLETE", "ja": "未確認"}[lang])
    warnings, points = points[: -len(unmade)], points[-len(unmade) :]
    assert len(warnings) == len(chosen.warnings)
    for row, check in zip(points, unmade, strict=True):
        assert (row[0], row[2], row[3]) == ("", "", "")
        assert row[5].startswith(check.name.render(lang))
        assert not re.search(r"[a-z]\.[a-z]|[a-z]_[a-z]|\[", row[5]), row[5]


def test_a_point_to_confirm_gives_the_figure_that_passes():
    rows = bom_rows(sized(JOB, limiter={"radial_n": None}), "en")
    limit = (
        CATALOG[LimiterUnit].named("8TF", "unit").radial_n // 100 * 100
    )  # Three digits, rounded down.
    said = f"Limiter radial load: give “Radial load”. It passes with: Radial load of {limit:.0f} N"
    assert ["To confirm", f"{said} or less"] in [row[1::4] for row in rows]


def test_the_notes_of_two_drives_name_their_items():
    drives = [(billed_drive(sized(each), CATALOG, []), 1) for each in (JOB, TAKT)]
    verdicts = [row[5] for row in fitted_bom_rows(drives, {}, "en") if row[1] == "Verdict"]
    assert [each[:18] for each in verdicts] == ["Items 1–3: INCOMPL", "Items 4–8: INCOMPL"]

"""A drive whose parts stand in a model. DIAL is the example of the limiter catalog."""

import random
from dataclasses import replace

import pytest

from indexdrive.catalog.store import shipped_catalog
from indexdrive.files.job_reading import parse_job
from indexdrive.report.bom import bom_rows
from indexdrive.report.fitted_bom import drive_bill, model_bill
from indexdrive.selection.fitted import (
    Fitted,
    as_fitted,
    chosen_part,
    differences,
    judge,
    size_fitted,
)
from indexdrive.selection.sizing import size_job
from jobs import BEARING, DIAL, example, sized, varied

CATALOG = shipped_catalog()
JOB = varied(
    DIAL,
    indexer={"rated_torque_nm": 420, "cam_inertia_kgm2": 0.005, "output_inertia_kgm2": 0} | BEARING,
    reducer={"input_radial_n": 0, "input_thrust_n": 0},
    limiter={"radial_n": 0},
)
TAKT = example("takt")
REDUCER, LIMITER = Fitted("reducer", "R80-20 RA 3/1"), Fitted("limiter", "8TF-40B", "08TF-45K14J")


def with_parts(job, parts, **tables):
    parsed = parse_job(varied(job, **tables))
    return size_fitted(parsed, CATALOG, parts, lambda own: size_job(own, CATALOG, quick=True))


def inserted(job, **tables):
    result = sized(job, **tables)
    return result, [chosen_part(result, kind) for kind in ("reducer", "limiter")]


def items(result, parts):
    return {item.part: item for item in drive_bill(result, parts, "en").items}


@pytest.mark.parametrize(
    ("part", "verdict", "words"),
    [
        (REDUCER, "pass", ""),
        (LIMITER, "pass", ""),
        (Fitted("limiter", "11TF-35A", "11TF-45K14J"), "pass", ""),
        (Fitted("reducer", "R65-20 RA 3/1"), "fail", "above the allowed 132.3"),
        (Fitted("reducer", "R100-20 RA 3/1"), "fail", "11D takes R65, R80"),
        (Fitted("reducer", "R80-10 RA 3/1"), "fail", "now selected (R80-20 RA 3/1)"),
        (Fitted("reducer", "R80-20 RA 4/1"), "fail", "now selected (R80-20 RA 3/1)"),
        (Fitted("limiter", "8TF-20A", "08TF-45K14J"), "fail", "above the allowed 200"),
        (Fitted("limiter", "8TF-40B", "08TF-40K12J"), "fail", "selected (8TF-40B 08TF-45K14J)"),
        (Fitted("limiter", "8TF-40B"), "fail", "selected (8TF-40B 08TF-45K14J)"),
    ],
)
def test_a_part_is_judged_as_it_is(part, verdict, words):
    judgement = judge(with_parts(JOB, [part]), part)
    assert judgement.verdict == verdict
    assert words in " ".join(map(str, judgement.reasons))


def test_missing_data_is_never_a_pass():
    result = with_parts(JOB, [LIMITER], indexer={"rated_torque_nm": None})
    assert judge(result, LIMITER).verdict == "incomplete"


def test_the_reducer_drives_the_limiter_that_is_fitted():
    result = with_parts(JOB, [REDUCER, Fitted("limiter", "11TF-35A", "11TF-45K14J")])
    # Tables 8TF-2 and 11TF-2: 0.015 and 0.035 kg·m², beside the dial's 1.6833.
    assert result.values["Tt"].value == pytest.approx(157.31 * 1.7183 / 1.6983, rel=1e-3)


def test_a_setting_below_the_springs_range_is_raised_to_it():
    result = with_parts(JOB, [REDUCER, LIMITER], motion={"cam_rpm": 40})
    assert (result.verdict, result.values["trip_torque"].value) == ("incomplete", 120)


@pytest.mark.parametrize("seed", range(12))
def test_a_lighter_load_keeps_the_drive_and_does_not_fail_it(seed):
    chance = random.Random(seed)
    move, inertia = chance.choice([0.4, 0.5, 0.8]), chance.uniform(0.5, 6)
    times = {"index_time_s": move, "cycle_time_s": move * chance.choice([2, 3, 4, 9])}
    first, parts = inserted(TAKT, motion=times, load={"inertia_kgm2": inertia})
    for share in (1, 0.7, 0.3):
        result = with_parts(TAKT, parts, motion=times, load={"inertia_kgm2": share * inertia})
        assert (result.verdict, [differences(result, part) for part in parts]) == (
            "incomplete",
            [[], []],
        )
        assert first.choices | {"limiter.trip_torque_nm": 0} == result.choices | {
            "limiter.trip_torque_nm": 0
        }


def test_other_times_are_judged_on_the_kept_cam():
    first, parts = inserted(TAKT)
    result = with_parts(TAKT, parts, motion={"index_time_s": 0.667})
    assert result.values["theta"].value == first.values["theta"].value
    assert result.values["N"].value == first.values["N"].value
    assert (
        with_parts(TAKT, parts, motion={"index_time_s": 0.25, "cycle_time_s": 1}).verdict == "fail"
    )


def test_a_kept_drive_that_fails_is_still_shown_with_its_motor_and_belt():
    first, parts = inserted(TAKT)
    result = with_parts(TAKT, parts, load={"inertia_kgm2": 90})
    order = as_fitted(result, parts).order
    assert (result.verdict, order["reducer"]) == ("fail", first.order["reducer"])
    assert first.order["motor"].startswith(order["motor"])
    assert order["belt"] == "{belt_motor_teeth} : {belt_worm_teeth}".format_map(
        {key.replace(".", "_"): value for key, value in first.choices.items()}
    )


def test_no_part_passes_by_a_choice_that_it_was_not_inserted_with():
    _, [reducer, _] = inserted(TAKT)
    without = replace(reducer, kept={k: v for k, v in reducer.kept.items() if "power" not in k})
    result = with_parts(TAKT, [without])
    assert "Motor's rated power" in str(differences(result, without)[0])
    assert all(
        item.remarks.startswith("Do not order") for item in items(result, [without]).values()
    )


def test_a_kept_drive_is_billed_as_the_command_bills_it():
    first, parts = inserted(TAKT)
    bill = model_bill([(drive_bill(with_parts(TAKT, parts), parts, "en"), 1)], {}, "en")
    [(index, verdict)] = bill.verdicts.items()
    assert (bill.rows[: index + 1], verdict) == (bom_rows(first, "en")[: index + 1], "incomplete")


def test_a_failing_part_stays_on_the_bill_and_bars_its_whole_drive():
    weak = Fitted("reducer", "R65-20 RA 3/1")
    listed = items(with_parts(JOB, [weak]), [weak])
    assert listed["Reducer"].code == "R65-20 RA 3/1"
    assert all(item.remarks.startswith("Do not order") for item in listed.values())


def test_like_drives_are_added_up_and_the_notes_of_unlike_drives_name_their_items():
    dial, takt = (drive_bill(sized(job), [], "en") for job in (JOB, TAKT))
    rows = model_bill([(dial, 2), (takt, 1), (dial, 1)], {"8TF-40B": "P-1"}, "en").rows
    assert next(row[3:5] for row in rows if str(row[2]).startswith("8TF-40B")) == [3, "P-1"]
    verdicts = [row[5] for row in rows if row[1] == "Verdict"]
    assert verdicts[0].startswith(f"Items 1–{len(dial.items)}: INCOMPLETE")
    assert verdicts[1].startswith(f"Items {len(dial.items) + 1}–")

"""From the enquiry form to the reply, as a user of the command goes. All ratings are invented."""

import json
import tomllib
import zipfile

import openpyxl
import pytest
from benchmarks import enquiring
from benchmarks.invented_maker import Form

import indexdrive
import seeded_jobs
from indexdrive.catalog.store import shipped_catalog
from indexdrive.selection.revision import Answer, revised
from indexdrive.selection.sizing import size_job
from indexdrive.surface.jobs import to_toml
from indexdrive.surface.outputs import apply_replies, write_enquiry
from jobs import EXAMPLES, TAKT, varied
from office import in_office

ANSWERS = {
    "indexer.model": "11D",
    "indexer.dynamic_torque_nm": 280,
    "indexer.rated_torque_nm": 900,
    "indexer.cam_friction_nm": 6,
    "indexer.cam_inertia_kgm2": 0.004,
    "indexer.output_inertia_kgm2": 0.03,
    "indexer.rated_thrust_n": 9000,
    "indexer.mounting": 1,
    "reducer.mounting": 3,
    "limiter.radial_n": 0,
}
STOPPING = varied(TAKT, motion={"cycle_time_s": 9}, reducer={"clutch_brake": "CB", "run_in": True})


@pytest.fixture
def enquire(run, tmp_path, monkeypatch):
    """Writes job.toml and its form, and gives the form filled in."""
    monkeypatch.chdir(tmp_path)

    def enquire(job=TAKT, answers=ANSWERS, lang="en", name="reply.xlsx"):
        (tmp_path / "job.toml").write_text(to_toml(job), encoding="utf-8")
        assert run("size", "job.toml", "--enquiry", "form.xlsx", "--lang", lang)[0] == 0
        form = Form(tmp_path / "form.xlsx")
        form.cells = {key: form.answer(key, value) for key, value in answers.items()}
        form.save(tmp_path / name)
        return form

    return enquire


@pytest.fixture
def replied(run):
    def replied(*options, job="job.toml"):
        status, out, err = run("size", job, "--reply", "reply.xlsx", "--json", *options)
        assert status != 2, err
        return json.loads(out) | {"said": err}

    return replied


def value(result, symbol):
    return result["values"][symbol]["value"]


def keys_asked(result):
    return {question["key"] for question in result["questions"]}


@pytest.mark.parametrize("lang", ["en", "ja"])
def test_one_round_reaches_pass_and_the_saved_job_keeps_it(enquire, replied, tmp_path, lang):
    enquire(lang=lang)
    before, after = indexdrive.size(TAKT), replied("--save-job", "order.toml")
    assert (after["verdict"], after["questions"]) == ("pass", [])
    assert after["order"]["reducer"] == before.order["reducer"] + " 3/1"
    assert after["order"]["motor"] == before.order["motor"] and "is kept" in after["said"]
    assert after["choices"]["reducer.size"] and "size" not in after["job"]["reducer"]
    saved = tomllib.loads((tmp_path / "order.toml").read_text(encoding="utf-8"))
    cam = [saved["indexer"][f"rated_{name}"] for name in ("stops", "angle_deg", "curve", "rpm")]
    assert cam == [8, value(after, "theta"), "MS", 31]
    assert indexdrive.size(saved).verdict == "pass"


@pytest.mark.parametrize("lang", ["en", "ja"])
def test_the_form_has_every_question_and_no_macro_or_job_key_in_sight(enquire, tmp_path, lang):
    form = enquire(STOPPING, {}, lang)
    assert all(form.rows(question.key) for question in indexdrive.size(STOPPING).questions)
    shown = " ".join(
        str(c.value) for row in form.sheet.iter_rows(min_row=2, max_col=4) for c in row
    )
    assert "indexer." not in shown and "_nm" not in shown
    assert ("Please" in shown) == (lang == "en")
    with zipfile.ZipFile(tmp_path / "form.xlsx") as book:
        assert not [name for name in book.namelist() if "vba" in name.lower()]


def test_answers_may_carry_units_or_be_left_out(enquire, replied):
    typed = {"indexer.rated_torque_nm": "１００ kgf・m", "indexer.cam_friction_nm": "-"}
    enquire(answers=ANSWERS | typed | {"indexer.output_inertia_kgm2": "GD² = 0.12 kgf·m²"})
    result = replied()
    assert (value(result, "Ts"), value(result, "J0")) == pytest.approx((980.665, 0.03))
    assert keys_asked(result) == {"indexer.cam_friction_nm"}


def test_only_the_part_that_fails_is_replaced_and_the_reason_is_given(enquire, replied):
    before = indexdrive.size(TAKT)
    enquire(answers=ANSWERS | {"indexer.model": "14D"})  # It takes R80 and R100.
    result = replied()
    assert before.checked["reducer"] not in ("R80", "R100")
    assert (result["verdict"], result["checked"]["reducer"]) == ("pass", "R80")
    assert result["order"]["limiter"] == before.order["limiter"]
    assert "14D takes R80, R100" in result["said"]


def test_a_rating_that_is_too_low_fails(enquire, replied):
    enquire(answers=ANSWERS | {"indexer.dynamic_torque_nm": 100})
    assert replied()["verdict"] == "fail"


def test_the_design_moves_to_an_angle_that_the_maker_offers(enquire, replied):
    form = enquire(STOPPING, {})
    angle = 210 if form.figure("indexer.rated_angle_deg") == 240 else 240
    enquire(STOPPING, ANSWERS | {"indexer.rated_angle_deg": angle, "indexer.rated_rpm": 85})
    result = replied()
    assert value(result, "theta") == angle and value(result, "N") <= 85
    assert "indexer.dynamic_torque_nm" not in keys_asked(result)


def test_an_angle_that_the_job_fixes_is_kept_and_stays_unrated(enquire, replied):
    job = varied(TAKT, motion={"index_angle_deg": 90})
    enquire(job, ANSWERS | {"indexer.rated_angle_deg": 120, "indexer.rated_rpm": 40})
    result = replied()
    assert (value(result, "theta"), keys_asked(result)) == (90, {"indexer.dynamic_torque_nm"})


def test_a_figure_for_one_reducer_is_not_used_for_another(enquire, replied):
    form = enquire(STOPPING, ANSWERS | {"reducer.heat_j_per_min": 5000, "indexer.model": "17D"})
    assert form.rows("reducer.heat_j_per_min")[0][5].value not in ("R100", "R125")
    result = replied()
    assert result["checked"]["reducer"] in ("R100", "R125")
    assert "heat_j_per_min" not in result["job"]["reducer"]


def test_another_model_does_not_inherit_the_figures_of_the_earlier_one(enquire, replied):
    job = varied(TAKT, indexer={"model": "8D", "rated_torque_nm": 5000})
    enquire(job, ANSWERS | {"indexer.rated_torque_nm": None, "limiter.shaft_mm": 35})
    assert keys_asked(replied()) == {"indexer.rated_torque_nm"}


@pytest.mark.parametrize(
    ("key", "typed"),
    [
        ("indexer.rated_torque_nm", "see catalog"),
        ("indexer.rated_torque_nm", "900 kg"),
        ("indexer.rated_torque_nm", "800-900"),
        ("indexer.rated_torque_nm", "=1+1"),
        ("indexer.cam_friction_nm", -3),
        ("indexer.mounting", 1.5),
        ("indexer.rated_curve", "SMS-3"),
        ("indexer.rated_angle_deg", 120),  # with no speed
        ("indexer.rated_rpm", "N/A"),
        ("indexer.model", "11D or 14D"),
        ("indexers.reducers", "R66"),
    ],
)
def test_an_unusable_answer_is_refused_with_its_cell(enquire, run, tmp_path, key, typed):
    form = enquire(answers=ANSWERS | {key: typed})
    status, _, err = run("size", "job.toml", "--reply", "reply.xlsx", "--save-job", "order.toml")
    assert status == 2 and form.cells[key] in err and not (tmp_path / "order.toml").exists()


@pytest.mark.parametrize(
    ("change", "row"),
    [
        ({"name": "Another dial"}, "job:name"),
        ({"motion": {"stops": 6}}, "job:S"),
        ({"motion": {"cycle_time_s": 2.2}}, "job:t_cycle_asked"),
        ({"load": {"inertia_kgm2": 5}}, "job:J"),
    ],
)
def test_a_reply_for_another_job_is_refused_with_its_cell(enquire, run, tmp_path, change, row):
    form = enquire()
    (tmp_path / "job.toml").write_text(to_toml(varied(TAKT, **change)), encoding="utf-8")
    status, _, err = run("size", "job.toml", "--reply", "reply.xlsx")
    assert status == 2 and "another job" in err and form.rows(row)[0][1].coordinate in err


def test_each_maker_may_return_a_copy_but_the_copies_must_agree(enquire, replied, run):
    enquire(answers={"reducer.mounting": 3}, name="second.xlsx")
    enquire(answers=ANSWERS | {"reducer.mounting": None})
    assert replied("--reply", "second.xlsx")["verdict"] == "pass"
    replied("--save-job", "half.toml")
    assert "PASS" in run("size", "half.toml", "--reply", "second.xlsx")[1]
    enquire(answers=ANSWERS | {"reducer.mounting": 4})
    status, _, err = run("size", "job.toml", "--reply", "reply.xlsx", "--reply", "second.xlsx")
    assert status == 2 and "different answers" in err


def test_inserted_rows_and_columns_do_no_harm_and_notes_are_shown(enquire, replied, tmp_path):
    form = enquire()
    form.sheet.cell(form.rows("indexer.model")[0][0].row, 8, "Delivery takes 20 weeks")
    for merged in list(form.sheet.merged_cells.ranges):
        form.sheet.unmerge_cells(str(merged))
    form.sheet.insert_rows(1, 2)
    form.sheet.insert_cols(2)
    form.save(tmp_path / "reply.xlsx")
    result = replied()
    assert result["verdict"] == "pass" and "Delivery takes 20 weeks" in str(result["warnings"])


def test_a_workbook_that_is_no_form_is_refused(enquire, run, tmp_path):
    enquire()
    openpyxl.Workbook().save(tmp_path / "other.xlsx")
    assert "not an enquiry form" in run("size", "job.toml", "--reply", "other.xlsx")[2]


def test_a_filled_form_is_never_written_over(enquire, run, tmp_path):
    enquire(name="form.xlsx")
    filled = (tmp_path / "form.xlsx").read_bytes()
    assert run("size", "job.toml", "--enquiry", "form.xlsx")[0] == 2
    assert (tmp_path / "form.xlsx").read_bytes() == filled


def test_a_reply_is_a_catalog_for_the_cam_that_it_rates(enquire, tmp_path):
    enquire()
    lighter = varied(TAKT, name="Next year's dial", load={"inertia_kgm2": 3})
    result = indexdrive.size(lighter, catalogs=[tmp_path / "reply.xlsx"])
    assert (result.order["indexer"], result.values["T_dynamic"].value) == ("11D", 280)
    other = indexdrive.size(
        varied(lighter, motion={"stops": 6}), catalogs=[tmp_path / "reply.xlsx"]
    )
    assert "T_dynamic" not in other.values


def test_an_indexer_that_no_catalog_lists_comes_with_its_reply(enquire, replied, tmp_path):
    enquire(answers=ANSWERS | {"indexer.model": "ZX-110", "indexers.reducers": "R65, R80"})
    assert replied("--save-job", "order.toml")["verdict"] == "pass"
    assert indexdrive.size(tmp_path / "order.toml").verdict == "pass"


@pytest.mark.parametrize("suffix", ["xlsx", "ods"])
def test_the_form_survives_being_filled_in_in_libreoffice(
    enquire, run, libreoffice, tmp_path, suffix
):
    answers = ANSWERS | {"indexer.model": "11E", "indexer.rated_torque_nm": "100 kgf·m"}
    typed = {
        cell: str(answers[key]) for key, cell in enquire(STOPPING, answers, "ja").cells.items()
    }
    steps = f"""
        document = load(form)
        for address, text in {typed!a}.items():
            cell(document, address).FormulaLocal = text
        save(document, reply)
    """
    in_office(libreoffice, steps, form=tmp_path / "form.xlsx", reply=tmp_path / f"calc.{suffix}")
    by_calc, direct = (
        run("size", "job.toml", "--reply", name, "--json")
        for name in (f"calc.{suffix}", "reply.xlsx")
    )
    assert by_calc == direct and json.loads(by_calc[1])["job"]["indexer"]["model"] == "11E"


def test_the_example_reply_passes_and_says_that_it_is_invented(run):
    _, out, _ = run(
        "size", EXAMPLES / "takt.toml", "--reply", EXAMPLES / "takt-reply-invented.xlsx"
    )
    assert "INVENTED" in out and "PASS: every check passes" in out


def test_the_demo_passes_with_its_reply(run, freecad):
    reply = EXAMPLES / "machine-reply-invented.xlsx"
    _, out, err = run("size", EXAMPLES / "machine.toml", "--reply", reply)
    assert "INVENTED" in out and "PASS: every check passes" in out, err


@pytest.mark.parametrize("seed", range(1, 9))
def test_a_seeded_dial_never_passes_on_a_cam_that_was_not_rated(seed, tmp_path):
    if found := enquiring.one_round(seed, tmp_path):
        verdict = found.replied.result.verdict
        assert found.saved_verdict == verdict and (found.is_on_rated_cam or verdict != "pass")


@pytest.mark.parametrize("seed", range(24))
def test_an_empty_form_of_any_kind_of_job_changes_nothing(seed, tmp_path):
    if (before := seeded_jobs.result(seed)) is None:
        return
    write_enquiry(before, tmp_path / "form.xlsx", "ja" if seed % 2 else "en")
    replied = apply_replies(before, [tmp_path / "form.xlsx"])
    assert (replied.answers, replied.reasons, replied.remarks) == ({}, [], [])
    assert (replied.result.order, replied.result.verdict) == (before.order, before.verdict)


def test_an_answer_reaches_an_inner_table(enquire, replied):
    job = {"limiter": {"trip_torque_nm": 200, "drive": {"kind": "chain", "radius_mm": 120}}}
    enquire(job, {"limiter.drive.overhang_mm": "2 cm"})
    assert replied()["job"]["limiter"]["drive"]["overhang_mm"] == 20


def test_a_new_drive_drops_an_answer_that_it_has_no_use_for():
    """The heat of a clutch is refused in a job that has no clutch."""
    before = indexdrive.size(TAKT, quick=True)
    heat = Answer("reducer.heat_j_per_min", 5000, before.checked["reducer"])
    revision = revised(before, [heat], lambda job, _: size_job(job, shipped_catalog(), quick=True))
    assert (revision.answers, revision.result.order) == ({}, before.order)


def test_the_speed_that_the_motors_maker_gives_is_used(enquire, replied):
    enquire(answers=ANSWERS | {"motor.rpm": "1380 rpm"})
    result = replied()
    assert (result["verdict"], value(result, "n_rated")) == ("pass", 1380)


def test_remarks_reach_the_saved_job_the_report_and_the_bill(enquire, replied, run, tmp_path):
    form = enquire(answers=ANSWERS | {"remark": "Right hand"})
    form.rows("indexer.rated_rpm")[0][2].comment = openpyxl.comments.Comment("Only upright", "")
    form.sheet.cell(form.rows("indexer.rated_rpm")[0][0].row, 7, "max 30 rpm")
    form.sheet.cell(form.sheet.max_row + 2, 1, "Not in dust")
    form.save(tmp_path / "reply.xlsx")
    replied("--save-job", "order.toml")
    out = run("size", "order.toml", "--report", "r.html", "--bom", "b.csv")[1]
    for text in (out, *((tmp_path / name).read_text("utf-8") for name in ("r.html", "b.csv"))):
        assert all(s in text for s in ("Right hand", "Only upright", "max 30 rpm", "Not in dust"))


def test_another_model_does_not_inherit_the_shaft(enquire, replied):
    enquire(varied(TAKT, indexer={"model": "8D"}))
    assert "limiter.shaft_mm" in keys_asked(replied())


def test_saved_answers_do_not_outlive_their_model_or_their_starts(enquire, replied, tmp_path):
    enquire(varied(STOPPING, motion={"cycle_time_s": 6}), ANSWERS | {"reducer.f2": 1.3})
    replied("--save-job", "order.toml")
    saved = tomllib.loads((tmp_path / "order.toml").read_text(encoding="utf-8"))
    with pytest.raises(indexdrive.InputError, match="are for 11D"):
        indexdrive.size(varied(saved, indexer={"model": "11E"}))
    busier = indexdrive.size(varied(saved, motion={"cycle_time_s": 4}), quick=True)
    assert "reducer.f2" in {question.key for question in busier.questions}


def test_the_limiter_is_set_anew_for_another_cam(enquire, replied):
    job = varied(TAKT, motion={"index_time_s": 0.667}, load={"inertia_kgm2": 3})
    enquire(job, ANSWERS | {"indexer.rated_angle_deg": 90, "indexer.rated_rpm": 31})
    result = replied()
    assert value(result, "theta") == 90 and "designed for that cam" in result["said"]
    assert value(result, "trip_torque") >= 1.74 * value(result, "Tt")


def test_an_overwritten_figure_of_our_cam_is_refused(enquire, run, tmp_path):
    form = enquire()
    (cell := form.rows("indexer.rated_angle_deg")[0][1]).value = "150°"
    form.save(tmp_path / "reply.xlsx")
    assert (
        f"{cell.coordinate} has been changed" in run("size", "job.toml", "--reply", "reply.xlsx")[2]
    )

"""Each missing figure is asked for once, of whoever knows it, with the limit that is needed."""

import contextlib
from pathlib import Path

import pytest

import indexdrive
import seeded_jobs
from indexdrive.surface.jobs import settled_job
from jobs import DIAL, TAKT, check, sized


def asked(result):
    return {question.key: question for question in result.questions}


def test_a_continuous_dial_has_a_dozen_questions_at_most():
    result = sized(TAKT)
    to = {each["key"]: each["to"] for each in result.to_dict()["questions"]}
    assert len(to) == len(result.questions) <= 13
    of_indexer = ("model", "mounting", "rated_torque_nm", "dynamic_torque_nm", "cam_friction_nm")
    assert {to[f"indexer.{name}"] for name in of_indexer} == {"indexer_maker"}
    assert to["reducer.mounting"] == "reducer_maker"


def test_the_indexers_maker_knows_the_shaft_that_the_limiter_sits_on():
    assert asked(sized(TAKT, limiter={"shaft_mm": None, "bore": None}))["limiter.shaft_mm"].to == (
        "indexer_maker"
    )
    alone = sized({"limiter": {"trip_torque_nm": 90}})
    assert asked(alone)["limiter.shaft_mm"].to == "designer"


@pytest.mark.parametrize("seed", range(48))
def test_every_open_check_has_a_question_and_no_key_has_two(seed):
    job = seeded_jobs.job(seed)
    job.pop("catalogs", None)
    with contextlib.suppress(indexdrive.InputError):
        result = indexdrive.size(job, quick=True)
        unmade = {each.id for each in result.checks if each.status == "not checked"}
        assert {name for question in result.questions for name in question.checks} == unmade
        assert len(asked(result)) == len(result.questions)


def test_the_limit_of_a_placeholder_is_where_the_first_check_fails():
    job = {"indexer": {"cam_friction_nm": None}, "reducer": {"size": "R80"}, "limiter": None}
    most = asked(sized(DIAL, **job))["indexer.cam_friction_nm"].limit.most

    def status(friction):
        result = sized(DIAL, **job | {"indexer": {"cam_friction_nm": friction}})
        return check(result, "reducer.continuous_torque").status

    assert (status(most), status(1.02 * most)) == ("pass", "fail")


def test_a_factor_beyond_its_table_is_asked_for_in_words():
    question = asked(sized(DIAL, duty={"starts_per_hour": 1714}))["reducer.f2"]
    assert str(question.text).startswith(
        "Table 3-4 ends at 500 starts an hour. What is f2 at 1714?"
    )


@pytest.mark.parametrize("seed", range(64))
def test_an_answer_at_the_limit_fails_no_check_that_waited_for_it(seed):
    if (result := seeded_jobs.result(seed)) is None:
        return
    pinned = settled_job(result, Path(), [], Path())
    for question in result.questions if result.verdict != "fail" else ():
        limit, (table, *names) = question.limit, question.key.split(".")
        if limit and not limit.is_provisional and len(names) == 1 and names != ["shaft_mm"]:
            with contextlib.suppress(indexdrive.InputError):  # A rating may need its part's model.
                answered = sized(pinned, **{table: {names[0]: limit.most or limit.least}})
                failed = {each.id for each in answered.checks if each.status == "fail"}
                assert failed.isdisjoint(question.checks), question.text

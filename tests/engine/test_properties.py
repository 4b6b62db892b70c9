"""What must hold for every job."""

import json
import math
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import indexdrive
from indexdrive import InputError
from indexdrive.catalog.store import shipped_catalog
from indexdrive.core.keys import keys_of
from indexdrive.drive.job import Job
from indexdrive.files.job_reading import parse_job
from indexdrive.report.terminal import result_text
from indexdrive.selection.sizing import size_job
from jobs import CLUTCH_BRAKE, DIAL, example, examples_without_a_model, sized, varied

JOBS = [DIAL, CLUTCH_BRAKE, varied(CLUTCH_BRAKE, limiter=DIAL["limiter"])]
JOBS += [example(name) for name in examples_without_a_model()]

trains = st.builds(
    lambda motion, kind, ratio, series: varied(
        CLUTCH_BRAKE,
        motion=motion,
        indexer={"model": None, "rated_torque_nm": None},
        reducer={"ratio": ratio, "clutch_brake": kind},
        limiter={"series": series},
    ),
    st.fixed_dictionaries(
        {
            "stops": st.integers(2, 24),
            "index_angle_deg": st.sampled_from([90, 120, 180, 270]),
            "cam_rpm": st.floats(5, 80),
            "curve": st.sampled_from(["MS", "MT", "MCV50"]),
        }
    ),
    st.sampled_from(["A", "B", "C", "CB"]),
    st.sampled_from([5, 10, 20]),
    # TRF and LM have gaps between their ranges, which a larger size may fill.
    st.sampled_from(["TF", "TC", "TR", "TNF", "TAF", "To"]),
)
inertias = st.floats(-2, 2).map(lambda exponent: 10**exponent)


def size_number(code):
    return int(re.search(r"\d+", code)[0])


@given(trains, inertias, st.floats(1, 4))
def test_more_load_never_selects_a_smaller_part(job, inertia, growth):
    for part, other in (("reducer", "limiter"), ("limiter", "reducer")):
        light = sized(job, load={"inertia_kgm2": inertia}, **{other: None}).order
        heavy = sized(job, load={"inertia_kgm2": inertia * growth}, **{other: None}).order
        if part in light and part in heavy:
            assert size_number(heavy[part]) >= size_number(light[part])


@given(trains, inertias)
def test_a_selected_part_passes_its_own_checks(job, inertia):
    chosen = sized(job, load={"inertia_kgm2": inertia})
    pins = {
        "reducer": {"size": chosen.checked["reducer"]},
        "limiter": {"model": chosen.checked["limiter"]},
    }
    pinned = sized(job, load={"inertia_kgm2": inertia}, **pins)
    assert (pinned.order, pinned.checks) == (chosen.order, chosen.checks)
    for part in ("reducer", "limiter"):
        failed = [c for c in chosen.checks if c.status == "fail" and c.id.startswith(part)]
        assert bool(failed) != (part in chosen.order)


def evaluate(formula, inputs):
    """The working as a reader would punch it into a calculator."""
    text = formula.format_map({name: f"({value!r})" for name, value in inputs.items()})
    for sign, python in {
        "×": "*",
        "−": "-",
        "²": "**2",
        "^": "**",
        "°": "*π/180",
        "√": "sqrt",
    }.items():
        text = text.replace(sign, python)
    return eval(text, {**vars(math), "π": math.pi})


def plausible(key):
    if key.choices:
        return st.sampled_from(key.choices)
    if key.kind is bool:
        return st.booleans()
    if key.kind is str:
        return st.sampled_from(["R80", "TC", "LM", "8TF-40B", "JB-5", "JC-5", "FB-1E", "{x}", ""])
    edges = [key.range.low, key.range.high, 1e-12, 0.5, 1, 2, 20, 45, 50, 100, 1750]
    return st.sampled_from([x for x in edges if key.range.holds(x)])


@st.composite
def mutated_jobs(draw):
    job = draw(st.sampled_from(JOBS))
    for _ in range(draw(st.integers(1, 4))):
        table = draw(st.sampled_from([name for name in job if isinstance(job[name], dict)]))
        keys = keys_of(keys_of(Job)[table].kind).values()
        key = draw(
            st.sampled_from([k for k in keys if k.kind in (int, float, str, bool) and not k.many])
        )
        job = varied(job, **{table: {key.name: draw(plausible(key) | st.none())}})
    return job


def assert_sound(result):
    json.dumps(result.to_dict("ja"), allow_nan=False)
    assert result_text(result, "en")
    for symbol, value in result.values.items():
        assert value.working() and value.source, symbol
        if value.formula:
            worked = evaluate(value.formula, value.inputs)
            assert worked == pytest.approx(value.value, rel=1e-9, abs=1e-9), symbol


@pytest.mark.parametrize("job", JOBS, ids=range(len(JOBS)))
def test_every_working_gives_its_value(job):
    result = indexdrive.size(job)
    assert result.verdict != "fail"
    assert_sound(result)


@pytest.mark.slow
@settings(max_examples=600)
@given(mutated_jobs(), st.sampled_from([True] * 7 + [False]))
def test_no_input_yields_nan_or_an_unexplained_exception(job, quick):
    try:
        result = indexdrive.size(job, quick=quick)
    except InputError as error:
        assert error.text.render("ja")
    else:
        assert_sound(result)


@given(trains, inertias)
def test_leaving_out_the_alternatives_changes_nothing_else(job, inertia):
    parsed = parse_job(varied(job, load={"inertia_kgm2": inertia}))
    full, brief = (
        size_job(parsed, shipped_catalog(), quick=True, alternatives=each).to_dict()
        for each in (True, False)
    )
    assert full | {"alternatives": []} == brief | {"alternatives": []}

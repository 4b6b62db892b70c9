"""A job's missing and wrong inputs come in one message, each with its line."""

import itertools
import json
import random

import pytest

import indexdrive
from indexdrive.drive.job_forms import dotted_key, flatten, unflatten
from jobs import example, examples_without_a_model

NEW_JOB = """name = "first try"
[motion]
stopz = 8
index_time_s = -0.5

[load]
mass_kg = "70"
[[load.parts]]
shape = "disc"
diameter_mm = 500
density_kg_m3 = 2700

[motor]
[limiter]
bore = "keyed"
"""


def refusal(job):
    with pytest.raises(indexdrive.InputError) as caught:
        indexdrive.size(job, quick=True)
    return str(caught.value.text)


def test_a_first_try_is_answered_in_one_round(tmp_path):
    (tmp_path / "job.toml").write_text(NEW_JOB, encoding="utf-8")
    heading, *faults = refusal(tmp_path / "job.toml").split("\n• ")
    expected = [
        ("line 3", "stopz"),
        ("line 4", "motion.index_time_s"),
        ("line 7", "load.mass_kg"),
        ("line 8", "load.parts[1].length_mm"),
        ("line 2", "motion.cycle_time_s"),
        ("line 13", "motor.supply_hz"),
        ("line 14", "limiter.shaft_mm"),
    ]
    assert heading == f"{len(faults)} inputs are missing or wrong:"
    for line, key in expected:
        assert any(each.startswith(f"{line}: ") and key in each for each in faults), (key, faults)
    lines = [int(each.split()[1].rstrip(":")) for each in faults]
    assert lines == sorted(lines)
    assert len(faults) <= len(expected) + 1  # The misspelt key is missing too.


def test_json_has_its_lines_too(tmp_path):
    job = example("takt")
    job["motion"]["stops"], job["load"]["parts"] = 0, [{"shape": "known"}, {"shape": "dics"}]
    text = json.dumps(job, indent=1)
    (tmp_path / "job.json").write_text(text, encoding="utf-8")
    said = refusal(tmp_path / "job.json")
    for word, start in (('"stops"', "motion.stops"), ("dics", "load.parts[2].shape")):
        line = next(n for n, each in enumerate(text.split("\n"), 1) if word in each)
        assert f"line {line}: {start}" in said


def test_a_models_fault_stands_beside_the_jobs():
    job = example("takt") | {"load": {"model": "table.FCStd"}, "motor": {}}
    said = refusal(job)
    assert "needs FreeCAD" in said
    assert "motor.supply_hz" in said


def damaged(job, spoilt):
    """`spoilt` gives a key's new value, or None to leave it out."""
    values = dict(flatten(job)) | spoilt
    tables = {name: {} for name, each in job.items() if isinstance(each, dict)}
    return tables | unflatten((dotted_key(k)[0], v) for k, v in values.items() if v is not None)


def refusal_if_any(job, spoilt):
    try:
        indexdrive.size(damaged(job, spoilt), quick=True)
    except indexdrive.InputError as error:
        return str(error.text)
    return None


@pytest.mark.parametrize("name", examples_without_a_model())
def test_faults_that_are_refused_alone_are_all_named_together_and_no_other(name):
    job, chance = example(name), random.Random(name)
    numbers = [key for key, _ in flatten(job) if dotted_key(key)[1].kind in (int, float)]
    slips = [(key, value) for key in numbers if key != "format" for value in (None, "much")]
    refused = [slip for slip in slips if refusal_if_any(job, dict([slip]))]
    trios = [t for t in itertools.combinations(refused, 3) if len(dict(t)) == 3]
    for trio in chance.sample(trios, min(12, len(trios))):
        gaps = {key: None for key, value in trio if value is None}
        if gaps and not refusal_if_any(job, gaps):  # Two keys that need only each other.
            continue
        said = refusal(damaged(job, dict(trio)))
        assert said.count("•") <= 3, (trio, said)
        for key, _ in trio:
            assert key.rpartition(".")[2] in said, (trio, said)


def test_a_mistyped_material_is_one_fault():
    disc = {"shape": "disc", "diameter_mm": 500, "length_mm": 20, "material": "SUS034"}
    assert "•" not in refusal(example("takt") | {"load": {"parts": [disc]}})


KEYED = {"trip_torque_nm": 90, "shaft_mm": 25, "bore": "keyed"}


@pytest.mark.parametrize(
    ("tables", "keys"),
    [
        ({"limiter": KEYED | {"key_mm": 3}}, ("limiter.key_mm",)),
        ({"limiter": KEYED | {"shaft_mm": "25", "rpm": -1}}, ("limiter.shaft_mm", "limiter.rpm")),
        ({"cases": [{"name": "B", "motion": {"stops": 6}}]}, ("cases[1].motion.stops",)),
        ({"cases": [{"name": "B", "belt": {"motor_teeth": 20}}]}, ("cases[1].belt",)),
    ],
)
def test_a_refusal_has_the_keys_of_its_faults(tables, keys):
    job = example("takt") | tables if "cases" in tables else tables
    with pytest.raises(indexdrive.InputError) as caught:
        indexdrive.size(job, quick=True)
    assert caught.value.keys == keys

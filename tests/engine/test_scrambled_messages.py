"""No logic reads a message: with every message scrambled, jobs give the same results."""

import hashlib
import json
import os
import random
import subprocess
import sys
from pathlib import Path

import pytest

SEEDS = range(24)


def digest(text):
    return hashlib.sha256(text.encode()).hexdigest()[:16]


def scramble_messages():
    """Must come before any other import, since most messages are made on import."""
    from indexdrive.core import text

    make = text.Text.__init__

    def make_scrambled(self, template, /, **arguments):
        # A warning or a place is made from the template of another message.
        make(self, template if template.startswith("§") else "§" + digest(template), **arguments)

    def render_scrambled(self, lang="en"):
        return digest(self.template + text.render(list(self.arguments.values())))

    text.Text.__init__, text.Text.render = make_scrambled, render_scrambled


def spoilt(job, seed):
    """The job with one key left out, one of the wrong type, and one that is too large."""
    from indexdrive.drive.job_forms import dotted_key, flatten, unflatten

    values = dict(flatten(job))
    keys = random.Random(seed).sample(sorted(values), min(3, len(values)))
    values |= dict(zip(keys, (None, "much", 1e13), strict=False))
    return unflatten((dotted_key(key)[0], v) for key, v in values.items() if v is not None)


def outcome(job, **options):
    """All of a result but its words, and one message to show whether they were scrambled."""
    import indexdrive
    from indexdrive.core.notices import as_notice
    from indexdrive.drive.job_forms import to_toml
    from indexdrive.report import bom, confirming, phrases

    # From a file, so that its faults have lines to be sorted by.
    Path("job.toml").write_text(to_toml(job), encoding="utf-8")
    try:
        result = indexdrive.size("job.toml", **options)
    except indexdrive.InputError as error:
        return {"verdict": "refused", "keys": error.keys, "message": str(error)}
    printed = result.to_dict()
    lists = (confirming.enquiry_questions, confirming.own_points, confirming.assumptions)
    return {
        **{name: printed[name] for name in ("verdict", "order", "choices", "defaults", "headroom")},
        "values": [
            (symbol, value.value, value.estimated, value.missing, value.part)
            for symbol, value in result.values.items()
        ],
        "checks": [
            (c.id, c.status, c.required, c.allowed, c.part, c.event, c.case, bool(c.passes_if))
            for c in result.checks
        ],
        "alternatives": [(other.model, other.status) for other in result.alternatives],
        "warnings": [as_notice(warning).kind for warning in phrases.ranked_warnings(result)],
        "questions": [as_notice(question).kind for question in result.ask_maker],
        "first page": [len(listed(result)) for listed in lists],
        "remarks": [len(bom.remarks_on(result, line)) for line in result.bill],
        "message": str(next(iter(result.values.values())).name),
    }


def outcomes():
    import seeded_jobs
    from indexdrive.core.measurement import Measurement
    from jobs import example

    Path(seeded_jobs.CATALOG_FILE).write_text(json.dumps(seeded_jobs.CATALOG), encoding="utf-8")
    for seed in SEEDS:
        job = seeded_jobs.job(seed)
        yield outcome(job, quick=seed > 1)
        yield outcome(spoilt(job, seed), quick=True)
    yield outcome({"limiter": {"trip_torque_nm": 90, "shaft_mm": 25, "bore": "keyed", "key_mm": 3}})
    measured = example("takt") | {"load": {"model": "table.FCStd"}}
    yield outcome(measured, measure=lambda _: Measurement(2.0, 40.0), quick=True)


@pytest.mark.slow
def test_results_do_not_depend_on_the_words_of_any_message(tmp_path):
    def run(mode):
        environment = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)}
        command = [sys.executable, __file__, mode]
        return json.loads(subprocess.check_output(command, cwd=tmp_path, env=environment))

    plain, scrambled = run("plain"), run("scrambled")
    assert {found["verdict"] for found in plain} == {"pass", "fail", "incomplete", "refused"}
    assert all(found["keys"] for found in plain if found["verdict"] == "refused")
    for number, (expected, found) in enumerate(zip(plain, scrambled, strict=True)):
        assert found.pop("message") != expected.pop("message")
        assert found == expected, number


if __name__ == "__main__":
    if sys.argv[1] == "scrambled":
        scramble_messages()
    print(json.dumps(list(outcomes())))

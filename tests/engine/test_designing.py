"""The search against plain enumeration, and saved jobs against the jobs that they came from."""

import random
import tomllib
from pathlib import Path

import pytest

import indexdrive
from indexdrive.catalog.store import shipped_catalog
from indexdrive.drive.case import read_case, stations
from indexdrive.drive.job_forms import to_toml
from indexdrive.files.job_reading import parse_job
from indexdrive.parts.load.load import DrivenLoad
from indexdrive.selection.search import Search
from indexdrive.selection.settled import settled_job
from indexdrive.selection.wording import name

MODES, DRIVES = ("continuous", "stop_on_dwell"), ("direct", "belt", "inverter")


def random_job(seed):
    rng = random.Random(seed)
    move = rng.uniform(0.25, 1.5)
    job = {
        "motion": {
            "stops": rng.choice([4, 6, 8, 12, 24]),
            "index_time_s": move,
            "cycle_time_s": move * rng.choice([1.4, 2, 3, 4, 5, 12]),
            "index_angles_deg": rng.sample(range(90, 331, 30), 3),
            "curve": rng.choice(["MS", "MT", "MCV50"]),
        },
        "load": {"inertia_kgm2": 10 ** rng.uniform(-0.5, 2), "mass_kg": 60, "unbalance_mm": 0},
        "indexer": {"cam_friction_nm": rng.choice([0, 5, 15])},
        "motor": {"supply_hz": rng.choice([50, 60])},
        "reducer": {},
    }
    for table, keys in (
        ("limiter", {}),
        ("limiter", {"shaft_mm": 50}),
        ("load", {"friction_torque_nm": 40}),
        ("load", {"orientation": "horizontal", "unbalance_mm": 30, "overhang_mm": 40}),
        ("indexer", {"rated_torque_nm": 10 ** rng.uniform(2.5, 3.5)}),
        ("reducer", {"clutch_brake": rng.choice(["A", "CB"])}),
    ):
        if rng.random() < 0.35:
            job[table] = job.get(table, {}) | keys
    return job


def rank(mode, drive, size, power):
    return MODES.index(mode), DRIVES.index(drive), int(size[1:]), power


def enumerated(job, better_than):
    """Yields every option that ranks higher. None is ruled out by the failure of another."""
    parsed = parse_job(job)
    load = DrivenLoad(parsed.load, None, stations(parsed))
    search = Search([read_case("", parsed, shipped_catalog(), load)])
    for kind in search.space.kinds():
        for reducer in search.space.sizes:
            # Only what plain arithmetic rules out is spared: a cam that misses its times.
            for option in search.space.options(kind, reducer, lambda each, _: each.miss < 1.001):
                if rank(*kind, reducer.size, option.motor.power_kw) >= better_than:
                    return
                yield option, any(c.status == "fail" for c in search.builder.checks(option))


def check_seed(seed):
    job = random_job(seed)
    result = indexdrive.size(job, quick=True)
    chosen = result.choices
    best = (2,)
    if result.verdict != "fail":
        best = rank(
            *(
                chosen[key]
                for key in ("motion.mode", "motor.drive", "reducer.size", "motor.power_kw")
            )
        )
    assert [name(result.job, option) for option, fails in enumerated(job, best) if not fails] == []


@pytest.mark.parametrize("seed", range(10))
def test_enumeration_finds_no_better_drive(seed):
    check_seed(seed)


@pytest.mark.parametrize("seed", range(60))
def test_a_saved_job_sizes_to_the_same_order(seed):
    result = indexdrive.size(random_job(seed), quick=True)
    saved = tomllib.loads(to_toml(settled_job(result, Path(), [], Path())))
    again = indexdrive.size(saved, quick=True)
    assert (again.order, again.verdict) == (result.order, result.verdict)
    assert again.choices == {} or result.verdict == "fail"


def test_the_nearest_drive_keeps_its_worm_within_the_rating_table():
    """A worm beyond its speed has no torque rating to fail, and so would seem to be near."""
    job = {
        "motion": {"stops": 2, "index_time_s": 0.25, "cycle_time_s": 0.75},
        "load": {"inertia_kgm2": 30},
        "motor": {"supply_hz": 50, "drive": "inverter"},
    }
    statuses = {check.id: check.status for check in indexdrive.size(job, quick=True).checks}
    assert (statuses["reducer.speed"], statuses["reducer.continuous_torque"]) == ("pass", "fail")


def test_a_designed_belt_adds_only_its_pulleys_to_the_choices():
    job = {
        "motion": {"stops": 8, "index_time_s": 0.5, "cycle_time_s": 2},
        "load": {"inertia_kgm2": 1},
        "motor": {"supply_hz": 50, "drive": "belt"},
    }
    chosen = {key for key in indexdrive.size(job, quick=True).choices if key.startswith("belt.")}
    assert chosen == {"belt.kind", "belt.pitch_mm", "belt.motor_teeth", "belt.worm_teeth"}

"""The search against plain enumeration, and saved jobs against the jobs that they came from."""

import math
import random
import tomllib
from dataclasses import replace
from itertools import product
from pathlib import Path

import pytest

import indexdrive
from indexdrive.catalog.store import shipped_catalog
from indexdrive.drive.case import read_case, stations
from indexdrive.drive.events.mid_index import STIFFNESS
from indexdrive.drive.job_forms import to_toml
from indexdrive.files.job_reading import parse_job
from indexdrive.parts.load.load import DrivenLoad
from indexdrive.selection.option import Option
from indexdrive.selection.search import Search
from indexdrive.selection.settled import settled_job
from jobs import sized, varied
from random_drives import as_designed

REDUCERS = ("R48", "R65", "R80", "R100", "R125", "R160")
MOTORS = (0.1, 0.2, 0.4, 0.75, 1.5, 2.2, 3.7, 5.5, 7.5, 11, 15)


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


def steps(result):
    """As docs/methods.md ranks a drive: the two sizes, and a step for each added part."""
    chosen, motor = result.choices, result.order["motor"]
    kind = result.order["reducer"].split()[1]
    cures = ("reducer.worm_load_inertia_kgm2", "reducer.excitation", "reducer.brake_torque_nm")
    parts = [
        "belt" in result.order,
        "inverter" in motor,
        "resistor" in result.order,
        "brake" in motor,
        kind == "RCB",
    ]
    sizes = REDUCERS.index(chosen["reducer.size"]) + MOTORS.index(chosen["motor.power_kw"])
    parts.append(
        8 / math.pi * chosen.get("belt.worm_teeth", 0) > 3 * int(chosen["reducer.size"][1:])
    )
    return sizes + sum(parts) + sum(key in chosen for key in cures)


def options(space):
    for kind, size, motor in product(space.kinds(), space.sizes, space.motors):
        sizes = space.sizes.index(size) + space.motors.index(motor)
        # Only what plain arithmetic rules out is spared: a cam that misses its times.
        layouts = [each for each in space.layouts(kind, size, motor) if each.miss < 1.001]
        for layout, way in product(layouts, space.ways(kind)):
            yield (
                sizes
                + kind.added_parts
                + way.added_parts
                + layout.cam.drawback
                + layout.has_large_pulley,
                layout,
                motor,
                way,
            )


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(8))
def test_enumeration_finds_no_better_drive(seed):
    """No option is ruled out here by the failure of another."""
    job = parse_job(random_job(seed))
    cases = [read_case("", job, shipped_catalog(), DrivenLoad(job.load, None, stations(job)))]
    search = Search(cases)
    best = search.next_best()
    better = [
        (rank, Option(layout, motor, stopping))
        for rank, layout, motor, way in options(search.space)
        if best and rank < best.rank.steps and (stopping := way.stopping(layout, motor))
    ]
    for rank, option in better:
        (analysis,) = search.builder.analyses(option)
        if not any(
            each.status == "fail" or STIFFNESS in each.missing for each in analysis.checks()
        ):
            assert analysis.regeneration.resistance.is_known and rank + 1 == best.rank.steps


@pytest.mark.parametrize("seed", range(12))
def test_the_listed_drives_rank_no_higher_than_the_first(seed):
    job = varied(random_job(seed), reducer={"clutch_brake": None}, load={"orientation": None})
    job = varied(job, load={"overhang_mm": None}, limiter={})
    result = sized(job)
    others = [each for each in result.alternatives if each.part == "drive"]
    for other in others if result.verdict != "fail" else ():
        pinned = sized(as_designed(job, other), motion={"index_angles_deg": None})
        assert pinned.verdict != "fail"
        # The reserve may call for a resistor that the job's own load does not.
        assert steps(replace(pinned, choices=other.choices)) + 1 >= steps(result)


@pytest.mark.parametrize("seed", range(30))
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

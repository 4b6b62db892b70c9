"""Leaving a maker's figure out removes no check, and passes nothing."""

import json
import random
import re
from collections import Counter

import pytest

import indexdrive
from jobs import check, compared, sized, varied
from random_drives import SCALE, at_its_limits, drive, heavier, is_sound

SEEDS = range(66 * SCALE)
INDEXER = ("rated_torque_nm", "dynamic_torque_nm", "cam_friction_nm", "cam_inertia_kgm2")
INDEXER += ("output_inertia_kgm2",)
# Nothing takes the place of these.
NEEDED = [("indexer", key) for key in (*INDEXER, "model")]
NEEDED += [("gearing", "efficiency_percent")]
# A catalog's figure or a marked estimate may take the place of these, under this symbol.
REPLACED = {
    ("reducer", "heat_j_per_min"): "P",
    ("reducer", "efficiency_percent"): "eta",
    ("reducer", "start_efficiency_percent"): "eta_A",
    ("motor", "inertia_kgm2"): "JM",
    ("motor", "brake_delay_s"): "t1_stop",
    ("motor", "brake_heat_j_per_min"): "E0",
    ("motor", "allowed_cz"): "CZ_max",
}
# How `passes_if` names each.
NAMES = {
    ("indexer", "rated_torque_nm"): "Indexer's rated torque",
    ("indexer", "dynamic_torque_nm"): "Indexer's dynamic rating",
    ("indexer", "cam_friction_nm"): "Camshaft friction torque",
    ("indexer", "cam_inertia_kgm2"): "Inertia of the camshaft",
    ("indexer", "output_inertia_kgm2"): "Inertia of the indexer's output",
    ("gearing", "efficiency_percent"): "Efficiency of the gearing",
    ("reducer", "heat_j_per_min"): "Heat dissipation",
    ("motor", "allowed_cz"): "Motor's allowed C·Z",
    ("motor", "brake_heat_j_per_min"): "Work that the motor's brake allows",
}


def jobs(seeds):
    """Some pass with ease, some only just, and some only just fail. Some choose their reducer."""
    for seed in seeds:
        job, rng = drive(seed), random.Random(seed)
        if rng.random() < 0.5 and is_sound(sized(job)):
            job = heavier(at_its_limits(job), rng.choice((1, 1.05)))
        if rng.random() < 0.4:
            job = varied(job, reducer={"size": None, "heat_j_per_min": None})
        yield seed, job


def without(job, *keys):
    for table, key in keys:
        job = varied(job, **{table: {key: None}})
    return job


def given(job, keys):
    return [(table, key) for table, key in keys if key in job.get(table, {})]


def ids(result):
    """Returns the ids of the checks, of which none may come twice."""
    found = sorted(each.id for each in result.checks)
    assert len(found) == len(set(found))
    return set(found)


@pytest.mark.slow
def test_leaving_figures_out_of_a_job():
    verdicts = Counter()
    for seed, job in jobs(SEEDS):
        whole, rng = sized(job), random.Random(seed)
        verdicts[whole.verdict] += 1
        checks, needed, replaced = ids(whole), given(job, NEEDED), given(job, REPLACED)
        for keys in (*([key] for key in needed), rng.sample(needed, 3), needed + replaced):
            result = sized(without(job, *keys))
            assert ids(result) >= checks, (seed, keys)
            assert result.verdict != "pass" or whole.verdict == "pass", (seed, keys)
        for key in replaced:
            result = sized(without(job, key))
            # A design may answer with another way of stopping, which owes other checks.
            if result.choices.keys() == whole.choices.keys():
                assert ids(result) == checks, (seed, key)
            if result.verdict == "pass" and whole.verdict != "pass":
                figure = result.values[REPLACED[key]]
                assert figure.estimated or "catalog" in figure.source, (seed, key)
    assert verdicts["pass"] >= 8 * SCALE
    assert verdicts["fail"] >= 8 * SCALE


@pytest.mark.slow
def test_leaving_figures_out_of_a_users_catalog(tmp_path):
    def with_row(job, row, name):
        path = tmp_path / f"{name}.json"
        catalog = {"format": 1, "name": "Ours", "version": "1", "indexer_ratings": {"rows": [row]}}
        path.write_text(json.dumps(catalog), encoding="utf-8")
        return indexdrive.size(job | {"catalogs": [str(path)]}, quick=True)

    verdicts = Counter()
    for seed, job in jobs(SEEDS[: len(SEEDS) // 3]):
        row = {key: job["indexer"][key] for key in ("model", *INDEXER)}
        bare = varied(job, indexer=dict.fromkeys(INDEXER))
        whole = with_row(bare, row, seed)
        assert [*map(compared, whole.checks)] == [*map(compared, sized(job).checks)], seed
        verdicts[whole.verdict] += 1
        for key in INDEXER:
            result = with_row(bare, {k: v for k, v in row.items() if k != key}, f"{seed}-{key}")
            assert ids(result) == ids(whole), (seed, key)
            assert result.verdict != "pass" or whole.verdict == "pass", (seed, key)
    assert verdicts["pass"] >= 3 * SCALE


@pytest.mark.slow
def test_the_figure_that_passes_if_names_does_pass():
    tried, wrong = Counter(), []
    for seed in SEEDS:
        job = drive(seed)
        for table, key in given(job, NAMES):
            bare = without(job, (table, key))
            pattern = rf"{NAMES[table, key]} of ([\d.e+-]+)[^,]* or (more|less)[^,]*"
            results = {}
            before = sized(bare)
            for unmade in before.checks:
                if found := re.fullmatch(pattern, str(unmade.passes_if)):
                    tried[key] += 1
                    figure = float(found[1])
                    if figure not in results:
                        results[figure] = sized(bare, **{table: {key: figure}})
                    # The figure is for these parts. Given it, the design may change them.
                    is_same = results[figure].choices.keys() == before.choices.keys()
                    is_same &= results[figure].checked == before.checked
                    if is_same and check(results[figure], unmade.id).status != "pass":
                        wrong.append((seed, unmade.id, found[0]))
    assert wrong == []
    assert all(tried[key] >= 10 * SCALE for key in (*INDEXER[:3], "heat_j_per_min"))


def test_passes_if_promises_nothing_while_the_job_does_not_say_what_stops_the_cam():
    job = varied(
        drive(2),
        duty={"starts_per_hour": 360},
        motor={"power_kw": 0.2, "allowed_cz": None},
    )
    promise = str(check(sized(job), "motor.heat").passes_if)
    if found := re.fullmatch(r"Motor's allowed C·Z of ([\d.e+]+) /h or more", promise):
        result = sized(job, motor={"allowed_cz": float(found[1])})
        assert check(result, "motor.heat").status == "pass"


def test_leaving_out_the_indexers_own_inertia_does_not_pass_a_reducer():
    """With J0 the wheel needs 148.8 N·m, and R65 allows 147."""
    job = {
        "motion": {"stops": 6, "index_angle_deg": 180, "cam_rpm": 60},
        "load": {"inertia_kgm2": 10},
        "indexer": {"model": "11D", "mounting": 1, "cam_friction_nm": 10}
        | {"rated_torque_nm": 900, "dynamic_torque_nm": 600},
        "duty": {"hours_per_day": 8, "starts_per_hour": 0, "duty_percent": 20, "ambient_c": 20},
        "reducer": {"size": "R65", "ratio": 20, "mounting": 3}
        | {"input_radial_n": 0, "input_thrust_n": 0},
    }
    assert sized(job, indexer={"output_inertia_kgm2": 0.3}).verdict == "fail"
    assert sized(job).verdict != "pass"

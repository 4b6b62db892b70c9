"""In the four methods, a missing rating never removes a check, nor turns one into a pass."""

import copy

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from indexdrive.catalog.store import Catalog, shipped_catalog
from indexdrive.files.job_reading import parse_job
from indexdrive.selection.sizing import size_job
from jobs import example, varied

UNIT = {
    **{"static_nm": 60, "dynamic_nm": 40, "inertia_kgm2": 0.002, "max_rpm": 3000},
    **{"pull_in_s": 0.05, "rise_s": 0.1, "heat_stopped_w": 100, "heat_running_w": 300},
    "total_work_j": 8e8,
}
USE = {
    **{"model": "Mine", "rpm": 1500, "power_kw": 2.2, "safety_factor": 2, "time_s": 1},
    **{"operations_per_min": 5, "running_percent": 50, "life_operations": 2e5},
}
HOIST = {"parts": [{"shape": "hoist", "mass_kg": 100, "diameter_mm": 200, "speed_ratio": 0.04}]}
LOAD = {"inertia_kgm2": 0.05, "friction_torque_nm": 2}
MOTOR = {"motor_rpm": 1450, "brake": "FB-2E", "brake_torque_nm": 10, "power_kw": 1.1}

# Each gives every figure.
JOBS = [
    {"load": LOAD, "clutch": USE | UNIT},
    {"load": LOAD, "clutch": USE | UNIT | {"driver_inertia_kgm2": 0.1}},
    {"load": LOAD, "brake": USE | UNIT | {"slip_torque_nm": 5, "slip_time_s": 0.5}},
    {"load": LOAD | HOIST, "clutch": USE | UNIT, "brake": USE | UNIT},
    example("tooth-clutch"),
    example("load-cycle"),
    varied(example("gearmotor"), gearmotor=MOTOR),
    varied(example("gearmotor"), load=HOIST, gearmotor=MOTOR | {"service_factor": 1.4}),
]
JOB_RATINGS = {*UNIT, "derating_percent", "rated_service_factor", "brake_torque_nm"}
FRAME_RATINGS = [
    *("max_input_rpm", "peak_nm", "shock_nm", "shock_count"),
    *("input_radial_n", "output_radial_n", "radial_up_to_rpm"),
]
ROWS = {
    "load_cycle": [*(("frames", name) for name in FRAME_RATINGS), ("frame_speeds", None)],
    "gearmotor": [("gearmotor_motors", "braked_inertia_kgm2"), ("gearmotor_heat", None)],
}


def ratings(job):
    """Each as its table and key: the job's, or the catalog's. None stands for all the rows."""
    tables = {name: keys for name, keys in job.items() if isinstance(keys, dict) and name != "load"}
    given_ = [(name, key) for name, keys in tables.items() for key in keys if key in JOB_RATINGS]
    return given_ + [each for name in tables for each in ROWS.get(name, ())]


def size_with(job, factors):
    """Multiplies each rating by its factor. None removes it."""
    job, documents = copy.deepcopy(job), list(shipped_catalog().documents)
    for (table, key), factor in factors.items():
        if table in job:
            rows = [job[table]]
        else:
            (place,) = (n for n, each in enumerate(documents) if table in each)
            documents[place] = copy.deepcopy(documents[place])
            rows = documents[place][table]["rows"]
        if key is None and factor is None:
            rows.clear()
        for row in (each for each in rows if key in each):
            value = row.pop(key)
            if factor is not None:
                row[key] = round(value * factor) if key == "shock_count" else value * factor
    return size_job(parse_job(job), Catalog(documents))


@pytest.mark.parametrize("job", JOBS, ids=range(len(JOBS)))
def test_a_job_that_gives_every_figure_passes(job):
    assert size_with(job, {}).verdict == "pass"


@pytest.mark.parametrize("job", JOBS, ids=range(len(JOBS)))
@settings(max_examples=60)
@given(data=st.data())
def test_removing_ratings(job, data):
    some = st.sampled_from(ratings(job))
    # These factors keep tp at or above ta, and Cm above Cs, which is refused otherwise.
    factors = data.draw(st.dictionaries(some, st.sampled_from([0.6, 1.1]), max_size=3))
    weak = [each for each in ratings(job) if each[1] not in ("rise_s", "heat_running_w")]
    factors |= data.draw(st.dictionaries(st.sampled_from(weak), st.just(0.1), max_size=1))
    # A model that the catalog lacks must keep one rating.
    count = 1 if "tooth_clutch" in job else 3
    earlier, removed = (
        dict.fromkeys(data.draw(st.lists(some, min_size=least, max_size=count - 1 + least)))
        for least in (0, 1)
    )
    before, after = size_with(job, factors | earlier), size_with(job, factors | earlier | removed)
    assert [check.id for check in after.checks] == [check.id for check in before.checks]
    for old, new in zip(before.checks, after.checks, strict=True):
        assert new.status != "pass" or old.status == "pass", new.id

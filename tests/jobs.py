"""Jobs for tests to vary. They are the catalogs' worked examples."""

import copy
import tomllib
from pathlib import Path

import indexdrive

ROOT = Path(__file__).parent.parent
EXAMPLES = ROOT / "examples"
FORMAT_1 = ROOT / "tests" / "fixtures" / "format1"

DIAL = {
    "format": 1,
    "motion": {"stops": 6, "index_angle_deg": 120, "cam_rpm": 80, "curve": "MS"},
    "load": {
        "parts": [
            {"shape": "disc", "diameter_mm": 500, "length_mm": 20, "density_kg_m3": 7850},
            {"shape": "point", "mass_kg": 3, "offset_mm": 200, "count": 6},
        ]
    },
    "indexer": {"model": "11D", "cam_friction_nm": 10, "mounting": 1},
    "duty": {"hours_per_day": 8, "starts_per_hour": 0, "duty_percent": 100, "ambient_c": 20},
    "reducer": {"ratio": 20, "clutch_brake": "A", "mounting": 3},
    "limiter": {"series": "TF", "service_factor": 2.0, "shaft_mm": 45, "bore": "keyed"},
}
# Invented, and ample for any job here.
BEARING = {"rated_thrust_n": 1e6, "rated_radial_n": 1e6, "rated_moment_nm": 1e6}
DIAL_ORDER = {"reducer": "R80-20 RA 3/1", "limiter": "8TF-40B", "bore": "08TF-45K14J"}
CLUTCH_BRAKE = {
    "format": 1,
    "motion": {"stops": 8, "index_angle_deg": 270, "cam_rpm": 90, "curve": "MS"},
    "load": {"inertia_kgm2": 17.2},
    "indexer": {
        "model": "14DT",
        "rated_torque_nm": 1745,
        "cam_friction_nm": 16.7,
        "cam_inertia_kgm2": 0.0175,
        "output_inertia_kgm2": 0.125,
        "mounting": 1,
    },
    "duty": {"hours_per_day": 24, "starts_per_hour": 360, "duty_percent": 20, "ambient_c": 20},
    "reducer": {
        "ratio": 10,
        "clutch_brake": "CB",
        "mounting": 3,
        "efficiency_percent": 92,
        "start_efficiency_percent": 68,
    },
}


def example(name):
    return tomllib.loads((EXAMPLES / f"{name}.toml").read_text(encoding="utf-8"))


def examples_without_a_model():
    names = sorted(path.stem for path in EXAMPLES.glob("*.toml"))
    return [name for name in names if "model" not in example(name).get("load", {})]


def varied(job, **tables):
    """A copy of `job` with keys changed, table by table. None removes a key or a table."""
    job = copy.deepcopy(job)
    for table, changes in tables.items():
        if isinstance(changes, dict):
            changes = {k: v for k, v in (job.get(table, {}) | changes).items() if v is not None}
        job[table] = changes
    return {table: keys for table, keys in job.items() if keys is not None}


def sized(job, **tables):
    return indexdrive.size(varied(job, **tables), quick=True)


def studied(job, **tables):
    """With the headroom."""
    return indexdrive.size(varied(job, **tables))


def values(result, *symbols):
    return [result.values[symbol].value for symbol in symbols]


def check(result, check_id):
    (found,) = (each for each in result.checks if each.id == check_id)
    return found


def compared(check):
    return check.status, check.required, check.allowed


def warnings(result):
    return "\n".join(map(str, result.warnings))


TAKT = example("takt")
TAKT_ORDER = {
    "motor": "0.4 kW 4P 50 Hz 1450 rpm",
    "belt": "timing 8 mm, 22T : 26T, 0.4 kW",
    "reducer": "R65-40 RA",
    "limiter": "7TF-25B",
    "bore": "07TF-35K10J",
}

"""Seeded jobs of every kind, some with a figure left out and some that must be refused."""

import copy
import random

import indexdrive
import random_drives
from jobs import example, examples_without_a_model, varied

# Invented ratings, so that a design has indexers to choose from.
CATALOG = {
    "format": 1,
    "name": "Invented indexers",
    "version": "1",
    "indexer_ratings": {
        "rows": [
            {"model": model, "index_angle_deg": angle, "cam_rpm": 120}
            | {"rated_torque_nm": 3 * rating, "dynamic_torque_nm": rating}
            | {"cam_friction_nm": rating / 40, "cam_inertia_kgm2": rating / 4e4}
            | {"output_inertia_kgm2": rating / 1e4}
            for model, rating in (("8D", 150), ("11D", 400), ("14D", 900))
            for angle in (120, 180, 270)
        ]
    },
}
CATALOG_FILE = "invented-indexers.json"

_DESIGN_EXTRAS = (
    ("limiter", {}),
    ("limiter", {"shaft_mm": 50, "bore": "keyed"}),
    ("load", {"friction_torque_nm": 40}),
    ("load", {"orientation": "horizontal", "unbalance_mm": 30, "overhang_mm": 40}),
    ("indexer", {"cam_friction_nm": 8}),
    ("indexer", {"rated_torque_nm": 1200}),
    ("indexer", {"stiffness_nm_rad": 2e5}),
    ("indexer", {"model": "11D"}),
    ("gearing", {"ratio": 2}),
    ("motion", {"curve": "MT"}),
    ("motion", {"mode": "stop_on_dwell"}),
    ("motor", {"drive": "inverter"}),
    ("belt", {"kind": "v_belt"}),
    ("reducer", {"clutch_brake": "CB"}),
)
_LIMITERS = (
    {"position": "motor_shaft", "rpm": 1450, "power_kw": 0.75, "series": "TRF"},
    {"position": "reducer_shaft", "rpm": 60, "power_ps": 1, "shaft_mm": 30},
    {"trip_torque_nm": 90, "shaft_mm": 25, "bore": "S_tapped", "clamp": "B0"},
    {"trip_torque_nm": 150, "series": "TC", "shaft_mm": 30, "flange_shaft_mm": 30},
    {"series": "LM", "force_n": 300, "service_factor": 2},
    {"position": "start_stop", "rpm": 300, "time_s": 0.4, "inertia_kgm2": 0.3},
    {"trip_torque_nm": 200, "drive": {"kind": "cut_gear", "radius_mm": 120}},
    {"trip_torque_nm": 60, "drive": {"kind": "chain", "radius_mm": 90, "overhang_mm": 20}},
)


def job(seed):
    kinds = (_checked, _checked, _incomplete, _incomplete, _designed, _designed, _example, _limiter)
    return kinds[seed % len(kinds)](random.Random(seed), seed)


def result(seed):
    """The job sized without the invented catalog, or None if the job is refused."""
    try:
        return indexdrive.size(varied(job(seed), catalogs=None), quick=True)
    except indexdrive.InputError:
        return None


def _checked(rng, seed):
    found = random_drives.drive(seed)
    if rng.random() < 0.5:
        found = varied(found, reducer={"size": None, "heat_j_per_min": None})
    if rng.random() < 0.15:
        found = varied(found, indexer={"stiffness_nm_rad": random_drives.spread(rng, 1e4, 1e6)})
    if rng.random() < 0.3 and found["reducer"]["clutch_brake"] != "A":
        circuit = {"excitation": rng.choice(("resistor", "capacitor"))}
        found = varied(found, reducer=circuit | {"supply_v": rng.choice((None, 80, 96))})
    return found


def _incomplete(rng, seed):
    found = copy.deepcopy(_checked(rng, seed))
    for table in ("motor", "reducer", "belt", "load"):
        if rng.random() < 0.1:
            found.pop(table, None)
    keys = [(table, key) for table in found for key in found[table]]
    for table, key in rng.sample(keys, rng.randint(1, 5)):
        del found[table][key]
    return found


def _designed(rng, _):
    move = rng.uniform(0.2, 2)
    found = {
        "motion": {
            "stops": rng.choice((2, 4, 6, 8, 12, 24)),
            "index_time_s": move,
            "cycle_time_s": move * rng.choice((1.4, 2, 3, 4, 5, 12)),
        },
        "load": {"inertia_kgm2": 10 ** rng.uniform(-1, 2.3), "mass_kg": 60, "unbalance_mm": 0},
        "motor": {"supply_hz": rng.choice((50, 60))},
    }
    for table, keys in _DESIGN_EXTRAS:
        if rng.random() < (0.4 if table == "limiter" else 0.12):
            found[table] = found.get(table, {}) | keys
    return found | ({"catalogs": [CATALOG_FILE]} if rng.random() < 0.2 else {})


def _example(rng, _):
    # Earlier commits size these jobs too, and know no [gearbox].
    names = [name for name in examples_without_a_model() if "gearbox" not in example(name)]
    return _scaled(rng, example(rng.choice(names)))


def _limiter(rng, _):
    return {"limiter": _scaled(rng, rng.choice(_LIMITERS))}


def _scaled(rng, value, key=""):
    """A copy with some of its physical figures changed, and a few keys left out."""
    if isinstance(value, dict):
        return {k: _scaled(rng, v, k) for k, v in value.items() if rng.random() > 0.03}
    if isinstance(value, list):
        return [_scaled(rng, item, key) for item in value]
    is_physical = key.endswith(("_nm", "_kgm2", "_kg", "_n", "_kw", "rpm", "_s"))
    return (
        value * random_drives.spread(rng, 0.4, 2) if is_physical and rng.random() < 0.4 else value
    )

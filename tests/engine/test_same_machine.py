"""One machine gives the same torques and checks, however it is described."""

import math
import random

import pytest

import indexdrive
from indexdrive.core.measurement import Measurement
from jobs import sized, varied
from random_drives import SCALE, drive, spread, stroke

TORQUES = ("friction_torque_nm", "work_torque_nm")


def direct(seed):
    """Without gearing. The load has its own bearing, as a geared one must."""
    job = drive(seed)
    if "gearing" in job:
        job = varied(job, gearing=None, load=scaled(job["load"], 1 / job["gearing"]["ratio"]))
    if job.get("limiter", {}).get("position") == "indexer_output":
        job = varied(job, limiter={"carries_load": False})
    return job


def scaled(load, ratio, efficiency=1):
    """The load which, beyond such gearing, the indexer feels as it does `load`."""
    changed = {k: load[k] * ratio * efficiency for k in (*TORQUES, "unbalance_mm") if k in load}
    changed["inertia_kgm2"] = load["inertia_kgm2"] * ratio**2 * efficiency
    if "parts" in load:
        changed["parts"] = [p | {"mass_kg": p["mass_kg"] * efficiency} for p in load["parts"]]
    return load | changed


def geared(job, ratio, efficiency):
    pinion = job["load"]["inertia_kgm2"] / 10
    load = scaled(job["load"] | {"inertia_kgm2": 9 * pinion}, ratio, efficiency / 100)
    gearing = {
        "ratio": ratio,
        "radial_n": 0,
        "efficiency_percent": efficiency,
        "inertia_kgm2": pinion,
    }
    return varied(job, load=load, gearing=gearing)


def on_drums(job, speed_ratio):
    """Each part by the travel or the drum of a shaft that turns at `speed_ratio`."""
    turn = stroke(job)[0] / job.get("gearing", {}).get("ratio", 1) * speed_ratio
    parts = []
    for part in job["load"].get("parts", ()):
        radius = part["pitch_mm"] / turn
        size = {"diameter_mm": 2 * radius} if parts else {"travel_mm": math.tau * radius}
        parts.append({k: part[k] for k in ("shape", "mass_kg")} | size)
    return varied(job, load={"parts": [p | {"speed_ratio": speed_ratio} for p in parts] or None})


def by_speed_ratio(job, ratio):
    """Half of the inertia, and all the unbalance, on a shaft that is geared to the table."""
    load = job["load"]
    half = load["inertia_kgm2"] / 2
    parts, unbalance = list(load.get("parts", ())), load["mass_kg"] * load["unbalance_mm"] / 1000
    share = half
    if unbalance:
        share, radius = half / 2, half / 2 / (unbalance * ratio)
        point = {"shape": "point", "mass_kg": unbalance / (radius * ratio)}
        parts.append(point | {"offset_mm": 1000 * radius, "speed_ratio": ratio})
    parts.append({"shape": "known", "inertia_kgm2": share / ratio**2, "speed_ratio": ratio})
    return varied(job, load={"inertia_kgm2": half, "unbalance_mm": 0, "parts": parts})


def measured(job, model):
    keys = {key: job["load"][key] for key in ("inertia_kgm2", "mass_kg", "unbalance_mm")}
    job = varied(job, load=dict.fromkeys(keys) | {"model": str(model)})
    return indexdrive.size(job, measure=lambda _: Measurement(**keys), quick=True)


def torques(result, symbols):
    return {symbol: result.values[symbol].value for symbol in symbols}


def test_every_description_gives_the_same_torques(tmp_path):
    model = tmp_path / "table.FCStd"
    model.touch()
    passed = 0
    for seed in range(44 * SCALE):
        # Gearing would otherwise take the weight off the indexer.
        job, rng = varied(direct(seed), load={"has_own_bearing": True}), random.Random(seed)
        through = geared(job, spread(rng, 0.3, 8), rng.choice((100, 90, 60)))
        ratio = spread(rng, 0.2, 5)
        expected = sized(job)
        passed += expected.verdict == "pass"
        symbols = ["J", *(s for s, each in expected.values.items() if each.unit == "N·m")]
        # The gearing's loss does change how hard a stop must be to trip the limiter.
        symbols = [symbol for symbol in symbols if not symbol.endswith("_passed")]
        results = {
            "gearing": sized(through),
            "drums": sized(on_drums(job, ratio)),
            "geared drums": sized(on_drums(through, ratio)),
            "speed ratio": sized(by_speed_ratio(job, ratio)),
            "geared speed ratio": sized(by_speed_ratio(through, ratio)),
            "model": measured(job, model),
            "geared model": measured(through, model),
        }
        for way, result in results.items():
            where = seed, way
            assert torques(result, symbols) == pytest.approx(torques(expected, symbols)), where
            assert [c[:2] for c in result.checks] == [c[:2] for c in expected.checks], where
            assert result.order == expected.order, where
    assert passed >= 12 * SCALE

"""Whether the first choice for a dial survives the real machine, and is not oversized."""

from __future__ import annotations

import random
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import indexdrive
from benchmarks.designing import dial
from indexdrive.catalog.store import shipped_catalog
from indexdrive.drive.case import read_case, stations
from indexdrive.files.job_reading import parse_job
from indexdrive.parts.load.load import DrivenLoad
from indexdrive.selection.margins import Margin
from indexdrive.selection.option import Option
from indexdrive.selection.search import Search
from indexdrive.selection.settled import settled_job
from indexdrive.selection.sizing import size_job

MOST_ADDED_PARTS = 5
MORE_LOAD = 1.15
FRAMES = (6, 7, 8, 11, 14, 17, 18, 25, 30, 35, 40, 45)
REDUCERS = ("R48", "R65", "R80", "R100", "R125", "R160")
MOTORS = (0.1, 0.2, 0.4, 0.75, 1.5, 2.2, 3.7, 5.5, 7.5, 11, 15)


def report(count: int) -> Iterator[str]:
    dials, frictions, counts = random.Random(1), random.Random(2), Counter[str]()
    for _ in range(count):
        counts.update(_outcomes(dial(dials), frictions.uniform(0.5, 1)))
    designed = counts["drive"]
    for what, key, whole, target in (
        ("Get a drive", "drive", count, "97% or more"),
        ("Still pass with more load and a real Tx", "survives", designed, "85% or more"),
        ("More than one size step above the least drive", "oversized", designed, "10% or less"),
        ("A 1% longer move changes a part by over one size", "jumps", designed, "none"),
    ):
        yield f"{what}: {counts[key]} of {whole}, {100 * counts[key] / whole:.1f}%; target {target}"


def _outcomes(job: dict[str, Any], share_of_friction: float) -> Iterator[str]:
    first = _sized(job)
    if first.verdict == "fail":
        return
    yield "drive"
    frame = first.values["frame_estimate"].value
    next_frame = next((size for size in FRAMES if size > frame), FRAMES[-1])
    friction = share_of_friction * 16.7 * (next_frame / 14) ** 2
    if _sized(_as_built(settled_job(first, Path(), [], Path()), friction)).verdict != "fail":
        yield "survives"
    if _has_drive(_as_built(job, friction), sum(_sizes(first)) - 2):
        yield "oversized"
    slower = _sized(job | {"motion": _scaled(job["motion"], "index_time_s", 1.01)})
    pairs = zip(_sizes(first), _sizes(slower), strict=True) if slower.verdict != "fail" else ()
    if any(abs(one - other) > 1 for one, other in pairs):
        yield "jumps"


def _has_drive(job: dict[str, Any], most_steps: int) -> bool:
    """Whether any drive that fits the frame passes, with so few size steps in reducer and motor."""
    parsed = parse_job(job)
    load = DrivenLoad(parsed.load, None, stations(parsed))
    search = Search([read_case("", parsed, shipped_catalog(), load)], Margin(has_allowances=True))

    def is_small(option: Option) -> bool:
        sizes = REDUCERS.index(option.layout.reducer.size), MOTORS.index(option.motor.power_kw)
        return sum(sizes) <= most_steps

    search.is_wanted = is_small
    return search.next_best(most_steps + MOST_ADDED_PARTS) is not None


def _as_built(job: dict[str, Any], friction: float) -> dict[str, Any]:
    """Returns the job with its real figures, and so with no need of a reserve."""
    load = _scaled(job["load"], "density_kg_m3", MORE_LOAD)
    plate, fixtures = load["parts"]
    load |= {"parts": [plate, _scaled(fixtures, "mass_kg", MORE_LOAD)], "reserve_percent": 0}
    return job | {"load": load, "indexer": job.get("indexer", {}) | {"cam_friction_nm": friction}}


def _scaled(table: dict[str, Any], key: str, factor: float) -> dict[str, Any]:
    return table | {key: factor * table[key]}


def _sized(job: dict[str, Any]) -> indexdrive.Result:
    return size_job(parse_job(job), shipped_catalog(), quick=True, alternatives=False)


def _sizes(result: indexdrive.Result) -> tuple[int, int]:
    return REDUCERS.index(result.checked["reducer"]), MOTORS.index(result.values["P_rated"].value)

"""Designing many dials from their times."""

from __future__ import annotations

import json
import random
import time
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

import indexdrive
from benchmarks.figure import Figure
from benchmarks.timing import fastest_of_each, forget_simulations
from indexdrive_catalogs import DATA

DIALS = 2000
_TIMED_AGAIN = 4


class _Design(NamedTuple):
    job: dict[str, Any]
    seconds: float
    parsing_seconds: float  # straight after it, since the machine's speed drifts
    failure: str | None  # the id of the governing check, if no drive passes


def dial(rng: random.Random) -> dict[str, Any]:
    """A steel or aluminium plate, with a fixture at each station. All is drawn evenly."""
    diameter, stops, move = rng.uniform(300, 1500), rng.randint(4, 24), rng.uniform(0.2, 2)
    plate = {"shape": "disc", "diameter_mm": diameter, "length_mm": 10 + diameter / 75}
    fixtures = {"shape": "point", "count": stops, "mass_kg": rng.uniform(0.5, 10)}
    # Half have a dwell short enough to run on. Few would, if it were drawn evenly to 20 s.
    cycle = rng.uniform(1.2 * move, 4 * move if rng.random() < 0.5 else 20)
    return {
        "motion": {"stops": stops, "index_time_s": move, "cycle_time_s": cycle},
        "load": {
            "density_kg_m3": rng.choice([7850, 2680]),
            "parts": [plate, fixtures | {"offset_mm": 0.42 * diameter}],
        },
        "motor": {"supply_hz": rng.choice([50, 60])},
        "limiter": {},
    }


def figures(scale: int = 1, count: int = DIALS) -> Iterator[Figure]:
    texts = [path.read_text(encoding="utf-8") for path in DATA.glob("*.json")]

    def parse() -> object:
        return [json.loads(text) for text in texts]

    def timed(job: dict[str, Any]) -> _Design:
        forget_simulations()
        start = time.process_time()
        result = indexdrive.size(job)  # A refusal would end the run.
        seconds = time.process_time() - start
        failure = result.governing.id if result.verdict == "fail" and result.governing else None
        return _Design(job, seconds, *fastest_of_each([parse], 3), failure)

    def slowest(designs: Iterable[_Design]) -> _Design:
        """One run may meet a busy machine, so the slowest few are timed again."""
        suspects = sorted(designs, key=_ratio)[-_TIMED_AGAIN:]
        medians = (_median([timed(design.job) for _ in range(3)]) for design in suspects)
        return max(medians, key=_ratio)

    rng = random.Random(1)
    designs = [timed(dial(rng)) for _ in range(count * scale)]
    no_fits = [design for design in designs if design.failure]
    causes = Counter(design.failure for design in no_fits).most_common()
    ends = ", ".join(f"{check_id} {number}" for check_id, number in causes) or "nothing"
    share = 100 * (1 - len(no_fits) / len(designs))
    note = f"{share:.1f}% of {len(designs)} get a drive; the rest end at {ends}"
    yield _figure("The median design from a takt", _median(designs), 40, note)
    fitting = (design for design in designs if not design.failure)
    yield _figure("The slowest design that finds a drive", slowest(fitting), 500)
    if no_fits:
        yield _figure("The median job that nothing fits", _median(no_fits), 500)
        yield _figure("The slowest job that nothing fits", slowest(no_fits), 500)


def _ratio(design: _Design) -> float:
    return design.seconds / design.parsing_seconds


def _median(designs: Sequence[_Design]) -> _Design:
    return sorted(designs, key=_ratio)[len(designs) // 2]


def _figure(work: str, design: _Design, target: float, note: str = "") -> Figure:
    baseline = "json.loads of the catalogs", design.parsing_seconds
    return Figure(work, design.seconds, *baseline, target, note=note)

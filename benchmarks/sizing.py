"""Starting the engine, and one selection."""

from __future__ import annotations

import json
import sys
import tomllib
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

import indexdrive
from benchmarks.figure import Figure
from benchmarks.timing import fastest, fastest_of_each, forget_simulations, run
from indexdrive_catalogs import DATA

EXAMPLE = Path(__file__).parent.parent / "examples" / "clutch-brake.toml"


def figures(scale: int = 1) -> Iterator[Figure]:
    bare, imported, first = (
        fastest(lambda code=code: run([sys.executable, "-c", code]), 3)
        for code in (
            "pass",
            "import indexdrive",
            f"import indexdrive as i; i.size({str(EXAMPLE)!r})",
        )
    )
    note = f"the engine loads on first use; a process that also sizes a job takes {first:.2f} s"
    yield Figure("import indexdrive", imported, "a bare interpreter", bare, 4, note=note)

    texts = [path.read_text(encoding="utf-8") for path in DATA.glob("*.json")]
    job = tomllib.loads(EXAMPLE.read_text(encoding="utf-8"))
    motor = {"supply_hz": 50, "drive": "belt", "power_kw": 1.5}
    for work, sized in (
        ("Every check, with clutch/brake", job),
        (
            "The same, with a motor, limiter and bore",
            job | {"limiter": {"shaft_mm": 50}, "motor": motor},
        ),
    ):
        works = (
            lambda: [json.loads(text) for text in texts],
            partial(_afresh, sized, quick=True),
            partial(_afresh, sized, quick=False),
        )
        parsing, seconds, studied = fastest_of_each(works, 15 * scale, calls=5)
        note = f"{studied * 1000:.0f} ms with the headroom"
        yield Figure(work, seconds, "json.loads of the catalogs", parsing, 2, note=note)


def _afresh(job: dict[str, Any], *, quick: bool) -> None:
    forget_simulations()  # as after a keystroke that changes the load
    indexdrive.size(job, quick=quick)

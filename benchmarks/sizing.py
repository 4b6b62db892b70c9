"""Starting the engine, and one selection."""

from __future__ import annotations

import json
import sys
import tomllib
from collections.abc import Iterator
from pathlib import Path

import indexdrive
from benchmarks.figure import Figure
from benchmarks.timing import fastest, run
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
    parsing = fastest(lambda: [json.loads(text) for text in texts], 10 * scale)
    job = tomllib.loads(EXAMPLE.read_text(encoding="utf-8"))
    for work, sized in (
        ("One selection, with clutch/brake", job),
        ("The same, with a limiter and bore too", job | {"limiter": {"shaft_mm": 50}}),
    ):
        seconds = fastest(lambda sized=sized: indexdrive.size(sized, quick=True), 50 * scale)
        studied = fastest(lambda sized=sized: indexdrive.size(sized), 2)
        note = f"{studied * 1000:.0f} ms with the worst stop and the headroom"
        yield Figure(work, seconds, "json.loads of the catalogs", parsing, 0.5, note=note)

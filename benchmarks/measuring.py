"""Measuring in real FreeCAD, beside the kernel's own inertia of the same solids."""

from __future__ import annotations

import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks.figure import Figure
from freecad.indexdrive.headless import find_freecad, process


def figures(scale: int = 1) -> Iterator[Figure]:
    yield from _in_freecad("links", 1000 * scale)
    yield from _in_freecad("distinct_parts", 200 * scale)


def _in_freecad(function: str, count: int) -> Iterator[Figure]:
    """Each model gets a FreeCAD of its own, so that the peak memory is that model's."""
    program = find_freecad()
    if program is None:
        raise RuntimeError("The measuring benchmarks need FreeCAD, which was not found.")
    script = Path(__file__).with_name("measuring_in_freecad.py")
    with tempfile.TemporaryDirectory() as folder, process.start(program) as running:
        argument = {"count": count, "path": process.path_for_freecad(Path(folder, "model.FCStd"))}
        calls = process.greeting(timed=script) + process.call("timed", function, argument)
        try:
            output, _ = running.communicate(calls)
        finally:
            running.kill()
    replies = [each for each in map(process.reply, output.splitlines()) if each]
    if not replies or "done" not in replies[-1]:
        said = replies[-1].get("failure") if replies else None
        raise subprocess.SubprocessError(said or output.decode("utf-8", "replace")[-2000:])
    yield from (Figure(**each["value"]) for each in replies[:-1])

"""The whole `measure` command on model files, beside FreeCAD's opening and bare inertia of each."""

from __future__ import annotations

import json
import os
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from benchmarks.timing import cost
from freecad.indexdrive.headless import find_freecad, process

MEDIAN_RATIO, WORST_RATIO, WORST_MB = 3, 15, 1000
COVERAGE_PERCENT, AGREEMENT_PERCENT = 95, 5
_GRACE_S = 15  # The command stops its own FreeCAD, whose time is lost if we kill it first.


@dataclass(frozen=True)
class Trial:
    name: str
    seconds: float
    bare_seconds: float | None  # None if FreeCAD alone gave no inertia
    peak_mb: float
    timed_out: bool = False
    refusal: str | None = None
    coverage_percent: float = 0.0
    difference_percent: float | None = None

    @property
    def ratio(self) -> float | None:
        return self.seconds / self.bare_seconds if self.bare_seconds else None

    @property
    def is_cross_checked(self) -> bool:
        difference = self.difference_percent
        agrees = difference is not None and abs(difference) <= AGREEMENT_PERCENT
        return agrees and self.coverage_percent >= COVERAGE_PERCENT


def models_in(folder: Path) -> list[Path]:
    suffixes = (".fcstd", ".step", ".stp")
    return sorted(p for p in folder.rglob("*") if p.suffix.lower() in suffixes and p.is_file())


def report(folder: Path | None, timeout: float) -> Iterator[str]:
    """A line for each model, and a summary. Without a folder, of the generated kinds."""
    program = find_freecad()
    if program is None:
        raise RuntimeError("The measuring benchmarks need FreeCAD, which was not found.")
    trials = []
    with tempfile.TemporaryDirectory() as scratch:
        folder = folder or _generate(program, Path(scratch))
        for path in models_in(folder):
            trials.append(_trial(program, path, str(path.relative_to(folder)), timeout))
            yield line(trials[-1])
    yield from summary(trials)


def cross_check(parts: Sequence[Any]) -> tuple[float, float | None]:
    """In percent: the share of J with a formula figure, and how far those lie above it."""
    covered = [part for part in parts if part["cross_check"]["inertia_kgm2"] is not None]
    measured = sum(part["inertia_kgm2"] for part in covered)
    if not measured:
        return 0.0, None
    by_formula = sum(part["cross_check"]["inertia_kgm2"] for part in covered)
    total = sum(part["inertia_kgm2"] for part in parts)
    return 100 * measured / total, 100 * (by_formula / measured - 1)


def line(trial: Trial) -> str:
    speed = f"{trial.seconds:.3g} s, no baseline"
    if trial.ratio is not None:
        over = "over " if trial.timed_out else ""
        speed = (
            f"ratio {over}{trial.ratio:.3g} ({trial.seconds:.3g} s / {trial.bare_seconds:.3g} s)"
        )
    outcome = f"measured, formulas cover {trial.coverage_percent:.1f}% of J"
    if trial.difference_percent is not None:
        outcome += f" and differ by {trial.difference_percent:+.2f}%"
    if trial.refusal is not None:
        outcome = "no result" if trial.timed_out else f"REFUSED: {trial.refusal}"
    late = "TIMED OUT, " if trial.timed_out else ""
    return f"{trial.name}: {speed}, {trial.peak_mb:.0f} MB, {late}{outcome}"


def summary(trials: Sequence[Trial]) -> Iterator[str]:
    """A refusal is quick, so it has no part in the ratios. A time-out misses the worst one."""
    late = sum(each.timed_out for each in trials)
    timed = [each for each in trials if each.timed_out or each.refusal is None]
    yield f"{len(trials)} models: {len(trials) - len(timed)} refused, {late} timed out"
    if ratios := [each.ratio for each in timed if each.ratio is not None]:
        median, worst = statistics.median(ratios), max(ratios)
        is_met = median <= MEDIAN_RATIO and 2 * late < len(ratios)
        yield _against(f"median ratio {median:.3g} of {len(ratios)}", MEDIAN_RATIO, is_met)
        is_met = worst <= WORST_RATIO and not late
        yield _against(f"worst ratio {'over ' * bool(late)}{worst:.3g}", WORST_RATIO, is_met)
    peak = max(each.peak_mb for each in trials)
    yield _against(f"worst memory {peak:.0f} MB", f"{WORST_MB} MB", peak <= WORST_MB)
    good = sum(each.is_cross_checked for each in trials)
    figure = f"{good} of {len(trials)} have {COVERAGE_PERCENT}% of J within {AGREEMENT_PERCENT}%"
    yield _against(figure, "9 in 10", 10 * good >= 9 * len(trials))


def _against(figure: str, target: object, is_met: bool) -> str:
    return f"    {figure}, target {target}: {'met' if is_met else 'MISSED'}"


def _trial(program: Path, path: Path, name: str, timeout: float) -> Trial:
    bare_seconds = _bare_seconds(program, path, timeout)
    command = [sys.executable, "-m", "indexdrive_cli", "measure", path.absolute()]
    command += ["--density", "7850", "--json"]
    settings = {**os.environ, process.TIMEOUT_SETTING: str(timeout), "PYTHONUTF8": "1"}
    ours = whole = cost(command, settings, timeout + _GRACE_S)
    # What is timed is the run that decides what turns with the part of the largest inertia.
    if whole.status == 0:
        command += ["--turns-with", json.loads(whole.output)["parts"][0]["paths"][0]]
        ours = cost(command, settings, timeout + _GRACE_S)
        if "does not show its axis" in ours.errors:
            ours = cost([*command, "--axis", "z"], settings, timeout + _GRACE_S)
    figures = (name, ours.cpu_seconds, bare_seconds, ours.peak_mb, ours.wall_seconds >= timeout)
    if ours.status != 0:
        said = ours.errors.strip().splitlines() or [f"exit status {ours.status}"]
        return Trial(*figures, said[-1][:160])
    return Trial(*figures, None, *cross_check(json.loads(whole.output)["parts"]))


def _bare_seconds(program: Path, path: Path, timeout: float) -> float | None:
    script = process.path_for_freecad(Path(__file__).with_name("measuring_bare.py"))
    model = process.path_for_freecad(path)
    code = f"import runpy; runpy.run_path({script!a})['bare_inertia']({model!a})"
    with tempfile.TemporaryDirectory() as scratch:
        settings = process.environment(program, os.environ) | {"FREECAD_USER_TEMP": scratch}
        bare = cost([program, "-c", code], settings, timeout)
    return bare.cpu_seconds if "\nsolids asked: " in bare.output else None


def _generate(program: Path, folder: Path) -> Path:
    calls = process.greeting(kinds=Path(__file__).with_name("measuring_kinds.py"))
    calls += process.call("kinds", "save_all", process.path_for_freecad(folder))
    with process.start(program) as running:
        try:
            output, _ = running.communicate(calls)
        finally:
            running.kill()
    if not any("done" in each for each in map(process.reply, output.splitlines()) if each):
        raise subprocess.SubprocessError(output.decode("utf-8", "replace")[-2000:])
    return folder

"""Prints each figure beside its baseline from the same run."""

from __future__ import annotations

import argparse

from benchmarks import batch, calc, measuring, sizing
from benchmarks.figure import Figure

GROUPS = {"measuring": measuring, "sizing": sizing, "calc": calc, "batch": batch}


def line(figure: Figure) -> str:
    verdict = "met" if figure.ratio <= figure.target_ratio else "MISSED"
    memory = f", {figure.peak_mb:.0f} MB at most" if figure.peak_mb else ""
    return (
        f"{figure.work}: {_time(figure.seconds)}{memory}\n"
        f"    {figure.baseline}: {_time(figure.baseline_seconds)}\n"
        f"    ratio {figure.ratio:.3g}, target {figure.target_ratio:.3g}: {verdict}"
    ) + (f"\n    ({figure.note})" if figure.note else "")


def _time(seconds: float) -> str:
    return f"{seconds:.3g} s" if seconds >= 1 else f"{seconds * 1000:.3g} ms"


parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
parser.add_argument("--only", action="append", choices=GROUPS, help="may be repeated")
parser.add_argument("--scale", type=int, default=1, help="10 makes each work ten times as large")
options = parser.parse_args()
for group in options.only or GROUPS:
    for each in GROUPS[group].figures(options.scale):
        print(line(each), flush=True)

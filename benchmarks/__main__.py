"""Prints each figure beside its baseline from the same run."""

from __future__ import annotations

import argparse
from pathlib import Path

from benchmarks import (
    batch,
    calc,
    designing,
    enquiring,
    measuring,
    measuring_files,
    sizing,
    surviving,
)
from benchmarks.figure import line

GROUPS = {
    "measuring": measuring,
    "sizing": sizing,
    "designing": designing,
    "calc": calc,
    "batch": batch,
}
MODELS = "models"  # The whole command, on generated files or those of --models.
SHARES = {"enquiring": (enquiring, enquiring.DIALS), "surviving": (surviving, designing.DIALS)}

parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
parser.add_argument(
    "--only", action="append", choices=[*GROUPS, *SHARES, MODELS], help="may be repeated"
)
parser.add_argument("--scale", type=int, default=1, help="10 makes each work ten times as large")
parser.add_argument(
    "--models", type=Path, metavar="FOLDER", help="time only the FCStd and STEP files within this"
)
parser.add_argument(
    "--timeout", type=float, default=120, metavar="S", help="for each model; default 120"
)
options = parser.parse_args()
if not 0 < options.timeout <= 86400:
    parser.error("--timeout must be above 0 and at most 86400")
if options.models and not measuring_files.models_in(options.models):
    parser.error(f"{options.models} is not a folder with FCStd or STEP files")
groups = options.only or ([] if options.models else [*GROUPS, *SHARES, MODELS])
for group in groups:
    for each in GROUPS[group].figures(options.scale) if group in GROUPS else ():
        print(line(each), flush=True)
for module, count in (SHARES[group] for group in groups if group in SHARES):
    for text in module.report(count * options.scale):
        print(text, flush=True)
if options.models or MODELS in groups:
    for text in measuring_files.report(options.models, options.timeout):
        print(text, flush=True)

"""`indexdrive batch`, beside openpyxl reading and writing the same cells."""

from __future__ import annotations

import csv
import json
import os
import random
import sys
import tempfile
import zipfile
from collections.abc import Iterator, Sequence
from contextlib import closing
from operator import attrgetter
from pathlib import Path

import openpyxl

from benchmarks.figure import Figure
from benchmarks.timing import Cost, cost
from indexdrive_excel.workbooks.parallel import process_count

EXAMPLE = Path(__file__).parent.parent / "examples" / "jobs.csv"

# In openpyxl's fastest modes. It writes as many cells as the batch does: each row, and the
# results of the batch's first row.
_COPY = """
import json, sys, openpyxl
source, target, first = sys.argv[1], sys.argv[2], json.loads(sys.argv[3])
output = openpyxl.Workbook(write_only=True)
sheet = output.create_sheet()
for row in openpyxl.load_workbook(source, read_only=True).active.values:
    sheet.append([*row, *first[len(row):]])
output.save(target)
"""


def figures(scale: int = 1) -> Iterator[Figure]:
    count = 10_000 * scale
    with tempfile.TemporaryDirectory() as name:
        jobs, sized, copy = (Path(name, f"{each}.xlsx") for each in ("jobs", "sized", "copy"))
        _write_jobs(jobs, count)
        command = [sys.executable, "-m", "indexdrive_cli", "batch", jobs, "-o", sized]
        rounds = [_cost(command)]
        with closing(openpyxl.load_workbook(sized, read_only=True)) as workbook:
            first = json.dumps(next(workbook.active.iter_rows(2, 2, values_only=True)))
        copying = [sys.executable, "-c", _COPY, jobs, copy, first]
        baselines = [_cost(copying)]
        for _ in range(2 if scale == 1 else 0):
            rounds.append(_cost(command))
            baselines.append(_cost(copying))
    note = "each row chooses a limiter, its bore and a reducer"
    for clock, field in ((f"{process_count()} cores", "wall_seconds"), ("CPU time", "cpu_seconds")):
        seconds, baseline = (min(map(attrgetter(field), each)) for each in (rounds, baselines))
        work = f"{count:,}-row batch, {clock}"
        yield Figure(work, seconds, "openpyxl alone", baseline, 3, rounds[0].peak_mb, note)
    yield _refusal()


def _refusal() -> Figure:
    """A workbook of 21 million cells, which packs into 3 MB."""
    with tempfile.TemporaryDirectory() as name:
        seed, large = Path(name, "seed.xlsx"), Path(name, "large.xlsx")
        _write_jobs(seed, 0)
        with zipfile.ZipFile(seed) as old, zipfile.ZipFile(large, "w", zipfile.ZIP_DEFLATED) as new:
            for part in old.namelist():
                head, end, tail = old.read(part).partition(b"</sheetData>")
                with new.open(part, "w") as file:
                    file.write(head)
                    for row in range(2, 150_002) if end else ():
                        file.write(b'<row r="%d">%b</row>' % (row, b"<c><v>1</v></c>" * 140))
                    file.write(end + tail)
        command = [
            sys.executable,
            "-m",
            "indexdrive_cli",
            "batch",
            large,
            "-o",
            Path(name, "o.csv"),
        ]
        spent = cost(command, os.environ, timeout=600)
    if "Delete what is not needed" not in spent.errors:
        raise RuntimeError(spent.errors)
    work = "Refusing a workbook of 21 million cells"
    return Figure(work, spent.cpu_seconds, "the limit", 3, 1, spent.peak_mb)


def _cost(command: Sequence[object]) -> Cost:
    spent = cost(command, os.environ, timeout=3600)
    if spent.status not in (0, 1) or "Traceback" in spent.errors:
        raise RuntimeError(spent.errors)
    return spent


def _write_jobs(path: Path, count: int) -> None:
    """No two rows are alike."""
    with EXAMPLE.open(encoding="utf-8", newline="") as file:
        _, usual, *_ = csv.DictReader(file)
    job = {key: float(cell) if cell.isdigit() else cell for key, cell in usual.items()}
    chance = random.Random(1)
    workbook = openpyxl.Workbook(write_only=True)
    sheet = workbook.create_sheet()
    sheet.append(list(job))
    for number in range(count):
        job["name"] = f"Job {number}"
        job["motion.cam_rpm"] = chance.randint(60, 85)
        job["load.inertia_kgm2"] = round(chance.uniform(1, 2), 4)
        sheet.append(list(job.values()))
    workbook.save(path)

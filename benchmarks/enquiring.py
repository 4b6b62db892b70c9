"""How often one round of the enquiry form brings a designed dial to PASS."""

from __future__ import annotations

import random
import tempfile
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import indexdrive
from benchmarks.designing import dial
from benchmarks.invented_maker import Form, fill_in
from indexdrive.report.enquiry_workbook import enquiry_bytes
from indexdrive.surface.jobs import settled_job
from indexdrive.surface.outputs import Replied, apply_replies

DIALS = 200


class Round(NamedTuple):
    replied: Replied
    is_on_rated_cam: bool
    saved_verdict: str  # of the job as --save-job writes it


def one_round(seed: int, folder: Path) -> Round | None:
    """Designs a dial, enquires, and enters an invented reply. None if no drive fits the dial."""
    rng = random.Random(seed)
    before = indexdrive.size(dial(rng), quick=True)
    if before.verdict == "fail":
        return None
    path = folder / f"reply-{seed}.xlsx"
    path.write_bytes(enquiry_bytes(before, rng.choice(["en", "ja"])))
    rated = fill_in(form := Form(path), rng)
    replied = apply_replies(before, [form.save(path)])
    stops, angle, rpm = (replied.result.values[symbol].value for symbol in ("S", "theta", "N"))
    is_on_rated_cam = (stops, angle) == (rated["S"], rated["theta"]) and rpm <= 1.0005 * rated["N"]
    saved = indexdrive.size(settled_job(replied.result, folder, [], folder), quick=True)
    return Round(replied, is_on_rated_cam, saved.verdict)


def report(count: int = DIALS) -> Iterator[str]:
    with tempfile.TemporaryDirectory() as folder:
        rounds = [*filter(None, (one_round(seed, Path(folder)) for seed in range(count)))]
    passing = [each for each in rounds if each.replied.result.verdict == "pass"]
    unrated = sum(not each.is_on_rated_cam for each in passing)
    changed = sum(each.saved_verdict != each.replied.result.verdict for each in rounds)
    yield f"One round of the enquiry: {len(passing)} of {count} dials pass, target 90%"
    yield f"    {unrated} pass on a cam that was not rated; {changed} change verdict when saved"
    yield f"    {sum(not each.replied.reasons for each in passing)} keep every part"
    results = (each.replied.result for each in rounds if each not in passing)
    causes = Counter(map(_cause, results)) + Counter({"no drive at first": count - len(rounds)})
    rest = ", ".join(f"{cause} {number}" for cause, number in causes.most_common())
    yield f"    (the rest: {rest or 'none'})"


def _cause(result: indexdrive.Result) -> str:
    if result.verdict == "fail" and result.governing:
        return f"{result.governing.id} fails"
    return f"{result.questions[0].key} is open"

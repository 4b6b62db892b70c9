"""Writes the invented replies in examples/. Run it when the enquiry form changes."""

from __future__ import annotations

import random
import sys
from pathlib import Path

import indexdrive
from freecad.indexdrive import measure_model
from indexdrive.report.enquiry_workbook import enquiry_bytes

ROOT = Path(__file__).resolve().parent.parent
sys.path.insert(0, str(ROOT))

from benchmarks.invented_maker import Form, fill_in  # noqa: E402

for name in ("takt", "machine"):
    job = ROOT / "examples" / f"{name}.toml"
    path = job.with_name(f"{name}-reply-invented.xlsx")
    path.write_bytes(enquiry_bytes(indexdrive.size(job, measure=measure_model), "en"))
    fill_in(form := Form(path), random.Random(1), may_offer_other_angle=False)
    form.answer("limiter.shaft_mm", form.figure("limiter.shaft_mm"))  # The shaft is as planned.
    print(form.save(path))

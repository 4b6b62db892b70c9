"""What the writer and the reader of an enquiry form agree on.

A hidden row marks the columns, and a hidden column gives each row its key. So a reply is read
in any language, and after rows or columns have been inserted.
"""

from __future__ import annotations

from collections.abc import Iterator
from enum import StrEnum

from indexdrive.core.text import Text, quantity
from indexdrive.drive.result import Result

FORM_MARK = "indexdrive enquiry 1"


class Column(StrEnum):
    """The marks in the hidden row."""

    ITEM = "item"
    OURS = "ours"  # our figure, or the limit that the order needs
    ANSWER = "answer"
    UNIT = "unit"
    KEY = FORM_MARK
    ASKED_FOR = "asked for"  # the part that an answer is for, or the cam that we asked about


ABOUT_JOB = "job:"  # begins the key of a row that tells one job from another
REMARK = "remark"  # the key of an answer that is shown, but is no job key
DATE = "date"
REDUCERS_THAT_FIT = "indexers.reducers"
MODEL, RATING = "indexer.model", "indexer.dynamic_torque_nm"
RATED_ANGLE, RATED_RPM = "indexer.rated_angle_deg", "indexer.rated_rpm"

JOB_LABELS = {
    "name": Text("Machine"),
    "number": Text("Document number"),
    "S": Text("Stops"),
    "phi": Text("Swing angle"),
    "t_index_asked": Text("Move time"),
    "t_cycle_asked": Text("Cycle time"),
    "cam_rpm": Text("Cam speed"),
    "J": Text("Load inertia"),
    "supply_hz": Text("Supply frequency"),
}


def job_identity(result: Result) -> dict[str, str]:
    """Returns what tells this job from others, as the form shows it. No answer changes these."""
    return {name: text for name, text in _identity(result) if text}


def _identity(result: Result) -> Iterator[tuple[str, str]]:
    job, values = result.job, result.values
    yield "name", " ".join(job.name.split())
    yield "number", " ".join((job.document.number or "").split())
    for symbol in ("S", "phi", "t_index_asked", "t_cycle_asked"):
        if symbol in values:
            yield symbol, quantity(values[symbol].value, values[symbol].unit)
    if job.motion and job.motion.cam_rpm:
        yield "cam_rpm", quantity(job.motion.cam_rpm, "rpm")
    if job.load and "J" in values:
        yield "J", quantity(values["J"].value, values["J"].unit)
    if job.motor and job.motor.supply_hz:
        yield "supply_hz", quantity(job.motor.supply_hz, "Hz")

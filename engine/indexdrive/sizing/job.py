"""A whole job, step by step, from the load back to the motor."""

from __future__ import annotations

from pathlib import Path

from indexdrive.catalog.store import Catalog
from indexdrive.errors import InputError
from indexdrive.glossary.words import PARTS
from indexdrive.job.keys import Job
from indexdrive.job.rules import missing_table
from indexdrive.measurement import Measurer
from indexdrive.result import Result
from indexdrive.sizing.indexer import add_cam_torque, add_motion, add_output_torque, check_rating
from indexdrive.sizing.limiter import plan_limiter, size_limiter
from indexdrive.sizing.load import add_load, measure_load
from indexdrive.sizing.reducer import size_reducer
from indexdrive.text import Text
from indexdrive.working import Working


def size_job(
    job: Job, catalog: Catalog, folder: Path = Path(), measure: Measurer | None = None
) -> Result:
    """`folder` is where the job's relative paths start."""
    if not (job.load or job.reducer or job.limiter):
        raise InputError(Text("The job has nothing to size. Give [load], [reducer] or [limiter]."))
    working = Working()
    measurement = None
    if job.load is not None:
        measurement = measure_load(working, job.load, folder, measure)
        add_load(working, job.load, measurement)
    _size_train(working, catalog, job)
    return Result(
        name=job.name,
        order={part: working.order[part] for part in PARTS if part in working.order},
        checked=working.checked,
        values=working.values,
        checks=tuple(working.checks),
        alternatives=tuple(working.alternatives),
        warnings=tuple(dict.fromkeys(working.warnings)),
        defaults=working.defaults,
        catalogs=catalog.versions(),
        measurement=measurement,
    )


def _size_train(working: Working, catalog: Catalog, job: Job) -> None:
    indexer = None
    if job.indexer.model is not None:
        indexer = catalog.indexers.named(job.indexer.model, "indexer.model")
    plan = plan_limiter(working, catalog, job, job.limiter) if job.limiter else None
    position = plan.position if plan else None
    needs_cam_torque = job.reducer is not None or position == "indexer_input"
    if needs_cam_torque:
        _require_cam_torque(job, "[reducer]" if job.reducer else "[limiter]")

    if job.motion is not None and job.load is not None:
        add_motion(working, job.motion)
    elif job.motion is not None:
        working.given("N", "motion.cam_rpm", job.motion.cam_rpm)
    # A limiter on the output adds its own inertia to all that follows.
    if plan is not None and position == "indexer_output":
        size_limiter(working, catalog, job, plan)
    elif "Nd" in working:
        add_output_torque(working)
    check_rating(working, job.indexer)
    if needs_cam_torque or job.indexer.cam_friction_nm is not None:
        add_cam_torque(working, job.indexer)
    if plan is not None and position != "indexer_output":
        size_limiter(working, catalog, job, plan)
    if job.reducer is not None:
        size_reducer(working, catalog, job, job.reducer, indexer)


def _require_cam_torque(job: Job, needed_by: str) -> None:
    if job.motion is None:
        raise missing_table("motion", needed_by)
    if job.load is None and job.indexer.cam_torque_nm is None:
        raise InputError(Text("{other} needs [load] or indexer.cam_torque_nm.", other=needed_by))

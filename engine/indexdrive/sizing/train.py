"""The indexer's drive train, step by step, from the load back to the motor."""

from __future__ import annotations

from indexdrive.catalog.store import Catalog
from indexdrive.errors import InputError
from indexdrive.job.keys import Job
from indexdrive.job.rules import given_keys, missing_table
from indexdrive.job.train_keys import Motion
from indexdrive.sizing.indexer import add_cam_torque, add_figures, add_motion, add_output_torque
from indexdrive.sizing.limiter.choice import plan_limiter, size_limiter
from indexdrive.sizing.reducer.choice import size_reducer
from indexdrive.text import Text
from indexdrive.working import Working


def size_train(working: Working, catalog: Catalog, job: Job) -> None:
    indexer = None
    if job.indexer.model is not None:
        indexer = catalog.indexers.named(job.indexer.model, "indexer.model")
    plan = plan_limiter(working, catalog, job, job.limiter) if job.limiter else None
    position = plan.position if plan else None
    needs_cam_torque = job.reducer is not None or position == "indexer_input"
    if needs_cam_torque:
        _require_cam_torque(job, "[reducer]" if job.reducer else "[limiter]")

    if job.motion is not None:
        _add_motion(working, job, job.motion)
        add_figures(working, catalog, job.indexer, job.motion)
    # A limiter on the output adds its own inertia to all that follows.
    if plan is not None and position == "indexer_output":
        size_limiter(working, catalog, job, plan)
    elif "Nd" in working and "J" in working:
        add_output_torque(working)
    if "Ts" in working and "Tt" in working:
        working.check("indexer.output_torque", "Tt", "Ts")
    if needs_cam_torque or "Tx" in working:
        add_cam_torque(working, job.indexer)
    if plan is not None and position != "indexer_output":
        size_limiter(working, catalog, job, plan)
    if job.reducer is not None:
        size_reducer(working, catalog, job, job.reducer, indexer)


def _add_motion(working: Working, job: Job, motion: Motion) -> None:
    """A job that gives the camshaft torque needs no more of the motion than its speed."""
    if job.load is not None or given_keys(motion, ["stops", "swing_angle_deg", "index_angle_deg"]):
        add_motion(working, motion)
    else:
        working.given("N", "motion.cam_rpm", motion.cam_rpm)


def _require_cam_torque(job: Job, needed_by: str) -> None:
    if job.motion is None:
        raise missing_table("motion", needed_by)
    if job.load is None and job.indexer.cam_torque_nm is None:
        raise InputError(Text("{other} needs [load] or indexer.cam_torque_nm.", other=needed_by))

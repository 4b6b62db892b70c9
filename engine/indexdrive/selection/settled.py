"""A job with every choice written in, which sizes to the same order."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from indexdrive.core.names import relative_to
from indexdrive.core.value import Value
from indexdrive.drive.case import with_choices
from indexdrive.drive.job import Job
from indexdrive.drive.job_forms import job_to_dict
from indexdrive.drive.result import Result
from indexdrive.parts.indexer.rated_cam import RatedCam

# The job key that names each part.
_NAMED_BY = {
    "reducer": "reducer.size",
    "limiter": "limiter.model",
    "clutch": "clutch.model",
    "brake": "brake.model",
    "tooth_clutch": "tooth_clutch.model",
    "frame": "load_cycle.frame",
}


def part_choices(
    job: Job, order: Mapping[str, str], checked: Mapping[str, str], values: Mapping[str, Value]
) -> dict[str, object]:
    """Returns the ordered parts, and the limiter's setting, where the job does not name them."""
    found: dict[str, object] = {}
    for part, dotted in _NAMED_BY.items():
        table, _, key = dotted.partition(".")
        if part in order and getattr(getattr(job, table), key) is None:
            found[dotted] = (checked if part == "reducer" else order)[part]
    keys = job.limiter
    is_free = keys is not None and keys.service_factor is None and keys.trip_torque_nm is None
    if is_free and job.motion and "trip_usable_min" in values:
        found["limiter.trip_torque_nm"] = float(f"{values['trip_torque'].value:.7g}")
    return found


def implied_rated_cam(result: Result) -> dict[str, object]:
    """Returns the keys of the rated cam that were taken from the job's own cam.

    Stored with the job, they keep the rating from following a later change of the cam.
    """
    keys = (f"indexer.rated_{name}" for name in RatedCam._fields)
    return {key: result.defaults[key] for key in keys if key in result.defaults}


def rated_cam_keys(result: Result) -> dict[str, object]:
    """Returns the keys that record a new dynamic rating as given for the result's cam."""
    motion, values = result.job.motion, result.values
    if motion is None or not values.keys() >= {"theta", "N"}:
        return {}
    rpm = max(case.values["N"].value for case in result.cases)
    return RatedCam.of(motion, values["theta"].value, float(f"{rpm:.6g}")).as_keys()


def settled_job(result: Result, folder: Path, catalogs: Sequence[Path], to: Path) -> dict[str, Any]:
    """To be saved in the folder `to`. The job's own paths start in `folder`."""
    job = replace(
        with_choices(result.job, {**result.choices, **implied_rated_cam(result)}),
        catalogs=tuple(_from(to, each) for each in catalogs),
    )
    if job.load is not None and job.load.model is not None:
        model = _from(to, relative_to(folder, job.load.model))
        job = replace(job, load=replace(job.load, model=model))
    return job_to_dict(job)


def _from(folder: Path, path: Path) -> str:
    try:
        return Path(os.path.relpath(path.resolve(), folder.resolve())).as_posix()
    except ValueError:  # It is on another drive.
        return path.resolve().as_posix()

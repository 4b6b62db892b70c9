"""One way to drive a job, and that way written into the job."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from indexdrive.drive.job import Job
from indexdrive.parts.belt.keys import Belt
from indexdrive.parts.motion.keys import Mode
from indexdrive.parts.motor.keys import MotorDrive
from indexdrive.parts.motor.rows import StandardMotor
from indexdrive.parts.reducer.rows import Reducer, ReducerRatio


class Cam(NamedTuple):
    """How the indexer is run. What is None is as the job has it."""

    mode: Mode | None
    angle: float | None
    indexer: str | None
    least: float  # rpm; with `aim` and `most`, the speeds that give the times
    aim: float
    most: float


class Layout(NamedTuple):
    """The shafts from the motor to the cam."""

    cam: Cam
    rpm: float
    reducer: Reducer | None = None
    gear: ReducerRatio | None = None
    drive: MotorDrive | None = None
    belt: Belt | None = None
    belt_ratio: float = 1

    @property
    def miss(self) -> float:
        """Above 1, the cam misses its times by that factor."""
        return max(self.cam.least / self.rpm, self.rpm / self.cam.most) / (1 + 1e-9)


class Stopping(NamedTuple):
    """What starts and stops the cam: keys of [reducer] and [motor]."""

    reducer: Mapping[str, Any] = {}
    motor: Mapping[str, Any] = {}


class Option(NamedTuple):
    layout: Layout
    motor: StandardMotor | None = None
    stopping: Stopping = Stopping()


def choices(job: Job, option: Option) -> dict[str, Any]:
    """What `option` adds to the job, by dotted key."""
    layout, cam = option.layout, option.layout.cam
    tables: dict[str, Mapping[str, Any]] = {
        "motion": {"mode": cam.mode, "index_angle_deg": cam.angle},
        "indexer": {"model": cam.indexer},
    }
    if layout.gear is not None:
        gear = {"size": layout.gear.size, "ratio": layout.gear.ratio}
        tables["reducer"] = {**gear, **option.stopping.reducer}
    if job.motor is not None:
        power = option.motor.power_kw if option.motor else None
        tables["motor"] = {"drive": layout.drive, "power_kw": power, **option.stopping.motor}
    if layout.belt is not None:
        tables["belt"] = vars(layout.belt)
    return {
        f"{table}.{key}": value
        for table, keys in tables.items()
        for key, value in keys.items()
        if value is not None and getattr(getattr(job, table), key, None) is None
    }


def with_choices(job: Job, chosen: Mapping[str, Any]) -> Job:
    tables: dict[str, dict[str, Any]] = {}
    for dotted, value in chosen.items():
        table, _, key = dotted.partition(".")
        tables.setdefault(table, {})[key] = value
    if "motion.index_angle_deg" in chosen:
        tables["motion"]["index_angles_deg"] = ()
    # Only [belt] can be chosen without the job having the table.
    changed: dict[str, Any] = {
        name: replace(getattr(job, name) or Belt(), **keys) for name, keys in tables.items()
    }
    return replace(job, **changed)

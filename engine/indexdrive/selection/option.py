"""One way to drive a job, and the job keys that choose that way."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from indexdrive.core.key_rules import given_keys
from indexdrive.drive.case import Case
from indexdrive.drive.job import Job
from indexdrive.parts.belt.keys import Belt
from indexdrive.parts.belt.pulleys import diameters
from indexdrive.parts.indexer.frames import Frame
from indexdrive.parts.indexer.rated_cam import keys_to_name_cam
from indexdrive.parts.motion.keys import Mode
from indexdrive.parts.motion.takt import Speeds
from indexdrive.parts.motor.keys import MotorDrive
from indexdrive.parts.motor.rows import StandardMotor
from indexdrive.parts.reducer.rows import Reducer, ReducerRatio

_WIDEST_PULLEY = 3  # times the reducer's centre distance


# Cams and layouts are compared by identity, which is quick: a search keeps notes on each.
@dataclass(eq=False, slots=True)
class Cam:
    """How the indexer is run. What is None is as the job has it."""

    mode: Mode | None
    angle: float | None
    indexer: str | None
    speeds: tuple[Speeds, ...]  # that give the times, in each case
    frame: Frame | None = None
    drawback: int = 0  # in size steps, by which every drive with this cam ranks lower

    @property
    def can_give_times(self) -> bool:
        return all(speeds.least <= speeds.most for speeds in self.speeds)

    @property
    def slowest(self) -> tuple[float, ...]:
        return tuple([min(speeds.least, speeds.most) for speeds in self.speeds])


class Run(NamedTuple):
    """A layout in one case. On another supply, it may have other pulleys."""

    cam_rpm: float
    belt: Belt | None = None
    belt_ratio: float = 1


@dataclass(eq=False, slots=True)
class Layout:
    """The shafts from the motor to the cam."""

    cam: Cam
    runs: tuple[Run, ...]
    reducer: Reducer | None = None
    gear: ReducerRatio | None = None
    drive: MotorDrive | None = None

    @property
    def miss(self) -> float:
        """Above 1, the cam misses its times by that factor."""
        pairs = zip(self.cam.speeds, self.runs, strict=True)
        worst = max(
            max(asked.least / run.cam_rpm, run.cam_rpm / asked.most) for asked, run in pairs
        )
        return worst / (1 + 1e-9)

    @property
    def has_large_pulley(self) -> bool:
        """Whether the worm's pulley dwarfs the reducer."""
        pulleys = diameters(self.runs[0].belt)
        widest = _WIDEST_PULLEY * self.reducer.centre_distance_mm if self.reducer else math.inf
        return pulleys is not None and pulleys[1] > widest

    @property
    def overspeed(self) -> float:
        """Above 1, the worm exceeds its highest speed by that factor."""
        if self.reducer is None or self.gear is None:
            return 0
        worm_rpm = max(run.cam_rpm for run in self.runs) * self.gear.actual_ratio
        return worm_rpm / self.reducer.max_rpm / (1 + 1e-9)


class Stopping(NamedTuple):
    """What starts and stops the cam: keys of [reducer] and of [motor]."""

    reducer: Mapping[str, Any] = {}
    motor: Mapping[str, Any] = {}

    @property
    def has_clutch(self) -> bool:
        return self.reducer.get("clutch_brake") in ("C", "CB")


class Option(NamedTuple):
    layout: Layout
    motor: StandardMotor | None = None
    stopping: Stopping = Stopping()


def cam_choices(job: Job, cam: Cam) -> dict[str, Any]:
    motion = {"mode": cam.mode, "index_angle_deg": cam.angle}
    chosen = _left_open(job, motion=motion, indexer={"model": cam.indexer})
    # Once the angle is written into the job, a rating would default to that cam.
    if "motion.index_angle_deg" in chosen and keys_to_name_cam(job.indexer):
        chosen["indexer.rating_needs_cam"] = True
    return chosen


def with_cam(cases: Sequence[Case], cam: Cam) -> list[Case]:
    chosen = (case.with_choices(cam_choices(case.job, cam)) for case in cases)
    return [case._replace(frame=cam.frame) for case in chosen]


def drive_choices(job: Job, option: Option, case_number: int = 0) -> dict[str, Any]:
    """Returns what the option adds to the job of one case, from the reducer to the motor."""
    layout, tables = option.layout, {}
    if layout.gear is not None:
        gear = {"size": layout.gear.size, "ratio": layout.gear.ratio}
        tables["reducer"] = {**gear, **option.stopping.reducer}
    if job.motor is not None:
        power = option.motor.power_kw if option.motor else None
        tables["motor"] = {"drive": layout.drive, "power_kw": power, **option.stopping.motor}
    if (belt := layout.runs[case_number].belt) is not None:
        tables["belt"] = {key: getattr(belt, key) for key in given_keys(belt, vars(belt))}
    return _left_open(job, **tables)


def choices(job: Job, option: Option, case_number: int = 0) -> dict[str, Any]:
    return cam_choices(job, option.layout.cam) | drive_choices(job, option, case_number)


def _left_open(job: Job, **tables: Mapping[str, Any]) -> dict[str, Any]:
    return {
        f"{table}.{key}": value
        for table, keys in tables.items()
        for key, value in keys.items()
        if value is not None and getattr(getattr(job, table), key, None) is None
    }

"""Every drive that a job allows, in the order of preference."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cache
from typing import get_args

from indexdrive.checking import within
from indexdrive.core.key_rules import given_keys, need
from indexdrive.designing.option import Cam, Layout, Option
from indexdrive.designing.pulleys import fitted_belt, pulleys_for
from indexdrive.designing.stopping import ways
from indexdrive.parts.belt.keys import Belt
from indexdrive.parts.indexer.rows import Indexer, IndexerRating
from indexdrive.parts.motion.keys import Mode
from indexdrive.parts.motor.keys import MotorDrive
from indexdrive.parts.motor.rows import StandardMotor
from indexdrive.parts.reducer.rows import Reducer, ReducerRatio
from indexdrive.train import supply
from indexdrive.train.chain import Chain
from indexdrive.train.indexer import own_ratings, suits
from indexdrive.train.reducer.choice import gear_of, nominal_ratio, require_size, sizes_to_try
from indexdrive.train.reducer.efficiency import SELF_LOCKING_LEAD_ANGLE
from indexdrive.train.takt import (
    RARE_STARTS,
    contradiction,
    lack_of_dwell,
    speeds,
    strokes,
    widest_dwell,
)
from indexdrive.working import Working

ANGLES = tuple(range(90, 331, 30))
USUAL_ANGLE = 270  # of a cam that stops, in the catalogs' examples

Kind = tuple[Mode | None, MotorDrive | None]


class Space:
    """`rated` keeps to the indexers and cams that the catalog rates."""

    def __init__(self, chain: Chain, *, rated: bool = False) -> None:
        self.chain, self.rated = chain, rated
        job, keys = chain.job, chain.motor
        self.with_motor = keys.supply_hz is not None or keys.rpm is not None
        self.sizes: Sequence[Reducer | None] = [None]
        if job.reducer is not None:
            self.sizes = sizes = sizes_to_try(Working(), chain)
            require_size(job.reducer)
            if not self.with_motor and job.reducer.ratio is None and job.reducer.motor_rpm is None:
                need(keys, "motor", "supply_hz")
            if job.reducer.ratio is not None:
                nominal_ratio(Working(), chain, sizes)
        self.motors = _motors(chain) if self.with_motor else [None]
        self.cams = cache(self._cams)

    def kinds(self) -> list[Kind]:
        chain, starts = self.chain, self.chain.job.duty.starts_per_hour
        modes: Sequence[Mode | None] = [chain.motion.mode]
        if chain.motion.mode is None and chain.takt.cycle is not None:
            modes = ["stop_on_dwell"] if (starts or 0) > RARE_STARTS else get_args(Mode)
            # An angle and a cycle fix the move only of a cam that runs on.
            if not given_keys(chain.motion, ("index_time_s", "cam_rpm", "dwell_time_s")):
                modes = ["continuous"]
        drives: Sequence[MotorDrive | None] = [chain.drive]
        if chain.drive is None and self.with_motor:
            drives = ["inverter"] if chain.has_ramp else get_args(MotorDrive)
        return [(mode, drive) for mode in modes for drive in drives]

    def require_cam(self) -> None:
        """Refuses times that no angle gives, with the arithmetic of the smallest."""
        modes = [mode for mode, _ in self.kinds()]
        if not any(map(self.cams, modes)):
            angle = min(each or 0 for each in self._angles(()))
            problem = lack_of_dwell(self.chain.takt, self.chain.motion, modes[-1], angle)
            assert problem is not None
            raise contradiction(problem)

    def options(
        self,
        kind: Kind,
        reducer: Reducer | None,
        may_do: Callable[[Layout], bool] = lambda _: True,
        may_drive: Callable[[Layout, StandardMotor | None], bool] = lambda *_: True,
    ) -> Iterator[Option]:
        """Of one kind and size: by motor, then by how it stops, then by layout."""
        mode, drive = kind
        if reducer is None:
            yield from map(Option, filter(may_do, self.layouts(kind, None, None)))
            return
        stops_often = mode == "stop_on_dwell" or (mode is None and self.chain.stops_often)
        stoppings = ways(
            self.chain,
            stops_often=stops_often or (self.chain.job.duty.starts_per_hour or 0) > RARE_STARTS,
            on_inverter=drive == "inverter",
            with_motor=self.with_motor,
        )

        @cache
        def layouts_at(rpm: float | None) -> list[Layout]:
            return list(filter(may_do, self.layouts(kind, reducer, rpm)))

        for motor in self.motors:
            layouts = [
                each for each in layouts_at(motor.rpm if motor else None) if may_drive(each, motor)
            ]
            for way in stoppings:
                for layout in layouts:
                    if (stopping := way(layout, motor)) is not None:
                        yield Option(layout, motor, stopping)

    def layouts(self, kind: Kind, reducer: Reducer | None, motor_rpm: float | None) -> list[Layout]:
        """Also those that miss the times: one of them may be the nearest to a drive."""
        mode, drive = kind
        if reducer is None:
            return [Layout(cam, cam.aim) for cam in self.cams(mode)]
        catalog, ratio = self.chain.catalog, self.chain.reducer.ratio
        gears = catalog[ReducerRatio].where(size=reducer.size)
        if ratio is not None:
            gears = [gear] if (gear := gear_of(catalog, reducer.size, ratio)) else []
        found = []
        for place, cam in enumerate(self.cams(mode)):
            indexer = catalog[Indexer].get(cam.indexer)
            if indexer and indexer.reducers and reducer.size not in indexer.reducers:
                continue
            for gear in gears:
                if layout := self._layout(cam, reducer, gear, drive, motor_rpm):
                    locks = gear.lead_angle_deg <= SELF_LOCKING_LEAD_ANGLE
                    worm_rpm = layout.rpm * gear.actual_ratio
                    away = abs(math.log(worm_rpm / (motor_rpm or worm_rpm)))
                    found.append(((place, locks, away), layout))
        return [layout for _, layout in sorted(found, key=lambda each: each[0])]

    def _layout(
        self,
        cam: Cam,
        reducer: Reducer,
        gear: ReducerRatio,
        drive: MotorDrive | None,
        rpm: float | None,
    ) -> Layout | None:
        i, worm_rpm = gear.actual_ratio, self.chain.reducer.motor_rpm
        if rpm is None or drive == "inverter":
            return Layout(cam, worm_rpm / i if worm_rpm else cam.aim, reducer, gear, drive)
        if drive == "direct":
            if worm_rpm and abs(worm_rpm / rpm - 1) > supply.SAME_SPEED and not self.chain.drive:
                return None
            return Layout(cam, (worm_rpm or rpm) / i, reducer, gear, drive)
        belt = self.chain.job.belt or Belt()
        most = min(cam.most * i, reducer.max_rpm)
        ratios = rpm / most, rpm / min(cam.aim * i, most), rpm / (cam.least * i)
        if worm_rpm:
            ratios = 0, rpm / worm_rpm, math.inf
        pair = pulleys_for(self.chain.catalog, belt, reducer.centre_distance_mm, ratios)
        if pair is None:
            return None
        return Layout(
            cam, rpm / pair.ratio / i, reducer, gear, drive, fitted_belt(belt, pair), pair.ratio
        )

    def _cams(self, mode: Mode | None) -> list[Cam]:
        """The smaller indexer first; then the longest move, or the usual angle if the cam stops."""
        chain, motion = self.chain, self.chain.motion
        cams = []
        for model in self._indexers():
            rows = chain.catalog[IndexerRating].where(model=model or chain.job.indexer.model)
            listed = [row.index_angle_deg for row in rows if row.index_angle_deg] * self.rated
            angles = self._angles(listed)
            best = (360 if mode == "continuous" else USUAL_ANGLE) / strokes(motion)
            for angle in sorted(angles, key=lambda each: abs((each or 0) - best)):
                if angle and lack_of_dwell(chain.takt, motion, mode, angle):
                    continue
                window = speeds(chain.takt, motion, mode, angle)
                if not self.rated or any(
                    suits(row, motion, angle or 0, window.least) for row in rows
                ):
                    cams.append(Cam(mode, angle, model, *window))
        return cams

    def _indexers(self) -> list[str | None]:
        if not self.rated or self.chain.job.indexer.model is not None:
            return [None]
        strengths: dict[str | None, float] = {}
        for row in own_ratings(self.chain.catalog):
            rating = row.dynamic_torque_nm or row.rated_torque_nm or 0
            strengths[row.model] = max(rating, strengths.get(row.model, 0))
        return sorted(strengths, key=strengths.__getitem__)

    def _angles(self, listed: Sequence[float]) -> list[float | None]:
        motion, move = self.chain.motion, self.chain.takt.move
        if motion.index_angle_deg is not None or move is None:
            return [motion.index_angle_deg]
        if motion.cam_rpm is not None:
            return [round(6 * motion.cam_rpm * move * (motion.dwells or 1), 1)]
        angles = motion.index_angles_deg or sorted({*ANGLES, *listed})
        dwell = motion.dwell_angle_deg or 0
        return [float(a) for a in angles if within(dwell, widest_dwell(motion, a))] or [min(angles)]


def _motors(chain: Chain) -> list[StandardMotor | None]:
    """Smallest first, each at the speed that the job gives for it."""
    rows = [supply.motor_row(chain)]
    if (power := supply.power_kw(chain)) is None:
        listed = chain.catalog[StandardMotor].where(supply_hz=supply.supply_hz(chain))
        rows = sorted((row for row in listed if row.is_offered), key=lambda row: row.power_kw)
    if power is None and chain.motor.rpm is None:
        return list(rows)
    return [
        replace(row, power_kw=power or row.power_kw, rpm=chain.motor.rpm or row.rpm) for row in rows
    ]

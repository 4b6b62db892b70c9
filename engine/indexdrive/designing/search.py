"""The first drive in the order of preference that fails no check, and the nearest if none does."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import NamedTuple

from indexdrive.designing.option import Cam, Layout, Option, choices, with_choices
from indexdrive.designing.sieve import Sieve
from indexdrive.designing.space import Kind, Space
from indexdrive.drive.result import Check
from indexdrive.formulas.shaft import motor_torque
from indexdrive.train.assembly import driven_part, size_train
from indexdrive.train.chain import Chain, read_chain
from indexdrive.working import Working

# Checks that neither another motor nor another way of stopping can change.
_OF_THE_LAYOUT = (
    *("limiter.", "indexer.output", "indexer.static", "reducer.speed", "reducer.continuous"),
    *("train.trip_", "train.clamp", "train.shaft"),
)
_OF_THE_MOTOR = ("motor.", "reducer.motor_power")
_BEYOND_A_FLYWHEEL = ("motor.torque", "reducer.motor_power", "reducer.input_", "train.start_below")
_NEAREST = 4  # layouts that are sized in full to find the nearest miss


class Drive(NamedTuple):
    option: Option
    sheet: Working
    is_whole: bool = False  # whether `sheet` is all that a quick sizing of it would give


class Search:
    """`loaded` holds the load, as the indexer feels it."""

    def __init__(self, loaded: Working, chain: Chain, *, rated: bool = False) -> None:
        self.loaded, self.chain, self.space = loaded, chain, Space(chain, rated=rated)
        self.sieve = Sieve(chain, self._driven)
        self._miss: tuple[float, Option] | None = None
        self._is_first = True

    def best(self) -> Drive | None:
        return next(filter(None, map(self.best_of, self.space.kinds())), None)

    def best_of(self, kind: Kind, is_wanted: Callable[[Option], bool] = bool) -> Drive | None:
        sieve = self.sieve
        if not any(cam.least <= cam.most for cam in self.space.cams(kind[0])):
            return None
        for reducer in self.space.sizes:
            lost: set[object] = set()
            for option in self.space.options(kind, reducer, sieve.may_do, sieve.may_drive):
                layout, way = (
                    id(option.layout),
                    (*option.stopping.reducer.items(), bool(option.stopping.motor)),
                )
                if layout in lost or (layout, way) in lost or not is_wanted(option):
                    continue
                if "worm_load_inertia_kgm2" in option.stopping.reducer and (
                    (layout, option.motor) in lost
                ):
                    continue
                has_clutch = "C" in option.stopping.reducer.get("clutch_brake", "")
                failed = ""
                if sieve.may_stop(option):
                    # The first to pass the sieve is mostly the one, and need not be sized twice.
                    is_whole, self._is_first = self._is_first and self.chain.is_quick, False
                    sheet = self.try_option(option, in_full=is_whole)
                    if not (failures := sheet.failures()):
                        if not self.space.rated or "Ts" in sheet or "T_dynamic" in sheet:
                            return Drive(option, sheet, is_whole)
                        lost.add(layout)
                        continue
                    failed = failures[0].id
                    self._note_miss(option, failures)
                if failed.startswith(_OF_THE_LAYOUT):
                    lost.add(layout)
                elif has_clutch and not failed.startswith(_OF_THE_MOTOR):
                    lost.add((layout, way))  # Behind a clutch, a larger motor changes nothing.
                elif failed.startswith(_BEYOND_A_FLYWHEEL):
                    lost.add((layout, option.motor))
        return None

    def try_option(self, option: Option, *, in_full: bool = False) -> Working:
        """Unless `in_full`, only as far as its first failure."""
        sheet, job = self.loaded.branch(), self.chain.job
        sheet.tries_all &= in_full
        chain = read_chain(sheet, self.chain.catalog, with_choices(job, choices(job, option)))
        size_train(sheet, chain._replace(is_study=not in_full, is_quick=True))
        return sheet

    def nearest(self) -> Option:
        """For a job that `best` has found no drive for."""
        options = list(self._least_loaded())
        if self._miss is not None:
            options.append(self._miss[1])
        return min(
            options, key=lambda each: _severity(self.try_option(each, in_full=True).failures())
        )

    def _note_miss(self, option: Option, failures: list[Check]) -> None:
        if len(option.stopping.reducer) > 1:  # A cure that does not cure would only confuse.
            return
        if self._miss is None or _severity(failures) < self._miss[0]:
            self._miss = _severity(failures), option

    def _least_loaded(self) -> Iterator[Option]:
        """The layouts that come nearest to the times and the ratings, each with a motor."""
        space, sieve = self.space, self.sieve
        found: list[tuple[float, Kind, Layout]] = []
        for kind in space.kinds():
            for reducer in space.sizes:
                motor = space.motors[-1]
                for layout in space.layouts(kind, reducer, motor.rpm if motor else None):
                    found.append((max(layout.miss, 1), kind, layout))
        timely = min(rank for rank, _, _ in found)
        ranked = [
            (max(sieve.worm(each).share, 1), kind, each)
            for rank, kind, each in found
            if rank == timely
        ]
        for _, kind, layout in sorted(ranked, key=lambda each: each[0])[:_NEAREST]:
            options = list(space.options(kind, layout.reducer, layout.__eq__))
            if options:
                yield self._with_enough_motor(options)

    def _with_enough_motor(self, options: list[Option]) -> Option:
        needed = self.try_option(options[0], in_full=True).or_zero("T1")
        for option in options:
            motor, ratio = option.motor, option.layout.belt_ratio
            if motor is None or motor_torque(motor.power_kw, motor.rpm) * ratio * 0.9 >= needed:
                return option
        return next(each for each in options if each.motor is options[-1].motor)

    def _driven(self, cam: Cam) -> Working:
        job, sheet = self.chain.job, self.loaded.branch()
        sheet.tries_all = False
        pinned = with_choices(job, choices(replace(job, motor=None), Option(Layout(cam, cam.aim))))
        chain = read_chain(sheet, self.chain.catalog, pinned)
        slowest = chain._replace(study_rpm=min(cam.least, cam.most), is_study=True)
        return driven_part(sheet, slowest, None)


def _severity(failures: list[Check]) -> float:
    return sum(math.log(max(1.01, check.utilisation or 2)) for check in failures)

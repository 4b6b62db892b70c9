"""The first drive in the order of preference that fails no check, and the nearest if none does.

Each candidate is a real drive, checked until its first failure. Candidates share the parts that
they have in common, and a failure rules out all the candidates that it holds for.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache, partial
from typing import NamedTuple

from indexdrive.core.checks import Check, Event, failures
from indexdrive.core.pausing import pause
from indexdrive.drive.analysis import analyse
from indexdrive.drive.build import (
    OutputSide,
    build_cam,
    build_drive,
    build_motor,
    build_output_side,
    build_reducer,
)
from indexdrive.drive.case import Case
from indexdrive.parts.motor.motor import Motor
from indexdrive.parts.motor.rows import StandardMotor
from indexdrive.parts.reducer.reducer import SpeedReducer
from indexdrive.parts.reducer.worm import MOTOR_START, SPEED
from indexdrive.selection.limiter import select_limiter
from indexdrive.selection.option import Cam, Layout, Option, cam_choices, drive_choices
from indexdrive.selection.space import Kind, Space

_NEAREST = 4  # layouts that are checked in full to find the nearest miss
_SPEED_WEIGHT = 4  # A worm that is too fast is further from a drive than one that is overloaded.

CamSpeeds = tuple[float, ...]  # in each case


class Passing(NamedTuple):
    option: Option
    checks: Sequence[Check]  # of all cases
    reducer: SpeedReducer | None  # of the first case


class Search:
    """`rated` keeps to the indexers and cams that the catalog rates."""

    def __init__(self, cases: Sequence[Case], *, rated: bool = False) -> None:
        self.cases, self.space = cases, Space(cases, rated=rated)
        self._nearest_miss: tuple[float, Option] | None = None
        self._cases_with = cache(self._cases_with_cam)
        self._bare_sides, self._sides = cache(self._without_limiter), cache(self._with_limiter)
        self._bare_reducers, self._reducers = cache(self._bare_reducer), cache(self._reducer)
        self._is_hopeful = cache(self._layout_may_pass)
        self._cam_is_hopeful = cache(self._cam_may_pass)

    def best(self) -> Passing | None:
        return next(filter(None, map(self.best_of, self.space.kinds())), None)

    def best_of(self, kind: Kind, is_wanted: Callable[[Option], bool] = bool) -> Passing | None:
        if not any(cam.can_give_times for cam in self.space.cams(kind.mode)):
            return None
        for size in self.space.sizes:
            ruled_out: set[object] = set()

            def is_hopeful(
                layout: Layout, motor: StandardMotor | None, out: set[object] = ruled_out
            ) -> bool:
                return (
                    layout not in out
                    and self._is_hopeful(layout)
                    and self._may_drive(layout, motor)
                )

            for option in self.space.options(kind, size, is_hopeful):
                groups = _Groups.of(option)
                if not ruled_out.isdisjoint(groups) or not is_wanted(option):
                    continue
                checks = self.checks_until_failure(option)
                if checks[-1].status == "fail":
                    self._note_miss(option, checks[-1])
                    ruled_out.update(groups.ruled_out_by(checks[-1], option))
                elif self.space.rated and not self._is_rated(option.layout):
                    ruled_out.add(option.layout)
                else:
                    return Passing(option, checks, self._reducers(option.layout)[0])
        return None

    def checks(self, option: Option) -> Iterator[Check]:
        pause()
        layout = option.layout
        sides, reducers = self._sides(layout.cam, _speeds(layout)), self._reducers(layout)
        for number, (side, reducer) in enumerate(zip(sides, reducers, strict=True)):
            case = side.case.with_choices(drive_choices(side.case.job, option, number))
            yield from analyse(build_drive(case, side, reducer)).checks()

    def checks_until_failure(self, option: Option) -> list[Check]:
        checks = []
        for check in self.checks(option):
            checks.append(check)
            if check.status == "fail":
                break
        return checks

    def nearest(self) -> Option:
        """For a job that `best` has found no drive for."""
        options = list(self._least_loaded())
        if self._nearest_miss is not None:
            options.append(self._nearest_miss[1])
        return min(options, key=lambda option: _severity(failures(self.checks(option))))

    def _cases_with_cam(self, cam: Cam) -> Sequence[Case]:
        return [case.with_choices(cam_choices(case.job, cam)) for case in self.cases]

    def _without_limiter(self, cam: Cam, speeds: CamSpeeds) -> Sequence[OutputSide]:
        """A limiter only adds to the load, so what fails without one fails with any."""
        pairs = zip(self._cases_with(cam), speeds, strict=True)
        return [build_output_side(case, build_cam(case, None, rpm), None) for case, rpm in pairs]

    def _with_limiter(self, cam: Cam, speeds: CamSpeeds) -> Sequence[OutputSide]:
        bare = self._bare_sides(cam, speeds)
        if self.cases[0].limiter_site is None:
            return bare
        cams = [(side.case, side.indexer.cam if side.indexer else None) for side in bare]
        return select_limiter(cams, with_alternatives=False).sides

    def _bare_reducer(self, layout: Layout) -> Sequence[SpeedReducer | None]:
        sides = self._bare_sides(layout.cam, _speeds(layout))
        return [build_reducer(side, layout.gear) for side in sides]

    def _reducer(self, layout: Layout) -> Sequence[SpeedReducer | None]:
        if self.cases[0].limiter_site is None:
            return self._bare_reducers(layout)
        sides = self._sides(layout.cam, _speeds(layout))
        return [build_reducer(side, layout.gear) for side in sides]

    def _cam_may_pass(self, cam: Cam) -> bool:
        """An indexer or a limiter that fails at the lowest allowed speed fails at any."""
        slowest = tuple(min(speeds.least, speeds.most) for speeds in cam.speeds)
        for side in self._sides(cam, slowest):
            if side.limiter is not None and not side.limiter.is_suitable:
                return False
            if side.indexer is not None and any(failures(side.indexer.rating_checks())):
                return False
        return True

    def _layout_may_pass(self, layout: Layout) -> bool:
        if layout.miss > 1:
            return False
        reducers = filter(None, self._bare_reducers(layout))
        if any(failures(check for reducer in reducers for check in reducer.rating_checks())):
            return False
        return self._cam_is_hopeful(layout.cam)

    def _may_drive(self, layout: Layout, motor: StandardMotor | None) -> bool:
        return motor is None or not any(failures(self._motor_checks(layout, motor)))

    def _motor_checks(self, layout: Layout, motor: StandardMotor) -> Iterator[Check]:
        cases, option = self._cases_with(layout.cam), Option(layout, motor)
        for number, reducer in enumerate(filter(None, self._bare_reducers(layout))):
            case = cases[number].with_choices(drive_choices(cases[number].job, option, number))
            if isinstance(built := build_motor(case, reducer), Motor):
                yield from built.rating_checks()

    def _is_rated(self, layout: Layout) -> bool:
        sides = self._bare_sides(layout.cam, _speeds(layout))
        return all(side.indexer and side.indexer.ratings.is_rated for side in sides)

    def _note_miss(self, option: Option, failure: Check) -> None:
        if len(option.stopping.reducer) > 1:  # A cure that does not cure would only confuse.
            return
        if self._nearest_miss is None or _severity([failure]) < self._nearest_miss[0]:
            self._nearest_miss = _severity([failure]), option

    def _least_loaded(self) -> Iterator[Option]:
        """Yields the layouts that come nearest to the times and the ratings, each with a motor."""
        space = self.space
        found = [
            (max(layout.miss, 1), kind, layout)
            for kind in space.kinds()
            for size in space.sizes
            for layout in space.layouts_for(kind, size, space.motors[-1])
        ]
        least_miss = min(miss for miss, _, _ in found)
        timely = [(kind, layout) for miss, kind, layout in found if miss == least_miss]
        for kind, layout in sorted(timely, key=lambda pair: self._overload(pair[1]))[:_NEAREST]:
            options = list(space.options(kind, layout.reducer, partial(_is_layout, layout)))
            strong_enough = (each for each in options if self._is_strong_enough(each))
            largest = (each for each in options if each.motor is options[-1].motor)
            if option := next(strong_enough, None) or next(largest, None):
                yield option

    def _overload(self, layout: Layout) -> float:
        """Returns how far the reducer is from its ratings. 1 if it is within them."""
        reducers = filter(None, self._bare_reducers(layout))
        failed = failures(check for reducer in reducers for check in reducer.rating_checks())
        weights = ((c.utilisation or 1, _SPEED_WEIGHT if c.kind is SPEED else 1) for c in failed)
        return math.prod(share**weight for share, weight in weights)

    def _is_strong_enough(self, option: Option) -> bool:
        checks = self._motor_checks(option.layout, option.motor) if option.motor else ()
        return not any(check.kind.measures_strength for check in failures(checks))


class _Groups(NamedTuple):
    """The groups of options that an option belongs to."""

    layout: Layout
    same_stopping: tuple[object, ...]  # with any motor
    same_motor: tuple[object, ...]  # with any flywheel

    @classmethod
    def of(cls, option: Option) -> _Groups:
        layout, stopping = option.layout, option.stopping
        way = stopping.reducer.get("clutch_brake"), *stopping.motor.items()
        motor = option.motor and option.motor.power_kw
        return cls(
            layout, (layout, *stopping.reducer.items(), *stopping.motor), (layout, motor, way)
        )

    def ruled_out_by(self, failure: Check, option: Option) -> Iterator[object]:
        is_of_motor = failure.part in ("motor", "belt", "coupling")
        if failure.event is Event.JAM or (
            failure.event is Event.RUNNING and failure.part in ("limiter", "indexer")
        ):
            yield self.layout
        elif option.stopping.reducer.get("clutch_brake") in ("C", "CB") and not is_of_motor:
            yield self.same_stopping  # Behind a clutch, a larger motor changes nothing.
        elif failure.kind is MOTOR_START:
            yield self.same_stopping  # A larger motor starts harder still.
        elif failure.event is Event.RUNNING and failure.part != "motion":
            yield self.same_motor


def _is_layout(wanted: Layout, layout: Layout, _: StandardMotor | None) -> bool:
    return layout is wanted


def _speeds(layout: Layout) -> CamSpeeds:
    return tuple([run.cam_rpm for run in layout.runs])


def _severity(failed: Iterable[Check]) -> float:
    return sum(math.log(max(1.01, check.utilisation or 2)) for check in failed)

"""The first drive in the order of preference that fails no check.

Each candidate is a real drive, checked until its first failure. A failure rules out all the
candidates that it holds for.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import product
from typing import NamedTuple

from indexdrive.core.checks import Check, Event, failures
from indexdrive.drive.case import Case
from indexdrive.parts.motor.rows import StandardMotor
from indexdrive.parts.reducer.reducer import SpeedReducer
from indexdrive.parts.reducer.rows import Reducer
from indexdrive.parts.reducer.worm import MOTOR_START
from indexdrive.selection.builder import DriveBuilder, speeds_of
from indexdrive.selection.option import Cam, Layout, Option
from indexdrive.selection.space import Kind, Space


class Passing(NamedTuple):
    option: Option
    checks: Sequence[Check]  # of all cases
    reducer: SpeedReducer | None  # of the first case


class Search:
    """`rated` keeps to the indexers and cams that the catalog rates."""

    def __init__(self, cases: Sequence[Case], *, rated: bool = False) -> None:
        self.cases, self.space, self.builder = cases, Space(cases, rated=rated), DriveBuilder(cases)
        self.misses: list[tuple[Option, Check]] = []  # each option that was tried, and its failure
        self._is_hopeful = cache(self._layout_may_pass)
        self._cam_is_hopeful = cache(self._cam_may_pass)

    def best(self) -> Passing | None:
        return next(filter(None, map(self.best_of, self.space.kinds())), None)

    def best_of(self, kind: Kind, is_wanted: Callable[[Option], bool] = bool) -> Passing | None:
        found = (self._best_of_size(kind, size, is_wanted) for size in self.space.sizes)
        return next(filter(None, found), None)

    def any_passing(self) -> Passing | None:
        """Returns some drive that passes. The largest reducer is likeliest to, so it is first."""
        pairs = product(self.space.sizes[::-1], self.space.kinds())
        return next(filter(None, (self._best_of_size(kind, size) for size, kind in pairs)), None)

    def _best_of_size(
        self, kind: Kind, size: Reducer | None, is_wanted: Callable[[Option], bool] = bool
    ) -> Passing | None:
        if not any(cam.can_give_times for cam in self.space.cams(kind.mode)):
            return None
        ruled_out: set[object] = set()
        driven: set[Layout] = set()

        def is_hopeful(layout: Layout, motor: StandardMotor | None) -> bool:
            if not self._is_hopeful(layout) or layout in ruled_out:
                return False
            # Motors come smallest first, so those after the first that suffices need no test.
            if layout not in driven and self._may_drive(layout, motor):
                driven.add(layout)
            return layout in driven

        for option in self.space.options(kind, size, is_hopeful):
            groups = _Groups.of(option)
            if not ruled_out.isdisjoint(groups) or not is_wanted(option):
                continue
            checks = self._checks_until_failure(option)
            if checks[-1].status == "fail":
                self.misses.append((option, checks[-1]))
                ruled_out.update(groups.ruled_out_by(checks[-1], option))
            elif self.space.rated and not self._is_rated(option.layout):
                ruled_out.add(option.layout)
            else:
                return Passing(option, checks, self.builder.reducers(option.layout)[0])
        return None

    def _checks_until_failure(self, option: Option) -> list[Check]:
        analyses, checks = self.builder.analyses(option), []
        # Most clutch/brakes that fail stop too hard, so that is checked first.
        for analysis in analyses if option.stopping.has_clutch else ():
            if failure := analysis.first_failure_in(Event.EMERGENCY_STOP):
                return [failure]
        for check in (check for analysis in analyses for check in analysis.checks()):
            checks.append(check)
            if check.status == "fail":
                break
        return checks

    def _cam_may_pass(self, cam: Cam) -> bool:
        """An indexer or a limiter that fails at the lowest allowed speed fails at any."""
        slowest = tuple(min(speeds.least, speeds.most) for speeds in cam.speeds)
        for side in self.builder.sides(cam, slowest):
            if side.limiter is not None and not side.limiter.is_suitable:
                return False
            if side.indexer is not None and any(failures(side.indexer.rating_checks())):
                return False
        return True

    def _layout_may_pass(self, layout: Layout) -> bool:
        if layout.miss > 1 or layout.overspeed > 1:
            return False
        is_overloaded = any(failures(self.builder.reducer_checks(layout)))
        return not is_overloaded and self._cam_is_hopeful(layout.cam)

    def _may_drive(self, layout: Layout, motor: StandardMotor | None) -> bool:
        return not any(failures(self.builder.motor_checks(Option(layout, motor))))

    def _is_rated(self, layout: Layout) -> bool:
        sides = self.builder.bare_sides(layout.cam, speeds_of(layout))
        return all(side.indexer and side.indexer.ratings.is_rated for side in sides)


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
        elif option.stopping.has_clutch and not is_of_motor:
            yield self.same_stopping  # Behind a clutch, a larger motor changes nothing.
        elif failure.kind is MOTOR_START:
            yield self.same_stopping  # A larger motor starts harder still.
        elif failure.event is Event.RUNNING and failure.part != "motion":
            yield self.same_motor

"""Builds the drives that a search tries. They share the parts that they have in common."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cache, lru_cache

from indexdrive.core.checks import Check
from indexdrive.core.findings import Alternative
from indexdrive.core.pausing import pause
from indexdrive.drive.analysis import Analysis, analyse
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
from indexdrive.parts.reducer.reducer import SpeedReducer
from indexdrive.parts.reducer.rows import ReducerRatio
from indexdrive.selection.limiter import Cams, select_limiter
from indexdrive.selection.option import Cam, Layout, Option, drive_choices, with_cam

# Most layouts fail at once. To keep all their parts would keep the garbage collector busy.
_keep_latest = lru_cache(maxsize=16)

CamSpeeds = tuple[float, ...]  # in each case


class DriveBuilder:
    """Each sequence that it returns has one item for each case.

    A *bare* part is built without the limiter, which takes long to choose. A limiter only adds to
    the load, so a rating that is too low without a limiter is too low with any.
    """

    def __init__(self, cases: Sequence[Case]) -> None:
        self.cases = cases
        self._cases_with = cache(self._cases_with_cam)
        self.bare_sides = lru_cache(maxsize=64)(self._bare_sides)
        self.slowest_reducers = cache(self._slowest_reducers)
        self.bare_reducers = _keep_latest(self._bare_reducers)
        self.sides, self.reducers = cache(self._sides), cache(self._reducers)

    def analyses(self, option: Option) -> list[Analysis]:
        pause()
        layout = option.layout
        sides, reducers = self.sides(layout.cam, speeds_of(layout)), self.reducers(layout)
        return [
            analyse(build_drive(_with_option(side.case, option, number), side, reducer))
            for number, (side, reducer) in enumerate(zip(sides, reducers, strict=True))
        ]

    def checks(self, option: Option) -> Iterator[Check]:
        for analysis in self.analyses(option):
            yield from analysis.checks()

    def reducer_checks(self, layout: Layout) -> Iterator[Check]:
        """Yields the checks of the bare reducer against its ratings."""
        for reducer in filter(None, self.bare_reducers(layout)):
            yield from reducer.rating_checks()

    def motor_checks(self, option: Option) -> Iterator[Check]:
        """Yields the checks of the motor against its ratings, as it turns the bare reducer."""
        if option.motor is None:
            return
        cases = self._cases_with(option.layout.cam)
        for number, reducer in enumerate(filter(None, self.bare_reducers(option.layout))):
            motor = build_motor(_with_option(cases[number], option, number), reducer)
            if isinstance(motor, Motor):
                yield from motor.rating_checks()

    def other_limiters(self, layout: Layout) -> list[Alternative]:
        """Returns why each other size of limiter lost."""
        bare = self.bare_sides(layout.cam, speeds_of(layout))
        return select_limiter(_cams_of(bare), with_alternatives=True).reasons().alternatives

    def _slowest_reducers(self, cam: Cam, gear: ReducerRatio | None) -> Sequence[SpeedReducer]:
        """Returns the bare reducers at the lowest allowed speed, where they carry the least."""
        sides = self.bare_sides(cam, cam.slowest)
        return [*filter(None, (build_reducer(side, gear) for side in sides))]

    def _cases_with_cam(self, cam: Cam) -> Sequence[Case]:
        return with_cam(self.cases, cam)

    def _bare_sides(self, cam: Cam, speeds: CamSpeeds) -> Sequence[OutputSide]:
        pairs = zip(self._cases_with(cam), speeds, strict=True)
        return [build_output_side(case, build_cam(case, None, rpm), None) for case, rpm in pairs]

    def _sides(self, cam: Cam, speeds: CamSpeeds) -> Sequence[OutputSide]:
        bare = self.bare_sides(cam, speeds)
        if self.cases[0].limiter_site is None:
            return bare
        return select_limiter(_cams_of(bare), with_alternatives=False).sides

    def _bare_reducers(self, layout: Layout) -> Sequence[SpeedReducer | None]:
        sides = self.bare_sides(layout.cam, speeds_of(layout))
        return [build_reducer(side, layout.gear) for side in sides]

    def _reducers(self, layout: Layout) -> Sequence[SpeedReducer | None]:
        if self.cases[0].limiter_site is None:
            return self.bare_reducers(layout)
        sides = self.sides(layout.cam, speeds_of(layout))
        return [build_reducer(side, layout.gear) for side in sides]


def speeds_of(layout: Layout) -> CamSpeeds:
    return tuple([run.cam_rpm for run in layout.runs])


def _cams_of(sides: Sequence[OutputSide]) -> Cams:
    return [(side.case, side.indexer.cam if side.indexer else None) for side in sides]


def _with_option(case: Case, option: Option, case_number: int) -> Case:
    return case.with_choices(drive_choices(case.job, option, case_number))

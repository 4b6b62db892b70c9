"""The drives that fail no check, the best first.

A drive's rank is the size steps of its reducer and its motor, and a step for each added part.
Each candidate is a real drive, checked until its first failure. A failure rules out all the
candidates that it holds for.
"""

from __future__ import annotations

import heapq
import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache, partial
from itertools import count, tee
from typing import NamedTuple

from indexdrive.catalog.look_up import row_at_or_above
from indexdrive.core.checks import Check, Event, failures
from indexdrive.core.rounding import within
from indexdrive.drive.analysis import Analysis, CamAnalysis
from indexdrive.drive.case import Case
from indexdrive.drive.events.mid_index import STIFFNESS
from indexdrive.drive.fillings import filling_cases
from indexdrive.parts.load.load import HOLDS_WEIGHT
from indexdrive.parts.motor.motor import HEAT
from indexdrive.parts.motor.rows import MotorHeat, StandardMotor
from indexdrive.parts.reducer.rows import Reducer, ReducerRatio
from indexdrive.parts.reducer.worm import MOTOR_START
from indexdrive.selection.builder import DriveBuilder, speeds_of
from indexdrive.selection.margins import NO_MARGIN, Margin, limiter_choices
from indexdrive.selection.option import Cam, Layout, Option, choices
from indexdrive.selection.reducer import analyses_of_named
from indexdrive.selection.space import Kind, Space
from indexdrive.selection.stopping import Way

_MOST_OVERSIZE = 2  # motor sizes above the smallest that can run a layout
_DOUBT = 5  # steps, for a drive with a check that it is unlikely ever to pass
_MID_INDEX = (Event.EMERGENCY_STOP, Event.POWER_CUT, Event.RESTART)


class Rank(NamedTuple):
    """The lower, the better. Smaller sizes win a tie, so that a small change moves one size.

    `order` breaks the remaining ties: by kind, then by reducer, then by way of stopping.
    """

    steps: int
    sizes: int
    order: tuple[int, ...]


class Passing(NamedTuple):
    option: Option
    checks: Sequence[Check]  # of all cases, without the margin
    choices: Sequence[dict[str, object]]  # for each case, by dotted key
    rank: Rank


class _Family(NamedTuple):
    """The drives of one kind and one size of reducer, whose cams have one drawback."""

    kind: Kind
    size: Reducer | None
    drawback: int
    order: tuple[int, int]  # of the kind, and of the size

    def rank(self, motor_number: int, parts_to_stop: int, *way_number: int) -> Rank:
        sizes, parts = self.order[1] + motor_number, self.kind.added_parts + parts_to_stop
        return Rank(sizes + parts + self.drawback, sizes, (*self.order, *way_number))


# A task checks some drives, none better than its rank. It yields further tasks, and what passes.
_Task = Callable[[], Iterable["tuple[Rank, _Task] | Passing"]]


class Search:
    """`rated` keeps to the indexers and cams that the job or the catalog rates."""

    def __init__(
        self, cases: Sequence[Case], margin: Margin = NO_MARGIN, *, rated: bool = False
    ) -> None:
        self.cases, self.margin = cases, margin
        harder = margin.applied_to(cases)
        self.space = Space(harder, rated=rated, estimates_frames=margin.has_allowances)
        self.builder = DriveBuilder(harder)
        self.misses: list[tuple[Option, Check]] = []  # each option that was tried, and its failure
        self.is_wanted: Callable[[Option], bool] = bool
        self._is_hopeful = cache(self._layout_may_pass)
        self._cam_is_hopeful = cache(self._cam_may_pass)
        self._gear_is_hopeful = cache(self._gear_may_pass)
        self._least_power = cache(self._power_at_lowest_speed)
        self._ruled_out: set[object] = set()
        self._smallest_motor: dict[Layout, int] = {}
        self._queue: list[tuple[Rank, int, _Task | Passing]] = []
        self._arrivals, self._has_given_best = count(), False
        for family in self._families():
            self._add(self._with_motor(family, 0))

    def next_best(self, most_steps: float = math.inf) -> Passing | None:
        """Returns the next drive that passes, in the order of rank."""
        while self._queue and self._queue[0][0].steps <= most_steps:
            item = heapq.heappop(self._queue)[2]
            if isinstance(item, Passing):
                self._has_given_best = True
                return item
            for found in item():
                self._add(found)
        return None

    @property
    def next_steps(self) -> float:
        """The least steps that a drive which is still to be found can have."""
        return self._queue[0][0].steps if self._queue else math.inf

    def any_passing(self, like: Passing | None = None) -> Passing | None:
        """Returns some drive that passes.

        Likeliest to pass are the kind and size of `like`, which passed a similar job, and then
        the largest reducer.
        """
        family = like.rank.order[:2] if like else None
        by_chance = sorted(self._queue, key=lambda each: (each[0].order == family, each[0].sizes))
        tasks = [item for *_, item in by_chance]
        while tasks:
            if isinstance(item := tasks.pop(), Passing):
                return item
            found = (each if isinstance(each, Passing) else each[1] for each in item())
            tasks += reversed([*found])
        return None

    def _add(self, found: tuple[Rank, _Task] | Passing) -> None:
        rank, item = (found.rank, found) if isinstance(found, Passing) else found
        heapq.heappush(self._queue, (rank, next(self._arrivals), item))

    def _families(self) -> Iterator[_Family]:
        for kind_number, kind in enumerate(self.space.kinds()):
            for size_number, size in enumerate(self.space.sizes):
                cams = self.space.cams_for(kind.mode, size)
                for drawback in {cam.drawback for cam in cams if cam.can_give_times}:
                    yield _Family(kind, size, drawback, (kind_number, size_number))

    def _with_motor(self, family: _Family, number: int) -> tuple[Rank, _Task]:
        fewest = min(way.added_parts for way in self.space.ways(family.kind))
        return family.rank(number, fewest), partial(self._try_motor, family, number)

    def _try_motor(self, family: _Family, number: int) -> Iterator[tuple[Rank, _Task]]:
        motor, ways = self.space.motors[number], self.space.ways(family.kind)
        every = self.space.layouts(
            family.kind, family.size, motor, partial(self._may_serve, family.drawback, motor)
        )
        first, *layouts = tee((each for each in every if self._suits(each, number)), len(ways) + 1)
        if next(first, None) is not None:
            for way_number, way in enumerate(ways):
                rank = family.rank(number, way.added_parts, way_number)
                yield rank, partial(self._try_way, layouts[way_number], motor, way, rank)
        if number + 1 < len(self.space.motors):
            yield self._with_motor(family, number + 1)

    def _try_way(
        self, layouts: Iterable[Layout], motor: StandardMotor | None, way: Way, rank: Rank
    ) -> Iterator[Passing]:
        """Yields the first layout that passes. If that loses steps, a better one may follow.

        Drives after the best are only listed, and are not worth that search.
        """
        least_steps = math.inf
        for layout in layouts:
            if layout in self._ruled_out or (stopping := way.stopping(layout, motor)) is None:
                continue
            option = Option(layout, motor, stopping)
            if not self.is_wanted(option) or _Groups.of(option).same_brakes in self._ruled_out:
                return
            own = rank._replace(steps=rank.steps + layout.has_large_pulley)
            if own.steps < least_steps and (found := self._passing(option, own, least_steps)):
                least_steps = found.rank.steps
                yield found
            if least_steps == rank.steps or (least_steps < math.inf and self._has_given_best):
                return

    def _passing(self, option: Option, rank: Rank, steps_to_beat: float) -> Passing | None:
        groups = _Groups.of(option)
        if not self._ruled_out.isdisjoint(groups):
            return None
        if self.space.rated and not self._is_rated(option.layout):
            self._ruled_out.add(option.layout)
            return None
        analyses = self.builder.analyses(option)
        # Once a drive with a resistor is found, only a drive without one is worth checking.
        if rank.steps + 1 >= steps_to_beat and any(map(_needs_resistor, analyses)):
            return None
        checks = _until_failure(analyses, option)
        if checks[-1].status != "fail":
            added = any(map(_needs_resistor, analyses)) + _DOUBT * any(map(self._is_doubt, checks))
            if (rank := rank._replace(steps=rank.steps + added)).steps >= steps_to_beat:
                return None
        chosen = [choices(case.job, option, number) for number, case in enumerate(self.cases)]
        if checks[-1].status != "fail" and self.margin != NO_MARGIN:
            limiter = limiter_choices(self.cases, analyses[0].drive.limiter)
            chosen = [own | limiter for own in chosen]
            cases = [case.with_choices(own) for case, own in zip(self.cases, chosen, strict=True)]
            checks = _until_failure(analyses_of_named([*cases, *filling_cases(cases)]), option)
        if checks[-1].status == "fail":
            self.misses.append((option, checks[-1]))
            self._ruled_out.update(groups.ruled_out_by(checks[-1], option))
            return None
        return Passing(option, checks, chosen, rank)

    def _is_doubt(self, check: Check) -> bool:
        """Whether a check is open because the worm binds, or a small motor starts very often."""
        if check.status != "not checked":
            return False
        if check.kind is HEAT and check.allowed is None:
            smallest = row_at_or_above(self.space.catalog[MotorHeat], "power_kw", 0)
            return smallest is not None and (check.required or 0) > smallest.allowed_cz
        return STIFFNESS in check.missing

    def _may_serve(
        self, drawback: int, motor: StandardMotor | None, cam: Cam, gear: ReducerRatio | None
    ) -> bool:
        if cam.drawback != drawback or not cam.can_give_times:
            return False
        power = self._least_power(cam, gear)
        if motor is not None and not within(power, motor.power_kw):
            return False
        return power < math.inf and self._gear_is_hopeful(cam, gear)

    def _power_at_lowest_speed(self, cam: Cam, gear: ReducerRatio | None) -> float:
        """Returns the power needed in kW. It is infinite if the worm would turn too fast."""
        size = self.space.catalog[Reducer].get(gear.size) if gear else None
        if gear and size and not within(max(cam.slowest) * gear.actual_ratio, size.max_rpm):
            return math.inf
        reducers = self.builder.slowest_reducers(cam, gear)
        return max((reducer.input_power.or_zero for reducer in reducers), default=0)

    def _gear_may_pass(self, cam: Cam, gear: ReducerRatio | None) -> bool:
        reducers = self.builder.slowest_reducers(cam, gear)
        return not any(_fail(reducer.rating_checks()) for reducer in reducers)

    def _suits(self, layout: Layout, motor_number: int) -> bool:
        if layout in self._ruled_out or layout.miss > 1 or layout.overspeed > 1:
            return False
        if not self._cam_is_hopeful(layout.cam):
            return False
        # Motors come smallest first, so those after the first that suffices need no test.
        if layout not in self._smallest_motor:
            option = Option(layout, self.space.motors[motor_number])
            if any(failures(self.builder.motor_checks(option))):
                return False
            self._smallest_motor[layout] = motor_number
        is_oversized = motor_number > self._smallest_motor[layout] + _MOST_OVERSIZE
        return not is_oversized and self._is_hopeful(layout)

    def _cam_may_pass(self, cam: Cam) -> bool:
        """An indexer or a limiter that fails at the lowest allowed speed fails at any."""
        for side in self.builder.sides(cam, cam.slowest):
            if side.limiter and (not side.limiter.is_suitable or _fail(side.limiter.joint_checks)):
                return False
            if side.bearing is not None and _fail(side.bearing.rating_checks):
                return False
            if side.indexer is not None and _fail(side.indexer.rating_checks()):
                return False
        return True

    def _layout_may_pass(self, layout: Layout) -> bool:
        return not _fail(self.builder.reducer_checks(layout))

    def _is_rated(self, layout: Layout) -> bool:
        sides = self.builder.bare_sides(layout.cam, speeds_of(layout))
        return all(side.indexer and side.indexer.ratings.is_rated for side in sides)


def best_of(searches: Sequence[Search]) -> tuple[Search, Passing | None]:
    """Returns the best drive of all, where each search ranks one step below the one before it."""
    while True:
        steps, number = min((each.next_steps + n, n) for n, each in enumerate(searches))
        if steps == math.inf:
            return searches[0], None
        if best := searches[number].next_best(steps - number):
            return searches[number], best


def _fail(checks: Iterable[Check]) -> bool:
    return any(failures(checks))


def _needs_resistor(analysis: Analysis) -> bool:
    regeneration = analysis.regeneration if isinstance(analysis, CamAnalysis) else None
    return regeneration is not None and regeneration.resistance.is_known


def _until_failure(analyses: Sequence[Analysis], option: Option) -> list[Check]:
    # Most clutch/brakes that fail stop too hard, so that is checked first.
    for analysis in analyses if option.stopping.has_clutch else ():
        if failure := analysis.first_failure_in(Event.EMERGENCY_STOP):
            return [failure]
    checks = []
    for check in (check for analysis in analyses for check in analysis.checks()):
        checks.append(check)
        if check.status == "fail":
            break
    return checks


class _Groups(NamedTuple):
    """The groups of options that an option belongs to."""

    layout: Layout
    same_stopping: tuple[object, ...]  # with any motor
    same_motor: tuple[object, ...]  # with any flywheel, or a weaker brake
    same_brakes: tuple[object, ...]  # with any layout

    @classmethod
    def of(cls, option: Option) -> _Groups:
        layout, (reducer, motor) = option.layout, option.stopping
        way = reducer.get("clutch_brake"), reducer.get("excitation"), *motor
        brakes = reducer.get("clutch_brake"), "brake_torque_nm" in motor
        power = option.motor and option.motor.power_kw
        return cls(layout, (layout, *reducer.items(), *motor), (layout, power, way), brakes)

    def ruled_out_by(self, failure: Check, option: Option) -> Iterator[object]:
        is_of_motor = failure.part in ("motor", "belt", "coupling")
        if failure.event is Event.JAM or (
            failure.event is Event.RUNNING and failure.part in ("limiter", "indexer")
        ):
            yield self.layout
        if option.stopping.has_clutch and not is_of_motor:
            yield self.same_stopping  # Behind a clutch, a larger motor changes nothing.
        if failure.kind is MOTOR_START:
            yield self.same_stopping  # A larger motor starts harder still.
        if failure.kind is HOLDS_WEIGHT and failure.allowed is None:
            yield self.same_brakes  # No brake acts without power.
        if failure.event not in _MID_INDEX:
            yield self.same_motor  # A flywheel or a weaker brake helps only in mid-index.

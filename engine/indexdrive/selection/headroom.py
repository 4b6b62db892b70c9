"""How far speed and inertia may rise with the chosen parts; or, if none fit, what would fit."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence

from indexdrive.core.checks import Check, CheckKind, failures
from indexdrive.core.errors import InputError
from indexdrive.core.figures import symbol
from indexdrive.core.findings import Findings
from indexdrive.core.glossary.sources import WHOLE_TRAIN
from indexdrive.core.pausing import pause
from indexdrive.core.quantity import Quantity, Section, Symbol, apply, looked_up
from indexdrive.core.text import Text, three_digits
from indexdrive.drive.analysis import CamAnalysis, analyse
from indexdrive.drive.build import build
from indexdrive.drive.case import Case
from indexdrive.drive.drive import CamDrive, Drive
from indexdrive.drive.symbols import HIGHEST_SPEED, MOST_INERTIA
from indexdrive.formulas import timing
from indexdrive.parts.indexer.ratings import IndexerRatings
from indexdrive.parts.reducer.worm import WormReducer
from indexdrive.selection.effort import LEAST_EFFORT
from indexdrive.selection.reducer import select_parts
from indexdrive.selection.solver import Limit, Outcome, first_passing, last_passing

HEADROOM = Section("motion", Text("Headroom"))
_FARTHEST = 300  # times the job's own figure
_STEP, _STEPS = 1.15, 20  # of the search for a speed that fits
_ANGLE_STEP = 5
_BUSY = Text("the time that the cam takes to start, turn and stop")
_UNRATED = Text("the speed that the indexer is rated for")

_SHORTEST_CYCLE = symbol("t_cycle_limit", "s", Text("Shortest cycle with these parts"), WHOLE_TRAIN)
_FITTING_SPEED = symbol("N_fit", "rpm", Text("Nearest cam speed that fits"))
_FITTING_ANGLE = symbol("theta_fit", "°", Text("Nearest index angle that fits"))


def limit_figure(name: Symbol, value: float, note: Text, *, estimated: bool = False) -> Quantity:
    found = looked_up(value, WHOLE_TRAIN, note, estimated=estimated)
    return found.copy(symbol=name, section=HEADROOM)


class Headroom:
    """Of a drive that fails no check. `checks` are those of its case."""

    def __init__(self, analysis: CamAnalysis, checks: Sequence[Check]) -> None:
        self.analysis, self.drive = analysis, analysis.drive
        self.case = _with_parts_named(self.drive)
        self.passing = {check.id for check in checks if check.status == "pass"}
        self.utilisations = _utilisations(checks)
        self.figures: list[Quantity] = []
        self.causes: dict[str, str] = {}  # the id of the check that sets each limit

        belted = _at_any_speed(self.case)
        speed = self._add_limit(
            HIGHEST_SPEED, self.drive.cam.speed.value, lambda rpm: build(belted, rpm)
        )
        inertia = self.case.driven.inertia.value
        self._add_limit(MOST_INERTIA, inertia, lambda more: build(self.case.with_inertia(more)))
        if not self.drive.cam.shape.stops_each_cycle and speed is not None:
            cycle = apply(timing.turn_time, speed, self.drive.cam.shape.dwells)
            self.figures.append(
                cycle.copy(symbol=_SHORTEST_CYCLE, section=HEADROOM, note=speed.note)
            )
        elif self.drive.cam.shape.stops_each_cycle and self.case.takt.cycle is not None:
            self._add_shortest_stopping_cycle()

    def _add_limit(
        self, name: Symbol, start: float, built: Callable[[float], Drive]
    ) -> Quantity | None:
        limit = self._last_passing(lambda figure: self._outcome(built, figure), start)
        if limit is None:
            return None
        self.causes[name.code] = limit.obstacle.id if isinstance(limit.obstacle, CheckKind) else ""
        self.figures.append(limit_figure(name, limit.figure, _limited_by(limit)))
        return self.figures[-1]

    def _add_shortest_stopping_cycle(self) -> None:
        """The cam keeps its move, and rests less. It cannot start before it has stopped."""
        cycle, cam = self.analysis.cycle, self.drive.cam
        busy = three_digits(cycle.busy_time.or_zero or cam.turn_time.value, math.ceil)

        def built(rate: float) -> Drive:
            return build(self.case.with_cycle(60 / rate), cam.speed.value)

        def at_rate(rate: float) -> Outcome:
            return Outcome(_BUSY) if 60 / rate < busy else self._outcome(built, rate)

        limit: Limit | None = Limit(60 / busy, _BUSY)
        if at_rate(60 / busy / (1 + 1e-9)).obstacle is not None:
            limit = self._last_passing(at_rate, 60 / cycle.cycle_time.value, limit)
        if limit is not None:
            shortest = min(cycle.cycle_time.value, three_digits(60 / limit.figure, math.ceil))
            is_rough = cycle.busy_time.estimated or not cycle.busy_time.is_firm
            found = limit_figure(_SHORTEST_CYCLE, shortest, _limited_by(limit), estimated=is_rough)
            self.figures.append(found)

    def _last_passing(
        self, trial: Callable[[float], Outcome], start: float, end: Limit | None = None
    ) -> Limit | None:
        return last_passing(
            trial, start, end or _FARTHEST * start, self.utilisations, longest_step=2
        )

    def _outcome(self, built: Callable[[float], Drive], figure: float) -> Outcome:
        pause()
        checks = []
        try:
            drive = built(figure)
            for check in filter(_is_of_parts, analyse(drive).checks()):
                checks.append(check)
                if check.status == "fail":
                    return Outcome(check.kind, _utilisations(checks))
        except InputError as error:
            return Outcome(error.text)
        if isinstance(drive, CamDrive) and _loses_ratings(self.drive, drive.indexer.ratings):
            return Outcome(_UNRATED)
        lost = (c.kind for c in checks if c.status != "pass" and c.id in self.passing)
        return Outcome(next(lost, None), _utilisations(checks))


def nearest_fit(drive: CamDrive) -> Findings:
    """Finds the nearest cam speed, and the nearest index angle, at which some parts pass."""
    case, found = drive.case.with_choices(drive.indexer.ratings.implied_cam()), Findings()
    note = Text("the nearest at which no check fails")

    def outcome(case: Case, rpm: float | None = None) -> Outcome:
        try:
            selected = select_parts([case], LEAST_EFFORT, rpm)
        except InputError as error:
            return Outcome(error.text)
        checks = selected.checks if rpm is None else filter(_is_of_parts, selected.checks)
        if failure := next(failures(checks), None):
            return Outcome(failure.kind)
        other = selected.analyses[0].drive
        is_unrated = isinstance(other, CamDrive) and _loses_ratings(drive, other.indexer.ratings)
        return Outcome(_UNRATED if is_unrated else None)

    def at_speed(rpm: float) -> Outcome:
        return outcome(_at_any_speed(case), rpm)

    rpm, angle = drive.cam.speed.value, drive.cam.shape.index_angle.value
    speeds = (rpm * _STEP**step for n in range(1, _STEPS) for step in (-n, n))
    # A drive that merely misses the speed asked for is told so by that check.
    if at_speed(rpm).obstacle and (speed := first_passing(at_speed, rpm, speeds, digits=3)):
        found.figures.append(limit_figure(_FITTING_SPEED, speed, note))
        found.warnings.append(Text("At a cam speed of {rpm} rpm no check fails.", rpm=speed))
    for other in sorted(range(_ANGLE_STEP, 361, _ANGLE_STEP), key=lambda each: abs(each - angle)):
        if not outcome(case.with_choices({"motion.index_angle_deg": other})).obstacle:
            found.figures.append(limit_figure(_FITTING_ANGLE, other, note))
            text = Text("With an index angle of {angle}° no check fails.", angle=other)
            found.warnings.append(text)
            break
    return found


def _with_parts_named(drive: CamDrive) -> Case:
    named: dict[str, object] = {}
    if isinstance(drive.reducer, WormReducer):
        named = {"reducer.size": drive.reducer.gear.size, "reducer.ratio": drive.reducer.gear.ratio}
    if drive.limiter is not None:
        named["limiter.model"] = drive.limiter.model.model
    return drive.case.with_choices(named | drive.indexer.ratings.implied_cam())


def _at_any_speed(case: Case) -> Case:
    """A motor that is coupled directly would need a belt, with no pull, for another speed."""
    if case.motor_drive != "direct":
        return case
    no_pull = {"reducer.input_radial_n": case.reducer.input_radial_n or 0.0}
    return case.with_choices({"motor.drive": "belt"} | (no_pull if case.job.reducer else {}))


def _is_of_parts(check: Check) -> bool:
    """False for the speed and the times asked for, which another speed misses by design."""
    return check.part != "motion"


def _loses_ratings(drive: CamDrive, other: IndexerRatings) -> bool:
    """An indexer's ratings hold for one cam and up to one speed. Losing them is no way to pass."""
    pairs = zip(drive.indexer.ratings.all, other.all, strict=True)
    return any(own.is_known and not theirs.is_known for own, theirs in pairs)


def _utilisations(checks: Iterable[Check]) -> dict[str, float]:
    return {check.id: share for check in checks if (share := check.utilisation)}


def _limited_by(limit: Limit) -> Text:
    return Text("limited by: {cause}", cause=limit.cause)

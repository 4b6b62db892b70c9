"""Checks a drive: every part in every event, lazily, and the cheapest events first."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import islice

from indexdrive.core.checks import Check, Event, assigned, failures
from indexdrive.core.figures import once
from indexdrive.drive.drive import CamDrive, Drive
from indexdrive.drive.events.cycle import Cycle
from indexdrive.drive.events.dwell import DwellStop, InDwell, Start
from indexdrive.drive.events.emergency_stop import CatalogStop, WorstStop
from indexdrive.drive.events.event import DriveEvent
from indexdrive.drive.events.jam import InputJam, Jam, OutputJam
from indexdrive.drive.events.limiter_shaft import LimiterShaft
from indexdrive.drive.events.power_cut import PowerCut
from indexdrive.drive.events.regeneration import Regeneration
from indexdrive.drive.events.restart import Restart
from indexdrive.drive.events.running import Running, RunningWithoutCam
from indexdrive.parts.limiter.plan import Place


def analyse(drive: Drive) -> Analysis:
    return CamAnalysis(drive) if isinstance(drive, CamDrive) else Analysis(drive)


class Analysis:
    """The events of one drive. Nothing is calculated until a check or a figure is asked for."""

    def __init__(self, drive: Drive) -> None:
        self.drive = drive

    @once
    def running(self) -> RunningWithoutCam:
        return RunningWithoutCam()

    @once
    def jam(self) -> Jam | None:
        return Jam(self.drive.limiter) if self.drive.limiter else None

    def normal_events(self) -> Iterator[DriveEvent]:
        """Yields the events of normal running, and a jam."""
        yield self.running
        if self.jam is not None:
            yield self.jam

    def mid_index_events(self) -> Iterator[DriveEvent]:
        """Yields the events in mid-index. Their simulations take most of a sizing's time."""
        yield from ()

    def events(self) -> Iterator[DriveEvent]:
        yield from self.normal_events()
        yield from self.mid_index_events()

    def checks(self, events: Iterable[DriveEvent] | None = None) -> Iterator[Check]:
        """Yields the checks of these events, or else of all events."""
        case = self.drive.case.name
        for event in self.events() if events is None else events:
            for part in self.drive.parts:
                if checks := event.checks_of(part):
                    yield from assigned(checks, part.table, event.kind, case)

    def first_failure_in(self, kind: Event) -> Check | None:
        """Checks only the first event of this kind, which is the cheapest."""
        events = (event for event in self.events() if event.kind is kind)
        return next(failures(self.checks(islice(events, 1))), None)


class CamAnalysis(Analysis):
    drive: CamDrive

    def __init__(self, drive: CamDrive) -> None:
        super().__init__(drive)
        self.in_dwell, limiter = InDwell(drive), drive.limiter
        self.at_limiter = None
        if limiter is not None and limiter.plan.has_own_speed:
            self.at_limiter = LimiterShaft(drive, limiter)
        self.start = Start(self.in_dwell, self.at_limiter)

    @once
    def running(self) -> Running:
        return Running(self.drive, self.start, self.at_limiter)

    @once
    def dwell_stop(self) -> DwellStop:
        return DwellStop(self.start)

    @once
    def cycle(self) -> Cycle:
        return Cycle(self.start, self.dwell_stop)

    @once
    def jam(self) -> Jam | None:
        if (limiter := self.drive.limiter) is None:
            return None
        if limiter.plan.place is None:
            return Jam(limiter)
        if limiter.plan.place is Place.OUTPUT:
            return OutputJam(self.drive, limiter)
        return InputJam(self.drive, limiter, self.at_limiter, self.start.torque_at_limiter)

    @once
    def catalog_stop(self) -> CatalogStop | None:
        return CatalogStop(self.in_dwell) if self.drive.is_stopped else None

    @once
    def worst_stop(self) -> WorstStop:
        return WorstStop(self.drive, self.at_limiter, self.catalog_stop)

    @once
    def power_cut(self) -> PowerCut:
        return PowerCut(self.drive, self.at_limiter)

    @once
    def restart(self) -> Restart:
        return Restart(self.start)

    @once
    def regeneration(self) -> Regeneration | None:
        rating = self.drive.motor.rating
        if rating is None or not rating.has_inverter or not self.drive.reducer.is_described:
            return None
        return Regeneration(self.drive, rating, self.cycle)

    def normal_events(self) -> Iterator[DriveEvent]:
        yield from super().normal_events()
        yield self.start
        if self.dwell_stop.happens:
            yield self.dwell_stop
        yield self.cycle

    def mid_index_events(self) -> Iterator[DriveEvent]:
        yield from filter(None, (self.catalog_stop, self.regeneration))
        yield from (self.power_cut, self.restart, self.worst_stop)

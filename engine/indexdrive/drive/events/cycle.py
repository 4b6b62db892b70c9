"""The cycle that the drive really runs, with its start and its stop."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from indexdrive.core.checks import Check, Event
from indexdrive.core.figures import figure
from indexdrive.core.quantity import Quantity, larger, total, unknown
from indexdrive.core.text import Text
from indexdrive.drive.events.dwell import DwellStop, Start
from indexdrive.drive.events.event import DriveEvent
from indexdrive.parts import events
from indexdrive.parts.motion.duty import MOTION
from indexdrive.parts.part import Part


class Cycle(DriveEvent, events.Cycle):
    kind, section = Event.RUNNING, MOTION

    def __init__(self, start: Start, stop: DwellStop) -> None:
        self.start, self.stop, self.drive, self.cam = start, stop, start.drive, start.drive.cam
        self.stops_on_time = self.cam.shape.keys.mode == "stop_on_dwell" and bool(
            self.cam.shape.takt.cycle
        )

    def checks_of(self, part: Part) -> Iterable[Check]:
        return part.cycle_checks(self)

    @figure("t_busy", "s", Text("Time for which the cam is busy"))
    def busy_time(self) -> Quantity:
        if not self.stops_on_time:
            return unknown()
        # Two ramps at half speed lose the time of one. A clutch or brake is charged all of its own.
        start = self.start
        lost = (self.drive.motor.ramp_time, start.time, start.recovery_time, self.stop.time)
        busy = self.cam.turn_time + total(time for time in lost if time.is_known)
        return busy.cited("", Text("one turn of the cam, with its start and its stop"))

    @figure("t_cycle", "s", Text("Actual cycle time"))
    def cycle_time(self) -> Quantity:
        cam, shape = self.cam, self.cam.shape
        if self.stops_on_time:
            return self._timed_cycle()
        if shape.takt.cycle is not None or not shape.stops_each_cycle:
            return cam.turn_time
        starts = cam.starts_per_hour
        return larger(cam.turn_time, 3600 / starts) if starts.or_zero else unknown()

    @figure("t_dwell", "s", Text("Actual dwell time"))
    def dwell_time(self) -> Quantity:
        return self.cycle_time - self.cam.shape.moves * self.cam.move_time

    def figures(self) -> Iterator[Quantity]:
        yield from (self.busy_time, self.cycle_time)
        if self.cam.shape.takt.cycle is not None:
            yield self.dwell_time

    def _timed_cycle(self) -> Quantity:
        """The controller starts each cycle on time, unless the cam is still busy."""
        cam, asked, busy = self.cam, self.cam.shape.cycle_asked, self.busy_time
        # A start and a stop that pass their own checks take less than three dwells between them.
        dwell = cam.dwell_time.or_zero if self.drive.reducer.is_described else 0
        if max(cam.turn_time.value + 3 * dwell, busy.value) <= asked.value:
            busy = cam.turn_time
        return larger(asked, busy, cam.shape.moves * cam.move_time + cam.shape.shortest_dwell)

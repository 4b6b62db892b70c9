"""The restart from rest in mid-index. Reducer catalog, 1-4-2."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from indexdrive.core.checks import Check, Event
from indexdrive.core.figures import figure, once
from indexdrive.core.glossary.sources import REDUCERS
from indexdrive.core.quantity import TORQUE, Quantity
from indexdrive.core.text import Text
from indexdrive.drive.events.dwell import Start
from indexdrive.drive.events.mid_index import Simulated
from indexdrive.formulas import stop_motion
from indexdrive.parts import events
from indexdrive.parts.part import Flow, Part


class Restart(Simulated, events.Restart):
    """The whole steady load must be moved from rest, where the cam has the least leverage."""

    kind = Event.RESTART

    def __init__(self, start: Start) -> None:
        super().__init__(start.drive, start.at_limiter)
        self.start, self.by_clutch = start, start.by_clutch

    @figure("T_restart", TORQUE, Text("Torque to restart in mid-index"), f"{REDUCERS}, 1-4-2 (3)")
    def needed_torque(self) -> Quantity:
        return self.drive.torque_at_worm(self.load.steady_torque, self.indexer, Flow.FROM_REST)

    @figure(
        "T_restart_rested", TORQUE, Text("Torque to restart after a rest"), f"{REDUCERS}, 1-3-3"
    )
    def needed_torque_after_rest(self) -> Quantity:
        steady = self.load.steady_torque
        return self.drive.torque_at_worm(steady, self.indexer, Flow.AFTER_LONG_REST)

    @once
    def running_torque(self) -> Quantity:
        return self.drive.reducer.input_torque

    @once
    def start_torque(self) -> Quantity:
        return self.start.needed_torque

    @figure("Tr1_peak", TORQUE, Text("Worst restart torque on the indexer"))
    def output_torque(self) -> Quantity:
        return self._peak_on_output()

    @figure("Tr2_peak", TORQUE, Text("Worst restart torque on the reducer"))
    def wheel_torque(self) -> Quantity:
        return self._peak_on_wheel()

    def figures(self) -> Iterator[Quantity]:
        if not self.blocker and (self.by_clutch or self.drive.motor.rating):
            yield from (*super().figures(), self.indexer.whole_output_inertia)
            yield from (self.needed_torque, self.needed_torque_after_rest)

    def _checks_of(self, part: Part) -> Iterable[Check]:
        return part.restart_checks(self)

    def _applied_torques(self) -> Sequence[Quantity]:
        motor = self.drive.motor
        return [motor.ramp_time if motor.has_ramp else self.start.highest_torque]

    def _input_torque(self) -> Quantity:
        return self.start.highest_torque

    def _simulate(self, drives: Sequence[stop_motion.RigidDrive]) -> Iterable[stop_motion.Peaks]:
        motor, starter = self.drive.motor, self.start.starter
        if motor.has_ramp:
            return [stop_motion.ramp(drive, motor.ramp_time.value) for drive in drives]
        torque, build_up = starter.highest_torque.value, starter.shortest_build_up
        return [stop_motion.start(drive, torque, build_up) for drive in drives]

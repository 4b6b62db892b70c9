"""A power cut in mid-index. No ramp acts, and the reducer's clutch and brake both release."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from indexdrive.core.checks import Check, Event
from indexdrive.core.figures import figure, once
from indexdrive.core.notices import Notice, NoticeKind
from indexdrive.core.quantity import TORQUE, Quantity
from indexdrive.core.text import Text
from indexdrive.drive.drive import CamDrive
from indexdrive.drive.events.emergency_stop import SimulatedStop
from indexdrive.drive.events.limiter_shaft import LimiterShaft
from indexdrive.parts import events
from indexdrive.parts.load.load import RUNS_BACK
from indexdrive.parts.motor.brake import SpringBrake
from indexdrive.parts.part import Part


class PowerCut(SimulatedStop, events.PowerCut):
    kind = Event.POWER_CUT

    def __init__(self, drive: CamDrive, at_limiter: LimiterShaft | None) -> None:
        super().__init__(drive, at_limiter)
        self.brake = drive.brake if drive.brake and drive.brake.acts_without_power else None
        is_described = drive.brake or drive.has_clutch or drive.motor.rating
        self.lets_go = self.brake is None and bool(is_described)

    @figure("Tp1_peak", TORQUE, Text("Worst torque on the indexer in a power cut"))
    def output_torque(self) -> Quantity:
        return self._peak_on_output()

    @figure("Tp2_peak", TORQUE, Text("Worst torque on the reducer in a power cut"))
    def wheel_torque(self) -> Quantity:
        return self._peak_on_wheel()

    @figure("t_power_cut", "s", Text("Longest time from a power cut to rest"))
    def standstill_time(self) -> Quantity:
        return self.time_to_rest()

    @once
    def holding_torque(self) -> Quantity:
        if self.brake is not None:
            return self.brake.torque
        return self.unknown(SpringBrake.torque_at_worm, "motor.brake_torque_nm")

    def figures(self) -> Iterator[Quantity]:
        yield from (*super().figures(), self.standstill_time)
        if self.load.weights:
            yield self.weight_torque

    def warnings(self) -> Iterator[Text]:
        if self.lets_go and any(weight.value for weight in self.load.weights):
            yield Notice(NoticeKind.HAZARD, Text("Take care: {why}.", why=RUNS_BACK))

    def _checks_of(self, part: Part) -> Iterable[Check]:
        return part.power_cut_checks(self)

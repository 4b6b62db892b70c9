"""A power cut in mid-index, with a load that gravity can turn."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from indexdrive.core.checks import Check, Event, Override, not_checked
from indexdrive.core.figures import figure, once
from indexdrive.core.quantity import TORQUE, Quantity, Section, total
from indexdrive.core.text import Text
from indexdrive.drive.drive import CamDrive
from indexdrive.drive.events.event import DriveEvent
from indexdrive.parts import events
from indexdrive.parts.load.load import DrivenLoad
from indexdrive.parts.motor.motor import Motor
from indexdrive.parts.part import Flow, Part

MID_INDEX = Section("motion", Text("Stopping and restarting in mid-index"))
_RUNS_BACK = Text(
    "if the power fails in mid-index, nothing holds the load's weight, and it runs back"
)


def unless_it_may_fall(why: Text) -> Override:
    unless = Text("if that is caught or does no harm, give load.may_fall = true")
    return not_checked(Text("{why}; {unless}", why=why, unless=unless), "load.may_fall")


class PowerCut(DriveEvent, events.PowerCut):
    kind, section = Event.POWER_CUT, MID_INDEX

    def __init__(self, drive: CamDrive, load: DrivenLoad) -> None:
        self.drive, self.load = drive, load
        self.is_held = drive.brake is not None and drive.brake.acts_without_power

    def checks_of(self, part: Part) -> Iterable[Check]:
        is_driven = self.drive.is_stopped or self.drive.motor.rating is not None
        return part.power_cut_checks(self) if is_driven else ()

    @once
    def blocker(self) -> Override | None:
        lets_go = not self.is_held and (self.drive.brake is not None or self.drive.has_clutch)
        return unless_it_may_fall(_RUNS_BACK) if lets_go else None

    @figure("T_hold", TORQUE, Text("Torque of the weight, at the worm"))
    def weight_torque(self) -> Quantity:
        """Neither friction nor a self-locking worm is relied on."""
        indexer = self.drive.indexer
        return self.drive.torque_at_worm(total(indexer.load.weights), indexer, Flow.LOSSLESS)

    @once
    def holding_torque(self) -> Quantity:
        brake = self.drive.brake
        return brake.torque if brake else self.unknown(Motor.brake_torque, "motor.brake_torque_nm")

    def figures(self) -> Iterator[Quantity]:
        yield self.weight_torque

    def warnings(self) -> Iterator[Text]:
        if not self.is_held and not self.load.needs_no_holding:
            yield Text(
                "Take care: {why}. A brake motor with no clutch or other brake holds it.",
                why=_RUNS_BACK,
            )

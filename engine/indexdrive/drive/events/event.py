"""What every event can do."""

from __future__ import annotations

from collections.abc import Iterable

from indexdrive.core.checks import Check, Event, Override, failed, needs_keys, not_checked
from indexdrive.core.figures import Figures
from indexdrive.core.findings import OrderLine
from indexdrive.core.quantity import Quantity
from indexdrive.core.text import Text
from indexdrive.drive.drive import CamDrive
from indexdrive.parts.part import Part

_HOW = Text(
    "say how the cam is stopped: reducer.clutch_brake, motor.brake_torque_nm or motor.stop_time_s"
)


class DriveEvent(Figures):
    kind: Event

    def checks_of(self, part: Part) -> Iterable[Check]:
        raise NotImplementedError

    def figures(self) -> Iterable[Quantity]:
        """Returns what the result shows, besides all that the checks rest on."""
        return ()

    def order_lines(self) -> Iterable[OrderLine]:
        """Returns what must be bought for this event alone."""
        return ()

    def warnings(self) -> Iterable[Text]:
        return ()


def missing_table(drive: CamDrive) -> Override | None:
    """Returns the table without which nothing in mid-index can be worked out."""
    if not drive.reducer.is_described:
        return needs_keys("[reducer]")
    return needs_keys("[load]") if drive.case.load is None else None


def stop_blocker(drive: CamDrive) -> Override | None:
    """Returns why no stop of this drive can be worked out, if none can."""
    reducer, cam = drive.reducer, drive.cam
    if not reducer.is_described:
        return needs_keys("[reducer]")
    if drive.brake is None and not drive.motor.has_ramp:
        does_stop = cam.starts_per_hour.is_known or cam.shape.keys.mode
        return not_checked(_HOW) if does_stop else needs_keys("duty.starts_per_hour")
    # With no reverse efficiency left, the stop formulas divide by zero or change sign.
    if drive.brake is not None and reducer.reverse_efficiency.value <= 0:
        note = Text(
            "the drive is self-locking at {eta}% efficiency, so this check cannot pass",
            eta=reducer.efficiency.value,
        )
        return failed(note)
    return None

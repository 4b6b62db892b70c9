"""Indexing at full speed."""

from __future__ import annotations

from collections.abc import Iterable

from indexdrive.core.checks import Check, Event
from indexdrive.core.figures import figure, once
from indexdrive.core.findings import Shaft
from indexdrive.core.quantity import TORQUE, Quantity, constant, sqrt
from indexdrive.core.text import Text
from indexdrive.drive.drive import CamDrive
from indexdrive.drive.events.dwell import Start
from indexdrive.drive.events.event import DriveEvent
from indexdrive.drive.events.limiter_shaft import LimiterShaft
from indexdrive.formulas.cam import rms_share
from indexdrive.parts import events
from indexdrive.parts.belt.belt import BeltDrive
from indexdrive.parts.motor.rating import MOTOR
from indexdrive.parts.part import Flow, Part


class RunningWithoutCam(DriveEvent, events.Running):
    kind = Event.RUNNING
    limiter_shaft: Shaft | None = None

    def checks_of(self, part: Part) -> Iterable[Check]:
        return part.running_checks(self)


class Running(RunningWithoutCam):
    section = MOTOR

    def __init__(self, drive: CamDrive, start: Start, at_limiter: LimiterShaft | None) -> None:
        self.drive, self.start = drive, start
        self.worm_torque = drive.reducer.input_torque
        self.is_motor_link_known = drive.case.motor_drive is not None
        self.is_motor_in_line = (
            drive.case.motor_drive in ("direct", "inverter") and not drive.case.job.belt
        )
        if at_limiter is not None:
            self.limiter_shaft = Shaft(Text("Shaft"), at_limiter.speed, at_limiter.running_torque)

    @once
    def output_speed(self) -> Quantity:
        return self.drive.cam.peak_output_speed

    @once
    def output_acceleration(self) -> Quantity:
        return self.drive.indexer.inertia_torque / self.drive.indexer.carried_inertia

    @once
    def belt_pull(self) -> Quantity | None:
        return next((p.pull for p in self.drive.worm_side if isinstance(p, BeltDrive)), None)

    @figure("T_move", TORQUE, Text("RMS input torque in a move"))
    def rms_move_torque(self) -> Quantity:
        drive, indexer, cam = self.drive, self.drive.indexer, self.drive.cam.shape
        if cam.curve is None or drive.case.load is None or indexer.keys.cam_torque_nm:
            return self.worm_torque
        peak = indexer.cam_torque_of(indexer.inertia_torque + indexer.internal_torque)
        share = constant("rho", 1.0 if cam.has_own_curve else rms_share(cam.curve))
        inertial = share * drive.torque_at_worm(peak, drive.reducer, Flow.WITHOUT_FRICTION)
        steady = drive.torque_at_worm(indexer.load.steady_torque, indexer, Flow.DRIVING)
        return sqrt(inertial**2 + steady**2)

    @figure("T_rms", TORQUE, Text("RMS input torque"))
    def rms_worm_torque(self) -> Quantity:
        """Over the time in which the cam turns: a motor at rest is hardly cooled."""
        drive, cam = self.drive, self.drive.cam
        if cam.shape.curve is None:
            return self.rms_move_torque
        idling = drive.torque_at_worm(drive.indexer.friction, drive.reducer, Flow.DRIVING)
        moving, time = cam.shape.moves * cam.move_time, cam.turn_time
        heat = self.rms_move_torque**2 * moving + idling**2 * (time - moving)
        if drive.motor.has_ramp and cam.shape.stops_each_cycle:
            heat += 2 * self.start.needed_torque**2 * drive.motor.ramp_time
            time += drive.motor.ramp_time
        return sqrt(heat / time)

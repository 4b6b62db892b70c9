"""What the drive really asks of a limiter that the job sets by a speed and torque of its own."""

from __future__ import annotations

from indexdrive.core.figures import Figures, figure, symbol
from indexdrive.core.quantity import TORQUE, Quantity, Section, larger, smaller
from indexdrive.core.text import Text
from indexdrive.drive.drive import CamDrive
from indexdrive.parts.limiter.limiter import TorqueLimiter
from indexdrive.parts.limiter.plan import Place

PROTECTION = Section("limiter", Text("Protection by the limiter"))
_SURGE = symbol("T_surge", TORQUE, Text("Torque through the limiter in a start or stop"))


class LimiterShaft(Figures):
    """Whichever of the stated and the real speed is the more severe is taken."""

    section = PROTECTION

    def __init__(self, drive: CamDrive, limiter: TorqueLimiter) -> None:
        self.drive, self.place, self.stated_speed = drive, limiter.plan.place, limiter.demand.speed
        reducer, motor = drive.reducer, drive.motor.rating
        is_before_worm = self.place is Place.MOTOR and reducer.is_described
        # The shaft that it drives, through whatever gear lies between.
        self.driven_speed = reducer.input_speed if is_before_worm else drive.cam.speed
        self.driven_torque = reducer.input_torque if is_before_worm else drive.indexer.cam_torque
        self.real_speed = self.stated_speed if self.place is Place.MOTOR else drive.cam.speed
        if is_before_worm and limiter.plan.position == "motor_shaft":
            self.real_speed = motor.speed if motor else reducer.input_speed

    @figure("n_real", "rpm", Text("Limiter speed in this drive"))
    def speed(self) -> Quantity:
        return larger(self.stated_speed, self.real_speed)

    @figure("k", "", Text("Limiter speed over cam speed"))
    def ratio_to_cam(self) -> Quantity:
        return larger(1, self.speed / self.drive.cam.speed)

    @figure("T_driving", TORQUE, Text("Torque that the drive needs at the limiter"))
    def running_torque(self) -> Quantity:
        return self.torque_for(self.driven_torque)

    def starting_torque(self, at_worm: Quantity) -> Quantity:
        return self.named(_SURGE, self.torque_for(at_worm))

    def torque_for(self, torque: Quantity) -> Quantity:
        """Returns the torque at the limiter that gives `torque` on the shaft that it drives."""
        return torque * self.driven_speed / smaller(self.stated_speed, self.real_speed)

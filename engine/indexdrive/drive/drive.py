"""A drive: a list of parts, from the load to the motor."""

from __future__ import annotations

from collections.abc import Sequence

from indexdrive.core.figures import once
from indexdrive.core.quantity import Quantity, total
from indexdrive.drive.case import Case
from indexdrive.parts import events
from indexdrive.parts.indexer.indexer import CamIndexer
from indexdrive.parts.limiter.limiter import TorqueLimiter
from indexdrive.parts.motor.motor import UnknownMotor
from indexdrive.parts.part import Flow, Part
from indexdrive.parts.reducer.reducer import SpeedReducer


class Drive:
    """This base has no cam: it is a load, a limiter, or both."""

    def __init__(self, case: Case, parts: Sequence[Part], limiter: TorqueLimiter | None) -> None:
        self.case, self.parts, self.limiter = case, parts, limiter


class CamDrive(Drive):
    """A job that leaves out the reducer or the motor has an unknown one in its place."""

    def __init__(
        self,
        case: Case,
        parts: Sequence[Part],
        limiter: TorqueLimiter | None,
        reducer: SpeedReducer,
        motor: UnknownMotor,
    ) -> None:
        super().__init__(case, parts, limiter)
        self.reducer, self.motor = reducer, motor
        self.indexer: CamIndexer = reducer.indexer
        self.cam = reducer.cam

    @once
    def worm_side(self) -> Sequence[Part]:
        """The parts from the reducer to the motor."""
        return self.parts[self.parts.index(self.reducer) :]

    @once
    def turning_with_worm(self) -> Sequence[Part]:
        """The parts that start and stop with the worm."""
        is_separate = any(part.separates_motor for part in self.worm_side)
        return [part for part in self.worm_side if not (is_separate and part.turns_with_motor)]

    @once
    def starting_part(self) -> Part:
        return next(part for part in self.worm_side if part.starter is not None)

    @once
    def brake(self) -> events.Brake | None:
        return next((part.brake for part in self.worm_side if part.brake is not None), None)

    @once
    def least_worm_inertia(self) -> Quantity:
        return total(j for part in self.turning_with_worm for j in part.least_inertias_at_worm())

    @once
    def greatest_worm_inertia(self) -> Quantity:
        return total(j for part in self.turning_with_worm for j in part.greatest_inertias_at_worm())

    def at_highest_speed(self, speed: Quantity) -> Quantity:
        """Returns a shaft's speed with the motor unloaded. A job without a motor has one speed."""
        return speed * self.motor.rating.speed_gain if self.motor.rating else speed

    @property
    def has_clutch(self) -> bool:
        return self.starting_part is not self.motor

    @property
    def is_stopped(self) -> bool:
        """Whether anything but friction brings the cam to rest."""
        return self.cam.shape.stops_each_cycle or self.motor.has_ramp or self.brake is not None

    def torque_at_worm(self, torque: Quantity, on: Part, flow: Flow) -> Quantity:
        """Carries a torque from the output of the part `on` to the worm shaft."""
        for part in self._from(on):
            torque = part.torque_at_input(torque, flow)
        return torque

    def inertia_at_worm(self, inertia: Quantity, on: Part) -> Quantity:
        """Carries an inertia likewise. What turns with the worm itself is not in it."""
        for part in self._from(on):
            inertia = part.inertia_at_input(inertia)
        return inertia

    def _from(self, part: Part) -> Sequence[Part]:
        return self.parts[self.parts.index(part) : self.parts.index(self.reducer) + 1]

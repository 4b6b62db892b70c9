"""An emergency stop in mid-index: by the brake or the ramp, or else by coasting."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence

from indexdrive.core.checks import Check, Event, Override
from indexdrive.core.figures import figure, once
from indexdrive.core.glossary.sources import REDUCERS, WHOLE_TRAIN
from indexdrive.core.quantity import (
    INERTIA,
    TORQUE,
    Quantity,
    apply,
    larger,
    looked_up,
    total,
    unknown,
)
from indexdrive.core.text import Text
from indexdrive.drive.drive import CamDrive
from indexdrive.drive.events.dwell import InDwell
from indexdrive.drive.events.event import missing_table, stop_blocker
from indexdrive.drive.events.limiter_shaft import LimiterShaft
from indexdrive.drive.events.mid_index import MidIndex, Simulated, rigid_drive, steady_torques
from indexdrive.formulas import emergency_stop, stop_motion
from indexdrive.parts import events
from indexdrive.parts.part import Flow, Part

_STOP = f"{REDUCERS}, 1-4-3 (3)"


class CatalogStop(MidIndex, events.EmergencyStop):
    """The catalog's formula, which takes the stop to begin at the output's peak speed."""

    kind, is_simulated = Event.EMERGENCY_STOP, False

    def __init__(self, in_dwell: InDwell) -> None:
        super().__init__(in_dwell.drive)
        self.in_dwell = in_dwell

    def checks_of(self, part: Part) -> Iterable[Check]:
        return part.emergency_stop_checks(self)

    @once
    def blocker(self) -> Override | None:
        return missing_table(self.drive) or stop_blocker(self.drive)

    @once
    def brake_torque(self) -> Quantity | None:
        drive = self.drive
        return drive.brake.highest_torque if drive.brake and not drive.has_clutch else None

    @figure("J3", INERTIA, Text("Inertia at the reducer's input, at peak output speed"), _STOP)
    def inertia(self) -> Quantity:
        output = self.indexer.whole_output_inertia
        return self.drive.inertia_at_worm(output, self.indexer) + self.drive.least_worm_inertia

    @figure("T_braking", TORQUE, Text("Brake and friction torque in mid-index"), _STOP)
    def braking_torque(self) -> Quantity:
        assert self.drive.brake is not None
        friction = self.drive.torque_at_worm(self.load.friction, self.indexer, Flow.BACK_DRIVEN)
        return self.drive.brake.highest_torque + friction

    @figure("ta", "s", Text("Braking time of the catalog's emergency stop, without delays"), _STOP)
    def time(self) -> Quantity:
        if (brake := self.drive.brake) is None:
            return self.drive.motor.ramp_time
        figures = self.inertia, self.drive.reducer.input_speed, self.braking_torque
        return apply(emergency_stop.stop_time, *figures, brake.shortest_build_up or 0)

    @figure("Td1", TORQUE, Text("Emergency stop torque on the indexer"))
    def output_torque(self) -> Quantity:
        if self.blocker:
            return unknown()
        figures = self.indexer.whole_output_inertia, self.drive.cam.peak_output_speed, self.time
        return apply(emergency_stop.indexer_torque, *figures, self.in_dwell.acceleration_factor)

    @figure("Td2", TORQUE, Text("Emergency stop torque on the reducer"))
    def wheel_torque(self) -> Quantity:
        if self.blocker:
            return unknown()
        indexer, cam = self.indexer, self.drive.cam
        return apply(
            emergency_stop.reducer_torque,
            indexer.whole_output_inertia,
            cam.peak_output_speed,
            cam.speed,
            indexer.cam_inertia,
            self.drive.reducer.output_inertia,
            self.time,
            self.in_dwell.acceleration_factor,
        )


class SimulatedStop(Simulated):
    """`brake` is the brake that acts in this stop. Without a brake or a ramp, the drive coasts."""

    brake: events.Brake | None

    @once
    def braking(self) -> stop_motion.Braking:
        if (brake := self.brake) is None:
            return stop_motion.Braking()
        build_up = brake.shortest_build_up.value if brake.shortest_build_up else 0.0
        return stop_motion.Braking(brake.highest_torque.value, brake.dead_time, build_up)

    @figure("T_hold", TORQUE, Text("Torque of the weight, at the reducer's input"))
    def weight_torque(self) -> Quantity:
        """Neither friction nor a self-locking worm is relied on."""
        return self.drive.torque_at_worm(total(self.load.weights), self.indexer, Flow.LOSSLESS)

    def time_to_rest(self) -> Quantity:
        """Returns the longest time in s from switching off to rest, without a ramp.

        It is unknown if a weight can keep the drive turning.
        """
        drive, brake = self.drive, self.brake
        if self.blocker:
            return unknown()
        friction = drive.torque_at_worm(self.indexer.friction, drive.reducer, Flow.LOSSLESS)
        torque = total((friction, drive.reducer.friction, *([brake.torque] if brake else [])))
        if not torque.value > self.weight_torque.value:
            return unknown()
        load = drive.inertia_at_worm(self.indexer.whole_output_inertia, self.indexer)
        return apply(
            emergency_stop.longest_stop_time,
            load + drive.greatest_worm_inertia,
            drive.at_highest_speed(drive.reducer.input_speed),
            torque,
            self.weight_torque if self.load.weights else 0,
            brake.longest_delay if brake else 0,
        )

    def _simulate(self, drives: Sequence[stop_motion.RigidDrive]) -> Iterable[stop_motion.Peaks]:
        return [stop_motion.worst_stop(drive, self.braking) for drive in drives]

    def _applied_torques(self) -> Sequence[Quantity]:
        brake = self.brake
        return [*filter(None, (brake.highest_torque, brake.shortest_build_up))] if brake else []

    def _input_torque(self) -> Quantity:
        worm_torque = self.drive.reducer.input_torque
        return larger(worm_torque, self.brake.highest_torque) if self.brake else worm_torque


class WorstStop(SimulatedStop, events.EmergencyStop):
    """The worst of the stops that begin at each cam angle."""

    kind, is_simulated, brake_torque = Event.EMERGENCY_STOP, True, None

    def __init__(
        self, drive: CamDrive, at_limiter: LimiterShaft | None, by_catalog: CatalogStop | None
    ) -> None:
        super().__init__(drive, at_limiter)
        self.brake, self.by_catalog = drive.brake, by_catalog

    @once
    def blocker(self) -> Override | None:
        """A cam that stops in every cycle has a brake or a ramp, which the job must name."""
        drive = self.drive
        is_unnamed = drive.is_stopped and drive.brake is None and not drive.motor.has_ramp
        return missing_table(drive) or (stop_blocker(drive) if is_unnamed else None)

    @figure("Td1_peak", TORQUE, Text("Worst emergency stop torque on the indexer"))
    def output_torque(self) -> Quantity:
        return self._peak_on_output()

    @figure("Td2_peak", TORQUE, Text("Worst emergency stop torque on the reducer"))
    def wheel_torque(self) -> Quantity:
        return self._peak_on_wheel()

    @figure("t_standstill", "s", Text("Longest time from a stop signal to rest"), WHOLE_TRAIN)
    def standstill_time(self) -> Quantity:
        motor, times = self.drive.motor, []
        if motor.has_ramp:
            times.append(self.drive.at_highest_speed(motor.ramp_time))
        if self.brake is not None or not motor.has_ramp:
            times.append(self.time_to_rest())
        return self.drive.cam.shape.control_delay + (larger(*times) if times[1:] else times[0])

    @figure("theta_worst", "°", Text("Cam angle at which the worst stop begins"))
    def worst_angle(self) -> Quantity:
        if not self.simulated or self.brake is None or self.binds:
            return unknown()
        angle = stop_motion.hardest_stop(self._driven_by_load, self.braking)[1]
        return looked_up(angle, WHOLE_TRAIN, Text("simulated for a rigid drive"), estimated=True)

    def torque_by_angle(self) -> list[tuple[float, float]]:
        """Returns the peak on the indexer for each cam angle at which a brake may begin a stop."""
        if not self.worst_angle.is_known:
            return []
        drive = self._driven_by_load
        move, cycle = drive.move_angle, drive.move_angle + drive.dwell_angle
        angles = {move * n / 48 for n in range(48)} | {cycle * n / 24 for n in range(24)}
        angles.add(self.worst_angle.value)
        peaks = ((at, stop_motion.stop(drive, self.braking, at).output) for at in sorted(angles))
        return [(angle, torque) for angle, torque in peaks if math.isfinite(torque)]

    def figures(self) -> Iterator[Quantity]:
        yield from (*super().figures(), self.worst_angle, self.standstill_time)

    @once
    def _driven_by_load(self) -> stop_motion.RigidDrive:
        torque, inertia = steady_torques(self.drive)[-1], self.drive.least_worm_inertia.value
        return rigid_drive(self.drive, torque, inertia)

    def _checks_of(self, part: Part) -> Iterable[Check]:
        return part.emergency_stop_checks(self)

    def _simulate(self, drives: Sequence[stop_motion.RigidDrive]) -> Iterator[stop_motion.Peaks]:
        motor = self.drive.motor
        if self.brake is not None or not motor.has_ramp:
            yield from super()._simulate(drives)
        if motor.has_ramp:
            yield from (stop_motion.ramp(drive, motor.ramp_time.value) for drive in drives)

    def _output_torques(self) -> Iterable[Quantity]:
        return [stop.output_torque for stop in (self, self.by_catalog) if stop]

    def _wheel_torques(self) -> Iterable[Quantity]:
        return [stop.wheel_torque for stop in (self, self.by_catalog) if stop]

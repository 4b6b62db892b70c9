"""An emergency stop in mid-index, and the restart after it. Reducer catalog, 1-4-2 and 1-4-3."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from indexdrive.core.checks import Check, Event, Override, needs_keys, not_checked, passed
from indexdrive.core.figures import figure, once
from indexdrive.core.glossary.sources import REDUCERS, WHOLE_TRAIN
from indexdrive.core.quantity import (
    INERTIA,
    TORQUE,
    Quantity,
    apply,
    looked_up,
    total,
    unknown,
)
from indexdrive.core.text import Text
from indexdrive.drive.drive import CamDrive
from indexdrive.drive.events.dwell import InDwell, Start
from indexdrive.drive.events.event import DriveEvent, stop_blocker
from indexdrive.drive.events.power_cut import MID_INDEX, unless_it_may_fall
from indexdrive.formulas import emergency_stop, stop_motion
from indexdrive.parts import events
from indexdrive.parts.limiter.plan import Place
from indexdrive.parts.part import Flow, Part

_STOP = f"{REDUCERS}, 1-4-3 (3)"


class MidIndex(DriveEvent, events.Peaks):
    section = MID_INDEX

    def __init__(self, drive: CamDrive) -> None:
        self.drive, self.indexer, self.load = drive, drive.indexer, drive.indexer.load

    @once
    def blocker(self) -> Override | None:
        return self._missing_table()

    @once
    def worm_inertia(self) -> Quantity:
        parts = self.drive.turning_with_worm
        return total(inertia for part in parts for inertia in part.least_inertias_at_worm())

    def torque_at_limiter(self) -> Quantity | None:
        """Returns the peak at a limiter on the output or the camshaft."""
        place = self.drive.limiter and self.drive.limiter.plan.place
        if place is Place.OUTPUT:
            return self.output_torque
        return self.wheel_torque if place is Place.CAMSHAFT else None

    def rigid_drive(self, steady_torque: float) -> stop_motion.Drive:
        """Returns the drive as the simulation takes it. `steady_torque` is on the output."""
        cam, reducer, indexer = self.drive.cam.shape, self.drive.reducer, self.indexer
        assert cam.curve is not None
        move = cam.index_angle.value / cam.dwells.value
        dwell = 360 / cam.dwells.value - move
        if cam.oscillates:  # Where no stop in the dwell needs it, none is the harder case.
            uses_dwell = cam.stops_each_cycle or self.drive.case.reducer.clutch_brake not in (
                None,
                "A",
            )
            dwell = cam.dwell_angle.or_zero if uses_dwell else 0.0
        return stop_motion.Drive(
            curve=cam.curve,
            stroke=360 / cam.stops.value,
            move_angle=move,
            dwell_angle=dwell,
            cam_rpm=self.drive.cam.speed.value,
            ratio=reducer.ratio.value,
            efficiency=reducer.efficiency.value,
            output_inertia=indexer.whole_output_inertia.value,
            cam_inertia=indexer.cam_inertia.value + reducer.output_inertia.value,
            worm_inertia=self.worm_inertia.value,
            steady_torque=steady_torque,
            cam_friction=indexer.friction.value,
            worm_friction=reducer.friction.value,
        )

    @once
    def simulated(self) -> Sequence[stop_motion.Peaks]:
        """The peaks of each motion that is simulated. Empty if a figure is unknown."""
        is_known = all(figure.is_known for figure in self._rests_on())
        return [] if self.blocker or not is_known else self._simulate()

    def _missing_table(self) -> Override | None:
        if not self.drive.reducer.is_described:
            return needs_keys("[reducer]")
        return needs_keys("[load]") if self.drive.case.load is None else None

    def _simulate(self) -> Sequence[stop_motion.Peaks]:
        raise NotImplementedError

    def _rests_on(self) -> Sequence[Quantity]:
        raise NotImplementedError

    def _peak(self, torques: Iterable[float]) -> Quantity:
        if self.blocker:
            return unknown()
        note = Text("the worst over all cam angles, simulated for a rigid drive")
        worst = max(torques, default=0.0)
        peak = looked_up(worst, WHOLE_TRAIN, note, estimated=True, rests_on=self._rests_on())
        # For a maker's own curve, the nearest defined curve is a placeholder.
        is_other_curve = peak.is_known and self.drive.cam.shape.has_own_curve
        return peak.needing("motion.curve") if is_other_curve else peak


class EmergencyStop(MidIndex, events.EmergencyStop):
    kind = Event.EMERGENCY_STOP

    def checks_of(self, part: Part) -> Iterable[Check]:
        return part.emergency_stop_checks(self)

    @once
    def blocker(self) -> Override | None:
        return self._missing_table() or stop_blocker(self.drive)

    @once
    def brake_torque(self) -> Quantity | None:
        drive = self.drive
        return drive.brake.torque if drive.brake and not drive.has_clutch else None


class CatalogStop(EmergencyStop):
    """The catalog's formula, which takes the stop to begin at the output's peak speed."""

    is_simulated = False
    trips_limiter = None

    def __init__(self, in_dwell: InDwell) -> None:
        super().__init__(in_dwell.drive)
        self.in_dwell = in_dwell

    @figure("J3", INERTIA, Text("Inertia at the worm, at peak output speed"), _STOP)
    def inertia(self) -> Quantity:
        output = self.indexer.whole_output_inertia
        return self.drive.inertia_at_worm(output, self.indexer) + self.worm_inertia

    @figure("T_braking", TORQUE, Text("Brake and friction torque in mid-index"), _STOP)
    def braking_torque(self) -> Quantity:
        assert self.drive.brake is not None
        friction = self.drive.torque_at_worm(self.load.friction, self.indexer, Flow.BACK_DRIVEN)
        return self.drive.brake.torque + friction

    @figure("ta", "s", Text("Emergency stop time"), _STOP)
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


class WorstStop(EmergencyStop):
    """The worst of the stops that begin at each cam angle, by simulation."""

    is_simulated = True

    @figure("Td1_peak", TORQUE, Text("Worst emergency stop torque on the indexer"))
    def output_torque(self) -> Quantity:
        return self._peak(peaks.output for peaks in self.simulated)

    @figure("Td2_peak", TORQUE, Text("Worst emergency stop torque on the reducer"))
    def wheel_torque(self) -> Quantity:
        return self._peak(peaks.wheel for peaks in self.simulated)

    @figure("theta_worst", "°", Text("Cam angle at which the worst stop begins"))
    def worst_angle(self) -> Quantity:
        if not self.simulated or self.drive.brake is None:
            return unknown()
        angle = stop_motion.worst_stop(self._driven_by_load, *self._brake)[1]
        return looked_up(angle, WHOLE_TRAIN, Text("simulated for a rigid drive"), estimated=True)

    @once
    def trips_limiter(self) -> Override | None:
        peak, limiter = self.torque_at_limiter(), self.drive.limiter
        if peak is None or limiter is None:
            return None
        if not peak.is_known:
            return not_checked(Text("the worst stop is not known"))
        if peak.value >= limiter.trip.lowest_trip.value:
            why = Text(
                "the worst stop, {torque} N·m, can trip the limiter, and the load then falls",
                torque=peak.value,
            )
            return unless_it_may_fall(why)
        if peak.missing:
            return needs_keys(*peak.missing)
        return passed(Text("the worst stop is below the lowest trip"))

    def torque_by_angle(self) -> list[tuple[float, float]]:
        """Returns the peak on the indexer for each cam angle at which a brake may begin a stop."""
        if not self.worst_angle.is_known:
            return []
        drive = self._driven_by_load
        move, cycle = drive.move_angle, drive.move_angle + drive.dwell_angle
        angles = {move * n / 48 for n in range(48)} | {cycle * n / 24 for n in range(24)}
        angles.add(self.worst_angle.value)
        return [(at, stop_motion.stop(drive, *self._brake, at).output) for at in sorted(angles)]

    def figures(self) -> Iterator[Quantity]:
        yield self.worst_angle

    @once
    def _driven_by_load(self) -> stop_motion.Drive:
        """A stop is hardest when all of the load that can drive does: its weight, and its work."""
        friction = self.load.friction.value
        return self.rigid_drive(friction - (self.load.steady_torque.value - friction))

    @property
    def _brake(self) -> tuple[float, float]:
        brake = self.drive.brake
        assert brake is not None
        return brake.torque.value, brake.shortest_build_up.value if brake.shortest_build_up else 0.0

    def _rests_on(self) -> Sequence[Quantity]:
        indexer, reducer, brake = self.indexer, self.drive.reducer, self.drive.brake
        return (
            *(indexer.whole_output_inertia, indexer.cam_inertia, reducer.output_inertia),
            *(indexer.friction, reducer.input_inertia, self.load.steady_torque),
            *filter(None, (brake.torque, brake.shortest_build_up) if brake else ()),
            reducer.efficiency,
        )

    def _simulate(self) -> Sequence[stop_motion.Peaks]:
        driven, motor = self._driven_by_load, self.drive.motor
        # Where the load resists, the worst is the stop's first instant, or is on a ramp.
        resisted = driven._replace(steady_torque=self.load.steady_torque.value)
        found = [stop_motion.running(resisted)]
        if self.drive.brake is not None:
            found.append(stop_motion.worst_stop(driven, *self._brake)[0])
        if motor.has_ramp:
            found += [stop_motion.ramp(each, motor.ramp_time.value) for each in (driven, resisted)]
        return found


class Restart(MidIndex, events.Restart):
    """The whole steady load must be moved from rest, where the cam has the least leverage."""

    kind = Event.RESTART

    def __init__(self, start: Start) -> None:
        super().__init__(start.drive)
        self.start, self.by_clutch = start, start.by_clutch

    def checks_of(self, part: Part) -> Iterable[Check]:
        return part.restart_checks(self)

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
        return self._peak(peaks.output for peaks in self.simulated)

    @figure("Tr2_peak", TORQUE, Text("Worst restart torque on the reducer"))
    def wheel_torque(self) -> Quantity:
        return self._peak(peaks.wheel for peaks in self.simulated)

    def figures(self) -> Iterator[Quantity]:
        if not self.blocker:
            yield self.indexer.whole_output_inertia
            yield from (self.needed_torque, self.needed_torque_after_rest)

    def _rests_on(self) -> Sequence[Quantity]:
        reducer = self.drive.reducer
        return (
            *(self.load.inertia, reducer.output_inertia, reducer.input_inertia),
            *(self.indexer.friction, self.start.highest_torque, self.load.steady_torque),
            reducer.efficiency,
        )

    def _simulate(self) -> Sequence[stop_motion.Peaks]:
        drive, motor = self.rigid_drive(self.load.steady_torque.value), self.drive.motor
        if motor.has_ramp:
            return [stop_motion.ramp(drive, motor.ramp_time.value)]
        starter = self.start.starter
        return [stop_motion.start(drive, starter.highest_torque.value, starter.shortest_build_up)]

"""What the stops and the start in mid-index share: the rigid drive, and what limits its peaks."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence

from indexdrive.core.checks import Check, CheckKind, Override, failed, needs_keys, not_checked
from indexdrive.core.figures import once
from indexdrive.core.glossary.sources import WHOLE_TRAIN
from indexdrive.core.quantity import TORQUE, Quantity, Section, Symbol, apply, looked_up, unknown
from indexdrive.core.text import Text
from indexdrive.drive.drive import CamDrive
from indexdrive.drive.events.event import DriveEvent, missing_table
from indexdrive.drive.events.limiter_shaft import LimiterShaft
from indexdrive.formulas import emergency_stop, stop_motion
from indexdrive.parts import events
from indexdrive.parts.limiter.plan import Place
from indexdrive.parts.part import Flow, Part

MID_INDEX = Section("motion", Text("Stopping and restarting in mid-index"))
STIFFNESS = "indexer.stiffness_nm_rad"  # what a check waits for if the worm binds

BINDS = Text("the worm locks and binds, so the load stops dead")


def rigid_drive(
    drive: CamDrive, steady_torque: float, worm_inertia: float
) -> stop_motion.RigidDrive:
    """Returns the drive at its highest speed. `steady_torque` is on the output, and resists."""
    cam, reducer, indexer = drive.cam.shape, drive.reducer, drive.indexer
    assert cam.curve is not None
    move = cam.index_angle.value / cam.dwells.value
    dwell = 360 / cam.dwells.value - move
    if cam.oscillates:  # Where no stop needs a dwell, a cam without one is the harder case.
        uses_dwell = cam.stops_each_cycle or drive.case.reducer.clutch_brake not in (None, "A")
        dwell = cam.dwell_angle.or_zero if uses_dwell else 0.0
    return stop_motion.RigidDrive(
        curve=cam.curve,
        stroke=360 / cam.stops.value,
        move_angle=move,
        dwell_angle=dwell,
        cam_rpm=drive.at_highest_speed(drive.cam.speed).value,
        ratio=reducer.ratio.value,
        efficiency=reducer.efficiency.value,
        start_efficiency=min(reducer.start_efficiency.value, reducer.efficiency.value),
        output_inertia=indexer.whole_output_inertia.value,
        cam_inertia=indexer.cam_inertia.value + reducer.output_inertia.value,
        worm_inertia=worm_inertia,
        steady_torque=steady_torque,
        cam_friction=indexer.friction.value,
        worm_friction=reducer.friction.value,
    )


def figures_of_rigid_drive(drive: CamDrive) -> list[Quantity]:
    indexer, reducer = drive.indexer, drive.reducer
    return [
        *(indexer.whole_output_inertia, indexer.cam_inertia, reducer.output_inertia),
        *(indexer.friction, reducer.input_inertia, indexer.load.steady_torque),
        *(reducer.efficiency, reducer.start_efficiency, drive.at_highest_speed(drive.cam.speed)),
    ]


def steady_torques(drive: CamDrive) -> list[float]:
    """Returns the load's steady torque as it resists, and with its weight and work driving."""
    load = drive.indexer.load
    resisting = load.steady_torque.value
    return list(dict.fromkeys([resisting, 2 * load.friction.value - resisting]))


class MidIndex(DriveEvent, events.Peaks):
    """A limiter that trips first protects the parts behind it from the event's peaks."""

    section = MID_INDEX
    output_torque: Quantity
    wheel_torque: Quantity

    def __init__(self, drive: CamDrive) -> None:
        self.drive, self.indexer, self.load = drive, drive.indexer, drive.indexer.load
        self.limiter_place = drive.limiter.plan.place if drive.limiter else None

    @once
    def blocker(self) -> Override | None:
        return missing_table(self.drive)

    def on_indexer(self, kind: CheckKind, rating: Quantity) -> Check:
        return self._check(kind, self._least(self.output_torque, self.output_bound, rating), rating)

    def on_reducer(self, kind: CheckKind, rating: Quantity) -> Check:
        return self._check(kind, self._least(self.wheel_torque, self.wheel_bound, rating), rating)

    def figures(self) -> Iterator[Quantity]:
        yield from (self.output_torque, self.wheel_torque)

    @once
    def output_bound(self) -> Quantity | None:
        """The indexer bears what a limiter on its output passes, and its own inertia."""
        if self.drive.limiter is None or self.limiter_place is not Place.OUTPUT:
            return None
        return self.indexer.with_own_inertia(self.drive.limiter.trip.highest_trip)

    @once
    def wheel_bound(self) -> Quantity | None:
        if self.drive.limiter is not None and self.limiter_place is Place.CAMSHAFT:
            return self.drive.limiter.trip.highest_trip
        return self.output_bound and self._on_wheel(self.output_bound)

    def _on_wheel(self, output: Quantity) -> Quantity:
        """Returns the wheel's torque for a torque that changes the load's speed in mid-index."""
        indexer, cam = self.indexer, self.drive.cam
        camshaft = indexer.cam_inertia + self.drive.reducer.output_inertia
        lever = cam.peak_output_speed / cam.speed
        own = output * camshaft / (indexer.whole_output_inertia * lever)
        return indexer.torque_at_input(output, Flow.DRIVING) + own

    def _least(self, peak: Quantity, bound: Quantity | None, rating: Quantity) -> Quantity:
        if bound is None or not bound.is_known or peak.value <= bound.value:
            return peak
        if not peak.is_known and bound.value >= rating.value:  # The peak may yet be lower.
            return peak
        assert peak.symbol is not None
        name = Text("{name}, as far as the limiter passes it", name=peak.symbol.name)
        return self.named(Symbol(f"{peak.symbol.code}_passed", TORQUE, name), bound.copy())

    def _check(self, kind: CheckKind, torque: Quantity, rating: Quantity) -> Check:
        return kind.below(torque, rating, None if torque.is_known else self.blocker)


class Simulated(MidIndex, events.Trip):
    """An event whose peaks come from the motion of the rigid drive."""

    def __init__(self, drive: CamDrive, at_limiter: LimiterShaft | None) -> None:
        super().__init__(drive)
        self.at_limiter = at_limiter

    def checks_of(self, part: Part) -> Iterator[Check]:
        yield from self._checks_of(part)
        if self.limiter_place is not None:
            yield from part.trip_checks(self)

    @once
    def simulated(self) -> Sequence[stop_motion.Peaks]:
        """The peaks of each motion that is simulated. Empty if a figure is unknown."""
        if self.blocker or not all(figure.is_known for figure in self._rests_on):
            return []
        inertia = self.drive.least_worm_inertia.value
        drives = [rigid_drive(self.drive, torque, inertia) for torque in steady_torques(self.drive)]
        return [stop_motion.running(drives[0]), *self._simulate(drives)]

    @once
    def binds(self) -> bool:
        return stop_motion.BINDS in self.simulated

    @once
    def torque_at_limiter(self) -> Quantity:
        """The peak that the limiter must pass if it is not to trip."""
        if self.limiter_place is Place.OUTPUT:
            return max(self._output_torques(), key=lambda torque: torque.or_zero)
        if self.at_limiter is None or self.limiter_place is Place.CAMSHAFT:
            return max(self._wheel_torques(), key=lambda torque: torque.or_zero)
        return self.at_limiter.torque_for(self._input_torque())

    @once
    def trips_limiter(self) -> bool:
        """False too while that cannot be told."""
        if self.drive.limiter is None or self.limiter_place is None or self._lacks_motor:
            return False
        return self._binds_at_limiter or (
            self.torque_at_limiter.value >= self.drive.limiter.trip.lowest_trip.value
        )

    def below_lowest_trip(self, kind: CheckKind) -> Check:
        assert self.drive.limiter is not None
        if self._binds_at_limiter and not self._lacks_motor:
            return kind.decided(failed(BINDS))
        return self._check(kind, self.torque_at_limiter, self.drive.limiter.trip.lowest_trip)

    def _checks_of(self, part: Part) -> Iterable[Check]:
        raise NotImplementedError

    def _simulate(self, drives: Sequence[stop_motion.RigidDrive]) -> Iterable[stop_motion.Peaks]:
        """`drives` has the drive with each of the load's steady torques, the resisting first."""
        raise NotImplementedError

    def _applied_torques(self) -> Sequence[Quantity]:
        """Returns the figures of the brake or the starter."""
        raise NotImplementedError

    def _input_torque(self) -> Quantity:
        """Returns the most that passes between the motor and the worm."""
        raise NotImplementedError

    def _output_torques(self) -> Iterable[Quantity]:
        return [self.output_torque]

    def _wheel_torques(self) -> Iterable[Quantity]:
        return [self.wheel_torque]

    @once
    def _rests_on(self) -> Sequence[Quantity]:
        return [*figures_of_rigid_drive(self.drive), *self._applied_torques()]

    @property
    def _binds_at_limiter(self) -> bool:
        return self.binds and self.limiter_place is not Place.MOTOR

    @once
    def _lacks_motor(self) -> bool:
        """Whether the peaks are those of a worm without the inertia of its motor."""
        motor = self.drive.motor
        return motor in self.drive.turning_with_worm and not motor.inertia.is_known

    def _check(self, kind: CheckKind, torque: Quantity, rating: Quantity) -> Check:
        """A motor's inertia softens the event, so a drive cannot fail for having no motor yet."""
        check = super()._check(kind, torque, rating)
        if self._lacks_motor and (check.status == "fail" or (self.binds and not torque.is_known)):
            return kind.decided(needs_keys("motor.power_kw"))
        if self.binds and not torque.is_known:
            cure = Text(
                "{why}. Take a lower ratio, add a flywheel or a limiter, or give {key}",
                why=BINDS,
                key=STIFFNESS,
            )
            return kind.below(torque, rating, not_checked(cure, STIFFNESS))
        return check

    def _peak_on_output(self) -> Quantity:
        if self.binds:
            return self._where_it_binds(self.output_bound, self._sudden_stop)
        return self._peak(peaks.output for peaks in self.simulated)

    def _peak_on_wheel(self) -> Quantity:
        if self.binds:
            return self._where_it_binds(self.wheel_bound, self._on_wheel(self._sudden_stop))
        return self._peak(peaks.wheel for peaks in self.simulated)

    def _where_it_binds(self, by_limiter: Quantity | None, by_stiffness: Quantity) -> Quantity:
        bound = by_limiter if by_limiter is not None else by_stiffness
        return bound.copy().as_estimate(BINDS)

    @once
    def _sudden_stop(self) -> Quantity:
        indexer, drive = self.indexer, self.drive
        if indexer.vibration is None:
            return unknown(STIFFNESS)
        figures = indexer.whole_output_inertia, drive.at_highest_speed(drive.cam.peak_output_speed)
        stiffness, steady = indexer.vibration.stiffness, self.load.steady_torque
        return apply(emergency_stop.sudden_stop_torque, *figures, stiffness, steady)

    def _peak(self, torques: Iterable[float]) -> Quantity:
        if self.blocker:
            return unknown()
        note = Text("the worst over all cam angles, simulated for a rigid drive")
        worst = max(torques, default=math.nan)
        peak = looked_up(worst, WHOLE_TRAIN, note, estimated=True, rests_on=self._rests_on)
        # For a maker's own curve, the nearest defined curve is a placeholder.
        is_other_curve = peak.is_known and self.drive.cam.shape.has_own_curve
        return peak.needing("motion.curve") if is_other_curve else peak

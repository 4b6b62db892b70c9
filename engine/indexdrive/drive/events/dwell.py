"""Starting and stopping the camshaft within its dwell. Sankyo reducer catalog, 1-4-3."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from indexdrive.core.checks import Check, CheckKind, Event, Override, failed
from indexdrive.core.figures import Figures, figure, once
from indexdrive.core.glossary.remedies import QUICKER
from indexdrive.core.glossary.sources import GEARMOTORS, REDUCERS
from indexdrive.core.quantity import (
    INERTIA,
    TORQUE,
    Quantity,
    Section,
    apply,
    given_or,
    larger,
    smaller,
    total,
    unknown,
)
from indexdrive.core.text import Text
from indexdrive.drive.drive import CamDrive
from indexdrive.drive.events.event import DriveEvent, stop_blocker
from indexdrive.drive.events.limiter_shaft import LimiterShaft
from indexdrive.formulas import dwell
from indexdrive.parts import events
from indexdrive.parts.limiter.plan import Place
from indexdrive.parts.part import Flow, Part

_STEP = f"{REDUCERS}, 1-4-3"
_IN_DWELL = Section("motion", Text("Inertia at the reducer's input, starting and stopping"))

STOP_ANGLE = CheckKind("reducer.stop_angle", Text("Stop angle fits the dwell"), QUICKER)
DWELL_FIT = CheckKind(
    "train.stop_and_start_in_dwell",
    Text("The stop and the next start fit the dwell together"),
    Text(
        "Take a smaller index angle, shorten the control delay or the ramp, or switch a motor's "
        "brake on the DC side (motor.brake_wiring)."
    ),
    is_across_parts=True,
)


class InDwell(Figures):
    """The drive in the dwell, where the load stands and only the camshaft and the worm turn."""

    section = _IN_DWELL

    def __init__(self, drive: CamDrive) -> None:
        self.drive = drive

    @figure("J1", INERTIA, Text("Inertia at the reducer's input, in the dwell"), f"{_STEP} (2)")
    def inertia(self) -> Quantity:
        drive = self.drive
        camshaft = drive.inertia_at_worm(drive.indexer.cam_inertia, drive.reducer)
        turning = (inertia for part in drive.turning_with_worm for inertia in part.inertias_at_worm)
        return total((camshaft, *turning))

    @figure("J1_max", INERTIA, Text("Greatest inertia at the reducer's input, in the dwell"))
    def greatest_inertia(self) -> Quantity:
        drive = self.drive
        camshaft = drive.inertia_at_worm(drive.indexer.cam_inertia, drive.reducer)
        return camshaft + drive.greatest_worm_inertia

    @figure("N_top", "rpm", Text("Cam speed with the motor unloaded"))
    def highest_cam_speed(self) -> Quantity:
        return self.drive.at_highest_speed(self.drive.cam.speed)

    def time_to_change_speed(self, *torques: Quantity | float) -> Quantity:
        """Returns the longest start or stop. `torques` are those of `dwell.operating_time`."""
        speed = self.highest_cam_speed * self.drive.reducer.ratio
        return apply(dwell.operating_time, self.greatest_inertia, speed, *torques)

    @figure("a", "", Text("Acceleration factor"))
    def acceleration_factor(self) -> Quantity:
        stated = self.drive.case.reducer.acceleration_factor
        return given_or("reducer.acceleration_factor", stated, 2.0)

    def friction(self, flow: Flow) -> Quantity:
        return self.drive.torque_at_worm(self.drive.indexer.friction, self.drive.reducer, flow)

    def too_short_for(self, delay: Quantity | None) -> Override | None:
        time, waiting = self.drive.cam.dwell_time, delay.or_zero if delay else 0.0
        if not time.is_known or time.value > waiting:
            return None
        note = Text(
            "the dwell of {dwell} s is over before the torque has built up, in {rise} s",
            dwell=time.value,
            rise=waiting,
        )
        return failed(note)

    def needed_torque(self, delay: Quantity | None, *friction: Quantity | float) -> Quantity:
        """`friction` is the torque that hinders, and then the torque that helps."""
        if self.too_short_for(delay):
            return unknown()
        speed, time = self.drive.reducer.input_speed, self.drive.cam.dwell_time
        figures = self.inertia, speed, time, self.acceleration_factor, delay or 0
        return apply(dwell.needed_torque, *figures, *friction)


class Start(DriveEvent, events.Start):
    kind, section = Event.START, _IN_DWELL

    def __init__(self, in_dwell: InDwell, at_limiter: LimiterShaft | None) -> None:
        self.in_dwell, self.at_limiter = in_dwell, at_limiter
        self.drive = drive = in_dwell.drive
        self.by_clutch = drive.has_clutch
        self.is_each_cycle = drive.cam.shape.stops_each_cycle and drive.reducer.is_described

    def checks_of(self, part: Part) -> Iterable[Check]:
        return part.start_checks(self)

    @once
    def starter(self) -> events.Starter:
        starter = self.drive.starting_part.starter
        assert starter is not None
        return starter

    @once
    def blocker(self) -> Override | None:
        is_described = self.by_clutch or self.drive.motor.rating or self.drive.brake
        return None if is_described else stop_blocker(self.drive)

    @once
    def highest_torque(self) -> Quantity:
        return self.starter.highest_torque

    @once
    def motor_torque(self) -> Quantity | None:
        rating = self.drive.motor.rating
        return rating.starting_torque if rating and not self.by_clutch else None

    @once
    def inertia(self) -> Quantity:
        return self.in_dwell.inertia

    @once
    def starts_per_minute(self) -> Quantity:
        return self.drive.cam.starts_per_minute

    @once
    def too_slow(self) -> Override | None:
        return (
            None
            if self.drive.motor.has_ramp
            else self.in_dwell.too_short_for(self.starter.build_up)
        )

    @figure("Tr_start", TORQUE, Text("Friction at the reducer's input, starting"), f"{_STEP} (2)")
    def friction(self) -> Quantity:
        return self.in_dwell.friction(Flow.FROM_REST)

    @figure("T2_start", TORQUE, Text("Torque to start within the dwell"))
    def needed_torque(self) -> Quantity:
        drive = self.drive
        if not drive.motor.has_ramp:
            return self.in_dwell.needed_torque(self.starter.build_up, self.friction)
        figures = self.inertia, drive.reducer.input_speed, drive.motor.ramp_time
        return apply(dwell.needed_torque, *figures, 1, 0, self.friction)

    @figure("tc", "s", Text("Engagement time"))
    def time(self) -> Quantity:
        if not self._gets_up_to_speed:
            return unknown()
        build_up = self.starter.build_up or 0
        return apply(dwell.operating_time, *self._accelerated, build_up, self.friction)

    @figure("x_engaged", "", Text("Share of its speed that the motor keeps as the clutch engages"))
    def engaged_speed(self) -> Quantity:
        if not self._slows_motor:
            return unknown()
        return apply(dwell.speed_at_engagement, *self._both_sides)

    @figure("t_recover", "s", Text("Time in which the motor regains its speed"))
    def recovery_time(self) -> Quantity:
        if not self._slows_motor:
            return unknown()
        driving, driven, _, motor, friction = self._both_sides
        lost = self.drive.reducer.input_speed * (1 - self.engaged_speed)
        return apply(dwell.operating_time, driving + driven, lost, motor, 0, friction)

    @once
    def heating_inertia(self) -> Quantity:
        if not self.by_clutch:
            return self.inertia
        if not self._slows_motor:
            return unknown(*self.drive.motor.inertia.missing)
        return apply(dwell.inertia_of_rotor_loss, *self._both_sides, self.engaged_speed)

    @figure("theta_start", "°", Text("Cam angle of a start"))
    def cam_angle(self) -> Quantity:
        speed = self.in_dwell.highest_cam_speed
        if self.drive.motor.has_ramp:
            return apply(dwell.stop_angle, speed, self.drive.motor.ramp_time)
        if not self._gets_up_to_speed:
            return unknown(*self.starter.torque.missing)
        build_up = self.starter.build_up or 0
        time = self.in_dwell.time_to_change_speed(self.starter.torque, build_up, self.friction)
        if self._slows_motor:
            share = self.engaged_speed
            time = time * share + self.recovery_time * (1 + share)
        return apply(dwell.stop_angle, speed, time)

    @figure("W_start", "J", Text("Energy of one start"))
    def work(self) -> Quantity:
        if not self._gets_up_to_speed:
            return unknown(*self.starter.torque.missing)
        return apply(dwell.operating_work, *self._accelerated, self.friction)

    @figure("P_start", "J/min", Text("Heat of the starts"), f"{_STEP} (5)")
    def heat(self) -> Quantity:
        return self.starts_per_minute * self.work

    @figure(
        "T_surge_worm",
        TORQUE,
        Text("Torque from the motor in a start or stop, at the reducer's input"),
    )
    def surge(self) -> Quantity:
        """What passes between the motor and the worm in a start or a stop in the dwell."""
        drive, starting = self.drive, self.highest_torque
        if self.by_clutch or drive.motor.has_ramp:
            return starting if self.by_clutch else self.needed_torque
        # Each side takes its share of a torque by its inertia. A brake on the worm stops the motor.
        motor_share = drive.motor.inertia / self.inertia
        starting -= (starting - self.friction) * motor_share
        if drive.brake is None:
            return larger(starting, 0)
        braked_share = 1 - motor_share if drive.brake is drive.motor.brake else motor_share
        return larger(starting, drive.brake.torque * braked_share)

    @once
    def torque_at_limiter(self) -> Quantity | None:
        if self.at_limiter and self.at_limiter.place is Place.MOTOR and self.is_each_cycle:
            return self.at_limiter.starting_torque(self.surge)
        return None

    def figures(self) -> Iterator[Quantity]:
        drive = self.drive
        if not drive.reducer.is_described:
            return
        if drive.is_stopped or self.by_clutch or drive.motor.rating:
            yield self.inertia
        if drive.is_stopped or self.by_clutch:
            yield from (self.starts_per_minute, self.in_dwell.acceleration_factor)
        if self.by_clutch or self.is_each_cycle:
            yield from (drive.cam.dwell_time, self.friction, self.time)
        if self.by_clutch:
            yield self.heat

    @property
    def _gets_up_to_speed(self) -> bool:
        """Whether a torque drives the start, as a ramp does not, and overcomes the friction."""
        return not self.drive.motor.has_ramp and self.starter.torque.value > self.friction.value

    @once
    def _slows_motor(self) -> bool:
        """Whether a clutch engages a motor that is known, and that can turn the cam."""
        rating = self.drive.motor.rating
        if not self.by_clutch or rating is None or not self._gets_up_to_speed:
            return False
        return rating.accelerating_torque.value > self.friction.value

    @once
    def _both_sides(self) -> tuple[Quantity, Quantity, Quantity, Quantity, Quantity]:
        """The inertias before and behind the clutch, its torque, the motor's, and the friction."""
        drive, armature = self.drive, self.starter.driving_inertia
        assert drive.motor.rating is not None
        with_motor = [j for p in drive.worm_side if p.turns_with_motor for j in p.inertias_at_worm]
        driving = total([*with_motor, armature] if armature and armature.is_known else with_motor)
        motor = drive.motor.rating.accelerating_torque
        return driving, self.inertia, self.starter.torque, motor, self.friction

    @property
    def _accelerated(self) -> tuple[Quantity, Quantity, Quantity]:
        return self.inertia, self.drive.reducer.input_speed, self.starter.torque


class DwellStop(DriveEvent, events.DwellStop):
    kind, section = Event.DWELL_STOP, _IN_DWELL

    def __init__(self, next_start: Start) -> None:
        self.next_start, self.in_dwell = next_start, next_start.in_dwell
        self.drive = drive = next_start.drive
        self.by_reducer_brake = drive.brake is not None and drive.brake is not drive.motor.brake
        self.happens = self.by_reducer_brake or drive.cam.shape.stops_each_cycle
        # With both a ramp and a brake, the ramp stops each cycle.
        self.brake = None if drive.motor.has_ramp else drive.brake

    def checks_of(self, part: Part) -> Iterable[Check]:
        return part.dwell_stop_checks(self)

    @once
    def blocker(self) -> Override | None:
        return stop_blocker(self.drive)

    @once
    def dwell_time(self) -> Quantity:
        return self.drive.cam.dwell_time

    @once
    def delay(self) -> Quantity | None:
        """Where the dwell has room for the brake's longest delay, its wiring need not be known."""
        if (brake := self.brake) is None or brake.longest_delay is brake.delay:
            return brake.delay if brake else None
        longest = brake.longest_delay
        angle = self._angle_from_signal(longest) + self.next_start.cam_angle
        torque = self.in_dwell.needed_torque(longest, 0, self.friction)
        has_room = angle.value <= self.drive.cam.shape.dwell_angle.value
        return longest if has_room and torque.value < brake.torque.value else brake.delay

    @once
    def too_slow(self) -> Override | None:
        return self.in_dwell.too_short_for(self._waiting)

    @figure("Tr_stop", TORQUE, Text("Friction at the reducer's input, stopping"), f"{_STEP} (2)")
    def friction(self) -> Quantity:
        return self.in_dwell.friction(Flow.BACK_DRIVEN)

    @figure("T2_stop", TORQUE, Text("Torque to stop within the dwell"))
    def needed_torque(self) -> Quantity:
        return self.in_dwell.needed_torque(self._waiting, 0, self.friction)

    @figure("tb", "s", Text("Braking time"))
    def time(self) -> Quantity:
        if self.brake is None:
            return unknown()
        figures = self.in_dwell.inertia, self.drive.reducer.input_speed, self.brake.torque
        return apply(dwell.operating_time, *figures, self.brake.build_up or 0, 0, self.friction)

    @figure("W_stop", "J", Text("Energy of one stop"))
    def work(self) -> Quantity:
        if self.brake is None:
            return unknown()
        figures = self.in_dwell.inertia, self.drive.reducer.input_speed, self.brake.torque
        return apply(dwell.operating_work, *figures, 0, self.friction)

    @figure("P_stop", "J/min", Text("Heat of the stops"), f"{_STEP} (5)")
    def heat(self) -> Quantity:
        heat = self.drive.cam.starts_per_minute * self.work
        return heat if self.by_reducer_brake else heat.cited(f"{GEARMOTORS}, table B10")

    @figure("theta_w", "°", Text("Stop angle of the reducer's input"))
    def worm_angle(self) -> Quantity:
        speed = self.drive.reducer.input_speed
        if self.blocker:
            return unknown()
        if self.brake is None:
            return apply(dwell.stop_angle, speed, self.drive.motor.ramp_time)
        return apply(dwell.stop_angle, speed, self.time, self.delay)

    @figure("dtheta_w", "°", Text("Stop accuracy of the reducer's input, ±"), f"{_STEP} (7)")
    def worm_scatter(self) -> Quantity:
        return dwell.STOP_SCATTER * self.worm_angle

    @figure("theta_c", "°", Text("Cam stop angle"), f"{_STEP} (7)")
    def cam_angle(self) -> Quantity:
        return self.worm_angle / self.drive.reducer.ratio

    @figure("dtheta_c", "°", Text("Cam stop accuracy, ±"), f"{_STEP} (7)")
    def cam_scatter(self) -> Quantity:
        return self.worm_scatter / self.drive.reducer.ratio

    @figure("theta_stop", "°", Text("Longest cam stop angle"), f"{_STEP} (7)")
    def longest_cam_angle(self) -> Quantity:
        return self.cam_angle + self.cam_scatter

    @figure("theta_halt", "°", Text("Cam angle from the stop signal to rest, at the longest"))
    def angle_from_signal(self) -> Quantity:
        """As the catalog's stop angle, with the control delay and every figure at its worst."""
        return unknown() if self.blocker else self._angle_from_signal(self.delay)

    @figure("theta_needed", "°", Text("Dwell angle that the stop and the next start need"))
    def angle_with_start(self) -> Quantity:
        return self.angle_from_signal + self.next_start.cam_angle

    @figure("theta_signal", "°", Text("Cam angle of the stop signal, after the dwell begins"))
    def signal_angle(self) -> Quantity:
        """The cam stops in mid-dwell, or earlier if the next start needs more room."""
        whole = self.drive.cam.shape.dwell_angle
        latest = whole / 2 - self.cam_angle - self._control_angle
        if self.angle_with_start.is_known:
            latest = smaller(latest, whole - self.angle_with_start)
        return larger(0, latest)

    def angle_checks(self) -> Iterator[Check]:
        allowed = self.drive.cam.shape.dwell_angle
        yield STOP_ANGLE.at_most(self.longest_cam_angle, allowed, self.blocker)
        if self.next_start.is_each_cycle:
            yield DWELL_FIT.at_most(self.angle_with_start, allowed, self.blocker)

    def figures(self) -> Iterator[Quantity]:
        if self.drive.reducer.is_described:
            yield from (self.dwell_time, self.signal_angle)
        if self.brake is not None and not self.blocker:
            yield from (self.friction, self.time, self.heat)

    def _angle_from_signal(self, delay: Quantity | None) -> Quantity:
        speed = self.in_dwell.highest_cam_speed
        if (brake := self.brake) is None:
            angle = apply(dwell.stop_angle, speed, self.drive.motor.ramp_time)
        else:
            torques = brake.torque, brake.build_up or 0, 0, self.in_dwell.friction(Flow.DRIVING)
            time = self.in_dwell.time_to_change_speed(*torques)
            angle = apply(dwell.stop_angle, speed, time, delay)
        return self._control_angle + (1 + dwell.STOP_SCATTER) * angle

    @once
    def _control_angle(self) -> Quantity:
        return 6 * self.in_dwell.highest_cam_speed * self.drive.cam.shape.control_delay

    @property
    def _waiting(self) -> Quantity | None:
        """The part of the dwell in which the brake does not yet act."""
        return self.brake and (self.brake.build_up or self.delay)

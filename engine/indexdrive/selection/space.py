"""Every drive that a job allows, in the order of preference within each kind and size."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cache
from typing import NamedTuple, get_args

from indexdrive.core.key_rules import given_keys, need
from indexdrive.core.keys import changed
from indexdrive.core.rounding import within
from indexdrive.core.text import Text
from indexdrive.drive.case import Case
from indexdrive.parts.belt.keys import Belt
from indexdrive.parts.belt.pulleys import fitted_belt, pulleys_for
from indexdrive.parts.indexer.frames import SIZES, Frame
from indexdrive.parts.indexer.rated_cam import RatedCam, cam_to_keep
from indexdrive.parts.indexer.ratings import offered_ratings, suits
from indexdrive.parts.indexer.rows import Indexer, IndexerRating
from indexdrive.parts.motion import takt
from indexdrive.parts.motion.keys import Mode, Motion
from indexdrive.parts.motion.takt import Speeds
from indexdrive.parts.motor import supply
from indexdrive.parts.motor.keys import MotorDrive
from indexdrive.parts.motor.rows import StandardMotor
from indexdrive.parts.reducer.rows import Reducer, ReducerRatio
from indexdrive.parts.reducer.sizes import gear_of, require_ratio, sizes_to_try, takes
from indexdrive.parts.reducer.worm import SELF_LOCKING_LEAD_ANGLE
from indexdrive.selection.margins import frame_for
from indexdrive.selection.option import Cam, Layout, Option, Run, with_cam
from indexdrive.selection.stopping import Way, is_drive_named, ways_to_stop

ANGLES = tuple(range(90, 331, 30))
USUAL_ANGLE = 270  # of a cam that stops, in the catalogs' examples
_OPEN_BELT = Belt()
_LEAST_BELT_RATIO = 1.25  # that is worth a belt beside an inverter
# A search finds the tightest fit, and makers often propose the next frame, with more friction.
_FRICTION_FACTOR = 1.25
# Drawbacks in size steps, so large that such a drive is taken only if there is no other.
_LARGER_FRAME, _STEEP_CAM = 20, 100

MotorSpeeds = tuple[float, ...] | None  # the motor's rated speed in each case


class Kind(NamedTuple):
    """A way of running the cam, and of turning the worm."""

    mode: Mode | None
    drive: MotorDrive | None
    has_belt: bool

    @property
    def added_parts(self) -> int:
        return (self.drive == "inverter") + self.has_belt


# Whether a cam and a gear are worth laying out.
Filter = Callable[[Cam, ReducerRatio | None], bool]


class Space:
    """`rated` keeps to the indexers and cams that the job or the catalog rates.

    `estimates_frames` gives each cam a frame, and keeps to the reducers that the frame takes.
    """

    def __init__(
        self, cases: Sequence[Case], *, rated: bool = False, estimates_frames: bool = False
    ) -> None:
        self.cases, self.rated, self.estimates_frames = cases, rated, estimates_frames
        self.first = case = cases[0]
        self.catalog, self.motion = case.catalog, motion_of(case)
        self.rated_cam = cam_to_keep(case.job.indexer) if rated else None
        self.chooses_motor = case.motor.supply_hz is not None or case.motor.rpm is not None
        self.sizes: Sequence[Reducer | None] = [None]
        if (keys := case.job.reducer) is not None:
            self.sizes = sizes = sizes_to_try(self.catalog, keys, case.indexer_row)
            if keys.ratio is not None:
                require_ratio(self.catalog, sizes, keys.ratio)
            elif not self.chooses_motor and keys.motor_rpm is None:
                need(case.motor, "motor", "supply_hz")
        self.motors = _motors(case) if self.chooses_motor else [None]
        self.cams, self.cams_for = cache(self._cams), cache(self._cams_for)
        self.ways, self._layout = cache(self._ways), cache(self._laid_out)
        self._gears = cache(self._gears_in_order)
        self._speeds_of = cache(self._motor_speeds)

    def kinds(self) -> list[Kind]:
        case, motion = self.first, self.motion
        modes: Sequence[Mode | None] = [motion.mode]
        if motion.mode is None and case.takt.cycle is not None:
            modes = ["stop_on_dwell"] if self._starts_often else get_args(Mode)
            # An angle and a cycle fix the move only in continuous operation.
            if not given_keys(motion, ("index_time_s", "cam_rpm", "dwell_time_s")):
                modes = ["continuous"]
        drives: Sequence[MotorDrive | None] = [case.motor_drive]
        if case.motor_drive is None and self.chooses_motor:
            drives = ["inverter"] if case.motor.stop_time_s else self._possible_drives()
        has_belt = case.job.belt is not None
        links = [(drive, has_belt or drive == "belt") for drive in drives]
        if ("inverter", False) in links and self._may_add_belt and not is_drive_named(case):
            links.append(("inverter", True))
        return [Kind(mode, *link) for mode in modes for link in links]

    def require_cam(self) -> None:
        """Refuses times that no angle gives, with the arithmetic of the smallest angle."""
        modes = [kind.mode for kind in self.kinds()]
        if not any(map(self.cams, modes)):
            angle = min(angle or 0 for angle in self._angles(()))
            raise takt.contradiction(self.motion, *list(self._dwell_faults(modes[-1], angle))[:1])

    def layouts(
        self,
        kind: Kind,
        size: Reducer | None,
        motor: StandardMotor | None,
        is_wanted: Filter = lambda *_: True,
    ) -> Iterator[Layout]:
        """Yields also those that miss the times: one of them may be the nearest to a drive."""
        motor_rpms = motor and self._speeds_of(motor.power_kw, motor.rpm)
        for cam in self.cams_for(kind.mode, size):
            for gear in self._gears(cam, size, motor_rpms):
                if is_wanted(cam, gear) and (found := self._layout(kind, cam, gear, motor_rpms)):
                    yield found

    def options(self, kind: Kind, layout: Layout) -> Iterator[Option]:
        """Yields the layout with each motor, and the first way of stopping that suits."""
        for motor in self.motors:
            stoppings = (way.stopping(layout, motor) for way in self.ways(kind))
            if (stopping := next((s for s in stoppings if s is not None), None)) is not None:
                yield Option(layout, motor, stopping)

    def _ways(self, kind: Kind) -> list[Way]:
        stops = kind.mode == "stop_on_dwell" or self._starts_often
        stops = stops or (
            kind.mode is None and takt.stops_each_cycle(self.motion, self.first.job.duty)
        )
        return ways_to_stop(
            self.cases,
            stops_each_cycle=stops,
            on_inverter=kind.drive == "inverter",
            chooses_motor=self.chooses_motor,
        )

    def _possible_drives(self) -> list[MotorDrive]:
        """An inverter is ordered with the motor."""
        barred = {"belt": not self._may_add_belt, "inverter": self.first.motor.existing}
        return [drive for drive in get_args(MotorDrive) if not barred.get(drive)]

    @property
    def _may_add_belt(self) -> bool:
        """A gearbox is mostly one unit with its motor."""
        return self.chooses_motor and not (self.first.job.gearbox or self.first.job.coupling)

    @property
    def _starts_often(self) -> bool:
        return any((case.job.duty.starts_per_hour or 0) > takt.RARE_STARTS for case in self.cases)

    def _motor_speeds(self, power_kw: float, first_rpm: float) -> MotorSpeeds:
        others = (
            supply.rated_rpm(self.catalog, changed(case.motor, power_kw=power_kw), case.reducer)
            for case in self.cases[1:]
        )
        return first_rpm, *others

    def _gears_in_order(
        self, cam: Cam, size: Reducer | None, motor_rpms: MotorSpeeds
    ) -> Sequence[ReducerRatio | None]:
        """The speed nearest to the motor's comes first, but a self-locking worm comes last."""
        if size is None:
            return [None]
        if (ratio := self.first.reducer.ratio) is not None:
            return [gear] if (gear := gear_of(self.catalog, size.size, ratio)) else []

        def locks_then_off_speed(gear: ReducerRatio) -> tuple[bool, float]:
            worm_rpm = cam.speeds[0].aim * gear.actual_ratio
            off_speed = abs(math.log(worm_rpm / motor_rpms[0])) if motor_rpms else 0
            return gear.lead_angle_deg <= SELF_LOCKING_LEAD_ANGLE, off_speed

        return sorted(self.catalog[ReducerRatio].where(size=size.size), key=locks_then_off_speed)

    def _laid_out(
        self, kind: Kind, cam: Cam, gear: ReducerRatio | None, motor_rpms: MotorSpeeds
    ) -> Layout | None:
        gearbox = self.first.job.gearbox
        size = self.catalog[Reducer].get(gear.size) if gear else None
        ratio = gear.actual_ratio if gear else gearbox and gearbox.ratio
        if not ratio:
            return Layout(cam, _at_aimed_speed(cam))
        runs = self._runs(cam, size, ratio, kind, motor_rpms)
        return Layout(cam, runs, size, gear, kind.drive) if runs else None

    def _runs(
        self, cam: Cam, size: Reducer | None, ratio: float, kind: Kind, motor_rpms: MotorSpeeds
    ) -> tuple[Run, ...]:
        """Empty if this kind of drive cannot turn this gear."""
        worm_rpm = self.first.reducer.motor_rpm
        if motor_rpms is None or kind.drive == "inverter":
            runs = (Run(worm_rpm / ratio),) * len(self.cases) if worm_rpm else _at_aimed_speed(cam)
            is_belted = kind.has_belt and motor_rpms is not None
            return self._beside_inverter(runs, size, ratio, motor_rpms or ()) if is_belted else runs
        if kind.has_belt:
            return self._belted_runs(cam, size, ratio, motor_rpms)
        is_other_speed = worm_rpm and any(
            abs(worm_rpm / rpm - 1) > supply.SAME_SPEED for rpm in motor_rpms
        )
        if is_other_speed and self.first.motor_drive is None:
            return ()
        return tuple(Run((worm_rpm or rpm) / ratio) for rpm in motor_rpms)

    def _beside_inverter(
        self, runs: Sequence[Run], size: Reducer | None, ratio: float, motor_rpms: Sequence[float]
    ) -> tuple[Run, ...]:
        """Adds the pulleys that bring the motor up to its rated speed in the fastest case."""
        pairs = zip(runs, motor_rpms, strict=True)
        aim, stated = min(rpm / (run.cam_rpm * ratio) for run, rpm in pairs), self.first.job.belt
        if stated is None and aim < _LEAST_BELT_RATIO:
            return ()
        belt, least_mm = stated or _OPEN_BELT, size.centre_distance_mm if size else 0
        if (pair := pulleys_for(self.catalog, belt, least_mm, (0, aim, aim))) is None:
            return ()
        return tuple(Run(run.cam_rpm, fitted_belt(belt, pair), pair.ratio) for run in runs)

    def _belted_runs(
        self, cam: Cam, size: Reducer | None, ratio: float, motor_rpms: tuple[float, ...]
    ) -> tuple[Run, ...]:
        """Cases share their pulleys, unless the motor's speed differs or they give their own."""
        setups = [(rpm, case.job.belt) for rpm, case in zip(motor_rpms, self.cases, strict=True)]
        runs: list[Run] = []
        for rpm, stated in setups:
            sharing = [
                asked
                for asked, setup in zip(cam.speeds, setups, strict=True)
                if setup == (rpm, stated)
            ]
            least, most = max(each.least for each in sharing), min(each.most for each in sharing)
            most = min(most * ratio, size.max_rpm if size else math.inf)
            ratios = rpm / most, rpm / min(sharing[0].aim * ratio, most), rpm / (least * ratio)
            if worm_rpm := self.first.reducer.motor_rpm:
                ratios = 0, rpm / worm_rpm, math.inf
            belt = stated or _OPEN_BELT
            if runs and runs[0].belt is not None:
                belt = changed(belt, kind=runs[0].belt.kind, pitch_mm=runs[0].belt.pitch_mm)
            pair = pulleys_for(self.catalog, belt, size.centre_distance_mm if size else 0, ratios)
            if pair is None:
                return ()
            runs.append(Run(rpm / pair.ratio / ratio, fitted_belt(belt, pair), pair.ratio))
        return tuple(runs)

    def _cams(self, mode: Mode | None) -> list[Cam]:
        """The smaller indexer first; then the longest move, or the usual angle if the cam stops."""
        cams, motion = [], self.motion
        best = (360 if mode == "continuous" else USUAL_ANGLE) / takt.strokes(motion)
        for model in self._indexers():
            rows = self.catalog[IndexerRating].where(model=model or self.first.job.indexer.model)
            listed = [row.index_angle_deg for row in rows if row.index_angle_deg and self.rated]
            if (kept := self.rated_cam) and kept.angle_deg:
                listed = [kept.angle_deg]
            for angle in sorted(self._angles(listed), key=lambda angle: abs((angle or 0) - best)):
                if angle and any(self._dwell_faults(mode, angle)):
                    continue
                speeds = tuple(takt.speeds(c.takt, motion_of(c), mode, angle) for c in self.cases)
                needed = max(each.least for each in speeds)
                if kept is not None:
                    if kept.covers(RatedCam.of(motion, angle, needed)):
                        capped = (s._replace(most=min(s.most, kept.highest_rpm)) for s in speeds)
                        cams.append(self._cam(mode, angle, model, tuple(capped)))
                elif not self.rated or any(suits(row, motion, angle or 0, needed) for row in rows):
                    cams.append(self._cam(mode, angle, model, speeds))
        return cams

    def _cam(
        self, mode: Mode | None, angle: float | None, model: str | None, speeds: tuple[Speeds, ...]
    ) -> Cam:
        cam, motion = Cam(mode, angle, model, speeds), self.motion
        is_asked_for = motion.index_angle_deg or motion.index_angles_deg or self.rated
        if angle and not is_asked_for and takt.is_steep(motion, angle):
            cam.drawback = _STEEP_CAM
        if self.estimates_frames:
            frame = frame_for(with_cam(self.cases, cam), [each.aim for each in speeds])
            cam.frame = Frame(frame.size, _FRICTION_FACTOR)
        return cam

    def _cams_for(self, mode: Mode | None, size: Reducer | None) -> list[Cam]:
        """Returns the cams whose indexer takes this reducer. An estimated frame may grow."""
        cams = self.cams(mode)
        if size is None:
            return cams
        cams = [cam for cam in cams if takes(self.catalog[Indexer].get(cam.indexer), size)]
        if self.first.indexer_row is not None or self.first.reducer.size is not None:
            return cams
        return [*filter(None, (self._with_frame_for(cam, size) for cam in cams))]

    def _with_frame_for(self, cam: Cam, size: Reducer) -> Cam | None:
        if cam.frame is None or cam.indexer or takes(cam.frame.row(self.catalog), size):
            return cam
        larger = (Frame(number, _FRICTION_FACTOR) for number in SIZES if number > cam.frame.size)
        frame = next((frame for frame in larger if takes(frame.row(self.catalog), size)), None)
        return frame and replace(cam, frame=frame, drawback=cam.drawback + _LARGER_FRAME)

    def _dwell_faults(self, mode: Mode | None, angle: float) -> Iterator[Text]:
        faults = (takt.too_little_dwell(c.takt, motion_of(c), mode, angle) for c in self.cases)
        return filter(None, faults)

    def _indexers(self) -> list[str | None]:
        if not self.rated or self.rated_cam or self.first.job.indexer.model is not None:
            return [None]
        strengths: dict[str | None, float] = {}
        for row in offered_ratings(self.catalog):
            rating = row.dynamic_torque_nm or row.rated_torque_nm or 0
            strengths[row.model] = max(rating, strengths.get(row.model, 0))
        return sorted(strengths, key=strengths.__getitem__)

    def _angles(self, listed: Sequence[float]) -> list[float | None]:
        motion, move = self.motion, self.first.takt.move
        if motion.index_angle_deg is not None or move is None:
            return [motion.index_angle_deg]
        if motion.cam_rpm is not None:
            return [round(6 * motion.cam_rpm * move * (motion.dwells or 1), 1)]
        angles, dwell = (
            motion.index_angles_deg or sorted({*ANGLES, *listed}),
            motion.dwell_angle_deg,
        )
        fitting = [
            angle for angle in angles if within(dwell or 0, takt.widest_dwell(motion, angle))
        ]
        return [float(angle) for angle in fitting] or [min(angles)]


def motion_of(case: Case) -> Motion:
    assert case.job.motion is not None, "only a job with a cam is designed"
    return case.job.motion


def _at_aimed_speed(cam: Cam) -> tuple[Run, ...]:
    return tuple(Run(speeds.aim) for speeds in cam.speeds)


def _motors(case: Case) -> list[StandardMotor | None]:
    """Smallest first, each at the speed that the job gives for it."""
    keys = case.motor
    rows = [supply.motor_row(case.catalog, keys, case.reducer)]
    if (power := supply.power_kw(keys, case.reducer)) is None:
        listed = case.catalog[StandardMotor].where(supply_hz=supply.supply_hz(keys, case.reducer))
        rows = sorted((row for row in listed if row.is_offered), key=lambda row: row.power_kw)
    if power is None and keys.rpm is None:
        return list(rows)
    return [replace(row, power_kw=power or row.power_kw, rpm=keys.rpm or row.rpm) for row in rows]

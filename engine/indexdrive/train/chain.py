"""Which elements a job's drive has, and how it is run. The checks follow from this alone.

motor → belt → clutch/brake → worm reducer → cam indexer → limiter → gearing → load
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import Literal, NamedTuple, Protocol

from indexdrive.catalog.store import Catalog
from indexdrive.checking import Owed
from indexdrive.core.errors import InputError
from indexdrive.core.key_rules import at_most_one, given_keys, missing_table, need, refuse_unused
from indexdrive.core.text import Text
from indexdrive.drive.job import Job
from indexdrive.formulas.cam import CamCurve, cam_curve, nearest_curve
from indexdrive.parts.indexer.rows import Indexer
from indexdrive.parts.motion.keys import Motion
from indexdrive.parts.motor.keys import MotorDrive, MotorKeys
from indexdrive.parts.reducer.keys import ReducerKeys
from indexdrive.parts.reducer.rows import Reducer, ReducerRatio
from indexdrive.train.limiter_plan import LimiterPlan, plan_limiter
from indexdrive.train.takt import RARE_STARTS, Takt, read_takt, speeds
from indexdrive.working import Working

_NO_MOTOR, _NO_REDUCER = MotorKeys(), ReducerKeys()
_MOTOR_STOPS = ("brake_torque_nm", "stop_time_s")


class Chain(NamedTuple):
    job: Job
    catalog: Catalog
    curve: CamCurve | None  # None if the job describes no cam; the nearest to a maker's own
    indexer: Indexer | None
    limiter: LimiterPlan | None
    takt: Takt
    fitted: tuple[Reducer, ReducerRatio] | None = None  # the reducer that is being tried
    is_quick: bool = False  # whether sizes larger than the chosen one may go untried
    # A study asks what would happen at another cam speed, and only whether something fails.
    study_rpm: float | None = None
    is_study: bool = False

    @property
    def motion(self) -> Motion:
        assert self.job.motion is not None
        return self.job.motion

    @property
    def reducer(self) -> ReducerKeys:
        return self.job.reducer or _NO_REDUCER

    @property
    def motor(self) -> MotorKeys:
        return self.job.motor or _NO_MOTOR

    @property
    def aimed_rpm(self) -> float:
        """The cam speed at which the job's times are met best."""
        motion = self.motion
        return speeds(self.takt, motion, motion.mode, motion.index_angle_deg).aim

    @property
    def drive(self) -> MotorDrive | None:
        return "belt" if self.job.belt is not None else self.motor.drive

    @property
    def has_own_curve(self) -> bool:
        return self.motion.vm is not None

    @property
    def has_motor(self) -> bool:
        return self.job.motor is not None or self.reducer.motor_kw is not None

    @property
    def has_clutch(self) -> bool:
        return self.reducer.clutch_brake in ("C", "CB")

    @property
    def brake(self) -> Literal["reducer", "motor"] | None:
        if self.reducer.clutch_brake in ("B", "CB"):
            return "reducer"
        return None if self.motor.brake_torque_nm is None else "motor"

    @property
    def stops_often(self) -> bool:
        """Also while the job does not say: leaving a figure out must not remove a check."""
        motion, starts = self.job.motion, self.job.duty.starts_per_hour
        if motion is None or motion.mode == "stop_on_dwell":
            return motion is not None
        return motion.mode is None if starts is None else starts > RARE_STARTS

    @property
    def has_ramp(self) -> bool:
        return self.motor.stop_time_s is not None

    @property
    def is_stopped(self) -> bool:
        """Whether anything but friction brings the cam to rest."""
        return self.stops_often or self.brake is not None or self.has_ramp

    @property
    def has_weight(self) -> bool:
        """Whether gravity can turn the load."""
        load = self.job.load
        return load is not None and (
            load.orientation == "horizontal" or any(part.shape == "hoist" for part in load.parts)
        )

    def left_out(self) -> tuple[str, ...]:
        """The elements that nothing was checked for."""
        job = self.job
        present = {
            "motor": self.has_motor,
            "brake": self.is_stopped,
            "reducer": job.reducer is not None,
            "indexer": job.motion is not None,
            "limiter": job.limiter is not None,
        }
        return tuple(name for name, has in present.items() if not has)


class Element(Protocol):
    """A module of this folder."""

    def owed(self, chain: Chain) -> Iterable[Owed]:
        """Its checks in each load case. No figure may be read here."""

    def work(self, working: Working, chain: Chain) -> None:
        """Carries speed, torque and inertia through it, and writes what its checks compare."""


def read_chain(working: Working, catalog: Catalog, job: Job) -> Chain:
    """Refuses tables and keys that do not make one drive."""
    indexer = curve = None
    if job.indexer.model is not None:
        indexer = catalog[Indexer].named(job.indexer.model, "indexer.model")
    limiter = plan_limiter(working, catalog, job, job.limiter) if job.limiter else None
    if job.reducer is not None:
        _require_cam_torque(job, "[reducer]")
    if job.belt is not None and job.motor is None:
        raise missing_table("motor", "[belt]")
    if job.belt is not None and job.motor is not None and job.motor.drive not in (None, "belt"):
        refuse_unused(job.motor, "motor", ["drive"], "[belt]")
    takt = read_takt(job.motion, job.duty) if job.motion else Takt()
    if limiter is not None and limiter.position == "indexer_input":
        _require_cam_torque(job, "[limiter]")
    for table in ("motion", "load") if job.gearing else ():
        if getattr(job, table) is None:
            raise missing_table(table, "[gearing]")
    # A job that gives the camshaft torque needs no more of the motion than its speed.
    cam_keys = ("stops", "swing_angle_deg", "index_angle_deg")
    if job.motion is not None and (job.load is not None or given_keys(job.motion, cam_keys)):
        curve = _curve(working, job.motion)
    chain = Chain(job, catalog, curve, indexer, limiter, takt)
    # A clutch opens in a stop, and cuts the motor off from the cam.
    if chain.has_clutch or chain.brake == "reducer":
        context = f'reducer.clutch_brake = "{chain.reducer.clutch_brake}"'
        refuse_unused(chain.motor, "motor", _MOTOR_STOPS, context)
    return chain


def _curve(working: Working, motion: Motion) -> CamCurve:
    own = given_keys(motion, ("vm", "am", "qm"))
    if not own:
        return cam_curve(working.setting("motion.curve", motion.curve, "MS"))
    at_most_one(motion, "motion", "curve", own[0])
    vm, am, qm = (need(motion, "motion", key) for key in ("vm", "am", "qm"))
    if qm > vm:
        raise InputError(
            Text(
                "motion.qm cannot exceed motion.vm. If {qm} is max(A·V), divide it by Am: {right}.",
                qm=qm,
                right=qm / am,
            )
        )
    # The output reaches Vm within half of the move, or loses it within half.
    if qm < vm**2 / am:
        raise InputError(
            Text("No curve has a motion.qm below Vm²/Am, which is {least} here.", least=vm**2 / am)
        )
    return nearest_curve(vm, am)


def _require_cam_torque(job: Job, needed_by: str) -> None:
    if job.motion is None:
        raise missing_table("motion", needed_by)
    if job.load is None and job.indexer.cam_torque_nm is None:
        raise InputError(Text("{other} needs [load] or indexer.cam_torque_nm.", other=needed_by))

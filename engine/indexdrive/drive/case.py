"""A case: one load, supply and duty that the drive must pass in."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, NamedTuple

from indexdrive.catalog.store import Catalog
from indexdrive.core.errors import InputError
from indexdrive.core.key_rules import given_keys, missing_table, refuse_unused
from indexdrive.core.keys import changed
from indexdrive.core.text import Text
from indexdrive.drive.case_keys import BeltChanges
from indexdrive.drive.job import Job
from indexdrive.parts.belt.keys import Belt
from indexdrive.parts.gearing.gearing import GearStage
from indexdrive.parts.indexer.frames import Frame
from indexdrive.parts.indexer.rows import Indexer
from indexdrive.parts.limiter.limiter import LimiterSite
from indexdrive.parts.limiter.plan import LimiterPlan, Place, plan_limiter
from indexdrive.parts.load.load import DrivenLoad, TurningLoad
from indexdrive.parts.motion.cam import CamShape
from indexdrive.parts.motion.curve import curve_of
from indexdrive.parts.motion.duty import Service
from indexdrive.parts.motion.takt import Takt, read_takt
from indexdrive.parts.motor.keys import MotorDrive, MotorKeys
from indexdrive.parts.motor.supply import require_speed_of_supply
from indexdrive.parts.reducer.keys import ReducerKeys

_NO_MOTOR, _NO_REDUCER = MotorKeys(), ReducerKeys()


class Case(NamedTuple):
    """The job as it stands in this case, and the parts that no choice changes."""

    name: str
    job: Job
    catalog: Catalog
    load: DrivenLoad | None
    driven: TurningLoad  # the load as the indexer feels it, which is through any gearing
    cam: CamShape | None
    limiter_site: LimiterSite | None
    frame: Frame | None = None  # that an indexer is taken to have while the other parts are chosen

    @property
    def motor(self) -> MotorKeys:
        return self.job.motor or _NO_MOTOR

    @property
    def reducer(self) -> ReducerKeys:
        return self.job.reducer or _NO_REDUCER

    @property
    def motor_drive(self) -> MotorDrive | None:
        return self.motor.drive or (None if self.job.belt is None else "belt")

    @property
    def has_motor(self) -> bool:
        return self.job.motor is not None or self.reducer.motor_kw is not None

    @property
    def takt(self) -> Takt:
        return self.cam.takt if self.cam else Takt()

    @property
    def indexer_row(self) -> Indexer | None:
        model = self.job.indexer.model
        return None if model is None else self.catalog[Indexer].named(model, "indexer.model")

    def with_choices(self, choices: Mapping[str, Any]) -> Case:
        """Returns the case with more of its job's keys, by dotted key. [load] cannot change."""
        job = with_choices(self.job, choices)
        cam, site = self.cam, self.limiter_site
        if job.motion is not self.job.motion:
            cam = _cam(job, Service(job.duty))
        if job.limiter is not self.job.limiter:
            site = _limiter_site(job, self.catalog, self.load)
        return Case(self.name, job, self.catalog, self.load, self.driven, cam, site, self.frame)

    def without_limiter(self) -> Case:
        return self._replace(job=changed(self.job, limiter=None), limiter_site=None)

    def with_cycle(self, cycle: float) -> Case:
        """Returns the case with the same move in another cycle, and the duty that follows."""
        assert self.cam is not None
        duty = changed(self.job.duty, starts_per_hour=None, duty_percent=None)
        cam = CamShape(
            self.cam.keys, Service(duty), self.takt._replace(cycle=cycle), self.cam.curve
        )
        return self._replace(job=changed(self.job, duty=duty), cam=cam)

    def heavier(self, factor: float) -> Case:
        """Returns the case with all of its load multiplied by `factor`."""
        if self.load is None or factor == 1:
            return self
        load, driven = self.load.heavier(factor), self.driven
        heavier = read_case(self.name, self.job, self.catalog, load)
        return heavier.with_inertia(driven.inertia.value * factor)

    def with_inertia(self, inertia: float) -> Case:
        """Returns the case with another inertia at the indexer, in kg·m²."""
        driven = changed(self.driven, inertia=self.driven.inertia.copy(value=inertia))
        return self._replace(driven=driven)


def read_case(name: str, job: Job, catalog: Catalog, load: DrivenLoad | None) -> Case:
    """Refuses tables and keys that do not make one drive."""
    site = _limiter_site(job, catalog, load)
    _require_one_drive(job, site.plan if site else None)
    driven = GearStage(job.gearing, load) if job.gearing and load else load or TurningLoad()
    case = Case(name, job, catalog, load, driven, _cam(job, Service(job.duty)), site)
    _ = case.indexer_row  # Refuses an unknown model.
    return case


def with_choices(job: Job, choices: Mapping[str, Any]) -> Job:
    tables: dict[str, dict[str, Any]] = {}
    for dotted, value in choices.items():
        table, _, key = dotted.partition(".")
        tables.setdefault(table, {})[key] = value
    for key, value in tables.pop("cases", {}).items():
        job = _with_pulley_of_case(job, key, value)
    if "motion.index_angle_deg" in choices:
        tables["motion"]["index_angles_deg"] = ()
    # Only [belt] can be chosen without the job having the table.
    return changed(
        job,
        **{name: changed(getattr(job, name) or Belt(), **keys) for name, keys in tables.items()},
    )


def _with_pulley_of_case(job: Job, key: str, value: object) -> Job:
    """`key` is such as `2.belt.motor_teeth`. A design chooses nothing else for one case alone."""
    number, _, name = key.split(".")
    cases, index = list(job.cases), int(number) - 1
    belt = changed(cases[index].belt or BeltChanges(), **{name: value})
    cases[index] = changed(cases[index], belt=belt)
    return changed(job, cases=tuple(cases))


def stations(job: Job) -> float | None:
    """Returns the indexes or strokes in one turn of the load."""
    if job.motion is None:
        return None
    swing = job.motion.swing_angle_deg
    stops = job.motion.stops or (swing and 360 / swing)
    return stops * (job.gearing.ratio if job.gearing else 1) if stops else None


def _cam(job: Job, service: Service) -> CamShape | None:
    if (motion := job.motion) is None:
        return None
    takt = read_takt(motion, job.duty)
    # A job that gives the camshaft torque needs no more of the motion than its speed.
    has_shape = job.load or given_keys(motion, ("stops", "swing_angle_deg", "index_angle_deg"))
    return CamShape(motion, service, takt, curve_of(motion) if has_shape else None)


def _limiter_site(job: Job, catalog: Catalog, load: DrivenLoad | None) -> LimiterSite | None:
    if job.limiter is None:
        return None
    plan = plan_limiter(catalog, job.limiter, has_motion=bool(job.motion), has_load=bool(load))
    return LimiterSite(
        plan,
        catalog,
        Service(job.duty),
        load,
        is_geared=job.gearing is not None,
        is_beside_reducer=plan.place is Place.CAMSHAFT and job.has_reducer,
    )


def _require_one_drive(job: Job, limiter: LimiterPlan | None) -> None:
    if job.reducer is not None and job.gearbox is not None:
        raise InputError(
            Text("Give only one of {keys}.", keys=["[reducer]", "[gearbox]"]), "reducer", "gearbox"
        )
    if job.motor is not None:
        require_speed_of_supply(job.motor, job.reducer or _NO_REDUCER)
    if job.has_reducer:
        _require_cam_torque(job, "[reducer]" if job.reducer else "[gearbox]")
    for table in given_keys(job, ("belt", "coupling")) if job.motor is None else ():
        raise missing_table("motor", f"[{table}]")
    if job.coupling and job.motor and (job.belt is not None or job.motor.drive == "belt"):
        raise InputError(Text("A motor has either a [coupling] or a belt."), "coupling", "belt")
    if job.belt is not None and job.motor is not None and job.motor.drive == "direct":
        refuse_unused(job.motor, "motor", ["drive"], "[belt]")
    if limiter is not None and limiter.position == "indexer_input":
        _require_cam_torque(job, "[limiter]")
    for table in ("motion", "load") if job.gearing else ():
        if getattr(job, table) is None:
            raise missing_table(table, "[gearing]")
    # A clutch opens in a stop, and cuts the motor off from the cam.
    if job.motor and job.reducer and job.reducer.clutch_brake not in (None, "A"):
        context = f'reducer.clutch_brake = "{job.reducer.clutch_brake}"'
        stopping = ("brake_torque_nm", "stop_time_s")
        refuse_unused(job.motor, "motor", stopping, context, "reducer.clutch_brake")


def _require_cam_torque(job: Job, needed_by: str) -> None:
    if job.motion is None:
        raise missing_table("motion", needed_by)
    if job.load is None and job.indexer.cam_torque_nm is None:
        text = Text("{other} needs [load] or indexer.cam_torque_nm.", other=needed_by)
        raise InputError(text, "load", "indexer.cam_torque_nm")

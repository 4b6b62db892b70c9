"""The job as it stands in each of its cases."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from indexdrive.core.errors import InputError
from indexdrive.core.glossary.words import UNNAMED, case_label
from indexdrive.core.key_rules import given_keys
from indexdrive.core.keys import changed
from indexdrive.core.text import Text
from indexdrive.drive.case_keys import CaseKeys
from indexdrive.drive.job import Job
from indexdrive.parts.belt.keys import Belt
from indexdrive.parts.load.model import MODEL_KEYS
from indexdrive.parts.motion.takt import CYCLE_KEYS
from indexdrive.parts.motor import supply
from indexdrive.parts.reducer.keys import ReducerKeys

# Different ways to give one figure. A case that takes one way sets aside the job's other ways.
_WAYS = {
    "load": (
        (("inertia_kgm2",), ("gd2_kgfm2",)),
        (("density_kg_m3",), ("material",)),
        (
            ("friction_torque_nm",),
            ("friction_coefficient", "friction_load_n", "friction_radius_mm"),
        ),
        (("work_torque_nm",), ("work_force_n", "work_radius_mm", "work_angle_deg")),
    ),
    "motion": ((("index_time_s",), ("cam_rpm",)), tuple((key,) for key in CYCLE_KEYS)),
}


def jobs_by_case(job: Job) -> dict[str, Job]:
    """Returns the job of each case, by the case's name. The job itself is the first case."""
    jobs = {job.name or UNNAMED: job}
    for number, case in enumerate(job.cases, 1):
        if case.name in jobs or not case.name.strip():
            key = f"cases[{number}].name"
            text = Text("{key} must differ from the names of the job and its other cases.", key=key)
            raise InputError(text, key)
        with naming_case(number, case.name):
            jobs[case.name] = _job_in(case, job)
    return jobs


def require_one_measurement(job: Job) -> None:
    """Refuses cases that change the model, for callers that have only the job's own measurement."""
    has_model = job.load is not None and job.load.model is not None
    keys = (*MODEL_KEYS, "density_kg_m3", "material") if has_model else MODEL_KEYS
    for number, case in enumerate(job.cases, 1):
        for name in (key for key in keys if getattr(case.load, key, None) is not None):
            key = f"cases[{number}].load.{name}"
            text = Text(
                "Here all cases share one measurement of the model, so {key} cannot be used. "
                "Give what the case adds as inertia_kgm2 or as parts.",
                key=key,
            )
            raise InputError(text, key)


@contextmanager
def naming_case(number: int, name: str) -> Iterator[None]:
    """An error about a case's load or times would otherwise seem to be about the job's."""
    try:
        yield
    except InputError as error:
        keys = (f"cases[{number}].{key}" for key in error.keys)
        raise InputError(in_case(name, error.text), *keys) from error


def in_case(name: str, text: Text) -> Text:
    return Text("In the case “{name}”: {text}", name=case_label(name), text=text)


def _job_in(case: CaseKeys, job: Job) -> Job:
    if job.belt is None and job.motor is not None and job.motor.drive == "belt" and case.belt:
        job = changed(job, belt=Belt())
    tables = {}
    for name in given_keys(case, ("load", "duty", "motion", "motor", "belt")):
        if (table := getattr(job, name)) is None:
            text = Text("The job has no [{table}] to change. Add that table.", table=name)
            raise InputError(text, name)
        own = {key: value for key, value in vars(getattr(case, name)).items() if value is not None}
        tables[name] = changed(table, **_set_aside(name, table, own), **own)
    in_this_case = changed(job, cases=(), **tables)
    if "motor" in tables:
        _require_motor_speed(job, in_this_case, case)
    return in_this_case


def _set_aside(name: str, table: object, own: Mapping[str, Any]) -> dict[str, None]:
    keys: list[str] = []
    for ways in _WAYS.get(name, ()):
        taken = [way for way in ways if not own.keys().isdisjoint(way)]
        if taken and not any(given_keys(table, way) for way in taken):
            keys += (key for way in ways if way not in taken for key in way)
    return dict.fromkeys(keys)


def _require_motor_speed(job: Job, in_this_case: Job, case: CaseKeys) -> None:
    """A speed that the job gives for its own supply is out by a fifth on the other."""
    motor, other = job.motor, in_this_case.motor
    assert motor is not None and other is not None
    supply.supply_hz(other, ReducerKeys())  # Refuses any other than 50 and 60.
    if motor.supply_hz is None and motor.rpm is None:
        raise InputError(Text("Give the job its own motor.supply_hz too."), "motor")
    if other.supply_hz != motor.supply_hz and motor.rpm and not given_keys(case.motor, ["rpm"]):
        raise InputError(
            Text("The job's motor.rpm is for the other supply. Give motor.rpm in this case too."),
            "motor.rpm",
        )
    if other != motor and motor.drive == "direct" and job.reducer and job.reducer.motor_rpm:
        text = Text("A direct motor turns at another speed here. Remove reducer.motor_rpm.")
        raise InputError(text, "motor")

"""Sizes a whole job: its load, and then its drive or the one part that its tables ask for."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cache, partial
from pathlib import Path

from indexdrive.catalog.store import Catalog
from indexdrive.core.checks import Check, failures
from indexdrive.core.errors import InputError
from indexdrive.core.findings import ORDERED_AS, Findings
from indexdrive.core.key_rules import given_keys
from indexdrive.core.measurement import Measurer
from indexdrive.core.text import Text
from indexdrive.drive.analysis import Analysis, CamAnalysis
from indexdrive.drive.case import Case, read_case, stations
from indexdrive.drive.case_jobs import jobs_by_case, naming_case
from indexdrive.drive.drive import CamDrive, Drive
from indexdrive.drive.existing import is_existing, require_existing_parts_named
from indexdrive.drive.fillings import filling_cases
from indexdrive.drive.findings import findings_of, stiffness_advice
from indexdrive.drive.job import Job
from indexdrive.drive.result import Result
from indexdrive.parts.limiter.codes.model_with_bore import with_bore_keys
from indexdrive.parts.load.densities import with_densities
from indexdrive.parts.load.load import DrivenLoad
from indexdrive.parts.load.model import MeasuredModel, measure_load
from indexdrive.parts.reducer.worm import WormReducer
from indexdrive.selection.design import Design, design, is_open
from indexdrive.selection.effort import LEAST_EFFORT, Effort
from indexdrive.selection.headroom import Headroom, nearest_fit
from indexdrive.selection.margins import Margin, limiter_choices, margin_findings, reserve_of
from indexdrive.selection.reducer import select_parts
from indexdrive.selection.results import SizedCase, result_of
from indexdrive.standalone.friction.selection import size_friction
from indexdrive.standalone.friction.tooth_clutch import size_tooth_clutch
from indexdrive.standalone.gearmotor import size_gearmotor
from indexdrive.standalone.load_cycle import size_load_cycle

# Each method refers [load] to a shaft of its own, so one job cannot serve two.
_METHODS = (
    ("motion", "gearing", "reducer", "gearbox", "motor", "belt", "coupling", "limiter"),
    ("clutch", "brake"),
    ("tooth_clutch",),
    ("load_cycle",),
    ("gearmotor",),
)


def size_job(
    job: Job,
    catalog: Catalog,
    folder: Path = Path(),
    measure: Measurer | None = None,
    *,
    quick: bool = False,
    alternatives: bool = True,
    conditions: bool = True,
    bill: bool = True,
) -> Result:
    """`folder` is where the job's relative paths start.

    `quick` leaves out the headroom, the stop's plot and the simulation of larger reducers, which
    change no check and no order. Nor does `alternatives=False`, which leaves out larger parts,
    or `conditions=False`, which works out what would pass an open check only for a design.
    `bill=False` leaves out the bill and the hand-over instructions.
    """
    _require_one_method(job)
    require_existing_parts_named(job)
    if job.limiter is not None:
        job = replace(job, limiter=with_bore_keys(catalog, job.limiter))
    (name, _), *further = jobs_by_case(job).items()
    load_of = partial(_load_of, catalog=catalog, folder=folder, measure=measure and cache(measure))
    load = load_of(job)
    if (found := _size_one_part(job, catalog, load)) is not None:
        found.checks = [check._replace(case=name) for check in found.checks]
        existing = [ORDERED_AS.get(table, table) for table in vars(job) if is_existing(job, table)]
        found.order = [line for line in found.order if line.part not in existing]
        sized = [SizedCase(name, found, load)]
    else:
        cases = [read_case(name, job, catalog, load)]
        for number, (name, own) in enumerate(further, 1):
            with naming_case(number, name):
                cases.append(read_case(name, own, catalog, load_of(own)))
        sized = _size_drive(cases, Effort(alternatives, not quick))
    return result_of(
        job, catalog, sized, with_conditions=conditions or is_open(job), with_bill=bill
    )


def _require_one_method(job: Job) -> None:
    used = [found[0] for tables in _METHODS if (found := given_keys(job, tables))]
    if job.load_cycle is not None and job.load is not None:
        used.append("load")
    if len(used) > 1:
        tables = [f"[{table}]" for table in used]
        text = Text("{tables} belong to different methods. Give each its own job.", tables=tables)
        raise InputError(text, *used)
    if job.cases and (table := job.standalone_table):
        text = Text("[[cases]] cannot be used with [{table}]. Give each its own job.", table=table)
        raise InputError(text, "cases", table)
    if not used and job.load is None:
        text = Text("The job has nothing to size. Give [load], [reducer] or [limiter].")
        raise InputError(text, "load", "reducer", "limiter")


def _load_of(
    job: Job, catalog: Catalog, folder: Path, measure: Measurer | None
) -> DrivenLoad | None:
    if job.load is None:
        return None
    keys, model = with_densities(job.load, catalog.materials), None
    if measurement := measure_load(keys, folder, measure):
        model = MeasuredModel(keys, measurement, stations(job))
    load = DrivenLoad(keys, model, stations(job))
    list(load.figures())  # Its faults are named before those of the drive.
    return load


def _size_one_part(job: Job, catalog: Catalog, load: DrivenLoad | None) -> Findings | None:
    if tables := given_keys(job, ["clutch", "brake"]):
        return size_friction(catalog, {table: getattr(job, table) for table in tables}, load)
    if job.tooth_clutch is not None:
        return size_tooth_clutch(catalog, job.tooth_clutch, load)
    if job.load_cycle is not None:
        return size_load_cycle(catalog, job.load_cycle)
    if job.gearmotor is not None:
        return size_gearmotor(catalog, job.gearmotor, job.duty, load)
    return None


def _size_drive(cases: Sequence[Case], effort: Effort) -> list[SizedCase]:
    notes = Findings()
    choices: Sequence[dict[str, object]] = [{} for _ in cases]
    if is_open(cases[0].job):
        choices, notes = design(cases, effort)
    elif any(reserve_of(case).value for case in cases):
        choices, notes = _sizes_with_reserve(cases)
    if any(choices):
        cases = [case.with_choices(own) for case, own in zip(cases, choices, strict=True)]
    fillings = list(filling_cases(cases))
    choices = [*choices, *[choices[0]] * len(fillings)]
    selected = select_parts([*cases, *fillings], effort)
    first = selected.analyses[0].drive
    if cases[1:] and isinstance(first, CamDrive) and (cam := first.indexer.ratings.implied_cam()):
        # The rating is for the job's own speed, which a further case may exceed.
        notes.defaults |= cam
        selected = select_parts([case.with_choices(cam) for case in (*cases, *fillings)], effort)
    notes.add(selected.findings)
    failed = list(failures(selected.checks))
    sized: list[SizedCase] = []
    for analysis, own_choices in zip(selected.analyses, choices, strict=True):
        case = analysis.drive.case
        checks = [check for check in selected.checks if check.case == case.name]
        found = Findings(choices=dict(own_choices))
        if not sized:
            found.add(notes)
        found.add(findings_of(analysis, checks, failed))
        if len(sized) >= len(cases):  # A filling has nothing to order or to say of its own.
            found = Findings(found.figures, found.checks)
        sized.append(
            SizedCase(case.name, found, case.load, analysis.drive, _left_out(analysis.drive))
        )
        if effort.with_limits and len(sized) <= len(cases):
            sized[-1] = _with_limits(sized[-1], analysis, failed, is_only_case=len(cases) == 1)
    return sized


def _sizes_with_reserve(cases: Sequence[Case]) -> Design:
    """Chooses the reducer and the limiter of a job that gives its cam and asks for a reserve."""
    chosen: dict[str, object] = {}
    for harder in (Margin(has_reserve=True).applied_to(cases), cases):
        selected = select_parts(harder, LEAST_EFFORT)
        if not any(failures(selected.checks)):
            break
    else:
        return Design([chosen] * len(cases), Findings())
    drive = selected.analyses[0].drive
    if isinstance(drive, CamDrive) and isinstance(drive.reducer, WormReducer):
        gear = {"size": drive.reducer.gear.size, "ratio": drive.reducer.gear.ratio}
        chosen = {f"reducer.{k}": v for k, v in gear.items() if not getattr(cases[0].reducer, k)}
    chosen |= limiter_choices(cases, drive.limiter)
    found = margin_findings([case.with_choices(chosen) for case in cases], None)
    return Design([chosen] * len(cases), found)


def _with_limits(
    sized: SizedCase, analysis: Analysis, failed: Sequence[Check], *, is_only_case: bool
) -> SizedCase:
    if not isinstance(analysis, CamAnalysis) or sized.load is None:
        return sized
    drive, found = analysis.drive, sized.findings
    found.add(stiffness_advice(drive))
    sized = sized._replace(stop_torques=analysis.worst_stop.torque_by_angle())
    # A camshaft torque that is given does not follow speed or inertia.
    if drive.indexer.keys.cam_torque_nm is not None:
        return sized
    if not failed:
        headroom = Headroom(analysis, found.checks)
        found.figures += headroom.figures
        return sized._replace(headroom=headroom.causes)
    if drive.case.takt.cycle is None and is_only_case:
        found.add(nearest_fit(drive))
    return sized


def _left_out(drive: Drive) -> tuple[str, ...]:
    """Returns the elements that nothing was checked for."""
    cam = drive if isinstance(drive, CamDrive) else None
    present = {
        "motor": drive.case.has_motor,
        "brake": cam and (cam.is_stopped or cam.reducer.is_described),
        "reducer": cam and cam.reducer.is_described,
        "indexer": cam,
        "limiter": drive.limiter,
    }
    return tuple(name for name, is_present in present.items() if not is_present)

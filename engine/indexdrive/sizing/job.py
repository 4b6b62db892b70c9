"""A whole job: its load, and then the one method that its tables ask for."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path
from typing import Any

from indexdrive.catalog.store import Catalog
from indexdrive.core.errors import InputError
from indexdrive.core.glossary.checks import CHECKS
from indexdrive.core.glossary.other_symbols import (
    CYCLE_SYMBOLS,
    FRICTION_SYMBOLS,
    GEARMOTOR_SYMBOLS,
)
from indexdrive.core.glossary.symbols import SYMBOLS
from indexdrive.core.glossary.words import PARTS
from indexdrive.core.key_rules import given_keys
from indexdrive.core.measurement import Measurement, Measurer
from indexdrive.core.text import Text
from indexdrive.designing.design import design, is_open
from indexdrive.designing.option import with_choices
from indexdrive.drive.job import Job
from indexdrive.drive.result import Result
from indexdrive.load.densities import with_densities
from indexdrive.load.total import add_load, measure_load, oriented
from indexdrive.methods.friction.choice import size_friction
from indexdrive.methods.friction.tooth import size_tooth_clutch
from indexdrive.methods.gearmotor import size_gearmotor
from indexdrive.methods.load_cycle import size_load_cycle
from indexdrive.parts.limiter.codes.model_with_bore import with_bore_keys
from indexdrive.sizing.open_points import with_conditions
from indexdrive.sizing.settled import part_choices
from indexdrive.train.assembly import size_train
from indexdrive.train.chain import read_chain
from indexdrive.train.gearing import refer_load, stations
from indexdrive.train.headroom import add_headroom, add_nearest_fit
from indexdrive.train.rigid_drive import stop_torques
from indexdrive.working import Working

# Each method refers [load] to a shaft of its own, so one job cannot serve two.
_METHODS = {
    ("motion", "gearing", "reducer", "motor", "belt", "limiter"): SYMBOLS,
    ("clutch", "brake"): FRICTION_SYMBOLS,
    ("tooth_clutch",): FRICTION_SYMBOLS,
    ("load_cycle",): CYCLE_SYMBOLS,
    ("gearmotor",): GEARMOTOR_SYMBOLS,
}


def size_job(
    job: Job,
    catalog: Catalog,
    folder: Path = Path(),
    measure: Measurer | None = None,
    *,
    quick: bool = False,
    alternatives: bool = True,
    conditions: bool = True,
) -> Result:
    """`folder` is where the job's relative paths start.

    `quick` leaves out the headroom, the stop's plot and the simulation of larger reducers, which
    change no check and no order. Nor does `alternatives=False`, which leaves out larger parts,
    or `conditions=False`, which works out what would pass an unmade check only for a design.
    """
    if job.limiter is not None:
        job = replace(job, limiter=with_bore_keys(catalog, job.limiter))
    working = _blank_sheet(job)
    working.tries_all = alternatives
    measurement, sized = None, job
    if job.load is not None:
        load = with_densities(job.load, catalog.materials)
        measurement = measure_load(working, load, folder, measure)
        load = oriented(working, load, measurement)
        sized = replace(job, load=replace(job.load, orientation=load.orientation))
        add_load(working, load, measurement, catalog.materials, stations(job))
    if friction := given_keys(job, ["clutch", "brake"]):
        size_friction(working, catalog, {table: getattr(job, table) for table in friction})
    elif job.tooth_clutch is not None:
        size_tooth_clutch(working, catalog, job.tooth_clutch)
    elif job.load_cycle is not None:
        size_load_cycle(working, catalog, job.load_cycle)
    elif job.gearmotor is not None:
        size_gearmotor(working, catalog, job.gearmotor, job.duty)
    else:
        found = _size_train(
            working, catalog, sized, measurement, quick=quick, conditions=conditions
        )
        return replace(found, job=job)
    return _result(job, catalog, working, measurement, {})


def _size_train(
    working: Working,
    catalog: Catalog,
    job: Job,
    measurement: Measurement | None,
    *,
    quick: bool,
    conditions: bool,
) -> Result:
    chain = read_chain(working, catalog, job)._replace(is_quick=quick)
    if job.gearing is not None:
        refer_load(working, job.gearing)
    loaded, designed = working.branch(), None
    if is_open(job):
        designed = design(loaded, chain)
        working.adopt(designed.notes)
        pinned = with_choices(job, designed.choices)
        chain = read_chain(working, catalog, pinned)._replace(is_quick=quick)
    fitted = chain
    if designed and designed.sized:
        working.adopt(designed.sized)
    else:
        fitted = size_train(working, chain)
    working.warnings += [
        Text("{why}. {remedy}", why=check.summary(), remedy=CHECKS[check.id].remedy)
        for check in working.failures()
        if check.is_across_parts or check.id in ("indexer.output_torque", "indexer.static_torque")
    ]
    headroom, peaks = {}, []
    if not quick and job.motion is not None and job.load is not None:
        peaks = stop_torques(working, fitted)
        # A camshaft torque that is given does not follow speed or inertia.
        if job.indexer.cam_torque_nm is None and not working.failures():
            headroom = add_headroom(working, loaded, chain)
        elif job.indexer.cam_torque_nm is None and chain.takt.cycle is None:
            add_nearest_fit(working, loaded, chain)
    choices = designed.choices if designed else {}
    result = _result(job, catalog, working, measurement, choices, conditions or bool(designed))
    left_out = chain.left_out() if working.checks else ()
    return replace(result, headroom=headroom, stop_torques=tuple(peaks), left_out=left_out)


def _blank_sheet(job: Job) -> Working:
    used = {
        found[0]: terms for names, terms in _METHODS.items() if (found := given_keys(job, names))
    }
    if job.load_cycle is not None and job.load is not None:
        used["load"] = SYMBOLS
    if len(used) > 1:
        tables = [f"[{table}]" for table in used]
        raise InputError(
            Text("{tables} belong to different methods. Give each its own job.", tables=tables)
        )
    if not used and job.load is None:
        raise InputError(Text("The job has nothing to size. Give [load], [reducer] or [limiter]."))
    return Working(next(iter(used.values()), SYMBOLS))


def _result(
    job: Job,
    catalog: Catalog,
    working: Working,
    measurement: Measurement | None,
    designed: dict[str, Any],
    conditions: bool = True,
) -> Result:
    order = {part: working.order[part] for part in PARTS if part in working.order}
    numbers = {part: catalog.part_numbers.get(code) for part, code in order.items()}
    model = designed.get("indexer.model", job.indexer.model)
    checks, ask_maker = (
        with_conditions(working, model) if conditions else (tuple(working.checks), ())
    )
    return Result(
        job=job,
        order=order,
        checked=working.checked,
        values=working.values,
        checks=checks,
        alternatives=tuple(working.alternatives),
        warnings=tuple(dict.fromkeys(working.warnings)),
        defaults=working.defaults,
        catalogs=catalog.versions(),
        part_numbers={part: row.part_number for part, row in numbers.items() if row},
        measurement=measurement,
        ask_maker=ask_maker,
        choices=designed | part_choices(job, working),
    )

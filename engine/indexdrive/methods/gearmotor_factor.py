"""The service factor that a gearmotor needs. Rhytax catalog, tables B6 to B8."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TypeVar

from indexdrive.catalog.look_up import severe_row
from indexdrive.catalog.store import Catalog
from indexdrive.core.errors import InputError, unknown_name
from indexdrive.core.glossary.sources import GEARMOTORS
from indexdrive.core.names import fold
from indexdrive.core.text import Text
from indexdrive.formulas.formula import Each
from indexdrive.methods.figures import greatest, lacking
from indexdrive.methods.load_torque import weights
from indexdrive.parts.motion.keys import Duty
from indexdrive.standalone.cycle_keys import GearmotorKeys
from indexdrive.standalone.rows import ClassFactor, LoadClass, Machine, Motor, StartFactor
from indexdrive.working import Working

AnyRow = TypeVar("AnyRow")

_OVERRIDE = "gearmotor.service_factor"
_INERTIA_CLASSES = {0.3: "I", 3: "II", 10: "III"}


def add_service_factor(
    working: Working, catalog: Catalog, keys: GearmotorKeys, duty: Duty, motor: Motor | None
) -> None:
    """The higher of the catalog's two methods, where the job allows both."""
    if keys.service_factor is not None:
        working.given("SF", _OVERRIDE, keys.service_factor)
        return
    working.miss("SF_maker", _OVERRIDE)  # Its name, should the maker have to be asked for it.
    hours = working.setting("duty.hours_per_day", duty.hours_per_day, 24.0)
    load_class, factors = keys.load_class, []
    if keys.machine is not None:
        load_class = machine_class(catalog, keys.machine, "gearmotor.machine")
    if load_class is not None:
        _add_class_factor(working, catalog, load_class, hours)
        factors.append("SF_class")
    if motor is not None:
        _add_start_factor(working, catalog, motor, hours)
        factors.append("SF_starts")
    working.derive("SF", greatest, f"{GEARMOTORS}, tables B6 and B8", figures=Each(factors))
    if "SF" not in working:
        return
    starts = motor is not None or duty.starts_per_hour != 0
    if motor is None and starts:
        working.lack("SF", "gearmotor.run_s")
    if motor is None and "inertia_ratio" in working:
        # Even a motor that never stops starts once, and note 3 of table B8 limits its inertia.
        rows, ratio = list(catalog[StartFactor]), working["inertia_ratio"]
        if _row(working, rows, "inertia_ratio", ratio, Text("The inertia ratio"))[1]:
            working.lack("SF", _OVERRIDE)
    if weights(working) and starts:
        working.lack("SF", _OVERRIDE)
        working.warnings.append(
            Text(
                "The catalog's factors may not cover starting under a weight. "
                "Ask the maker for the factor, and give it as {override}.",
                override=_OVERRIDE,
            )
        )


def machine_class(catalog: Catalog, name: str, what: Text | str) -> LoadClass:
    """The load class of a machine in table B7, named in English or Japanese."""
    names = {n: row for row in catalog[Machine] for n in (row.name, row.name_ja)}
    exact = [row for each, row in names.items() if fold(each) == fold(name)]
    if not exact:
        alike = [each for each in names if fold(name) and fold(name) in fold(each)]
        if not alike:
            raise unknown_name(what, name, names)
        quoted = [f"“{each}”" for each in alike[:12]]
        raise InputError(Text("{what}: which is meant: {names}?", what=what, names=quoted))
    if exact[0].load_class is None:
        raise InputError(
            Text("Table B7 gives “{name}” no load class. Ask the maker for it.", name=name)
        )
    return exact[0].load_class


def _add_class_factor(
    working: Working, catalog: Catalog, load_class: LoadClass, hours: float
) -> None:
    rows = catalog[ClassFactor].where(load_class=load_class)
    row, is_stand_in = _row(working, rows, "hours_per_day", hours, Text("Running hours a day"))
    note = Text("class {name}, up to {hours} h a day", name=load_class, hours=row.hours_per_day)
    working.listed("SF_class", load_class, row, "factor", note)
    if is_stand_in:
        working.lack("SF_class", _OVERRIDE)


def _add_start_factor(working: Working, catalog: Catalog, motor: Motor, hours: float) -> None:
    if "inertia_ratio" not in working:
        working.miss("SF_starts", *lacking(working, "inertia_ratio"))
        return
    rows, is_stand_in = catalog[StartFactor].where(motor=motor.motor), False
    for field, value, name in (
        ("inertia_ratio", working["inertia_ratio"], Text("The inertia ratio")),
        ("hours_per_day", hours, Text("Running hours a day")),
        ("starts_per_hour", working["Z_all"], Text("Starts and braked stops an hour")),
    ):
        row, is_past = _row(working, rows, field, value, name)
        is_stand_in |= is_past
        rows = [each for each in rows if getattr(each, field) == getattr(row, field)]
    note = Text(
        "class {name}, up to {hours} h a day and {starts} starts an hour",
        name=_INERTIA_CLASSES.get(row.inertia_ratio, row.inertia_ratio),
        hours=row.hours_per_day,
        starts=row.starts_per_hour,
    )
    working.listed("SF_starts", motor.motor, row, "factor", note)
    if is_stand_in:
        working.lack("SF_starts", _OVERRIDE)


def _row(
    working: Working, rows: Sequence[AnyRow], field: str, value: float, name: Text
) -> tuple[AnyRow, bool]:
    row, is_stand_in = severe_row(rows, field, value)
    assert row is not None, "the shipped tables have every class and every kind of motor"
    if is_stand_in:
        working.warnings.append(
            Text(
                "{key} is {value}, but the catalog's table ends at {limit}. "
                "Ask the maker for the factor, and give it as {override}.",
                key=name,
                value=value,
                limit=getattr(row, field),
                override=_OVERRIDE,
            )
        )
    return row, is_stand_in

"""A gearmotor's cycle, and the service factor that it needs. Rhytax catalog, tables B6 to B9."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TypeVar

from indexdrive.catalog.listed import given_or_listed, listed
from indexdrive.catalog.look_up import severe_row
from indexdrive.catalog.store import Catalog
from indexdrive.core.errors import InputError, unknown_name
from indexdrive.core.figures import Figures, figure, once
from indexdrive.core.glossary.method_labels import GROUPS
from indexdrive.core.glossary.sources import GEARMOTORS
from indexdrive.core.key_rules import given_keys, missing_table, need
from indexdrive.core.names import fold
from indexdrive.core.quantity import (
    INERTIA,
    Quantity,
    Section,
    constant,
    given,
    given_or,
    larger,
    unknown,
)
from indexdrive.core.text import Text
from indexdrive.parts.load.load import DrivenLoad
from indexdrive.parts.motion.duty import Service
from indexdrive.parts.motion.keys import Duty
from indexdrive.standalone.cycle_keys import GearmotorKeys
from indexdrive.standalone.load_torque import LOAD_KEY, has_weight
from indexdrive.standalone.rows import ClassFactor, LoadClass, Machine, Motor, StartFactor

AnyRow = TypeVar("AnyRow")

TABLE = "gearmotor"
GEARMOTOR = Section(TABLE, GROUPS[TABLE])
STARTS_TABLE, HEAT_TABLE = f"{GEARMOTORS}, table B8", f"{GEARMOTORS}, table B9"
_CYCLE_KEYS = ("run_s", "rest_s", "starts_per_cycle", "inchings_per_cycle", "brake")
_FACTOR_KEY = "gearmotor.service_factor"
_INERTIA_CLASSES = {0.3: "I", 3: "II", 10: "III"}


class GearmotorCycle(Figures):
    section = GEARMOTOR

    def __init__(
        self, keys: GearmotorKeys, duty: Duty, catalog: Catalog, load: DrivenLoad | None
    ) -> None:
        self.keys, self.duty, self.catalog, self.load = keys, duty, catalog, load
        self.is_given = bool(given_keys(keys, _CYCLE_KEYS))
        # A job that does not give its starts is taken to start often.
        self.starts_often = self.is_given or duty.starts_per_hour != 0
        self.load_inertia = load.inertia if load else unknown(LOAD_KEY)

    @once
    def motor(self) -> Motor | None:
        """The row of table B9. A cycle cannot be checked without it."""
        motors = self.catalog[Motor]
        if not self.is_given:
            return motors.get(self.keys.power_kw or 0)
        if (motor := motors.get(need(self.keys, TABLE, "power_kw"))) is None:
            text = Text(
                "gearmotor.power_kw must be one of {powers}, not {power}.",
                powers=[row.power_kw for row in motors],
                power=self.keys.power_kw,
            )
            raise InputError(text, "gearmotor.power_kw")
        if self.load is None:
            raise missing_table("load", "gearmotor.run_s")
        return motor

    @figure("ta", "s", Text("Running time"))
    def running_time(self) -> Quantity:
        return given("gearmotor.run_s", need(self.keys, TABLE, "run_s"))

    @figure("tb", "s", Text("Rest time"))
    def rest_time(self) -> Quantity:
        return given("gearmotor.rest_s", need(self.keys, TABLE, "rest_s"))

    @figure("nr", "", Text("Starts a cycle"))
    def starts(self) -> Quantity:
        return given_or("gearmotor.starts_per_cycle", self.keys.starts_per_cycle, 1)

    @figure("ni", "", Text("Inchings a cycle"))
    def inchings(self) -> Quantity:
        return given_or("gearmotor.inchings_per_cycle", self.keys.inchings_per_cycle, 0)

    @figure("ED", "%", Text("Duty, %ED"), HEAT_TABLE)
    def duty_percent(self) -> Quantity:
        return 100 * self.running_time / (self.running_time + self.rest_time)

    @figure("Z", "/h", Text("Equivalent starts an hour"), HEAT_TABLE)
    def equivalent_starts(self) -> Quantity:
        """Where the job's two counts disagree, the higher is taken."""
        counted = self._cycles_an_hour * (self.starts + self.inchings / 2)
        stated = given("duty.starts_per_hour", self.duty.starts_per_hour)
        return stated.copy(operands=(counted,)) if stated.or_zero > counted.value else counted

    @figure("Z_all", "/h", Text("Starts and braked stops an hour"), STARTS_TABLE)
    def operations(self) -> Quantity:
        """Table B8 counts every braked stop as well as every start."""
        per_start = 2 if self.keys.brake else 1
        counted = self._cycles_an_hour * (self.starts + self.inchings) * per_start
        stated = self.equivalent_starts * constant("k", per_start)
        return stated if stated.value > counted.value else counted

    @figure("JM", INERTIA, Text("Inertia of the motor"))
    def motor_inertia(self) -> Quantity:
        field = "braked_inertia_kgm2" if self.keys.brake else "inertia_kgm2"
        key, name = "gearmotor.motor_inertia_kgm2", f"{self.keys.power_kw or 0:g} kW"
        return given_or_listed(key, self.keys.motor_inertia_kgm2, self.motor, field, name)

    @figure("inertia_ratio", "", Text("Inertia ratio"), STARTS_TABLE)
    def inertia_ratio(self) -> Quantity:
        return self.load_inertia / self.motor_inertia if self.load else unknown(LOAD_KEY)

    def figures(self) -> Iterator[Quantity]:
        if self.motor is not None and self.is_given:
            yield from (self.duty_percent, self.equivalent_starts, self.operations)
        yield self.inertia_ratio

    @property
    def _cycles_an_hour(self) -> Quantity:
        return 3600 / (self.running_time + self.rest_time)


class GearmotorFactor(Figures):
    section = GEARMOTOR

    def __init__(self, cycle: GearmotorCycle) -> None:
        self.cycle, self.keys, self.catalog = cycle, cycle.keys, cycle.catalog
        self.hours = Service(cycle.duty).hours_a_day

    @figure("SF_class", "", Text("Service factor by load class"))
    def by_class(self) -> Quantity:
        rows = self.catalog[ClassFactor].where(load_class=self._load_class)
        row, ends = _row(rows, "hours_per_day", self.hours.value, Text("Running hours a day"))
        name = self._load_class or ""
        note = Text("class {name}, up to {hours} h a day", name=name, hours=row.hours_per_day)
        return _in_doubt(listed(row, "factor", name, note).copy(operands=(self.hours,)), ends)

    @figure("SF_starts", "", Text("Service factor by starts"))
    def by_starts(self) -> Quantity:
        cycle = self.cycle
        if cycle.motor is None or not cycle.inertia_ratio.is_known:
            return unknown(*cycle.inertia_ratio.missing).copy(operands=(self.hours,))
        rows, ends = self.catalog[StartFactor].where(motor=cycle.motor.motor), []
        for field, value, name in (
            ("inertia_ratio", cycle.inertia_ratio, Text("The inertia ratio")),
            ("hours_per_day", self.hours, Text("Running hours a day")),
            ("starts_per_hour", cycle.operations, Text("Starts and braked stops an hour")),
        ):
            row, end = _row(rows, field, value.value, name)
            rows = [other for other in rows if getattr(other, field) == getattr(row, field)]
            ends += end
        note = Text(
            "class {name}, up to {hours} h a day and {starts} starts an hour",
            name=_INERTIA_CLASSES.get(row.inertia_ratio, row.inertia_ratio),
            hours=row.hours_per_day,
            starts=row.starts_per_hour,
        )
        factor = listed(row, "factor", cycle.motor.motor, note)
        return _in_doubt(factor.copy(operands=(self.hours,)), ends)

    @figure("SF", "", Text("Service factor needed"), f"{GEARMOTORS}, tables B6 and B8")
    def needed(self) -> Quantity:
        """The higher of the catalog's two methods, where the job allows both."""
        cycle = self.cycle
        if self.keys.service_factor is not None:
            return given(_FACTOR_KEY, self.keys.service_factor)
        factors = [self.by_class] if self._load_class else []
        factor = larger(*factors, self.by_starts) if cycle.is_given else larger(*factors)
        if not factor.is_known:
            return factor
        if not cycle.is_given and cycle.starts_often:
            factor = factor.needing("gearmotor.run_s")
        if not cycle.is_given and (ratio := cycle.inertia_ratio).is_known:
            # Even a motor that never stops starts once, and note 3 of table B8 limits its inertia.
            rows, name = list(self.catalog[StartFactor]), Text("The inertia ratio")
            factor = _in_doubt(factor, _row(rows, "inertia_ratio", ratio.value, name)[1])
        if has_weight(cycle.load) and cycle.starts_often:
            warning = Text(
                "The catalog's factors may not cover starting under a weight. "
                "Ask the maker for the factor, and give it as {override}.",
                override=_FACTOR_KEY,
            )
            factor = _in_doubt(factor, [warning])
        return factor

    @figure("SF_maker", "", Text("Service factor for this duty"))
    def makers(self) -> Quantity:
        """It gives the figure a name, should the maker have to be asked for it."""
        return unknown(_FACTOR_KEY)

    @once
    def _load_class(self) -> LoadClass | None:
        if self.keys.machine is None:
            return self.keys.load_class
        return machine_class(self.catalog, self.keys.machine, "gearmotor.machine")


def machine_class(catalog: Catalog, name: str, key: str) -> LoadClass:
    """Returns the load class of a machine in table B7, named in English or Japanese."""
    names = {each: row for row in catalog[Machine] for each in (row.name, row.name_ja)}
    exact = [row for each, row in names.items() if fold(each) == fold(name)]
    if not exact:
        alike = [each for each in names if fold(name) and fold(name) in fold(each)]
        if not alike:
            raise unknown_name(key, name, names)
        quoted = [f"“{each}”" for each in alike[:12]]
        raise InputError(Text("{what}: which is meant: {names}?", what=key, names=quoted), key)
    if exact[0].load_class is None:
        text = Text("Table B7 gives “{name}” no load class. Ask the maker for it.", name=name)
        raise InputError(text, key)
    return exact[0].load_class


def _row(rows: Sequence[AnyRow], field: str, value: float, name: Text) -> tuple[AnyRow, list[Text]]:
    """Returns the severe row, with a warning if the table ends before `value`."""
    row, is_past = severe_row(rows, field, value)
    assert row is not None, "the shipped tables have every class and every kind of motor"
    warning = Text(
        "{key} is {value}, but the catalog's table ends at {limit}. "
        "Ask the maker for the factor, and give it as {override}.",
        key=name,
        value=value,
        limit=getattr(row, field),
        override=_FACTOR_KEY,
    )
    return row, [warning] if is_past else []


def _in_doubt(factor: Quantity, warnings: Sequence[Text]) -> Quantity:
    return factor.needing(_FACTOR_KEY).warning(*warnings) if warnings else factor

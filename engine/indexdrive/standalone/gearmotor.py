"""A gearmotor's torque, heat and brake. Rhytax catalog, tables B9 and B10."""

from __future__ import annotations

from collections.abc import Iterator

from indexdrive.catalog.listed import catalog_gap, listed
from indexdrive.catalog.look_up import severe_row
from indexdrive.catalog.store import Catalog
from indexdrive.core.checks import Check, CheckKind, Event, assigned
from indexdrive.core.errors import InputError
from indexdrive.core.figures import Figures, figure
from indexdrive.core.findings import Findings, Shaft, Stage
from indexdrive.core.glossary.remedies import LARGER_FRAME, LESS_HEAT, MORE_TORQUE
from indexdrive.core.glossary.sources import GEARMOTORS
from indexdrive.core.key_rules import at_most_one, refuse_without
from indexdrive.core.quantity import (
    TORQUE,
    Quantity,
    apply,
    given,
    given_or,
    larger,
    same,
    total,
    unknown,
)
from indexdrive.core.text import Text, quantity
from indexdrive.formulas import friction, shaft
from indexdrive.parts.load.load import DrivenLoad
from indexdrive.parts.motion.keys import Duty
from indexdrive.parts.motor.rows import MotorBrake, MotorHeat
from indexdrive.standalone.cycle_keys import GearmotorKeys
from indexdrive.standalone.gearmotor_duty import (
    GEARMOTOR,
    HEAT_TABLE,
    TABLE,
    GearmotorCycle,
    GearmotorFactor,
)
from indexdrive.standalone.load_torque import LOAD_KEY, has_weight, load_findings, load_torque

# The catalog's motors have four poles: about this speed at 50 Hz, and never above that at 60 Hz.
SLOW_RPM, FAST_RPM = 1450.0, 1800.0
START_PERCENT = 200.0  # Typical, as for the indexer's motor. The catalog prints no starting torque.
_SPEED_KEY = "gearmotor.motor_rpm"
_CYCLE_KEYS = ("gearmotor.run_s", "gearmotor.rest_s")

_FACTOR = CheckKind("gearmotor.service_factor", Text("Gearmotor service factor"), LARGER_FRAME)
_TORQUE = CheckKind(
    "gearmotor.motor_torque", Text("Motor carries the load"), Text("Choose a larger motor.")
)
_START = CheckKind(
    "gearmotor.start",
    Text("Motor reaches its speed"),
    Text("Run for longer, or choose a larger motor."),
)
_HEAT = CheckKind("gearmotor.motor_heat", Text("Motor heat"), LESS_HEAT)
_BRAKE_WORK = CheckKind("gearmotor.brake_work", Text("Motor brake work"), LESS_HEAT)
_HOLDING = CheckKind("gearmotor.holding", Text("Brake holds the weight"), MORE_TORQUE)


class _Gearmotor(Figures):
    """`rpm` is the speed that it is taken to have if the job gives none."""

    section = GEARMOTOR

    def __init__(self, cycle: GearmotorCycle, rpm: float = SLOW_RPM) -> None:
        self.cycle, self.keys, self.load, self.rpm = cycle, cycle.keys, cycle.load, rpm

    @figure("SF_rated", "", Text("Gearmotor's own service factor"))
    def rated_factor(self) -> Quantity:
        return given("gearmotor.rated_service_factor", self.keys.rated_service_factor)

    @figure("T_load", TORQUE, Text("Running torque at the motor"))
    def running_torque(self) -> Quantity:
        """A service factor is a margin over the motor's torque, so the load must be within that."""
        if self.load is None:
            return unknown(LOAD_KEY, "load.work_torque_nm")
        return load_torque(self.load, braking=False)

    @figure("P", "kW", Text("Motor power"))
    def power(self) -> Quantity:
        return given("gearmotor.power_kw", self.keys.power_kw)

    @figure("n", "rpm", Text("Motor speed"))
    def speed(self) -> Quantity:
        if self.keys.power_kw is None:
            return given(_SPEED_KEY, self.keys.motor_rpm)
        return given_or(_SPEED_KEY, self.keys.motor_rpm, self.rpm)

    @figure("T_rated", TORQUE, Text("Motor's rated torque"), friction.formula_source(1))
    def rated_torque(self) -> Quantity:
        return apply(shaft.motor_torque, self.power, self.speed)

    @figure("K_start", "%", Text("Mean starting torque over rated"))
    def start_percent(self) -> Quantity:
        return given_or("gearmotor.start_percent", self.keys.start_percent, START_PERCENT)

    @figure("T_start", TORQUE, Text("Motor's mean starting torque"))
    def starting_torque(self) -> Quantity:
        torque = self.rated_torque * self.start_percent / 100
        return torque.as_estimate() if self.keys.start_percent is None else torque

    @figure("T_start_needed", TORQUE, Text("Torque to reach speed in the running time"))
    def needed_starting_torque(self) -> Quantity:
        """Every start of a cycle must reach full speed within its running time."""
        if not self.cycle.is_given:
            return unknown(*_CYCLE_KEYS)
        figures = self._whole_inertia, self.speed, self.cycle.running_time / self.cycle.starts
        return apply(shaft.acceleration_torque, *figures) + self.running_torque

    @figure("C", "", Text("Inertia coefficient"), HEAT_TABLE)
    def inertia_coefficient(self) -> Quantity:
        return self._whole_inertia / self.cycle.motor_inertia

    @figure("CZ", "/h", Text("Motor heat, C × Z"), HEAT_TABLE)
    def heat(self) -> Quantity:
        """However rare the starts, one of them must fit in an hour's allowance."""
        if not self.cycle.is_given:
            return unknown(*_CYCLE_KEYS)
        return self.inertia_coefficient * larger(1, self.cycle.equivalent_starts)

    @figure("CZ_max", "/h", Text("Allowed C × Z"))
    def allowed_heat(self) -> Quantity:
        if not self.cycle.is_given:
            return unknown(*_CYCLE_KEYS)
        rows = self.cycle.catalog[MotorHeat].where(power_kw=self.keys.power_kw)
        row, is_past = severe_row(rows, "ed_percent", self.cycle.duty_percent.value)
        if row is None:
            return unknown()
        note = Text("row for {duty}% ED", duty=row.ed_percent)
        allowed = listed(row, "allowed_cz", f"{row.power_kw:g} kW", note)
        return allowed.needing(catalog_gap("gearmotor_heat")) if is_past else allowed

    @figure("T_hold", TORQUE, Text("Torque of the weight to hold"))
    def weight_torque(self) -> Quantity:
        return same(total(self.load.pulling_weights if self.load else ()))

    @figure("TB", TORQUE, Text("Brake dynamic torque"))
    def brake_torque(self) -> Quantity:
        if self.keys.brake is None:
            return unknown("gearmotor.brake", "gearmotor.brake_torque_nm")
        return given("gearmotor.brake_torque_nm", self.keys.brake_torque_nm)

    @figure("Tl", TORQUE, Text("Load torque"), friction.formula_source(5))
    def braked_load_torque(self) -> Quantity:
        return load_torque(self.load, braking=True)

    @figure("En", "J", Text("Braking work"), friction.formula_source(5))
    def braking_work(self) -> Quantity:
        """The page with this maker's formula is not available, so the clutch catalog's is used."""
        brake, load, speed = self.brake_torque, self.braked_load_torque, self.speed
        if self.keys.motor_rpm is None:
            speed = speed.needing(_SPEED_KEY)
        if not brake.is_known:
            # The most under a load that helps the brake, and the least under one that drives.
            work = apply(friction.kinetic_work, self._whole_inertia, speed)
            return work.needing(*load.missing, *(brake.missing if load.value < 0 else ()))
        if brake.value + load.value <= 0:  # It never stops, and fails to hold the weight.
            return unknown("gearmotor.brake_torque_nm")
        return apply(friction.braking_work, self._whole_inertia, speed, brake, load)

    @figure("E", "J/min", Text("Braking work a minute"), f"{GEARMOTORS}, table B10")
    def braking_heat(self) -> Quantity:
        """However rare the stops, one of them must fit in a minute's allowance."""
        return self.braking_work * larger(1, self.cycle.operations / 120)

    @figure("E0", "J/min", Text("Allowed braking work"))
    def allowed_braking_heat(self) -> Quantity:
        row = self.cycle.catalog[MotorBrake].named(self.keys.brake or "", "gearmotor.brake")
        return listed(row, "allowed_j_per_min", row.brake)

    def torque_checks(self) -> Iterator[Check]:
        yield from assigned(
            [_TORQUE.at_most(self.running_torque, self.rated_torque)], TABLE, Event.RUNNING
        )
        if self.cycle.starts_often:
            check = _START.at_most(self.needed_starting_torque, self.starting_torque)
            yield from assigned([check], TABLE, Event.START)

    def other_checks(self) -> Iterator[Check]:
        if self.cycle.starts_often:
            yield from assigned([_HEAT.at_most(self.heat, self.allowed_heat)], TABLE, Event.START)
        if self.keys.brake is not None:
            check = _BRAKE_WORK.at_most(self.braking_heat, self.allowed_braking_heat)
            yield from assigned([check], TABLE, Event.DWELL_STOP)
        if has_weight(self.load):
            check = _HOLDING.below(self.weight_torque, self.brake_torque)
            yield from assigned([check], TABLE, Event.POWER_CUT)

    @property
    def _whole_inertia(self) -> Quantity:
        return self.cycle.motor_inertia + self.cycle.load_inertia


def size_gearmotor(
    catalog: Catalog, keys: GearmotorKeys, duty: Duty, load: DrivenLoad | None
) -> Findings:
    if keys.brake is None:
        refuse_without(keys, TABLE, ["brake_torque_nm"], "gearmotor.brake")
    cycle, found = GearmotorCycle(keys, duty, catalog, load), load_findings(load)
    if not at_most_one(keys, TABLE, "load_class", "machine") and not cycle.is_given:
        text = Text("[gearmotor] needs a load_class, a machine, or run_s and rest_s.")
        raise InputError(text, TABLE)
    factor, motor = GearmotorFactor(cycle), _Gearmotor(cycle)
    found.figures += (*cycle.figures(), factor.makers, factor.needed)
    found.checks += assigned(
        [_FACTOR.at_most(factor.needed, motor.rated_factor)], TABLE, Event.RUNNING
    )
    found.checks += (*_at_either_supply(motor), *motor.other_checks())
    if keys.brake is not None:
        found.figures += (motor.braked_load_torque, motor.brake_torque)
    power = quantity(keys.power_kw, "kW") if keys.power_kw else ""
    motor_shaft = Shaft(Text("Motor shaft"), motor.speed, motor.running_torque)
    found.stages.insert(0, Stage(GEARMOTOR.title, power, motor_shaft))
    return found


def _at_either_supply(motor: _Gearmotor) -> Iterator[Check]:
    """Holds back what passes at 50 Hz but not at 60, if the job gives no speed."""
    fast = _Gearmotor(motor.cycle, FAST_RPM).torque_checks()
    for check, at_60_hz in zip(motor.torque_checks(), fast, strict=True):
        if at_60_hz.status == "fail" and check.demand and check.limit:
            doubted = check.kind.at_most(check.demand, check.limit.needing(_SPEED_KEY))
            yield from assigned([doubted], check.part, check.event)
        else:
            yield check

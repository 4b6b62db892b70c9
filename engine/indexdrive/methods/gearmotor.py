"""A gearmotor's torque, service factor, heat and brake. Rhytax catalog, tables B6 to B10."""

from __future__ import annotations

from indexdrive.catalog.look_up import severe_row
from indexdrive.catalog.store import Catalog
from indexdrive.checking import Owed
from indexdrive.core.errors import InputError
from indexdrive.core.glossary.sources import GEARMOTORS, WHOLE_TRAIN
from indexdrive.core.key_rules import at_most_one, given_keys, missing_table, need, refuse_unused
from indexdrive.core.text import Text
from indexdrive.formulas import friction, shaft
from indexdrive.formulas.algebra import larger
from indexdrive.methods.figures import rest_on
from indexdrive.methods.gearmotor_factor import add_service_factor
from indexdrive.methods.load_torque import LOAD_KEY, add_load_torque, has_load, weights
from indexdrive.parts.motion.keys import Duty
from indexdrive.parts.motor.rows import MotorBrake, MotorHeat
from indexdrive.standalone.cycle_keys import GearmotorKeys
from indexdrive.standalone.rows import Motor
from indexdrive.working import Working

# The catalog's motors have four poles: about this speed at 50 Hz, and never above that at 60 Hz.
SLOW_RPM, FAST_RPM = 1450.0, 1800.0
# Typical, as for the indexer's motor. The catalog prints no starting torque.
START_PERCENT = 200.0

_TABLE = "gearmotor"
_SPEED = "gearmotor.motor_rpm"
_STARTS, _HEAT = f"{GEARMOTORS}, table B8", f"{GEARMOTORS}, table B9"
_CYCLE_KEYS = ("run_s", "rest_s", "starts_per_cycle", "inchings_per_cycle", "brake")


def size_gearmotor(working: Working, catalog: Catalog, keys: GearmotorKeys, duty: Duty) -> None:
    if keys.brake is None:
        refuse_unused(keys, _TABLE, ["brake_torque_nm"], Text("no gearmotor.brake"))
    has_cycle = bool(given_keys(keys, _CYCLE_KEYS))
    if not at_most_one(keys, _TABLE, "load_class", "machine") and not has_cycle:
        raise InputError(Text("[gearmotor] needs a load_class, a machine, or run_s and rest_s."))
    # A job that does not give its starts is taken to start often.
    starts = has_cycle or duty.starts_per_hour != 0
    owed = _owed(working, keys, starts=starts)
    motor = _motor(catalog, need(keys, _TABLE, "power_kw")) if has_cycle else None
    if motor is None:
        for symbol in ("CZ", "CZ_max", "T_start_needed"):
            working.miss(symbol, "gearmotor.run_s", "gearmotor.rest_s")
        if has_load(working):
            _add_inertia_ratio(working, keys, catalog[Motor].get(keys.power_kw or 0))
    else:
        _add_cycle(working, keys, duty, motor)
        _add_heat_limit(working, catalog, motor)
    add_service_factor(working, catalog, keys, duty, motor)
    working.given("SF_rated", "gearmotor.rated_service_factor", keys.rated_service_factor)
    _add_motor_torque(working, keys)
    if starts:
        _add_start(working, keys)
    if keys.power_kw is not None and keys.motor_rpm is None:
        _doubt_speed(working, keys.power_kw)
    if hanging := weights(working):
        working.add_up("T_hold", hanging, WHOLE_TRAIN)
    if keys.brake is None:
        working.miss("TB", "gearmotor.brake", "gearmotor.brake_torque_nm")
    else:
        _add_brake(working, catalog, keys, keys.brake)
    working.settle(owed)


def _owed(working: Working, keys: GearmotorKeys, *, starts: bool) -> list[Owed]:
    owed = [
        Owed("gearmotor.service_factor", "running", "SF", "SF_rated"),
        Owed("gearmotor.motor_torque", "running", "T_load", "T_rated"),
    ]
    if starts:
        owed.append(Owed("gearmotor.start", "starting", "T_start_needed", "T_start"))
        owed.append(Owed("gearmotor.motor_heat", "starting", "CZ", "CZ_max"))
    if keys.brake is not None:
        owed.append(Owed("gearmotor.brake_work", "emergency stop", "E", "E0"))
    if weights(working):
        owed.append(Owed("gearmotor.holding", "emergency stop", "T_hold", "TB", strict=True))
    return owed


def _motor(catalog: Catalog, power_kw: float) -> Motor:
    motor = catalog[Motor].get(power_kw)
    if motor is None:
        raise InputError(
            Text(
                "gearmotor.power_kw must be one of {powers}, not {power}.",
                powers=[row.power_kw for row in catalog[Motor]],
                power=power_kw,
            )
        )
    return motor


def _add_motor_torque(working: Working, keys: GearmotorKeys) -> None:
    """A service factor is a margin over the motor's torque, so the load must be within that."""
    if has_load(working):
        add_load_torque(working, "T_load", WHOLE_TRAIN, braking=False)
    else:
        working.miss("T_load", LOAD_KEY, "load.work_torque_nm")
    working.given("P", "gearmotor.power_kw", keys.power_kw)
    if keys.power_kw is None and keys.motor_rpm is None:
        working.miss("n", _SPEED)
    else:
        working.given_or("n", _SPEED, keys.motor_rpm, SLOW_RPM)
    working.derive("T_rated", lambda P, n: shaft.motor_torque(P, n), friction.formula_source(1))


def _add_start(working: Working, keys: GearmotorKeys) -> None:
    """Every start of a cycle must reach full speed within its running time."""
    working.given_or("K_start", "gearmotor.start_percent", keys.start_percent, START_PERCENT)
    working.derive(
        "T_start",
        lambda T_rated, K_start: T_rated * K_start / 100,
        WHOLE_TRAIN,
        estimated=keys.start_percent is None,
    )
    if "ta" in working:
        working.derive("T_start_needed", _to_start, WHOLE_TRAIN)


def _to_start(JM: float, J: float, n: float, ta: float, nr: float, T_load: float) -> float:
    return shaft.acceleration_torque(JM + J, n, ta / nr) + T_load


def _doubt_speed(working: Working, power_kw: float) -> None:
    """Holds back what passes at 50 Hz but not at 60, as the job has not said which."""
    working.lack("n", _SPEED)
    fast_torque = shaft.motor_torque(power_kw, FAST_RPM)
    if working.or_zero("T_load") > fast_torque:
        working.lack("T_rated", _SPEED)
    if "T_start_needed" in working:
        JM, J, *rest = working.read("JM", "J", "ta", "nr", "T_load")
        if _to_start(JM, J, FAST_RPM, *rest) > fast_torque * working["K_start"] / 100:
            working.lack("T_start", _SPEED)


def _add_cycle(working: Working, keys: GearmotorKeys, duty: Duty, motor: Motor) -> None:
    if not has_load(working):
        raise missing_table("load", "gearmotor.run_s")
    working.given("ta", "gearmotor.run_s", need(keys, _TABLE, "run_s"))
    working.given("tb", "gearmotor.rest_s", need(keys, _TABLE, "rest_s"))
    working.given_or("nr", "gearmotor.starts_per_cycle", keys.starts_per_cycle, 1)
    working.given_or("ni", "gearmotor.inchings_per_cycle", keys.inchings_per_cycle, 0)
    working.derive("ED", lambda ta, tb: 100 * ta / (ta + tb), _HEAT)
    working.derive("Z", lambda ta, tb, nr, ni: 3600 / (ta + tb) * (nr + ni / 2), _HEAT)
    if keys.brake:  # Table B8 counts every braked stop as well as every start.
        working.derive("Z_all", lambda ta, tb, nr, ni: 3600 / (ta + tb) * (nr + ni) * 2, _STARTS)
    else:
        working.derive("Z_all", lambda ta, tb, nr, ni: 3600 / (ta + tb) * (nr + ni), _STARTS)
    if (duty.starts_per_hour or 0) > working["Z"]:  # The job's two counts disagree.
        working.given("Z", "duty.starts_per_hour", duty.starts_per_hour)
        counted = 2 if keys.brake else 1
        if counted * working["Z"] > working["Z_all"]:
            working.derive("Z_all", lambda Z, k: Z * k, _STARTS, k=counted)
    _add_inertia_ratio(working, keys, motor)
    working.derive("C", lambda JM, J: (JM + J) / JM, _HEAT)
    # However rare the starts, one of them must fit in an hour's allowance.
    working.derive("CZ", lambda C, Z: C * larger(1, Z), _HEAT)


def _add_inertia_ratio(working: Working, keys: GearmotorKeys, motor: Motor | None) -> None:
    field = "braked_inertia_kgm2" if keys.brake else "inertia_kgm2"
    key, name = "gearmotor.motor_inertia_kgm2", f"{motor.power_kw:g} kW" if motor else ""
    working.given_or_listed("JM", key, keys.motor_inertia_kgm2, name, motor, field)
    working.derive("inertia_ratio", lambda J, JM: J / JM, _STARTS)


def _add_heat_limit(working: Working, catalog: Catalog, motor: Motor) -> None:
    rows = catalog[MotorHeat].where(power_kw=motor.power_kw)
    row, is_stand_in = severe_row(rows, "ed_percent", working["ED"])
    if row is None:
        working.miss("CZ_max")
        return
    note = Text("row for {duty}% ED", duty=row.ed_percent)
    working.listed("CZ_max", f"{motor.power_kw:g} kW", row, "allowed_cz", note)
    if is_stand_in:
        working.lack("CZ_max", "catalog gearmotor_heat")


def _add_brake(working: Working, catalog: Catalog, keys: GearmotorKeys, name: str) -> None:
    """The page with this maker's formula is not available, so the clutch catalog's is used."""
    source = friction.formula_source(5)
    brake = catalog[MotorBrake].named(name, "gearmotor.brake")
    working.listed("E0", brake.brake, brake, "allowed_j_per_min")
    add_load_torque(working, "Tl", source, braking=True)
    working.given("TB", "gearmotor.brake_torque_nm", keys.brake_torque_nm)
    if keys.brake_torque_nm is None:
        # The most under a load that helps the brake, and the least under one that drives.
        working.derive("En", friction.kinetic_work, source, inertia=("JM", "J"), rpm="n")
        rest_on(working, "En", "Tl", *(["TB"] if working["Tl"] < 0 else []))
    elif keys.brake_torque_nm + working["Tl"] > 0:
        working.apply(friction.braking_work, inertia=("JM", "J"), rpm="n", td="TB")
    else:  # It never stops, and fails to hold the weight.
        working.miss("En", "gearmotor.brake_torque_nm")
    # However rare the stops, one of them must fit in a minute's allowance.
    working.derive("E", lambda En, Z_all: En * larger(1, Z_all / 120), f"{GEARMOTORS}, table B10")

"""The static torque that a clutch or brake must have, whichever it is. Formulas 1 to 3 and 1-2."""

from __future__ import annotations

from collections.abc import Callable

from indexdrive.catalog.store import Catalog
from indexdrive.checking import Owed
from indexdrive.core.errors import InputError
from indexdrive.core.glossary.sources import WHOLE_TRAIN
from indexdrive.core.key_rules import (
    at_most_one,
    exactly_one,
    given_keys,
    missing_table,
    need,
    refuse_unused,
)
from indexdrive.core.text import Text
from indexdrive.formulas import friction, shaft
from indexdrive.formulas.algebra import larger, smaller
from indexdrive.formulas.friction import formula_source
from indexdrive.methods.load_torque import add_load_torque, has_load, weights
from indexdrive.standalone.friction.keys import FrictionKeys, ShaftKeys
from indexdrive.standalone.rows import SafetyFactor
from indexdrive.working import Working

TORQUE_KEYS = ("torque_nm", "power_kw", "power_hp", "power_ps", "force_n")
_FACTOR_KEYS = ("safety_factor", "machine")
_DRIVER_KEYS = ("driver_inertia_kgm2", "driver_torque_nm")
_FROM_POWER: dict[str, Callable[[float, float], float]] = {
    "power_kw": lambda P, n: shaft.motor_torque(P, n, "kw"),
    "power_hp": lambda P, n: shaft.motor_torque(P, n, "hp"),
    "power_ps": lambda P, n: shaft.motor_torque(P, n, "ps"),
}


def states_torque(keys: ShaftKeys) -> bool:
    return bool(given_keys(keys, TORQUE_KEYS))


def states_power(keys: ShaftKeys) -> bool:
    return bool(given_keys(keys, list(_FROM_POWER)))


def holds_a_weight(working: Working, part: str, keys: ShaftKeys) -> bool:
    return part == "brake" and (bool(weights(working)) or (keys.load_torque_nm or 0) < 0)


def add_demand(sheet: Working, catalog: Catalog, part: str, keys: FrictionKeys) -> None:
    add_shaft(sheet, part, keys)
    sheet.given_or("ni", f"{part}.slip_rpm", keys.slip_rpm, keys.rpm)
    for key in given_keys(keys, ["time_s", *_DRIVER_KEYS]):
        if not has_load(sheet):
            raise missing_table("load", f"{part}.{key}")
    if part == "brake":
        refuse_unused(keys, part, _DRIVER_KEYS, "[brake]")
        _add_brake_torques(sheet, catalog, keys)
    else:
        refuse_unused(keys, part, ["braking_percent"], "[clutch]")
        _add_clutch_torque(sheet, catalog, keys)


def add_shaft(working: Working, table: str, keys: ShaftKeys) -> None:
    """Speed n, the load's torques, and the torque T."""
    working.given("n", f"{table}.rpm", keys.rpm)
    _add_load_torques(working, table, keys)

    key = at_most_one(keys, table, *TORQUE_KEYS)
    if key == "force_n":
        force, speed = need(keys, table, key), need(keys, table, "speed_m_min")
        efficiency = need(keys, table, "efficiency_percent") / 100
        working.apply(friction.torque_from_force, force=force, speed=speed, efficiency=efficiency)
        return
    context = Text("no {table}.force_n", table=table)
    refuse_unused(keys, table, ["speed_m_min", "efficiency_percent"], context)
    if key in _FROM_POWER:
        working.derive("T", _FROM_POWER[key], formula_source(1), P=need(keys, table, key))
    else:
        working.given("T", f"{table}.torque_nm", keys.torque_nm)


def _add_load_torques(working: Working, table: str, keys: ShaftKeys) -> None:
    """Tl while it engages or brakes, and T_run, which a clutch carries afterwards.

    A given Tl may leave out work that begins later. It cannot take a weight away.
    """
    source, braking, given = formula_source(4), table == "brake", keys.load_torque_nm
    key = f"{table}.load_torque_nm"
    if given is None:
        add_load_torque(working, "Tl", source, braking=braking)
    elif given < 0 and not braking:
        raise InputError(Text("{table}.load_torque_nm must be 0 or more.", table=table))
    elif weights(working):
        working.given("Tl_given", key, given)
        add_load_torque(working, "Tl_own", source, braking=braking)
        if braking:
            working.derive("Tl", lambda Tl_given, Tl_own: smaller(Tl_given, Tl_own), WHOLE_TRAIN)
        else:
            working.derive("Tl", lambda Tl_given, Tl_own: larger(Tl_given, Tl_own), WHOLE_TRAIN)
    else:
        working.given("Tl", key, given)
    if braking:
        return
    if given is not None and has_load(working):
        add_load_torque(working, "Tl_own", source, braking=False)
        working.derive("T_run", lambda Tl, Tl_own: larger(Tl, Tl_own), WHOLE_TRAIN)
    else:
        working.add_up("T_run", ["Tl"], WHOLE_TRAIN)


def check_prime_mover(working: Working, table: str, keys: ShaftKeys) -> None:
    """No unit mends a motor that stalls, so this is settled apart from the candidates."""
    if not states_power(keys):
        return
    if not has_load(working) and keys.load_torque_nm is None:
        working.lack("T_run", f"{table}.load_torque_nm")
    working.settle([Owed(f"{table}.motor_torque", "running", "T_run", "T")])


def add_safety_factor(working: Working, catalog: Catalog, table: str, keys: ShaftKeys) -> None:
    """1 stands in for a factor that the job does not give."""
    at_most_one(keys, table, *_FACTOR_KEYS)
    if keys.machine is None:
        refuse_unused(keys, table, ["prime_mover"], Text("no {table}.machine", table=table))
        working.given_or("Kt", f"{table}.safety_factor", keys.safety_factor, 1.0)
        if keys.safety_factor is None:
            working.lack("Kt", f"{table}.safety_factor")
        return
    row = catalog[SafetyFactor].named(keys.machine, f"{table}.machine")
    by_motor = working.setting(f"{table}.prime_mover", keys.prime_mover, "motor") == "motor"
    working.listed("Kt", keys.machine, row, "motor" if by_motor else "engine_high")
    if not by_motor:
        working.warnings.append(
            Text("Kt for an engine needs a flexible coupling between it and the clutch.")
        )


def _add_clutch_torque(sheet: Working, catalog: Catalog, keys: FrictionKeys) -> None:
    source = formula_source(3)
    if states_torque(keys):
        exactly_one(keys, "clutch", *_FACTOR_KEYS)
        add_safety_factor(sheet, catalog, "clutch", keys)
        sheet.derive("Tc", lambda Kt, T, T_run: Kt * larger(T, T_run), source)
    elif sheet["T_run"] > 0 and not keys.is_meant_to_slip:
        add_safety_factor(sheet, catalog, "clutch", keys)
        sheet.derive("Tc", lambda Kt, T_run: Kt * T_run, source)
    else:
        refuse_unused(keys, "clutch", _FACTOR_KEYS, Text("no torque or power"))
        sheet.miss("Tc", "clutch.torque_nm", "clutch.safety_factor")


def _add_brake_torques(sheet: Working, catalog: Catalog, keys: FrictionKeys) -> None:
    holds, is_by_ratio = holds_a_weight(sheet, "brake", keys), keys.braking_percent is not None
    if not states_torque(keys):
        unused = ["braking_percent", *(() if holds else _FACTOR_KEYS)]
        refuse_unused(keys, "brake", unused, Text("no torque or power"))
    elif not (holds and is_by_ratio):
        exactly_one(keys, "brake", *_FACTOR_KEYS, "braking_percent")
    if holds or (states_torque(keys) and not is_by_ratio):
        add_safety_factor(sheet, catalog, "brake", keys)
    if is_by_ratio:
        sheet.derive("Tc", lambda T, K: T * K / 100, formula_source("1-2"), K=keys.braking_percent)
    elif states_torque(keys):
        sheet.derive("Tc", lambda Kt, T: Kt * T, formula_source(3))
    if holds:
        # Friction and work get no credit: neither can be relied on at rest.
        if hanging := weights(sheet):
            sheet.derive("T_hold", lambda W, Tl: larger(W, -Tl), WHOLE_TRAIN, W=hanging)
        else:
            sheet.derive("T_hold", lambda Tl: -Tl, WHOLE_TRAIN)
        sheet.derive("Tc_hold", lambda Kt, T_hold: Kt * T_hold, formula_source(3))

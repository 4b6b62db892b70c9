"""A tooth clutch, which engages at rest. Formulas 1-4 and 1-5."""

from __future__ import annotations

from indexdrive.catalog.store import Catalog
from indexdrive.checking import Owed
from indexdrive.choosing.candidates import Candidate, choose
from indexdrive.core.key_rules import exactly_one, missing_table
from indexdrive.core.text import Text
from indexdrive.formulas import friction
from indexdrive.formulas.algebra import larger
from indexdrive.formulas.friction import formula_source
from indexdrive.methods.friction import demand
from indexdrive.methods.friction.proven import choose_proven
from indexdrive.methods.friction.ratings import add_rating, add_rating_at_speed, units_to_try
from indexdrive.methods.load_torque import has_load
from indexdrive.standalone.friction.keys import ToothClutchKeys
from indexdrive.standalone.rows import FrictionUnit
from indexdrive.working import Working

_TABLE = "tooth_clutch"
_TORQUE = Owed("tooth_clutch.torque", "running", "Te", "Ts")
_OWED = (_TORQUE, Owed("tooth_clutch.speed", "running", "n", "n_max"))


def size_tooth_clutch(working: Working, catalog: Catalog, keys: ToothClutchKeys) -> None:
    exactly_one(keys, _TABLE, *demand.TORQUE_KEYS)
    demand.add_shaft(working, _TABLE, keys)
    _add_transmitted_torque(working, keys)
    demand.add_safety_factor(working, catalog, _TABLE, keys)
    candidates = [
        Candidate(unit.model, unit, _try_unit(working, catalog, keys, unit))
        for unit in units_to_try(catalog, _TABLE, keys)
    ]
    chosen: Candidate[FrictionUnit] | None
    if keys.model is None:
        chosen = choose_proven(working, _TABLE, candidates, [_TORQUE.id])
    else:
        chosen = choose(working, _TABLE, candidates, pinned=True)
    if chosen is None:
        working.adopt(_try_unit(working, catalog, keys, None))
    elif chosen.passes:
        working.order[_TABLE] = chosen.model
    demand.check_prime_mover(working, _TABLE, keys)


def _add_transmitted_torque(working: Working, keys: ToothClutchKeys) -> None:
    """It engages at rest, so the motor always starts the load through its teeth."""
    source, key = formula_source("1-4"), f"{_TABLE}.breakdown_percent"
    if keys.motor_inertia_kgm2 is not None and not has_load(working):
        raise missing_table("load", f"{_TABLE}.motor_inertia_kgm2")
    if not (demand.states_power(keys) or has_load(working) or keys.breakdown_percent):
        # A bare torque is the one to transmit, as in the example of formula 1-5.
        working.derive("TN", lambda T, T_run: larger(T, T_run), source)
        return
    working.given_or("K_max", key, keys.breakdown_percent, 100.0)
    if keys.breakdown_percent is None:
        working.lack("K_max", key)
    working.derive("Tmax", lambda T, K_max: T * K_max / 100, source)
    if keys.motor_inertia_kgm2 is None:
        note = Text("all of it, for want of {key}", key=f"{_TABLE}.motor_inertia_kgm2")
        working.derive("TN", lambda Tmax, T_run: larger(Tmax, T_run), source, note=note)
        return
    working.given("JM", f"{_TABLE}.motor_inertia_kgm2", keys.motor_inertia_kgm2)
    working.derive(
        "TN",
        lambda Tmax, JM, J, Tl, T_run: larger(friction.tooth_clutch_torque(Tmax, JM, J, Tl), T_run),
        source,
    )


def _try_unit(
    working: Working, catalog: Catalog, keys: ToothClutchKeys, unit: FrictionUnit | None
) -> Working:
    trial = working.branch()
    add_rating_at_speed(trial, catalog, "KR", _TABLE, keys, "derating_percent", unit, keys.rpm)
    if "KR" not in trial:
        trial.given_or("KR", f"{_TABLE}.derating_percent", None, 100.0)
        trial.lack("KR", f"{_TABLE}.derating_percent")
    trial.derive("Te", lambda TN, Kt, KR: TN * Kt * 100 / KR, formula_source("1-5"))
    add_rating(trial, "Ts", _TABLE, keys, "static_nm", unit)
    add_rating(trial, "n_max", _TABLE, keys, "max_rpm", unit)
    trial.settle(_OWED)
    return trial

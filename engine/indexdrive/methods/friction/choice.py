"""Choosing a friction clutch, a brake, or a pair of the same size on one shaft."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import replace
from itertools import product

from indexdrive.catalog.store import Catalog
from indexdrive.choosing.candidates import Candidate, choose
from indexdrive.core.errors import InputError
from indexdrive.core.text import Text
from indexdrive.formulas.friction import formula_source
from indexdrive.methods.friction import demand, operation, wear
from indexdrive.methods.friction.owed import deciding_checks, owed_checks
from indexdrive.methods.friction.proven import choose_proven
from indexdrive.methods.friction.ratings import add_rating, add_rating_at_speed, units_to_try
from indexdrive.methods.load_torque import LOAD_KEY, has_load, weights
from indexdrive.standalone.friction.keys import FrictionKeys
from indexdrive.standalone.rows import FrictionUnit
from indexdrive.working import Working

Tables = Mapping[str, FrictionKeys]  # clutch, brake or both
Units = Mapping[str, FrictionUnit]  # by table

_RATINGS = {
    "Ts": "static_nm",
    "ta": "pull_in_s",
    "tp": "rise_s",
    "Cs": "heat_stopped_w",
    "ET": "total_work_j",
    "n_max": "max_rpm",
}


def size_friction(working: Working, catalog: Catalog, tables: Tables) -> None:
    if len({keys.rpm for keys in tables.values()}) > 1:
        raise InputError(Text("clutch.rpm and brake.rpm must be equal: they share one shaft."))
    choices = {part: units_to_try(catalog, part, keys) for part, keys in tables.items()}
    named = {part: units[0] for part, units in choices.items() if tables[part].model is not None}
    candidates = [
        _try_units(working, catalog, tables, dict(zip(tables, units, strict=True)))
        for units in product(*choices.values())
        if named or len({unit.size for unit in units}) == 1
    ]
    _warn_of_weights(working, tables)
    chosen: Candidate[Units] | None
    if len(named) == len(tables):
        chosen = choose(working, "_".join(tables), candidates, pinned=True)
    else:
        chosen = _choose(working, catalog, tables, candidates)
    if chosen is None:
        # With no unit's ratings, the checks still say what a unit must have.
        working.adopt(_try_units(working, catalog, tables, named).trial)
    elif chosen.passes:
        working.order |= {part: unit.model for part, unit in chosen.item.items()}
    if "clutch" in tables:
        sheet = working.branch()
        demand.add_shaft(sheet, "clutch", tables["clutch"])
        demand.check_prime_mover(sheet, "clutch", tables["clutch"])
        _adopt(working, "clutch", sheet)


def _choose(
    working: Working, catalog: Catalog, tables: Tables, candidates: list[Candidate[Units]]
) -> Candidate[Units] | None:
    name, deciding = "_".join(tables), []
    for part, keys in tables.items():
        deciding += deciding_checks(_demand(working, catalog, part, keys), part, keys)
    if not any(keys.life_operations for keys in tables.values()):
        return choose_proven(working, name, candidates, deciding)
    # A larger unit can take more work, but its own inertia makes more. So life has a peak.
    candidates.sort(key=_life, reverse=True)
    shorter = Text("passes too, but wears out sooner")
    return choose_proven(working, name, candidates, deciding, shorter)


def _life(candidate: Candidate[Units]) -> float:
    lives = (candidate.trial.values.get(f"{part}.L") for part in candidate.item)
    return min(life.value if life else -math.inf for life in lives)


def _warn_of_weights(working: Working, tables: Tables) -> None:
    if "brake" in tables and demand.holds_a_weight(working, "brake", tables["brake"]):
        working.warnings.append(
            Text("A brake that current applies lets the weight fall when the power fails.")
        )
    elif weights(working):
        working.warnings.append(
            Text("The job has no [brake], so nothing holds the weight once the clutch lets go.")
        )


def _try_units(
    working: Working, catalog: Catalog, tables: Tables, units: Units
) -> Candidate[Units]:
    trial = working.branch()
    _add_total_inertia(trial, tables, units)
    sheets = {part: _demand(trial, catalog, part, keys) for part, keys in tables.items()}
    for part, sheet in sheets.items():
        keys = tables[part]
        _add_ratings(sheet, catalog, part, keys, units.get(part))
        if keys.driver_inertia_kgm2 is not None and keys.driver_torque_nm is None:
            _doubt_coasting(sheet, part, keys)
        _work(sheet, part, keys)
        _adopt(trial, part, sheet)
    return Candidate(" + ".join(unit.model for unit in units.values()), units, trial)


def _adopt(working: Working, part: str, sheet: Working) -> None:
    """What is unknown takes the part's name too, or a brake's keys would replace a clutch's."""
    names = {s: f"{part}.{s}" for s in sheet.unknown if s not in working.unknown}
    sheet.unknown = {new: sheet.unknown[old] for old, new in names.items()}
    sheet.checks = [
        check._replace(symbols=tuple(names.get(each, each) for each in check.symbols))
        for check in sheet.checks
    ]
    working.adopt_as(f"{part}.", sheet)


def _demand(working: Working, catalog: Catalog, part: str, keys: FrictionKeys) -> Working:
    sheet = working.branch()
    demand.add_demand(sheet, catalog, part, keys)
    return sheet


def _work(sheet: Working, part: str, keys: FrictionKeys) -> Working:
    owed = owed_checks(sheet, part, keys)
    operation.add_operation(sheet, part, keys)
    wear.add_heat(sheet, part, keys)
    wear.add_operation_heat(sheet, part, keys)
    wear.add_life(sheet, part, keys)
    sheet.settle(owed)
    return sheet


def _doubt_coasting(sheet: Working, part: str, keys: FrictionKeys) -> None:
    """Holds back what passes only if the driver coasts, as the job has not said that it does."""
    coasting = _work(sheet.branch(), part, keys).checks
    steady = _work(sheet.branch(), part, replace(keys, driver_inertia_kgm2=None)).checks
    for mild, severe in zip(coasting, steady, strict=True):
        if mild.status == "pass" and severe.status != "pass":
            sheet.rule(mild.id, "not checked", Text("give {keys}", keys="clutch.driver_torque_nm"))


def _add_total_inertia(trial: Working, tables: Tables, units: Units) -> None:
    if not has_load(trial):
        trial.miss("J_total", LOAD_KEY)
        return
    for part, keys in tables.items():
        add_rating(trial, f"J_{part}", part, keys, "inertia_kgm2", units.get(part))
        if f"J_{part}" not in trial:
            trial.given_or_lacking(f"J_{part}", f"{part}.inertia_kgm2", None)
    trial.add_up("J_total", ["J", *(f"J_{part}" for part in tables)], formula_source("2-9"))


def _add_ratings(
    sheet: Working, catalog: Catalog, part: str, keys: FrictionKeys, unit: FrictionUnit | None
) -> None:
    for symbol, key in _RATINGS.items():
        add_rating(sheet, symbol, part, keys, key, unit)
    # Torque falls with speed and cooling rises with it, so the severe rows lie on opposite sides.
    add_rating_at_speed(sheet, catalog, "Td", part, keys, "dynamic_nm", unit, sheet["ni"])
    add_rating_at_speed(
        sheet, catalog, "Cm", part, keys, "heat_running_w", unit, keys.rpm, below=True
    )

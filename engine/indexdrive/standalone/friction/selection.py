"""Choosing a friction clutch, a brake, or a pair of the same size on one shaft."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import product

from indexdrive.catalog.store import Catalog
from indexdrive.core.candidates import Candidate, best, reasons
from indexdrive.core.checks import Check
from indexdrive.core.errors import InputError
from indexdrive.core.figures import Figures, symbol
from indexdrive.core.findings import Findings, OrderLine, Stage
from indexdrive.core.glossary.words import PARTS
from indexdrive.core.quantity import INERTIA, Quantity, total, unknown
from indexdrive.core.text import Text
from indexdrive.formulas.friction import formula_source
from indexdrive.parts.load.load import DrivenLoad
from indexdrive.standalone.friction.checks import MOTOR_CARRIES_LOAD, checks_of, deciding_checks
from indexdrive.standalone.friction.keys import FrictionKeys
from indexdrive.standalone.friction.operation import Operation
from indexdrive.standalone.friction.proven import choose_proven
from indexdrive.standalone.friction.ratings import RatedUnit, units_to_try
from indexdrive.standalone.friction.shaft import FrictionShaft
from indexdrive.standalone.friction.wear import Wear
from indexdrive.standalone.load_torque import LOAD_KEY, has_weight, load_findings
from indexdrive.standalone.rows import FrictionUnit

_OWN_INERTIAS = {
    "clutch": symbol("J_clutch", INERTIA, Text("Clutch's own inertia")),
    "brake": symbol("J_brake", INERTIA, Text("Brake's own inertia")),
}
_TOTAL_INERTIA = symbol(
    "J_total", INERTIA, Text("Inertia with the units' own"), formula_source("2-9")
)


class _Units(Figures):
    """The units that are tried together on the shaft. `rows` are by table."""

    section = DrivenLoad.section

    def __init__(self, shafts: Sequence[FrictionShaft], rows: Mapping[str, FrictionUnit]) -> None:
        self.rows = rows
        inertia = self.named(_TOTAL_INERTIA, self._total_inertia(shafts))
        self.wears = [Wear(Operation(s, s.keys, rows.get(s.table), inertia)) for s in shafts]

    def candidate(self) -> Candidate[_Units]:
        checks = [check for wear in self.wears for check in _checks(wear)]
        return Candidate(" + ".join(row.model for row in self.rows.values()), self, checks)

    def life(self) -> float:
        return min(wear.life.value if wear.life.is_known else -math.inf for wear in self.wears)

    def _total_inertia(self, shafts: Sequence[FrictionShaft]) -> Quantity:
        if (load := shafts[0].load) is None:
            return unknown(LOAD_KEY)
        own = (
            self.named(
                _OWN_INERTIAS[shaft.table],
                RatedUnit(shaft, self.rows.get(shaft.table))
                .rating("inertia_kgm2")
                .or_placeholder(),
            )
            for shaft in shafts
        )
        return total((load.inertia, *own))


def size_friction(
    catalog: Catalog, tables: Mapping[str, FrictionKeys], load: DrivenLoad | None
) -> Findings:
    """`tables` are the job's [clutch], its [brake], or both."""
    if len({keys.rpm for keys in tables.values()}) > 1:
        text = Text("clutch.rpm and brake.rpm must be equal: they share one shaft.")
        raise InputError(text, "clutch.rpm", "brake.rpm")
    rows = {table: units_to_try(catalog, table, keys) for table, keys in tables.items()}
    named = {table: rows[table][0] for table, keys in tables.items() if keys.model is not None}
    shafts = [FrictionShaft(table, keys, catalog, load) for table, keys in tables.items()]
    found = load_findings(load)
    for shaft in shafts:
        found.figures += shaft.all_figures
        found.defaults |= shaft.defaults()
    candidates = [
        _Units(shafts, dict(zip(tables, units, strict=True))).candidate()
        for units in product(*rows.values())
        if named or len({unit.size for unit in units}) == 1
    ]
    found.warnings += _weight_warnings(shafts)
    chosen, why = _choose(shafts, candidates, is_named=len(named) == len(tables))
    found.add(why)
    if chosen is not None and chosen.passes:
        found.order += (OrderLine(table, row.model) for table, row in chosen.item.rows.items())
    shown = chosen or _Units(shafts, named).candidate()
    found.checks += shown.checks
    for wear in shown.item.wears:
        found.figures += (*wear.unit.figures(), *wear.figures())
    if not shafts[0].is_brake:
        found.checks += shafts[0].prime_mover_checks(MOTOR_CARRIES_LOAD)
    models = {table: row.model for table, row in shown.item.rows.items()}
    found.stages[:0] = shafts[0].stage(), *(Stage(PARTS[t], models.get(t, "")) for t in tables)
    return found


def _choose(
    shafts: Sequence[FrictionShaft], candidates: list[Candidate[_Units]], *, is_named: bool
) -> tuple[Candidate[_Units] | None, Findings]:
    tables = [shaft.table for shaft in shafts]
    if is_named:
        return best(candidates), reasons(
            "_".join(tables), best(candidates), candidates, is_named=True
        )
    deciding = [kind for shaft in shafts for kind in deciding_checks(shaft)]
    if not any(shaft.keys.life_operations for shaft in shafts):
        return choose_proven(tables, candidates, deciding)
    # A larger unit can take more work, but its own inertia makes more. So life has a peak.
    candidates.sort(key=lambda candidate: candidate.item.life(), reverse=True)
    return choose_proven(tables, candidates, deciding, Text("passes too, but wears out sooner"))


def _checks(wear: Wear) -> list[Check]:
    """Holds back what passes only if the driver coasts, unless the job says that it does."""
    checks, unit = checks_of(wear), wear.unit
    if not unit.driver_slows or unit.keys.driver_torque_nm is not None:
        return checks
    steady_keys = replace(unit.keys, driver_inertia_kgm2=None)
    steady = checks_of(Wear(Operation(unit.shaft, steady_keys, unit.row, unit.total_inertia)))
    pairs = zip(checks, steady, strict=True)
    return checks_of(wear, [a.kind for a, b in pairs if a.status == "pass" and b.status != "pass"])


def _weight_warnings(shafts: Sequence[FrictionShaft]) -> Iterator[Text]:
    if any(shaft.holds_weight for shaft in shafts):
        yield Text("A brake that current applies lets the weight fall when the power fails.")
    elif has_weight(shafts[0].load):
        yield Text("The job has no [brake], so nothing holds the weight once the clutch lets go.")

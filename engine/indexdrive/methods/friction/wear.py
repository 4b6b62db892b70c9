"""Heat and life over many operations. Formulas 17, 18, 4-2 and 4-3."""

from __future__ import annotations

from indexdrive.checking import within
from indexdrive.core.glossary.sources import WHOLE_TRAIN
from indexdrive.core.text import Text
from indexdrive.formulas import friction
from indexdrive.formulas.friction import formula_source
from indexdrive.methods.figures import is_firm, lacking
from indexdrive.standalone.friction.keys import FrictionKeys
from indexdrive.working import Working


def add_heat(working: Working, part: str, keys: FrictionKeys) -> None:
    working.given("N", f"{part}.operations_per_min", keys.operations_per_min)
    working.given("A", f"{part}.running_percent", keys.running_percent)
    working.derive("Wl", lambda E, N: E * N / 60, formula_source("3-2"))
    _add_least_running(working)
    _add_dissipation(working, keys.running_percent)
    if not keys.is_meant_to_slip and keys.driver_inertia_kgm2 is None:
        note = Text("work grows in step with inertia")
        source = formula_source("4-3")
        working.derive("J_allowed", lambda J_total, Cd, Wl: J_total * Cd / Wl, source, note=note)


def add_operation_heat(working: Working, part: str, keys: FrictionKeys) -> None:
    """A mean over a long rest says nothing of how hot one operation gets.

    The catalog's rarest example is once a minute, so a minute's cooling is all that it vouches for.
    """
    key = f"{part}.heat_per_operation_j"
    is_beyond = "Cd" in working and not within(working.or_zero("E"), 60 * working["Cd"])
    if keys.heat_per_operation_j is not None or is_beyond:
        working.given("E_max", key, keys.heat_per_operation_j)
    else:
        note = Text("what it sheds in a minute")
        working.derive("E_max", lambda Cd: 60 * Cd, WHOLE_TRAIN, note=note, estimated=True)


def add_life(working: Working, part: str, keys: FrictionKeys) -> None:
    working.given("L_needed", f"{part}.life_operations", keys.life_operations)
    if keys.life_operations is not None or ("ET" in working and "E" in working):
        working.given_or("Kl", f"{part}.life_factor", keys.life_factor, 1.5)
        working.apply(friction.life)


def _add_dissipation(working: Working, share: float | None) -> None:
    source = formula_source(17)
    if share == 100:
        working.add_up("Cd", ["Cm"], formula_source("4-3"))
    elif share == 0:
        working.add_up("Cd", ["Cs"], source)
    else:
        working.derive("Cd", lambda Cs, Cm, A: friction.mean_dissipation(Cs, Cm, A / 100), source)
    if is_firm(working, "Cd"):
        return
    if "Cs" in working and ("Wl" not in working or working["Wl"] <= working["Cs"]):
        working.derive("Cd", lambda Cs: Cs, source, note=Text("as if it never turned"))
    elif "Cd" not in working and "Cm" in working:
        # The most that it could shed: enough to fail a unit, but not to pass one.
        keys = lacking(working, "Cd")
        working.derive("Cd", lambda Cm: Cm, source, note=Text("as if it never rested"))
        for key in keys:
            working.lack("Cd", key)


def _add_least_running(working: Working) -> None:
    if not ("Wl" in working and "Cs" in working and is_firm(working, "Cm")):
        return
    source = formula_source("4-2")
    if friction.least_running_share(*working.read("Wl", "Cs", "Cm")) <= 1:
        working.derive(
            "A_min", lambda Wl, Cs, Cm: 100 * friction.least_running_share(Wl, Cs, Cm), source
        )
        working.derive("tm_min", lambda A_min, N: A_min / 100 * 60 / N, source)

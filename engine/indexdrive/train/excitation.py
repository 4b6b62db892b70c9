"""How fast the coils respond, and the circuits that speed them up. 1-6-2 and 1-6-7."""

from __future__ import annotations

from indexdrive.catalog.store import Catalog
from indexdrive.core.glossary.sources import REDUCERS
from indexdrive.core.key_rules import refuse_unused
from indexdrive.core.text import Text
from indexdrive.parts.clutch_brake.rows import Circuit, ClutchBrake, ResponseTime
from indexdrive.parts.reducer.keys import Excitation, ReducerKeys
from indexdrive.train.chain import Chain
from indexdrive.working import Working

TABLE_VOLTS = 72.0  # table 6-2 holds at three times the rated 24 V
RESISTOR_MARGIN = 4  # K of formula 6-3, the top of its 3 to 4
CAPACITOR_STARTS = 15  # a minute; it cannot recharge for so many


def add_response(working: Working, chain: Chain, unit: ClutchBrake | None) -> None:
    keys, catalog = chain.reducer, chain.catalog
    size = unit.size if unit else ""
    excitation: Excitation = working.setting("reducer.excitation", keys.excitation, "normal")
    if excitation == "normal":
        refuse_unused(keys, "reducer", ["supply_v"], 'excitation = "normal"')
    else:
        working.given_or("Vs", "reducer.supply_v", keys.supply_v, TABLE_VOLTS)
    # A series resistor alone has no table. It is at least as quick as normal excitation.
    table = "normal" if excitation in ("normal", "resistor") else "over"
    if chain.has_clutch:
        working.listed("t12_start", size, catalog[ResponseTime].get(size, "clutch", table), "t12_s")
    if chain.brake == "reducer":
        brake = catalog[ResponseTime].get(size, "brake", table)
        working.listed("t12_stop", size, brake, "t12_s")
        working.listed("t1_stop", size, brake, "t1_s")
        # For an emergency stop the danger is a brake that is quicker than the table says.
        if is_quicker_than_listed(keys):
            quickest = catalog[ResponseTime].get(size, "brake", "over")
            working.listed("t12_over", size, quickest, "t12_s")
            working.derive(
                "t12_emergency",
                lambda t12_over, Vs: t12_over * TABLE_VOLTS / Vs,
                f"{REDUCERS}, table 6-2",
                estimated=True,
            )
    if excitation in ("resistor", "capacitor") and unit is not None:
        _add_circuit(working, catalog, unit, with_capacitor=excitation == "capacitor")


def is_quicker_than_listed(keys: ReducerKeys) -> bool:
    return keys.excitation == "resistor" or (keys.supply_v or 0) > TABLE_VOLTS


def _add_circuit(
    working: Working, catalog: Catalog, unit: ClutchBrake, *, with_capacitor: bool
) -> None:
    if not catalog[Circuit].where(size=unit.size):
        note = Text("a series resistor is not practical for size {size}", size=unit.unit_size)
        working.rule("reducer.excitation", "fail", note)
        return
    row = catalog[Circuit].get(unit.size, working["Vs"])
    if row is not None:
        working.listed("Rs", unit.size, row, "resistor_ohm")
        working.listed("W_Rs", unit.size, row, "resistor_w")
    else:
        working.warnings += unit.notes(unit.size, "current_a")
        volts, source = unit.voltage_v, f"{REDUCERS}, 6-"
        working.derive(
            "Rs", lambda Vs, E, Ic: (Vs - E) / Ic, source + "2", E=volts, Ic=unit.current_a
        )
        working.derive(
            "W_Rs",
            lambda Vs, E, W, K: (Vs / E - 1) * W * K,
            source + "3",
            E=volts,
            W=unit.coil_w,
            K=RESISTOR_MARGIN,
        )
    if not with_capacitor:
        working.rule("reducer.excitation", "pass", Text("catalog figure"))
        return
    if row is not None:
        working.listed("C_over", unit.size, row, "capacitor_uf")
    else:
        working.warnings.append(Text("The catalog lists capacitors for 72 and 96 V only."))
    working.put("starts_max", CAPACITOR_STARTS, f"{REDUCERS}, table 6-4", Text("catalog figure"))

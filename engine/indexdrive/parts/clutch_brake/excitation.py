"""How fast the coils respond, and the circuits that speed them up. Reducer catalog, 1-6."""

from __future__ import annotations

from collections.abc import Iterator

from indexdrive.catalog.listed import CATALOG_FIGURE, listed
from indexdrive.catalog.store import Catalog
from indexdrive.core.checks import Check, CheckKind, failed, passed
from indexdrive.core.figures import Figures, figure, once
from indexdrive.core.glossary.sources import REDUCERS
from indexdrive.core.quantity import Quantity, Section, constant, given_or, looked_up, unknown
from indexdrive.core.text import Text
from indexdrive.parts.clutch_brake.rows import Circuit, ClutchBrake, ResponseTime
from indexdrive.parts.reducer.keys import ReducerKeys

TABLE_VOLTS = 72.0  # table 6-2 holds at three times the rated 24 V
RESISTOR_MARGIN = 4  # K of formula 6-3, the top of its 3 to 4
CAPACITOR_STARTS = 15  # a minute; it cannot recharge for so many
CLUTCH_BRAKE = Section("reducer", Text("Clutch/brake"))

CIRCUIT = CheckKind(
    "reducer.excitation",
    Text("Excitation circuit"),
    Text("Over-excite with a timer or transistor instead."),
)


class Excitation(Figures):
    """`size` is the reducer's."""

    section = CLUTCH_BRAKE

    def __init__(
        self, keys: ReducerKeys, catalog: Catalog, size: str, operations_per_minute: Quantity
    ) -> None:
        self.keys, self.catalog, self.size = keys, catalog, size
        self.operations_per_minute = operations_per_minute
        self.unit = catalog[ClutchBrake].get(size)
        self.circuit = keys.excitation or "normal"
        self.is_quicker_than_listed = (
            self.circuit == "resistor" or (keys.supply_v or 0) > TABLE_VOLTS
        )
        # A series resistor alone has no table. It is at least as quick as normal excitation.
        self._table = "normal" if self.circuit in ("normal", "resistor") else "over"

    @figure("Vs", "V", Text("Supply voltage"))
    def supply_voltage(self) -> Quantity:
        return given_or("reducer.supply_v", self.keys.supply_v, TABLE_VOLTS)

    @figure("t12_start", "s", Text("Clutch torque build-up time"))
    def clutch_build_up(self) -> Quantity:
        return self._response("clutch", self._table, "t12_s")

    @figure("t12_stop", "s", Text("Brake torque build-up time"))
    def brake_build_up(self) -> Quantity:
        return self._response("brake", self._table, "t12_s")

    @figure("t1_stop", "s", Text("Brake torque rise time"))
    def brake_delay(self) -> Quantity:
        return self._response("brake", self._table, "t1_s")

    @figure("t12_over", "s", Text("Brake torque build-up time, over-excited"))
    def over_excited_build_up(self) -> Quantity:
        return self._response("brake", "over", "t12_s")

    @figure(
        "t12_emergency", "s", Text("Shortest brake torque build-up time"), f"{REDUCERS}, table 6-2"
    )
    def shortest_brake_build_up(self) -> Quantity:
        """In an emergency stop, the danger is a brake that is quicker than the table says."""
        return (self.over_excited_build_up * TABLE_VOLTS / self.supply_voltage).as_estimate()

    @figure("Rs", "Ω", Text("Series resistor"), f"{REDUCERS}, 6-2")
    def resistance(self) -> Quantity:
        if self._listed_circuit or self.unit is None:
            return listed(self._listed_circuit, "resistor_ohm", self.size)
        coil_volts, current = (
            constant("E", self.unit.voltage_v),
            constant("Ic", self.unit.current_a),
        )
        resistance = (self.supply_voltage - coil_volts) / current
        return resistance.warning(*self.unit.notes(self.size, "current_a"))

    @figure("W_Rs", "W", Text("Resistor's power rating"), f"{REDUCERS}, 6-3")
    def resistor_power(self) -> Quantity:
        if self._listed_circuit or self.unit is None:
            return listed(self._listed_circuit, "resistor_w", self.size)
        excess = self.supply_voltage / constant("E", self.unit.voltage_v) - 1
        return excess * constant("W", self.unit.coil_w) * constant("K", RESISTOR_MARGIN)

    @figure("C_over", "µF", Text("Capacitor"))
    def capacitance(self) -> Quantity:
        return listed(self._listed_circuit, "capacitor_uf", self.size)

    @figure("starts_max", "/min", Text("Operations a minute that the capacitor allows"))
    def capacitor_rate(self) -> Quantity:
        if not self._takes_resistor:
            return unknown()
        return looked_up(CAPACITOR_STARTS, f"{REDUCERS}, table 6-4", CATALOG_FIGURE)

    def checks(self) -> Iterator[Check]:
        if self.circuit not in ("resistor", "capacitor"):
            return
        if self.unit is not None and not self._takes_resistor:
            size = self.unit.unit_size
            yield CIRCUIT.decided(
                failed(Text("a series resistor is not practical for size {size}", size=size))
            )
        elif self.circuit == "resistor" and self._takes_resistor:
            yield CIRCUIT.decided(passed(CATALOG_FIGURE))
        else:
            yield CIRCUIT.below(self.operations_per_minute, self.capacitor_rate)

    def figures(self) -> Iterator[Quantity]:
        if self.circuit != "normal":
            yield self.supply_voltage
        if self.circuit in ("resistor", "capacitor") and self._takes_resistor:
            yield from (self.resistance, self.resistor_power)
        if self.circuit == "capacitor":
            yield self.capacitance

    def warnings(self) -> Iterator[Text]:
        if self.circuit == "capacitor" and self._takes_resistor and not self._listed_circuit:
            yield Text("The catalog lists capacitors for 72 and 96 V only.")

    @once
    def _takes_resistor(self) -> bool:
        return self.unit is not None and bool(self.catalog[Circuit].where(size=self.size))

    @once
    def _listed_circuit(self) -> Circuit | None:
        return self.catalog[Circuit].get(self.size, self.supply_voltage.value)

    def _response(self, part: str, table: str, field: str) -> Quantity:
        row = self.catalog[ResponseTime].get(self.size, part, table) if self.unit else None
        return listed(row, field, self.size)

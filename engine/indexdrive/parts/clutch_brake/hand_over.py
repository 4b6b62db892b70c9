"""The clutch/brake's supply, its wiring and its upkeep. Reducer catalog, 1-6, 1-7."""

from __future__ import annotations

import math
from collections.abc import Iterator

from indexdrive.core.glossary.choice_labels import choice_label
from indexdrive.core.glossary.sources import REDUCERS
from indexdrive.core.hand_over import AllCases, BillLine, Instruction, Trade
from indexdrive.core.text import Text, quantity, three_digits
from indexdrive.parts.clutch_brake.excitation import Excitation
from indexdrive.parts.clutch_brake.rows import ClutchBrake


def bill_lines(excitation: Excitation, cases: AllCases) -> Iterator[BillLine]:
    if (unit := excitation.unit) is None:
        return
    power = Text("{figure} or more", figure=quantity(unit.supply_w or unit.coil_w, "W"))
    phrases: list[object] = [f"DC {unit.voltage_v:g} V", power]
    if excitation.circuit != "normal":
        volts = f"DC {excitation.supply_voltage.value:g} V"
        circuit = choice_label("reducer.excitation", excitation.circuit)
        phrases.append(Text("{title} ({note})", title=circuit, note=volts))
    remarks = filter(None, (_circuit_parts(cases), _lowered_brake(excitation)))
    yield BillLine("coil_supply", tuple(phrases), tuple(remarks))


def instructions(excitation: Excitation, cases: AllCases) -> Iterator[Instruction]:
    if (unit := excitation.unit) is None:
        return
    for subject, text, section in _wiring(excitation, unit, cases):
        yield Instruction(Trade.ELECTRICIAN, subject, text, f"{REDUCERS}, {section}")
    if "C" in (excitation.keys.clutch_brake or ""):
        text = Text("A new clutch has only 60 to 70% of its torque. Run it in before full use.")
        yield Instruction(Trade.FITTER, Text("Running in"), text, f"{REDUCERS}, 1-6-1")
    for subject, text in _upkeep(unit, cases):
        yield Instruction(Trade.MAINTENANCE, subject, text, f"{REDUCERS}, 1-7-1")


def _circuit_parts(cases: AllCases) -> Text | None:
    parts = []
    if (ohms := cases.most("Rs")) and (watts := cases.most("W_Rs")):
        parts.append(Text("a series resistor of {ohms} Ω and {watts} W", ohms=ohms, watts=watts))
    if farads := cases.most("C_over"):
        parts.append(Text("a capacitor of {capacitance} µF for 200 V", capacitance=farads))
    return Text("Each coil needs {parts}.", parts=parts) if parts else None


def _lowered_brake(excitation: Excitation) -> Text | None:
    if (torque := excitation.keys.brake_torque_nm) is None:
        return None
    return Text("Adjust the brake's voltage until its torque is {torque} N·m.", torque=torque)


def _wiring(
    excitation: Excitation, unit: ClutchBrake, cases: AllCases
) -> Iterator[tuple[Text, Text, str]]:
    text = Text(
        "Each coil takes DC {volts} V, {current} A and {power} W.",
        volts=unit.voltage_v,
        current=unit.current_a,
        power=unit.coil_w,
    )
    yield Text("Coil supply"), text, "table 7-1"
    if excitation.circuit != "normal":
        text = Text(
            "Excitation: {circuit}, from DC {volts} V. {parts}",
            circuit=choice_label("reducer.excitation", excitation.circuit),
            volts=excitation.supply_voltage.value,
            parts=_circuit_parts(cases) or "",
        )
        yield Text("Excitation circuit"), text, "1-6-7"
    if lowered := _lowered_brake(excitation):
        yield Text("Brake torque"), lowered, "1-6-1"
    text = Text("Switch the coils on the DC side. The stop was checked only for that wiring.")
    yield Text("Coil switching"), text, "1-6-2"
    text = Text(
        "Connect the supplied varistor across each coil. Without it, switching off can give a "
        "surge of more than 1000 V."
    )
    yield Text("Surge protection"), text, "1-6-5"
    text = Text(
        "The reducer's clutch and brake act only while energised. A power cut releases both."
    )
    yield Text("Power cut"), text, "1-6-1"


def _upkeep(unit: ClutchBrake, cases: AllCases) -> Iterator[tuple[Text, Text]]:
    yield (
        Text("Air gap"),
        Text(
            "The gap should be {least} to {most} mm. At {limit} mm, adjust it with shims. "
            "It can be adjusted twice.",
            least=unit.gap_min_mm,
            most=unit.gap_max_mm,
            limit=unit.gap_limit_mm,
        ),
    )
    intervals = [
        Text(
            "{part} after about {days} days of use", part=part, days=three_digits(days, math.floor)
        )
        for part, symbol in ((Text("the clutch"), "days_start"), (Text("the brake"), "days_stop"))
        if (days := cases.least(symbol))
    ]
    if intervals:
        yield (
            Text("Gap adjustment"),
            Text(
                "Adjust {intervals}. "
                "When you adjust a clutch, replace its two bearings (table 7-2).",
                intervals=intervals,
            ),
        )
    yield (
        Text("Inspection"),
        Text(
            "Check the switching, noise, heat, air gap and coil voltage. "
            "Keep oil and dirt off the friction faces."
        ),
    )

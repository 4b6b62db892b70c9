"""The motor and its inverter on the bill, and how they are wired and set."""

from __future__ import annotations

import math
from collections.abc import Iterator

from indexdrive.core.glossary.sources import WHOLE_TRAIN
from indexdrive.core.hand_over import AllCases, BillLine, Instruction, Trade
from indexdrive.core.text import Text, format_number, quantity, rounded_up, three_digits
from indexdrive.parts.motor.brake import SpringBrake
from indexdrive.parts.motor.rating import MotorRating
from indexdrive.parts.motor.supply import poles_at

_HIGHEST_OF_200_V_CLASS = 300
_WIRING = {
    "dc_side": Text(
        "Switch the brake on the DC side of its rectifier. On the AC side it would act about ten "
        "times later."
    ),
    "ac_side": Text("The brake may be switched on the AC side."),
}


def bill_lines(
    rating: MotorRating,
    model: str | None,
    brake: SpringBrake | None,
    inertias: tuple[float, float] | None,
    cases: AllCases,
) -> Iterator[BillLine]:
    """`inertias` is the range that was checked, in kg·m², unless the motor's own is known."""
    row, volts, power = rating.row, rating.voltage.value, quantity(rating.power.value, "kW")
    poles = poles_at(rating.rated_speed.value, row.supply_hz) or row.poles
    plate = f"{power} {poles}P {volts:g} V {row.supply_hz} Hz {rating.rated_speed.value:g} rpm"
    phrases: list[object] = [*filter(None, [model]), plate, Text("three-phase")]
    if brake is not None:
        phrases += (words for _, words in brake.specification())
    remarks = list(_requirements(rating, brake, cases))
    if inertias is not None:
        least, most = (format_number(inertia, 2) for inertia in inertias)
        remarks.append(Text("Its inertia must be {least} to {most} kg·m².", least=least, most=most))
    yield BillLine("motor", tuple(phrases), tuple(remarks))
    if rating.has_inverter:
        volt_class = 200 if volts < _HIGHEST_OF_200_V_CLASS else 400
        phrases = [
            Text("for a {power} motor", power=power),
            Text("{volts} V class", volts=volt_class),
        ]
        remarks = [
            _frequency(rating, cases),
            Text("It must give 150% of the motor's torque for a minute."),
        ]
        if rating.drive == "inverter":
            remarks.append(Text("It must have slip compensation."))
        if cases.most("R_brake"):
            remarks.append(Text("It must be able to drive the braking resistor."))
        yield BillLine("inverter", tuple(phrases), tuple(remarks))
        yield from _resistor(cases)


def instructions(
    rating: MotorRating, brake: SpringBrake | None, cases: AllCases
) -> Iterator[Instruction]:
    for subject, text in _wiring(rating, brake, cases):
        yield Instruction(Trade.ELECTRICIAN, subject, text, WHOLE_TRAIN)


def peak_in_link(rating: MotorRating, cases: AllCases) -> float:
    """Returns the highest torque in the coupling or the belt, in N·m at the reducer's input."""
    brake = (cases.most("TB_max") or 0) * rating.ratio.value
    others = (cases.most(symbol) or 0 for symbol in ("T1", "Tdc"))  # running, and a clutch's
    return max(rating.highest_torque.or_zero, brake, *others)


def _resistor(cases: AllCases) -> Iterator[BillLine]:
    if (ohms := cases.least("R_brake")) and (watts := cases.most("P_resistor")):
        phrases = (
            Text("{figure} or less", figure=quantity(three_digits(ohms, math.floor), "Ω")),
            Text("{figure} or more", figure=quantity(math.ceil(watts), "W")),
            Text("{energy} in one stop", energy=rounded_up(cases.most("W_regen") or 0, "J")),
        )
        remark = Text(
            "Take the inverter maker's standard resistor if it meets these figures. "
            "The resistance must not be below the inverter's minimum."
        )
        yield BillLine("resistor", phrases, (remark,))


def _requirements(
    rating: MotorRating, brake: SpringBrake | None, cases: AllCases
) -> Iterator[Text]:
    if brake is not None:
        yield Text("The brake must be spring-applied.")
    if starts := cases.demand_on("CZ_max"):
        yield Text(
            "It must allow a C·Z of {starts} or more.", starts=three_digits(starts, math.ceil)
        )
    if work := cases.demand_on("E0"):
        yield Text("The brake must allow {work} or more.", work=rounded_up(work, "J/min"))
    if rating.has_inverter:
        yield Text("It must be suitable for an inverter.")
    if rating.may_run_slowly and rating.cooling.estimated and rating.cooling.value < 100:
        yield Text(
            "At {rpm} rpm it must give {percent}% of its rated torque continuously.",
            rpm=round(rating.speed.value),
            percent=math.ceil(rating.cooling.value),
        )


def _frequency(rating: MotorRating, cases: AllCases) -> Text:
    least, most = cases.least("f_inverter"), cases.most("f_inverter")
    if least is None or most is None or round(least, 1) == round(most, 1):
        return Text("It runs at {hertz} Hz.", hertz=round(most or rating.row.supply_hz, 1))
    return Text(
        "It runs at {least} to {most} Hz, by the case.", least=round(least, 1), most=round(most, 1)
    )


def _wiring(
    rating: MotorRating, brake: SpringBrake | None, cases: AllCases
) -> Iterator[tuple[Text, Text]]:
    if brake is not None:
        delay = Text("The brake must act within {time} s.", time=brake.delay.value)
        wiring = _WIRING.get(rating.keys.brake_wiring or "")
        text = Text("{first} {second}", first=wiring, second=delay) if wiring else delay
        yield Text("Motor's brake"), text
    if not rating.has_inverter:
        return
    yield (
        Text("Inverter frequency"),
        Text(
            "{frequency} Set the base frequency to {base} Hz, and switch on slip compensation.",
            frequency=_frequency(rating, cases),
            base=rating.row.supply_hz,
        ),
    )
    if rating.has_ramp:
        yield (
            Text("Inverter's ramp time"),
            Text(
                "Set the ramp so that it takes {time} s between rest and the running frequency, "
                "both up and down. Most inverters state the ramp for their maximum frequency, "
                "so scale it.",
                time=rating.keys.stop_time_s,
            ),
        )
    yield (
        Text("Inverter's torque limit"),
        Text(
            "Do not set the torque limit below {percent}% of the motor's rated torque. "
            "The start and the stop need that torque.",
            percent=rating.start_percent.value,
        ),
    )
    if (ohms := cases.least("R_brake")) and (watts := cases.most("P_resistor")):
        yield (
            Text("Braking resistor"),
            Text(
                "Connect a resistor of {ohms} Ω or less, rated for {watts} W or more. "
                "It must not be below the inverter's minimum resistance.",
                ohms=three_digits(ohms, math.floor),
                watts=math.ceil(watts),
            ),
        )
    if brake is not None:
        yield (
            Text("Brake supply"),
            Text("Feed the brake from the mains, not from the inverter's output."),
        )

"""A belt and its pulleys on the bill. We have no belt ratings, so the supplier sizes them."""

from __future__ import annotations

from collections.abc import Iterator

from indexdrive.core.glossary.choice_labels import choice_label
from indexdrive.core.hand_over import AllCases, BillLine
from indexdrive.core.quantity import TORQUE, Quantity
from indexdrive.core.text import Text, rounded_up
from indexdrive.parts.belt.keys import Belt
from indexdrive.parts.motor.hand_over import peak_in_link
from indexdrive.parts.motor.rating import MotorRating

BELT_PARTS = ("belt", "motor_pulley", "reducer_pulley")

# The usual tooth profile, by the pitch in mm.
_PROFILES = {3: "S3M", 5: "S5M", 8: "S8M", 14: "S14M", 10: "T10", 5.08: "XL", 9.525: "L", 12.7: "H"}
_LEAST_PULLEY_A_MM = 67  # Section A cannot bend around a smaller pulley.


def belt_lines(
    keys: Belt, motor: MotorRating, centres: Quantity, length: Quantity, cases: AllCases
) -> Iterator[BillLine]:
    kind = choice_label("belt.kind", "timing_belt" if keys.motor_teeth else "v_belt")
    if keys.motor_teeth and keys.pitch_mm:
        teeth = round(length.value / keys.pitch_mm)
        profile: object = _PROFILES.get(keys.pitch_mm) or Text(
            "pitch {pitch} mm", pitch=keys.pitch_mm
        )
        millimetres = teeth * keys.pitch_mm
        size = [_teeth(teeth)]
        pulleys = [_teeth(keys.motor_teeth), _teeth(keys.worm_teeth)]
        left_open = Text("The supplier is to size the width.")
    else:
        diameters = keys.motor_pulley_mm or 0, keys.worm_pulley_mm or 0
        profile = Text("section {name}", name="A" if min(diameters) >= _LEAST_PULLEY_A_MM else "M")
        millimetres, size = round(length.value), []
        pulleys = [Text("pitch diameter {diameter} mm", diameter=mm) for mm in diameters]
        left_open = Text("The supplier is to confirm the section and the number of belts.")
    layout = Text(
        "The length is for a centre distance of about {distance} mm. "
        "If the length is not stocked, take the nearest.",
        distance=centres.value,
    )
    if centres.estimated:
        layout = Text(
            "The length is for an assumed centre distance of {distance} mm. "
            "Confirm the distance before you order.",
            distance=centres.value,
        )
    pitch_length = Text("pitch length {length} mm", length=millimetres)
    remarks = left_open, _duty(motor, cases), layout
    yield BillLine("belt", (kind, profile, pitch_length, *size), remarks)
    bores = Text("Bore it for the motor's shaft."), Text("Bore it for the reducer's input shaft.")
    for part, pulley, bore in zip(BELT_PARTS[1:], pulleys, bores, strict=True):
        yield BillLine(part, (profile, pulley), (bore, Text("Its width must suit the belt.")))


def unsized_belt(motor: MotorRating, cases: AllCases) -> BillLine:
    """Returns the line of a belt whose pulleys the job does not give."""
    ratio = Text("with both pulleys, ratio {ratio}:1", ratio=round(motor.ratio.value, 3))
    remarks = Text("The supplier is to size the belt and the pulleys."), _duty(motor, cases)
    return BillLine("belt", (ratio,), remarks)


def _teeth(count: int | None) -> Text:
    return Text("{count} teeth", count=count)


def _duty(motor: MotorRating, cases: AllCases) -> Text:
    peak = peak_in_link(motor, cases) / motor.ratio.value
    return Text(
        "Duty at the motor's pulley: {power} kW at {rpm} rpm, peaks of {torque}, {starts}.",
        power=motor.power.value,
        rpm=round(motor.speed.value),
        torque=rounded_up(peak, TORQUE),
        starts=cases.starts(),
    )

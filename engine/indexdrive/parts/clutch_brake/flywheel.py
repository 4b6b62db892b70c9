"""Inertia that is added to the worm shaft, such as a flywheel that softens a stop."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

from indexdrive.core.figures import figure, once
from indexdrive.core.findings import OrderLine
from indexdrive.core.hand_over import AllCases, BillLine
from indexdrive.core.quantity import INERTIA, Quantity, given_or_placeholder
from indexdrive.core.text import Text, format_number
from indexdrive.formulas import inertia
from indexdrive.parts.part import Part
from indexdrive.parts.reducer.keys import ReducerKeys
from indexdrive.parts.reducer.reducer import SpeedReducer
from indexdrive.parts.solids import STEEL_KG_M3

_DIAMETER_OVER_THICKNESS = 5  # at least


class Flywheel(Part):
    section = SpeedReducer.section

    def __init__(self, keys: ReducerKeys) -> None:
        self.keys = keys
        # For a reducer with only a brake, the key has always included the motor and its drive.
        self.separates_motor = keys.clutch_brake == "B"

    @figure("J_worm", INERTIA, Text("Other inertia on the worm shaft"))
    def inertia(self) -> Quantity:
        stated = self.keys.worm_load_inertia_kgm2
        return given_or_placeholder("reducer.worm_load_inertia_kgm2", stated)

    @once
    def inertias_at_worm(self) -> Sequence[Quantity]:
        return [self.inertia]

    def order_lines(self) -> Iterator[OrderLine]:
        if self.inertia.value and not self.separates_motor:
            wanted, size = (
                f"{format_number(self.inertia.value)} kg·m²",
                _disc_for(self.inertia.value),
            )
            words = wanted, Text("steel {size}", size=size)
            yield OrderLine("flywheel", f"{wanted}, steel {size}", words)

    def bill_lines(self, cases: AllCases) -> Iterator[BillLine]:
        for line in self.order_lines():
            disc = Text("steel disc {size} mm", size=_disc_for(self.inertia.value))
            remark = Text(
                "Bore it for the reducer's input shaft, and balance it for {rpm} rpm.",
                rpm=round(cases.most("Nw") or 0),
            )
            yield BillLine(line.part, (line.words[0], disc), (remark,))


def greatest_inertia(diameter_mm: float) -> float:
    """Returns the inertia in kg·m² of the thickest flywheel that is made in this diameter."""
    return _disc(diameter_mm / 1000, diameter_mm / 1000 / _DIAMETER_OVER_THICKNESS)


def _disc(diameter: float, thickness: float) -> float:
    return inertia.cylinder(inertia.cylinder_mass(diameter, thickness, STEEL_KG_M3), diameter)


def _disc_for(wanted: float) -> str:
    """Returns the diameter and thickness of a steel disc with this inertia in kg·m²."""
    diameter = math.ceil(100 * (wanted / greatest_inertia(1000)) ** 0.2) / 100
    return f"Ø{1000 * diameter:g} × {1000 * wanted / _disc(diameter, 1):.1f}"

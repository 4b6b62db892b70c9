"""The belt from the motor to the worm: its pull, and the inertia of its pulleys."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence

from indexdrive.catalog.store import Catalog
from indexdrive.core.errors import InputError
from indexdrive.core.figures import figure, once, symbol
from indexdrive.core.findings import OrderLine, Stage
from indexdrive.core.glossary.sources import LIMITERS, WHOLE_TRAIN
from indexdrive.core.glossary.words import PARTS
from indexdrive.core.hand_over import AllCases, BillLine
from indexdrive.core.quantity import (
    INERTIA,
    Quantity,
    Section,
    apply,
    constant,
    given,
    given_or,
    looked_up,
    unknown,
)
from indexdrive.core.text import Text, format_number
from indexdrive.formulas import inertia, shaft
from indexdrive.parts import events
from indexdrive.parts.belt.hand_over import belt_lines, unsized_belt
from indexdrive.parts.belt.keys import Belt
from indexdrive.parts.belt.pulleys import belt_kind, diameters
from indexdrive.parts.limiter.rows import DriveFactor
from indexdrive.parts.motor.rating import MotorRating
from indexdrive.parts.part import Part
from indexdrive.parts.reducer.reducer import SpeedReducer
from indexdrive.parts.solids import STEEL_KG_M3

_LEAST_EFFICIENCY = {"timing_belt": 95.0, "v_belt": 92.0}
# A pulley's inertia is estimated as that of a solid aluminium disc.
_WIDTH_M, _DENSITY = 0.03, 2700
_IF_OF_STEEL = STEEL_KG_M3 / _DENSITY
_LEAST_CENTRES_MM = 250  # leaves room for a motor beside a reducer
_BELT = Section("belt", PARTS["belt"])
_EFFICIENCY = symbol("eta_belt", "%", Text("Efficiency of the belt"))
_PULL = symbol("F_belt", "N", Text("Pull of the motor's belt"), f"{LIMITERS}, C-18 and table 1-4")


def belt_efficiency(keys: Belt) -> Quantity:
    if keys.efficiency_percent is None:
        least, note = _LEAST_EFFICIENCY[belt_kind(keys)], Text("the low end of the usual range")
        efficiency = looked_up(least, WHOLE_TRAIN, note, estimated=True)
    else:
        efficiency = given("belt.efficiency_percent", keys.efficiency_percent)
    return efficiency.copy(symbol=_EFFICIENCY, section=_BELT)


class BeltDrive(Part):
    section = _BELT
    turns_with_motor = True

    def __init__(
        self, keys: Belt, catalog: Catalog, motor: MotorRating, reducer: SpeedReducer
    ) -> None:
        self.keys, self.catalog, self.motor, self.reducer = keys, catalog, motor, reducer
        self.diameters_mm = diameters(keys)

    @once
    def pull(self) -> Quantity | None:
        """A belt is tensioned for its motor's rated torque, whatever the load takes."""
        if self.diameters_mm is None:
            return None
        factor = self.catalog[DriveFactor].named(belt_kind(self.keys), "belt.kind").high
        radius = constant("D2", self.diameters_mm[1]) / 2000
        pull = constant("fb", factor) * apply(shaft.rim_force, self.motor.torque, radius)
        return self.named(_PULL, pull)

    @figure("J_belt", INERTIA, Text("Inertia of the pulleys, at the reducer's input"))
    def inertia(self) -> Quantity:
        if self.keys.inertia_kgm2 is not None or self.diameters_mm is None:
            return given("belt.inertia_kgm2", self.keys.inertia_kgm2)
        on_motor, on_worm = (_pulley_inertia(diameter / 1000) for diameter in self.diameters_mm)
        note = Text("as aluminium discs 30 mm wide; belt.inertia_kgm2 overrides it")
        whole = on_motor * self.motor.ratio.value**2 + on_worm
        return looked_up(whole, WHOLE_TRAIN, note, estimated=True)

    @figure("C_belt", "mm", Text("Centre distance"))
    def centre_distance(self) -> Quantity:
        key, stated = "belt.centre_distance_mm", self.keys.centre_distance_mm
        touching = sum(self.diameters_mm or ()) / 2
        if stated is None:
            usual = 10 * math.ceil(max(2 * touching, _LEAST_CENTRES_MM) / 10)
            return given_or(key, None, usual).as_estimate(Text("until the layout gives it"))
        if stated <= touching:
            text = Text(
                "belt.centre_distance_mm is {distance}, but the pulleys need more than {least} mm.",
                distance=stated,
                least=math.ceil(touching),
            )
            raise InputError(text, key)
        return given(key, stated)

    @figure("L_belt", "mm", Text("Pitch length of the belt"))
    def length(self) -> Quantity:
        if self.diameters_mm is None:
            return unknown()
        pulleys = constant("D1", self.diameters_mm[0]), constant("D2", self.diameters_mm[1])
        return apply(shaft.belt_length, self.centre_distance, *pulleys)

    @once
    def inertias_at_worm(self) -> Sequence[Quantity]:
        return [self.inertia] if self.diameters_mm else []

    def least_inertias_at_worm(self) -> Iterable[Quantity]:
        return () if self.keys.inertia_kgm2 is None else self.inertias_at_worm

    def greatest_inertias_at_worm(self) -> Iterable[Quantity]:
        share = _IF_OF_STEEL if self.keys.inertia_kgm2 is None else 1
        return [round(share, 1) * inertia for inertia in self.inertias_at_worm]

    def order_lines(self) -> Iterator[OrderLine]:
        """The motor's pulley comes first. The belt's maker finds its width from the power."""
        keys = self.keys
        if self.diameters_mm is None or not self.motor.power.is_known:
            return
        if keys.motor_teeth:
            pitch, pulleys = f"{keys.pitch_mm:g} mm", f"{keys.motor_teeth}T : {keys.worm_teeth}T"
            code, kind = f"timing {pitch}", Text("timing belt, pitch {pitch}", pitch=pitch)
        else:
            pulleys = f"Ø{keys.motor_pulley_mm:g} : Ø{keys.worm_pulley_mm:g}"
            code, kind = "V", Text("V-belt")
        power = f"{self.motor.power.value:g} kW"
        yield OrderLine("belt", f"{code}, {pulleys}, {power}", (kind, pulleys, power))

    def order_figures(self) -> Sequence[Quantity]:
        return [] if self.keys.existing else [self.length]

    def bill_lines(self, cases: AllCases) -> Iterator[BillLine]:
        if self.motor.power.is_known and self.diameters_mm is None:
            yield unsized_belt(self.motor, cases)
        elif self.motor.power.is_known:
            yield from belt_lines(self.keys, self.motor, self.centre_distance, self.length, cases)

    def stage(self, running: events.Running) -> Stage:
        ratio = f"1/{format_number(self.motor.ratio.value)}"
        return Stage(self.section.title, ratio, self.reducer.input_shaft)

    def figures(self) -> Sequence[Quantity]:
        return self.inertias_at_worm


def _pulley_inertia(diameter: float) -> float:
    return inertia.cylinder(inertia.cylinder_mass(diameter, _WIDTH_M, _DENSITY), diameter)

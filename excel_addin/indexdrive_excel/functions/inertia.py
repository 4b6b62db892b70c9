"""Inertias of the catalogs' shapes."""

from __future__ import annotations

from typing import Any

from indexdrive.formulas import inertia
from indexdrive.formulas.algebra import step
from indexdrive.surface import materials
from indexdrive.surface.jobs import CLUTCHES, Range
from indexdrive.surface.messages import Text
from indexdrive_excel.functions.shared import INERTIA, J
from indexdrive_excel.functions.spec import (
    NON_NEGATIVE,
    Answer,
    Argument,
    Example,
    Formula,
    count_argument,
)
from indexdrive_excel.settings import current_catalog

_SOURCE = f"{CLUTCHES}, J"
_DIAMETER = Argument("diameter_mm", Text("Outside diameter"), "mm")
_LENGTH = Argument("length_mm", Text("Length, or thickness"), "mm")
_DENSITY = Argument(
    "density_kg_m3",
    Text("Density, or a material such as SUS304; steel is 7850"),
    "kg/m³",
    Range(*inertia.PLAUSIBLE_DENSITY),
    by_name=lambda text, what: current_catalog().materials.typed(text, what),
)
_BORE = Argument("bore_mm", Text("Inside diameter"), "mm", NON_NEGATIVE).optional(0.0)
_OFFSET = Argument("offset_mm", Text("From the axis to its centre"), "mm", NON_NEGATIVE)
_MASS = Argument("mass_kg", Text("Mass"), "kg")
_COUNT = count_argument("count", Text("How many"))
_ROUND = (_DIAMETER, _LENGTH, _DENSITY, _BORE, _OFFSET.optional(0.0))


def _placed(own: float, mass: float, offset_mm: float, density: float) -> Answer:
    note = Text("M = {mass} kg", mass=mass)
    return Answer(
        inertia.off_axis(own, mass, offset_mm / 1000), [note, *materials.cautions([density])]
    )


def _disc(diameter: float, length: float, density: float, bore: float, offset: float) -> Answer:
    mass = step("M", inertia.cylinder_mass(diameter / 1000, length / 1000, density, bore / 1000))
    return _placed(inertia.cylinder(mass, diameter / 1000, bore / 1000), mass, offset, density)


def _rod(diameter: float, length: float, density: float, bore: float, offset: float) -> Answer:
    mass = step("M", inertia.cylinder_mass(diameter / 1000, length / 1000, density, bore / 1000))
    own = inertia.cylinder_across(mass, diameter / 1000, length / 1000, bore / 1000)
    return _placed(own, mass, offset, density)


def _block(length: float, width: float, height: float, density: float, offset: float) -> Answer:
    mass = step("M", inertia.block_mass(length / 1000, width / 1000, height / 1000, density))
    return _placed(inertia.block(mass, length / 1000, width / 1000), mass, offset, density)


def _holes(count: Any, diameter: float, depth: float, circle: float, density: float) -> Answer:
    one, notes = _disc(diameter, depth, density, 0, circle / 2)
    return Answer(count * one, notes)


FUNCTIONS = (
    Formula(
        "J_DISC",
        Text("Inertia of a disc or ring whose own axis is parallel to the turning axis"),
        _ROUND,
        _disc,
        Example((500, 20, 7850), "0.9633"),
        INERTIA,
        _SOURCE,
    ),
    Formula(
        "J_ROD",
        Text("Inertia of a round bar or tube that lies across the turning axis"),
        _ROUND,
        _rod,
        Example((40, 600, 7850), "0.1782"),
        INERTIA,
        _SOURCE,
    ),
    Formula(
        "J_BLOCK",
        Text("Inertia of a block"),
        (
            Argument("length_mm", Text("One side across the axis"), "mm"),
            Argument("width_mm", Text("The other side across the axis"), "mm"),
            Argument("height_mm", Text("The side along the axis"), "mm"),
            _DENSITY,
            _OFFSET.optional(0.0),
        ),
        _block,
        Example((400, 300, 20, 7850), "0.3925"),
        INERTIA,
        _SOURCE,
    ),
    Formula(
        "J_POINT",
        Text("Inertia of small masses at a radius, such as fixtures"),
        (_MASS, _OFFSET, _COUNT.optional(1)),
        lambda mass, offset, count: count * inertia.off_axis(0, mass, offset / 1000),
        Example((3, 200, 6), "0.720"),
        INERTIA,
        _SOURCE,
    ),
    Formula(
        "J_HOLES",
        Text("Inertia that holes on a bolt circle take away; subtract it"),
        (
            _COUNT,
            Argument("diameter_mm", Text("Diameter of a hole"), "mm"),
            _LENGTH,
            Argument("circle_mm", Text("Diameter of the bolt circle"), "mm"),
            _DENSITY,
        ),
        _holes,
        Example((4, 100, 38, 290, 7850), "0.2087"),
        INERTIA,
        _SOURCE,
    ),
    Formula(
        "J_GEARED",
        Text("Inertia of a geared or belted load, as the driving shaft feels it"),
        (J, Argument("speed_ratio", Text("The load's speed over the driving shaft's"))),
        inertia.geared,
        Example((2, 0.25), "0.125"),
        INERTIA,
        _SOURCE,
    ),
    Formula(
        "J_LINEAR",
        Text("Inertia of a conveyed or hoisted mass"),
        (_MASS, Argument("travel_mm", Text("How far it moves in one turn"), "mm")),
        lambda mass, travel: inertia.linear(mass, travel / 1000),
        Example((34, 191.875), "0.0317"),
        INERTIA,
        _SOURCE,
    ),
    Formula(
        "J_GD2",
        Text("Inertia from GD²"),
        (Argument("gd2", Text("GD² given"), "kgf·m²"),),
        inertia.from_gd2,
        Example((10,), "2.50"),
        INERTIA,
        _SOURCE,
    ),
)

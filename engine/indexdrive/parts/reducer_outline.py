"""A reducer's outside, which is estimated but for the distance between its two axes.

The wheel turns about Z. The worm runs along X, one centre distance toward −Y.
"""

from __future__ import annotations

import math

from indexdrive.catalog.store import Catalog
from indexdrive.catalog.user_rows import Outline as OutlineRow
from indexdrive.parts.clutch_brake.rows import ClutchBrake
from indexdrive.parts.reducer.code import ReducerCode
from indexdrive.parts.reducer.rows import Reducer
from indexdrive.parts.solids import (
    KG_MM3_PER_KG_M3,
    STEEL_KG_M3,
    Block,
    Cylinder,
    Outline,
    Solid,
    X,
)

# In centre distances. They only make the part recognisable.
_WIDTH, _HEIGHT, _LENGTH = 2.0, 2.5, 1.5
_BOSS_DIAMETER, _BOSS_LENGTH = 0.9, 0.12
_SHAFT_DIAMETER, _SHAFT_LENGTH = 0.25, 0.6
_DRUM_DIAMETER, _GAP = 1.9, 0.08
_WORM_BOX = 0.8  # of the length
# A housing and a coil are about half metal.
_KG_MM3 = STEEL_KG_M3 / 2 * KG_MM3_PER_KG_M3


def reducer_outline(catalog: Catalog, code: ReducerCode) -> Outline:
    """Always an estimate: a user's dimensions size the housing, but do not place the axes in it."""
    reducer = catalog[Reducer].named(code.gear.size, code.code)
    row = catalog.outlines.get(reducer.size) or OutlineRow(model=reducer.size)
    a = reducer.centre_distance_mm
    width, height = row.width_mm or _WIDTH * a, row.height_mm or _HEIGHT * a
    by_mass = reducer.mass_kg and reducer.mass_kg / (_KG_MM3 * _WIDTH * _HEIGHT * a**2)
    length = row.length_mm or by_mass or _LENGTH * a
    # The wheel needs more room on its side than the worm does on the other.
    below_worm = (height - a) * (_HEIGHT - 2) / (_HEIGHT - 1)
    boss = length + 2 * _BOSS_LENGTH * a
    solids: list[Solid] = [Cylinder(_BOSS_DIAMETER * a, boss, (0.0, 0.0, -boss / 2))]
    if row.width_mm or row.height_mm:
        solids.append(Block((width, height, length), (-width / 2, -a - below_worm, -length / 2)))
    else:  # A drum for the wheel, on a box for the worm.
        box = (width, 2 * below_worm, _WORM_BOX * length)
        solids.append(Cylinder(_DRUM_DIAMETER * a, length, (0.0, 0.0, -length / 2)))
        solids.append(Block(box, (-width / 2, -a - below_worm, -box[2] / 2)))
    near = width / 2 + _GAP * a
    ends = {"C": near, "B": near}
    for part in ends:
        disc = _disc(catalog[ClutchBrake].get(reducer.size), part)
        if part in code.clutch_brake:
            diameter, thickness = disc or (_LENGTH * a, _SHAFT_DIAMETER * a)
            ends[part] += thickness
            start = near if part == "C" else -ends[part]
            solids.append(Cylinder(diameter, thickness, (start, -a, 0.0), X))
    worm = ends["B"] + ends["C"] + _SHAFT_LENGTH * a
    solids.append(Cylinder(_SHAFT_DIAMETER * a, worm, (-ends["B"], -a, 0.0), X))
    return Outline(tuple(solids), True, row.step_file)


def wheel_diameter(catalog: Catalog, code: ReducerCode) -> float:
    """Returns the worm wheel's pitch diameter in mm. No camshaft can be as thick as that.

    It is i·tan γ times the worm's, and the two diameters add up to twice the centre distance.
    """
    distance = catalog[Reducer].named(code.gear.size, code.code).centre_distance_mm
    over_worm = code.gear.actual_ratio * math.tan(math.radians(code.gear.lead_angle_deg))
    return 2 * distance * over_worm / (1 + over_worm)


def _disc(unit: ClutchBrake | None, part: str) -> tuple[float, float] | None:
    """The clutch or brake: as wide as a disc with its armature's inertia, and as heavy as it is."""
    if unit is None:
        return None
    inertia, armature, rest = (
        (unit.clutch_armature_inertia_kgm2, unit.clutch_armature_kg, unit.clutch_stator_rotor_kg)
        if part == "C"
        else (unit.brake_armature_inertia_kgm2, unit.brake_armature_kg, unit.brake_stator_kg)
    )
    if not (inertia and armature and rest):
        return None
    diameter = 1000 * math.sqrt(8 * inertia / armature)
    return diameter, (armature + rest) / (_KG_MM3 * math.pi / 4 * diameter**2)

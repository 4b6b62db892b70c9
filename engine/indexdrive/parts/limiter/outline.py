"""A limiter's outside, which is estimated, and its bore, which its code states.

The axis is Z. The mounting face lies at z = 0, and the spring side below it.
"""

from __future__ import annotations

import math
import re

from indexdrive.catalog.store import Catalog
from indexdrive.catalog.user_rows import Outline as OutlineRow
from indexdrive.core.errors import InputError
from indexdrive.core.text import Text
from indexdrive.parts.limiter.codes.bore import Bore, key_depth
from indexdrive.parts.limiter.codes.flanges import clamp_flange_for
from indexdrive.parts.limiter.rows import LimiterUnit, ListedBore
from indexdrive.parts.solids import (
    KG_MM3_PER_KG_M3,
    STEEL_KG_M3,
    Block,
    Cylinder,
    Outline,
    Solid,
)

# Flange, spring, nut and hub: each one's share of the length, and where its diameter lies from
# the hub's (0) to the flange's (1). They only make the part recognisable.
_STEPS = ((0.45, 1.0), (0.1, 0.25), (0.25, 0.65), (0.2, 0.0))
_HUB_OVER_HOLE = 1.3
_LENGTH_OVER_DEPTH = 1.1
_THREAD_DEPTH = 2.0  # in diameters; the catalog does not give it
_BEYOND_MM = 1.0  # a cut that ends exactly on a face upsets CAD kernels


def limiter_outline(catalog: Catalog, unit: LimiterUnit) -> Outline:
    """The same for every bore of the unit."""
    row = catalog.outlines.get(unit.unit) or OutlineRow(model=unit.unit)
    if row.diameter_mm and row.length_mm:
        # The user's figures bound the part, which invented steps would not.
        whole = Cylinder(row.diameter_mm, row.length_mm, (0.0, 0.0, -row.length_mm))
        return Outline((whole,), False, row.step_file)
    if not (unit.mass_kg and unit.inertia_kgm2):
        raise InputError(
            Text(
                "{model} cannot be drawn, because its mass or inertia is missing from the "
                "catalog. Give its outer dimensions in your own catalog.",
                model=unit.unit,
            )
        )
    hub, diameter, length = _estimate(catalog, unit, unit.mass_kg, unit.inertia_kgm2 * 1e6)
    diameter, length = row.diameter_mm or diameter, row.length_mm or length
    solids, top = [], 0.0
    for share, step in _diameters(min(hub, diameter), diameter):
        top -= share * length
        solids.append(Cylinder(step, share * length, (0.0, 0.0, top)))
    return Outline(tuple(solids), True, row.step_file)


def bore_cuts(catalog: Catalog, bore: Bore, diameter: float, length: float) -> list[Solid]:
    """What to cut from a body of this size. The keyway lies toward +Y.

    Sankyo limiter catalog, 2-2: S is counterbored from the mounting face and G from the spring
    side, and two set screws stand on the key and at 90° to it.
    """
    depth = key_depth(catalog, bore.key_mm) if bore.key_mm else 0.0
    if depth is None:
        raise InputError(Text("The catalog has no depth for a {key} mm keyway.", key=bore.key_mm))
    widest = max(bore.counterbore_mm or 0, bore.shaft_mm + 2 * depth)
    if widest >= diameter or (bore.depth_mm or 0) >= length:
        raise InputError(
            Text(
                "{code} does not fit in an outside of Ø{diameter} × {length} mm.",
                code=bore.code,
                diameter=diameter,
                length=length,
            )
        )
    bottom, through = -length - _BEYOND_MM, length + 2 * _BEYOND_MM
    cuts: list[Solid] = [Cylinder(bore.shaft_mm, through, (0.0, 0.0, bottom))]
    if bore.key_mm:
        size = (bore.key_mm, bore.shaft_mm / 2 + depth, through)
        cuts.append(Block(size, (-bore.key_mm / 2, 0.0, bottom)))
    if bore.counterbore_mm and bore.depth_mm:
        start = -bore.depth_mm if bore.form.startswith("S") else bottom
        cuts.append(Cylinder(bore.counterbore_mm, bore.depth_mm + _BEYOND_MM, (0.0, 0.0, start)))
    if bore.set_screw_mm and bore.set_screws:
        height = -length + max(_STEPS[-1][0] * length / 2, 0.75 * bore.set_screw_mm)
        for number in range(bore.set_screws):
            angle = number * math.tau / max(4, bore.set_screws)
            outward = (math.sin(angle), math.cos(angle), 0.0)
            cuts.append(Cylinder(bore.set_screw_mm, diameter, (0.0, 0.0, height), outward))
    return cuts + _tapped_holes(catalog, bore, length)


def clamp_seat(catalog: Catalog, bore: Bore, length: float) -> list[Solid]:
    """Returns what an estimated hub needs at the spring side, to hold a clamp flange's bolts."""
    flange = clamp_flange_for(catalog, bore)
    if flange is None or bore.form != "G_tapped":
        return []
    return [Cylinder(flange.f_mm, _THREAD_DEPTH * _bolts(flange.bolts)[1], (0.0, 0.0, -length))]


def _tapped_holes(catalog: Catalog, bore: Bore, length: float) -> list[Solid]:
    """For a clamp flange's bolts, on its circle E: Sankyo limiter catalog, tables 4-2 and 4-3."""
    flange = clamp_flange_for(catalog, bore)
    if flange is None or not bore.form.endswith("tapped") or flange.type == "A":
        return []  # The bolts of type A go into the end of the shaft.
    count, thread = _bolts(flange.bolts)
    depth = _THREAD_DEPTH * thread
    start = -depth if bore.form.startswith("S") else -length - _BEYOND_MM
    angles, radius = (number * math.tau / count for number in range(count)), flange.e_mm / 2
    return [
        Cylinder(thread, depth + _BEYOND_MM, (radius * math.cos(a), radius * math.sin(a), start))
        for a in angles
    ]


def _bolts(written: str) -> tuple[int, float]:
    """Returns the count and the thread's diameter in mm, of bolts such as 6-M5×18."""
    found = re.match(r"(\d+)-M(\d+)", written)
    if found is None:
        raise InputError(Text("“{bolts}” must be written like 6-M5×18.", bolts=written))
    return int(found[1]), float(found[2])


def _estimate(
    catalog: Catalog, unit: LimiterUnit, mass_kg: float, inertia_kgmm2: float
) -> tuple[float, float, float]:
    """Hub diameter, flange diameter and length of a steel body with this mass and inertia.

    It is lengthened where the unit's deepest counterbore needs that.
    """
    rows = catalog[ListedBore].where(unit=unit.unit)
    solid_disc = math.sqrt(8 * inertia_kgmm2 / mass_kg)
    hole = min((row.shaft_mm for row in rows), default=0)
    widest = max((row.counterbore_mm or row.shaft_mm for row in rows), default=solid_disc / 3)
    hub = _HUB_OVER_HOLE * widest

    def summed(diameter: float, power: int) -> float:
        steps = _diameters(hub, diameter)
        return math.fsum(share * (d**power - hole**power) for share, d in steps)

    # J/M does not depend on the length, so it fixes the diameter.
    low, high = hub, hub + 2 * solid_disc
    while high - low > 1e-6:
        middle = (low + high) / 2
        is_small = summed(middle, 4) / summed(middle, 2) < solid_disc**2
        low, high = (middle, high) if is_small else (low, middle)
    length = mass_kg / (STEEL_KG_M3 * KG_MM3_PER_KG_M3 * math.pi / 4 * summed(high, 2))
    deepest = max((row.depth_mm or 0 for row in rows), default=0)
    return hub, high, max(length, _LENGTH_OVER_DEPTH * deepest)


def _diameters(hub: float, flange: float) -> list[tuple[float, float]]:
    return [(share, hub + place * (flange - hub)) for share, place in _STEPS]

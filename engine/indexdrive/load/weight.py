"""The load's weight and unbalance, which a limiter's flange carries and gravity turns."""

from __future__ import annotations

import math
from collections.abc import Sequence

from indexdrive.core.glossary.sources import LIMITERS, MODEL, WHOLE_TRAIN
from indexdrive.core.key_rules import need, refuse_unused
from indexdrive.core.measurement import Measurement
from indexdrive.core.text import Text
from indexdrive.load.parts import Body, is_cut_away
from indexdrive.load.workpieces import Filled, filled
from indexdrive.parts.load.keys import Load, Part
from indexdrive.working import Working

GRAVITY = 9.80665
_MASS_ROUNDING = 0.98  # a quoted mass may be rounded down this far


def add_weight(
    working: Working,
    load: Load,
    bodies: Sequence[tuple[Part, Body]],
    measurement: Measurement | None,
    stations: float | None,
) -> None:
    """Writes M and U as far as they are known, and the torques that gravity makes."""
    _add_hoisted_weight(working, bodies)
    # What is geared to the shaft, or moves in a line, rests on bearings of its own.
    carried = [(p, b) for p, b in bodies if p.speed_ratio in (None, 1) and b.travel is None]
    is_whole = not (load.inertia_kgm2 or load.gd2_kgfm2) and all(b.mass for _, b in carried)
    model = filled(measurement, stations) if measurement else None
    _add_mass(working, load, carried, model, is_whole=is_whole)
    _add_unbalance(working, load, carried, model, is_whole=is_whole)
    if model and measurement and any(each.is_confirmed for each in measurement.workpieces):
        note = Text("with the workpieces at half of the stations, side by side")
        if load.unbalance_mm is None:
            working.values["U"] = working.values["U"]._replace(note=note)
        elif working["U"] < model.unbalance_kgm:
            working.put("U", model.unbalance_kgm, MODEL, note)
    if load.orientation != "horizontal":
        refuse_unused(load, "load", ["overhang_mm"], Text("a vertical axis"))
        if load.orientation is None and measurement and abs(measurement.axis.direction[2]) < 0.999:
            working.warnings.append(
                Text(
                    "The axis is not along the model's Z, but is taken to be vertical. "
                    "Give load.orientation."
                )
            )
        return
    if "U" not in working:
        working.given_or_lacking("U", "load.unbalance_mm", None)
    geared = _lone_moment([(p, b) for p, b in bodies if p.speed_ratio not in (None, 1)])
    if geared:
        note = Text("mass × offset × speed ratio, single parts all on one side")
        working.put("U_geared", geared, WHOLE_TRAIN, note, estimated=True)
    moments = ("U", "U_geared") if geared else "U"
    working.derive("T_gravity", lambda g, U: g * U, WHOLE_TRAIN, g=GRAVITY, U=moments)


def _add_hoisted_weight(working: Working, bodies: Sequence[tuple[Part, Body]]) -> None:
    """A hoisted mass has the inertia of a conveyed one, and its weight must be lifted too."""
    moments = [
        (part.count or 1) * (part.speed_ratio or 1) * body.mass * body.travel / math.tau
        for part, body in bodies
        if part.shape == "hoist" and body.mass and body.travel
    ]
    if moments:
        source = f"{LIMITERS}, C-5"
        working.derive("T_hoist", lambda g, M_R: g * M_R, source, g=GRAVITY, M_R=sum(moments))


def _lone_moment(bodies: Sequence[tuple[Part, Body]]) -> float:
    """A job gives radii but no angles: copies are taken as evenly spaced, and so as balanced."""
    lone = [(part, body) for part, body in bodies if (part.count or 1) == 1]
    return sum((b.mass or 0) * b.offset * (p.speed_ratio or 1) for p, b in lone)


def _add_mass(
    working: Working,
    load: Load,
    carried: Sequence[tuple[Part, Body]],
    model: Filled | None,
    *,
    is_whole: bool,
) -> None:
    mass = model.mass_kg if model else 0.0
    for part, body in carried:
        mass += (part.count or 1) * (body.mass or 0) * (-1 if is_cut_away(part) else 1)
    if load.mass_kg is not None:
        working.given("M", "load.mass_kg", load.mass_kg)
        if load.mass_kg < mass * _MASS_ROUNDING:
            working.warnings.append(
                Text("load.mass_kg is used, though the parts weigh more: {mass} kg.", mass=mass)
            )
    elif mass > 0:
        working.put("M", mass, MODEL if model else WHOLE_TRAIN, Text("sum of the parts"))
        if not is_whole:
            working.lack("M", "load.mass_kg")


def _add_unbalance(
    working: Working,
    load: Load,
    carried: Sequence[tuple[Part, Body]],
    model: Filled | None,
    *,
    is_whole: bool,
) -> None:
    if load.unbalance_mm is not None:
        if load.unbalance_mm and "M" not in working:
            need(load, "load", "mass_kg")
        if "M" in working:
            working.derive("U", lambda M, e: M * e, WHOLE_TRAIN, e=load.unbalance_mm / 1000)
        else:
            working.given("U", "load.unbalance_mm", 0.0)
        return
    if "M" not in working:
        return
    lone = _lone_moment(carried)
    measured = model.unbalance_kgm if model else 0.0
    if any(body.offset for _, body in carried):
        note = Text("copies evenly spaced, single parts all on one side")
    else:
        note = Text("mass times the distance of its centre from the axis")
    source = MODEL if model else WHOLE_TRAIN
    working.put("U", measured + lone, source, note, estimated=lone > 0)
    if not is_whole:
        working.lack("U", "load.unbalance_mm")

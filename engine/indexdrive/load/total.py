"""A job's [load]: its inertia J, friction torque Tf and work torque Tw."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from indexdrive.catalog.materials import Materials, with_cautions
from indexdrive.checking import Owed
from indexdrive.core.errors import InputError
from indexdrive.core.glossary import sources
from indexdrive.core.key_rules import at_most_one, given_keys, need, refuse_unused
from indexdrive.core.measurement import Measurement, Measurer, MeasureRequest, PartOverride
from indexdrive.core.names import relative_to
from indexdrive.core.text import Text
from indexdrive.formulas import indexer, inertia
from indexdrive.load.densities import rests_on_typical
from indexdrive.load.model_checks import model_checks
from indexdrive.load.parts import Body, add_part, add_pitch, part_body
from indexdrive.load.weight import add_weight
from indexdrive.load.workpieces import filled
from indexdrive.parts.load.keys import Load, Part
from indexdrive.working import Working

MODEL_KEYS = (
    *("model", "objects", "turns_with", "turning", "standing"),
    *("axis", "step_densities", "include_hidden", "overrides"),
)

_FRICTION = ("friction_coefficient", "friction_load_n", "friction_radius_mm")
_WORK = ("work_force_n", "work_radius_mm", "work_angle_deg")


def measure_load(
    working: Working, load: Load, folder: Path, measure: Measurer | None
) -> Measurement | None:
    if load.model is None:
        refuse_unused(load, "load", MODEL_KEYS, Text("no load.model"))
        return None
    if load.turns_with is None:
        refuse_unused(load, "load", ("turning", "standing"), Text("no load.turns_with"))
        working.setting("load.axis", load.axis, "z")
    if measure is None:
        raise InputError(
            Text("load.model needs FreeCAD. Run this job with the indexdrive command.")
        )
    measurement = measure(
        MeasureRequest(
            model=relative_to(folder, load.model),
            objects=load.objects,
            axis=load.axis,
            density_kg_m3=load.density_kg_m3,
            include_hidden=load.include_hidden,
            overrides=part_overrides(load),
            turns_with=load.turns_with,
            turning=load.turning,
            standing=load.standing,
            step_densities=load.step_densities,
        )
    )
    asked = [load.density_kg_m3, *(each.density_kg_m3 for each in load.overrides)]
    return with_cautions(measurement, asked)


def oriented(working: Working, load: Load, measurement: Measurement | None) -> Load:
    """Returns the load with the orientation that its picked part has, unless the job gives one."""
    if load.orientation or measurement is None or measurement.turns_with is None:
        return load
    working.defaults["load.orientation"] = measurement.orientation
    if measurement.orientation == "horizontal":
        working.warnings.append(
            Text(
                "The axis is taken to be horizontal, because it is not along the model's Z. "
                "If the model has Y up and the axis is vertical, give "
                'load.orientation = "vertical".'
            )
        )
    return replace(load, orientation=measurement.orientation)


def part_overrides(load: Load) -> tuple[PartOverride, ...]:
    """Of a load that has been through `with_densities`."""
    return tuple(
        PartOverride(each.object, each.mass_kg, each.density_kg_m3, each.exclude, each.workpiece)
        for each in load.overrides
    )


def add_load(
    working: Working,
    load: Load,
    measurement: Measurement | None,
    materials: Materials,
    stations: float | None = None,
) -> None:
    """`stations` are the indexes in one turn of the load, if it has an indexer."""
    bodies = [
        (part, part_body(part, f"load.parts[{number}]", load.density_kg_m3, stations))
        for number, part in enumerate(load.parts, 1)
    ]
    _add_inertia(working, load, bodies, measurement, materials, stations)
    for number, (part, body) in enumerate(bodies, 1):
        if body.travel and stations:
            add_pitch(working, f"pitch_part{number}", part, body.travel, stations)
    _add_friction(working, load)
    if "load.friction_torque_nm" in working.defaults and any(
        p.shape == "linear" for p in load.parts
    ):
        working.warnings.append(
            Text("A mass moves in a line, but has no friction. Give load.friction_torque_nm.")
        )
    _add_work(working, load)
    add_weight(working, load, bodies, measurement, stations)
    for check, ruling in model_checks(measurement, working["J"], stations) if measurement else ():
        working.rule(check, *ruling)
        working.settle([Owed(check, "fit")])


def steady_torques(working: Working) -> tuple[str, ...]:
    """The symbols of the load's torques that do not come from inertia."""
    return ("Tf", "Tw", *weight_torques(working))


def weight_torques(working: Working) -> tuple[str, ...]:
    """Those of them that can drive the load as well as resist it."""
    return tuple(symbol for symbol in ("T_hoist", "T_gravity") if symbol in working)


def _add_inertia(
    working: Working,
    load: Load,
    bodies: Sequence[tuple[Part, Body]],
    measurement: Measurement | None,
    materials: Materials,
    stations: float | None,
) -> None:
    terms, source = [], f"{sources.LIMITERS}, C-2"
    if key := at_most_one(load, "load", "inertia_kgm2", "gd2_kgfm2"):
        terms.append("J_given")
        working.given("J_given", "load.inertia_kgm2", load.inertia_kgm2)
    if key == "gd2_kgfm2":
        working.given("GD2", "load.gd2_kgfm2", load.gd2_kgfm2)
        working.derive("J_given", inertia.from_gd2, source, gd2="GD2")
    for number, (part, body) in enumerate(bodies, 1):
        terms.append(f"J_part{number}")
        add_part(working, terms[-1], part, body)
    if measurement is not None:
        terms.append("J_model")
        note = Text("measured from the solids")
        typical = rests_on_typical(measurement, materials)
        working.put("J_model", measurement.inertia_kgm2, sources.MODEL, note, estimated=typical)
        working.warnings += measurement.warnings
        if added := filled(measurement, stations).inertia_kgm2 - measurement.inertia_kgm2:
            terms.append("J_workpieces")
            working.put("J_workpieces", added, sources.MODEL, Text("one at every station"))
    if not terms:
        keys = [f"load.{name}" for name in ("inertia_kgm2", "gd2_kgfm2", "parts", "model")]
        raise InputError(Text("Give one of {keys}.", keys=keys))
    working.add_up("J", terms, source)
    if working["J"] <= 0:
        raise InputError(Text("load.parts: the holes and recesses take away more than there is."))


def _add_friction(working: Working, load: Load) -> None:
    if not _is_calculated(load, "friction_torque_nm", _FRICTION):
        working.given_or("Tf", "load.friction_torque_nm", load.friction_torque_nm, 0.0)
        return
    mu, force, radius = (need(load, "load", key) for key in _FRICTION)
    working.apply(indexer.friction_torque, mu=mu, load=force, radius=radius / 1000)


def _add_work(working: Working, load: Load) -> None:
    if not _is_calculated(load, "work_torque_nm", _WORK):
        working.given_or("Tw", "load.work_torque_nm", load.work_torque_nm, 0.0)
        return
    working.apply(
        indexer.work_torque,
        force=need(load, "load", "work_force_n"),
        radius=need(load, "load", "work_radius_mm") / 1000,
        angle=working.setting("load.work_angle_deg", load.work_angle_deg, 0.0),
    )


def _is_calculated(load: Load, direct: str, inputs: Sequence[str]) -> bool:
    given = given_keys(load, inputs)
    if given:
        at_most_one(load, "load", direct, given[0])
    return bool(given)

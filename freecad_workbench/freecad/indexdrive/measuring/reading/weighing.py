"""How masses, densities and materials pass between objects and the parts within them."""

from __future__ import annotations

from dataclasses import replace
from typing import Literal

from freecad.indexdrive.measuring.integrating.moments import M_PER_MM
from freecad.indexdrive.measuring.reading.density import Density
from freecad.indexdrive.measuring.reading.instances import Instance
from indexdrive.surface.messages import Text

Holder = Literal["group", "compound", "copy"]


def with_mass(instances: list[Instance], mass: float, include_hidden: bool) -> list[Instance]:
    """Spreads a known mass evenly over the parts that count."""
    volume = sum(each.volume for each in instances if not each.reason_left_out(include_hidden))
    if not volume:
        return instances
    density = Density(mass / (volume * M_PER_MM**3), "part_mass")
    return [each._replace(density=density, density_fault=None) for each in instances]


def with_density(instances: list[Instance], kg_m3: float, is_assembly: bool) -> list[Instance]:
    """An assembly's density yields to what its members have set for themselves."""
    density = Density(kg_m3, "part_density")
    return [
        each
        if is_assembly and each.density.source in ("part_mass", "part_density")
        else each._replace(density=density, density_fault=None)
        for each in instances
    ]


def with_material(instances: list[Instance], material: Density, holder: Holder) -> list[Instance]:
    """Gives a holder's material to the parts in it that have none. A copy's replaces theirs.

    FreeCAD copies the first member's material to a compound, so one that a member has says nothing.
    It never copies that again, so one that no member has may be out of date.
    """
    if material.kg_m3 is None or any(each.density == material for each in instances):
        return instances
    yielding = ("default", "material") if holder == "copy" else ("default",)

    def rival(part: Instance) -> Density:
        return {"copy": part.density, "compound": instances[0].density}.get(holder, Density())

    return [
        each._replace(density=_beside(material, [rival(each)]))
        if each.density.source in yielding
        else each
        for each in instances
    ]


def fusion_fault(label: str, own: Density, fused: list[Instance]) -> Text | None:
    """Returns why a Body has no one density, if a Boolean fuses Bodies of another into it."""
    others = [
        each
        for each in fused
        if each.density_fault or each.density.kg_m3 not in (None, own.kg_m3)
        if not each.reason_left_out(True)
    ]
    if not others:
        return None
    return Text(
        "A Boolean fuses {sources} into “{part}”, which has another density. Give “{part}” its "
        "whole mass, or keep the Bodies apart.",
        part=label,
        sources=list(dict.fromkeys(each.label for each in others)),
    )


def inherited(label: str, own: Density, inputs: list[Instance]) -> tuple[Density, Text | None]:
    """The density of a cut, fusion or the like, and why there is none to be had, if so."""
    inputs = [each for each in inputs if not each.reason_left_out(False)]
    if weighed := next((each for each in inputs if each.density.source == "part_mass"), None):
        return Density(), Text(
            "“{part}” is built from “{source}”, whose mass does not tell its own. "
            "Give “{part}” a mass or a density.",
            part=label,
            source=weighed.label,
        )
    densities = [each.density for each in inputs]
    is_set_on_input = any(each.source == "part_density" for each in densities)
    if own.kg_m3 is not None and own not in densities and not is_set_on_input:
        return _beside(own, densities), None
    if fault := next((each.density_fault for each in inputs if each.density_fault), None):
        return Density(), fault
    # Where FreeCAD shows a material on the result, that stands for the inputs that have none.
    if len({each.kg_m3 or own.kg_m3 for each in densities}) > 1:
        return Density(), Text(
            "“{part}” joins {sources}, which differ in density, into one shape. "
            "Give it a mass or a density, or group them in a Part instead.",
            part=label,
            sources=list(dict.fromkeys(each.label for each in inputs)),
        )
    candidates = [*densities, own]
    known = [each for each in candidates if each.kg_m3] or [c for c in candidates if c != Density()]
    return (known[0] if known else own), None


def _beside(own: Density, sources: list[Density]) -> Density:
    rivals = [each.kg_m3 for each in sources if each.kg_m3 and each.kg_m3 != own.kg_m3]
    return replace(own, rival_kg_m3=max(rivals, default=None))

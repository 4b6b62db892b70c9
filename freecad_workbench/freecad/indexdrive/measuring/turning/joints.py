"""What the joints of FreeCAD's Assembly say about the parts that turn."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import dropwhile, takewhile
from typing import Any, NamedTuple

from freecad.indexdrive.measuring.kinds import DocumentObject
from freecad.indexdrive.measuring.reading import structure
from freecad.indexdrive.measuring.turning.layout import Layout, Member

_CARRYING = ("Fixed", "Slider")
_ROTARY = ("Revolute", "Cylindrical")


class Jointed(NamedTuple):
    turning: set[Member]
    standing: set[Member]


def read_joints(layout: Layout, rotor: Iterable[Member]) -> Jointed:
    """Returns what is joined to the `rotor` solids, and what is joined to the ground.

    A rotary joint on the axis is the bearing, and joins nothing. Designers also fix or ground the
    table only to place it. Joints that would keep it from turning are ignored.
    """
    seeds = set(rotor)
    trails = (step.obj for each in seeds for step in each.body.instance.trail)
    assembly = next(filter(structure.is_assembly, trails), None)
    if assembly is None:
        return Jointed(set(), set())
    held = _components(layout, assembly)
    grounded: set[Member] = set()
    rigid: list[set[Member]] = []
    for joint in _joints(assembly):
        if "ObjectToGround" in joint.PropertiesList:
            grounded |= held.get(joint.ObjectToGround, set())
        elif "ObjectsToRigidGroup" in joint.PropertiesList:
            rigid.append({m for obj in joint.ObjectsToRigidGroup for m in held.get(obj, ())})
        elif (kind := getattr(joint, "JointType", "")) in (*_CARRYING, *_ROTARY):
            ends = [
                held.get(_component(getattr(joint, f"Reference{n}", None)), set()) for n in "12"
            ]
            is_bearing = kind in _ROTARY and all(any(m.is_central for m in end) for end in ends)
            rigid += ends if is_bearing else [ends[0] | ends[1]]
    if not grounded.isdisjoint(seeds):
        return Jointed(set(), set())
    turning = _closure(seeds, rigid)
    if not turning.isdisjoint(grounded):
        return Jointed(set(), grounded)
    return Jointed(turning if grounded else set(), _closure(grounded, rigid))


def _components(layout: Layout, assembly: DocumentObject) -> dict[DocumentObject, set[Member]]:
    held: dict[DocumentObject, set[Member]] = {}
    for member in layout.members:
        within = dropwhile(lambda step: step.obj is not assembly, member.body.instance.trail)
        for step in takewhile(lambda step: not step.is_original, list(within)[1:]):
            held.setdefault(step.obj, set()).add(member)
    return held


def _joints(holder: DocumentObject) -> Iterator[DocumentObject]:
    """A rigid sub-assembly moves as one part, whatever its own joints and grounding."""
    for obj in holder.Group:
        if obj.TypeId == "Assembly::JointGroup":
            for joint in obj.Group:
                if getattr(joint, "Activated", True) and not getattr(joint, "Suppressed", False):
                    yield joint
        elif _is_flexible(obj):
            yield from _joints(obj)


def _component(reference: Any) -> DocumentObject | None:
    """FreeCAD 1.1 refers to the component itself, and 1.0 by a path from the assembly."""
    obj, subs = reference or (None, ())
    words = iter(subs[0].split(".")[:-1] if subs else ())
    while obj and (structure.is_assembly(obj) or structure.is_folder(obj) or _is_flexible(obj)):
        word = next(words, None)
        obj = obj.getSubObject(f"{word}.", structure.GET_OBJECT) if word else None
    return obj


def _is_flexible(obj: DocumentObject) -> bool:
    return bool(obj.TypeId == "Assembly::AssemblyLink" and not getattr(obj, "Rigid", True))


def _closure(seeds: set[Member], rigid: list[set[Member]]) -> set[Member]:
    found = set(seeds)
    while joined := [each for each in rigid if not each.isdisjoint(found) and each - found]:
        found.update(*joined)
    return found

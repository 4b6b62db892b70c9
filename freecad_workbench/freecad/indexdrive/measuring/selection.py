"""Which instances count, which are listed as left out, and what the user should hear about that."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import takewhile

import FreeCAD

from freecad.indexdrive.measuring import naming, structure
from freecad.indexdrive.measuring.instances import Instance
from freecad.indexdrive.measuring.kinds import Document, DocumentObject, Progress
from freecad.indexdrive.measuring.plausibility import some_of
from freecad.indexdrive.measuring.saved_file import saved_file
from freecad.indexdrive.measuring.walk import Walk
from indexdrive.errors import InputError
from indexdrive.measurement import LeftOutReason, PartOverride
from indexdrive.text import Text


@dataclass(frozen=True)
class Selection:
    counted: list[Instance]
    left_out: list[tuple[Instance, LeftOutReason]]
    unselected: list[Instance]


def select(
    document: Document,
    instances: list[Instance],
    objects: Sequence[str],
    include_hidden: bool,
    progress: Progress,
) -> Selection:
    depths = {} if objects else dict.fromkeys(range(len(instances)), -1)
    for name in objects:
        found = naming.occurrences(document, naming.find(document, name, Text("object")), instances)
        if not any(_holds_something(instances[index]) for index in found):
            raise InputError(Text("“{name}” holds no solid to measure.", name=name))
        for index, depth in found.items():
            depths[index] = max(depth, depths.get(index, -1))
    selection = Selection([], [], [each for i, each in enumerate(instances) if i not in depths])
    assembled = set() if objects else _linked_into_assemblies(instances, include_hidden)
    for done, (index, depth) in enumerate(sorted(depths.items())):
        progress(done, len(depths))  # The solids are integrated here, when first looked at.
        instance = instances[index]
        reason = instance.reason_left_out(include_hidden, depth)
        if reason in (None, "hidden") and _stands_outside(instance, assembled):
            reason = "original"
        if reason is None and _holds_something(instance):
            selection.counted.append(instance)
        elif reason is None:
            if not _is_wire(instance.source):
                selection.left_out.append((instance, "no_solid"))
        elif reason != "construction" or not any(s.is_hidden for s in instance.trail[depth + 1 :]):
            selection.left_out.append((instance, reason))
    return selection


def find_overrides(
    document: Document, overrides: Sequence[PartOverride]
) -> dict[DocumentObject, PartOverride]:
    found = {}
    for override in overrides:
        named = naming.find(document, override.object, Text("object"))
        obj = structure.body_of(named.obj) or named.obj
        if len(named.path) > 1:
            raise InputError(
                Text(
                    "A mass, density or exclusion belongs to an object, wherever it is used. "
                    "Name it by its label, not by the path “{path}”.",
                    path=override.object,
                )
            )
        if obj in found:
            raise InputError(Text("“{part}” is given more than one override.", part=obj.Label))
        found[obj] = override
    return found


def require_effect(
    overrides: Mapping[DocumentObject, PartOverride], instances: list[Instance]
) -> None:
    """An override that reaches nothing would leave the user believing that it was used."""
    steps = [step for each in instances for step in each.trail] if overrides else []
    present = {step.obj for step in steps}
    standing = {step.obj for step in steps if not step.is_original}
    for obj, override in overrides.items():
        if obj not in present:
            raise InputError(Text("“{name}” holds no solid to measure.", name=override.object))
        if override.exclude and obj not in standing:
            raise InputError(
                Text("“{part}” is used only through links. Exclude the links.", part=obj.Label)
            )


def selection_warnings(selection: Selection, walk: Walk) -> Iterator[Text]:
    used = {step.obj for each in selection.counted for step in each.trail}
    by_reason: dict[LeftOutReason, list[Instance]] = {}
    for instance, reason in selection.left_out:
        by_reason.setdefault(reason, []).append(instance)
    hidden = [
        each.label
        for each in by_reason.get("hidden", ())
        if not _is_template(each, used) and _holds_something(each)
    ]
    if hidden:
        yield Text("Hidden, and so left out: {parts}.", parts=some_of(hidden))
    if empty := [each.label for each in by_reason.get("no_solid", ())]:
        yield Text("Left out for having no solid: {parts}.", parts=some_of(empty))
    inputs = [
        step.obj.Label
        for each in by_reason.get("construction", ())
        for step in each.trail
        if step.is_input and _was_shown_on_purpose(step.obj, walk) and each.geometry().pieces
    ]
    if inputs:
        yield Text(
            "Visible, but left out because other shapes are built from them: {parts}. "
            "To count one as a part too, add a link to it.",
            parts=some_of(inputs),
        )
    yield from _copy_warnings(selection)


def _copy_warnings(selection: Selection) -> Iterator[Text]:
    in_containers = {
        each.source for each in selection.counted if _is_copy(each) and _is_in_container(each)
    }
    loose = [
        each.label
        for each in selection.counted
        if each.source in in_containers and not _is_copy(each) and not _is_in_container(each)
    ]
    if loose:
        yield Text(
            "The original of {parts} stands outside the Part that holds its links, and was "
            "counted as well as them. Hide it if it does not turn.",
            parts=some_of(loose),
        )
    originals = {each.source for each in selection.counted if not _is_copy(each)}
    originals -= {each.source for each in selection.counted if _is_copy(each)}
    copied = [
        each.label
        for each in selection.unselected
        if each.source in originals and _is_copy(each) and not each.reason_left_out(False)
    ]
    if copied:
        yield Text(
            "Only the original of {parts} was counted, not its links or copies. "
            "To count those, name them or the group that holds them.",
            parts=some_of(copied),
        )


def _linked_into_assemblies(instances: list[Instance], include_hidden: bool) -> set[DocumentObject]:
    """The Assembly workbench places links, and leaves their originals lying in the document."""
    return {
        step.obj
        for each in instances
        if _is_assembled(each) and each.reason_left_out(include_hidden) in (None, "excluded")
        for step in each.trail
        if step.is_original
    }


def _is_assembled(instance: Instance) -> bool:
    return any(structure.is_assembly(step.obj) for step in instance.trail)


def _stands_outside(instance: Instance, assembled: set[DocumentObject]) -> bool:
    """Whether it is one of those originals, or lies within one. A sub-assembly may be one too."""
    for step in instance.trail if assembled else ():
        if step.is_original:
            return False
        if step.obj in assembled:
            return True
        if structure.is_assembly(step.obj):
            return False
    return False


def _holds_something(instance: Instance) -> bool:
    geometry = instance.geometry()
    return bool(geometry.pieces or geometry.fault)


def _is_wire(obj: DocumentObject) -> bool:
    """Lines and points are plainly not parts, and need no mention."""
    shape = obj.Shape if obj.isDerivedFrom("Part::Feature") else None
    return shape is not None and not shape.isNull() and bool(shape.Vertexes) and not shape.Faces


def _is_copy(instance: Instance) -> bool:
    return any(step.is_original for step in instance.trail)


def _is_in_container(instance: Instance) -> bool:
    """A container that a link merely repeats does not count."""
    own_steps = takewhile(lambda step: not step.is_original, instance.trail)
    return any(structure.is_container(step.obj) for step in own_steps)


def _is_template(instance: Instance, used: set[DocumentObject]) -> bool:
    """It is usual to hide an original that is used through links."""
    return not _is_copy(instance) and instance.source in used


def _was_shown_on_purpose(obj: DocumentObject, walk: Walk) -> bool:
    """The GUI hides an input once it is used, where a script leaves it visible."""
    if FreeCAD.GuiUp or saved_file(obj.Document).has_view:
        return True
    consumers = walk.structure(obj.Document).consumers.get(obj, ())
    return not any(each.Visibility for each in consumers)

"""Settling what has changed since a load's parts were chosen by hand."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import replace

from freecad.indexdrive.editing.choosing import choose_parts
from freecad.indexdrive.measuring.kinds import DocumentObject
from freecad.indexdrive.measuring.reading import structure
from freecad.indexdrive.measuring.reading.instances import Instance
from freecad.indexdrive.measuring.reading.sight import KeptSight
from freecad.indexdrive.measuring.wording import some_of
from freecad.indexdrive.objects import changes, coverage, properties
from freecad.indexdrive.objects import load as loads
from freecad.indexdrive.objects.census import Census
from freecad.indexdrive.objects.record import record_of
from indexdrive.surface.messages import InputError, Text


def settle(load: DocumentObject, *, count_added: bool, selected: Sequence[str] = ()) -> None:
    """Settles the new parts within the `selected` paths, or else all. Accepts the deletions too.

    Call it within an undo step, which takes a refusal back.
    """
    found = changes.compared(load)
    if found.changes.fault:  # Leaving it out would give a smaller drive.
        raise InputError(found.changes.fault)
    now, request = found.census.entries, loads.read_request(load)
    added = _within(load, found, selected) if selected and found.added else found.added
    turning = set(added) - _originals(found.census) if count_added else set()
    shown = dict(found.census.seen)
    still = [key for key in added if key not in turning and now[key].role == "counted"]
    for key in still:
        shown |= _leave_out(load, found.census, key, still)
    literal = record_of(load).literal
    parts = [path for path in request.parts if path in literal or path not in found.census.spent]
    parts += _paths(found.census, [key for key in turning if now[key].role != "counted"])
    if not parts:
        raise InputError(
            Text("The load would have no part left. Choose its parts with “Measure the load”.")
        )
    choose_parts(load, replace(request, parts=tuple(parts), shown=tuple(shown.items())))
    counted = record_of(load).labels
    if wrong := [now[key].label for key in added if (key in counted) != (key in turning)]:
        raise InputError(
            Text(
                "{parts} cannot be counted or left out alone. Use “Measure the load”.",
                parts=some_of(wrong),
            )
        )
    # The other new parts stay unknown to the record, and so still have to be settled.
    record, later = record_of(load), set(found.added).difference(added)
    roles = {key: role for key, role in record.roles.items() if key not in later}
    labels = {key: label for key, label in record.labels.items() if key not in later}
    properties.store(load, {"Record": replace(record, roles=roles, labels=labels).text()})


def _within(load: DocumentObject, found: changes.Comparison, paths: Sequence[str]) -> list[str]:
    instances = [found.census.entries[key].instance for key in found.added]
    if not (within := coverage.covered(load.Document, paths, instances)):
        raise InputError(
            Text(
                "No selected part is new. Select nothing, or select from these parts: {parts}.",
                parts=some_of(found.changes.added),
            )
        )
    return [found.added[index] for index in within]


def _originals(found: Census) -> set[str]:
    """Those that only serve their links: hidden, or left lying beside an Assembly."""
    linked, assembled = set(), set()
    for each in found.entries.values():
        originals = {step.obj for step in each.instance.trail if step.is_original}
        linked |= originals
        if _is_assembled(each.instance):
            assembled |= originals
    return {
        key
        for key, each in found.entries.items()
        for step in each.instance.trail
        if not any(above.is_original for above in each.instance.trail)
        and step.obj in linked
        and (not step.obj.Visibility or (step.obj in assembled and each.role == "outside"))
    }


def _is_assembled(instance: Instance) -> bool:
    return any(structure.is_assembly(step.obj) for step in instance.trail)


def _leave_out(
    load: DocumentObject, found: Census, key: str, still: Collection[str]
) -> dict[str, bool]:
    """Unticks it, as the measuring panel would. Where that cannot be, it is kept as hidden."""
    trail = found.entries[key].instance.trail
    depth = max(index for index, step in enumerate(trail) if step.name)
    step = trail[depth]
    others = (each for each in properties.find(load.Document, "load") if each is not load)
    is_shared = any(key in record_of(each).labels for each in others) or any(
        other.obj is step.obj and not other.is_original
        for name, each in found.entries.items()
        if each.role == "counted" and name not in still
        for other in each.instance.trail
    )
    if step.is_original or step.obj.Document is not load.Document or is_shared:
        return {KeptSight(load.Document, ()).key_of_step(trail, depth): False}
    coverage.exclude(step.obj)
    return {}


def _paths(found: Census, keys: Sequence[str]) -> list[str]:
    """A new Part or array is named whole, unless it holds something that is not wanted."""
    wanted = set(keys)
    taken = {
        each.instance.path.partition(".")[0]
        for key, each in found.entries.items()
        if key not in wanted or each.instance.reason_left_out(False, 0)
    }
    paths = [each.instance.path for key, each in found.entries.items() if key in wanted]
    tops = [path.partition(".")[0] for path in paths]
    return list(
        dict.fromkeys(p if t in taken else f"{t}." for p, t in zip(paths, tops, strict=True))
    )

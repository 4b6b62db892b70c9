"""What a measurement says of each side: the parts that count, stand, or are undecided."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from freecad.indexdrive.measuring.integrating import moments
from freecad.indexdrive.measuring.integrating.pieces import PieceCache
from freecad.indexdrive.measuring.kinds import Progress
from freecad.indexdrive.measuring.reading.instances import Instance
from freecad.indexdrive.measuring.reading.selection import Selection
from freecad.indexdrive.measuring.turning.bodies import Body
from freecad.indexdrive.measuring.turning.decisions import Decision, doubt_changed, reviewed
from freecad.indexdrive.measuring.turning.layout import Member
from freecad.indexdrive.measuring.turning.rotor import (
    Rotor,
    Scene,
    find_rotor,
    parts_of,
    picked_bodies,
)
from freecad.indexdrive.measuring.wording import Finding, some_of
from indexdrive.surface.measuring import Axis, UndecidedPart
from indexdrive.surface.messages import Text
from indexdrive.surface.outputs import STEEL_KG_M3

_MATTERS = 0.02  # of J, as for undecided parts

IsWorkpiece = Callable[[Instance], bool | None]


class Told(NamedTuple):
    """What the user has said: by name in a job or the command, or by decisions in the workbench."""

    objects: Sequence[str] = ()
    turning: Sequence[str] = ()
    standing: Sequence[str] = ()
    decisions: Sequence[Decision] = ()


def sorted_scene(
    scene: Scene,
    turns_with: str,
    axis: Axis | None,
    told: Told,
    is_workpiece: IsWorkpiece,
    cache: PieceCache,
    progress: Progress,
) -> tuple[Rotor, set[Body] | None]:
    """Returns the sides, and the solids that `told.objects` lets count, if it names any."""
    picked = picked_bodies(scene, turns_with)[0]
    named = [scene.named([each]) for each in told.objects]
    decided = reviewed(told.decisions, scene, picked)
    # A group that holds the picked part may be a whole machine, so it says nothing of its members.
    turning = [each for bodies in named if picked not in bodies for each in bodies]
    turning += scene.named(told.turning) + decided.turning
    standing = scene.named(told.standing) + decided.standing
    rotor = find_rotor(scene, turns_with, axis, turning, standing, cache, progress)
    doubt_changed(rotor, decided.changed)
    # An undecided part turns once the user has called it a workpiece.
    for member in [each for each in rotor.sides.undecided if is_workpiece(each.body.instance)]:
        del rotor.sides.undecided[member]
        rotor.sides.turning.add(member)
    return rotor, {each for bodies in named for each in bodies} if named else None


def selection_of(rotor: Rotor, scope: Collection[Body] | None) -> Selection:
    """Returns the scene's selection without what stands. Only the solids in `scope` may count."""
    before, placed = rotor.scene.chosen, {id(each.instance) for each in rotor.scene.bodies}
    turning = [each.body for each in rotor.counted]
    counted = [each for each in turning if scope is None or each in scope]
    standing = [each.body for each in rotor.layout.members if each in rotor.sides.standing]
    kept = {id(each.instance) for each in counted}
    sorted_ = {id(each.instance) for each in (*turning, *standing)}
    stands = {id(each.instance) for each in standing} - kept
    left_out = [each for each in before.left_out if id(each[0]) not in sorted_]
    left_out += [(each, "stands") for each in parts_of(standing)]
    left_out += [(each, "excluded") for each in parts_of(_without(turning, counted))]
    left_out += [each for each in before.left_out if id(each[0]) in kept and each[1] == "no_solid"]
    # Where a part has no shape to place it by, measuring refuses it.
    shapeless = [each for each in before.counted if id(each) not in placed and scope is None]
    solid = [each for each in parts_of(counted) if each.geometry().pieces or each.geometry().fault]
    loose = [each for each in before.loose if id(each) not in stands]
    return replace(before, counted=solid + shapeless, left_out=left_out, loose=loose)


def undecided_rows(
    rotor: Rotor, scope: Collection[Body] | None, default_density: float | None
) -> list[UndecidedPart]:
    """Returns one row for the copies of a part, the largest inertia first."""
    groups: dict[tuple[str, Text], list[Body]] = {}
    for member in rotor.counted:
        body, reason = member.body, rotor.sides.undecided.get(member)
        if reason and body.index is not None and (scope is None or body in scope):
            groups.setdefault((body.label, reason), []).append(body)
    rows = []
    for (label, reason), bodies in groups.items():
        total = moments.M_PER_MM**3 * sum(
            moments.transformed(each.piece.moments, each.matrix)
            * (each.instance.density.kg_m3 or default_density)
            for each in bodies
        )
        inertia = float(moments.about(total, rotor.axis)) * moments.M_PER_MM**2
        names = tuple(each.name for each in bodies)
        rows.append(
            UndecidedPart(label, len(bodies), moments.amount(total), inertia, reason, names)
        )
    return sorted(rows, key=lambda row: -row.inertia_kgm2)


def rotor_warnings(
    rotor: Rotor, scope: Collection[Body] | None, undecided: Sequence[UndecidedPart]
) -> Iterator[Text]:
    yield from rotor.warnings
    if undecided:
        yield Text(
            "These parts may or may not turn: {parts}. They are counted, and add {inertia} kg·m².",
            parts=some_of([each.label for each in undecided]),
            inertia=sum(each.inertia_kgm2 for each in undecided),
        )
    if drives := _labels(rotor, rotor.sides.drives):
        yield Text(
            "These parts mesh with a turning part, and are not counted: {parts}. If the table "
            "drives them, add their inertia to the job, with its speed_ratio.",
            parts=drives,
        )
    turning = (each.body for each in rotor.counted if each in rotor.sides.turning)
    if outside := [each.label for each in turning if scope is not None and each not in scope]:
        yield Text(
            "These parts turn, but are not among the objects to measure: {parts}.",
            parts=some_of(outside),
        )


def equipment_findings(rotor: Rotor, default_density: float | None) -> Iterator[Finding]:
    """A tool is known only by its shape and place, so the user confirms one that matters."""

    def inertia(members: Iterable[Member]) -> float:
        densities = ((m, m.body.instance.density.kg_m3 or default_density) for m in members)
        return moments.M_PER_MM**5 * sum(m.inertia * (own or STEEL_KG_M3) for m, own in densities)

    if tools := _labels(rotor, rotor.sides.equipment):
        added = inertia(rotor.sides.equipment & rotor.sides.standing)
        text = Text(
            "These parts are at the load, but are taken to be fixed tools or guides: {parts}. They "
            "would add about {inertia} kg·m². Say whether they turn or stand.",
            parts=tools,
            inertia=float(f"{added:.2g}"),
        )
        yield Finding(text, blocks_pass=added >= _MATTERS * inertia(rotor.counted))


def workpiece_warnings(chosen: Selection, is_workpiece: IsWorkpiece) -> Iterator[Text]:
    """A workpiece of which no copy counts cannot be counted at the other stations."""
    counted = {each.source for each in chosen.counted}
    lost = [
        each.label
        for each, reason in chosen.left_out
        if reason in ("stands", "hidden") and each.source not in counted and is_workpiece(each)
    ]
    if lost:
        yield Text(
            "No copy of the workpiece {parts} is counted. Draw one on the table, and show it.",
            parts=some_of(lost),
        )


def _labels(rotor: Rotor, members: set[Member]) -> list[str | Text]:
    """Returns the labels of those members that stand, in the model's order."""
    standing = members & rotor.sides.standing
    return some_of([each.body.label for each in rotor.layout.members if each in standing])


def _without(bodies: list[Body], others: list[Body]) -> list[Body]:
    taken = set(others)
    return [each for each in bodies if each not in taken]

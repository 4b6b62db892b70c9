"""From one picked part to the side of every part in the model."""

from __future__ import annotations

import functools
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, takewhile

import numpy as np

from freecad.indexdrive.measuring.integrating import moments
from freecad.indexdrive.measuring.integrating.pieces import PieceCache
from freecad.indexdrive.measuring.integrating.rays import shared_volume
from freecad.indexdrive.measuring.kinds import Array, Document, Progress
from freecad.indexdrive.measuring.reading import naming, selection
from freecad.indexdrive.measuring.reading.axis import axis_text, element_points, resolve_axis
from freecad.indexdrive.measuring.reading.instances import Instance
from freecad.indexdrive.measuring.reading.selection import Selection
from freecad.indexdrive.measuring.turning.bodies import Body, bodies_named, bodies_of
from freecad.indexdrive.measuring.turning.contact import Contacts
from freecad.indexdrive.measuring.turning.growing import sides_of
from freecad.indexdrive.measuring.turning.layout import Layout, Member
from freecad.indexdrive.measuring.turning.pick import axis_of, is_same_line, tidy
from freecad.indexdrive.measuring.turning.rivals import pick_doubt
from freecad.indexdrive.measuring.turning.sides import Sides
from indexdrive.surface.measuring import Axis
from indexdrive.surface.messages import InputError, Text

HIDDEN = Text("is hidden, but sits on a turning part")

OFF_AXIS_MM = 0.5
_SUPERSEDED = 0.2  # of a hidden solid's volume, which visible solids take up


@dataclass(frozen=True)
class Scene:
    """`chosen` is what would count without a pick. `bodies` has the visible solids first."""

    document: Document
    instances: list[Instance]
    chosen: Selection
    bodies: list[Body]
    hidden: frozenset[Body]

    def named(self, names: Sequence[str]) -> list[Body]:
        """Refuses a name that means no solid, since the user believes that it counts."""
        found = []
        for name in names:
            if not (own := bodies_named(self.document, name, self.bodies, with_copies=True)):
                raise InputError(Text("“{name}” holds no solid to measure.", name=name))
            visible = [each for each in own if each not in self.hidden]
            found += visible or own
        return found


@dataclass(frozen=True)
class Rotor:
    """`axis` is the one to measure about. The layout has the picked part's own, if it has one."""

    scene: Scene
    picked: Member
    axis: Axis
    layout: Layout
    sides: Sides
    warnings: tuple[Text, ...]
    doubts: tuple[Text, ...] = ()  # which keep a job from PASS

    @property
    def counted(self) -> list[Member]:
        sides = self.sides
        return [m for m in self.layout.members if m in sides.turning or m in sides.undecided]


def read_scene(
    document: Document, instances: list[Instance], include_hidden: bool, progress: Progress
) -> Scene:
    chosen = selection.select(document, instances, (), include_hidden, progress)
    visible = {id(each): each for each in (*chosen.counted, *chosen.loose)}
    linked = {step.obj for each in instances for step in each.trail if step.is_original}
    # The original of links is hidden for good.
    hidden = [
        each
        for each, reason in chosen.left_out
        if reason == "hidden"
        and linked.isdisjoint(s.obj for s in takewhile(lambda s: not s.is_original, each.trail))
        and each.geometry().pieces
    ]
    bodies = bodies_of([*visible.values(), *hidden])
    unseen = frozenset(each for each in bodies if id(each.instance) not in visible)
    return Scene(document, instances, chosen, bodies, unseen)


def picked_bodies(scene: Scene, turns_with: str) -> list[Body]:
    """Returns the solids that the pick names, the largest first."""
    document = scene.document
    found = bodies_named(document, turns_with, scene.bodies, with_copies=False)
    found = [each for each in found if each not in scene.hidden] or found
    if not found:
        raise InputError(Text("“{name}” holds no solid to measure.", name=turns_with))
    if len(found) > 1 and (points := element_points(document, turns_with)) is not None:
        found = [each for each in found if _has_corners(each, points)][:1] or found
    return sorted(found, key=lambda each: -each.size)


def find_rotor(
    scene: Scene,
    turns_with: str,
    axis: Axis | None,
    turning: Sequence[Body],
    standing: Sequence[Body],
    cache: PieceCache,
    progress: Progress,
) -> Rotor:
    """`axis` is the given one, if any. `turning` and `standing` are the user's own decisions."""
    picked, *with_it = picked_bodies(scene, turns_with)
    if fault := picked.instance.geometry().fault:
        raise InputError(fault)
    if both := [each for each in (picked, *turning) if each in standing]:
        raise InputError(Text("“{part}” cannot both turn and stand.", part=both[0].label))
    told = {picked, *with_it, *turning}
    visible = [each for each in scene.bodies if each in told or each not in scene.hidden]
    contacts = Contacts(scene.bodies, cache, progress)
    own = _own_axis(scene, turns_with, picked, contacts)
    if (line := own or axis) is None:
        raise InputError(
            Text(
                "“{name}” does not show its axis. Pick the output shaft or a round face, or give "
                "the axis too.",
                name=picked.label,
            )
        )
    warnings = []
    if axis is not None and own is not None and not _holds(axis, own, picked):
        text = off_axis(picked.label, own, axis)
        if Layout([picked], own, contacts).members[0].is_shaft:
            raise InputError(text)
        warnings.append(text)
        # The user knows better where a part that is not round turns.
        line = own if Layout([picked], own, contacts).members[0].is_round else axis
    layout = Layout(visible, line, contacts)
    sides = sides_of(
        layout,
        layout.of[picked],
        [layout.of[each] for each in told if each not in standing],
        [layout.of[each] for each in standing if each in layout.of],
    )
    doubt = pick_doubt(layout, sides, layout.of[picked], standing, contacts)
    _add_hidden(
        layout, sides, [b for b in scene.bodies if b not in layout.of and b not in standing]
    )
    doubts = (doubt,) if doubt else ()
    return Rotor(scene, layout.of[picked], axis or line, layout, sides, tuple(warnings), doubts)


def off_axis(label: str, own: Axis, axis: Axis) -> Text:
    return Text(
        "“{part}” is not on the axis. Its own axis is {own}, but the axis is given as {axis}.",
        part=label,
        own=axis_text(tidy(own)),
        axis=axis_text(axis),
    )


def parts_of(bodies: Sequence[Body]) -> list[Instance]:
    """Returns their instances, each cut down to the solids that are among `bodies`."""
    by_instance: dict[int, list[Body]] = {}
    for each in bodies:
        by_instance.setdefault(id(each.instance), []).append(each)
    parts = []
    for own in by_instance.values():
        instance, geometry = own[0].instance, own[0].instance.geometry()
        if len(own) < len(geometry.pieces):
            kept = tuple(geometry.pieces[each.index] for each in own if each.index is not None)
            instance = instance._replace(geometry=functools.partial(replace, geometry, pieces=kept))
        parts.append(instance)
    return parts


def _own_axis(scene: Scene, turns_with: str, picked: Body, contacts: Contacts) -> Axis | None:
    """A click on a table may land on one of its holes, so the solid comes before the face."""
    if own := axis_of(picked, contacts):
        return own
    if (
        picked.name != turns_with
        and naming.find(scene.document, turns_with, Text("object")).element
    ):
        return tidy(resolve_axis(scene.document, turns_with, scene.instances))
    return None


def _holds(axis: Axis, own: Axis, body: Body) -> bool:
    centre, direction = moments.centre(body.moments), np.array(own.direction)
    level = own.point_mm + ((centre - own.point_mm) @ direction) * direction
    return is_same_line(Axis(tuple(level), own.direction), axis, OFF_AXIS_MM)


def _add_hidden(layout: Layout, sides: Sides, hidden: Sequence[Body]) -> None:
    """A part on the table may be hidden only for a look. A spare copy overlaps a visible part."""
    visible = set(layout.members)
    members = {layout.add(each) for each in hidden}

    @functools.cache
    def is_part(member: Member) -> bool:
        if member not in members or layout.touches(member, sides.standing):
            return False
        others = layout.touching(member, visible.__contains__)
        shares = accumulate(shared_volume(member.facets, each.facets) for each in others)
        return all(shared < _SUPERSEDED * member.volume for shared in shares)

    for each in layout.spread(sides.turning, is_part)[len(sides.turning) :] if members else ():
        sides.undecided[each] = HIDDEN


def _has_corners(body: Body, points: Array) -> bool:
    corners = moments.placed_points(body.matrix, body.facets).reshape(-1, 3)
    return all(np.abs(corners - each).max(axis=1).min() < 1e-3 for each in points)

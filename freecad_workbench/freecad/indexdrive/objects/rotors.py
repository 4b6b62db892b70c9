"""The side of every solid for a load's request, without measuring anything."""

from __future__ import annotations

from collections.abc import Sequence

from freecad.indexdrive.measuring import PieceCache
from freecad.indexdrive.measuring.kinds import Document, DocumentObject, Progress
from freecad.indexdrive.measuring.reading import naming
from freecad.indexdrive.measuring.reading.axis import resolve_axis
from freecad.indexdrive.measuring.reading.staleness import Staleness
from freecad.indexdrive.measuring.reading.walk import Walk
from freecad.indexdrive.measuring.turning import accounts
from freecad.indexdrive.measuring.turning.bodies import Body
from freecad.indexdrive.measuring.turning.contact import Contacts
from freecad.indexdrive.measuring.turning.growing import drive_side
from freecad.indexdrive.measuring.turning.layout import Layout
from freecad.indexdrive.measuring.turning.rotor import Rotor, Scene, read_scene
from freecad.indexdrive.measuring.turning.sides import Sides
from freecad.indexdrive.objects import coverage
from freecad.indexdrive.objects.request import Request, axis_name, sight_of
from indexdrive.surface.measuring import PartOverride
from indexdrive.surface.messages import InputError, Text


def scene_of(
    document: Document,
    request: Request,
    cache: PieceCache,
    progress: Progress,
    overrides: coverage.Overrides | None = None,
) -> tuple[Scene, Walk]:
    documents, sight = naming.documents_of(document), sight_of(document, request)

    def walked(settings: coverage.Overrides) -> tuple[Scene, Walk]:
        walk = Walk(settings, request.include_hidden, cache, Staleness(documents), sight)
        return read_scene(
            document, walk.instances(document), request.include_hidden, progress
        ), walk

    try:
        return walked(overrides or {})
    except InputError:  # A mass or density that is refused says nothing of where its part is.
        objects: Sequence[DocumentObject] = [obj for each in documents for obj in each.Objects]
        return walked({obj: PartOverride(obj.Label) for obj in objects})


def rotor_of(
    document: Document,
    request: Request,
    cache: PieceCache,
    progress: Progress,
    overrides: coverage.Overrides | None = None,
) -> Rotor:
    """Parts that were chosen by hand turn, and all the others stand."""
    scene, walk = scene_of(document, request, cache, progress, overrides)
    axis = None
    if request.axis:
        axis = resolve_axis(document, axis_name(document, request.axis), scene.instances)
    if request.turns_with:
        pick = axis_name(document, request.turns_with)
        told = accounts.Told(decisions=request.decisions)
        return accounts.sorted_scene(scene, pick, axis, told, walk.is_workpiece, cache, progress)[0]
    chosen = chosen_bodies(scene, request.parts)
    if not chosen or axis is None:
        raise InputError(Text("No part is selected."))
    visible = [each for each in scene.bodies if each in chosen or each not in scene.hidden]
    layout = Layout(visible, axis, Contacts(scene.bodies, cache, progress))
    turning = {layout.of[each] for each in chosen}
    table = max(
        (layout.of[each] for each in chosen), key=lambda m: (m.is_central, m.is_flat, m.inertia)
    )
    sides = Sides(table, drive_side(layout, table, turning), turning, set(layout.members) - turning)
    return Rotor(scene, table, axis, layout, sides, ())


def chosen_bodies(scene: Scene, paths: Sequence[str]) -> dict[Body, None]:
    """Returns the solids that these paths count, in order. A hidden one must be named itself."""
    within = coverage.covered(scene.document, paths, [each.instance for each in scene.bodies])
    found = ((scene.bodies[index], depth) for index, depth in within.items())
    return {body: None for body, depth in found if not body.instance.reason_left_out(False, depth)}

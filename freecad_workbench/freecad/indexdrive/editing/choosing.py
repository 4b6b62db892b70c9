"""Giving a load its pick or its parts, and the user's word on single parts."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace

from freecad.indexdrive.measuring.kinds import DocumentObject, Progress
from freecad.indexdrive.measuring.turning.bodies import Body
from freecad.indexdrive.measuring.turning.decisions import decision_on
from freecad.indexdrive.measuring.turning.rotor import Rotor, picked_bodies
from freecad.indexdrive.objects import coverage, rotors
from freecad.indexdrive.objects import load as loads
from freecad.indexdrive.objects.properties import store
from freecad.indexdrive.proposing.proposal import Proposal, propose_drive
from indexdrive.surface.measuring import Workpiece
from indexdrive.surface.messages import InputError, Text


def choose_parts(load: DocumentObject, request: loads.Request) -> None:
    """It notes the stations that they show, so that a sizing for another number is flagged."""
    loads.write_request(load, request)
    store(load, {"Stations": proposal_for(load, request).stations or 0})


def proposal_for(
    load: DocumentObject, request: loads.Request, progress: Progress = lambda done, total: None
) -> Proposal:
    """The stations and shafts that go with these parts and their axis."""
    return propose_drive(load.Document, request, loads.cache_of(load), progress)


def with_pick(request: loads.Request, clicked: str) -> loads.Request:
    """Returns the request with the clicked part as its output shaft or table."""
    return replace(request, parts=(), axis="", turns_with=clicked, decisions=())


def with_decision(
    request: loads.Request, rotor: Rotor, bodies: Iterable[Body], *, turns: bool
) -> loads.Request:
    """Returns the request with these solids turning or standing, until they are changed."""
    picked, bodies = rotor.picked.body, list(bodies)
    if picked in bodies and not turns:
        raise InputError(Text("“{part}” cannot both turn and stand.", part=picked.label))
    present = {each.name for each in rotor.scene.bodies}
    decisions = {each.name: each for each in request.decisions if each.name in present}
    decisions |= {each.name: decision_on(each, picked, turns=turns) for each in bodies}
    return replace(request, decisions=tuple(decisions.values()))


def selected_bodies(rotor: Rotor, selection: Sequence[str]) -> list[Body]:
    """Returns the solids that the user has selected. A click on a face means its solid."""
    found: list[Body] = []
    for path in selection:
        try:
            found += picked_bodies(rotor.scene, loads.axis_name(rotor.scene.document, path))
        except InputError:  # A sketch, a datum or an object of ours.
            continue
    return list(dict.fromkeys(found))


def with_like_parts(rotor: Rotor, bodies: Iterable[Body]) -> list[Body]:
    """Returns these solids, and the like ones on the same circles about the axis."""
    layout = rotor.layout
    circles = (
        [m.body for m in layout.circles[layout.of[b]]] if b in layout.of else [b] for b in bodies
    )
    return list(dict.fromkeys(body for circle in circles for body in circle))


def decide(load: DocumentObject, selection: Sequence[str], *, turns: bool) -> None:
    """Says of the selected parts that they turn or stand. Call it within an undo step."""
    request = loads.read_request(load)
    rotor = rotors.rotor_of(load.Document, request, loads.cache_of(load), lambda done, total: None)
    if not (bodies := selected_bodies(rotor, selection)):
        raise InputError(Text("First select the parts, in the 3D view or in the tree."))
    loads.write_request(load, with_decision(request, rotor, bodies, turns=turns))


def answer_workpiece(rotor: Rotor, workpiece: Workpiece, *, answer: bool) -> None:
    """Stores on the part whether there is one at every station."""
    paths = set(workpiece.paths)
    instances = [m.body.instance for m in rotor.counted if m.body.instance.path in paths]
    own = [each for each in instances if each.label == workpiece.label]
    for obj in coverage.workpiece_holders(rotor.scene.document, own):
        coverage.write_workpiece(obj, answer)

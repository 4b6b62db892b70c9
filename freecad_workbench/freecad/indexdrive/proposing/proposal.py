"""Proposals for a load and its sizing, in the paths that the panels use. No document is changed."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from freecad.indexdrive.measuring import PieceCache
from freecad.indexdrive.measuring.kinds import Document, Progress
from freecad.indexdrive.measuring.reading.axis import axis_text
from freecad.indexdrive.measuring.turning.bodies import Body
from freecad.indexdrive.measuring.turning.rotor import picked_bodies
from freecad.indexdrive.measuring.turning.stations import stations_of
from freecad.indexdrive.objects import coverage, rotors
from freecad.indexdrive.objects.request import Request, axis_name
from freecad.indexdrive.proposing import shafts, table
from indexdrive.surface.measuring import Axis
from indexdrive.surface.messages import InputError


@dataclass(frozen=True)
class Proposal:
    stations: int | None = None
    shaft: str | None = None  # the path of a cylindrical face
    bore: str | None = None  # a plain bore would carry no torque, so it is "keyed"
    camshaft: str | None = None


def propose_request(document: Document, cache: PieceCache, progress: Progress) -> Request:
    """Returns the likeliest table as the pick; or else every visible part."""
    try:
        scene, _ = rotors.scene_of(document, Request(()), cache, progress)
    except (InputError, RecursionError):  # Measuring says why.
        return Request(())
    if found := table.likeliest_table(scene, cache, progress):
        return Request((), "", turns_with=pick_path(document, found))
    parts = coverage.top_paths(document, cache)
    return Request(parts, propose_axis(document, parts, cache, progress))


def can_be_picked(document: Document, path: str, cache: PieceCache, progress: Progress) -> bool:
    """Whether the path is of one solid, and that solid shows its axis."""
    try:
        rotor = rotors.rotor_of(document, Request((), "", turns_with=path), cache, progress)
    except (InputError, RecursionError):
        return False
    return len(picked_bodies(rotor.scene, axis_name(document, path))) == 1


def propose_axis(
    document: Document, parts: Sequence[str], cache: PieceCache, progress: Progress
) -> str:
    """Returns the axis of parts that were chosen by hand: a face's path, numbers, or z."""
    try:
        scene, _ = rotors.scene_of(document, Request(()), cache, progress)
        chosen = list(rotors.chosen_bodies(scene, parts))
    except (InputError, RecursionError):
        return "z"
    axis = table.axis_of_chosen(chosen) if chosen else None
    largest = sorted(chosen, key=lambda each: -each.size)[:5]
    faces = (_widest_face(document, each, axis) for each in largest if axis)
    return next(filter(None, faces), axis_text(axis or Axis()))


def propose_drive(
    document: Document, request: Request, cache: PieceCache, progress: Progress
) -> Proposal:
    try:
        rotor = rotors.rotor_of(document, request, cache, progress)
    except (InputError, RecursionError):
        return Proposal()
    shaft = shafts.output_shaft(rotor)
    bore = "keyed" if shaft else None
    return Proposal(stations_of(rotor), shaft, bore, shafts.camshaft(rotor))


def pick_path(document: Document, body: Body) -> str:
    """Where one object holds several solids, a face tells which of them is meant."""
    if body.name == body.instance.path:
        return body.name
    faces = (shafts.face_path(document, body, each) for each in body.cylinders[:10])
    return next(filter(None, faces), body.instance.path)


def _widest_face(document: Document, body: Body, axis: Axis) -> str | None:
    coaxial = (each for each in body.cylinders if each.is_on(axis))
    widest = max(coaxial, key=lambda each: each.radius, default=None)
    return shafts.face_path(document, body, widest) if widest else None

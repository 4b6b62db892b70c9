"""The faces of the output shaft and the camshaft, where those are plain to see."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress

import numpy as np
import Part

from freecad.indexdrive.measuring.integrating import moments
from freecad.indexdrive.measuring.integrating.kernel import surface_of
from freecad.indexdrive.measuring.kinds import Array, Document
from freecad.indexdrive.measuring.turning.bodies import KERNEL_ERRORS, Body, Cylinder
from freecad.indexdrive.measuring.turning.layout import Member, to_axis
from freecad.indexdrive.measuring.turning.rotor import Rotor
from freecad.indexdrive.objects import references
from freecad.indexdrive.objects.keyway import keyway_width
from indexdrive.surface.messages import InputError

_SIMPLE_FACES = 60
_CAMSHAFT_RADII_MM = (6, 50)


def output_shaft(rotor: Rotor) -> str | None:
    """Returns the path of the step of the shaft that the limiter sits on."""
    sides, document = rotor.sides, rotor.scene.document
    radius = max(each.reach for each in rotor.counted)

    def depth(step: Cylinder) -> float:
        """How far its nearer end lies behind the middle of the table."""
        heights = moments.placed_points(rotor.layout.to_axis, step.ends)[:, 2]
        return float((sides.back * (heights - sides.table.height)).min())

    def is_output(member: Member) -> bool:
        is_slender = member.offset < 0.1 * radius and member.reach < 0.25 * radius
        is_behind = member is sides.table or sides.back * (member.height - sides.table.height) > 0
        return is_slender and is_behind and member.is_round and member.length > 2 * member.reach

    # A gap is often left between the shaft and the table, where the limiter will go.
    shafts = list(filter(is_output, rotor.counted)) or [
        each for each in rotor.layout.members if is_output(each) and sides.is_behind(each)
    ]
    seats = [(each.body, step) for each in shafts for step in _steps(each.coaxial())]
    seats.sort(key=lambda seat: depth(seat[1]))
    paths = [path for seat in seats[:8] if (path := _seat_path(document, *seat))]
    keyed = [each for each in paths if keyway_width(document, each)]
    if len({round(step.radius, 3) for _, step in seats}) == 1:
        return next(iter(keyed or paths), None)
    # Of a stepped shaft, only an end that is made to take a hub is sure.
    is_one_shaft = len({body for body, _ in seats}) == 1
    return paths[0] if is_one_shaft and paths and paths[0] in keyed else None


def camshaft(rotor: Rotor) -> str | None:
    """Returns the free end of the one rod that comes out of the housing across the axis."""
    sides, layout = rotor.sides, rotor.layout
    behind = [each for each in layout.members if each in sides.standing and sides.is_behind(each)]
    housings = [each for each in behind if each.is_central and _is_stout(each.body)]
    found: dict[Body, Cylinder] = {}
    for housing in housings:
        for member in layout.touching(housing, behind.__contains__):
            if free := _free_end(member.body, housing.body, np.array(layout.axis.direction)):
                found[member.body] = free
    return _seat_path(rotor.scene.document, *found.popitem()) if len(found) == 1 else None


def face_path(document: Document, body: Body, cylinder: Cylinder) -> str | None:
    path, middle = body.instance.path, cylinder.ends.mean(axis=0)
    found = {}
    with suppress(*KERNEL_ERRORS, InputError):
        for number, face in enumerate(references.global_shape(document, path).Faces, 1):
            surface = surface_of(face)
            if isinstance(surface, Part.Cylinder) and abs(surface.Radius - cylinder.radius) < 1e-4:
                rim = references.round_of(face)
                ends = np.array([tuple(each) for each in rim.ends]) if rim else None
                if ends is not None and moments.distances(ends, cylinder.axis).max() < 0.01:
                    found[f"{path}Face{number}"] = np.linalg.norm(ends.mean(axis=0) - middle)
    best = min(found, key=found.__getitem__, default=None)
    return best if best and references.round_at(document, best) else None


def _seat_path(document: Document, body: Body, step: Cylinder) -> str | None:
    """None too for a diameter that no bore is made in."""
    if path := face_path(document, body, step):
        with suppress(InputError):
            references.shaft_diameter(document, path)
            return path
    return None


def _free_end(rod: Body, housing: Body, along: Array) -> Cylinder | None:
    if rod.piece.face_count > _SIMPLE_FACES:
        return None
    widest = max((c for c in rod.cylinders if c.is_outer), key=lambda c: c.radius, default=None)
    if widest is None or abs(along @ widest.axis.direction) > 1e-3:
        return None
    own = Member(rod, widest.axis, to_axis(widest.axis))
    steps = _steps(own.coaxial()) if own.is_round else []
    free = max(steps, key=lambda step: _outside(step.ends, housing).max(), default=None)
    if free is None or not _CAMSHAFT_RADII_MM[0] <= free.radius <= _CAMSHAFT_RADII_MM[1]:
        return None
    is_out = _outside(free.ends, housing).max() > 2 * free.radius
    return free if is_out and own.length > 4 * free.radius else None


def _steps(faces: Sequence[Cylinder]) -> list[Cylinder]:
    """Those long enough for a hub. A sleeve has none."""
    bore = max((c.radius for c in faces if not c.is_outer), default=0)
    return [c for c in faces if c.is_outer and c.length > c.radius > 1.6 * bore]


def _is_stout(body: Body) -> bool:
    sides = np.ptp(body.piece.box, axis=0)
    return bool(sides.min() > 0.25 * sides.max())


def _outside(points: Array, body: Body) -> Array:
    """How far beyond its box each lies. Negative within."""
    own = moments.placed_points(np.linalg.inv(body.matrix), points)
    return np.maximum(body.piece.box[0] - own, own - body.piece.box[1]).max(axis=1)

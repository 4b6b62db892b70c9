"""Where a part belongs: on its shaft, or else by the load. Placements here are global."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import takewhile
from typing import Any

import FreeCAD

from freecad.indexdrive.editing import clearance
from freecad.indexdrive.identity import kind_of
from freecad.indexdrive.measuring.kinds import Document, DocumentObject
from freecad.indexdrive.measuring.reading import structure
from freecad.indexdrive.objects import references
from freecad.indexdrive.objects.keyway import find_keyway
from freecad.indexdrive.objects.load import read_request
from freecad.indexdrive.objects.references import Round

_X, _Y, _Z = FreeCAD.Vector(1, 0, 0), FreeCAD.Vector(0, 1, 0), FreeCAD.Vector(0, 0, 1)
_SHAFTS = {"limiter": "Shaft", "reducer": "Camshaft"}
_GET_PLACEMENT = 3
_TOLERANCE = 1e-6


@dataclass(frozen=True)
class _Size:
    """Of a part, about its own Z."""

    bottom: float
    top: float
    radius: float


def shaft_path(obj: DocumentObject, sizing: DocumentObject) -> str | None:
    return references.linked_path(getattr(sizing, _SHAFTS[kind_of(obj) or ""], None))


def holder(obj: DocumentObject, sizing: DocumentObject) -> DocumentObject | None:
    """The Assembly of its shaft or its load, whose bill then lists it; or else its shaft's Part."""
    around_shaft = _containers(obj.Document, shaft_path(obj, sizing))
    around_load = _containers(obj.Document, _load_path(sizing))
    assemblies = filter(structure.is_assembly, (*around_shaft, *around_load))
    return next(assemblies, next(iter(around_shaft), None))


def seat(obj: DocumentObject, sizing: DocumentObject) -> Any:
    """None while there is nothing to go by."""
    document, path, size = obj.Document, shaft_path(obj, sizing), _size(obj)
    load = sizing.Load if _load_path(sizing) else None
    # A load that is unsettled or in error has no axis, which only a limiter on a shaft can spare.
    if load and load.Message and not (path and kind_of(obj) == "limiter"):
        return None
    if path is None:
        return load and _under(obj, sizing).multiply(without_a_model(obj, sizing))
    shaft = references.round_at(document, path)
    if shaft is None:
        return None
    if kind_of(obj) == "reducer":
        frame = _frame(_containers(document, path))
        table = _load_frame(sizing) if load else frame
        return _on_camshaft(shaft, table, _towards_worm(sizing, frame, table), size)
    frame, keyway = _placement_at(document, path), find_keyway(document, path)
    seated = _remembered(
        obj,
        (shaft.diameter, *map(tuple, shaft.ends), frame.toMatrix().A, size, _figures(load)),
        lambda: _on_shaft(shaft, frame, load, size),
    )
    if keyway is None:
        return seated
    # The limiter's own keyway lies toward its Y.
    axis = seated.Rotation.multVec(_Z)
    return FreeCAD.Placement(seated.Base, FreeCAD.Rotation(_X, keyway.outward, axis, "ZYX"))


def without_a_model(obj: DocumentObject, sizing: DocumentObject) -> Any:
    """From the middle of the load's underside. What belongs on the camshaft goes to one side."""
    is_limiter, size = kind_of(obj) == "limiter", _size(obj)
    if is_limiter and getattr(sizing, "limiter_position", "indexer_output") == "indexer_output":
        return FreeCAD.Placement()
    across = 2 * size.radius + size.top - size.bottom
    distance = -across if is_limiter else 0.5 * across
    place = FreeCAD.Vector(0, -distance, -abs(distance))
    return FreeCAD.Placement(place, FreeCAD.Rotation(_Y, _Z))


def _on_shaft(shaft: Round, frame: Any, load: DocumentObject | None, size: _Size) -> Any:
    """With its mounting face toward the load, and as near to it as there is room."""
    up = _upward(shaft.direction, frame)
    counted = clearance.counted(load) if load else []
    middle = (shaft.ends[0] + shaft.ends[1]) * 0.5
    centre = clearance.centre(counted) if counted else middle + up
    if (centre - middle).dot(up) < -_TOLERANCE:
        up = -up
    foot, head = sorted(shaft.ends, key=up.dot)
    on_foot = FreeCAD.Placement(foot, _turned(frame, up))
    length, needed = (head - foot).Length, size.top - size.bottom
    gaps = clearance.gaps(counted, on_foot, shaft.diameter / 2, size.radius, length)
    below = [each for each in gaps if each[0] < (centre - foot).dot(up)] or [(0.0, length)]
    # The last that is long enough, or else the longest.
    _, height = max(below, key=lambda gap: (min(gap[1] - gap[0], needed), gap[1]))
    return FreeCAD.Placement(foot + up * height, on_foot.Rotation)


def _towards_worm(sizing: DocumentObject, frame: Any, table: Any) -> Callable[[Any], Any]:
    """Returns a function from the camshaft's direction to the side on which the worm lies."""
    axis, up = table.Rotation.multVec(_Z), frame.Rotation.multVec(_Z)
    # A vertical axis says which way is up, also in a model that is drawn with Y up.
    if getattr(sizing, "load_orientation", "") == "vertical" or abs(axis.dot(up)) > _TOLERANCE:
        up = axis
    attitude = getattr(sizing, "reducer_attitude", "worm_below")
    return lambda out: {"worm_above": up, "worm_vertical": up.cross(out)}.get(attitude, -up)


def _on_camshaft(shaft: Round, table: Any, towards_worm: Callable[[Any], Any], size: _Size) -> Any:
    """At the end away from the table's axis. The reducer does not turn with the camshaft."""
    out = _upward(shaft.direction, table)
    if ((shaft.ends[0] + shaft.ends[1]) * 0.5 - table.Base).dot(out) < -_TOLERANCE:
        out = -out
    inner, outer = sorted(shaft.ends, key=out.dot)
    height = max((outer - inner).Length - size.top, -size.bottom)
    side = towards_worm(out)
    is_upright = side.cross(out).Length < _TOLERANCE
    rotation = _turned(table, out) if is_upright else FreeCAD.Rotation(_X, -side, out, "ZYX")
    return FreeCAD.Placement(inner + out * height, rotation)


def _under(obj: DocumentObject, sizing: DocumentObject) -> Any:
    frame, radius = _load_frame(sizing), _size(obj).radius
    lowest = _remembered(
        obj,
        (frame.toMatrix().A, _figures(sizing.Load), radius),
        lambda: clearance.lowest(clearance.counted(sizing.Load), frame, radius),
    )
    return frame.multiply(FreeCAD.Placement(_Z * lowest, FreeCAD.Rotation()))


def _load_frame(sizing: DocumentObject) -> Any:
    """On the load's axis. Up is as its Assembly has it, however that is turned."""
    load, frame = sizing.Load, _frame(_containers(sizing.Document, _load_path(sizing)))
    return FreeCAD.Placement(load.AxisPoint, _turned(frame, _upward(load.AxisDirection, frame)))


def _load_path(sizing: DocumentObject) -> str | None:
    is_load = sizing.Load and kind_of(sizing.Load) == "load"
    request = read_request(sizing.Load) if is_load else None
    if request and request.turns_with:
        return references.part_path(sizing.Document, request.turns_with)
    return next(iter(request.parts), None) if request else None


def _figures(load: DocumentObject | None) -> tuple[object, ...]:
    """They change whenever what turns does."""
    return (load.InertiaKgM2, load.MassKg, tuple(load.AxisPoint)) if load else ()


def _remembered(obj: DocumentObject, key: tuple[object, ...], work: Callable[[], Any]) -> Any:
    """Every recompute asks, and few of them have changed the load."""
    if getattr(obj.Proxy, "seat", (None,))[0] != key:
        obj.Proxy.seat = key, work()
    return obj.Proxy.seat[1]


def _size(obj: DocumentObject) -> _Size:
    """By its vertices, since a bounding box changes with the display's facets."""
    inverse = obj.Shape.Placement.inverse()
    points = [inverse.multVec(each.Point) for each in obj.Shape.Vertexes] or [FreeCAD.Vector()]
    heights = [round(each.z, 7) for each in points]
    return _Size(min(heights), max(heights), round(max(math.hypot(p.x, p.y) for p in points), 7))


def _containers(document: Document, path: str | None) -> list[DocumentObject]:
    """Outermost first. What lies behind a link is another's, and may stand in many places."""
    on_path = references.objects_on(document, path) if path else []
    while on_path and (parent := on_path[0].getParentGeoFeatureGroup()):
        on_path.insert(0, parent)
    own = takewhile(lambda x: not structure.is_link(x) and "Link" not in x.TypeId, on_path)
    return [each for each in own if structure.is_container(each)]


def _frame(containers: list[DocumentObject]) -> Any:
    """A copy: FreeCAD 0.20 takes some reading of the original for a change to the container."""
    return containers[0].Placement.copy() if containers else FreeCAD.Placement()


def _placement_at(document: Document, path: str) -> Any:
    root, sub = references.link_to(document, references.part_path(document, path))
    parent, own = root.getParentGeoFeatureGroup(), root.getSubObject(sub, _GET_PLACEMENT)
    return parent.getGlobalPlacement().multiply(own) if parent else own


def _upward(direction: Any, frame: Any) -> Any:
    """Of the two senses of an axis, the one along the frame's Z, or else its Y or its X."""
    local = frame.Rotation.inverted().multVec(direction)
    leading = next((each for each in (local.z, local.y, local.x) if abs(each) > _TOLERANCE), 1)
    return direction * math.copysign(1, leading)


def _turned(frame: Any, direction: Any) -> Any:
    """The frame's rotation, tilted the shortest way until its Z is this direction."""
    local = frame.Rotation.inverted().multVec(direction)
    is_opposite = (local + _Z).Length < _TOLERANCE  # Then any way is as short.
    tilt = FreeCAD.Rotation(_X, 180) if is_opposite else FreeCAD.Rotation(_Z, local)
    return frame.Rotation.multiply(tilt)

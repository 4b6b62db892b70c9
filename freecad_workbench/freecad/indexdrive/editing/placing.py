"""Keeps each inserted part in its seat, until the user puts it somewhere else."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from typing import Any

import FreeCAD
import Part

from freecad.indexdrive.editing import seats
from freecad.indexdrive.editing.datums import support_name
from freecad.indexdrive.identity import datums_of, kind_of
from freecad.indexdrive.measuring.kinds import DocumentObject
from freecad.indexdrive.measuring.reading import structure
from freecad.indexdrive.objects import parts
from freecad.indexdrive.objects.inserted import sizing_of
from freecad.indexdrive.objects.properties import add_properties, store
from indexdrive.surface.messages import InputError

_TOLERANCE = 1e-6
_GROUP = "App::GroupExtension"
# The load or the shaft cannot be read. The sizing says so, and the part stays where it is.
_UNREADABLE = (InputError, Part.OCCError, FreeCAD.Base.FreeCADError)


def place(obj: DocumentObject, sizing: DocumentObject) -> None:
    """A part that has just been inserted."""
    obj.Follows = True
    _move(obj, seats.without_a_model(obj, sizing))
    join_holders([obj])
    _seat(obj, sizing)


def join_holders(inserted: Sequence[DocumentObject]) -> None:
    """Before a recompute, since a new member asks for one of its Assembly and of the load."""
    for obj in inserted:
        sizing = sizing_of(obj)
        add_properties(obj, parts.FOLLOWING)  # A released part stays until it is told to follow.
        if sizing and _is_following(obj):
            with suppress(*_UNREADABLE):
                _join(obj, seats.holder(obj, sizing))


def follow(inserted: Sequence[DocumentObject], *, is_recomputed: bool = True) -> None:
    for obj in inserted:
        sizing = sizing_of(obj)
        # A seat by the load rests on the load's results, which only a recompute renews.
        if _is_following(obj) and sizing and (is_recomputed or seats.shaft_path(obj, sizing)):
            settled = [each for each in (obj, *obj.InListRecursive) if "Touched" not in each.State]
            if _seat(obj, sizing) and is_recomputed:
                _recompute_users(obj)
                for each in filter(FreeCAD.DocumentObject.isValid, settled):
                    each.purgeTouched()


def _is_following(obj: DocumentObject) -> bool:
    """Also takes note that the user has placed the part, or has asked it to follow again."""
    if "Follows" not in obj.PropertiesList:
        return False
    if obj.Follows and not obj.Seat:
        store(obj, {"MapMode": "Deactivated"})
        store(obj, {support_name(obj): []})
        for name in _placing_expressions(obj):
            obj.setExpression(name, None)
    if obj.Follows and (_is_held(obj) or (obj.Seat and not _same(obj.Placement, obj.Seat[0]))):
        obj.Follows = False
    if not obj.Follows:
        store(obj, {"Seat": [], "Holder": ""})
    return bool(obj.Follows)


def _is_held(obj: DocumentObject) -> bool:
    """A joint needs no test: its solver moves the part, as the user would."""
    is_grounded = any(getattr(each, "ObjectToGround", None) is obj for each in obj.InList)
    return is_grounded or obj.MapMode != "Deactivated" or bool(_placing_expressions(obj))


def _placing_expressions(obj: DocumentObject) -> list[str]:
    return [name for name, _ in obj.ExpressionEngine if name.lstrip(".").startswith("Placement")]


def _join(obj: DocumentObject, holder: DocumentObject | None) -> None:
    """Only when the holder changes, so that the user may file the part elsewhere in the tree."""
    if not store(obj, {"Holder": holder.Name if holder else ""}):
        return
    present = obj.getParentGeoFeatureGroup()
    # FreeCAD would take along what is built on the part, and with that the table, perhaps.
    own = [obj, *datums_of(obj)]
    users = (user for each in own for user in each.InList if user not in own)
    is_built_on = any(user.isDerivedFrom("Part::Feature") for user in users)
    is_cycle = holder in obj.OutListRecursive
    if present is holder or is_built_on or is_cycle:
        return
    where = obj.getGlobalPlacement()
    if present:
        present.removeObjects(own)
    if holder:
        holder.addObjects(own)
    _move(obj, where)


def _seat(obj: DocumentObject, sizing: DocumentObject) -> bool:
    wanted = None
    with suppress(*_UNREADABLE):
        wanted = seats.seat(obj, sizing)
    return _move(obj, wanted or obj.getGlobalPlacement())


def _move(obj: DocumentObject, where: Any) -> bool:
    """To a global placement. True if it was not there."""
    holder = obj.getParentGeoFeatureGroup()
    local = holder.getGlobalPlacement().inverse().multiply(where) if holder else where
    is_moved = not _same(obj.Placement, local)
    if is_moved:
        obj.Placement = local
    if is_moved or not obj.Seat:
        obj.Seat = [obj.Placement]
    return is_moved


def _recompute_users(obj: DocumentObject) -> None:
    """What the user has built on the part. The document's own recompute is over by now."""
    for datum in datums_of(obj):
        datum.recompute()
    users = set(obj.InListRecursive).difference(datums_of(obj))
    if any(not (kind_of(x) or structure.is_link(x) or x.hasExtension(_GROUP)) for x in users):
        for each in sorted(users, key=lambda user: len(set(user.OutListRecursive))):
            each.recompute()


def _same(one: Any, other: Any) -> bool:
    pairs = zip(one.toMatrix().A, other.toMatrix().A, strict=True)
    return all(abs(a - b) < _TOLERANCE for a, b in pairs)

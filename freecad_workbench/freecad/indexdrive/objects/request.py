"""What a load is asked to measure, and measuring that."""

from __future__ import annotations

import json
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace

from freecad.indexdrive.measuring import PieceCache, measure_document
from freecad.indexdrive.measuring.kinds import Document, DocumentObject, Progress
from freecad.indexdrive.measuring.reading import structure
from freecad.indexdrive.measuring.reading.density import density_or_material
from freecad.indexdrive.measuring.reading.sight import EverSight, KeptSight
from freecad.indexdrive.measuring.reading.solids import Solids
from freecad.indexdrive.measuring.turning.decisions import Decision
from freecad.indexdrive.measuring.turning.rotor import Rotor
from freecad.indexdrive.messages import shown
from freecad.indexdrive.objects import coverage, properties, references
from indexdrive.surface.jobs import require_plausible_density
from indexdrive.surface.measuring import Measurement, PartOverride
from indexdrive.surface.messages import InputError, Text


@dataclass(frozen=True)
class Request:
    """`turns_with` is the picked part, and gives the axis unless that is given too. Without a pick,
    `parts` are what turns. Both are instance paths. So is `axis`, unless it is x, y, z or numbers.
    """

    parts: tuple[str, ...]
    axis: str = "z"
    density_kg_m3: float | None = None
    include_hidden: bool = False
    shown: tuple[tuple[str, bool], ...] = ()  # what a `KeptSight` has seen
    turns_with: str = ""
    decisions: tuple[Decision, ...] = ()


def is_reference(axis: str) -> bool:
    return "." in axis and ":" not in axis


def linked_request(load: DocumentObject) -> Request:
    """By its input properties alone, less the links that no longer lead to anything."""
    properties.require_readable(load)
    document = load.Document
    paths = [references.path_of(root, sub) for root, subs in load.Parts for sub in subs or [""]]
    parts = tuple(path for path in paths if _holds_a_part(references.object_at(document, path)))
    linked = references.linked_path(load.AxisReference)
    axis = load.Axis or (linked if linked and references.object_at(document, linked) else "")
    density = density_or_material(load, load.DensityKgM3 or None, "DensityKgM3", "DefaultMaterial")
    request = Request(parts, axis, density, load.IncludeHidden)
    if not has_pick(load):
        return request
    picked = references.linked_path(load.TurnsWith)
    if not picked or not references.object_at(document, picked):
        return replace(request, parts=(), axis="")
    stored = json.loads(load.Decisions or "[]")
    decisions = tuple(Decision(name, turns, tuple(place)) for name, turns, place in stored)
    return replace(request, parts=(), turns_with=picked, decisions=decisions)


def has_pick(load: DocumentObject) -> bool:
    """Also if the picked part has since been deleted."""
    return bool(getattr(load, "TurnsWith", None) or getattr(load, "Decisions", ""))


def sight_of(document: Document, request: Request) -> KeptSight:
    return (EverSight if request.turns_with else KeptSight)(document, request.shown)


def cache_of(load: DocumentObject) -> PieceCache:
    if not hasattr(load.Proxy, "cache"):
        load.Proxy.cache = PieceCache()
    cache: PieceCache = load.Proxy.cache
    return cache


def axis_name(document: Document, axis: str) -> str:
    """As measuring takes it. There a label comes before an internal name, unless a stop follows."""
    stem, _, element = axis.rpartition(".")
    labelled = document.getObjectsByLabel(stem) if is_reference(axis) and element else []
    return f"{stem}..{element}" if any(each.Name != stem for each in labelled) else axis


def measure_request(
    document: Document,
    request: Request,
    cache: PieceCache,
    overrides: Mapping[DocumentObject, PartOverride] | None = None,
    progress: Progress = lambda done, total: None,
    sight: KeptSight | None = None,
    keep_solids: Callable[[Solids], None] = lambda solids: None,
    keep_rotor: Callable[[Rotor], None] = lambda rotor: None,
) -> Measurement:
    """With no pick or `parts`, of every visible part. `overrides` are of this document."""
    require_plausible_density(shown(Text("Default density")), request.density_kg_m3)
    if not request.axis and not request.turns_with:
        raise InputError(Text("The face or line that gave the axis is gone. Pick the axis again."))
    return measure_document(
        document,
        objects=request.parts,
        axis=axis_name(document, request.axis) or None,
        turns_with=axis_name(document, request.turns_with) or None,
        decisions=request.decisions,
        asks_about_workpieces=True,
        density_kg_m3=request.density_kg_m3,
        include_hidden=request.include_hidden,
        overrides=[replace(v, object=f"{k.Name}.") for k, v in (overrides or {}).items()],
        cache=cache,
        sight=sight or sight_of(document, request),
        progress=progress,
        keep_solids=keep_solids,
        keep_rotor=keep_rotor,
    )


def _holds_a_part(obj: DocumentObject | None) -> bool:
    """One that failed to recompute does, since it may again."""
    if obj is None:
        return False
    if structure.is_link(obj):
        return True
    if structure.is_container(obj) or structure.is_folder(obj):
        return any(map(_holds_a_part, obj.Group))
    return structure.is_shape(obj) and (coverage.has_solid(obj) or not obj.isValid())

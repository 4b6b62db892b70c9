"""From a selection, or a job's labels, to the parts and axis that a load can link to."""

from __future__ import annotations

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from freecad.indexdrive.identity import kind_of
from freecad.indexdrive.measuring import PieceCache, measure_document
from freecad.indexdrive.measuring.kinds import Document, DocumentObject, Progress
from freecad.indexdrive.measuring.reading import naming
from freecad.indexdrive.measuring.reading.axis import GLOBAL_AXES
from freecad.indexdrive.objects import coverage, references
from freecad.indexdrive.objects.load import Request, measure_request
from freecad.indexdrive.objects.request import sight_of
from indexdrive.surface.jobs import fold
from indexdrive.surface.measuring import Axis, Measurement
from indexdrive.surface.messages import InputError, Text
from indexdrive.surface.outputs import STEEL_KG_M3

_DATUMS = ("App::Line", "PartDesign::Line", "PartDesign::CoordinateSystem")


def selected_parts(document: Document, selection: Sequence[str]) -> tuple[str, ...]:
    """A click on a face means its part. Datums, sketches and our own objects are none."""
    return tuple(
        dict.fromkeys(
            references.part_path(document, path)
            for path in selection
            if not _is_aid(document, path) and not kind_of(_last(document, path))
        )
    )


def is_there(document: Document, path: str) -> bool:
    root = document.getObject(path.partition(".")[0])
    return root is not None and len(references.objects_on(document, path)) >= path.count(".")


def selected_axis(document: Document, selection: Sequence[str]) -> str | None:
    """A datum line if there is one, or else the widest round face or edge."""
    for path in selection:
        if _last(document, path).TypeId in _DATUMS:
            return path.rpartition(".")[0] + "."
    rounds = {path: found for path in selection if (found := references.round_at(document, path))}
    return max(rounds, key=lambda path: rounds[path].diameter, default=None)


def visible_parts(document: Document, cache: PieceCache, progress: Progress) -> tuple[str, ...]:
    asked = Request((), density_kg_m3=STEEL_KG_M3)  # Any density tells which parts count.
    try:
        return linkable(document, asked, cache, progress).parts
    except InputError:
        # The panel will show the same refusal, and can mend it only if it has the parts.
        return coverage.top_paths(document, cache)


def as_seen(
    document: Document, request: Request, overrides: coverage.Overrides, cache: PieceCache
) -> Request:
    """Returns the request with what is shown now kept in it."""
    sight = sight_of(document, request)
    coverage.instances(
        document, overrides, cache, include_hidden=request.include_hidden, sight=sight
    )
    return replace(request, shown=tuple(sight.seen.items()))


def linkable(document: Document, asked: Request, cache: PieceCache, progress: Progress) -> Request:
    """The request in paths. In `asked`, parts and axis may be labels, and no part means all."""
    wanted = measure_document(
        document,
        objects=asked.parts,
        axis=asked.axis,
        density_kg_m3=asked.density_kg_m3,
        include_hidden=asked.include_hidden,
        cache=cache,
        progress=progress,
    )
    exact = tuple(dict.fromkeys(path for part in wanted.parts for path in part.paths))
    # A link to a container is better than links to its members, since it takes in new ones.
    tops = {path.partition(".")[0] + "." for path in exact}
    excluded = {p for part in wanted.left_out if part.reason == "excluded" for p in part.paths}
    tops |= excluded.intersection(coverage.top_paths(document, cache))
    named = tuple(linkable_path(document, name) for name in asked.parts) or tuple(sorted(tops))
    for axis in dict.fromkeys([linkable_axis(document, asked.axis), _in_numbers(wanted.axis)]):
        for parts in (named, exact):
            request = replace(asked, parts=parts, axis=axis)
            with suppress(InputError):
                if _same(measure_request(document, request, cache, progress=progress), wanted):
                    return request
    raise InputError(
        Text("The load cannot link to the job's parts. Select the parts in the model instead.")
    )


def _same(a: Measurement, b: Measurement) -> bool:
    return math.isclose(a.inertia_kgm2, b.inertia_kgm2) and math.isclose(a.mass_kg, b.mass_kg)


def linkable_path(document: Document, name: str) -> str:
    named = naming.find(document, name, Text("object"))
    return "".join(word + "." for word in named.path or [named.obj.Name]) + named.element


def linkable_axis(document: Document, axis: str) -> str:
    if fold(axis) in GLOBAL_AXES:
        return fold(axis)
    try:
        return linkable_path(document, axis)
    except InputError:
        return axis


def _in_numbers(axis: Axis) -> str:
    return ":".join(",".join(map(repr, each)) for each in (axis.point_mm, axis.direction))


def _last(document: Document, path: str) -> DocumentObject:
    return references.objects_on(document, path)[-1].getLinkedObject()


def _is_aid(document: Document, path: str) -> bool:
    obj = _last(document, path)
    aids = ("App::OriginFeature", "App::Origin", "Part::Datum", "Part::Part2DObject")
    return any(map(obj.isDerivedFrom, (*aids, "Spreadsheet::Sheet")))

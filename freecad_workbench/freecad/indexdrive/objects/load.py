"""The load: the parts that turn, their axis, and what they measure."""

from __future__ import annotations

import json
import math
from collections.abc import Callable
from contextlib import suppress
from typing import Any

import FreeCAD

from freecad.indexdrive.headless import wire
from freecad.indexdrive.measuring.kinds import DocumentObject, Progress
from freecad.indexdrive.measuring.picture import with_picture
from freecad.indexdrive.measuring.reading.measurable import NoDensityError
from freecad.indexdrive.measuring.reading.sight import KeptSight
from freecad.indexdrive.measuring.reading.solids import Solids
from freecad.indexdrive.measuring.turning.rotor import Rotor
from freecad.indexdrive.measuring.turning.stations import stations_of
from freecad.indexdrive.messages import explained, shown
from freecad.indexdrive.objects import failures, properties, record, references
from freecad.indexdrive.objects.changes import (
    UnsettledError,
    changes_of,
    compared,
    kept_sight,
    read_request,
)
from freecad.indexdrive.objects.properties import Property, hidden, output
from freecad.indexdrive.objects.request import (
    Request,
    axis_name,
    cache_of,
    has_pick,
    is_reference,
    linked_request,
    measure_request,
    sight_of,
)
from freecad.indexdrive.objects.revision import layout_revision
from indexdrive.surface.materials import shipped_materials, shipped_name
from indexdrive.surface.measuring import Axis, Measurement
from indexdrive.surface.messages import LANGUAGES, InputError, Text, stored_text

__all__ = ["Request", "axis_name", "cache_of", "is_reference", "measure_request", "read_request"]
__all__ += ["PROPERTIES", "is_as_drawn", "keep_up", "last_measurement", "measure", "results"]
__all__ += ["has_pick", "write_request"]

_FINDINGS = ("turns_with", "undecided", "workpieces", "not_loaded", "doubts", "has_typical_density")

PROPERTIES = {
    "TurnsWith": Property("LinkSubGlobal", Text("The output shaft or the table.")),
    "Parts": Property("LinkSubListGlobal", Text("The parts that turn, if TurnsWith is empty.")),
    "Axis": Property("String", Text("x, y, z or X,Y,Z:DX,DY,DZ. Empty for AxisReference.")),
    "AxisReference": Property("LinkSubGlobal", Text("A round face or edge, or a datum line.")),
    "DensityKgM3": Property("Float", Text("For parts that have no density. 0 means none.")),
    "DefaultMaterial": Property(
        "String", Text("A material's name, such as SUS304, in place of a density.")
    ),
    "IncludeHidden": Property("Bool", Text("Count the model's hidden parts too.")),
    "Record": hidden("String"),
    "Decisions": hidden("String"),  # Not empty while the load has a pick.
    "Findings": hidden("String"),  # what a sizing needs of the measurement, besides its totals
    "IsUnsettled": hidden("Bool"),
    # Cuts and fillets that have taken the place of its parts, so that it is recomputed after them.
    "Followed": hidden("LinkListGlobal"),
    "InertiaKgM2": output("Float", Text("Load inertia")),
    "MassKg": output("Float", Text("Mass of the load")),
    "UnbalanceMm": output(
        "Float", Text("The distance from the axis to the load's centre of mass.")
    ),
    "Stations": output(
        "Integer", Text("The number of stations that the turning parts show. 0 if it is not known.")
    ),
    "Undecided": output("StringList", Text("The parts that are counted, but may not turn.")),
    "AxisPoint": output("Vector", Text("The point of the axis nearest to the centre of mass.")),
    "AxisDirection": output("Vector", Text("The direction of the axis.")),
    "Warnings": output("StringList", Text("Warnings")),
    "Message": output(
        "String", Text("Why the load could not be measured. Empty if it was measured.")
    ),
}


def write_request(load: DocumentObject, request: Request) -> None:
    """The document as it is now becomes the settled one."""
    document, is_linked = load.Document, is_reference(request.axis)
    load.Parts = [references.link_to(document, path) for path in request.parts]
    load.Axis = "" if is_linked else request.axis
    load.AxisReference = references.link_to(document, request.axis) if is_linked else None
    properties.add_properties(load, PROPERTIES)
    load.DefaultMaterial = shipped_name(request.density_kg_m3) or ""
    load.DensityKgM3 = 0.0 if load.DefaultMaterial else request.density_kg_m3 or 0.0
    load.IncludeHidden = request.include_hidden
    if request.turns_with:
        load.TurnsWith = references.link_to(document, request.turns_with)
        load.Decisions, kept = (
            json.dumps(request.decisions),
            record.Record(shown=dict(request.shown)),
        )
    else:
        load.TurnsWith, load.Decisions, kept = None, "", record.of_request(load, request)
    properties.store(load, {"Record": kept.text(), "Followed": []})


def measure(
    load: DocumentObject,
    progress: Progress = lambda done, total: None,
    *,
    picture: bool = False,
    keep_rotor: Callable[[Rotor], None] = lambda rotor: None,
) -> Measurement:
    properties.require_readable(load)
    if changes := changes_of(load):
        raise UnsettledError(changes)
    solids: list[Solids] = []
    sight = sight_of(load.Document, read_request(load)) if has_pick(load) else kept_sight(load)
    try:
        found = _measure(load, progress, sight, keep_solids=solids.append, keep_rotor=keep_rotor)
    finally:
        load.Proxy.seen = sight.seen or record.record_of(load).shown
    return with_picture(found, solids[0]) if picture else found


def results(load: DocumentObject, progress: Progress = lambda done, total: None) -> dict[str, Any]:
    """The values of the result properties. After a refusal no old figure stays behind."""
    properties.add_properties(load, PROPERTIES)
    found, message, is_unsettled = Measurement(0.0, 0.0), "", False
    rotors: list[Rotor] = []
    revision = layout_revision(load.Document)
    try:
        found = measure(load, progress, keep_rotor=rotors.append)
    except Exception as error:
        message, is_unsettled = shown(explained(error)), isinstance(error, UnsettledError)
    load.Proxy.revision = revision
    findings = {name: wire.encode(getattr(found, name)) for name in _FINDINGS}
    stations = {"Stations": stations_of(rotors[0]) or 0} if rotors else {}
    direction = FreeCAD.Vector(*found.axis.direction)
    return {
        **_remembered(load),
        **stations,
        "Findings": json.dumps(findings, sort_keys=True),
        "Undecided": [each.label for each in found.undecided],
        "InertiaKgM2": found.inertia_kgm2,
        "MassKg": found.mass_kg,
        "UnbalanceMm": found.unbalance_mm,
        "AxisPoint": FreeCAD.Vector(*found.axis.point_mm) + direction * found.axial_position_mm,
        "AxisDirection": direction,
        "Warnings": [shown(each) for each in found.warnings],
        "Message": message,
        "IsUnsettled": is_unsettled,
    }


def keep_up(load: DocumentObject) -> bool:
    """Notes what FreeCAD recomputes no load for. True if its results are then out of date."""
    changes = changes_of(load)
    properties.add_properties(load, PROPERTIES)
    if has_pick(load):  # It links to the picked part alone, though any part may come to turn.
        return bool(getattr(load.Proxy, "revision", None) != layout_revision(load.Document))
    properties.store(load, _remembered(load))
    with suppress(InputError):
        later = set(read_request(load).parts).difference(linked_request(load).parts)
        followed = [references.link_to(load.Document, path)[0] for path in sorted(later)]
        if properties.store(load, {"Followed": followed}):
            return True
    return bool(load.Message != shown(changes.text()) if changes else load.IsUnsettled)


def last_measurement(load: DocumentObject) -> Measurement:
    """The totals of its last recompute, which are all that sizing needs."""
    properties.require_readable(load)
    if changes := changes_of(load):
        text = Text("{name}: {problem}", name=load.Label, problem=changes.text())
        raise UnsettledError(changes, text)
    if load.Message or not load.isValid() or not 0 < load.InertiaKgM2 < math.inf:
        problem = load.Message or Text("Its recompute failed.")
        raise InputError(Text("{name}: {problem}", name=load.Label, problem=problem))
    findings = json.loads(getattr(load, "Findings", "") or "{}") or _findings_of_old_load(load)
    return Measurement(
        load.InertiaKgM2,
        load.MassKg,
        tuple(map(stored_text, load.Warnings)),
        axis=Axis(tuple(load.AxisPoint), tuple(load.AxisDirection)),
        unbalance_mm=load.UnbalanceMm,
        **{name: wire.decode(findings[name]) for name in _FINDINGS if name in findings},
    )


def _findings_of_old_load(load: DocumentObject) -> dict[str, bool]:
    """A load that was saved without Findings keeps its typical densities only as warnings."""
    cautions = (row.caution for row in shipped_materials() if row.typical)
    warnings = {caution.render(lang) for caution in cautions for lang in LANGUAGES}
    return {"has_typical_density": not warnings.isdisjoint(load.Warnings)}


def is_as_drawn(load: DocumentObject, found: Measurement) -> bool:
    """Whether the model as it is shown now gives this too, as it must for a job that names it."""
    try:
        now = _measure(load, lambda done, total: None, KeptSight(load.Document, ()))
    except InputError:
        return False
    return math.isclose(now.inertia_kgm2, found.inertia_kgm2) and now.parts == found.parts


def _measure(
    load: DocumentObject, progress: Progress, sight: KeptSight, **options: Any
) -> Measurement:
    request, document = read_request(load), load.Document
    if has_pick(load) and not request.turns_with:
        raise InputError(Text("The picked output shaft or table is gone. Pick it again."))
    if not request.parts and not request.turns_with:
        raise InputError(Text("No part is selected."))
    links = [*load.Parts, *filter(None, [load.AxisReference, getattr(load, "TurnsWith", None)])]
    linked = [*(root for root, _ in links), *getattr(load, "Followed", ())]
    failures.require_working_expressions(load, linked)
    if is_reference(request.axis):
        failures.require_current([references.part_at(document, request.axis)])
    try:
        return measure_request(
            document, request, cache_of(load), progress=progress, sight=sight, **options
        )
    except NoDensityError as error:
        text = Text(
            "No density is known for {parts}. Press “Parts…”, and pick a material.",
            parts=error.parts,
        )
        raise InputError(text) from None


def _remembered(load: DocumentObject) -> dict[str, str]:
    if has_pick(load):
        seen = getattr(load.Proxy, "seen", record.record_of(load).shown)
        return {"Record": record.Record(shown=seen).text(), "Decisions": load.Decisions or "[]"}
    try:
        kept = compared(load).record
    except InputError:
        kept = record.record_of(load)
    return {} if kept == record.Record() else {"Record": kept.text()}

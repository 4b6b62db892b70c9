"""From an open document to a measurement. The document is only read."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np

from freecad.indexdrive.measuring import effort, tally
from freecad.indexdrive.measuring.cross_checking import overlap, plausibility, soundness
from freecad.indexdrive.measuring.cross_checking.cross_check import cross_checks
from freecad.indexdrive.measuring.cross_checking.own_axis import axis_warnings, own_axis
from freecad.indexdrive.measuring.integrating import moments
from freecad.indexdrive.measuring.integrating.pieces import PieceCache
from freecad.indexdrive.measuring.kinds import Document, Progress
from freecad.indexdrive.measuring.reading import measurable, selection
from freecad.indexdrive.measuring.reading.axis import resolve_axis
from freecad.indexdrive.measuring.reading.density import check_override
from freecad.indexdrive.measuring.reading.naming import documents_of
from freecad.indexdrive.measuring.reading.saved_file import (
    not_loaded,
    not_loaded_warnings,
    version_warnings,
)
from freecad.indexdrive.measuring.reading.selection_warnings import selection_warnings
from freecad.indexdrive.measuring.reading.sight import Sight
from freecad.indexdrive.measuring.reading.solids import Solids, solids_of
from freecad.indexdrive.measuring.reading.staleness import Staleness
from freecad.indexdrive.measuring.reading.walk import Walk
from freecad.indexdrive.measuring.turning import accounts
from freecad.indexdrive.measuring.turning.decisions import Decision
from freecad.indexdrive.measuring.turning.rotor import Rotor, read_scene
from freecad.indexdrive.measuring.workpieces import find_workpieces
from indexdrive.surface.materials import cautions
from indexdrive.surface.measuring import Axis, Measurement, PartOverride
from indexdrive.surface.messages import InputError, Text, require_positive


def measure_document(
    document: Document,
    *,
    objects: Sequence[str] = (),
    axis: str | None = None,
    density_kg_m3: float | None = None,
    include_hidden: bool = False,
    overrides: Sequence[PartOverride] = (),
    exclude: Sequence[str] = (),
    turns_with: str | None = None,
    turning: Sequence[str] = (),
    standing: Sequence[str] = (),
    decisions: Sequence[Decision] = (),
    asks_about_workpieces: bool = False,
    test_overlaps: bool = True,
    cache: PieceCache | None = None,
    sight: Sight | None = None,
    progress: Progress = lambda done, total: None,
    working_on: Callable[[str], None] = lambda label: None,
    keep_solids: Callable[[Solids], None] = lambda solids: None,
    keep_rotor: Callable[[Rotor], None] = lambda rotor: None,
) -> Measurement:
    """Takes the fields of a `MeasureRequest`, and refuses with `InputError`.

    `objects` and `axis` may be instance paths, such as `Assembly.Link.Pad.Face3`. `progress` is
    called through the solids, the cross-check and the overlap test in turn, and raises to cancel.
    `working_on` is told each part's label before work on it begins. `keep_solids` is given those
    that count, for a picture, and `keep_rotor` the side of every solid.
    """
    if density_kg_m3 is not None:
        require_positive(density_kg_m3=density_kg_m3)
    for override in overrides:
        check_override(override)
    cache = PieceCache() if cache is None else cache
    cache.begin()

    by_object = selection.find_overrides(document, overrides)
    walk = Walk(by_object, include_hidden, cache, Staleness(documents_of(document)), sight)
    try:
        instances = walk.instances(document)
    except RecursionError:
        raise InputError(Text("The model's tree is nested too deeply to measure.")) from None
    selection.require_effect(by_object, instances)
    given = None if axis is None else resolve_axis(document, axis, instances)
    instances = selection.without(document, instances, exclude)
    rotor = scope = None
    if turns_with is not None:
        scene = read_scene(document, instances, include_hidden, progress)
        told = accounts.Told(objects, turning, standing, decisions)
        rotor, scope = accounts.sorted_scene(
            scene, turns_with, given, told, walk.is_workpiece, cache, progress
        )
        keep_rotor(rotor)
        chosen, line = accounts.selection_of(rotor, scope), rotor.axis
    elif turning or standing:
        raise InputError(
            Text("To say which parts turn or stand, first name the shaft or the table.")
        )
    else:
        chosen = selection.select(document, instances, objects, include_hidden, progress)
        line = given or Axis()
    measurable.require_measurable(chosen, density_kg_m3)

    def report(done: int, total: int, label: str) -> None:
        working_on(label)
        progress(done, total)

    solids = solids_of(tally.copies_of_each_part(chosen.counted), density_kg_m3)
    soundness.check_geometry(solids, line, report)
    effort.integrate(solids, line, report)
    soundness.require_bodies(solids)
    keep_solids(solids)
    total = solids.moments.sum(axis=0)
    surfaces = list(measurable.surface_warnings(chosen, line, total, density_kg_m3))
    parts = tally.part_rows(solids, cross_checks(solids, line, report), line)
    own = own_axis(solids, line) if rotor is None or given else None
    workpieces = find_workpieces(
        solids, line, walk.is_workpiece, asks=asks_about_workpieces or rotor is not None
    )
    undecided = accounts.undecided_rows(rotor, scope, density_kg_m3) if rotor else []
    missing = not_loaded(documents_of(document))
    findings = [
        *plausibility.part_findings(parts),
        *plausibility.material_findings(solids, line),
        *soundness.soundness_findings(solids),
        *(accounts.equipment_findings(rotor, density_kg_m3) if rotor else ()),
    ]
    doubts = [
        *not_loaded_warnings(missing),
        *(rotor.doubts if rotor else ()),
        *accounts.workpiece_warnings(chosen, walk.is_workpiece),
        *(each.text for each in findings if each.blocks_pass),
    ]
    typical = cautions(each.density.kg_m3 or density_kg_m3 for each in chosen.counted)
    warnings = [
        *doubts,
        *(accounts.rotor_warnings(rotor, scope, undecided) if rotor else ()),
        *axis_warnings(total, line, own),
        *(each.text for each in findings if not each.blocks_pass),
        *measurable.density_warnings(chosen.counted, density_kg_m3),
        *typical,
        *surfaces,
        *selection_warnings(chosen, walk),
        *measurable.geometry_warnings(chosen.counted),
        *version_warnings(documents_of(document)),
    ]
    if test_overlaps:
        warnings += overlap.overlap_warnings(solids, line, cache, report)
    elif len(solids.pieces) > 1:
        warnings.append(overlap.UNTESTED)
    centre = moments.centre(total)
    return Measurement(
        inertia_kgm2=float(moments.about(total, line)) * moments.M_PER_MM**2,
        mass_kg=moments.amount(total),
        warnings=tuple(warnings),
        parts=tuple(parts),
        left_out=tuple(tally.left_out_rows(chosen.left_out, line, density_kg_m3, working_on)),
        axis=line,
        unbalance_mm=round(float(moments.distances(centre, line)), 9),
        axial_position_mm=round(float((centre - np.array(line.point_mm)) @ line.direction), 9)
        + 0.0,
        own_axis=own,
        turns_with=rotor.picked.body.label if rotor else None,
        undecided=tuple(undecided),
        workpieces=tuple(workpieces),
        not_loaded=tuple(missing),
        doubts=tuple(doubts),
        has_typical_density=bool(typical),
    )

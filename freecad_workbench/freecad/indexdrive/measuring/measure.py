"""From an open document to a measurement. The document is only read."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from freecad.indexdrive.measuring import moments, overlap, plausibility, selection, tally
from freecad.indexdrive.measuring.axis import resolve_axis
from freecad.indexdrive.measuring.density import check_override
from freecad.indexdrive.measuring.kinds import Document, Progress
from freecad.indexdrive.measuring.naming import documents_of
from freecad.indexdrive.measuring.pieces import PieceCache
from freecad.indexdrive.measuring.staleness import Staleness
from freecad.indexdrive.measuring.walk import Walk
from indexdrive.errors import InputError, require_positive
from indexdrive.measurement import Axis, Measurement, PartOverride
from indexdrive.text import Text


def measure_document(
    document: Document,
    *,
    objects: Sequence[str] = (),
    axis: str = "z",
    density_kg_m3: float | None = None,
    include_hidden: bool = False,
    overrides: Sequence[PartOverride] = (),
    test_overlaps: bool = True,
    cache: PieceCache | None = None,
    progress: Progress = lambda done, total: None,
) -> Measurement:
    """Takes the fields of a `MeasureRequest`, and refuses with `InputError`.

    `objects` and `axis` may be instance paths, such as `Assembly.Link.Pad.Face3`. `progress` is
    called through the solids, the cross-check and the overlap test in turn, and raises to cancel.
    """
    if density_kg_m3 is not None:
        require_positive(density_kg_m3=density_kg_m3)
    for override in overrides:
        check_override(override)
    cache = PieceCache() if cache is None else cache
    cache.begin()

    by_object = selection.find_overrides(document, overrides)
    walk = Walk(by_object, include_hidden, cache, Staleness(documents_of(document)))
    try:
        instances = walk.instances(document)
    except RecursionError:
        raise InputError(Text("The model's tree is nested too deeply to measure.")) from None
    selection.require_effect(by_object, instances)
    line = resolve_axis(document, axis, instances)
    chosen = selection.select(document, instances, objects, include_hidden, progress)
    _require_parts(chosen)
    tally.require_measurable(chosen.counted, density_kg_m3)

    weighed = [found for each in chosen.counted if (found := tally.weigh(each, density_kg_m3))]
    checked = []
    for done, each in enumerate(weighed):
        progress(done, len(weighed))
        checked.append((each, tally.check(each, line)))
    parts = tally.part_rows(checked, line)
    total = sum(each for found in weighed for each in found.moments)
    warnings = [
        *plausibility.axis_warnings(total, line),
        *plausibility.part_warnings(parts),
        *tally.density_warnings(chosen.counted),
        *selection.selection_warnings(chosen, walk),
        *dict.fromkeys(text for each in chosen.counted for text in each.geometry().warnings),
    ]
    solids = _solids(weighed, line, moments.about(total, line))
    if test_overlaps:
        warnings += overlap.overlap_warnings(solids, cache, progress)
    elif len(solids) > 1:
        warnings.append(overlap.UNTESTED)
    centre = moments.centre(total)
    return Measurement(
        inertia_kgm2=tally.inertia_kgm2(total, line),
        mass_kg=moments.amount(total),
        warnings=tuple(warnings),
        parts=tuple(parts),
        left_out=tuple(tally.left_out_rows(chosen.left_out, line, density_kg_m3)),
        axis=line,
        unbalance_mm=round(float(moments.distances(centre, line)), 9),
        axial_position_mm=round(float((centre - np.array(line.point_mm)) @ line.direction), 9)
        + 0.0,
    )


def _require_parts(chosen: selection.Selection) -> None:
    if chosen.counted:
        return
    if not chosen.left_out:
        raise InputError(Text("There is nothing to measure: the model has no solid."))
    raise InputError(
        Text(
            "There is nothing to measure. Left out as hidden, excluded, used up or not solid: "
            "{parts}. Show or name the parts that turn, or include hidden parts.",
            parts=plausibility.some_of([each.label for each, _ in chosen.left_out]),
        )
    )


def _solids(weighed: list[tally.Weighed], axis: Axis, total: float) -> list[overlap.Solid]:
    return [
        overlap.Solid(each.instance.label, piece, moments.about(weighted, axis) / total)
        for each in weighed
        for piece, weighted in zip(each.pieces, each.moments, strict=True)
    ]

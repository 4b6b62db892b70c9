"""What the measuring panel lists: every part, even while the whole cannot be measured."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from freecad.indexdrive.measuring import PieceCache
from freecad.indexdrive.measuring.kinds import Document, Progress
from freecad.indexdrive.measuring.reading.instances import Instance
from freecad.indexdrive.measuring.turning.rotor import Rotor
from freecad.indexdrive.objects import coverage
from freecad.indexdrive.objects.load import Request, measure_request
from freecad.indexdrive.objects.rotors import rotor_of
from indexdrive.surface.measuring import LeftOutPart, MeasuredPart, Measurement, UndecidedPart
from indexdrive.surface.messages import InputError, Text
from indexdrive.surface.outputs import STEEL_KG_M3


@dataclass(frozen=True)
class Row:
    """`figures` is None for a part that counts, but has no density or could not be measured."""

    label: str
    instances: Sequence[Instance]
    figures: MeasuredPart | LeftOutPart | None
    lacks_density: bool = False
    undecided: UndecidedPart | None = None
    is_workpiece: bool = False


@dataclass(frozen=True)
class Survey:
    """With a `problem`, only the axis of the measurement holds, if there is one."""

    rows: Sequence[Row] = ()
    measurement: Measurement | None = None
    problem: Text | None = None
    unselected: Sequence[str] = ()
    rotor: Rotor | None = None


def survey(
    document: Document,
    request: Request,
    overrides: coverage.Overrides,
    cache: PieceCache,
    progress: Progress,
) -> Survey:
    if not request.parts and not request.turns_with:
        return Survey(problem=Text("Select the output shaft or the table, and press “Pick”."))
    rotor = None
    with suppress(InputError):  # Measuring says why.
        rotor = rotor_of(document, request, cache, progress, overrides)
    # A stand-in density lets the parts that lack one be listed. Its figures are never shown.
    asked = replace(request, density_kg_m3=request.density_kg_m3 or STEEL_KG_M3)
    found = coverage.instances(document, overrides, cache)
    unselected = coverage.unselected(document, request.parts, found) if request.parts else {}
    others = list(unselected.values())
    try:
        measurement = measure_request(document, asked, cache, overrides, progress)
    except InputError as error:
        return Survey(_unmeasured(document, request, found, rotor), None, error.text, others, rotor)
    by_label: dict[str, list[Instance]] = {}
    for each in found:
        by_label.setdefault(each.label, []).append(each)
    rows = []
    workpieces = {p for each in measurement.workpieces if each.is_confirmed for p in each.paths}
    listed: list[MeasuredPart | LeftOutPart] = [*measurement.parts, *measurement.left_out]
    for part in listed:
        paths = set(part.paths)
        own = [each for each in by_label[part.label] if each.path in paths]
        is_default = isinstance(part, MeasuredPart) and part.density_source == "default"
        lacks = is_default and request.density_kg_m3 is None
        doubted = (each for each in measurement.undecided if each.label == part.label)
        undecided = next(doubted, None) if isinstance(part, MeasuredPart) else None
        is_workpiece = isinstance(part, MeasuredPart) and not paths.isdisjoint(workpieces)
        rows.append(Row(part.label, own, None if lacks else part, lacks, undecided, is_workpiece))
    rows.sort(key=lambda row: row.undecided is None)
    problem = None
    if any(row.lacks_density for row in rows):
        problem = Text("Give the red parts a density or a mass, or give a default density.")
    return Survey(rows, measurement, problem, others, rotor)


def _unmeasured(
    document: Document, request: Request, found: Sequence[Instance], rotor: Rotor | None
) -> list[Row]:
    groups: dict[tuple[object, str, bool], list[Instance]] = {}
    within = coverage.covered(document, request.parts, found)
    if request.turns_with and rotor:
        # All but what stands, since a part without a shape has no side, and may be the cause.
        standing = {each.body.instance.path for each in rotor.sides.standing}
        within = {index: -1 for index, each in enumerate(found) if each.path not in standing}
    for index, depth in within.items():
        each = found[index]
        reason = each.reason_left_out(request.include_hidden, depth)
        if reason in (None, "excluded") and coverage.has_solid(each.source):
            groups.setdefault((each.source, each.label, bool(reason)), []).append(each)
    return [
        Row(label, group, LeftOutPart(label, len(group), "excluded") if is_excluded else None)
        for (_, label, is_excluded), group in groups.items()
    ]

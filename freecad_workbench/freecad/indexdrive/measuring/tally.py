"""Adds instances up into the rows of a measurement."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from freecad.indexdrive.measuring import moments
from freecad.indexdrive.measuring.cross_check import added, cross_check
from freecad.indexdrive.measuring.instances import Instance
from freecad.indexdrive.measuring.kinds import Array
from freecad.indexdrive.measuring.moments import M_PER_MM
from freecad.indexdrive.measuring.pieces import PlacedPiece
from freecad.indexdrive.measuring.plausibility import some_of
from indexdrive.errors import InputError
from indexdrive.measurement import Axis, CrossCheck, LeftOutPart, LeftOutReason, MeasuredPart
from indexdrive.text import Text


@dataclass(frozen=True, eq=False)
class Weighed:
    """An instance in global coordinates. Its moments, one for each piece, are in kg and mm."""

    instance: Instance
    density: float
    pieces: list[PlacedPiece]
    moments: list[Array]


def weigh(instance: Instance, default_density: float | None) -> Weighed | None:
    density = instance.density.kg_m3 or default_density
    if density is None or instance.density_fault or not instance.geometry().pieces:
        return None
    pieces = instance.pieces()
    kg_mm3 = density * M_PER_MM**3
    weighted = [kg_mm3 * moments.transformed(each.piece.moments, each.matrix) for each in pieces]
    return Weighed(instance, density, pieces, weighted)


def require_measurable(instances: Sequence[Instance], default_density: float | None) -> None:
    for each in instances:
        if fault := each.geometry().fault or each.density_fault:
            raise InputError(fault)
    missing = [each.label for each in instances if each.density.kg_m3 is None]
    if missing and default_density is None:
        raise InputError(
            Text(
                "No density is known for {parts}. Give a default (--density, or density_kg_m3 in "
                "a job; steel has 7850), or give each part a material, a density or a mass.",
                parts=some_of(missing),
            )
        )


def density_warnings(instances: Sequence[Instance]) -> Iterator[Text]:
    """The default stands in for a material that the user did choose."""
    defaulted = [each for each in instances if each.density.kg_m3 is None]
    if labels := [each.label for each in defaulted if each.density.material]:
        yield Text(
            "The material of {parts} has no density, so the default was used.",
            parts=some_of(labels),
        )
    if labels := [each.label for each in defaulted if each.density.is_unread]:
        yield Text(
            "The material of {parts} is not known to this FreeCAD, so the default was used.",
            parts=some_of(labels),
        )


def inertia_kgm2(weighted: Array, axis: Axis) -> float:
    return moments.about(weighted, axis) * M_PER_MM**2


def check(weighed: Weighed, axis: Axis) -> CrossCheck:
    has_mass = weighed.instance.density.source == "part_mass"
    mass = moments.amount(sum(weighed.moments)) if has_mass else None
    return cross_check(weighed.pieces, axis, weighed.density, mass)


def part_rows(checked: Sequence[tuple[Weighed, CrossCheck]], axis: Axis) -> list[MeasuredPart]:
    """One row for the copies of a part, the largest inertia first."""
    groups: dict[object, list[tuple[Weighed, CrossCheck]]] = {}
    for pair in checked:
        instance = pair[0].instance
        groups.setdefault((instance.source, instance.label, instance.density), []).append(pair)
    rows = []
    for group in groups.values():
        first = group[0][0]
        total = sum(each for weighed, _ in group for each in weighed.moments)
        density = first.instance.density
        rows.append(
            MeasuredPart(
                label=first.instance.label,
                count=len(group),
                mass_kg=moments.amount(total),
                inertia_kgm2=inertia_kgm2(total, axis),
                density_kg_m3=first.density,
                density_source=density.source,
                material=density.material if density.source == "material" else None,
                cross_check=added([each for _, each in group]),
                paths=_paths([weighed.instance for weighed, _ in group]),
            )
        )
    return sorted(rows, key=lambda row: -row.inertia_kgm2)


def left_out_rows(
    left_out: Sequence[tuple[Instance, LeftOutReason]], axis: Axis, default_density: float | None
) -> list[LeftOutPart]:
    groups: dict[tuple[object, str, LeftOutReason], list[Instance]] = {}
    for instance, reason in left_out:
        geometry = instance.geometry()
        if geometry.pieces or (geometry.fault and reason != "construction") or reason == "no_solid":
            groups.setdefault((instance.source, instance.label, reason), []).append(instance)
    rows = []
    for (_, label, reason), group in groups.items():
        weighed = [found for each in group if (found := weigh(each, default_density))]
        mass = inertia = None
        if len(weighed) == len(group):
            total = sum(each for found in weighed for each in found.moments)
            mass, inertia = moments.amount(total), inertia_kgm2(total, axis)
        rows.append(LeftOutPart(label, len(group), reason, mass, inertia, _paths(group)))
    return rows


def _paths(instances: list[Instance]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(each.path for each in instances))

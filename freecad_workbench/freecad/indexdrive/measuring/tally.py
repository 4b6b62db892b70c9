"""Adds instances up into the rows of a measurement."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np

from freecad.indexdrive.measuring.integrating import moments
from freecad.indexdrive.measuring.integrating.moments import M_PER_MM
from freecad.indexdrive.measuring.reading.instances import Instance
from freecad.indexdrive.measuring.reading.solids import Solids, solids_of
from indexdrive.surface.measuring import Axis, CrossCheck, LeftOutPart, LeftOutReason, MeasuredPart


def copies_of_each_part(instances: Sequence[Instance]) -> list[list[Instance]]:
    groups: dict[object, list[Instance]] = {}
    for each in instances:
        groups.setdefault((each.source, each.label, each.density), []).append(each)
    return list(groups.values())


def part_rows(solids: Solids, checks: Sequence[CrossCheck], axis: Axis) -> list[MeasuredPart]:
    """One row for the copies of a part, the largest inertia first."""
    rows = []
    for group, (mass, inertia), check in zip(
        solids.groups, _figures(solids, axis), checks, strict=True
    ):
        first = group.instances[0]
        rows.append(
            MeasuredPart(
                label=first.label,
                count=len(group.instances),
                mass_kg=mass,
                inertia_kgm2=inertia,
                density_kg_m3=group.density_kg_m3,
                density_source=first.density.source,
                material=first.density.material if first.density.source == "material" else None,
                cross_check=check,
                paths=_paths(group.instances),
            )
        )
    return sorted(rows, key=lambda row: -row.inertia_kgm2)


def left_out_rows(
    left_out: Sequence[tuple[Instance, LeftOutReason]],
    axis: Axis,
    default_density: float | None,
    working_on: Callable[[str], None],
) -> list[LeftOutPart]:
    groups: dict[tuple[object, str, LeftOutReason], list[Instance]] = {}
    for instance, reason in left_out:
        geometry = instance.geometry()
        is_listed = geometry.pieces if reason == "construction" else instance.holds_something
        if is_listed or reason == "no_solid":
            groups.setdefault((instance.source, instance.label, reason), []).append(instance)
    rows = []
    for (_, label, reason), group in groups.items():
        mass = inertia = None
        if reason != "stands" and all(_can_be_weighed(each, default_density) for each in group):
            working_on(label)
            solids = solids_of(copies_of_each_part(group), default_density)
            for piece in solids.distinct[0]:
                piece.integrate(roughly=True)
            if all(piece.is_body for piece in solids.distinct[0]):
                mass, inertia = map(sum, zip(*_figures(solids, axis), strict=True))
        rows.append(LeftOutPart(label, len(group), reason, mass, inertia, _paths(group)))
    return rows


def _can_be_weighed(instance: Instance, default_density: float | None) -> bool:
    has_density = bool(instance.density.kg_m3 or default_density) and not instance.density_fault
    return has_density and bool(instance.geometry().pieces)


def _figures(solids: Solids, axis: Axis) -> list[tuple[float, float]]:
    """The mass and inertia of each group."""
    totals = np.add.reduceat(solids.moments, [each.span.start for each in solids.groups])
    inertias = moments.about(totals, axis) * M_PER_MM**2
    return list(zip(totals[:, 3, 3].tolist(), inertias.tolist(), strict=True))


def _paths(instances: list[Instance]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(each.path for each in instances))

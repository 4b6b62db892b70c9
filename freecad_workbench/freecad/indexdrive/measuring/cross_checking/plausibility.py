"""Warnings for figures that are computed rightly but are probably not what the user meant."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from freecad.indexdrive.measuring.integrating import moments
from freecad.indexdrive.measuring.reading.solids import Solids
from freecad.indexdrive.measuring.wording import Finding, some_of
from indexdrive.surface.measuring import MATERIAL_SHARE, Axis, MeasuredPart
from indexdrive.surface.messages import Text

_EXACT_SHARE, _IDEALISED_SHARE = 0.01, 0.05
_HEAVY_SHARE = 0.1  # of J
# From a light foam to osmium.
_USUAL_DENSITIES_KG_M3 = (25, 23000)


def part_findings(parts: Sequence[MeasuredPart]) -> Iterator[Finding]:
    total = sum(each.inertia_kgm2 for each in parts)
    differing = {part: figure for part in parts if (figure := _other_figure(part)) is not None}
    if differing:
        sentences = [
            Text(
                "“{part}” measures {measured} kg·m², but the catalog formulas give {formula}",
                part=part.label,
                measured=part.inertia_kgm2,
                formula=figure,
            )
            for part, figure in differing.items()
        ]
        missing = sum(max(figure - part.inertia_kgm2, 0) for part, figure in differing.items())
        text = Text("Check the geometry: {parts}.", parts=some_of(sentences))
        yield Finding(text, blocks_pass=missing >= MATERIAL_SHARE * total)
    bounded = [each for each in parts if each.cross_check.is_upper_bound]
    if heavy := [each.label for each in bounded if each.inertia_kgm2 > _HEAVY_SHARE * total]:
        text = Text(
            "No formula covers {parts}, so the inertia is checked only against bounds. "
            "Compare the mass with that on the drawing.",
            parts=some_of(heavy),
        )
        yield Finding(text)
    lightest, heaviest = _USUAL_DENSITIES_KG_M3
    unusual: dict[float, list[str]] = {}
    for part in parts:
        if part.density_source != "part_mass" and not lightest <= part.density_kg_m3 <= heaviest:
            unusual.setdefault(part.density_kg_m3, []).append(part.label)
    for density, labels in unusual.items():
        text = Text(
            "A density of {density} kg/m³ is unusual (steel has 7850). Check its unit for {parts}.",
            density=density,
            parts=some_of(labels),
        )
        yield Finding(text)


def material_findings(solids: Solids, axis: Axis) -> Iterator[Finding]:
    """FreeCAD copies a part's material to a cut, mirror or compound once, and never again."""
    inertias, missing, sentences = moments.about(solids.moments, axis), 0.0, []
    for group in solids.groups:
        part = group.instances[0]
        if rival := part.density.rival_kg_m3:
            missing += inertias[group.span].sum() * max(rival / group.density_kg_m3 - 1, 0)
            sentence = Text(
                "“{part}” was weighed at {density} kg/m³, but its source has {other} kg/m³",
                part=part.label,
                density=group.density_kg_m3,
                other=rival,
            )
            sentences.append(sentence)
    if sentences:
        text = Text(
            "Two materials disagree: {parts}. Give the part and its source the same material, or "
            "give the part a density.",
            parts=some_of(sentences),
        )
        yield Finding(text, blocks_pass=bool(missing >= MATERIAL_SHARE * inertias.sum()))


def _other_figure(part: MeasuredPart) -> float | None:
    """Returns the formulas' figure, or the nearer bound, if the measured one is too far from it."""
    check, measured = part.cross_check, part.inertia_kgm2
    if check.is_upper_bound:
        if measured < check.lower_bound_kgm2:
            return check.lower_bound_kgm2
        is_off = measured > check.inertia_kgm2 * (1 + _EXACT_SHARE)
    else:
        limit = _EXACT_SHARE if check.is_exact else _IDEALISED_SHARE
        is_off = abs(measured - check.inertia_kgm2) > limit * check.inertia_kgm2
    return check.inertia_kgm2 if is_off else None

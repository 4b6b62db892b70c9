"""Whether the chosen parts can be measured, and where a default has to stand in."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import FreeCAD
import numpy as np

from freecad.indexdrive.measuring.integrating import moments
from freecad.indexdrive.measuring.integrating.meshing import coarse_triangles
from freecad.indexdrive.measuring.integrating.pieces import box_of
from freecad.indexdrive.measuring.kinds import Array
from freecad.indexdrive.measuring.reading.density import offered_density
from freecad.indexdrive.measuring.reading.geometry import Doubt, open_surface
from freecad.indexdrive.measuring.reading.instances import Instance
from freecad.indexdrive.measuring.reading.selection import Selection
from freecad.indexdrive.measuring.reading.sewing import box_round, sewn
from freecad.indexdrive.measuring.wording import some_of
from indexdrive.surface.measuring import Axis
from indexdrive.surface.messages import InputError, Text

_HARMLESS_SHARE = 0.02  # of the inertia
_STEEL = 7850

# A label, its own density if it has one, and the moments of the box that it could fill.
_Boxed = tuple[str, float | None, Array]


class NoDensityError(InputError):
    """The workbench has other cures for it than the command has."""

    def __init__(self, parts: object) -> None:
        text = Text(
            "No density is known for {parts}. Give a default (--density, or density_kg_m3 in "
            "a job; steel has 7850), or give each part a material, a density or a mass.",
            parts=parts,
        )
        super().__init__(text)
        self.parts = parts


def require_measurable(chosen: Selection, default_density: float | None) -> None:
    _require_parts(chosen)
    instances = chosen.counted
    for each in instances:
        if fault := each.geometry().fault or each.density_fault:
            raise InputError(fault)
    scales = np.abs(np.linalg.det(np.array([each.matrix for each in instances])))
    if not (scales > 0).all():
        raise InputError(
            Text(
                "A link scales “{part}” to nothing. Mend its scale, or hide or exclude it.",
                part=instances[scales.argmin()].label,
            )
        )
    missing = [each.label for each in instances if each.density.kg_m3 is None]
    if missing and default_density is None:
        if offered := _offered(instances, None):
            raise InputError(
                Text(
                    "No density is given, but the STEP file has these: {densities}. To use them, "
                    "add --step-densities, or step_densities = true in a job. Or give a default "
                    "(--density, or density_kg_m3).",
                    densities=offered,
                )
            )
        raise NoDensityError(some_of(missing))


def density_warnings(instances: Sequence[Instance], default: float | None) -> Iterator[Text]:
    """The default stands in for a material that the user did choose."""
    defaulted = [each for each in instances if each.density.kg_m3 is None]
    if offered := _offered(instances, default):
        yield Text(
            "The default density was used, but the STEP file has these: {densities}. To use them, "
            "add --step-densities, or step_densities = true in a job.",
            densities=offered,
        )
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


def _offered(instances: Sequence[Instance], default: float | None) -> list[str | Text]:
    """The STEP file's densities for the parts that have none, where they are not the default."""
    parts = {each.source: each.label for each in instances if each.density.kg_m3 is None}
    cards = ((label, offered_density(obj)) for obj, label in parts.items())
    return some_of(
        [
            f"{label} {card.kg_m3:g} kg/m³ ({card.material})"
            for label, card in cards
            if card.kg_m3 and abs(card.kg_m3 - (default or 0)) > 0.01 * card.kg_m3
        ]
    )


def geometry_warnings(instances: Sequence[Instance]) -> Iterator[Text]:
    labels: dict[Doubt, list[str]] = {}
    for each in instances:
        for doubt in each.geometry().doubts:
            labels.setdefault(doubt, []).append(each.label)
    return (doubt(some_of(parts)) for doubt, parts in labels.items())


def surface_warnings(
    chosen: Selection, axis: Axis, total: Array, default_density: float | None
) -> Iterator[Text]:
    """Faces that enclose nothing are left out, and refused if a solid there could matter."""
    shares: dict[str, float] = {}
    for label, own_density, box in (*_open_surfaces(chosen), *_closing_faces(chosen)):
        filled = (own_density or default_density or _STEEL) * moments.M_PER_MM**3 * box
        share = float(moments.about(filled, axis) / moments.about(total, axis))
        shares[label] = shares.get(label, 0) + share
    labels = sorted(shares, key=shares.__getitem__, reverse=True)
    figures = {"parts": some_of(labels), "percent": float(f"{100 * sum(shares.values()):.2g}")}
    if sum(shares.values()) > _HARMLESS_SHARE:
        raise InputError(
            Text(
                "An open shell or loose faces enclose no volume in {parts}. As solids they could "
                "add up to {percent}% to the inertia. Close them; or, if they have no mass, hide "
                "or exclude them (--exclude).",
                **figures,
            )
        )
    if shares:
        yield Text(
            "Surfaces that enclose no volume were left out: {parts}. As solids they could add at "
            "most {percent}% to the inertia.",
            **figures,
        )


def _open_surfaces(chosen: Selection) -> Iterator[_Boxed]:
    for each in chosen.loose:
        box = moments.transformed(each.geometry().loose, each.matrix)
        yield each.label, each.density.kg_m3, box


def _closing_faces(chosen: Selection) -> Iterator[_Boxed]:
    """A flat face alone is a drawing aid, but several objects' together may be a part."""
    flat = [each for each, why in chosen.left_out if why == "no_solid" and not each.holds_something]
    faces, labels = [], []
    for each in flat if len(flat) > 3 else ():
        if each.source.isDerivedFrom("Part::Feature") and not each.source.Shape.isNull():
            shape = each.source.Shape.copy()
            shape.Placement = FreeCAD.Placement()
            shape.transformShape(FreeCAD.Matrix(*each.matrix.ravel().tolist()), True, True)
            faces += shape.Faces
            labels += [each.label] * bool(shape.Faces)
    for body in sewn(faces)[0]:
        box = box_round(coarse_triangles(body), box_of(body))
        yield from ((label, None, box / len(labels)) for label in labels)


def _require_parts(chosen: Selection) -> None:
    if chosen.counted:
        return
    if chosen.loose:
        raise InputError(open_surface(chosen.loose[0].label))
    if not chosen.left_out:
        raise InputError(Text("There is nothing to measure: the model has no solid."))
    raise InputError(
        Text(
            "There is nothing to measure. Left out as hidden, excluded, used up or not solid: "
            "{parts}. Show or name the parts that turn, or include hidden parts.",
            parts=some_of([each.label for each, _ in chosen.left_out]),
        )
    )

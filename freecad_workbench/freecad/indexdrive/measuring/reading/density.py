"""What an object says about its own mass or density."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import FreeCAD

from freecad.indexdrive.measuring.kinds import Document, DocumentObject
from freecad.indexdrive.measuring.reading import structure
from indexdrive.surface.materials import shipped_materials
from indexdrive.surface.measuring import DensitySource, PartOverride
from indexdrive.surface.messages import InputError, Text, require_positive

# Plain numbers, because FreeCAD 0.20 has no property types for mass and density. 0 means unset.
MASS_PROPERTY = "Indexdrive_MassKg"
DENSITY_PROPERTY = "Indexdrive_DensityKgM3"
MATERIAL_PROPERTY = "Indexdrive_Material"
EXCLUDE_PROPERTY = "Indexdrive_Exclude"
WORKPIECE_PROPERTY = "Indexdrive_Workpiece"  # An object that lacks it has not been asked about.
_PROPERTIES = frozenset(
    (MASS_PROPERTY, DENSITY_PROPERTY, MATERIAL_PROPERTY, EXCLUDE_PROPERTY, WORKPIECE_PROPERTY)
)
OFFERED_PROPERTY = "Indexdrive_StepMaterial"  # The card that a STEP file has for the object.

UNSET = PartOverride("")

# FreeCAD 1.0 gives every new shape this material, of 1 kg/m³.
_DEFAULT_MATERIAL = "7f9fd73b-50c9-41d8-b7b2-575a030c1eeb"

SavedIds = Callable[[Document], Mapping[str, str]]


@dataclass(frozen=True)
class Density:
    """Without `kg_m3`, the default applies. `material` may then name a card that lacks a density,
    and `is_unread` tells of a material that this FreeCAD does not have.

    `rival_kg_m3` is the density of the part that this one is made from, where that differs.
    """

    kg_m3: float | None = None
    source: DensitySource = "default"
    material: str | None = None
    is_unread: bool = False
    rival_kg_m3: float | None = field(default=None, compare=False)


def stored_settings(obj: DocumentObject) -> PartOverride:
    """The object's own properties. A link would also answer for those of its source."""
    own = obj.PropertiesList
    if _PROPERTIES.isdisjoint(own):
        return UNSET
    mass = _number(obj, MASS_PROPERTY, "kg") if MASS_PROPERTY in own else None
    density = _number(obj, DENSITY_PROPERTY, "kg/m^3") if DENSITY_PROPERTY in own else None
    if MATERIAL_PROPERTY in own:
        density = density_or_material(obj, density, DENSITY_PROPERTY, MATERIAL_PROPERTY)
    exclude = EXCLUDE_PROPERTY in own and bool(getattr(obj, EXCLUDE_PROPERTY))
    workpiece = bool(getattr(obj, WORKPIECE_PROPERTY)) if WORKPIECE_PROPERTY in own else None
    if mass is None and density is None and not exclude and workpiece is None:
        return UNSET
    return PartOverride(obj.Label, mass, density, exclude, workpiece)


def settings_on(obj: DocumentObject) -> PartOverride:
    """A click on a Body selects one of its features, so a Body's settings land there too."""
    settings = stored_settings(obj)
    if structure.is_body(obj) and not (
        settings.mass_kg or settings.density_kg_m3 or settings.exclude
    ):
        stored = map(stored_settings, reversed(obj.Group))
        if (found := next((each for each in stored if each is not UNSET), None)) is not None:
            return overridden(found, settings) if settings is not UNSET else found
    return settings


def overridden(stored: PartOverride, override: PartOverride) -> PartOverride:
    """An override replaces the stored settings, unless it only says what is a workpiece."""
    if override.workpiece is None:
        return replace(override, workpiece=stored.workpiece)
    if override == PartOverride(override.object, workpiece=override.workpiece):
        return replace(stored, object=override.object, workpiece=override.workpiece)
    return override


def density_or_material(
    obj: DocumentObject, density: float | None, density_property: str, material_property: str
) -> float | None:
    """`density` is what the first property holds. The second may name a material instead."""
    name = str(getattr(obj, material_property, "")).strip()
    if not name:
        return density
    if density is not None:
        keys = [f"{obj.Label}: {density_property}", material_property]
        raise InputError(Text("Give only one of {keys}.", keys=keys))
    return shipped_materials().density(name, f"{obj.Label}: {material_property}")


def check_override(override: PartOverride) -> None:
    given = {"mass_kg": override.mass_kg, "density_kg_m3": override.density_kg_m3}
    require_positive(**{f"{override.object}: {k}": v for k, v in given.items() if v is not None})
    if None not in given.values():
        raise InputError(
            Text("“{part}” has both a mass and a density. Give only one.", part=override.object)
        )


def material_density(obj: DocumentObject, saved_ids: SavedIds) -> Density:
    """`saved_ids` gives the ids of the materials in a document's file, by object name."""
    own = obj.PropertiesList
    material = obj.ShapeMaterial if "ShapeMaterial" in own else None
    if material is not None and material.UUID not in (_DEFAULT_MATERIAL, ""):
        return _from_card(material.Name, material.PhysicalProperties.get("Density"))
    # Before 1.0: a card held as text, by the object or by a material object that it links to.
    card = obj.Material if "Material" in own else None
    label = getattr(card, "Label", obj.Label)
    card = getattr(card, "Material", card)
    if isinstance(card, dict) and card:
        return _from_card(card.get("Name") or card.get("CardName") or label, card.get("Density"))
    if isinstance(card, str) and shipped_materials().find(card):
        return _from_card(card, None)
    # A file holds only the material's id, which means nothing where its card is not installed.
    saved = saved_ids(obj.Document).get(obj.Name, "")
    return Density(is_unread=saved not in (_DEFAULT_MATERIAL, ""))


def offered_density(obj: DocumentObject) -> Density:
    card = getattr(obj, OFFERED_PROPERTY, None)
    return _from_card(card["Name"], card["Density"]) if card else Density()


def _from_card(name: str, density: Any) -> Density:
    try:
        value = float(FreeCAD.Units.Quantity(density or "").getValueAs("kg/m^3"))
    except (ValueError, TypeError, FreeCAD.Base.FreeCADError):
        value = math.nan
    # A card copied from the default material still has that one's 1 kg/m³.
    if 0 < value < math.inf and not math.isclose(value, 1):
        return Density(value, "material", name)
    if named := shipped_materials().find(name):
        return Density(named, "material", name)
    return Density(material=name)


def _number(obj: DocumentObject, name: str, unit: str) -> float | None:
    value = getattr(obj, name)
    try:
        if isinstance(value, FreeCAD.Units.Quantity):
            value = value.getValueAs(unit)
        return float(value) or None
    except (ValueError, TypeError):
        field = f"{obj.Label}: {name}"
        raise InputError(
            Text("{name} must be a number above 0, not {value}.", name=field, value=str(value))
        ) from None

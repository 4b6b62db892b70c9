"""The densities of a job's [load], given as figures or by the names of materials."""

from __future__ import annotations

from dataclasses import replace
from typing import TypeVar

from indexdrive.catalog.materials import Materials, require_plausible_density
from indexdrive.core.key_rules import at_most_one
from indexdrive.parts.load.keys import Load, LoadPart, Override
from indexdrive.parts.load.shapes import require_fitting_keys

Keys = TypeVar("Keys", Load, LoadPart, Override)


def with_densities(load: Load, materials: Materials) -> Load:
    """With each material's density in place of its name."""
    parts, overrides = [], []
    for number, part in enumerate(load.parts, 1):
        path = f"load.parts[{number}]"
        require_fitting_keys(part, path)
        parts.append(_resolved(part, path, materials, "mass_kg"))
    for number, override in enumerate(load.overrides, 1):
        path = f"load.overrides[{number}]"
        overrides.append(_resolved(override, path, materials, "mass_kg", "exclude"))
    load = _resolved(load, "load", materials)
    return replace(load, parts=tuple(parts), overrides=tuple(overrides))


def _resolved(keys: Keys, path: str, materials: Materials, *rivals: str) -> Keys:
    at_most_one(keys, path, *rivals[:1], "density_kg_m3", "material", *rivals[1:])
    require_plausible_density(f"{path}.density_kg_m3", keys.density_kg_m3)
    if keys.material is None:
        return keys
    density = materials.density(keys.material, f"{path}.material")
    return replace(keys, density_kg_m3=density, material=None)

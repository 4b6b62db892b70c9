"""Materials by name, and densities that remember which material they are of."""

from __future__ import annotations

import json
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import Annotated

from indexdrive.catalog.row import Row
from indexdrive.catalog.table import Document, Table, in_table
from indexdrive.core.errors import InputError, unknown_name
from indexdrive.core.keys import Range, optional, required
from indexdrive.core.measurement import Measurement
from indexdrive.core.names import fold
from indexdrive.core.notices import Notice, NoticeKind
from indexdrive.core.text import Text
from indexdrive.formulas.inertia import PLAUSIBLE_DENSITY
from indexdrive_catalogs import DATA


@in_table("materials", "name")
@dataclass(frozen=True, kw_only=True)
class Material(Row):
    name: str = required("A grade, such as SUS304.")
    density_kg_m3: Annotated[float, Range(*PLAUSIBLE_DENSITY)]
    aliases: tuple[str, ...] = optional("Other names for it.", ())
    typical: bool = optional("The figure is not a sure one, and is marked as estimated.", False)

    @property
    def caution(self) -> Text:
        text = Text(
            "{material} is taken as {density} kg/m³, a typical figure. Confirm it for your grade.",
            material=self.name,
            density=float(self.density_kg_m3),
        )
        return Notice(NoticeKind.TYPICAL_FIGURE, text)


class NamedDensity(float):
    """Serves wherever a density does, so that the name reaches whatever shows or stores it."""

    material: Material

    @classmethod
    def of(cls, material: Material) -> NamedDensity:
        density = cls(material.density_kg_m3)
        density.material = material
        return density


class Materials(Table[Material]):
    def __init__(self, documents: Sequence[Document]) -> None:
        super().__init__(documents, Material)

    def find(self, name: str) -> NamedDensity | None:
        """A name comes before an alias, and a user's row before a shipped one."""
        key, rows = _bare(name), list(self)[::-1]
        found = [row for row in rows if _bare(row.name) == key]
        found += [row for row in rows if key in map(_bare, row.aliases)]
        return NamedDensity.of(found[0]) if key and found else None

    def density(self, name: str, what: Text | str) -> NamedDensity:
        """`what` is the key or field to blame for an unknown name."""
        if (found := self.find(name)) is not None:
            return found
        known = [*(row.name for row in self), *(each for row in self for each in row.aliases)]
        raise unknown_name(what, name, known)

    def typed(self, text: str, what: Text | str) -> NamedDensity | None:
        """For a field that takes a figure or a name. None if it is to be read as a figure."""
        if fold(text)[:1].isalpha():
            return self.density(text, what)
        return self.find(text) if any(map(str.isalpha, text)) else None


@cache
def shipped_materials() -> Materials:
    """Without the other catalogs, which measuring has no need to load."""
    return Materials([json.loads((DATA / "materials.json").read_text(encoding="utf-8"))])


def shipped_name(density: object) -> str | None:
    """The name under which a model, which has no catalogs of its own, can store a density."""
    if not isinstance(density, NamedDensity):
        return None
    name = density.material.name
    return name if shipped_materials().find(name) == density else None


def cautions(densities: Iterable[float | None]) -> list[Text]:
    """One for each typical figure among them."""
    named = (each.material for each in densities if isinstance(each, NamedDensity))
    return list(dict.fromkeys(each.caution for each in named if each.typical))


def with_cautions(measurement: Measurement, asked: Iterable[float | None]) -> Measurement:
    """For those densities of a request that a part took. They reach FreeCAD as bare numbers."""
    taken = {
        part.density_kg_m3
        for part in measurement.parts
        if part.density_source in ("default", "part_density")
    }
    added = cautions(each for each in asked if each in taken)
    return replace(
        measurement,
        warnings=tuple(dict.fromkeys([*measurement.warnings, *added])),
        has_typical_density=measurement.has_typical_density or bool(added),
    )


def _bare(name: str) -> str:
    return fold(name).replace("-", "")


def require_plausible_density(key: str, density: float | None) -> None:
    low, high = PLAUSIBLE_DENSITY
    if density is not None and not low <= density <= high:
        raise InputError(
            Text(
                "{key} must be from {low} to {high} kg/m³ (steel is 7850), not {value}.",
                key=key,
                low=low,
                high=high,
                value=density,
            ),
            key,
        )

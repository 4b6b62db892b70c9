"""What the engine asks of a CAD model, and what it gets back. No CAD program is imported here."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal

from indexdrive.core.text import Text

Point = tuple[float, float, float]
DensitySource = Literal["part_mass", "part_density", "material", "default"]
ShapeKind = Literal["block", "cylinder", "cone"]
LeftOutReason = Literal["hidden", "excluded", "construction", "original", "no_solid"]

_LISTS = ("sizes_mm", "angles_deg")


@dataclass(frozen=True)
class PartOverride:
    """What the user knows about one object better than the model does."""

    object: str
    mass_kg: float | None = None
    density_kg_m3: float | None = None
    exclude: bool = False


@dataclass(frozen=True)
class MeasureRequest:
    model: Path
    objects: tuple[str, ...] = ()
    axis: str = "z"
    density_kg_m3: float | None = None
    include_hidden: bool = False
    overrides: tuple[PartOverride, ...] = ()
    exclude: tuple[str, ...] = ()  # labels of objects, or of rows with all their copies


@dataclass(frozen=True)
class Axis:
    """A line in the model's global coordinates. `direction` has length 1."""

    point_mm: Point = (0.0, 0.0, 0.0)
    direction: Point = (0.0, 0.0, 1.0)


@dataclass(frozen=True)
class ShapeTerm:
    """Like shapes in a cross-check's sum. Holes have a negative count, mass and inertia.

    `sizes_mm` are a block's sides, a cylinder's diameter and length, or a cone's two diameters and
    length. `angles_deg` are between the axis and each side, or a round shape's own axis. Where the
    copies of a part differ in angle or `offset_mm`, these are the ones that give the same sum.
    """

    shape: ShapeKind
    count: int
    sizes_mm: tuple[float, ...]
    offset_mm: float
    angles_deg: tuple[float, ...]
    mass_kg: float
    inertia_kgm2: float


@dataclass(frozen=True)
class CrossCheck:
    """A part's inertia by the catalog formulas, from its dimensions alone.

    It is the sum of `terms`, which are the part exactly or an idealised form of it. With
    `is_upper_bound` there are none, and it is the inertia of a block that encloses the part.
    """

    shape: Text
    inertia_kgm2: float
    is_upper_bound: bool = False
    is_exact: bool = True
    terms: tuple[ShapeTerm, ...] = ()


@dataclass(frozen=True)
class MeasuredPart:
    """All the copies of one part. Mass and inertia are those of the copies together."""

    label: str
    count: int
    mass_kg: float
    inertia_kgm2: float
    density_kg_m3: float
    density_source: DensitySource
    material: str | None
    cross_check: CrossCheck
    paths: tuple[str, ...] = ()

    @property
    def difference_percent(self) -> float | None:
        """How far the measured inertia lies above the formulas' figure."""
        if self.cross_check.is_upper_bound:
            return None
        return 100 * (self.inertia_kgm2 / self.cross_check.inertia_kgm2 - 1)


@dataclass(frozen=True)
class LeftOutPart:
    """A part that is not in the totals. Without a density or a sound solid it has no figures."""

    label: str
    count: int
    reason: LeftOutReason
    mass_kg: float | None = None
    inertia_kgm2: float | None = None
    paths: tuple[str, ...] = ()


@dataclass(frozen=True)
class Measurement:
    """`unbalance_mm` and `axial_position_mm` place the centre of mass: its distance from the
    axis, and how far along the axis it lies from the axis's point."""

    inertia_kgm2: float
    mass_kg: float
    warnings: tuple[Text, ...] = ()
    parts: tuple[MeasuredPart, ...] = ()
    left_out: tuple[LeftOutPart, ...] = ()
    axis: Axis = Axis()
    unbalance_mm: float = 0.0
    axial_position_mm: float = 0.0
    own_axis: Axis | None = None  # what the model seems to turn about, if that is not `axis`
    picture: str = field(default="", repr=False)  # a PNG in base64, drawn only for a report

    def share_percent(self, part: MeasuredPart) -> float:
        return 100 * part.inertia_kgm2 / self.inertia_kgm2

    def to_dict(self, lang: str = "en") -> dict[str, Any]:
        """The output of `measure --json`. Its names are a public interface."""
        return {
            "format": 1,
            "inertia_kgm2": self.inertia_kgm2,
            "mass_kg": self.mass_kg,
            "axis": {"point_mm": list(self.axis.point_mm), "direction": list(self.axis.direction)},
            "unbalance_mm": self.unbalance_mm,
            "axial_position_mm": self.axial_position_mm,
            "parts": [self._part_to_dict(part, lang) for part in self.parts],
            "left_out": [_identity(part) | {"reason": part.reason} for part in self.left_out],
            "warnings": [warning.render(lang) for warning in self.warnings],
        }

    def _part_to_dict(self, part: MeasuredPart, lang: str) -> dict[str, Any]:
        check = part.cross_check
        return _identity(part) | {
            "share_percent": self.share_percent(part),
            "density_kg_m3": part.density_kg_m3,
            "density_source": part.density_source,
            "material": part.material,
            "cross_check": {
                "shape": check.shape.render(lang),
                "inertia_kgm2": None if check.is_upper_bound else check.inertia_kgm2,
                "difference_percent": part.difference_percent,
                "upper_bound_kgm2": check.inertia_kgm2 if check.is_upper_bound else None,
                "exact": check.is_exact and not check.is_upper_bound,
                "terms": [
                    vars(term) | {name: list(getattr(term, name)) for name in _LISTS}
                    for term in check.terms
                ],
            },
        }


def _identity(part: MeasuredPart | LeftOutPart) -> dict[str, Any]:
    return {
        "label": part.label,
        "count": part.count,
        "paths": list(part.paths),
        "mass_kg": part.mass_kg,
        "inertia_kgm2": part.inertia_kgm2,
    }


Measurer = Callable[[MeasureRequest], Measurement]

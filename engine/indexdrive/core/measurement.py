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
LeftOutReason = Literal["hidden", "excluded", "construction", "original", "no_solid", "stands"]
Orientation = Literal["vertical", "horizontal"]

MATERIAL_SHARE = 0.02  # of J: an open question about this much keeps a job from PASS

_LISTS = ("sizes_mm", "angles_deg")


@dataclass(frozen=True)
class PartOverride:
    """What the user knows about one object better than the model does."""

    object: str
    mass_kg: float | None = None
    density_kg_m3: float | None = None
    exclude: bool = False
    workpiece: bool | None = None  # one at every station; None while nobody has said


@dataclass(frozen=True)
class MeasureRequest:
    model: Path
    objects: tuple[str, ...] = ()
    axis: str | None = None  # by default that of `turns_with`, or else z
    density_kg_m3: float | None = None
    include_hidden: bool = False
    overrides: tuple[PartOverride, ...] = ()
    exclude: tuple[str, ...] = ()  # labels of objects, or of rows with all their copies
    turns_with: str | None = None  # the output shaft or the table; without it, every part counts
    turning: tuple[str, ...] = ()  # the user's own decisions, which overrule ours
    standing: tuple[str, ...] = ()
    step_densities: bool = False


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
    `is_upper_bound` there are none, and the part's inertia lies between `lower_bound_kgm2` and it.
    """

    shape: Text
    inertia_kgm2: float
    is_upper_bound: bool = False
    is_exact: bool = True
    terms: tuple[ShapeTerm, ...] = ()
    lower_bound_kgm2: float = 0.0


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
class UndecidedPart:
    """The copies of a part that may or may not turn. They are counted in the totals."""

    label: str
    count: int
    mass_kg: float
    inertia_kgm2: float
    reason: Text
    paths: tuple[str, ...] = ()


@dataclass(frozen=True)
class Workpiece:
    """Like parts on one circle about the axis. Mass and inertia are those of one copy.

    `angles_deg` place each drawn copy, from the side on which the model's centre of mass lies.
    Without `is_confirmed`, nobody has said whether there is one at every station.
    """

    label: str
    mass_kg: float
    inertia_kgm2: float
    radius_mm: float
    angles_deg: tuple[float, ...]
    is_confirmed: bool = True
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
    turns_with: str | None = None  # the label of the picked part
    undecided: tuple[UndecidedPart, ...] = ()  # the largest inertia first
    workpieces: tuple[Workpiece, ...] = ()
    not_loaded: tuple[str, ...] = ()  # objects in the file that this FreeCAD could not load
    doubts: tuple[Text, ...] = ()  # those of `warnings` that keep a job from PASS
    has_typical_density: bool = False  # The inertia is then an estimate.

    @property
    def orientation(self) -> Orientation:
        """With the model's Z up. Gravity turns a load on a tilted axis too."""
        return "vertical" if abs(self.axis.direction[2]) > 0.999 else "horizontal"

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
            "turns_with": self.turns_with,
            "orientation": self.orientation,
            "undecided": [
                _identity(part) | {"reason": part.reason.render(lang)} for part in self.undecided
            ],
            "workpieces": [
                vars(each) | {"angles_deg": list(each.angles_deg), "paths": list(each.paths)}
                for each in self.workpieces
                if each.is_confirmed
            ],
            "not_loaded": list(self.not_loaded),
            "doubts": [doubt.render(lang) for doubt in self.doubts],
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
                "lower_bound_kgm2": check.lower_bound_kgm2 if check.is_upper_bound else None,
                "exact": check.is_exact and not check.is_upper_bound,
                "terms": [
                    vars(term) | {name: list(getattr(term, name)) for name in _LISTS}
                    for term in check.terms
                ],
            },
        }


def _identity(part: MeasuredPart | LeftOutPart | UndecidedPart) -> dict[str, Any]:
    return {
        "label": part.label,
        "count": part.count,
        "paths": list(part.paths),
        "mass_kg": part.mass_kg,
        "inertia_kgm2": part.inertia_kgm2,
    }


Measurer = Callable[[MeasureRequest], Measurement]

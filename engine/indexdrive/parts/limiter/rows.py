"""Rows of the torque limiter tables."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from operator import attrgetter
from typing import Literal

from indexdrive.catalog.row import FactorBand, Row
from indexdrive.catalog.store import Catalog
from indexdrive.catalog.table import in_table
from indexdrive.core.keys import Count, NonNegative, Number, Percent, Positive, optional, required

BoreForm = Literal["straight", "keyed", "keyed_setscrew", "S", "G", "S_tapped", "G_tapped"]
SpeedClass = Literal["low", "high"]


@in_table("limiter_series", "series")
@dataclass(frozen=True, kw_only=True)
class LimiterSeries(Row):
    series: str
    kind: Literal["flange", "coupling", "linear"]
    reset: Literal["automatic", "manual", "air"]
    speed_class: SpeedClass | None = optional("Which service factors apply, if any.")
    max_ambient_c: Number


@in_table("limiter_units", "unit")
@dataclass(frozen=True, kw_only=True)
class LimiterUnit(Row):
    """One size of a series. Its models differ only in their springs."""

    unit: str
    series: str
    size: Count = required("Units are tried in the order of this.")
    max_rpm: Positive | None = None
    radial_n: Positive | None = None
    thrust_n: Positive | None = None
    moment_nm: Positive | None = None
    angular_deg: Positive | None = optional("Allowed angular misalignment.")
    axial_mm: Positive | None = optional("Allowed end-gap error, either way.")
    parallel_mm: Positive | None = optional("Allowed parallel misalignment.")
    inertia_kgm2: Positive | None = optional("Of the whole unit; hub plus boss for TR.")
    hub_inertia_kgm2: Positive | None = None
    boss_inertia_kgm2: Positive | None = None
    mass_kg: Positive | None = None
    rail_mass_kg: Positive | None = optional("The rail's share of the mass.")
    scatter_percent: Percent = required("Of the trip torque, either way.")
    backlash_arcsec: Positive | None = optional("At most.")
    reset_accuracy_arcsec: Positive | None = None
    reset_accuracy_mm: Positive | None = None
    nut_pitch_mm: Positive | None = None
    nut_set_screws: str | None = None
    air_min_kpa: Positive | None = None
    air_max_kpa: Positive | None = None
    release_torque_nm: Positive | None = optional("With the air let off.")
    bore_set_screw_mm: Count | None = optional("The set-screw size that the catalog offers.")
    clamp_a0: bool = optional("Whether the catalog offers the A0 suffix.", False)


@in_table("limiters", "model")
@dataclass(frozen=True, kw_only=True)
class Limiter(Row):
    model: str
    unit: str
    trip_min: Positive = required("N·m; N for a linear limiter.")
    trip_max: Positive = required("N·m; N for a linear limiter.")
    l_mm: Positive | None = optional("Dimension L of the maker's drawing.")
    detector_travel_mm: Positive | None = optional("X.")
    nut_travel_mm: Positive | None = optional("Ymax. Tightened further, it cannot trip.")
    nut_protrusion_mm: Number | None = optional("Z, with the spring free.")


@in_table("bores", "code")
@dataclass(frozen=True, kw_only=True)
class ListedBore(Row):
    code: str
    unit: str
    form: BoreForm
    shaft_mm: Count
    key_mm: Count | None = None
    set_screw_mm: Count | None = None
    set_screws: Count | None = None
    counterbore_mm: Count | None = None
    counterbore_fit: Literal["H7", "H8"] | None = None
    depth_mm: Positive | None = optional("Of the counterbore.")
    shaft_length_mm: Positive | None = optional("The shaft length that this depth suits.")
    clamp: Literal["B0", "B1", "B2"] | None = optional("The clamp flange that it is tapped for.")


@in_table("keyways", "shaft_mm", "key_mm")
@dataclass(frozen=True, kw_only=True)
class Keyway(Row):
    shaft_mm: Count
    key_mm: Count
    depth_mm: Positive


@in_table("jis_keyways", "key_mm")
@dataclass(frozen=True, kw_only=True)
class JisKeyway(Row):
    over_mm: Count
    to_mm: Count
    key_mm: Count
    depth_mm: Positive


@in_table("shaft_flanges", "unit", "shaft_mm")
@dataclass(frozen=True, kw_only=True)
class ShaftFlange(Row):
    unit: str
    shaft_mm: Count
    depth_mm: Positive | None = None
    torque_nm: Positive = required("What it holds, for reference.")
    bolt_torque_nm: Positive


@in_table("clamp_flanges", "type", "shaft_mm")
@dataclass(frozen=True, kw_only=True)
class ClampFlange(Row):
    """Dimensions A to F are those of the maker's drawing."""

    type: Literal["A", "B", "B1"]
    shaft_mm: Count
    a_mm: Positive
    b_mm: Positive
    c_mm: Positive
    d_mm: Positive
    e_mm: NonNegative
    f_mm: Positive
    holes: str
    bolts: str
    ring_outer_mm: Count = required("Of the taper rings, and so of the counterbore.")
    ring_width_mm: Positive
    torque_nm: Positive = required("What it holds, for reference.")


@in_table("limiter_service_factors", "speed_class", "shaft", "from_rpm")
@dataclass(frozen=True, kw_only=True)
class ServiceBand(Row):
    speed_class: SpeedClass
    shaft: Literal["indexer_output", "indexer_input", "transmission", "motor", "reducer"]
    from_rpm: NonNegative
    to_rpm: Positive | None = None
    low: Positive
    high: Positive


@in_table("limiter_load_factors", "name")
@dataclass(frozen=True, kw_only=True)
class LoadFactor(FactorBand):
    """fw, for the shock of a load on a limiter."""


@in_table("limiter_drive_factors", "name")
@dataclass(frozen=True, kw_only=True)
class DriveFactor(FactorBand):
    """fb or fg, for the pull of a belt, chain or gear."""


@lru_cache(maxsize=64)
@lru_cache(maxsize=64)
@lru_cache(maxsize=64)
def units_with_springs(
    catalog: Catalog, series: str
) -> Sequence[tuple[LimiterUnit, Sequence[Limiter]]]:
    """Returns a series' units, smallest first, each with its models, lightest spring first."""
    units = sorted(catalog[LimiterUnit].where(series=series), key=attrgetter("size"))
    return [
        (unit, sorted(catalog[Limiter].where(unit=unit.unit), key=attrgetter("trip_max")))
        for unit in units
    ]

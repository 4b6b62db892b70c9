"""Rows of the tables of the reducer's own clutch/brake."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from indexdrive.catalog.row import Row
from indexdrive.catalog.table import in_table
from indexdrive.core.keys import (
    Positive,
    optional,
    required,
)


@in_table("reducer_clutch_brakes", "size")
@dataclass(frozen=True, kw_only=True)
class ClutchBrake(Row):
    size: str = required("The reducer that carries it.")
    unit_size: str = required("The clutch/brake's own size number.")
    clutch_static_nm: Positive = required("Tsc.")
    clutch_dynamic_nm: Positive = required("Tdc, at 100 rpm of slip.")
    clutch_stator_rotor_kg: Positive | None = None
    clutch_armature_kg: Positive | None = None
    clutch_rotor_inertia_kgm2: Positive = required("C4.")
    clutch_armature_inertia_kgm2: Positive | None = optional("C5.")
    brake_static_nm: Positive = required("Tsb.")
    brake_dynamic_nm: Positive = required("Tdb, at 100 rpm of slip.")
    brake_stator_kg: Positive | None = None
    brake_armature_kg: Positive | None = None
    brake_armature_inertia_kgm2: Positive = required("C6.")
    voltage_v: Positive
    supply_w: Positive | None = optional("The least power that the supply must give.")
    coil_w: Positive
    coil_ohm: Positive | None = None
    current_a: Positive
    gap_min_mm: Positive
    gap_max_mm: Positive
    gap_limit_mm: Positive = required("The air gap at which to adjust.")
    total_work_j: Positive = required("ET, friction work between gap adjustments.")
    heat_j_per_min: Positive | None = optional("P, heat dissipation.")


@in_table("reducer_response_times", "size", "part", "excitation")
@dataclass(frozen=True, kw_only=True)
class ResponseTime(Row):
    size: str = required("The reducer that carries it.")
    part: Literal["clutch", "brake"]
    excitation: Literal["normal", "over"] = required("over is at three times the rated voltage.")
    t11_s: Positive = required("Armature pull-in.")
    t12_s: Positive = required("From then to 80% of the torque.")
    t1_s: Positive = required("The two together.")
    t2_s: Positive = required("Torque decay.")


@in_table("reducer_circuits", "size", "supply_v")
@dataclass(frozen=True, kw_only=True)
class Circuit(Row):
    size: str = required("The reducer that carries the coil.")
    supply_v: Positive
    resistor_ohm: Positive
    resistor_w: Positive
    capacitor_uf: Positive

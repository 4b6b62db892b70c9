"""Rows of the friction clutch, load-cycle reducer and gearmotor tables."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from indexdrive.catalog.row import FactorBand, Row
from indexdrive.catalog.table import in_table
from indexdrive.core.keys import Count, NonNegative, Percent, Positive, optional, required

FrictionKind = Literal["clutch", "brake", "tooth"]
MachineClass = Literal["light", "medium", "varying", "heavy"]
LoadClass = Literal["U", "M", "H"]
MotorKind = Literal["standard", "premium"]


@in_table("friction_units", "model")
@dataclass(frozen=True, kw_only=True)
class FrictionUnit(Row):
    model: str
    kind: FrictionKind
    size: Positive = required("Units are tried in this order; a clutch pairs with an equal brake.")
    static_nm: Positive | None = optional("Ts.")
    inertia_kgm2: NonNegative | None = optional("Of the side that turns with the load.")
    pull_in_s: Positive | None = optional("ta, armature pull-in time.")
    rise_s: Positive | None = optional("tp, torque rise time, which includes ta.")
    heat_stopped_w: Positive | None = optional("Cs.")
    total_work_j: Positive | None = optional("ET.")
    max_rpm: Positive | None = None


@in_table("friction_speeds", "model", "rpm")
@dataclass(frozen=True, kw_only=True)
class FrictionSpeed(Row):
    model: str
    rpm: Positive
    dynamic_nm: Positive | None = optional("Td at this slip speed.")
    heat_running_w: Positive | None = optional("Cm at this speed.")
    derating_percent: Percent | None = optional("KR of a tooth clutch at this speed.")


@in_table("friction_safety_factors", "machine")
@dataclass(frozen=True, kw_only=True)
class SafetyFactor(Row):
    machine: MachineClass
    motor: Positive = required("Kt with a motor or turbine.")
    engine_low: Positive
    engine_high: Positive = required("Kt with a diesel engine, or one of few cylinders.")


@in_table("frames", "model")
@dataclass(frozen=True, kw_only=True)
class Frame(Row):
    model: str
    rated_nm: Positive = required("T0, at 600 rpm input. Frames are tried in the order of this.")
    max_input_rpm: Positive | None = None
    peak_nm: Positive | None = optional("Allowed on starting and stopping.")
    shock_nm: Positive | None = optional("Allowed on an impact.")
    shock_count: Count | None = optional("Impacts in its life that shock_nm holds for.")
    input_radial_n: Positive | None = optional("Pro of the input shaft.")
    output_radial_n: Positive | None = optional("Pro of the output.")
    radial_up_to_rpm: Positive | None = optional("Mean input speed that both hold up to.")


@in_table("frame_speeds", "model", "ed_percent")
@dataclass(frozen=True, kw_only=True)
class FrameSpeed(Row):
    model: str
    ed_percent: Percent
    mean_input_rpm: Positive = required("Allowed at up to this %ED.")


@in_table("gearmotor_class_factors", "load_class", "hours_per_day")
@dataclass(frozen=True, kw_only=True)
class ClassFactor(Row):
    load_class: LoadClass
    hours_per_day: Positive
    factor: Positive


@in_table("gearmotor_machines", "name")
@dataclass(frozen=True, kw_only=True)
class Machine(Row):
    name: str
    name_ja: str
    load_class: LoadClass | None = optional("Absent where the maker must be asked.")


@in_table("gearmotor_start_factors", "motor", "inertia_ratio", "hours_per_day", "starts_per_hour")
@dataclass(frozen=True, kw_only=True)
class StartFactor(Row):
    motor: MotorKind
    inertia_ratio: Positive = required("Up to this: 0.3 is class I, 3 class II, 10 class III.")
    hours_per_day: Positive
    starts_per_hour: Positive
    factor: Positive


@in_table("gearmotor_motors", "power_kw")
@dataclass(frozen=True, kw_only=True)
class Motor(Row):
    power_kw: Positive
    motor: MotorKind
    inertia_kgm2: Positive | None = None
    braked_inertia_kgm2: Positive | None = None


@in_table("frame_shock_factors", "name")
@dataclass(frozen=True, kw_only=True)
class ShockFactor(FactorBand):
    """FS2, for the shock of a load on a precision reducer."""

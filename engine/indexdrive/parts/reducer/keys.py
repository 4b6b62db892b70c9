"""The keys of a job's [reducer], with those of its clutch/brake."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Annotated, Literal

from indexdrive.core.keys import (
    Efficiency,
    Factor,
    NonNegative,
    Positive,
    Range,
    existing_key,
    from_maker,
    optional,
)
from indexdrive.parts.indexer.keys import Mounting

ServiceFactor = Annotated[float, Range(0.5, 100)]
ClutchBrakeType = Literal["A", "B", "C", "CB"]
Attitude = Literal["worm_below", "worm_above", "worm_vertical"]
Excitation = Literal["normal", "resistor", "capacitor", "over"]


@dataclass(frozen=True, kw_only=True)
class ReducerKeys:
    size: str | None = optional("Check this size instead of choosing one.")
    ratio: Positive | None = optional("Nominal. Default: the nearest to motor_rpm / cam_rpm.")
    motor_rpm: Positive | None = optional("Speed that the motor gives the worm shaft.")
    motor_kw: Positive | None = optional("Checked against the power needed.")
    clutch_brake: ClutchBrakeType | None = optional("None (A), brake, clutch or both. Default A.")
    mounting: Mounting | None = from_maker("The number from the maker's figure 2-2.")
    attitude: Attitude | None = optional("Where the worm lies, as seen from the wheel.")
    bath: Literal["worm", "wheel"] | None = optional(
        "Which runs in the oil. Default: the worm, unless attitude has it above or vertical."
    )
    fan: bool | None = optional("Default: true, but for R48, which has none.")
    f1: ServiceFactor | None = from_maker("In place of the factor for hours and shock.")
    f2: ServiceFactor | None = from_maker("In place of the factor for starts.")
    f2_starts_per_hour: Positive | None = from_maker("f2 counts up to this many. Default: any.")
    f3: ServiceFactor | None = from_maker("In place of the factor for duty and temperature.")
    f4: ServiceFactor | None = from_maker("In place of the factor for the oil bath.")
    f5: ServiceFactor | None = from_maker("In place of the factor for cooling.")
    service_factor: ServiceFactor | None = optional("f, in place of all five.")
    input_radial_n: NonNegative | None = optional("On the worm shaft; 0 if directly coupled.")
    input_thrust_n: NonNegative | None = optional("On the worm shaft.")
    input_radial_limit_n: Positive | None = from_maker("In place of the catalog's. Needs size.")
    input_thrust_limit_n: Positive | None = from_maker("In place of the catalog's. Needs size.")
    efficiency_percent: Efficiency | None = optional(
        "η from the maker's chart. Default: estimated."
    )
    start_efficiency_percent: Efficiency | None = optional("ηA, likewise.")
    worm_load_inertia_kgm2: NonNegative | None = optional(
        "What stops with the worm: a flywheel, and for type B the motor and its drive."
    )
    acceleration_factor: Factor | None = optional("a, peak over mean torque. Default 2.")
    excitation: Excitation | None = optional("How the coils are switched on. Default normal.")
    supply_v: Annotated[float, Range(72, 120)] | None = optional("If not normal. Default 72.")
    clutch_torque_nm: Positive | None = optional("Tdc, in place of the catalog's. Needs size.")
    brake_torque_nm: Positive | None = optional("Tdb, in place of the catalog's. Needs size.")
    heat_j_per_min: Positive | None = from_maker("P, from the maker's figure 6-5. Needs size.")
    run_in: bool = optional("The clutch is run in before it gets its full load.", False)
    existing: bool = existing_key()

    @property
    def in_oil(self) -> str:
        """Returns which gear runs in the oil bath: "worm" or "wheel"."""
        return self.bath or ("worm" if self.attitude in (None, "worm_below") else "wheel")

"""The keys of a job's [motion] and [duty]."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Annotated, Literal

from indexdrive.core.keys import (
    Count,
    NonNegative,
    Percent,
    Positive,
    Range,
    optional,
)
from indexdrive.formulas.cam import CurveName

Angle = Annotated[float, Range(0, 360, above=True)]
Hours = Annotated[float, Range(0, 24, above=True)]
Mode = Literal["continuous", "stop_on_dwell"]


@dataclass(frozen=True, kw_only=True)
class Motion:
    stops: Count | None = optional("S, the indexer's stops in one turn of its output.")
    swing_angle_deg: Angle | None = optional("φ, in place of stops for an oscillating drive.")
    index_angle_deg: Angle | None = optional(
        "θ, cam angle spent moving in one cam turn; the quicker stroke's for an oscillating drive."
    )
    index_time_s: Positive | None = optional("One move, in place of cam_rpm.")
    cycle_time_s: Positive | None = optional(
        "From one move's start to the next. The shortest interval, if it indexes on demand."
    )
    dwell_time_s: Positive | None = optional("The rest between two moves, in place of the cycle.")
    cycles_per_minute: Positive | None = optional("Moves a minute, likewise.")
    mode: Mode | None = optional("Whether the cam stops in each dwell. Chosen if left out.")
    index_angles_deg: tuple[Angle, ...] = optional(
        "The angles to choose from. Default 90 to 330 in steps of 30.", ()
    )
    cam_rpm: Positive | None = optional("N, camshaft speed while it runs.")
    curve: CurveName | None = optional("Default MS.")
    vm: Annotated[float, Range(1, 4, above=True)] | None = optional("Vm of a maker's own curve.")
    am: Annotated[float, Range(4, 50)] | None = optional("Its Am.")
    qm: Positive | None = optional("Its Qm, as max(A·V)/Am.")
    dwells: Count | None = optional("m, indexes in one cam turn. Default 1.")
    dwell_angle_deg: Angle | None = optional("θ′, to start and stop in. Default (360 − θ)/m.")
    control_delay_s: Annotated[float, Range(0, 5)] | None = optional(
        "Of the sensor and the controller, until they switch the drive off. Default 0.02."
    )
    time_tolerance_percent: Annotated[float, Range(0, 50)] | None = optional(
        "How much longer the cycle, or shorter the dwell, may be than asked. Default 3."
    )


@dataclass(frozen=True, kw_only=True)
class Duty:
    hours_per_day: Hours | None = optional("Running hours. Default 24.")
    starts_per_hour: NonNegative | None = optional("Of the worm; 0 if it never stops.")
    duty_percent: Percent | None = optional("Share of each hour spent under load.")
    ambient_c: Annotated[float, Range(-100, 500)] | None = optional("Air temperature. Default 40.")

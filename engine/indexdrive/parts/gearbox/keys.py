"""The keys of a job's [gearbox]."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Annotated

from indexdrive.core.keys import (
    Efficiency,
    Factor,
    NonNegative,
    Positive,
    Range,
    existing_key,
    from_maker,
    optional,
    required,
)


@dataclass(frozen=True, kw_only=True)
class GearboxKeys:
    ratio: Annotated[float, Range(1, 10_000)] = required(
        "Actual turns of its input for one of the camshaft."
    )
    efficiency_percent: Efficiency | None = from_maker("While it runs.")
    rated_torque_nm: Positive | None = from_maker("At its output, with a service factor of 1.")
    peak_torque_nm: Positive | None = from_maker("At its output, in an emergency stop or a jam.")
    inertia_kgm2: NonNegative | None = from_maker("At its input. 0 if the motor's includes it.")
    service_factor: Factor | None = optional("Its maker's, for this duty. Default: estimated.")
    existing: bool = existing_key()

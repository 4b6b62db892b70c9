"""The keys of a job's [[cases]]: what may differ between the cases of one drive."""

from __future__ import annotations

from dataclasses import dataclass, field, fields, make_dataclass
from typing import Any, get_type_hints

from indexdrive.core.keys import optional, required
from indexdrive.parts.belt.keys import PULLEY_KEYS, Belt
from indexdrive.parts.load.keys import Load
from indexdrive.parts.motion.keys import Duty, Motion
from indexdrive.parts.motor.keys import MotorKeys

_TIMES = (
    *("index_time_s", "cam_rpm", "cycle_time_s", "dwell_time_s", "cycles_per_minute"),
    "time_tolerance_percent",
)


def _changes_to(table: type, *names: str) -> Any:
    """Returns a table with these keys of `table`, or else all. One that is left out is None."""
    hints = get_type_hints(table, include_extras=True)
    keys = [
        (key.name, hints[key.name] | None, field(default=None, metadata=key.metadata))
        for key in fields(table)
        if key.name in names or not names
    ]
    changes = make_dataclass(f"{table.__name__}Changes", keys, frozen=True, kw_only=True)
    changes.__module__ = __name__  # so that a job can be pickled
    return changes


LoadChanges = _changes_to(Load)
DutyChanges = _changes_to(Duty)
MotionChanges = _changes_to(Motion, *_TIMES)
MotorKeysChanges = _changes_to(MotorKeys, "supply_hz", "rpm")
BeltChanges = _changes_to(Belt, *PULLEY_KEYS)


@dataclass(frozen=True, kw_only=True)
class CaseKeys:
    """A case takes from the job all that it does not give itself."""

    name: str = required("Shown with each check that this case governs.")
    load: LoadChanges | None = optional("What differs from the job's [load].")  # type: ignore[valid-type]
    duty: DutyChanges | None = optional("What differs from the job's [duty].")  # type: ignore[valid-type]
    motion: MotionChanges | None = optional("Other times.")  # type: ignore[valid-type]
    motor: MotorKeysChanges | None = optional("Another supply.")  # type: ignore[valid-type]
    belt: BeltChanges | None = optional("Other pulleys.")  # type: ignore[valid-type]

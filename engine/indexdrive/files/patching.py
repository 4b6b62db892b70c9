"""Changing a job's tables key by key, to look past a fault for the next. No result comes of it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from indexdrive.core.errors import InputError
from indexdrive.core.keys import keys_of
from indexdrive.drive.job import Job
from indexdrive.drive.job_forms import Steps, dotted_key

_CAM_SPEED = ("motion", "cam_rpm")
# By the key's last word, where 1 would be refused in its turn.
_USUAL = {
    **{"stops": 8, "index_angle_deg": 270, "cam_rpm": 30, "supply_hz": 50, "rpm": 1450},
    **{"ratio": 20, "motor_rpm": 1450, "duty_percent": 100, "shaft_mm": 35, "diameter_mm": 500},
    **{"density_kg_m3": 7850, "efficiency_percent": 90, "power_kw": 0.75, "service_factor": 2},
    **{"vm": 1.76, "am": 5.53, "qm": 0.99, "swing_angle_deg": 90, "circle_mm": 300},
}


def serving_value(tables: Mapping[str, Any], dotted: str) -> object:
    """One that the key can take. None for a key that is unknown, or is better left out."""
    if dotted in keys_of(Job) and keys_of(Job)[dotted].kind not in (int, str):
        return {}
    try:
        key = dotted_key(dotted)[1]
    except InputError:
        return None
    if key.many or key.kind not in (int, float):
        return key.choices[0] if key.required and key.choices else None
    if dotted in ("motion.index_time_s", "motion.cycle_time_s"):
        return _time(tables.get("motion", {}), key.name)
    tried = (_USUAL.get(key.name, 1), 1, key.range.high, key.range.low)
    return next((each for each in tried if key.range.holds(each)), None)


def likeliest(tables: Mapping[str, Any], offered: Sequence[Steps]) -> Steps:
    """Of keys that a refusal offers. A job with a cam angle and no times wants a cam speed."""
    has_angle = holds(tables, ("motion", "index_angle_deg"))
    return _CAM_SPEED if has_angle and _CAM_SPEED in offered else offered[0]


def plain_copy(value: Any) -> Any:
    if isinstance(value, Mapping):
        return {name: plain_copy(each) for name, each in value.items()}
    return [plain_copy(each) for each in value] if isinstance(value, list | tuple) else value


def holds(tables: Any, steps: Steps) -> bool:
    holder = _holder(tables, steps)
    return isinstance(holder, dict) and steps[-1] in holder


def put(tables: Any, steps: Steps, value: object) -> None:
    if len(steps) == 2:
        tables.setdefault(steps[0], {})
    if isinstance(holder := _holder(tables, steps), dict):
        holder[steps[-1]] = value


def remove(tables: Any, steps: Steps) -> None:
    if holds(tables, steps):
        del _holder(tables, steps)[steps[-1]]


def _holder(tables: Any, steps: Steps) -> Any:
    for step in steps[:-1]:
        if isinstance(tables, list) and isinstance(step, int):
            tables = tables[step - 1] if step <= len(tables) else None
        else:
            tables = tables.get(step) if isinstance(tables, dict) else None
    return tables


def _time(motion: Any, name: str) -> float:
    """So that the move is a quarter of the cycle."""
    is_move = name == "index_time_s"
    other = (
        motion.get("cycle_time_s" if is_move else "index_time_s") if isinstance(motion, dict) else 0
    )
    if not isinstance(other, int | float) or not 0 < other < 1e6:
        return 0.5 if is_move else 2
    return other / 4 if is_move else other * 4

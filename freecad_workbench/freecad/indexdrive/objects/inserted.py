"""The parts that are inserted for a sizing, and the rest of the drive that they keep."""

from __future__ import annotations

import json
import math
import re
from collections.abc import Iterator
from typing import Any

from freecad.indexdrive.identity import kind_of
from freecad.indexdrive.measuring.kinds import DocumentObject
from freecad.indexdrive.objects import properties
from indexdrive.surface.messages import InputError, Text
from indexdrive.surface.parts import Fitted

PART_KINDS = ("reducer", "limiter")
PILOT_BORE = "pilot"
KEPT_DRIVE = {"KeptDrive": properties.hidden("String")}  # job keys and their values, as JSON
SURPLUS = Text(
    "The drive already has a part of this kind. Delete the copy. To order more drives, raise the "
    "sizing's Quantity."
)

_FIGURE = r"(\d[\d.]*(?:e-?\d+)?)"
# How releases without KeptDrive wrote the choices into a sizing's order lines.
_RELEASED_LINES = {
    "Motor": {
        "motor.power_kw": rf"{_FIGURE} kW",
        "motor.brake_torque_nm": rf"brake {_FIGURE} N",
        "motor.stop_time_s": rf"ramp {_FIGURE} s",
    },
    "Belt": {
        "belt.pitch_mm": rf"timing {_FIGURE} mm",
        "belt.motor_teeth": r"(\d+)T :",
        "belt.worm_teeth": r": (\d+)T",
        "belt.motor_pulley_mm": rf"Ø{_FIGURE} :",
        "belt.worm_pulley_mm": rf": Ø{_FIGURE}",
    },
    "Flywheel": {"reducer.worm_load_inertia_kgm2": rf"{_FIGURE} kg"},
    "CoilSupply": {
        "reducer.excitation": r"excitation ([a-z]+)",
        "reducer.brake_torque_nm": rf"brake set to {_FIGURE}",
    },
    "Indexer": {"indexer.model": r"(.+)"},
}


def sizing_of(obj: DocumentObject) -> DocumentObject | None:
    return obj.Sizing if obj.Sizing and kind_of(obj.Sizing) == "sizing" else None


def parts_of(sizing: DocumentObject) -> list[DocumentObject]:
    return [part for part in properties.find(sizing.Document, *PART_KINDS) if part.Sizing is sizing]


def is_surplus(obj: DocumentObject) -> bool:
    """Returns whether its sizing has an earlier part of its kind, as after copying and pasting."""
    sizing = sizing_of(obj)
    others = parts_of(sizing) if sizing else []
    return any(kind_of(other) == kind_of(obj) and other.ID < obj.ID for other in others)


def copy_among(sizing: DocumentObject) -> Text | None:
    """Returns the objection to a pasted part, if the sizing has one."""
    copy = next(filter(is_surplus, parts_of(sizing)), None)
    return copy and Text("{name}: {problem}", name=copy.Label, problem=SURPLUS)


def require_no_copy(sizing: DocumentObject) -> None:
    if objection := copy_among(sizing):
        raise InputError(objection)


def fitted_parts(sizing: DocumentObject | None) -> tuple[Fitted, ...]:
    parts = parts_of(sizing) if sizing else []
    return tuple(fitted(part) for part in parts if not is_surplus(part))


def fitted(obj: DocumentObject) -> Fitted:
    properties.require_readable(obj)
    kept = json.loads(getattr(obj, "KeptDrive", "") or "{}")
    if kind_of(obj) == "limiter":
        return Fitted("limiter", obj.Model, "" if obj.Bore == PILOT_BORE else obj.Bore, kept)
    # The maker gives the mounting numbers after the reducer is inserted. They change no shape.
    numbers = (
        obj.Mounting or getattr(obj.Sizing, "reducer_mounting", 0),
        obj.IndexerMounting or getattr(obj.Sizing, "indexer_mounting", 0),
    )
    mounting = " {}/{}".format(*numbers) if all(numbers) else ""
    return Fitted("reducer", f"{obj.Model} R{obj.ClutchBrake}{mounting}", kept=kept)


def keep(obj: DocumentObject, choices: dict[str, Any]) -> None:
    properties.add_properties(obj, KEPT_DRIVE)
    properties.store(obj, {"KeptDrive": json.dumps(choices, sort_keys=True)})


def keep_released_drive(sizing: DocumentObject) -> None:
    """Gives released parts the drive that their sizing was saved with, before it is sized anew."""
    for part in parts_of(sizing):
        if "KeptDrive" not in part.PropertiesList:
            holds_drive = kind_of(part) == "reducer" or not sizing.WithReducer
            keep(part, dict(_saved_choices(sizing, part)) if holds_drive else {})


def _saved_choices(sizing: DocumentObject, part: DocumentObject) -> Iterator[tuple[str, Any]]:
    # The sizing may have moved on since, so the reducer's own record comes first.
    own = {k.replace("_", ""): v for k, v in getattr(part, "InsertedWith", {}).items()}
    lines = {
        name: own.get(name.lower(), "") if own and name != "Indexer" else getattr(sizing, name, "")
        for name in _RELEASED_LINES
    }
    for name, patterns in _RELEASED_LINES.items():
        for key, pattern in patterns.items():
            if found := re.search(pattern, lines[name]):
                is_word = key.endswith(("model", "excitation"))
                yield key, found[1] if is_word else json.loads(found[1])
    if belt := lines["Belt"]:
        yield "belt.kind", "timing_belt" if belt.startswith("timing") else "v_belt"
    if motor := lines["Motor"]:
        yield "motor.drive", "belt" if belt else "inverter" if "inverter" in motor else "direct"
    angle, rpm, cycle = (
        getattr(sizing, n, 0) for n in ("IndexAngleDeg", "CamSpeedRpm", "CycleTimeS")
    )
    if angle:
        yield "motion.index_angle_deg", angle
    if rpm and cycle:
        turn_s = 60 / rpm / getattr(sizing, "motion_dwells", 1)
        is_continuous = math.isclose(turn_s, cycle, rel_tol=1e-6)
        yield "motion.mode", "continuous" if is_continuous else "stop_on_dwell"

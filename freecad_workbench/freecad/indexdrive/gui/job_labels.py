"""The sizing form: its sections, what each job key is called there, and its choices."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from freecad.indexdrive.messages import language
from freecad.indexdrive.objects.inputs import Inputs
from indexdrive.surface.jobs import (
    KEY_LABELS,
    TABLE_LABELS,
    catalog_choices,
    choice_label,
    dotted_key,
    in_labels,
)
from indexdrive.surface.messages import InputError, Text
from indexdrive.surface.parts import Catalog, LimiterSeries


@dataclass(frozen=True)
class Section:
    name: str
    title: Text
    keys: tuple[str, ...]


STOPS, SHAFT = "motion.stops", "limiter.shaft_mm"
# The first view, in rows.
FIRST = (
    (STOPS, "motion.index_time_s"),
    ("motion.cycle_time_s", "motor.supply_hz"),
    (SHAFT, "limiter.bore"),
)
_CLUTCH_BRAKE = (
    "clutch_brake worm_load_inertia_kgm2 acceleration_factor supply_v excitation heat_j_per_min "
    "clutch_torque_nm brake_torque_nm run_in"
)
_CLUTCH_KEYS = tuple(f"reducer.{name}" for name in _CLUTCH_BRAKE.split())
# A model's densities belong to the measuring panel.
_ELSEWHERE = {*(key for row in FIRST for key in row), "load.density_kg_m3", "load.material"}
ORIENTATION = "load.orientation"  # It stands beside the load, to be confirmed.
_ELSEWHERE.add(ORIENTATION)


def _section(table: str) -> Section:
    own = (key for key in KEY_LABELS if key.rpartition(".")[0] == table)
    keys = tuple(key for key in own if key not in _ELSEWHERE and key not in _CLUTCH_KEYS)
    return Section(table, TABLE_LABELS[table], keys)


SECTIONS = (
    *map(_section, ("motion", "load", "gearing", "indexer", "duty", "reducer")),
    Section("clutch_brake", Text("Clutch/brake"), _CLUTCH_KEYS),
    *map(_section, ("motor", "belt", "limiter")),
    Section("job", Text("Job"), ("name",)),
)
LABELS = KEY_LABELS | {STOPS: Text("Stations"), "load.inertia_kgm2": Text("Inertia not measured")}
GEARED_STOPS = Text("Indexer's stops")
PICK_SHAFT = Text("First select the shaft's cylindrical face in the 3D view.")

# The other positions need keys that only a job file has.
_POSITIONS: tuple[str, ...] = ("indexer_output", "indexer_input")
_CYCLES = ("motion.cycle_time_s", "motion.dwell_time_s", "motion.cycles_per_minute")
_CAM = ("motion.cam_rpm", "motion.index_angle_deg")
_SUPPLY, _RATIO = ("motor.supply_hz", "motor.rpm"), ("reducer.ratio", "reducer.motor_rpm")


def options_for(key: str, catalog: Catalog) -> dict[Any, object] | None:
    """None for a key whose value is typed."""
    listed = catalog_choices(catalog)
    listed["limiter.series"] = [
        row.series for row in catalog[LimiterSeries] if row.kind != "linear"
    ]
    spec = dotted_key(key)[1]
    if spec.kind is bool:
        return {True: Text("yes"), False: Text("no")}
    if key == "motor.supply_hz":
        return {hertz: f"{hertz} Hz" for hertz in (50, 60)}
    values = _POSITIONS if key == "limiter.position" else listed.get(key, spec.choices)
    return {value: choice_label(key, value) for value in values} if values else None


def in_form_terms(message: object) -> str:
    return in_labels(message, language(), LABELS)


def still_blank(inputs: Inputs, refusal: InputError) -> list[str]:
    """All the fields that most jobs need and this one lacks, if the engine asks for one of them."""
    given = inputs.values.keys()
    is_timed = not given.isdisjoint(("motion.index_time_s", *_CYCLES)) or given.isdisjoint(_CAM)
    needed: list[tuple[str, ...]] = [("motion.stops", "motion.swing_angle_deg")]
    if is_timed:
        needed += [("motion.index_time_s", "motion.cam_rpm"), _CYCLES]
    else:
        needed += [(key,) for key in _CAM]
    if inputs.with_reducer and is_timed:
        needed += [(*_SUPPLY, *_RATIO)]
    needed += [("load.inertia_kgm2",)] * (inputs.load is None)
    if inputs.with_reducer and not is_timed:
        needed += [("duty.starts_per_hour",), ("duty.duty_percent",), (*_RATIO, *_SUPPLY)]
    blank = [keys[0] for keys in needed if given.isdisjoint(keys)]
    is_asked = any(key in refusal.keys or key.partition(".")[0] in refusal.keys for key in blank)
    return blank if is_asked else []

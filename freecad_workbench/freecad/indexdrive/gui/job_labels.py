"""The sizing form: its sections, what each job key is called there, and its choices."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

from freecad.indexdrive.messages import language, shown
from freecad.indexdrive.objects.inputs import Inputs
from indexdrive.surface.jobs import (
    KEY_LABELS,
    TABLE_LABELS,
    Check,
    all_keys,
    catalog_choices,
    choice_label,
    dotted_key,
    in_labels,
    short_label,
    table_label,
)
from indexdrive.surface.messages import InputError, Text
from indexdrive.surface.parts import Catalog, LimiterSeries


@dataclass(frozen=True)
class Section:
    name: str
    title: Text
    keys: tuple[str, ...]
    is_item: bool = False  # of a list, such as one case


@dataclass(frozen=True)
class ItemList:
    """A list in the job, to which the form can add items."""

    name: str
    prefix: str
    add: Text
    hint: Text
    keys: tuple[str, ...]  # that every item shows
    preset: Callable[[int], dict[str, object]]  # what a new item of this number starts with

    def number_in(self, key: str) -> int:
        """Returns the number of the item that a key belongs to, or 0."""
        return (
            int(key.removeprefix(self.prefix).split(".")[0]) if key.startswith(self.prefix) else 0
        )

    def section(self, number: int, given: Iterable[str]) -> Section:
        item = f"{self.prefix}{number}"
        own = [key for key in given if self.number_in(key) == number]
        keys = dict.fromkeys([*(f"{item}.{key}" for key in self.keys), *own])
        title = table_label(item)
        assert title is not None
        return Section(item, title, tuple(keys), is_item=True)

    def presets(self, number: int) -> dict[str, object]:
        return {f"{self.prefix}{number}.{k}": value for k, value in self.preset(number).items()}


STOPS, SUPPLY, ORIENTATION = "motion.stops", "motor.supply_hz", "load.orientation"
SHAFT, BORE, ATTITUDE = "limiter.shaft_mm", "limiter.bore", "reducer.attitude"
TAKT = (STOPS, "motion.index_time_s", "motion.cycle_time_s", SUPPLY)
FIRST = (ORIENTATION, *TAKT, SHAFT, BORE, ATTITUDE)  # the fields of the first view
_CLUTCH_BRAKE = (
    "clutch_brake worm_load_inertia_kgm2 acceleration_factor supply_v excitation heat_j_per_min "
    "clutch_torque_nm brake_torque_nm run_in"
)
_CLUTCH_KEYS = tuple(f"reducer.{name}" for name in _CLUTCH_BRAKE.split())
# A model's densities belong to the measuring panel.
_ELSEWHERE = {*FIRST, *_CLUTCH_KEYS, "load.density_kg_m3", "load.material"}
_PARTS = ("indexer", "reducer", "gearbox", "motor", "belt", "coupling", "limiter")


def _section(table: str) -> Section:
    own = (key for key in KEY_LABELS if key.rpartition(".")[0] == table)
    return Section(table, TABLE_LABELS[table], tuple(key for key in own if key not in _ELSEWHERE))


SECTIONS = (
    Section("existing", Text("Existing parts"), tuple(f"{part}.existing" for part in _PARTS)),
    *map(_section, ("motion", "load", "gearing", "indexer", "duty", "reducer")),
    Section("clutch_brake", Text("Clutch/brake"), _CLUTCH_KEYS),
    *map(_section, ("gearbox", "motor", "belt", "coupling", "limiter")),
    Section("job", Text("Job"), ("name", *(k for k in all_keys() if k.startswith("document.")))),
)
LISTS = (
    ItemList(
        "case",
        "cases.",
        Text("Add a case"),
        Text("Another load, takt or supply that the same drive must pass."),
        (
            *("name", "motion.index_time_s", "motion.cycle_time_s", SUPPLY),
            *("load.inertia_kgm2", "load.work_torque_nm", "duty.ambient_c"),
        ),
        lambda number: {"name": shown(Text("Case {number}", number=number + 1))},
    ),
    ItemList(
        "workpiece",
        "load.parts.",
        Text("Add a workpiece"),
        Text("A workpiece that is not drawn. One is counted at every station."),
        ("name", "mass_kg", "offset_mm", "shape", "workpiece"),
        lambda _: {"name": shown(Text("Workpiece")), "shape": "point", "workpiece": True},
    ),
)
BORE_FORMS = {
    "straight": Text("A plain bore. You must design the fastening."),
    "keyed": Text("A key carries the torque."),
    "keyed_setscrew": Text("A key carries the torque, and two set screws hold the hub."),
    "S": Text("Taper rings clamp the shaft from the table's side. There is no backlash."),
    "G": Text("Taper rings clamp the shaft from the spring's side. There is no backlash."),
    "S_tapped": Text("Taper rings at the table's side, with tapped holes for a clamp flange."),
    "G_tapped": Text("Taper rings at the spring's side, with tapped holes for a clamp flange."),
}
LABELS = KEY_LABELS | {
    STOPS: Text("Stations"),
    "load.inertia_kgm2": Text("Inertia not measured"),
}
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
    if key.endswith(SUPPLY):
        return {hertz: f"{hertz} Hz" for hertz in (50, 60)}
    values = _POSITIONS if key == "limiter.position" else listed.get(key, spec.choices)
    return {value: choice_label(key, value) for value in values} if values else None


def label_of(key: str) -> Text | str:
    """Returns what a field is called under the heading of its section."""
    return LABELS.get(re.sub(r"^cases\.\d+\.(?=\w+\.)", "", key)) or short_label(key) or key


def is_job_key(key: str) -> bool:
    return re.sub(r"\.\d+\.", ".1.", key) in all_keys()


def field_of_check(check: Check) -> str:
    """Returns the key that a check waits for, or that gave its limit, or that names its part."""
    limit = check.limit.source if check.limit else None
    table = f"{check.part}."
    naming = (table + name for name in ("size", "model", "power_kw"))
    own = (key for key in KEY_LABELS if key.startswith(table))
    return next(
        filter(is_job_key, [*check.missing, getattr(limit, "key", ""), *naming, *own, STOPS])
    )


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

"""The sizing workbook: a job to fill in, whose results follow through DRIVE_SIZE."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from pathlib import Path

from indexdrive.surface.jobs import (
    Result,
    all_keys,
    catalog_choices,
    dotted_key,
    flatten,
    parse_job,
    size_job,
    unflatten,
)
from indexdrive.surface.messages import Text
from indexdrive.surface.outputs import add_job_sheet, add_measured_sheet, measured_job
from indexdrive.surface.parts import Catalog, shipped_catalog
from indexdrive.surface.sheets import writing
from indexdrive_excel.workbooks import last_sized
from indexdrive_excel.workbooks.live_results import (
    add_details_sheet,
    add_results,
    add_working_sheet,
    table_rows,
)
from indexdrive_excel.workbooks.self_check import add_self_check

_TAKT: dict[str, object] = {
    **{"motion.stops": 8, "motion.index_time_s": 0.5, "motion.cycle_time_s": 2},
    **{"motor.supply_hz": 50, "load.inertia_kgm2": 4.2, "load.mass_kg": 70},
    **{"load.unbalance_mm": 0, "limiter.shaft_mm": 35, "limiter.bore": "keyed"},
}
# Their cells start empty, to be chosen or take their defaults.
_KEYS = {
    "motion": "stops index_time_s cycle_time_s curve mode index_angle_deg index_angles_deg",
    "motor": "supply_hz drive power_kw",
    "load": "inertia_kgm2 mass_kg unbalance_mm friction_torque_nm work_torque_nm density_kg_m3 "
    "material",
    "load.parts.1": "shape diameter_mm length_mm",
    "load.parts.2": "shape count mass_kg offset_mm",
    "limiter": "shaft_mm bore series model service_factor radial_n",
    "indexer": "model mounting rated_torque_nm dynamic_torque_nm rated_angle_deg rated_rpm "
    "cam_friction_nm cam_inertia_kgm2 output_inertia_kgm2 stiffness_nm_rad",
    "duty": "hours_per_day ambient_c",
    "reducer": "size ratio clutch_brake mounting",
}
_SUPPLIES = {"motor.supply_hz": [50, 60]}
EXAMPLE: dict[str, object] = (
    dict.fromkeys(
        ["name", *(f"{table}.{key}" for table, keys in _KEYS.items() for key in keys.split())]
    )
    | _TAKT
)


def sizing_template(catalog: Catalog, lang: str) -> bytes:
    name = Text("Example: eight stations, 30 a minute").render(lang)
    return _workbook(EXAMPLE | {"name": name}, catalog, lang)


def sizing_workbook(result: Result, catalog: Catalog, files: Sequence[Path], lang: str) -> bytes:
    """The same sheets, holding a job and what was measured for it. `files` are its catalogs."""
    given = dict(flatten(measured_job(result, files)))
    tables = {key.rpartition(".")[0] for key in given}
    usual = [key for key in EXAMPLE if key.rpartition(".")[0] in tables and ".parts." not in key]
    groups = list(dict.fromkeys(key.rpartition(".")[0] for key in [*given, *usual]))
    rank = {key: n for n, key in enumerate(all_keys())}
    keys = sorted(
        dict.fromkeys([*given, *usual]),
        key=lambda key: (groups.index(key.rpartition(".")[0]), rank.get(key, 0)),
    )
    return _workbook({key: given.get(key) for key in keys}, catalog, lang, result)


def _sized_example() -> Result:
    tables = unflatten((dotted_key(key)[0], value) for key, value in _TAKT.items())
    return size_job(parse_job(tables), shipped_catalog(), quick=True)


def _workbook(
    values: Mapping[str, object], catalog: Catalog, lang: str, result: Result | None = None
) -> bytes:
    workbook = writing.new_workbook()
    job_sheet = add_job_sheet(workbook, values, lang, catalog_choices(catalog) | _SUPPLIES)
    rows = table_rows(result or _sized_example())
    add_results(job_sheet, rows, lang, last_sized.TITLE.render(lang) if result else "")
    add_details_sheet(job_sheet, rows, lang)
    add_working_sheet(job_sheet, rows, lang)
    if result is not None and result.measurement is not None:
        add_measured_sheet(workbook, result.measurement, lang)
    add_self_check(workbook, job_sheet, lang)
    if result is not None:
        # It opens here, since this sheet shows for every reader.
        workbook.active = last_sized.add_last_sized(job_sheet, result, lang)
        workbook.active.sheet_view.tabSelected = True
    return writing.workbook_bytes(workbook)

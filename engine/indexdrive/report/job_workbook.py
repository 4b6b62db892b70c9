"""A job, and what was measured for it, as a workbook with named cells."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from indexdrive.core.errors import InputError
from indexdrive.core.measurement import Measurement
from indexdrive.core.text import Text, render
from indexdrive.drive.case import stations
from indexdrive.drive.case_jobs import require_one_measurement
from indexdrive.drive.job_forms import flatten, job_to_dict
from indexdrive.drive.result import Result
from indexdrive.files.sheets import writing
from indexdrive.parts.load.model import MODEL_CHECKS, MODEL_KEYS
from indexdrive.parts.load.workpieces import filled
from indexdrive.report.job_sheet import add_job_sheet
from indexdrive.report.measurement_text import left_out_rows, part_rows, term_rows, undecided_rows


def write_job_workbook(
    result: Result, path: Path, lang: str, catalogs: Sequence[Path] | None = None
) -> None:
    """Never over an existing file. `catalogs` replaces the job's, whose paths may be relative."""
    writing.require_suffix(path, ".xlsx")
    workbook = writing.new_workbook()
    add_job_sheet(workbook, dict(flatten(measured_job(result, catalogs))), lang)
    if result.measurement is not None:
        add_measured_sheet(workbook, result.measurement, lang)
    writing.write_new(path, writing.workbook_bytes(workbook))


def measured_job(result: Result, catalogs: Sequence[Path] | None = None) -> dict[str, Any]:
    """The job with its model as one known part, so that it sizes alike without FreeCAD."""
    job = job_to_dict(result.job)
    if catalogs:
        job["catalogs"] = [str(each.absolute()) for each in catalogs]
    require_one_measurement(result.job)
    if (measured := result.measurement) is None:
        return job
    # The figures alone could pass where the model cannot.
    for check in result.checks:
        if check.kind in MODEL_CHECKS and check.status != "pass":
            raise InputError(
                Text("The measured figures cannot stand for the model yet. {why}", why=check.note)
            )
    inertia, mass, unbalance = filled(measured, stations(result.job))
    offset = round(1000 * unbalance / mass, 6)
    part = {
        "name": job["load"]["model"].replace("\\", "/").rpartition("/")[2],
        "shape": "known",
        "inertia_kgm2": inertia - mass * (offset / 1000) ** 2,
        "mass_kg": mass,
    }
    load = {name: value for name, value in job["load"].items() if name not in MODEL_KEYS}
    if measured.turns_with is not None:
        load.setdefault("orientation", measured.orientation)
    if "parts" not in load:
        load.pop("density_kg_m3", None)
        load.pop("material", None)
    part |= {"offset_mm": offset} if offset else {}
    load["parts"] = [*load.get("parts", ()), part]
    for case in job.get("cases", ()):
        if "parts" in case.get("load", {}):  # Its list replaces the job's.
            case["load"]["parts"].append(part)
    return job | {"load": load}


def add_measured_sheet(workbook: Any, measurement: Measurement, lang: str) -> None:
    sheet = workbook.create_sheet(Text("Measured").render(lang))
    totals = (
        ("measured_inertia_kgm2", Text("Inertia J"), measurement.inertia_kgm2, "kg·m²"),
        ("measured_mass_kg", Text("Mass"), measurement.mass_kg, "kg"),
    )
    for row, (name, label, value, unit) in enumerate(totals, 1):
        writing.put_row(sheet, row, [label.render(lang), value, unit])
        writing.name_cells(sheet, name, f"$B${row}")
    _append(sheet, part_rows(measurement), lang)
    for number in range(1, len(measurement.parts) + 1):
        writing.name_cells(sheet, f"measured_part_{number}_inertia_kgm2", f"$D${number + 4}")
    _append(sheet, undecided_rows(measurement), lang)
    _append(sheet, left_out_rows(measurement), lang)
    _append(sheet, term_rows(measurement), lang)
    if measurement.warnings:
        _append(sheet, [[Text("Warnings")], *([each] for each in measurement.warnings)], lang)
    writing.set_widths(sheet, [28, 12, 12, 14, 12, 26, 16, 12, 30])
    writing.fit_to_page(sheet, landscape=True)


def _append(sheet: Any, rows: Iterable[Sequence[object]], lang: str) -> None:
    first = sheet.max_row + 2
    for number, row in enumerate(rows, first):
        cells = [each if isinstance(each, int | float) else render(each, lang) for each in row]
        writing.put_row(sheet, number, cells, header=number == first)

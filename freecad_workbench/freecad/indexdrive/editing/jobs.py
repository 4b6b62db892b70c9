"""A sizing to a job file or a report, and a job file to a sizing."""

from __future__ import annotations

import json
import math
import os
from dataclasses import replace
from pathlib import Path
from typing import Any

from freecad.indexdrive.editing.choosing import choose_parts, with_decision
from freecad.indexdrive.editing.creating import create_load, create_sizing
from freecad.indexdrive.measuring import PieceCache
from freecad.indexdrive.measuring.kinds import Document, DocumentObject, Progress
from freecad.indexdrive.measuring.reading import selection
from freecad.indexdrive.measuring.reading.density import overridden, settings_on
from freecad.indexdrive.measuring.turning.decisions import reviewed
from freecad.indexdrive.measuring.turning.rotor import picked_bodies
from freecad.indexdrive.messages import language
from freecad.indexdrive.objects import coverage, inserted, references, rotors, selecting
from freecad.indexdrive.objects import load as loads
from freecad.indexdrive.objects import sizing as sizings
from freecad.indexdrive.objects.inputs import SWITCHED_TABLES, Inputs, read_inputs, write_inputs
from freecad.indexdrive.objects.keyway import keyway_width
from freecad.indexdrive.proposing.proposal import pick_path
from indexdrive.surface.jobs import (
    Job,
    Load,
    Result,
    flatten,
    job_to_dict,
    part_overrides,
    to_toml,
    with_choices,
    with_densities,
)
from indexdrive.surface.messages import InputError, Text
from indexdrive.surface.outputs import MODEL_KEYS, measured_job, write_job_workbook, write_report
from indexdrive.surface.parts import differences, job_catalog
from indexdrive.surface.sheets import relative_to, require_suffix, write_output

_MODEL_KEYS = tuple(f"load.{name}" for name in MODEL_KEYS)
_UNSAVED = Text(
    "The document has unsaved changes, so the job holds the measured figures instead of naming "
    "the model."
)
_SHOWN_OTHERWISE = Text(
    "Parts have been hidden or shown since the load was measured, so the job holds the measured "
    "figures instead of naming the model."
)


def measured_result(sizing: DocumentObject, *, picture: bool = False) -> Result:
    """Returns the result with the list of measured parts, which the load does not keep."""
    inputs, fitted = sizings.checked_inputs(sizing), inserted.fitted_parts(sizing)
    measurement = loads.measure(inputs.load, picture=picture) if inputs.load else None
    return sizings.size_inputs(sizing.Document, inputs, fitted, measurement=measurement)


def result_to_hand_over(sizing: DocumentObject, *, picture: bool = False) -> Result:
    """Refuses while the result is for other parts than those in the model."""
    inserted.require_no_copy(sizing)
    result = measured_result(sizing, picture=picture)
    if changes := _differences(sizing, result):
        raise InputError(
            Text("Nothing was written. Use “Choose again” first. {why}", why=changes[0])
        )
    return result


def export_report(sizing: DocumentObject, path: Path) -> None:
    write_report(result_to_hand_over(sizing, picture=True), path, language())


def export_job(sizing: DocumentObject, path: Path, *, is_saved: bool) -> list[Text]:
    """A text job names the document as its model, if the file on disk is what was measured."""
    suffix = require_suffix(path, ".toml", ".json", ".xlsx")
    document, result = sizing.Document, measured_result(sizing)
    catalogs = sizings.catalog_paths(document, list(result.job.catalogs))
    differing = _differences(sizing, result)
    if inserted.parts_of(sizing):  # Without its choices, the job would design another drive.
        result = replace(result, job=with_choices(result.job, result.choices))
    if suffix == ".xlsx":
        write_job_workbook(result, path, language(), catalogs)
        return differing
    job, notes = job_to_dict(result.job), []
    if sizing.Load and result.job.load:
        keys = with_densities(result.job.load, sizings.catalog_of(sizing).materials)
        has_own_density = keys.density_kg_m3 != loads.read_request(sizing.Load).density_kg_m3
        assert result.measurement is not None
        is_as_drawn = loads.is_as_drawn(sizing.Load, result.measurement)
        if is_saved and is_as_drawn and not has_own_density:
            job["load"] |= {
                "model": _relative(Path(document.FileName), path),
                **_sides(sizing.Load),
            }
        else:
            job = measured_job(result)
            notes = [_UNSAVED] if not is_saved else [] if is_as_drawn else [_SHOWN_OTHERWISE]
    if catalogs:
        job["catalogs"] = [_relative(each, path) for each in catalogs]
    text = to_toml(job) if suffix == ".toml" else json.dumps(job, indent=2, ensure_ascii=False)
    write_output(path, (text.rstrip("\n") + "\n").encode("utf-8"), *catalogs)
    return notes + differing


def import_job(
    document: Document,
    job: Job,
    folder: Path,
    sizing: DocumentObject | None,
    progress: Progress = lambda done, total: None,
) -> tuple[DocumentObject, list[Text]]:
    """Into `sizing`, or a new one. If the job has a model, `document` is taken to be it."""
    old = read_inputs(sizing) if sizing else Inputs()
    load, notes = old.load, []
    if job.load and job.load.model:
        keys = with_densities(job.load, job_catalog(job, folder).materials)
        load = _import_model(document, keys, load, progress)
    elif load and job.load and (rest := _less_stand_in(job.load, document)):
        job = replace(job, load=rest)
        notes.append(
            Text("The inertia still comes from the model. The figure in the job is not used.")
        )
    elif load:
        load = None
        notes.append(Text("The job has its own load, so the sizing no longer follows the model."))
    values = _values(document, job, folder)
    shaft = (
        old.shaft if _has_diameter(document, old.shaft, values.get("limiter.shaft_mm")) else None
    )
    if shaft:
        del values["limiter.shaft_mm"]
        if values.get("limiter.key_mm") == keyway_width(document, shaft):
            values.pop("limiter.key_mm", None)
    bound = {
        key: text for key, text in old.expressions.items() if values.get(key) == old.values[key]
    }
    sizing = sizing or create_sizing(document)
    reducer, limiter = (
        any(getattr(job, table) is not None for table in SWITCHED_TABLES[part])
        for part in ("reducer", "limiter")
    )
    write_inputs(
        sizing, Inputs(values, bound, load, shaft, reducer, limiter, old.quantity, old.camshaft)
    )
    return sizing, notes


def _differences(sizing: DocumentObject, result: Result) -> list[Text]:
    return [text for part in inserted.fitted_parts(sizing) for text in differences(result, part)]


def _values(document: Document, job: Job, folder: Path) -> dict[str, Any]:
    tables = job_to_dict(job)
    given = dict(flatten(tables))
    values = {k: v for k, v in given.items() if k != "format" and not k.startswith(_MODEL_KEYS)}
    # A sizing holds keys, not tables, so an empty table must be said by a key.
    if tables.get("belt") == {}:
        values["belt.kind"] = "timing_belt"
    if tables.get("coupling") == {}:
        values["coupling.existing"] = False
    if tables.get("motor") == {}:
        raise InputError(Text("[motor] is empty. Give motor.supply_hz, or leave the table out."))
    if job.load and not job.load.parts:
        values.pop("load.density_kg_m3", None)
        values.pop("load.material", None)
    if job.catalogs:
        paths = [relative_to(folder, name) for name in job.catalogs]
        values["catalogs"] = [sizings.catalog_name(document, each) for each in paths]
    return values


def _import_model(
    document: Document, keys: Load, load: DocumentObject | None, progress: Progress
) -> DocumentObject:
    overrides = selection.find_overrides(document, part_overrides(keys))
    for obj in overrides:
        if obj.Document is not document:
            raise coverage.elsewhere(obj.Label, obj)
    coverage.write_settings({k: overridden(settings_on(k), v) for k, v in overrides.items()})
    document.recompute()
    cache = loads.cache_of(load) if load else PieceCache()
    if keys.turns_with is None:
        asked = loads.Request(
            keys.objects, keys.axis or "z", keys.density_kg_m3, keys.include_hidden
        )
        request = selecting.linkable(document, asked, cache, progress)
    else:
        request = _picked_request(document, keys, keys.turns_with, cache, progress)
    load = load or create_load(document)
    load.Proxy.cache = cache
    choose_parts(load, request)
    return load


def _picked_request(
    document: Document, keys: Load, turns_with: str, cache: PieceCache, progress: Progress
) -> loads.Request:
    """The job's names become paths, and what it says of single parts becomes decisions."""
    request = loads.Request((), "", keys.density_kg_m3, keys.include_hidden)
    scene, _ = rotors.scene_of(document, request, cache, progress)
    picked = picked_bodies(scene, turns_with)
    path = pick_path(document, picked[0]) if len(picked) == 1 else None
    request = replace(
        request,
        turns_with=path or selecting.linkable_path(document, turns_with),
        axis=selecting.linkable_axis(document, keys.axis) if keys.axis else "",
    )
    rotor = rotors.rotor_of(document, request, cache, progress)
    scene, counted = rotor.scene, [each.body for each in rotor.counted]
    named = [scene.named([each]) for each in keys.objects]
    turning = [each for bodies in named if rotor.picked.body not in bodies for each in bodies]
    outside = set(counted).difference(*named, [rotor.picked.body]) if named else ()
    request = with_decision(request, rotor, [*turning, *scene.named(keys.turning)], turns=True)
    return with_decision(request, rotor, [*outside, *scene.named(keys.standing)], turns=False)


def _sides(load: DocumentObject) -> dict[str, list[str]]:
    """The decisions that still hold, as a job's keys."""
    request = loads.read_request(load)
    if not request.turns_with:
        return {}
    rotor = rotors.rotor_of(load.Document, request, loads.cache_of(load), lambda done, total: None)
    found = reviewed(request.decisions, rotor.scene, rotor.picked.body)
    sides = {"turning": found.turning + found.changed, "standing": found.standing}
    return {key: [each.name for each in bodies] for key, bodies in sides.items() if bodies}


def _less_stand_in(keys: Load, document: Document) -> Load | None:
    """A workbook holds this document's measured figures as one part, which is named after it."""
    names = (Path(document.FileName).name, document.Label)
    rest = tuple(each for each in keys.parts if each.shape != "known" or each.name not in names)
    return replace(keys, parts=rest) if len(rest) < len(keys.parts) else None


def _has_diameter(document: Document, shaft: str | None, diameter: float | None) -> bool:
    found = references.round_at(document, shaft) if shaft else None
    return bool(found and diameter and math.isclose(found.diameter, diameter))


def _relative(path: Path, job_file: Path) -> str:
    try:
        return Path(os.path.relpath(path.resolve(), job_file.resolve().parent)).as_posix()
    except ValueError:  # They are on different drives.
        return path.resolve().as_posix()

"""The sizing: a job that is kept in the document, and what the engine makes of it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import Any

from freecad.indexdrive.identity import kind_of
from freecad.indexdrive.measuring.kinds import Document, DocumentObject
from freecad.indexdrive.messages import explained, language
from freecad.indexdrive.objects import agreement, failures, inserted, properties, rating, references
from freecad.indexdrive.objects import load as loads
from freecad.indexdrive.objects.inputs import (
    KEPT,
    SHAFTS,
    SWITCHED_TABLES,
    Inputs,
    evaluate,
    read_inputs,
)
from freecad.indexdrive.objects.properties import Property, output
from indexdrive.surface.jobs import (
    PARTS,
    SYMBOLS,
    VERDICTS,
    Job,
    Result,
    dotted_key,
    in_labels,
    parse_job,
    require_one_measurement,
    size_job,
    unflatten,
)
from indexdrive.surface.materials import shipped_name
from indexdrive.surface.measuring import Measurement
from indexdrive.surface.messages import InputError, Text, require_positive
from indexdrive.surface.parts import Catalog, Fitted, differences, load_catalog, size_fitted
from indexdrive.surface.sheets import relative_to

CODES = {
    **{"ReducerCode": "reducer", "LimiterCode": "limiter", "BoreCode": "bore"},
    **{"Motor": "motor", "Belt": "belt", "Flywheel": "flywheel", "CoilSupply": "coil_supply"},
    **{"Indexer": "indexer", "Cam": "cam"},
}
_DENSITY_KEYS = {"density_kg_m3", "material"}
# Not the bare symbols: in an expression, J is a joule.
_FIGURES = {
    "InertiaKgM2": "J",
    "TiNm": "Ti",
    "TtNm": "Tt",
    "TcNm": "Tc",
    "TceNm": "Tce",
    "TripTorqueNm": "trip_torque",
    "MotorPowerKw": "P_motor",
    "MotorRatedKw": "P_rated",
    "IndexAngleDeg": "theta",
    "CamSpeedRpm": "N",
    "MoveTimeS": "t_index",
    "CycleTimeS": "t_cycle",
    "Td1Nm": "Td1",
    "Td1PeakNm": "Td1_peak",
    "CamSpeedLimitRpm": "N_limit",
    "InertiaLimitKgM2": "J_limit",
}
VERDICT_PROPERTIES = {
    "Verdict": output("String", Text("pass, incomplete, fail or error.")),
    "Message": output("String", Text("The reason for the verdict.")),
}
PROPERTIES = {
    "Load": Property("LinkGlobal", Text("The measured load.")),
    **KEPT,
    "RecordsRatedCam": properties.hidden("Bool"),  # Released sizings lack this property.
    **SHAFTS,
    "WithReducer": Property("Bool", Text("Choose or check a worm reducer.")),
    "WithLimiter": Property("Bool", Text("Choose or check a torque limiter.")),
    "Quantity": Property("Integer", Text("How many of this drive to order.")),
    **VERDICT_PROPERTIES,
    "Warnings": output("StringList", Text("Warnings")),
    "Estimated": output("StringList", Text("Which of these figures rest on an estimate.")),
    **{name: output("String", PARTS[part]) for name, part in CODES.items()},
    **{name: output("Float", SYMBOLS[symbol].name) for name, symbol in _FIGURES.items()},
}


def catalog_paths(document: Document, names: list[str]) -> list[Path]:
    return [relative_to(Path(document.FileName).parent, name) for name in names]


def catalog_name(document: Document, path: Path) -> str:
    """Relative if it lies within the document's folder, so that the two can travel together."""
    path, folder = path.resolve(), Path(document.FileName).resolve().parent
    is_within = document.FileName and path.is_relative_to(folder)
    return (path.relative_to(folder) if is_within else path).as_posix()


def catalog_of(sizing: DocumentObject | None) -> Catalog:
    names = getattr(sizing, "job_catalogs", [])
    return load_catalog(catalog_paths(sizing.Document, names) if sizing and names else [])


def job_of(document: Document, inputs: Inputs) -> dict[str, Any]:
    """As a job file would have it, with the document as its model."""
    values = {key: value for key, value in inputs.values.items() if value not in ("", [])}
    if inputs.shaft and inputs.with_limiter:
        if "limiter.shaft_mm" in values:
            raise InputError(
                Text("Give only one of {keys}.", keys=["Shaft", "limiter_shaft_mm"]),
                "limiter.shaft_mm",
            )
        failures.require_current([references.part_at(document, inputs.shaft)])
        values["limiter.shaft_mm"] = references.shaft_diameter(document, inputs.shaft)
        values |= agreement.drawn_key(document, inputs.shaft, values)
    job = unflatten((dotted_key(key)[0], value) for key, value in values.items())
    for part, tables in SWITCHED_TABLES.items():
        if not getattr(inputs, f"with_{part}"):
            job = {name: keys for name, keys in job.items() if name not in tables}
        elif part != "reducer" or "gearbox" not in job:
            job.setdefault(part, {})
    if inputs.load is not None:
        model, own = _model_keys(document, inputs.load), job.get("load", {})
        if own.keys() & _DENSITY_KEYS:
            model = {name: value for name, value in model.items() if name not in _DENSITY_KEYS}
        job["load"] = model | own
    return job


def size_inputs(
    document: Document,
    inputs: Inputs,
    fitted: Sequence[Fitted] = (),
    *,
    quick: bool = False,
    measurement: Measurement | None = None,
) -> Result:
    """Judges the drive of the `fitted` parts, or else designs one.

    Without a `measurement`, it uses the load's last one.
    """
    require_positive(Quantity=inputs.quantity)
    if inputs.load is not None and kind_of(inputs.load) != "load":
        raise InputError(Text("“{name}” is not a measured load.", name=inputs.load.Label))
    # First, since the load's refusal says more than one of its keys would.
    measured = inputs.load and (measurement or loads.last_measurement(inputs.load))
    job = parse_job(job_of(document, inputs))
    require_one_measurement(job)
    if measured:
        agreement.require_shaft_on_axis(document, inputs, measured.axis)
    catalog = load_catalog(catalog_paths(document, list(job.catalogs)))
    with agreement.naming_the_keyway(job, inputs):
        result = size_fitted(
            job, catalog, fitted, lambda own: _sized(own, catalog, measured, quick)
        )
    agreement.require_room_for_camshaft(document, inputs, result, catalog)
    return result


@lru_cache(maxsize=64)
def _sized(job: Job, catalog: Catalog, measured: Measurement | None, quick: bool) -> Result:
    """One recompute asks for the same sizing for the tree, each part and the bill."""
    return size_job(job, catalog, measure=(lambda _: measured) if measured else None, quick=quick)


def checked_inputs(sizing: DocumentObject) -> Inputs:
    """With each expression's own value, which its property may have rounded or stripped."""
    inputs = read_inputs(sizing)
    # Without it the rest of the inertia would still give a drive, and too small a one.
    if inputs.load is None and getattr(sizing, "HasLoad", False):
        raise InputError(
            Text(
                "The measured load has been deleted. Undo that, or measure the load again. To "
                "size without a measured load, open the sizing and press OK."
            )
        )
    agreement.require_same_stations(sizing, inputs)
    bound = {key: evaluate(sizing, key, text) for key, text in inputs.expressions.items()}
    failures.require_working_expressions(sizing, [sizing.Load, sizing.Shaft and sizing.Shaft[0]])
    numbers = {
        key: value for key, value in bound.items() if dotted_key(key)[1].kind in (int, float)
    }
    return replace(inputs, values={**inputs.values, **numbers})


def size(sizing: DocumentObject, *, quick: bool = False) -> Result:
    """Returns the result for the inserted drive, or the design if no part is inserted."""
    inserted.require_no_copy(sizing)
    inputs, fitted = checked_inputs(sizing), inserted.fitted_parts(sizing)
    try:
        return size_inputs(sizing.Document, inputs, fitted, quick=quick)
    except InputError as refusal:
        if not fitted:
            raise
        choose_again(sizing)  # If the inputs themselves are at fault, this says so.
        raise InputError(no_longer_suits(refusal), *refusal.keys) from None


def no_longer_suits(refusal: InputError) -> Text:
    return Text(
        "The inserted drive does not suit these inputs. Use “Choose again”. {why}", why=refusal.text
    )


def choose_again(sizing: DocumentObject) -> Result:
    """Returns the design that the sizing would have if no part were inserted."""
    return size_inputs(sizing.Document, checked_inputs(sizing), quick=True)


def upgrade(sizing: DocumentObject) -> None:
    """Takes from a released sizing's saved results what it did not store, before they change."""
    inserted.keep_released_drive(sizing)
    if "RecordsRatedCam" not in sizing.PropertiesList:
        rating.record_saved_cam(sizing)
    properties.add_properties(sizing, PROPERTIES)


def store_results(sizing: DocumentObject) -> bool:
    """Returns whether any result has changed."""
    upgrade(sizing)
    properties.store(sizing, {"HasLoad": sizing.HasLoad or sizing.Load is not None})
    return properties.store(sizing, _results(sizing))


def _results(sizing: DocumentObject) -> dict[str, Any]:
    """The values of the result properties. A figure that does not apply is 0."""
    blank: dict[str, Any] = (
        dict.fromkeys(CODES, "") | dict.fromkeys(_FIGURES, 0.0) | {"Estimated": []}
    )
    try:
        result = size(sizing)
        rating.record_cam(sizing, result)
    except Exception as error:
        return blank | {"Verdict": "error", "Message": _worded(explained(error)), "Warnings": []}
    worst = result.governing
    message = worst.summary() if worst and worst.status == "fail" else VERDICTS[result.verdict]
    changes = [text for part in inserted.fitted_parts(sizing) for text in differences(result, part)]
    figures = {
        k: result.values[symbol] for k, symbol in _FIGURES.items() if symbol in result.values
    }
    return {
        **blank,
        **{name: result.order.get(part, "") for name, part in CODES.items()},
        **{name: float(each.value) for name, each in figures.items()},
        "Estimated": [name for name, each in figures.items() if each.estimated],
        "Verdict": "fail" if changes else result.verdict,
        "Message": _worded(changes[0] if changes else message),
        "Warnings": [_worded(each) for each in result.warnings],
    }


def _worded(message: Text) -> str:
    return in_labels(message, language())


def _model_keys(document: Document, load: DocumentObject) -> dict[str, Any]:
    request = loads.read_request(load)
    material = shipped_name(request.density_kg_m3)
    keys = {
        "model": Path(document.FileName).name or document.Label,
        "objects": list(request.parts),
        "turns_with": loads.axis_name(document, request.turns_with),
        "axis": loads.axis_name(document, request.axis),
        "density_kg_m3": None if material else request.density_kg_m3,
        "material": material,
        "include_hidden": request.include_hidden,
    }
    return {name: value for name, value in keys.items() if value}

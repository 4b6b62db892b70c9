"""The inserted limiter and reducer: their properties, and their solids."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path

from freecad.indexdrive.identity import kind_of
from freecad.indexdrive.measuring.kinds import DocumentObject, Shape
from freecad.indexdrive.messages import shown
from freecad.indexdrive.objects import inserted, properties, shapes
from freecad.indexdrive.objects.inserted import KEPT_DRIVE, PILOT_BORE
from freecad.indexdrive.objects.properties import Property, hidden, offer, output, store
from freecad.indexdrive.objects.sizing import VERDICT_PROPERTIES, catalog_of
from indexdrive.surface.jobs import PARTS, SYMBOLS, all_keys
from indexdrive.surface.messages import InputError, Text
from indexdrive.surface.outputs import Outline, limiter_outline, reducer_outline
from indexdrive.surface.parts import (
    DETAILS,
    Catalog,
    Fitted,
    LimiterUnit,
    Reducer,
    Row,
    named_model,
    named_unit,
    reducer_of,
    variants,
)
from indexdrive.surface.sheets import relative_to

ESTIMATED_OUTSIDE = Text("The outline is an estimate. Check clearances with the maker's drawing.")

_NOTES = Text("Which of these figures are corrected, estimated or doubtful.")
# Each rating's property, its field in the catalog, and its description.
_RATINGS = {
    "limiter": {
        "TripMinNm": ("trip_min", DETAILS["trip_min_nm"]),
        "TripMaxNm": ("trip_max", DETAILS["trip_max_nm"]),
        "MaxRpm": ("max_rpm", DETAILS["max_rpm"]),
        "MaxRadialN": ("radial_n", DETAILS["radial_n"]),
        "MaxThrustN": ("thrust_n", DETAILS["thrust_n"]),
        "MaxMomentNm": ("moment_nm", DETAILS["moment_nm"]),
        "MassKg": ("mass_kg", DETAILS["mass_kg"]),
        "InertiaKgM2": ("inertia_kgm2", DETAILS["inertia_kgm2"]),
    },
    "reducer": {
        "CentreDistanceMm": ("centre_distance_mm", DETAILS["centre_distance_mm"]),
        "ActualRatio": ("actual_ratio", DETAILS["actual_ratio"]),
        "MaxRpm": ("max_rpm", DETAILS["max_rpm"]),
        "MassKg": ("mass_kg", DETAILS["mass_kg"]),
        "WheelInertiaKgM2": ("wheel_inertia_kgm2", SYMBOLS["C2"].name),
        "WormInertiaKgM2": ("worm_inertia_kgm2", SYMBOLS["C3"].name),
    },
}
FOLLOWING = {
    # Changing it asks for a recompute, which is when the part goes back to its seat.
    "Follows": Property(
        "Bool", Text("The part sits on its shaft. Moving or attaching the part turns this off.")
    ),
    "Seat": hidden("PlacementList"),  # where it was last put, unless it is to be put there anew
    "Holder": hidden("String"),  # the Assembly or Part that it was last put into
}
COLLISIONS = {"RunsInto": output("StringList", Text("The parts that its outline overlaps."))}
_SHARED = {
    **FOLLOWING,
    **COLLISIONS,
    **KEPT_DRIVE,
    # Hidden from FreeCAD's dependencies, so that the part may stand within the measured assembly.
    "Sizing": Property("LinkHidden", Text("The sizing that this part is checked against.")),
    "Model": Property("Enumeration", Text("The maker's model.")),
    "StepFile": Property("File", Text("The maker's model, to show in place of the estimate.")),
    "StepFileSize": hidden("String"),
    "Fault": hidden("String"),
    "OrderCode": output("String", Text("Order code")),
    "Outline": output("String", Text("Where the outer shape comes from.")),
    **VERDICT_PROPERTIES,
    "Catalog": output("String", Text("The catalogs and their versions."), "Ratings"),
    "CatalogNotes": output("String", _NOTES, "Ratings"),
}
_OWN = {
    "limiter": {
        "Bore": Property("Enumeration", Text("The bore code, or pilot for the pilot hole.")),
        "StepReversed": Property("Bool", Text("Reverses the STEP file's solid along its axis.")),
        "BoreCode": output("String", PARTS["bore"]),
        "TripTorqueNm": output("Float", SYMBOLS["trip_torque"].name),
    },
    "reducer": {
        "ClutchBrake": Property("Enumeration", DETAILS["clutch_brake"]),
        "Mounting": Property("IntegerConstraint", DETAILS["mounting"]),
        "IndexerMounting": Property("IntegerConstraint", DETAILS["indexer_mounting"]),
        "ContinuousTorqueNm": output("Float", SYMBOLS["T2N"].name, "Ratings"),
        "PeakTorqueNm": output("Float", SYMBOLS["T2max"].name, "Ratings"),
        "TorqueNotes": output("String", _NOTES, "Ratings"),
    },
}


def properties_of(kind: str) -> dict[str, Property]:
    ratings = {k: output("Float", tip, "Ratings") for k, (_, tip) in _RATINGS[kind].items()}
    return _SHARED | _OWN[kind] | ratings


def require_drawable(catalog: Catalog, part: Fitted) -> None:
    if part.kind == "limiter":
        limiter_outline(catalog, named_unit(catalog, part.code, "Model"))


def change_to(obj: DocumentObject, part: Fitted) -> None:
    """The next recompute offers the other choices again."""
    inserted.keep(obj, dict(part.kept))
    if part.kind == "limiter":
        offer(obj, "Model", [], part.code)
        offer(obj, "Bore", [], part.bore or PILOT_BORE)
        return
    code = reducer_of(catalog_of(obj.Sizing), part.code)
    offer(obj, "Model", [], part.code.partition(" ")[0])
    offer(obj, "ClutchBrake", all_keys()["reducer.clutch_brake"].choices, code.clutch_brake)
    properties.add_properties(obj, _OWN["reducer"])
    # At 0 the mounting numbers are those of the sizing.
    obj.Mounting = obj.IndexerMounting = (0, 0, int(all_keys()["reducer.mounting"].range.high), 1)


def rebuild(obj: DocumentObject) -> None:
    part = inserted.fitted(obj)
    store(obj, {"OrderCode": part.code})
    catalog = catalog_of(obj.Sizing)
    rows = (_rebuild_limiter if part.kind == "limiter" else _rebuild_reducer)(obj, catalog, part)
    figures = {name: value for row in rows for name, value in vars(row).items()}
    store(obj, {k: float(figures[field] or 0) for k, (field, _) in _RATINGS[part.kind].items()})
    fields = [field for field, _ in _RATINGS[part.kind].values()]
    notes = [shown(note) for row in rows for note in row.notes(obj.Model, *fields)]
    sources = " ".join(row.source for row in rows)
    used = [f"{name} {version}" for name, version in catalog.versions().items() if name in sources]
    store(obj, {"Catalog": "; ".join(used), "CatalogNotes": " ".join(notes)})


def clear_ratings(obj: DocumentObject) -> None:
    """After a failed rebuild, they would be those of the model before."""
    store(obj, dict.fromkeys(_RATINGS[kind_of(obj) or ""], 0.0) | {"CatalogNotes": ""})


def _rebuild_limiter(obj: DocumentObject, catalog: Catalog, part: Fitted) -> list[Row]:
    model = named_model(catalog, part.code, "Model")
    unit = catalog[LimiterUnit].named(model.unit, "Model")
    bore = None
    if part.bore:
        bore = variants.carried_over(catalog, variants.named_bore(catalog, part.bore), unit)
    offer(obj, "Model", variants.limiter_models(catalog, bore), model.model)
    codes = [each.code for each in variants.listed_bores(catalog, unit)]
    offer(obj, "Bore", [PILOT_BORE, *codes], bore.code if bore else PILOT_BORE)
    store(obj, {"BoreCode": bore.code if bore else ""})
    outline = limiter_outline(catalog, unit)
    _show(
        obj,
        unit.unit,
        outline,
        lambda: shapes.drawn_limiter(catalog, outline, bore),
        lambda path: shapes.makers_limiter(catalog, path, bore, obj.StepReversed),
    )
    return [unit, model]


def _rebuild_reducer(obj: DocumentObject, catalog: Catalog, part: Fitted) -> list[Row]:
    code = reducer_of(catalog, part.code)
    offer(obj, "Model", variants.reducer_models(catalog), obj.Model)
    outline = reducer_outline(catalog, code)
    _show(obj, code.gear.size, outline, lambda: shapes.build(outline.solids), shapes.read_step)
    return [catalog[Reducer].named(code.gear.size, "Model"), code.gear]


def _show(
    obj: DocumentObject,
    size: str,
    outline: Outline,
    drawn: Callable[[], Shape],
    from_step: Callable[[Path], Shape],
) -> None:
    if obj.StepFileSize not in ("", size):
        obj.StepFile = ""  # It was of another size.
    store(obj, {"StepFileSize": size if obj.StepFile else ""})
    shape, notes = None, []
    if name := obj.StepFile or outline.step_file:
        path = relative_to(Path(obj.Document.FileName).parent, name)
        try:
            shape, notes = from_step(path), [Text("From the STEP file {file}.", file=path.name)]
        except InputError as error:
            notes = [error.text]
    if shape is None:
        given = Text("The outer dimensions are from your catalog.")
        shape, notes = drawn(), [ESTIMATED_OUTSIDE if outline.is_estimate else given, *notes]
    placement = obj.Placement
    obj.Shape = shape  # Outside a recompute this would also reset the placement.
    store(obj, {"Placement": placement, "Outline": " ".join(map(shown, notes))})

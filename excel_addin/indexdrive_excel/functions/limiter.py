"""Choosing a torque limiter, its catalog figures, and its order codes."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from indexdrive.surface import jobs, parts
from indexdrive.surface.jobs import Range
from indexdrive.surface.messages import Text
from indexdrive_excel.cell_errors import NA, VALUE, CellError
from indexdrive_excel.functions.lookup import listed, no_figure, worked
from indexdrive_excel.functions.shared import (
    CAM_RPM,
    CURVE_NAME,
    DWELLS,
    INDEX_ANGLE,
    RPM,
    STOPS,
    TORQUE,
    J,
)
from indexdrive_excel.functions.spec import (
    NON_NEGATIVE,
    Answer,
    Argument,
    Example,
    Function,
    Note,
    count_argument,
    field_argument,
    literal_argument,
    one_of,
    text_argument,
)
from indexdrive_excel.settings import catalog_files, current_catalog

_SERIES = text_argument("series", Text("TF, TC, TR, TNF, TAF, TRF, To or LM"))
_SHAFT = count_argument("shaft_mm", Text("Shaft diameter"), "mm")
_FORM = literal_argument("form", Text("Bore form"), lambda: parts.BoreForm).optional("straight")
_CHOICE_FIELDS = ("limiter", "bore", "trip_torque", "Tt", "listed")
_CHOICE = (
    field_argument(_CHOICE_FIELDS),
    replace(J, help=Text("Load inertia, without the limiter's")),
    *(CAM_RPM, STOPS, INDEX_ANGLE, _SHAFT, _FORM),
    Argument("load_torque", Text("Friction and work torque"), TORQUE, NON_NEGATIVE).optional(0.0),
    Argument(
        "mass_kg", Text("Mass that it carries on a vertical axis"), "kg", NON_NEGATIVE
    ).optional(0.0),
    Argument(
        "unbalance_mm", Text("From the axis to that mass's centre"), "mm", NON_NEGATIVE
    ).optional(0.0),
    *(CURVE_NAME.optional("MS"), DWELLS),
    Argument(
        "service_factor", Text("Limiter service factor. Default: the catalog's"), "", Range(1, 100)
    ).optional(),
)
_CODE = text_argument("code", Text("Order code"))
_DUTY = (
    Argument("rpm", Text("Limiter speed"), "rpm").optional(),
    _SHAFT.optional(),
    Argument("radial_n", Text("Radial load, load factor included"), "N", NON_NEGATIVE).optional(),
    Argument("thrust_n", Text("Thrust load, load factor included"), "N", NON_NEGATIVE).optional(),
    Argument("moment_nm", Text("Moment, load factor included"), TORQUE, NON_NEGATIVE).optional(),
)
_TRIP = Argument("trip_torque", Text("Trip torque to set"), TORQUE)
_TRIP_FORCE = replace(_TRIP, unit="N")
# Its unit depends on the series, so it is read once that is known.
_SETTING = Argument("trip_torque", Text("Trip torque in N·m; for LM, trip force in N"), kind=object)
_MODEL_FIELDS = {"min": "trip_min", "max": "trip_max"}
UNIT_FIELDS = (
    *("max_rpm", "radial_n", "thrust_n", "moment_nm", "inertia_kgm2", "mass_kg"),
    "scatter_percent",
)
_BORE_FIELDS = ("shaft_mm", "counterbore_mm", "depth_mm", "key_mm", "key_depth_mm", "listed")


def _setting(figures: Sequence[Any]) -> parts.Setting:
    """A load of 0 is no load, which a series with no such rating takes too."""
    return parts.Setting(figures[0], *(each or None for each in figures[1:]))


def _size(series_name: str, *figures: Any) -> Answer:
    catalog = current_catalog()
    series, asked = catalog[parts.LimiterSeries].named(series_name, "series"), _setting(figures)
    model = next(parts.fitting_limiters(catalog, series, asked)).model

    def notes() -> Iterator[Note]:
        result = parts.check_setting(catalog, series, asked, model)
        yield from filter(parts.is_data_note, result.warnings)
        yield from (check for check in result.checks if check.required is not None)

    return Answer(model, notes())


def _list(series_name: str, *figures: Any) -> list[list[str]]:
    catalog = current_catalog()
    series = catalog[parts.LimiterSeries].named(series_name, "series")
    return [[each.model] for each in parts.fitting_limiters(catalog, series, _setting(figures))]


def _choice(field: str, *cells: Any) -> Answer:
    given = dict(zip((each.name for each in _CHOICE[1:]), cells, strict=True))
    motion = {key: given[key] for key in ("cam_rpm", "stops", "curve", "dwells")}
    load = {"inertia_kgm2": given["j"], "friction_torque_nm": given["load_torque"]}
    if given["unbalance_mm"] and not given["mass_kg"]:
        raise CellError(VALUE, Text("unbalance_mm needs mass_kg too."))
    if given["mass_kg"]:
        load |= {key: given[key] for key in ("mass_kg", "unbalance_mm")}
    limiter = {"series": "TF", "shaft_mm": given["shaft_mm"], "bore": given["form"]}
    if given["service_factor"]:
        limiter["service_factor"] = given["service_factor"]
    motion["index_angle_deg"] = given["index_angle"]
    job = jobs.parse_job({"format": 1, "motion": motion, "load": load, "limiter": limiter})
    result = jobs.size_job(job, current_catalog(), quick=True, alternatives=False)
    if "limiter" not in result.order:
        raise CellError(NA, result.warnings[0])
    (bore,) = (check for check in result.checks if check.id == "limiter.bore")
    answers: dict[str, object] = {**result.order, "listed": bore.status == "pass"}
    answers |= {symbol: result.values[symbol].value for symbol in ("trip_torque", "Tt")}
    return Answer(answers[field], [*result.warnings, result.values["trip_torque"], bore])


def _trip(series: str, cell: object) -> Any:
    is_linear = current_catalog()[parts.LimiterSeries].named(series, "series").kind == "linear"
    return (_TRIP_FORCE if is_linear else _TRIP).read(cell)


def _data(name: str, field: str) -> Answer:
    catalog = current_catalog()
    if field in _MODEL_FIELDS:
        model = parts.named_model(catalog, name, "model")
        return listed(model, _MODEL_FIELDS[field], model.model)
    unit = parts.named_unit(catalog, name, "model")
    return listed(unit, field, unit.unit)


def _factor(series: str, position: jobs.Position, rpm: float) -> Answer:
    catalog = current_catalog()
    factor = parts.limiter_factor(
        catalog, catalog[parts.LimiterSeries].named(series, "series"), position, rpm
    )
    if factor is None:
        raise no_figure("F", f"{series}, {position}")
    return worked(factor)


def _bore(limiter: str, shaft: int, form: str, key: int | None, counterbore: int | None) -> Answer:
    info = parts.bore_code(
        limiter, shaft, form, catalogs=catalog_files(), key_mm=key, counterbore_mm=counterbore
    )
    is_listed = [Text("{code} is listed", code=info.code)] if info.listed else []
    return Answer(info.code, [*info.warnings, *is_listed])


def _detail(info: parts.CodeInfo, field: str) -> Answer:
    details = {"code": info.code, "kind": info.kind, "listed": info.listed, **info.details}
    if field not in details:
        raise no_figure(field, info.code)
    return Answer(details[field], info.warnings)


def _bore_info(code: str, field: str) -> Answer:
    info = parts.explain(current_catalog(), code)
    if info.kind != "bore":
        raise CellError(VALUE, Text("{code} is not a bore code.", code=info.code))
    return _detail(info, field)


def _code_info(code: str, field: str) -> Answer:
    known = ["code", "kind", "listed", *parts.DETAILS]
    return _detail(parts.explain(current_catalog(), code), one_of(field, known, "field"))


FUNCTIONS = (
    Function(
        "TF_SIZE",
        Text("The smallest TF torque limiter that fits"),
        (_TRIP, *_DUTY),
        lambda *cells: _size("TF", *cells),
        Example((312,), "7TF-40B"),
    ),
    Function(
        "TF_CHOICE",
        Text("The TF limiter and bore for an indexer's output, as a whole sizing chooses them"),
        _CHOICE,
        _choice,
        Example(("bore", 1.683, 80, 6, 120, 45, "keyed"), "08TF-45K14J"),
        refusal=VALUE,
    ),
    Function(
        "LIMITER_SIZE",
        Text("The smallest torque limiter of a series that fits"),
        (_SERIES, _SETTING, *_DUTY),
        lambda series, trip, *duty: _size(series, _trip(series, trip), *duty),
        Example(("TF", 312, 70.4, 45), "8TF-40B"),
        refusal=VALUE,
    ),
    Function(
        "LIMITER_LIST",
        Text("Every size of a series that fits, as a column"),
        (_SERIES, _SETTING, *_DUTY),
        lambda series, trip, *duty: _list(series, _trip(series, trip), *duty),
        Example(("TF", 312), "7TF-40B"),
        refusal=VALUE,
    ),
    Function(
        "LIMITER_DATA",
        Text("A catalog figure of a torque limiter"),
        (
            text_argument("model", Text("Limiter model, such as 8TF-40B")),
            field_argument([*_MODEL_FIELDS, *UNIT_FIELDS]),
        ),
        _data,
        Example(("7TF-40B", "max"), "400"),
    ),
    Function(
        "LIMITER_F",
        Text("Limiter service factor: the middle of the catalog's band"),
        (_SERIES, literal_argument("position", Text("Where it sits"), lambda: jobs.Position), RPM),
        _factor,
        Example(("TF", "indexer_output", 70.4), "2.00"),
    ),
    Function(
        "BORE_CODE",
        Text("Order code of a limiter's bore; BORE_INFO says whether it is listed"),
        (
            text_argument("limiter", Text("Limiter model, such as 8TF-40B")),
            _SHAFT,
            _FORM,
            count_argument("key_mm", Text("Key width"), "mm").optional(),
            count_argument("counterbore_mm", Text("Counterbore diameter"), "mm").optional(),
        ),
        _bore,
        Example(("8TF-40B", 45, "keyed"), "08TF-45K14J"),
        refusal=VALUE,
    ),
    Function(
        "BORE_INFO",
        Text("A dimension of a bore code"),
        (_CODE, field_argument(_BORE_FIELDS)),
        _bore_info,
        Example(("08TF-45K14J", "key_mm"), "14"),
        refusal=VALUE,
    ),
    Function(
        "CODE_INFO",
        Text("Checks any order code, and gives it as it should be written, or a detail of it"),
        (
            _CODE,
            text_argument("field", Text("A name from indexdrive code --json")).optional("code"),
        ),
        _code_info,
        Example(("r80-20 ra 3/1",), "R80-20 RA 3/1"),
        refusal=VALUE,
    ),
)

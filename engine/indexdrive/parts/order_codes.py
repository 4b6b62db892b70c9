"""What any order code means, or why it is not valid."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, fields
from typing import Any

from indexdrive.catalog.row import Row
from indexdrive.catalog.store import Catalog
from indexdrive.core.errors import InputError
from indexdrive.core.names import fold
from indexdrive.core.text import Text
from indexdrive.parts.limiter.codes import flanges
from indexdrive.parts.limiter.codes.bore import Bore, bore_notes, is_certain, key_depth, listing_of
from indexdrive.parts.limiter.codes.bore_reading import read_bore
from indexdrive.parts.limiter.codes.model import find_model, split_unit
from indexdrive.parts.limiter.codes.model_with_bore import model_and_bore
from indexdrive.parts.limiter.rows import Limiter, LimiterSeries, LimiterUnit
from indexdrive.parts.reducer.code import ReducerCode, read_reducer_code
from indexdrive.parts.reducer.rows import Reducer


@dataclass(frozen=True)
class CodeInfo:
    kind: str  # reducer, limiter, bore, shaft_flange or clamp_flange
    code: str  # as it should be written on an order
    listed: bool  # false for one to confirm with the maker
    details: Mapping[str, object]
    warnings: tuple[Text, ...] = ()

    def to_dict(self, lang: str = "en") -> dict[str, Any]:
        """As `indexdrive code --json` prints it."""
        return {
            "kind": self.kind,
            "code": self.code,
            "listed": self.listed,
            **self.details,
            "warnings": [warning.render(lang) for warning in self.warnings],
        }


def explain(catalog: Catalog, text: str) -> CodeInfo:
    if model := find_model(catalog, text):
        return _limiter(catalog, model)
    if both := model_and_bore(catalog, text):
        return _limiter_with_bore(_limiter(catalog, both[0]), explain_bore(catalog, both[1]))
    if parts := split_unit(catalog, text):
        return _unit_code(catalog, *parts)
    if reducer := read_reducer_code(catalog, text):
        return _reducer(catalog, reducer)
    if clamp := flanges.read_clamp_flange(catalog, fold(text).upper()):
        return _listed("clamp_flange", flanges.clamp_flange_code(clamp), clamp)
    if unit := re.match(r"[0o]?(\d+(?:t[a-z]{1,2}|lm))", fold(text)):
        catalog[LimiterUnit].named(unit[1].upper(), Text("Limiter size"))
    raise InputError(
        Text(
            "“{code}” is no order code. They read like R80-20 RA 3/1, 8TF-40B, 08TF-45K14J, "
            "06TC-C200 or SF20-B000.",
            code=text,
        )
    )


def explain_bore(catalog: Catalog, bore: Bore) -> CodeInfo:
    row = listing_of(catalog, bore)
    details = {"unit": bore.unit.unit} | _filled(bore, "unit")
    if bore.key_mm is not None:
        details["key_depth_mm"] = key_depth(catalog, bore.key_mm)
    if row is not None:
        details |= _filled(row, "code", "errata", *details)
    notes = bore_notes(catalog, bore)
    if clamp := flanges.clamp_flange_for(catalog, bore):
        code = flanges.clamp_flange_code(clamp)
        details |= {"clamp_flange": code, "clamp_torque_nm": clamp.torque_nm}
        notes += clamp.notes(code, "torque_nm")
    return CodeInfo("bore", bore.code, is_certain(catalog, bore), details, tuple(notes))


def _unit_code(catalog: Catalog, unit: LimiterUnit, tail: str) -> CodeInfo:
    if bore := read_bore(catalog, unit, tail):
        return explain_bore(catalog, bore)
    if flange := flanges.read_shaft_flange(catalog, unit, tail):
        return _listed("shaft_flange", flanges.shaft_flange_code(unit, flange), flange)
    raise InputError(
        Text(
            "“{tail}” is no model, bore or flange of {unit}. Its models are {models}. Bores read "
            "like 20H7, 20K6J, 20K6JM52, S202535 or G202515B0.",
            tail=tail,
            unit=unit.unit,
            models=[row.model for row in catalog[Limiter].where(unit=unit.unit)],
        )
    )


def _limiter(catalog: Catalog, model: Limiter) -> CodeInfo:
    unit = catalog[LimiterUnit].named(model.unit, model.model)
    series = catalog[LimiterSeries].named(unit.series, model.model)
    info = _listed("limiter", model.model, series, unit, model)
    suffix = "_n" if series.kind == "linear" else "_nm"
    details = {"trip_min" + suffix: model.trip_min, "trip_max" + suffix: model.trip_max}
    hidden = ("kind", "speed_class", "model", "trip_min", "trip_max")
    rest = {name: value for name, value in info.details.items() if name not in hidden}
    return CodeInfo("limiter", model.model, True, details | rest, info.warnings)


def _limiter_with_bore(model: CodeInfo, bore: CodeInfo) -> CodeInfo:
    details = {**model.details, **{k: v for k, v in bore.details.items() if k not in model.details}}
    code, warnings = f"{model.code} {bore.code}", (*model.warnings, *bore.warnings)
    return CodeInfo("limiter", code, bore.listed, details, warnings)


def _reducer(catalog: Catalog, reducer: ReducerCode) -> CodeInfo:
    size = catalog[Reducer].named(reducer.gear.size, reducer.code)
    info = _listed("reducer", reducer.code, reducer.gear, size)
    notes = list(info.warnings)
    if not reducer.is_complete:
        notes.append(Text("Add the two mounting numbers, such as 3/1, before ordering."))
    details = _filled(reducer, "gear") | dict(info.details)
    return CodeInfo("reducer", reducer.code, True, details, tuple(notes))


def _listed(kind: str, code: str, *rows: Row) -> CodeInfo:
    details: dict[str, object] = {}
    notes: list[Text] = []
    for row in rows:
        details |= _filled(row, "errata", "source")
        notes += row.notes(code, *details)
    return CodeInfo(kind, code, True, details | {"source": rows[-1].source}, tuple(notes))


def _filled(record: Any, *leave_out: str) -> dict[str, object]:
    values = {field.name: getattr(record, field.name) for field in fields(record)}
    return {k: v for k, v in values.items() if v is not None and k not in leave_out}

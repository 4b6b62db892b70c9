"""Choosing a worm reducer, its catalog figures, and its order code."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from indexdrive.formulas import worm
from indexdrive.surface import jobs, parts
from indexdrive.surface.jobs import REDUCERS, Range
from indexdrive.surface.messages import InputError, Text
from indexdrive_excel.cell_errors import NA, CellError
from indexdrive_excel.functions.lookup import listed, no_figure, worked
from indexdrive_excel.functions.shared import CAM_RPM, HOURS, SIZE, TORQUE, WORM_RPM
from indexdrive_excel.functions.spec import (
    NON_NEGATIVE,
    PERCENT,
    Answer,
    Argument,
    Example,
    Formula,
    Function,
    field_argument,
    literal_argument,
    text_argument,
)
from indexdrive_excel.settings import current_catalog

_RATIO = Argument("ratio", Text("Nominal ratio"))
_MOUNTING = Argument("mounting", Text("The reducer's mounting number"), "", Range(1, 99), int)
_RATINGS = {"t2n": "t2n_nm", "t2max": "t2max_nm", "input_kw": "input_kw"}
_FIELDS = (*_RATINGS, "actual_ratio", "efficiency", "lead_angle_deg")


def _gear(name: str, ratio: float) -> parts.ReducerRatio:
    catalog = current_catalog()
    size = catalog[parts.Reducer].named(name, "size").size
    gear = parts.gear_of(catalog, size, ratio)
    if gear is None:
        raise InputError(parts.no_such_ratio(catalog, size, ratio))
    return gear


def _too_fast(size: str, limit: float) -> InputError:
    return InputError(
        Text("{size} is rated up to {rpm} rpm at the reducer's input.", size=size, rpm=limit)
    )


def _factor(
    size: str,
    hours: float,
    starts: float,
    share: float,
    ambient: float,
    bath: Any,
    fan: bool | None,
    worm_rpm: float | None,
) -> Answer:
    catalog = current_catalog()
    reducer = catalog[parts.Reducer].named(size, "size")
    if worm_rpm is not None and worm_rpm > reducer.max_rpm:
        raise _too_fast(reducer.size, reducer.max_rpm)
    duty = jobs.Duty(
        hours_per_day=hours, starts_per_hour=starts, duty_percent=share, ambient_c=ambient
    )
    keys = jobs.ReducerKeys(bath=bath, fan=fan)
    return worked(parts.reducer_factor(catalog, reducer, duty, keys, worm_rpm))


def _size(tce: float, cam_rpm: float, ratio: float, indexer: str | None) -> Answer:
    job = jobs.Job(
        motion=jobs.Motion(cam_rpm=cam_rpm),
        indexer=jobs.IndexerKeys(model=indexer, cam_torque_nm=tce),
        reducer=jobs.ReducerKeys(ratio=ratio, service_factor=1),
    )
    result = jobs.size_job(job, current_catalog(), quick=True, alternatives=False)
    if "reducer" not in result.order:
        raise CellError(NA, result.warnings[0])
    asked = ["reducer.continuous_torque", "reducer.speed", *["reducer.indexer_fit"] * bool(indexer)]
    checks = [check for check in result.checks if check.id in asked]
    for check in checks:
        if check.status != "pass":
            raise CellError(NA, check.summary())
    return Answer(result.checked["reducer"], [*checks, *result.warnings])


def _data(size: str, ratio: float, worm_rpm: float, field: str) -> Answer:
    catalog, gear = current_catalog(), _gear(size, ratio)
    name = f"{gear.size}-{gear.ratio:g}"
    if field in ("actual_ratio", "lead_angle_deg"):
        return listed(gear, field, name)
    rows = catalog[parts.ReducerRating].where(size=gear.size, ratio=gear.ratio)
    row = parts.row_at_or_above(rows, "worm_rpm", worm_rpm)
    if row is None:
        fastest = max((each.worm_rpm for each in rows), default=None)
        raise _too_fast(name, fastest) if fastest else no_figure(field, name)
    if field == "efficiency":
        note = Text("estimated from the rating table, in percent")
        return Answer(parts.running_efficiency(catalog, gear, worm_rpm), [note])
    return listed(row, _RATINGS[field], f"{name}, {row.worm_rpm:g} rpm")


FUNCTIONS = (
    Formula(
        "TCE",
        Text("Equivalent output torque"),
        (
            Argument("tc", Text("Camshaft torque"), TORQUE),
            Argument("f", Text("Reducer service factor")),
        ),
        worm.equivalent_torque,
        Example((49, 1.5), "73.5"),
        TORQUE,
        f"{REDUCERS}, 1-3-2 (2)",
    ),
    Function(
        "REDUCER_F",
        Text("Reducer service factor"),
        (
            SIZE,
            HOURS,
            Argument("starts_per_hour", Text("Starts an hour"), "/h", NON_NEGATIVE),
            Argument("duty_percent", Text("Share of each hour under load"), "%", PERCENT),
            Argument("ambient_c", Text("Ambient temperature"), "°C", Range(-100, 500)),
            text_argument("bath", Text("Which runs in the oil"), ["worm", "wheel"]).optional(
                "worm"
            ),
            Argument("fan", Text("Whether it has a fan; all but R48 do"), kind=bool).optional(),
            replace(WORM_RPM, help=Text("Worm speed; it matters only without a fan")).optional(),
        ),
        _factor,
        Example(("R65", 24, 0, 50, 20), "1.50"),
    ),
    Function(
        "REDUCER_SIZE",
        Text("The smallest reducer that carries Tce and fits the indexer"),
        (
            Argument("tce", Text("Equivalent output torque"), TORQUE),
            CAM_RPM,
            _RATIO,
            text_argument("indexer", Text("Indexer model, such as 11D")).optional(),
        ),
        _size,
        Example((73.5, 150, 10), "R65"),
    ),
    Function(
        "REDUCER_DATA",
        Text("A catalog figure of a reducer; efficiency is an estimate, in percent"),
        (SIZE, _RATIO, WORM_RPM, field_argument(_FIELDS)),
        _data,
        Example(("R65", 10, 1550, "t2n"), "102.9"),
    ),
    Function(
        "REDUCER_CODE",
        Text("Order code of a reducer"),
        (
            SIZE,
            _RATIO,
            literal_argument(
                "clutch_brake",
                Text("None (A), brake, clutch or both"),
                lambda: jobs.ClutchBrakeType,
            ),
            _MOUNTING,
            replace(_MOUNTING, name="indexer_mounting", help=Text("The indexer's mounting number")),
        ),
        lambda size, ratio, *rest: parts.ReducerCode(_gear(size, ratio), *rest).code,
        Example(("R80", 10, "CB", 3, 1), "R80-10 RCB 3/1"),
    ),
)

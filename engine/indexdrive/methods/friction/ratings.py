"""The units to try, and their ratings: the job's, or else the catalog's."""

from __future__ import annotations

from indexdrive.catalog.look_up import severe_row
from indexdrive.catalog.store import Catalog
from indexdrive.core.errors import InputError
from indexdrive.core.key_rules import given_keys, refuse_unused
from indexdrive.core.text import Text
from indexdrive.standalone.friction.keys import ShaftKeys
from indexdrive.standalone.rows import FrictionKind, FrictionSpeed, FrictionUnit
from indexdrive.working import Working

_KINDS: dict[str, FrictionKind] = {"clutch": "clutch", "brake": "brake", "tooth_clutch": "tooth"}
_RATING_KEYS = (
    "static_nm",
    "dynamic_nm",
    "inertia_kgm2",
    "pull_in_s",
    "rise_s",
    "heat_stopped_w",
    "heat_running_w",
    "heat_per_operation_j",
    "total_work_j",
    "max_rpm",
)


def units_to_try(catalog: Catalog, table: str, keys: ShaftKeys) -> list[FrictionUnit]:
    """A model that the catalog lacks may be named, if the job gives ratings for it."""
    kind = _KINDS[table]
    ratings = given_keys(keys, [key for key in _RATING_KEYS if hasattr(keys, key)])
    if keys.model is None:
        refuse_unused(keys, table, ratings, Text("no {table}.model", table=table))
        return sorted(catalog[FrictionUnit].where(kind=kind), key=lambda unit: unit.size)
    if ratings and catalog[FrictionUnit].get(keys.model) is None:
        return [FrictionUnit(model=keys.model, kind=kind, size=1)]
    unit = catalog[FrictionUnit].named(keys.model, f"{table}.model")
    if unit.kind != kind:
        raise InputError(
            Text("{model} does not belong in [{table}].", model=unit.model, table=table)
        )
    return [unit]


def add_rating(
    sheet: Working, symbol: str, table: str, keys: ShaftKeys, key: str, unit: FrictionUnit | None
) -> None:
    model = unit.model if unit else ""
    sheet.given_or_listed(symbol, f"{table}.{key}", getattr(keys, key), model, unit, key)


def add_rating_at_speed(
    sheet: Working,
    catalog: Catalog,
    symbol: str,
    table: str,
    keys: ShaftKeys,
    key: str,
    unit: FrictionUnit | None,
    rpm: float,
    *,
    below: bool = False,
) -> None:
    given = getattr(keys, key)
    sheet.given(symbol, f"{table}.{key}", given)
    if given is None and unit is not None:
        rows = (row for row in catalog[FrictionSpeed].where(model=unit.model) if getattr(row, key))
        row, is_stand_in = severe_row(rows, "rpm", rpm, below=below)
        sheet.listed(symbol, unit.model, row, key)
        if is_stand_in:
            sheet.lack(symbol, f"{table}.{key}")

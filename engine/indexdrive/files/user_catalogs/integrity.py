"""What a user's catalog must satisfy beyond its schema: rows that agree with each other."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from indexdrive.catalog.store import Catalog
from indexdrive.catalog.table import Document, row_key
from indexdrive.core.errors import InputError
from indexdrive.core.text import Text
from indexdrive.drive.catalog_tables import all_tables
from indexdrive.parts.limiter.codes.bore import from_listing
from indexdrive.parts.limiter.rows import LimiterUnit, ListedBore
from indexdrive.parts.order_codes import explain
from indexdrive.parts.reducer.rows import Reducer, ReducerRatio
from indexdrive.standalone.rows import Frame, FrictionUnit

Cells = dict[str, Any]

# For each table: the field that names a row of another table, and that table.
_REDUCER = ("size", "reducers")
_REFERENCES = {
    "indexers": ("reducers", "reducers"),
    "indexer_ratings": ("model", "indexers"),
    "reducer_ratios": _REDUCER,
    "reducer_ratings": _REDUCER,
    "reducer_shaft_loads": _REDUCER,
    "reducer_f4": _REDUCER,
    "reducer_f5": _REDUCER,
    "reducer_clutch_brakes": _REDUCER,
    "reducer_response_times": _REDUCER,
    "reducer_circuits": _REDUCER,
    "limiter_units": ("series", "limiter_series"),
    "limiters": ("unit", "limiter_units"),
    "bores": ("unit", "limiter_units"),
    "shaft_flanges": ("unit", "limiter_units"),
    "friction_speeds": ("model", "friction_units"),
    "frame_speeds": ("model", "frames"),
}
# Rows that are of no use without rows of another table that share their identity.
_DEPENDANTS = {
    "reducers": "reducer_ratios",
    "reducer_ratios": "reducer_ratings",
    "limiter_series": "limiter_units",
    "limiter_units": "limiters",
}
_ASCENDING = (
    ("trip_min", "trip_max"),
    ("t2n_nm", "t2max_nm"),
    ("low", "high"),
    ("pull_in_s", "rise_s"),
    ("t12_s", "t1_s"),
)


@dataclass(frozen=True)
class Origin:
    """A user's file. `lines` holds each row's number on its sheet, if it is a workbook."""

    path: Path
    document: Any
    lines: Mapping[str, Sequence[int]] = field(default_factory=dict)
    warnings: Sequence[Text] = ()
    ignored: Sequence[Text] = ()  # sheets and rows

    def rows(self, table: str) -> list[Cells]:
        return list(self.document.get(table, {"rows": ()})["rows"])

    def error(self, table: str, index: int, problem: Text) -> InputError:
        row = self.lines[table][index] if table in self.lines else index + 1
        return row_error(self.path, table, row, problem)


def row_error(path: Path, table: str, row: int, problem: Text) -> InputError:
    return InputError(
        Text(
            "{path}, {table}, row {row}: {problem}",
            path=path,
            table=table,
            row=row,
            problem=problem,
        )
    )


def require_integrity(documents: Sequence[Document], origin: Origin) -> None:
    """Also puts names and codes in the document into their proper spelling."""
    _each_row(Catalog(documents), origin, _spell_references)
    fresh = Catalog(documents)
    seen: set[object] = set()

    def require_new(catalog: Catalog, name: str, row: Cells) -> None:
        key = name, row_key([row.get(each) for each in all_tables(catalog)[name].identity])
        if key in seen:
            raise InputError(
                Text(
                    "An earlier row has the same {fields}.",
                    fields=all_tables(catalog)[name].identity,
                )
            )
        seen.add(key)

    for rule in (require_new, _require_order, _require_dependants, _require_code):
        _each_row(fresh, origin, rule)


def _each_row(
    catalog: Catalog, origin: Origin, rule: Callable[[Catalog, str, Cells], None]
) -> None:
    for name, index, row in _rows(catalog, origin):
        try:
            rule(catalog, name, row)
        except InputError as error:
            raise origin.error(name, index, error.text) from error


def _rows(catalog: Catalog, origin: Origin) -> Iterator[tuple[str, int, Cells]]:
    for name in all_tables(catalog):
        for index, row in enumerate(origin.rows(name)):
            yield name, index, row


def _spell_references(catalog: Catalog, name: str, row: Cells) -> None:
    """A name must exist, and takes the spelling of the row that it names."""
    if name not in _REFERENCES or _REFERENCES[name][0] not in row:
        return
    key, other = _REFERENCES[name]
    table = all_tables(catalog)[other]

    def spelled(each: str) -> Any:
        return getattr(table.named(each, key), table.identity[0])

    row[key] = (
        [spelled(each) for each in row[key]] if isinstance(row[key], list) else spelled(row[key])
    )


def _require_order(_: Catalog, __: str, row: Cells) -> None:
    for low, high in _ASCENDING:
        if low in row and high in row and row[low] > row[high]:
            raise InputError(Text("{low} must not exceed {high}.", low=low, high=high))


def _require_dependants(catalog: Catalog, name: str, row: Cells) -> None:
    if name == "reducer_ratings" and not catalog[ReducerRatio].get(row["size"], row["ratio"]):
        raise InputError(Text("It needs a row in {table}.", table="reducer_ratios"))
    if name in _DEPENDANTS:
        tables = all_tables(catalog)
        identity = {each: row[each] for each in tables[name].identity}
        if not tables[_DEPENDANTS[name]].where(**identity):
            raise InputError(Text("It needs a row in {table}.", table=_DEPENDANTS[name]))


def _require_code(catalog: Catalog, name: str, row: Cells) -> None:
    if name == "bores":
        listed = catalog[ListedBore].named(row["code"], "code")
        written = from_listing(catalog[LimiterUnit].named(listed.unit, "unit"), listed).code
        if written != listed.code:
            raise InputError(Text("code must be {code}, to match its dimensions.", code=written))
    elif name == "outlines" and not catalog[Reducer].get(row["model"]):
        catalog[LimiterUnit].named(row["model"], "model")
    elif name == "part_numbers" and not any(
        table.get(row["code"]) for table in (catalog[FrictionUnit], catalog[Frame])
    ):
        row["code"] = explain(catalog, row["code"]).code

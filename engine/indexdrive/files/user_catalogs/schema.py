"""The form of a catalog file: as a JSON Schema for editors, and as our own check of it."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from typing import Any

from indexdrive.catalog.store import CATALOG_FORMAT, Catalog, shipped_catalog
from indexdrive.core.errors import InputError, unknown_name
from indexdrive.core.json_schema import DIALECT, table_schema
from indexdrive.core.key_reader import read_table, wrong_value
from indexdrive.core.text import Text
from indexdrive.files.user_catalogs.integrity import Origin

_HEADING = ("format", "name", "version")


def catalog_schema() -> dict[str, Any]:
    shared: dict[str, Any] = {}
    tables = {
        name: {
            "type": "object",
            "properties": {
                "source": {"type": "string"},
                "rows": {"type": "array", "items": table_schema(table.row_type, shared)},
            },
            "required": ["rows"],
            "additionalProperties": False,
        }
        for name, table in Catalog([]).tables().items()
    }
    text = {"type": "string", "minLength": 1}
    return {
        "$schema": DIALECT,
        "title": "indexdrive catalog",
        "type": "object",
        "properties": {
            "format": {"const": CATALOG_FORMAT},
            "name": text,
            "version": text,
            **tables,
        },
        "required": list(_HEADING),
        "additionalProperties": False,
        "$defs": shared,
    }


def require_schema(origin: Origin) -> None:
    """Refuses whatever `catalog_schema` does, and names the file, table, row and field."""
    tables = shipped_catalog().tables()
    document = _require_keys(str(origin.path), origin.document, _HEADING, tables)
    if document["format"] != CATALOG_FORMAT or document["format"] is True:
        expected = Text("one of {choices}", choices=[CATALOG_FORMAT])
        raise wrong_value(f"{origin.path}, format", expected, document["format"])
    for key in ("name", "version"):
        if not (isinstance(document[key], str) and document[key]):
            expected = Text("text that is not empty")
            raise wrong_value(f"{origin.path}, {key}", expected, document[key])
    for name in document:
        if name in tables:
            _require_table(origin, name, tables[name].row_type)


def _require_table(origin: Origin, name: str, row_type: type) -> None:
    where = f"{origin.path}, {name}"
    table = _require_keys(where, origin.document[name], ["rows"], ["source"])
    if not isinstance(table.get("source", ""), str):
        raise wrong_value(f"{where}, source", Text("text"), table["source"])
    if not isinstance(table["rows"], list):
        expected = Text("a list, each item {item}", item=Text("a table of keys"))
        raise wrong_value(f"{where}, rows", expected, table["rows"])
    for index, row in enumerate(table["rows"]):
        try:
            if not isinstance(row, dict):
                raise wrong_value(Text("The row"), Text("a table of keys"), row)
            # Exact, because the tables are merged from the rows as they are written.
            read_table(row_type, row, owner=Text("Field"), exact=True)
        except InputError as error:
            raise origin.error(name, index, error.text) from error


def _require_keys(
    where: str, data: object, required: Sequence[str], optional: Collection[str]
) -> dict[str, Any]:
    if not isinstance(data, dict):
        raise wrong_value(where, Text("a table of keys"), data)
    for key in data:
        if key not in required and key not in optional:
            raise unknown_name(where, key, [*required, *optional])
    for key in required:
        if key not in data:
            raise InputError(Text("{where}: the key {key} is missing.", where=where, key=key))
    return data

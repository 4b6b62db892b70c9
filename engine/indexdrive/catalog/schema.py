"""The JSON Schema of a catalog file."""

from __future__ import annotations

from typing import Any

from indexdrive.catalog.store import CATALOG_FORMAT, Catalog
from indexdrive.spec.schema import DIALECT, table_schema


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
        "required": ["format", "name", "version"],
        "additionalProperties": False,
        "$defs": shared,
    }

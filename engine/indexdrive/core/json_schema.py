"""The JSON Schema of a table's dataclass."""

from __future__ import annotations

from dataclasses import is_dataclass
from typing import Any

from indexdrive.core.keys import Key, keys_of

DIALECT = "https://json-schema.org/draft/2020-12/schema"
_TYPES = {float: "number", int: "integer", bool: "boolean", str: "string"}


def table_schema(table: type, shared: dict[str, Any]) -> dict[str, Any]:
    """The schema of `table`. Those of the tables within it are added to `shared`, the `$defs`."""
    keys = keys_of(table)
    return {
        "type": "object",
        "properties": {name: _key_schema(key, shared) for name, key in keys.items()},
        "required": [name for name, key in keys.items() if key.required],
        "additionalProperties": False,
    }


def _key_schema(key: Key, shared: dict[str, Any]) -> dict[str, Any]:
    schema: dict[str, Any]
    if is_dataclass(key.kind):
        shared[key.kind.__name__] = table_schema(key.kind, shared)
        schema = {"$ref": f"#/$defs/{key.kind.__name__}"}
    elif key.choices:
        schema = {"enum": list(key.choices)}
    else:
        schema = {"type": _TYPES[key.kind]}
    if key.kind in (int, float):
        schema["exclusiveMinimum" if key.range.above else "minimum"] = key.range.low
        schema["maximum"] = key.range.high
    if key.many:
        schema = {"type": "array", "items": schema}
    return {"description": key.description, **schema} if key.description else schema

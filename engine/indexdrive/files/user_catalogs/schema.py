"""The JSON Schema of a catalog file, and validating a user's catalog against it.

jsonschema decides whether a file is valid. Its messages are in English only, so the reader of
keys explains each refusal. In a FreeCAD without jsonschema, that reader also decides.
"""

from __future__ import annotations

import json
from collections.abc import Collection, Sequence
from typing import Any

from indexdrive.catalog.store import CATALOG_FORMAT, Catalog, shipped_catalog
from indexdrive.core.errors import InputError, unknown_name
from indexdrive.core.json_schema import DIALECT, table_schema
from indexdrive.core.key_reader import read_table, wrong_value
from indexdrive.core.keys import SMALLEST
from indexdrive.core.rounding import on_paper
from indexdrive.core.text import Text
from indexdrive.drive.catalog_tables import all_tables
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
        for name, table in all_tables(Catalog([])).items()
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
    """Refuses a catalog that breaks the schema, and names the file, table, row and field."""
    try:
        # Imported here, so that a job without users' catalogs does not wait for the library.
        from jsonschema import Draft202012Validator
    except ImportError:
        _read_every_key(origin)
        return
    errors = Draft202012Validator(catalog_schema()).iter_errors(_with_job_numbers(origin.document))
    if error := next(errors, None):
        _read_every_key(origin)
        place = [origin.path, *error.absolute_path]
        raise InputError(Text("{name}: {problem}", name=place, problem=error.message))


def _with_job_numbers(document: object) -> object:
    """Returns a copy whose numbers are read as a job's are, without a formula's rounding error.

    Whatever is not JSON becomes null, which the schema refuses. NaN would pass every limit.
    """

    def rounded(digits: str) -> float:
        number = float(digits)
        return 0 if abs(number) < SMALLEST else on_paper(number)

    text = json.dumps(document, default=lambda _: None)
    return json.loads(text, parse_float=rounded, parse_constant=lambda _: None)


def _read_every_key(origin: Origin) -> None:
    """Raises the first fault that the schema also finds, in words that can be translated."""
    tables = all_tables(shipped_catalog())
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

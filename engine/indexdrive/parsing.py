"""JSON and TOML, with their faults as messages."""

from __future__ import annotations

import json
import re
import tomllib
from pathlib import Path
from typing import Any

from indexdrive.errors import InputError
from indexdrive.text import Text

MAX_NESTING = 20


def parse_json(text: str, path: Path) -> Any:
    """JSON, refusing a repeated key, of which the `json` module would keep only the last."""

    def unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        table: dict[str, Any] = {}
        for key, value in pairs:
            if key in table:
                raise InputError(Text("{key} is given twice.", key=f"{path}: {key}"))
            table[key] = value
        return table

    try:
        return _shallow(json.loads(text, object_pairs_hook=unique), path)
    except InputError:
        raise
    except (ValueError, RecursionError) as error:
        raise InputError(
            Text("{path} is not valid JSON: {cause}", path=path, cause=str(error))
        ) from error


def parse_toml(text: str, path: Path) -> Any:
    # tomllib's time grows with the square of a key's depth, so that is looked at first.
    if re.search(rf"(?<![\w\"'-])(?:[\w\"'-]++[ \t]*\.[ \t]*){{{10 * MAX_NESTING}}}", text):
        raise _too_deep(path)
    try:
        data = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(
            Text("{path} is not valid TOML: {cause}", path=path, cause=str(error))
        ) from error
    return _shallow(data, path)


def _shallow(data: Any, path: Path) -> Any:
    level = [data]
    for _ in range(MAX_NESTING):
        inner = (
            each.values() if isinstance(each, dict) else each
            for each in level
            if isinstance(each, dict | list)
        )
        level = [item for items in inner for item in items]
    if level:
        raise _too_deep(path)
    return data


def _too_deep(path: Path) -> InputError:
    return InputError(
        Text("{path} nests deeper than {limit} levels.", path=path, limit=MAX_NESTING)
    )

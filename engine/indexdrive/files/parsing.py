"""JSON and TOML, with their faults as messages."""

from __future__ import annotations

import json
import re
import tomllib
from pathlib import Path
from typing import Any

from indexdrive.core.errors import InputError
from indexdrive.core.text import Text

MAX_NESTING = 20

_PATH_KEYS = ("catalogs", "model", "step_file")
# What "C:\temp\new" and "C:\u2024" become, with no complaint from the parser.
_MANGLED_PATH = re.compile(r"[\b\t\n\f\r]|^[A-Za-z]:[^\x00-\x7f¥￥]")
_WRITTEN_PATH = re.compile(r'"[A-Za-z]:\\(?!\\)|"[^"]*\\(?![btnfr"]|u[\da-fA-F]{4})|\w\\"[ ,\]]*$')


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
        return _checked(json.loads(text, object_pairs_hook=unique), path)
    except InputError:
        raise
    except (ValueError, RecursionError) as error:
        _refuse_backslash(text, error, path)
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
        _refuse_backslash(text, error, path)
        raise InputError(
            Text("{path} is not valid TOML: {cause}", path=path, cause=str(error))
        ) from error
    return _checked(data, path)


def _refuse_backslash(text: str, error: Exception, path: Path) -> None:
    """If the line at which the parser stopped holds a Windows path."""
    lines = text.split("\n")
    found = re.search(r"line (\d+)", str(error))
    number = min(int(found[1]), len(lines)) if found else len(text.rstrip().split("\n"))
    line = lines[number - 1].strip()[:500]
    if _WRITTEN_PATH.search(re.sub(r"\\\\|(?<![\w\"])'[^']*'", "/", line)):
        where = Text("line {line}", line=number)
        raise _backslash(
            path, where, re.sub(r"\\\\?", "/", line.replace('"\\\\', '"//'))
        ) from error


def _refuse_mangled_paths(table: dict[str, Any], path: Path) -> None:
    for key in _PATH_KEYS:
        value = table.get(key)
        for name in value if isinstance(value, list) else [value]:
            is_path = isinstance(name, str) and (key != "model" or re.search(r"\.[A-Za-z]", name))
            if is_path and _MANGLED_PATH.search(name.rstrip()):
                written = json.dumps(name, ensure_ascii=bool(re.match(".:[^\0-~]", name)))
                written = re.sub(r"\\\\?", "/", written.replace('"\\\\', '"//'))
                raise _backslash(path, key, written)


def _backslash(path: Path, where: Text | str, mended: str) -> InputError:
    return InputError(
        Text(
            "{path}, {where}: between double quotes, a backslash (\\) changes the letter after it. "
            "Write / or \\\\ for each one: {mended}",
            path=path,
            where=where,
            mended=mended,
        )
    )


def _checked(data: Any, path: Path) -> Any:
    level = [data]
    for _ in range(MAX_NESTING):
        for each in level:
            if isinstance(each, dict):
                _refuse_mangled_paths(each, path)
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

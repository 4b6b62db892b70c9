"""Turns parsed TOML or JSON into a table's dataclass, or says exactly what is wrong with it."""

from __future__ import annotations

import json
import math
from collections.abc import Mapping
from typing import Any, TypeVar

from indexdrive.core.errors import InputError, unknown_name
from indexdrive.core.key_choices import choice_named
from indexdrive.core.keys import LARGEST, SMALLEST, Key, keys_of, required_keys
from indexdrive.core.names import fold
from indexdrive.core.rounding import on_paper
from indexdrive.core.text import Text

Table = TypeVar("Table")


def read_table(
    table: type[Table],
    data: object,
    path: str = "",
    owner: Text | None = None,
    *,
    exact: bool = False,
) -> Table:
    """`owner` is what to call an unknown key, where `path` does not say.

    Keys and choices may differ in case, width and spaces, unless `exact`.
    """
    if not isinstance(data, (dict, Mapping)):
        raise wrong_value(path or Text("The file"), Text("a table of keys"), data)
    keys = keys_of(table)
    prefix = f"{path}." if path else ""
    values: dict[str, Any] = {}
    for written, value in data.items():
        name = written if exact or written in keys else fold(str(written))
        try:
            if name not in keys:
                where = Text("Key in [{table}]", table=path) if path else Text("Top-level key")
                raise unknown_name(owner or where, written, keys)
            if name in values:
                raise InputError(Text("{key} is given twice.", key=prefix + name), prefix + name)
            values[name] = read_value(keys[name], value, prefix + name, exact=exact)
        except InputError as error:
            raise _under(written, error) from None
    for key in required_keys(table):
        if key.name not in values:
            raise _under(key.name, missing_key(prefix + key.name, key))
    return table(**values)


def read_value(key: Key, value: object, path: str, *, exact: bool = False) -> Any:
    if not key.many:
        return _read_one(key, value, path, exact)
    if not isinstance(value, list | tuple):
        raise wrong_value(path, Text("a list, each item {item}", item=key.expected()), value)
    items = []
    for number, item in enumerate(value, 1):
        try:
            items.append(_read_one(key, item, f"{path}[{number}]", exact))
        except InputError as error:
            raise _under(number, error) from None
    return tuple(items)


def missing_key(path: str, key: Key) -> InputError:
    return InputError(
        Text("{key} is missing. It must be {expected}.", key=path, expected=key.expected()), path
    )


def wrong_value(path: Text | str, expected: Text, value: object) -> InputError:
    shown = json.dumps(value, ensure_ascii=False, default=str, skipkeys=True)
    text = Text(
        "{key} must be {expected}, not {value}.",
        key=path,
        expected=expected,
        value=shown if len(shown) <= 60 else shown[:59] + "…",
    )
    return InputError(text, path) if isinstance(path, str) else InputError(text)


def _under(step: str | int, error: InputError) -> InputError:
    error.steps = (step, *error.steps)
    return error


def _read_one(key: Key, value: object, path: str, exact: bool) -> Any:
    if key.kind in (int, float):
        return _read_number(key, value, path)
    if key.kind not in (str, bool):
        return read_table(key.kind, value, path, exact=exact)
    if not isinstance(value, key.kind):
        raise wrong_value(path, key.expected(), value)
    if not key.choices or value in key.choices:
        return value
    if not exact and (choice := choice_named(key, str(value))):
        return choice
    raise unknown_name(path, value, key.choices)


def _read_number(key: Key, value: object, path: str) -> float:
    if isinstance(value, bool) or not isinstance(value, (int, float)):
        raise wrong_value(path, key.expected(), value)
    # What a formula such as 0.3 - 0.1 - 0.2 leaves of 0.
    value = 0 if abs(value) < SMALLEST and key.range.holds(0) else on_paper(value)
    if LARGEST < abs(value) < math.inf or 0 < abs(value) < SMALLEST:
        raise InputError(
            Text("{key} is beyond any real size: keep it within 1e-12 to 1e12.", key=path), path
        )
    if not key.range.holds(value) or (key.kind is int and value != int(value)):
        raise wrong_value(path, key.expected(), value)
    return int(value) if key.kind is int else float(value)

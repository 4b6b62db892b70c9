"""A job as nested tables, as dotted keys (`load.parts.2.mass_kg`), and as TOML."""

from __future__ import annotations

import json
import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import fields, is_dataclass
from functools import cache, lru_cache
from typing import Any

from indexdrive.catalog.listed import CatalogGap
from indexdrive.core.errors import InputError, unknown_name
from indexdrive.core.keys import Key, keys_of
from indexdrive.core.names import fold
from indexdrive.core.text import Text
from indexdrive.drive.job import JOB_FORMAT, Job

Steps = tuple[str | int, ...]


def job_to_dict(job: Job) -> dict[str, Any]:
    """The keys that were given, as a job file would have them."""
    return {"format": JOB_FORMAT} | _given(job)


def flatten(table: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, object]]:
    for name, value in table.items():
        if isinstance(value, Mapping):
            yield from flatten(value, f"{prefix}{name}.")
        elif isinstance(value, list) and value and isinstance(value[0], Mapping):
            for number, item in enumerate(value, 1):
                yield from flatten(item, f"{prefix}{name}.{number}.")
        else:
            yield prefix + name, value


@cache
def all_keys() -> dict[str, Key]:
    """Every dotted key, with item 1 standing for the items of a list."""
    return dict(_dotted_keys(Job, ""))


@lru_cache(maxsize=2048)
def dotted_key(written: str) -> tuple[Steps, Key]:
    """Where a dotted key leads. Items count from 1, as `parts.2` or `parts[2]`."""
    words = re.sub(r"\[(\d+)\]", r".\1", fold(written)).split(".")
    steps: list[str | int] = []
    table: type = Job
    while words:
        word, keys = words.pop(0), keys_of(table)
        if word not in keys:
            prefix = "".join(f"{step}." for step in steps)
            # A key without its table is best answered with the tables that have it.
            whole = [key for key in all_keys() if key.endswith(f".{word}")]
            nearby = [prefix + name for name in keys] if steps else whole or all_keys()
            raise unknown_name(Text("Job key"), written, nearby)
        key = keys[word]
        steps.append(word)
        if not is_dataclass(key.kind):
            if not words:
                return tuple(steps), key
            break
        if key.many:
            if not words or not re.fullmatch(r"[1-9]\d{0,3}", words[0], re.ASCII):
                break
            steps.append(int(words.pop(0)))
        table = key.kind
    raise InputError(
        Text(
            "“{key}” is no whole job key, such as motion.stops or load.parts.1.mass_kg.",
            key=written,
        )
    )


def unflatten(pairs: Iterable[tuple[Steps, object]]) -> dict[str, Any]:
    root: dict[Any, Any] = {}
    for steps, value in pairs:
        table = root
        for step in steps[:-1]:
            table = table.setdefault(step, {})
        if steps[-1] in table:
            key = ".".join(map(str, steps))
            raise InputError(Text("{key} is given twice.", key=key), key)
        table[steps[-1]] = value
    return {name: _with_lists(value) for name, value in root.items()}


def to_toml(table: Mapping[str, Any], path: str = "") -> str:
    """The standard library reads TOML but cannot write it, and FreeCAD has nothing that can."""
    lines, sections = [], []
    for name, value in table.items():
        inner = f"{path}.{name}" if path else name
        if isinstance(value, Mapping):
            sections.append(f"\n[{inner}]\n{to_toml(value, inner)}")
        elif isinstance(value, list) and value and isinstance(value[0], Mapping):
            sections += [f"\n[[{inner}]]\n{to_toml(item, inner)}" for item in value]
        else:
            whole = isinstance(value, float) and value.is_integer() and abs(value) < 1e15
            # JSON's scalars and lists are TOML's too, but TOML also wants DEL escaped.
            text = json.dumps(int(value) if whole else value, ensure_ascii=False)
            lines.append(f"{name} = " + text.replace("\x7f", "\\u007f") + "\n")
    return "".join(lines + sections)


def _given(table: Any) -> dict[str, Any]:
    values = {
        f.name: getattr(table, f.name) for f in fields(table) if getattr(table, f.name) != f.default
    }
    return {name: _plain(value) for name, value in values.items()}


def _plain(value: object) -> object:
    if isinstance(value, tuple):
        return [_plain(each) for each in value]
    return _given(value) if is_dataclass(value) else value


def _with_lists(value: Any) -> Any:
    if not isinstance(value, dict):
        return value
    if isinstance(next(iter(value)), int):
        return [_with_lists(value[number]) for number in sorted(value)]
    return {name: _with_lists(each) for name, each in value.items()}


def _dotted_keys(table: type, prefix: str) -> Iterator[tuple[str, Key]]:
    for name, key in keys_of(table).items():
        if is_dataclass(key.kind):
            yield from _dotted_keys(key.kind, f"{prefix}{name}.{'1.' if key.many else ''}")
        else:
            yield prefix + name, key


def is_makers_key(missing: str) -> bool:
    """Whether a part's maker must supply a missing figure, and not the designer."""
    key = all_keys().get(missing)
    return key.is_from_maker if key else isinstance(missing, CatalogGap)

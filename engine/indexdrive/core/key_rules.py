"""Rules between keys, which a schema of single keys cannot state."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from typing import Any

from indexdrive.core.errors import InputError
from indexdrive.core.key_reader import missing_key
from indexdrive.core.keys import keys_of
from indexdrive.core.text import Text


def need(table: Any, path: str, name: str) -> float:
    """A number that is optional in general, but that this job cannot do without."""
    value: float | None = getattr(table, name)
    if value is None:
        raise missing_key(f"{path}.{name}", keys_of(type(table))[name])
    return value


def given_keys(table: Any, names: Iterable[str]) -> list[str]:
    return [
        name
        for name in names
        if (value := getattr(table, name)) is not None and value is not False and value != ()
    ]


def at_most_one(table: Any, path: str, *names: str) -> str | None:
    given = given_keys(table, names)
    if len(given) > 1:
        raise only_one_of(*(f"{path}.{name}" for name in given))
    return given[0] if given else None


def exactly_one(table: Any, path: str, *names: str) -> str:
    given = at_most_one(table, path, *names)
    if given is None:
        raise one_of(*(f"{path}.{name}" for name in names))
    return given


def refuse_unused(
    table: Any, path: str, names: Collection[str], context: Text | str, *causes: str
) -> None:
    """A key that would be ignored is an error: its author believes that it counts.

    `causes` are the keys that take its effect away.
    """
    for name in given_keys(table, names):
        key = f"{path}.{name}"
        text = Text("{key} has no effect with {context}. Remove it.", key=key, context=context)
        raise InputError(text, key, *causes)


def refuse_without(table: Any, path: str, names: Collection[str], needed: str) -> None:
    """Refuses keys that have no effect without the key `needed`, which the job does not give."""
    refuse_unused(table, path, names, Text("no {key}", key=needed), needed)


def only_one_of(*keys: str) -> InputError:
    return InputError(Text("Give only one of {keys}.", keys=keys), *keys)


def one_of(*keys: str) -> InputError:
    return InputError(Text("Give one of {keys}.", keys=keys), *keys)


def missing_table(table: str, needed_by: str, *causes: str) -> InputError:
    text = Text("[{table}] is missing; {other} needs it.", table=table, other=needed_by)
    return InputError(text, table, *causes)


def defaults_taken(table: Any, path: str, **used: object) -> dict[str, object]:
    """Returns those of the `used` values whose keys the job leaves out, by dotted key."""
    return {f"{path}.{name}": value for name, value in used.items() if getattr(table, name) is None}

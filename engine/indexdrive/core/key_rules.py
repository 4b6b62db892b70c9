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
    return [name for name in names if _is_given(getattr(table, name))]


def at_most_one(table: Any, path: str, *names: str) -> str | None:
    given = given_keys(table, names)
    if len(given) > 1:
        raise InputError(Text("Give only one of {keys}.", keys=[f"{path}.{n}" for n in given]))
    return given[0] if given else None


def exactly_one(table: Any, path: str, *names: str) -> str:
    given = at_most_one(table, path, *names)
    if given is None:
        raise InputError(Text("Give one of {keys}.", keys=[f"{path}.{n}" for n in names]))
    return given


def refuse_unused(table: Any, path: str, names: Collection[str], context: Text | str) -> None:
    """A key that would be ignored is an error: its author believes that it counts."""
    for name in given_keys(table, names):
        raise InputError(
            Text(
                "{key} has no effect with {context}. Remove it.",
                key=f"{path}.{name}",
                context=context,
            )
        )


def missing_table(table: str, needed_by: str) -> InputError:
    return InputError(Text("[{table}] is missing; {other} needs it.", table=table, other=needed_by))


def _is_given(value: object) -> bool:
    return value is not None and value is not False and value != ()

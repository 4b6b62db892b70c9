"""The one exception that users are meant to see, and the guards that raise it."""

from __future__ import annotations

import math
from collections.abc import Iterable

from indexdrive.core.text import Text


class InputError(ValueError):
    """Input that cannot be used. The message names the cause and what is allowed.

    `keys` are the job's keys and tables that it concerns, the one at fault first.
    """

    def __init__(self, text: Text, *keys: str) -> None:
        super().__init__(text)
        self.text, self.keys = text, keys
        self.steps: tuple[str | int, ...] = ()  # to the value at fault, if a reader found it


class UnknownNameError(InputError):
    """A key, model or other name that does not exist."""


class DoesNotFitError(InputError):
    """Sound input that the part cannot take, such as a bore. A part of another size may take it."""


def require_positive(**quantities: float) -> None:
    for name, value in quantities.items():
        if not 0 < value < math.inf:
            raise InputError(
                Text("{name} must be a number above 0, not {value}.", name=name, value=value)
            )


def require_non_negative(**quantities: float) -> None:
    for name, value in quantities.items():
        if not 0 <= value < math.inf:
            raise InputError(
                Text("{name} must be a number, 0 or more, not {value}.", name=name, value=value)
            )


def require_between(low: float, high: float, **quantities: float) -> None:
    for name, value in quantities.items():
        if not low <= value <= high:
            raise InputError(
                Text(
                    "{name} must be from {low} to {high}, not {value}.",
                    name=name,
                    low=low,
                    high=high,
                    value=value,
                )
            )


def unknown_name(what: Text | str, name: object, known: Iterable[str]) -> UnknownNameError:
    """An error for a name that is not among `known`, suggesting the nearest that are."""
    from difflib import get_close_matches

    names = {each.casefold(): each for each in known}
    nearest = get_close_matches(str(name).casefold(), names, n=3, cutoff=0.5)
    parts = {"what": what, "name": name, "nearest": [names[each] for each in nearest]}
    if len(names) <= 16 and nearest:
        text = Text(
            "{what}: “{name}” is unknown. Did you mean {best}? Allowed: {known}.",
            best=names[nearest[0]],
            known=list(names.values()),
            **parts,
        )
    elif nearest:
        text = Text("{what}: “{name}” is unknown. Did you mean {nearest}?", **parts)
    else:
        some = [*list(names.values())[:30], *["…"] * (len(names) > 30)]
        text = Text("{what}: “{name}” is unknown. Allowed: {known}.", known=some, **parts)
    return UnknownNameError(text, what) if isinstance(what, str) else UnknownNameError(text)

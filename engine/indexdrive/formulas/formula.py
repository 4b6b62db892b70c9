"""A formula is written once, as a plain function. Its working comes from calling it on symbols.

The working is kept from the first call, so a formula may branch only to refuse its input.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

Function = TypeVar("Function", bound=Callable[..., float])


@dataclass(frozen=True)
class Declaration:
    symbol: str
    source: str
    arguments: tuple[tuple[str, str], ...]  # each parameter, with its usual symbol


_DECLARED: dict[object, Declaration] = {}


def formula(symbol: str, inputs: str, source: str) -> Callable[[Function], Function]:
    """Names a function's result and arguments as the catalog does. It stays a plain function."""

    def declare(function: Function) -> Function:
        parameters = function.__code__.co_varnames[: function.__code__.co_argcount]
        arguments = tuple(zip(parameters, inputs.split(), strict=False))
        _DECLARED[function] = Declaration(symbol, source, arguments)
        return function

    return declare


def declaration(function: object) -> Declaration | None:
    return _DECLARED.get(function)


def source_of(function: object) -> str:
    """Returns where a catalog prints the formula. Empty for a function that is not declared."""
    declared = declaration(function)
    return declared.source if declared else ""

"""Objects whose figures are calculated when they are first asked for, and only once."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, TypeVar, cast

from indexdrive.core.quantity import Quantity, Section, Symbol, same, unknown
from indexdrive.core.text import Text

Kept = TypeVar("Kept")

# Of every figure that a result can have, less those that are numbered, such as J_part1.
SYMBOL_CODES: set[str] = set()


class Figures:
    """The base of parts and events. Its `@figure` methods are the steps of the working."""

    section: Section

    def named(self, symbol: Symbol, quantity: Quantity) -> Quantity:
        """Returns `quantity` as a step of this section's working."""
        if quantity.symbol is not None:
            quantity = same(quantity)
        quantity.symbol, quantity.section = symbol, self.section
        return quantity

    def unknown(self, like: Quantity, *keys: str) -> Quantity:
        """Returns an unknown quantity with the symbol of another class's `@figure`."""
        assert like.symbol is not None
        return self.named(like.symbol, unknown(*keys))


def symbol(code: str, unit: str, name: Text, source: str = "") -> Symbol:
    """Declares a symbol for `Figures.named`. Without a `source`, its formula's is cited."""
    SYMBOL_CODES.add(code)
    return Symbol(code, unit, name, source)


def figure(
    code: str, unit: str, name: Text, source: str = ""
) -> Callable[[Callable[[Any], Quantity]], Quantity]:
    """Makes a method an attribute, and names the symbol under which the result shows it."""
    declared = symbol(code, unit, name, source)
    return lambda method: cast(Quantity, _Lazy(method, declared))


def once(method: Callable[[Any], Kept]) -> Kept:
    """As `functools.cached_property`, whose lock would slow a design by a tenth."""
    return cast(Kept, _Lazy(method, None))


def not_in_job(table: str) -> Quantity:
    """Returns an attribute that is unknown until the job has this table."""
    return cast(Quantity, property(lambda _: unknown(f"[{table}]")))


def symbols_of(*classes: type[Figures]) -> dict[str, Symbol]:
    """Returns the symbols of their `@figure` methods, by code."""
    members = (
        member for cls in classes for base in cls.__mro__[::-1] for member in vars(base).values()
    )
    return {m.symbol.code: m.symbol for m in members if isinstance(m, _Lazy) and m.symbol}


class _Lazy:
    def __init__(self, method: Callable[[Any], Any], declared: Symbol | None) -> None:
        self.method, self.symbol, self.name = method, declared, method.__name__
        self.__doc__ = method.__doc__

    def __get__(self, owner: Any, _: type | None = None) -> Any:
        if owner is None:
            return self
        value = self.method(owner)
        if self.symbol is not None:
            # As `Figures.named`. A sizing makes hundreds of figures, so the call is spared.
            if value.symbol is not None:
                value = same(value)
            value.symbol, value.section = self.symbol, owner.section
        # The instance's own attribute hides this descriptor from now on.
        setattr(owner, self.name, value)
        return value

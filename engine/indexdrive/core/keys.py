"""The vocabulary in which jobs and catalogs declare their keys."""

from __future__ import annotations

import dataclasses
from dataclasses import dataclass
from functools import cache
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, TypeVar, Union, get_args, get_origin, get_type_hints

from indexdrive.core.text import Text

Table = TypeVar("Table")

# No real quantity lies outside these, and within them no formula overflows.
LARGEST = 1e12
SMALLEST = 1e-12


@dataclass(frozen=True)
class Range:
    low: float = -LARGEST
    high: float = LARGEST
    above: bool = False  # `low` itself is not allowed

    def holds(self, number: float) -> bool:
        return self.low + (SMALLEST if self.above else 0) <= number <= self.high


Number = Annotated[float, Range()]
Positive = Annotated[float, Range(0, above=True)]
NonNegative = Annotated[float, Range(0)]
Percent = Annotated[float, Range(0, 100, above=True)]
# Above 1, so that 0.9 written for 90% is refused.
Efficiency = Annotated[float, Range(1, 100, above=True)]
Factor = Annotated[float, Range(1, 100)]
Count = Annotated[int, Range(1, 1_000_000)]


def required(description: str) -> Any:
    return dataclasses.field(metadata={"description": description})


def optional(description: str, default: object = None) -> Any:
    return dataclasses.field(default=default, metadata={"description": description})


def from_maker(description: str) -> Any:
    """An optional figure that the part's maker knows, and the designer does not."""
    return dataclasses.field(default=None, metadata={"description": description, "maker": True})


def existing_key() -> Any:
    """The key `existing`, which every part's table has."""
    return optional("It is on the machine already: checked, but not ordered.", False)


def changed(table: Table, **values: object) -> Table:
    """As `dataclasses.replace`, which would take a third of a design's time."""
    copy = object.__new__(type(table))
    vars(copy).update(vars(table), **values)
    return copy


@dataclass(frozen=True)
class Key:
    """One key of a table. `kind` is float, int, bool, str or another table's dataclass."""

    name: str
    kind: type
    required: bool
    many: bool
    range: Range
    choices: tuple[str, ...]
    description: str
    is_from_maker: bool = False

    def expected(self) -> Text:
        """What one value of this key may be, to complete “must be …”."""
        if self.choices:
            return Text("one of {choices}", choices=self.choices)
        if self.kind is bool:
            return Text("true or false")
        if self.kind is str:
            return Text("text")
        if self.kind not in (int, float):
            return Text("a table of keys")
        low, high = self.range.low, self.range.high
        if self.kind is int:
            return Text("a whole number from {low} to {high}", low=low, high=high)
        if high < LARGEST and self.range.above:
            return Text("a number above {low} and at most {high}", low=low, high=high)
        if high < LARGEST:
            return Text("a number from {low} to {high}", low=low, high=high)
        if self.range.above:
            return Text("a number above {low}", low=low)
        return Text("a number, {low} or more", low=low) if low > -LARGEST else Text("a number")


def keys_of(table: type) -> dict[str, Key]:
    return _keys_of(table)


def required_keys(table: type) -> list[Key]:
    return _required_keys(table)


@cache
def _required_keys(table: type) -> list[Key]:
    return [key for key in keys_of(table).values() if key.required]


@cache
def _keys_of(table: type) -> dict[str, Key]:
    hints = get_type_hints(table, include_extras=True)
    return {field.name: _key(field, hints[field.name]) for field in dataclasses.fields(table)}


def _key(field: dataclasses.Field[Any], hint: Any) -> Key:
    if get_origin(hint) in (Union, UnionType):
        (hint,) = (each for each in get_args(hint) if each is not NoneType)
    many = get_origin(hint) is tuple
    if many:
        hint = get_args(hint)[0]
    allowed = Range()
    choices: tuple[str, ...] = ()
    if get_origin(hint) is Annotated:
        hint, allowed = get_args(hint)
    elif get_origin(hint) is Literal:
        hint, choices = str, get_args(hint)
    is_required = field.default is dataclasses.MISSING
    description = field.metadata.get("description", "")
    is_from_maker = field.metadata.get("maker", False)
    return Key(field.name, hint, is_required, many, allowed, choices, description, is_from_maker)

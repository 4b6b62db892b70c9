"""Numbers that carry their own working, and whether they are estimated or missing."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Iterable, Sequence
from typing import Any

from indexdrive.core.glossary import sources
from indexdrive.core.text import Text

TORQUE, INERTIA = "N·m", "kg·m²"
_GIVEN, _DEFAULT = Text("given"), Text("default")


class Symbol:
    """How a result shows a figure: its code in `Result.values`, its unit, name and source."""

    __slots__ = ("code", "name", "source", "unit")

    def __init__(self, code: str, unit: str, name: Text, source: str = "") -> None:
        self.code, self.unit, self.name, self.source = code, unit, name, source


class Section:
    """A heading of the working. `part` is the table in the job that the figures belong to.

    A `prefix` tells apart two parts that share their symbols, such as a clutch and a brake.
    """

    __slots__ = ("part", "prefix", "title")

    def __init__(self, part: str, title: Text, prefix: str = "") -> None:
        self.part, self.title, self.prefix = part, title, prefix


class Quantity:
    """A number, with the function and the operands that gave it.

    An *unknown* quantity has no value, and all that is calculated from it is unknown too.
    A *placeholder* has a value that is used until the job gives the figure. A check that rests
    on a placeholder can fail, but cannot pass. In both, `missing` names the job keys to give.

    >>> torque = given("load.work_torque_nm", 40) + given_or_placeholder("indexer.tx", None)
    >>> torque.value, torque.missing
    (40.0, ('indexer.tx',))
    """

    symbol: Symbol | None = None
    section: Section | None = None
    label = ""  # its name in a formula, if it has no symbol
    source = ""
    note: Text | None = None
    question: Text | None = None  # how to ask for the figure, if it is a placeholder
    warnings: Sequence[Text] = ()  # for whoever relies on it
    default: tuple[str, object] | None = None  # the job key that was left out, and its default

    def __init__(
        self,
        value: float,
        missing: tuple[str, ...] = (),
        estimated: bool = False,
        function: Callable[..., float] | None = None,
        operands: tuple[Any, ...] = (),
    ) -> None:
        self.value = value
        self.missing = missing
        self.estimated = estimated
        self.function = function
        self.operands = operands

    def __repr__(self) -> str:
        return f"Quantity({self.key or self.label}={self.value})"

    @property
    def is_known(self) -> bool:
        return self.value == self.value  # An unknown value is NaN.

    @property
    def is_firm(self) -> bool:
        """Whether it is known, and rests on no placeholder."""
        return self.is_known and not self.missing

    @property
    def or_zero(self) -> float:
        return self.value if self.is_known else 0.0

    @property
    def key(self) -> str:
        """Its key in `Result.values`. Empty if it has no symbol."""
        return self.section.prefix + self.symbol.code if self.section and self.symbol else ""

    def inputs(self) -> Iterable[Quantity]:
        for operand in self.operands:
            if isinstance(operand, Quantity):
                yield operand
            elif isinstance(operand, tuple):
                yield from operand

    def copy(self, **changes: object) -> Quantity:
        copied = Quantity.__new__(Quantity)
        copied.__dict__ = self.__dict__ | changes
        return copied

    def needing(self, *keys: str) -> Quantity:
        """Returns the same figure as a placeholder, until the job gives `keys`."""
        return self.copy(missing=_merged(self.missing, keys)) if keys else self

    def cited(self, source: str, note: Text | None = None) -> Quantity:
        return self.copy(source=source, note=note)

    def as_estimate(self, note: Text | None = None) -> Quantity:
        return self.copy(estimated=True, note=note)

    def warning(self, *warnings: Text) -> Quantity:
        return self.copy(warnings=(*self.warnings, *warnings))

    def or_placeholder(self, value: float = 0.0) -> Quantity:
        """Returns it if it is known, or else `value` as a placeholder under the same symbol."""
        if self.is_known:
            return self
        default = (self.missing[0], value) if self.missing else None
        return self.copy(value=value, source=sources.DEFAULT, note=_DEFAULT, default=default)

    def _combined(self, function: Callable[[float, float], float], other: Any) -> Quantity:
        if not isinstance(other, Quantity):
            value = function(self.value, other)
            return Quantity(value, self.missing, self.estimated, function, (self, other))
        missing = _merged(self.missing, other.missing) if other.missing else self.missing
        value = function(self.value, other.value) if self.value == self.value else math.nan
        return Quantity(value, missing, self.estimated or other.estimated, function, (self, other))

    def __add__(self, other: Quantity | float) -> Quantity:
        return self._combined(operator.add, other)

    def __sub__(self, other: Quantity | float) -> Quantity:
        return self._combined(operator.sub, other)

    def __mul__(self, other: Quantity | float) -> Quantity:
        return self._combined(operator.mul, other)

    def __truediv__(self, other: Quantity | float) -> Quantity:
        return self._combined(operator.truediv, other)

    def __pow__(self, other: float) -> Quantity:
        return self._combined(operator.pow, other)

    def __radd__(self, other: float) -> Quantity:
        return Quantity(other) + self

    def __rsub__(self, other: float) -> Quantity:
        return Quantity(other) - self

    def __rmul__(self, other: float) -> Quantity:
        return Quantity(other) * self

    def __rtruediv__(self, other: float) -> Quantity:
        return Quantity(other) / self

    def __neg__(self) -> Quantity:
        return apply(operator.neg, self)


def apply(function: Callable[..., float], *operands: Any) -> Quantity:
    """Returns a formula's result, or an unknown quantity if an operand is unknown.

    An operand is a quantity, a tuple of quantities, or a constant of the formula.
    """
    missing: tuple[str, ...] = ()
    numbers: list[Any] = []
    estimated, is_known = False, True
    for operand in operands:
        if isinstance(operand, Quantity):
            numbers.append(operand.value)
        elif isinstance(operand, tuple):
            numbers.append([term.value for term in operand])
            operand = total(operand)
        else:
            numbers.append(operand)
            continue
        is_known = is_known and operand.value == operand.value
        estimated = estimated or operand.estimated
        if operand.missing:
            missing = _merged(missing, operand.missing)
    value = function(*numbers) if is_known else math.nan
    return Quantity(value, missing, estimated, function, operands)


def total(terms: Iterable[Quantity]) -> Quantity:
    first, *others = [*terms] or [Quantity(0.0)]
    for term in others:
        first += term
    return first


def larger(*quantities: Quantity | float) -> Quantity:
    return apply(max if len(quantities) > 1 else operator.pos, *quantities)


def smaller(*quantities: Quantity | float) -> Quantity:
    return apply(min if len(quantities) > 1 else operator.pos, *quantities)


def sqrt(quantity: Quantity) -> Quantity:
    return apply(math.sqrt, quantity)


def same(quantity: Quantity) -> Quantity:
    """Returns an equal quantity that can have a symbol of its own."""
    missing, estimated = quantity.missing, quantity.estimated
    return Quantity(quantity.value, missing, estimated, operator.pos, (quantity,))


def unknown(*keys: str) -> Quantity:
    """Unknown until the job gives `keys`. Without keys, the catalog has no such figure."""
    return Quantity(math.nan, keys)


def constant(label: str, value: float) -> Quantity:
    """Returns a figure that formulas show by name, but that is no value of the result."""
    quantity = Quantity(value)
    quantity.label = label
    return quantity


def looked_up(
    value: float,
    source: str,
    note: Text | None = None,
    *,
    estimated: bool = False,
    rests_on: Iterable[Quantity] = (),
) -> Quantity:
    """Returns a figure that no formula gives. It is no surer than the figures it `rests_on`."""
    quantity = Quantity(value, (), estimated, None, tuple(rests_on))
    quantity.source, quantity.note = source, note
    for other in quantity.operands:
        quantity.missing = _merged(quantity.missing, other.missing)
        quantity.estimated = quantity.estimated or other.estimated
        if not other.is_known:
            quantity.value = math.nan
    return quantity


def given(key: str, value: float | None) -> Quantity:
    """Returns the job's figure, or an unknown quantity."""
    if value is None:
        return Quantity(math.nan, (key,))
    quantity = Quantity(value)
    quantity.source, quantity.note = sources.from_job(key), _GIVEN
    return quantity


def given_or(key: str, value: float | None, default: float) -> Quantity:
    if value is not None:
        return given(key, value)
    quantity = looked_up(default, sources.DEFAULT, _DEFAULT)
    quantity.default = key, default
    return quantity


def given_or_placeholder(key: str, value: float | None, placeholder: float = 0.0) -> Quantity:
    return given(key, value).or_placeholder(placeholder)


def _merged(keys: tuple[str, ...], more: tuple[str, ...]) -> tuple[str, ...]:
    if not keys or keys == more:
        return more
    return keys + tuple([key for key in more if key not in keys])

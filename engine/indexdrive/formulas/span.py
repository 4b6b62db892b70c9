"""A number that is known only to lie in a range, with the arithmetic of such ranges."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Span:
    """
    >>> (Span(1, 2) * 3 - Span(0, 1)) / 2
    Span(low=1.0, high=3.0)
    """

    low: float = -math.inf
    high: float = math.inf

    @staticmethod
    def of(number: Span | float) -> Span:
        return number if isinstance(number, Span) else Span(number, number)

    @staticmethod
    def after(function: str, numbers: Sequence[Span | float]) -> Span:
        """Returns the range of one of the functions in `algebra.py`."""
        spans = [Span.of(each) for each in numbers]
        if function in ("max", "min"):
            pick = max if function == "max" else min
            return Span(pick(each.low for each in spans), pick(each.high for each in spans))
        return Span(0) if function == "√" else Span()

    def decides(self, compare: Callable[[float, float], bool], other: Span | float) -> bool | None:
        """Returns None if the comparison holds for some numbers in the ranges, but not for all."""
        if other == math.inf:  # Every number in a cell is finite.
            return compare(0, math.inf)
        other = Span.of(other)
        extremes = {compare(self.low, other.high), compare(self.high, other.low)}
        return extremes.pop() if len(extremes) == 1 else None

    def __add__(self, other: Span | float) -> Span:
        other = Span.of(other)
        return Span(self.low + other.low, self.high + other.high)

    __radd__ = __add__

    def __neg__(self) -> Span:
        return Span(-self.high, -self.low)

    def __sub__(self, other: Span | float) -> Span:
        return self + -other

    def __abs__(self) -> Span:
        return Span(max(0, self.low, -self.high), max(self.high, -self.low))

    def __mul__(self, other: Span | float) -> Span:
        other = Span.of(other)
        ends = self.low, self.high
        return _around(a * b if a and b else 0 for a in ends for b in (other.low, other.high))

    __rmul__ = __mul__

    def __truediv__(self, other: Span | float) -> Span:
        other = Span.of(other)
        if not other.low > 0:
            return Span()
        ends = self.low, self.high
        return _around(a / b if b < math.inf else 0 for a in ends for b in (other.low, other.high))

    def __rtruediv__(self, other: float) -> Span:
        return Span.of(other) / self

    def __pow__(self, other: Span | float) -> Span:
        if other == 2:
            return abs(self) * abs(self)
        return Span(0) if self.low >= 0 else Span()


def _around(numbers: Iterable[float]) -> Span:
    ends = list(numbers)
    return Span(min(ends), max(ends))

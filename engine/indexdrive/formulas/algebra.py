"""Numbers that remember how they were calculated, so that a formula writes its own working."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Mapping
from contextvars import ContextVar
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from indexdrive.formulas.span import Span

_SUM, _PRODUCT, _POWER, _ATOM = range(4)
EACH = "[each]"
_COMPARISONS = {"<": operator.lt, "≤": operator.le, ">": operator.gt, "≥": operator.ge}


@dataclass
class Trace:
    """What a formula does while `trace.py` follows it."""

    answers: Mapping[str, bool]  # to the comparisons that the values do not decide
    undecided: str = ""  # the first comparison that had no answer
    steps: dict[str, Term] = field(default_factory=dict)
    figures: dict[str, float] = field(default_factory=dict)


TRACE: ContextVar[Trace | None] = ContextVar("trace", default=None)


class Term:
    """A value with its text, such as “{Tc} × {f}”.

    It is no float, so `math.cos` refuses it rather than losing the text. It compares by value,
    so that a formula's guards work. A constant 0 or 1 that changes nothing is left out.

    >>> (2 * math.pi * (Term(3, "{a}") - 1) ** 2 / (Term(4, "{b}") * 9.55)).text
    '2 × π × ({a} − 1)²/({b} × 9.55)'
    """

    __slots__ = ("binding", "text", "value")

    def __init__(self, value: Any, text: str, binding: int = _ATOM) -> None:
        self.value, self.text, self.binding = value, text, binding

    def within(self, binding: int) -> str:
        return self.text if self.binding >= binding else f"({self.text})"

    def __add__(self, other: Any) -> Term:
        if other == 0:
            return self
        other = term(other)
        if other.text.startswith("−"):
            return Term(self.value + other.value, f"{self.text} − {other.text[1:]}", _SUM)
        return Term(self.value + other.value, f"{self.text} + {other.text}", _SUM)

    def __radd__(self, other: float) -> Term:
        if other:
            return term(other) + self
        # `sum` starts from 0. One term with EACH in it stands for all the items of a list.
        return Term(self.value, f"Σ({self.text.replace(EACH, '')})") if EACH in self.text else self

    def __sub__(self, other: Any) -> Term:
        return self.__add__(-other)

    def __rsub__(self, other: float) -> Term:
        return term(other) - self

    def __pos__(self) -> Term:
        return self

    def __neg__(self) -> Term:
        return Term(-self.value, f"−{self.within(_PRODUCT)}", _SUM)

    def __abs__(self) -> Term:
        return Term(abs(self.value), f"abs({self.text})")

    def __mul__(self, other: Any) -> Any:
        if other in (0, 1):
            return self if other else 0
        other = term(other)
        text = f"{self.within(_PRODUCT)} × {other.within(_PRODUCT)}"
        return Term(self.value * other.value, text, _PRODUCT)

    def __rmul__(self, other: float) -> Any:
        return self * other if other in (0, 1) else term(other) * self

    def __truediv__(self, other: Any) -> Term:
        if other == 1:
            return self
        other = term(other)
        text = f"{self.within(_PRODUCT)}/{other.within(_POWER)}"
        return Term(self.value / other.value, text, _PRODUCT)

    def __rtruediv__(self, other: float) -> Term:
        return term(other) / self

    def __pow__(self, other: Any) -> Term:
        other = term(other)
        power = "²" if other.text == "2" else f"^{other.within(_ATOM)}"
        return Term(self.value**other.value, self.within(_ATOM) + power, _POWER)

    def __lt__(self, other: Any) -> bool:
        return self._is("<", term(other))

    def __le__(self, other: Any) -> bool:
        return self._is("≤", term(other))

    def __gt__(self, other: Any) -> bool:
        return self._is(">", term(other))

    def __ge__(self, other: Any) -> bool:
        return self._is("≥", term(other))

    def _is(self, sign: str, other: Term) -> bool:
        compare = _COMPARISONS[sign]
        if Span not in (type(self.value), type(other.value)):
            return bool(compare(self.value, other.value))
        if (known := Span.of(self.value).decides(compare, other.value)) is not None:
            return known
        record, condition = TRACE.get(), f"{self.text} {sign} {other.text}"
        assert record is not None, "a symbol has no value outside a trace"
        if condition not in record.answers:
            record.undecided = record.undecided or condition
        return record.answers.get(condition, True)


def term(number: Term | float) -> Term:
    """A constant as it was written: Python has already multiplied out 2·π and 10/3."""
    if isinstance(number, Term):
        return number
    if number < 0:
        return -term(-number)
    if float(f"{number:.9g}") == number:
        return Term(number, f"{number:.9g}")
    for unit, name in ((1.0, ""), (math.pi, "π")):
        ratio = Fraction(number / unit).limit_denominator(2000)
        if math.isclose(ratio * unit, number, rel_tol=1e-14):
            factors = [str(ratio.numerator)] * (ratio.numerator != 1 or not name) + [name]
            text = " × ".join(filter(None, factors)) + f"/{ratio.denominator}"
            text = text.removesuffix("/1")
            return Term(number, text, _ATOM if text == name else _PRODUCT)
    return Term(number, repr(number))


def step(name: str, value: Any) -> Any:
    """Returns the value. In a trace, the rest of the formula calls it by this name."""
    if (record := TRACE.get()) is None or not isinstance(value, Term):
        return value
    record.steps[name] = value
    return Term(value.value, f"{{{name}}}")


def figure(name: str, value: float) -> Any:
    """Returns a positive figure from a table. In a trace, it is a symbol."""
    if (record := TRACE.get()) is None:
        return value
    record.figures[name] = value
    return Term(value, f"{{{name}}}")


def _traced(name: str, function: Callable[..., float], suffix: str = "") -> Callable[..., float]:
    def call(*numbers: Any) -> Any:
        if Term not in map(type, numbers):
            return function(*numbers)
        if len(numbers) == 1 and name in ("max", "min"):
            return numbers[0]
        terms = [term(each) for each in numbers]
        inner = ", ".join(each.within(_ATOM if suffix else _SUM) + suffix for each in terms)
        values = [each.value for each in terms]
        value = Span.after(name, values) if Span in map(type, values) else function(*values)
        return Term(value, f"{name}({inner})")

    return call


# A formula uses these in place of those of `math`, and of `max` and `min`. Angles are in degrees.
sqrt = _traced("√", math.sqrt)
larger = _traced("max", lambda *numbers: max(numbers))
smaller = _traced("min", lambda *numbers: min(numbers))
cos = _traced("cos", lambda angle: math.cos(math.radians(angle)), "°")
sin = _traced("sin", lambda angle: math.sin(math.radians(angle)), "°")
tan = _traced("tan", lambda angle: math.tan(math.radians(angle)), "°")

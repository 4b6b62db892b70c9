"""Follows a formula through all its branches, to write it as a spreadsheet formula.

The formula is called on symbols whose values are only known to lie in a range. A comparison that
the ranges do not decide is tried both ways.
"""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple

from indexdrive.core.errors import InputError
from indexdrive.formulas.algebra import TRACE, Term, Trace, term
from indexdrive.formulas.span import Span

_SIGNS = str.maketrans(
    {"×": "*", "−": "-", "²": "^2", "√": "SQRT", "π": "PI()", "Σ": "SUMPRODUCT", " ": None}
    | {"≤": "<=", "≥": ">="}
)


class Branch(NamedTuple):
    condition: str
    if_true: Outcome
    if_false: Outcome


Outcome = Branch | str | None  # None where the formula refuses its input


class Traced(NamedTuple):
    outcome: Outcome
    steps: Mapping[str, str]  # the formula of each named step, in order
    figures: Sequence[str]  # the symbols of the catalog figures that it needs


def symbol(name: str, low: float = 0, high: float = math.inf) -> Term:
    """Returns an input whose value is known only to lie from `low` to `high`."""
    return Term(Span(low, high), f"{{{name}}}")


def trace(formula: Callable[[], Any]) -> Traced:
    """Calls `formula`, which calculates with symbols, once for each of its branches.

    >>> from indexdrive.formulas.timing import index_angle
    >>> trace(lambda: index_angle(symbol("ti", 1), symbol("cycle", 1))).outcome
    Branch(condition='{ti} > {cycle}', if_true=None, if_false='360 × {ti}/{cycle}')
    """
    steps: dict[str, str] = {}
    figures: dict[str, float] = {}

    def follow(answers: dict[str, bool]) -> Outcome:
        with recording(answers) as record:
            try:
                outcome: Outcome = term(formula()).text
            except InputError:
                outcome = None
        if asked := record.undecided:
            either = (follow(answers | {asked: answer}) for answer in (True, False))
            return Branch(asked, *either)
        for name, step in record.steps.items():
            assert steps.setdefault(name, step.text) == step.text, f"{name} differs by branch"
        figures.update(record.figures)
        return outcome

    return Traced(follow({}), steps, list(figures))


@contextmanager
def recording(answers: Mapping[str, bool] | None = None) -> Iterator[Trace]:
    """Gathers the named steps and figures of the formulas that are called meanwhile."""
    record = Trace(answers or {})
    token = TRACE.set(record)
    try:
        yield record
    finally:
        TRACE.reset(token)


def in_words(outcome: Outcome) -> str:
    """Returns the formula for input that it accepts.

    >>> in_words(Branch("{a} > 0", Branch("{b} > 1", "{a}", "{b}"), None))
    '{a} if {b} > 1; otherwise {b}'
    """
    if not isinstance(outcome, Branch):
        return outcome or ""
    if_true, if_false = in_words(outcome.if_true), in_words(outcome.if_false)
    if if_true and if_false:
        return f"{if_true} if {outcome.condition}; otherwise {if_false}"
    return if_true or if_false


def in_spreadsheet(outcome: Outcome, refusal: str = "#NUM!") -> str:
    """Returns the formula in a spreadsheet's syntax, with no =. Its inputs stay in braces.

    >>> in_spreadsheet(Branch("{a} ≥ 0", "−{a}² × cos({b}°)", None))
    'IF({a}>=0,-1*{a}^2*COS(RADIANS({b})),#NUM!)'
    """
    if isinstance(outcome, Branch):
        return f"IF({','.join(in_spreadsheet(each, refusal) for each in outcome)})"
    if outcome is None:
        return refusal
    text = re.sub(r"(\{\w+\})°", r"RADIANS(\1)", outcome).translate(_SIGNS)
    # A spreadsheet reads -a^2 as (-a)^2.
    text = re.sub(r"(^|[(,<>=])-(?=(?:\{\w+\}|[\d.]+)\^|\(.*\^)", r"\1-1*", text)
    return re.sub(r"\b[a-z]+\(", lambda function: function[0].upper(), text)

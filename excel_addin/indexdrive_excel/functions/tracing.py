"""A function's formula as text, found by calling the function on symbols."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from indexdrive.formulas.algebra import EACH, Term
from indexdrive.formulas.trace import Traced, in_words, recording, symbol, trace
from indexdrive.surface.jobs import SMALLEST, Value
from indexdrive_excel.functions.spec import Answer, Argument, Formula


def traced(function: Formula) -> Traced:
    """Returns all its branches, in the names of its arguments."""
    return trace(lambda: _value(function, list(map(_symbol, function.arguments))))


def formula_text(function: Formula) -> str:
    """Returns the formula for people to read.

    >>> from indexdrive_excel.functions.table import FUNCTIONS
    >>> formula_text(FUNCTIONS["MEAN_RPM"])
    'Σ(times × abs(rpms))/Σ(times)'
    """
    found = traced(function)
    steps = (f"{name} = {text}" for name, text in found.steps.items())
    return ", where ".join([in_words(found.outcome), *steps]).replace("{", "").replace("}", "")


def working(function: Formula, values: Sequence[object], lang: str) -> list[str]:
    """Returns the formula for these values in symbols, and then in numbers."""
    if any(each.kind is list for each in function.arguments):
        return [formula_text(function)]
    pairs = list(zip(function.arguments, values, strict=True))
    inputs = {each.name: value for each, value in pairs if isinstance(value, int | float)}
    terms = [Term(v, f"{{{each.name}}}") if each.name in inputs else v for each, v in pairs]
    with recording() as record:
        text = _value(function, terms).text
    inputs |= record.figures | {name: step.value for name, step in record.steps.items()}
    return Value(0, "", function.help, "", text, inputs).working(lang).split(" = ")


def _value(function: Formula, values: Sequence[object]) -> Any:
    result = function.run(*values)
    return result.value if isinstance(result, Answer) else result


def _symbol(argument: Argument) -> object:
    if argument.kind is str:  # It only picks figures, which are symbols for any choice.
        return argument.choices[0]
    allowed = argument.range
    term = symbol(argument.name, allowed.low + SMALLEST * allowed.above, allowed.high)
    return Term(term.value, term.text + EACH) if argument.kind is list else term

"""Writes out the working: every figure behind some quantities, each with its formula."""

from __future__ import annotations

import math
from collections.abc import Callable, Container, Iterable, Iterator, Mapping
from typing import Any

from indexdrive.core.glossary.sources import WHOLE_TRAIN, as_chosen
from indexdrive.core.glossary.words import CHOSEN
from indexdrive.core.quantity import Quantity
from indexdrive.core.value import Value
from indexdrive.formulas import algebra
from indexdrive.formulas.algebra import Term
from indexdrive.formulas.formula import source_of

_ON_TERMS: dict[object, Callable[..., Any]] = {
    max: algebra.larger,
    min: algebra.smaller,
    math.sqrt: algebra.sqrt,
}
# A formula's text depends only on how its operands are written, so each is traced once.
_WRITTEN: dict[tuple[object, ...], Any] = {}


def steps_behind(quantities: Iterable[Quantity]) -> list[Quantity]:
    """Returns the quantities and all that they rest on, each after its own inputs."""
    steps: dict[Quantity, None] = {}

    def visit(operands: Iterable[object]) -> None:
        for operand in operands:
            if isinstance(operand, Quantity):
                if operand not in steps:
                    if operand.operands:
                        visit(operand.operands)
                    steps[operand] = None
            elif isinstance(operand, tuple):
                visit(operand)

    visit(quantities)
    return list(steps)


def by_symbol(steps: Iterable[Quantity]) -> dict[str, Quantity]:
    """Returns the steps that have a symbol. A later step of the same symbol restates it."""
    named: dict[str, Quantity] = {}
    for step in steps:
        if step.symbol is not None and ((key := step.key) not in named or step.is_known):
            named[key] = step
    return named


class Values(Mapping[str, Value]):
    """The known steps as a result shows them. Each is written out when it is first asked for.

    `chosen` are the job keys that selection filled in. Their figures are not shown as given.
    """

    def __init__(self, steps: Mapping[str, Quantity], chosen: Container[str] = ()) -> None:
        self._chosen = chosen
        self._steps = {key: step for key, step in steps.items() if not math.isnan(step.value)}
        self._written: dict[str, Value] = {}

    def __getitem__(self, key: str) -> Value:
        if key not in self._written:
            value = value_of(self._steps[key])
            if value.job_key and value.job_key in self._chosen:
                value = value._replace(source=as_chosen(value.job_key), note=CHOSEN)
            self._written[key] = value
        return self._written[key]

    def __contains__(self, key: object) -> bool:
        return key in self._steps

    def __iter__(self) -> Iterator[str]:
        return iter(self._steps)

    def __len__(self) -> int:
        return len(self._steps)

    def __repr__(self) -> str:
        return repr(dict(self))


def value_of(quantity: Quantity) -> Value:
    """Returns a known quantity that has a symbol, as a result shows it."""
    symbol, section = quantity.symbol, quantity.section
    assert symbol is not None and section is not None
    inputs: dict[str, float] = {}
    constants: set[str] = set()
    formula = ""
    if quantity.function is not None:
        formula = algebra.term(_expression(quantity, inputs, constants)).text
    return Value(
        quantity.value,
        symbol.unit,
        symbol.name,
        quantity.source or symbol.source or source_of(quantity.function) or WHOLE_TRAIN,
        formula,
        inputs,
        quantity.note,
        quantity.estimated,
        quantity.missing,
        constants,
        section.part,
        section.title,
    )


def recalculated(quantity: Quantity, changes: Mapping[Quantity, float]) -> float:
    """Returns the value that it would have if some of its placeholders had other values."""
    if quantity in changes:
        return changes[quantity]
    if quantity.function is None or not quantity.missing:
        return quantity.value

    def number(operand: Any) -> Any:
        if isinstance(operand, tuple):
            return [number(term) for term in operand]
        return recalculated(operand, changes) if isinstance(operand, Quantity) else operand

    return quantity.function(*map(number, quantity.operands))


def _expression(quantity: Quantity, inputs: dict[str, float], constants: set[str]) -> Any:
    """Returns its formula as a `Term`, and notes the figures that the formula names."""
    function = quantity.function
    assert function is not None
    terms = [_term(operand, inputs, constants) for operand in quantity.operands]
    key = (function, *map(_spelling, terms))
    if key not in _WRITTEN:
        on_terms: Callable[..., Any] = _ON_TERMS.get(function) or function
        _WRITTEN[key] = on_terms(*terms)
    written = _WRITTEN[key]
    if isinstance(written, Term):
        # An enclosing formula may test the value, which is not that of the first tracing.
        return Term(quantity.value, written.text, written.binding)
    return written


def _term(operand: Any, inputs: dict[str, float], constants: set[str]) -> Any:
    if isinstance(operand, tuple):
        return [_term(term, inputs, constants) for term in operand]
    if not isinstance(operand, Quantity):
        return operand
    if name := operand.symbol.code if operand.symbol else operand.label:
        inputs[name] = operand.value
        if operand.symbol is None:
            constants.add(name)
        return Term(operand.value, f"{{{name}}}")
    return _expression(operand, inputs, constants) if operand.function else operand.value


def _spelling(term: Any) -> object:
    if isinstance(term, list):
        return tuple(map(_spelling, term))
    return term.text if isinstance(term, Term) else term

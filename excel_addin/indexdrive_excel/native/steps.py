"""The pieces of which both workbooks' formulas are made.

In a formula, {name} is an input or an earlier step, and [table.column] is a catalog's column.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from indexdrive.formulas.algebra import Term
from indexdrive.formulas.span import Span
from indexdrive.formulas.trace import in_spreadsheet, in_words, trace
from indexdrive.surface.jobs import SMALLEST
from indexdrive.surface.messages import Text
from indexdrive_excel.functions.table import FUNCTIONS

VALUE, NUM, NA = "#VALUE!", "#NUM!", "#N/A"
COLUMN = re.compile(r"\[(\w+)\.(\w+)\]")

_NAME = re.compile(r"\{(\w+)\}")
# Figures that are equal on paper must compare as equal, as they do in the engine.
_BELOW, _ABOVE = "(1-1E-12)", "(1+1E-12)"


class Step(NamedTuple):
    name: str
    formula: str
    label: Text | str = ""
    unit: str = ""
    shown: str = ""  # the formula for people to read


def calculated(
    name: str, formula: Callable[..., Any], inputs: str, label: Text | str = "", unit: str = ""
) -> Step:
    """Returns a step that applies one of the engine's formulas to the named inputs.

    The inputs have been checked, so the formula's own guards are left out.

    >>> from indexdrive.formulas.worm import equivalent_torque
    >>> step = calculated("Tce", equivalent_torque, "Tc f")
    >>> step.formula, step.shown
    ('{Tc}*{f}', 'Tc × f')
    """
    # Any positive range serves, since no formula that is used here branches.
    symbols = [Term(Span(SMALLEST, 1), f"{{{each}}}") for each in inputs.split()]
    text = in_words(trace(lambda: formula(*symbols)).outcome)
    return Step(name, in_spreadsheet(text), label, unit, _NAME.sub(r"\1", text))


def resolved(formula: str, places: Mapping[str, str]) -> str:
    """Returns the formula with each name replaced by its cell or variable."""
    named = _NAME.sub(lambda found: places[found[1]], formula)
    return COLUMN.sub(lambda found: column_name(found[1], found[2]), named)


def column_name(table: str, column: str) -> str:
    return f"catalog_{table}_{column}"


def first_row(*conditions: str, otherwise: str = NA) -> str:
    """Returns a formula for the number of a table's first row that meets every condition."""
    product = "*".join(f"({each})" for each in conditions) + "*1" * (len(conditions) == 1)
    # SUMPRODUCT spares an array formula, whose first change Calc does not pass on to stored values.
    found = f"SUMPRODUCT(MATCH(1,{product},0))"
    return found if otherwise == NA else f"_xlfn.IFNA({found},{otherwise})"


def either(*conditions: str) -> str:
    """As OR, but row by row."""
    return "+".join(f"({each})" for each in conditions) + ">0"


def at_most(figure: str, limit: str) -> str:
    return f"{figure}<={limit}*{_ABOVE}"


def below(figure: str, limit: str) -> str:
    return f"{figure}<{limit}*{_BELOW}"


def by_choice(choice: str, formulas: Mapping[str, str]) -> str:
    """`choice` is known to be one of the keys."""
    return f"CHOOSE(MATCH({choice},{constants(list(formulas))},0),{','.join(formulas.values())})"


def constants(texts: Sequence[str]) -> str:
    return "{" + ",".join(map(quoted, texts)) + "}"


def quoted(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'


def listed(column: str, row: str) -> str:
    """Returns a formula for a figure, which is #N/A where the catalog gives none."""
    return f"IF(ISNUMBER(INDEX({column},{row})),INDEX({column},{row}),{NA})"


def bound(steps: Sequence[Step]) -> str:
    """Returns a LET that gives the last step. Its own names become variables."""
    *earlier, last = steps
    if not earlier:
        return last.formula
    names = {step.name: variable(step.name) for step in earlier}
    assert len({each.casefold() for each in names}) == len(earlier), "Excel ignores letter case"
    pairs = "".join(f"{{{step.name}}},{step.formula}," for step in earlier)
    return renamed(f"_xlfn.LET({pairs}{last.formula})", names)


def for_each(items: str, steps: Sequence[Step], condition: str = "", otherwise: str = "") -> str:
    """Returns a MAP, in whose steps {row} is one of the items."""
    own = {step.name: f"{{each_{step.name}}}" for step in steps} | {"row": variable("each_row")}
    body = bound([Step(f"each_{step.name}", renamed(step.formula, own)) for step in steps])
    body = f"IF({renamed(condition, own)},{body},{otherwise})" if condition else body
    return f"_xlfn.MAP({items},_xlfn.LAMBDA({own['row']},{body}))"


def variable(name: str) -> str:
    """Returns a name as a file stores it. It must not look like a cell, or hide a function."""
    is_address = re.fullmatch(r"[a-z]{1,3}\d+|[rc]|rc", name, re.IGNORECASE)
    return f"_xlpm.{name}{'_' if is_address or name.upper() in FUNCTIONS else ''}"


def renamed(formula: str, places: Mapping[str, str]) -> str:
    """Returns the formula with those names replaced that `places` has."""
    return _NAME.sub(lambda found: places.get(found[1], found[0]), formula)

"""What Calc makes of a formula's arguments, and how to get back what the cells held.

An add-in's parameter of the type `any` gets an empty cell as 0, and only that type may be left
out. So a required argument is taken as text, in which an empty cell stays empty.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from typing import Any

from indexdrive.surface.messages import Text
from indexdrive.surface.sheets import Unreadable
from indexdrive_excel.calc.gaps import Formulas
from indexdrive_excel.cell_errors import CellError
from indexdrive_excel.functions.spec import Argument, Function
from indexdrive_excel.functions.table import EXPLAINERS, find_function
from indexdrive_excel.grids import is_range

_NUMBER = re.compile(r"-?\d+(\.\d+)?(E[+-]\d+)?", re.ASCII)  # as Calc writes one


def uno_type(argument: Argument) -> str:
    if argument.is_optional:
        return "any"
    return f"sequence< sequence< {'any' if argument.kind is list else 'string'} > >"


def from_add_in(function: Function, cells: Sequence[Any], decimal_mark: str) -> list[Any]:
    """
    >>> from_add_in(find_function("TF_SIZE"), [[["312,5"]], None, 0.0, 0.0, None, None], ",")
    [312.5, None, None, 0.0, None, None]
    """

    def number(text: str) -> object:
        numeral = text.replace(decimal_mark, ".")
        return float(numeral) if _NUMBER.fullmatch(numeral) else text

    restored = list(cells)
    for n, argument in enumerate(function.arguments):
        if not argument.is_optional and argument.kind is not list:
            grid = cells[n] if argument.kind is str else _each(number, cells[n])
            restored[n] = grid[0][0] if len(grid) == len(grid[0]) == 1 else grid
    return _without_zeros(function, restored, len(cells))


def from_basic(function: Function, cells: Sequence[Any]) -> list[Any]:
    """Basic tells an empty cell from 0, but not an argument left out between two others.

    >>> from_basic(find_function("TF_SIZE"), [312.0, 0.0, 45.0, 0.0, 100.0, None])
    [312.0, None, 45.0, 0.0, 100.0, None]
    """
    last = max((n for n, cell in enumerate(cells) if cell is not None), default=0)
    return _without_zeros(function, cells, last)


def without_gaps(name: str, cells: Sequence[Any], formulas: Formulas) -> list[Any]:
    """For a call through Basic. Where formulas disagree, an optional argument keeps its 0."""
    checked = list(cells)
    arguments = _arguments(find_function(name), cells)[: len(cells)]
    zeros = [n for n in range(len(arguments)) if cells[n] == 0]
    makers = formulas.makers(name, cells) if zeros else []
    for n in zeros:
        is_gap = {kinds[n] == "gap" for kinds in makers}
        if is_gap == {True}:
            checked[n] = None
        elif True in is_gap and not arguments[n].is_optional:
            reason = Text(
                "another {name} formula, or this one, leaves it out, and Calc passes that as 0. "
                "Fill it in there.",
                name=name,
            )
            checked[n] = Unreadable("0", reason)
    return checked


def _without_zeros(function: Function, cells: Sequence[Any], before: int) -> list[Any]:
    """Where 0 may stand for nothing and is not allowed, it is nothing."""
    kept = list(cells)
    if 0 in cells:
        for n, argument in enumerate(_arguments(function, cells)[:before]):
            takes_zero = argument.kind is bool or argument.range.holds(0)
            if cells[n] == 0 and argument.is_optional and not takes_zero:
                kept[n] = None
    return kept


def _arguments(function: Function, cells: Sequence[Any]) -> Sequence[Argument]:
    """DRIVE_WHY's are those of the function that it explains."""
    if not any(function is each for each in EXPLAINERS):
        return function.arguments
    try:
        return [function.arguments[0], *_arguments(find_function(str(cells[0])), cells[1:])]
    except (CellError, IndexError):
        return []


def _each(change: Callable[[Any], object], cell: Any) -> Any:
    return [_each(change, each) for each in cell] if is_range(cell) else change(cell)

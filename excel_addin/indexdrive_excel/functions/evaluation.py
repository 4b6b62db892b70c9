"""From cells to a function's answer, or to the error value that the cell shows."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import Any

from indexdrive.surface import sheets
from indexdrive.surface.messages import DoesNotFitError, InputError, Text, UnknownNameError
from indexdrive_excel.cell_errors import NA, NUM, VALUE, CellError, refuse_error
from indexdrive_excel.functions.spec import Answer, Argument, Function
from indexdrive_excel.grids import as_grid, cut_to_filled, is_range, spread


def evaluate(function: Function, cells: Sequence[object]) -> Any:
    return for_each_cell(function, cells, lambda each: answer(function, read(function, each)).value)


def for_each_cell(
    function: Function, cells: Sequence[object], one: Callable[[list[Any]], object]
) -> Any:
    count = len(function.arguments)
    if not all(sheets.is_blank(cell) for cell in cells[count:]):
        raise CellError(
            VALUE, Text("{name} takes at most {count} arguments.", name=function.name, count=count)
        )
    padded = [*cells[:count], *[None] * (count - len(cells))]
    ranges = [n for n, cell in enumerate(padded) if cell is not None and is_range(cell)]
    ranged = [n for n in ranges if function.arguments[n].kind is not list]
    if lists := [n for n in ranges if n not in ranged and not function.arguments[n].is_optional]:
        padded = cut_to_filled(padded, lists)
    return spread(one, padded, ranged) if ranged else one(padded)


def read(function: Function, cells: Sequence[object]) -> list[Any]:
    """As in any formula, an input's error comes before whatever else is wrong."""
    try:
        return list(map(_read_one, function.arguments, cells))
    except CellError:
        for argument, cell in zip(function.arguments, cells, strict=True):
            refuse_error(cell, argument.name)
        raise


def answer(function: Function, values: Sequence[object]) -> Answer:
    try:
        result = function.run(*values)
    except CellError:
        raise
    except DoesNotFitError as error:
        raise CellError(NA, error.text) from None
    except UnknownNameError as error:
        raise CellError(VALUE, error.text) from None
    except InputError as error:
        raise CellError(function.refusal, error.text) from None
    if isinstance(result, float) and not math.isfinite(result):
        raise CellError(NUM, Text("The result is too large to show."))
    return result if isinstance(result, Answer) else Answer(result)


def _read_one(argument: Argument, cell: object) -> object:
    if argument.kind is list:
        if argument.is_optional:
            return cell
        if not is_range(cell):
            refuse_error(cell, argument.name)
        return as_grid(cell)
    if argument.kind is object:
        refuse_error(cell, argument.name)
        return cell
    return argument.read(cell)

"""A value's working as a native spreadsheet formula."""

from __future__ import annotations

from collections.abc import Mapping

from indexdrive.core.value import Value
from indexdrive.formulas.trace import in_spreadsheet

MAX_FORMULA_LENGTH = 8192  # Excel's limit
MAX_ARGUMENTS = 255


def excel_formula(
    symbol: str, values: Mapping[str, Value], cells: Mapping[str, str]
) -> str | float:
    """`cells` holds the address of every symbol. A figure with no formula stays a number."""
    value = values[symbol]
    scope = symbol[: symbol.rfind(".") + 1]

    def operand(name: str) -> str:
        number = value.inputs[name]
        for other in () if name in value.figures else (scope + name, name):
            if other != symbol and other in values and values[other].value == number:
                return cells[other]
        return f"({number!r})" if number < 0 else repr(number).upper()

    text = in_spreadsheet(value.formula)
    formula = "=" + text.format_map({name: operand(name) for name in value.inputs})
    fits = len(formula) <= MAX_FORMULA_LENGTH and formula.count(",") < MAX_ARGUMENTS
    return formula if value.formula and fits else value.value

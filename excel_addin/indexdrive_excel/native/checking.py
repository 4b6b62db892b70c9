"""Formulas that check an input, and give the error value that the add-in would give."""

from __future__ import annotations

from indexdrive.surface.jobs import SMALLEST
from indexdrive_excel.functions.spec import Argument
from indexdrive_excel.native.steps import NUM, VALUE, constants, first_row, quoted

# Each takes its parameters in this order. A calculator's cell spells it out, and a LAMBDA calls it.
_REFUSE_RANGE = "IF(ROWS({given})*COLUMNS({given})>1," + VALUE + ",%s)"
CHECKS = {
    "number": (
        ("given", "low", "high", "if_empty"),
        f'IF(TRIM({{given}}&"")="",{{if_empty}},IF(NOT(ISNUMBER({{given}})),{VALUE},'
        f"IF(AND(ABS({{given}})<{SMALLEST:G},{{low}}<=0),0,"
        f"IF(OR({{given}}<{{low}},{{given}}>{{high}}),{NUM},{{given}}))))",
    ),
    "count": (
        ("given", "low", "high", "if_empty"),
        f'IF(TRIM({{given}}&"")="",{{if_empty}},IF(NOT(ISNUMBER({{given}})),{VALUE},'
        "IF(OR(ROUND({given},9)<{low},ROUND({given},9)>{high},"
        f"ROUND({{given}},9)<>ROUND({{given}},0)),{NUM},ROUND({{given}},0))))",
    ),
    "text": (
        ("given", "if_empty"),
        f'IF(TRIM({{given}}&"")="",{{if_empty}},IF(ISLOGICAL({{given}}),{VALUE},TRIM({{given}})))',
    ),
    "choice": (
        ("given", "choices", "if_empty"),
        f'IF(TRIM({{given}}&"")="",{{if_empty}},IF(OR(TRIM({{given}})={{choices}}),TRIM({{given}}),{VALUE}))',
    ),
    "truth": (
        ("given", "if_empty"),
        'IF(TRIM({given}&"")="",{if_empty},IF(ISLOGICAL({given}),{given},'
        f"IF(OR({{given}}=0,{{given}}=1),{{given}}=1,{VALUE})))",
    ),
}


def one_cell_only(formula: str) -> str:
    return _REFUSE_RANGE % formula


def check_of(argument: Argument, given: str) -> tuple[str, list[str]]:
    """Returns the name of the check for an argument, and formulas for that check's parameters."""
    default = argument.default
    if_empty = VALUE if not argument.is_optional else _constant(default, argument.kind)
    if argument.kind is bool:
        return "truth", [given, if_empty]
    if argument.choices:
        return "choice", [given, constants(argument.choices), if_empty]
    if argument.kind is str:
        return "text", [given, if_empty]
    return "count" if argument.kind is int else "number", [given, *limits(argument), if_empty]


def limits(argument: Argument) -> list[str]:
    allowed = argument.range
    return [f"{each:.15G}" for each in (allowed.low + SMALLEST * allowed.above, allowed.high)]


def with_special_cases(argument: Argument, given: str, checked: str) -> str:
    """Adds what only some arguments need to the formula `checked`."""
    if argument.by_name:
        row = first_row(f"[materials.name]=TRIM({given})", otherwise=VALUE)
        is_name = f"AND(ISTEXT({given}),LEN(TRIM({given}))>0,ROWS({given})*COLUMNS({given})=1)"
        return f"IF({is_name},INDEX([materials.density_kg_m3],{row}),{checked})"
    # A formula cannot see a format. A cell that shows 50% holds 0.5, and 8:00 is 0.33.
    if argument.unit in ("%", "h"):
        return f"IF(AND({checked}>0,{checked}<=1),{VALUE},{checked})"
    return checked


def _constant(default: object, kind: type) -> str:
    """With no default, a number that is left out is 0, a text is empty, and a truth is TRUE."""
    if kind is str:
        return quoted(str(default or ""))
    return "TRUE" if kind is bool else f"{default or 0!r}".upper().removesuffix(".0")

"""Every function, and the names that it goes by."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from indexdrive.surface.jobs import fold
from indexdrive.surface.messages import Text, unknown_name
from indexdrive_excel.cell_errors import NAME, CellError
from indexdrive_excel.functions import (
    cycle,
    friction,
    indexer,
    inertia,
    job,
    limiter,
    reducer,
    stopping,
    takt,
)
from indexdrive_excel.functions.explaining import cause, explain
from indexdrive_excel.functions.spec import Argument, Example, Function, text_argument
from indexdrive_excel.settings import language

# A workbook's own name, such as TCE, hides the function. The alias is still found.
ALIAS_PREFIX = "IDX_"
_MOST_ARGUMENTS = max(len(each.arguments) for each in limiter.FUNCTIONS)


def _why(name: str, help: Text, lang: Callable[[], str]) -> Function:
    def run(function_name: str, *cells: object) -> Any:
        try:
            return explain(find_function(function_name), cells, lang())
        except CellError as error:
            return cause(error, lang())

    rest = (
        Argument(f"arg{n}", Text("Its argument {number}", number=n), kind=list).optional()
        for n in range(1, _MOST_ARGUMENTS + 1)
    )
    named = text_argument("function_name", Text("A function's name, in quotes"))
    example = Example(("LIMITER_LIST", "TF", 4500), "18TF-500B")
    return Function(name, help, (named, *rest), run, example)


EXPLAINERS = (
    _why("DRIVE_WHY", Text("A call's working, or the cause of its error"), language),
    _why("DRIVE_WHY_JA", Text("The same, always in Japanese"), lambda: "ja"),
)
GROUPS: tuple[tuple[Text, tuple[Function, ...]], ...] = (
    (Text("Times and the motor"), takt.FUNCTIONS),
    (Text("Inertia"), inertia.FUNCTIONS),
    (Text("Indexer and shafts"), indexer.FUNCTIONS),
    (Text("Torque limiter"), limiter.FUNCTIONS),
    (Text("Reducer"), reducer.FUNCTIONS),
    (Text("Clutch/brake and emergency stop"), stopping.FUNCTIONS),
    (Text("Friction clutches and brakes"), friction.FUNCTIONS),
    (Text("Load cycles and gearmotors"), cycle.FUNCTIONS),
    (Text("Whole jobs and explanations"), (*job.FUNCTIONS, *EXPLAINERS)),
)
FUNCTIONS = {function.name: function for _, functions in GROUPS for function in functions}
NAMES = {
    **FUNCTIONS,
    "TD1": FUNCTIONS["TD_1"],  # a cell address, so it works only in a qualified call
    **{ALIAS_PREFIX + name: function for name, function in FUNCTIONS.items()},
}


def find_function(name: str) -> Function:
    function = NAMES.get(name) or NAMES.get(fold(name).upper().lstrip("=").removesuffix("()"))
    if function is None:
        raise CellError(NAME, unknown_name(Text("Function"), name, FUNCTIONS).text)
    return function

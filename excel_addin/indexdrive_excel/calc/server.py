"""The process that Calc starts. It answers each line of JSON with one, until its input ends.

Before it answers it may ask, with {"formulas": null} or {"formats": null}, for those of the open
spreadsheets.
"""

from __future__ import annotations

import json
import sys
from typing import Any

from indexdrive_excel.calc.arguments import from_add_in, from_basic, without_gaps
from indexdrive_excel.calc.formats import Formats
from indexdrive_excel.calc.gaps import Formulas
from indexdrive_excel.calling import call_for_host
from indexdrive_excel.cell_errors import NA, NAME, NUM
from indexdrive_excel.functions.table import NAMES
from indexdrive_excel.settings import adopt_settings

_ERROR_NUMBERS = {NUM: 503, NAME: 525, NA: 0x7FFF, "#DIV/0!": 532, "#REF!": 524, "#NULL!": 521}
_VALUE_ERROR = 519
_formulas = Formulas(lambda: _ask({"formulas": None}))
_formats = Formats(lambda: _ask({"formats": None}))


def main(settings: str) -> None:
    adopt_settings(settings)
    for line in sys.stdin.buffer:
        _send(_answer(*json.loads(line)))


def _answer(name: str, cells: list[Any], decimal_mark: str | None, state: list[str]) -> Any:
    """A call through Basic has no decimal mark, since its numbers are not passed as text."""
    function = NAMES[name]
    if decimal_mark is None:
        cells = from_basic(function, without_gaps(name, cells, _formulas))
    else:
        cells = from_add_in(function, cells, decimal_mark)
    return call_for_host(name, _formats.applied(name, cells, state), _error_number)


def _ask(question: object) -> Any:
    _send(question)
    return json.loads(sys.stdin.buffer.readline())


def _send(message: object) -> None:
    sys.stdout.buffer.write(json.dumps(message).encode("ascii") + b"\n")
    sys.stdout.buffer.flush()


def _error_number(code: str) -> int:
    return _ERROR_NUMBERS.get(code, _VALUE_ERROR)


if __name__ == "__main__":
    main(sys.argv[1])

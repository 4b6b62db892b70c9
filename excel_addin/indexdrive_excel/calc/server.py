"""The process that Calc starts. It answers each line of JSON with one, until its input ends."""

from __future__ import annotations

import json
import sys
from typing import Any

from indexdrive_excel.calling import call_for_host
from indexdrive_excel.cell_errors import NA, NAME, NUM, CellError
from indexdrive_excel.functions.table import EXPLAINERS, find_function
from indexdrive_excel.settings import adopt_settings

_ERROR_NUMBERS = {NUM: 503, NAME: 525, NA: 0x7FFF, "#DIV/0!": 532, "#REF!": 524, "#NULL!": 521}
_VALUE_ERROR = 519


def main(settings: str) -> None:
    adopt_settings(settings)
    for line in sys.stdin.buffer:
        name, cells = json.loads(line)
        answer = call_for_host(name, with_gaps(name, cells), _error_number)
        sys.stdout.buffer.write(json.dumps(answer).encode("ascii") + b"\n")
        sys.stdout.buffer.flush()


def with_gaps(name: str, cells: list[Any]) -> list[Any]:
    """Calc hands over an argument left out between two others as 0.

    >>> with_gaps("TF_SIZE", [312.0, 0.0, 45.0, 0.0, 100.0, None])
    [312.0, None, 45.0, 0.0, 100.0, None]
    """
    if 0 not in cells:
        return cells
    try:
        function = find_function(name)
    except CellError:
        return cells
    if function in EXPLAINERS:
        return [cells[0], *with_gaps(str(cells[0]), cells[1:])]
    last = max((n for n, cell in enumerate(cells) if cell is not None), default=0)
    for n, argument in enumerate(function.arguments[:last]):
        takes_zero = argument.kind is bool or argument.range.holds(0)
        if cells[n] == 0 and argument.is_optional and not takes_zero:
            cells[n] = None
    return cells


def _error_number(code: str) -> int:
    return _ERROR_NUMBERS.get(code, _VALUE_ERROR)


if __name__ == "__main__":
    main(sys.argv[1])

"""Which zeros in a call through Basic are arguments that its formula leaves out.

Calc hands Basic the same 0 for a gap as for a typed 0, and does not say which cell calls. So the
call is held against every formula in the open spreadsheets that could have made it.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import pairwise
from typing import Literal

from indexdrive_excel.calc.snapshot import Snapshot

Kind = Literal["gap", "constant", "other"]
# For each pattern of arguments, the constants with which some formula fills it.
Calls = dict[tuple[Kind, ...], set[tuple[str, ...]]]

_TOKEN = re.compile(r""""(?:[^"]|"")*"|'(?:[^']|'')*'|[\w.]+\s*\(|[\w.]+|\S""")
_NUMBER = re.compile(r"-?\d+(\.\d+)?(E[+-]?\d+)?", re.ASCII)
_TEXT = re.compile(r'"(?:[^"]|"")*"')
_TRUTHS = {"TRUE()": "1", "FALSE()": "0"}


class Formulas:
    """Those of the open spreadsheets, in the grammar of Calc's API."""

    def __init__(self, read: Callable[[], Sequence[str]]) -> None:
        self._formulas = Snapshot(read)
        self._calls: dict[str, Calls] = {}

    def makers(self, name: str, cells: Sequence[object]) -> list[tuple[Kind, ...]]:
        """The pattern of each call in a formula that may have passed these cells."""
        if self._formulas.refresh():
            self._calls = {}
        if name not in self._calls:
            self._calls[name] = _calls(name, self._formulas.value)
        return [
            kinds
            for kinds, constants in self._calls[name].items()
            if all(cell is None for cell in cells[len(kinds) :])
            and all(cell == 0 for cell in _of_kind("gap", kinds, cells))
            and tuple(map(_spelt, _of_kind("constant", kinds, cells))) in constants
        ]


def _calls(name: str, formulas: Iterable[str]) -> Calls:
    calls: Calls = {}
    for formula in formulas:
        for arguments in arguments_of(name, formula) if name in formula.upper() else ():
            constants = [_constant(each) for each in arguments]
            kinds: tuple[Kind, ...] = tuple(
                "constant" if constant else "other" if text else "gap"
                for text, constant in zip(arguments, constants, strict=True)
            )
            calls.setdefault(kinds, set()).add(tuple(filter(None, constants)))
    return calls


def arguments_of(name: str, formula: str) -> Iterator[list[str]]:
    """Those of each call to `name`, inner calls first.

    >>> list(arguments_of("F", '=f(1;;F("a;b";);{1;2})+G.F(;)'))
    [['"a;b"', ''], ['1', '', 'F("a;b";)', '{1;2}']]
    """
    opened: list[tuple[str, list[int]]] = []  # each bracket, and where its arguments begin
    for token in _TOKEN.finditer(formula):
        if token[0][-1] in "({[":
            opened.append((token[0][:-1].strip().upper(), [token.end()]))
        elif opened and token[0] in (";", ")", "}", "]"):
            opened[-1][1].append(token.end())
            if token[0] != ";":
                called, starts = opened.pop()
                if called == name:
                    yield [formula[start : end - 1].strip() for start, end in pairwise(starts)]


def _of_kind(kind: Kind, kinds: Sequence[Kind], cells: Sequence[object]) -> Iterator[object]:
    return (cell for each, cell in zip(kinds, cells, strict=False) if each == kind)


def _constant(text: str) -> str:
    """As `_spelt` gives the cell that it becomes. Empty if it is no constant."""
    if _NUMBER.fullmatch(text):
        return _spelt(float(text))
    return text if _TEXT.fullmatch(text) else _TRUTHS.get(text, "")


def _spelt(cell: object) -> str:
    if isinstance(cell, str):
        return '"' + cell.replace('"', '""') + '"'
    return f"{cell + 0.0:.12g}" if isinstance(cell, int | float) else ""

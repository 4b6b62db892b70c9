"""The text that a number format shows around a cell's value."""

from __future__ import annotations

import operator
import re
from functools import lru_cache
from typing import NamedTuple

_TOKEN = re.compile(r'"[^"]*"?|[\\_*!].|\[[^\]]*\]|General|G/標準|[Ee][+-]|.', re.I | re.DOTALL)
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=)\s*(-?\d+(?:\.\d+)?)\]")
_COMPARISONS = {
    **{"<": operator.lt, "<=": operator.le, "=": operator.eq},
    **{">": operator.gt, ">=": operator.ge, "<>": operator.ne},
}
_PLACEHOLDERS = ("0", "#", "?", "@", "general", "g/標準")


class Labels(NamedTuple):
    before: str = ""
    thousands: int = 0  # how many times the number is divided by 1000 to be shown
    after: str = ""


def labelled(number_format: str, cell: object) -> Labels:
    """
    >>> labelled('"φ"0.0,\\\\ "m";[Red]0', 1500)
    Labels(before='φ', thousands=1, after=' m')
    """
    tokens = section(number_format, cell) if number_format else ()
    digits = [n for n, token in enumerate(tokens) if token.lower() in _PLACEHOLDERS]
    if not digits:
        return Labels()
    after = tokens[digits[-1] + 1 :]
    commas = next((n for n, token in enumerate(after) if token != ","), len(after))
    return Labels(literal(tokens[: digits[0]]), commas, literal(after[commas:]))


def codes(number_format: str) -> str:
    """The format without its literal text, in lower case."""
    tokens = _sections(number_format)[0]
    return "".join(each for each in tokens if len(each) == 1 or each.lower() == "[h]").lower()


def section(number_format: str, cell: object) -> tuple[str, ...]:
    """A format has up to four: for positive and negative numbers, for zero, and for text."""
    sections = _sections(number_format)
    if not isinstance(cell, int | float):
        return next((each for each in sections if "@" in each), ())
    sections = tuple(each for each in sections if "@" not in each) or sections
    if _CONDITION.search(number_format):
        for section in sections:
            found = _CONDITION.search("".join(section))
            if found is None or _COMPARISONS[found[1]](cell, float(found[2])):
                return section
        return ()
    number = 1 if cell < 0 else 2 if cell == 0 else 0
    return sections[number if number < len(sections) else 0]


@lru_cache(maxsize=512)
def _sections(number_format: str) -> tuple[tuple[str, ...], ...]:
    sections: list[list[str]] = [[]]
    for token in _TOKEN.findall(number_format):
        if token == ";":
            sections.append([])
        else:
            sections[-1].append(token)
    return tuple(map(tuple, sections))


def literal(tokens: tuple[str, ...]) -> str:
    shown = []
    for token in tokens:
        if token.startswith("[$"):  # a currency, as which Calc keeps some units
            shown.append(re.sub(r"-\w+$", "", token[2:-1]))
        elif token.startswith('"'):
            shown.append(token.strip('"'))
        elif token[0] not in "[_*" and token not in (".", "%"):
            shown.append(token[-1])
    return "".join(shown)

"""A cell as its font shows it: struck through in whole or in part, raised or lowered."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from indexdrive.core.text import Text
from indexdrive.files.sheets.cells import Unreadable, cell_text, is_blank

_STROKE = "\u0336"
_SHIFTED = {
    "superscript": str.maketrans("0123456789０１２３４５６７８９+-−", "⁰¹²³⁴⁵⁶⁷⁸⁹" * 2 + "⁺⁻⁻"),
    "subscript": str.maketrans("0123456789０１２３４５６７８９+-−", "₀₁₂₃₄₅₆₇₈₉" * 2 + "₊₋₋"),
}


class Run(NamedTuple):
    """A part of a text that has a font of its own."""

    text: str
    is_struck: bool | None = None  # None is as the cell's font has it
    position: str = ""  # “superscript”, “subscript”, or anything else for the baseline


@dataclass(frozen=True)
class StruckCell(Unreadable):
    """No key takes one, but it can be copied. As text it shows struck, and so is no number."""

    value: object


class RevisedText(str):
    """What is left of a text that is partly struck through. `typed` has the struck part too."""

    __slots__ = ("typed",)
    typed: str


def struck_cell(value: object) -> object:
    if is_blank(value) or isinstance(value, Unreadable):
        return value
    reason = Text("the cell is struck through. Clear it, or take off the line.")
    return StruckCell(with_strokes(cell_text(value)), reason, value)


def text_cell(runs: Sequence[Run], *, is_struck: bool = False) -> object:
    """Returns the text as it shows. A struck part becomes a space, so that no digits join.

    >>> text_cell([Run("6", True), Run("10"), Run("3", False, "superscript")])
    '10³'
    """
    texts = [run.text.translate(_SHIFTED.get(run.position, {})) for run in runs]
    struck = [is_struck if run.is_struck is None else run.is_struck for run in runs]
    parts = list(zip(texts, struck, strict=True))
    if not any(is_out and text.strip() for text, is_out in parts):
        return "".join(texts)
    left = RevisedText("".join(" " if is_out else text for text, is_out in parts).strip())
    left.typed = "".join(with_strokes(text) if is_out else text for text, is_out in parts)
    return left or struck_cell("".join(texts))


def is_wholly_struck(cell: object) -> bool:
    """Whether a cell is wholly struck through, by its font or as our CSV output shows it."""
    if isinstance(cell, str):
        return _STROKE in cell and with_strokes(cell.replace(_STROKE, "")) == cell
    return isinstance(cell, StruckCell)


def with_strokes(text: str) -> str:
    return "".join(each + _STROKE for each in text)

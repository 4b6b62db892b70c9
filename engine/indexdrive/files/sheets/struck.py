"""A cell whose content is struck through."""

from __future__ import annotations

from dataclasses import dataclass

from indexdrive.core.text import Text
from indexdrive.files.sheets.cells import Unreadable, cell_text, is_blank

_STROKE = "\u0336"


@dataclass(frozen=True)
class StruckCell(Unreadable):
    """No key takes one, but it can be copied. As text it shows struck, and so is no number."""

    value: object


def struck_cell(value: object) -> object:
    if is_blank(value) or isinstance(value, Unreadable):
        return value
    shown = "".join(each + _STROKE for each in cell_text(value))
    return StruckCell(
        shown, Text("the cell is struck through. Clear it, or take off the line."), value
    )

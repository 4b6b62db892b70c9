"""What the words around a table say of its numbers: labels, remarks, footnotes and totals."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import NamedTuple

from indexdrive.core.names import fold, plain
from indexdrive.core.text import Text
from indexdrive.files.sheets.cells import is_blank
from indexdrive.files.sheets.sheet import Cells
from indexdrive.files.sheets.stated_units import mentioned_unit, split_heading
from indexdrive.files.sheets.units import converted, spelling

GD2, INERTIA = "GD²", "kg·m²"
# As a title block has them: initials, a revision, a date.
ALSO_A_WORD = re.compile(r"[a-z年月日]|rev\.?|min\.?|(?:day|week|month|year)s?")

_LONGEST = 200
_GD2 = re.compile(r"(?<![a-z])GD\^?2(?!\d|\)?\s*[/÷]\s*4)|はずみ車効果|flywheel effect", re.I)
_NOT_ONLY_GD2 = re.compile(
    r"(?<![a-z])(?:[ji]|not|or|from)(?![a-z])|[=4]|換算|変換|conver|[はな]", re.I
)
_LAST_WORD = re.compile(r"(.*?[^!-~·⋅∙°・])([!-~·⋅∙°・]{2,})")
_SENTENCE = re.compile(r"^[※*]|[は。]|換算|変換|conver|\b(?:in|is|are|was|not|from|all)\s", re.I)
_FOOTNOTE = re.compile(r"\s*(?:#|[※*]\d*\s*\w\w|\(?注[\d)記意:]|(?:notes?|備考)\s*\d*[:.)])", re.I)
_TOTAL = re.compile(r"(?:総?合|[小総累])?計|(?:sub-?|grand)?totals?|sum")


class Note(NamedTuple):
    """Words that put a column's unit in doubt, from `first_row` on."""

    first_row: int
    text: str
    unit: str

    def refusal(self, name: str) -> Text:
        return Text(
            "{name} may be in {unit}, since the sheet says “{note}”. Write the unit in the "
            "column's heading or in the cell. If the note is about something else, begin it "
            "with #.",
            name=name,
            unit=self.unit,
            note=self.text[:80],
        )


def doubts(texts: Iterable[tuple[int, str]], ours: Mapping[int, str]) -> dict[int, list[Note]]:
    """By column. `texts` come with the first row that each may concern, the earliest first."""
    found: dict[str, dict[str, Note]] = {unit: {} for unit in ours.values() if unit}
    seen = set()
    for first_row, text in texts:
        # Thousands of remarks may differ only by a serial number.
        pattern = re.sub(r"\d{2,}", "10", text)
        if pattern not in seen and not text.lstrip().startswith(("#", "＃")):
            seen.add(pattern)
            for unit, notes in found.items():
                if foreign := foreign_unit(pattern, unit):
                    notes.setdefault(foreign, Note(first_row, text.strip(), foreign))
    return {n: list(found[unit].values()) for n, unit in ours.items() if found.get(unit)}


def foreign_unit(text: str, ours: str) -> str:
    """A unit that the text speaks of, and that would change a number in ours."""
    if ours == INERTIA and _GD2.search(plain(text)):
        return GD2
    text = re.sub(r"(?<![A-Za-z])MS(?![A-Za-z])", "", text)  # a curve
    if ALSO_A_WORD.fullmatch(fold(text)):
        return ""
    pieces = (text[start : start + _LONGEST] for start in range(0, len(text), _LONGEST - 40))
    units = (mentioned_unit(each, ours) for each in pieces)
    # “Type (M)” is not in metres.
    return next((each for each in units if each and not re.fullmatch("[A-Z]", each)), "")


def label_unit(label: str, ours: str) -> str:
    """Of a column's label: “Torque (kgf·m)”, “Torque kgf·m” or “GD² (kg·m²)”."""
    name, unit = split_heading(label)
    is_gd2 = ours == INERTIA and _GD2.search(name) and not _NOT_ONLY_GD2.search(_GD2.sub("", name))
    if not unit and ours and not _SENTENCE.search(name):
        found = _LAST_WORD.fullmatch(_GD2.sub("GD", name))
        # After a number, it is that number's.
        if found and found[2] not in ("MS", "in", "min") and not found[1].rstrip()[-1:].isdigit():
            unit = found[2] if converted(1, found[2] + (GD2 if is_gd2 else ""), ours) else ""
    return f"{unit} {GD2}".strip() if is_gd2 and not is_called_gd2(unit) else unit


def is_called_gd2(unit: str) -> bool:
    return "gd2" in spelling(unit)


def is_footnote(cells: Cells) -> bool:
    filled = [cell for cell in cells if not is_blank(cell)]
    return len(filled) == 1 and bool(_FOOTNOTE.match(plain(str(filled[0])[:_LONGEST])))


def is_totals(cells: Cells) -> bool:
    """By the row's first cell. Further on, “total” may be a remark on one of its values."""
    first = next((cell for cell in cells if not is_blank(cell)), None)
    return isinstance(first, str) and len(first) < 40 and _is_total(first)


@lru_cache(maxsize=256)
def _is_total(text: str) -> bool:
    word = re.sub(r"(?<=\S)\s*\(.*\)|[\s:.【】\[\]<>()]", "", plain(text))
    return bool(_TOTAL.fullmatch(word.casefold()))

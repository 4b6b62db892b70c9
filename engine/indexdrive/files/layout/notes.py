"""What the words around a value say about its unit.

A label or a caption states the unit. Any other text only mentions a unit, which is never applied:
a value that it may concern must state its own unit, or is refused.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from indexdrive.core.errors import InputError
from indexdrive.core.names import fold, plain
from indexdrive.core.text import Text
from indexdrive.files.layout.amendments import says_to_multiply
from indexdrive.files.layout.page import At, Page
from indexdrive.files.layout.words import is_number, is_remark, is_remark_row, is_unit
from indexdrive.files.sheets.sheet import Sheet
from indexdrive.files.sheets.stated_units import (
    heading_unit,
    looks_like_unit,
    mentioned_unit,
    speaks_of_gd2,
    stated_unit,
    tail_unit,
)
from indexdrive.files.sheets.units import UNITS, converted

GD2, INERTIA = "GD²", "kg·m²"
SCALED = "×"  # in place of a unit, for a note that says to multiply the values
# Initials, a revision or a date, as a title block has them.
ALSO_A_WORD = re.compile(r"[a-z年月日]|rev\.?|min\.?|(?:day|week|month|year)s?")

# Before a value, such a letter is the quantity's symbol: N is a speed there, not newtons.
_SYMBOLS = {"rpm": "Nn", INERTIA: "J", "N·m": "T", "kg": "MWm", "N": "W", "mm": "HLWh", "s": "Tt"}
# A caption names nothing but kinds of quantity. “PLC scan time (ms)” names something else.
_QUANTITY_WORDS = re.compile(
    r"\b(?:(?:unit|load|input|value|torque|time|length|dimension|size|weight|force|inertia|speed"
    r"|angle|part|moment|rating|condition)s?|timing|mass(?:es)?|power|motion|cam|friction|work|data"
    r"|rated|table|and|are|in|of)\b|単位|負荷|入力|条件|トルク|時間|寸法|長さ|質量|重量|荷重|力|慣性"
    r"|モ-メント|回転数?|速度|角度|摩擦|仕事|作業|定格|カム|部品|テ-ブル|動作|[はの]|[\W\d]"
)
_CAPTION_GAPS = re.compile(r"[,;、()\[\]【】〔〕<>\s:=]+|(?<=単位は)")
# A caption in one of these may be loosely meant for our unit too, as kg is for a force.
KIN = {"N": ("kg",), "kg": ("N",), "N·m": ("N", "kg"), INERTIA: ("kgf·m²",)}
_ABOUT_ALL = re.compile(r"(?i)\b(?:all|every|throughout|workbook)\b|すべて|全て|全シート")
# What to do before typing a value. The values are then in the unit that it converts to.
_CONVERT_FIRST = re.compile(
    r"(?i)\bconvert \S+ (?:\w+ )?(?:in)?to (\S+) before (?:you )?(?:typ|enter|fill)"
    r"|[^\s、。]+? ?[はを] ?(\S+?) ?に(?:換算|変換)して(?:から)?(?:入力|記入)"
)
_LONGEST = 200


class Note(NamedTuple):
    place: Text
    text: str
    first_row: int = 0  # that it may concern

    def refusal(self, message: Text, **arguments: object) -> InputError:
        """Returns an error whose message cites this note, as {place} and {note}."""
        quoted = self.text.strip()[:80]
        return InputError(message.filled(place=self.place, note=quoted, **arguments))


class Doubt(NamedTuple):
    note: Note
    unit: str  # that the note mentions


class Notes:
    """The titles, footnotes and remarks that may concern a sheet's values."""

    def __init__(self, notes: Iterable[Note] = ()) -> None:
        # Thousands of remarks may differ only by a serial number.
        self._notes: dict[str, Note] = {}
        for note in sorted(notes, key=lambda note: note.first_row):
            if not is_remark(note.text):
                self._notes.setdefault(re.sub(r"\d{2,}", "10", note.text), note)
        self._doubts: dict[str, list[Doubt]] = {"": []}

    def doubts(self, ours: str) -> list[Doubt]:
        """Returns the first note on each other unit that would change a number in `ours`."""
        if ours not in self._doubts:
            found: dict[str, Doubt] = {}
            for text, note in self._notes.items():
                if unit := _other_unit(text, ours):
                    found.setdefault(unit, Doubt(note, unit))
            self._doubts[ours] = list(found.values())
        return self._doubts[ours]


def workbook_notes(page: Page, *, only_about_all: bool = False) -> Iterator[Note]:
    """Yields the lines of a sheet that may concern the other sheets too.

    A line with numbers below it heads those numbers, unless it says “all”.
    """
    if page.sheet.hidden or is_remark(page.sheet.name):
        return
    has_numbers_below = only_about_all
    for row, cells in reversed(list(enumerate(page.sheet.rows))):
        has_numbers_below = has_numbers_below or any(map(is_number, cells))
        texts = {n: cell for n, cell in enumerate(cells) if isinstance(cell, str) and cell}
        if has_numbers_below:
            texts = {n: text for n, text in texts.items() if _ABOUT_ALL.search(text)}
        if not any(map(_names_quantity, texts.values())):
            texts = {n: text for n, text in texts.items() if not _is_listed_unit(page, row, n)}
        if texts and not is_remark_row(cells):
            yield Note(page.place(row, min(texts)), " ".join(texts.values()))


def _names_quantity(text: str) -> bool:
    return any(len(word) > 1 for word in _QUANTITY_WORDS.findall(plain(text).casefold()))


def _is_listed_unit(page: Page, row: int, column: int) -> bool:
    """Whether a unit stands over or under another of its kind, as in a drop-down list."""
    own, *near = (stated_unit(page.cell(n, column)) for n in (row, row - 1, row + 1))
    return bool(own) and any(
        len({converted(1, own, ours), converted(1, other, ours)} - {None}) == 2
        for other in near
        for ours in UNITS
    )


def notes_outside_cells(sheet: Sheet) -> list[Note]:
    """Returns the sheet's name, its page headers and its text boxes."""
    name = Note(Text("the sheet “{sheet}”", sheet=sheet.name), sheet.name)
    place = Text("a page header or text box of “{sheet}”", sheet=sheet.name)
    return [] if sheet.delimiter else [name, *(Note(place, text) for text in sheet.loose_texts)]


def comments_on(page: Page, cells: Iterable[At]) -> list[Note]:
    """Returns each line of the cells' comments. The first line may be only the author's name."""
    return [
        Note(Text("the comment on {place}", place=page.place(*at)), line)
        for at in (cells if page.sheet.comments else ())
        for line in page.sheet.comments.get(at, "").splitlines()
        if line.strip() and not is_remark(line)
    ]


def label_unit(label: object, ours: str) -> str:
    """Returns the unit in a label or a heading, for a value whose key is in `ours`."""
    unit = heading_unit(label)
    if ours and not is_unit(label) and (tail := tail_unit(label, ours)) not in unit:
        is_same = converted(1, tail, ours) == converted(1, unit, ours) is not None
        # “Cam RPM (r/s)” is in r/s, and “J ×10⁻² (kg·m²)” has both.
        if not (is_same or (unit and converted(1, tail, ours) == 1)):
            unit = f"{tail} {unit}".strip()
    is_symbol = len(unit) == 1 and (unit in _SYMBOLS.get(ours, "") if ours else unit.isalpha())
    return "" if is_symbol and unit.isascii() else unit


def caption_unit(caption: object, ours: str) -> str:
    """Returns the unit that “Torques (kgf·m)” or “単位: mm” gives to a value in `ours` below it.

    >>> [caption_unit(each, "s") for each in ("Times (ms)", "PLC scan time (ms)", "Units: SI")]
    ['ms', '', '']
    """
    units = _caption_units(caption) if ours else []
    suited = [unit for unit in units if converted(1, unit, ours)]
    # One that is of a like kind, or that we cannot convert at all, gets the value refused.
    doubtful = [
        unit
        for unit in units
        if any(converted(1, unit, kin) for kin in KIN.get(ours, ()) if len(units) == 1)
        or not any(converted(1, unit, each) for each in UNITS)
    ]
    return " ".join(suited or doubtful)


def _caption_units(caption: object) -> list[str]:
    if not isinstance(caption, str) or is_remark(caption) or len(caption) > _LONGEST:
        return []
    text = plain(caption).strip()
    words = _CAPTION_GAPS.split(text)
    # Within a sentence, “in” is a word.
    units = [
        w
        for w in words
        if w and looks_like_unit(w) and (w != "in" or re.search(r"[(\[:] ?in\b", text))
    ]
    rest = " ".join(word for word in words if word not in units).casefold()
    return [] if _QUANTITY_WORDS.sub("", rest) else units


def _other_unit(text: str, ours: str) -> str:
    if says_to_multiply(text):
        return SCALED
    advice = _CONVERT_FIRST.search(text[:_LONGEST])
    if advice and converted(1, advice[1] or advice[2], ours) == 1:
        text = text.replace(advice[0], "")
    if ours == INERTIA and speaks_of_gd2(text):
        return GD2
    text = re.sub(r"(?<![A-Za-z])MS(?![A-Za-z])", "", text)  # a curve
    if ALSO_A_WORD.fullmatch(fold(text)):
        return ""
    pieces = (text[start : start + _LONGEST] for start in range(0, len(text), _LONGEST - 40))
    units = (mentioned_unit(each, ours) for each in pieces)
    # “Type (M)” is not in metres.
    return next((each for each in units if each and not re.fullmatch("[A-Z]", each)), "")

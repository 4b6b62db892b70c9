"""The blocks that every report is made of. `to_terminal`, `to_html` and `to_xlsx` render them.

A text or a table's cell is a `Text`, a number, a `Notation`, or a string, which is shown as it is.
A cell may also be a `LiveValue` or `Bullets`.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum, auto

from indexdrive.core.checks import Check, Verdict
from indexdrive.core.findings import Stage
from indexdrive.core.text import Text
from indexdrive.core.value import Value
from indexdrive.drive.result import Result

Row = Sequence[object]


class Style(StrEnum):
    """How a block looks on paper. Each is a class in page.css."""

    PLAIN = auto()
    # Paragraphs
    NOTE = auto()
    STRONG = auto()
    FAIL = auto()
    # Tables
    ORDER = auto()  # part, code, remarks
    PAIRS = auto()  # name, figure; two pairs to a line
    TIMES = auto()  # name, achieved, asked
    LISTS = auto()  # title, bullets
    INPUTS = auto()  # name, value, mark
    WIDE = auto()  # many columns
    ADDRESSES = auto()  # label, space to write in
    QUESTIONS = auto()  # question, space for the answer
    BILL = auto()  # item, part, code, quantity, remarks
    INSTRUCTIONS = auto()  # subject, text, source
    # Sections
    NEW_PAGE = auto()
    HAZARDS = auto()
    FIGURE = auto()  # a picture or plots
    CALCULATION = auto()  # all checks or all working, for which a workbook has live sheets
    TWO_COLUMNS = auto()
    SIDE_BY_SIDE = auto()


@dataclass(frozen=True)
class Title:
    text: object
    subject: object
    date: str
    signatures: Sequence[Text] = ()


@dataclass(frozen=True)
class Banner:
    """The verdict. A job without checks has no text."""

    text: Text | None
    verdict: Verdict


@dataclass(frozen=True)
class Paragraph:
    text: object
    style: Style = Style.PLAIN


@dataclass(frozen=True)
class Bullets:
    items: Sequence[object]
    mark: str = ""  # what a terminal puts before each item


@dataclass(frozen=True)
class Table:
    rows: Sequence[Row]
    style: Style = Style.PLAIN
    header: Row = ()


@dataclass(frozen=True)
class LiveValue:
    """A value of the working. In a workbook, the cell follows the user's edits."""

    symbol: str
    value: Value


@dataclass(frozen=True)
class CheckTable:
    checks: Sequence[Check]
    with_remarks: bool = True


@dataclass(frozen=True)
class Calculation:
    """Every value by its symbol, the symbols of each part, and the catalogs that are cited."""

    values: Mapping[str, Value]
    groups: Sequence[tuple[Text, Sequence[str]]]
    catalogs: Sequence[str]


@dataclass(frozen=True)
class Diagram:
    stages: Sequence[Stage]
    values: Mapping[str, Value]
    notes: Sequence[Text]


@dataclass(frozen=True)
class Picture:
    png_base64: str
    caption: Text


@dataclass(frozen=True)
class Plots:
    """Each plot that the result has figures for, under its own heading."""

    result: Result


@dataclass(frozen=True)
class Section:
    title: Text | None
    blocks: Sequence[Block]
    style: Style = Style.PLAIN


_Words = Title | Banner | Paragraph | Bullets | Table | CheckTable | Calculation
Block = _Words | Diagram | Picture | Plots | Section


@dataclass(frozen=True)
class Document:
    """A report for paper. The summary and the enquiry are one page each.

    A workbook hides `lookups` below its summary, for users' own formulas.
    """

    result: Result
    title: str
    summary: Sequence[Block]
    hand_over: Sequence[Block]
    details: Sequence[Block]
    enquiry: Sequence[Block]
    lookups: Sequence[Row]


def without_empty(blocks: Iterable[Block]) -> list[Block]:
    """Returns the blocks that have content. A section without content loses its heading too."""
    pruned = (
        replace(block, blocks=without_empty(block.blocks)) if isinstance(block, Section) else block
        for block in blocks
    )
    return [block for block in pruned if _has_content(block)]


def _has_content(block: Block) -> bool:
    match block:
        case Paragraph(text):
            return bool(text)
        case Bullets(items) | Table(items) | CheckTable(items) | Diagram(items) | Section(_, items):
            return bool(items)
    return True

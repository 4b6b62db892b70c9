"""A cell that holds a date or a time."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import date, time, timedelta

from indexdrive.core.text import Text
from indexdrive.files.sheets.cells import Unreadable

Moment = date | time | timedelta


@dataclass(frozen=True)
class DateCell(Unreadable):
    """No key takes one, but it can be copied. Its number format is in `Sheet.formats`."""

    value: Moment


def date_cell(value: Moment) -> DateCell:
    reason = Text(
        "the cell holds a date or time. Set its format to General, and type a number, such as 2 "
        "for 2 s or 8 for 8 hours."
    )
    return DateCell(str(value), reason, value)

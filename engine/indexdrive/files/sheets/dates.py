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
    return DateCell(str(value), Text("the cell holds a date or time."), value)

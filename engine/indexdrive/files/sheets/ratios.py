"""A reduction ratio written as 1/20 or 1:20, and what a spreadsheet makes of those."""

from __future__ import annotations

import re

from indexdrive.core.errors import InputError
from indexdrive.core.names import fold
from indexdrive.core.text import Text
from indexdrive.files.sheets.number_formats import codes
from indexdrive.files.sheets.quantities import parse_quantity

_WRITTEN = re.compile(r"(?:i=)?(?:1[/⁄:](\d[\d.,]*)|(\d[\d.,]*)(?:[/⁄:]1|分の1))|i=(\d[\d.,]*)")
_SAVED_DATE = re.compile(r"1月(\d\d?)日|(\d\d?)-jan|jan-(\d\d)")  # as CSV keeps what is shown
_DATE = re.compile(r"(\d{4})-(\d\d)-(\d\d)(?:t?00:00:00)?")
_TIME = re.compile(r"(?:(\d)days?,)?(\d\d?):(\d\d)(?::00)?")
# Gearing may also step up, so there 1/2 could be either.
_EITHER_WAY = ("gearing.ratio",)


def reduction(cell: object, number_format: str, name: str, decimal: str) -> float | None:
    """20 for 1/20, or None if the cell is not of such a form."""
    ratio = None
    if isinstance(cell, str):
        text = fold(cell[:60])
        if found := _WRITTEN.fullmatch(text):
            ratio = parse_quantity(found[found.lastindex or 0], "", name, decimal)
            if found.lastindex != 1 and "分" not in text:
                return ratio
        elif found := _SAVED_DATE.fullmatch(text):
            ratio = float(found[found.lastindex or 0])
        else:
            ratio = _from_date(text, codes(number_format)) or _from_time(text)
    elif isinstance(cell, float) and 1e-6 < cell < 1 and "?/" in codes(number_format):
        ratio = float(f"{1 / cell:.12g}")
    if ratio and ratio != 1 and name in _EITHER_WAY:
        raise InputError(
            Text(
                "{name}: 1/{ratio} reads two ways. Write {ratio} if the load turns slower than "
                "the indexer's output, or {inverse} if faster.",
                name=name,
                ratio=ratio,
                inverse=1 / ratio,
            )
        )
    return ratio


def _from_date(text: str, shown: str) -> float | None:
    """Typed, 1/20 becomes 20 January, and 1/40 January 1940. Neither is shown as a whole date."""
    if (found := _DATE.fullmatch(text)) is None:
        return None
    year, month, day = map(int, found.groups())
    if "d" in shown and "y" not in shown and (month == 1) != (day == 1):
        return float(month * day)
    if "y" in shown and "d" not in shown and month == day == 1:
        return float(year % 100)
    return None


def _from_time(text: str) -> float | None:
    """Typed, 1:20 and 20:1 become times."""
    if (found := _TIME.fullmatch(text)) is None:
        return None
    hours, minutes = 24 * int(found[1] or 0) + int(found[2]), int(found[3])
    return float(hours * minutes) if 1 in (hours, minutes) else None

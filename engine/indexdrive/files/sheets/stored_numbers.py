"""What a stored number is, by its number format: itself, a percentage, or a date or time."""

from __future__ import annotations

import re
from datetime import datetime, timedelta
from functools import lru_cache

from indexdrive.files.sheets.dates import Moment, date_cell
from indexdrive.files.sheets.sheet import error_cell

EPOCH_1900, EPOCH_1904 = datetime(1899, 12, 30), datetime(1904, 1, 1)

_ERA, _ERA_IN_FULL = "[$-411]ge.m.d", '[$-411]ggge"年"m"月"d"日"'
_MONTH, _DAY = 'yyyy"年"m"月"', 'm"月"d"日"'
# Files give these by number alone. The codes are Japanese Excel's; Chinese and Korean Excel keep
# dates and times under the same numbers.
EAST_ASIAN_FORMATS = {
    **dict.fromkeys([27, 36, 50, 57], _ERA),
    **dict.fromkeys([28, 29, 51, 54, 58], _ERA_IN_FULL),
    **dict.fromkeys([34, 52, 55], _MONTH),
    **dict.fromkeys([35, 53, 56], _DAY),
    30: "m/d/yy",
    31: 'yyyy"年"m"月"d"日"',
    32: 'h"時"mm"分"',
    33: 'h"時"mm"分"ss"秒"',
}

_LABELS = re.compile(r'"[^"]*"|[\\_*].|\[(?!(?:h+|m+|s+)\])[^\]]*\]', re.IGNORECASE)


def number_cell(number: float, code: str, epoch: datetime = EPOCH_1900) -> object:
    kind = format_kind(code)
    if kind == "number":
        return number
    if kind == "percentage":
        return f"{number * 100:.15g}%"
    try:
        return date_cell(_moment(number, kind, epoch))
    except (OverflowError, ValueError):
        return error_cell("#VALUE!")


def whole_if_so(number: float) -> float:
    """xlsx tells 6 from 6.0 by its digits. Other files hold only floats."""
    return int(number) if number.is_integer() and abs(number) < 1e15 else number


@lru_cache(maxsize=1024)
def format_kind(code: str) -> str:
    r"""What is quoted, escaped or padding is only a label, and changes no number.

    >>> [format_kind(each) for each in ('0.0"%"', r"0\ \m\m", "0%", "[Red]h:mm", "[h]")]
    ['number', 'number', 'percentage', 'date', 'duration']
    """
    bare = _LABELS.sub("", code).lower()
    first = bare.partition(";")[0]
    if re.search("[dmhys]", first):
        return "duration" if "[" in first else "date"
    return "percentage" if "%" in bare else "number"


def _moment(days: float, kind: str, epoch: datetime) -> Moment:
    span = timedelta(milliseconds=round(days * 86_400_000))
    if kind == "duration":
        return span
    if span.days == 0:
        return (epoch + span).time()
    # Excel takes 1900 for a leap year.
    return epoch + span + timedelta(days=epoch == EPOCH_1900 and 0 < days < 60)

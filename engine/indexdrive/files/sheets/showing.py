"""A cell as its number format shows it, for a file that keeps no formats."""

from __future__ import annotations

import re
from collections.abc import Sequence
from datetime import date, datetime, time, timedelta
from decimal import ROUND_HALF_UP, Context, Decimal
from fractions import Fraction

from indexdrive.files.sheets.cells import Unreadable
from indexdrive.files.sheets.dates import DateCell, Moment
from indexdrive.files.sheets.number_formats import literal, section
from indexdrive.files.sheets.stored_numbers import EPOCH_1900, format_kind
from indexdrive.files.sheets.struck import StruckCell

_DIGITS = ("0", "#", "?")
_DATE_CODE = re.compile(
    r'"[^"]*"?|[\\_*!].|\[[^\]]*\]|am/pm|a/p|\.0+|y+|m+|d+|h+|s+|g+|e+|a{3,}|n{2,}|.', re.I | re.S
)
_MONTHS = (
    *("January", "February", "March", "April", "May", "June", "July"),
    *("August", "September", "October", "November", "December"),
)
_DAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
_ERAS = (
    *((date(2019, 5, 1), "R", "令和"), (date(1989, 1, 8), "H", "平成")),
    *((date(1926, 12, 25), "S", "昭和"), (date(1912, 7, 30), "T", "大正")),
    (date(1868, 1, 1), "M", "明治"),
)
# Excel shows these by the computer's locale, which the file does not tell.
_LOCAL_FORMATS = {"mm-dd-yy": "yyyy-mm-dd", "m/d/yy h:mm": "yyyy-mm-dd h:mm", "": "yyyy-mm-dd"}


def stored_value(cell: object, code: str) -> object:
    """What a workbook holds for a cell that was read with this number format."""
    if isinstance(cell, StruckCell):
        cell = cell.value
    if isinstance(cell, Unreadable):
        return cell.value if isinstance(cell, DateCell) else cell.shown
    is_percentage = code and isinstance(cell, str) and format_kind(code) == "percentage"
    if is_percentage and re.fullmatch(r"-?\d+(\.\d+)?(e[+-]\d+)?%", str(cell), re.ASCII):
        return float(Decimal(str(cell)[:-1]) / 100)
    return cell


def shown_text(value: object, code: str, *, exact: bool = False) -> str:
    """Of a stored value. `exact` adds the digits that the format would round away.

    >>> shown_text(123, "00000"), shown_text(0.125, "0%"), shown_text(0.125, "0%", exact=True)
    ('00123', '13%', '12.5%')
    """
    if isinstance(value, date | time | timedelta):
        return _moment(value, _LOCAL_FORMATS.get(code, code))
    if isinstance(value, bool):
        return str(value).upper()
    tokens = section(code, value) if code else ()
    if not isinstance(value, int | float):
        text = "" if value is None else str(value)
        return "".join(text if each == "@" else literal((each,)) for each in tokens) or text
    # A section of its own for negative numbers writes its own sign.
    sign = "-" if value < 0 and (not code or tokens == section(code, 1) or "[<" in code) else ""
    text = _number(Decimal(f"{abs(value):.15g}"), tokens, exact)
    return sign + text.strip() if text.strip() else f"{value:.15g}"


def _number(number: Decimal, tokens: Sequence[str], exact: bool) -> str:
    digits = [n for n, each in enumerate(tokens) if each in _DIGITS]
    if not digits:
        general = [each.lower() in ("general", "g/標準", "@") for each in tokens]
        if exact and not any(general):
            return ""
        pairs = zip(general, tokens, strict=True)
        return "".join(f"{float(number):.15g}" if is_it else _label([t]) for is_it, t in pairs)
    body, after = tokens[digits[0] : digits[-1] + 1], tokens[digits[-1] + 1 :]
    commas = next((n for n, each in enumerate(after) if each != ","), len(after))
    number = number.scaleb(2 * tokens.count("%") - 3 * commas)
    before, label = _label(tokens[: digits[0]]), _label(after[commas:])
    if exact and commas and not label:
        return ""
    if "/" in tokens and "?" in body:
        return _fraction(number, "".join(tokens), exact)
    exponent = next((n for n, each in enumerate(body) if each.upper() in ("E+", "E-")), None)
    if exponent is None:
        return before + _fixed(number, body, exact) + label
    step = len("".join(body[:exponent]).partition(".")[0]) or 1
    power = number.adjusted() // step * step if number else 0
    mantissa = _fixed(number.scaleb(-power), body[:exponent], exact)
    return f"{before}{mantissa}E{power:+0{len(body) - exponent}}{label}"


def _fixed(number: Decimal, body: Sequence[str], exact: bool) -> str:
    point = body.index(".") if "." in body else len(body)
    places = [each for each in body[point:] if each in _DIGITS]
    if not exact:
        number = number.quantize(Decimal(1).scaleb(-len(places)), ROUND_HALF_UP, Context(400))
    whole, _, decimals = f"{number:f}".partition(".")
    decimals = decimals.rstrip("0").ljust(places.count("0"), "0")
    whole = whole.lstrip("0").zfill(body[:point].count("0"))
    if "," in body[:point]:
        whole = whole if exact else re.sub(r"(?<=\d)(?=(\d{3})+$)", ",", whole)
    else:
        # Digits fill the places from the right, around such text as the dash of 000-0000.
        left, filled = list(whole), ""
        for each in reversed(body[1:point]):
            filled = (literal((each,)) if each not in _DIGITS else "".join(left[-1:])) + filled
            left = left[:-1] if each in _DIGITS else left
        whole = "".join(left) + filled
    return f"{whole}.{decimals}" if decimals else whole or "0"


def _fraction(number: Decimal, code: str, exact: bool) -> str:
    top, _, bottom = code.partition("/")
    whole = int(number) if " " in top.strip() else 0
    if fixed := re.match(r"[1-9]\d*", bottom):
        over, under = round((number - whole) * int(fixed[0])), int(fixed[0])
    else:
        part = Fraction(number - whole).limit_denominator(10 ** bottom.count("?") or 10)
        over, under = part.numerator, part.denominator
    if exact and (whole or abs(over / under - float(number)) > 1e-14):
        return ""
    return f"{whole or ''} {over}/{under}" if over else str(whole)


def _label(tokens: Sequence[str]) -> str:
    return "".join(each if each in ("%", ".") else literal((each,)) for each in tokens)


def _moment(value: Moment, code: str) -> str:
    if isinstance(value, timedelta):
        at = EPOCH_1900 + abs(value)
    elif isinstance(value, time):
        at = datetime.combine(EPOCH_1900, value)
    else:
        at = value if isinstance(value, datetime) else datetime.combine(value, time())
    tokens = _DATE_CODE.findall("".join(section(code, 1)))
    codes = [each.lower() for each in tokens]
    if not any(each.startswith(".0") for each in codes):
        at = (at + timedelta(seconds=0.5)).replace(microsecond=0) if at.year < 9999 else at
    fields = _fields(at, "am/pm" in codes or "a/p" in codes)
    units = [(n, each.strip("[")[0]) for n, each in enumerate(codes) if each in fields]
    around = zip([(0, ""), *units], units, [*units[1:], (0, "")], strict=False)
    minutes = {n for (_, last), (n, _), (_, then) in around if last == "h" or then == "s"}
    shown = [
        f"{at.minute:0{len(each)}}"
        if n in minutes and each in ("m", "mm")
        else fields.get(each, _label([tokens[n]]))
        for n, each in enumerate(codes)
    ]
    return "-" * (isinstance(value, timedelta) and value < timedelta()) + "".join(shown)


def _fields(at: datetime, has_noon: bool) -> dict[str, str]:
    month, day, youbi = _MONTHS[at.month - 1], _DAYS[at.weekday()], "月火水木金土日"[at.weekday()]
    start, letter, era = next((each for each in _ERAS if each[0] <= at.date()), _ERAS[-1])
    seconds, noon = int((at - EPOCH_1900).total_seconds()), "AM" if at.hour < 12 else "PM"
    numbers = {"m": at.month, "d": at.day, "s": at.second, "e": at.year - start.year + 1}
    numbers["h"] = (at.hour % 12 or 12) if has_noon else at.hour
    elapsed = {"h": seconds // 3600, "m": seconds // 60, "s": seconds}
    return {
        **{code * n: f"{number:0{n}}" for code, number in numbers.items() for n in (1, 2)},
        **{f"[{code * n}]": f"{number:0{n}}" for code, number in elapsed.items() for n in (1, 2)},
        **{"." + "0" * n: f".{at.microsecond:06}"[: n + 1] for n in (1, 2, 3)},
        **{"y" * n: f"{at.year:04}"[2 * (n < 3) :] for n in (1, 2, 3, 4)},
        **{"mmm": month[:3], "mmmm": month, "mmmmm": month[0], "ddd": day[:3], "dddd": day},
        **{"nn": day[:3], "nnn": day, "aaa": youbi, "aaaa": f"{youbi}曜日"},
        **{"g": letter, "gg": era[0], "ggg": era, "am/pm": noon, "a/p": noon[0]},
    }

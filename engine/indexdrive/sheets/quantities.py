"""A number typed as text, perhaps with a unit."""

from __future__ import annotations

import math
import re

from indexdrive.errors import InputError
from indexdrive.names import plain
from indexdrive.sheets.units import UNITS, spelling
from indexdrive.text import Text

_SUPERSCRIPTS = re.compile("[⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_QUANTITY = re.compile(
    r"""[φΦØø⌀]?\s*
    (?P<sign>[+-]?)\s*
    (?P<digits>\d{1,3}(?:[ ']\d{3}(?!\d))+(?:[.,]\d+)? | [\d.,]*\d[.]?)
    (?: [eE](?P<e>[+-]?\d{1,3}) | \s*[x×*]\s*10\s*\^\s*(?P<ten>[+-]?\d{1,3}) )?
    \s*(?P<unit>1/min | [^\d,.].* | )""",
    re.VERBOSE | re.ASCII,
)
# “1,450” and “1.450” each read two ways. “0,450” and “1450,5” do not.
_GROUPED = {mark: re.compile(rf"[1-9]\d{{0,2}}(?:[{mark}]\d{{3}})+") for mark in ",."}
_LONGEST = 100


def parse_quantity(text: str, unit: str, name: Text | str, decimal: str = "") -> float:
    """The number in `unit`. `decimal` settles “1.450” and “1,450”, by what is known of the file.

    It is “.” or “,” where that is surely the decimal mark. Where it is empty a point is one, and
    with “,?” a comma is, but the other mark is refused. With “?” both are.

    >>> parse_quantity("５ kgf・m", "N·m", "tc")
    49.03325
    """
    # Made plain, “10²” would read 102.
    typed = plain(_SUPERSCRIPTS.sub(lambda found: "^" + found[0], text)).strip()
    found = _QUANTITY.fullmatch(typed) if len(typed) <= _LONGEST else None
    digits = _plain_digits(found["digits"], text, name, decimal) if found else None
    if found is None or digits is None:
        raise InputError(Text("{name} must be a number, not “{text}”.", name=name, text=text[:60]))
    number = float(f"{found['sign']}{digits}e{found['e'] or found['ten'] or 0}")
    if found["unit"]:
        factor = UNITS[unit].get(spelling(found["unit"]))
        if factor is None:
            wanted = Text("a plain number") if unit in ("", "fraction") else unit
            raise InputError(
                Text(
                    "{name} takes {unit}, and “{text}” is not in a unit that converts to it.",
                    name=name,
                    unit=wanted,
                    text=text,
                )
            )
        # Rounded, so that 0.045 m is the whole number 45 mm.
        number = float(f"{number * factor:.15g}")
    if not math.isfinite(number):
        raise InputError(Text("{name} must be a number, not “{text}”.", name=name, text=text))
    return number


def decimal_mark(text: str) -> str:
    """The decimal mark that a number shows beyond doubt, or an empty string."""
    found = re.fullmatch(r"\s*[+-]?([\d.,]*[.,]\d+)(?:[eE][+-]?\d+|\s*%)?\s*", text, re.ASCII)
    if found is None or any(pattern.fullmatch(found[1]) for pattern in _GROUPED.values()):
        return ""
    mark = max(".,", key=found[1].rfind)
    return mark if found[1].count(mark) == 1 else ""


def _plain_digits(digits: str, text: str, name: Text | str, decimal: str) -> str | None:
    """Digits with a decimal point and no grouping; None if the marks make no sense."""
    digits = digits.replace(" ", "").replace("'", "")
    if "," not in digits and decimal in ("", "."):
        return digits if digits.count(".") <= 1 else None
    for mark, other in ((",", "."), (".", ",")):
        if _GROUPED[mark].fullmatch(digits):
            if digits.count(mark) > 1 or decimal == other:
                return digits.replace(mark, "")
            if not decimal.startswith(mark):
                raise InputError(
                    Text(
                        "{name}: “{text}” reads two ways. Write it without a thousands "
                        "separator, or with more or fewer than three decimals.",
                        name=name,
                        text=text,
                    )
                )
    mark = max(".,", key=digits.rfind)
    whole, _, fraction = digits.rpartition(mark) if mark in digits else (digits, "", "")
    other = "," if mark == "." else "."
    if _GROUPED[other].fullmatch(whole):
        whole = whole.replace(other, "")
    return f"{whole}.{fraction}" if (whole + fraction).isdigit() else None

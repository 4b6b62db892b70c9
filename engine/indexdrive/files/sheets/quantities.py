"""A number typed as text, perhaps with a unit."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Sequence

from indexdrive.core.errors import InputError
from indexdrive.core.names import plain
from indexdrive.core.text import Text
from indexdrive.files.sheets.stated_units import looks_like_unit
from indexdrive.files.sheets.units import converted, spelling

_SUPERSCRIPTS = re.compile("[⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_SUBSCRIPTS = re.compile("[₀-₉]+")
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
_GD2_FIRST = re.compile(r"^GD\^?2\s*[=: ]\s*(.+)", re.IGNORECASE)
# “About”, a supply's kind, or the arrow that is left of a struck-out figure.
_BEFORE_FIGURE = re.compile(r"^(?:約|≒|≈|→|(?i:approx\.?|about))\s*")
_SUPPLY = re.compile(r"^(?:三相|AC|\s)+(?=\d)")
_SECOND_UNIT = re.compile(r"(.+?)\s*\{(.+)\}")  # as JIS prints it: 49 N·m {5 kgf·m}
_CIRCLED = re.compile("[①-⓿❶-➓㉑-㉟㊱-㊿]")  # they number things, and are no values
_LONGEST = 100


def parse_quantity(
    text: str, unit: str, name: Text | str, decimal: str = "", units: Sequence[str] = ()
) -> float:
    """The number in `unit`. `decimal` settles “1.450” and “1,450”, by what is known of the file.

    It is “.” or “,” where that is surely the decimal mark. Where it is empty a point is one, and
    with “,?” a comma is, but the other mark is refused. With “?” both are.
    `units` are those stated for the number outside its text.

    >>> parse_quantity("５ kgf・m", "N·m", "tc")
    49.03325
    """
    # Made plain, “10²” would read 102.
    typed = _SUPERSCRIPTS.sub(lambda found: "^" + found[0], text)
    typed = _SUBSCRIPTS.sub(lambda found: "_" + found[0], typed)
    typed = plain(typed.replace("º", "°").replace("˚", "°").replace("″", '"')).strip()
    if len(typed) <= _LONGEST and (both := _SECOND_UNIT.fullmatch(typed)) and "^" not in typed:
        first = parse_quantity(both[1], unit, name, decimal, units)
        if math.isclose(first, parse_quantity(both[2], unit, name, decimal), rel_tol=0.03):
            return first
    typed = _BEFORE_FIGURE.sub("", _SUPPLY.sub("", typed) if unit == "V" else typed)
    typed = _GD2_FIRST.sub(r"\1 GD2", typed)
    found = (
        _QUANTITY.fullmatch(typed) if len(typed) <= _LONGEST and not _CIRCLED.search(text) else None
    )
    digits = _plain_digits(found["digits"], text, name, decimal) if found else None
    if found is None or digits is None:
        problem = Text("{name} must be a number, not “{text}”.", name=name, text=text[:60])
        cure = Text("Type one number, and put any remark in another cell.")
        raise InputError(Text("{problem} {cure}", problem=problem, cure=cure))
    number = float(f"{found['sign']}{digits}e{found['e'] or found['ten'] or 0}")
    number = in_unit(number, [found["unit"], *units], unit, name, text)
    if not math.isfinite(number):
        raise InputError(Text("{name} must be a number, not “{text}”.", name=name, text=text))
    return number


def in_unit(number: float, units: Sequence[str], unit: str, name: Text | str, text: str) -> float:
    """The number in our `unit`. All `units` that are stated for it must convert, and alike."""
    stated = [each for each in units if each.strip()]
    if len(stated) > 1 and any(spelling(each) == "gd2" for each in stated):
        others = [each for each in stated if spelling(each) != "gd2"]
        stated = [each if "gd2" in spelling(each) else f"{each} GD²" for each in others] or stated
    if unit in ("/h", "/min"):  # Beside 毎分, 回 only says what is counted.
        stated = [each for each in stated if each.strip() != "回"] or stated
    scales = []
    for typed in stated:
        if (scale := converted(1, typed, unit)) is None:
            shown = text if spelling(typed) in spelling(text) else f"{text} {typed}"
            raise _inconvertible(shown, typed, unit, name)
        scales.append(scale)
        if not math.isclose(scale, scales[0]):
            raise InputError(
                Text(
                    "{name} has two units, {first} and {second}. Keep the right one.",
                    name=name,
                    first=stated[0].replace("^", ""),
                    second=typed,
                )
            )
    return (converted(number, stated[0], unit) or 0.0) if stated else number


def _inconvertible(text: str, typed: str, unit: str, name: Text | str) -> InputError:
    problem = Text(
        "{name} takes {unit}, and “{text}” is not in such a unit.",
        name=name,
        unit=Text("a plain number") if unit in ("", "fraction") else unit,
        text=text[:80],
    )
    if "?" in typed:
        cure = Text(
            "A CSV file in Shift-JIS has “?” in place of · and ². Save it as CSV UTF-8 or xlsx, "
            "or write the unit like kg-m2."
        )
    elif unit in ("kg·m²", "kgf·m²") and re.match("kgf?c?m2|gd2", spelling(typed)):
        cure = Text("J is in kg·m². GD² is four times J: write it as “GD² = 6.7 kgf·m²”.")
    elif {unit, *(each for each in ("kg", "N") if converted(1, typed, each))} == {"kg", "N"}:
        cure = Text("A mass is in kg or lb, and a force in N, kgf or lbf.")
    else:
        cure = Text("Correct the unit, or type only the number.")
    return InputError(Text("{problem} {cure}", problem=problem, cure=cure))


def common_mark(cells: Iterable[object], otherwise: str = "") -> str:
    """The `decimal` of `parse_quantity`, from the numbers that these cells hold as text."""
    marks = {decimal_mark(cell) for cell in cells if isinstance(cell, str)} - {""}
    return "?" if len(marks) > 1 else marks.pop() if marks else otherwise


def decimal_mark(text: str) -> str:
    """The decimal mark that a number shows beyond doubt, or an empty string."""
    found = re.fullmatch(
        r"\s*[+-]?([\d.,]*[.,]\d+)(?:[eE][+-]?\d+)?\s*(\D.*)?", plain(text), re.ASCII
    )
    if found is None or (found[2] and not looks_like_unit(found[2])):
        return ""
    if any(pattern.fullmatch(found[1]) for pattern in _GROUPED.values()):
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

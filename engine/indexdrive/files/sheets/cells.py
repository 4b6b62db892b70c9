"""One cell as the value of a key or an argument."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from indexdrive.core.errors import InputError
from indexdrive.core.key_choices import choice_named
from indexdrive.core.key_reader import wrong_value
from indexdrive.core.keys import Key
from indexdrive.core.names import fold, plain
from indexdrive.core.text import Text
from indexdrive.files.sheets.number_formats import codes, labelled
from indexdrive.files.sheets.quantities import in_unit, parse_quantity
from indexdrive.files.sheets.ratios import reduction
from indexdrive.files.sheets.stated_units import format_unit
from indexdrive.files.sheets.units import unit_of_key

_TRUTHS = dict.fromkeys(
    ["true", "yes", "y", "1", "はい", "有", "有り", "あり", "○", "〇", "する"], True
) | (dict.fromkeys(["false", "no", "n", "0", "いいえ", "無", "無し", "なし", "×", "しない"], False))

_SEPARATORS = re.compile("[;,、，；]")
_BETWEEN_NUMBERS = re.compile(r"[;、\n]|,\s|(?<=°),|(?<=[\d°度])\s+(?=\d)")
# As drawings write a dimension: φ35h7, R200, t20.
_DIMENSION = re.compile(r"\s*(P\.?C\.?D\.?\s*[φΦØø⌀]?|[φΦØø⌀RtM])?\s*=?\s*(?=[\d.])(.*)", re.DOTALL)
_FULL_WIDTH = re.compile("[！-～]+")
_FIT = re.compile(r"(?<=\d)\s*(?:js|[d-hjkmnp])(?:[4-9]|1[0-3])(?=\s*(?:mm)?\s*$)", re.IGNORECASE)
_RADII = ("radius_mm", "offset_mm", "unbalance_mm", "gap_mm")
# The ends of the keys that take each sign. A key of any other length takes φ.
_SIGNED_KEYS = {
    "R": _RADII,
    "t": ("length_mm", "height_mm", "width_mm"),
    "P": ("circle_mm", "diameter_mm", "pulley_mm"),
    "M": ("set_screw_mm",),
}
_CLOCK = re.compile(r"(?:(\d\d?):(?=\d\d:))?(\d\d?):([0-5]\d(?:[.,]\d+)?)")
_CHANGES_NUMBER = re.compile(r"^[\d.,]+$|^\s*-\s*$|\d\s*[x×*]\s*$|^\s*[百千万]")


@dataclass(frozen=True)
class Unreadable:
    """A cell that holds no usable value, such as an error. It must never pass for empty."""

    shown: str
    reason: Text


def is_blank(cell: object) -> bool:
    return cell is None or (
        isinstance(cell, str) and not cell.strip(" \t\r\n\u3000\xa0\u200b\ufeff")
    )


def is_truth(cell: object) -> bool:
    return fold(cell_text(cell)) in _TRUTHS


def cell_text(cell: object) -> str:
    if isinstance(cell, Unreadable):
        return cell.shown
    if isinstance(cell, float) and cell.is_integer():
        return str(int(cell))
    return "" if cell is None else str(cell).strip()


def read_cell(
    key: Key,
    cell: object,
    name: str,
    decimal: str = "",
    unit: str | None = None,
    *,
    units: Sequence[str] = (),
    number_format: str = "",
) -> object:
    """What a job file would hold for this cell. Its range is checked later, as a job file's is.

    `unit` is the one to give it in. `units` are those that the sheet states for it, beside it or
    in a heading; empty ones do not count. The unit in its `number_format` is one more.
    """
    if key.name == "ratio" and not key.many:
        shown = cell.shown if isinstance(cell, Unreadable) else cell
        if ratio := reduction(shown, number_format, name, decimal):
            return in_unit(ratio, units, "", name, cell_text(cell))
    unit = unit_of_key(key.name) if unit is None else unit
    if unit == "s" and (seconds := _seconds(cell, number_format)):
        return in_unit(seconds, ["s", *units], unit, name, cell_text(cell))
    if isinstance(cell, Unreadable):
        raise InputError(Text("{name}: {problem}", name=name, problem=cell.reason))
    if key.kind is bool:
        truth = _TRUTHS.get(fold(cell_text(cell)))
        if truth is None:
            raise wrong_value(name, key.expected(), cell)
        return truth
    if isinstance(cell, bool) or not isinstance(cell, (str, int, float)):
        raise wrong_value(name, key.expected(), cell)
    before, thousands, after = labelled(number_format, cell)
    if key.kind is str:
        text = cell if isinstance(cell, str) else f"{before}{cell_text(cell)}{after}"  # 11 as 11D
        if key.many:
            return _items(text)
        return (choice_named(key, text) if key.choices else None) or text.strip()
    if not isinstance(cell, str) and cell > 0 and any(map(_CHANGES_NUMBER.search, (before, after))):
        raise InputError(
            Text(
                "{name} holds {value}, and its number format shows “{shown}”. Set the format to "
                "General, and type the number that you mean.",
                name=name,
                value=cell,
                shown=f"{before}{cell_text(cell)}{after}",
            )
        )
    if unit == "mm" and (before or isinstance(cell, str)):
        cell = _dimension(key, cell, before, name)
    if shown_unit := number_format and format_unit(number_format, cell):
        units = [*units, shown_unit]
    if shown_unit and thousands and not isinstance(cell, str):
        cell = float(cell) / 1000.0**thousands  # 12000, shown as 12 kN
    if key.many:
        one = replace(key, many=False)
        items = _numerals(cell, name, decimal) if isinstance(cell, str) else (cell,)
        return [read_cell(one, each, name, decimal, unit, units=units) for each in items]
    if isinstance(cell, str):
        # Our own sheets print the key's unit beside every value. One typed in the cell replaces it.
        return parse_quantity(cell, unit, name, decimal, [each for each in units if each != unit])
    if may_be_fraction(key, unit, cell):
        raise InputError(
            Text(
                "{name} is {value}, which may mean {percent}%. Write {percent} in a cell that is "
                "not formatted as a percentage, or the text “{value}%” if you mean that.",
                name=name,
                value=float(cell),
                percent=100.0 * cell,
            )
        )
    return in_unit(cell, units, unit, name, cell_text(cell)) if units else cell


def split_dimension(text: str) -> tuple[str, str]:
    """Returns the sign before a dimension, and its number without the class of fit.

    >>> split_dimension("φ35h7"), split_dimension("t=20 mm")
    (('φ', '35'), ('t', '20 mm'))
    """
    # Made plain, a raised digit would join the number.
    found = _DIMENSION.fullmatch(_FULL_WIDTH.sub(lambda wide: plain(wide[0]), text))
    return (found[1] or "", _FIT.sub("", found[2])) if found else ("", text)


def _dimension(key: Key, cell: str | float, before: str, name: str) -> str | float:
    """Returns the cell without its sign, which must suit the key. `before` is the format's."""
    shown = f"{before}{cell_text(cell)}"
    sign = split_dimension(shown)[0]
    if sign[:1] in _SIGNED_KEYS:
        is_suited = key.name.endswith(_SIGNED_KEYS[sign[0]])
    else:
        is_suited = not (sign and key.name.endswith(_RADII))
    if is_suited:
        return split_dimension(cell)[1] if isinstance(cell, str) else cell
    if sign == "R":
        problem = Text("“{text}” is a radius, and {name} is not.", text=shown[:60], name=name)
    elif sign == "t":
        problem = Text("“{text}” is a thickness, and {name} is not.", text=shown[:60], name=name)
    else:
        problem = Text("“{text}” is a diameter, and {name} is not.", text=shown[:60], name=name)
    cure = Text("Write the dimension that the key names, and take any sign out of its format.")
    raise InputError(Text("{problem} {cure}", problem=problem, cure=cure))


def _seconds(cell: object, number_format: str) -> float | None:
    """Returns the seconds of a time that shows them, as 00:02.0 does. 0:02 may be minutes."""
    if isinstance(cell, Unreadable):
        shown = codes(number_format)
        text = cell.shown if "s" in shown and not {"d", "y"} & set(shown) else ""
    else:
        text = plain(cell).strip() if isinstance(cell, str) else ""
    found = _CLOCK.fullmatch(text)
    if found is None or not (found[1] or len(found[3]) > 2):
        return None
    return 3600 * int(found[1] or 0) + 60 * int(found[2]) + float(found[3].replace(",", "."))


def may_be_fraction(key: Key, unit: str, number: float) -> bool:
    """A cell that shows 50% holds 0.5, and one that shows 150% holds 1.5."""
    return unit == "%" and 0 < number <= (10 if key.range.high > 100 else 1)


def list_cell(values: Sequence[object]) -> str:
    items = [cell_text(each) for each in values]
    if any(_SEPARATORS.search(item) for item in items):
        return "".join(f"{item}\n" for item in items)
    return "; ".join(items)


def _numerals(text: str, name: str, decimal: str) -> list[str]:
    """A comma with no space after it parts numbers only where it cannot be a decimal mark.

    >>> _numerals("[90, 120]", "a", ""), _numerals("90,120,150", "a", "")
    (['90', '120'], ['90', '120', '150'])
    """
    items = _BETWEEN_NUMBERS.split("\n".join(map(plain, text.splitlines())).strip(" []"))
    items = [each.strip() for each in items if each.strip()]
    if len(items) == 1 and "," in items[0]:
        if items[0].count(",") > 1 or decimal == ".":
            return [each for each in items[0].split(",") if each]
        raise InputError(
            Text("{name}: “{text}” reads two ways. Put ; between numbers.", name=name, text=text)
        )
    return items


def _items(text: str) -> list[str]:
    """One to a line if there are lines, so that an item can hold a comma."""
    items = text.split("\n") if "\n" in text else _SEPARATORS.split(text)
    return [item.strip() for item in items if item.strip()]

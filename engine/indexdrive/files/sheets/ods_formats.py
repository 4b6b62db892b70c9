"""An ods workbook's number formats, written as Excel's codes."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any

from indexdrive.files.sheets.struck import Run

_DATE_PARTS = {  # short and long
    "year": ("yy", "yyyy"),
    "month": ("m", "mm"),
    "day": ("d", "dd"),
    "day-of-week": ("ddd", "dddd"),
    "era": ("g", "ggg"),
    "hours": ("h", "hh"),
    "minutes": ("m", "mm"),
    "seconds": ("s", "ss"),
    "am-pm": ("AM/PM", "AM/PM"),
}
# What Excel takes a code's sections to be for, when it has two and when it has three.
_USUAL_CONDITIONS = ([">=0"], [">0"], [">0", "<0"], [">0", "<0", "=0"])


def cell_formats(document: Any) -> dict[str, str]:
    """By the name of a cell's style, which may inherit its format."""
    numbers, styles = {}, {}
    for part in (document.styles, document.content):
        for each in part.get_elements("/*/office:styles/* | /*/office:automatic-styles/*"):
            settings = each.attributes
            if each.tag.startswith("number:"):
                numbers[settings.get("style:name")] = each
            elif settings.get("style:family") == "table-cell" and "style:name" in settings:
                styles[settings["style:name"]] = settings
    codes = {name: _code(style, numbers) for name, style in numbers.items()}
    formats = {}
    for name, settings in styles.items():
        for _ in styles:  # Parents might go round in a circle.
            if "style:data-style-name" in settings or not settings:
                break
            settings = styles.get(settings.get("style:parent-style-name"), {})
        formats[name] = codes.get(settings.get("style:data-style-name", ""), "General")
    return formats


def fonts(document: Any) -> dict[str, Run]:
    """Returns how each style of a cell or a span shows text, by itself or by a parent."""
    parents, own = {}, {}
    for part in (document.styles, document.content):
        for style in part.get_elements("/*/*/style:style"):
            name = style.attributes.get("style:name")
            parents[name] = style.attributes.get("style:parent-style-name")
            own[name] = {k: v for each in style.children for k, v in each.attributes.items()}
    found = {}
    for name in parents:
        settings, owner = dict[str, str](), name
        for _ in parents:  # Parents might go round in a circle.
            if owner not in own:
                break
            settings, owner = own[owner] | settings, parents[owner]
        # LibreOffice writes the line's style for a cell, and may write only its type for a span.
        lines = {settings.get(f"style:text-line-through-{each}") for each in ("style", "type")}
        is_struck = None if lines == {None} else "none" not in lines
        shift = settings.get("style:text-position", "0")
        raised = "" if shift.startswith("0") else "superscript"
        found[name] = Run("", is_struck, "subscript" if shift.startswith(("sub", "-")) else raised)
    return found


def _code(style: Any, numbers: Mapping[str, Any]) -> str:
    """A style holds the last section itself, and names those that apply on a condition."""
    maps = [each.attributes for each in style.children if each.tag == "style:map"]
    conditions = [re.sub(r"value\(\)|\s", "", each["style:condition"]) for each in maps]
    sections = [_section(numbers[each["style:apply-style-name"]]) for each in maps]
    if conditions not in _USUAL_CONDITIONS and style.tag != "number:text-style":
        pairs = zip(conditions, sections, strict=True)
        sections = [f"[{condition.replace('!=', '<>')}]{each}" for condition, each in pairs]
    return ";".join([*sections, _section(style)]) or "General"


def _section(style: Any) -> str:
    is_duration = style.attributes.get("number:truncate-on-overflow") == "false"
    code, has_era = "", False
    for part in style.children:
        kind = part.tag.partition(":")[2]
        settings = {name.rpartition(":")[2]: value for name, value in part.attributes.items()}
        if kind in _DATE_PARTS:
            has_era = has_era or kind == "era"
            letters = _date_part(kind, settings, has_era=has_era)
            code += f"[{letters}]" if is_duration else letters
            code += _decimals(settings)
            is_duration = False
        elif kind in ("text", "currency-symbol"):
            code += _label(part.text or "", style.tag)
        elif kind in ("number", "scientific-number", "fraction"):
            code += _digits(kind, settings, part.children)
        elif kind == "text-content":
            code += "@"
        elif kind == "boolean":
            code += "General"
    return code


def _date_part(kind: str, settings: Mapping[str, str], *, has_era: bool) -> str:
    is_long = settings.get("style") == "long"
    if kind == "month" and settings.get("textual") == "true":
        return "mmmm" if is_long else "mmm"
    return ("e", "ee")[is_long] if kind == "year" and has_era else _DATE_PARTS[kind][is_long]


def _label(text: str, style: str) -> str:
    """In a percentage's style, the sign is the one that scales."""
    if style == "number:percentage-style" and "%" in text:
        return "%".join(_label(each, "") for each in text.split("%", 1))
    if not text or (style in ("number:date-style", "number:time-style") and not text.strip("/:- ")):
        return text
    return '\\"'.join(f'"{each}"' if each else "" for each in text.split('"'))


def _digits(kind: str, settings: Mapping[str, str], inner: list[Any]) -> str:
    if kind == "fraction":
        above = "?" * _count(settings, "min-numerator-digits", 1)
        below = "?" * _count(settings, "min-denominator-digits", 1)
        whole = "# " if "min-integer-digits" in settings else ""
        return f"{whole}{above}/{settings.get('denominator-value', below)}"
    whole = "0" * _count(settings, "min-integer-digits", 1) or "#"
    if settings.get("grouping") == "true":
        whole = f"{whole.rjust(4, '#')[:-3]},{whole.rjust(4, '#')[-3:]}"
    elif kind == "number" and whole == "0" and "decimal-places" not in settings and not inner:
        return "General"
    decimals = _decimals(settings)
    # Each text within the digits says how many of them stand between it and the decimal point.
    for at, text in sorted((int(each.attributes["number:position"]), each.text) for each in inner)[
        ::-1
    ]:
        if at < 0:
            decimals += _label(text, "")
        else:
            whole = whole.rjust(min(at, 30), "#")
            whole = whole[: len(whole) - at] + _label(text, "") + whole[len(whole) - at :]
    if kind == "scientific-number":
        return f"{whole}{decimals}E+{'0' * _count(settings, 'min-exponent-digits', 2)}"
    thousands = len(str(round(float(settings.get("display-factor", 1))))) // 3
    return whole + decimals + "," * thousands


def _decimals(settings: Mapping[str, str]) -> str:
    most = _count(settings, "decimal-places", 0)
    least = _count(settings, "min-decimal-places", most)
    return "." + ("0" * least).ljust(most, "#") if most else ""


def _count(settings: Mapping[str, str], name: str, default: int) -> int:
    return min(int(settings.get(name, default)), 30)

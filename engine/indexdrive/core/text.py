"""Messages that are put into a language only when they are shown.

The English template is the key into the gettext catalog `locale/ja.po`. A test finds every
`Text("…")` in the source and demands its translation, so a template must be a string literal.
"""

from __future__ import annotations

import json
import math
import re
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

LANGUAGES = ("en", "ja")
LOCALE_FOLDER = Path(__file__).parent.parent / "locale"
_PO_ENTRY = re.compile(r'^msgid ((?:".*"\n)+)msgstr ((?:".*"\n?)+)', re.MULTILINE)


class Text:
    """A template and its arguments: numbers, strings, other `Text`s, or lists of those.

    >>> str(Text("{part} weighs {mass} kg.", part="Table", mass=30.82688))
    'Table weighs 30.83 kg.'
    """

    __slots__ = ("arguments", "template")

    def __init__(self, template: str, /, **arguments: object) -> None:
        self.template = template
        self.arguments = arguments

    def render(self, lang: str = "en") -> str:
        template = _translations(lang).get(self.template, self.template)
        return template.format_map({k: render(v, lang) for k, v in self.arguments.items()})

    def filled(self, **arguments: object) -> Text:
        """Returns the message with more of its arguments."""
        return type(self)(self.template, **self.arguments, **arguments)

    def __str__(self) -> str:
        return self.render()

    def __repr__(self) -> str:
        return f"Text({self.render()!r})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Text) and self.render() == other.render()

    def __hash__(self) -> int:
        return hash(self.template)


def stored_text(sentence: str) -> Text:
    """A sentence from a data file. It is translated if the translations have it."""
    return Text(sentence.replace("{", "{{").replace("}", "}}"))


def render(item: object, lang: str = "en") -> str:
    """Any message argument as a string."""
    if isinstance(item, Text):
        return item.render(lang)
    if isinstance(item, bool):
        return "true" if item else "false"
    if isinstance(item, float):
        return format_number(item)
    if isinstance(item, list | tuple):
        return ("、" if lang == "ja" else ", ").join(render(each, lang) for each in item)
    return str(item)


def format_number(number: float, digits: int = 4) -> str:
    """Four significant digits, but never fewer than the whole part has.

    >>> [format_number(x) for x in (147.3312, 2.0, 30184.0, 0.00193, 4.23e-5, 1.144e7)]
    ['147.3', '2', '30184', '0.00193', '4.23e-05', '11440000']
    """
    if math.isfinite(number) and 10**digits <= abs(number) + 0.5 < 1e12:
        return f"{number:.0f}"
    return f"{number + 0.0:.{digits}g}"


def quantity(number: float, unit: str) -> str:
    gap = "" if unit in ("", "%", "°") else " "
    return f"{format_number(number)}{gap}{unit}"


def three_digits(number: float, toward: Callable[[float], int]) -> float:
    """Rounded by `math.floor` or `math.ceil`, to the side that is safe."""
    if not number:
        return 0.0
    exponent = math.floor(math.log10(abs(number))) - 2
    return float(f"{toward(round(number / 10.0**exponent, 9))}e{exponent}")


def rounded_up(number: float, unit: str) -> str:
    """Returns a requirement to three digits, with its unit."""
    return quantity(three_digits(number, math.ceil), unit)


def text_to_data(item: object) -> Any:
    """A JSON form that keeps a message translatable in another process."""
    if isinstance(item, Text):
        arguments = {k: text_to_data(v) for k, v in item.arguments.items()}
        return {"template": item.template, "arguments": arguments}
    if isinstance(item, list | tuple):
        return [text_to_data(each) for each in item]
    return item if isinstance(item, int | float | str) else str(item)


def text_from_data(data: Any) -> Any:
    """The inverse of `text_to_data`."""
    if isinstance(data, dict):
        arguments = {k: text_from_data(v) for k, v in data["arguments"].items()}
        return Text(data["template"], **arguments)
    if isinstance(data, list):
        return [text_from_data(each) for each in data]
    return data


@cache
def _translations(lang: str) -> dict[str, str]:
    if lang not in LANGUAGES:
        raise ValueError(f"lang must be one of {', '.join(LANGUAGES)}, not {lang!r}")
    if lang == "en":
        return {}
    # `gettext` reads only compiled catalogs, and a plain clone in FreeCAD's Mod folder has none.
    catalog = (LOCALE_FOLDER / f"{lang}.po").read_text(encoding="utf-8")
    entries = (map(_po_string, entry) for entry in _PO_ENTRY.findall(catalog))
    return {english: translated for english, translated in entries if english and translated}


def _po_string(lines: str) -> str:
    """Joins quoted lines. Their escapes are those of JSON."""
    return str(json.loads(lines.replace('"\n"', "")))

"""Printing, and the exit statuses."""

from __future__ import annotations

import codecs
import json
import sys
from collections.abc import Iterable
from pathlib import Path

from indexdrive.surface.messages import Text

OK, CHECK_FAILED, BAD_INPUT, OUR_FAULT, INTERRUPTED = 0, 1, 2, 3, 130

_SPELLINGS = {
    "·": "*",
    "×": "x",
    "−": "-",
    "–": "-",
    "²": "^2",
    "³": "^3",
    "√": "sqrt",
    "π": "pi",
    "°": "deg",
    "±": "+/-",
    "“": '"',
    "”": '"',
    "…": "...",
    "•": "*",
    "Ø": "dia ",
}


def print_json(data: object) -> None:
    """Escaped to ASCII unless the stream is UTF-8, so that it is valid JSON in any code page."""
    is_utf8 = codecs.lookup(sys.stdout.encoding or "utf-8").name == "utf-8"
    print(json.dumps(data, indent=2, ensure_ascii=not is_utf8, allow_nan=False))


def print_warnings(warnings: Iterable[Text], lang: str) -> None:
    for warning in warnings:
        print(Text("Warning: {text}", text=warning).render(lang))


def print_wrote(paths: Iterable[Path], lang: str) -> None:
    for path in paths:
        print(Text("Wrote {path}", path=path).render(lang))


def complain(text: Text, lang: str) -> None:
    print(Text("Error: {text}", text=text).render(lang), file=sys.stderr)


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    missing = error.object[error.start : error.end]
    return "".join(_SPELLINGS.get(c) or ascii(c)[1:-1] for c in missing), error.end


codecs.register_error("indexdrive-ascii", _spell_out)

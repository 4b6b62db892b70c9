"""The line on which each key of a TOML or JSON job stands. The parsers do not tell."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator

from indexdrive.core.names import fold
from indexdrive.core.text import Text
from indexdrive.files.placed import OnRow

_STRING = r'"(?:[^"\\\n]|\\.)*"' + r"|'[^'\n]*'"
_TOKEN = re.compile(
    r'"""[\s\S]*?"""' + r"|'''[\s\S]*?'''|#.*"
    rf"|(?P<key>(?:{_STRING}|[\w-]+)(?:[ \t]*\.[ \t]*(?:{_STRING}|[\w-]+))*)[ \t]*(?P<is>[=:])?"
    r"|(?P<mark>[\[\]{}\n])"
)


def key_lines(text: str) -> dict[str, Text]:
    """By dotted key, for a text that has parsed.

    >>> {key: str(line) for key, line in key_lines("[[a.b]]\\n[[a.b]]\\nc = {d = 1}").items()}
    {'a.b.1': 'line 1', 'a.b.2': 'line 2', 'a.b.2.c': 'line 3', 'a.b.2.c.d': 'line 3'}
    """
    return {key: OnRow(line, Text("line {line}", line=line)) for key, line in _keys(text)}


def _keys(text: str) -> Iterator[tuple[str, int]]:
    line, table, key = 1, "", ""
    opened: list[tuple[str, str]] = []  # each open bracket, with the key that it is the value of
    items: Counter[str] = Counter()
    for token in _TOKEN.finditer(text):
        mark, name = token["mark"], fold(re.sub(r"[\"']", "", token["key"] or ""))
        bracket, holder = opened[-1] if opened else ("", table)
        if name and token["is"]:
            yield (key := f"{holder}.{name}".lstrip(".")), line
        elif name and bracket == "[" and not holder:  # A heading.
            items[name] += 1
            yield (table := f"{name}.{items[name]}" if len(opened) > 1 else name), line
        elif mark == "{" and bracket == "[":
            items[holder] += 1
            opened.append((mark, f"{holder}.{items[holder]}"))
        elif mark in ("[", "{"):
            opened.append((mark, key))
        elif mark in ("]", "}") and opened:
            opened.pop()
        elif mark == "\n" and not opened:
            key = ""
        line += token[0].count("\n")

"""Names, codes and paths as people print and type them."""

from __future__ import annotations

from functools import lru_cache
from pathlib import Path
from unicodedata import normalize

# Dashes, and the Japanese long-vowel mark that a kana keyboard gives for the hyphen key.
_LOOKALIKES = str.maketrans(dict.fromkeys("‐‑‒–—―−ー", "-") | dict.fromkeys("\u200b\ufeff"))


def plain(text: str) -> str:
    """Half-width characters and plain hyphens."""
    return normalize("NFKC", text).translate(_LOOKALIKES)


@lru_cache(maxsize=4096)
def fold(name: str) -> str:
    """The form in which names are compared: plain, lower case, no spaces.

    >>> fold("７ＴＦ ー 40b")
    '7tf-40b'
    """
    return "".join(plain(name).split()).casefold()


def relative_to(folder: Path, name: str) -> Path:
    """A path written in a file. Files written on Windows travel to other systems."""
    return folder / name.replace("\\", "/")

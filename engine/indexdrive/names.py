"""Names and codes as people print and type them."""

from __future__ import annotations

from functools import lru_cache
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

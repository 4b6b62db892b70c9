"""Symbols as an engineer writes them. Results name them in ASCII, such as `theta_worst`."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator

from indexdrive.core.value import Value

_GREEK = {
    **{"theta": "θ", "dtheta": "Δθ", "eta": "η", "phi": "φ", "gamma": "γ", "beta": "β"},
    **{"mu": "μ", "rho": "ρ", "GD2": "GD²", "CZ": "CZ", "ED": "ED", "SF": "SF"},
}
# Names that begin with a word, and the symbol that stands for that word.
_WORDS = {
    **{"trip_torque": "T_trip", "trip_force": "F_trip", "trip": "T_trip", "stations": "S_load"},
    **{"tolerance": "ε_t", "scatter": "ε_trip", "swings": "λ", "residual": "ε_res", "gap": "δ"},
    **{"swing_deg": "φ_res", "swing_mm": "x_res", "force": "F_w", "weight": "W_load", "arm": "l"},
    **{"rope": "F_rope", "angular": "Δα", "axial": "Δx", "parallel": "Δy", "ambient": "ϑ_amb"},
    **{"start_percent": "k_start", "cooling": "k_cool", "starts": "z", "days": "D", "oil": "V_oil"},
    **{"clutch_share": "k_clutch", "inertia_ratio": "k_J", "hours": "h", "hz": "f_supply"},
    **{"ratio": "i_part", "count": "n_parts", "rested": "k_rest", "given": "x_given"},
}
_WORD = re.compile(f"({'|'.join(sorted(_WORDS, key=len, reverse=True))})(?:_(.*))?")


class Notation(str):
    """A formula of ours, with its symbols in braces."""


def split_symbol(symbol: str) -> tuple[str, str]:
    """The letter and its subscript.

    >>> [split_symbol(each) for each in ("theta_worst", "Td1_peak", "clutch.Ts", "trip_low")]
    [('θ', 'worst'), ('T', 'd1,peak'), ('T', 's'), ('T', 'trip,low')]
    """
    symbol = symbol.rpartition(".")[2]
    if word := _WORD.fullmatch(symbol):
        head, *rest = _WORDS[word[1]].split("_") + (word[2].split("_") if word[2] else [])
        return head, ",".join(rest)
    head, *rest = symbol.split("_")
    if head in _GREEK:
        return _GREEK[head], ",".join(rest)
    return head[0], ",".join(filter(None, (head[1:], *rest)))


def runs(notation: Notation) -> Iterator[tuple[str, str, str]]:
    """Plain text, then a symbol's letter and subscript; and so on."""
    pieces = re.split(r"\{([\w.]+)\}", notation)
    for text, symbol in zip(pieces[::2], [*pieces[1::2], ""], strict=True):
        yield (text, *split_symbol(symbol)) if symbol else (text, "", "")


def listed(symbols: Iterable[str]) -> Notation:
    return Notation(", ".join(dict.fromkeys(f"{{{each}}}" for each in symbols)))


def step(symbol: str, value: Value) -> Notation:
    """symbol = formula = numbers"""
    if not value.formula:
        return Notation(f"{{{symbol}}}")
    numbers = value._replace(note=None).working().rpartition(" = ")[2]
    is_copy = re.fullmatch(r"\{\w+\}", value.formula)
    return Notation(f"{{{symbol}}} = {value.formula}" + ("" if is_copy else f" = {numbers}"))

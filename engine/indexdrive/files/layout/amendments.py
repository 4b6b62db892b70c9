"""Remarks that could change a figure: “→ 4.2”, “×2”, “each” or “deleted”.

Such a remark is never applied. The value is refused unless it agrees with the remark.
"""

from __future__ import annotations

import math
import re
from collections.abc import Collection

from indexdrive.core.names import plain
from indexdrive.files.layout.words import is_remark
from indexdrive.files.sheets.units import converted

_FIGURE = r"\d+(?:\.\d+)?"
_ARROW = r"[→⇒⇨➡]|[-=]>"
_NEW = rf"(?P<new>{_FIGURE})\s*(?P<unit>\S*?)"
_REPLACEMENTS = (
    re.compile(rf"(?:(?P<old>{_FIGURE})\s*\S*?\s*)?(?:{_ARROW})\s*{_NEW}"),
    re.compile(rf"(?P<old>).*?(?:\b(?:changed?|corrected|revised) to|^now)\s*{_NEW}\.?", re.I),
    re.compile(rf"(?P<old>).*(?<![A-Za-z\d./-]){_NEW}\s*[にへ](?:変更|修正|訂正).*"),
    re.compile(rf"(?P<old>)[~〜]\s*{_NEW}"),  # the end of a range
)
_FACTOR = re.compile(rf"\(?[×x*/÷+]\s*({_FIGURE})\s*(?:個|台|[ヶケか箇]所|倍|pcs|%)?\)?")
_NEW_WORD = re.compile(
    rf"(?i)(?:{_ARROW}|changed? to|^now)\s*([\w-]+)$|([a-z\d-]+)\s*[にへ](?:変更|修正|訂正)"
)
_MULTIPLY = re.compile(
    rf"(?i)\b(?:multiply|divide)\b[^.\d]*\bby {_FIGURE}"
    r"|\d\s*倍?\s*を?(?:掛け|かけ|乗じ)(?:る|て[く下使])"
    rf"|\d\s*倍(?:する|して[く下使])|(?:値は?|values?)\s*[×x]\s*{_FIGURE}$"
)
_DELETED = re.compile(
    r"(?i)\W*(?:(?:削除|廃止|取り?消し?|無効|不要|不使用)(?:済み?)?|使用しない"
    r"|deleted?|removed?|obsolete|void|cancell?ed|not used)\W*"
)
_PIECES = re.compile(
    r"(?i)(?:(?:^|[^\d\s])\s*[×*]|(?:^|\D[ (])x)\s*(\d+)\)?$|^(\d+) ?[x×] [^\d\s]"
    r"|(?<![\d.])(\d+)\s*(?:[個組枚]|台(?!目)|等[配分]|[ヶケかカ箇]所|セット"
    r"|(?:pcs|pieces|off|places|plcs|sets)\b)|(?:\bqty|quantity|[個員]数|数量)\W*(\d+)"
)
_PER_STATION = re.compile(
    r"(?i)\b(?:per|each|every) (?:station|stop)\b|/ ?(?:station|st)\b|各(?:ステ-ション|st)"
    r"|(?:ステ-ション|(?<![a-z])st)(?:[あ当]た?り|毎|ごと)"
)
_EACH = re.compile(
    r"(?i)(?:^|[(,] ?)(?:each|per (?:piece|part))\)?$|[個台][あ当]た?り|/(?:個|台|pcs?|ea)\b"
)
_TOTAL = re.compile(r"(?i)\btotal\b|合計|総[質重]量")
_ROUNDING = 0.005  # of a figure that only repeats the value in another unit
_LONGEST = 80


def replaces(remark: str, figures: Collection[float], unit: str) -> bool:
    """Whether a remark gives a new figure that is not among `figures`, which are in `unit`.

    >>> [replaces(each, [70], "kg") for each in ("→ 80 kg", "70→80", "60→70", "→ 2 s")]
    [True, True, False, False]
    """
    for found in filter(None, (each.fullmatch(_text(remark)) for each in _REPLACEMENTS)):
        new = float(found["new"])
        meant = converted(new, found["unit"], unit) if found["unit"] else new
        if meant is not None and (not found["old"] or _is_among(float(found["old"]), figures)):
            return not _is_among(meant, figures)
    return False


def factor_in(remark: str) -> float | None:
    """Returns the number of a remark that is nothing but a factor or an addition, as “×2” is."""
    found = _FACTOR.fullmatch(_text(remark))
    return float(found[1]) if found else None


def new_word(remark: str) -> str:
    """Returns the choice or the model that a remark gives, as “MS→MT” and “MT に変更” do."""
    found = _NEW_WORD.search(_text(remark))
    return (found[1] or found[2]) if found else ""


def says_to_multiply(remark: str) -> bool:
    return bool(_MULTIPLY.search(plain(remark).strip()))


def says_deleted(remark: str) -> bool:
    return bool(_DELETED.fullmatch(_text(remark)))


def says_several_pieces(remark: str) -> bool:
    """Whether a text gives a number of pieces, or speaks of each station.

    >>> [says_several_pieces(each) for each in ("Jig ×8", "治具 8個", "Plate 300 × 20", "Box 8")]
    [True, True, False, False]
    """
    found = _PIECES.search(_text(remark))
    return bool(found and int(found[found.lastindex or 0]) > 1) or says_per_station(remark)


def says_per_station(remark: str) -> bool:
    return bool(_PER_STATION.search(_text(remark)))


def says_each(remark: str) -> bool:
    return bool(_EACH.search(_text(remark))) or says_per_station(remark)


def says_total(remark: str) -> bool:
    return bool(_TOTAL.search(_text(remark))) and not says_each(remark)


def _text(cell: object) -> str:
    is_short = isinstance(cell, str) and len(cell) <= _LONGEST and not is_remark(cell)
    return plain(str(cell)).strip() if is_short else ""


def _is_among(figure: float, figures: Collection[float]) -> bool:
    return any(math.isclose(figure, each, rel_tol=_ROUNDING) for each in figures)

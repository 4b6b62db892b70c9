"""What a cell is by its looks: a key, a number, or a heading."""

from __future__ import annotations

import re
from difflib import get_close_matches
from functools import lru_cache
from typing import Literal, NamedTuple

from indexdrive.core.names import fold, plain
from indexdrive.drive.job_forms import all_keys
from indexdrive.files.key_names import is_key, resembles_key
from indexdrive.files.sheets.cells import Unreadable
from indexdrive.files.sheets.stated_units import split_heading, stated_unit

Role = Literal["key", "value", "unit", "aside", ""]

_HEADINGS: dict[Role, str] = {
    "key": r"keys?|items?|parameters?|キ-|項目名?|パラメ-タ-?",
    "value": r"(input)?values?|inputs?|(入力|数|設定|設計|仕様)?値|入力欄?",
    "unit": r"units?|単位",
    "aside": r"#.*|no\.?|remarks?|notes?|comments?|meaning|description|label|symbol|source|ref\.?"
    r"|reference|defaults?|example|range|min\.?|max\.?|minimum|maximum|date|rev\.?|番号|備考|注記?"
    r"|メモ|コメント|説明|意味|名称|記号|出典|根拠|参考値?|既定値?|初期値|(入力)?例|範囲|[上下]限値?|日付",
}
_NUMBER = re.compile(
    r"(?:[φΦØø⌀]|GD2\s*[=:]?|i\s*=)?\s*[+-]?\s*[.,]?\d(?:[\d.,;、'/: ]*\d)?\.?"
    r"(?:[eE][+-]?\d+|\s*[x×*]\s*10\^?-?\d+)?(.*)",
    re.DOTALL,
)
_MAY_HOLD_KEY = re.compile(r"[A-Za-zＡ-ｚ\]\d]\s?[._．＿]\s?[A-Za-zＡ-ｚ]")
_DOTTED = re.compile(r"[a-z_]+(?:\.\w+|\[\d+\])+", re.ASCII | re.IGNORECASE)


class Written(NamedTuple):
    """A key's cell, taken apart."""

    key: str
    unit: str = ""
    value: str = ""  # as in “motion.stops = 6”


def role_of(heading: object) -> Role:
    if not isinstance(heading, str):
        return ""
    word = fold(split_heading(heading)[0])
    return next((role for role, words in _HEADINGS.items() if re.fullmatch(words, word)), "")


def is_remark(cell: object) -> bool:
    return isinstance(cell, str) and cell.lstrip().startswith(("#", "＃"))


def is_number(cell: object) -> bool:
    """Whether it is a number, perhaps with a unit, or an error where one should be."""
    if not isinstance(cell, str):
        return isinstance(cell, int | float | Unreadable) and not isinstance(cell, bool)
    found = _NUMBER.fullmatch(plain(cell[:200]).strip())
    return found is not None and not is_unit(cell) and (not found[1] or is_unit(found[1]))


def is_unit(cell: object) -> bool:
    return bool(stated_unit(cell))


def has_own_unit(cell: object) -> bool:
    found = _NUMBER.fullmatch(plain(cell[:200]).strip()) if isinstance(cell, str) else None
    return bool(found and found[1])


@lru_cache(maxsize=4096)
def written_key(text: str) -> Written:
    """Also from “Friction (load.friction_torque_nm)”."""
    key, unit = split_heading(text)
    if is_key(key):
        return Written(key, unit)
    left, *right = re.split(r"\s*[=:]\s*", plain(text).strip(), maxsplit=1)
    key, own = split_heading(left)
    if right and "." in key and is_key(key) and (is_number(right[0]) or " " not in right[0]):
        return Written(key, own, right[0].strip('"'))
    for inner in re.findall(r"[(\[【]\s*([\w.]+)\s*[)\]】]", plain(text), re.ASCII):
        if "." in inner and is_key(inner):
            return Written(inner, unit)
    is_bare = key != text and not right and resembles_key(key)
    return Written(key if is_bare else text.strip(), unit)


def key_likeness(cell: object) -> Literal["key", "mistyped", ""]:
    """Whether a cell anywhere in a sheet is a key. A word such as “name” is one only among keys."""
    if not isinstance(cell, str) or len(cell) > 120 or not _MAY_HOLD_KEY.search(cell):
        return ""
    return (
        _likeness(cell) if _PART_OF_KEY.search(plain(cell).lower()) and not is_remark(cell) else ""
    )


@lru_cache(maxsize=4096)
def _likeness(text: str) -> Literal["key", "mistyped", ""]:
    key = fold(written_key(text).key)
    if is_key(key):
        return "key"
    if _DOTTED.fullmatch(key):
        return "mistyped" if get_close_matches(key, all_keys(), n=1, cutoff=0.8) else ""
    return "mistyped" if key in _LAST_NAMES or key.replace("_", ".", 1) in all_keys() else ""


# A quick test before the slow one, since a sheet may hold many thousands of file names.
_LAST_NAMES = frozenset(key.rpartition(".")[2] for key in all_keys())
_PART_OF_KEY = re.compile(
    rf"\b(?:{'|'.join({key.partition('.')[0] for key in all_keys()})})\s?[._]"
    rf"|[._]\s?(?:{'|'.join({name.rpartition('_')[2] for name in _LAST_NAMES})})\b",
    re.ASCII,
)

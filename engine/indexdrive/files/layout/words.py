"""What a cell is by its content alone: empty, a number, a unit, a remark or a heading."""

from __future__ import annotations

import re
from enum import Enum, auto
from functools import lru_cache

from indexdrive.core.names import fold, plain
from indexdrive.files.sheets.cells import Unreadable, is_blank, split_dimension
from indexdrive.files.sheets.sheet import Cells
from indexdrive.files.sheets.stated_units import split_heading, stated_unit
from indexdrive.files.sheets.struck import is_wholly_struck


class Role(Enum):
    KEY = auto()
    VALUE = auto()
    UNIT = auto()
    HEADER = auto()
    LABEL = auto()
    NOTE = auto()


LONGEST_UNIT = 12  # letters of a word that is taken for a unit that we do not know

# A table's columns that number its rows, or belong to purchasing. Beside keys that run down a
# column, “Drawing” or “Supplier” may head the values.
_RECORDS = (
    r"no\.?|item(no\.?)?|pos\.?|part(no\.?|number)|drawing|pages?|(unit)?price|cost|supplier"
    r"|番号|[品項連]番|(照合|部品)番号|頁|ペ-ジ|価格|[単定]価|金額|納期|購入先"
)
_HEADINGS = {
    Role.KEY: r"keys?|items?|parameters?|キ-|項目名?|パラメ-タ-?",
    Role.VALUE: r"(input)?values?|inputs?|(入力|数|設定|設計|仕様)?値|入力欄?",
    Role.UNIT: r"units?|単位",
    Role.NOTE: r"#(?!\d).*|remarks?|notes?|comments?|meaning|description|label|symbol|source"
    r"|ref\.?|reference|defaults?|example|range|min\.?|max\.?|minimum|maximum|date|rev\.?|備考"
    r"|注記?|メモ|コメント|説明|意味|名称|記号|出典|根拠|参考値?|既定値?|初期値|(入力|記入)?例|範囲|[上下]限値?|日付"
    # The fields of a title block.
    r"|title|printed|author|customer|project|revision|(drawing|doc(ument)?|job|order)(no\.?|number)"
    r"|(drawn|prepared|checked|approved)(by)?|(作成|更新|承認|検図|担当|設計)[者日]|担当|承認|検図"
    r"|department|部署|件名|客先|顧客名?|図番|図面番号|工番|製番|改訂"
    r"|no\.?|番号|pages?|頁|ペ-ジ",
}
_NUMBER = re.compile(
    r"(?:GD2\s*[=:]?|i\s*=)?\s*[+-]?\s*[.,]?\d(?:[\d.,;、'/: ]*\d)?\.?"
    r"(?:[eE][+-]?\d+|\s*[x×*]\s*10\^?-?\d+)?(.*)",
    re.DOTALL,
)
_NO_VALUE = re.compile(r"-{1,3}|[─━/]|n/a|n\.a\.?|該当なし")
# Written as a unit is: a word in lower case, or words that are joined without a space.
_LIKE_A_UNIT = re.compile(r"[a-zµμ°][A-Za-z]*\d?|[A-Za-z]+\d?(?:[·・*/.-][A-Za-z]+\d?)+|[百千万]")
_ENGLISH = re.compile(
    r"(?i)(?:re-)?[a-z]{2,}(?:ed|al|ly|ing|ent|ive|ate|ble|tion|ary|er|est|og|ue)|approx|about|est|guess|ask"
    r"|given|known|rough|max|peak|mean|rms|spec|tb[cd]|check|ok|yes|no|new|old|same|typ|ref|note|each"
    r"|test|draft|worst|steel|default|input|e\.g|i\.e|n/a|as-built"
    r"|(?:[a-km-nprs]|js)(?:[4-9]|1[0-3])"  # a shaft's tolerance
)
_DITTO = ("〃", "々", "仝", "同上", "同", "↑", "ditto", "do.", "''", '"', "′′", "”")
_NOT_LEFT_OUT = re.compile(r"#(?:\d|N/A|[A-Z/0]+[!?]$| ?(?i:of|stations|stops|dwells|teeth)\b)")
_TOTAL = re.compile(r"(?:総?合|[小総累])?計|(?:sub-?|grand)?totals?|sum")


def is_empty(cell: object) -> bool:
    """Whether the cell is blank, or holds a dash or “N/A” to say so."""
    if not isinstance(cell, str):
        return cell is None
    return is_blank(cell) or (len(cell) < 9 and bool(_NO_VALUE.fullmatch(fold(cell))))


def is_ditto(cell: object) -> bool:
    return isinstance(cell, str) and len(cell) < 9 and fold(cell) in _DITTO


def is_remark(cell: object) -> bool:
    return isinstance(cell, str) and cell.lstrip().startswith(("#", "＃"))


def is_number(cell: object) -> bool:
    """Whether the cell holds a number, perhaps with a unit, or an error in place of a number."""
    if isinstance(cell, str):
        return _unit_after_number(cell[:200]) is not None
    return isinstance(cell, int | float | Unreadable) and not isinstance(cell, bool)


def is_unit(cell: object) -> bool:
    return bool(stated_unit(cell))


def is_letter_name(text: object) -> bool:
    """Whether the text is a capital letter that is no unit's symbol, as in cases S, M and L."""
    return isinstance(text, str) and bool(re.fullmatch("(?![JNVW])[A-Z]", plain(text).strip()))


def may_be_unit(cell: object) -> bool:
    """Whether the cell may hold a unit that we do not know, or a mistyped one.

    >>> [may_be_unit(each) for each in ("kfgm", "livre-pied", "measured", "from CAD", "実測")]
    [True, True, False, False, False]
    """
    word = plain(cell).strip().strip("()[].") if isinstance(cell, str) else ""
    return bool(_LIKE_A_UNIT.fullmatch(word)) and not _ENGLISH.fullmatch(word)


def typed_unit(cell: object) -> str:
    """Returns the unit that is typed after the cell's number."""
    return (_unit_after_number(cell[:200]) or "") if isinstance(cell, str) else ""


def heading_role(heading: object) -> Role | None:
    """Returns the role that a heading such as “Value” or “備考” gives to the cells under it."""
    if not isinstance(heading, str):
        return None
    word = fold(split_heading(heading)[0])
    return next((role for role, words in _HEADINGS.items() if re.fullmatch(words, word)), None)


def heads_records(heading: str) -> bool:
    """Whether a heading such as “No.” or “価格” shows that its numbers are no input."""
    return bool(re.fullmatch(_RECORDS, fold(split_heading(heading)[0])))


def first_cell(cells: Cells) -> object:
    return next((cell for cell in cells if not is_blank(cell)), None)


def is_remark_row(cells: Cells) -> bool:
    """Whether the row begins with #, or is all struck through. “#1” and “# of” mean “number”."""
    first = first_cell(cells)
    if is_wholly_struck(first):
        return all(is_wholly_struck(cell) or is_empty(cell) for cell in cells)
    return is_remark(first) and not _NOT_LEFT_OUT.match(plain(str(first)).strip())


def is_totals_row(cells: Cells) -> bool:
    """Whether the row begins with “Total”. Further on, that word may be a remark on one value."""
    first = first_cell(cells)
    if not isinstance(first, str) or len(first) > 40:
        return False
    word = re.sub(r"(?<=\S)\s*\(.*\)|[\s:.【】\[\]<>()]", "", plain(first))
    return bool(_TOTAL.fullmatch(word.casefold()))


@lru_cache(maxsize=4096)
def _unit_after_number(text: str) -> str | None:
    """Returns None if the text is no number."""
    sign, number = split_dimension(text)
    # R65 may be a reducer, and t1 a symbol.
    found = None if sign in ("R", "t", "M") else _NUMBER.fullmatch(plain(number).strip())
    if found is None or is_unit(text) or (found[1] and not is_unit(found[1])):
        return None
    return found[1].strip()

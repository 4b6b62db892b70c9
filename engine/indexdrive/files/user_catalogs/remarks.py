"""The columns and sheets of a catalog workbook that are the user's own.

Whatever else is unknown is refused, since it may be a misspelt one that holds ratings.
"""

from __future__ import annotations

import re
from collections.abc import Collection
from difflib import get_close_matches

from indexdrive.core.names import fold, plain
from indexdrive.files.sheets.cells import cell_text, is_blank
from indexdrive.files.sheets.sheet import Sheet
from indexdrive.files.sheets.stated_units import split_heading

_REMARK = (
    r"^[#※]|(?<![a-z])(?:notes?|remarks?|comments?|memos?|descriptions?|bemerkung(?:en)?)(?![a-z])"
    r"|備考|摘要|メモ|コメント|注記|注釈|注意|特記|補足|説明|^注$|^ノ-ト"
)
_READ_ME = (
    r"read[ _-]?me|instructions?|how[ _-]?to|(?<![a-z])(?:help|guide|info|cover|usage|contents)"
    r"|history|change[ _-]?log|revisions?"
    r"|はじめに|初めに|お?読み|使い方|使用方法|記入|履歴|表紙|目次|凡例"
)


def is_remarks(heading: str) -> bool:
    return any(re.search(_REMARK, each) for each in (plain(heading).casefold(), fold(heading)))


def is_read_me(sheet: Sheet, tables: Collection[str], fields: Collection[str]) -> bool:
    """By its name, or because it holds only lines of text, and is named like no table."""
    if is_remarks(sheet.name) or re.search(_READ_ME, plain(sheet.name), re.IGNORECASE):
        return True
    if get_close_matches(fold(sheet.name), tables, n=1, cutoff=0.75):
        return False
    for row in sheet.rows:
        cells = [cell for cell in row if not is_blank(cell)]
        if len(cells) > 1 or any(fold(split_heading(cell_text(c))[0]) in fields for c in cells):
            return False
    return True

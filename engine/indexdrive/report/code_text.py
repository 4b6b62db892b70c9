"""An explained order code for the terminal."""

from __future__ import annotations

from indexdrive.core.glossary.code_details import DETAILS, MEANINGS
from indexdrive.core.glossary.sources import cite
from indexdrive.core.glossary.words import PARTS
from indexdrive.core.text import Text
from indexdrive.parts.order_codes import CodeInfo
from indexdrive.report.columns import columns


def code_rows(info: CodeInfo, lang: str) -> list[tuple[Text, object]]:
    details = {**info.details, "source": cite(str(info.details.get("source", "")), lang)}
    return [
        (label, MEANINGS.get((name, details[name]), details[name]))
        for name, label in DETAILS.items()
        if details.get(name, "") != ""
    ]


def code_text(info: CodeInfo, lang: str) -> str:
    heading = f"{PARTS[info.kind].render(lang)} {info.code}"
    return "\n".join([heading, *columns(code_rows(info, lang), lang)])

"""DRIVE_SIZE's answers for a sheet that shows labels, and so whose reader knows no job key."""

from __future__ import annotations

from collections.abc import Callable

from indexdrive.surface import jobs
from indexdrive.surface.messages import InputError, Text
from indexdrive_excel.functions.spec import Answer

LABELLED = "labelled."

# Codes, symbols and working are left alone: they may look like keys.
_SENTENCES = ("text", "question", "note", "reason", "source")


def labelled(answer: Callable[[], Answer], key: str, lang: str) -> Answer:
    """A refused job has a `verdict.text` too: the cause."""
    try:
        found = answer()
    except InputError as error:
        if key != "verdict.text":
            raise
        # The cell has room for few lines.
        cause = " ".join(jobs.in_labels(error.text, lang).split())
        return Answer(Text("No verdict: {cause}", cause=cause).render(lang))
    if isinstance(found.value, str) and key.rpartition(".")[2] in _SENTENCES:
        return found._replace(value=jobs.in_labels(found.value, lang))
    return found

"""The keys of a job's [document]."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from indexdrive.core.keys import optional
from indexdrive.core.notices import Notice, NoticeKind
from indexdrive.core.text import Text


def remarks_notice(remarks: Sequence[str]) -> Notice:
    return Notice(
        NoticeKind.REMARK, Text("The makers wrote: {remarks}", remarks=" / ".join(remarks))
    )


@dataclass(frozen=True, kw_only=True)
class DocumentKeys:
    number: str | None = optional("Your drawing or document number.")
    revision: str | None = optional('Such as "B" or "2".')
    author: str | None = optional("Who made the calculation.")
    maker_remarks: tuple[str, ...] = optional(
        "What the makers wrote besides figures. A reply adds them.", ()
    )

    def notices(self) -> list[Notice]:
        return [remarks_notice(self.maker_remarks)] if self.maker_remarks else []

    def in_words(self) -> Text | None:
        """Returns the line that every output prints, if the job gives any of the keys."""
        phrases = (
            self.number and Text("Document {number}", number=self.number),
            self.revision and Text("Revision {revision}", revision=self.revision),
            self.author and Text("Prepared by {author}", author=self.author),
        )
        return Text("{phrases}", phrases=given) if (given := [*filter(None, phrases)]) else None

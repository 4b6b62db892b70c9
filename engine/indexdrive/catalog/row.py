"""What every catalog row has: where it is printed, and what is amiss with the print."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import ClassVar, Literal

from indexdrive.core.glossary.catalog_fields import field_name
from indexdrive.core.keys import Positive, optional, required
from indexdrive.core.notices import Notice, NoticeKind
from indexdrive.core.text import Text, stored_text


@dataclass(frozen=True, kw_only=True)
class Erratum:
    field: str = required("The field that it concerns.")
    status: Literal["corrected", "estimated", "doubtful"] = required(
        "corrected: surely a misprint. estimated: a likely or safer figure. doubtful: kept."
    )
    printed: str | None = optional("What the catalog prints, if anything.")
    reason: str = required("The evidence.")

    def describe(self, subject: str, used: object) -> Text:
        reason = stored_text(self.reason)
        if self.status == "doubtful" or self.printed in (None, used):
            return Text(
                "Catalog data: {subject} {field} is taken as {used}. {reason}",
                subject=subject,
                field=field_name(self.field),
                used=used,
                reason=reason,
            )
        return Text(
            "Catalog data: {subject} {field} is printed as {printed}; {used} is used. {reason}",
            subject=subject,
            field=field_name(self.field),
            printed=self.printed,
            used=used,
            reason=reason,
        )


@dataclass(frozen=True, kw_only=True)
class Row:
    # What a row has for these fields if it leaves them out, whatever the row that it amends has.
    not_inherited: ClassVar[Mapping[str, object]] = {}

    source: str = optional("The catalog table, where it is not the whole table's source.", "")
    errata: tuple[Erratum, ...] = optional("Departures from the print, and doubts about it.", ())

    def notes(self, subject: str, *fields: str) -> list[Text]:
        """What a reader must be told before relying on these fields."""
        return [
            Notice(NoticeKind.CATALOG_DATA, erratum.describe(subject, getattr(self, erratum.field)))
            for erratum in self.errata
            if erratum.field in fields
        ]

    def is_estimate(self, field: str) -> bool:
        return any(e.field == field and e.status == "estimated" for e in self.errata)


@dataclass(frozen=True, kw_only=True)
class FactorBand(Row):
    name: str
    low: Positive
    high: Positive

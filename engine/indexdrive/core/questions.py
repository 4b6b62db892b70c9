"""A question: one figure that the result waits for, and who can give it."""

from __future__ import annotations

from typing import Any, NamedTuple

from indexdrive.core.findings import ORDERED_AS
from indexdrive.core.glossary.words import PARTS
from indexdrive.core.text import Text, quantity

DESIGNER = "designer"
_MAKER = "_maker"


class Limit(NamedTuple):
    """The range in which an answer lets the order stand."""

    least: float | None
    most: float | None
    unit: str
    rpm: float | None = None  # the speed at which a rating must hold
    is_provisional: bool = False  # It can move when other questions are answered.

    def in_words(self) -> Text:
        if self.most is None:
            text = Text("{figure} or more", figure=quantity(self.least or 0.0, self.unit))
        elif self.least is None:
            text = Text("{figure} or less", figure=quantity(self.most, self.unit))
        else:
            text = Text("{low} to {high}", low=self.least, high=quantity(self.most, self.unit))
        return Text("{rating} at {rpm} rpm", rating=text, rpm=self.rpm) if self.rpm else text


class Question(NamedTuple):
    key: str  # the job key that takes the answer; if there is no such key, the id of the check
    to: str  # DESIGNER, or the maker of a part, such as "indexer_maker"
    text: Text  # with the limit
    limit: Limit | None = None
    checks: tuple[str, ...] = ()  # the ids of the checks that wait for the answer
    subject: Text | None = None  # the text without the limit, if a job key takes the answer

    @property
    def has_job_key(self) -> bool:
        """The key alone cannot tell, since the id of a check may be spelt like a job key."""
        return self.subject is not None

    @property
    def addressee(self) -> Text:
        return addressee(self.to)

    def with_addressee(self) -> Text:
        return Text("{name}: {problem}", name=self.addressee, problem=self.text)

    def to_dict(self, lang: str = "en") -> dict[str, Any]:
        limit = self.limit or Limit(None, None, "")
        asked = {"key": self.key, "to": self.to, "text": self.text.render(lang)}
        return asked | limit._asdict() | {"checks": list(self.checks)}


def maker_of(table: str) -> str:
    """Returns `Question.to` for the maker of the part that this job table describes."""
    return ORDERED_AS.get(table, table) + _MAKER


def part_made_by(maker: str) -> str:
    """Returns the part's key in `Result.order`."""
    return maker.removesuffix(_MAKER)


def addressee(to: str) -> Text:
    if to == DESIGNER:
        return Text("Designer")
    part = PARTS.get(part_made_by(to))
    return Text("{part} maker", part=part) if part else Text("Maker")

"""What purchasing, the electrician and the fitter are told of a drive."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from enum import Enum, auto
from typing import Any, NamedTuple

from indexdrive.core.checks import Check
from indexdrive.core.glossary.key_labels import in_words
from indexdrive.core.glossary.words import PARTS
from indexdrive.core.quantity import Quantity
from indexdrive.core.text import Text, render


class BillLine(NamedTuple):
    """One thing to buy."""

    part: str  # a key of `PARTS`
    phrases: tuple[object, ...]  # its maker's code, or else its specification
    remarks: tuple[Text, ...] = ()  # what its supplier must meet, or must size it from
    quantity: int = 1
    cases: tuple[str, ...] = ()  # the names of the cases that it is for, unless it is for all
    part_number: str = ""  # the user's own

    @property
    def name(self) -> Text:
        return PARTS[self.part]

    @property
    def code(self) -> str:
        return self.in_words("en")

    def in_words(self, lang: str) -> str:
        return render(self.phrases, lang)

    def remarks_in(self, lang: str) -> str:
        return sentences(self.remarks, lang)

    def to_dict(self, lang: str = "en") -> dict[str, Any]:
        return {
            "part": self.part,
            "name": self.name.render(lang),
            "code": self.in_words(lang),
            "quantity": self.quantity,
            "part_number": self.part_number,
            "cases": [*self.cases],
            "remarks": self.remarks_in(lang),
        }


class Trade(Enum):
    ELECTRICIAN = auto()
    FITTER = auto()
    MAINTENANCE = auto()


class Instruction(NamedTuple):
    trade: Trade
    subject: Text
    text: Text
    source: str  # a catalog's section, or our own method


class AllCases:
    """The figures of every case, by symbol. One set of parts must serve them all."""

    def __init__(self, figures: Sequence[Mapping[str, Quantity]], checks: Sequence[Check]) -> None:
        self.figures, self.checks = figures, checks

    def most(self, symbol: str) -> float | None:
        return max(self._values(symbol), default=None)

    def least(self, symbol: str) -> float | None:
        return min(self._values(symbol), default=None)

    def firm(self, symbol: str) -> float | None:
        """Returns the first case's figure, unless it is only a placeholder."""
        figure = self.figures[0].get(symbol)
        return figure.value if figure is not None and figure.is_firm else None

    def demand_on(self, rating: str) -> float | None:
        """Returns the most that any check asks of the rating with this symbol."""
        checks = (check for check in self.checks if check.limit and check.limit.key == rating)
        return max((check.required for check in checks if check.required), default=None)

    def starts(self) -> Text:
        """Returns how often the drive starts, as a phrase of a duty."""
        if (count := self.most("Z")) is None:
            return Text("starts an hour not known")
        return Text("{count} starts an hour", count=round(count)) if count else Text("continuous")

    def _values(self, symbol: str) -> list[float]:
        found = (figures.get(symbol) for figures in self.figures)
        return [figure.value for figure in found if figure is not None and figure.is_known]


def sentences(texts: Sequence[Text], lang: str) -> str:
    """Joins sentences for a reader who has never seen the job's keys."""
    return ("" if lang == "ja" else " ").join(in_words(text, lang) for text in texts)

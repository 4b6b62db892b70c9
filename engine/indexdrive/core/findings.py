"""What sizing finds, before it is made into a result."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from indexdrive.core.checks import Check, Status
from indexdrive.core.glossary.words import case_label
from indexdrive.core.quantity import Quantity
from indexdrive.core.text import Text, render

ORDERED_AS = {"load_cycle": "frame"}  # a table whose part has another name in the order


class OrderLine(NamedTuple):
    """One entry of `Result.order`. `code` is the same in every language."""

    part: str  # its key in `Result.order`
    code: str
    words: Sequence[object] = ()  # the phrases of a specification that is no maker's code
    cases: tuple[str, ...] = ()  # the names of the cases that it is for, unless it is for all
    also_as: tuple[OrderLine, ...] = ()  # the same part as it must run in other cases

    def with_cases(self) -> Text | str:
        """Returns the code, and what must be said of its cases, for a list that has no remarks."""
        remarks = self.case_remarks()
        return Text("{title} ({note})", title=self.code, note=remarks) if remarks else self.code

    def case_remarks(self) -> list[Text]:
        remarks = [for_cases(self.cases)] if self.cases else []
        return remarks + [
            also_for_cases(other.cases, other.words or [other.code]) for other in self.also_as
        ]

    def in_words(self, lang: str) -> str:
        return render(list(self.words), lang) if self.words else self.code


def for_cases(names: Sequence[str]) -> Text:
    return Text("For {cases}.", cases=_quoted(names))


def also_for_cases(names: Sequence[str], specification: Sequence[object]) -> Text:
    return Text(
        "For {cases} it must also run as: {specification}.",
        cases=_quoted(names),
        specification=list(specification),
    )


def _quoted(names: Sequence[str]) -> list[Text]:
    return [Text("“{name}”", name=case_label(name)) for name in names]


class Shaft(NamedTuple):
    """A shaft in normal running, with its highest speed and torque."""

    name: Text
    speed: Quantity | None
    torque: Quantity | None

    @property
    def symbols(self) -> tuple[str, str]:
        """The keys of its speed and its torque in `Result.values`, which may lack them."""
        return self.speed.key if self.speed else "", self.torque.key if self.torque else ""


class Stage(NamedTuple):
    """A part as the diagram of the drive shows it, with the shaft that it turns."""

    name: Text
    detail: object = ""
    shaft: Shaft | None = None


@dataclass(frozen=True)
class Alternative:
    """A candidate that was not chosen. `part` says which selection it lost."""

    part: str
    model: str
    status: Status
    reason: Text
    governing: str = ""  # for a whole drive, the id of its check with the least margin
    choices: Mapping[str, object] = field(default_factory=dict)  # and the keys that pin it
    how: tuple[Text, ...] = ()  # it runs and stops

    def to_dict(self, lang: str = "en") -> dict[str, Any]:
        reason = self.reason.render(lang)
        named = {"part": self.part, "model": self.model, "status": self.status, "reason": reason}
        return {**named, "governing": self.governing, "choices": dict(self.choices)}


@dataclass
class Findings:
    figures: list[Quantity] = field(default_factory=list)  # to show, besides those of the checks
    checks: list[Check] = field(default_factory=list)
    warnings: list[Text] = field(default_factory=list)
    # What to ask on ordering, though no check waits for it, each with the table of its part.
    questions: list[tuple[str, Text]] = field(default_factory=list)
    alternatives: list[Alternative] = field(default_factory=list)
    order: list[OrderLine] = field(default_factory=list)
    stages: list[Stage] = field(default_factory=list)  # from the motor to the load
    defaults: dict[str, object] = field(default_factory=dict)  # by job key
    choices: dict[str, object] = field(default_factory=dict)  # by job key
    checked: dict[str, str] = field(default_factory=dict)  # the models that the figures describe

    def add(self, other: Findings) -> None:
        for name, more in vars(other).items():
            own = getattr(self, name)
            if isinstance(own, dict):
                own.update(more)
            else:
                own.extend(more)

"""What was read from a job's sheets, so that a user can check it."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, NamedTuple

from indexdrive.core.text import Text


class InputCell(NamedTuple):
    key: str
    place: Text  # the sheet and the cell
    value: object
    unit: str
    typed: str  # as the sheet shows it, or empty if it was not converted


@dataclass(frozen=True)
class SheetRecord:
    inputs: tuple[InputCell, ...] = ()
    ignored: tuple[Text, ...] = ()  # sheets, rows and columns

    def ignored_line(self) -> Text | None:
        return Text("Not read: {parts}.", parts=joined(self.ignored)) if self.ignored else None

    def to_dict(self, lang: str = "en") -> dict[str, Any]:
        return {
            "inputs": [each._asdict() | {"place": each.place.render(lang)} for each in self.inputs],
            "ignored": [each.render(lang) for each in self.ignored],
        }


def joined(parts: tuple[Text, ...]) -> Text:
    """Joins with semicolons, since the parts hold commas."""
    text = parts[0]
    for part in parts[1:]:
        text = Text("{first}; {second}", first=text, second=part)
    return text

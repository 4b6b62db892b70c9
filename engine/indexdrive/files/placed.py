"""A job's keys and values as a file gave them, with where each stood."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any

from indexdrive.core.sheet_record import SheetRecord
from indexdrive.core.text import Text


class OnRow(Text):
    """A place in a file, or a fault at that place. `row` puts several faults in order."""

    __slots__ = ("row",)

    def __init__(self, row: int, text: Text) -> None:
        super().__init__(text.template, **text.arguments)
        self.row = row


def fault_at(place: Text, problem: Text) -> Text:
    text = Text("{name}: {problem}", name=place, problem=problem)
    return OnRow(place.row, text) if isinstance(place, OnRow) else text


class Placed(dict[str, Any]):
    """`places` go by dotted key, and name a cell or a line; that of a key with no value too.

    `faults` are of cells that could not be read, each with its key if that is known and with its
    place in its text. `parse_job` refuses them, in one message with all else that is wrong.
    """

    def __init__(
        self,
        tables: Mapping[str, Any],
        places: Mapping[str, Text] | None = None,
        faults: Iterable[tuple[str | None, Text]] = (),
        record: SheetRecord | None = None,
    ) -> None:
        super().__init__(tables)
        self.places, self.faults = dict(places or {}), tuple(faults)
        self.record = record or SheetRecord()

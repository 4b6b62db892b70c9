"""A job's keys and values as a file gave them, with where each stood."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any

from indexdrive.core.sheet_record import SheetRecord
from indexdrive.core.text import Text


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

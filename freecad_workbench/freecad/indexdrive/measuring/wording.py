"""Messages about a model's parts."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from indexdrive.surface.messages import Text


class Finding(NamedTuple):
    """A warning. With `blocks_pass`, the inertia may be so wrong that no job should pass on it."""

    text: Text
    blocks_pass: bool = False


def some_of(labels: Sequence[str | Text], most: int = 12) -> list[str | Text]:
    """Labels for a message, each once, and not without end."""
    distinct: list[str | Text] = list(dict.fromkeys(labels))
    if len(distinct) <= most:
        return distinct
    return [*distinct[:most], Text("and {count} more", count=len(distinct) - most)]

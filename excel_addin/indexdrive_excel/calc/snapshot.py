"""What Calc last told of its open spreadsheets."""

from __future__ import annotations

import time
from collections.abc import Callable
from typing import Generic, TypeVar

Value = TypeVar("Value")

# Asking again takes at most a tenth of a long recalculation, after its first 0.3 s.
_SHARE, _FREE_S = 0.1, 0.3


class Snapshot(Generic[Value]):
    value: Value

    def __init__(self, read: Callable[[], Value]) -> None:
        self._read = read
        self._due = -float("inf")

    def refresh(self, *, now: bool = False) -> bool:
        """Reads again if there is time for that. Returns whether it did."""
        start = time.monotonic()
        if start < self._due and not now:
            return False
        self.value = self._read()
        taken = time.monotonic() - start
        self._due = max(min(self._due, start), start - _FREE_S / _SHARE) + taken / _SHARE
        return True

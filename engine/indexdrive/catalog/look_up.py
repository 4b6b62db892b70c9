"""Reading a table between its rows: always the more severe row."""

from __future__ import annotations

import math
from collections.abc import Iterable
from operator import attrgetter
from typing import TypeVar

from indexdrive.core.rounding import ROUNDING

AnyRow = TypeVar("AnyRow")


def row_at_or_above(rows: Iterable[AnyRow], field: str, value: float) -> AnyRow | None:
    """Returns None past the table's last row."""
    return _nearest(rows, field, value, 1)


def row_at_or_below(rows: Iterable[AnyRow], field: str, value: float) -> AnyRow | None:
    return _nearest(rows, field, value, -1)


def severe_row(
    rows: Iterable[AnyRow], field: str, value: float, *, below: bool = False
) -> tuple[AnyRow | None, bool]:
    """Returns the row at or above a figure, or else the last row; and whether the table ended."""
    rows = list(rows)
    row = _nearest(rows, field, value, -1 if below else 1)
    if row is not None or not rows:
        return row, False
    return (min if below else max)(rows, key=attrgetter(field)), True


def _nearest(rows: Iterable[AnyRow], field: str, value: float, side: int) -> AnyRow | None:
    found, nearest, least = None, math.inf, side * value - abs(value) * ROUNDING
    for row in rows:
        if least <= (figure := side * getattr(row, field)) < nearest:
            found, nearest = row, figure
    return found

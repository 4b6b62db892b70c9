"""Reading a table between its rows: always the more severe one."""

from __future__ import annotations

from collections.abc import Iterable
from operator import attrgetter
from typing import TypeVar

from indexdrive.core.rounding import ROUNDING

AnyRow = TypeVar("AnyRow")


def row_at_or_above(rows: Iterable[AnyRow], field: str, value: float) -> AnyRow | None:
    """None past the table's last row."""
    column = attrgetter(field)
    least = value - abs(value) * ROUNDING
    return min((row for row in rows if column(row) >= least), key=column, default=None)


def row_at_or_below(rows: Iterable[AnyRow], field: str, value: float) -> AnyRow | None:
    column = attrgetter(field)
    most = value + abs(value) * ROUNDING
    return max((row for row in rows if column(row) <= most), key=column, default=None)


def severe_row(
    rows: Iterable[AnyRow], field: str, value: float, *, below: bool = False
) -> tuple[AnyRow | None, bool]:
    """The row at or above a figure, or else the table's last; and whether it is such a stand-in."""
    rows = list(rows)
    row = (row_at_or_below if below else row_at_or_above)(rows, field, value)
    if row is not None or not rows:
        return row, False
    return (min if below else max)(rows, key=attrgetter(field)), True

"""A check that is owed, and how it is judged."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Literal, NamedTuple

from indexdrive.core.rounding import ROUNDING as ROUNDING
from indexdrive.core.text import Text
from indexdrive.drive.result import Check, Status, Value

LoadCase = Literal["running", "starting", "dwell stop", "emergency stop", "jam", "fit"]


class Owed(NamedTuple):
    """The symbols to compare. A check without any is decided by a `Ruling`."""

    id: str
    case: LoadCase
    required: str = ""
    allowed: str = ""
    minimum: str = ""
    strict: bool = False  # `required` must stay below `allowed`


class Ruling(NamedTuple):
    status: Status
    note: Text


def judge(
    owed: Owed,
    values: Mapping[str, Value],
    unknown: Mapping[str, tuple[str, ...]],
    unit: str,
    ruling: Ruling | None,
) -> Check:
    """Figures that rest on a stand-in can fail a check, but cannot pass it."""
    need, limit = values.get(owed.required), values.get(owed.allowed)
    least = values[owed.minimum].value if owed.minimum in values else None
    lacks = need.lacks if need else unknown.get(owed.required, ())
    lacks += limit.lacks if limit else unknown.get(owed.allowed, ())
    status: Status
    note = None
    if need and limit and not within(need.value, limit.value, least, owed.strict):
        status = "fail"
    elif ruling:
        status, note = ruling
        if status == "fail":
            return Check(owed.id, status, note=note)
    elif lacks:
        status, note = "not checked", Text("give {keys}", keys=list(dict.fromkeys(lacks)))
    elif need and limit:
        status = "pass"
    else:
        status, note = "not checked", Text("no catalog figure")
    return Check(
        owed.id,
        status,
        need.value if need else None,
        limit.value if limit else None,
        unit,
        bool((need and need.estimated) or (limit and limit.estimated)),
        note,
        least,
        tuple(filter(None, owed[2:5])),
        owed.strict,
        tuple(dict.fromkeys(lacks)) if status == "not checked" and not ruling else (),
    )


def within(
    required: float, allowed: float, minimum: float | None = None, strict: bool = False
) -> bool:
    if minimum is not None and required < minimum - abs(minimum) * ROUNDING:
        return False
    slack = abs(allowed) * ROUNDING
    return required < allowed - slack if strict else required <= allowed + slack

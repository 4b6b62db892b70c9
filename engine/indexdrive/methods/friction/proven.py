"""Choosing from a catalog with gaps."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from typing import TypeVar

from indexdrive.checking import Owed
from indexdrive.choosing.candidates import Candidate, choose, reject
from indexdrive.core.text import Text
from indexdrive.drive.result import Alternative
from indexdrive.working import Working

Item = TypeVar("Item")

_RATED = Owed("catalog.ratings", "fit")
_LARGER = Text("passes too, but is larger")
_NOTHING_ASKED = Text("the job states no torque, time or life to choose by")


def choose_proven(
    working: Working,
    part: str,
    candidates: Sequence[Candidate[Item]],
    decisive: Collection[str],
    runner_up: Text = _LARGER,
) -> Candidate[Item] | None:
    """Like `choose`, for a catalog with gaps: a unit whose rating is unknown cannot win by that.

    None if only such units are left, or if the job asks for none of the `decisive` checks.
    """
    proven, unproven = [], []
    for each in candidates:
        checks = [check for check in each.trial.checks if check.id in decisive]
        if not each.passes or (checks and all(check.status == "pass" for check in checks)):
            proven.append(each)
        else:
            unproven.append(each)
            reason = next((c.summary() for c in checks if c.status != "pass"), _NOTHING_ASKED)
            working.alternatives.append(Alternative(part, each.model, "not checked", reason))
    if any(each.passes for each in proven) or (proven and not unproven):
        return choose(working, part, proven, runner_up=runner_up)
    for each in proven:
        reject(working, part, each.model, each.worst_failure().summary())
    note = Text("no unit is known to pass; name a model and its ratings, or add your own catalog")
    working.rule(_RATED.id, "not checked", note)
    working.settle([_RATED])
    return None

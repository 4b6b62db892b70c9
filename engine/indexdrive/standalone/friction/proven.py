"""Choosing from a catalog with gaps, where a unit must not win because its rating is unknown."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from typing import TypeVar

from indexdrive.core.candidates import LARGER, Candidate, best, reasons
from indexdrive.core.checks import CheckKind, not_checked
from indexdrive.core.findings import Alternative, Findings
from indexdrive.core.text import Text

Item = TypeVar("Item")

_RATED = CheckKind("catalog.ratings", Text("Catalog ratings"), Text("Add your own catalog."))
_NOTHING_ASKED = Text("the job states no torque, time or life to choose by")


def choose_proven(
    tables: Sequence[str],
    candidates: Sequence[Candidate[Item]],
    deciding: Collection[CheckKind],
    runner_up: Text = LARGER,
) -> tuple[Candidate[Item] | None, Findings]:
    """Returns None if no unit is known to pass its `deciding` checks, or the job asks for none."""
    part, found, proven = "_".join(tables), Findings(), []
    for candidate in candidates:
        checks = [check for check in candidate.checks if check.kind in deciding]
        if not candidate.passes or (checks and all(check.status == "pass" for check in checks)):
            proven.append(candidate)
        else:
            reason = next((c.summary() for c in checks if c.status != "pass"), _NOTHING_ASKED)
            found.alternatives.append(Alternative(part, candidate.model, "not checked", reason))
    if any(candidate.passes for candidate in proven) or (proven and not found.alternatives):
        chosen = best(proven)
        found.add(reasons(part, chosen, proven, is_named=False, runner_up=runner_up))
        return chosen, found
    found.alternatives += (
        Alternative(part, each.model, "fail", each.worst_failure().summary()) for each in proven
    )
    note = Text("no unit is known to pass; name a model and its ratings, or add your own catalog")
    found.checks.append(_RATED.decided(not_checked(note))._replace(part=tables[0]))
    return None, found

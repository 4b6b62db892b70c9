"""Choosing among the sizes of one part, and saying why the other sizes lost."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from indexdrive.core.checks import Check, failures
from indexdrive.core.findings import Alternative, Findings
from indexdrive.core.notices import Notice, NoticeKind
from indexdrive.core.text import Text

Item = TypeVar("Item")

LARGER = Text("passes too, but is larger")


@dataclass
class Candidate(Generic[Item]):
    model: str
    item: Item
    checks: list[Check]
    drawback: Text | None = None  # why a larger candidate that passes is preferred
    drawback_rank: int = 0  # among candidates that all have a drawback, the lowest is preferred

    @property
    def failures(self) -> list[Check]:
        return list(failures(self.checks))

    @property
    def passes(self) -> bool:
        """Whether it passes its own checks. A check across parts may still fail."""
        return all(check.kind.is_across_parts for check in failures(self.checks))

    def worst_failure(self) -> Check:
        return max(self.failures, key=lambda c: (not c.kind.is_across_parts, _severity(c)))


def until_unbeatable(candidates: Iterable[Candidate[Item]]) -> list[Candidate[Item]]:
    """Stops after the first candidate with no failure and no drawback."""
    tried = []
    for candidate in candidates:
        tried.append(candidate)
        if not candidate.failures and not candidate.drawback:
            break
    return tried


def best(candidates: Sequence[Candidate[Item]]) -> Candidate[Item]:
    """Returns the first that passes with the fewest objections, or else the nearest miss."""
    if passing := [candidate for candidate in candidates if candidate.passes]:
        return min(passing, key=lambda c: (len(c.failures), bool(c.drawback), c.drawback_rank))
    return min(candidates, key=lambda each: _severity(each.worst_failure()))


def reasons(
    part: str,
    chosen: Candidate[Item],
    candidates: Sequence[Candidate[Item]],
    *,
    is_named: bool,
    runner_up: Text = LARGER,
) -> Findings:
    """Says why each other candidate lost, and why the chosen one fails if it does."""
    found = Findings(checked={part: chosen.model})
    if not chosen.passes:
        found.warnings.append(Notice(NoticeKind.NO_FIT, _no_fit(chosen, is_named)))
    for other in (candidate for candidate in candidates if candidate is not chosen):
        if other.failures:
            lost = Alternative(part, other.model, "fail", other.worst_failure().summary())
        else:
            lost = Alternative(part, other.model, "pass", other.drawback or runner_up)
        found.alternatives.append(lost)
    return found


def _no_fit(nearest: Candidate[Item], is_named: bool) -> Text:
    failure = nearest.worst_failure()
    figures = {"model": nearest.model, "why": failure.summary(), "remedy": failure.kind.remedy}
    if is_named:
        return Text("{model} does not pass. {why}. {remedy}", **figures)
    return Text("Nothing fits. The nearest is {model}. {why}. {remedy}", **figures)


def _severity(failure: Check) -> float:
    return failure.utilisation or math.inf

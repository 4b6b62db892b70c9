"""Choosing among candidates that have each been tried, and saying why the others lost."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from indexdrive.glossary.checks import CHECKS
from indexdrive.result import Alternative, Check
from indexdrive.text import Text
from indexdrive.working import Working

Item = TypeVar("Item")


@dataclass(frozen=True)
class Candidate(Generic[Item]):
    model: str
    item: Item
    trial: Working

    @property
    def passes(self) -> bool:
        return not self.trial.failures()

    def worst_failure(self) -> Check:
        return max(self.trial.failures(), key=_severity)


def choose(
    working: Working, part: str, candidates: Sequence[Candidate[Item]], *, pinned: bool = False
) -> Candidate[Item]:
    """Adopt the first candidate that passes, or else the nearest miss."""
    chosen = next((each for each in candidates if each.passes), None)
    if chosen is None:
        chosen = min(candidates, key=lambda each: _severity(each.worst_failure()))
        working.warnings.append(_no_fit(chosen, pinned))
    working.adopt(chosen.trial)
    working.checked[part] = chosen.model
    for each in candidates:
        if each is chosen:
            continue
        if each.passes:
            reason = Text("passes too, but is larger")
            working.alternatives.append(Alternative(part, each.model, "pass", reason))
        else:
            reject(working, part, each.model, each.worst_failure().summary())
    return chosen


def reject(working: Working, part: str, model: str, reason: Text) -> None:
    working.alternatives.append(Alternative(part, model, "fail", reason))


def _no_fit(nearest: Candidate[Item], pinned: bool) -> Text:
    failure = nearest.worst_failure()
    figures = {
        "model": nearest.model,
        "why": failure.summary(),
        "remedy": CHECKS[failure.id].remedy,
    }
    if pinned:
        return Text("{model} does not pass. {why}. {remedy}", **figures)
    return Text("Nothing fits. The nearest is {model}. {why}. {remedy}", **figures)


def _severity(failure: Check) -> float:
    return failure.utilisation or math.inf

"""Choosing among candidates that have each been tried, and saying why the others lost."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from indexdrive.core.glossary.checks import CHECKS
from indexdrive.core.text import Text
from indexdrive.drive.result import Alternative, Check
from indexdrive.working import Working

Item = TypeVar("Item")

_LARGER = Text("passes too, but is larger")


@dataclass(frozen=True)
class Candidate(Generic[Item]):
    model: str
    item: Item
    trial: Working
    drawback: Text | None = None  # why another that passes is taken first

    @property
    def passes(self) -> bool:
        """By its own catalog. A check across parts may still object."""
        return all(check.is_across_parts for check in self.trial.failures())

    def worst_failure(self) -> Check:
        return max(
            self.trial.failures(), key=lambda check: (not check.is_across_parts, _severity(check))
        )


def tried(working: Working, candidates: Iterable[Candidate[Item]]) -> list[Candidate[Item]]:
    """Those after the first that fails nothing cannot be chosen, and are only alternatives."""
    found = []
    for each in candidates:
        found.append(each)
        if not working.tries_all and not each.trial.failures() and not each.drawback:
            break
    return found


def choose(
    working: Working,
    part: str,
    candidates: Sequence[Candidate[Item]],
    *,
    pinned: bool = False,
    runner_up: Text = _LARGER,
) -> Candidate[Item]:
    """Adopt the first that passes with the fewest objections; or else the nearest miss."""
    chosen = min(
        (each for each in candidates if each.passes),
        key=lambda each: (len(each.trial.failures()), each.drawback is not None),
        default=None,
    )
    if chosen is None:
        chosen = min(candidates, key=lambda each: _severity(each.worst_failure()))
        working.warnings.append(_no_fit(chosen, pinned))
    working.adopt(chosen.trial)
    working.checked[part] = chosen.model
    for each in candidates:
        if each is chosen:
            continue
        if not each.trial.failures():
            working.alternatives.append(
                Alternative(part, each.model, "pass", each.drawback or runner_up)
            )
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

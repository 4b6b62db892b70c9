"""The other sizes of the reducer and the limiter, each judged by pinning it."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import NamedTuple

from freecad.indexdrive.objects.inputs import Inputs
from indexdrive.surface.jobs import Result
from indexdrive.surface.messages import InputError, Text
from indexdrive.surface.parts import Catalog, Reducer, named_unit

PIN_KEYS = {"reducer": "reducer.size", "limiter": "limiter.model"}


class OtherSize(NamedTuple):
    part: str
    model: str
    verdict: str  # of the whole drive, with this model pinned
    reason: Text


def other_sizes(
    inputs: Inputs, result: Result, catalog: Catalog, size: Callable[[Inputs], Result]
) -> Iterator[OtherSize]:
    """`result` is what `size` gives for the inputs."""
    for part, key in PIN_KEYS.items():
        if part not in result.checked:
            continue
        for model in _models(part, inputs, catalog, size):
            if model != result.checked[part]:
                pinned = replace(inputs, values={**inputs.values, key: model})
                yield OtherSize(part, model, *_outcome(pinned, size))


def _models(
    part: str, inputs: Inputs, catalog: Catalog, size: Callable[[Inputs], Result]
) -> list[str]:
    """Returns every reducer size, or each limiter size with the spring that suits the load best."""
    if part == "reducer":
        return [row.size for row in sorted(catalog[Reducer], key=lambda r: r.centre_distance_mm)]
    values = {key: value for key, value in inputs.values.items() if key != PIN_KEYS[part]}
    free = size(replace(inputs, values=values))
    models = [free.checked[part], *(a.model for a in free.alternatives if a.part == part)]
    return sorted(models, key=lambda model: named_unit(catalog, model, "Model").size)


def _outcome(inputs: Inputs, size: Callable[[Inputs], Result]) -> tuple[str, Text]:
    try:
        result = size(inputs)
    except InputError as error:
        return "fail", error.text
    if result.verdict == "fail" and result.governing:
        return "fail", result.governing.summary()
    if result.verdict == "pass":
        return "pass", Text("Every check passes.")
    return "incomplete", Text("Nothing fails. Open questions: {count}", count=len(result.questions))

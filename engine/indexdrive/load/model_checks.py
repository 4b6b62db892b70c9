"""The checks that keep a job from PASS while its model's inertia is in doubt."""

from __future__ import annotations

from collections.abc import Iterator

from indexdrive.checking import Ruling
from indexdrive.core.measurement import MATERIAL_SHARE, Measurement
from indexdrive.core.text import Text
from indexdrive.load.workpieces import unanswered

_MOST_NAMES = 6


def model_checks(
    measurement: Measurement, inertia_kgm2: float, stations: float | None
) -> Iterator[tuple[str, Ruling]]:
    """Yields each check's id and outcome. `inertia_kgm2` is that of the whole load."""
    if measurement.turns_with is not None:
        yield "load.undecided", _undecided(measurement, inertia_kgm2)
    if parts := unanswered(measurement, stations):
        question = Text(
            "Fewer of {parts} are drawn than there are stations. Is there one at every station? "
            "Answer with workpiece = true or false in [[load.overrides]].",
            parts=[each.label for each in parts[:_MOST_NAMES]],
        )
        yield "load.workpieces", Ruling("not checked", question)
    if measurement.doubts:
        yield "load.model", Ruling("not checked", measurement.doubts[0])


def _undecided(measurement: Measurement, inertia_kgm2: float) -> Ruling:
    undecided = sum(each.inertia_kgm2 for each in measurement.undecided)
    if not undecided:
        return Ruling("pass", Text("Every part turns or stands."))
    figures = {
        "parts": [each.label for each in measurement.undecided[:_MOST_NAMES]],
        "percent": float(f"{100 * undecided / inertia_kgm2:.2g}"),
    }
    if undecided < MATERIAL_SHARE * (inertia_kgm2 - undecided):
        return Ruling("pass", Text("Undecided, but only {percent}% of J: {parts}.", **figures))
    request = Text(
        "Undecided parts make up {percent}% of J: {parts}. Name each part in load.turning or "
        "load.standing.",
        **figures,
    )
    return Ruling("not checked", request)

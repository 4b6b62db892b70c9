"""A load's CAD model: measuring it, and the checks that wait while its inertia is in doubt."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

from indexdrive.catalog.materials import with_cautions
from indexdrive.core.checks import Check, CheckKind, Override, not_checked, passed
from indexdrive.core.errors import InputError
from indexdrive.core.glossary.sources import MODEL
from indexdrive.core.key_rules import refuse_without
from indexdrive.core.measurement import (
    MATERIAL_SHARE,
    Measurement,
    Measurer,
    MeasureRequest,
    PartOverride,
)
from indexdrive.core.names import relative_to
from indexdrive.core.quantity import Quantity, looked_up
from indexdrive.core.text import Text
from indexdrive.parts.load.keys import Load
from indexdrive.parts.load.workpieces import filled, unanswered

MODEL_KEYS = (
    *("model", "objects", "turns_with", "turning", "standing"),
    *("axis", "step_densities", "include_hidden", "overrides"),
)
_MOST_NAMES = 6

UNDECIDED = CheckKind(
    "load.undecided",
    Text("The parts that turn are known"),
    Text("Say which parts turn and which stand."),
)
WORKPIECES = CheckKind(
    "load.workpieces",
    Text("Every workpiece is counted"),
    Text("Say whether there is one at every station."),
)
READ_WHOLE = CheckKind(
    "load.model", Text("The model was read without doubt"), Text("Fix the model.")
)
MODEL_CHECKS = (UNDECIDED, WORKPIECES, READ_WHOLE)


def measure_load(load: Load, folder: Path, measure: Measurer | None) -> Measurement | None:
    """Measures the model of a load that has been through `with_densities`, if it has a model."""
    if load.model is None:
        refuse_without(load, "load", MODEL_KEYS, "load.model")
        return None
    if load.turns_with is None:
        refuse_without(load, "load", ("turning", "standing"), "load.turns_with")
    if measure is None:
        text = Text("load.model needs FreeCAD. Run this job with the indexdrive command.")
        raise InputError(text, "load.model")
    measurement = measure(
        MeasureRequest(
            model=relative_to(folder, load.model),
            objects=load.objects,
            axis=load.axis,
            density_kg_m3=load.density_kg_m3,
            include_hidden=load.include_hidden,
            overrides=part_overrides(load),
            turns_with=load.turns_with,
            turning=load.turning,
            standing=load.standing,
            step_densities=load.step_densities,
        )
    )
    asked = [load.density_kg_m3, *(override.density_kg_m3 for override in load.overrides)]
    return with_cautions(measurement, asked)


def part_overrides(load: Load) -> tuple[PartOverride, ...]:
    """Of a load that has been through `with_densities`."""
    return tuple(
        PartOverride(each.object, each.mass_kg, each.density_kg_m3, each.exclude, each.workpiece)
        for each in load.overrides
    )


class MeasuredModel:
    def __init__(
        self,
        keys: Load,
        measurement: Measurement,
        stations: float | None,
        loaded: int | None = None,
    ) -> None:
        self.keys, self.measurement, self.stations = keys, measurement, stations
        self.is_estimate = measurement.has_typical_density
        self.filled = filled(measurement, stations, loaded)
        self.has_workpieces = any(part.is_confirmed for part in measurement.workpieces)
        # Only a picked shaft or table says how the axis lies.
        self.orientation = None if measurement.turns_with is None else measurement.orientation
        self.defaults: dict[str, object] = {}
        if keys.axis is None and keys.turns_with is None:
            self.defaults["load.axis"] = "z"
        if keys.orientation is None and self.orientation:
            self.defaults["load.orientation"] = self.orientation

    def inertia(self) -> Quantity:
        note = Text("measured from the solids")
        return looked_up(self.measurement.inertia_kgm2, MODEL, note, estimated=self.is_estimate)

    def inertia_of_missing_workpieces(self) -> Quantity:
        added = self.filled.inertia_kgm2 - self.measurement.inertia_kgm2
        return looked_up(added, MODEL, Text("one at every station"))

    def checks(self, whole_inertia: float) -> Iterator[Check]:
        """`whole_inertia` is that of all the load, in kg·m²."""
        if self.measurement.turns_with is not None:
            yield UNDECIDED.decided(self._undecided(whole_inertia))
        if parts := unanswered(self.measurement, self.stations):
            question = Text(
                "Fewer of {parts} are drawn than there are stations. Is there one at every "
                "station? Answer with workpiece = true or false in [[load.overrides]].",
                parts=[part.label for part in parts[:_MOST_NAMES]],
            )
            yield WORKPIECES.decided(not_checked(question))
        if self.measurement.doubts:
            yield READ_WHOLE.decided(not_checked(self.measurement.doubts[0]))

    def warnings(self) -> Iterator[Text]:
        yield from self.measurement.warnings
        if self.keys.orientation is not None:
            return
        if self.orientation == "horizontal":
            yield Text(
                "The axis is taken to be horizontal, because it is not along the model's Z. "
                "If the model has Y up and the axis is vertical, give "
                'load.orientation = "vertical".'
            )
        elif self.orientation is None and abs(self.measurement.axis.direction[2]) < 0.999:
            yield Text(
                "The axis is not along the model's Z, but is taken to be vertical. "
                "Give load.orientation."
            )

    def _undecided(self, whole_inertia: float) -> Override:
        parts = self.measurement.undecided
        undecided = sum(part.inertia_kgm2 for part in parts)
        if not undecided:
            return passed(Text("Every part turns or stands."))
        figures = {
            "parts": [part.label for part in parts[:_MOST_NAMES]],
            "percent": float(f"{100 * undecided / whole_inertia:.2g}"),
        }
        if undecided < MATERIAL_SHARE * (whole_inertia - undecided):
            return passed(Text("Undecided, but only {percent}% of J: {parts}.", **figures))
        request = Text(
            "Undecided parts make up {percent}% of J: {parts}. Name each part in load.turning or "
            "load.standing.",
            **figures,
        )
        return not_checked(request)

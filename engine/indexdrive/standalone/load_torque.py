"""The job's load at the shaft of a clutch, a brake or a motor."""

from __future__ import annotations

from indexdrive.core.checks import Event, assigned
from indexdrive.core.findings import Findings, Stage
from indexdrive.core.glossary import sources
from indexdrive.core.quantity import Quantity, looked_up, same, total
from indexdrive.core.text import Text
from indexdrive.parts.load.load import DrivenLoad

LOAD_KEY = "load.inertia_kgm2"  # what to ask of a job that has no [load]


def load_torque(load: DrivenLoad | None, *, braking: bool) -> Quantity:
    """Returns the worst steady torque: a weight is raised by a clutch, and lowered on a brake."""
    if load is None:
        return looked_up(0.0, sources.DEFAULT, Text("default"))
    if braking and load.pulling_weights:
        return load.friction + load.work - total(load.pulling_weights)
    return same(load.steady_torque)


def has_weight(load: DrivenLoad | None) -> bool:
    return load is not None and bool(load.pulling_weights)


def load_findings(load: DrivenLoad | None) -> Findings:
    if load is None:
        return Findings(stages=[Stage(DrivenLoad.section.title)])
    return Findings(
        figures=list(load.figures()),
        checks=list(assigned(load.model_checks(), load.table, Event.RUNNING)),
        warnings=list(load.warnings()),
        stages=[load.stage()],
        defaults=load.defaults(),
    )

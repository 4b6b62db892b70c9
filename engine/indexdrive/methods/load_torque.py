"""The load's steady torque at the shaft of a clutch, a brake or a motor."""

from __future__ import annotations

from indexdrive.core.glossary import sources
from indexdrive.core.text import Text
from indexdrive.load.total import steady_torques
from indexdrive.working import Working

LOAD_KEY = "load.inertia_kgm2"  # what to ask of a job that has no [load]
_RESISTING = ("Tf", "Tw")


def has_load(working: Working) -> bool:
    return "J" in working


def weights(working: Working) -> tuple[str, ...]:
    """The torques that turn the shaft by themselves. One that is not known to be 0 counts."""
    if not has_load(working):
        return ()
    found = {each: working.values[each] for each in steady_torques(working)}
    return tuple(k for k, v in found.items() if k not in _RESISTING and (v.value or v.lacks))


def add_load_torque(working: Working, symbol: str, source: str, *, braking: bool) -> None:
    """The way that is worst: a weight is raised by a clutch and lowered on a brake."""
    if not has_load(working):
        working.put(symbol, 0.0, sources.DEFAULT, Text("default"))
    elif braking and (driving := weights(working)):
        working.derive(symbol, lambda Tf, Tw, weight: Tf + Tw - weight, source, weight=driving)
    else:
        working.add_up(symbol, steady_torques(working), source)

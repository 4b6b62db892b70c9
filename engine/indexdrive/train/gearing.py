"""Gears, a chain or a belt between the indexer and the load. It has no rating to check."""

from __future__ import annotations

from indexdrive.core.glossary.sources import WHOLE_TRAIN
from indexdrive.core.text import Text
from indexdrive.drive.job import Job
from indexdrive.load.total import steady_torques
from indexdrive.parts.gearing.keys import Gearing
from indexdrive.working import Working


def stations(job: Job) -> float | None:
    """Indexes or strokes in one turn of the load."""
    if job.motion is None:
        return None
    swing = job.motion.swing_angle_deg
    stops = job.motion.stops or (swing and 360 / swing)
    return stops * (job.gearing.ratio if job.gearing else 1) if stops else None


def refer_load(working: Working, keys: Gearing) -> None:
    """Puts J and the steady torques as the indexer feels them in place of the load's own.

    The loss is always added. It would ease a stop, but is not relied on for that.
    """
    working.given("i_gear", "gearing.ratio", keys.ratio)
    if keys.efficiency_percent is None:
        working.given_or("eta_gear", "gearing.efficiency_percent", None, 100.0)
        working.lack("eta_gear", "gearing.efficiency_percent")
    working.given("eta_gear", "gearing.efficiency_percent", keys.efficiency_percent)
    working.given_or("J_pinion", "gearing.inertia_kgm2", keys.inertia_kgm2, 0.0)
    torques = steady_torques(working)
    for symbol in ("J", *torques):
        own = working.values.pop(symbol)
        name = Text("{name}, beyond the gearing", name=own.name)
        working.values[f"{symbol}_load"] = own._replace(name=name)
    working.derive(
        "J",
        lambda J_load, i_gear, eta_gear, J_pinion: J_load / (i_gear**2 * eta_gear / 100) + J_pinion,
        WHOLE_TRAIN,
    )
    for symbol in torques:
        working.derive(
            symbol,
            lambda T, i_gear, eta_gear: T / (i_gear * eta_gear / 100),
            WHOLE_TRAIN,
            T=f"{symbol}_load",
        )

"""A model's workpieces: one at every station, and any station may be empty."""

from __future__ import annotations

import cmath
import math
from typing import NamedTuple

from indexdrive.core.errors import InputError
from indexdrive.core.measurement import MATERIAL_SHARE, Measurement, Workpiece
from indexdrive.core.text import Text

_STATION_WIDTH = 0.9  # of the pitch, so that a copy at the next station is not taken for a pair
_EVEN_DEG = 0.5


class Filled(NamedTuple):
    """The inertia and mass with every station loaded, and the unbalance of the worst filling."""

    inertia_kgm2: float
    mass_kg: float
    unbalance_kgm: float


def filled(measurement: Measurement, stations: float | None) -> Filled:
    """Returns the model's totals with the workpieces that are not drawn."""
    inertia, mass = measurement.inertia_kgm2, measurement.mass_kg
    empty, loaded_side = complex(mass * measurement.unbalance_mm / 1000), 0.0
    for workpiece in (each for each in measurement.workpieces if each.is_confirmed):
        if stations is None:
            raise InputError(
                Text(
                    "“{part}” is a workpiece at every station, so the job needs motion.stops.",
                    part=workpiece.label,
                ),
                "motion.stops",
            )
        count = math.ceil(round(stations, 6))
        missing = missing_copies(workpiece, count)
        inertia += missing * workpiece.inertia_kgm2
        mass += missing * workpiece.mass_kg
        moment = workpiece.mass_kg * workpiece.radius_mm / 1000
        empty -= sum(cmath.rect(moment, math.radians(each)) for each in workpiece.angles_deg)
        at_one_station = (len(workpiece.angles_deg) + missing) / count
        loaded_side += at_one_station * moment * _half_loaded(count)
    return Filled(inertia, mass, abs(empty) + loaded_side)


def unanswered(measurement: Measurement, stations: float | None) -> list[Workpiece]:
    """Returns the parts that are drawn at only some stations, if filling the rest would matter."""
    count = math.ceil(round(stations or 0, 6))
    added = {
        each: missing_copies(each, count) * each.inertia_kgm2
        for each in measurement.workpieces
        if count and not each.is_confirmed and not _has_own_pitch(each, count)
    }
    if sum(added.values()) < MATERIAL_SHARE * measurement.inertia_kgm2:
        return []
    return sorted((each for each in added if added[each]), key=lambda each: -added[each])


def missing_copies(workpiece: Workpiece, stations: int) -> int:
    """Returns how many more copies load every station as the fullest station is drawn."""
    angles, width = workpiece.angles_deg, _STATION_WIDTH * 360 / stations
    fullest = max(sum((other - first) % 360 < width for other in angles) for first in angles)
    return max(0, fullest * stations - len(angles))


def _half_loaded(stations: int) -> float:
    """Returns the length of the sum of unit vectors to half of the stations, side by side."""
    if stations == 1:
        return 1.0
    return math.sin(stations // 2 * math.pi / stations) / math.sin(math.pi / stations)


def _has_own_pitch(workpiece: Workpiece, stations: int) -> bool:
    """Six evenly spaced ribs under a table of eight stations do not sit at the stations."""
    angles = sorted(each % 360 for each in workpiece.angles_deg)
    pitch = 360 / len(angles)
    is_even = all(abs(each - angles[0] - n * pitch) < _EVEN_DEG for n, each in enumerate(angles))
    return is_even and stations % len(angles) != 0

"""Workpieces: one at every station, and any station may be empty."""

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
    """The totals of a model with its workpieces."""

    inertia_kgm2: float
    mass_kg: float
    unbalance_kgm: float


class Filling(NamedTuple):
    """How many of a table's stations hold a workpiece. The loaded stations are neighbours.

    A job's own case has no number of `loaded` stations. It takes the inertia of the full table
    together with the unbalance of the half-loaded table, which covers every filling.
    """

    stations: int
    loaded: int | None = None

    @property
    def counted(self) -> int:
        """The stations whose workpieces count for the mass and the inertia."""
        return self.stations if self.loaded is None else self.loaded

    @property
    def one_sidedness(self) -> float:
        """The unbalance of the loaded stations, as a multiple of that of one station."""
        loaded = max(1, self.stations // 2) if self.loaded is None else self.loaded
        if loaded <= 1:
            return loaded
        step = math.pi / self.stations
        return 0.0 if loaded == self.stations else math.sin(loaded * step) / math.sin(step)


def filling_of(stations: float | None, loaded: int | None, workpiece: object) -> Filling:
    """`workpiece` is the part to name, if the job has no stations."""
    if stations is None:
        text = Text(
            "“{part}” is a workpiece at every station, so the job needs motion.stops.",
            part=workpiece,
        )
        raise InputError(text, "motion.stops")
    return Filling(math.ceil(round(stations, 6)), loaded)


def filled(measurement: Measurement, stations: float | None, loaded: int | None = None) -> Filled:
    """Returns the model's totals with its workpieces at `loaded` stations, as in `Filling`."""
    inertia, mass = measurement.inertia_kgm2, measurement.mass_kg
    empty, loaded_side = complex(mass * measurement.unbalance_mm / 1000), 0.0
    for workpiece in (each for each in measurement.workpieces if each.is_confirmed):
        filling, drawn = filling_of(stations, loaded, workpiece.label), len(workpiece.angles_deg)
        at_one_station = (drawn + missing_copies(workpiece, filling.stations)) / filling.stations
        added = at_one_station * filling.counted - drawn
        inertia += added * workpiece.inertia_kgm2
        mass += added * workpiece.mass_kg
        moment = workpiece.mass_kg * workpiece.radius_mm / 1000
        empty -= sum(cmath.rect(moment, math.radians(each)) for each in workpiece.angles_deg)
        loaded_side += at_one_station * moment * filling.one_sidedness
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


def _has_own_pitch(workpiece: Workpiece, stations: int) -> bool:
    """Six evenly spaced ribs under a table of eight stations do not sit at the stations."""
    angles = sorted(each % 360 for each in workpiece.angles_deg)
    pitch = 360 / len(angles)
    is_even = all(abs(each - angles[0] - n * pitch) < _EVEN_DEG for n, each in enumerate(angles))
    return is_even and stations % len(angles) != 0

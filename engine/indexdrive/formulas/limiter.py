"""A torque limiter's setting, and what its trip puts on the drive. Torque is in N·m."""

from __future__ import annotations

from indexdrive.core.glossary.sources import LIMITERS, WHOLE_TRAIN
from indexdrive.formulas.formula import formula

GRAVITY = 9.80665


@formula("trip_torque", "F T", f"{LIMITERS}, C-14")
def trip_torque(service_factor: float, running_torque: float) -> float:
    """Returns F·T, formula C-14."""
    return service_factor * running_torque


@formula("trip_high", "trip_torque scatter", WHOLE_TRAIN)
def highest_trip(setting: float, scatter_percent: float) -> float:
    """Returns the highest torque at which a limiter with this setting may trip."""
    return setting * (1 + scatter_percent / 100)


@formula("trip_cam", "trip_high Nd N Tx", WHOLE_TRAIN)
def jam_cam_torque(trip: float, output_rpm: float, cam_rpm: float, tx: float) -> float:
    """Returns the camshaft torque when the output jams at its peak speed."""
    return trip * output_rpm / cam_rpm + tx


def weight_thrust(load_factor: float, mass: float) -> float:
    """Returns the thrust in N of a load on a vertical axis, formula C-16."""
    return load_factor * mass * GRAVITY


def weight_moment(load_factor: float, mass: float, unbalance_mm: float) -> float:
    """Returns the moment in N·m of a load whose centre is off a vertical axis, formula C-15."""
    return weight_thrust(load_factor, mass) * unbalance_mm / 1000


@formula("l_key", "trip_high p d h", WHOLE_TRAIN)
def key_length(torque: float, pressure: float, shaft_mm: float, height_mm: float) -> float:
    """Returns the length in mm of a parallel key that carries `torque` at `pressure` N/mm²."""
    return 4000 * torque / (pressure * shaft_mm * height_mm)

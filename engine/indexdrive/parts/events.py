"""What each event asks of the parts. `indexdrive.drive.events` calculates these figures.

Torques and inertias are at the worm shaft, unless their name says otherwise. For a gearbox, that
is its input shaft. A `blocker` says why the event cannot be worked out, and decides its checks.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from indexdrive.core.checks import Check, CheckKind, Event, Override
from indexdrive.core.findings import Shaft
from indexdrive.core.quantity import Quantity


class Starter(NamedTuple):
    """What brings the cam up to speed: a clutch, or else the motor."""

    torque: Quantity  # that it still gives near full speed
    highest_torque: Quantity
    build_up: Quantity | None = None  # the time in which its torque grows
    shortest_build_up: float = 0.0
    driving_inertia: Quantity | None = None  # of a clutch's side that turns with the motor


class Brake(NamedTuple):
    torque: Quantity  # the least that it gives
    highest_torque: Quantity
    delay: Quantity  # from the signal until it has its torque
    longest_delay: Quantity  # the same, unless `delay` is a placeholder
    dead_time: float  # in s, from the signal until its torque begins
    build_up: Quantity | None = None  # None for a brake that is taken to act at once
    shortest_build_up: Quantity | None = None
    acts_without_power: bool = False


class Running:
    """Indexing at full speed."""

    output_speed: Quantity  # the peak of the indexer's output
    output_acceleration: Quantity  # its peak, as torque for each kg·m²
    worm_torque: Quantity
    rms_worm_torque: Quantity
    belt_pull: Quantity | None
    is_motor_link_known: bool  # whether the job says how the motor turns the worm
    is_motor_in_line: bool
    limiter_shaft: Shaft | None  # for a limiter that is set by figures of its own


class Start:
    """From rest, in the dwell."""

    blocker: Override | None
    is_each_cycle: bool
    by_clutch: bool
    motor_torque: Quantity | None  # of a described motor that starts the cam by itself
    highest_torque: Quantity
    heating_inertia: Quantity  # whose start from rest would heat the motor as much
    friction: Quantity
    needed_torque: Quantity
    too_slow: Override | None  # if the dwell is over before the torque has built up
    starts_per_minute: Quantity
    work: Quantity
    heat: Quantity
    torque_at_limiter: Quantity | None  # if every start passes through the limiter


class DwellStop:
    """The stop in each cycle, by a brake or by an inverter's ramp."""

    blocker: Override | None
    by_reducer_brake: bool
    dwell_time: Quantity
    needed_torque: Quantity
    too_slow: Override | None
    work: Quantity
    heat: Quantity

    def angle_checks(self) -> Iterable[Check]:
        """Returns the checks that fall to the part that stops the cam."""
        raise NotImplementedError


class Cycle:
    """The times that the drive achieves, with its start and its stop."""

    cycle_time: Quantity
    dwell_time: Quantity


class Peaks:
    """The highest torques of a stop or a start in mid-index."""

    blocker: Override | None

    def on_indexer(self, kind: CheckKind, rating: Quantity) -> Check:
        """Checks the torque that reaches the indexer's output."""
        raise NotImplementedError

    def on_reducer(self, kind: CheckKind, rating: Quantity) -> Check:
        """Checks the torque that reaches the reducer's output."""
        raise NotImplementedError


class Trip:
    """Whether a stop or a start in mid-index trips the limiter."""

    kind: Event

    def below_lowest_trip(self, kind: CheckKind) -> Check:
        raise NotImplementedError


class Regeneration:
    """The load drives a motor that runs on an inverter."""

    torque: Quantity


class EmergencyStop(Peaks):
    """At the worst cam angle, by the catalog's formula or by simulation."""

    is_simulated: bool
    brake_torque: Quantity | None  # that passes between the motor and the worm


class PowerCut(Peaks):
    """At the worst cam angle. There is no ramp, and only a spring-applied brake acts."""

    lets_go: bool  # whether nothing that the job describes can hold a weight
    weight_torque: Quantity
    holding_torque: Quantity


class Restart(Peaks):
    """From rest in mid-index, where the cam has the least leverage."""

    by_clutch: bool
    needed_torque: Quantity
    needed_torque_after_rest: Quantity
    running_torque: Quantity
    start_torque: Quantity


class Jam:
    """The limiter trips at its highest torque."""

    blocker: Override | None
    output_torque: Quantity
    wheel_torque: Quantity

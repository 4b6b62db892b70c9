"""What every reducer does: it turns the camshaft, and bears the stops and starts of the load."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from indexdrive.core.checks import Check, CheckKind
from indexdrive.core.figures import figure, not_in_job, once
from indexdrive.core.findings import Shaft, Stage
from indexdrive.core.glossary.sources import REDUCERS
from indexdrive.core.glossary.words import PARTS
from indexdrive.core.quantity import TORQUE, Quantity, Section, apply, constant, unknown
from indexdrive.core.text import Text
from indexdrive.formulas import shaft, worm
from indexdrive.parts import events
from indexdrive.parts.indexer.indexer import CamIndexer
from indexdrive.parts.part import Flow, Part

# Of the starting efficiency, after two minutes at rest under load. Reducer catalog, 1-3-3.
_RESTED_SHARE = constant("rested", 0.7)


class PeakChecks(NamedTuple):
    """The checks of a reducer's peak rating."""

    emergency_stop: CheckKind
    worst_stop: CheckKind
    power_cut: CheckKind
    restart: CheckKind
    jam: CheckKind


class SpeedReducer(Part):
    """This base is the unknown drive of a job that has no reducer. It has no checks."""

    section = Section("reducer", PARTS["reducer"])
    peak_checks: PeakChecks | None = None
    shaft_name = Text("Worm shaft")

    ratio = efficiency = start_efficiency = friction = not_in_job("reducer")
    output_inertia = input_inertia = peak_rating = not_in_job("reducer")

    def __init__(self, indexer: CamIndexer) -> None:
        self.indexer, self.cam = indexer, indexer.cam

    @property
    def is_described(self) -> bool:
        return self.peak_checks is not None

    @figure("Nw", "rpm", Text("Worm speed"), f"{REDUCERS}, 1-3-2")
    def input_speed(self) -> Quantity:
        return self.cam.speed * self.ratio

    @figure("T1", TORQUE, Text("Worm shaft torque"))
    def input_torque(self) -> Quantity:
        return self.torque_at_input(self.indexer.cam_torque, Flow.DRIVING)

    @figure("P_motor", "kW", Text("Motor power needed"))
    def input_power(self) -> Quantity:
        return apply(shaft.power_kw, self.input_torque, self.input_speed)

    @figure("eta_rev", "%", Text("Reverse running efficiency"))
    def reverse_efficiency(self) -> Quantity:
        return apply(worm.reverse_efficiency, self.efficiency)

    @once
    def input_shaft(self) -> Shaft:
        return Shaft(self.shaft_name, self.input_speed, self.input_torque)

    def torque_at_input(self, torque: Quantity, flow: Flow) -> Quantity:
        if flow is Flow.LOSSLESS:
            return torque / self.ratio
        friction = 0 if flow is Flow.WITHOUT_FRICTION else self.friction
        return apply(worm.worm_torque, torque, self.ratio, self._efficiency_in(flow), friction)

    def inertia_at_input(self, inertia: Quantity) -> Quantity:
        return (inertia + self.output_inertia) / self.ratio**2

    def rating_checks(self) -> Iterator[Check]:
        """The checks that do not depend on what turns the input shaft."""
        yield from ()

    def emergency_stop_checks(self, stop: events.EmergencyStop) -> Iterator[Check]:
        if kinds := self.peak_checks:
            kind = kinds.worst_stop if stop.is_simulated else kinds.emergency_stop
            yield stop.on_reducer(kind, self.peak_rating)

    def power_cut_checks(self, cut: events.PowerCut) -> Iterator[Check]:
        if kinds := self.peak_checks:
            yield cut.on_reducer(kinds.power_cut, self.peak_rating)

    def restart_checks(self, restart: events.Restart) -> Iterator[Check]:
        if kinds := self.peak_checks:
            yield restart.on_reducer(kinds.restart, self.peak_rating)

    def jam_checks(self, jam: events.Jam) -> Iterator[Check]:
        if kinds := self.peak_checks:
            yield kinds.jam.below(jam.wheel_torque, self.peak_rating, jam.blocker)

    def stage(self, running: events.Running) -> Stage:
        camshaft = Shaft(Text("Camshaft"), self.cam.speed, self.indexer.cam_torque)
        return Stage(self.section.title if self.is_described else PARTS["drive"], "", camshaft)

    def _efficiency_in(self, flow: Flow) -> Quantity:
        if flow is Flow.FROM_REST:
            return self.start_efficiency
        if flow is Flow.AFTER_LONG_REST:
            return self.start_efficiency * _RESTED_SHARE
        if flow is Flow.BACK_DRIVEN:  # A worm that locks passes no torque back.
            return unknown() if self.reverse_efficiency.value <= 0 else self.reverse_efficiency
        return self.efficiency

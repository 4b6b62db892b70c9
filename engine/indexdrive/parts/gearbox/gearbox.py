"""A reducer that the job describes by its own figures, in the worm reducer's place."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from indexdrive.catalog.look_up import severe_row
from indexdrive.catalog.store import Catalog
from indexdrive.core.checks import Check, CheckKind
from indexdrive.core.figures import figure, once
from indexdrive.core.findings import OrderLine, Stage
from indexdrive.core.glossary import remedies
from indexdrive.core.glossary.words import PARTS
from indexdrive.core.quantity import (
    INERTIA,
    TORQUE,
    Quantity,
    Section,
    apply,
    constant,
    given,
    given_or_placeholder,
    looked_up,
)
from indexdrive.core.text import Text, format_number, quantity
from indexdrive.formulas import worm
from indexdrive.parts import events
from indexdrive.parts.gearbox.keys import GearboxKeys
from indexdrive.parts.indexer.indexer import CamIndexer
from indexdrive.parts.part import Flow
from indexdrive.parts.reducer.reducer import PeakChecks, SpeedReducer
from indexdrive.parts.reducer.rows import HoursFactor, StartsFactor

RATED_TORQUE = CheckKind(
    "gearbox.rated_torque",
    Text("Gearbox rated torque"),
    Text("Lower the cam speed or the load inertia, or take a stronger gearbox."),
)
_PEAK_CHECKS = PeakChecks(
    CheckKind(
        "gearbox.emergency_stop", Text("Emergency stop on the gearbox"), remedies.SOFTER_STOP
    ),
    CheckKind("gearbox.worst_stop", Text("Worst stop on the gearbox"), remedies.SOFTER_STOP),
    CheckKind("gearbox.power_cut", Text("Power cut on the gearbox"), remedies.SOFTER_COAST),
    CheckKind("gearbox.restart", Text("Worst restart on the gearbox"), remedies.SOFTER_START),
    CheckKind(
        "gearbox.jam",
        Text("Highest trip is below the gearbox's peak rating"),
        Text("Set the limiter lower, or take a stronger gearbox."),
    ),
)


class Gearbox(SpeedReducer):
    section = Section("gearbox", PARTS["gearbox"])
    peak_checks = _PEAK_CHECKS
    shaft_name = Text("Gearbox input")
    # Its efficiency and its inertia at the input include these.
    friction = constant("Txw", 0.0)
    output_inertia = constant("C2", 0.0)

    def __init__(self, indexer: CamIndexer, keys: GearboxKeys, catalog: Catalog) -> None:
        super().__init__(indexer)
        self.keys, self.catalog = keys, catalog

    @figure("i", "", Text("Actual ratio"))
    def ratio(self) -> Quantity:
        return given("gearbox.ratio", self.keys.ratio)

    @figure("Nw", "rpm", Text("Gearbox input speed"))
    def input_speed(self) -> Quantity:
        return self.cam.speed * self.ratio

    @figure("T1", TORQUE, Text("Gearbox input torque"))
    def input_torque(self) -> Quantity:
        return self.torque_at_input(self.indexer.cam_torque, Flow.DRIVING)

    @figure("eta", "%", Text("Running efficiency"))
    def efficiency(self) -> Quantity:
        key = "gearbox.efficiency_percent"
        return given_or_placeholder(key, self.keys.efficiency_percent, 100)

    @figure("eta_A", "%", Text("Starting efficiency"))
    def start_efficiency(self) -> Quantity:
        note = Text("as if the running losses acted twice")
        return (self.efficiency**2 / 100).as_estimate(note)

    @figure("C3", INERTIA, Text("Inertia of the gearbox, at its input"))
    def input_inertia(self) -> Quantity:
        return given_or_placeholder("gearbox.inertia_kgm2", self.keys.inertia_kgm2)

    @once
    def inertias_at_worm(self) -> Sequence[Quantity]:
        return [self.input_inertia]

    @figure("f", "", Text("Gearbox service factor"))
    def service_factor(self) -> Quantity:
        if self.keys.service_factor is not None:
            return given("gearbox.service_factor", self.keys.service_factor)
        hours = self.cam.shape.service.hours_a_day
        starts = self.cam.starts_per_hour.or_placeholder()
        by_hours, _ = severe_row(self.catalog[HoursFactor], "hours_per_day", hours.value)
        by_starts, _ = severe_row(self.catalog[StartsFactor], "starts_per_hour", starts.value)
        assert by_hours is not None and by_starts is not None
        note = Text("f1 × f2 of the Sankyo reducer catalog; gearbox.service_factor overrides it")
        factor, source = by_hours.factor * by_starts.factor, by_hours.source
        return looked_up(factor, source, note, estimated=True, rests_on=(hours, starts))

    @figure("Tce", TORQUE, Text("Equivalent output torque"))
    def equivalent_torque(self) -> Quantity:
        return apply(worm.equivalent_torque, self.indexer.cam_torque, self.service_factor)

    @figure("T2N", TORQUE, Text("Gearbox's rated torque"))
    def continuous_rating(self) -> Quantity:
        return given("gearbox.rated_torque_nm", self.keys.rated_torque_nm)

    @figure("T2max", TORQUE, Text("Gearbox's peak torque"))
    def peak_rating(self) -> Quantity:
        return given("gearbox.peak_torque_nm", self.keys.peak_torque_nm)

    def rating_checks(self) -> Iterator[Check]:
        yield RATED_TORQUE.at_most(self.equivalent_torque, self.continuous_rating)

    def running_checks(self, running: events.Running) -> Iterator[Check]:
        return self.rating_checks()

    def order_lines(self) -> Iterator[OrderLine]:
        code, words = [f"1/{self.keys.ratio:g}"], []
        if self.keys.rated_torque_nm is not None:
            torque = quantity(self.keys.rated_torque_nm, TORQUE)
            words.append(Text("rated {torque}", torque=torque))
        if self.keys.peak_torque_nm is not None:
            torque = quantity(self.keys.peak_torque_nm, TORQUE)
            words.append(Text("peak {torque}", torque=torque))
        yield OrderLine("gearbox", ", ".join([*code, *map(str, words)]), (*code, *words))

    def stage(self, running: events.Running) -> Stage:
        return super().stage(running)._replace(detail=f"1/{format_number(self.keys.ratio)}")

    def figures(self) -> Iterator[Quantity]:
        yield from (self.input_speed, self.efficiency, self.input_power)

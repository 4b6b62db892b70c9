"""Gears, a chain or a belt between the indexer and the load. It has no rating to check."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from indexdrive.core.figures import figure, once, symbol
from indexdrive.core.findings import Shaft, Stage
from indexdrive.core.glossary.key_labels import TABLE_LABELS
from indexdrive.core.glossary.sources import WHOLE_TRAIN
from indexdrive.core.quantity import (
    INERTIA,
    TORQUE,
    Quantity,
    Section,
    Symbol,
    given,
    given_or_placeholder,
    total,
)
from indexdrive.core.text import Text, format_number
from indexdrive.parts import events
from indexdrive.parts.gearing.keys import Gearing
from indexdrive.parts.load.load import DrivenLoad, TurningLoad
from indexdrive.parts.part import Flow

_LOAD_SPEED = symbol("n_table", "rpm", Text("Peak speed of the load"))
_LOAD_TORQUE = symbol("T_table", TORQUE, Text("Peak torque at the load"))


class GearStage(TurningLoad):
    """The load as the indexer feels it. Its figures take over the symbols of the load's own.

    The loss is always added. It would ease a stop, but is not relied on for that.
    """

    section = Section("gearing", TABLE_LABELS["gearing"])

    def __init__(self, keys: Gearing, load: DrivenLoad) -> None:
        self.keys, self.load = keys, load
        self.load_inertia = _beyond_gearing(load.inertia)
        self._load_torques = [_beyond_gearing(t) for t in (load.friction, load.work, *load.weights)]

    @figure("i_gear", "", Text("Ratio of the gearing"))
    def ratio(self) -> Quantity:
        return given("gearing.ratio", self.keys.ratio)

    @figure("eta_gear", "%", Text("Efficiency of the gearing"))
    def efficiency(self) -> Quantity:
        stated = self.keys.efficiency_percent
        return given_or_placeholder("gearing.efficiency_percent", stated, 100.0)

    @figure("J_pinion", INERTIA, Text("Inertia of the pinion"))
    def pinion_inertia(self) -> Quantity:
        return given_or_placeholder("gearing.inertia_kgm2", self.keys.inertia_kgm2)

    @figure("F_pinion", "N", Text("Side force of the gearing on the indexer's output"))
    def side_force(self) -> Quantity:
        return given_or_placeholder("gearing.radial_n", self.keys.radial_n)

    @figure("J", INERTIA, Text("Load inertia"))
    def inertia(self) -> Quantity:
        return self.inertia_at_input(self.load_inertia)

    @figure("Tf", TORQUE, Text("Friction torque"))
    def friction(self) -> Quantity:
        return self.torque_at_input(self._load_torques[0], Flow.DRIVING)

    @figure("Tw", TORQUE, Text("Work torque"))
    def work(self) -> Quantity:
        return self.torque_at_input(self._load_torques[1], Flow.DRIVING)

    @once
    def weights(self) -> Sequence[Quantity]:
        pairs = zip(self.load.weights, self._load_torques[2:], strict=True)
        return [
            self.named(own.symbol, self.torque_at_input(torque, Flow.DRIVING).cited(WHOLE_TRAIN))
            for own, torque in pairs
            if own.symbol
        ]

    @once
    def back_driven_share(self) -> Quantity:
        """The loss adds to the inertia while the shaft drives, and takes from it in a stop."""
        return (self.efficiency / 100) ** 2

    @once
    def process_torque(self) -> Quantity | None:
        own = self.load.process_torque
        return own and self.torque_at_input(own, Flow.DRIVING)

    def torque_at_input(self, torque: Quantity, flow: Flow) -> Quantity:
        return torque / (self.ratio * self.efficiency / 100)

    def inertia_at_input(self, inertia: Quantity) -> Quantity:
        return inertia / (self.ratio**2 * self.efficiency / 100) + self.pinion_inertia

    def stage(self, running: events.Running) -> Stage:
        inertia_torque = running.output_acceleration * self.load_inertia / self.ratio
        shaft = Shaft(
            Text("Load's shaft"),
            self.named(_LOAD_SPEED, running.output_speed / self.ratio),
            self.named(_LOAD_TORQUE, total((inertia_torque, *self._load_torques))),
        )
        return Stage(Text("Gearing"), f"1/{format_number(self.ratio.value)}", shaft)

    def figures(self) -> Iterator[Quantity]:
        yield from (self.inertia, self.friction, self.work, *self.weights)


def _beyond_gearing(own: Quantity) -> Quantity:
    assert own.symbol is not None
    code, name = f"{own.symbol.code}_load", Text("{name}, beyond the gearing", name=own.symbol.name)
    return own.copy(symbol=Symbol(code, own.symbol.unit, name, own.symbol.source))

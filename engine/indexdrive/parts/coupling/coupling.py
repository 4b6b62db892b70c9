"""A coupling carries all the torque that passes between the motor and the reducer."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from indexdrive.core.checks import Check, CheckKind
from indexdrive.core.figures import figure, once
from indexdrive.core.findings import OrderLine, Stage
from indexdrive.core.glossary.words import PARTS
from indexdrive.core.hand_over import AllCases, BillLine
from indexdrive.core.quantity import (
    INERTIA,
    TORQUE,
    Quantity,
    Section,
    given,
    given_or_placeholder,
)
from indexdrive.core.text import Text, quantity, rounded_up
from indexdrive.parts import events
from indexdrive.parts.coupling.keys import CouplingKeys
from indexdrive.parts.part import Part
from indexdrive.parts.reducer.reducer import SpeedReducer


def _check(check_id: str, name: Text) -> CheckKind:
    return CheckKind(check_id, name, Text("Take a stronger coupling."), is_across_parts=True)


RUNNING = _check("coupling.running", Text("Coupling torque in running"))
START = _check("coupling.start", Text("Coupling torque in a start"))
STOP = _check("coupling.stop", Text("Coupling torque in a stop"))


def unspecified_coupling(torque: float, cases: AllCases) -> BillLine:
    """Returns a line from which the supplier can size a coupling for a peak `torque` in N·m."""
    peak = rounded_up(torque, TORQUE)
    duty = Text(
        "Duty: peaks of {torque}, at {rpm} rpm, {starts}.",
        torque=peak,
        rpm=round(cases.most("Nw") or 0),
        starts=cases.starts(),
    )
    bores = Text("Bore it for the motor's shaft and the reducer's input shaft.")
    return BillLine(
        "coupling", (Text("flexible, for {torque} or more", torque=peak),), (duty, bores)
    )


class Coupling(Part):
    section = Section("coupling", PARTS["coupling"])
    turns_with_motor = True

    def __init__(self, keys: CouplingKeys, reducer: SpeedReducer) -> None:
        self.keys, self.reducer = keys, reducer

    @figure("T_coupling", TORQUE, Text("Coupling's rated torque"))
    def rated_torque(self) -> Quantity:
        return given("coupling.rated_torque_nm", self.keys.rated_torque_nm)

    @figure("J_coupling", INERTIA, Text("Inertia of the coupling"))
    def inertia(self) -> Quantity:
        return given_or_placeholder("coupling.inertia_kgm2", self.keys.inertia_kgm2)

    @once
    def inertias_at_worm(self) -> Sequence[Quantity]:
        return [self.inertia]

    def running_checks(self, running: events.Running) -> Iterator[Check]:
        yield RUNNING.at_most(running.worm_torque, self.rated_torque)

    def start_checks(self, start: events.Start) -> Iterator[Check]:
        yield START.at_most(start.highest_torque, self.rated_torque)

    def emergency_stop_checks(self, stop: events.EmergencyStop) -> Iterator[Check]:
        if stop.brake_torque is not None and not stop.is_simulated:
            yield STOP.at_most(stop.brake_torque, self.rated_torque)

    def order_lines(self) -> Iterator[OrderLine]:
        words = Text("rated torque to confirm")
        if self.rated_torque.is_known:
            words = Text("rated {torque}", torque=quantity(self.rated_torque.value, TORQUE))
        yield OrderLine("coupling", str(words), (words,))

    def bill_lines(self, cases: AllCases) -> Iterator[BillLine]:
        line = unspecified_coupling(cases.demand_on("T_coupling") or 0, cases)
        if self.rated_torque.is_known:
            rated = Text("rated {torque}", torque=quantity(self.rated_torque.value, TORQUE))
            line = line._replace(phrases=(rated,))
        yield line

    def questions(self) -> Iterator[Text]:
        yield Text(
            "Coupling: bores for the motor's shaft and the reducer's shaft, at {rpm} rpm",
            rpm=self.reducer.input_speed.value,
        )

    def stage(self, running: events.Running) -> Stage:
        return Stage(self.section.title, "", self.reducer.input_shaft)

    def figures(self) -> Sequence[Quantity]:
        return self.inertias_at_worm

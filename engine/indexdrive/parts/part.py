"""What every part of a drive can do."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from enum import Enum, auto

from indexdrive.core.checks import Check
from indexdrive.core.figures import Figures
from indexdrive.core.findings import OrderLine, Stage
from indexdrive.core.hand_over import AllCases, BillLine, Instruction
from indexdrive.core.quantity import Quantity, Section, Symbol
from indexdrive.core.text import Text
from indexdrive.parts import events

COMMISSIONING = Text("Commissioning")


class Flow(Enum):
    """How a torque passes through a part, which decides the losses that count."""

    DRIVING = auto()
    FROM_REST = auto()
    AFTER_LONG_REST = auto()
    BACK_DRIVEN = auto()
    WITHOUT_FRICTION = auto()  # driving, for a torque that is added to one that has the friction
    LOSSLESS = auto()


class Part(Figures):
    """A part's output is towards the load, and its input towards the motor.

    Each method has the answer of a part that takes no share in the matter. A part lists the same
    checks whichever figures are known, so that a missing figure can remove no check.
    """

    # Parts from the reducer to the motor give their inertias as the worm feels them.
    inertias_at_worm: Sequence[Quantity] = ()
    turns_with_motor = False
    separates_motor = False  # What turns with the motor then takes no part in a start or a stop.
    brake: events.Brake | None = None
    starter: events.Starter | None = None

    @property
    def table(self) -> str:
        """Its table in the job."""
        return self.section.part

    def torque_at_input(self, torque: Quantity, flow: Flow) -> Quantity:
        return torque

    def inertia_at_input(self, inertia: Quantity) -> Quantity:
        """Returns an inertia on its output as its input feels it, with the part's own added."""
        return inertia

    def least_inertias_at_worm(self) -> Iterable[Quantity]:
        """Inertia softens a stop or a start, so only that counts which is surely there."""
        return [inertia for inertia in self.inertias_at_worm if inertia.is_firm]

    def greatest_inertias_at_worm(self) -> Iterable[Quantity]:
        """Inertia lengthens a stop or a start, so an estimate counts at its highest."""
        return self.inertias_at_worm

    def running_checks(self, running: events.Running) -> Iterable[Check]:
        return ()

    def start_checks(self, start: events.Start) -> Iterable[Check]:
        return ()

    def dwell_stop_checks(self, stop: events.DwellStop) -> Iterable[Check]:
        return ()

    def cycle_checks(self, cycle: events.Cycle) -> Iterable[Check]:
        return ()

    def emergency_stop_checks(self, stop: events.EmergencyStop) -> Iterable[Check]:
        return ()

    def power_cut_checks(self, cut: events.PowerCut) -> Iterable[Check]:
        return ()

    def restart_checks(self, restart: events.Restart) -> Iterable[Check]:
        return ()

    def trip_checks(self, trip: events.Trip) -> Iterable[Check]:
        return ()

    def regeneration_checks(self, regeneration: events.Regeneration) -> Iterable[Check]:
        return ()

    def jam_checks(self, jam: events.Jam) -> Iterable[Check]:
        return ()

    def order_lines(self) -> Iterable[OrderLine]:
        return ()

    def bill_lines(self, cases: AllCases) -> Iterable[BillLine]:
        """Returns the things to buy. An order line that they do not cover is bought as it is."""
        return ()

    def instructions(self, cases: AllCases) -> Iterable[Instruction]:
        """Returns what the electrician, the fitter and maintenance must know of it."""
        return ()

    def stage(self, running: events.Running) -> Stage | None:
        """Returns its box in the diagram of the drive."""
        return None

    def figures(self) -> Iterable[Quantity]:
        """Returns what the result shows, besides all that its checks rest on."""
        return ()

    def event_figures(self, event: object) -> Iterable[Quantity]:
        """Returns what the result shows of this part in an event, such as its wear."""
        return ()

    def order_figures(self) -> Iterable[Quantity]:
        """Returns what the result shows for a part that passes, such as its amount of oil."""
        return ()

    def defaults(self) -> Mapping[str, object]:
        """Returns the defaults that it took for keys that are not figures."""
        return {}

    def warnings(self) -> Iterable[Text]:
        return ()

    def questions(self) -> Iterable[Text]:
        """Returns what to ask the maker on ordering, though no check waits for the answer."""
        return ()

    def for_commissioning(self, symbol: Symbol, quantity: Quantity) -> Quantity:
        """Names a figure that the fitter needs, and that no check uses."""
        return quantity.copy(symbol=symbol, section=Section(self.table, COMMISSIONING))

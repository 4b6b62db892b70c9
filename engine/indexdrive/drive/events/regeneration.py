"""The load drives a motor that runs on an inverter, and the inverter must take the energy."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator

from indexdrive.core.checks import Check, Event
from indexdrive.core.figures import figure
from indexdrive.core.findings import OrderLine
from indexdrive.core.glossary.sources import WHOLE_TRAIN
from indexdrive.core.quantity import (
    TORQUE,
    Quantity,
    apply,
    constant,
    looked_up,
    total,
    unknown,
)
from indexdrive.core.text import Text, quantity, three_digits
from indexdrive.drive.drive import CamDrive
from indexdrive.drive.events.cycle import Cycle
from indexdrive.drive.events.event import DriveEvent
from indexdrive.drive.events.mid_index import figures_of_rigid_drive, rigid_drive, steady_torques
from indexdrive.formulas import braking_resistor, friction, stop_motion
from indexdrive.parts import events
from indexdrive.parts.motor.rating import MOTOR, MotorRating
from indexdrive.parts.part import Part


class Regeneration(DriveEvent, events.Regeneration):
    """It happens in the second half of every move, and on every ramp down."""

    section = MOTOR

    def __init__(self, drive: CamDrive, rating: MotorRating, cycle: Cycle) -> None:
        self.drive, self.rating, self.cycle = drive, rating, cycle
        self.kind = Event.EMERGENCY_STOP if rating.has_ramp else Event.RUNNING

    def checks_of(self, part: Part) -> Iterable[Check]:
        return part.regeneration_checks(self)

    @figure(
        "T_regen", TORQUE, Text("Torque with which the motor must brake, at the reducer's input")
    )
    def torque(self) -> Quantity:
        drive, inertia = self.drive, self.drive.greatest_worm_inertia
        figures = [*figures_of_rigid_drive(drive), inertia]
        torque = math.nan
        if all(each.is_known for each in figures):
            rigid = rigid_drive(drive, steady_torques(drive)[-1], inertia.value)
            torque = stop_motion.holding_back(rigid, drive.motor.ramp_time.or_zero or math.inf)
        note = Text("the worst over all cam angles, simulated for a rigid drive")
        return looked_up(torque, WHOLE_TRAIN, note, estimated=True, rests_on=figures)

    @figure("R_brake", "Ω", Text("Highest resistance of the braking resistor"))
    def resistance(self) -> Quantity:
        rated = self.rating.torque
        if not self.torque.value > braking_resistor.SHARE_WITHOUT_RESISTOR * rated.value:
            return unknown()
        volts = constant("V", braking_resistor.braking_volts(self.rating.voltage.value))
        speed = self.drive.at_highest_speed(self.drive.reducer.input_speed)
        return apply(braking_resistor.highest_resistance, volts, self.torque, rated, speed)

    @figure("W_regen", "J", Text("Most energy that one cycle or one stop returns"))
    def energy(self) -> Quantity:
        """All that the moving drive stores, and that the weights give up in a move."""
        drive, indexer = self.drive, self.drive.indexer
        inertia = drive.inertia_at_worm(indexer.whole_output_inertia, indexer)
        if self.rating.has_ramp:
            inertia += drive.greatest_worm_inertia
        speed = drive.at_highest_speed(drive.reducer.input_speed)
        stroke = 2 * math.pi / drive.cam.shape.stops
        lowered = [weight * stroke for weight in indexer.load.weights]
        return total((apply(friction.kinetic_work, inertia, speed), *lowered))

    @figure(
        "P_resistor", "W", Text("Power rating of the braking resistor"), braking_resistor.SOURCE
    )
    def power(self) -> Quantity:
        cam, cycle = self.drive.cam, self.cycle.cycle_time
        each_cycle = cam.shape.moves * self.energy / (cycle if cycle.is_known else cam.turn_time)
        return braking_resistor.POWER_MARGIN * each_cycle

    def figures(self) -> Iterator[Quantity]:
        if self.resistance.is_known:
            yield from (self.resistance, self.power, self.rating.voltage)

    def order_lines(self) -> Iterator[OrderLine]:
        if not self.resistance.is_known:
            return
        resistance = quantity(three_digits(self.resistance.value, math.floor), "Ω")
        power = quantity(math.ceil(self.power.value), "W")
        energy = quantity(three_digits(self.energy.value, math.ceil), "J")
        words = (
            Text("{resistance} or less", resistance=resistance),
            Text("{power} or more", power=power),
            Text("{energy} in one stop", energy=energy),
        )
        code = f"{resistance} or less, {power} or more, {energy} in one stop"
        yield OrderLine("resistor", code, words)

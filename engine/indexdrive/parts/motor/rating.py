"""The torque that a motor gives the shaft it drives: directly, by a belt or on an inverter."""

from __future__ import annotations

from collections.abc import Iterator

from indexdrive.catalog.listed import given_or_listed, listed
from indexdrive.core.figures import Figures, figure, once
from indexdrive.core.glossary.sources import REDUCERS, WHOLE_TRAIN
from indexdrive.core.glossary.words import PARTS
from indexdrive.core.quantity import (
    TORQUE,
    Quantity,
    Section,
    apply,
    constant,
    given,
    larger,
    looked_up,
    smaller,
)
from indexdrive.core.rounding import within
from indexdrive.core.text import Text
from indexdrive.formulas import shaft
from indexdrive.parts.motor.keys import MotorDrive, MotorKeys
from indexdrive.parts.motor.rows import StandardMotor
from indexdrive.parts.motor.supply import SAME_SPEED

INVERTER_OVERLOAD = 150.0  # percent of rated torque, for a minute
# Of its rated speed, between which a standard motor is taken to run on an inverter.
SLOWEST_SHARE, FASTEST_SHARE = 0.1, 1.5
MOTOR = Section("motor", PARTS["motor"])


class MotorRating(Figures):
    """`row` is the listed motor that is most like this one. Torques are at the driven shaft."""

    section = MOTOR

    def __init__(
        self,
        keys: MotorKeys,
        row: StandardMotor,
        power: Quantity,
        driven_speed: Quantity,
        belt_efficiency: Quantity | None,
    ) -> None:
        self.keys, self.row, self._power = keys, row, power
        self.driven_speed, self.belt_efficiency = driven_speed, belt_efficiency
        self.stated_drive = "belt" if belt_efficiency else keys.drive
        self.has_ramp = keys.stop_time_s is not None

    @once
    def drive(self) -> MotorDrive:
        """How it turns the worm: as the job says, or else as the speeds suggest."""
        if self.stated_drive is not None:
            return self.stated_drive
        if self._is_at_rated_speed:
            return "direct"
        return "inverter" if self.has_ramp else "belt"

    @property
    def reaches_driven_speed(self) -> bool:
        if self.drive == "inverter":
            return within(self.speed.value, self.highest_speed.value, self.lowest_speed.value)
        return self.drive == "belt" or self._is_at_rated_speed

    @property
    def may_run_slowly(self) -> bool:
        return self.stated_drive == "inverter" or (self.stated_drive is None and self.has_ramp)

    @figure("P_rated", "kW", Text("Motor's rated power"))
    def power(self) -> Quantity:
        return self._power

    @figure("n_rated", "rpm", Text("Motor's rated speed"))
    def rated_speed(self) -> Quantity:
        return given_or_listed("motor.rpm", self.keys.rpm, self.row, "rpm", self._subject)

    @figure("T_rated", TORQUE, Text("Motor's rated torque"), f"{REDUCERS}, 4-1")
    def rated_torque(self) -> Quantity:
        return apply(shaft.motor_torque, self.power, self.rated_speed)

    @figure("n_motor", "rpm", Text("Speed at which the motor runs"))
    def speed(self) -> Quantity:
        return self.rated_speed if self.drive == "belt" else self.driven_speed

    @figure("u", "", Text("Motor speed over worm speed"))
    def ratio(self) -> Quantity:
        return self.speed / self.driven_speed

    @figure("n_slowest", "rpm", Text("Motor's lowest speed on an inverter"))
    def lowest_speed(self) -> Quantity:
        return SLOWEST_SHARE * self.rated_speed

    @figure("n_fastest", "rpm", Text("Motor's highest speed on an inverter"))
    def highest_speed(self) -> Quantity:
        return FASTEST_SHARE * self.rated_speed

    @figure("f_inverter", "Hz", Text("Inverter frequency"))
    def frequency(self) -> Quantity:
        return constant("hz", self.row.supply_hz) * self.speed / self.rated_speed

    @figure("T_motor", TORQUE, Text("Motor's rated torque, at the worm"))
    def torque(self) -> Quantity:
        """Above its rated speed an inverter gives constant power, and below it constant torque."""
        torque = self.rated_torque * self.ratio
        if self.belt_efficiency is not None:
            torque *= self.belt_efficiency / 100
        return torque / self._overspeed

    @figure("cooling", "%", Text("Share of the rated torque that the motor gives for long"))
    def cooling(self) -> Quantity:
        if self.keys.slow_torque_percent is not None:
            return given("motor.slow_torque_percent", self.keys.slow_torque_percent)
        note = Text("a self-cooled motor; motor.slow_torque_percent overrides it")
        return (50 + 50 * smaller(1, self.speed / self.rated_speed)).as_estimate(note)

    @figure("T_rms_max", TORQUE, Text("Motor's continuous torque, at the worm"))
    def continuous_torque(self) -> Quantity:
        return self.torque * (self.cooling / 100) if self.may_run_slowly else self.torque

    @figure("start_percent", "%", Text("Starting torque over rated torque"))
    def start_percent(self) -> Quantity:
        if self.drive == "inverter" or self.has_ramp:
            return looked_up(INVERTER_OVERLOAD, WHOLE_TRAIN, Text("an inverter's overload"))
        return listed(self.row, "start_percent", self._subject)

    @figure("T_motor_accel", TORQUE, Text("Motor's torque as it nears its speed, at the worm"))
    def accelerating_torque(self) -> Quantity:
        return self.torque * self.start_percent / 100

    @figure("T_motor_start", TORQUE, Text("Motor's starting torque, at the worm"))
    def starting_torque(self) -> Quantity:
        """From rest it has its whole torque, however fast it will run."""
        return self.accelerating_torque * self._overspeed

    def figures(self) -> Iterator[Quantity]:
        yield from (self.rated_torque, self.ratio)
        if self.drive == "inverter":
            yield from (self.lowest_speed, self.highest_speed, self.frequency)
        yield from (self.torque, self.starting_torque)

    @once
    def _overspeed(self) -> Quantity:
        return larger(1, self.speed / self.rated_speed)

    @property
    def _is_at_rated_speed(self) -> bool:
        return abs(self.driven_speed.value / self.rated_speed.value - 1) <= SAME_SPEED

    @property
    def _subject(self) -> str:
        return f"{self.row.power_kw:g} kW"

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
    given_or,
    larger,
    looked_up,
    smaller,
)
from indexdrive.core.rounding import within
from indexdrive.core.text import Text
from indexdrive.formulas import shaft
from indexdrive.parts.motor.keys import MotorDrive, MotorKeys
from indexdrive.parts.motor.rows import StandardMotor
from indexdrive.parts.motor.supply import SAME_SPEED, synchronous_rpm

INVERTER_OVERLOAD = 150.0  # percent of rated torque, for a minute
BREAKDOWN = 300.0  # percent of rated torque; the top of the usual 250 to 300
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
        belt_efficiency: Quantity | None = None,
        pulley_ratio: Quantity | None = None,
    ) -> None:
        self.keys, self.row, self._power = keys, row, power
        self.driven_speed, self.belt_efficiency = driven_speed, belt_efficiency
        self.pulley_ratio = pulley_ratio
        self.stated_drive = "belt" if belt_efficiency and keys.drive is None else keys.drive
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

    @figure("V_motor", "V", Text("Motor voltage"))
    def voltage(self) -> Quantity:
        return given_or("motor.voltage_v", self.keys.voltage_v, 200.0)

    @figure("T_rated", TORQUE, Text("Motor's rated torque"), f"{REDUCERS}, 4-1")
    def rated_torque(self) -> Quantity:
        return apply(shaft.motor_torque, self.power, self.rated_speed)

    @figure("n_motor", "rpm", Text("Speed at which the motor runs"))
    def speed(self) -> Quantity:
        if self.drive == "belt":
            return self.rated_speed
        return self.driven_speed * self.pulley_ratio if self.pulley_ratio else self.driven_speed

    @figure("n_sync", "rpm", Text("Motor's synchronous speed"))
    def synchronous_speed(self) -> Quantity:
        """A lightly loaded motor runs almost this fast."""
        speed = synchronous_rpm(self.rated_speed.value, self.keys.supply_hz)
        return looked_up(speed, WHOLE_TRAIN, Text("120 × Hz / poles"))

    @once
    def speed_gain(self) -> Quantity:
        """Its highest speed over its speed under the rated load."""
        return self.synchronous_speed / self.rated_speed

    @property
    def has_inverter(self) -> bool:
        return self.drive == "inverter" or self.has_ramp

    @figure("u", "", Text("Motor speed over the reducer's input speed"))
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

    @figure("T_motor", TORQUE, Text("Motor's rated torque, at the reducer's input"))
    def torque(self) -> Quantity:
        """Above its rated speed an inverter gives constant power, and below it constant torque."""
        torque = self.rated_torque * self.ratio
        if self.belt_efficiency is not None:
            torque *= self.belt_efficiency / 100
        return torque / self._overspeed

    @figure(
        "T_regen_max",
        TORQUE,
        Text("Braking torque that the inverter gives, at the reducer's input"),
    )
    def inverter_braking_torque(self) -> Quantity:
        return self.torque * constant("overload", INVERTER_OVERLOAD) / 100

    @figure("cooling", "%", Text("Share of the rated torque that the motor gives for long"))
    def cooling(self) -> Quantity:
        if self.keys.slow_torque_percent is not None:
            return given("motor.slow_torque_percent", self.keys.slow_torque_percent)
        note = Text("a self-cooled motor; motor.slow_torque_percent overrides it")
        return (50 + 50 * smaller(1, self.speed / self.rated_speed)).as_estimate(note)

    @figure("T_rms_max", TORQUE, Text("Motor's continuous torque, at the reducer's input"))
    def continuous_torque(self) -> Quantity:
        return self.torque * (self.cooling / 100) if self.may_run_slowly else self.torque

    @figure("start_percent", "%", Text("Starting torque over rated torque"))
    def start_percent(self) -> Quantity:
        if self.has_inverter:
            return looked_up(INVERTER_OVERLOAD, WHOLE_TRAIN, Text("an inverter's overload"))
        return listed(self.row, "start_percent", self._subject)

    @figure(
        "T_motor_accel",
        TORQUE,
        Text("Motor's torque as it nears its speed, at the reducer's input"),
    )
    def accelerating_torque(self) -> Quantity:
        return self.torque * self.start_percent / 100

    @figure("T_motor_start", TORQUE, Text("Motor's starting torque, at the reducer's input"))
    def starting_torque(self) -> Quantity:
        """From rest it has its whole torque, however fast it will run."""
        return self.accelerating_torque * self._overspeed

    @figure("breakdown", "%", Text("Breakdown torque over rated torque"))
    def breakdown_percent(self) -> Quantity:
        if self.keys.breakdown_percent is not None:
            return given("motor.breakdown_percent", self.keys.breakdown_percent)
        note = Text("the top of the usual range; motor.breakdown_percent overrides it")
        return looked_up(BREAKDOWN, WHOLE_TRAIN, note, estimated=True)

    @figure("T_motor_peak", TORQUE, Text("Motor's highest torque, at the reducer's input"))
    def highest_torque(self) -> Quantity:
        """A belt's loss is not relied on to soften a start."""
        percent = larger(self.breakdown_percent, self.start_percent)
        return self.rated_torque * self.ratio * percent / 100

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

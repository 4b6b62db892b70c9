"""The motor, with its own brake or its inverter's ramp.

The Rhytax gearmotor catalog's tables B9 and B10 are one maker's, and so estimates for any other.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from indexdrive.catalog.listed import CATALOG_FIGURE, listed
from indexdrive.catalog.look_up import row_at_or_above
from indexdrive.catalog.store import Catalog
from indexdrive.core.checks import Check, CheckKind, Override, not_checked, passed
from indexdrive.core.figures import figure, once, symbol
from indexdrive.core.findings import OrderLine, Shaft, Stage
from indexdrive.core.glossary.remedies import LARGER_MOTOR
from indexdrive.core.glossary.sources import GEARMOTORS
from indexdrive.core.hand_over import AllCases, BillLine, Instruction
from indexdrive.core.key_rules import defaults_taken
from indexdrive.core.quantity import INERTIA, TORQUE, Quantity, given, looked_up, unknown
from indexdrive.core.rounding import within
from indexdrive.core.text import Text, quantity
from indexdrive.parts import events
from indexdrive.parts.motor import hand_over
from indexdrive.parts.motor.brake import SpringBrake
from indexdrive.parts.motor.keys import MotorKeys
from indexdrive.parts.motor.rating import MOTOR, MotorRating
from indexdrive.parts.motor.rows import MotorBrake, MotorHeat
from indexdrive.parts.part import Part
from indexdrive.parts.reducer.reducer import SpeedReducer

# The inertia of a motor that is not named, over that of a typical motor of its power.
_LIGHTEST, _HEAVIEST = 0.6, 1.25
_SMALLEST_LISTED_KW = 0.4  # A smaller motor may have as much inertia as this one.


def _kind(check_id: str, name: Text, remedy: Text, *, measures_strength: bool = True) -> CheckKind:
    """Another motor may cure any of these, so none rules out a reducer."""
    return CheckKind(check_id, name, remedy, True, measures_strength)


_FEWER_STARTS = Text("Start less often, or use a clutch/brake or an inverter.")
POWER = _kind("reducer.motor_power", Text("Motor power"), Text("Choose a larger motor."))
PEAK_TORQUE = _kind("motor.torque", Text("Motor torque at the reducer's input"), LARGER_MOTOR)
RMS_TORQUE = _kind(
    "motor.rms_torque", Text("Motor RMS torque at the reducer's input"), LARGER_MOTOR
)
SPEED = _kind(
    "motor.speed",
    Text("Motor speed on the inverter"),
    Text("Change the ratio."),
    measures_strength=False,
)
STARTS = _kind("motor.start", Text("Motor starts within the dwell"), LARGER_MOTOR)
HEAT = _kind("motor.heat", Text("Motor heat"), _FEWER_STARTS)
STOPS = _kind(
    "motor.stop",
    Text("Motor stops within the dwell"),
    Text(
        "Switch the brake on the DC side (motor.brake_wiring), or use a stronger brake, a shorter "
        "ramp or a smaller index angle."
    ),
)
BRAKE_HEAT = _kind("motor.brake_heat", Text("Motor brake work"), _FEWER_STARTS)
HOLDS_BACK = _kind(
    "motor.inverter_braking",
    Text("Inverter holds the load back"),
    Text("Make the ramp longer, or choose a larger motor."),
)
RESTARTS = _kind("motor.restart", Text("Motor restarts in mid-index"), LARGER_MOTOR)

_START_LOAD = symbol(
    "CZ", "/h", Text("Starts an hour, times the inertia factor"), f"{GEARMOTORS}, table B9"
)
_BRAKE_LIMIT = symbol("E0", "J/min", Text("Work that the motor's brake allows"))
_SHAFT_TORQUE = symbol("T_motor_shaft", TORQUE, Text("Peak running torque at the motor's shaft"))


class UnknownMotor(Part):
    """The motor of a job that describes none. It must still start and stop the cam."""

    section = MOTOR
    turns_with_motor = True
    rating: MotorRating | None = None

    def __init__(self, keys: MotorKeys, catalog: Catalog, reducer: SpeedReducer) -> None:
        self.keys, self.catalog, self.reducer = keys, catalog, reducer
        self.has_ramp = keys.stop_time_s is not None

    @figure("J_motor", INERTIA, Text("Motor inertia, at the reducer's input"))
    def inertia(self) -> Quantity:
        return self._inertia_at_worm()

    @once
    def inertias_at_worm(self) -> Sequence[Quantity]:
        return [self.inertia]

    @once
    def starter(self) -> events.Starter | None:
        if self.rating is not None:
            return events.Starter(self.rating.accelerating_torque, self.rating.highest_torque)
        return events.Starter(
            self.unknown(MotorRating.accelerating_torque, "motor.power_kw"),
            self.unknown(MotorRating.highest_torque, "motor.power_kw"),
        )

    @figure("t_ramp", "s", Text("Inverter's ramp time"))
    def ramp_time(self) -> Quantity:
        return given("motor.stop_time_s", self.keys.stop_time_s)

    @figure("CZ_max", "/h", Text("Motor's allowed C·Z"))
    def allowed_start_load(self) -> Quantity:
        power = self.rating.power.value if self.rating else None
        duty = self.reducer.cam.duty_percent.or_zero or 100
        row = row_at_or_above(self.catalog[MotorHeat].where(power_kw=power), "ed_percent", duty)
        if self.keys.allowed_cz is not None or row is None:
            return given("motor.allowed_cz", self.keys.allowed_cz)
        note = Text("row for {duty}% ED", duty=row.ed_percent)
        return listed(row, "allowed_cz", f"{row.power_kw:g} kW").as_estimate(note)

    def start_checks(self, start: events.Start) -> Iterator[Check]:
        if not start.is_each_cycle or self.starter is None:
            return
        if not start.by_clutch:
            blocker = start.blocker or start.too_slow
            yield STARTS.below(start.needed_torque, self.starter.torque, blocker)
        if not self.has_ramp and (self.rating is not None or not start.by_clutch):
            load = start.heating_inertia / self.inertia * 60 * start.starts_per_minute
            is_spared = start.by_clutch and load.value == 0
            override = (
                passed(Text("the clutch is too weak to slow the motor")) if is_spared else None
            )
            allowed = self.allowed_start_load
            yield HEAT.at_most(self.named(_START_LOAD, load), allowed, start.blocker or override)

    def dwell_stop_checks(self, stop: events.DwellStop) -> Iterator[Check]:
        """With both a ramp and a brake, the ramp stops each cycle. The brake is for emergencies."""
        if stop.by_reducer_brake:
            return
        if stop.blocker and not self.reducer.is_described:
            yield STOPS.decided(stop.blocker)
            return
        if self.brake is not None and not self.has_ramp:
            yield STOPS.below(stop.needed_torque, self.brake.torque, stop.blocker or stop.too_slow)
        else:
            yield STOPS.at_most(self.ramp_time, stop.dwell_time, stop.blocker)
        yield from stop.angle_checks()
        if stop.blocker and not self.has_ramp:
            yield BRAKE_HEAT.decided(stop.blocker)
        elif not self.has_ramp:
            yield BRAKE_HEAT.at_most(
                stop.heat, self.named(_BRAKE_LIMIT, self._brake_limit(stop.heat))
            )

    def stage(self, running: events.Running) -> Stage | None:
        if not self.reducer.is_described:
            return None
        return Stage(self.section.title, Text("not in the job"), self.reducer.input_shaft)

    def _inertia_at_worm(self) -> Quantity:
        return unknown("motor.inertia_kgm2")

    def _brake_limit(self, heat: Quantity) -> Quantity:
        """The least that any listed brake allows can pass an unnamed brake, but not fail it."""
        least = min(self.catalog[MotorBrake], key=lambda row: row.allowed_j_per_min)
        if self.keys.brake_heat_j_per_min is not None or heat.or_zero > least.allowed_j_per_min:
            return given("motor.brake_heat_j_per_min", self.keys.brake_heat_j_per_min)
        note = Text("of the smallest listed brake")
        return looked_up(least.allowed_j_per_min, least.source, note, estimated=True)


class Motor(UnknownMotor):
    rating: MotorRating

    def __init__(self, rating: MotorRating, catalog: Catalog, reducer: SpeedReducer) -> None:
        super().__init__(rating.keys, catalog, reducer)
        self.rating = rating
        self.spring_brake = SpringBrake(rating, catalog) if self.keys.brake_torque_nm else None

    @figure("JM", INERTIA, Text("Motor inertia"))
    def own_inertia(self) -> Quantity:
        row, power = self.rating.row, self.rating.power
        typical = row.inertia_kgm2 if self.keys.brake_torque_nm is None else row.braked_inertia_kgm2
        if self.keys.inertia_kgm2 is not None or not power.is_known or not typical:
            return given("motor.inertia_kgm2", self.keys.inertia_kgm2)
        if self._is_listed_model:
            return looked_up(typical, row.source, CATALOG_FIGURE)
        note = Text("of a typical {power} kW motor", power=row.power_kw)
        return looked_up(typical, row.source, note, estimated=True)

    @once
    def brake(self) -> events.Brake | None:
        return self.spring_brake.role if self.spring_brake else None

    def least_inertias_at_worm(self) -> Iterable[Quantity]:
        if self.own_inertia.estimated:
            return [self._inertia_shares[0] * self.inertia]
        return super().least_inertias_at_worm()

    def greatest_inertias_at_worm(self) -> Iterable[Quantity]:
        if not self.own_inertia.estimated:
            return [self.inertia]
        return [self._inertia_shares[1] * self.inertia]

    @property
    def _inertia_shares(self) -> tuple[float, float]:
        return _LIGHTEST, max(_HEAVIEST, _SMALLEST_LISTED_KW / self.rating.row.power_kw)

    def rating_checks(self) -> Iterator[Check]:
        """The checks that are quickest to make."""
        rating, torque = self.rating, self.reducer.input_torque
        yield POWER.at_most(self.reducer.input_power, rating.power)
        yield PEAK_TORQUE.at_most(torque, rating.torque, self._needs_belt(torque, rating.torque))
        if rating.stated_drive == "inverter":
            yield SPEED.between(rating.speed, rating.lowest_speed, rating.highest_speed)

    def running_checks(self, running: events.Running) -> Iterator[Check]:
        yield from self.rating_checks()
        torque, limit = running.rms_worm_torque, self.rating.continuous_torque
        yield RMS_TORQUE.at_most(torque, limit, self._needs_belt(torque, limit))

    def regeneration_checks(self, regeneration: events.Regeneration) -> Iterator[Check]:
        yield HOLDS_BACK.at_most(regeneration.torque, self.rating.inverter_braking_torque)

    def restart_checks(self, restart: events.Restart) -> Iterator[Check]:
        if not restart.by_clutch:
            torque, limit = restart.needed_torque_after_rest, self.rating.starting_torque
            yield RESTARTS.below(torque, limit, restart.blocker or self._needs_belt(torque, limit))

    def order_lines(self) -> Iterator[OrderLine]:
        if self.rating.power.is_known:
            phrases = list(self._specification())
            code = ", ".join(code for code, _ in phrases if code)
            yield OrderLine("motor", code, [words for _, words in phrases])

    def bill_lines(self, cases: AllCases) -> Iterator[BillLine]:
        if self.rating.power.is_known:
            model = self.rating.row.model if self._is_listed_model else None
            typical, (least, most) = self.own_inertia, self._inertia_shares
            inertias = (least * typical.value, most * typical.value) if typical.estimated else None
            yield from hand_over.bill_lines(self.rating, model, self.spring_brake, inertias, cases)

    def instructions(self, cases: AllCases) -> Iterator[Instruction]:
        return hand_over.instructions(self.rating, self.spring_brake, cases)

    def stage(self, running: events.Running) -> Stage:
        rating, shaft = self.rating, self.reducer.input_shaft
        if rating.belt_efficiency is not None:
            torque = self.reducer.input_torque / (rating.ratio * rating.belt_efficiency / 100)
            shaft = Shaft(Text("Motor shaft"), rating.speed, self.named(_SHAFT_TORQUE, torque))
        power = quantity(rating.power.value, "kW") if rating.power.is_known else ""
        return Stage(self.section.title, power or Text("not in the job"), shaft)

    def figures(self) -> Iterator[Quantity]:
        yield from (*self.rating.figures(), self.inertia, self.ramp_time)
        if self.spring_brake is not None:
            brake = self.spring_brake
            yield from (brake.torque_at_worm, brake.greatest_torque, brake.delay)

    def defaults(self) -> dict[str, object]:
        used: dict[str, object] = {}
        if self.keys.rpm is None:
            used["supply_hz"] = self.rating.row.supply_hz
        if self.rating.stated_drive is None:
            used["drive"] = self.rating.drive
        return defaults_taken(self.keys, "motor", **used)

    def questions(self) -> Iterator[Text]:
        is_typical = self.keys.rpm is None and not self.rating.row.model
        if is_typical and self.rating.power.is_known and self.reducer.cam.follows_motor:
            yield Text(
                "The motor's speed under load, taken as {rpm} rpm; small motors run slower",
                rpm=self.rating.rated_speed.value,
            )

    @property
    def _is_listed_model(self) -> bool:
        row = self.rating.row
        return row.model is not None and row.power_kw == self.rating.power.value

    def _inertia_at_worm(self) -> Quantity:
        return self.own_inertia * self.rating.ratio**2

    def _needs_belt(self, needed: Quantity, available: Quantity) -> Override | None:
        """A belt multiplies the torque and an inverter does not, so the job must say which."""
        if self.rating.stated_drive is not None or not (needed.is_known and available.is_known):
            return None
        ratio = self.rating.ratio.value
        if within(needed.value, alone := available.value / max(1, ratio)):
            return None
        note = Text(
            "holds only with a {ratio}:1 belt; on an inverter the motor gives {torque} N·m. "
            "Give motor.drive",
            ratio=round(ratio, 1),
            torque=alone,
        )
        return not_checked(note, "motor.drive")

    def _specification(self) -> Iterator[tuple[str, object]]:
        """Yields each phrase as the order has it, and in the reader's language."""
        rating, keys, row = self.rating, self.keys, self.rating.row
        if row.model and self._is_listed_model:
            yield row.model, row.model
        poles = f" {row.poles}P" if keys.rpm is None else ""
        plate = (
            f"{rating.power.value:g} kW{poles} {row.supply_hz} Hz {rating.rated_speed.value:g} rpm"
        )
        yield plate, plate
        if self.spring_brake is not None:
            yield from self.spring_brake.specification()
        is_started_often = self.reducer.cam.shape.stops_each_cycle and not self.has_ramp
        if is_started_often and (allowed := self.allowed_start_load).estimated:
            yield "", Text("allowed C·Z {starts} or more", starts=allowed.value)
        on_inverter = rating.drive == "inverter"
        if on_inverter or self.has_ramp:
            hertz = quantity(rating.frequency.value if on_inverter else row.supply_hz, "Hz")
            yield f"inverter {hertz}", Text("inverter {frequency}", frequency=hertz)
        if on_inverter:  # On plain V/f, the slip is a growing share of a low speed.
            yield "slip compensation", Text("slip compensation")
        if keys.stop_time_s is not None:
            time = quantity(keys.stop_time_s, "s")
            yield f"ramp {time}", Text("ramp {time}", time=time)

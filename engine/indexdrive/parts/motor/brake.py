"""A brake motor's spring-applied brake. It acts when its coil loses power."""

from __future__ import annotations

from collections.abc import Iterator

from indexdrive.catalog.look_up import severe_row
from indexdrive.catalog.store import Catalog
from indexdrive.core.errors import InputError
from indexdrive.core.figures import Figures, figure, once
from indexdrive.core.glossary.choice_labels import choice_label
from indexdrive.core.quantity import TORQUE, Quantity, given, looked_up
from indexdrive.core.text import Text, format_number, quantity
from indexdrive.parts import events
from indexdrive.parts.motor.keys import BrakeWiring
from indexdrive.parts.motor.rating import MOTOR, MotorRating
from indexdrive.parts.motor.rows import BrakeDelay

_WIRING_QUESTION = Text(
    "Will the motor's brake be switched on the DC side? The AC side is too slow for this dwell."
)


class SpringBrake(Figures):
    """Its least torque must stop in time, and its greatest torque must break nothing."""

    section = MOTOR

    def __init__(self, rating: MotorRating, catalog: Catalog) -> None:
        self.rating, self.keys, self.catalog = rating, rating.keys, catalog

    @figure("TB", TORQUE, Text("Torque of the motor's brake"))
    def least_torque(self) -> Quantity:
        return given("motor.brake_torque_nm", self.keys.brake_torque_nm)

    @figure("TB_max", TORQUE, Text("Greatest torque of the motor's brake"))
    def greatest_torque(self) -> Quantity:
        key, stated = "motor.brake_torque_max_nm", self.keys.brake_torque_max_nm
        if stated is not None and stated < self.least_torque.value:
            text = Text("motor.brake_torque_max_nm cannot be below motor.brake_torque_nm.")
            raise InputError(text, key, "motor.brake_torque_nm")
        return self.least_torque if stated is None else given(key, stated)

    @figure("Tdb", TORQUE, Text("Brake dynamic torque"))
    def torque_at_worm(self) -> Quantity:
        return self.least_torque * self.rating.ratio

    @figure("t1_stop", "s", Text("Brake torque rise time"))
    def delay(self) -> Quantity:
        """Until the job gives the wiring, the quicker is a placeholder."""
        keys = self.keys
        if keys.brake_delay_s is not None:
            return given("motor.brake_delay_s", keys.brake_delay_s)
        if keys.brake_wiring is None:
            placeholder = self._typical_delay("dc_side").needing("motor.brake_wiring")
            return placeholder.copy(question=_WIRING_QUESTION)
        return self._typical_delay(keys.brake_wiring)

    @figure("t1_ac_side", "s", Text("Brake delay with AC-side switching"))
    def slowest_delay(self) -> Quantity:
        return self._typical_delay("ac_side")

    @once
    def role(self) -> events.Brake:
        """Its torque is taken to come at once, which is the harder stop."""
        is_unsaid = self.keys.brake_wiring is None and self.keys.brake_delay_s is None
        longest = self.slowest_delay if is_unsaid else self.delay
        return events.Brake(
            torque=self.torque_at_worm,
            highest_torque=self.greatest_torque * self.rating.ratio,
            delay=self.delay,
            longest_delay=longest,
            dead_time=longest.value,
            acts_without_power=True,
        )

    def specification(self) -> Iterator[tuple[str, object]]:
        """Yields each phrase as the order has it, and in the reader's language."""
        least, most = self.least_torque.value, quantity(self.greatest_torque.value, TORQUE)
        # A buyer would take a stronger brake to be a better one.
        if self.keys.brake_torque_max_nm in (None, least):
            yield f"brake {most}, not stronger", Text("brake {torque}, not stronger", torque=most)
        else:
            low = format_number(least)
            yield f"brake {low} to {most}", Text("brake {least} to {most}", least=low, most=most)
        if self.keys.brake_wiring is not None or self.keys.brake_delay_s is None:
            wiring = self.keys.brake_wiring or "dc_side"
            yield f"{wiring[:2].upper()}-side switching", choice_label("motor.brake_wiring", wiring)
        time = quantity(self.delay.value, "s")
        yield f"brake delay up to {time}", Text("brake delay up to {time}", time=time)

    def _typical_delay(self, wiring: BrakeWiring) -> Quantity:
        rows, torque = self.catalog[BrakeDelay], self.greatest_torque.value
        row, is_past = severe_row(rows, "brake_torque_nm", torque)
        assert row is not None
        note = Text(
            "typical with {wiring}; motor.brake_delay_s overrides it",
            wiring=choice_label("motor.brake_wiring", wiring),
        )
        # Beyond the table, the delay is taken to grow with the root of the torque.
        growth = (torque / row.brake_torque_nm) ** 0.5 if is_past else 1
        time = round(growth * (row.dc_side_s if wiring == "dc_side" else row.ac_side_s), 3)
        delay = looked_up(time, row.source, note, estimated=True)
        return delay.needing("motor.brake_delay_s") if is_past and self.keys.existing else delay

"""One engagement or stop: the torque that it needs, its time and its work. Formulas 4 to 16."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import NamedTuple

from indexdrive.core.figures import figure, once, symbol
from indexdrive.core.key_rules import need
from indexdrive.core.quantity import (
    INERTIA,
    TORQUE,
    Quantity,
    Symbol,
    apply,
    constant,
    given,
    given_or,
    larger,
    unknown,
)
from indexdrive.core.text import Text
from indexdrive.formulas import friction
from indexdrive.formulas.friction import formula_source
from indexdrive.formulas.shaft import acceleration_torque
from indexdrive.standalone.friction.keys import FrictionKeys
from indexdrive.standalone.friction.ratings import RatedUnit
from indexdrive.standalone.friction.shaft import FrictionShaft
from indexdrive.standalone.rows import FrictionUnit

SLIP_SHARE = 4  # The catalog sets a slipping unit to a third or a quarter of its rating at most.
Formula = Callable[..., float]


class _Action(NamedTuple):
    """What differs between engaging and braking."""

    helps: int  # the sign with which the load torque adds to the unit's
    slip_time: Symbol
    rough_time_source: str
    time: Symbol
    work: Symbol
    discriminant: Formula
    early_time: Formula
    late_time: Formula
    work_formula: Formula


_ENGAGING = _Action(
    -1,
    symbol("tae", "s", Text("Slipping time on engaging")),
    formula_source(9),
    symbol("te", "s", Text("Engagement time"), formula_source(7)),
    symbol("Ee", "J", Text("Engagement work"), formula_source(4)),
    friction.engagement_discriminant,
    friction.early_engagement,
    friction.late_engagement,
    friction.engagement_work,
)
_BRAKING = _Action(
    1,
    symbol("tab", "s", Text("Slipping time on braking")),
    formula_source(10),
    symbol("tb", "s", Text("Braking time"), formula_source(8)),
    symbol("En", "J", Text("Braking work"), formula_source(5)),
    friction.braking_discriminant,
    friction.early_braking,
    friction.late_braking,
    friction.braking_work,
)


class Operation(RatedUnit):
    """Of one unit. `total_inertia` is the load's, with that of the units on the shaft.

    Between two free masses, J1·dω1/dt = T1 − Td and J2·dω2/dt = Td − Tl. Their difference is the
    catalog's equation for one mass, J_eq·d(ω1 − ω2)/dt = −(Td − T_eq), so its formulas all hold.
    """

    shaft: FrictionShaft

    def __init__(
        self,
        shaft: FrictionShaft,
        keys: FrictionKeys,
        row: FrictionUnit | None,
        total_inertia: Quantity,
    ) -> None:
        super().__init__(shaft, row)
        self.keys, self.total_inertia = keys, total_inertia
        self.action = _BRAKING if shaft.is_brake else _ENGAGING
        self.driver_slows = keys.driver_inertia_kgm2 is not None
        # What the slip works against.
        self.inertia = self.equivalent_inertia if self.driver_slows else total_inertia
        self.load = self.equivalent_torque if self.driver_slows else shaft.load_torque

    @figure("Td", TORQUE, Text("Dynamic friction torque"))
    def dynamic_rating(self) -> Quantity:
        return self.rating_at_speed("dynamic_nm", self.shaft.slip_speed.value)

    @figure("ta", "s", Text("Armature pull-in time"))
    def pull_in_time(self) -> Quantity:
        return self.rating("pull_in_s")

    @figure("tp", "s", Text("Torque rise time"))
    def rise_time(self) -> Quantity:
        return self.rating("rise_s")

    @figure("J_driver", INERTIA, Text("Inertia of the driver"))
    def driver_inertia(self) -> Quantity:
        return given("clutch.driver_inertia_kgm2", self.keys.driver_inertia_kgm2)

    @figure("T_driver", TORQUE, Text("Torque that drives it while slipping"))
    def driver_torque(self) -> Quantity:
        return given_or("clutch.driver_torque_nm", self.keys.driver_torque_nm, 0.0)

    @figure("J_eq", INERTIA, Text("Equivalent inertia of the two sides"))
    def equivalent_inertia(self) -> Quantity:
        return apply(friction.slip_inertia, self.driver_inertia, self.total_inertia)

    @figure("T_eq", TORQUE, Text("Equivalent load torque of the two sides"))
    def equivalent_torque(self) -> Quantity:
        driver = self.driver_torque, self.driver_inertia
        return apply(friction.locked_torque, *driver, self.total_inertia, self.shaft.load_torque)

    @figure("t_max", "s", Text("Time allowed"))
    def allowed_time(self) -> Quantity:
        return given(f"{self.table}.time_s", self.keys.time_s)

    @figure("Td_needed", TORQUE, Text("Dynamic torque needed"), formula_source(3))
    def needed_torque(self) -> Quantity:
        needed = -self.load if self.shaft.is_brake else self.load
        if self.allowed_time.is_known:
            figures = self.inertia, self.shaft.slip_speed, self.allowed_time
            needed = apply(acceleration_torque, *figures) + needed
        if self.shaft.is_brake or self.driver_slows:
            needed = (
                larger(0.0, needed)
                if self.shaft.is_brake
                else larger(needed, self.shaft.load_torque)
            )
        return needed.cited(formula_source("1-3")) if self.allowed_time.is_known else needed

    @figure("t_rise", "s", Text("Time from pull-in to full torque"))
    def ramp_time(self) -> Quantity:
        return apply(friction.torque_ramp, self.pull_in_time, self.rise_time)

    @figure("D", "", Text("Discriminant"))
    def discriminant(self) -> Quantity:
        return apply(self.action.discriminant, *self._slip, self.load, self.ramp_time)

    @once
    def slip_time(self) -> Quantity:
        action = self.action
        if self.discriminant.is_known:
            timing = action.early_time if self.discriminant.value < 0 else action.late_time
            return self.named(
                action.slip_time, apply(timing, *self._slip, self.load, self.ramp_time)
            )
        rough = apply(
            friction.slipping_time, *self._slip, self.load if action.helps > 0 else -self.load
        )
        return self.named(action.slip_time, rough.as_estimate().cited(action.rough_time_source))

    @once
    def time(self) -> Quantity:
        if self._slips_for_ever:
            return self.named(self.action.time, unknown(f"{self.table}.dynamic_nm"))
        if not self.discriminant.is_known:
            return self.named(self.action.time, unknown(*self.discriminant.missing))
        return self.named(self.action.time, self.pull_in_time + self.slip_time)

    @once
    def work(self) -> Quantity:
        rating, is_hindered = self.dynamic_rating, self.action.helps * self.load.value < 0
        if self._slips_for_ever:
            work = unknown(f"{self.table}.dynamic_nm")
        elif rating.is_firm or (is_hindered and rating.is_known):
            work = apply(self.action.work_formula, *self._slip, self.load)
        else:
            # Whatever the unit's torque, this is the most under a load that helps, else the least.
            work = apply(friction.kinetic_work, self.inertia, self.shaft.slip_speed)
            work = work.needing(*self.load.missing, *(rating.missing if is_hindered else ()))
        return self.named(self.action.work, work)

    @figure("Tsl", TORQUE, Text("Slip torque"))
    def slip_torque(self) -> Quantity:
        return given(f"{self.table}.slip_torque_nm", need(self.keys, self.table, "slip_torque_nm"))

    @figure("Tsl_max", TORQUE, Text("Allowed slip torque"), formula_source(6))
    def allowed_slip_torque(self) -> Quantity:
        return self.static_rating / SLIP_SHARE

    @figure("Esl", "J", Text("Slip work"))
    def slip_work(self) -> Quantity:
        time = constant("tsl", need(self.keys, self.table, "slip_time_s"))
        return apply(friction.slip_work, self.shaft.slip_speed, self.slip_torque, time)

    @figure("E", "J", Text("Work of one operation"), formula_source(18))
    def whole_work(self) -> Quantity:
        if not self.keys.is_meant_to_slip:
            return self.work
        return self.work + self.slip_work if self.shaft.load else self.slip_work

    def figures(self) -> Iterator[Quantity]:
        yield from (self.static_rating, self.pull_in_time, self.rise_time, self.highest_speed)
        yield from (self.dynamic_rating, self.inertia, self.load, self.needed_torque)
        if not self._slips_for_ever:
            yield from (self.discriminant, self.slip_time)
        yield from (self.time, self.work, self.whole_work)

    @property
    def _slip(self) -> tuple[Quantity, Quantity, Quantity]:
        return self.inertia, self.shaft.slip_speed, self.dynamic_rating

    @property
    def _slips_for_ever(self) -> bool:
        """It then fails on its dynamic torque."""
        return self.dynamic_rating.value + self.action.helps * self.load.value <= 0

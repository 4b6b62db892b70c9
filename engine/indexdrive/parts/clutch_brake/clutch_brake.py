"""The worm reducer's own clutch and brake. Reducer catalog, 1-4 and 1-6."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from indexdrive.catalog.listed import given_or_listed, listed
from indexdrive.core.checks import (
    Check,
    CheckKind,
    Override,
    failed,
    needs_keys,
    not_checked,
    passed,
)
from indexdrive.core.figures import figure, once, symbol
from indexdrive.core.findings import OrderLine
from indexdrive.core.glossary.choice_labels import choice_label
from indexdrive.core.glossary.remedies import LESS_HEAT, MORE_TORQUE, QUICKER
from indexdrive.core.glossary.sources import REDUCERS
from indexdrive.core.hand_over import AllCases, BillLine, Instruction
from indexdrive.core.key_rules import defaults_taken
from indexdrive.core.quantity import INERTIA, TORQUE, Quantity, Symbol, larger
from indexdrive.core.rounding import within
from indexdrive.core.text import Text, quantity
from indexdrive.parts import events
from indexdrive.parts.clutch_brake import hand_over
from indexdrive.parts.clutch_brake.excitation import CLUTCH_BRAKE, Excitation
from indexdrive.parts.part import Part

NEW_SHARE = 0.6  # of its torque, which a clutch has before it is run in; 1-6-1 (4)
_WEAR = f"{REDUCERS}, 1-4-3 (5)"

HOLDS = CheckKind("reducer.clutch_running", Text("Clutch holds while running"), MORE_TORQUE)
STARTS = CheckKind("reducer.clutch_start", Text("Clutch starts within the dwell"), QUICKER)
CLUTCH_HEAT = CheckKind("reducer.clutch_heat", Text("Clutch heat"), LESS_HEAT)
STOPS = CheckKind("reducer.brake_stop", Text("Brake stops within the dwell"), QUICKER)
BRAKE_HEAT = CheckKind("reducer.brake_heat", Text("Brake heat"), LESS_HEAT)
RESTARTS = CheckKind("reducer.clutch_restart", Text("Clutch restarts in mid-index"), MORE_TORQUE)
RESTARTS_AFTER_REST = CheckKind(
    "reducer.clutch_restart_rested", Text("Clutch restarts after a rest"), MORE_TORQUE
)
HOLDS_WHEN_NEW = CheckKind("reducer.new_clutch", Text("Clutch holds when new"), MORE_TORQUE)


class _Wear(NamedTuple):
    allowed_rate: Symbol
    operations: Symbol
    days: Symbol


_CLUTCH_WEAR = _Wear(
    symbol("S_start", "/min", Text("Allowed starts a minute"), _WEAR),
    symbol("L_start", "", Text("Starts until gap adjustment"), _WEAR),
    symbol("days_start", "d", Text("Days until the clutch's gap adjustment"), _WEAR),
)
_BRAKE_WEAR = _Wear(
    symbol("S_stop", "/min", Text("Allowed stops a minute"), _WEAR),
    symbol("L_stop", "", Text("Stops until gap adjustment"), _WEAR),
    symbol("days_stop", "d", Text("Days until the brake's gap adjustment"), _WEAR),
)
_NEEDED_SHARE = symbol(
    "clutch_share",
    "%",
    Text("Share of the clutch's torque that is needed"),
    f"{REDUCERS}, 1-6-1 (4)",
)
_GAPS = {
    "gap_min_mm": symbol("gap_min", "mm", Text("Smallest air gap")),
    "gap_max_mm": symbol("gap_max", "mm", Text("Largest air gap")),
    "gap_limit_mm": symbol("gap_limit", "mm", Text("Air gap at which to adjust")),
}


class ClutchBrakeUnit(Part):
    """A clutch, a brake or both. The reducer's code orders it, and this part orders its supply."""

    section = CLUTCH_BRAKE

    def __init__(self, excitation: Excitation, hours_a_day: Quantity) -> None:
        self.excitation, self.hours_a_day = excitation, hours_a_day
        self.keys, self.row, self.size = excitation.keys, excitation.unit, excitation.size
        self.has_clutch = self.separates_motor = self.keys.clutch_brake in ("C", "CB")
        self.has_brake = self.keys.clutch_brake in ("B", "CB")

    @figure("Tsc", TORQUE, Text("Clutch static torque"))
    def static_torque(self) -> Quantity:
        return listed(self.row, "clutch_static_nm", self.size)

    @figure("Tdc", TORQUE, Text("Clutch dynamic torque"))
    def clutch_torque(self) -> Quantity:
        return self._rating("clutch_torque_nm", "clutch_dynamic_nm")

    @figure("Tdb", TORQUE, Text("Brake dynamic torque"))
    def brake_torque(self) -> Quantity:
        return self._rating("brake_torque_nm", "brake_dynamic_nm")

    @figure("P", "J/min", Text("Heat dissipation"))
    def heat_rating(self) -> Quantity:
        return self._rating("heat_j_per_min", "heat_j_per_min")

    @figure("ET", "J", Text("Friction work between gap adjustments"))
    def total_work(self) -> Quantity:
        return listed(self.row, "total_work_j", self.size)

    @figure("C4", INERTIA, Text("Inertia of the clutch rotor"))
    def rotor_inertia(self) -> Quantity:
        return listed(self.row, "clutch_rotor_inertia_kgm2", self.size)

    @figure("C5", INERTIA, Text("Inertia of the clutch armature"))
    def clutch_armature_inertia(self) -> Quantity:
        return listed(self.row, "clutch_armature_inertia_kgm2", self.size)

    @figure("C6", INERTIA, Text("Inertia of the brake armature"))
    def armature_inertia(self) -> Quantity:
        return listed(self.row, "brake_armature_inertia_kgm2", self.size)

    @once
    def inertias_at_worm(self) -> Sequence[Quantity]:
        clutch = [self.rotor_inertia] if self.has_clutch else []
        return [*clutch, self.armature_inertia] if self.has_brake else clutch

    @once
    def starter(self) -> events.Starter | None:
        if not self.has_clutch:
            return None
        build_up = self.excitation.clutch_build_up
        shortest = 0.0 if self.excitation.is_quicker_than_listed else build_up.or_zero
        torque = self.clutch_torque
        return events.Starter(torque, torque, build_up, shortest, self.clutch_armature_inertia)

    @once
    def brake(self) -> events.Brake | None:
        if not self.has_brake:
            return None
        coil = self.excitation
        shortest = coil.shortest_brake_build_up if coil.is_quicker_than_listed else None
        build_up, delay = coil.brake_build_up, coil.brake_delay
        return events.Brake(
            torque=self.brake_torque,
            highest_torque=self.brake_torque,
            delay=delay,
            longest_delay=delay,
            dead_time=max(0, delay.or_zero - build_up.or_zero),
            build_up=build_up,
            shortest_build_up=shortest or build_up,
        )

    def running_checks(self, running: events.Running) -> Iterator[Check]:
        if self.has_clutch:
            yield HOLDS.below(running.worm_torque, self.static_torque)
        yield from self.excitation.checks()

    def start_checks(self, start: events.Start) -> Iterator[Check]:
        if not self.has_clutch:
            return
        yield STARTS.below(start.needed_torque, self.clutch_torque, start.too_slow)
        if self.clutch_torque.value <= start.friction.value:
            yield CLUTCH_HEAT.decided(failed(Text("it cannot overcome the friction")))
        else:
            yield self._heat_check(CLUTCH_HEAT, _CLUTCH_WEAR, start.work, None)

    def dwell_stop_checks(self, stop: events.DwellStop) -> Iterator[Check]:
        if self.has_brake:
            yield STOPS.below(stop.needed_torque, self.brake_torque, stop.blocker or stop.too_slow)
            yield from stop.angle_checks()
            yield self._heat_check(BRAKE_HEAT, _BRAKE_WEAR, stop.work, stop.blocker)

    def restart_checks(self, restart: events.Restart) -> Iterator[Check]:
        if not self.has_clutch:
            return
        torque, rested = self.clutch_torque, restart.needed_torque_after_rest
        yield RESTARTS.below(restart.needed_torque, torque, restart.blocker)
        yield RESTARTS_AFTER_REST.below(rested, torque, restart.blocker)
        yield HOLDS_WHEN_NEW.decided(restart.blocker or self._when_new(self.needed_share(restart)))

    def needed_share(self, restart: events.Restart) -> Quantity:
        running = restart.running_torque / self.static_torque
        starting = (restart.needed_torque_after_rest, restart.start_torque)
        share = 100 * larger(running, *(torque / self.clutch_torque for torque in starting))
        return self.named(_NEEDED_SHARE, share)

    def event_figures(self, event: object) -> Iterator[Quantity]:
        if isinstance(event, events.Start) and self.has_clutch:
            yield from self._life(_CLUTCH_WEAR, event.work)
        elif isinstance(event, events.DwellStop) and self.has_brake:
            yield from self._life(_BRAKE_WEAR, event.work)
        elif isinstance(event, events.Restart) and self.has_clutch:
            yield self.needed_share(event)

    def order_lines(self) -> Iterator[OrderLine]:
        code: list[str] = []
        words: list[object] = []
        if self.excitation.circuit != "normal":
            volts = quantity(self.excitation.supply_voltage.value, "V")
            code.append(f"excitation {self.excitation.circuit} {volts}")
            words += [choice_label("reducer.excitation", self.excitation.circuit), volts]
        if self.keys.brake_torque_nm is not None:
            torque = quantity(self.keys.brake_torque_nm, TORQUE)
            code.append(f"brake set to {torque}")
            words.append(Text("brake set to {torque}", torque=torque))
        if code:
            yield OrderLine("coil_supply", ", ".join(code), words)

    def bill_lines(self, cases: AllCases) -> Iterator[BillLine]:
        return hand_over.bill_lines(self.excitation, cases)

    def instructions(self, cases: AllCases) -> Iterator[Instruction]:
        return hand_over.instructions(self.excitation, cases)

    def figures(self) -> Iterator[Quantity]:
        yield from (self.heat_rating, self.total_work, *self.excitation.figures())
        for role in filter(None, (self.starter, self.brake)):
            yield from (figure for figure in role if isinstance(figure, Quantity))
        for field, gap in _GAPS.items():
            yield self.named(gap, listed(self.row, field, self.size))

    def defaults(self) -> dict[str, object]:
        return defaults_taken(self.keys, "reducer", excitation="normal")

    def warnings(self) -> Iterator[Text]:
        return self.excitation.warnings()

    def _rating(self, name: str, field: str) -> Quantity:
        stated = getattr(self.keys, name)
        return given_or_listed(f"reducer.{name}", stated, self.row, field, self.size)

    def _heat_check(
        self, kind: CheckKind, wear: _Wear, work: Quantity, blocker: Override | None
    ) -> Check:
        rate = self.excitation.operations_per_minute
        allowed = self.named(wear.allowed_rate, self.heat_rating / work)
        return kind.at_most(
            rate, allowed, blocker or (None if rate.value else passed(Text("no starts")))
        )

    def _life(self, wear: _Wear, work: Quantity) -> Iterator[Quantity]:
        yield (operations := self.named(wear.operations, self.total_work / work))
        if work.is_known and (rate := self.excitation.operations_per_minute).or_zero:
            yield self.named(wear.days, operations / (60 * rate * self.hours_a_day))

    def _when_new(self, share: Quantity) -> Override:
        """Running in cures it, so a new clutch that is too weak holds back the verdict only."""
        if self.keys.run_in:
            return passed(Text("given"))
        if not share.is_known:
            return needs_keys("reducer.run_in")
        if not within(share.value, 100 * NEW_SHARE):
            note = Text(
                "it needs {share}% of its torque, and has 60 to 70% when new; run it in, and give "
                "reducer.run_in = true",
                share=round(share.value),
            )
            return not_checked(note, "reducer.run_in")
        if share.missing:
            return needs_keys(*share.missing)
        return passed(Text("it needs {share}% of its torque", share=round(share.value)))

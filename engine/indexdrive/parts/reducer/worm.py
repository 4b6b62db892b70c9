"""Sankyo's worm reducer: its ratings, efficiencies and shaft loads. Reducer catalog, 1-3."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from indexdrive.catalog.listed import listed, speed_row
from indexdrive.catalog.look_up import row_at_or_above, severe_row
from indexdrive.core.checks import (
    Check,
    CheckKind,
    Override,
    ask_maker,
    failed,
    needs_keys,
    not_checked,
    passed,
)
from indexdrive.core.figures import figure, once, symbol
from indexdrive.core.findings import OrderLine, Stage
from indexdrive.core.glossary import remedies
from indexdrive.core.glossary.sources import REDUCERS
from indexdrive.core.hand_over import AllCases, BillLine, Instruction
from indexdrive.core.key_rules import defaults_taken
from indexdrive.core.quantity import (
    INERTIA,
    TORQUE,
    Quantity,
    apply,
    constant,
    given,
    given_or,
    larger,
    looked_up,
    smaller,
    unknown,
)
from indexdrive.core.text import Text, format_number
from indexdrive.formulas import shaft, worm
from indexdrive.parts import events
from indexdrive.parts.indexer.indexer import CamIndexer
from indexdrive.parts.indexer.rows import Indexer
from indexdrive.parts.reducer.code import ReducerCode
from indexdrive.parts.reducer.efficiency import running_efficiency
from indexdrive.parts.reducer.hand_over import oil_instructions
from indexdrive.parts.reducer.reducer import PeakChecks, SpeedReducer
from indexdrive.parts.reducer.rows import Reducer, ReducerRating, ReducerRatio, ShaftLoad
from indexdrive.parts.reducer.service_factor import DutyFactors, ServiceFactor, has_fan
from indexdrive.parts.reducer.sizes import sizes_taken, takes

OIL_RANGE_C = (0, 50)  # at or beyond these the maker must be asked; 1-7-2 (1)
START_ALLOWANCE = 2.5  # times the nominal input torque; 1-3-2 (4) (a)
SELF_LOCKING_LEAD_ANGLE = 5  # degrees; 1-3-1 (1)

INDEXER_FIT = CheckKind(
    "reducer.indexer_fit",
    Text("Reducer fits the indexer"),
    Text("Choose a size that the indexer takes."),
)
SPEED = CheckKind(
    "reducer.speed", Text("Worm speed"), Text("Choose a lower ratio."), measures_strength=False
)
CONTINUOUS_TORQUE = CheckKind(
    "reducer.continuous_torque",
    Text("Reducer continuous torque"),
    Text(
        "Lower the cam speed or the load inertia, widen the index angle, or choose an "
        "indexer that takes a larger reducer."
    ),
)
OIL = CheckKind("reducer.oil", Text("Oil suits the temperature"), remedies.ASK_THE_MAKER)
MOUNTING = CheckKind("reducer.mounting", Text("Mounting numbers"), Text("Give both numbers."))
RADIAL_LOAD = CheckKind(
    "reducer.input_radial", Text("Worm shaft radial load"), remedies.SUPPORT_THE_SHAFT
)
THRUST_LOAD = CheckKind(
    "reducer.input_thrust", Text("Worm shaft thrust load"), remedies.SUPPORT_THE_SHAFT
)
MOTOR_START = CheckKind(
    "train.start_below_reducer",
    Text("Motor's starting torque is within the reducer's limit"),
    Text("Take a smaller motor, a larger reducer, or a clutch."),
    is_across_parts=True,
)
_PEAK_CHECKS = PeakChecks(
    CheckKind(
        "reducer.emergency_stop", Text("Emergency stop on the reducer"), remedies.SOFTER_STOP
    ),
    CheckKind(
        "train.worst_stop_reducer",
        Text("Worst stop on the reducer"),
        remedies.SOFTER_STOP,
        is_across_parts=True,
    ),
    CheckKind(
        "train.power_cut_reducer",
        Text("Power cut on the reducer"),
        remedies.SOFTER_COAST,
        is_across_parts=True,
    ),
    CheckKind(
        "train.restart_reducer",
        Text("Worst restart on the reducer"),
        remedies.SOFTER_START,
        is_across_parts=True,
    ),
    CheckKind(
        "train.trip_below_reducer",
        Text("Highest trip is below the reducer's peak rating"),
        Text("Set the limiter lower, or take a larger reducer."),
        is_across_parts=True,
    ),
)

_RADIAL = symbol("Fr_worm", "N", Text("Radial load on the worm shaft"))
_THRUST = symbol("Fa_worm", "N", Text("Thrust load on the worm shaft"))
_RADIAL_LIMIT = symbol("Fr_worm_max", "N", Text("Allowed radial load on the worm shaft"))
_THRUST_LIMIT = symbol("Fa_worm_max", "N", Text("Allowed thrust load on the worm shaft"))
_OIL_AMOUNTS = {
    "oil_worm_above_l": symbol("oil_above", "L", Text("Oil, worm above the wheel")),
    "oil_worm_vertical_l": symbol("oil_vertical", "L", Text("Oil, worm vertical")),
    "oil_worm_below_l": symbol("oil_below", "L", Text("Oil, worm below the wheel")),
}


class WormReducer(SpeedReducer):
    peak_checks = _PEAK_CHECKS

    def __init__(
        self, indexer: CamIndexer, duty: DutyFactors, size: Reducer, gear: ReducerRatio
    ) -> None:
        super().__init__(indexer)
        self.duty, self.size, self.gear = duty, size, gear
        self.keys, self.catalog = duty.keys, duty.catalog
        self.name = f"{gear.size}-{gear.ratio:g}"

    @figure("i", "", Text("Actual ratio"))
    def ratio(self) -> Quantity:
        note = Text("nominal ratio {ratio}", ratio=self.gear.ratio)
        return listed(self.gear, "actual_ratio", self.name, note)

    @figure("Nw_max", "rpm", Text("Highest worm speed"))
    def highest_speed(self) -> Quantity:
        return listed(self.size, "max_rpm", self.size.size)

    @once
    def service_factor(self) -> ServiceFactor:
        return ServiceFactor(self.duty, self.size, self.input_speed)

    @figure("Tce", TORQUE, Text("Equivalent output torque"))
    def equivalent_torque(self) -> Quantity:
        return apply(worm.equivalent_torque, self.indexer.cam_torque, self.service_factor.total)

    @figure("T2N", TORQUE, Text("Allowed continuous torque"))
    def continuous_rating(self) -> Quantity:
        return self._rating("t2n_nm")

    @figure("T2max", TORQUE, Text("Allowed peak torque"))
    def peak_rating(self) -> Quantity:
        return self._rating("t2max_nm")

    @figure("P1N", "kW", Text("Nominal input power"))
    def nominal_power(self) -> Quantity:
        return self._rating("input_kw")

    @figure(
        "T1_start_max", TORQUE, Text("Input torque allowed on starting"), f"{REDUCERS}, 1-3-2 (4)"
    )
    def start_rating(self) -> Quantity:
        if self.rating_row is None:
            return unknown()
        speed = constant("n1", self.rating_row.worm_rpm)
        return START_ALLOWANCE * apply(shaft.motor_torque, self.nominal_power, speed)

    @figure("gamma", "°", Text("Lead angle"))
    def lead_angle(self) -> Quantity:
        return listed(self.gear, "lead_angle_deg", self.name)

    @figure("eta", "%", Text("Running efficiency"))
    def efficiency(self) -> Quantity:
        if self.keys.efficiency_percent is not None:
            return given("reducer.efficiency_percent", self.keys.efficiency_percent)
        note = Text("implied by the rating table; reducer.efficiency_percent overrides it")
        estimate = running_efficiency(self.catalog, self.gear, self.input_speed.value)
        return looked_up(estimate, self._rating_rows[0].source, note, estimated=True)

    @figure("eta_A", "%", Text("Starting efficiency"), f"{REDUCERS}, 1-3-3 (2)")
    def start_efficiency(self) -> Quantity:
        if self.keys.start_efficiency_percent is not None:
            return given("reducer.start_efficiency_percent", self.keys.start_efficiency_percent)
        friction = constant("mu", worm.STARTING_FRICTION)
        by_lead_angle = apply(worm.starting_efficiency, self.lead_angle, friction)
        # A worm is never easier to start than to keep turning.
        note = Text("reducer.start_efficiency_percent overrides it")
        return smaller(self.efficiency, by_lead_angle).as_estimate(note)

    @figure("eta_A_rev", "%", Text("Reverse starting efficiency"), f"{REDUCERS}, 3-3")
    def reverse_start_efficiency(self) -> Quantity:
        return apply(worm.reverse_efficiency, self.start_efficiency)

    @figure("Txw", TORQUE, Text("Worm shaft friction torque"))
    def friction(self) -> Quantity:
        return listed(self.size, "worm_friction_nm", self.size.size)

    @figure("C2", INERTIA, Text("Inertia of the worm wheel"))
    def output_inertia(self) -> Quantity:
        return listed(self.size, "wheel_inertia_kgm2", self.size.size)

    @figure("C3", INERTIA, Text("Inertia of the worm"))
    def input_inertia(self) -> Quantity:
        return listed(self.size, "worm_inertia_kgm2", self.size.size)

    @figure("C7", INERTIA, Text("Inertia of the fan"))
    def fan_inertia(self) -> Quantity:
        return listed(self.size, "fan_inertia_kgm2", self.size.size)

    @once
    def inertias_at_worm(self) -> Sequence[Quantity]:
        fan = [self.fan_inertia] if has_fan(self.keys, self.size) else []
        return [self.input_inertia, *fan]

    @once
    def rating_row(self) -> ReducerRating | None:
        return row_at_or_above(self._rating_rows, "worm_rpm", self.input_speed.value)

    @once
    def code(self) -> ReducerCode:
        kind = self.keys.clutch_brake or "A"
        return ReducerCode(self.gear, kind, self.keys.mounting, self.indexer.keys.mounting)

    def rating_checks(self) -> Iterator[Check]:
        yield SPEED.at_most(self.input_speed, self.highest_speed)
        yield CONTINUOUS_TORQUE.below(self.equivalent_torque, self.continuous_rating)
        yield INDEXER_FIT.decided(self._fit_to_indexer())
        yield OIL.decided(self._oil())
        if self.code.is_complete:
            yield MOUNTING.decided(passed(Text("given")))
        else:
            numbers = {"reducer": self.keys.mounting, "indexer": self.indexer.keys.mounting}
            keys = [f"{table}.mounting" for table, number in numbers.items() if number is None]
            note = Text("give {keys} to complete the order code", keys=keys)
            yield MOUNTING.decided(not_checked(note, *keys))

    def running_checks(self, running: events.Running) -> Iterator[Check]:
        yield from self.rating_checks()
        radial = self._shaft_load("input_radial_n", is_nil=running.is_motor_in_line)
        if (pull := running.belt_pull) is not None:
            radial = larger(pull, constant("F", radial.value)) if radial.or_zero else pull
        thrust = self._shaft_load("input_thrust_n", is_nil=running.is_motor_link_known)
        radial_limit = self.named(_RADIAL_LIMIT, self._shaft_limit("radial", radial))
        yield RADIAL_LOAD.at_most(self.named(_RADIAL, radial), radial_limit)
        thrust_limit = self.named(_THRUST_LIMIT, self._shaft_limit("thrust", thrust))
        yield THRUST_LOAD.at_most(self.named(_THRUST, thrust), thrust_limit)

    def start_checks(self, start: events.Start) -> Iterator[Check]:
        if start.motor_torque is not None:
            yield MOTOR_START.at_most(start.motor_torque, self.start_rating)

    def order_lines(self) -> Iterator[OrderLine]:
        yield OrderLine("reducer", self.code.code)

    def bill_lines(self, cases: AllCases) -> Iterator[BillLine]:
        doubts = [c.note for c in cases.checks if c.kind is MOUNTING and c.status == "not checked"]
        remarks = [Text("Before ordering: {note}.", note=note) for note in doubts[:1]]
        yield BillLine("reducer", (self.code.code,), tuple(remarks))

    def instructions(self, cases: AllCases) -> Iterator[Instruction]:
        return oil_instructions(self.size, self.keys)

    def stage(self, running: events.Running) -> Stage:
        kind = "" if self.code.clutch_brake == "A" else self.code.clutch_brake
        detail = f"{self.size.size} 1/{format_number(self.ratio.value)} {kind}".strip()
        return super().stage(running)._replace(detail=detail)

    def figures(self) -> Iterator[Quantity]:
        yield from (
            self.duty.service.ambient,
            self.input_speed,
            self.equivalent_torque,
            self.continuous_rating,
        )
        yield from (self.lead_angle, self.efficiency, self.start_efficiency)
        yield from (self.reverse_efficiency, self.reverse_start_efficiency, self.input_power)

    def order_figures(self) -> Iterator[Quantity]:
        for field, amount in _OIL_AMOUNTS.items():
            yield self.for_commissioning(amount, listed(self.size, field, self.size.size))

    def defaults(self) -> dict[str, object]:
        kind = defaults_taken(self.keys, "reducer", clutch_brake="A")
        return kind | self.service_factor.defaults()

    def warnings(self) -> Iterator[Text]:
        if self._indexer_row is not None and self._indexer_row.reducers:
            yield from self._indexer_row.notes(self._indexer_row.model, "reducers")
        if self.reverse_efficiency.value <= 0 or self.lead_angle.value <= SELF_LOCKING_LEAD_ANGLE:
            yield Text(
                "The worm is self-locking (lead angle {gamma}°, efficiency {eta}%). A sudden "
                "stop can jam the worm and shock the indexer. Slow down gently, or use a "
                "lower ratio.",
                gamma=self.lead_angle.value,
                eta=self.efficiency.value,
            )
        elif self.reverse_start_efficiency.value <= 0:
            yield Text(
                "The worm is probably self-locking at rest. Do not rely on that to hold a load."
            )

    @once
    def _rating_rows(self) -> Sequence[ReducerRating]:
        return self.catalog[ReducerRating].where(size=self.gear.size, ratio=self.gear.ratio)

    @once
    def _indexer_row(self) -> Indexer | None:
        return self.catalog[Indexer].get(self.indexer.keys.model)

    def _rating(self, field: str) -> Quantity:
        if (row := self.rating_row) is None:
            return unknown()
        return listed(row, field, f"{self.name}, {row.worm_rpm:g} rpm", speed_row(row.worm_rpm))

    def _fit_to_indexer(self) -> Override:
        indexer = self._indexer_row
        if indexer is None:
            return needs_keys("indexer.model")
        if not indexer.reducers:
            return ask_maker(
                Text("the catalog names no reducer for {model}; ask the maker", model=indexer.model)
            )
        return (passed if takes(indexer, self.size) else failed)(sizes_taken(indexer))

    def _oil(self) -> Override:
        ambient, (low, high) = self.duty.service.ambient.value, OIL_RANGE_C
        if low < ambient < high:
            return passed(Text("standard oil at {ambient} °C", ambient=ambient))
        note = Text(
            "at {ambient} °C it needs another oil, a heater or a cooler; ask the maker",
            ambient=ambient,
        )
        return ask_maker(note)

    def _shaft_load(self, name: str, *, is_nil: bool) -> Quantity:
        key, stated = f"reducer.{name}", getattr(self.keys, name)
        return given_or(key, stated, 0.0) if is_nil else given(key, stated)

    def _shaft_limit(self, direction: str, load: Quantity) -> Quantity:
        """Beyond the table the limit is lower still, so the last row is a placeholder."""
        name = f"input_{direction}_limit_n"
        key, stated = f"reducer.{name}", getattr(self.keys, name)
        rows = self.catalog[ShaftLoad].where(size=self.size.size)
        row, is_past = severe_row(rows, "worm_rpm", self.input_speed.value)
        if stated is not None or row is None:
            return given(key, stated)
        subject, note = f"{self.size.size}, {row.worm_rpm:g} rpm", speed_row(row.worm_rpm)
        limit = listed(row, f"{direction}_n", subject, note)
        return limit.needing(key) if is_past and load.or_zero else limit

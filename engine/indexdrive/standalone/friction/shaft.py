"""The torque that a clutch or brake must have, whichever unit it is. Formulas 1 to 3 and 1-2."""

from __future__ import annotations

from collections.abc import Iterator

from indexdrive.catalog.listed import listed
from indexdrive.catalog.store import Catalog
from indexdrive.core.checks import Check, CheckKind, Event, assigned
from indexdrive.core.errors import InputError
from indexdrive.core.figures import Figures, figure, once
from indexdrive.core.findings import Shaft, Stage
from indexdrive.core.glossary.sources import WHOLE_TRAIN
from indexdrive.core.glossary.words import PARTS
from indexdrive.core.key_rules import (
    at_most_one,
    defaults_taken,
    exactly_one,
    given_keys,
    missing_table,
    need,
    refuse_unused,
    refuse_without,
)
from indexdrive.core.quantity import (
    TORQUE,
    Quantity,
    Section,
    apply,
    constant,
    given,
    given_or,
    given_or_placeholder,
    larger,
    smaller,
    total,
    unknown,
)
from indexdrive.core.text import Text
from indexdrive.formulas import friction, shaft
from indexdrive.formulas.friction import formula_source
from indexdrive.parts.load.load import DrivenLoad
from indexdrive.standalone.friction.keys import FrictionKeys, ShaftKeys
from indexdrive.standalone.load_torque import has_weight, load_torque
from indexdrive.standalone.rows import SafetyFactor

_POWER_KEYS = ("power_kw", "power_hp", "power_ps")
TORQUE_KEYS = ("torque_nm", *_POWER_KEYS, "force_n")
_FACTOR_KEYS = ("safety_factor", "machine")
_DRIVER_KEYS = ("driver_inertia_kgm2", "driver_torque_nm")
_NO_TORQUE = Text("no torque or power")


class DrivenShaft(Figures):
    """The shaft of a friction clutch, a brake or a tooth clutch."""

    def __init__(
        self, section: Section, keys: ShaftKeys, catalog: Catalog, load: DrivenLoad | None
    ) -> None:
        self.section, self.table = section, section.part
        self.keys, self.catalog, self.load = keys, catalog, load
        self.is_brake = self.table == "brake"
        self.states_torque = bool(given_keys(keys, TORQUE_KEYS))
        self.states_power = bool(given_keys(keys, _POWER_KEYS))

    @figure("n", "rpm", Text("Shaft speed"))
    def speed(self) -> Quantity:
        return given(f"{self.table}.rpm", self.keys.rpm)

    @figure("Tl_given", TORQUE, Text("Load torque as given"))
    def stated_load_torque(self) -> Quantity:
        return given(f"{self.table}.load_torque_nm", self.keys.load_torque_nm)

    @figure("Tl_own", TORQUE, Text("Load torque from [load]"), formula_source(4))
    def own_load_torque(self) -> Quantity:
        return load_torque(self.load, braking=self.is_brake)

    @figure("Tl", TORQUE, Text("Load torque"), formula_source(4))
    def load_torque(self) -> Quantity:
        """While it engages or brakes. The job may leave out later work, but not a weight."""
        stated, key = self.keys.load_torque_nm, f"{self.table}.load_torque_nm"
        if stated is None:
            return load_torque(self.load, braking=self.is_brake)
        if stated < 0 and not self.is_brake:
            text = Text("{table}.load_torque_nm must be 0 or more.", table=self.table)
            raise InputError(text, key)
        if not has_weight(self.load):
            return given(key, stated)
        harder = smaller if self.is_brake else larger
        return harder(self.stated_load_torque, self.own_load_torque).cited(WHOLE_TRAIN)

    @figure("T_run", TORQUE, Text("Load torque while running"))
    def running_torque(self) -> Quantity:
        if self.keys.load_torque_nm is not None and self.load is not None:
            return larger(self.load_torque, self.own_load_torque)
        return self.load_torque

    @figure("T", TORQUE, Text("Torque at the shaft"))
    def torque(self) -> Quantity:
        keys, table = self.keys, self.table
        key = at_most_one(keys, table, *TORQUE_KEYS)
        if key == "force_n":
            force, speed = constant("F", need(keys, table, key)), need(keys, table, "speed_m_min")
            efficiency = constant("eta", need(keys, table, "efficiency_percent") / 100)
            return apply(
                friction.torque_from_force, force, constant("V", speed), self.speed, efficiency
            )
        refuse_without(keys, table, ["speed_m_min", "efficiency_percent"], f"{table}.force_n")
        if key is None or key == "torque_nm":
            return given(f"{table}.torque_nm", keys.torque_nm)
        power, unit = constant("P", need(keys, table, key)), key.removeprefix("power_")
        return apply(shaft.motor_torque, power, self.speed, unit).cited(formula_source(1))

    @figure("Kt", "", Text("Safety factor"))
    def safety_factor(self) -> Quantity:
        keys, table = self.keys, self.table
        at_most_one(keys, table, *_FACTOR_KEYS)
        if keys.machine is None:
            refuse_without(keys, table, ["prime_mover"], f"{table}.machine")
            return given_or_placeholder(f"{table}.safety_factor", keys.safety_factor, 1.0)
        row = self.catalog[SafetyFactor].named(keys.machine, f"{table}.machine")
        if keys.prime_mover != "engine":
            return listed(row, "motor", keys.machine)
        warning = Text("Kt for an engine needs a flexible coupling between it and the clutch.")
        return listed(row, "engine_high", keys.machine).warning(warning)

    def prime_mover_checks(self, kind: CheckKind) -> Iterator[Check]:
        """No unit cures a motor that stalls, so this is checked apart from the candidates."""
        if self.states_power:
            torque = self.running_torque
            if self.load is None and self.keys.load_torque_nm is None:
                torque = torque.needing(f"{self.table}.load_torque_nm")
            yield from assigned([kind.at_most(torque, self.torque)], self.table, Event.RUNNING)

    def figures(self) -> Iterator[Quantity]:
        yield from (self.speed, self.load_torque)
        if not self.is_brake:
            yield self.running_torque
        yield self.torque

    def defaults(self) -> dict[str, object]:
        return (
            defaults_taken(self.keys, self.table, prime_mover="motor") if self.keys.machine else {}
        )

    def stage(self) -> Stage:
        torques = [self.torque, *([] if self.is_brake else [self.running_torque]), self.load_torque]
        highest = max(torques, key=lambda torque: abs(torque.or_zero) if torque.is_known else -1)
        return Stage(PARTS["drive"], "", Shaft(Text("Shaft"), self.speed, highest))


class FrictionShaft(DrivenShaft):
    keys: FrictionKeys

    def __init__(
        self, table: str, keys: FrictionKeys, catalog: Catalog, load: DrivenLoad | None
    ) -> None:
        super().__init__(Section(table, PARTS[table], f"{table}."), keys, catalog, load)
        is_pulled = has_weight(load) or (keys.load_torque_nm or 0) < 0
        self.holds_weight = self.is_brake and is_pulled

    @figure("ni", "rpm", Text("Slip speed"))
    def slip_speed(self) -> Quantity:
        return given_or(f"{self.table}.slip_rpm", self.keys.slip_rpm, self.keys.rpm)

    @figure("Tc", TORQUE, Text("Static torque needed"), formula_source(3))
    def static_torque(self) -> Quantity:
        return self._brake_torque() if self.is_brake else self._clutch_torque()

    @figure("T_hold", TORQUE, Text("Torque of the weight to hold"))
    def weight_torque(self) -> Quantity:
        """Friction and work get no credit: neither can be relied on at rest."""
        if self.load is not None and self.load.pulling_weights:
            return larger(total(self.load.pulling_weights), -self.load_torque)
        return -self.load_torque

    @figure("Tc_hold", TORQUE, Text("Holding torque needed"), formula_source(3))
    def holding_torque(self) -> Quantity:
        return self.safety_factor * self.weight_torque

    @once
    def all_figures(self) -> list[Quantity]:
        """Asking for them refuses keys that do not go together."""
        figures = [*self.figures(), self.slip_speed]
        for key in given_keys(self.keys, ["time_s", *_DRIVER_KEYS]) if self.load is None else ():
            raise missing_table("load", f"{self.table}.{key}")
        unused = _DRIVER_KEYS if self.is_brake else ["braking_percent"]
        refuse_unused(self.keys, self.table, unused, f"[{self.table}]")
        if self.keys.driver_inertia_kgm2 is None:
            refuse_without(self.keys, "clutch", ["driver_torque_nm"], "clutch.driver_inertia_kgm2")
        return [*figures, self.static_torque]

    def _clutch_torque(self) -> Quantity:
        if self.states_torque:
            exactly_one(self.keys, "clutch", *_FACTOR_KEYS)
            return self.safety_factor * larger(self.torque, self.running_torque)
        if self.running_torque.value > 0 and not self.keys.is_meant_to_slip:
            return self.safety_factor * self.running_torque
        refuse_unused(self.keys, "clutch", _FACTOR_KEYS, _NO_TORQUE)
        return unknown("clutch.torque_nm", "clutch.safety_factor")

    def _brake_torque(self) -> Quantity:
        percent = self.keys.braking_percent
        if not self.states_torque:
            unused = ["braking_percent", *(() if self.holds_weight else _FACTOR_KEYS)]
            refuse_unused(self.keys, "brake", unused, _NO_TORQUE)
            return unknown()
        if not (self.holds_weight and percent):
            exactly_one(self.keys, "brake", *_FACTOR_KEYS, "braking_percent")
        if percent is None:
            return self.safety_factor * self.torque
        return (self.torque * constant("K", percent) / 100).cited(formula_source("1-2"))

"""A tooth clutch, which engages at rest. Formulas 1-4 and 1-5."""

from __future__ import annotations

from indexdrive.catalog.store import Catalog
from indexdrive.core.candidates import Candidate, best, reasons
from indexdrive.core.checks import CheckKind, Event, assigned
from indexdrive.core.figures import figure
from indexdrive.core.findings import Findings, OrderLine, Stage
from indexdrive.core.glossary.remedies import LARGER_MOTOR, MORE_TORQUE, SLOWER
from indexdrive.core.glossary.words import PARTS
from indexdrive.core.key_rules import exactly_one, missing_table
from indexdrive.core.quantity import (
    INERTIA,
    TORQUE,
    Quantity,
    Section,
    apply,
    given,
    given_or_placeholder,
    larger,
)
from indexdrive.core.text import Text
from indexdrive.formulas import friction
from indexdrive.formulas.friction import formula_source
from indexdrive.parts.load.load import DrivenLoad
from indexdrive.standalone.friction.keys import ToothClutchKeys
from indexdrive.standalone.friction.proven import choose_proven
from indexdrive.standalone.friction.ratings import RatedUnit, units_to_try
from indexdrive.standalone.friction.shaft import TORQUE_KEYS, DrivenShaft
from indexdrive.standalone.load_torque import load_findings

_TABLE = "tooth_clutch"
_TORQUE = CheckKind("tooth_clutch.torque", Text("Tooth clutch torque"), MORE_TORQUE)
_SPEED = CheckKind("tooth_clutch.speed", Text("Clutch speed"), SLOWER)
_MOTOR = CheckKind("tooth_clutch.motor_torque", Text("Motor carries the load"), LARGER_MOTOR)


class _ToothedShaft(DrivenShaft):
    keys: ToothClutchKeys

    @figure("K_max", "%", Text("Breakdown torque over rated"))
    def breakdown_percent(self) -> Quantity:
        stated = self.keys.breakdown_percent
        return given_or_placeholder(f"{_TABLE}.breakdown_percent", stated, 100.0)

    @figure("Tmax", TORQUE, Text("Motor's breakdown torque"), formula_source("1-4"))
    def breakdown_torque(self) -> Quantity:
        return self.torque * self.breakdown_percent / 100

    @figure("JM", INERTIA, Text("Inertia of the motor"))
    def motor_inertia(self) -> Quantity:
        return given(f"{_TABLE}.motor_inertia_kgm2", self.keys.motor_inertia_kgm2)

    @figure("TN", TORQUE, Text("Torque to transmit"), formula_source("1-4"))
    def transmitted_torque(self) -> Quantity:
        """It engages at rest, so the motor always starts the load through its teeth."""
        if self.motor_inertia.is_known:
            if self.load is None:
                raise missing_table("load", f"{_TABLE}.motor_inertia_kgm2")
            figures = self.breakdown_torque, self.motor_inertia, self.load.inertia, self.load_torque
            return larger(apply(friction.tooth_clutch_torque, *figures), self.running_torque)
        if not (self.states_power or self.load or self.keys.breakdown_percent):
            # A bare torque is the one to transmit, as in the example of formula 1-5.
            return larger(self.torque, self.running_torque)
        note = Text("all of it, for want of {key}", key=f"{_TABLE}.motor_inertia_kgm2")
        return larger(self.breakdown_torque, self.running_torque).cited("", note)


class _ToothClutch(RatedUnit):
    shaft: _ToothedShaft

    @figure("KR", "%", Text("Torque left at speed"))
    def derating(self) -> Quantity:
        return self.rating_at_speed("derating_percent", self.shaft.keys.rpm).or_placeholder(100.0)

    @figure("Te", TORQUE, Text("Torque capacity needed"), formula_source("1-5"))
    def needed_capacity(self) -> Quantity:
        return self.shaft.transmitted_torque * self.shaft.safety_factor * 100 / self.derating

    def candidate(self) -> Candidate[None]:
        checks = (
            _TORQUE.at_most(self.needed_capacity, self.static_rating),
            _SPEED.at_most(self.shaft.speed, self.highest_speed),
        )
        model = self.row.model if self.row else ""
        return Candidate(model, None, list(assigned(checks, _TABLE, Event.RUNNING)))


def size_tooth_clutch(catalog: Catalog, keys: ToothClutchKeys, load: DrivenLoad | None) -> Findings:
    exactly_one(keys, _TABLE, *TORQUE_KEYS)
    shaft = _ToothedShaft(Section(_TABLE, PARTS[_TABLE]), keys, catalog, load)
    found = load_findings(load)
    found.figures += (*shaft.figures(), shaft.transmitted_torque, shaft.safety_factor)
    found.defaults |= shaft.defaults()
    candidates = [
        _ToothClutch(shaft, row).candidate() for row in units_to_try(catalog, _TABLE, keys)
    ]
    if keys.model is None:
        chosen, why = choose_proven([_TABLE], candidates, [_TORQUE])
    else:
        chosen = best(candidates)
        why = reasons(_TABLE, chosen, candidates, is_named=True)
    found.add(why)
    if chosen is not None and chosen.passes:
        found.order.append(OrderLine(_TABLE, chosen.model))
    shown = chosen or _ToothClutch(shaft, None).candidate()
    found.checks += (*shown.checks, *shaft.prime_mover_checks(_MOTOR))
    found.stages[:0] = shaft.stage(), Stage(PARTS[_TABLE], shown.model)
    return found

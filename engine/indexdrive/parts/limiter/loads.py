"""Forces and misalignment on a limiter. Limiter catalog, C-15 to C-22."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from indexdrive.catalog.listed import given_or_top_of, listed
from indexdrive.catalog.store import Catalog
from indexdrive.core.checks import Check, CheckKind, Override, failed, not_checked, passed
from indexdrive.core.errors import InputError
from indexdrive.core.figures import Figures, figure, once, symbol
from indexdrive.core.glossary.sources import LIMITERS
from indexdrive.core.key_rules import defaults_taken, refuse_unused
from indexdrive.core.quantity import (
    TORQUE,
    Quantity,
    Symbol,
    apply,
    constant,
    given,
    given_or,
    given_or_placeholder,
    total,
)
from indexdrive.core.text import Text
from indexdrive.formulas import shaft
from indexdrive.parts.limiter.demand import LIMITER
from indexdrive.parts.limiter.keys import FlangeDrive
from indexdrive.parts.limiter.plan import LimiterPlan, Place
from indexdrive.parts.limiter.rows import DriveFactor, LimiterUnit, LoadFactor
from indexdrive.parts.load.load import DrivenLoad
from indexdrive.parts.load.weight import BearingLoads, CarriedWeight

_SUPPORT = Text("Carry the load on its own bearing, or choose a stronger series.")
_ALIGN = Text("Align the shafts more closely.")


class _RatedLoad(NamedTuple):
    kind: CheckKind
    key: str  # in [limiter]
    field: str  # of the catalog's row
    load: Symbol
    limit: Symbol

    @property
    def given(self) -> str:
        """The name in a formula of the job's own share of this load."""
        return f"{self.load.code}0"


_RADIAL = _RatedLoad(
    CheckKind("limiter.radial", Text("Limiter radial load"), _SUPPORT),
    "radial_n",
    "radial_n",
    symbol("Fr", "N", Text("Radial load"), f"{LIMITERS}, C-15"),
    symbol("Fr_max", "N", Text("Allowed radial load")),
)
_THRUST = _RatedLoad(
    CheckKind("limiter.thrust", Text("Limiter thrust load"), _SUPPORT),
    "thrust_n",
    "thrust_n",
    symbol("Fa", "N", Text("Thrust load"), f"{LIMITERS}, C-16"),
    symbol("Fa_max", "N", Text("Allowed thrust load")),
)
_MOMENT = _RatedLoad(
    CheckKind("limiter.moment", Text("Limiter bending moment"), _SUPPORT),
    "moment_nm",
    "moment_nm",
    symbol("Mb", TORQUE, Text("Bending moment"), f"{LIMITERS}, C-15"),
    symbol("Mb_max", TORQUE, Text("Allowed bending moment")),
)
_MISALIGNMENTS = (
    _RatedLoad(
        CheckKind("limiter.angular", Text("Angular misalignment"), _ALIGN),
        "angular_error_deg",
        "angular_deg",
        symbol("angular", "°", Text("Angular misalignment")),
        symbol("angular_max", "°", Text("Allowed angular misalignment")),
    ),
    _RatedLoad(
        CheckKind("limiter.axial", Text("End-gap error"), _ALIGN),
        "axial_error_mm",
        "axial_mm",
        symbol("axial", "mm", Text("End-gap error")),
        symbol("axial_max", "mm", Text("Allowed end-gap error")),
    ),
    _RatedLoad(
        CheckKind("limiter.parallel", Text("Parallel misalignment"), _ALIGN),
        "parallel_error_mm",
        "parallel_mm",
        symbol("parallel", "mm", Text("Parallel misalignment")),
        symbol("parallel_max", "mm", Text("Allowed parallel misalignment")),
    ),
)
OWN_BEARING = CheckKind("limiter.own_bearing", Text("The coupling carries no weight"), _SUPPORT)

_BELT_FACTOR = symbol("fb", "", Text("Belt or chain factor"))
_GEAR_FACTOR = symbol("fg", "", Text("Gear factor"))


class DrivePull(Figures):
    """The pull of a belt, chain or gear on the flange, for the `torque` that it passes on."""

    section = LIMITER

    def __init__(self, keys: FlangeDrive, catalog: Catalog, torque: Quantity) -> None:
        self.keys, self.torque = keys, torque
        self.band = catalog[DriveFactor].named(keys.kind, "limiter.drive.kind")
        self.is_gear = keys.kind in ("ground_gear", "cut_gear")
        if not self.is_gear:
            refuse_unused(keys, "limiter.drive", ["pressure_angle_deg"], f'kind = "{keys.kind}"')

    @figure("Pk", "N", Text("Tangential force"))
    def tangential_force(self) -> Quantity:
        return apply(shaft.rim_force, self.torque, constant("r", self.keys.radius_mm / 1000))

    @figure("Sk", "N", Text("Separating force"))
    def separating_force(self) -> Quantity:
        return apply(shaft.separating_force, self.tangential_force, self._pressure_angle)

    @figure("Kc", "N", Text("Gear force on the shaft"))
    def gear_force(self) -> Quantity:
        return apply(shaft.gear_force, self.tangential_force, self._pressure_angle)

    @figure("Kb", "N", Text("Pull of the belt, chain or gear on the shaft"))
    def pull(self) -> Quantity:
        factor = given_or_top_of("limiter.drive.factor", self.keys.factor, self.band)
        if self.is_gear:
            return (self.named(_GEAR_FACTOR, factor) * self.gear_force).cited(self.band.source)
        return (self.named(_BELT_FACTOR, factor) * self.tangential_force).cited(self.band.source)

    @figure("arm_drive", "mm", Text("Overhang of the pull"))
    def overhang(self) -> Quantity:
        return given_or_placeholder("limiter.drive.overhang_mm", self.keys.overhang_mm)

    @figure("Mb_drive", TORQUE, Text("Moment of the pull"))
    def moment(self) -> Quantity:
        return self.pull * self.overhang / 1000

    @once
    def _pressure_angle(self) -> Quantity:
        key = "limiter.drive.pressure_angle_deg"
        return given_or(key, self.keys.pressure_angle_deg, 20.0).copy(label="phi")


class LimiterLoads(Figures):
    """`load` is the job's, if the limiter is on the shaft that turns it or its gearing."""

    section = LIMITER

    def __init__(
        self,
        plan: LimiterPlan,
        catalog: Catalog,
        load: DrivenLoad | None,
        *,
        is_geared: bool,
    ) -> None:
        self.plan, self.keys, self.catalog = plan, plan.keys, catalog
        self.weight: CarriedWeight | None = None
        self.defaults: dict[str, object] = {}
        self.is_load_on_own_bearing = load is not None and load.has_own_bearing(is_geared=is_geared)
        if load is not None and load.keys.has_own_bearing and self.keys.carries_load:
            text = Text(
                "load.has_own_bearing is true, so the limiter carries no weight. "
                "Remove limiter.carries_load."
            )
            raise InputError(text, "limiter.carries_load", "load.has_own_bearing")
        if load is not None and plan.place is Place.OUTPUT and plan.series.kind == "flange":
            is_carried = not self.is_load_on_own_bearing
            self.defaults = defaults_taken(self.keys, "limiter", carries_load=is_carried)
            if self.defaults.get("limiter.carries_load", self.keys.carries_load):
                self.weight = CarriedWeight(load, has_stated_moment=self.keys.moment_nm is not None)
                if load.keys.orientation is None:
                    self.defaults["load.orientation"] = load.orientation

    @figure("fw", "", Text("Load factor"))
    def load_factor(self) -> Quantity:
        severest = max(self.catalog[LoadFactor], key=lambda band: band.high)
        return given_or_top_of("limiter.load_factor", self.keys.load_factor, severest)

    def checks(self, unit: LimiterUnit, pull: DrivePull | None) -> Iterator[Check]:
        for rated, load in self._forces(pull) if pull else self._loads_without_pull:
            limit = self.named(rated.limit, listed(unit, rated.field, unit.unit))
            yield rated.kind.at_most(load, limit)
        if self.plan.series.kind == "coupling" and self.plan.place is Place.OUTPUT:
            yield OWN_BEARING.decided(self._own_bearing())

    def besides_weight(self, pull: DrivePull | None) -> BearingLoads:
        """Returns the loads that the job states, and the pull. They have no load factor."""
        radial, thrust, moment = (
            [constant(rated.given, load.value)] if (load := self._stated(rated)).is_known else []
            for rated in (_RADIAL, _THRUST, _MOMENT)
        )
        if pull is None:
            return BearingLoads(radial, thrust, moment)
        return BearingLoads([*radial, pull.pull], thrust, [*moment, pull.moment])

    @once
    def _loads_without_pull(self) -> list[tuple[_RatedLoad, Quantity]]:
        if self.plan.series.kind == "coupling":
            return [
                (rated, self.named(rated.load, self._stated(rated))) for rated in _MISALIGNMENTS
            ]
        if self.plan.series.kind == "linear":
            return [self._with_factor(_MOMENT, ())]
        return self._forces(None)

    def _forces(self, pull: DrivePull | None) -> list[tuple[_RatedLoad, Quantity]]:
        weight = self.weight.loads if self.weight else BearingLoads()
        drive = BearingLoads((pull.pull,), (), (pull.moment,)) if pull else BearingLoads()
        loads = zip((_RADIAL, _THRUST, _MOMENT), weight, drive, strict=True)
        return [self._with_factor(rated, (*own, *pulled)) for rated, own, pulled in loads]

    def _with_factor(
        self, rated: _RatedLoad, others: Sequence[Quantity]
    ) -> tuple[_RatedLoad, Quantity]:
        load = self._stated(rated)
        terms = [constant(rated.given, load.value), *others] if load.is_known else others
        return rated, self.named(rated.load, self.load_factor * total(terms or [load]))

    def _stated(self, rated: _RatedLoad) -> Quantity:
        return given(f"limiter.{rated.key}", getattr(self.keys, rated.key))

    def _own_bearing(self) -> Override:
        if self.keys.carries_load is None and not self.is_load_on_own_bearing:
            note = Text(
                "a coupling has no rating for thrust or moment; if the table has its own bearing, "
                "give load.has_own_bearing = true"
            )
            return not_checked(note, "limiter.carries_load")
        if self.keys.carries_load:
            return failed(Text("a coupling cannot carry the load"))
        return passed(Text("given"))

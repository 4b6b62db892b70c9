"""The load: its inertia, its steady torques, its weight and its unbalance."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from copy import copy

from indexdrive.catalog.materials import cautions
from indexdrive.core.checks import Check, CheckKind, Event, Override, failed, needs_keys, passed
from indexdrive.core.errors import InputError
from indexdrive.core.figures import figure, not_in_job, once, symbol
from indexdrive.core.findings import Stage
from indexdrive.core.glossary.key_labels import TABLE_LABELS
from indexdrive.core.glossary.sources import CLUTCHES, LIMITERS, MODEL, WHOLE_TRAIN
from indexdrive.core.key_rules import at_most_one, given_keys, need, one_of, refuse_unused
from indexdrive.core.quantity import (
    INERTIA,
    TORQUE,
    Quantity,
    Section,
    Symbol,
    apply,
    constant,
    given,
    given_or,
    looked_up,
    total,
    unknown,
)
from indexdrive.core.text import Text, quantity
from indexdrive.formulas import indexer, inertia, limiter
from indexdrive.parts import events
from indexdrive.parts.load.keys import Load
from indexdrive.parts.load.model import MeasuredModel
from indexdrive.parts.load.shapes import Body, body_of
from indexdrive.parts.load.slips import slips, too_light
from indexdrive.parts.part import Part

GRAVITY = constant("g", limiter.GRAVITY)
_MASS_ROUNDING = 0.98  # a quoted mass may be rounded down this far
_FRICTION_KEYS = ("friction_coefficient", "friction_load_n", "friction_radius_mm")
_WORK_KEYS = ("work_force_n", "work_radius_mm", "work_angle_deg")
_SUM = f"{LIMITERS}, C-2"

_GIVEN_INERTIA = symbol("J_given", INERTIA, Text("Inertia given"), _SUM)
_GD2 = symbol("GD2", "kgf·m²", Text("GD² given"))
_MODEL_INERTIA = symbol("J_model", INERTIA, Text("Inertia of the model"))
_WORKPIECES = symbol("J_workpieces", INERTIA, Text("Inertia of the workpieces that are not drawn"))
_GEARED_UNBALANCE = symbol("U_geared", "kg·m", Text("Unbalance of geared parts"))
_RUBBING = symbol("W2", "N", Text("Weight that rubs"), WHOLE_TRAIN)
_HOISTED = symbol("T_hoist", TORQUE, Text("Torque of hoisted weight"), f"{LIMITERS}, C-5")
_GRAVITY_TORQUE = symbol("T_gravity", TORQUE, Text("Gravity torque of the unbalance"))
_PROCESS = symbol("T_process", TORQUE, Text("Process torque in the dwell"))
_AT_REST = symbol("T_dwell", TORQUE, Text("Torque on the output in the dwell"))


def _keeps_load(check_id: str, name: Text) -> CheckKind:
    remedy = Text(
        "The limiter trips, and the load falls. Set the limiter higher, or add a flywheel. If "
        "something catches the load, give load.may_fall = true."
    )
    return CheckKind(check_id, name, remedy, is_across_parts=True)


KEEPS_LOAD = {
    Event.EMERGENCY_STOP: _keeps_load(
        "train.stop_keeps_load", Text("An emergency stop does not drop the load")
    ),
    Event.POWER_CUT: _keeps_load(
        "train.power_cut_keeps_load", Text("A power cut does not trip the limiter under the load")
    ),
    Event.RESTART: _keeps_load(
        "train.restart_keeps_load", Text("A restart does not drop the load")
    ),
}
RUNS_BACK = Text("if the power fails in mid-index, no brake holds the load, and the load falls")
HOLDS_WEIGHT = CheckKind(
    "train.holds_weight",
    Text("Brake holds the weight"),
    Text(
        "Use a brake motor that is strong enough and has no clutch, or balance the load. If "
        "something catches the load, give load.may_fall = true."
    ),
    is_across_parts=True,
)


class TurningLoad(Part):
    """A load as one shaft feels it. This base is the load of a job that has no [load]."""

    section = Section("load", TABLE_LABELS["load"])
    inertia = friction = work = not_in_job("load")
    weights: Sequence[Quantity] = ()  # torques that can drive the shaft as well as resist it
    process_torque: Quantity | None = None  # in the dwell
    back_driven_share: Quantity | float = 1  # of its inertia, that the shaft feels in a stop

    @once
    def torque_at_rest(self) -> Quantity | None:
        """What a process in the dwell and the weights put on the shaft. Friction is left out."""
        if self.process_torque is None:
            return None
        return self.named(_AT_REST, total((self.process_torque, *self.weights)))

    @once
    def steady_torque(self) -> Quantity:
        """All the torque that does not come from inertia."""
        return total((self.friction, self.work, *self.weights))

    @once
    def pulling_weights(self) -> Sequence[Quantity]:
        """The weights that are not known to be 0."""
        return [weight for weight in self.weights if weight.value or weight.missing]


class DrivenLoad(TurningLoad):
    """`keys` have densities in place of materials. `stations` are the indexes in one turn.

    `loaded` is the number of stations that hold a workpiece, as in `Filling`.
    """

    def __init__(
        self,
        keys: Load,
        model: MeasuredModel | None,
        stations: float | None,
        loaded: int | None = None,
    ) -> None:
        self.keys, self.model, self.stations, self.loaded = keys, model, stations, loaded
        self.orientation = keys.orientation or (model and model.orientation) or "vertical"
        self.bodies = [
            body_of(part, f"load.parts[{number}]", keys.density_kg_m3, stations, loaded)
            for number, part in enumerate(keys.parts, 1)
        ]
        self.can_fall = self.orientation == "horizontal" or bool(self.hoists)
        if not self.can_fall:
            context = Text("a vertical axis")
            refuse_unused(keys, "load", ["overhang_mm"], context, "load.orientation")

    def has_own_bearing(self, *, is_geared: bool) -> bool:
        """Whether the indexer's output carries none of its weight. A geared load has a bearing."""
        return is_geared if self.keys.has_own_bearing is None else self.keys.has_own_bearing

    @once
    def has_workpieces(self) -> bool:
        is_in_model = self.model is not None and self.model.has_workpieces
        return is_in_model or any(body.filling for body in self.bodies)

    def with_workpieces_at(self, loaded: int) -> DrivenLoad:
        """Returns the same load with workpieces at this many neighbouring stations."""
        model = self.model
        if model is not None:
            model = MeasuredModel(self.keys, model.measurement, self.stations, loaded)
        return DrivenLoad(self.keys, model, self.stations, loaded)

    def heavier(self, factor: float) -> DrivenLoad:
        """Returns the same load with its inertia, mass and torques multiplied by `factor`."""

        def scaled(figure: Quantity) -> Quantity:
            return figure.copy(value=factor * figure.value)

        load = copy(self)
        for name in ("steady_torque", "pulling_weights", "torque_at_rest"):
            vars(load).pop(name, None)  # They are calculated again.
        for name in ("inertia", "friction", "work", "mass", "unbalance"):
            setattr(load, name, scaled(getattr(self, name)))
        load.weights = [*map(scaled, self.weights)]
        load.process_torque = self.process_torque and scaled(self.process_torque)
        return load

    @once
    def hoists(self) -> list[Body]:
        return [body for body in self.bodies if body.keys.shape == "hoist"]

    @figure("J", INERTIA, Text("Load inertia"), _SUM)
    def inertia(self) -> Quantity:
        terms = list(self._inertias())
        if not terms:
            raise one_of("load.inertia_kgm2", "load.gd2_kgfm2", "load.parts", "load.model")
        if (whole := total(terms)).value <= 0:
            text = Text("load.parts: the holes and recesses take away more than there is.")
            raise InputError(text, "load.parts")
        return whole

    @figure("Tf", TORQUE, Text("Friction torque"))
    def friction(self) -> Quantity:
        if not self._is_calculated("friction_torque_nm", _FRICTION_KEYS):
            return given_or("load.friction_torque_nm", self.keys.friction_torque_nm, 0.0)
        mu = constant("mu", need(self.keys, "load", "friction_coefficient"))
        force = self._rubbing_load()
        radius = constant("R2", need(self.keys, "load", "friction_radius_mm") / 1000)
        return apply(indexer.friction_torque, mu, force, radius)

    @figure("Tw", TORQUE, Text("Work torque"))
    def work(self) -> Quantity:
        if not self._is_calculated("work_torque_nm", _WORK_KEYS):
            return given_or("load.work_torque_nm", self.keys.work_torque_nm, 0.0)
        return apply(
            indexer.work_torque,
            constant("W3", need(self.keys, "load", "work_force_n")),
            constant("R3", need(self.keys, "load", "work_radius_mm") / 1000),
            given_or("load.work_angle_deg", self.keys.work_angle_deg, 0.0).copy(label="beta"),
        )

    @once
    def process_torque(self) -> Quantity | None:
        stated = self.keys.dwell_torque_nm
        return self.named(_PROCESS, given("load.dwell_torque_nm", stated)) if stated else None

    @once
    def weights(self) -> Sequence[Quantity]:
        torques = []
        if self.hoists:
            moment = sum(body.hoisted_moment for body in self.hoists)
            torques.append(self.named(_HOISTED, GRAVITY * constant("M_R", moment)))
        if self.orientation == "horizontal":
            unbalance = self.unbalance.or_placeholder()
            if geared := _moment_of_single([body for body in self.bodies if body.is_geared]):
                note = Text("mass × offset × speed ratio, single parts all on one side")
                estimate = looked_up(geared, WHOLE_TRAIN, note, estimated=True)
                unbalance += self.named(_GEARED_UNBALANCE, estimate)
            torques.append(self.named(_GRAVITY_TORQUE, GRAVITY * unbalance))
        return torques

    @figure("M", "kg", Text("Mass of the load"))
    def mass(self) -> Quantity:
        if self.keys.mass_kg is not None or self._mass_of_parts <= 0:
            return given("load.mass_kg", self.keys.mass_kg)
        source = MODEL if self.model else WHOLE_TRAIN
        mass = looked_up(self._mass_of_parts, source, Text("sum of the parts"))
        return mass if self._has_every_mass else mass.needing("load.mass_kg")

    @figure("U", "kg·m", Text("Unbalance"))
    def unbalance(self) -> Quantity:
        filling = Text("with the workpieces at half of the stations, side by side")
        if self.loaded is not None:
            filling = Text("with workpieces at {count} stations, side by side", count=self.loaded)
        found = self.model.filled.unbalance_kgm if self.model else 0.0
        found += sum(body.workpiece_unbalance for body in self.bodies)
        source = MODEL if self.model else WHOLE_TRAIN
        if self.keys.unbalance_mm is not None:
            stated = self._stated_unbalance(self.keys.unbalance_mm)
            is_too_low = self.has_workpieces and stated.value < found
            return looked_up(found, source, filling) if is_too_low else stated
        if not self.mass.is_known:
            return unknown("load.unbalance_mm")
        note = Text("mass times the distance of its centre from the axis")
        if self.has_workpieces:
            note = filling
        elif any(body.offset for body in self._carried):
            note = Text("copies evenly spaced, single parts all on one side")
        single = _moment_of_single(self._carried)
        unbalance = looked_up(found + single, source, note, estimated=single > 0)
        return unbalance if self._has_every_mass else unbalance.needing("load.unbalance_mm")

    @once
    def pitches(self) -> list[Quantity]:
        """How far each part that moves in a line travels in one index."""
        return [
            self.named(
                Symbol(
                    f"pitch_part{number}",
                    "mm",
                    Text("Travel of {part} in one index", part=body.name),
                ),
                body.pitch(self.stations),
            )
            for number, body in enumerate(self.bodies, 1)
            if body.travel and self.stations
        ]

    def running_checks(self, running: events.Running) -> Iterator[Check]:
        return self.model_checks()

    def model_checks(self) -> Iterator[Check]:
        if self.model is not None:
            yield from self.model.checks(self.inertia.value)

    def trip_checks(self, trip: events.Trip) -> Iterator[Check]:
        if self.can_fall:
            yield self._if_it_falls(trip.below_lowest_trip(KEEPS_LOAD[trip.kind]))

    def power_cut_checks(self, cut: events.PowerCut) -> Iterator[Check]:
        if self.can_fall:
            lets_go = failed(RUNS_BACK) if cut.lets_go else None
            check = HOLDS_WEIGHT.at_most(cut.weight_torque, cut.holding_torque, lets_go)
            yield self._if_it_falls(check)

    @once
    def needs_no_holding(self) -> Override | None:
        if not self.pulling_weights:
            return passed(Text("no load"))
        return passed(Text("given")) if self.keys.may_fall else None

    def _if_it_falls(self, check: Check) -> Check:
        """A drive may let go of a load that is balanced, or that may fall."""
        if self.needs_no_holding:
            return check.kind.decided(self.needs_no_holding)
        weight = total(self.weights)
        if check.status == "fail" and not weight.value:
            return check.kind.decided(needs_keys(*weight.missing))
        return check

    def stage(self, running: events.Running | None = None) -> Stage:
        return Stage(self.section.title, quantity(self.inertia.value, INERTIA))

    def figures(self) -> Iterator[Quantity]:
        yield from (self.inertia, *self.pitches, self.friction, self.work)
        yield from (self.mass, self.unbalance, *self.weights)

    def defaults(self) -> dict[str, object]:
        return self.model.defaults if self.model else {}

    def warnings(self) -> Iterator[Text]:
        if self.model is not None:
            yield from self.model.warnings()
        yield from slips(self.bodies, self.stations, self.orientation)
        yield from too_light(self.keys.inertia_kgm2, self.keys.mass_kg)
        if self.friction.default and any(body.keys.shape == "linear" for body in self.bodies):
            yield Text("A mass moves in a line, but has no friction. Give load.friction_torque_nm.")
        if (self.keys.mass_kg or math.inf) < self._mass_of_parts * _MASS_ROUNDING:
            yield Text(
                "load.mass_kg is used, though the parts weigh more: {mass} kg.",
                mass=self._mass_of_parts,
            )

    def _inertias(self) -> Iterator[Quantity]:
        key = at_most_one(self.keys, "load", "inertia_kgm2", "gd2_kgfm2")
        if key == "inertia_kgm2":
            yield self.named(_GIVEN_INERTIA, given("load.inertia_kgm2", self.keys.inertia_kgm2))
        elif key == "gd2_kgfm2":
            gd2 = self.named(_GD2, given("load.gd2_kgfm2", self.keys.gd2_kgfm2))
            yield self.named(_GIVEN_INERTIA, apply(inertia.from_gd2, gd2))
        for number, body in enumerate(self.bodies, 1):
            name, own = Text("Inertia of {part}", part=body.name), body.inertia_at_shaft()
            if typical := cautions([body.density]):
                own = own.as_estimate().warning(*typical)
            yield self.named(Symbol(f"J_part{number}", INERTIA, name, f"{CLUTCHES}, J"), own)
        if self.model is not None:
            yield self.named(_MODEL_INERTIA, self.model.inertia())
            if (added := self.model.inertia_of_missing_workpieces()).value:
                yield self.named(_WORKPIECES, added)

    def _rubbing_load(self) -> Quantity:
        """Returns the job's figure, or else the weight of all that turns or slides, in N."""
        sliding = sum(
            body.signed_count * (body.mass or 0)
            for body in self.bodies
            if body.keys.shape == "linear"
        )
        is_weighed = self.mass.is_firm or (sliding > 0 and self._has_every_mass)
        if self.keys.friction_load_n is not None or not is_weighed:
            return constant("W2", need(self.keys, "load", "friction_load_n"))
        masses = [self.mass] * self.mass.is_firm + [constant("M_linear", sliding)] * bool(sliding)
        weight = self.named(_RUBBING, total(masses) * GRAVITY)
        weight.default = "load.friction_load_n", round(weight.value, 1)
        return weight

    def _is_calculated(self, direct: str, inputs: Sequence[str]) -> bool:
        found = given_keys(self.keys, inputs)
        if found:
            at_most_one(self.keys, "load", direct, found[0])
        return bool(found)

    def _stated_unbalance(self, offset_mm: float) -> Quantity:
        if self.mass.is_known:
            return self.mass * constant("e", offset_mm / 1000)
        if offset_mm:
            need(self.keys, "load", "mass_kg")
        return given("load.unbalance_mm", 0.0)

    @once
    def _carried(self) -> list[Body]:
        """What is geared to the shaft, or moves in a line, rests on bearings of its own."""
        return [body for body in self.bodies if not body.is_geared and body.travel is None]

    @once
    def _mass_of_parts(self) -> float:
        measured = self.model.filled.mass_kg if self.model else 0.0
        return sum(((body.mass or 0) * body.signed_count for body in self._carried), measured)

    @once
    def _has_every_mass(self) -> bool:
        has_bare_inertia = self.keys.inertia_kgm2 or self.keys.gd2_kgfm2
        return not has_bare_inertia and all(body.mass for body in self._carried)


def _moment_of_single(bodies: Sequence[Body]) -> float:
    """A job gives radii but no angles: copies are taken as evenly spaced, and so as balanced."""
    single = [body for body in bodies if (body.keys.count or 1) == 1 and not body.filling]
    return sum((body.mass or 0) * body.offset * (body.keys.speed_ratio or 1) for body in single)

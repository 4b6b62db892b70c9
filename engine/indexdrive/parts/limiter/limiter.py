"""The torque limiter. It must not trip in normal running, and must trip before harm is done."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache

from indexdrive.catalog.listed import listed
from indexdrive.catalog.store import Catalog
from indexdrive.core.checks import Check, CheckKind, Event, ask_maker, failures, passed
from indexdrive.core.figures import figure, once, symbol
from indexdrive.core.findings import OrderLine, Stage
from indexdrive.core.glossary.remedies import ASK_THE_MAKER, SLOWER
from indexdrive.core.hand_over import AllCases, BillLine, Instruction
from indexdrive.core.quantity import INERTIA, Quantity, constant, given_or_placeholder
from indexdrive.core.text import Text
from indexdrive.parts import events
from indexdrive.parts.indexer.indexer import CamIndexer
from indexdrive.parts.indexer.rows import Indexer
from indexdrive.parts.limiter import demand as demands
from indexdrive.parts.limiter import hand_over
from indexdrive.parts.limiter.fastening import Fastening
from indexdrive.parts.limiter.loads import DrivePull, LimiterLoads
from indexdrive.parts.limiter.plan import LimiterPlan, Place
from indexdrive.parts.limiter.rows import Limiter, LimiterUnit
from indexdrive.parts.limiter.setting import ForceSetting, TorqueSetting
from indexdrive.parts.load.load import GRAVITY, DrivenLoad
from indexdrive.parts.load.weight import BearingLoads
from indexdrive.parts.motion.duty import Service
from indexdrive.parts.part import Part


def _across_parts(check_id: str, name: Text, remedy: Text) -> CheckKind:
    return CheckKind(check_id, name, remedy, is_across_parts=True)


SPEED = CheckKind(
    "limiter.speed",
    Text("Limiter speed"),
    Text("Move the limiter to a slower shaft, or use series TR or TRF."),
)
AMBIENT = CheckKind(
    "limiter.ambient",
    Text("Limiter ambient temperature"),
    Text("Shield or cool the limiter."),
    measures_strength=False,
)
_SET_HIGHER = Text("Set the limiter higher.")
ABOVE_RUNNING = _across_parts(
    "train.trip_above_running", Text("Lowest trip is above the running peak"), _SET_HIGHER
)
ABOVE_DRIVEN = _across_parts(
    "train.trip_above_driven", Text("Lowest trip is above the drive's running torque"), _SET_HIGHER
)
ABOVE_STARTING = _across_parts(
    "train.trip_above_starting",
    Text("Lowest trip is above the torque of each start and stop"),
    _SET_HIGHER,
)
_GENTLER = Text("Set the limiter higher, add a flywheel, or stop and start more gently.")
STAYS_ENGAGED = {
    Event.EMERGENCY_STOP: _across_parts(
        "train.trip_above_stop", Text("Lowest trip is above an emergency stop"), _GENTLER
    ),
    Event.POWER_CUT: _across_parts(
        "train.trip_above_power_cut", Text("Lowest trip is above a power cut"), _GENTLER
    ),
    Event.RESTART: _across_parts(
        "train.trip_above_restart", Text("Lowest trip is above a restart"), _GENTLER
    ),
}
SPEED_IN_DRIVE = _across_parts("train.limiter_speed", Text("Limiter speed in this drive"), SLOWER)
ROOM = _across_parts(
    "train.room_for_limiter", Text("Room for the limiter beside the reducer"), ASK_THE_MAKER
)
BELOW_INDEXER = _across_parts(
    "train.trip_below_indexer",
    Text("Highest trip is below the indexer's rating"),
    Text("Set the limiter lower, or take a larger indexer."),
)
MOUNTS = _across_parts(
    "limiter.mounting",
    Text("The limiter can be mounted on the indexer"),
    Text("Use series To."),
)

_TRAVELS = {
    "detector_travel_mm": symbol("X", "mm", Text("Detector travel on tripping")),
    "nut_travel_mm": symbol("Ymax", "mm", Text("Most travel of the adjusting nut")),
}


class LimiterSite:
    """What a job has where its limiter goes. Every size that is tried there shares it."""

    def __init__(
        self,
        plan: LimiterPlan,
        catalog: Catalog,
        service: Service,
        load: DrivenLoad | None,
        *,
        is_geared: bool,
        is_beside_reducer: bool,
    ) -> None:
        self.plan, self.catalog, self.service, self.load = plan, catalog, service, load
        self.is_beside_reducer = is_beside_reducer
        self.loads = LimiterLoads(plan, catalog, load, is_geared=is_geared)

    def fastening_of(self, unit: str) -> Fastening:
        return _fastening(self.plan, self.catalog, unit)


@lru_cache(maxsize=512)
def _fastening(plan: LimiterPlan, catalog: Catalog, unit: str) -> Fastening:
    return Fastening(plan, catalog, catalog[LimiterUnit].named(unit, "limiter"))


class TorqueLimiter(Part):
    section = demands.LIMITER
    # On the output, the limiter adds to the inertia whose torque it is set by. So the indexer
    # is built after it, and is then put here.
    indexer: CamIndexer | None = None

    def __init__(self, site: LimiterSite, model: Limiter) -> None:
        self.site, self.plan, self.keys, self.model = site, site.plan, site.plan.keys, model
        self.fastening = site.fastening_of(model.unit)
        self.unit = self.fastening.unit

    @figure("J_limiter", INERTIA, Text("Limiter's own inertia"))
    def inertia(self) -> Quantity:
        inertia = listed(self.unit, "inertia_kgm2", self.unit.unit)
        key = f"{self.unit.unit} inertia_kgm2"
        return inertia if inertia.is_known else given_or_placeholder(key, None)

    @once
    def demand(self) -> demands.Demand:
        keys, position = self.keys, self.plan.position
        if position == "indexer_output" and self.indexer:
            return demands.OnOutput(keys, self.indexer)
        if position == "indexer_input" and self.indexer:
            return demands.OnCamshaft(keys, self.indexer)
        if position == "start_stop":
            return demands.StartStop(keys, self.inertia, None if self.indexer else self.site.load)
        if position == "ball_screw":
            return demands.BallScrew(keys, self.inertia)
        if position is not None:
            return demands.FromPower(keys)
        return demands.Linear(keys) if self._is_linear else demands.Demand(keys)

    @once
    def trip(self) -> TorqueSetting:
        kind = ForceSetting if self._is_linear else TorqueSetting
        return kind(self.fastening, self.model, self.demand)

    @figure("n_max", "rpm", Text("Limiter's highest speed"))
    def highest_speed(self) -> Quantity:
        return listed(self.unit, "max_rpm", self.unit.unit)

    @figure("ambient_max", "°C", Text("Limiter's highest ambient temperature"))
    def highest_ambient(self) -> Quantity:
        return listed(self.plan.series, "max_ambient_c", self.unit.series)

    @once
    def joint_checks(self) -> list[Check]:
        return list(self.fastening.joint_checks(self.trip.highest_trip))

    @once
    def rating_checks(self) -> list[Check]:
        """The checks against its own catalog, by which its size is chosen."""
        checks = [self.trip.range_check()]
        if not self._is_linear:
            checks.append(SPEED.at_most(self.demand.speed, self.highest_speed))
        checks += self.fastening.checks
        checks += self.site.loads.checks(self.unit, self._pull)
        return [*checks, AMBIENT.at_most(self.site.service.ambient, self.highest_ambient)]

    @once
    def is_suitable(self) -> bool:
        return not any(failures(self.rating_checks))

    def inertia_at_input(self, inertia: Quantity) -> Quantity:
        """Only on the output does its inertia count for the rest of the drive."""
        return inertia + self.inertia if self.plan.place is Place.OUTPUT else inertia

    def loads_on_indexer(self) -> BearingLoads:
        """Returns what it adds to the table's weight on the indexer's output bearing."""
        if self.plan.place is not Place.OUTPUT:
            return BearingLoads()
        loads, load = self.site.loads.besides_weight(self._pull), self.site.load
        if load is None or not self.unit.mass_kg or self.site.loads.is_load_on_own_bearing:
            return loads
        weight = constant("M_limiter", self.unit.mass_kg) * GRAVITY
        if load.orientation == "horizontal":
            return loads._replace(radial=[*loads.radial, weight])
        return loads._replace(thrust=[*loads.thrust, weight])

    def running_checks(self, running: events.Running) -> Iterator[Check]:
        yield from self.rating_checks
        if self.demand.peak is not None:
            yield ABOVE_RUNNING.below(self.demand.peak, self.trip.lowest_trip)
        if (shaft := running.limiter_shaft) and shaft.torque and shaft.speed:
            yield ABOVE_DRIVEN.below(shaft.torque, self.trip.lowest_trip)
            yield SPEED_IN_DRIVE.at_most(shaft.speed, self.highest_speed)
        if self.site.is_beside_reducer:
            note = Text("the reducer mounts directly on this shaft (1-1-1); confirm with the maker")
            yield ROOM.decided(ask_maker(note))
        if (doubt := self._doubt_of_mounting) is not None:
            is_settled = self.keys.existing or self.fastening.own_torque.is_known
            yield MOUNTS.decided(passed(Text("given")) if is_settled else ask_maker(doubt))

    def start_checks(self, start: events.Start) -> Iterator[Check]:
        if start.torque_at_limiter is not None:
            yield ABOVE_STARTING.below(start.torque_at_limiter, self.trip.lowest_trip)

    def trip_checks(self, trip: events.Trip) -> Iterator[Check]:
        if self.keys.may_trip_on_stop is False:
            yield trip.below_lowest_trip(STAYS_ENGAGED[trip.kind])

    def jam_checks(self, jam: events.Jam) -> Iterator[Check]:
        yield from self.joint_checks
        if self.indexer is not None:
            rating = self.indexer.ratings.static_torque
            yield BELOW_INDEXER.below(jam.output_torque, rating, jam.blocker)

    def order_lines(self) -> Iterator[OrderLine]:
        yield OrderLine("limiter", self.model.model)
        yield from self.fastening.order_lines()

    def bill_lines(self, cases: AllCases) -> Iterator[BillLine]:
        return hand_over.bill_lines(self.fastening, self.trip, cases)

    def instructions(self, cases: AllCases) -> Iterator[Instruction]:
        return hand_over.instructions(self.fastening, self.trip, cases, self._holds_weight)

    def stage(self, running: events.Running) -> Stage:
        return Stage(self.section.title, self.model.model)

    def figures(self) -> Iterator[Quantity]:
        yield from (*self.trip.figures(), self.highest_speed)
        yield self.fastening.key_length(self.trip.highest_trip)
        if self._pull and self._pull.is_gear:
            yield self._pull.separating_force

    def order_figures(self) -> Iterator[Quantity]:
        for field, travel in _TRAVELS.items():
            yield self.for_commissioning(travel, listed(self.model, field, self.model.model))

    def defaults(self) -> dict[str, object]:
        return {**self.plan.defaults, **self.site.loads.defaults}

    def warnings(self) -> Iterator[Text]:
        yield from self.trip.warnings()
        if self.is_suitable:
            yield from self.fastening.warnings()

    def questions(self) -> Iterator[Text]:
        if self._doubt_of_mounting is not None and self.fastening.own_torque.is_known:
            yield self._doubt_of_mounting

    @once
    def _doubt_of_mounting(self) -> Text | None:
        """Series DT has a table for its output, and no shaft. Limiter catalog, 2-10-1."""
        model = self.indexer.keys.model if self.indexer else None
        if model is None or self.plan.place is not Place.OUTPUT or self.unit.series == "To":
            return None
        if (row := self.site.catalog[Indexer].named(model, "indexer.model")).series != "DT":
            return None
        return Text(
            "Can the {limiter} be mounted on the output table of the {indexer}? For series DT, "
            "the catalog offers the ring type To",
            limiter=self.model.model,
            indexer=row.model,
        )

    @property
    def _holds_weight(self) -> bool:
        return self.site.load is not None and bool(self.site.load.pulling_weights)

    @property
    def _is_linear(self) -> bool:
        return self.plan.series.kind == "linear"

    @once
    def _pull(self) -> DrivePull | None:
        """With no running torque known, the setting bounds it."""
        if self.keys.drive is None:
            return None
        torque = self.demand.carried or self.trip.setting
        return DrivePull(self.keys.drive, self.site.catalog, torque)

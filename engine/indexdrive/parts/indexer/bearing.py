"""The indexer's output bearing. It carries the table, whether or not a limiter is between them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from indexdrive.core.checks import Check, CheckKind, passed
from indexdrive.core.figures import figure, once
from indexdrive.core.glossary.sources import WHOLE_TRAIN
from indexdrive.core.quantity import TORQUE, Quantity, constant, looked_up, same, total
from indexdrive.core.text import Text
from indexdrive.parts import events
from indexdrive.parts.gearing.gearing import GearStage
from indexdrive.parts.indexer.ratings import INDEXER, IndexerRatings
from indexdrive.parts.load.load import DrivenLoad
from indexdrive.parts.load.weight import BearingLoads, CarriedWeight
from indexdrive.parts.part import Part

_RELIEVE = Text("Give the table its own bearing, or take a larger indexer.")
THRUST = CheckKind("indexer.thrust", Text("Thrust on the indexer's output"), _RELIEVE)
RADIAL = CheckKind("indexer.radial", Text("Radial load on the indexer's output"), _RELIEVE)
MOMENT = CheckKind("indexer.moment", Text("Moment on the indexer's output"), _RELIEVE)

_NO_LOAD = Text("no load")


class OutputBearing(Part):
    """Its loads have no factor. `of_limiter` is what a limiter on the output adds to the weight."""

    section = INDEXER

    def __init__(
        self,
        ratings: IndexerRatings,
        load: DrivenLoad,
        of_limiter: BearingLoads,
        gearing: GearStage | None,
        output_speed: Quantity,
    ) -> None:
        self.ratings, self.load, self.of_limiter = ratings, load, of_limiter
        self.gearing, self.is_geared, self.output_speed = gearing, gearing is not None, output_speed

    @figure("Fa_output", "N", THRUST.name, WHOLE_TRAIN)
    def thrust(self) -> Quantity:
        return _sum([*self._of_weight.thrust, *self.of_limiter.thrust])

    @figure("Fr_output", "N", RADIAL.name, WHOLE_TRAIN)
    def radial_load(self) -> Quantity:
        return _sum([*self._of_weight.radial, *self.of_limiter.radial, *self._side_forces()])

    @figure("Mb_output", TORQUE, MOMENT.name, WHOLE_TRAIN)
    def moment(self) -> Quantity:
        return _sum([*self._of_weight.moment, *self.of_limiter.moment])

    @once
    def rating_checks(self) -> list[Check]:
        return [
            _check(THRUST, self.thrust, self.ratings.thrust),
            _check(RADIAL, self.radial_load, self.ratings.radial_load),
            _check(MOMENT, self.moment, self.ratings.moment),
        ]

    def running_checks(self, running: events.Running) -> list[Check]:
        return self.rating_checks

    def defaults(self) -> dict[str, object]:
        is_stated = self.load.keys.has_own_bearing is not None
        return {} if is_stated else {"load.has_own_bearing": self.is_geared}

    def _side_forces(self) -> Iterator[Quantity]:
        """Yields the forces across the shaft that come from driving the load."""
        load, gearing = self.load, self.gearing
        is_on_limiter = any(force.value or force.missing for force in self.of_limiter.radial)
        if gearing is not None and (gearing.keys.radial_n is not None or not is_on_limiter):
            yield gearing.side_force
        if load.has_own_bearing(is_geared=self.is_geared):
            return
        if load.keys.work_force_n:
            yield constant("W3", load.keys.work_force_n)
        if load.unbalance.or_zero:
            yield load.unbalance * (self.output_speed / 9.55) ** 2

    @once
    def _of_weight(self) -> BearingLoads:
        if self.load.has_own_bearing(is_geared=self.is_geared):
            return BearingLoads()
        return CarriedWeight(self.load, has_stated_moment=bool(self.of_limiter.moment)).loads


def _sum(terms: Sequence[Quantity]) -> Quantity:
    if not terms:
        return looked_up(0.0, WHOLE_TRAIN, _NO_LOAD)
    return total(terms) if terms[1:] else same(terms[0])


def _check(kind: CheckKind, load: Quantity, rating: Quantity) -> Check:
    """A load that is surely 0 needs no rating."""
    is_absent = load.is_firm and not load.value
    return kind.at_most(load, rating, passed(_NO_LOAD) if is_absent else None)

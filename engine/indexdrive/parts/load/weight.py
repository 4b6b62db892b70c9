"""What the load's own weight puts on the shaft that carries it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from indexdrive.core.figures import Figures, figure, once
from indexdrive.core.quantity import TORQUE, Quantity, constant, given_or_placeholder, total
from indexdrive.core.text import Text
from indexdrive.parts.load.load import GRAVITY, DrivenLoad


class BearingLoads(NamedTuple):
    """The terms that add up to each load on a bearing, in N and N·m."""

    radial: Sequence[Quantity] = ()
    thrust: Sequence[Quantity] = ()
    moment: Sequence[Quantity] = ()


class CarriedWeight(Figures):
    """`has_stated_moment` says that the job gives the moment of a rope's pull itself."""

    section = DrivenLoad.section

    def __init__(self, load: DrivenLoad, *, has_stated_moment: bool) -> None:
        self.load, self.has_stated_moment = load, has_stated_moment
        # A hoist on the load's own shaft pulls across it, whichever way the axis lies.
        self.hoists = [body for body in load.hoists if not body.is_geared]

    @figure("weight", "N", Text("Weight of the load"))
    def weight(self) -> Quantity:
        return self.load.mass.or_placeholder() * GRAVITY

    @figure("rope", "N", Text("Pull of the hoisted weight"))
    def rope_pull(self) -> Quantity:
        mass = sum(body.signed_count * (body.mass or 0) for body in self.hoists)
        return constant("M", mass) * GRAVITY

    @figure("arm", "mm", Text("Overhang of the load"))
    def overhang(self) -> Quantity:
        return given_or_placeholder("load.overhang_mm", self.load.keys.overhang_mm)

    @figure("Mb_weight", TORQUE, Text("Moment of the weight"))
    def moment(self) -> Quantity:
        if self.load.orientation == "horizontal":
            return total((self.weight, *self._rope)) * self.overhang / 1000
        moment = self.load.unbalance.or_placeholder() * GRAVITY
        if not self.hoists or (self.has_stated_moment and self.load.keys.overhang_mm is None):
            return moment
        return moment + self.rope_pull * self.overhang / 1000

    @once
    def loads(self) -> BearingLoads:
        if self.load.orientation == "horizontal":
            return BearingLoads((self.weight, *self._rope), (), (self.moment,))
        return BearingLoads(self._rope, (self.weight,), (self.moment,))

    @property
    def _rope(self) -> Sequence[Quantity]:
        return [self.rope_pull] if self.hoists else []

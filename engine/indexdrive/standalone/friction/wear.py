"""Heat and life over many operations. Formulas 17, 18, 4-2 and 4-3."""

from __future__ import annotations

from collections.abc import Iterator

from indexdrive.core.figures import Figures, figure
from indexdrive.core.quantity import INERTIA, Quantity, apply, given, given_or, same, unknown
from indexdrive.core.rounding import within
from indexdrive.core.text import Text
from indexdrive.formulas import friction
from indexdrive.formulas.friction import formula_source
from indexdrive.standalone.friction.operation import Operation


class Wear(Figures):
    def __init__(self, operation: Operation) -> None:
        self.unit, self.keys, self.section = operation, operation.keys, operation.section
        self.work = operation.whole_work

    @figure("Cs", "W", Text("Heat dissipation at rest"))
    def cooling_at_rest(self) -> Quantity:
        return self.unit.rating("heat_stopped_w")

    @figure("Cm", "W", Text("Heat dissipation running"))
    def cooling_running(self) -> Quantity:
        """Cooling rises with speed, so the severe row is the slower one."""
        return self.unit.rating_at_speed("heat_running_w", self.keys.rpm, below=True)

    @figure("ET", "J", Text("Total work"))
    def total_work(self) -> Quantity:
        return self.unit.rating("total_work_j")

    @figure("N", "/min", Text("Operations a minute"))
    def rate(self) -> Quantity:
        return self._given("operations_per_min")

    @figure("A", "%", Text("Armature's running share"))
    def running_share(self) -> Quantity:
        return self._given("running_percent")

    @figure("Wl", "W", Text("Mean heat"), formula_source("3-2"))
    def heat(self) -> Quantity:
        return self.work * self.rate / 60

    @figure("Cd", "W", Text("Mean heat dissipation"), formula_source(17))
    def cooling(self) -> Quantity:
        at_rest, running, share = self.cooling_at_rest, self.cooling_running, self.running_share
        if share.value in (0, 100):
            mean = same(running).cited(formula_source("4-3")) if share.value else same(at_rest)
        else:
            mean = apply(friction.mean_dissipation, at_rest, running, share / 100)
        if mean.is_firm:
            return mean
        if at_rest.is_known and self.heat.or_zero <= at_rest.value:
            return same(at_rest).cited("", Text("as if it never turned"))
        if not mean.is_known and running.is_known:
            # The most that it could shed: enough to fail a unit, but not to pass one.
            return same(running).cited("", Text("as if it never rested")).needing(*mean.missing)
        return mean

    @figure("A_min", "%", Text("Least running share"), formula_source("4-2"))
    def least_running_share(self) -> Quantity:
        if not self.cooling_running.is_firm:
            return unknown()
        figures = self.heat, self.cooling_at_rest, self.cooling_running
        share = apply(friction.least_running_share, *figures)
        return 100 * share if share.value <= 1 else unknown()

    @figure("tm_min", "s", Text("Least running time a cycle"), formula_source("4-2"))
    def least_running_time(self) -> Quantity:
        return self.least_running_share / 100 * 60 / self.rate

    @figure("J_allowed", INERTIA, Text("Allowed inertia, its own included"))
    def allowed_inertia(self) -> Quantity:
        inertia = self.unit.total_inertia * self.cooling / self.heat
        return inertia.cited(formula_source("4-3"), Text("work grows in step with inertia"))

    @figure("E_max", "J", Text("Allowed work of one operation"))
    def allowed_work(self) -> Quantity:
        """A mean over a long rest says nothing of how hot one operation gets.

        The catalog's rarest example is once a minute, so it vouches only for a minute's cooling.
        """
        is_beyond = self.cooling.is_known and not within(self.work.or_zero, 60 * self.cooling.value)
        if self.keys.heat_per_operation_j is not None or is_beyond:
            return self._given("heat_per_operation_j")
        return (60 * self.cooling).as_estimate(Text("what it sheds in a minute"))

    @figure("L_needed", "", Text("Life needed"))
    def needed_life(self) -> Quantity:
        return self._given("life_operations")

    @figure("Kl", "", Text("Life factor"))
    def life_factor(self) -> Quantity:
        return given_or(f"{self.unit.table}.life_factor", self.keys.life_factor, 1.5)

    @figure("L", "", Text("Life, in operations"))
    def life(self) -> Quantity:
        if not (self.needed_life.is_known or (self.total_work.is_known and self.work.is_known)):
            return unknown()
        return apply(friction.life, self.total_work, self.work, self.life_factor)

    def figures(self) -> Iterator[Quantity]:
        yield from (self.cooling_at_rest, self.cooling_running, self.total_work, self.rate)
        yield from (self.running_share, self.heat, self.least_running_time, self.cooling)
        if not self.keys.is_meant_to_slip and not self.unit.driver_slows:
            yield self.allowed_inertia
        yield from (self.allowed_work, self.life)

    def _given(self, name: str) -> Quantity:
        return given(f"{self.unit.table}.{name}", getattr(self.keys, name))

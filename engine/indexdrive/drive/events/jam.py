"""A jam: the limiter's highest trip, against all that it protects."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from indexdrive.core.checks import Check, Event, Override, not_checked
from indexdrive.core.figures import figure, once
from indexdrive.core.glossary.sources import WHOLE_TRAIN
from indexdrive.core.quantity import TORQUE, Quantity, larger, looked_up, smaller, unknown
from indexdrive.core.rounding import within
from indexdrive.core.text import Text
from indexdrive.drive.drive import CamDrive
from indexdrive.drive.events.event import DriveEvent
from indexdrive.drive.events.limiter_shaft import PROTECTION, LimiterShaft
from indexdrive.parts import events
from indexdrive.parts.limiter.limiter import TorqueLimiter
from indexdrive.parts.part import Flow, Part

_AT_CAMSHAFT = Text("Highest trip torque, at the camshaft")
_AT_OUTPUT = Text("Highest trip torque, at the output in mid-index")


class Jam(DriveEvent, events.Jam):
    """This base is of a limiter that is on no shaft of an indexer's drive."""

    kind, section = Event.JAM, PROTECTION
    blocker: Override | None = not_checked(
        Text("the job does not say which shaft the limiter is on; give limiter.position")
    )

    def __init__(self, limiter: TorqueLimiter, *also_carried: Quantity | None) -> None:
        self.limiter, self.trip = limiter, limiter.trip
        self.carried = list(filter(None, (limiter.demand.peak, *also_carried)))

    def checks_of(self, part: Part) -> Iterable[Check]:
        return part.jam_checks(self)

    @figure("trip_output", TORQUE, _AT_OUTPUT)
    def output_torque(self) -> Quantity:
        return unknown()

    @figure("trip_cam", TORQUE, _AT_CAMSHAFT)
    def wheel_torque(self) -> Quantity:
        return unknown()

    @once
    def ceilings(self) -> Sequence[Quantity]:
        """What the highest trip must stay below, each as a torque at the limiter."""
        return self.limiter.fastening.rated_torques

    @figure("trip_usable_min", TORQUE, Text("Lowest usable setting"))
    def lowest_usable(self) -> Quantity:
        share = 1 - self.trip.scatter / 100
        return larger(self.trip.lowest, *(t / share for t in self.carried if t.is_known))

    @figure("trip_usable_max", TORQUE, Text("Highest usable setting"))
    def highest_usable(self) -> Quantity:
        share = 1 + self.trip.scatter / 100
        return smaller(self.trip.highest, *(t / share for t in self.ceilings if t.is_known))

    def figures(self) -> Iterator[Quantity]:
        yield from (self.wheel_torque, self.output_torque, *self.ceilings)
        if self._has_window:
            yield from (self.lowest_usable, self.highest_usable)

    def warnings(self) -> Iterator[Text]:
        if not self._has_window:
            return
        least, most = self.lowest_usable.value, self.highest_usable.value
        if least > most:
            yield Text(
                "No setting of the limiter suits this drive. The setting must be above "
                "{least} N·m for the drive to run, but below {most} N·m to protect the drive.",
                least=least,
                most=most,
            )
        elif not within(self.trip.setting.value, most, least):
            yield Text(
                "Set the limiter between {least} and {most} N·m, as limiter.trip_torque_nm.",
                least=least,
                most=most,
            )

    @property
    def _has_window(self) -> bool:
        return self.limiter.is_suitable and self.limiter.plan.position is not None


class OutputJam(Jam):
    """A jam may come at the output's peak speed, where the cam has the least leverage."""

    blocker = None

    def __init__(self, drive: CamDrive, limiter: TorqueLimiter, *carried: Quantity | None) -> None:
        super().__init__(limiter, *carried)
        self.drive, self.indexer = drive, drive.indexer

    @once
    def output_torque(self) -> Quantity:
        return self.trip.highest_trip

    @figure("trip_cam", TORQUE, _AT_CAMSHAFT)
    def wheel_torque(self) -> Quantity:
        return self.indexer.torque_at_input(self.output_torque, Flow.DRIVING)

    @once
    def ceilings(self) -> Sequence[Quantity]:
        return self.indexer_limit, self.reducer_limit, *self.limiter.fastening.rated_torques

    @figure("trip_limit_indexer", TORQUE, Text("Indexer's limit"))
    def indexer_limit(self) -> Quantity:
        return self._from_output(self.indexer.ratings.static_torque)

    @figure("trip_limit_reducer", TORQUE, Text("Reducer's limit"))
    def reducer_limit(self) -> Quantity:
        return self._from_camshaft(self.drive.reducer.peak_rating)

    def _from_output(self, torque: Quantity) -> Quantity:
        """Carries a torque to the limiter."""
        return torque

    def _from_camshaft(self, torque: Quantity) -> Quantity:
        return self.indexer.torque_at_output(torque)


class InputJam(OutputJam):
    """The losses of a gear between the limiter and the cam are not relied on to protect."""

    def __init__(
        self,
        drive: CamDrive,
        limiter: TorqueLimiter,
        shaft: LimiterShaft | None,
        starting_torque: Quantity | None,
    ) -> None:
        super().__init__(drive, limiter, shaft.running_torque if shaft else None, starting_torque)
        self.ratio_to_cam = shaft.ratio_to_cam if shaft else 1

    @figure("trip_cam", TORQUE, _AT_CAMSHAFT)
    def wheel_torque(self) -> Quantity:
        return self.trip.highest_trip * self.ratio_to_cam

    @figure("trip_output", TORQUE, _AT_OUTPUT)
    def output_torque(self) -> Quantity:
        return self.indexer.torque_at_output(self.wheel_torque)

    @figure("theta_unprotected", "°", Text("Unprotected cam angle at each end of an index"))
    def unprotected_angle(self) -> Quantity:
        """Toward the dwell the cam's leverage grows without bound, so no setting protects there."""
        cam, torque = self.drive.cam.shape, self.output_torque.or_zero
        rating = self.indexer.ratings.static_torque.or_zero
        if cam.curve is None or cam.has_own_curve or not 0 < torque < rating:
            return unknown()
        share = cam.curve.time_at_velocity(cam.curve.vm * torque / rating)
        note = Text("where the cam multiplies the highest trip beyond Ts")
        return looked_up(share * cam.index_angle.value / cam.dwells.value, WHOLE_TRAIN, note)

    def figures(self) -> Iterator[Quantity]:
        yield from super().figures()
        if self.limiter.is_suitable:
            yield self.unprotected_angle

    def warnings(self) -> Iterator[Text]:
        yield from super().warnings()
        if self.limiter.is_suitable and self.unprotected_angle.is_known:
            yield Text(
                "A limiter on the input does not protect the indexer in the dwell, or in the first "
                "and last {angle}° of cam angle of each index.",
                angle=self.unprotected_angle.value,
            )
        elif self.limiter.is_suitable:
            yield Text(
                "A limiter on the input does not protect the indexer in the dwell, or near either "
                "end of an index, where the cam's leverage is unbounded."
            )

    def _from_output(self, torque: Quantity) -> Quantity:
        return self._from_camshaft(self.indexer.torque_at_input(torque, Flow.DRIVING))

    def _from_camshaft(self, torque: Quantity) -> Quantity:
        return torque / self.ratio_to_cam

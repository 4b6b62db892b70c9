"""The cam: its shape, and the move, dwell and duty that it has at one speed."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from indexdrive.core.checks import Check, CheckKind
from indexdrive.core.errors import InputError
from indexdrive.core.figures import Figures, figure, once, symbol
from indexdrive.core.glossary.choice_labels import choice_label
from indexdrive.core.glossary.sources import CURVE, LIMITERS, REDUCERS, WHOLE_TRAIN
from indexdrive.core.glossary.words import CHOSEN
from indexdrive.core.key_rules import defaults_taken, exactly_one, need
from indexdrive.core.notices import Notice, NoticeKind
from indexdrive.core.quantity import Quantity, apply, constant, given, given_or, looked_up, unknown
from indexdrive.core.rounding import within
from indexdrive.core.text import Text
from indexdrive.formulas import indexer, timing
from indexdrive.formulas.cam import CamCurve
from indexdrive.parts import events
from indexdrive.parts.motion import takt as times
from indexdrive.parts.motion.curve import DEFAULT_CURVE
from indexdrive.parts.motion.duty import MOTION, Service
from indexdrive.parts.motion.keys import Motion
from indexdrive.parts.part import Part

CONTROL_DELAY = 0.02  # s
_DWELL = f"{REDUCERS}, 1-4-3 (2)"
_MUCH_SHORTER = 0.7  # of a move, which doubles its inertia torque
_OTHER_SPEED = Text("Change the ratio or the pulleys, or use a belt or an inverter.")

CAM_SPEED = CheckKind(
    "reducer.cam_speed",
    Text("Cam speed at the motor's speed"),
    _OTHER_SPEED,
    measures_strength=False,
)
MOVE_TIME = CheckKind("motion.index_time", Text("Move time"), _OTHER_SPEED, measures_strength=False)
CYCLE_TIME = CheckKind(
    "motion.cycle_time", Text("Cycle time"), _OTHER_SPEED, measures_strength=False
)
DWELL_TIME = CheckKind(
    "motion.dwell_time",
    Text("Dwell time"),
    Text("Take a smaller index angle, or stop the cam in its dwell."),
    measures_strength=False,
)

_DRIVEN_WORM = symbol("N_motor", "rpm", Text("Speed that the motor gives the reducer"))
_RESULTING = symbol("N_result", "rpm", Text("Cam speed at the motor's speed"), f"{REDUCERS}, 1-3-2")
_STATIONS = symbol("stations", "", Text("Stations in one turn of the load"))
_LOAD_SWING = symbol("phi_load", "°", Text("Swing angle of the load"))


class CamShape(Figures):
    """The cam as the job asks for it, whatever its speed.

    `curve` is None for a job that gives only the camshaft's speed and torque.
    """

    section = MOTION

    def __init__(
        self, keys: Motion, service: Service, takt: times.Takt, curve: CamCurve | None
    ) -> None:
        self.keys, self.service, self.takt, self.curve = keys, service, takt, curve
        self.has_own_curve = keys.vm is not None
        self.oscillates = keys.swing_angle_deg is not None
        self.stops_each_cycle = times.stops_each_cycle(keys, service.keys)

    @figure("m", "", Text("Dwells"))
    def dwells(self) -> Quantity:
        return given_or("motion.dwells", self.keys.dwells, 1)

    @figure("theta", "°", Text("Index angle"))
    def index_angle(self) -> Quantity:
        if self.curve is None:
            return _no_cam()
        return given("motion.index_angle_deg", need(self.keys, "motion", "index_angle_deg"))

    @figure("phi", "°", Text("Swing angle"))
    def swing_angle(self) -> Quantity:
        return given("motion.swing_angle_deg", self.keys.swing_angle_deg)

    @figure("S", "", Text("Stops"), f"{LIMITERS}, C-13")
    def stops(self) -> Quantity:
        if not self.index_angle.is_known:
            return _no_cam()
        if exactly_one(self.keys, "motion", "stops", "swing_angle_deg") == "stops":
            return given("motion.stops", self.keys.stops)
        if not within(self.index_angle.value, 180):
            text = Text(
                "motion.index_angle_deg must be at most 180 for an oscillating drive: "
                "give the cam angle of the quicker stroke."
            )
            raise InputError(text, "motion.index_angle_deg")
        return 360 / self.swing_angle

    @figure("Vm", "", Text("Peak velocity of the curve"))
    def vm(self) -> Quantity:
        return self._of_curve("vm")

    @figure("Am", "", Text("Peak acceleration of the curve"))
    def am(self) -> Quantity:
        return self._of_curve("am")

    @figure("Qm", "", Text("Torque coefficient of the curve"))
    def qm(self) -> Quantity:
        return self._of_curve("qm")

    @figure("theta_dwell", "°", Text("Dwell angle"), _DWELL)
    def dwell_angle(self) -> Quantity:
        key, stated = "motion.dwell_angle_deg", self.keys.dwell_angle_deg
        most = times.widest_dwell(self.keys, self.keys.index_angle_deg or 0)
        if not within(stated or 0, most):
            text = Text(
                "motion.dwell_angle_deg cannot exceed the {most}° between two moves.", most=most
            )
            raise InputError(text, key)
        if stated is not None or self.keys.index_angle_deg is None:
            return given(key, stated)
        if self.oscillates:  # Its two ends share this angle in a way that we do not know.
            note = Text("all that the two strokes leave")
            return looked_up(most, _DWELL, note, estimated=True).needing(key)
        return (360 - self.index_angle) / self.dwells

    @once
    def moves(self) -> Quantity:
        """The moves in one cycle. A formula leaves a factor of 1 unsaid."""
        return constant("moves", 2) if self.oscillates else Quantity(1)

    @figure("t_control", "s", Text("Control delay"))
    def control_delay(self) -> Quantity:
        return given_or("motion.control_delay_s", self.keys.control_delay_s, CONTROL_DELAY)

    @figure("tolerance", "%", Text("Tolerance on the times"))
    def tolerance(self) -> Quantity:
        key = "motion.time_tolerance_percent"
        return given_or(key, self.keys.time_tolerance_percent, times.TOLERANCE)

    @figure("N_asked", "rpm", Text("Cam speed asked for"))
    def speed_asked(self) -> Quantity:
        return given("motion.cam_rpm", self.keys.cam_rpm)

    @figure("N_least", "rpm", Text("Lowest cam speed within the tolerance"))
    def least_speed(self) -> Quantity:
        return self.speed_asked / (1 + self.tolerance / 100)

    @figure("N_most", "rpm", Text("Highest cam speed within the tolerance"))
    def most_speed(self) -> Quantity:
        return self.speed_asked / (1 - self.tolerance / 100)

    @figure("t_index_asked", "s", Text("Move asked for"))
    def move_asked(self) -> Quantity:
        move = _asked(self.takt.move)
        return move.cited(WHOLE_TRAIN, CHOSEN) if self.takt.is_move_chosen else move

    @figure("t_cycle_asked", "s", Text("Cycle asked for"))
    def cycle_asked(self) -> Quantity:
        return _asked(self.takt.cycle)

    @figure("t_index_least", "s", Text("Shortest move within the tolerance"))
    def shortest_move(self) -> Quantity:
        return self.move_asked * (1 - self.tolerance / 100)

    @figure("t_index_most", "s", Text("Longest move within the tolerance"))
    def longest_move(self) -> Quantity:
        return self.move_asked * (1 + self.tolerance / 100)

    @figure("t_cycle_least", "s", Text("Shortest cycle within the tolerance"))
    def shortest_cycle(self) -> Quantity:
        return self.cycle_asked * (1 - self.tolerance / 100)

    @figure("t_cycle_most", "s", Text("Longest cycle within the tolerance"))
    def longest_cycle(self) -> Quantity:
        return self.cycle_asked * (1 + self.tolerance / 100)

    @figure("t_dwell_least", "s", Text("Shortest dwell within the tolerance"))
    def shortest_dwell(self) -> Quantity:
        return (self.cycle_asked - self.moves * self.move_asked) * (1 - self.tolerance / 100)

    def step_of_load(self, gear_ratio: Quantity | None) -> Quantity:
        """Returns the load's stations in a turn, or its swing if gearing changes that."""
        if self.oscillates:
            swing = self.swing_angle
            return self.named(_LOAD_SWING, swing / gear_ratio) if gear_ratio else swing
        stations = self.stops * gear_ratio if gear_ratio else self.stops
        if abs(stations.or_zero - round(stations.or_zero)) > 1e-3 * stations.or_zero:
            warning = Text(
                "motion.stops and gearing.ratio give {stations} stations a turn, which is no "
                "whole number. Is the ratio the right way up?",
                stations=stations.value,
            )
            stations = stations.warning(warning)
        return self.named(_STATIONS, stations)

    def curve_words(self) -> str:
        """Returns the curve's name, or the three figures of a maker's own curve."""
        if self.curve is not None and not self.has_own_curve:
            return self.curve.name
        return f"Vm {self.vm.value:g}, Am {self.am.value:g}, Qm {self.qm.value:g}"

    def curve_phrase(self) -> Text:
        """A name such as MS is the same in every language. A word such as cycloidal is not."""
        name = self.curve_words()
        return Text("curve {name}", name=choice_label("curve", name) if name.islower() else name)

    def _of_curve(self, name: str) -> Quantity:
        if self.curve is None:
            return _no_cam()
        if self.has_own_curve:
            return given(f"motion.{name}", getattr(self.keys, name))
        return looked_up(getattr(self.curve, name), CURVE, self.curve_phrase())


class CamSpeed(NamedTuple):
    """How fast the cam turns: at a speed that is set, or at a motor's speed over a ratio."""

    rpm: Quantity
    ratio: float | None = None


class CamMotion(Part):
    """The cam at one speed. It checks that speed and its times against those asked for."""

    section = MOTION

    def __init__(self, shape: CamShape, source: CamSpeed) -> None:
        self.shape, self.source = shape, source
        self.follows_motor = source.ratio is not None

    @figure("N", "rpm", Text("Cam speed"), f"{REDUCERS}, 1-3-2")
    def speed(self) -> Quantity:
        if self.source.ratio is None:
            return self.source.rpm
        worm_speed = self.named(_DRIVEN_WORM, self.source.rpm)
        return self.named(_RESULTING, worm_speed / constant("i", self.source.ratio))

    @figure("Nd", "rpm", Text("Peak output speed"))
    def peak_output_speed(self) -> Quantity:
        cam = self.shape
        figures = self.speed, cam.stops, cam.index_angle, cam.vm, cam.dwells
        return apply(indexer.peak_output_rpm, *figures)

    @figure("t_index", "s", Text("Actual move time"))
    def move_time(self) -> Quantity:
        return apply(timing.index_time, self.speed, self.shape.index_angle, self.shape.dwells)

    @figure("t_turn", "s", Text("Cycle of the cam without a stop"))
    def turn_time(self) -> Quantity:
        return apply(timing.turn_time, self.speed, self.shape.dwells)

    @figure("t", "s", Text("Dwell time"), _DWELL)
    def dwell_time(self) -> Quantity:
        """The time in which the cam turns through its dwell."""
        return self.shape.dwell_angle / (6 * self.speed)

    @figure("Z", "/h", Text("Starts an hour"))
    def starts_per_hour(self) -> Quantity:
        cam = self.shape
        stated = given("duty.starts_per_hour", cam.service.keys.starts_per_hour)
        return self._duty(stated, 0.0, apply(timing.starts_per_hour, cam.cycle_asked))

    @figure("starts", "/min", Text("Operations a minute"), f"{REDUCERS}, 1-4-3 (5)")
    def starts_per_minute(self) -> Quantity:
        return self.starts_per_hour / 60

    @figure("ED", "%", Text("Time under load"))
    def duty_percent(self) -> Quantity:
        cam = self.shape
        stated = given("duty.duty_percent", cam.service.keys.duty_percent)
        if cam.keys.mode == "continuous":
            return self._duty(stated, 100.0, stated)
        return self._duty(
            stated, 100.0, apply(timing.duty_percent, self.turn_time, cam.cycle_asked)
        )

    def running_checks(self, running: events.Running) -> Iterator[Check]:
        cam = self.shape
        if self.follows_motor and cam.keys.cam_rpm is not None:
            yield CAM_SPEED.between(self.speed, cam.least_speed, cam.most_speed)

    def cycle_checks(self, cycle: events.Cycle) -> Iterator[Check]:
        """A cam that stops must give the move. A continuous cam must give the dwell."""
        cam = self.shape
        if cam.takt.cycle is None:
            return
        if cam.keys.mode == "stop_on_dwell":
            yield MOVE_TIME.between(self.move_time, cam.shortest_move, cam.longest_move)
            yield CYCLE_TIME.at_most(cycle.cycle_time, cam.longest_cycle)
        else:
            yield CYCLE_TIME.between(cycle.cycle_time, cam.shortest_cycle, cam.longest_cycle)
            yield DWELL_TIME.at_most(cam.shortest_dwell, cycle.dwell_time)

    def figures(self) -> Iterator[Quantity]:
        cam = self.shape
        yield from (self.speed, cam.dwells, cam.index_angle, cam.stops, cam.vm, cam.am, cam.qm)
        yield from (self.peak_output_speed, self.move_time, self.turn_time)
        yield from (cam.move_asked, cam.cycle_asked, self.starts_per_hour, self.duty_percent)

    def defaults(self) -> dict[str, object]:
        cam, used = self.shape, dict[str, object]()
        if cam.takt.is_move_chosen:
            used["index_time_s"] = cam.takt.move
        if cam.curve is not None and not cam.has_own_curve:
            used["curve"] = DEFAULT_CURVE
        return defaults_taken(cam.keys, "motion", **used)

    def warnings(self) -> Iterator[Text]:
        takt, mode = self.shape.takt, self.shape.keys.mode
        most_starts = 3600 / self.turn_time.value
        is_too_often = self.starts_per_hour.or_zero > most_starts * (1 + takt.tolerance)
        if takt.cycle is None and mode != "continuous" and is_too_often:
            yield Text(
                "At this speed the cam has time for only {most} of the {starts} starts an hour.",
                most=round(most_starts),
                starts=self.starts_per_hour.value,
            )
        if takt.is_move_chosen:
            text = Text(
                "The job gives only the shortest interval, so we chose a move of {move} s. "
                "If the work needs a longer rest, give motion.index_time_s.",
                move=takt.move,
            )
            yield Notice(NoticeKind.SLIP, text)
        if takt.move is None or mode == "stop_on_dwell" or not self.move_time.is_known:
            return
        if not _MUCH_SHORTER <= self.move_time.value / takt.move <= 1 + takt.tolerance:
            yield Text(
                "In continuous operation the move takes {time} s, but you asked for {asked} "
                's. To get that time, give motion.mode = "stop_on_dwell", or change the index '
                "angle.",
                time=self.move_time.value,
                asked=takt.move,
            )

    def _duty(self, stated: Quantity, running_on: float, by_cycle: Quantity) -> Quantity:
        """A cam that stops starts once a cycle, whatever the job says of its duty."""
        if self.shape.keys.mode != "continuous":
            return by_cycle if stated.or_zero < by_cycle.or_zero else stated
        return (
            stated
            if stated.is_known
            else looked_up(running_on, WHOLE_TRAIN, Text("continuous operation"))
        )


def _no_cam() -> Quantity:
    return unknown("motion.stops", "motion.index_angle_deg")


def _asked(time: float | None) -> Quantity:
    return unknown() if time is None else looked_up(time, WHOLE_TRAIN, Text("from [motion]"))

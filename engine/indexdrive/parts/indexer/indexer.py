"""The cam indexer: the torques on its output and its camshaft, and the step between the two."""

from __future__ import annotations

from collections.abc import Iterator

from indexdrive.core.checks import Check, CheckKind, needs_keys, passed
from indexdrive.core.figures import figure, once, symbol
from indexdrive.core.findings import OrderLine, Shaft, Stage
from indexdrive.core.glossary.remedies import ASK_THE_MAKER, SOFTER_COAST, SOFTER_START, SOFTER_STOP
from indexdrive.core.glossary.sources import LIMITERS, REDUCERS
from indexdrive.core.hand_over import AllCases, BillLine, Instruction
from indexdrive.core.quantity import (
    INERTIA,
    TORQUE,
    Quantity,
    apply,
    constant,
    given,
    given_or,
    larger,
)
from indexdrive.core.text import Text, quantity
from indexdrive.formulas import indexer
from indexdrive.formulas.limiter import jam_cam_torque as through_cam
from indexdrive.parts import events
from indexdrive.parts.indexer import hand_over
from indexdrive.parts.indexer.frames import Frame
from indexdrive.parts.indexer.ratings import INDEXER, IndexerRatings
from indexdrive.parts.indexer.vibration import Vibration
from indexdrive.parts.load.load import TurningLoad
from indexdrive.parts.motion.cam import CamMotion
from indexdrive.parts.part import Flow, Part

SERVICE_FACTOR = 2.0  # the top of the 1.5 to 2 that published examples use

_LIGHTEN = Text("Make the move slower, or lower the load inertia.")
OUTPUT_TORQUE = CheckKind("indexer.output_torque", Text("Indexer output torque"), _LIGHTEN)
STATIC_TORQUE = CheckKind("indexer.static_torque", Text("Indexer peak running torque"), _LIGHTEN)
DWELL_TORQUE = CheckKind(
    "indexer.dwell_torque",
    Text("Indexer holds the process torque in the dwell"),
    Text("Support the table against that torque, or take a larger indexer."),
)
OWN_INERTIA = CheckKind(
    "indexer.own_inertia", Text("Indexer's own inertia is counted"), ASK_THE_MAKER
)
EMERGENCY_STOP = CheckKind(
    "indexer.emergency_stop", Text("Emergency stop on the indexer"), SOFTER_STOP
)
WORST_STOP = CheckKind(
    "train.worst_stop_indexer", Text("Worst stop on the indexer"), SOFTER_STOP, is_across_parts=True
)
POWER_CUT = CheckKind(
    "train.power_cut_indexer", Text("Power cut on the indexer"), SOFTER_COAST, is_across_parts=True
)
WORST_RESTART = CheckKind(
    "train.restart_indexer",
    Text("Worst restart on the indexer"),
    SOFTER_START,
    is_across_parts=True,
)

_STATED = symbol("Tc_stated", TORQUE, Text("Camshaft torque by the catalog or the job"))
_LOSSLESS = symbol("Tc_lossless", TORQUE, Text("Camshaft torque of a lossless cam"))


class CamIndexer(Part):
    """`carried_inertia` is the load's, with that of a limiter on the output.

    While parts are being chosen, `frame` gives the placeholders for Tx, C1 and J0. Else they are 0.
    """

    section = INDEXER

    def __init__(
        self,
        ratings: IndexerRatings,
        cam: CamMotion,
        load: TurningLoad,
        carried_inertia: Quantity,
        frame: Frame | None,
        *,
        is_camshaft_sized: bool,
        needs_own_inertia: bool,
    ) -> None:
        self.keys, self.ratings, self.cam, self.load = ratings.keys, ratings, cam, load
        self.carried_inertia, self.frame = carried_inertia, frame
        self.is_camshaft_sized, self.needs_own_inertia = is_camshaft_sized, needs_own_inertia

    @figure("Ti", TORQUE, Text("Inertia torque"))
    def inertia_torque(self) -> Quantity:
        return self._torque_to_move(self.carried_inertia)

    @figure("Tt", TORQUE, Text("Required torque"), f"{LIMITERS}, C-1")
    def output_torque(self) -> Quantity:
        return self.inertia_torque + self.load.steady_torque

    @once
    def vibration(self) -> Vibration | None:
        stiffness = self.keys.stiffness_nm_rad
        if stiffness is None:
            return None
        return Vibration(stiffness, self.cam, self.carried_inertia, self.inertia_torque, self.load)

    @once
    def peak_torque(self) -> Quantity:
        """The highest torque on the output in normal running."""
        return self.vibration.peak_torque if self.vibration else self.output_torque

    @figure("f_indexer", "", Text("Indexer service factor"))
    def service_factor(self) -> Quantity:
        return given_or("indexer.service_factor", self.keys.service_factor, SERVICE_FACTOR)

    @figure("Tt_design", TORQUE, Text("Required torque with its service factor"))
    def design_torque(self) -> Quantity:
        return self.peak_torque * self.service_factor

    @once
    def friction(self) -> Quantity:
        """Tx. Where nothing is sized by the camshaft torque, a placeholder would only mislead."""
        friction = self.ratings.cam_friction
        allowance = self.frame.cam_friction if self.frame else 0.0
        return friction.or_placeholder(allowance) if self.is_camshaft_sized else friction

    @once
    def cam_inertia(self) -> Quantity:
        return self.ratings.cam_inertia.or_placeholder(
            self.frame.cam_inertia if self.frame else 0.0
        )

    @once
    def own_inertia(self) -> Quantity:
        allowance = self.frame.output_inertia if self.frame else 0.0
        return self.ratings.output_inertia.or_placeholder(allowance)

    @figure("J2", INERTIA, Text("Inertia of the whole output"), f"{REDUCERS}, 1-4-3 (3)")
    def whole_output_inertia(self) -> Quantity:
        return self.carried_inertia + self.own_inertia

    @figure("Toi", TORQUE, Text("Internal inertia torque"))
    def internal_torque(self) -> Quantity:
        stated = self.keys.internal_torque_nm
        if stated is None and (self.own_inertia.value or self.own_inertia.is_firm):
            return self._torque_to_move(self.own_inertia)
        return given_or("indexer.internal_torque_nm", stated, 0.0)

    @figure("Tc", TORQUE, Text("Camshaft torque"))
    def cam_torque(self) -> Quantity:
        """Formula C-6 or the job's own figure, unless even a lossless cam needs more."""
        if not self.load.inertia.is_known:
            return given("indexer.cam_torque_nm", self.keys.cam_torque_nm)
        stated = self._stated_cam_torque()
        if not stated.is_known or not (self.load.steady_torque.value or self.keys.cam_torque_nm):
            return stated
        lossless = self._lossless_cam_torque()
        if lossless.value <= stated.value:
            return stated
        warning = Text(
            "The catalog's formula, or the job, gives a camshaft torque of {torque} N·m. Even a "
            "lossless cam needs {peak} N·m for this load, so the drive is sized for that.",
            torque=stated.value,
            peak=lossless.value,
        )
        return larger(self.named(_STATED, stated), self.named(_LOSSLESS, lossless)).warning(warning)

    def with_own_inertia(self, on_shaft: Quantity) -> Quantity:
        """Returns the most that the cam bears while its output shaft passes this torque.

        The steady torque may add to the change of speed, which the indexer's own output shares.
        """
        return on_shaft + self._own_share * (on_shaft + self.load.steady_torque)

    def without_own_inertia(self, on_cam: Quantity) -> Quantity:
        """The inverse of `with_own_inertia`."""
        return (on_cam - self._own_share * self.load.steady_torque) / (1 + self._own_share)

    @once
    def _own_share(self) -> Quantity:
        return self.own_inertia / (self.carried_inertia * self.load.back_driven_share)

    def torque_at_input(self, torque: Quantity, flow: Flow) -> Quantity:
        """At the output's peak speed, where the cam has the least leverage."""
        friction = 0 if flow in (Flow.WITHOUT_FRICTION, Flow.LOSSLESS) else self.friction
        return apply(through_cam, torque, self.cam.peak_output_speed, self.cam.speed, friction)

    def torque_at_output(self, torque: Quantity) -> Quantity:
        """The inverse of `torque_at_input`, for a cam that drives."""
        return (torque - self.friction) * self.cam.speed / self.cam.peak_output_speed

    def inertia_at_input(self, inertia: Quantity) -> Quantity:
        return inertia * (self.cam.peak_output_speed / self.cam.speed) ** 2 + self.cam_inertia

    def cam_torque_of(self, output_torque: Quantity, *added: Quantity) -> Quantity:
        """Returns the peak camshaft torque by formula C-6. `added` are its Toi and Tx."""
        cam = self.cam.shape
        figures = cam.stops, cam.index_angle, cam.qm, *(added or (0, 0)), cam.dwells
        return apply(indexer.cam_torque, output_torque, *figures)

    def running_checks(self, running: events.Running) -> Iterator[Check]:
        return self.rating_checks()

    def rating_checks(self) -> Iterator[Check]:
        yield OUTPUT_TORQUE.at_most(
            self.design_torque, self.ratings.dynamic_torque, self.ratings.doubt_of_cam
        )
        yield STATIC_TORQUE.at_most(self.peak_torque, self.ratings.static_torque)
        if (at_rest := self.load.torque_at_rest) is not None:
            yield DWELL_TORQUE.at_most(at_rest, self.ratings.static_torque)
        # Toi is small beside Tt, so it holds back this one check, not all that rest on Tc.
        if self.needs_own_inertia:
            own = self.ratings.output_inertia
            if own.is_known or self.keys.internal_torque_nm is not None:
                yield OWN_INERTIA.decided(passed(Text("given")))._replace(demand=own)
            else:
                yield OWN_INERTIA.decided(needs_keys(*own.missing))._replace(demand=own)

    def emergency_stop_checks(self, stop: events.EmergencyStop) -> Iterator[Check]:
        kind = WORST_STOP if stop.is_simulated else EMERGENCY_STOP
        yield stop.on_indexer(kind, self.ratings.static_torque)

    def power_cut_checks(self, cut: events.PowerCut) -> Iterator[Check]:
        yield cut.on_indexer(POWER_CUT, self.ratings.static_torque)

    def restart_checks(self, restart: events.Restart) -> Iterator[Check]:
        yield restart.on_indexer(WORST_RESTART, self.ratings.static_torque)

    def order_lines(self) -> Iterator[OrderLine]:
        if self.keys.model and self.ratings.is_rated:
            yield OrderLine("indexer", self.keys.model)
            yield OrderLine("cam", self._cam_specification())

    def defaults(self) -> dict[str, object]:
        return self.ratings.implied_cam()

    def bill_lines(self, cases: AllCases) -> Iterator[BillLine]:
        return hand_over.bill_lines(self.keys, self.cam, cases)

    def instructions(self, cases: AllCases) -> Iterator[Instruction]:
        return hand_over.instructions(self.cam, cases)

    def stage(self, running: events.Running) -> Stage:
        angle = self.cam.shape.index_angle
        words = (self.keys.model, quantity(angle.value, "°") if angle.is_known else None)
        shaft = Shaft(Text("Output shaft"), self.cam.peak_output_speed, self.output_torque)
        return Stage(self.section.title, " ".join(filter(None, words)), shaft)

    def figures(self) -> Iterator[Quantity]:
        yield from (*self.ratings.all, self.output_torque, self.design_torque, self.friction)
        if self.load.inertia.is_known:
            yield self.internal_torque
        yield self.cam_torque

    def _torque_to_move(self, inertia: Quantity) -> Quantity:
        cam = self.cam.shape
        figures = self.cam.speed, cam.stops, cam.index_angle, cam.am, cam.dwells
        return apply(indexer.inertia_torque, inertia, *figures)

    def _stated_cam_torque(self) -> Quantity:
        by_formula = self.cam_torque_of(self.output_torque, self.internal_torque, self.friction)
        if self.keys.cam_torque_nm is None:
            return by_formula
        stated = given("indexer.cam_torque_nm", self.keys.cam_torque_nm)
        if stated.value >= by_formula.or_zero:
            return stated
        warning = Text(
            "indexer.cam_torque_nm is less than the catalog's formula gives: {torque} N·m.",
            torque=by_formula.value,
        )
        return stated.warning(warning)

    def _lossless_cam_torque(self) -> Quantity:
        cam, steady = self.cam.shape, self.load.steady_torque
        inertial = self.inertia_torque + self.internal_torque
        if cam.has_own_curve or cam.curve is None:
            # Without its shape, both peaks are taken to come together.
            acceleration, velocity = cam.qm.value / cam.vm.value, 1.0
        else:
            acceleration, velocity = cam.curve.hardest_point(inertial.value, steady.value)
        shares = constant("A_share", acceleration), constant("V_share", velocity)
        speeds = self.cam.peak_output_speed, self.cam.speed
        friction = self.friction.or_placeholder()
        return apply(indexer.lossless_cam_torque, inertial, steady, *shares, *speeds, friction)

    def _cam_specification(self) -> str:
        cam = self.cam.shape
        stroke = f"φ {cam.swing_angle.value:g}°" if cam.oscillates else f"S {cam.stops.value:g}"
        words = [stroke, f"θ {cam.index_angle.value:g}°"]
        if cam.dwells.value > 1:
            words.append(f"m {cam.dwells.value:g}")
        return ", ".join([*words, cam.curve_words()])

"""What an elastic output side adds: a swing after each move, and a higher peak torque."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import get_args

from indexdrive.core.figures import Figures, figure, once, symbol
from indexdrive.core.glossary.sources import WHOLE_TRAIN
from indexdrive.core.quantity import TORQUE, Quantity, Section, apply, given, looked_up, sqrt
from indexdrive.core.text import Text, three_digits
from indexdrive.formulas import vibration
from indexdrive.formulas.cam import CurveName, cam_curve
from indexdrive.parts.gearing.gearing import GearStage
from indexdrive.parts.load.load import DrivenLoad, TurningLoad
from indexdrive.parts.motion.cam import CamMotion

CALM = 1e-3  # of the stroke: the residual swing that the least stiffness allows
_ROUGH = 5e-3  # a larger residual swing gets a warning
_VIBRATION = Section("indexer", Text("Vibration"))
_LEAST_STIFFNESS = symbol("K_least", "N·m/rad", Text("Least stiffness of the output side"))
_RADIUS = symbol("R_fixture", "mm", Text("Radius of the fixtures"))
_SWING_ANGLE = symbol("swing_deg", "°", Text("Residual swing of the load, ±"))
_SWING_LENGTH = symbol("swing_mm", "mm", Text("Residual swing at the fixtures, ±"))


class Vibration(Figures):
    section = _VIBRATION

    def __init__(
        self,
        stiffness_nm_rad: float,
        cam: CamMotion,
        inertia: Quantity,
        inertia_torque: Quantity,
        load: TurningLoad,
    ) -> None:
        self.stiffness_nm_rad, self.cam, self.load = stiffness_nm_rad, cam, load
        self.inertia, self.inertia_torque = inertia, inertia_torque

    @figure("K", "N·m/rad", Text("Stiffness of the output side"))
    def stiffness(self) -> Quantity:
        return given("indexer.stiffness_nm_rad", self.stiffness_nm_rad)

    @figure("fn", "Hz", Text("Natural frequency"))
    def natural_frequency(self) -> Quantity:
        return apply(vibration.natural_frequency, self.stiffness, self.inertia)

    @figure("swings", "", Text("Free swings in one move, λ"))
    def swings(self) -> Quantity:
        return self.cam.move_time * self.natural_frequency

    @figure("residual", "", Text("Residual swing over the stroke"))
    def residual(self) -> Quantity:
        return self._worst(self._response[0])

    @figure("k_peak", "", Text("Peak inertia torque over that of a rigid drive"))
    def peak_factor(self) -> Quantity:
        return self._worst(self._response[1])

    @figure("Tt_peak", TORQUE, Text("Peak torque with vibration"))
    def peak_torque(self) -> Quantity:
        return self.peak_factor * self.inertia_torque + self.load.steady_torque

    def swing(self, load: DrivenLoad, gearing: GearStage | None) -> tuple[Quantity, Quantity]:
        """Returns the residual swing as an angle of the load, and in mm at its fixtures."""
        stops = self.cam.shape.stops
        angle = self.residual * 360 / (stops * gearing.ratio if gearing else stops)
        if self.residual.value > _ROUGH:
            warning = Text(
                "After each move the load swings by ±{angle}°, {percent}% of its stroke. Make the "
                "output stiffer, or the move slower.",
                angle=angle.value,
                percent=round(100 * self.residual.value, 1),
            )
            angle = angle.warning(warning)
        angle = self.named(_SWING_ANGLE, angle)
        if load.pitches and load.keys.fixture_radius_mm is None:
            length = self.residual * max(load.pitches, key=lambda pitch: pitch.value)
        else:
            radius = _fixture_radius(load, gearing.load_inertia if gearing else load.inertia)
            length = angle * math.pi / 180 * self.named(_RADIUS, radius)
        return angle, self.named(_SWING_LENGTH, length)

    def calmer_curve(self) -> Iterator[Text]:
        residuals = {
            name: vibration.worst_response(cam_curve(name), self.swings.value).residual
            for name in get_args(CurveName)
        }
        calmest = min(residuals, key=residuals.__getitem__)
        if calmest != self.cam.shape.curve_words():
            yield Text(
                "The curve {name} would reduce the vibration to {percent}% of this figure.",
                name=calmest,
                percent=round(100 * residuals[calmest] / self.residual.value),
            )

    @once
    def _response(self) -> tuple[float, float]:
        curve = self.cam.shape.curve
        if curve is None or not self.swings.is_known:
            return math.nan, math.nan
        return vibration.worst_response(curve, self.swings.value)

    def _worst(self, value: float) -> Quantity:
        note = Text("the worst at or above this stiffness, undamped")
        worst = looked_up(value, WHOLE_TRAIN, note, estimated=True, rests_on=[self.swings])
        # For a maker's own curve, the nearest defined curve is a placeholder.
        return worst.needing("motion.curve") if self.cam.shape.has_own_curve else worst


def least_stiffness(cam: CamMotion, inertia: float, peak_factor: float) -> Iterator[Quantity]:
    """Yields the stiffness for a calm stop and a peak within `peak_factor`, if there is one."""
    curve = cam.shape.curve
    swings = vibration.least_swings(curve, CALM, peak_factor) if curve and peak_factor > 1 else None
    if swings is not None:
        least = three_digits(inertia * (math.tau * swings / cam.move_time.value) ** 2, math.ceil)
        note = Text(
            "for a vibration under 0.1% of the stroke, and a peak torque within the ratings"
        )
        stiffness = looked_up(least, WHOLE_TRAIN, note, estimated=True)
        yield stiffness.copy(symbol=_LEAST_STIFFNESS, section=_VIBRATION)


def _fixture_radius(load: DrivenLoad, inertia: Quantity) -> Quantity:
    stated = given("load.fixture_radius_mm", load.keys.fixture_radius_mm)
    offsets = [part.offset_mm for part in load.keys.parts if part.offset_mm and not part.remove]
    if not stated.is_known and offsets:
        return looked_up(max(offsets), WHOLE_TRAIN, Text("of the outermost part"))
    if not stated.is_known and load.mass.or_zero:
        note = Text(
            "the rim of a disc of the same mass and inertia; load.fixture_radius_mm overrides it"
        )
        return (1000 * sqrt(2 * inertia / load.mass)).as_estimate(note)
    return stated

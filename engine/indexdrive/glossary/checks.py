"""Each check's name, and what to do when it fails."""

from __future__ import annotations

from dataclasses import dataclass

from indexdrive.text import Text


@dataclass(frozen=True)
class CheckTerms:
    name: Text
    remedy: Text


_LIGHTEN = Text("Lower the cam speed or the load inertia, or widen the index angle.")
_SUPPORT = Text("Carry the load on its own bearing, or choose a stronger series.")
_ALIGN = Text("Align the shafts more closely.")
_WORM_LOAD = Text("Use a larger pulley or gear, or carry it on its own bearing.")
_RANGE = Text("Choose another series or service factor, or ask the maker.")

CHECKS: dict[str, CheckTerms] = {
    "indexer.output_torque": CheckTerms(Text("Indexer output torque"), _LIGHTEN),
    "limiter.torque_range": CheckTerms(Text("Limiter torque range"), _RANGE),
    "limiter.force_range": CheckTerms(Text("Limiter force range"), _RANGE),
    "limiter.speed": CheckTerms(
        Text("Limiter speed"), Text("Move it to a slower shaft, or use series TR or TRF.")
    ),
    "limiter.bore": CheckTerms(
        Text("Limiter bore"),
        Text("Change the shaft diameter or the bore, or ask the maker for a special one."),
    ),
    "limiter.shaft_flange": CheckTerms(
        Text("Shaft flange"), Text("Change the diameter of the other shaft.")
    ),
    "limiter.radial": CheckTerms(Text("Limiter radial load"), _SUPPORT),
    "limiter.thrust": CheckTerms(Text("Limiter thrust load"), _SUPPORT),
    "limiter.moment": CheckTerms(Text("Limiter bending moment"), _SUPPORT),
    "limiter.angular": CheckTerms(Text("Angular misalignment"), _ALIGN),
    "limiter.axial": CheckTerms(Text("End-gap error"), _ALIGN),
    "limiter.parallel": CheckTerms(Text("Parallel misalignment"), _ALIGN),
    "limiter.ambient": CheckTerms(
        Text("Limiter ambient temperature"), Text("Shield or cool the limiter.")
    ),
    "reducer.indexer_fit": CheckTerms(
        Text("Reducer fits the indexer"), Text("Choose a size that the indexer takes.")
    ),
    "reducer.speed": CheckTerms(Text("Worm speed"), Text("Choose a lower ratio.")),
    "reducer.continuous_torque": CheckTerms(
        Text("Reducer continuous torque"),
        Text(
            "Lower the cam speed or the load inertia, widen the index angle, or choose an "
            "indexer that takes a larger reducer."
        ),
    ),
    "reducer.input_radial": CheckTerms(Text("Worm shaft radial load"), _WORM_LOAD),
    "reducer.input_thrust": CheckTerms(Text("Worm shaft thrust load"), _WORM_LOAD),
    "reducer.motor_power": CheckTerms(Text("Motor power"), Text("Choose a larger motor.")),
    "reducer.cam_speed": CheckTerms(
        Text("Cam speed at the motor's speed"), Text("Size for the speed that results.")
    ),
    "reducer.mounting": CheckTerms(Text("Mounting numbers"), Text("Give both numbers.")),
}

"""What to do about a failed check, where several parts give the same advice."""

from __future__ import annotations

from indexdrive.core.text import Text

ASK_THE_MAKER = Text("Ask the maker.")
SUPPORT_THE_SHAFT = Text("Use a larger pulley or gear, or give the pulley or gear its own bearing.")
MORE_TORQUE = Text("Lower the load or its inertia, use a faster shaft, or take a larger size.")
QUICKER = Text("Lower the speed or the inertia, allow more time, or over-excite the coil.")
LESS_HEAT = Text("Lower the inertia, the speed or the frequency, or change the size.")
SOFTER_STOP = Text(
    "Stop more gently. Use a smaller or adjustable brake, a flywheel on the "
    "reducer's input, or an inverter's ramp."
)
SOFTER_COAST = Text(
    "Add a flywheel on the reducer's input, take a lower ratio or a weaker motor brake, or fit a "
    "torque limiter."
)
SOFTER_START = Text(
    "Start more gently: a smaller motor or clutch, a flywheel, or an inverter's ramp."
)
LARGER_MOTOR = Text("Choose a larger motor, or a higher ratio.")
SLOWER = Text("Lower the speed.")
LARGER_FRAME = Text("Lighten the load, or take a larger frame.")

"""Each check's name, and what to do when it fails."""

from __future__ import annotations

from dataclasses import dataclass

from indexdrive.core.text import Text


@dataclass(frozen=True)
class CheckTerms:
    name: Text
    remedy: Text


_LIGHTEN = Text("Make the move slower, or lower the load inertia.")
_SUPPORT = Text("Carry the load on its own bearing, or choose a stronger series.")
_ALIGN = Text("Align the shafts more closely.")
_WORM_LOAD = Text("Use a larger pulley or gear, or carry it on its own bearing.")
_RANGE = Text("Choose another series or service factor, or ask the maker.")
_MORE_TORQUE = Text("Lower the load or its inertia, use a faster shaft, or take a larger size.")
_QUICKER = Text("Lower the speed or the inertia, allow more time, or over-excite the coil.")
_COOLER = Text("Lower the inertia, the speed or the frequency, or change the size.")
_LESS_WORK = Text("Lower the inertia or the speed, or take a larger size.")
_SOFTER = Text(
    "Stop more gently: a smaller or adjustable brake, a flywheel on the worm, or an inverter or "
    "servo ramp."
)
_LARGER_MOTOR = Text("Choose a larger motor, or a higher ratio.")
_SOFTER_START = Text(
    "Start more gently: a smaller motor or clutch, a flywheel, or an inverter's ramp."
)
_FEWER_STARTS = Text("Start less often, or use a clutch/brake or an inverter.")
_OTHER_SPEED = Text("Change the ratio or the pulleys, or use a belt or an inverter.")
_GRIP = Text("Use a larger shaft or a keyed bore, or set the limiter lower.")
_SLOWER = Text("Lower the speed.")
_LARGER_FRAME = Text("Lighten the load, or take a larger frame.")

CHECKS: dict[str, CheckTerms] = {
    "load.undecided": CheckTerms(
        Text("The parts that turn are known"), Text("Say which parts turn and which stand.")
    ),
    "load.workpieces": CheckTerms(
        Text("Every workpiece is counted"), Text("Say whether there is one at every station.")
    ),
    "load.model": CheckTerms(Text("The model was read without doubt"), Text("Fix the model.")),
    "indexer.output_torque": CheckTerms(Text("Indexer output torque"), _LIGHTEN),
    "indexer.static_torque": CheckTerms(Text("Indexer peak running torque"), _LIGHTEN),
    "indexer.own_inertia": CheckTerms(
        Text("Indexer's own inertia is counted"), Text("Ask the maker.")
    ),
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
    "limiter.own_bearing": CheckTerms(Text("The coupling carries no weight"), _SUPPORT),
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
        Text("Cam speed at the motor's speed"),
        _OTHER_SPEED,
    ),
    "reducer.mounting": CheckTerms(Text("Mounting numbers"), Text("Give both numbers.")),
    "reducer.oil": CheckTerms(Text("Oil suits the temperature"), Text("Ask the maker.")),
    "reducer.clutch_restart": CheckTerms(Text("Clutch restarts in mid-index"), _MORE_TORQUE),
    "reducer.clutch_restart_rested": CheckTerms(Text("Clutch restarts after a rest"), _MORE_TORQUE),
    "reducer.new_clutch": CheckTerms(Text("Clutch holds when new"), _MORE_TORQUE),
    "motor.torque": CheckTerms(Text("Motor torque at the worm"), _LARGER_MOTOR),
    "motor.rms_torque": CheckTerms(Text("Motor RMS torque at the worm"), _LARGER_MOTOR),
    "motor.speed": CheckTerms(Text("Motor speed on the inverter"), Text("Change the ratio.")),
    "motion.index_time": CheckTerms(Text("Move time"), _OTHER_SPEED),
    "motion.cycle_time": CheckTerms(Text("Cycle time"), _OTHER_SPEED),
    "motion.dwell_time": CheckTerms(
        Text("Dwell time"), Text("Take a smaller index angle, or stop the cam in its dwell.")
    ),
    "motor.start": CheckTerms(Text("Motor starts within the dwell"), _LARGER_MOTOR),
    "motor.restart": CheckTerms(Text("Motor restarts in mid-index"), _LARGER_MOTOR),
    "motor.stop": CheckTerms(
        Text("Motor stops within the dwell"),
        Text("Use a stronger brake or a shorter ramp, or a smaller index angle."),
    ),
    "motor.heat": CheckTerms(Text("Motor heat"), _FEWER_STARTS),
    "motor.brake_heat": CheckTerms(Text("Motor brake work"), _FEWER_STARTS),
    "reducer.clutch_running": CheckTerms(Text("Clutch holds while running"), _MORE_TORQUE),
    "reducer.clutch_start": CheckTerms(Text("Clutch starts within the dwell"), _QUICKER),
    "reducer.brake_stop": CheckTerms(Text("Brake stops within the dwell"), _QUICKER),
    "reducer.stop_angle": CheckTerms(Text("Stop angle fits the dwell"), _QUICKER),
    "reducer.clutch_heat": CheckTerms(Text("Clutch heat"), _COOLER),
    "reducer.brake_heat": CheckTerms(Text("Brake heat"), _COOLER),
    "reducer.excitation": CheckTerms(
        Text("Excitation circuit"), Text("Over-excite with a timer or transistor instead.")
    ),
    "indexer.emergency_stop": CheckTerms(Text("Emergency stop on the indexer"), _SOFTER),
    "reducer.emergency_stop": CheckTerms(Text("Emergency stop on the reducer"), _SOFTER),
    "train.trip_above_running": CheckTerms(
        Text("Lowest trip is above the running peak"), Text("Set the limiter higher.")
    ),
    "train.trip_above_driven": CheckTerms(
        Text("Lowest trip is above what the train needs"), Text("Set the limiter higher.")
    ),
    "train.room_for_limiter": CheckTerms(
        Text("Room for the limiter beside the reducer"), Text("Ask the maker.")
    ),
    "train.worst_stop_indexer": CheckTerms(Text("Worst stop on the indexer"), _SOFTER),
    "train.worst_stop_reducer": CheckTerms(Text("Worst stop on the reducer"), _SOFTER),
    "train.restart_indexer": CheckTerms(Text("Worst restart on the indexer"), _SOFTER_START),
    "train.restart_reducer": CheckTerms(Text("Worst restart on the reducer"), _SOFTER_START),
    "train.start_below_reducer": CheckTerms(
        Text("Reducer bears the motor's start"),
        Text("Take a smaller motor, a larger reducer, or a clutch."),
    ),
    "train.limiter_speed": CheckTerms(Text("Limiter speed in this train"), _SLOWER),
    "train.trip_above_starting": CheckTerms(
        Text("Lowest trip is above each start and stop"), Text("Set the limiter higher.")
    ),
    "train.stop_keeps_load": CheckTerms(Text("An emergency stop does not drop the load"), _SOFTER),
    "train.holds_weight": CheckTerms(
        Text("Brake holds the weight"), Text("Use a stronger brake, or balance the load.")
    ),
    "train.trip_below_indexer": CheckTerms(
        Text("Highest trip is below the indexer's rating"),
        Text("Set the limiter lower, or take a larger indexer."),
    ),
    "train.trip_below_reducer": CheckTerms(
        Text("Highest trip is below the reducer's peak rating"),
        Text("Set the limiter lower, or take a larger reducer."),
    ),
    "train.clamp_flange": CheckTerms(Text("Clamp flange holds the highest trip"), _GRIP),
    "train.shaft_flange": CheckTerms(Text("Shaft flange holds the highest trip"), _GRIP),
    "clutch.static_torque": CheckTerms(Text("Clutch static torque"), _MORE_TORQUE),
    "clutch.dynamic_torque": CheckTerms(Text("Clutch dynamic torque"), _MORE_TORQUE),
    "clutch.slip_torque": CheckTerms(Text("Clutch slip torque"), _MORE_TORQUE),
    "clutch.time": CheckTerms(Text("Engagement time"), _QUICKER),
    "clutch.heat": CheckTerms(Text("Clutch heat"), _COOLER),
    "clutch.operation_heat": CheckTerms(Text("Clutch heat in one operation"), _LESS_WORK),
    "clutch.motor_torque": CheckTerms(Text("Motor carries the load"), _LARGER_MOTOR),
    "clutch.life": CheckTerms(Text("Clutch life"), _COOLER),
    "clutch.speed": CheckTerms(Text("Clutch speed"), _SLOWER),
    "brake.static_torque": CheckTerms(Text("Brake static torque"), _MORE_TORQUE),
    "brake.holding": CheckTerms(Text("Brake holds the weight"), _MORE_TORQUE),
    "brake.dynamic_torque": CheckTerms(Text("Brake dynamic torque"), _MORE_TORQUE),
    "brake.slip_torque": CheckTerms(Text("Brake slip torque"), _MORE_TORQUE),
    "brake.time": CheckTerms(Text("Braking time"), _QUICKER),
    "brake.heat": CheckTerms(Text("Brake heat"), _COOLER),
    "brake.operation_heat": CheckTerms(Text("Brake heat in one operation"), _LESS_WORK),
    "brake.life": CheckTerms(Text("Brake life"), _COOLER),
    "brake.speed": CheckTerms(Text("Brake speed"), _SLOWER),
    "tooth_clutch.torque": CheckTerms(Text("Tooth clutch torque"), _MORE_TORQUE),
    "tooth_clutch.motor_torque": CheckTerms(Text("Motor carries the load"), _LARGER_MOTOR),
    "tooth_clutch.speed": CheckTerms(Text("Clutch speed"), _SLOWER),
    "catalog.ratings": CheckTerms(Text("Catalog ratings"), Text("Add your own catalog.")),
    "frame.mean_torque": CheckTerms(Text("Mean load torque"), _LARGER_FRAME),
    "frame.peak_torque": CheckTerms(Text("Start and stop torque"), _LARGER_FRAME),
    "frame.shock_torque": CheckTerms(Text("Shock torque"), _LARGER_FRAME),
    "frame.max_speed": CheckTerms(Text("Highest input speed"), _SLOWER),
    "frame.mean_speed": CheckTerms(Text("Mean input speed"), _SLOWER),
    "frame.input_radial": CheckTerms(Text("Input radial load"), _WORM_LOAD),
    "frame.output_radial": CheckTerms(Text("Output radial load"), _WORM_LOAD),
    "gearmotor.service_factor": CheckTerms(Text("Gearmotor service factor"), _LARGER_FRAME),
    "gearmotor.motor_torque": CheckTerms(
        Text("Motor carries the load"), Text("Choose a larger motor.")
    ),
    "gearmotor.start": CheckTerms(
        Text("Motor reaches its speed"), Text("Run for longer, or choose a larger motor.")
    ),
    "gearmotor.holding": CheckTerms(Text("Brake holds the weight"), _MORE_TORQUE),
    "gearmotor.motor_heat": CheckTerms(Text("Motor heat"), _COOLER),
    "gearmotor.brake_work": CheckTerms(Text("Motor brake work"), _COOLER),
}

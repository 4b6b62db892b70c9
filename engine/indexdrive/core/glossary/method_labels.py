"""Labels for the job keys that the train's form does not have, by the table that holds them."""

from __future__ import annotations

from indexdrive.core.glossary.words import PARTS
from indexdrive.core.text import Text

_MASS, _DENSITY, _MATERIAL = Text("Mass of one"), Text("Density"), Text("Material")
_SPEED, _EFFICIENCY, _MOTOR_INERTIA = Text("Speed"), Text("Efficiency"), Text("Motor inertia")
_POWER, _POWER_PS = Text("Motor power"), Text("Motor power in PS")

_PART = {
    "name": Text("Name"),
    "shape": Text("Shape"),
    "count": Text("How many"),
    "mass_kg": _MASS,
    "density_kg_m3": _DENSITY,
    "material": _MATERIAL,
    "diameter_mm": Text("Outside diameter"),
    "bore_mm": Text("Inside diameter"),
    "length_mm": Text("Thickness or length"),
    "width_mm": Text("Width"),
    "height_mm": Text("Height"),
    "offset_mm": Text("From the axis to its centre"),
    "gap_mm": Text("From the axis to its near end"),
    "circle_mm": Text("Pitch circle diameter"),
    "pitch_mm": Text("Travel in one index"),
    "travel_mm": Text("Travel in one turn"),
    "inertia_kgm2": Text("Inertia about its centre"),
    "gd2_kgfm2": Text("GD² about its centre"),
    "speed_ratio": Text("Speed ratio"),
    "workpiece": Text("One at every station"),
    "remove": Text("Subtract it"),
}
_SHAFT = {
    "model": Text("Model number"),
    "rpm": _SPEED,
    "torque_nm": Text("Torque to transmit"),
    "power_kw": _POWER,
    "power_hp": Text("Motor power in hp"),
    "power_ps": _POWER_PS,
    "force_n": Text("Force of a linear load"),
    "speed_m_min": Text("Speed of a linear load"),
    "efficiency_percent": _EFFICIENCY,
    "safety_factor": Text("Safety factor"),
    "machine": Text("Kind of machine"),
    "prime_mover": Text("Prime mover"),
    "load_torque_nm": Text("Load torque"),
    "static_nm": Text("Rated static torque"),
    "max_rpm": Text("Highest allowed speed"),
}
_FRICTION = _SHAFT | {
    "braking_percent": Text("Braking torque over the motor's"),
    "slip_rpm": Text("Change of speed"),
    "driver_inertia_kgm2": Text("Inertia of the driving side"),
    "driver_torque_nm": Text("Torque on the driving side"),
    "time_s": Text("Time allowed to engage or brake"),
    "operations_per_min": Text("Operations a minute"),
    "running_percent": Text("Time for which the armature turns"),
    "life_operations": Text("Life needed, in operations"),
    "life_factor": Text("Life factor"),
    "slip_torque_nm": Text("Slip torque"),
    "slip_time_s": Text("Slip time"),
    "dynamic_nm": Text("Rated dynamic torque"),
    "inertia_kgm2": Text("Its own inertia"),
    "pull_in_s": Text("Armature pull-in time"),
    "rise_s": Text("Torque rise time"),
    "heat_stopped_w": Text("Heat dissipation at rest"),
    "heat_running_w": Text("Heat dissipation when turning"),
    "heat_per_operation_j": Text("Work allowed in one operation"),
    "total_work_j": Text("Total work allowed"),
}
_RADIAL = {
    "radial_n": Text("Radial load"),
    "position_factor": Text("Load position factor"),
    "coupling_factor": Text("Coupling factor"),
    "shock_factor": Text("Shock factor"),
}

# A table's name, where its keys' labels need it to be understood.
GROUPS = {
    **{table: PARTS[table] for table in ("clutch", "brake", "tooth_clutch")},
    "load_cycle": Text("Load cycle"),
    "gearmotor": Text("Gearmotor"),
    "load.parts": Text("Parts"),
    "load.overrides": Text("Overrides"),
    "limiter.screw": Text("Ball screw"),
    "limiter.drive": Text("Drive on the flange"),
    "load_cycle.segments": Text("Segments"),
    "load_cycle.input_load": Text("Input shaft"),
    "load_cycle.output_load": Text("Output shaft"),
}
MEMBERS: dict[str, dict[str, Text]] = {
    "": {"format": Text("Format version"), "catalogs": Text("Your own catalogs")},
    "load": {
        "model": Text("Model file"),
        "objects": Text("Objects to measure"),
        "turns_with": Text("Output shaft or table"),
        "turning": Text("Parts that turn"),
        "standing": Text("Parts that stand"),
        "axis": Text("Axis"),
        "step_densities": Text("Use the STEP file's densities"),
        "include_hidden": Text("Count hidden parts"),
    },
    "load.parts": _PART,
    "load.overrides": {
        "object": Text("Object"),
        "mass_kg": _MASS,
        "density_kg_m3": _DENSITY,
        "material": _MATERIAL,
        "exclude": Text("Leave it out"),
        "workpiece": Text("One at every station"),
    },
    "limiter": {
        "rpm": Text("Limiter speed"),
        "power_kw": Text("Motor power at the limiter"),
        "power_ps": Text("Motor power at the limiter, in PS"),
        "start_rpm": Text("Speed before accelerating"),
        "time_s": Text("Acceleration time"),
        "acceleration_factor": Text("Limiter's acceleration factor"),
        "inertia_kgm2": Text("Inertia that the limiter drives"),
        "load_torque_nm": Text("Load torque at the limiter"),
        "force_n": Text("Working force"),
        "trip_force_n": Text("Trip force to set"),
    },
    "limiter.screw": {
        "lead_mm": Text("Lead"),
        "efficiency_percent": _EFFICIENCY,
        "mass_kg": Text("Mass of table and work"),
        "friction_coefficient": Text("Friction coefficient"),
        "force_n": Text("Working force"),
        "angle_deg": Text("Angle of the work force"),
        "inertia_kgm2": Text("Inertia of the screw"),
        "motor_inertia_kgm2": _MOTOR_INERTIA,
    },
    "limiter.drive": {
        "kind": Text("Belt, chain or gear"),
        "radius_mm": Text("Pitch radius"),
        "factor": Text("Factor"),
        "pressure_angle_deg": Text("Pressure angle"),
        "overhang_mm": Text("Overhang of the pull"),
    },
    "clutch": _FRICTION,
    "brake": _FRICTION,
    "tooth_clutch": _SHAFT
    | {
        "breakdown_percent": Text("Motor's highest torque over its rated"),
        "motor_inertia_kgm2": _MOTOR_INERTIA,
        "derating_percent": Text("Share of the rating left at speed"),
    },
    "load_cycle": {
        "frame": Text("Frame size"),
        "rest_s": Text("Time at rest"),
        "max_input_rpm": Text("Highest input speed"),
        "shock": Text("Degree of shock"),
        "load_factor": Text("Load factor"),
        "shock_torque_nm": Text("Torque of an impact"),
        "shock_count": Text("Impacts in its life"),
    },
    "load_cycle.segments": {
        "time_s": Text("Duration"),
        "input_rpm": Text("Mean input speed"),
        "torque_nm": Text("Output torque"),
    },
    "load_cycle.input_load": _RADIAL,
    "load_cycle.output_load": _RADIAL,
    "gearmotor": {
        "power_kw": _POWER,
        "load_class": Text("Load class"),
        "machine": Text("Kind of machine"),
        "run_s": Text("Running time in a cycle"),
        "rest_s": Text("Time at rest"),
        "starts_per_cycle": Text("Starts in a cycle"),
        "inchings_per_cycle": Text("Inchings in a cycle"),
        "motor_inertia_kgm2": _MOTOR_INERTIA,
        "brake": Text("Brake model"),
        "motor_rpm": Text("Motor's rated speed"),
        "start_percent": Text("Starting torque over rated torque"),
        "brake_torque_nm": Text("Torque of the motor's brake"),
        "service_factor": Text("Service factor needed"),
        "rated_service_factor": Text("Rated service factor"),
    },
}


def item_label(table: str, number: int) -> Text:
    """One item of a list of tables."""
    return {
        "load.parts": Text("Part {number}", number=number),
        "load.overrides": Text("Override {number}", number=number),
        "load_cycle.segments": Text("Segment {number}", number=number),
    }[table]

"""What a data note calls the catalog field that it concerns."""

from __future__ import annotations

from indexdrive.core.glossary.code_details import DETAILS
from indexdrive.core.text import Text

FIELDS = DETAILS | {
    "allowed_cz": Text("Allowed C × Z"),
    "b_mm": Text("Dimension B, mm"),
    "clamp": Text("Clamp suffix"),
    "clutch_dynamic_nm": Text("Clutch's dynamic torque, N·m"),
    "code": Text("Order code"),
    "current_a": Text("Coil current, A"),
    "factor": Text("Factor"),
    "input_kw": Text("Allowed input power, kW"),
    "lead_angle_deg": Text("Lead angle, °"),
    "output_rpm": Text("Output speed, rpm"),
    "reducers": Text("Reducers that fit"),
    "release_torque_nm": Text("Torque when released, N·m"),
    "t2max_nm": Text("Allowed peak torque, N·m"),
    "t2n_nm": Text("Allowed continuous torque, N·m"),
    # Without a unit: a linear limiter's is a force.
    "trip_max": Text("Highest setting"),
    "trip_min": Text("Lowest setting"),
    "wheel_bath": Text("Factor with the wheel in the oil"),
    "worm_bath": Text("Factor with the worm in the oil"),
}


def field_name(field: str) -> Text:
    """A user's own catalog may doubt any other field, and knows it by its key."""
    return Text("“{name}”", name=FIELDS.get(field, field))

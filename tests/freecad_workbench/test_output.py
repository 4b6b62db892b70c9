"""The JSON names, which are public, and the terminal view."""

import json

from freecad.indexdrive.headless import wire
from indexdrive.core.measurement import (
    CrossCheck,
    LeftOutPart,
    MeasuredPart,
    Measurement,
    ShapeTerm,
)
from indexdrive.core.text import Text
from indexdrive.report.measurement_text import measurement_text

TERMS = (
    ShapeTerm("cylinder", 1, (500, 20), 0, (0,), 30, 2.5),
    ShapeTerm("block", -4, (10, 20, 30), 150, (90, 0, 90), -1, -0.4),
    ShapeTerm("cone", -1, (20, 10, 5), 9, (45,), -0.5, -0.1),
)
RING = CrossCheck(Text("ring"), 2.0, terms=TERMS)
BOUND = CrossCheck(Text("block"), 1.5, is_upper_bound=True)
MEASUREMENT = Measurement(
    inertia_kgm2=4.0,
    mass_kg=50.0,
    warnings=(Text("Hidden, and so left out: {parts}.", parts=["Guard"]),),
    parts=(
        MeasuredPart("Table", 1, 32.0, 3.0, 7900.0, "material", "Steel", RING, ("Table.",)),
        MeasuredPart("治具", 6, 18.0, 1.0, 2500.0, "part_mass", None, BOUND),
    ),
    left_out=(LeftOutPart("Guard", 1, "hidden", paths=("Guard.",)),),
    unbalance_mm=0.5,
    axial_position_mm=12.0,
)


def test_json():
    data = json.loads(json.dumps(MEASUREMENT.to_dict()))
    table, fixture = data.pop("parts")
    assert data == {
        "format": 1,
        "inertia_kgm2": 4,
        "mass_kg": 50,
        "axis": {"point_mm": [0, 0, 0], "direction": [0, 0, 1]},
        "unbalance_mm": 0.5,
        "axial_position_mm": 12,
        "left_out": [
            {
                "label": "Guard",
                "count": 1,
                "paths": ["Guard."],
                "mass_kg": None,
                "inertia_kgm2": None,
                "reason": "hidden",
            }
        ],
        "turns_with": None,
        "orientation": "vertical",
        **{name: [] for name in ("undecided", "workpieces", "not_loaded", "doubts")},
        "warnings": ["Hidden, and so left out: Guard."],
    }
    assert table["cross_check"].pop("terms")[0] == {
        "shape": "cylinder",
        "count": 1,
        "sizes_mm": [500, 20],
        "offset_mm": 0,
        "angles_deg": [0],
        "mass_kg": 30,
        "inertia_kgm2": 2.5,
    }
    assert table == {
        "label": "Table",
        "count": 1,
        "paths": ["Table."],
        "mass_kg": 32,
        "inertia_kgm2": 3,
        "share_percent": 75,
        "density_kg_m3": 7900,
        "density_source": "material",
        "material": "Steel",
        "cross_check": {
            "shape": "ring",
            "inertia_kgm2": 2,
            "difference_percent": 50,
            "upper_bound_kgm2": None,
            "lower_bound_kgm2": None,
            "exact": True,
        },
    }
    assert list(fixture["cross_check"].values()) == ["block", None, None, 1.5, 0, False, []]


def test_terminal_view():
    lines = [" ".join(line.split()) for line in measurement_text(MEASUREMENT, "en").splitlines()]
    for expected in (
        "Inertia J 4 kg·m²",
        "Centre of mass 0.5 mm from the axis, 12 mm along it",
        "Table 1 32 3 75.0% 7900 (Steel)",
        "治具 6 18 1 25.0% 2500 (from its mass)",
        "Table 3 2 +50.00% ring (exact)",
        "Table 1 0 30 2.5 cylinder Ø500 × 20",
        "Table -4 150 -1 -0.4 block 10 × 30 × 20",
        "Table -1 9 -0.5 -0.1 cone Ø20 / Ø10 × 5, at 45° to the axis",
        "治具 1 at most 1.5 - block",
        "Guard 1 - - hidden",
    ):
        assert expected in lines


def test_a_measurement_survives_the_trip_between_processes():
    assert wire.decode(json.loads(json.dumps(wire.encode(MEASUREMENT)))) == MEASUREMENT

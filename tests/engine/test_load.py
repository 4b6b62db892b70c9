"""Expected inertias are the catalogs' examples and their formulas, worked by hand."""

import math

import pytest

import indexdrive
from indexdrive import InputError
from indexdrive.core.measurement import Measurement
from indexdrive.formulas import inertia
from jobs import DIAL, sized, values


def inertia_of(*parts, **load):
    return indexdrive.size({"load": {"parts": list(parts), **load}}).values["J"].value


ROD = {"shape": "rod", "mass_kg": 6, "diameter_mm": 200, "length_mm": 500}
BLOCK = {"shape": "block", "mass_kg": 6, "length_mm": 500, "width_mm": 200}


@pytest.mark.parametrize(
    ("part", "expected"),
    [
        ({"shape": "disc", "mass_kg": 6, "diameter_mm": 200}, 6 * 0.1**2 / 2),
        ({"shape": "disc", "mass_kg": 6, "diameter_mm": 200, "offset_mm": 300}, 0.03 + 0.54),
        ({"shape": "ring", "mass_kg": 6, "diameter_mm": 200, "bore_mm": 100}, 3 * (0.01 + 0.0025)),
        (BLOCK, 6 * (0.25 + 0.04) / 12),
        (BLOCK | {"gap_mm": 0}, 6 * (4 * 0.25 + 0.04) / 12),
        (BLOCK | {"gap_mm": 100}, 6 * ((4 * 0.25 + 0.04) / 12 + 0.5 * 0.1 + 0.01)),
        (ROD, 6 * (0.25 + 3 * 0.01) / 12),
        (ROD | {"gap_mm": 0}, 6 * (4 * 0.25 + 3 * 0.01) / 12),
        (ROD | {"gap_mm": 100}, 6 * ((4 * 0.25 + 3 * 0.01) / 12 + 0.5 * 0.1 + 0.01)),
        (ROD | {"bore_mm": 100}, 6 * (0.25 + 3 * (0.01 + 0.0025)) / 12),
        ({"shape": "known", "gd2_kgfm2": 2}, 0.5),
        ({"shape": "known", "inertia_kgm2": 1, "mass_kg": 2, "offset_mm": 500, "count": 3}, 4.5),
        ({"shape": "hoist", "mass_kg": 50, "diameter_mm": 200}, 50 * 0.1**2),
        (
            {"shape": "block", "length_mm": 500, "width_mm": 200, "height_mm": 10}
            | {"density_kg_m3": 6000},
            6 * (0.25 + 0.04) / 12,
        ),
    ],
)
def test_shapes(part, expected):
    assert inertia_of(part) == pytest.approx(expected)


def test_catalog_flywheel():
    rim = {"shape": "disc", "diameter_mm": 500, "length_mm": 76}
    recess = {"shape": "ring", "diameter_mm": 430, "bore_mm": 150, "length_mm": 38, "remove": True}
    holes = {"shape": "holes", "count": 4, "diameter_mm": 100, "length_mm": 38, "circle_mm": 290}
    assert inertia_of(rim, recess, density_kg_m3=7850) == pytest.approx(2.675, abs=0.001)
    assert inertia_of(rim, recess, holes, density_kg_m3=7850) == pytest.approx(2.47, abs=0.005)
    assert inertia.bolt_circle_holes(4, 0.1, 0.038, 0.29, 7800) == pytest.approx(4 * 0.05187, 0.005)


def test_catalog_belt_reduction():
    drum = {"shape": "known", "inertia_kgm2": 0.92796, "speed_ratio": 600 / 1800}
    assert inertia_of(drum, inertia_kgm2=0.04218) == pytest.approx(0.1453, abs=5e-5)


def test_catalog_conveyor():
    goods = {"shape": "linear", "mass_kg": 34, "diameter_mm": 305, "speed_ratio": 32 / 160}
    drums = {"shape": "known", "inertia_kgm2": 0.5484, "speed_ratio": 32 / 160}
    assert inertia_of(goods, drums, inertia_kgm2=0.02109) == pytest.approx(0.0747, abs=1e-4)


def test_catalog_dial():
    result = sized(DIAL, limiter=None, reducer=None)
    assert values(result, "J_part1", "J_part2") == pytest.approx([0.9633, 0.72], abs=5e-5)
    # The catalog rounds Am and each part's torque along the way.
    assert values(result, "Ti") == pytest.approx([156.1], rel=0.005)
    assert values(result, "Nd") == pytest.approx([70.4], abs=0.05)
    for part, torque in zip(DIAL["load"]["parts"], (89.3, 66.8), strict=True):
        alone = sized(DIAL, load={"parts": [part]}, limiter=None, reducer=None)
        assert values(alone, "Ti") == pytest.approx([torque], rel=0.005)


def test_gd2_is_four_times_j():
    assert inertia_of(gd2_kgfm2=6) == 1.5


def test_friction_work_and_hoisted_weight_add_to_the_torque():
    hoist = {"shape": "hoist", "mass_kg": 10, "travel_mm": 200 * math.pi, "speed_ratio": 0.5}
    rubbing = {"friction_coefficient": 0.1, "friction_load_n": 500, "friction_radius_mm": 200}
    work = {"work_force_n": 100, "work_radius_mm": 300, "work_angle_deg": 60}
    result = sized(DIAL, limiter=None, load={"parts": [hoist], **rubbing, **work})
    tf, tw, lift, ti, tt = values(result, "Tf", "Tw", "T_hoist", "Ti", "Tt")
    assert (tf, tw, lift) == pytest.approx((10, 15, 4.903), abs=0.001)
    assert tt - ti == pytest.approx(29.903, abs=0.001)


def test_given_inertia_parts_and_model_add_up(tmp_path):
    requests = []

    def measure(request):
        requests.append(request)
        return Measurement(inertia_kgm2=4, mass_kg=50)

    job = tmp_path / "job.toml"
    job.write_text(
        """
        [load]
        inertia_kgm2 = 1
        model = 'cad\\table.FCStd'
        parts = [{shape = "known", inertia_kgm2 = 2}]
        overrides = [{object = "Pin", mass_kg = 3}]
        """,
        encoding="utf-8",
    )
    result = indexdrive.size(job, measure=measure)
    assert result.values["J"].value == 7
    assert requests[0].model == tmp_path / "cad" / "table.FCStd"
    assert requests[0].overrides[0].mass_kg == 3
    assert result.defaults["load.axis"] == "z"


def test_dwells_share_the_index_angle():
    """Two dwells in 240° move as one in 120°."""
    result = sized(DIAL, motion={"dwells": 2, "index_angle_deg": 240})
    assert values(result, "Tt", "Nd", "Tc") == pytest.approx([157.3, 70.4, 117.9], abs=0.05)


def test_a_swing_of_60_degrees_moves_as_six_stops():
    result = sized(DIAL, motion={"stops": None, "swing_angle_deg": 60})
    assert values(result, "Tt", "Nd", "Tc") == pytest.approx([157.3, 70.4, 117.9], abs=0.05)


@pytest.mark.parametrize(
    ("part", "message"),
    [
        ({"shape": "disc", "diameter_mm": 100, "length_mm": 5}, "needs mass_kg or density"),
        (
            {"shape": "disc", "diameter_mm": 100, "bore_mm": 100, "mass_kg": 1},
            "bore_mm must be less",
        ),
        (
            {"shape": "disc", "diameter_mm": 9, "mass_kg": 1, "width_mm": 3},
            "width_mm has no effect",
        ),
        (
            {"shape": "disc", "diameter_mm": 9, "length_mm": 5, "density_kg_m3": 7.85},
            "steel is 7850",
        ),
        ({"shape": "disc", "diameter_mm": 9, "mass_kg": 1, "remove": True}, "more than there is"),
        ({"shape": "point", "mass_kg": 1}, r"parts\[1\].offset_mm is missing"),
        ({"shape": "known", "inertia_kgm2": 1, "offset_mm": 5}, "mass_kg is missing"),
        (BLOCK | {"gap_mm": 1, "offset_mm": 1}, "only one of"),
        (BLOCK | {"density_kg_m3": 7850}, "only one of"),
    ],
)
def test_bad_parts(part, message):
    with pytest.raises(InputError, match=message):
        inertia_of(part)

"""In each of these every catalog's own checks pass, and one check across parts objects."""

import math
import re

import pytest

import indexdrive
from indexdrive.core.measurement import Measurement
from jobs import CLUTCH_BRAKE, DIAL, DIAL_ORDER, check, sized, studied, values, varied, warnings

G = 9.80665


def failed(result):
    return [each.id for each in result.checks if each.status == "fail"]


def test_the_dials_window():
    """314.6 ± 10%; through the cam 346.0 × 70.38/80 + 10; the reducer allows 0.85 × 431.2."""
    result = sized(DIAL, indexer={"rated_torque_nm": 420})
    figures = values(result, "trip_low", "trip_high", "trip_cam", "T2max")
    assert figures == pytest.approx([283.2, 346.1, 314.5, 366.5], abs=0.1)
    usable = values(result, "trip_usable_min", "trip_usable_max")
    assert usable == pytest.approx([157.3 / 0.9, 356.5 * 80 / 70.38 / 1.1], abs=0.05)
    assert (failed(result), result.order) == ([], DIAL_ORDER)


def test_a_setting_that_would_trip_in_normal_running():
    result = sized(DIAL, limiter={"service_factor": 1.1})
    assert failed(result) == ["train.trip_above_running"]
    assert "Set the limiter between 174.8 and" in warnings(result)


def test_small_sizes_scatter_more():
    keys = {"position": "motor_shaft", "rpm": 955, "power_kw": 0.1, "service_factor": 1.15}
    assert failed(sized({"limiter": keys})) == ["train.trip_above_running"]
    assert failed(sized({"limiter": keys | {"power_kw": 2, "rpm": 477.5}})) == []


def test_a_setting_that_does_not_protect_the_indexer():
    result = sized(DIAL, indexer={"rated_torque_nm": 340})
    assert failed(result) == ["train.trip_below_indexer"]
    assert "between 174.8 and 309.1" in warnings(result)
    assert "No setting of the limiter suits" in warnings(
        sized(DIAL, indexer={"rated_torque_nm": 180})
    )
    assert check(sized(DIAL), "train.trip_below_indexer").status == "not checked"


def test_a_setting_that_does_not_protect_the_reducer():
    result = sized(DIAL, limiter={"service_factor": 2.5})
    assert (failed(result), result.order) == (["train.trip_below_reducer"], DIAL_ORDER)


def test_a_larger_reducer_is_taken_if_it_is_protected():
    job = varied(DIAL, load={"parts": None, "inertia_kgm2": 1.4})
    assert sized(job, limiter=None).checked["reducer"] == "R65"
    result = sized(job)
    assert (result.checked["reducer"], failed(result)) == ("R80", [])
    assert "Highest trip is below the reducer" in str(result.alternatives[-1].reason)


def test_where_an_input_side_limiter_does_not_protect():
    """Harmonic: V = Vm·sin(πT), and Ts is twice the trip's torque in mid-index, so T = 1/6."""
    trip_output = (220 - 10) / (math.pi / 4)
    keys = {"position": "indexer_input", "service_factor": None, "trip_torque_nm": 200}
    job = varied(DIAL, motion={"curve": "harmonic"}, limiter=keys)
    result = sized(job, indexer={"rated_torque_nm": 2 * trip_output})
    assert values(result, "trip_output", "theta_unprotected") == pytest.approx([trip_output, 20])
    assert "first and last 20° of cam angle" in warnings(result)
    assert failed(sized(job, indexer={"rated_torque_nm": 260})) == ["train.trip_below_indexer"]
    assert "leverage is unbounded" in warnings(sized(job))


def test_a_clamp_flange_that_slips_first():
    result = sized(DIAL, limiter={"shaft_mm": 20, "bore": "S_tapped"})
    assert (result.order["bore"], failed(result)) == ("07TF-S202515B0", ["train.clamp_flange"])
    assert check(result, "train.clamp_flange").allowed == 141
    unrated = sized(DIAL, limiter={"series": "TNF", "shaft_mm": 30, "bore": "S_tapped"})
    assert check(unrated, "limiter.fastening").status == "not checked"


def test_a_shaft_flange_that_slips_first():
    keys = {"series": "TC", "shaft_mm": 30, "flange_shaft_mm": 30}
    assert failed(sized(DIAL, limiter=keys)) == ["train.shaft_flange"]
    assert failed(sized(DIAL, limiter=keys | {"flange_shaft_mm": 35})) == []


def test_an_emergency_stop_that_trips_the_limiter():
    result = sized(CLUTCH_BRAKE, limiter={"service_factor": 2})
    assert failed(result) == []
    peak = result.values["Td1_peak"].value
    assert re.search(
        rf"reaches {peak:.0f} N·m, and the limiter may trip from 538\.", warnings(result)
    )
    gentle = varied(CLUTCH_BRAKE, reducer={"size": "R80", "worm_load_inertia_kgm2": 0.01})
    peak = max(values(sized(gentle, limiter={"trip_torque_nm": 700}), "Td1", "Td1_peak"))
    # The limiter may trip from 90% of its setting.
    lower, higher = (sized(gentle, limiter={"trip_torque_nm": peak / x}) for x in (0.92, 0.88))
    assert "emergency stop can trip the limiter" in warnings(lower)
    assert "can trip" not in warnings(higher)


def measured(mass_kg, unbalance_mm, **tables):
    job = varied(DIAL, load={"parts": None, "model": "a.FCStd"} | tables.pop("load", {}), **tables)
    found = Measurement(inertia_kgm2=1.683, mass_kg=mass_kg, unbalance_mm=unbalance_mm)
    return indexdrive.size(job, measure=lambda _: found, quick=True)


def test_measured_weight_and_unbalance_reach_the_limiter():
    assert values(measured(50, 100), "Fa", "Mb") == pytest.approx([75 * G, 7.5 * G])
    pinned = {"model": "8TF-40B"}
    assert failed(measured(1100, 0, limiter=pinned)) == ["limiter.thrust"]
    assert failed(measured(200, 130, limiter=pinned)) == ["limiter.moment"]
    assert measured(200, 130).order["limiter"] == "11TF-35A"
    assert "Fa" not in measured(1100, 0, limiter={"carries_load": False}).values


def test_a_horizontal_axis_adds_gravity_torque():
    result = measured(50, 20, load={"orientation": "horizontal", "overhang_mm": 80})
    assert values(result, "T_gravity", "Fr", "Mb") == pytest.approx([G, 75 * G, 6 * G])
    assert result.values["Tt"].value - result.values["Ti"].value == pytest.approx(G)
    heavy = measured(50, 120, load={"orientation": "horizontal"}, limiter=None)
    assert failed(heavy) == ["reducer.continuous_torque"]


def test_an_unknown_mass_cannot_pass():
    assert check(sized(DIAL), "limiter.thrust").required == pytest.approx(48.827 * G * 1.5, 1e-5)
    partly = sized(DIAL, load={"inertia_kgm2": 0.01})
    assert str(check(partly, "limiter.thrust").note) == "give load.mass_kg"
    sideways = sized(CLUTCH_BRAKE, load={"orientation": "horizontal"})
    assert check(sideways, "reducer.continuous_torque").status == "not checked"


def test_the_catalogs_cam_torque_is_too_low_for_a_friction_load():
    """500 × 0.987 against 360 × 1.76."""
    load = {"parts": None, "inertia_kgm2": 1e-6, "friction_torque_nm": 100}
    result = sized(DIAL, load=load, limiter=None)
    assert values(result, "Tc_stated", "Tc") == pytest.approx([78.56, 97.98], abs=0.005)
    assert "Even a lossless cam needs 97.98" in warnings(result)
    assert "lossless" not in warnings(sized(DIAL, load={"friction_torque_nm": 10}))


def test_headroom():
    """R80 allows Tc 156.8, so Tt 214.1; the worm's 1800 rpm comes first, at 87.8."""
    result = studied(DIAL, limiter=None)
    assert values(result, "N_limit", "J_limit") == [87.8, 2.31]
    assert result.headroom == {"N_limit": "reducer.speed", "J_limit": "reducer.continuous_torque"}


def test_headroom_counts_the_checks_across_parts():
    """The highest usable setting, 368.4, is 2 × Tt at J + 0.015 = 1.6983 × 368.4/314.6."""
    result = studied(DIAL)
    assert values(result, "J_limit") == [1.97]
    assert result.to_dict()["headroom"]["J_limit"]["check"] == "train.trip_below_reducer"


def test_when_nothing_fits_the_nearest_speed_and_angle_do():
    job = varied(DIAL, load={"inertia_kgm2": 2}, limiter=None)
    speed, angle = values(studied(job), "N_fit", "theta_fit")
    for key, fits, beyond in (
        ("cam_rpm", speed, speed + 0.1),
        ("index_angle_deg", angle, angle - 5),
    ):
        assert sized(job, motion={key: fits}).verdict != "fail"
        assert sized(job, motion={key: beyond}).verdict == "fail"


@pytest.mark.parametrize(
    ("load", "limiter", "check_id", "key"),
    [
        ({"parts": None, "inertia_kgm2": 1.68}, {}, "limiter.thrust", "load.mass_kg"),
        ({"parts": None, "inertia_kgm2": 1.68}, {}, "limiter.moment", "load.unbalance_mm"),
        ({"orientation": "horizontal"}, {}, "limiter.moment", "load.overhang_mm"),
        ({}, {"drive": {"kind": "chain", "radius_mm": 100}}, "limiter.moment", "drive.overhang_mm"),
    ],
)
def test_a_load_that_is_only_partly_known_cannot_pass(load, limiter, check_id, key):
    found = check(
        sized(DIAL, load=load, limiter=limiter | {"thrust_n": 0, "moment_nm": 0}), check_id
    )
    assert found.status == "not checked"
    assert key in str(found.note)


def test_a_part_at_the_shafts_own_speed_is_carried():
    parts = [part | {"speed_ratio": 1} for part in DIAL["load"]["parts"]]
    assert values(sized(DIAL, load={"parts": parts}), "M") == pytest.approx([48.83], abs=0.005)


def test_a_mass_below_that_of_the_parts_is_told():
    assert "the parts weigh more: 48.83 kg" in warnings(sized(DIAL, load={"mass_kg": 18}))
    assert "weigh more" not in warnings(sized(DIAL, load={"mass_kg": 48}))


@pytest.mark.parametrize("given", [None, 100])
def test_the_larger_cam_torque_chooses_the_reducer(given):
    """R65 allows 132.3/1.25 = 105.8 N·m. C-6 gives 99.1, but the cam needs 130 × 0.88 + 10."""
    job = varied(DIAL, load={"parts": None, "inertia_kgm2": 1e-6, "friction_torque_nm": 130})
    result = sized(job, limiter=None, indexer={"cam_torque_nm": given})
    assert values(result, "Tc") == pytest.approx([124.4], abs=0.05)
    assert result.checked["reducer"] == "R80"


def test_a_setting_beside_an_indexer_needs_a_position():
    limiter = {"service_factor": None, "trip_torque_nm": 590}
    result = sized(DIAL, load=None, indexer={"cam_torque_nm": 100}, limiter=limiter)
    assert "give limiter.position" in str(check(result, "train.trip_below_indexer").note)


def test_headroom_ends_where_the_indexers_rating_does():
    """14DT's 1745 N·m holds at 270° up to 90 rpm. Tt is 298.7 at J = 17.2, so 1910 at 110."""
    job = varied(CLUTCH_BRAKE, indexer={"rated_torque_nm": None}, reducer=None)
    assert values(studied(job), "N_limit") == [90]
    heavy = studied(job, load={"inertia_kgm2": 110})
    assert "theta_fit" not in heavy.values
    assert values(heavy, "N_fit") == [86]

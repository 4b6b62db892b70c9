"""From the table to the indexer: workpieces, the limiter's joints and the output bearing."""

import math

import pytest

import indexdrive
from indexdrive import InputError
from indexdrive.core.notices import NoticeKind
from jobs import check, compared, sized, values, varied

G = 9.80665
PLATE = {"shape": "disc", "diameter_mm": 700, "length_mm": 15, "material": "SS400"}
PLATE_KG = 7850 * math.pi * 0.35**2 * 0.015
PLATE_J = PLATE_KG * 0.35**2 / 2
WORK = {"shape": "point", "mass_kg": 8, "offset_mm": 300}
MOTION = {"stops": 8, "index_angle_deg": 90, "cam_rpm": 10}
WHEEL = {"motion": MOTION, "load": {"orientation": "horizontal", "overhang_mm": 100}, "limiter": {}}
DIAL = {
    "motion": MOTION,
    "load": {"inertia_kgm2": 20, "mass_kg": 100, "unbalance_mm": 0},
    "limiter": {"trip_torque_nm": 100, "radial_n": 0},
}


def wheel(*parts, **load):
    return sized(WHEEL, load={"parts": [PLATE, *parts], **load})


def slips(result):
    return [str(text) for text in result.warnings if text.kind is NoticeKind.SLIP]


def by_the_worst_filling(stations, moment):
    """Tries every set of loaded stations."""
    places = [
        complex(math.cos(a), math.sin(a)) for a in map(math.radians, range(0, 360, 360 // stations))
    ]
    return moment * max(
        abs(sum(place for n, place in enumerate(places) if loaded >> n & 1))
        for loaded in range(2**stations)
    )


@pytest.mark.parametrize("stations", [2, 3, 5, 8])
def test_the_worst_filling_gives_the_unbalance(stations):
    job = varied(WHEEL, motion={"stops": stations})
    result = sized(job, load={"parts": [PLATE, WORK | {"workpiece": True}]})
    expected = PLATE_J + stations * 0.72, G * by_the_worst_filling(stations, 2.4)
    assert values(result, "J", "T_gravity") == pytest.approx(expected)


@pytest.mark.parametrize(("count", "in_all"), [(4, 8), (8, 8), (16, 16)])
def test_the_count_of_a_workpiece_is_for_the_whole_table(count, in_all):
    result = wheel(WORK | {"workpiece": True, "count": count})
    assert result.values["M"].value == pytest.approx(PLATE_KG + 8 * in_all)
    assert not slips(result)


def test_the_empty_the_partly_filled_and_the_full_table_are_cases():
    cases = wheel(WORK | {"workpiece": True}).cases[1:]
    assert [case.name for case in cases] == ["empty", "partly filled", "full"]
    assert [case.values["J"].value - PLATE_J for case in cases] == pytest.approx([0, 2.88, 5.76])
    assert [case.values["T_gravity"].value for case in cases] == pytest.approx([0, 61.5, 0], 1e-3)
    assert len({case.values["trip_torque"].value for case in cases}) == 1


def test_a_load_of_workpieces_alone_has_no_empty_case():
    result = sized(WHEEL, load={"parts": [WORK | {"workpiece": True}]})
    assert [case.name for case in result.cases] == ["base", "partly filled", "full"]


def test_a_stated_balance_does_not_hide_the_workpieces():
    result = wheel(WORK | {"workpiece": True}, unbalance_mm=0)
    assert result.values["T_gravity"].value == pytest.approx(61.5, 1e-3)


@pytest.mark.parametrize("count", [4, 8])
def test_copies_that_may_be_workpieces_are_pointed_out(count):
    (warning,) = slips(wheel(WORK | {"count": count}))
    assert f"{count} copies" in warning and "8 stations" in warning
    assert not slips(wheel(WORK | {"count": count, "workpiece": False}))


@pytest.mark.parametrize(
    "part",
    [
        {"shape": "linear", "mass_kg": 5, "pitch_mm": 100},
        PLATE | {"remove": True},
        WORK | {"speed_ratio": 2},
    ],
)
def test_what_stands_at_no_station_is_no_workpiece(part):
    with pytest.raises(InputError, match="has no effect"):
        wheel(part | {"workpiece": True})


@pytest.mark.parametrize(
    ("part", "key"),
    [
        (PLATE | {"diameter_mm": 0.7, "length_mm": 0.015}, "diameter_mm is only 0.7"),
        (PLATE | {"diameter_mm": 1.2}, "diameter_mm is only 1.2"),
        (PLATE | {"length_mm": 0.015}, "length_mm is only 0.015"),
        (WORK | {"offset_mm": 0.3}, "offset_mm is only 0.3"),
        ({"shape": "linear", "mass_kg": 5, "pitch_mm": 0.2}, "pitch_mm is only 0.2"),
    ],
)
def test_a_dimension_in_metres_is_pointed_out(part, key):
    (warning,) = slips(wheel(part))
    assert f"load.parts[2].{key}" in warning


def test_a_small_pin_far_from_the_axis_is_no_slip():
    assert not slips(wheel(PLATE | {"diameter_mm": 2, "length_mm": 4, "offset_mm": 200}))


def test_friction_takes_the_known_weight():
    rubbing = {"friction_coefficient": 0.1, "friction_radius_mm": 200}
    assert values(sized(DIAL, load=rubbing), "Tf") == pytest.approx([0.1 * 100 * G * 0.2])
    with pytest.raises(InputError, match="friction_load_n"):
        sized(DIAL, load=rubbing | {"mass_kg": None})


@pytest.mark.parametrize("bore", ["S", "G"])
def test_a_stepped_bore_is_checked_and_ordered_with_flange_a(bore):
    result = sized(DIAL, limiter={"shaft_mm": 20, "bore": bore})
    assert compared(check(result, "train.clamp_flange")) == ("fail", pytest.approx(110), 49)
    assert result.order["clamp_flange"] == "SF20-A000"


def test_the_size_whose_flange_holds_is_chosen():
    """On a 30 mm shaft, 7TF is tapped for type B1 (314 N·m) and 8TF for type B (343 N·m)."""
    result = sized(DIAL, limiter={"shaft_mm": 30, "bore": "S_tapped", "trip_torque_nm": 300})
    assert (result.order["bore"], result.order["clamp_flange"]) == ("08TF-S303517B0", "SF30-B000")
    assert check(result, "train.clamp_flange").status == "pass"


@pytest.mark.parametrize(
    "limiter",
    [
        {},
        {"shaft_mm": 30},
        {"series": "To"},
        {"shaft_mm": 50, "bore": "S", "counterbore_mm": 80, "model": "14TF-30A"},
    ],
)
@pytest.mark.parametrize(("holds", "status"), [(None, "not checked"), (109, "fail"), (111, "pass")])
def test_a_fastening_that_no_catalog_rates_needs_its_torque(limiter, holds, status):
    result = sized(DIAL, limiter=limiter | {"fastening_torque_nm": holds})
    assert check(result, "limiter.fastening").status == status


def test_the_key_is_as_long_as_the_highest_trip_needs():
    result = sized(DIAL, limiter={"shaft_mm": 30, "bore": "keyed"})
    assert compared(check(result, "limiter.key"))[:2] == (
        "pass",
        pytest.approx(4 * 110e3 / (100 * 30 * 7)),
    )


def test_a_key_that_is_longer_than_the_hub_cannot_pass():
    result = sized(DIAL, limiter={"shaft_mm": 20, "bore": "keyed", "trip_torque_nm": 380})
    assert check(result, "limiter.key").status == "not checked"


def test_a_coupling_needs_its_shaft_flange():
    keys = {"series": "TC", "shaft_mm": 30, "bore": "keyed", "radial_n": None}
    assert check(sized(DIAL, limiter=keys), "train.shaft_flange").status == "not checked"
    flanged = sized(DIAL, limiter=keys | {"flange_shaft_mm": 30})
    assert check(flanged, "train.shaft_flange").status == "pass"


def test_a_listed_bore_is_preferred_at_a_slightly_higher_setting():
    """7TF lists no keyed bore of 40 mm. 8TF does, and can be set from 50 N·m."""
    keys = {"trip_torque_nm": None, "shaft_mm": 40, "bore": "keyed"}
    job = varied(DIAL, limiter=keys, load={"inertia_kgm2": 12, "mass_kg": 40})
    assert sized(job).order["limiter"] == "8TF-12A"
    assert sized(job, indexer={"rated_torque_nm": 52}).order["limiter"].startswith("7TF")


def test_a_flange_limiter_on_a_table_indexer_is_a_question_for_the_maker():
    job = varied(DIAL, indexer={"model": "14DT"}, limiter={"shaft_mm": 30, "bore": "keyed"})
    result = sized(job)
    assert check(result, "limiter.mounting").status == "not checked"
    assert any("ring type To" in str(text) for text in result.ask_maker)
    ring = sized(DIAL, indexer={"model": "14DT"}, limiter={"series": "To"})
    assert "limiter.mounting" not in {each.id for each in ring.checks}


HEAVY = varied(DIAL, load={"mass_kg": 1500, "unbalance_mm": 100}, limiter=None)


# 150 kg·m, at the peak of 45° in 1.5 s
CENTRIFUGAL = 150 * (math.pi / 4 / 1.5 * 1.7596) ** 2


def bearing(result):
    return [compared(check(result, f"indexer.{name}")) for name in ("thrust", "radial", "moment")]


def test_the_output_bearing_waits_for_its_ratings():
    assert bearing(sized(HEAVY)) == [
        ("not checked", pytest.approx(1500 * G), None),
        ("not checked", pytest.approx(CENTRIFUGAL, rel=1e-3), None),
        ("not checked", pytest.approx(150 * G), None),
    ]
    rated = sized(
        HEAVY, indexer={"rated_thrust_n": 15000, "rated_radial_n": 130, "rated_moment_nm": 1400}
    )
    assert [status for status, *_ in bearing(rated)] == ["pass", "pass", "fail"]


def test_on_a_horizontal_axis_the_weight_is_radial():
    result = sized(HEAVY, load={"orientation": "horizontal", "overhang_mm": 200})
    loads = [load for _, load, _ in bearing(result)]
    assert loads == pytest.approx([0, 1500 * G + CENTRIFUGAL, 300 * G], rel=1e-5)


def test_the_mass_of_some_parts_does_not_stand_for_the_whole_load():
    load = {"mass_kg": None, "parts": [WORK | {"count": 8}]}
    result = sized(DIAL, load=load, indexer={"rated_thrust_n": 1e4})
    assert check(result, "indexer.thrust").missing == ("load.mass_kg",)
    assert "3.2 m from the axis" in slips(sized(DIAL, load={"mass_kg": 2}))[0]


def test_a_limiter_passes_its_loads_and_its_own_weight_to_the_indexer():
    result = sized(DIAL, limiter={"model": "7TF-12A", "radial_n": 300})
    assert [load for _, load, _ in bearing(result)] == pytest.approx([103.4 * G, 300, 0])


def test_a_bearing_of_the_tables_own_relieves_both_parts_but_not_the_reverse():
    own = sized(DIAL, load={"has_own_bearing": True})
    assert [status for status, *_ in bearing(own)] == ["pass"] * 3
    assert own.defaults["limiter.carries_load"] is False
    assert bearing(sized(DIAL, limiter={"carries_load": False}))[0][0] == "not checked"
    with pytest.raises(InputError, match="carries_load"):
        sized(DIAL, load={"has_own_bearing": True}, limiter={"carries_load": True})


ON_DEMAND = {
    "motion": {"stops": 8, "mode": "stop_on_dwell", "cycle_time_s": 4},
    "load": {"inertia_kgm2": 4},
    "motor": {"supply_hz": 50},
}


def test_a_table_on_demand_needs_only_its_shortest_interval():
    result = indexdrive.size(ON_DEMAND, quick=True)
    assert result.verdict == "incomplete" and values(result, "Z") == [900]
    assert result.defaults["motion.index_time_s"] == 2


@pytest.mark.parametrize(
    ("hertz", "rpm"), [(60, 1450), (60, 1480), (50, 1750), (60, 930), (50, 1140)]
)
def test_a_speed_that_the_supply_cannot_give_is_refused(hertz, rpm):
    with pytest.raises(InputError, match=f"{rpm}.* {hertz} Hz"):
        sized(ON_DEMAND, motor={"supply_hz": hertz, "rpm": rpm})


@pytest.mark.parametrize(("rpm", "hertz"), [(1140, 60), (930, 50), (1690, 60), (2850, 50)])
def test_the_supply_follows_from_the_speed(rpm, hertz):
    result = sized(ON_DEMAND, motor={"supply_hz": None, "rpm": rpm})
    assert f"{hertz} Hz" in result.order["motor"]


def test_an_existing_oscillating_indexer_keeps_its_angle():
    motion = {"stops": None, "swing_angle_deg": 60, "index_time_s": 0.8}
    with pytest.raises(InputError, match="index_angle_deg"):
        sized(ON_DEMAND, motion=motion, indexer={"existing": True})

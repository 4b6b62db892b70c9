import pytest

from indexdrive import InputError
from indexdrive.catalog.store import shipped_catalog
from indexdrive.parts.reducer.efficiency import running_efficiency
from indexdrive.parts.reducer.rows import ReducerRating, ReducerRatio
from jobs import DIAL, check, compared, sized, values, varied, warnings

EXAMPLE_1 = {
    "motion": {"cam_rpm": 150},
    "indexer": {"model": "11D", "cam_torque_nm": 49, "mounting": 1},
    "duty": {"hours_per_day": 24, "starts_per_hour": 0, "duty_percent": 50, "ambient_c": 20},
    "reducer": {"ratio": 10, "mounting": 3},
}
ANY_INDEXER = varied(EXAMPLE_1, indexer={"model": None})


def at(size, ratio, cam_rpm, **reducer):
    keys = {"size": size, "ratio": ratio, **reducer}
    return sized(ANY_INDEXER, motion={"cam_rpm": cam_rpm}, reducer=keys)


def test_catalog_example_1():
    """The catalog reads 112.7 from the 1500 rpm row, but the worm turns at 1550."""
    result = sized(EXAMPLE_1)
    assert result.order == {"reducer": "R65-10 RA 3/1"}
    figures = values(result, "f1", "f2", "f3", "f", "Tce", "T2N")
    assert figures == pytest.approx([1.5, 1, 0.9, 1.5, 73.5, 102.9])


def test_catalog_example_2():
    result = sized(
        EXAMPLE_1,
        motion={"cam_rpm": 40},
        indexer={"model": "8G I", "cam_torque_nm": 58.8, "mounting": 5},
        duty={"hours_per_day": 8, "starts_per_hour": 360, "duty_percent": 15},
        reducer={"ratio": 31.5, "bath": "wheel", "mounting": 1},
    )
    assert result.order == {"reducer": "R65-31.5 RA 1/5"}
    figures = values(result, "f1", "f2", "f3", "f4", "f", "Tce", "T2N")
    assert figures == pytest.approx([1.25, 1.2, 0.6, 1, 1.5, 88.2, 122.5])


@pytest.mark.parametrize(
    ("duty", "symbol", "factor"),
    [
        ({"hours_per_day": 0.1}, "f1", 0.95),
        ({"hours_per_day": 2}, "f1", 1.1),
        ({"hours_per_day": 10.1}, "f1", 1.5),
        ({"starts_per_hour": 10}, "f2", 1),
        ({"starts_per_hour": 11}, "f2", 1.1),
        ({"starts_per_hour": 500}, "f2", 1.2),
        ({"duty_percent": 21, "ambient_c": -5}, "f3", 0.9),
        ({"duty_percent": 61, "ambient_c": 41}, "f3", 1.7),
    ],
)
def test_between_rows_the_more_severe(duty, symbol, factor):
    assert values(sized(EXAMPLE_1, duty=duty), symbol) == [factor]


@pytest.mark.parametrize(
    ("duty", "last", "override"),
    [({"starts_per_hour": 501}, 1.2, "f2"), ({"ambient_c": 51}, 1.4, "f3")],
)
def test_past_a_table_its_last_row_can_fail_but_not_pass(duty, last, override):
    result = sized(EXAMPLE_1, duty=duty)
    found = check(result, "reducer.continuous_torque")
    assert values(result, override) == [last]
    assert (found.status, str(found.note)) == ("not checked", f"give reducer.{override}")
    assert sized(EXAMPLE_1, duty=duty, reducer={"size": "R48"}).verdict == "fail"
    assert values(sized(EXAMPLE_1, duty=duty, reducer={override: 1.9}), override) == [1.9]


@pytest.mark.parametrize(
    ("attitude", "f4"), [("worm_below", 1.2), ("worm_above", 1.3), ("worm_vertical", 1.3)]
)
def test_the_position_of_the_worm_decides_which_gear_is_in_the_oil(attitude, f4):
    """Table 3-6."""
    assert values(at("R100", 20, 40, attitude=attitude), "f4") == [f4]


def test_heat_can_govern():
    """0.9 × 1.3 × 1.65 against the mechanical 1.5."""
    result = at("R100", 20, 40, bath="wheel", fan=False)
    assert values(result, "f4", "f5", "f") == pytest.approx([1.3, 1.65, 1.9305])


@pytest.mark.parametrize(
    ("size", "cam_rpm", "f5"),
    [("R48", 60, 1), ("R65", 10, 1.3), ("R65", 20, 1.5), ("R80", 60, 1.65), ("R80", 80, 1.45)],
)
def test_without_a_fan_the_higher_neighbour(size, cam_rpm, f5):
    assert values(at(size, 20, cam_rpm, fan=False), "f5") == [f5]


@pytest.mark.parametrize(("cam_rpm", "t2n"), [(150, 28.42), (150.1, 24.5), (180, 24.5), (1, 58.8)])
def test_rating_is_the_next_faster_row(cam_rpm, t2n):
    assert values(at("R48", 10, cam_rpm), "T2N") == [t2n]


def test_tce_must_stay_below_t2n():
    job = varied(EXAMPLE_1, reducer={"service_factor": 1})
    assert sized(job, indexer={"cam_torque_nm": 102.8}).checked["reducer"] == "R65"
    assert sized(job, indexer={"cam_torque_nm": 102.9}).checked["reducer"] == "R80"


def test_r48_answers_31_5_with_its_30():
    job = varied(ANY_INDEXER, motion={"cam_rpm": 40}, reducer={"ratio": 31.5})
    assert sized(job, indexer={"cam_torque_nm": 10}).order["reducer"] == "R48-30 RA 3/1"
    light = sized(job, indexer={"cam_torque_nm": 10}, reducer={"ratio": 40})
    assert light.order["reducer"] == "R65-40 RA 3/1"
    assert "not 40" in str(light.alternatives[0].reason)


def test_too_fast_a_worm_fails():
    result = sized(DIAL, reducer={"ratio": 31.5})
    assert (result.verdict, "reducer" in result.order) == ("fail", False)
    assert "2480 rpm is 37.8% above the allowed 1800 rpm. Choose a lower ratio" in warnings(result)


def test_a_size_that_the_indexer_does_not_take_is_never_chosen():
    result = sized(EXAMPLE_1, indexer={"cam_torque_nm": 120})
    assert (result.verdict, result.order, result.checked) == ("fail", {}, {"reducer": "R80"})
    assert check(sized(EXAMPLE_1, reducer={"size": "R100"}), "reducer.indexer_fit").status == "fail"


@pytest.mark.parametrize("model", [None, "P50"])
def test_fit_is_not_checked_without_data(model):
    result = sized(EXAMPLE_1, indexer={"model": model})
    assert check(result, "reducer.indexer_fit").status == "not checked"


def test_ratio_from_motor_speed():
    """1450/20.5 = 70.73 rpm, at which Ti is 157.3 × (70.73/80)²."""
    job = varied(DIAL, motion={"cam_rpm": 72}, reducer={"ratio": None, "motor_rpm": 1450})
    near = sized(job)
    assert near.order["reducer"] == "R65-20 RA 3/1"
    assert values(near, "N", "N_result", "Nw") == pytest.approx([70.73, 70.73, 1450], abs=0.005)
    assert values(near, "Ti") == pytest.approx([157.3 * (70.73 / 80) ** 2], rel=0.01)
    for rpm in (68, 73):
        assert check(sized(job, motion={"cam_rpm": rpm}), "reducer.cam_speed").status == "fail"
    lenient = sized(job, motion={"cam_rpm": 73, "time_tolerance_percent": 5})
    assert check(lenient, "reducer.cam_speed").status == "pass"


def test_a_speed_that_no_ratio_gives_names_the_belt_that_would():
    """1450/(90 × 10.33) = 1.56. The worm never turns faster than its motor."""
    job = varied(DIAL, motion={"cam_rpm": 90}, reducer={"ratio": None, "motor_rpm": 1450})
    result = sized(job, limiter=None)
    assert (result.order, check(result, "reducer.speed").required) == ({}, pytest.approx(1450))
    assert "Ratio 10 with a belt of 1.56:1 would" in warnings(result)


def test_input_shaft_loads():
    result = sized(EXAMPLE_1, reducer={"input_radial_n": 600, "input_thrust_n": 0})
    assert result.checked["reducer"] == "R80"
    assert (compared(check(result, "reducer.input_radial"))) == ("pass", 600, 902)


def test_past_the_shaft_load_table_a_load_cannot_pass():
    def status(**keys):
        return check(at("R80", 10, 172, **keys), "reducer.input_radial").status

    assert status(input_radial_n=500) == "not checked"
    assert status(input_radial_n=903) == "fail"
    assert status(input_radial_n=500, input_radial_limit_n=880) == "pass"


@pytest.mark.parametrize(
    ("ratio", "cam_rpm", "symbol", "chart"),
    [
        (20, 1000 / 20.5, "eta", 87),
        (10, 90, "eta", 92),
        (40, 20, "eta_A", 47),
        (10, 90, "eta_A", 68),
    ],
)
def test_efficiency_estimates_hold_to_the_printed_points(ratio, cam_rpm, symbol, chart):
    value = at("R80", ratio, cam_rpm).values[symbol]
    assert chart - 5 <= value.value <= chart + 1
    assert value.estimated


def test_rounded_powers_imply_no_absurd_efficiency():
    catalog = shipped_catalog()
    for row in catalog[ReducerRating]:
        gear = catalog[ReducerRatio].get(row.size, row.ratio)
        ceiling = 85 if row.worm_rpm == 10 and row.ratio > 5 else 95
        assert 25 < running_efficiency(catalog, gear, row.worm_rpm) < ceiling


def test_motor_power_from_given_efficiency():
    """T1 = 49 / (10.33 × 0.92) + 1.0, at 929.7 rpm."""
    result = at("R80", 10, 90, efficiency_percent=92, motor_kw=0.4)
    assert values(result, "T1", "P_motor", "eta_rev") == pytest.approx([6.156, 0.5993, 91.3], 1e-4)
    assert not result.values["P_motor"].estimated
    assert check(result, "reducer.motor_power").status == "fail"


def test_self_locking_is_told():
    assert "is self-locking" in warnings(at("R80", 50, 20))
    assert "self-locking at rest" in warnings(at("R80", 40, 20))
    assert "self-locking" not in warnings(at("R80", 10, 20))


def test_unknown_cam_friction_can_fail_but_not_pass():
    result = sized(DIAL, indexer={"cam_friction_nm": None})
    torque = check(result, "reducer.continuous_torque")
    assert (torque.status, str(torque.note)) == ("not checked", "give indexer.cam_friction_nm")
    assert result.checked["reducer"] == "R80"


def test_mounting_numbers_are_not_guessed():
    result = sized(DIAL, reducer={"mounting": None})
    assert result.order["reducer"] == "R80-20 RA"
    assert check(result, "reducer.mounting").status == "not checked"


def test_a_result_on_a_corrected_figure_says_so():
    assert "printed as 1991; 1911 is used" in warnings(at("R160", 31.5, 24))
    assert "printed" not in warnings(at("R160", 31.5, 30))


@pytest.mark.parametrize(
    ("tables", "message"),
    [
        ({"reducer": {"ratio": 25}}, "reducer.ratio must be one of 5, 10, 20, 31.5, 40, 50"),
        ({"reducer": {"ratio": None}}, "reducer.ratio, reducer.motor_rpm"),
        ({"reducer": {"size": "R90"}}, "reducer.size.*R80"),
        ({"indexer": {"model": "11DX"}}, "indexer.model.*11D"),
        ({"indexer": {"cam_torque_nm": None}}, r"needs \[load\]"),
        ({"duty": None}, "duty.starts_per_hour is missing"),
    ],
)
def test_refusals(tables, message):
    with pytest.raises(InputError, match=message):
        sized(EXAMPLE_1, **tables)

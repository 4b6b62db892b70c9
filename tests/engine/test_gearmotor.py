import pytest

from indexdrive import InputError
from jobs import check, example, sized, values, varied, warnings

CONVEYOR = example("gearmotor")
# 500 kg on a Ø300 drum at 1/50 of the motor's speed: 500 × 9.807 × 0.15 × 0.02 = 14.71 N·m.
WEIGHT = {"shape": "hoist", "mass_kg": 500, "diameter_mm": 300, "speed_ratio": 0.02}
HOIST = varied(CONVEYOR, load={"inertia_kgm2": None, "parts": [WEIGHT]})
DEFAULTS = {"duty.hours_per_day": 24, "gearmotor.start_percent": 200}


def test_worked_example():
    result = sized(CONVEYOR)
    assert values(result, "inertia_ratio") == pytest.approx([2.13], abs=0.005)
    figures = values(result, "Z", "SF", "ED", "CZ", "CZ_max")
    assert figures == pytest.approx([30, 1.45, 25, 93.8, 1400], abs=0.05)
    assert "class II" in result.values["SF_starts"].working()
    assert result.verdict == "pass"


@pytest.mark.parametrize(
    ("keys", "hours", "factor"),
    [
        ({"load_class": "U"}, 3, 0.8),
        ({"load_class": "m"}, 3.1, 1.25),
        ({"machine": "Planer"}, 24, 2),
        ({"machine": "ｺﾝｸﾘｰﾄﾐｷｻ"}, 10, 1.25),
    ],
)
def test_by_load_class_or_machine(keys, hours, factor):
    assert values(sized({"gearmotor": keys, "duty": {"hours_per_day": hours}}), "SF") == [factor]


def test_the_higher_method_governs():
    result = sized(CONVEYOR, gearmotor={"machine": "planer"})
    assert (values(result, "SF"), result.verdict) == ([1.75], "fail")


def test_inching_counts_half_for_heat_and_whole_for_the_gears():
    result = sized(CONVEYOR, gearmotor={"power_kw": 0.4, "inchings_per_cycle": 4})
    assert values(result, "Z", "Z_all", "SF_starts") == [90, 150, 1.65]


def test_brake_work():
    """(0.00258 + 0.005) × 1750² / 182 = 127.5 J, twice in four minutes."""
    result = sized(CONVEYOR, gearmotor={"brake": "FB-1E", "motor_rpm": 1750})
    assert values(result, "Z_all", "E", "E0") == pytest.approx([60, 127.5, 2580], abs=0.05)


def test_above_30_kw_is_not_checked():
    result = sized(CONVEYOR, gearmotor={"power_kw": 37, "motor_inertia_kgm2": 0.4})
    assert check(result, "gearmotor.motor_heat").status == "not checked"
    assert values(result, "SF") == [1]
    assert "SF" not in sized(CONVEYOR, gearmotor={"power_kw": 37}).values


def test_an_overloaded_motor_fails():
    result = sized(HOIST, gearmotor={"machine": None, "load_class": "U"})
    found = check(result, "gearmotor.motor_torque")
    assert (result.verdict, found.status) == ("fail", "fail")
    assert (found.required, found.allowed) == pytest.approx((14.71, 4.94), abs=0.005)


@pytest.mark.parametrize(
    ("torque", "rpm", "status"),
    [(3.9, None, "pass"), (4.5, None, "not checked"), (4.5, 1450, "pass"), (4.5, 1750, "fail")],
)
def test_the_speed_is_asked_for_only_where_the_supply_frequency_decides(torque, rpm, status):
    """0.75 kW is 4.94 N·m at 1450 rpm, 4.09 at 1750 and 3.98 at 1800."""
    result = sized(CONVEYOR, load={"work_torque_nm": torque}, gearmotor={"motor_rpm": rpm})
    assert check(result, "gearmotor.motor_torque").status == status


def test_a_service_factor_alone_does_not_pass():
    result = sized({"gearmotor": {"load_class": "U", "rated_service_factor": 2}})
    assert (values(result, "SF"), result.defaults) == ([1.25], DEFAULTS)
    assert "gearmotor.power_kw" in str(check(result, "gearmotor.motor_torque").note)


def test_only_a_motor_that_never_stops_needs_no_cycle():
    keys = {"run_s": None, "rest_s": None}
    assert sized(CONVEYOR, gearmotor=keys, duty={"starts_per_hour": 0}).verdict == "pass"
    for starts in (300, None):
        result = sized(CONVEYOR, gearmotor=keys, duty={"starts_per_hour": starts})
        for name in ("service_factor", "motor_heat", "start"):
            assert "gearmotor.run_s" in str(check(result, f"gearmotor.{name}").note)


@pytest.mark.parametrize(
    ("keys", "status"),
    [
        ({}, "not checked"),
        ({"brake": "FB-4E"}, "not checked"),
        ({"brake": "FB-4E", "brake_torque_nm": 14}, "fail"),
        ({"brake": "FB-4E", "brake_torque_nm": 30}, "pass"),
    ],
)
def test_a_brake_must_hold_the_weight_with_no_help_from_friction(keys, status):
    found = check(sized(HOIST, load={"friction_torque_nm": 2}, gearmotor=keys), "gearmotor.holding")
    assert (found.status, found.required) == (status, pytest.approx(14.71, abs=0.005))


def test_starting_under_a_weight_needs_the_makers_factor():
    keys = {"power_kw": 3, "motor_rpm": 1450, "brake": "FB-4E", "brake_torque_nm": 30}
    found = check(sized(HOIST, gearmotor=keys), "gearmotor.service_factor")
    assert (found.status, str(found.note)) == ("not checked", "give gearmotor.service_factor")
    (asked,) = sized(HOIST, gearmotor=keys).ask_maker
    assert str(asked) == "Service factor for this duty of 1.49 or less"
    assert sized(HOIST, gearmotor=keys | {"service_factor": 1.5}).verdict == "pass"


@pytest.mark.parametrize(
    ("tables", "factor", "warning"),
    [
        ({"gearmotor": {"rest_s": 10}}, 1.45, "ends at 60"),
        ({"load": {"inertia_kgm2": 0.03}}, 1.75, "ends at 10"),
    ],
)
def test_past_table_b8_its_last_row_can_fail_but_not_pass(tables, factor, warning):
    for rated, status in ((1.4, "fail"), (3, "not checked")):
        result = sized(varied(CONVEYOR, **tables), gearmotor={"rated_service_factor": rated})
        found = check(result, "gearmotor.service_factor")
        assert (found.status, found.required) == (status, factor)
        assert warning in warnings(result)


@pytest.mark.parametrize(
    ("tables", "message"),
    [
        ({"gearmotor": {"machine": "印刷機"}}, "Ask the maker"),
        ({"gearmotor": {"machine": "mixer"}}, "which is meant.*concrete mixer"),
        ({"gearmotor": {"machine": "planner"}}, "planer"),
        ({"gearmotor": {"power_kw": 0.8}}, "0.55, 0.75"),
    ],
)
def test_refusals(tables, message):
    with pytest.raises(InputError, match=message):
        sized(CONVEYOR, **tables)

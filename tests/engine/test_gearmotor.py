import pytest

from indexdrive import InputError
from jobs import check, example, sized, values

CONVEYOR = example("gearmotor")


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


@pytest.mark.parametrize(
    ("tables", "message"),
    [
        ({"gearmotor": {"machine": "印刷機"}}, "Ask the maker"),
        ({"gearmotor": {"machine": "mixer"}}, "which is meant.*concrete mixer"),
        ({"gearmotor": {"machine": "planner"}}, "planer"),
        ({"gearmotor": {"power_kw": 0.8}}, "0.55, 0.75"),
        ({"gearmotor": {"rest_s": 10}}, "ends at 60.*gearmotor.service_factor"),
        ({"load": {"inertia_kgm2": 0.03}}, "inertia ratio.*ends at 10"),
    ],
)
def test_refusals(tables, message):
    with pytest.raises(InputError, match=message):
        sized(CONVEYOR, **tables)

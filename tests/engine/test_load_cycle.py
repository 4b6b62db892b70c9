import pytest

from indexdrive import InputError
from jobs import check, example, sized, values

WRIST = example("load-cycle")


def steady(rpm, torque, time_s=1):
    return {"time_s": time_s, "input_rpm": rpm, "torque_nm": torque}


def test_catalog_example():
    result = sized(WRIST)
    assert (result.verdict, result.order) == ("pass", {"frame": "F1C-A25-119"})
    figures = values(result, "nE", "TE", "TOE", "ED", "Pr_input_max", "Pr_output_max")
    assert figures == pytest.approx([2292, 306, 308, 50, 214, 3739], abs=0.5)
    assert check(result, "frame.mean_torque").utilisation == pytest.approx(0.995, abs=0.001)


def test_any_number_of_segments_in_either_direction():
    there = WRIST["load_cycle"]["segments"]
    back = [steady(-each["input_rpm"], -each["torque_nm"], each["time_s"]) for each in there]
    result = sized(WRIST, load_cycle={"segments": there + back, "rest_s": 7.2})
    assert values(result, "nE", "TE", "ED") == pytest.approx([2292, 306, 50], abs=0.5)


def test_slow_speeds_earn_no_more_than_the_600_rpm_rating():
    assert values(sized(WRIST, load_cycle={"segments": [steady(100, 400)]}), "TOE") == [460]


@pytest.mark.parametrize(("running", "rest", "duty"), [(120, 3480, 20), (900, 2700, 100)])
def test_a_cycle_counts_as_ten_minutes_at_most(running, rest, duty):
    cycle = {"segments": [steady(1000, 100, running)], "rest_s": rest}
    assert values(sized(WRIST, load_cycle=cycle), "ED") == [duty]


@pytest.mark.parametrize(
    ("changes", "check_id", "status"),
    [
        ({"shock": "light"}, "frame.mean_torque", "fail"),
        ({"max_input_rpm": 5100}, "frame.max_speed", "fail"),
        # Two ramps with no steady run between them peak at 5200 rpm.
        ({"segments": [steady(2600, 10)] * 2}, "frame.max_speed", "not checked"),
        ({"segments": [steady(2600, 10)], "max_input_rpm": 2600}, "frame.max_speed", "pass"),
        ({"segments": [steady(4300, 10)]}, "frame.mean_speed", "fail"),
        ({"rest_s": 3}, "frame.mean_speed", "not checked"),
        ({"segments": [steady(0, 730), steady(900, 9)]}, "frame.peak_torque", "fail"),
        ({"shock_torque_nm": 2000}, "frame.shock_torque", "fail"),
        ({"shock_count": 1001}, "frame.shock_torque", "not checked"),
        ({"segments": [steady(3000, 10)]}, "frame.input_radial", "not checked"),
        ({"output_load": None}, "frame.output_radial", "not checked"),
        ({"output_load": {"radial_n": 0}}, "frame.output_radial", "pass"),
    ],
)
def test_each_check(changes, check_id, status):
    assert check(sized(WRIST, load_cycle=changes), check_id).status == status


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"segments": []}, "a segment in which the reducer turns"),
        ({"segments": [steady(0, 5)]}, "a segment in which the reducer turns"),
        ({"shock": None}, "Give one of"),
        ({"max_input_rpm": 2000}, "below the speed of a segment"),
        ({"input_load": {"radial_n": 5}}, "input_load.position_factor is missing"),
    ],
)
def test_refusals(changes, message):
    with pytest.raises(InputError, match=message):
        sized(WRIST, load_cycle=changes)
